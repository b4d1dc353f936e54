//! `bmatch_lp` at c1e19ab, as written by scripts/freeze_api. Do not edit.

const fn backend() -> &'static str {
    bmatch_lp::BACKEND
}

mod lp_error {
    fn its_variants(this: bmatch_lp::LpError) {
        match this {
            bmatch_lp::LpError::TooLarge { edges, .. } => {
                let edges: usize = edges;
            }
            bmatch_lp::LpError::Unsupported(field0) => {
                let field0: &'static str = field0;
                let _ = bmatch_lp::LpError::Unsupported(field0);
            }
            bmatch_lp::LpError::Infeasible(field0) => {
                let field0: bmatch::Infeasibility = field0;
                let _ = bmatch_lp::LpError::Infeasible(field0);
            }
            bmatch_lp::LpError::Fractional {
                left, right, value, ..
            } => {
                let left: u32 = left;
                let right: u32 = right;
                let value: f64 = value;
            }
            bmatch_lp::LpError::Backend(field0) => {
                let field0: String = field0;
                let _ = bmatch_lp::LpError::Backend(field0);
            }
            bmatch_lp::LpError::Rejected(field0) => {
                let field0: bmatch::CheckError = field0;
                let _ = bmatch_lp::LpError::Rejected(field0);
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: From<bmatch::CheckError>
                    + Send
                    + Sync
                    + Unpin
                    + std::error::Error
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_lp::LpError>();
        }
    }
}

const fn max_edges() -> usize {
    bmatch_lp::MAX_EDGES
}

fn solve(problem: &bmatch::Problem) -> Result<bmatch::Solution, bmatch_lp::LpError> {
    bmatch_lp::solve(problem)
}
