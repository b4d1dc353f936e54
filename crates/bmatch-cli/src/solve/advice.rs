//! What to try when the minimum loads cannot be met.

use std::collections::BTreeSet;

use bmatch::{Bottleneck, Infeasibility, Limit, Problem};
use bmatch_io::{Context, ProblemOptions};

use super::answer::SIDES;
use super::opening::Opening;

/// The bottlenecks that are searched for absent pairs, since each search may pass over the edges.
const MOST_SEARCHED: usize = 16;

/// An infeasible problem, as it was stated.
pub struct Case<'a> {
    pub problem: &'a Problem,
    pub context: &'a Context,
    pub options: &'a ProblemOptions,
    /// The edges that the input lists, before any option takes some away.
    pub listed_edges: usize,
}

/// The option that sets a limit's capacity, and the one that sets its minimum.
fn flags(limit: Limit) -> Option<[String; 2]> {
    let (names, side) = match limit {
        Limit::Vertex { side, .. } => (["b", "min"], side),
        Limit::Group { side, .. } => (["group-b", "group-min"], side),
        Limit::Partners { side, .. } => (["same-group", "from-group"], side.opposite()),
        _ => return None,
    };
    Some(names.map(|name| format!("--{name}-{side}")))
}

/// `a`, `a or b`, or `a, b, or c`.
fn alternatives(mut ways: Vec<String>, joint: &str) -> String {
    match ways.pop() {
        Some(last) if !ways.is_empty() => format!("{}{joint}or {last}", ways.join(", ")),
        last => last.unwrap_or_default(),
    }
}

impl Case<'_> {
    /// The changes of options that would ease some bottleneck, as one sentence.
    pub fn advice(&self, why: &Infeasibility) -> String {
        let (all, options) = (&why.bottlenecks, self.options);
        let uses_pairs_up = all.iter().any(|bottleneck| bottleneck.pairs > 0);
        // Any other way out would lead to an optimum of the wrong problem.
        if uses_pairs_up && self.context.seems_quantities {
            return "give --b-pair any, since each pair can now be used only once and the loads look like quantities".to_owned();
        }
        let capacities = all.iter().flat_map(|bottleneck| &bottleneck.capacities);
        let raised = BTreeSet::from_iter(
            capacities
                .filter_map(|it| flags(it.0))
                .map(|[most, _]| most),
        );
        let mut ways = Vec::from_iter(raised.iter().map(|flag| format!("raise {flag}")));
        match options.b_pair {
            Some(_) if uses_pairs_up => ways.push("raise --b-pair".to_owned()),
            None if uses_pairs_up && all.iter().any(|it| self.needs_repeats(it)) => {
                ways.push("let a pair be used several times with --b-pair any".to_owned());
            }
            _ => {}
        }
        ways.extend(self.more_pairs(all).map(str::to_owned));
        if all.iter().any(|bottleneck| bottleneck.forced > 0) {
            ways.push("force fewer pairs".to_owned());
        }
        let needs = all.iter().flat_map(|bottleneck| &bottleneck.needs);
        let mut lowered =
            BTreeSet::from_iter(needs.filter_map(|it| flags(it.0)).map(|[_, least]| least));
        lowered.extend(all.is_empty().then(|| format!("--min-{}", why.side)));
        if !lowered.is_empty() {
            let fills = lowered.iter().any(|flag| flag.starts_with("--min"));
            let sequel = match (fills, self.problem.wants_most_pairs()) {
                (false, _) => "",
                (true, true) => " to fill as many places as possible",
                (true, false) => " and give --most-pairs to fill as many places as possible",
            };
            ways.push(format!(
                "lower {}{sequel}",
                alternatives(Vec::from_iter(lowered), " ")
            ));
        }
        alternatives(ways, ", ")
    }

    /// Whether a vertex needs more than the whole other side gives with a pair apiece, and some
    /// vertex there could give more.
    fn needs_repeats(&self, bottleneck: &Bottleneck) -> bool {
        bottleneck.needs.iter().any(|&(limit, least)| {
            let Limit::Vertex { side, .. } = limit else {
                return false;
            };
            let count = self.problem.vertex_count(side.opposite()) as u32;
            least > count.into()
                && (0..count).any(|other| self.context.capacity(side.opposite(), other) > 1)
        })
    }

    /// The ways to bring in a pair that is no edge now, and that would ease a bottleneck.
    fn more_pairs(&self, all: &[Bottleneck]) -> impl Iterator<Item = &'static str> {
        let (problem, options) = (self.problem, self.options);
        let searched = all.iter().take(MOST_SEARCHED);
        let openings =
            searched.flat_map(|it| SIDES.map(|side| Opening::new(problem, self.context, it, side)));
        let forbidden = BTreeSet::from_iter(self.context.forbidden.iter().copied());
        let skipped = BTreeSet::from_iter(self.context.skipped.iter().copied());
        let [left, right] = SIDES.map(|side| problem.vertex_count(side) as u64);
        let may_fill = options.missing.is_none()
            && ((self.listed_edges + skipped.len()) as u64) < left * right;
        let may_loosen = options.cutoff.is_some()
            && (options.missing.is_some() || problem.edge_count() < self.listed_edges);
        let (mut is_forbidden, mut is_absent) = (false, false);
        for opening in openings.filter(|opening| opening.pair_count > 0) {
            is_forbidden = is_forbidden
                || forbidden
                    .difference(&skipped)
                    .any(|&pair| opening.has(pair));
            if !is_absent && (may_fill || may_loosen) {
                let edges = problem.edges().map(|edge| (edge.left, edge.right));
                let known = edges.chain(forbidden.union(&skipped).copied());
                is_absent =
                    (known.filter(|&pair| opening.has(pair)).count() as u64) < opening.pair_count;
            }
        }
        let ways = [
            (is_absent && may_loosen, "loosen --cutoff"),
            (is_forbidden, "forbid fewer pairs"),
            (
                is_absent && may_fill,
                "allow unlisted pairs with --missing WEIGHT",
            ),
        ];
        ways.into_iter()
            .filter_map(|(helps, way)| helps.then_some(way))
    }
}
