//! Whether an edge list has a header, and which of its columns to read.

use std::collections::VecDeque;

use super::layout::IsWeight;
use crate::error::{Fault, Parsed, Shown, list};
use crate::options::ProblemOptions;
use crate::rows::Row;

const WEIGHT_NAMES: [&str; 17] = [
    "weight",
    "w",
    "score",
    "cost",
    "value",
    "rating",
    "affinity",
    "similarity",
    "bid",
    "utility",
    "profit",
    "distance",
    "preference",
    "price",
    "count",
    "benefit",
    "val",
];

const VERTEX_NAMES: [&str; 33] = [
    "left",
    "right",
    "row",
    "column",
    "col",
    "source",
    "target",
    "src",
    "dst",
    "from",
    "to",
    "u",
    "v",
    "i",
    "j",
    "reviewer",
    "paper",
    "submission",
    "bidder",
    "object",
    "user",
    "item",
    "movie",
    "worker",
    "task",
    "job",
    "agent",
    "student",
    "project",
    "course",
    "mentor",
    "product",
    "node",
];

/// What people and spreadsheets write in place of a number. No column is called so.
const MISSING: [&str; 7] = ["n/a", "na", "null", "none", "-", "?", "missing"];

/// Whether a heading is one of `names`, in any case, with or without a plural or a suffix for "id".
fn is_one_of(heading: &str, names: &[&str]) -> bool {
    let heading = heading.to_lowercase();
    let stem = heading
        .strip_suffix("id")
        .or(heading.strip_suffix('s'))
        .unwrap_or(&heading);
    names.contains(&heading.as_str()) || names.contains(&stem.trim_end_matches([' ', '_', '-']))
}

/// Whether a heading announces weights. A lone `w` may as well be a label.
pub(super) fn is_weight_name(heading: &str) -> bool {
    heading.len() > 1 && is_one_of(heading, &WEIGHT_NAMES)
}

/// Whether a row reads as the header of an edge list.
pub(super) fn names_edge_columns(row: &Row) -> bool {
    let names_vertices = |column| is_one_of(row.get(column), &VERTEX_NAMES);
    row.cells().skip(1).take(4).any(is_weight_name) || (names_vertices(0) && names_vertices(1))
}

/// The columns of an edge list, counted from 0.
pub(super) struct EdgeColumns {
    pub left: usize,
    pub right: usize,
    pub weight: Option<usize>,
    /// The width of the first row, unless the user chose the columns.
    pub width: Option<usize>,
    pub description: String,
    pub doubt: Option<Fault>,
    /// The line of the first row, if it was judged not to be a header.
    pub headless: Option<u64>,
}

/// Chooses the columns, and removes the header from the sample if there is one.
pub(super) fn take(
    sample: &mut VecDeque<Row>,
    options: &ProblemOptions,
    is_weight: IsWeight,
) -> Parsed<EdgeColumns> {
    let first = &sample[0];
    let (chosen, by_name) = match &options.columns {
        Some(columns) => look_up(&columns.0, first, options.header != Some(false))?,
        None => (default_columns(sample, options)?, false),
    };
    let (left, right, weight) = (chosen[0], chosen[1], chosen.get(2).copied());
    if left == right || weight.is_some_and(|weight| weight == left || weight == right) {
        return Err(Fault::new("--columns names one column twice"));
    }
    if weight.is_none() && options.map.is_some() {
        return Err(Fault::new(
            "--map does not apply: there is no column of weights",
        ));
    }
    let judged = match weight {
        _ if by_name => Some(true),
        Some(weight) if is_weight(first.get(weight)) => Some(false),
        Some(weight) => Some(heads_weights(sample, [left, right], weight)),
        None => heads_labels(sample, [left, right], is_weight),
    };
    let has_header = options.header.or(judged);
    let doubt = has_header.is_none().then(|| {
        Fault::at(
            first.line,
            "this row was read as a pair; if it is a header, give --header yes",
        )
    });
    let name = |&column: &usize| match has_header {
        Some(true) => Shown(first.get(column)).to_string(),
        _ => format!("column {}", column + 1),
    };
    let names: Vec<String> = chosen.iter().map(name).collect();
    let weight_name = names.get(2).map_or("1", String::as_str);
    let description = format!(
        "left = {}, right = {}, weight = {weight_name}",
        names[0], names[1]
    );
    let width = options.columns.is_none().then(|| first.width());
    let headless = (options.header.is_none() && has_header != Some(true)).then_some(first.line);
    if has_header == Some(true) {
        sample.pop_front();
    }
    Ok(EdgeColumns {
        left,
        right,
        weight,
        width,
        description,
        doubt,
        headless,
    })
}

