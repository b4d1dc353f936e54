//! What the stages of a certificate prove.
//!
//! Given a value for each limit, an objective is a sum of *terms*: one for each edge, with its own
//! gain less the values of the limits that it lies in, and one for each limit, with its value. No
//! answer does better than each term's best within its range. So an answer that is at the best of
//! every term is optimal, and the other optimal answers are those that are too. Their ranges are
//! what the next stage is judged in.

use std::cmp::Ordering;
use std::collections::HashMap;

use super::bound::SIDES;
use super::error::CheckError;
use super::exact::ExactSum;
use crate::{Edge, Limit, Objective, Problem, Side, Stage};

/// The limits that a pair lies in.
pub(super) fn limits_of(problem: &Problem, left: u32, right: u32) -> impl Iterator<Item = Limit> {
    let ends = [(Side::Left, left, right), (Side::Right, right, left)];
    let limits = ends.map(|(side, vertex, partner)| {
        let group = |side, vertex| problem.groups(side)?.of(vertex);
        [
            Some(Limit::Vertex { side, vertex }),
            group(side, vertex).map(|group| Limit::Group { side, group }),
            group(side.opposite(), partner).map(|group| Limit::Partners {
                side,
                vertex,
                group,
            }),
        ]
    });
    limits.into_iter().flatten().flatten()
}

/// The load of each limit that has one. Fails if a group or a vertex's partners are out of range.
pub(super) fn loads(
    problem: &Problem,
    pairs: &[(u32, u32, u32)],
) -> Result<HashMap<Limit, u64>, CheckError> {
    let mut loads = HashMap::new();
    for &(left, right, amount) in pairs {
        for limit in limits_of(problem, left, right) {
            *loads.entry(limit).or_default() += u64::from(amount);
        }
    }
    let check = |limit: Limit| {
        let load = loads.get(&limit).copied().unwrap_or(0);
        match problem.range(limit) {
            Some((least, most)) if !(least..=most).contains(&load) => Err(CheckError::OutOfRange {
                limit,
                load,
                least,
                most,
            }),
            _ => Ok(()),
        }
    };
    for &(left, right, _) in pairs {
        limits_of(problem, left, right).try_for_each(check)?;
    }
    for side in SIDES {
        for group in 0..problem
            .groups(side)
            .map_or(0, |groups| groups.count() as u32)
        {
            check(Limit::Group { side, group })?;
            let side = side.opposite();
            let vertices = 0..problem.vertex_count(side) as u32;
            let mut partners = vertices.map(|vertex| Limit::Partners {
                side,
                vertex,
                group,
            });
            // The minimum is the same for all, so the first without one speaks for the rest.
            let has_minimum = |&limit: &Limit| problem.range(limit).is_some_and(|it| it.0 > 0);
            partners
                .by_ref()
                .take_while(has_minimum)
                .try_for_each(check)?;
        }
    }
    Ok(loads)
}

/// An amount, and the range that the answers still in the running have for it.
#[derive(Clone, Copy)]
struct Term {
    least: u64,
    amount: u64,
    most: u64,
}

impl Term {
    /// Narrows the range to the amounts that are as good as this one, and says whether none is
    /// better. `step` has the sign of going from an amount to the next, which never rises.
    fn settle(&mut self, step: impl Fn(u64) -> Ordering) -> bool {
        let first = |mut from: u64, mut to: u64, is_it: fn(Ordering) -> bool| {
            while from < to && !is_it(step(from)) {
                let middle = from + (to - from) / 2;
                (from, to) = if is_it(step(middle)) {
                    (from + 1, middle)
                } else {
                    (middle + 1, to)
                };
            }
            from
        };
        let least = first(self.least, self.most, Ordering::is_le);
        (self.least, self.most) = (least, first(least, self.most, Ordering::is_lt));
        (self.least..=self.most).contains(&self.amount)
    }

    /// Adds what a term with this slope falls short of its best.
    fn add_slack(self, slope: &ExactSum, slack: &mut ExactSum) {
        match slope.sign() {
            Ordering::Greater => slack.add_multiple(self.most - self.amount, slope, 1.0),
            _ => slack.add_multiple(self.amount - self.least, slope, -1.0),
        }
    }
}

/// What is proven of a feasible answer.
pub(super) struct Proof {
    pub unproven: Option<Objective>,
    /// How much more an answer can gain in weight, if the objectives before that are proven.
    pub slack: Option<ExactSum>,
}

struct Terms<'a> {
    problem: &'a Problem,
    loads: &'a HashMap<Limit, u64>,
    /// The edges whose amounts can still differ.
    edges: Vec<(Edge, Term)>,
    limits: HashMap<Limit, Term>,
}

