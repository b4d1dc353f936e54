//! The values of options that are not keywords: encodings, loads, shares and weights for words.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use unicode_normalization::UnicodeNormalization;

/// Text that is not a value of the option it was given for.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{0}")]
pub struct OptionError(pub(crate) String);

/// A text encoding, parsed from a name such as `windows-1251`, `gbk` or `shift_jis`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let label = match text.to_ascii_lowercase().as_str() {
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            _ => text,
        };
        let known = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        known.map(Self).ok_or_else(|| {
            OptionError("expected an encoding such as utf-8, windows-1251, gbk or shift_jis".into())
        })
    }
}

/// Capacities or minimums for one side.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadSource {
    /// The same for every vertex.
    Number(u32),
    /// A value for each label, or bare values in vertex order. Unless a file has the whole name,
    /// `FILE:COLUMN` and `FILE:SHEET:COLUMN` say which column holds the values.
    File(PathBuf),
}

impl FromStr for LoadSource {
    type Err = OptionError;

    /// Text that reads as a number is one; `./3` names a file. `any` is the largest number, unless
    /// a file has that name.
    fn from_str(text: &str) -> Result<Self, OptionError> {
        match text.parse::<f64>() {
            Err(_) if is_any(text) && !Path::new(text).is_file() => Ok(Self::Number(u32::MAX)),
            Err(_) => Ok(Self::File(text.into())),
            Ok(number) => whole_load(number)
                .map(Self::Number)
                .ok_or_else(|| OptionError("expected a whole number, 0 or more".into())),
        }
    }
}

/// Whether text stands for no limit.
pub(crate) fn is_any(text: &str) -> bool {
    text.eq_ignore_ascii_case("any")
}

/// A number as a load. Anything from `u32::MAX` up is that, which no answer may reach.
pub(crate) fn whole_load(number: f64) -> Option<u32> {
    (number >= 0.0 && number.trunc() == number).then_some(number as u32)
}

/// The fewest partners that each vertex has from one group, as in `senior=1`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct GroupShare {
    pub(crate) group: String,
    pub(crate) least: u32,
}

impl FromStr for GroupShare {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let share = text.rsplit_once('=').and_then(|(group, least)| {
            let (group, least) = (group.trim().nfc().collect(), least.trim().parse().ok()?);
            Some(Self { group, least })
        });
        share.ok_or_else(|| OptionError("expected GROUP=N, with a whole number for N".into()))
    }
}

/// Weights for words, as in `yes=2,maybe=1,conflict=skip`. Letter case does not matter.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct WeightMap(pub(crate) Vec<(String, Option<f64>)>);

impl FromStr for WeightMap {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let mut entries: Vec<(String, Option<f64>)> = Vec::new();
        for entry in text.split(',') {
            let malformed = || OptionError(format!("'{entry}' is not WORD=NUMBER or WORD=skip"));
            let (word, value) = entry.rsplit_once('=').ok_or_else(malformed)?;
            let weight = match value.trim().parse::<f64>() {
                Ok(weight) if weight.is_finite() => Some(weight),
                _ if value.trim().eq_ignore_ascii_case("skip") => None,
                _ => return Err(malformed()),
            };
            let word = word.trim().to_lowercase();
            if entries.iter().any(|(known, _)| *known == word) {
                return Err(OptionError(format!("'{word}' is given twice")));
            }
            entries.push((word, weight));
        }
        Ok(Self(entries))
    }
}
