//! Like against like: solvers on the graphs that all of them were given.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::group::{Groups, split};
use super::run::Run;

/// Some solvers, each with its runs on the same graphs.
pub(crate) struct Field<'a> {
    pub(crate) solvers: Groups<'a>,
    pub(crate) graphs: BTreeSet<&'a str>,
}

impl Field<'_> {
    /// The number of graphs that differ in more than their seed.
    pub(crate) fn shapes(&self) -> usize {
        split(&self.solvers[0].1, |run| run.shape.clone()).len()
    }
}

/// The fields that `solvers` can form, those with the most runs first: one on the graphs that all
/// share, and one on each solver's own graphs.
pub(crate) fn fields<'a>(solvers: &Groups<'a>) -> Vec<Field<'a>> {
    let graphs_of = |runs: &[&'a Run]| -> BTreeSet<&'a str> {
        runs.iter().map(|run| run.graph_id.as_str()).collect()
    };
    let own: Vec<BTreeSet<&str>> = solvers.iter().map(|(_, runs)| graphs_of(runs)).collect();
    let shared = own.iter().cloned().reduce(|a, b| &a & &b);
    let mut fields: Vec<Field> = Vec::new();
    for graphs in shared.iter().chain(&own) {
        if graphs.is_empty() || fields.iter().any(|field| field.graphs == *graphs) {
            continue;
        }
        let entrants = solvers.iter().zip(&own);
        let entrants = entrants.filter(|(_, own)| own.is_superset(graphs));
        let on_graphs = |(name, runs): &(String, Vec<&'a Run>)| {
            let runs = runs.iter().filter(|it| graphs.contains(&*it.graph_id));
            (name.clone(), runs.copied().collect())
        };
        fields.push(Field {
            solvers: entrants.map(|(solver, _)| on_graphs(solver)).collect(),
            graphs: graphs.clone(),
        });
    }
    fields.sort_by_key(|field| Reverse(field.solvers.len() * field.graphs.len()));
    fields
}
