//! `bmatch_gen` at e909866, as written by scripts/freeze_api. Do not edit.

mod family {
    fn its_variants(this: bmatch_gen::Family) {
        match this {
            bmatch_gen::Family::Uniform => {
                let _ = bmatch_gen::Family::Uniform;
            }
            bmatch_gen::Family::PowerLaw => {
                let _ = bmatch_gen::Family::PowerLaw;
            }
            bmatch_gen::Family::Ratings => {
                let _ = bmatch_gen::Family::Ratings;
            }
            bmatch_gen::Family::Reviewers => {
                let _ = bmatch_gen::Family::Reviewers;
            }
            bmatch_gen::Family::RankOne => {
                let _ = bmatch_gen::Family::RankOne;
            }
            bmatch_gen::Family::Product => {
                let _ = bmatch_gen::Family::Product;
            }
            bmatch_gen::Family::Geometric => {
                let _ = bmatch_gen::Family::Geometric;
            }
            bmatch_gen::Family::Contended => {
                let _ = bmatch_gen::Family::Contended;
            }
            bmatch_gen::Family::Budget => {
                let _ = bmatch_gen::Family::Budget;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + clap::ValueEnum
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::hash::Hash
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Family>();
        }
    }
}

mod graph {
    fn its_fields(this: bmatch_gen::Graph) {
        let bmatch_gen::Graph {
            left_count,
            right_count,
            left,
            right,
            weights,
            left_capacities,
            right_capacities,
            left_minimums,
            right_minimums,
            minimize,
            ..
        } = this;
        let left_count: usize = left_count;
        let right_count: usize = right_count;
        let left: Vec<u32> = left;
        let right: Vec<u32> = right;
        let weights: Vec<f64> = weights;
        let left_capacities: Vec<u32> = left_capacities;
        let right_capacities: Vec<u32> = right_capacities;
        let left_minimums: Option<Vec<u32>> = left_minimums;
        let right_minimums: Option<Vec<u32>> = right_minimums;
        let minimize: bool = minimize;
    }
    fn into_builder(this: bmatch_gen::Graph) -> bmatch::ProblemBuilder {
        bmatch_gen::Graph::into_builder(this)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Graph>();
        }
    }
}

mod load {
    fn its_variants(this: bmatch_gen::Load) {
        match this {
            bmatch_gen::Load::Constant(field0) => {
                let field0: u32 = field0;
                let _ = bmatch_gen::Load::Constant(field0);
            }
            bmatch_gen::Load::Random(field0) => {
                let field0: u32 = field0;
                let _ = bmatch_gen::Load::Random(field0);
            }
            bmatch_gen::Load::Share(field0) => {
                let field0: f64 = field0;
                let _ = bmatch_gen::Load::Share(field0);
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = String>,
            >() {
            }
            has::<bmatch_gen::Load>();
        }
    }
}

mod size {
    fn its_fields(this: bmatch_gen::Size) {
        let bmatch_gen::Size {
            left, right, edges, ..
        } = this;
        let left: usize = left;
        let right: usize = right;
        let edges: usize = edges;
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Size>();
        }
    }
}

mod spec {
    fn its_fields(this: bmatch_gen::Spec) {
        let bmatch_gen::Spec {
            family,
            edges,
            left,
            right,
            degree,
            aspect,
            exponent,
            exponent_left,
            exponent_right,
            topics,
            noise,
            beta,
            contention,
            target_epsilon,
            weights,
            scale,
            integer,
            sigma,
            shape,
            levels,
            b,
            b_left,
            b_right,
            min_left,
            min_right,
            minimize,
            ..
        } = this;
        let family: bmatch_gen::Family = family;
        let edges: Option<u64> = edges;
        let left: Option<u64> = left;
        let right: Option<u64> = right;
        let degree: Option<f64> = degree;
        let aspect: Option<f64> = aspect;
        let exponent: Option<f64> = exponent;
        let exponent_left: Option<f64> = exponent_left;
        let exponent_right: Option<f64> = exponent_right;
        let topics: Option<u32> = topics;
        let noise: Option<f64> = noise;
        let beta: Option<u32> = beta;
        let contention: Option<f64> = contention;
        let target_epsilon: Option<f64> = target_epsilon;
        let weights: Option<bmatch_gen::Weights> = weights;
        let scale: Option<f64> = scale;
        let integer: Option<bool> = integer;
        let sigma: Option<f64> = sigma;
        let shape: Option<f64> = shape;
        let levels: Option<u32> = levels;
        let b: Option<bmatch_gen::Load> = b;
        let b_left: Option<bmatch_gen::Load> = b_left;
        let b_right: Option<bmatch_gen::Load> = b_right;
        let min_left: Option<bmatch_gen::Load> = min_left;
        let min_right: Option<bmatch_gen::Load> = min_right;
        let minimize: Option<bool> = minimize;
    }
    fn new(family: bmatch_gen::Family) -> bmatch_gen::Spec {
        bmatch_gen::Spec::new(family)
    }
    fn validate<'this>(
        this: &'this bmatch_gen::Spec,
    ) -> Result<bmatch_gen::Size, bmatch_gen::SpecError> {
        bmatch_gen::Spec::validate(this)
    }
    fn generate<'this>(
        this: &'this bmatch_gen::Spec,
        seed: u64,
    ) -> Result<bmatch_gen::Graph, bmatch_gen::SpecError> {
        bmatch_gen::Spec::generate(this, seed)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + clap::Args
                    + clap::FromArgMatches
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Spec>();
        }
    }
}

mod spec_error {
    fn its_fields(this: bmatch_gen::SpecError) {
        let bmatch_gen::SpecError { key, reason, .. } = this;
        let key: &'static str = key;
        let reason: String = reason;
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Eq
                    + PartialEq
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
            has::<bmatch_gen::SpecError>();
        }
    }
}

mod weights {
    fn its_variants(this: bmatch_gen::Weights) {
        match this {
            bmatch_gen::Weights::Uniform => {
                let _ = bmatch_gen::Weights::Uniform;
            }
            bmatch_gen::Weights::Exponential => {
                let _ = bmatch_gen::Weights::Exponential;
            }
            bmatch_gen::Weights::LogNormal => {
                let _ = bmatch_gen::Weights::LogNormal;
            }
            bmatch_gen::Weights::Pareto => {
                let _ = bmatch_gen::Weights::Pareto;
            }
            bmatch_gen::Weights::Tied => {
                let _ = bmatch_gen::Weights::Tied;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + clap::ValueEnum
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Weights>();
        }
    }
}
