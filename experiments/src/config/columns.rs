//! The columns that claims and plots can name, in the order of `results.csv`.

use serde::Deserialize;

use super::reach::AT_LOSS;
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

/// The time by the runner's own clock. A solver's parameter or counter of this name hides it.
pub(crate) const WALL_SECONDS: &str = "wall_seconds";

/// The numeric columns that follow the others, or that only some runs have.
const LATER: &[(&str, &str)] = &[
    (WALL_SECONDS, "time by the runner's clock (s)"),
    (AT_LOSS, "loss to reach"),
];

/// The columns that say how good an answer is.
const QUALITY: [&str; 6] = ["weight", "matched", "bound", "ratio", "loss", "gap"];
const TIMES: [&str; 4] = ["seconds", "seconds_min", "seconds_max", WALL_SECONDS];
/// The columns that describe a graph as built.
const FACTS: [&str; 9] = [
    "edges",
    "left",
    "right",
    "beta",
    "beta_right",
    "capacity_left",
    "capacity_right",
    "optimum",
    "optimum_source",
];

/// The end of a measure that wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Better {
    Lower,
    Higher,
}

impl Better {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Lower => "lower",
            Self::Higher => "higher",
        }
    }
}

/// The better end of one of bmatch's columns, if it has one.
pub(crate) fn better(name: &str, minimize: bool) -> Option<Better> {
    let higher_if = |is_higher| match is_higher {
        true => Better::Higher,
        false => Better::Lower,
    };
    match name {
        "ratio" => Some(Better::Higher),
        "weight" => Some(higher_if(!minimize)),
        "bound" => Some(higher_if(minimize)),
        "loss" | "gap" | "memory_mb" => Some(Better::Lower),
        _ => (is_time(name) || is_library_count(name) || TRACE.iter().any(|it| it.0 == name))
            .then_some(Better::Lower),
    }
}

pub(crate) fn is_time(name: &str) -> bool {
    TIMES.contains(&name)
}

pub(crate) fn is_quality(name: &str) -> bool {
    QUALITY.contains(&name)
}

/// Whether this column of bmatch's is settled before a solver starts.
pub(crate) fn is_given(name: &str) -> bool {
    is_planned(name) || FACTS.contains(&name)
}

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
    numeric().chain(LATER.iter().chain(TRACE).chain(PHASE).copied())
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
    if is_ours(name) && name != WALL_SECONDS {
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
    text.replace(AT_LOSS, "target loss")
        .replace(PARAMETER, "")
        .replace("_epsilon", " ε")
        .replace("epsilon", "ε")
        .replace("beta", "β")
}
