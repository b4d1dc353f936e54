//! The filters and columns that claims and plots name, each with its place in the config, so that
//! they can be held against the plan.

use serde::Deserialize;

use super::claim::{Claim, Test};
use super::columns::{self, Column};
use super::filter::Filter;
use super::formula::{Formula, is_name};
use super::plot::Plot;
use super::table::{Fault, RawTable, Table};

/// Keys whose values are words for a reader.
const PROSE: &[&str] = &[
    "title", "kind", "note", "link", "finding", "label", "section", "expect", "better",
];

#[derive(Debug, Default)]
pub(crate) struct Mentions {
    /// Each with its offset and its key.
    pub filters: Vec<(usize, &'static str, Filter)>,
    /// Each with its offset.
    pub columns: Vec<(usize, String)>,
}

impl Mentions {
    /// `claims` and `plots` are those of the config `text`.
    pub(super) fn of(text: &str, claims: &[Claim], plots: &[Plot]) -> Result<Self, Fault> {
        #[derive(Deserialize)]
        struct Tables {
            #[serde(default)]
            claim: Vec<RawTable>,
            #[serde(default)]
            plot: Vec<RawTable>,
        }
        let tables: Tables =
            toml::from_str(text).map_err(|error| Fault::new(0, error.message()))?;
        let mut mentions = Self::default();
        for (claim, raw) in claims.iter().zip(tables.claim) {
            mentions.add_claim(claim, &Table::new(raw))?;
        }
        for (plot, raw) in plots.iter().zip(tables.plot) {
            let table = Table::new(raw);
            plot.check_along().map_err(|it| table.fault("along", it))?;
            mentions.add_filters(&table, [("where", plot.filter.clone())])?;
            mentions.add_columns_of_runs(&table, names(&plot.by))?;
            mentions.add_columns_of_runs(&table, names(plot.along.as_slice()))?;
            for name in plot.formulas().flat_map(Formula::columns) {
                mentions
                    .columns
                    .push((place(&table, name), name.to_owned()));
            }
        }
        Ok(mentions)
    }

    fn add_claim(&mut self, claim: &Claim, table: &Table) -> Result<(), Fault> {
        let mut filters = vec![("where", claim.filter.clone())];
        let mut formulas = [vec![&claim.measure], claim.test.formulas()].concat();
        let others = [
            ("contrast", claim.test.contrast()),
            ("against", claim.test.against()),
            ("control", claim.control.as_ref()),
        ];
        filters.extend(
            others
                .into_iter()
                .filter_map(|(key, it)| Some((key, it?.clone()))),
        );
        let columns = match &claim.test {
            Test::Bound(test) => {
                formulas.extend(&test.x);
                names(&test.by)
            }
            Test::Growth(test) => {
                formulas.extend(test.rivals.iter().chain(&test.count));
                names(&test.by)
            }
            Test::Fastest(test) => {
                let among = test.among.0.as_str();
                // A number may be written with its column, as the report writes it.
                if columns::is_text(among) {
                    filters.push(("winner", Filter::equal(among, test.winner.clone())));
                }
                [names(&test.by), vec![among]].concat()
            }
            Test::Speedup(_) => Vec::new(),
        };
        self.add_filters(table, filters)?;
        let read = formulas.into_iter().flat_map(Formula::columns);
        self.add_columns_of_runs(table, read.chain(columns).collect())
    }

    fn add_filters(
        &mut self,
        table: &Table,
        filters: impl IntoIterator<Item = (&'static str, Filter)>,
    ) -> Result<(), Fault> {
        for (key, filter) in filters {
            self.add_columns_of_runs(table, filter.columns())?;
            self.filters.push((table.offset_of(key), key, filter));
        }
        Ok(())
    }

    fn add_columns_of_runs(&mut self, table: &Table, names: Vec<&str>) -> Result<(), Fault> {
        for name in names {
            let offset = place(table, name);
            if columns::is_of_a_phase(name) {
                let reason = "has a value for each phase, so only a plot's `measure`, `x` and \
                              `line` can read it; a run has trace.phases and trace.work";
                return Err(Fault::new(offset, format_args!("`{name}` {reason}")));
            }
            self.columns.push((offset, name.to_owned()));
        }
        Ok(())
    }
}

fn names(columns: &[Column]) -> Vec<&str> {
    columns.iter().map(|column| column.0.as_str()).collect()
}

/// Where the first key stands whose value names the column.
fn place(table: &Table, column: &str) -> usize {
    let names_it = |value: &toml::Value| {
        value
            .to_string()
            .split(|c| !is_name(c))
            .any(|word| word == column)
    };
    let found = table
        .entries()
        .find(|(key, value)| !PROSE.contains(key) && names_it(value));
    found.map_or(table.offset, |(key, _)| table.offset_of(key))
}
