//! Says whether a sweep reproduces a published one.

use std::path::Path;

use super::ReportError;
use super::terminal::printable;
use crate::analysis::number::count;
use crate::analysis::reproduction::{Reproduction, check};
use crate::analysis::run;
use crate::records::{self, RecordsError};

/// How many differences are listed; the rest are counted.
const MOST_LISTED: usize = 5;

/// Lines for a terminal, on whether the counts and weights in `folder` equal the `published` ones.
/// There are none if the two are one folder, which could only agree with itself.
pub(crate) fn reproduction(published: &Path, folder: &Path) -> Result<String, ReportError> {
    if published.canonicalize().ok() == folder.canonicalize().ok() {
        return Ok(String::new());
    }
    let runs = run::table(&records::load(folder)?);
    let lines = match records::load(published) {
        Ok(sweep) => lines(check(&run::table(&sweep), &runs)),
        Err(RecordsError::NoSweep(_)) => {
            let place = published.display();
            vec![format!(
                "Not compared with the published results: there are none in {place}."
            )]
        }
        Err(error) => vec![format!("Not compared with the published results: {error}")],
    };
    Ok(printable(&lines))
}

fn lines(outcome: Reproduction) -> Vec<String> {
    let Reproduction {
        equal,
        differing,
        unfinished,
        unpublished,
    } = outcome;
    let compared = count(equal + differing.len(), "result");
    let mut lines = vec![match (equal, differing.len(), unfinished.len()) {
        (0, 0, _) => {
            "Not compared with the published results: no finished run is among them.".to_owned()
        }
        (_, 0, 0) => format!(
            "Reproduced: the counts and weights of all {compared} equal the published ones."
        ),
        (_, 0, _) => format!(
            "Reproduced in part: the counts and weights of {compared} equal the published ones."
        ),
        (_, some, _) => format!(
            "Not reproduced: in {some} of {compared}, the outcome, a count or the weight differs from the published one."
        ),
    }];
    lines.extend(
        differing
            .iter()
            .take(MOST_LISTED)
            .map(|it| format!("  {it}")),
    );
    let rest = differing.len().saturating_sub(MOST_LISTED);
    lines.extend((rest > 0).then(|| format!("  and {rest} more")));
    for (what, names) in [
        ("Published, with no finished run here", unfinished),
        ("Measured here, with no published result", unpublished),
    ] {
        let number = names.len();
        lines.extend(
            names
                .first()
                .map(|name| format!("  {what}: {number}, such as {name}.")),
        );
    }
    lines
}
