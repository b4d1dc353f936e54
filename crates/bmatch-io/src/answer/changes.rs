//! The earlier answer that `--keep` names, and how a new one differs from it.

use std::collections::BTreeMap;
use std::path::Path;

use bmatch::{Side, Solution};
use hashbrown::HashMap;
use serde::Serialize;

use super::pairs::PairsFile;
use crate::error::{Error, Fault, Remarks, Shown, file_name, list};
use crate::labels::{Labels, SIDES};
use crate::names::folded;
use crate::options::ProblemOptions;
use crate::write::cell::unguarded;

/// The amounts of an earlier answer's pairs.
#[derive(Debug, Clone, Default)]
pub(crate) struct Earlier {
    /// Those whose ends are still vertices.
    present: BTreeMap<(u32, u32), u32>,
    /// The others, by their labels.
    gone: BTreeMap<[String; 2], u32>,
}

/// How an answer differs from an earlier one, in units.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Changes {
    /// Those that both answers have.
    pub kept: u64,
    /// Those that only the earlier one has.
    pub dropped: u64,
    /// Those that only the new one has.
    pub added: u64,
    /// Each pair whose amount has changed.
    pub pairs: Vec<Change>,
}

/// A pair whose amount has changed.
#[derive(Debug, Clone, Serialize)]
pub struct Change {
    /// The left label, which may no longer be a vertex's.
    pub left: String,
    /// The right label.
    pub right: String,
    /// The earlier amount.
    pub before: u32,
    /// The new amount.
    pub after: u32,
}

impl Earlier {
    pub fn read(
        path: &Path,
        labels: &Labels,
        options: &ProblemOptions,
        remarks: &mut Remarks,
    ) -> Result<Self, Error> {
        let file = PairsFile::read(path, options)?;
        let (mut earlier, mut strangers) = (Self::default(), Vec::new());
        for pair in &file.pairs {
            let cells = pair.labels.each_ref().map(|cell| &**cell);
            let ends = SIDES.map(|side| labels.find_cell(side, cells[side as usize]));
            let amount = match ends {
                [Some(left), Some(right)] => earlier.present.entry((left, right)).or_default(),
                _ => earlier
                    .gone
                    .entry(cells.map(|cell| unguarded(cell).to_owned()))
                    .or_default(),
            };
            if std::mem::replace(amount, pair.amount) > 0 {
                let [left, right] = cells.map(Shown);
                let cause = format!("the pair ({left}, {right}) is listed twice");
                return Err(Fault::at(pair.line, cause).of(path));
            }
            let unknown = SIDES
                .into_iter()
                .filter(|&side| ends[side as usize].is_none());
            strangers.extend(unknown.map(|side| (side, unguarded(cells[side as usize]))));
        }
        // Pairs that are all strangers are those of another problem, or have their sides swapped.
        if let Some(&(side, label)) = strangers.first().filter(|_| earlier.present.is_empty()) {
            let fault = Fault::at(file.line(0), labels.unknown(side, label));
            return Err(fault.and("no row names a pair of the input").of(path));
        }
        strangers.sort_unstable_by_key(|&(side, label)| (side as usize, label));
        strangers.dedup();
        remarks.warn(path, respelled(&strangers, labels));
        let gone = match strangers.len() {
            0 => String::new(),
            count => {
                let names = list(strangers.iter().map(|(_, label)| Shown(label)), count);
                format!("; the input no longer has {names}")
            }
        };
        let count = file.pair_count();
        let plural = if count == 1 { "" } else { "s" };
        remarks.notes.push(format!(
            "--keep {count} pair{plural} from {}{gone}",
            file_name(path)
        ));
        Ok(earlier)
    }

    /// `(left, right, amount)` of the pairs whose ends are still vertices.
    pub fn present(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        self.present
            .iter()
            .map(|(&(left, right), &amount)| (left, right, amount))
    }

    pub fn changes(&self, solution: &Solution, labels: &Labels) -> Changes {
        let before = self
            .present()
            .map(|(left, right, amount)| ((left, right), [amount, 0]));
        let mut amounts: BTreeMap<(u32, u32), [u32; 2]> = before.collect();
        for (at, pair) in solution.pairs.iter().enumerate() {
            amounts.entry((pair.left, pair.right)).or_default()[1] = solution.amount(at);
        }
        let mut changes = Changes::default();
        for ([left, right], &before) in &self.gone {
            changes.count([left, right], [before, 0]);
        }
        for ((left, right), amounts) in amounts {
            changes.count(
                [
                    &labels.get(Side::Left, left),
                    &labels.get(Side::Right, right),
                ],
                amounts,
            );
        }
        changes
    }
}

/// Warns of a label that has gone while the input has another spelling of it.
fn respelled(strangers: &[(Side, &str)], labels: &Labels) -> Option<Fault> {
    strangers.chunk_by(|a, b| a.0 == b.0).find_map(|strangers| {
        let side = strangers[0].0;
        // Numbered labels have one spelling each, and `1-2` is not `12`.
        let words = strangers.iter().filter(|(_, label)| label.contains(char::is_alphabetic));
        let gone: HashMap<String, &str> = words.map(|&(_, label)| (folded(label), label)).collect();
        (0..labels.count(side) as u32).find_map(|vertex| {
            let earlier = gone.get(&folded(&labels.get(side, vertex)))?;
            Some(Fault::new(format!(
                "'{}' was taken to have gone, though the input has '{}'; if they are one, spell them alike",
                Shown(earlier),
                labels.shown(side, vertex)
            )))
        })
    })
}

impl Changes {
    fn count(&mut self, ends: [&str; 2], [before, after]: [u32; 2]) {
        let kept = before.min(after);
        self.kept += u64::from(kept);
        self.dropped += u64::from(before - kept);
        self.added += u64::from(after - kept);
        if before != after {
            let [left, right] = ends.map(str::to_owned);
            self.pairs.push(Change {
                left,
                right,
                before,
                after,
            });
        }
    }

    /// The pairs that gained units, or else those that lost some, as part of a sentence. It is
    /// shortened when there are many.
    pub fn list(&self, gained: bool) -> String {
        let pairs = self
            .pairs
            .iter()
            .filter(|pair| (pair.after > pair.before) == gained);
        let shown = |pair: &Change| format!("({}, {})", Shown(&pair.left), Shown(&pair.right));
        list(pairs.clone().map(shown), pairs.count())
    }
}
