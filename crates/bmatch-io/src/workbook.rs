//! An answer as a workbook to hand over, under the input's own headings and in its words.

use std::io::{self, Write};

use bmatch::{Edge, Limit, Problem, Side, Solution};

use crate::answer::{AMOUNT, Changes, PAIRS};
use crate::context::Context;
use crate::labels::{Labels, SIDES};
use crate::numbers;
use crate::shares::Share;
use crate::write::sheets::{Cell, Sheets, listing, sheet_name};

const LEFT_OUT: &str = "Left out";
const GROUPS: &str = "Groups";
const CHANGES: &str = "Changes";

/// Writes the pairs, a sheet for each side, those left out, and any groups and changes.
pub fn write_workbook(
    out: &mut dyn Write,
    problem: &Problem,
    solution: &Solution,
    labels: &Labels,
    context: &Context,
) -> io::Result<()> {
    let shares = SIDES.map(|side| Share::of_each(problem, solution, side));
    let book = Book {
        problem,
        solution,
        labels,
        context,
        shares,
    };
    let mut sheets = Sheets::new();
    book.pairs(&mut sheets)?;
    for (side, name) in SIDES.into_iter().zip(book.side_names()) {
        book.side(&mut sheets, side, &name)?;
    }
    book.left_out(&mut sheets)?;
    if SIDES.iter().any(|&side| problem.groups(side).is_some()) {
        book.groups(&mut sheets)?;
    }
    if let Some(changes) = context.changes(solution, labels) {
        book.changes(&mut sheets, changes)?;
    }
    sheets.write(out)
}

struct Book<'a> {
    problem: &'a Problem,
    solution: &'a Solution,
    labels: &'a Labels,
    context: &'a Context,
    shares: [Vec<Share>; 2],
}

fn or<'a>(heading: &'a str, otherwise: &'a str) -> &'a str {
    if heading.is_empty() {
        otherwise
    } else {
        heading
    }
}

fn capacity(most: u64) -> Cell {
    match most < u64::from(u32::MAX) {
        true => Cell::Number(most as f64),
        false => Cell::text("any"),
    }
}

