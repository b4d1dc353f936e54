//! Files of groups: each vertex's label, and in some column the name of its group.

use bmatch::Side;

use super::load_columns::{Limit, Search, is_number, searched};
use super::open::read_rows;
use crate::error::{Fault, Parsed, Shown, list};
use crate::headings::Heading;
use crate::labels::Labels;
use crate::names::{TextNames, folded};
use crate::options::{Encoding, Selector, column_name, find_column};
use crate::rows::{Row, Rows, is_blank, is_total};
use crate::source::{self, Source};

/// Why a vertex can have only one group.
pub(crate) const CROSSING: &str = "groups that overlap make no flow network, so no answer could \
    be proven best; choose one grouping, or give each combination a group of its own";

/// What is wanted of one file.
pub(crate) struct GroupFile<'a> {
    pub labels: &'a Labels,
    pub side: Side,
    /// The heading of the side's labels in the main file, or empty text.
    pub heading: &'a str,
}

#[derive(Default)]
pub(crate) struct Listed {
    pub names: TextNames,
    /// Each vertex's group.
    pub of: Vec<Option<u32>>,
    /// The column of groups, counted from 0, and its heading or empty text.
    pub column: (usize, String),
    pub warnings: Vec<Fault>,
}

impl GroupFile<'_> {
    pub fn read(&self, selector: Selector, encoding: Option<Encoding>) -> Parsed<Listed> {
        let source = Source::new(source::open(selector.path)?)?;
        read_rows(source, selector.part, encoding, |mut rows, asked| {
            let search = Search {
                is_label: &|cell| self.is_label(cell),
                heading: self.heading,
                limit: Limit::Capacity,
                asked,
            };
            if asked.is_some() {
                search.transpose(&mut rows)?;
            }
            let header = self.take_header(&mut rows, asked);
            let [label, group] = columns(&search, header.as_ref(), &rows)?;
            let heading = header.map(|row| row.get(group).to_owned());
            Ok(Listed {
                column: (group, heading.unwrap_or_default()),
                ..self.read_members(rows, label, group)?
            })
        })
    }

    fn is_label(&self, cell: &str) -> bool {
        self.labels.find_cell(self.side, cell).is_some()
    }

    /// Removes any titles and the header from the sample, and gives the header.
    fn take_header(&self, rows: &mut Rows, asked: Option<&str>) -> Option<Row> {
        let is_headed = |row: &Row, name| find_column(name, &Vec::from_iter(row.cells())).is_ok();
        if let Some(name) = asked.filter(|name| name.parse::<usize>().is_err()) {
            let has_name = |row: &Row| row.width() > 1 && is_headed(row, name);
            let named = rows.sample.iter().position(has_name);
            rows.sample.drain(..named.unwrap_or(0));
            return rows.sample.pop_front();
        }
        let is_title = |row: &mut Row| row.filled() == 1 && !row.cells().any(|c| self.is_label(c));
        while rows.sample.len() > 1 && rows.sample.pop_front_if(is_title).is_some() {}
        // A first member that the input lacks must not pass for a header.
        let first = rows.sample.front()?;
        let is_known = |cell: &str| cell == self.heading || Heading::new(cell).is_known();
        let is_data = |(column, cell): (usize, &str)| {
            let recurs = rows.sample.range(1..).any(|row| row.get(column) == cell);
            !cell.is_empty() && (self.is_label(cell) || is_number(cell) || recurs)
        };
        let is_plain = |cell: &str| !cell.contains(char::is_numeric);
        let is_header = !first.cells().enumerate().any(is_data)
            && (first.cells().any(is_known) || first.cells().all(is_plain));
        rows.sample.pop_front_if(|_| is_header)
    }

    fn read_members(&self, mut rows: Rows, label: usize, group: usize) -> Parsed<Listed> {
        let (labels, side) = (self.labels, self.side);
        // Each vertex's group, and the line that says so.
        let mut placed: Vec<Option<(u32, u64)>> = vec![None; labels.count(side)];
        let (mut names, mut strangers) = (TextNames::default(), TextNames::default());
        let (mut row, mut first_stranger) = (Row::default(), None);
        while rows.read(&mut row)? {
            let (line, member, name) = (row.line, row.value(label)?, row.value(group)?);
            let vertex = labels.find_cell(side, member);
            if is_blank(name) || (vertex.is_none() && is_total(member)) {
                continue;
            }
            if member.is_empty() {
                return Err(Fault::at(line, "the group has no label beside it"));
            }
            // A group is known even if its members are not, so that its limits can be stated.
            let group = names.vertex(name)?;
            let Some(vertex) = vertex else {
                first_stranger.get_or_insert(line);
                strangers.vertex(member)?;
                continue;
            };
            let (earlier, first) = *placed[vertex as usize].get_or_insert((group, line));
            if earlier != group {
                let [member, name, earlier] = [member, name, names.get(earlier)].map(Shown);
                let cause = format!(
                    "{member} is in {name} here, and in {earlier} on line {first}; {CROSSING}"
                );
                return Err(Fault::at(line, cause));
            }
        }
        let of: Vec<Option<u32>> = placed.iter().map(|place| Some(place.as_ref()?.0)).collect();
        if of.iter().all(Option::is_none) {
            let fault =
                first_stranger.map(|line| Fault::at(line, labels.unknown(side, strangers.get(0))));
            let cause = format!("no row gives a {side} vertex a group");
            return Err(fault.map_or_else(|| Fault::new(&cause), |fault| fault.and(&cause)));
        }
        let mut warnings = doubts(&names)?;
        warnings.extend(first_stranger.map(|line| {
            let count = strangers.len();
            let shown = list((0..count as u32).map(|at| Shown(strangers.get(at))), count);
            Fault::at(
                line,
                format!("the input does not have {shown} on the {side} side"),
            )
        }));
        let alone: Vec<u32> = (0..)
            .zip(&of)
            .filter(|(_, group)| group.is_none())
            .map(|(vertex, _)| vertex)
            .collect();
        if !alone.is_empty() {
            warnings.push(Fault::new(format!(
                "there is no group for {} on the {side} side, so no rule on groups counts their pairs",
                labels.list(side, &alone)
            )));
        }
        Ok(Listed {
            names,
            of,
            warnings,
            ..Listed::default()
        })
    }
}

