//! What each vertex and each group got in an answer.

use bmatch::{Problem, Side, Solution};

/// One vertex's part of an answer.
#[derive(Debug, Clone, Copy, Default)]
pub struct Share {
    /// Its number of units.
    pub load: u64,
    /// Their total weight.
    pub weight: f64,
}

impl Share {
    /// The share of each vertex of a side.
    pub fn of_each(problem: &Problem, solution: &Solution, side: Side) -> Vec<Self> {
        let mut shares = vec![Self::default(); problem.vertex_count(side)];
        for (at, pair) in solution.pairs.iter().enumerate() {
            let (share, amount) = (
                &mut shares[[pair.left, pair.right][side as usize] as usize],
                solution.amount(at),
            );
            share.load += u64::from(amount);
            share.weight += f64::from(amount) * pair.weight;
        }
        shares
    }

    /// The load of each group of a side, from its vertices' shares.
    pub fn group_loads(problem: &Problem, side: Side, shares: &[Self]) -> Option<Vec<u64>> {
        let groups = problem.groups(side)?;
        let mut loads = vec![0; groups.count()];
        for (vertex, share) in (0..).zip(shares) {
            if let Some(group) = groups.of(vertex) {
                loads[group as usize] += share.load;
            }
        }
        Some(loads)
    }
}
