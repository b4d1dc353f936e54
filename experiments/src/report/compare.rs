//! Two sweeps side by side, as text for a terminal.

use std::collections::HashMap;
use std::path::Path;

use super::ReportError;
use super::terminal::{aligned, printable};
use crate::analysis::comparison::{self, Case, Change, Comparison, Shift};
use crate::analysis::group::split;
use crate::analysis::number::{count, duration, percent, short};
use crate::analysis::run;
use crate::analysis::statistics::Estimate;
use crate::records::{self, Record, Sweep, earlier};

/// What a later sweep can be worse in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aspect {
    /// A case is slower, or has too few samples to tell.
    Time,
    /// A case has worse answers.
    Quality,
    /// A count rose, or only one sweep has it.
    Counts,
}

/// How a sweep differs from an earlier one.
#[derive(Debug)]
pub struct Changes {
    lines: Vec<String>,
    comparison: Comparison,
}

impl Changes {
    /// Compares the cases that two sweeps share.
    ///
    /// A change of a time or a count is called real if its whole 95% interval lies beyond
    /// `threshold`, a share such as 0.05.
    pub fn between(old: &Path, new: &Path, threshold: f64) -> Result<Self, ReportError> {
        let sweeps = [records::load(old)?, records::load(new)?];
        Self::new(&sweeps, threshold).ok_or_else(|| ReportError::NothingInCommon {
            old: old.to_owned(),
            new: new.to_owned(),
        })
    }

    /// As [`Changes::between`], for the cases of a sweep that have been measured again, against
    /// their previous run. A sweep keeps that when it replaces records.
    pub fn since_previous(folder: &Path, threshold: f64) -> Result<Self, ReportError> {
        let present = records::load(folder)?;
        for previous in earlier::list(folder) {
            let mut sweeps = [records::load(&previous)?, present.clone()];
            let kept = remove_shared(&mut sweeps);
            if let Some(mut changes) = Self::new(&sweeps, threshold) {
                let lines = &mut changes.lines;
                lines.insert(0, format!("The previous run: {}", previous.display()));
                lines.extend(
                    (kept > 0).then(|| format!("Not measured again: {}.", count(kept, "result"))),
                );
                return Ok(changes);
            }
        }
        Err(ReportError::NoPreviousRun(folder.to_owned()))
    }

    /// Nothing if the sweeps have no finished case in common, and none has begun to fail.
    fn new(sweeps: &[Sweep; 2], threshold: f64) -> Option<Self> {
        let [old, new] = sweeps.each_ref().map(run::table);
        let comparison = comparison::compare(&old, &new, threshold);
        let mut lines = Vec::new();
        if !comparison.cases.is_empty() {
            lines = table(&comparison.cases);
            lines.extend([String::new(), summary(&comparison.cases, threshold)]);
        } else if !comparison.has_new_failures {
            return None;
        }
        let unmatched = comparison.unmatched.iter();
        lines.extend(unmatched.map(|case| format!("Not compared: {case}")));
        let lost = comparison.lost.iter();
        lines.extend(lost.map(|case| format!("No longer ok: {case}")));
        if !is_same_hardware(sweeps) {
            lines.push("The hardware differs, so a change need not come from the code.".to_owned());
        }
        Some(Self { lines, comparison })
    }

    /// A table for people.
    pub fn table(&self) -> String {
        printable(&self.lines)
    }

    /// A line for each case that is worse in one of these aspects, and for each with runs that
    /// were good and no longer are.
    pub fn regressions(&self, aspects: &[Aspect]) -> Vec<String> {
        let mut lines = self.comparison.lost.clone();
        for case in &self.comparison.cases {
            let faults = aspects.iter().filter_map(|&aspect| fault(case, aspect));
            lines.extend(faults.map(|fault| format!("{}: {fault}", case.name)));
        }
        printable(&lines).lines().map(str::to_owned).collect()
    }
}

/// The table of [`Changes::between`].
pub fn compare(old: &Path, new: &Path, threshold: f64) -> Result<String, ReportError> {
    Ok(Changes::between(old, new, threshold)?.table())
}

/// The table of [`Changes::since_previous`].
pub fn compare_with_previous(folder: &Path, threshold: f64) -> Result<String, ReportError> {
    Ok(Changes::since_previous(folder, threshold)?.table())
}

