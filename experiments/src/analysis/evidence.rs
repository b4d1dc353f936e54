//! A verdict with its grounds.

use super::exhibit::{Figure, Table};
use super::group::split;
use super::number::count;
use super::ruling::Ruling;
use super::run::Run;
use crate::config::{Claim, Verdict};

#[derive(Debug)]
pub(crate) struct Evidence {
    pub(crate) verdict: Verdict,
    /// What a supported claim must not be quoted without.
    pub(crate) caveat: Option<&'static str>,
    /// Whether the claim, as it is written, cannot be judged.
    pub(crate) is_refusal: bool,
    /// The deciding figures, in a sentence or two.
    pub(crate) summary: String,
    /// The one figure that decided, in a short sentence.
    pub(crate) decider: String,
    /// What was tested, on which runs, and which were left out.
    pub(crate) scope: String,
    /// The test that was applied.
    pub(crate) rule: String,
    pub(crate) remarks: Vec<String>,
    pub(crate) table: Option<Table>,
    /// The most telling one first.
    pub(crate) figures: Vec<Figure>,
}

impl Evidence {
    pub(super) fn new(verdict: Verdict, summary: String, rule: String) -> Self {
        Self {
            verdict,
            caveat: None,
            is_refusal: false,
            decider: summary.clone(),
            summary,
            scope: String::new(),
            rule,
            remarks: Vec::new(),
            table: None,
            figures: Vec::new(),
        }
    }

    pub(super) fn undecided(summary: &str) -> Self {
        Self::new(Verdict::Inconclusive, summary.to_owned(), String::new())
    }

    pub(super) fn refusal(cause: &str) -> Self {
        Self {
            is_refusal: true,
            ..Self::undecided(&format!("Not judged: {cause}."))
        }
    }

    pub(crate) fn ruling(&self, claim: &Claim) -> Ruling {
        Ruling {
            verdict: self.verdict,
            expected: claim.expect,
            caveat: self.caveat.filter(|_| self.verdict == Verdict::Supported),
        }
    }

    /// What stands beside the verdict wherever it is shown.
    pub(crate) fn gist(&self) -> String {
        format!("{} {}", self.decider, self.scope)
    }

    /// Adds a sentence that bears on the verdict.
    pub(super) fn add(&mut self, sentence: &str) {
        for text in [&mut self.summary, &mut self.decider] {
            *text += &format!(" {sentence}");
        }
    }

    /// Withholds support for this reason. A refutation stands.
    pub(super) fn doubt(&mut self, reason: &str) {
        self.verdict = self.verdict.max(Verdict::Inconclusive);
        self.add(reason);
    }

    pub(super) fn refute(&mut self, reason: &str) {
        self.verdict = Verdict::NotSupported;
        self.add(reason);
    }

    /// Runs without a result can still refute a claim once they are made, so it is not supported.
    pub(super) fn allow_for(&mut self, lacking: &[&Run]) {
        if !lacking.is_empty() {
            let cause = |run: &Run| match run.is_finished() {
                true => "no value".to_owned(),
                false => run.text("status").to_owned(),
            };
            let causes = split(lacking, cause).into_iter();
            let causes = causes.map(|(cause, runs)| format!("{cause}: {}", runs.len()));
            self.doubt(&format!(
                "No usable result from {} ({}).",
                count(lacking.len(), "run"),
                Vec::from_iter(causes).join(", ")
            ));
        }
    }
}
