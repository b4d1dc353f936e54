//! Why a problem has no answer, in the input's labels.

use bmatch::{Bottleneck, Infeasibility, Limit, Side};

use crate::error::list;
use crate::labels::Labels;

/// The bottlenecks that an explanation spells out.
const SHOWN: usize = 5;

/// What a limit is on. Limits of one kind and side are told together.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Vertex,
    Group,
    Partners,
}

/// Some limits of one kind and side.
struct Run {
    kind: Kind,
    side: Side,
    names: String,
    count: usize,
    total: u64,
}

fn kind(limit: Limit) -> Option<(Kind, Side)> {
    match limit {
        Limit::Vertex { side, .. } => Some((Kind::Vertex, side)),
        Limit::Group { side, .. } => Some((Kind::Group, side)),
        Limit::Partners { side, .. } => Some((Kind::Partners, side)),
        _ => None,
    }
}

impl Run {
    fn subject(&self) -> String {
        let [one, many] = match self.kind {
            Kind::Group => ["the group ", "the groups "],
            // A bare number would read as a count.
            _ if self.names.starts_with(|c: char| c.is_ascii_digit()) => ["vertex ", "vertices "],
            _ => ["", ""],
        };
        format!("{}{}", if self.count == 1 { one } else { many }, self.names)
    }

    fn need(&self) -> String {
        match self.count {
            1 => format!("{} needs {}", self.subject(), self.total),
            _ => format!("{} need {} in all", self.subject(), self.total),
        }
    }

    fn offer(&self) -> String {
        let (other, total) = (self.side.opposite(), self.total);
        match self.kind {
            Kind::Partners => format!("--same-group-{other} allows {total} for {}", self.names),
            _ => format!("{} can take {total}", self.subject()),
        }
    }
}

impl Labels {
    /// Why there is no answer: a sentence for each of the first few bottlenecks, a line each.
    pub fn explain(&self, why: &Infeasibility) -> String {
        if why.bottlenecks.is_empty() {
            let needy = self.list(why.side, &why.vertices);
            let (side, demand, supply) = (why.side, why.demand, why.supply);
            return format!(
                "on the {side} side, the minimums of {needy} come to {demand}, but only {supply} can be had"
            );
        }
        let (shown, rest) = why.bottlenecks.split_at(SHOWN.min(why.bottlenecks.len()));
        let mut lines = Vec::from_iter(shown.iter().map(|it| self.explain_bottleneck(it)));
        if !rest.is_empty() {
            let needs = Vec::from_iter(rest.iter().flat_map(|it| &it.needs));
            let names = list(needs.iter().map(|need| self.name(need.0)), needs.len());
            let names = if needs.is_empty() {
                names
            } else {
                format!(", for {names}")
            };
            lines.push(format!("and {} more like these{names}", rest.len()));
        }
        lines.join("\n")
    }

    /// One bottleneck as a sentence.
    ///
    /// For the `bmatch` command; not stable.
    #[doc(hidden)]
    pub fn explain_bottleneck(&self, bottleneck: &Bottleneck) -> String {
        let (needs, capacities) = (
            self.runs(&bottleneck.needs),
            self.runs(&bottleneck.capacities),
        );
        let mut demands = Vec::from_iter(needs.iter().map(Run::need));
        let (forced, pairs) = (bottleneck.forced, bottleneck.pairs);
        demands.extend((forced > 0).then(|| format!("--force places {forced}")));
        let is_one = bottleneck.needs.len() == 1;
        let (their, have) = if is_one {
            ("its", "it has")
        } else {
            ("their", "they have")
        };
        let are_vertices = |runs: &[Run]| matches!(runs, [run] if run.kind == Kind::Vertex);
        let is_plain = are_vertices(&needs) && forced == 0;
        let offer = match &capacities[..] {
            [] if pairs == 0 => format!("{have} no possible pair"),
            [] => format!("{their} possible pairs can give only {pairs}"),
            [run]
                if is_plain
                    && pairs == 0
                    && run.kind == Kind::Vertex
                    && run.side != needs[0].side =>
            {
                let plural = if run.count == 1 { "" } else { "s" };
                format!(
                    "{their} only neighbour{plural} {} can take {}",
                    run.names, run.total
                )
            }
            [run] if pairs == 0 => run.offer(),
            runs => {
                let mut offers = Vec::from_iter(runs.iter().map(Run::offer));
                offers
                    .extend((pairs > 0).then(|| format!("the other possible pairs give {pairs}")));
                format!(
                    "only {} can be had: {}",
                    bottleneck.supply(),
                    offers.join("; ")
                )
            }
        };
        let side = match &needs[..] {
            [first, rest @ ..] if rest.iter().all(|run| run.side == first.side) => {
                format!("on the {} side, ", first.side)
            }
            _ => String::new(),
        };
        format!("{side}{}, but {offer}", demands.join(", and "))
    }

    fn runs(&self, limits: &[(Limit, u64)]) -> Vec<Run> {
        let run = |limits: &[(Limit, u64)]| {
            let ((kind, side), count) = (kind(limits[0].0)?, limits.len());
            let names = list(limits.iter().map(|&(limit, _)| self.name(limit)), count);
            let total = limits.iter().map(|&(_, units)| units).sum();
            Some(Run {
                kind,
                side,
                names,
                count,
                total,
            })
        };
        limits
            .chunk_by(|a, b| kind(a.0) == kind(b.0))
            .filter_map(run)
            .collect()
    }

    fn name(&self, limit: Limit) -> String {
        match limit {
            Limit::Vertex { side, vertex } => self.shown(side, vertex),
            Limit::Group { side, group } => self.shown_group(side, group),
            Limit::Partners {
                side,
                vertex,
                group,
            } => {
                let group = self.shown_group(side.opposite(), group);
                format!("{} (from {group})", self.shown(side, vertex))
            }
            _ => limit.to_string(),
        }
    }
}