/// The columns of the labels and of the groups.
fn columns(search: &Search, header: Option<&Row>, rows: &Rows) -> Parsed<[usize; 2]> {
    let titles: Vec<&str> = header.iter().flat_map(|row| row.cells()).collect();
    let line = header.or(rows.sample.front()).map_or(1, |row| row.line);
    let asked = search.asked.map(|name| find_column(name, &titles));
    let asked = asked.transpose().map_err(|cause| Fault::at(line, cause))?;
    let label = search.label_column(header, rows, asked);
    let others: Vec<usize> = searched(header, rows).filter(|&c| c != label).collect();
    let cause = match (asked, &others[..]) {
        (Some(group), _) if others.contains(&group) => return Ok([label, group]),
        (None, &[group]) => return Ok([label, group]),
        (Some(group), _) => format!("there is no column {} beside the labels", group + 1),
        (None, []) => "expected a label and its group on each row".to_owned(),
        (None, &[first, ..]) => format!(
            "it is not plain which column holds the groups; put its heading or number after the \
             file's name, as in FILE:{}",
            column_name(first, &titles)
        ),
    };
    Err(Fault::at(line, cause))
}

/// Warns of names that may be one group in two spellings, or two groups in one cell. A cell that
/// does list known groups is refused.
fn doubts(names: &TextNames) -> Parsed<Vec<Fault>> {
    let all = (0..names.len() as u32).map(|group| names.get(group));
    let mut spellings = hashbrown::HashMap::new();
    let (mut respelled, mut listing) = (None, None);
    for name in all.clone() {
        if let Some(other) = spellings.insert(folded(name), name) {
            let [name, other] = [name, other].map(Shown);
            respelled.get_or_insert_with(|| Fault::new(format!(
                "'{other}' and '{name}' were taken for two groups; if they are one, spell them alike"
            )));
        }
    }
    for name in all {
        let parts: Vec<&str> = name.split([';', '|', ',', '/']).collect();
        let known = parts
            .iter()
            .filter(|part| spellings.contains_key(&folded(part)))
            .count();
        let shown = Shown(name);
        if parts.len() > 1 && known == parts.len() {
            return Err(Fault::new(format!(
                "'{shown}' puts a vertex in several groups; {CROSSING}"
            )));
        }
        if parts.len() > 1 && (known > 0 || name.contains([';', '|'])) {
            listing.get_or_insert_with(|| Fault::new(format!(
                "'{shown}' was taken for the name of one group, since a vertex can be in only one"
            )));
        }
    }
    Ok(respelled.into_iter().chain(listing).collect())
}
