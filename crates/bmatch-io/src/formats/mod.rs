//! Recognising the format of a file, and reading its graph.

mod dimacs;
mod edge_list;
mod header;
mod layout;
mod matrix_market;
pub(crate) mod npy;
mod plain_rows;
mod roster;
mod table;

use std::path::Path;

use bmatch::{MAX_EDGES, MAX_VERTICES, Side};

use crate::edges::Edges;
use crate::error::{Fault, Parsed};
use crate::names::Names;
use crate::numbers::Numbers;
use crate::options::{Decimal, Format, ProblemOptions};
use crate::rows::delimited::Delimited;
use crate::rows::{Rows, sheet};
use crate::source::{Kind, Source};
use crate::text::Lines;
use crate::weights::Weights;

/// What a reader found.
pub(crate) struct Graph {
    pub edges: Edges,
    pub names: [Names; 2],
    /// Phrases that say how the file was read.
    pub how: Vec<String>,
    pub warnings: Vec<Fault>,
}

pub(crate) fn read(source: Source, path: &Path, options: &ProblemOptions) -> Parsed<Graph> {
    let mut graph = match (source.kind, options.format) {
        (Kind::Npy, None | Some(Format::Npy)) => {
            refuse_unused(options, "a NumPy array", &[])?;
            npy::read_graph(source.bytes, options)?
        }
        (Kind::Zip, None | Some(Format::Xlsx | Format::Edges | Format::Table)) => {
            let used = ["columns", "header", "skip-lines", "decimal", "sheet"];
            refuse_unused(options, "a workbook", &used)?;
            read_workbook(source.bytes, options)?
        }
        (Kind::Text, Some(format @ (Format::Npy | Format::Xlsx)))
        | (Kind::Npy | Kind::Zip, Some(format)) => {
            let cause = format!("the file is not in the format '{format}'; try without --format");
            return Err(Fault::new(cause));
        }
        (Kind::Text, _) => read_text(Lines::new(source.bytes, options.encoding)?, path, options)?,
    };
    graph.how.extend(source.compression.map(str::to_owned));
    Ok(graph)
}

fn read_workbook(bytes: impl std::io::Read, options: &ProblemOptions) -> Parsed<Graph> {
    sheet::read(bytes, options, |rows, sheet| {
        let mut graph = read_rows(rows, options)?;
        graph.how.push(format!("sheet '{}'", sheet.name));
        if sheet.among_several {
            let cause = format!(
                "only the sheet '{}' was read; --sheet picks another",
                sheet.name
            );
            graph.warnings.push(Fault::new(cause));
        }
        Ok(graph)
    })
}

fn read_text(mut lines: Lines, path: &Path, options: &ProblemOptions) -> Parsed<Graph> {
    while lines.taken() < options.skip_lines && lines.next()?.is_some() {}
    let head = lines.ahead()?;
    let undirected = head.starts_with("% sym ");
    match options.format.or_else(|| recognise(head, path)) {
        Some(Format::MatrixMarket) => {
            refuse_unused(options, "a Matrix Market file", &["skip-lines"])?;
            return matrix_market::read(lines, options);
        }
        Some(Format::Dimacs) => {
            refuse_unused(options, "a DIMACS file", &["skip-lines"])?;
            return dimacs::read(lines, options);
        }
        _ => {}
    }
    let used = ["columns", "header", "skip-lines", "delimiter", "decimal"];
    refuse_unused(options, "a text file", &used)?;
    let mut text = Delimited::new(lines, options.delimiter)?;
    let mut graph = read_rows(Rows::new(&mut text)?, options)?;
    graph.how.insert(1, format!("{}-separated", text.delimiter));
    graph.how.extend(text.lines.encoding().map(str::to_owned));
    graph
        .warnings
        .extend(text.lines.doubt().into_iter().chain(text.doubt));
    if undirected {
        let cause =
            "this KONECT graph is not bipartite; each row was read as one pair, left then right";
        graph.warnings.push(Fault::at(1, cause));
    }
    Ok(graph)
}

/// Text formats with a grammar of their own. The extension counts too, so that a damaged file of
/// theirs is refused and not misread as an edge list.
fn recognise(head: &str, path: &Path) -> Option<Format> {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let name = name.trim_end_matches(".gz").trim_end_matches(".bz2");
    if matrix_market::starts(head) {
        Some(Format::MatrixMarket)
    } else if dimacs::starts(head) || name.ends_with(".asn") {
        Some(Format::Dimacs)
    } else {
        name.ends_with(".mtx").then_some(Format::MatrixMarket)
    }
}

fn read_rows(mut rows: Rows, options: &ProblemOptions) -> Parsed<Graph> {
    if rows.sample.is_empty() {
        return Err(Fault::new("the file holds no data"));
    }
    let weights = Weights::new(options);
    let mut numbers = Numbers::new(options.decimal, rows.delimiter);
    let is_weight = |cell: &str| weights.word(cell).is_some() || numbers.is_number(cell);
    let titles = layout::skip_titles(&mut rows, options, &is_weight);
    let mut graph = if layout::is_table(&rows, options, &is_weight)? {
        table::read(rows, options, &weights, &mut numbers)?
    } else {
        let columns = header::take(&mut rows.sample, options, &is_weight)?;
        edge_list::read(rows, columns, options, &weights, &mut numbers)?
    };
    graph.how.extend(titles);
    if numbers.mark() == Some(Decimal::Comma) {
        graph.how.push("decimal commas".to_owned());
    }
    graph.warnings.extend(numbers.finish()?);
    Ok(graph)
}

/// Refuses the layout options that were given and are not among those `used`.
fn refuse_unused(options: &ProblemOptions, file: &str, used: &[&str]) -> Parsed<()> {
    let given = [
        ("columns", options.columns.is_some()),
        ("header", options.header.is_some()),
        ("skip-lines", options.skip_lines > 0),
        ("delimiter", options.delimiter.is_some()),
        ("decimal", options.decimal.is_some()),
        ("sheet", options.sheet.is_some()),
    ];
    match given
        .iter()
        .find(|(name, given)| *given && !used.contains(name))
    {
        Some((name, _)) => Err(Fault::new(format!("--{name} does not apply to {file}"))),
        None => Ok(()),
    }
}

/// Checks the sizes that a header declares against the limits.
fn check_size(vertices: [u64; 2], edges: u64) -> Result<(), String> {
    let most = vertices[0].max(vertices[1]);
    if most > MAX_VERTICES as u64 {
        return Err(format!(
            "{most} vertices are declared, and the limit is {MAX_VERTICES} a side"
        ));
    }
    if edges > MAX_EDGES as u64 {
        return Err(format!(
            "{edges} entries are declared, and the limit is {MAX_EDGES} edges"
        ));
    }
    Ok(())
}

/// The most vertices on a side that are kept whether or not they have edges.
pub(crate) fn most_vertices(edges: usize) -> usize {
    (2 * edges).max(1 << 20)
}

/// Says so if fewer vertices were kept than declared.
pub(crate) fn left_out(side: Side, declared: usize, kept: usize) -> Option<String> {
    (kept < declared).then(|| format!("{} {side} vertices with no edges left out", declared - kept))
}

const NEEDS_ABS: &str = "the values are complex; give --abs to use their magnitudes as weights";
