//! A verdict beside the one that its claim expects.

use std::fmt;

use super::number::listed;
use crate::config::Verdict;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ruling {
    pub(crate) verdict: Verdict,
    pub(crate) expected: Option<Verdict>,
    /// What the verdict must not be quoted without.
    pub(crate) caveat: Option<&'static str>,
}

impl From<Verdict> for Ruling {
    fn from(verdict: Verdict) -> Self {
        Self {
            verdict,
            expected: None,
            caveat: None,
        }
    }
}

impl Ruling {
    /// A control is a claim that is meant to fail, to show that its test can.
    pub(crate) fn is_control(self) -> bool {
        self.expected == Some(Verdict::NotSupported)
    }

    pub(crate) fn is_surprise(self) -> bool {
        self.expected
            .is_some_and(|expected| expected != self.verdict)
    }

    /// The ruling in a word or two, and any remark on it.
    pub(crate) fn words(self) -> (String, Option<String>) {
        let verdict = self.verdict.to_string();
        match (self.is_control(), self.is_surprise()) {
            (true, false) => ("control".into(), Some("fails as it should".into())),
            (true, true) => ("control".into(), Some(verdict + ", but should fail")),
            (false, true) => (verdict, Some("unexpectedly".into())),
            (false, false) if self.expected == Some(Verdict::Inconclusive) => {
                (verdict, Some("as expected".into()))
            }
            (false, false) => (verdict, self.caveat.map(str::to_owned)),
        }
    }
}

impl fmt::Display for Ruling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.is_control() { ':' } else { ',' };
        f.pad(&match self.words() {
            (word, Some(remark)) => format!("{word}{mark} {remark}"),
            (word, None) => word,
        })
    }
}

/// Such as `7 supported, 1 not supported, and 1 control that fails as it should`.
pub(crate) fn tally(rulings: impl Iterator<Item = Ruling> + Clone) -> String {
    let number = |is_it: &dyn Fn(Ruling) -> bool| rulings.clone().filter(|it| is_it(*it)).count();
    let claims = Verdict::ALL.map(|verdict| {
        let claims = number(&|it| !it.is_control() && it.verdict == verdict);
        (claims > 0).then(|| format!("{claims} {verdict}"))
    });
    let controls = [
        (
            Verdict::NotSupported,
            "fails as it should",
            "fail as they should",
        ),
        (Verdict::Supported, "does not fail", "do not fail"),
        (Verdict::Inconclusive, "is inconclusive", "are inconclusive"),
    ]
    .map(
        |(verdict, one, many)| match number(&|it| it.is_control() && it.verdict == verdict) {
            0 => None,
            1 => Some(format!("1 control that {one}")),
            controls => Some(format!("{controls} controls that {many}")),
        },
    );
    listed(claims.into_iter().chain(controls).flatten())
}
