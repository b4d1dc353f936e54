//! A table as booktabs files, each of which fits a page: in one column if it can, or across two.

use std::collections::BTreeSet;

use super::latex::{can_set, escape, paragraph, pieces};
use crate::analysis::exhibit::{Cell, Table};
use crate::analysis::number::unbroken;

pub(super) const SIGNATURE: &str = "% Written by `bmatch report --export`; edits will be lost.";

// Lengths are in TeX's points, for text of 8 points.
const FONT: &str = "\\fontsize{8}{9.5}\\selectfont";
/// On each side of a cell, but for the table's outer edges.
const PADDING: f64 = 3.0;
/// What a page holds under a caption.
const MOST_LINES: usize = 52;
/// The text of a cell is cut here, so that one row always fits a page.
const LONGEST_CELL: usize = 400;
/// A setting of more characters may be broken across lines.
const LONGEST_SETTING: usize = 20;
/// No page has more room than this for two columns.
const WIDEST_PAGE: f64 = 520.0;
/// How much wider a word is in bold.
const BOLD_WIDTH: f64 = 1.12;

/// The words to set in bold, each by its row, its column and its place in the cell.
pub(super) type Bold = BTreeSet<(usize, usize, usize)>;

pub(super) struct Tabular {
    pub(super) source: String,
    /// Whether it needs both columns of the page.
    pub(super) is_wide: bool,
}

/// A generous estimate for Computer Modern, which is wider than Times and Libertine.
fn width(text: &str) -> f64 {
    let em = |c| match c {
        ' ' | '\u{a0}' | ',' | '.' | ':' | ';' | 'i' | 'j' | 'l' | '\'' => 0.34,
        'f' | 'r' | 's' | 't' | '(' | ')' | '-' => 0.43,
        'm' | 'M' | 'W' | '%' => 0.95,
        'A'..='Z' | 'w' | '=' | '+' | '−' | '×' | '&' | '<' | '>' => 0.83,
        _ if !c.is_ascii() && !can_set(c) => 5.5,
        _ => 0.56,
    };
    8.0 * text.chars().map(em).sum::<f64>()
}

/// Keeps each short setting, such as `edges = 300`, on one line.
fn tied(text: &str) -> String {
    let part = |part: &str| match part.chars().count() <= LONGEST_SETTING {
        true => part.replace(" = ", "\u{a0}=\u{a0}"),
        false => part.to_owned(),
    };
    Vec::from_iter(text.split(", ").map(part)).join(", ")
}

