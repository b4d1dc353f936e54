//! `--columns`, and finding a column by its heading or its number.

use std::str::FromStr;

use super::values::OptionError;
use crate::error::{Shown, list_up_to};

/// Columns by heading or by number from 1, with commas between them.
///
/// For an edge list they are `LEFT,RIGHT` or `LEFT,RIGHT,WEIGHT`. For a table or ranked choices
/// they are the column of labels, or 0 to number the rows, and then those to read, where `B..F` is
/// a range. A heading with a comma goes in double quotes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Columns(pub(crate) Vec<String>);

impl FromStr for Columns {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let mut quoted = false;
        let has_quotes = text.starts_with('"') || text.contains(",\"") || text.contains("..\"");
        let names = text.split(|c| {
            quoted ^= has_quotes && c == '"';
            c == ',' && !quoted
        });
        let names: Vec<String> = names.map(|name| name.trim().to_owned()).collect();
        if names.len() < 2 || names.iter().any(|name| name.is_empty()) {
            let expected =
                "expected LEFT,RIGHT[,WEIGHT] or LABEL,A,B..F, as names or numbers from 1";
            return Err(OptionError(expected.into()));
        }
        Ok(Self(names))
    }
}

impl Columns {
    /// Whether any column is given by its heading.
    pub(crate) fn by_name(&self) -> bool {
        let mut ends = self.0.iter().flat_map(|name| name.split(".."));
        ends.any(|end| !end.is_empty() && end.trim().parse::<usize>().is_err())
    }

    /// Whether these can be the columns of an edge list with this header.
    pub(crate) fn fit_edges(&self, header: &[&str]) -> bool {
        self.0.len() <= 3 && self.0.iter().all(|name| range(name, header).is_none())
    }

    /// The columns of an edge list, counted from 0.
    pub(crate) fn of_edges(&self, header: &[&str]) -> Result<Vec<usize>, String> {
        if !self.fit_edges(header) {
            return Err("a list of pairs has the columns LEFT,RIGHT,WEIGHT or LEFT,RIGHT".into());
        }
        let columns = self.0.iter().map(|name| find_column(name, header));
        distinct(columns.collect::<Result<_, _>>()?)
    }

    /// The columns of a file of chosen pairs, where a fourth has the amounts.
    pub(crate) fn of_pairs(&self, header: &[&str]) -> Result<Vec<usize>, String> {
        if self.0.len() > 4 {
            return Err("the columns are LEFT,RIGHT[,WEIGHT[,AMOUNT]]".into());
        }
        let columns = self.0.iter().map(|name| find_column(name, header));
        distinct(columns.collect::<Result<_, _>>()?)
    }

    /// The column of labels, unless the rows are to be numbered, and the columns to read.
    pub(crate) fn of_grid(
        &self,
        header: &[&str],
        width: usize,
    ) -> Result<(Option<usize>, Vec<usize>), String> {
        let find = |name: &str| match find_column(name, header)? {
            column if column < width => Ok(column),
            _ => Err(format!(
                "there is no column {name}; the first rows have {width}"
            )),
        };
        let label = (self.0[0] != "0").then(|| find(&self.0[0])).transpose()?;
        let mut columns = Vec::from_iter(label);
        for name in &self.0[1..] {
            let (first, last) = match range(name, header) {
                Some((first, "")) => (find(first)?, width - 1),
                Some((first, last)) => (find(first)?, find(last)?),
                None => (find(name)?, find(name)?),
            };
            if last < first {
                return Err(format!("the columns '{name}' run backwards"));
            }
            columns.extend(first..=last);
        }
        Ok((label, distinct(columns)?.split_off(label.iter().len())))
    }
}

/// The ends of `A..B`, unless that is itself a heading.
fn range<'n>(name: &'n str, header: &[&str]) -> Option<(&'n str, &'n str)> {
    let (first, last) = name
        .split_once("..")
        .filter(|_| headed(name, header).is_empty())?;
    Some((first.trim(), last.trim()))
}

fn distinct(columns: Vec<usize>) -> Result<Vec<usize>, String> {
    let mut seen = hashbrown::HashSet::new();
    match columns.iter().all(|&column| seen.insert(column)) {
        true => Ok(columns),
        false => Err("one column is named twice".to_owned()),
    }
}

/// The columns with exactly this heading, or else with it in any case, quotes and `#` apart.
fn headed(name: &str, header: &[&str]) -> Vec<usize> {
    let loose = |text: &str| {
        text.trim_matches('"')
            .trim_start_matches(['#', ' '])
            .to_lowercase()
    };
    let all = |same: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..header.len()).filter(|&c| same(header[c])))
    };
    let (exact, loose_name) = (all(&|cell| cell == name), loose(name));
    match exact.is_empty() {
        true => all(&|cell| loose(cell) == loose_name),
        false => exact,
    }
}

/// A column, counted from 0, by its heading or by its number from 1.
pub(crate) fn find_column(name: &str, header: &[&str]) -> Result<usize, String> {
    if let Ok(number) = name.parse::<usize>() {
        return number
            .checked_sub(1)
            .ok_or_else(|| "columns count from 1".to_owned());
    }
    match headed(name, header)[..] {
        [column] => Ok(column),
        [] if header.is_empty() => Err(format!("no column is headed '{name}'; there is no header")),
        [] => {
            let known = list_up_to(30, header.iter().map(|cell| Shown(cell)), header.len());
            Err(format!(
                "no column is headed '{name}'; the first row has {known}"
            ))
        }
        _ => Err(format!(
            "several columns are headed '{name}'; give the number of one"
        )),
    }
}

/// What to call a column in a suggested option: its heading if that is short and plain, or its number.
pub(crate) fn column_name(column: usize, header: &[&str]) -> String {
    let is_plain = |name: &&&str| {
        (1..=32).contains(&name.len())
            && name.starts_with(char::is_alphabetic)
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || " _-".contains(c))
            && headed(name, header) == [column]
    };
    (header.get(column).filter(is_plain))
        .map_or_else(|| (column + 1).to_string(), |name| (*name).to_owned())
}