impl Book<'_> {
    fn heading(&self, side: Side) -> &str {
        let usual = match self.context.choices {
            Some(_) => ["chooser", "choice"],
            None => ["left", "right"],
        };
        or(
            &self.context.wording.sides[side as usize],
            usual[side as usize],
        )
    }

    fn group_heading(&self, side: Side) -> &str {
        or(&self.context.wording.groups[side as usize], "group")
    }

    /// Each side's heading, unless that makes no name or one that is taken.
    fn side_names(&self) -> [String; 2] {
        let names = SIDES.map(|side| sheet_name(self.heading(side)));
        let folded = names.each_ref().map(|name| name.to_lowercase());
        let is_taken = |name: &String| {
            ["", PAIRS, LEFT_OUT, GROUPS, CHANGES]
                .iter()
                .any(|taken| name.eq_ignore_ascii_case(taken))
        };
        match folded[0] == folded[1] || folded.iter().any(is_taken) {
            true => SIDES.map(|side| side.to_string()),
            false => names,
        }
    }

    fn label(&self, side: Side, vertex: u32) -> Cell {
        Cell::text(self.labels.get(side, vertex))
    }

    fn has_words(&self) -> bool {
        self.context.choices.is_some() || !self.context.wording.words.is_empty()
    }

    /// A pair's rank, or the words that have its weight. It is empty if there are none.
    fn word(&self, pair: &Edge) -> String {
        if let Some(choices) = &self.context.choices {
            let rank = choices.rank(pair.left, pair.right);
            return rank.map_or("not ranked".to_owned(), |rank| format!("choice {rank}"));
        }
        let wording = &self.context.wording;
        let unlisted = wording
            .missing
            .filter(|_| self.has_words())
            .map(|weight| ("not listed", weight));
        let words = wording
            .words
            .iter()
            .map(|(word, weight)| (or(word, "blank"), *weight));
        let fitting = words
            .chain(unlisted)
            .filter(|&(_, weight)| weight == pair.weight);
        Vec::from_iter(fitting.map(|(word, _)| word)).join(" or ")
    }

    /// The first columns are those of a file of pairs, so that the sheet can be read as one.
    fn pairs(&self, sheets: &mut Sheets) -> io::Result<()> {
        let own = &*self.context.wording.weight;
        let misleads = own.eq_ignore_ascii_case(AMOUNT) || numbers::parse(own, None).is_some();
        let own = if misleads { "" } else { own };
        let (has_amounts, has_words) = (self.context.has_amounts, self.has_words());
        let mut header = Vec::from(SIDES.map(|side| self.heading(side)));
        header.push(if has_words {
            "weight"
        } else {
            or(own, "weight")
        });
        header.extend(has_amounts.then_some(AMOUNT));
        let word = if self.context.choices.is_some() {
            "rank"
        } else {
            or(own, "given as")
        };
        header.extend(has_words.then_some(word));
        let rows = self.solution.pairs.iter().enumerate().map(|(at, pair)| {
            let mut row = vec![
                self.label(Side::Left, pair.left),
                self.label(Side::Right, pair.right),
                Cell::Number(pair.weight),
            ];
            row.extend(has_amounts.then(|| Cell::Number(self.solution.amount(at).into())));
            row.extend(has_words.then(|| Cell::Text(self.word(pair))));
            row
        });
        sheets.add(PAIRS, &header, rows)
    }

    /// The other end of the pair at some position, with its amount and its word: `P1 (yes)`.
    fn partner(&self, side: Side, at: usize) -> String {
        let (pair, other) = (&self.solution.pairs[at], side.opposite());
        let label = self
            .labels
            .get(other, [pair.left, pair.right][other as usize]);
        let amount = self
            .context
            .has_amounts
            .then(|| self.solution.amount(at).to_string());
        let word = Some(self.word(pair)).filter(|word| !word.is_empty());
        match Vec::from_iter(amount.into_iter().chain(word)).join(", ") {
            notes if notes.is_empty() => label.into_owned(),
            notes => format!("{label} ({notes})"),
        }
    }

    fn side(&self, sheets: &mut Sheets, side: Side, name: &str) -> io::Result<()> {
        let (groups, shares) = (self.problem.groups(side), &self.shares[side as usize]);
        let mut positions = vec![Vec::new(); shares.len()];
        for (at, pair) in self.solution.pairs.iter().enumerate() {
            positions[[pair.left, pair.right][side as usize] as usize].push(at);
        }
        let weight = if self.has_words() {
            ""
        } else {
            &self.context.wording.weight
        };
        let total = format!("total {}", or(weight, "weight"));
        let mut header = vec![self.heading(side)];
        header.extend(groups.map(|_| self.group_heading(side)));
        header.extend([
            "load",
            "minimum",
            "capacity",
            &total,
            self.heading(side.opposite()),
        ]);
        let rows = (0..)
            .zip(shares)
            .zip(positions)
            .map(|((vertex, share), positions)| {
                let mut row = vec![self.label(side, vertex)];
                row.extend(groups.map(|groups| match groups.of(vertex) {
                    Some(group) => Cell::text(self.labels.group(side, group)),
                    None => Cell::Empty,
                }));
                let minimum = self.problem.minimums(side).get(vertex as usize);
                row.extend([
                    Cell::Number(share.load as f64),
                    Cell::Number(minimum.copied().unwrap_or(0).into()),
                    capacity(self.context.capacity(side, vertex).into()),
                    Cell::Number(share.weight),
                    listing(positions.into_iter().map(|at| self.partner(side, at))),
                ]);
                row
            });
        sheets.add(name, &header, rows)
    }

    /// The vertices with no pair, and the choosers with only pairs that they did not rank.
    fn left_out(&self, sheets: &mut Sheets) -> io::Result<()> {
        let mut has_edge = self
            .shares
            .each_ref()
            .map(|shares| vec![false; shares.len()]);
        for edge in self.problem.edges() {
            has_edge[0][edge.left as usize] = true;
            has_edge[1][edge.right as usize] = true;
        }
        let choices = self.context.choices.as_ref();
        let no_choice = choices.map_or(Vec::new(), |choices| {
            choices.tally(&self.solution.pairs).no_choice
        });
        let why = |side: Side, vertex: u32| match self.shares[side as usize][vertex as usize].load {
            0 if self.context.capacity(side, vertex) == 0 => Some("has a capacity of 0"),
            0 if !has_edge[side as usize][vertex as usize] => Some("has no possible pair"),
            0 => Some("got no pair"),
            _ => (side == Side::Left && no_choice.binary_search(&vertex).is_ok())
                .then_some("got none of their choices"),
        };
        let vertices = SIDES
            .into_iter()
            .flat_map(|side| (0..self.labels.count(side) as u32).map(move |vertex| (side, vertex)));
        let rows = vertices.filter_map(|(side, vertex)| {
            let why = Cell::text(why(side, vertex)?);
            Some(vec![
                Cell::text(self.heading(side)),
                self.label(side, vertex),
                why,
            ])
        });
        sheets.add(LEFT_OUT, &["side", "label", "outcome"], rows)
    }

    fn groups(&self, sheets: &mut Sheets) -> io::Result<()> {
        let rows = SIDES.into_iter().flat_map(|side| {
            let loads = Share::group_loads(self.problem, side, &self.shares[side as usize]);
            (0..)
                .zip(loads.unwrap_or_default())
                .map(move |(group, load)| {
                    let range = self.problem.range(Limit::Group { side, group });
                    let (least, most) = range.unwrap_or((0, u64::MAX));
                    vec![
                        Cell::text(self.heading(side)),
                        Cell::text(self.labels.group(side, group)),
                        Cell::Number(load as f64),
                        Cell::Number(least as f64),
                        capacity(most),
                    ]
                })
        });
        let name = match SIDES.map(|side| self.problem.groups(side).is_some()) {
            [true, false] => self.group_heading(Side::Left),
            [false, true] => self.group_heading(Side::Right),
            _ => "group",
        };
        sheets.add(GROUPS, &["side", name, "load", "minimum", "capacity"], rows)
    }

    fn changes(&self, sheets: &mut Sheets, changes: Changes) -> io::Result<()> {
        let has_amounts = self.context.has_amounts;
        let mut header = vec![
            self.heading(Side::Left),
            self.heading(Side::Right),
            "change",
        ];
        header.extend(["before", "after"].iter().filter(|_| has_amounts));
        let rows = changes.pairs.into_iter().map(|pair| {
            let change = match (pair.before, pair.after) {
                (0, _) => "added",
                (_, 0) => "dropped",
                (before, after) if before < after => "raised",
                _ => "lowered",
            };
            let mut row = vec![
                Cell::Text(pair.left),
                Cell::Text(pair.right),
                Cell::text(change),
            ];
            let amounts = [pair.before, pair.after].map(|amount| Cell::Number(amount.into()));
            row.extend(amounts.into_iter().filter(|_| has_amounts));
            row
        });
        sheets.add(CHANGES, &header, rows)
    }
}
