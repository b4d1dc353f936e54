//! Two sweeps side by side, as text for a terminal.

use std::path::Path;

use super::ReportError;
use crate::analysis::comparison::{self, Case, Change, Comparison};
use crate::analysis::number::{count, duration};
use crate::analysis::run;
use crate::analysis::statistics::{Estimate, geometric_mean};
use crate::records::{self, Sweep};

/// Compares the times of the cases that two sweeps share, and returns a table for people.
///
/// A change is called real if its whole 95% interval lies beyond `threshold`, a share such as 0.05.
pub fn compare(old: &Path, new: &Path, threshold: f64) -> Result<String, ReportError> {
    let sweeps = [records::load(old)?, records::load(new)?];
    let comparison =
        comparison::compare(&run::table(&sweeps[0]), &run::table(&sweeps[1]), threshold);
    if comparison.cases.is_empty() {
        return Err(ReportError::NothingInCommon {
            old: old.to_owned(),
            new: new.to_owned(),
        });
    }
    let mut lines = table(&comparison.cases);
    lines.extend([String::new(), summary(&comparison, threshold)]);
    lines.extend(
        comparison
            .unmatched
            .iter()
            .map(|case| format!("Not compared: {case}")),
    );
    if !is_same_hardware(&sweeps) {
        lines.push("The hardware differs, so a change need not come from the code.".to_owned());
    }
    let printable = |line: &String| line.trim_end().replace(char::is_control, " ") + "\n";
    Ok(lines.iter().map(printable).collect())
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
    let header = ["case", "old", "new", "new / old (95% interval)", "change"].map(str::to_owned);
    let rows: Vec<[String; 5]> = [header].into_iter().chain(cases.iter().map(row)).collect();
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let [a, b, c, d] = [0, 1, 2, 3].map(width);
    let line = |[name, old, new, ratio, change]: &[String; 5]| {
        format!("{name:a$}  {old:>b$}  {new:>c$}  {ratio:d$}  {change}")
    };
    rows.iter().map(line).collect()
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
