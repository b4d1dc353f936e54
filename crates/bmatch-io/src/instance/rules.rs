//! The pairs that cannot or must be chosen, or that have a capacity of their own.

use std::path::PathBuf;

use crate::companion::pair_lists::{Pair, PairList, Purpose};
use crate::error::{Error, Fault, Remarks, file_name};
use crate::labels::Labels;
use crate::options::{Encoding, Selector};

/// Pairs from files, each with where it stood.
#[derive(Debug, Clone, Default)]
pub(super) struct Pairs(Vec<(PathBuf, Vec<Pair>)>);

impl Pairs {
    pub fn read(
        list: &PairList,
        paths: &[PathBuf],
        encoding: Option<Encoding>,
        remarks: &mut Remarks,
    ) -> Result<Self, Error> {
        let read = |path: &PathBuf| {
            let selector @ Selector { path, .. } = Selector::of(path);
            let listed = list
                .read(selector, encoding)
                .map_err(|fault| fault.of(path))?;
            remarks.warn(path, listed.warnings);
            let count = listed.pairs.len();
            let flag = match list.purpose {
                Purpose::Forbid => "forbid",
                Purpose::Force => "force",
                Purpose::Capacity => "b-pair for",
            };
            let plural = if count == 1 { "" } else { "s" };
            remarks.notes.push(format!(
                "--{flag} {count} pair{plural} from {}: {}",
                file_name(path),
                listed.how
            ));
            Ok((path.to_owned(), listed.pairs))
        };
        paths.iter().map(read).collect::<Result<_, _>>().map(Self)
    }

    pub fn iter(&self) -> impl Iterator<Item = (u32, u32)> {
        self.0
            .iter()
            .flat_map(|(_, pairs)| pairs)
            .map(|&(_, left, right, _)| (left, right))
    }

    /// Each pair once, with its units. A pair that is listed again must have the same.
    pub fn units(self, labels: &Labels) -> Result<Vec<(u32, u32, u32)>, Error> {
        let mut units = Vec::new();
        for (path, mut pairs) in self.0 {
            pairs.sort_by_key(|&(_, left, right, _)| (left, right));
            pairs.dedup_by_key(|&mut (_, left, right, units)| (left, right, units));
            let repeat = pairs
                .array_windows()
                .find(|[a, b]| (a.1, a.2) == (b.1, b.2));
            if let Some(&[(first, ..), (line, left, right, _)]) = repeat {
                let pair = labels.shown_pair(left, right);
                let cause = format!("the pair {pair} has a different capacity on line {first}");
                return Err(Fault::at(line, cause).of(&path));
            }
            units.extend(
                pairs
                    .iter()
                    .map(|&(_, left, right, units)| (left, right, units)),
            );
        }
        Ok(units)
    }

    /// An error at the line of one of the pairs, by its place among them all.
    pub fn blame(&self, pair: usize, cause: &str) -> Option<Error> {
        let mut places = self
            .0
            .iter()
            .flat_map(|(path, pairs)| pairs.iter().map(move |&(line, ..)| (path, line)));
        places
            .nth(pair)
            .map(|(path, line)| Fault::at(line, cause).of(path))
    }
}
