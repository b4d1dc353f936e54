//! Recognising the format of a file, and reading its graph.

mod archive;
mod ballots;
mod dimacs;
mod edge_list;
mod header;
mod matrix_market;
pub(crate) mod npy;
mod plain_rows;
mod preflib;
mod ranks;
mod recognise;
mod roster;
mod sized;
mod table;

use crate::error::{Fault, Parsed};
use crate::graph::Graph;
use crate::headings::Heading;
use crate::input::Input;
use crate::layout::{self, Plan};
use crate::numbers::Numbers;
use crate::options::{Decimal, Format, ProblemOptions};
use crate::rows::{Delimited, Rows, Workbook};
use crate::source::{Kind, Source};
use crate::text::Lines;
use header::Header;

pub(crate) fn read(source: Source, input: &Input) -> Parsed<Graph> {
    let options = input.options;
    let mut graph = match (source.kind, options.format) {
        (Kind::Npy, None | Some(Format::Npy)) => {
            refuse_unused(options, "a NumPy array", &[])?;
            npy::read_graph(source.bytes, input)?
        }
        (Kind::Tar, None | Some(Format::MatrixMarket)) => {
            refuse_unused(options, "an archive", &[])?;
            archive::read(source.bytes, input)?
        }
        (
            Kind::Zip,
            None
            | Some(Format::Xlsx | Format::Edges | Format::Table | Format::Ranks | Format::OrLibrary),
        ) => {
            let used = ["columns", "header", "skip-lines", "decimal", "sheet"];
            refuse_unused(options, "a workbook", &used)?;
            read_workbook(Workbook::open(source.bytes)?, input)?
        }
        (Kind::Text, Some(format @ (Format::Npy | Format::Xlsx)))
        | (Kind::Npy | Kind::Zip | Kind::Tar, Some(format)) => {
            let cause = format!("the file is not in the format '{format}'; try without --format");
            return Err(Fault::new(cause));
        }
        (Kind::Text, _) => read_text(Lines::new(source.bytes, options.encoding)?, input)?,
    };
    graph.words = input.weights.spelled();
    graph.how.extend(source.compression.map(str::to_owned));
    graph.warnings.extend(input.weights.rounded.get().cloned());
    let warning = maximises_costs(&graph, input);
    graph.warnings.extend(warning);
    Ok(graph)
}

/// Warns if the file speaks of costs, and nothing that the user gave shows that they know.
fn maximises_costs(graph: &Graph, input: &Input) -> Option<Fault> {
    let options = input.options;
    let are_ranks = input.weights.rises_with_rank();
    let is_meant = input.weights.reweighs() && !are_ranks;
    if options.minimize || options.maximize || is_meant || graph.choices.is_some() {
        return None;
    }
    let name = Heading::new(&input.path.file_stem()?.to_string_lossy());
    let ranks = are_ranks.then_some("--map gives later choices larger numbers");
    let why = ranks.or(graph.seem_costs.as_deref()).or(name
        .says_costs()
        .then_some("the file's name speaks of costs"))?;
    Some(Fault::new(format!(
        "{why}, but the largest total was sought; give --minimize with --most-pairs or a \
         minimum load, or --maximize to confirm"
    )))
}

fn read_workbook(mut workbook: Workbook, input: &Input) -> Parsed<Graph> {
    workbook.read(
        input.options.sheet.as_deref(),
        input.options.skip_lines,
        |rows, sheet| {
            let mut graph = read_rows(rows, input)?;
            graph.how.push(format!("sheet '{}'", sheet.name));
            if sheet.among_several {
                let cause = format!(
                    "only the sheet '{}' was read; --sheet picks another",
                    sheet.name
                );
                graph.warnings.push(Fault::new(cause));
            }
            Ok(graph)
        },
    )
}

fn read_text(mut lines: Lines, input: &Input) -> Parsed<Graph> {
    let options = input.options;
    while lines.taken() < options.skip_lines && lines.next()?.is_some() {}
    let head = lines.ahead()?;
    let undirected = head.starts_with("% sym ");
    let format = match options.format {
        None => recognise::recognise(head, input.path)?,
        stated => stated,
    };
    match format {
        Some(Format::MatrixMarket) => {
            refuse_unused(options, "a Matrix Market file", &["skip-lines"])?;
            return matrix_market::read(lines, input);
        }
        Some(Format::Dimacs) => {
            refuse_unused(options, "a DIMACS file", &["skip-lines"])?;
            return dimacs::read(lines, input);
        }
        Some(Format::PrefLib) => {
            refuse_unused(options, "a PrefLib file", &["skip-lines"])?;
            return preflib::read(lines, input);
        }
        _ => {}
    }
    let used = ["columns", "header", "skip-lines", "delimiter", "decimal"];
    refuse_unused(options, "a text file", &used)?;
    let mut text = Delimited::new(lines, options.delimiter)?;
    let mut graph = read_rows(Rows::new(&mut text)?, input)?;
    graph.how.insert(1, format!("{}-separated", text.delimiter));
    graph.how.extend(
        text.lines
            .encoding()
            .map(|encoding| encoding.0.name().to_owned()),
    );
    graph.guessed = text.lines.guessed();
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

fn read_rows(mut rows: Rows, input: &Input) -> Parsed<Graph> {
    let layout = layout::settle(&mut rows, input)?;
    let header = Header::new(layout.header, &rows);
    let mut numbers = Numbers::new(input.options.decimal, rows.delimiter);
    let mut graph = match layout.plan {
        Plan::Edges(columns) => edge_list::read(rows, columns, &header, input, &mut numbers),
        Plan::Table(grid) => table::read(rows, &grid, &header, input, &mut numbers),
        Plan::Ranks(grid) => ranks::read(rows, &grid, &header, input),
        Plan::Sized(size) => sized::read(rows, size, input, &mut numbers),
    }?;
    graph.how.extend(
        layout
            .title
            .map(|line| format!("title passed over to line {line}")),
    );
    if numbers.mark() == Some(Decimal::Comma) {
        graph.how.push("decimal commas".to_owned());
    }
    graph.warnings.splice(..0, layout.warnings);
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
