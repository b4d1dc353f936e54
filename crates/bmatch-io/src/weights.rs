//! From a cell or a stored number to a weight: `--map`, `--abs`, and the check that it is finite.

use std::cell::OnceCell;

use crate::error::{Fault, Parsed, Shown, shell_word};
use crate::headings::Heading;
use crate::numbers::{Numbers, is_rounded};
use crate::options::ProblemOptions;

/// A weight, or `None` where the pair is no edge.
pub(crate) type Weight = Option<f64>;

pub(crate) struct Weights {
    words: Vec<(String, Weight)>,
    /// Each word as the file first spells it.
    spellings: Vec<OnceCell<String>>,
    /// The words that are numbers, which match however the number is spelled.
    values: Vec<(f64, Weight)>,
    abs: bool,
    /// A warning about the first whole number that no float holds.
    pub rounded: OnceCell<Fault>,
}

impl Weights {
    pub fn new(options: &ProblemOptions) -> Self {
        let words = options.map.clone().unwrap_or_default().0;
        let numeric = |(word, weight): &(String, Weight)| Some((word.parse().ok()?, *weight));
        let values = words.iter().filter_map(numeric).collect();
        Self {
            spellings: vec![OnceCell::new(); words.len()],
            words,
            values,
            abs: options.abs,
            rounded: OnceCell::new(),
        }
    }

    /// Whether every finite number is its own weight, but for [`Self::signed`].
    pub fn keeps_numbers(&self) -> bool {
        !self.values.iter().any(|(value, _)| value.is_finite())
    }

    /// Whether a 32-bit float holds every weight that the map gives.
    pub fn fit_single(&self) -> bool {
        let mut weights = self.values.iter().filter_map(|&(_, weight)| weight);
        weights.all(|weight| f64::from(weight as f32) == weight)
    }

    /// Whether the map gives weights of its own, so that the user has said what is better.
    pub fn reweighs(&self) -> bool {
        self.words
            .iter()
            .any(|(word, weight)| weight.is_some() && !word.is_empty() && !word.contains("inf"))
    }

    /// Whether the map gives words such as `1st choice` numbers that rise with the rank.
    pub fn rises_with_rank(&self) -> bool {
        let ranked = |(word, weight): &(String, Weight)| Some((rank(word)?, (*weight)?));
        let mut ranks = Vec::from_iter(self.words.iter().filter_map(ranked));
        ranks.sort_by_key(|&(rank, _)| rank);
        matches!(ranks[..], [(_, first), .., (_, last)] if first < last)
    }

    #[inline]
    pub fn signed(&self, weight: f64) -> f64 {
        if self.abs { weight.abs() } else { weight }
    }

    /// The weight that the map gives a word.
    pub fn word(&self, cell: &str) -> Option<Weight> {
        let matches = |word: &str| cell.chars().flat_map(char::to_lowercase).eq(word.chars());
        let at = self.words.iter().position(|(word, _)| matches(word))?;
        self.spellings[at].get_or_init(|| cell.to_owned());
        Some(self.words[at].1.map(|weight| self.signed(weight)))
    }

    /// The words that were met and have a weight, in the file's spelling.
    pub fn spelled(&self) -> Vec<(String, f64)> {
        let spelled = |((word, weight), spelling): (&(String, Weight), &OnceCell<String>)| {
            // A number matches however it is spelled, and so may have been met as another text.
            let word = spelling
                .get()
                .or(word.parse::<f64>().is_ok().then_some(word))?;
            Some((word.clone(), self.signed((*weight)?)))
        };
        self.words
            .iter()
            .zip(&self.spellings)
            .filter_map(spelled)
            .collect()
    }

    /// The weight of a number, or `None` if it is neither finite nor mapped.
    #[inline]
    pub fn number(&self, value: f64) -> Option<Weight> {
        let same = |key: f64| key == value || (key.is_nan() && value.is_nan());
        match self.values.iter().find(|&&(key, _)| same(key)) {
            Some((_, weight)) => Some(weight.map(|weight| self.signed(weight))),
            None => value.is_finite().then(|| Some(self.signed(value))),
        }
    }

    /// The weight of a number that was written as `text`.
    pub fn written(&self, line: u64, value: f64, text: &str) -> Parsed<Weight> {
        let overflows = value.is_infinite() && text.contains(|c: char| c.is_ascii_digit());
        if overflows {
            let cause = format!(
                "the weight '{}' is beyond the range of a 64-bit float",
                Shown(text)
            );
            return Err(Fault::at(line, cause));
        }
        if is_rounded(text, value) && self.number(value) == Some(Some(self.signed(value))) {
            self.rounded
                .get_or_init(|| Fault::at(line, rounding(text, value)));
        }
        self.number(value)
            .ok_or_else(|| Fault::at(line, not_finite(text)))
    }

    /// The weight in a cell of an edge list or a table.
    pub fn cell(&self, numbers: &mut Numbers, line: u64, cell: &str) -> Parsed<Weight> {
        if let Some(weight) = self.word(cell) {
            return Ok(weight);
        }
        if let Some(value) = numbers.read(line, cell)? {
            return self.written(line, value, cell);
        }
        let shown = Shown(cell);
        let cause = if cell.is_empty() {
            "the weight is missing; fill it in, or leave such rows out with --map '=skip'"
                .to_owned()
        } else if let Some(rank) = rank(cell) {
            format!(
                "'{shown}' is a rank, so less is better; give each rank its number, as in \
                 --map {}, and add --minimize --most-pairs",
                shell_word(&format!("{shown}={rank}"))
            )
        } else if cell.contains(char::is_numeric) && cell.matches(char::is_alphabetic).count() < 2 {
            format!("the weight '{shown}' is not a number; write it plainly, like -1234.5 or 2e-3")
        } else {
            let [weighed, skipped] =
                ["NUMBER", "skip"].map(|to| shell_word(&format!("{shown}={to}")));
            format!(
                "the weight '{shown}' is not a number; say what it means with \
                 --map {weighed} or --map {skipped}"
            )
        };
        Err(Fault::at(line, cause))
    }
}

/// The rank that a cell such as `2nd choice` states.
fn rank(cell: &str) -> Option<u32> {
    let (rank, rest) = Heading::rank(cell)?;
    (!rest.may_be_scored()).then_some(rank)
}

pub(crate) fn rounding(text: &str, value: f64) -> String {
    format!(
        "a 64-bit float cannot hold {}, so it was rounded to {value:.0}, and the answer is for \
         the rounded weights; subtract a common offset, or if it means no edge, skip it with --map",
        Shown(text)
    )
}

pub(crate) fn not_finite(text: &str) -> String {
    format!("the weight {text} is not a finite number; if it means no edge, give --map={text}=skip")
}
