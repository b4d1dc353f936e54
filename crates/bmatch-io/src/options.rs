//! How to read a file, and what to ask of its graph.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use bmatch::Side;

/// The problem options of `bmatch solve`. Whatever is `None` is detected or has its default.
///
/// Each field's type parses from the text of the flag with the same name.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ProblemOptions {
    /// The most pairs that each left vertex takes; 1 by default.
    pub b_left: Option<LoadSource>,
    /// The most pairs that each right vertex takes; 1 by default.
    pub b_right: Option<LoadSource>,
    /// The fewest pairs that each left vertex takes; 0 by default.
    pub min_left: Option<LoadSource>,
    /// The fewest pairs that each right vertex takes; 0 by default.
    pub min_right: Option<LoadSource>,
    /// Whether the weights are costs.
    pub minimize: bool,
    /// Whether to take each weight's magnitude.
    pub abs: bool,
    /// The layout of the file.
    pub format: Option<Format>,
    /// The columns of an edge list.
    pub columns: Option<Columns>,
    /// What a pair listed with different weights means; an error by default.
    pub duplicates: Option<Duplicates>,
    /// Weights for words.
    pub map: Option<WeightMap>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// The number of lines to pass over before the header or the data.
    pub skip_lines: u64,
    /// What separates cells.
    pub delimiter: Option<Delimiter>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The encoding of text with no byte-order mark, in capacity and minimum files too.
    pub encoding: Option<Encoding>,
    /// The name or number of a workbook's sheet.
    pub sheet: Option<String>,
}

impl ProblemOptions {
    /// A side's capacities and minimums.
    pub(crate) fn loads(&self, side: Side) -> [&Option<LoadSource>; 2] {
        match side {
            Side::Left => [&self.b_left, &self.min_left],
            Side::Right => [&self.b_right, &self.min_right],
        }
    }

    /// The capacity and minimum files that these options name.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [&self.b_left, &self.b_right, &self.min_left, &self.min_right]
            .into_iter()
            .filter_map(|source| match source {
                Some(LoadSource::File(path)) => Some(path.as_path()),
                _ => None,
            })
    }
}

/// Text that is not a value of the option it was given for.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{0}")]
pub struct OptionError(pub(crate) String);

/// An enum that parses from one word per variant, or from that word's aliases.
macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident = $word:literal $(| $alias:literal)*,)+
    }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)+
        }

        impl FromStr for $name {
            type Err = OptionError;

            fn from_str(text: &str) -> Result<Self, OptionError> {
                match text.to_ascii_lowercase().as_str() {
                    $($word $(| $alias)* => Ok(Self::$variant),)+
                    _ => Err(OptionError(format!("expected one of {}", [$($word),+].join(", ")))),
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(match self { $(Self::$variant => $word,)+ })
            }
        }
    };
}

keywords! {
    /// The layout of an input file. Compression and workbooks are recognised whatever it is.
    Format {
        /// One pair per row.
        Edges = "edges" | "edge-list" | "edgelist" | "csv" | "tsv" | "konect",
        /// A row per left vertex and a column per right vertex.
        Table = "table",
        /// Matrix Market.
        MatrixMarket = "mtx" | "matrix-market",
        /// A NumPy array.
        Npy = "npy",
        /// A DIMACS assignment problem.
        Dimacs = "asn" | "dimacs",
        /// An Excel workbook, holding either an edge list or a table.
        Xlsx = "xlsx",
    }
}

keywords! {
    /// The weight of a pair that is listed more than once.
    Duplicates {
        /// The largest.
        Max = "max",
        /// The smallest.
        Min = "min",
        /// The sum, equal weights included.
        Sum = "sum",
        /// The last in the file.
        Last = "last",
    }
}

keywords! {
    /// What separates the cells of a row.
    Delimiter {
        /// A tab.
        Tab = "tab" | "\t" | "\\t",
        /// `;`
        Semicolon = "semicolon" | ";",
        /// `,`
        Comma = "comma" | ",",
        /// `|`
        Pipe = "pipe" | "|",
        /// Any run of spaces and tabs.
        Space = "space" | " ",
    }
}

keywords! {
    /// The decimal mark. The other mark may then group thousands.
    Decimal {
        /// `1,234.5`
        Point = "point" | ".",
        /// `1.234,5`
        Comma = "comma" | ",",
    }
}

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
    /// `label,value` rows, or bare values in vertex order.
    File(PathBuf),
}

impl FromStr for LoadSource {
    type Err = OptionError;

    /// Text that reads as a number is one; `./3` names a file.
    fn from_str(text: &str) -> Result<Self, OptionError> {
        match text.parse::<f64>() {
            Err(_) => Ok(Self::File(text.into())),
            Ok(number) => whole_load(number)
                .map(Self::Number)
                .ok_or_else(|| OptionError("expected a whole number, 0 or more".into())),
        }
    }
}

/// A number as a load. No degree reaches `u32::MAX`, so anything larger means the same.
pub(crate) fn whole_load(number: f64) -> Option<u32> {
    (number >= 0.0 && number.trunc() == number).then_some(number as u32)
}

/// `LEFT,RIGHT` or `LEFT,RIGHT,WEIGHT`, each a column's name or its number from 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Columns(pub(crate) Vec<String>);

impl FromStr for Columns {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let names: Vec<String> = text.split(',').map(|name| name.trim().to_owned()).collect();
        if !matches!(names.len(), 2 | 3) || names.iter().any(|name| name.is_empty()) {
            let expected = "expected LEFT,RIGHT,WEIGHT or LEFT,RIGHT, as names or numbers from 1";
            return Err(OptionError(expected.into()));
        }
        Ok(Self(names))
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