/// The columns that the user named or numbered, and whether any was named.
fn look_up(wanted: &[String], first: &Row, may_be_header: bool) -> Parsed<(Vec<usize>, bool)> {
    let (mut columns, mut by_name) = (Vec::new(), false);
    for name in wanted {
        if let Ok(number) = name.parse::<usize>() {
            columns.push(
                number
                    .checked_sub(1)
                    .ok_or(Fault::new("--columns counts from 1"))?,
            );
            continue;
        }
        let headed = |same: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..first.width())
                .filter(|&c| may_be_header && same(first.get(c)))
                .collect()
        };
        let mut found = headed(&|cell| cell == name);
        if found.is_empty() {
            found = headed(&|cell| cell.to_lowercase() == name.to_lowercase());
        }
        let cause = match found[..] {
            [column] => {
                columns.push(column);
                by_name = true;
                continue;
            }
            [] => {
                let known = list(first.cells().map(Shown), first.width());
                format!("no column is headed '{name}'; the first row has {known}")
            }
            _ => format!("several columns are headed '{name}'; give --columns its number"),
        };
        return Err(Fault::at(first.line, cause));
    }
    Ok((columns, by_name))
}

/// The first three columns, unless the header plainly says otherwise.
fn default_columns(sample: &VecDeque<Row>, options: &ProblemOptions) -> Parsed<Vec<usize>> {
    let first = &sample[0];
    let width = sample.iter().map(Row::width).max().unwrap_or(0);
    if width < 2 {
        let cause = "there is only one column, and a pair needs two labels; \
                     if that is wrong, give --delimiter";
        return Err(Fault::at(first.line, cause));
    }
    // Columns that are empty throughout, or hold the row numbers of a data frame.
    let unnamed = first.cells().take_while(|cell| cell.is_empty()).count();
    let is_margin = sample
        .iter()
        .all(|row| (0..unnamed).all(|c| row.get(c).is_empty()));
    let start = if first.filled() >= 3
        || is_margin && !first.cells().any(|c| is_one_of(c, &WEIGHT_NAMES))
    {
        unnamed
    } else {
        0
    };
    let columns: Vec<usize> = (start..width.max(start + 2)).take(3).collect();
    if options.header == Some(false) {
        return Ok(columns);
    }
    let headed = |name: &str| {
        first
            .cells()
            .position(|cell| cell.eq_ignore_ascii_case(name))
    };
    if let (Some(left), Some(right), Some(weight)) =
        (headed("left"), headed("right"), headed("weight"))
    {
        return Ok(vec![left, right, weight]);
    }
    let all_words = first.cells().all(|cell| cell.parse::<f64>().is_err());
    match first.cells().position(is_weight_name) {
        Some(column) if all_words && !is_one_of(first.get(start + 2), &WEIGHT_NAMES) => {
            let cause = format!(
                "'{}' looks like the weight, but is not the third of three columns; \
                 say which to read with --columns LEFT,RIGHT,WEIGHT (the header has {})",
                first.get(column),
                list(first.cells().map(Shown), first.width()),
            );
            Err(Fault::at(first.line, cause))
        }
        _ => Ok(columns),
    }
}

fn recurs(sample: &VecDeque<Row>, column: usize) -> bool {
    sample
        .range(1..)
        .any(|row| row.get(column) == sample[0].get(column))
}

/// Whether a column opens with numbers, or with labels such as `R1` and `R2`.
fn starts_series(sample: &VecDeque<Row>, column: usize) -> bool {
    let stem = |row: usize| {
        let label = sample.get(row)?.get(column);
        Some(label.trim_end_matches(|c: char| c.is_ascii_digit())).filter(|&stem| stem != label)
    };
    stem(0).is_some_and(|first| first.is_empty() || stem(1) == Some(first))
}

/// Whether a first row with no weight is a header, and not a pair with a faulty weight.
fn heads_weights(sample: &VecDeque<Row>, labels: [usize; 2], weight: usize) -> bool {
    let cell = sample[0].get(weight);
    let broken_number = cell.starts_with(|c: char| c.is_numeric() || "#(-\u{2212}".contains(c));
    is_one_of(cell, &WEIGHT_NAMES)
        || !(cell.is_empty()
            || broken_number
            || is_one_of(cell, &MISSING)
            || recurs(sample, weight)
            || labels
                .iter()
                .any(|&c| recurs(sample, c) || starts_series(sample, c)))
}

/// Whether the first row of a list with no weights is a header, where that can be told.
fn heads_labels(sample: &VecDeque<Row>, labels: [usize; 2], is_weight: IsWeight) -> Option<bool> {
    let first = &sample[0];
    let has_digit = |row: &Row, column| row.get(column).contains(|c: char| c.is_ascii_digit());
    let stands_out = |&column: &usize| {
        let all_below =
            |test: &dyn Fn(&Row) -> bool| sample.len() > 1 && sample.range(1..).all(test);
        (!has_digit(first, column) && all_below(&|row| has_digit(row, column)))
            || (!is_weight(first.get(column)) && all_below(&|row| is_weight(row.get(column))))
    };
    if labels.iter().any(|&column| recurs(sample, column)) {
        Some(false)
    } else if labels
        .iter()
        .all(|&c| is_one_of(first.get(c), &VERTEX_NAMES))
        || labels.iter().any(stands_out)
    {
        Some(true)
    } else {
        labels
            .iter()
            .any(|&column| has_digit(first, column))
            .then_some(false)
    }
}
