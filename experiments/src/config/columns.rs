//! The columns that claims and plots can name, in the order of `results.csv`.

use serde::Deserialize;

use crate::solvers::COUNTS;

/// Starts the column of each of a graph's own config keys, as in `graph.degree`.
pub(crate) const PARAMETER: &str = "graph.";

pub(crate) const TEXT: &[&str] = &[
    "graph",
    "family",
    "solver",
    "algorithm",
    "prices",
    "status",
    "optimum_source",
    "reason",
];

/// Each numeric column with its axis label, but for the library's counts.
const NUMERIC: &[(&str, &str)] = &[
    ("seed", "seed"),
    ("edges", "edges m"),
    ("left", "left vertices"),
    ("right", "right vertices"),
    ("beta", "largest capacity β"),
    ("beta_right", "most copies of one object"),
    ("capacity_left", "left capacity b(A)"),
    ("capacity_right", "right capacity b(B)"),
    ("epsilon", "requested ε"),
    ("threads", "threads"),
    ("promise", "promised ε"),
    ("matched", "pairs"),
    ("weight", "weight"),
    ("bound", "proven bound"),
    ("optimum", "optimum"),
    ("ratio", "weight / optimum"),
    ("loss", "relative loss"),
    ("gap", "proven gap"),
    ("seconds", "time (s)"),
    ("seconds_min", "shortest time (s)"),
    ("seconds_max", "longest time (s)"),
    ("samples", "timed samples"),
    ("memory_mb", "peak memory (MB)"),
];

/// What a whole trace comes to.
pub(crate) const TRACE: &[(&str, &str)] = &[
    ("trace.phases", "phases"),
    ("trace.work", "work (edges read)"),
];

/// What each phase of a trace has, for plots of convergence.
pub(crate) const PHASE: &[(&str, &str)] = &[
    ("phase.number", "phase"),
    ("phase.seconds", "time (s)"),
    ("phase.work", "work (edges read)"),
    ("phase.weight", "weight"),
    ("phase.bound", "proven bound"),
    ("phase.gap", "proven gap"),
    ("phase.loss", "relative loss"),
];

/// An outside program's command, as the config writes it.
pub(crate) const COMMAND: &str = "command";

/// The settings that bmatch defines for a solver, which may have more of its own.
pub(crate) const SOLVER_SETTINGS: [&str; 5] =
    ["algorithm", COMMAND, "prices", "epsilon", "threads"];

/// Whether the plan alone gives this column of bmatch's, so that a run has it unmeasured.
pub(crate) fn is_planned(name: &str) -> bool {
    ["graph", "family", "seed", "solver", "promise"].contains(&name)
        || SOLVER_SETTINGS.contains(&name)
        || name.starts_with(PARAMETER)
}

/// A name that a column may have. Whether one does is for the plan to say.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Column(pub(crate) String);

impl TryFrom<String> for Column {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        if !is_text(&name) {
            check_numeric(&name)?;
        }
        Ok(Self(name))
    }
}

/// The numeric columns that every `results.csv` has, with their labels.
pub(crate) fn numeric() -> impl Iterator<Item = (&'static str, &'static str)> {
    let counts = COUNTS.iter().map(|&(name, label, _)| (name, label));
    NUMERIC.iter().copied().chain(counts)
}

fn labelled() -> impl Iterator<Item = (&'static str, &'static str)> {
    numeric().chain(TRACE.iter().chain(PHASE).copied())
}

pub(crate) fn label(name: &str) -> Option<&'static str> {
    labelled()
        .find(|(column, _)| *column == name)
        .map(|(_, label)| label)
}

pub(crate) fn is_text(name: &str) -> bool {
    TEXT.contains(&name) || name == COMMAND
}

pub(crate) fn is_of_a_phase(name: &str) -> bool {
    PHASE.iter().any(|(column, _)| *column == name)
}

pub(crate) fn is_library_count(name: &str) -> bool {
    COUNTS.iter().any(|(column, ..)| *column == name)
}

/// Whether bmatch defines the column. Any other is a solver's own parameter or counter.
pub(crate) fn is_ours(name: &str) -> bool {
    is_text(name) || label(name).is_some() || name.starts_with(PARAMETER)
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// Refuses a name that a solver's own parameter or counter cannot have.
pub(crate) fn check_own(name: &str) -> Result<(), String> {
    if is_ours(name) {
        Err(format!(
            "`{name}` is already a column of the results; choose another name"
        ))
    } else if !is_identifier(name) {
        Err(format!(
            "`{name}` cannot name a column; use letters, digits and _, and no digit first"
        ))
    } else {
        Ok(())
    }
}

pub(crate) fn check_numeric(name: &str) -> Result<(), String> {
    if is_text(name) {
        Err(format!("the column `{name}` holds text, not numbers"))
    } else if is_ours(name) || is_identifier(name) {
        Ok(())
    } else {
        Err(unknown(name, &[]))
    }
}

/// Says that there is no such column, and which there are, with the solvers' `own` first.
pub(crate) fn unknown(name: &str, own: &[&str]) -> String {
    let ours = TEXT
        .iter()
        .copied()
        .chain([COMMAND])
        .chain(labelled().map(|(name, _)| name));
    let known: Vec<&str> = own
        .iter()
        .copied()
        .chain(ours.map(|name| -> &str { name }))
        .collect();
    format!(
        "unknown column `{name}`; use {} or {PARAMETER}KEY",
        known.join(", ")
    )
}

/// Column names as a reader of the paper would write them.
pub(crate) fn symbols(text: &str) -> String {
    text.replace(PARAMETER, "")
        .replace("_epsilon", " ε")
        .replace("epsilon", "ε")
        .replace("beta", "β")
}
