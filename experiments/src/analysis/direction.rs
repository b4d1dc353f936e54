//! Which end of a measure wins.
//!
//! Each of bmatch's columns has a better end. A formula's is found by making each outcome that it
//! reads a little worse, in every run, and watching which way the formula moves.

use super::run::Run;
use crate::config::columns::{self, Better};
use crate::config::formula::Formula;

/// Small enough to stay on one side of a turning point, and large enough to survive rounding.
const NUDGE: f64 = 1e-6;

/// The end of the measure that one better outcome moves it towards, if it moves.
fn by_column(measure: &Formula, run: &Run, column: &str) -> Option<Better> {
    let value = run.number(column)?;
    let step = NUDGE * value.abs().max(NUDGE);
    let worse = match columns::better(column, run.minimize)? {
        Better::Lower => value + step,
        Better::Higher => value - step,
    };
    let number = |name: &str| Some(worse).filter(|_| name == column).or(run.number(name));
    let (is, would_be) = (run.value(measure)?, measure.evaluate(&number)?);
    (is != would_be).then_some(match is < would_be {
        true => Better::Lower,
        false => Better::Higher,
    })
}

/// The better end of a measure in runs on one problem, or why it cannot be told.
pub(super) fn of(
    measure: &Formula,
    stated: Option<Better>,
    runs: &[&Run],
) -> Result<Better, String> {
    let (mut found, mut has_unknown) = (Vec::new(), false);
    for run in runs {
        for column in measure
            .columns()
            .into_iter()
            .filter(|it| run.is_outcome(it))
        {
            has_unknown |= columns::better(column, run.minimize).is_none();
            found.extend(by_column(measure, run, column));
        }
    }
    found.dedup();
    match (&found[..], stated) {
        (&[known], Some(stated)) if known != stated => Err(format!(
            "`better` is \"{}\", but a {} {measure} is the better one",
            stated.word(),
            known.word(),
        )),
        (_, Some(stated)) => Ok(stated),
        (&[known], None) if !has_unknown => Ok(known),
        _ => Err(format!(
            "nothing says whether a lower or a higher {measure} is better; add `better = \
             \"lower\"` or `\"higher\"`"
        )),
    }
}
