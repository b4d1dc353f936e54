//! The bottlenecks of an infeasible problem as JSON, with every label.

use bmatch::{Bottleneck, Limit};
use bmatch_io::Labels;
use serde::Serialize;

#[derive(Serialize)]
pub struct Named {
    demand: u64,
    supply: u64,
    needs: Vec<Entry>,
    forced: u64,
    capacities: Vec<Entry>,
    pairs: u64,
    message: String,
}

/// A limit on a vertex, on a group, or with both, on the vertex's partners from the group.
#[derive(Serialize)]
struct Entry {
    side: String,
    vertex: Option<String>,
    group: Option<String>,
    units: u64,
}

impl Named {
    pub fn new(bottleneck: &Bottleneck, labels: &Labels) -> Self {
        let entry = |&(limit, units): &(Limit, u64)| {
            let (side, vertex, group) = match limit {
                Limit::Vertex { side, vertex } => (side, Some(vertex), None),
                Limit::Group { side, group } => (side, None, Some((side, group))),
                Limit::Partners {
                    side,
                    vertex,
                    group,
                } => (side, Some(vertex), Some((side.opposite(), group))),
                _ => return None,
            };
            Some(Entry {
                side: side.to_string(),
                vertex: vertex.map(|vertex| labels.get(side, vertex).into_owned()),
                group: group.map(|(side, group)| labels.group(side, group).into_owned()),
                units,
            })
        };
        Self {
            demand: bottleneck.demand(),
            supply: bottleneck.supply(),
            needs: bottleneck.needs.iter().filter_map(entry).collect(),
            forced: bottleneck.forced,
            capacities: bottleneck.capacities.iter().filter_map(entry).collect(),
            pairs: bottleneck.pairs,
            message: labels.explain_bottleneck(bottleneck),
        }
    }
}
