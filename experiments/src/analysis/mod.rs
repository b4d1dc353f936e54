//! Turns records into a table of runs, and judges a config's claims against it.

mod bound;
pub(crate) mod comparison;
mod convergence;
pub(crate) mod exhibit;
mod fastest;
mod field;
pub(crate) mod group;
mod growth;
pub(crate) mod headline;
mod knob;
pub(crate) mod number;
pub(crate) mod overview;
mod plot;
mod profile;
pub(crate) mod reproduction;
mod ruling;
pub(crate) mod run;
mod speedup;
pub(crate) mod standings;
pub(crate) mod statistics;
#[cfg(test)]
pub(crate) mod synthetic;
#[cfg(test)]
mod tests;

pub use crate::config::Verdict;
use crate::config::claim::{Claim, Test};
use exhibit::{Figure, Table};
pub(crate) use ruling::{Ruling, tally};
use run::Run;

/// A verdict with its grounds.
#[derive(Debug)]
pub(crate) struct Evidence {
    pub(crate) verdict: Verdict,
    /// The deciding figures, in a sentence or two.
    pub(crate) summary: String,
    /// The one figure that decided, in a short sentence.
    pub(crate) decider: String,
    /// The test that was applied.
    pub(crate) rule: String,
    pub(crate) remarks: Vec<String>,
    pub(crate) table: Option<Table>,
    /// The most telling one first.
    pub(crate) figures: Vec<Figure>,
}

impl Evidence {
    fn new(verdict: Verdict, summary: String, rule: String) -> Self {
        Self {
            verdict,
            decider: summary.clone(),
            summary,
            rule,
            remarks: Vec::new(),
            table: None,
            figures: Vec::new(),
        }
    }

    pub(crate) fn ruling(&self, claim: &Claim) -> Ruling {
        Ruling {
            verdict: self.verdict,
            expected: claim.expect,
        }
    }

    fn undecided(summary: &str) -> Self {
        Self::new(Verdict::Inconclusive, summary.to_owned(), String::new())
    }

    /// Runs without a result can still refute a claim once they are made, so it is not supported.
    fn allow_for(&mut self, lacking: usize) {
        if lacking > 0 {
            self.verdict = self.verdict.max(Verdict::Inconclusive);
            let runs = number::count(lacking, "run");
            self.add(&format!("No usable result from {runs}."));
        }
    }

    /// Adds a sentence that bears on the verdict.
    fn add(&mut self, sentence: &str) {
        for text in [&mut self.summary, &mut self.decider] {
            *text += &format!(" {sentence}");
        }
    }
}

/// Puts a claim on trial.
pub(crate) fn judge(claim: &Claim, all: &[Run]) -> Evidence {
    let runs = claim.filter.pick(all);
    if runs.is_empty() {
        return Evidence::undecided("No run meets the claim's `where`.");
    }
    let is_measured = |run: &&Run| run.value(&claim.measure).is_some();
    if !runs.iter().any(is_measured) {
        return Evidence::undecided(&format!("No run has a value of {}.", claim.measure));
    }
    let mut evidence = match &claim.test {
        Test::Bound(test) => bound::judge(claim, test, &runs, all),
        Test::Growth(test) => growth::judge(claim, test, &runs, all),
        Test::Fastest(test) => fastest::judge(claim, test, &runs),
        Test::Speedup(test) => speedup::judge(claim, test, &runs, all),
    };
    let needed = claim.test.formulas();
    let is_usable = |run: &&&Run| {
        run.is_finished() && is_measured(run) && needed.iter().all(|f| run.value(f).is_some())
    };
    evidence.allow_for(runs.len() - runs.iter().filter(is_usable).count());
    // A figure gets copied out of its page, where a refuted claim must not pass for its message.
    let ruling = evidence.ruling(claim);
    if let Some(figure) = evidence.figures.first_mut() {
        figure.title = format!("{} — {ruling}", claim.title);
    }
    evidence
}