fn plain(cell: &Cell) -> String {
    let text = match cell {
        Cell::Text(text) | Cell::Link { text, .. } => tied(text),
        Cell::Number(_, text) => unbroken(text),
        Cell::Verdict(ruling) => ruling.to_string(),
    };
    match text.char_indices().nth(LONGEST_CELL) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn lines(text: &str, room: f64) -> usize {
    let (mut lines, mut used) = (1, 0.0);
    for piece in text.split(' ').flat_map(pieces) {
        if used > 0.0 && used + width(&piece) > room {
            (lines, used) = (lines + 1, 0.0);
        }
        used += width(&piece) + width(" ");
    }
    lines
}

#[derive(Clone)]
struct Column {
    /// The heading first.
    cells: Vec<String>,
    /// The bold words, each by its cell and its place there.
    bold: BTreeSet<(usize, usize)>,
    /// What its width must be multiplied by to hold them.
    stretch: f64,
    is_numeric: bool,
    /// The width of its longest word, and that at which no cell but the heading wraps.
    least: f64,
    natural: f64,
}

impl Column {
    fn new(table: &Table, at: usize, bold: &Bold) -> Self {
        let bold = BTreeSet::from_iter(
            bold.iter()
                .filter(|it| it.1 == at)
                .map(|it| (it.0 + 1, it.2)),
        );
        let stretch = if bold.is_empty() { 1.0 } else { BOLD_WIDTH };
        let width = |text: &str| stretch * width(text);
        let body = table.rows.iter().map(|row| plain(&row[at]));
        let cells = Vec::from_iter([tied(&table.header[at])].into_iter().chain(body));
        let words = cells
            .iter()
            .flat_map(|cell| cell.split(' ').flat_map(pieces));
        let least = words.map(|word| width(&word)).fold(4.0, f64::max);
        let natural = cells[1..].iter().map(|it| width(it)).fold(least, f64::max);
        let is_numeric = table.is_numeric(at);
        Self {
            cells,
            bold,
            stretch,
            is_numeric,
            // A name is hard to read at a word to a line.
            least: least.max(if is_numeric { 0.0 } else { natural.min(60.0) }),
            natural,
        }
    }
}

fn total(columns: &[Column], each: impl Fn(&Column) -> f64) -> f64 {
    let padded = columns.iter().map(|column| each(column) + 2.0 * PADDING);
    padded.sum::<f64>() - 2.0 * PADDING
}

/// Groups of columns that fit the room. Each repeats the leading columns that name the rows.
fn groups(columns: Vec<Column>, room: f64) -> Vec<Vec<Column>> {
    let keys = columns.iter().take(2).take_while(|it| !it.is_numeric);
    let keys = keys.count().max(1);
    let mut groups = vec![columns[..keys].to_vec()];
    for column in &columns[keys..] {
        let last = groups.len() - 1;
        let needed = total(&groups[last], |it| it.least) + 2.0 * PADDING + column.least;
        if groups[last].len() > keys && needed > room {
            groups.push(columns[..keys].to_vec());
        }
        let last = groups.len() - 1;
        groups[last].push(column.clone());
    }
    groups
}

/// Each column gets its least width, and the same share of the rest that it would like.
fn widths(columns: &[Column], room: f64) -> Vec<f64> {
    let (least, natural) = (
        total(columns, |it| it.least),
        total(columns, |it| it.natural),
    );
    let share = ((room - least) / (natural - least).max(1.0)).clamp(0.0, 1.0);
    let width = |it: &Column| it.least + share * (it.natural - it.least);
    columns.iter().map(width).collect()
}

/// One file, or several if the table is too long or too wide. `column` is in TeX's points.
pub(super) fn tabulars(
    table: &Table,
    bold: &Bold,
    column: f64,
    missing: &mut BTreeSet<char>,
) -> Vec<Tabular> {
    let columns = Vec::from_iter((0..table.header.len()).map(|at| Column::new(table, at, bold)));
    let comfortable = total(&columns, |it| it.least.max(0.6 * it.natural));
    // A column of over half a page is the page of a one-column paper.
    let is_wide = comfortable > column && 2.0 * column <= WIDEST_PAGE;
    let room = if is_wide { 2.0 * column } else { column };
    let mut files = Vec::new();
    for columns in groups(columns, room) {
        let widths = widths(&columns, room);
        let height = |row: usize| {
            let cells = columns.iter().zip(&widths);
            let heights =
                cells.map(|(column, &room)| lines(&column.cells[row], room / column.stretch));
            heights.max().unwrap_or(1)
        };
        let (mut pages, mut used) = (Vec::<Vec<usize>>::new(), usize::MAX);
        for row in 1..=table.rows.len() {
            if used.saturating_add(height(row)) > MOST_LINES {
                pages.push(Vec::new());
                used = height(0);
            }
            used += height(row);
            pages.last_mut().into_iter().for_each(|rows| rows.push(row));
        }
        files.extend(pages.iter().map(|rows| Tabular {
            source: source(&columns, &widths, rows, is_wide, missing),
            is_wide,
        }));
    }
    files
}

fn source(
    columns: &[Column],
    widths: &[f64],
    rows: &[usize],
    is_wide: bool,
    missing: &mut BTreeSet<char>,
) -> String {
    let mut row = |at: usize| {
        let cell = |(column, &room): (&Column, &f64)| {
            let text = &column.cells[at];
            let fits = column.stretch * width(text) <= room;
            let set = if fits { escape } else { paragraph };
            let word = |(place, word)| match column.bold.contains(&(at, place)) {
                true => format!("\\textbf{{{}}}", set(word, missing)),
                false => set(word, missing),
            };
            let text = Vec::from_iter(text.split(' ').enumerate().map(word)).join(" ");
            if fits {
                return text;
            }
            let side = if column.is_numeric { "left" } else { "right" };
            let edge = if at == 0 { 'b' } else { 't' };
            format!("\\parbox[{edge}]{{{room:.1}pt}}{{\\ragged{side}\\strut {text}\\strut}}")
        };
        Vec::from_iter(columns.iter().zip(widths).map(cell)).join(" & ") + " \\\\\n"
    };
    let header = row(0);
    let body: String = rows.iter().map(|&at| row(at)).collect();
    let alignment = |column: &Column| if column.is_numeric { 'r' } else { 'l' };
    let alignment: String = columns.iter().map(alignment).collect();
    let float = if is_wide { "table*" } else { "table" };
    format!(
        "{SIGNATURE}\n% Needs the booktabs package. It fits a {float} environment.\n\
         {{{FONT}\\setlength{{\\tabcolsep}}{{{PADDING}pt}}%\n\
         \\begin{{tabular}}{{@{{}}{alignment}@{{}}}}\n\\toprule\n{header}\\midrule\n{body}\\bottomrule\n\
         \\end{{tabular}}}}\n"
    )
}
