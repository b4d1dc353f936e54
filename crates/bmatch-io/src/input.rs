//! The main input, and what the user has asked of it.

use std::path::Path;

use crate::dense::{Cells, Filling, Shape};
use crate::edges::Edges;
use crate::error::{is_stdin, shell_word};
use crate::options::ProblemOptions;
use crate::weights::Weights;

pub(crate) struct Input<'a> {
    pub path: &'a Path,
    pub options: &'a ProblemOptions,
    pub weights: Weights,
    /// The rows and columns of this same file that other options read, in lower case.
    claimed: Vec<String>,
}

impl<'a> Input<'a> {
    pub fn new(path: &'a Path, options: &'a ProblemOptions) -> Self {
        let parts = options.selectors().filter_map(|selector| {
            let is_same = same_file::is_same_file(selector.path, path).unwrap_or(false);
            let part = selector.part.filter(|_| is_same)?.split('=').next()?;
            let (sheet, column) = part
                .split_once(':')
                .map_or((None, part), |(sheet, column)| (Some(sheet), column));
            // A number may well be that of a column on another sheet.
            let is_here = sheet == options.sheet.as_deref() || column.parse::<usize>().is_err();
            (is_here && !column.is_empty()).then(|| column.to_lowercase())
        });
        Self {
            path,
            options,
            weights: Weights::new(options),
            claimed: parts.collect(),
        }
    }

    /// An empty list of edges, which notes skipped pairs if they are needed.
    pub fn edges(&self) -> Edges {
        Edges {
            skipped: self.notes_skipped().then(Default::default),
            ..Edges::default()
        }
    }

    /// Skipped pairs are told from unlisted ones for `--missing`, and for the advice to give it when
    /// a minimum cannot be met.
    pub fn notes_skipped(&self) -> bool {
        let options = self.options;
        let minimums = [
            &options.min_left,
            &options.min_right,
            &options.group_min_left,
            &options.group_min_right,
        ];
        let has_shares =
            !options.from_group_left.is_empty() || !options.from_group_right.is_empty();
        options.missing.is_some() || has_shares || minimums.iter().any(|minimum| minimum.is_some())
    }

    /// As [`Self::edges`], for a file that gives every pair in order. `fits_single` says that its
    /// values are all 32-bit floats.
    pub fn matrix(&self, shape: Shape, fits_single: bool) -> Edges {
        let cells = match fits_single && self.weights.fit_single() {
            true => Cells::Single(Vec::new()),
            false => Cells::Double(Vec::new()),
        };
        let cells = self
            .takes_matrix(shape)
            .then(|| Filling::new(shape, cells, self.options.minimize));
        Edges {
            cells,
            ..self.edges()
        }
    }

    /// `--missing` needs a list of edges, to tell the skipped pairs from those of added vertices.
    pub fn takes_matrix(&self, shape: Shape) -> bool {
        self.options.missing.is_none() && shape.cells() > 0
    }

    /// Whether an option such as `--b-left FILE:slots` reads the row or column with this label.
    pub fn is_claimed(&self, label: &str) -> bool {
        !self.claimed.is_empty()
            && label.parse::<usize>().is_err()
            && self.claimed.contains(&label.to_lowercase())
    }

    /// Whether such an option reads this column, counted from 0, by its heading or its number.
    pub fn claims_column(&self, column: usize, heading: &str) -> bool {
        self.is_claimed(heading)
            || self
                .claimed
                .iter()
                .any(|claim| claim.parse() == Ok(column + 1))
    }

    /// `FILE:COLUMN` for a suggested option.
    pub fn selector(&self, column: &str) -> String {
        let file = if is_stdin(self.path) {
            "FILE".into()
        } else {
            self.path.to_string_lossy()
        };
        let sheet = self.options.sheet.as_ref().map(|sheet| format!("{sheet}:"));
        shell_word(&format!("{file}:{}{column}", sheet.unwrap_or_default()))
    }
}
