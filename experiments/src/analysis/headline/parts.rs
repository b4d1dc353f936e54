//! What the headlines on time and on quality have in common.

use crate::analysis::exhibit::Figure;
use crate::analysis::group::{Namer, typical};
use crate::analysis::run::Run;
use crate::config::formula::Formula;

/// With more lines than this, each solver is shown at its least ε alone.
const MOST_LINES: usize = 5;
/// No more lines or rows than this are drawn.
pub(super) const MOST_SHOWN: usize = 14;

pub(crate) struct Headline {
    pub(crate) sentence: String,
    pub(crate) figure: Option<Figure>,
}

/// The lines of a small figure along `x`.
pub(super) struct Lines<'a> {
    pub(super) runs: Vec<&'a Run>,
    pub(super) namer: Namer,
    /// For the caption, on what is left out.
    pub(super) remark: &'static str,
}

impl<'a> Lines<'a> {
    /// None if there would be too many.
    pub(super) fn new(runs: &[&'a Run], x: &Formula) -> Option<Self> {
        let epsilon = Formula::fixed("epsilon");
        let solvers = Namer::solvers(runs, Some(x));
        let mut namer = solvers.clone().without(&Namer::epsilon());
        let (mut runs, mut remark) = (runs.to_vec(), "");
        if solvers.shows("epsilon") && solvers.split(&runs).len() > MOST_LINES {
            let tightest = |(_, mut runs): (String, Vec<&'a Run>)| {
                let least = runs.iter().filter_map(|run| run.value(&epsilon));
                let least = least.reduce(f64::min);
                runs.retain(|run| run.value(&epsilon) == least);
                runs
            };
            runs = namer.split(&runs).into_iter().flat_map(tightest).collect();
            remark = " Each solver is at its least ε.";
        }
        let usual = typical(&runs, &epsilon);
        let differs = |run: &&Run| run.value(&epsilon).is_some_and(|it| Some(it) != usual);
        if !x.reads("epsilon") && runs.iter().any(differs) {
            namer = namer.and(Namer::epsilon());
        }
        (namer.split(&runs).len() <= MOST_SHOWN).then_some(Self {
            runs,
            namer,
            remark,
        })
    }
}
