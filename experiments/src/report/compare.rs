//! Two sweeps side by side, as text for a terminal.

use std::collections::HashMap;
use std::path::Path;

use super::ReportError;
use super::terminal::{aligned, printable};
use crate::analysis::comparison::{self, Case, Change, Comparison};
use crate::analysis::number::{count, duration};
use crate::analysis::run;
use crate::analysis::statistics::{Estimate, geometric_mean};
use crate::records::{self, Record, Sweep, earlier};

/// Compares the times of the cases that two sweeps share, and returns a table for people.
///
/// A change is called real if its whole 95% interval lies beyond `threshold`, a share such as 0.05.
pub fn compare(old: &Path, new: &Path, threshold: f64) -> Result<String, ReportError> {
    let lines = side_by_side(&[records::load(old)?, records::load(new)?], threshold);
    let lines = lines.ok_or_else(|| ReportError::NothingInCommon {
        old: old.to_owned(),
        new: new.to_owned(),
    })?;
    Ok(printable(&lines))
}

/// As [`compare`], for the cases of a sweep that have been measured again, against their
/// previous run. A sweep keeps that when it replaces records.
pub fn compare_with_previous(folder: &Path, threshold: f64) -> Result<String, ReportError> {
    let present = records::load(folder)?;
    for previous in earlier::list(folder) {
        let mut sweeps = [records::load(&previous)?, present.clone()];
        let kept = remove_shared(&mut sweeps);
        if let Some(mut lines) = side_by_side(&sweeps, threshold) {
            lines.insert(0, format!("The previous run: {}", previous.display()));
            lines.extend(
                (kept > 0).then(|| format!("Not measured again: {}.", count(kept, "result"))),
            );
            return Ok(printable(&lines));
        }
    }
    Err(ReportError::NoPreviousRun(folder.to_owned()))
}

/// Removes the records that are one and the same in both sweeps, and counts them.
fn remove_shared([old, new]: &mut [Sweep; 2]) -> usize {
    let key = |record: &Record| (record.graph.id.clone(), record.solver.id.clone());
    let measured = |record: &Record| (record.repeats.clone(), record.peak_bytes);
    let mut shared: HashMap<_, _> = old
        .records
        .iter()
        .map(|it| (key(it), measured(it)))
        .collect();
    let now: HashMap<_, _> = new
        .records
        .iter()
        .map(|it| (key(it), measured(it)))
        .collect();
    shared.retain(|key, was| now.get(key) == Some(was));
    for sweep in [old, new] {
        sweep
            .records
            .retain(|record| !shared.contains_key(&key(record)));
    }
    shared.len()
}

/// Nothing if the sweeps have no finished case in common.
fn side_by_side(sweeps: &[Sweep; 2], threshold: f64) -> Option<Vec<String>> {
    let [old, new] = sweeps.each_ref().map(run::table);
    let comparison = comparison::compare(&old, &new, threshold);
    if comparison.cases.is_empty() {
        return None;
    }
    let mut lines = table(&comparison.cases);
    lines.extend([String::new(), summary(&comparison, threshold)]);
    lines.extend(
        comparison
            .unmatched
            .iter()
            .map(|case| format!("Not compared: {case}")),
    );
    if !is_same_hardware(sweeps) {
        lines.push("The hardware differs, so a change need not come from the code.".to_owned());
    }
    Some(lines)
}

fn is_same_hardware(sweeps: &[Sweep]) -> bool {
    let setups: Vec<_> = sweeps.iter().flat_map(|sweep| &sweep.setups).collect();
    setups
        .iter()
        .all(|setup| setup.machine == setups[0].machine)
}

fn word(change: Change) -> &'static str {
    match change {
        Change::Faster => "faster",
        Change::Slower => "slower",
        Change::WithinNoise => "within noise",
        Change::TooFewSamples => "too few samples",
    }
}

fn table(cases: &[Case]) -> Vec<String> {
    let row = |case: &Case| {
        let mut change = word(case.change).to_owned();
        if !case.differing.is_empty() {
            change += &format!("; other {}", case.differing.join(", "));
        }
        [
            case.name.clone(),
            duration(case.old),
            duration(case.new),
            case.ratio.factor(),
            change,
        ]
    };
    let header = ["case", "old", "new", "new / old (95% interval)", "change"];
    aligned(header, cases.iter().map(row), &[1, 2])
}

fn summary(Comparison { cases, .. }: &Comparison, threshold: f64) -> String {
    let changes = [
        Change::Faster,
        Change::Slower,
        Change::WithinNoise,
        Change::TooFewSamples,
    ];
    let tally = changes.into_iter().filter_map(|change| {
        let number = cases.iter().filter(|case| case.change == change).count();
        (number > 0).then(|| format!("{number} {}", word(change)))
    });
    format!(
        "{}: {} (threshold {}%). Geometric mean of new / old: {}.",
        count(cases.len(), "case"),
        tally.collect::<Vec<_>>().join(", "),
        crate::analysis::number::short(100.0 * threshold),
        Estimate::combine(cases.iter().map(|case| &case.ratio), geometric_mean).factor(),
    )
}
