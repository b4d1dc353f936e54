//! Exact shortest paths in the residual graph of a matching.
//!
//! The matching is a circulation from a hub to the left side, over its edges to the right side,
//! and back to the hub. The residual graph has an arc for each change of one unit that the limits
//! allow, whose length is the weight lost. The matching is optimal exactly when no cycle has
//! negative length, and then labels that no arc can shorten are optimal dual values.

use std::collections::VecDeque;

use bmatch::{Edge, Problem, Side};
use num_bigint::BigInt;
use num_traits::Signed;

use crate::fixed_point::Unit;
use crate::{ends, load_limits};

/// An edge of the graph, or the link between a vertex and the hub.
#[derive(Debug)]
struct Link {
    tail: usize,
    head: usize,
    /// The weight lost by a unit of flow from tail to head.
    length: BigInt,
    flow: u32,
    least: u32,
    most: u32,
}

impl Link {
    fn other_end(&self, node: usize) -> usize {
        if node == self.tail {
            self.head
        } else {
            self.tail
        }
    }

    /// Whether the residual graph has an arc along this link that leaves `node`.
    fn is_open_from(&self, node: usize) -> bool {
        if node == self.tail {
            self.flow < self.most
        } else {
            self.flow > self.least
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Direction {
    WithArcs,
    AgainstArcs,
}

/// The nodes are the left vertices, the right vertices, and the hub.
#[derive(Debug)]
pub(crate) struct Residual {
    /// The edges in their order, and then one link for each vertex.
    links: Vec<Link>,
    incident: Vec<Vec<usize>>,
    edge_count: usize,
    left_count: usize,
    unit: Unit,
}

impl Residual {
    /// The residual graph of the `chosen` edges, which must meet every limit.
    pub fn new(problem: &Problem, edges: &[Edge], chosen: Vec<bool>) -> Self {
        let unit = Unit::dividing(edges.iter().map(|edge| edge.weight));
        let (limits, left_count) = (load_limits(problem), problem.vertex_count(Side::Left));
        let hub = limits.len();
        let mut loads = vec![0; hub];
        let mut links = Vec::with_capacity(edges.len() + hub);
        for (edge, chosen) in edges.iter().zip(chosen) {
            let ([tail, head], flow) = (ends(problem, edge), u32::from(chosen));
            loads[tail] += flow;
            loads[head] += flow;
            let length = -unit.count(edge.weight);
            links.push(Link {
                tail,
                head,
                length,
                flow,
                least: 0,
                most: 1,
            });
        }
        for (vertex, (flow, (least, most))) in loads.into_iter().zip(limits).enumerate() {
            let (tail, head) = if vertex < left_count {
                (hub, vertex)
            } else {
                (vertex, hub)
            };
            links.push(Link {
                tail,
                head,
                length: BigInt::ZERO,
                flow,
                least,
                most,
            });
        }
        let mut incident = vec![Vec::new(); hub + 1];
        for (index, link) in links.iter().enumerate() {
            // A link that cannot change, such as that of an isolated vertex, is never an arc.
            if link.least < link.most {
                incident[link.tail].push(index);
                incident[link.head].push(index);
            }
        }
        Self {
            links,
            incident,
            edge_count: edges.len(),
            left_count,
            unit,
        }
    }

    /// Which edges are in the matching.
    pub fn chosen(&self) -> Vec<bool> {
        self.links[..self.edge_count]
            .iter()
            .map(|link| link.flow == 1)
            .collect()
    }

    /// Makes the matching optimal, and returns the number of cycles that it took.
    pub fn cancel_improving_cycles(&mut self) -> usize {
        let mut labels = vec![BigInt::ZERO; self.incident.len()];
        self.shorten(&mut labels, Direction::WithArcs)
    }

    /// Removes the edges of weight zero that neither end needs for its minimum load.
    pub fn drop_worthless_edges(&mut self) {
        for edge in 0..self.edge_count {
            let Link {
                tail,
                head,
                ref length,
                ..
            } = self.links[edge];
            let cycle = [edge, self.edge_count + tail, self.edge_count + head];
            let spare = |&link: &usize| self.links[link].flow > self.links[link].least;
            if *length == BigInt::ZERO && cycle.iter().all(spare) {
                cycle
                    .into_iter()
                    .for_each(|link| self.links[link].flow -= 1);
            }
        }
    }

    /// The dual values of an optimal matching, for the left side and the right.
    ///
    /// Of the many that prove it, these stay near zero, where rounding them to floats costs least:
    /// a label starts at zero or at the least that the paths to the hub allow, and falls only as
    /// far as the arcs force it to.
    pub fn dual_values(&mut self) -> [Vec<f64>; 2] {
        let hub = self.incident.len() - 1;
        let beyond_any_path: BigInt = self.links.iter().map(|link| link.length.abs()).sum();
        let to_hub = |(node, links): (usize, &Vec<usize>)| {
            if node == hub || links.is_empty() {
                BigInt::ZERO
            } else {
                beyond_any_path.clone()
            }
        };
        let mut labels: Vec<BigInt> = self.incident.iter().enumerate().map(to_hub).collect();
        self.shorten(&mut labels, Direction::AgainstArcs);
        labels
            .iter_mut()
            .for_each(|label| *label = (-&*label).max(BigInt::ZERO));
        self.shorten(&mut labels, Direction::WithArcs);

        let (left, right) = labels[..hub].split_at(self.left_count);
        [
            left.iter().map(|label| self.unit.value(label)).collect(),
            right.iter().map(|label| self.unit.value(&-label)).collect(),
        ]
    }

    /// Bellman-Ford: lowers labels until no arc can, cancelling each negative cycle that it meets.
    /// Returns the number of cycles. Against the arcs, there must be none.
    fn shorten(&mut self, labels: &mut [BigInt], direction: Direction) -> usize {
        let nodes = labels.len();
        let mut queue: VecDeque<usize> = (0..nodes).collect();
        let mut queued = vec![true; nodes];
        let mut parents = vec![None; nodes];
        let (mut cycles, mut updates) = (0, 0);
        let mut candidate = BigInt::ZERO;
        while let Some(node) = queue.pop_front() {
            queued[node] = false;
            for &index in &self.incident[node] {
                let link = &self.links[index];
                let next = link.other_end(node);
                let from = if direction == Direction::WithArcs {
                    node
                } else {
                    next
                };
                if !link.is_open_from(from) {
                    continue;
                }
                candidate.clone_from(&labels[node]);
                if from == link.tail {
                    candidate += &link.length;
                } else {
                    candidate -= &link.length;
                }
                if candidate < labels[next] {
                    std::mem::swap(&mut labels[next], &mut candidate);
                    parents[next] = Some(index);
                    updates += 1;
                    if !std::mem::replace(&mut queued[next], true) {
                        queue.push_back(next);
                    }
                }
            }
            // The search takes a step for each node, so this many updates pay for it. The arcs
            // that a cancellation opens cannot lower any label, so nothing need be queued again.
            if updates >= nodes && direction == Direction::WithArcs {
                updates = 0;
                cycles += self.cancel_cycles_among(&mut parents);
            }
        }
        cycles
    }

    /// Sends a unit round each cycle of the links that last lowered each label. Every such cycle
    /// has negative length.
    fn cancel_cycles_among(&mut self, parents: &mut [Option<usize>]) -> usize {
        let mut reached_from = vec![None; parents.len()];
        let mut cycles = 0;
        for start in 0..parents.len() {
            let mut node = start;
            while let (None, Some(link)) = (reached_from[node], parents[node]) {
                reached_from[node] = Some(start);
                node = self.links[link].other_end(node);
            }
            if reached_from[node] == Some(start) {
                cycles += 1;
                while let Some(link) = parents[node].take() {
                    let link = &mut self.links[link];
                    link.flow = if node == link.head {
                        link.flow + 1
                    } else {
                        link.flow - 1
                    };
                    node = link.other_end(node);
                }
            }
        }
        cycles
    }
}