fn fault(case: &Case, aspect: Aspect) -> Option<String> {
    match aspect {
        Aspect::Time => match case.time.as_ref().map(|it| (it.change, it.size.factor())) {
            Some((Change::Fell | Change::WithinNoise, _)) => None,
            Some((Change::Rose, factor)) => Some(format!("time {}", factor.factor())),
            _ => Some("too few samples to compare the times".to_owned()),
        },
        Aspect::Quality => {
            let is_unclear = |it: &Shift| it.change == Change::TooFewSamples;
            let may_be_worse = case.weight.as_ref().is_some_and(is_unclear);
            (case.has_worse_answers() || may_be_worse).then(|| quality(case))
        }
        Aspect::Counts => {
            let has_risen = |it: &Shift| matches!(it.change, Change::Rose | Change::TooFewSamples);
            let mut shifts = case.counts.iter().map(|count| count.1.as_ref());
            shifts
                .any(|it| it.is_none_or(has_risen))
                .then(|| counts(case))
        }
    }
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

fn is_same_hardware(sweeps: &[Sweep]) -> bool {
    let setups: Vec<_> = sweeps.iter().flat_map(|sweep| &sweep.setups).collect();
    setups
        .iter()
        .all(|setup| setup.machine == setups[0].machine)
}

/// Less time is no praise for a worse answer.
fn word(case: &Case) -> &'static str {
    match case.time.as_ref().map(|time| time.change) {
        _ if case.has_worse_answers() => "worse answers",
        Some(Change::Fell) => "faster",
        Some(Change::Rose) => "slower",
        Some(Change::WithinNoise) => "within noise",
        Some(Change::TooFewSamples) | None => "too few samples",
    }
}

/// Such as `−12% (−14% to −10%)`.
fn share(shift: &Shift) -> String {
    let signed = |share: f64| ["", "+"][usize::from(share > 0.0)].to_owned() + &percent(share);
    match shift.old {
        0.0 => format!("0 to {}", short(shift.new)),
        _ => shift.size.interval().written(signed),
    }
}

fn quality(case: &Case) -> String {
    let Some(weight) = &case.weight else {
        return "same".to_owned();
    };
    let word = match weight.change {
        _ if case.has_worse_answers() => "worse",
        _ if case.has_better_answers() => "better",
        Change::TooFewSamples => "too few samples",
        _ => "within noise",
    };
    let losses = case.losses.map(|(old, new)| (percent(old), percent(new)));
    let losses = losses.map(|(old, new)| format!(", worst loss {old} to {new}"));
    format!(
        "{word}: weight {}{}",
        share(weight),
        losses.unwrap_or_default()
    )
}

fn counts(case: &Case) -> String {
    let words = |(name, shift): &(String, Option<Shift>)| match shift {
        Some(shift) => format!("{name} {}", share(shift)),
        None => format!("{name} not in both"),
    };
    match case.counts.is_empty() {
        true => "same".to_owned(),
        false => Vec::from_iter(case.counts.iter().map(words)).join(", "),
    }
}

fn table(cases: &[Case]) -> Vec<String> {
    let row = |case: &Case| {
        let time = |text: fn(&Shift) -> String| case.time.as_ref().map(text).unwrap_or_default();
        [
            case.name.clone(),
            time(|it| duration(it.old)),
            time(|it| duration(it.new)),
            time(|it| it.size.factor().factor()),
            word(case).to_owned(),
            quality(case),
            counts(case),
        ]
    };
    let ratio = "new / old (95% interval)";
    let header = ["case", "old", "new", ratio, "change", "quality", "counts"];
    aligned(header, cases.iter().map(row), &[1, 2])
}

fn summary(cases: &[Case], threshold: f64) -> String {
    let tally = split(&Vec::from_iter(cases), |case| word(case).to_owned());
    let tally = tally.iter().map(|(word, cases)| match word.as_str() {
        "worse answers" => format!("{} with {word}", cases.len()),
        _ => format!("{} {word}", cases.len()),
    });
    let mut summary = format!(
        "{}: {} (threshold {}).",
        count(cases.len(), "case"),
        Vec::from_iter(tally).join(", "),
        percent(threshold),
    );
    let as_good = cases.iter().filter(|case| !case.has_worse_answers());
    let sizes = Vec::from_iter(as_good.filter_map(|case| Some(&case.time.as_ref()?.size)));
    if !sizes.is_empty() {
        let over = match sizes.len() < cases.len() {
            true => format!(", over {} with answers as good", count(sizes.len(), "case")),
            false => String::new(),
        };
        let mean = Estimate::average(sizes).factor().factor();
        summary += &format!(" Geometric mean of new / old{over}: {mean}.");
    }
    summary
}
