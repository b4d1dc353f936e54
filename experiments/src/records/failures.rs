//! `failures/`, which has a folder for each outside run that failed.

use std::path::Path;

use super::stored::{RecordsError, create_untracked};
use super::{Graph, Solver};

const FAILURES_FOLDER: &str = "failures";
const MAX_NAME_CHARS: usize = 40;
const ID_CHARS: usize = 6;

/// Makes room in the sweep's folder `root` for one `run`, and gives its path from there.
pub(crate) fn place(
    root: &Path,
    solver: &Solver,
    graph: &Graph,
    run: &str,
) -> Result<String, RecordsError> {
    create_untracked(&root.join(FAILURES_FOLDER))?;
    let name = |name: &str, id: &str| {
        let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '-' };
        let name: String = name.chars().take(MAX_NAME_CHARS).map(plain).collect();
        format!("{name}-{id:.ID_CHARS$}")
            .trim_start_matches('-')
            .to_owned()
    };
    let (solver, graph) = (name(&solver.name, &solver.id), name(&graph.name, &graph.id));
    Ok(format!("{FAILURES_FOLDER}/{solver}.{graph}.{run}"))
}
