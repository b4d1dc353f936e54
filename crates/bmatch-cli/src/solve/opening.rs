//! Where one more edge would ease a bottleneck.

use std::collections::HashSet;

use bmatch::{Bottleneck, Limit, Problem, Side};
use bmatch_io::Context;

/// The pairs, edges or not, that lie in one of a bottleneck's needs on one side, and in none of
/// its capacities. Each that became an edge would add to the supply.
pub struct Opening<'a> {
    problem: &'a Problem,
    side: Side,
    needs: HashSet<Limit>,
    full: HashSet<Limit>,
    /// Whether each vertex of the other side has room beyond this bottleneck.
    has_room: Vec<bool>,
    pub pair_count: u64,
}

impl<'a> Opening<'a> {
    pub fn new(
        problem: &'a Problem,
        context: &Context,
        bottleneck: &Bottleneck,
        side: Side,
    ) -> Self {
        let other = side.opposite();
        let limits = |limits: &[(Limit, u64)]| limits.iter().map(|it| it.0).collect();
        let mut opening = Self {
            problem,
            side,
            needs: limits(&bottleneck.needs),
            full: limits(&bottleneck.capacities),
            has_room: Vec::new(),
            pair_count: 0,
        };
        // The vertices with room, in all and in each group.
        let (mut all, mut by_group) = (
            0,
            vec![0; problem.groups(other).map_or(0, |groups| groups.count())],
        );
        for vertex in 0..problem.vertex_count(other) as u32 {
            let has_room = context.capacity(other, vertex) > 0
                && !opening.lies_in(&opening.full, other, vertex);
            opening.has_room.push(has_room);
            all += u64::from(has_room);
            if let Some(group) = opening.group(other, vertex) {
                by_group[group as usize] += u64::from(has_room);
            }
        }
        let vertices = 0..problem.vertex_count(side) as u32;
        let mut count = all * vertices.filter(|&vertex| opening.is_needy(vertex)).count() as u64;
        for (limits, are_needs) in [(&opening.needs, true), (&opening.full, false)] {
            for &limit in limits {
                if let Limit::Partners {
                    side: own,
                    vertex,
                    group,
                } = limit
                    && own == side
                {
                    match (are_needs, opening.is_needy(vertex)) {
                        (true, false) => count += by_group[group as usize],
                        (false, true) => count -= by_group[group as usize],
                        _ => {}
                    }
                }
            }
        }
        opening.pair_count = count;
        opening
    }

    fn group(&self, side: Side, vertex: u32) -> Option<u32> {
        self.problem.groups(side)?.of(vertex)
    }

    /// Whether the vertex's own limit or its group's is among these.
    fn lies_in(&self, limits: &HashSet<Limit>, side: Side, vertex: u32) -> bool {
        let has_group = |group| limits.contains(&Limit::Group { side, group });
        limits.contains(&Limit::Vertex { side, vertex })
            || self.group(side, vertex).is_some_and(has_group)
    }

    fn is_needy(&self, vertex: u32) -> bool {
        let side = self.side;
        self.lies_in(&self.needs, side, vertex)
            && !self.full.contains(&Limit::Vertex { side, vertex })
    }

    pub fn has(&self, (left, right): (u32, u32)) -> bool {
        let (side, other) = (self.side, self.side.opposite());
        let [vertex, partner] = [side, other].map(|side| [left, right][side as usize]);
        let partners = self.group(other, partner).map(|group| Limit::Partners {
            side,
            vertex,
            group,
        });
        let is_in = |limits: &HashSet<Limit>| partners.is_some_and(|it| limits.contains(&it));
        self.has_room[partner as usize]
            && !is_in(&self.full)
            && (self.is_needy(vertex) || is_in(&self.needs))
    }
}