pub(super) fn prove(
    problem: &Problem,
    pairs: &[(u32, u32, u32)],
    loads: &HashMap<Limit, u64>,
    stages: &[Stage],
) -> Result<Proof, CheckError> {
    let objectives = problem.objectives();
    if !objectives.starts_with(&Vec::from_iter(stages.iter().map(|it| it.objective))) {
        return Err(CheckError::WrongStages);
    }
    for &(limit, value) in stages.iter().flat_map(|stage| &stage.values) {
        problem
            .range(limit)
            .ok_or(CheckError::UnknownLimit { limit })?;
        value
            .is_finite()
            .then_some(())
            .ok_or(CheckError::NonFiniteCertificate)?;
    }
    let (mut terms, mut slack) = (Terms::new(problem, pairs, loads), None);
    for stage in stages {
        let mut short = ExactSum::default();
        let is_proven = terms.settle(stage, &mut short)?;
        slack = slack.or((stage.objective == Objective::Weight).then_some(short));
        if !is_proven {
            let unproven = Some(stage.objective);
            return Ok(Proof { unproven, slack });
        }
    }
    let unproven = objectives.get(stages.len()).copied();
    Ok(Proof { unproven, slack })
}

/// The number that a sorted list has for an edge.
fn listed(list: &[(u32, u32, u32)], edge: &Edge) -> u64 {
    let at = list.binary_search_by_key(&(edge.left, edge.right), |it| (it.0, it.1));
    at.map_or(0, |at| list[at].2.into())
}

impl<'a> Terms<'a> {
    fn new(
        problem: &'a Problem,
        pairs: &[(u32, u32, u32)],
        loads: &'a HashMap<Limit, u64>,
    ) -> Self {
        let mut pairs = pairs.to_vec();
        pairs.sort_unstable();
        let forced = Vec::from_iter(problem.forced().iter().map(|it| (it.left, it.right, 1)));
        let [lefts, rights] = SIDES.map(|side| problem.capacities(side));
        let term = |edge: Edge| {
            let room = lefts[edge.left as usize].min(rights[edge.right as usize]);
            let most = problem
                .pair_capacity(edge.left, edge.right)
                .min(room)
                .into();
            let (least, amount) = (listed(&forced, &edge), listed(&pairs, &edge));
            (
                edge,
                Term {
                    least,
                    amount,
                    most,
                },
            )
        };
        let edges = problem.edges().map(term).collect();
        Self {
            problem,
            loads,
            edges,
            limits: HashMap::new(),
        }
    }

    /// Whether the stage proves its objective. For the weight, `slack` gets what may be missing.
    fn settle(&mut self, stage: &Stage, slack: &mut ExactSum) -> Result<bool, CheckError> {
        let (problem, objective) = (self.problem, stage.objective);
        let mut values = HashMap::<Limit, ExactSum>::new();
        if let Some(side) = problem.even().filter(|_| objective == Objective::Even) {
            let vertices = 0..problem.vertex_count(side) as u32;
            values.extend(
                vertices.map(|vertex| (Limit::Vertex { side, vertex }, ExactSum::default())),
            );
        }
        let mut of_vertices =
            SIDES.map(|side| vec![ExactSum::default(); problem.vertex_count(side)]);
        let mut has_others = false;
        for &(limit, value) in &stage.values {
            values.entry(limit).or_default().add(value);
            match limit {
                Limit::Vertex { side, vertex } => {
                    of_vertices[side as usize][vertex as usize].add(value)
                }
                _ => has_others = true,
            }
        }

        let (mut is_proven, mut is_finite, mut slope) = (true, true, ExactSum::default());
        self.edges.retain(|(_, term)| term.least < term.most);
        for (edge, term) in &mut self.edges {
            slope.clear();
            for limit in limits_of(problem, edge.left, edge.right) {
                let value = match limit {
                    Limit::Vertex { side, vertex } => {
                        Some(&of_vertices[side as usize][vertex as usize])
                    }
                    _ => has_others.then(|| values.get(&limit)).flatten(),
                };
                value.inspect(|value| slope.subtract_sum(value));
            }
            let without_gain = slope.sign();
            let (gain, until) = match (objective, problem.lottery()) {
                (Objective::MostPairs, _) => (1.0, u64::MAX),
                (Objective::Kept, _) => (1.0, listed(problem.kept(), edge)),
                (Objective::Weight, _) if problem.minimizes() => (-edge.weight, u64::MAX),
                (Objective::Weight, _) => (edge.weight, u64::MAX),
                (Objective::Lottery, Some(it)) => {
                    (it.ticket(edge.left, edge.right).into(), u64::MAX)
                }
                _ => (0.0, 0),
            };
            slope.add(gain);
            is_finite &= slope.is_finite();
            let (before, with_gain) = (*term, slope.sign());
            if !term.settle(|amount| {
                if amount < until {
                    with_gain
                } else {
                    without_gain
                }
            }) {
                is_proven = false;
                before.add_slack(&slope, slack);
            }
        }
        for (&limit, value) in &values {
            let (least, most) = problem.range(limit).expect("the limits were checked");
            let amount = self.loads.get(&limit).copied().unwrap_or(0);
            let term = self.limits.entry(limit).or_insert(Term {
                least,
                amount,
                most,
            });
            let is_squared = objective == Objective::Even
                && matches!(limit, Limit::Vertex { side, .. } if problem.even() == Some(side));
            let step = |load: u64| match is_squared {
                true => value.minus(2.0 * load as f64 + 1.0).sign(),
                false => value.sign(),
            };
            is_finite &= value.is_finite();
            let before = *term;
            if !term.settle(step) {
                is_proven = false;
                before.add_slack(value, slack);
            }
        }
        is_finite
            .then_some(is_proven)
            .ok_or(CheckError::NonFiniteCertificate)
    }
}
