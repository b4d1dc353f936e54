//! A problem's further rules and their proofs as plain data, to pass to another process.

use bmatch::{Groups, Limit, Lottery, Objective, Problem, ProblemBuilder, Side, Stage};
use serde::{Deserialize, Serialize};

pub(super) const SIDES: [Side; 2] = [Side::Left, Side::Right];

const OBJECTIVES: [Objective; 5] = [
    Objective::MostPairs,
    Objective::Kept,
    Objective::Even,
    Objective::Weight,
    Objective::Lottery,
];

type Triple = (u32, u32, u32);

#[derive(Serialize, Deserialize)]
pub(super) struct Rules {
    pair_capacities: (u32, Vec<Triple>),
    groups: [Option<Grouping>; 2],
    kept: Option<Vec<Triple>>,
    even: Option<usize>,
    lottery: Option<(u64, [Option<Vec<u64>>; 2])>,
}

/// One side's groups. `u32::MAX` is no limit.
#[derive(Serialize, Deserialize)]
pub(super) struct Grouping {
    pub of: Vec<Option<u32>>,
    /// The least and the most of each group's total.
    pub totals: Vec<(u32, u32)>,
    /// The least and the most that a vertex of the other side has from each group.
    pub partners: Vec<(u32, u32)>,
}

impl Grouping {
    pub fn of(problem: &Problem, side: Side) -> Option<Self> {
        let groups = problem.groups(side)?;
        let range = |limit| {
            let (least, most) = problem.range(limit).unwrap_or((0, u64::MAX));
            (least as u32, most.try_into().unwrap_or(u32::MAX))
        };
        let partners = |group| Limit::Partners {
            side: side.opposite(),
            vertex: 0,
            group,
        };
        let each = || 0..groups.count() as u32;
        Some(Self {
            of: Vec::from_iter((0..problem.vertex_count(side) as u32).map(|it| groups.of(it))),
            totals: Vec::from_iter(each().map(|group| range(Limit::Group { side, group }))),
            partners: Vec::from_iter(each().map(partners).map(range)),
        })
    }

    fn into_groups(self) -> Groups {
        let (minimums, capacities): (Vec<_>, Vec<_>) = self.totals.into_iter().unzip();
        let mut groups = Groups::new(minimums.len(), self.of)
            .minimum(minimums)
            .capacity(capacities);
        for (group, (least, most)) in (0..).zip(self.partners) {
            groups = groups.at_most_from_one(most);
            if least > 0 {
                groups = groups.at_least_from(group, least);
            }
        }
        groups
    }
}

impl Rules {
    /// The rules of a problem that has stages.
    pub fn of(problem: &Problem) -> Option<Self> {
        let (usual, listed) = problem.pair_capacities();
        let is_kept = problem.objectives().contains(&Objective::Kept);
        let hashes = |it: &Lottery| SIDES.map(|side| it.hashes(side).map(<[_]>::to_vec));
        problem.has_stages().then(|| Self {
            pair_capacities: (usual, listed.to_vec()),
            groups: SIDES.map(|side| Grouping::of(problem, side)),
            kept: is_kept.then(|| problem.kept().to_vec()),
            even: problem.even().map(|side| side as usize),
            lottery: problem.lottery().map(|it| (it.seed(), hashes(it))),
        })
    }

    pub fn add_to(self, builder: ProblemBuilder) -> ProblemBuilder {
        let (usual, listed) = self.pair_capacities;
        let mut builder = builder.pair_capacity(usual).pair_capacities(listed);
        for (side, grouping) in SIDES.into_iter().zip(self.groups) {
            if let Some(grouping) = grouping {
                builder = builder.groups(side, grouping.into_groups());
            }
        }
        if let Some(kept) = self.kept {
            builder = builder.keep(kept);
        }
        if let Some(side) = self.even {
            builder = builder.even(SIDES[side]);
        }
        if let Some((seed, hashes)) = self.lottery {
            let mut lottery = Lottery::new(seed);
            for (side, hashes) in SIDES.into_iter().zip(hashes) {
                if let Some(hashes) = hashes {
                    lottery = lottery.with_hashes(side, hashes);
                }
            }
            builder = builder.lottery(lottery);
        }
        builder
    }
}

/// A stage of a certificate. Its values are bits, since JSON has no number for some of them.
#[derive(Serialize, Deserialize)]
pub(super) struct PlainStage {
    objective: usize,
    values: Vec<(PlainLimit, u64)>,
}

/// A limit, with its side first.
#[derive(Serialize, Deserialize)]
enum PlainLimit {
    Vertex(usize, u32),
    Group(usize, u32),
    Partners(usize, u32, u32),
}

impl From<&Stage> for PlainStage {
    fn from(stage: &Stage) -> Self {
        let plain = |limit| match limit {
            Limit::Vertex { side, vertex } => PlainLimit::Vertex(side as usize, vertex),
            Limit::Group { side, group } => PlainLimit::Group(side as usize, group),
            Limit::Partners {
                side,
                vertex,
                group,
            } => PlainLimit::Partners(side as usize, vertex, group),
            _ => unreachable!("a limit that no config states"),
        };
        let objective = OBJECTIVES.iter().position(|&it| it == stage.objective);
        let values = stage.values.iter();
        Self {
            objective: objective.expect("an objective that a config states"),
            values: values.map(|it| (plain(it.0), it.1.to_bits())).collect(),
        }
    }
}

impl From<PlainStage> for Stage {
    fn from(stage: PlainStage) -> Self {
        let limit = |plain| match plain {
            PlainLimit::Vertex(side, vertex) => Limit::Vertex {
                side: SIDES[side],
                vertex,
            },
            PlainLimit::Group(side, group) => Limit::Group {
                side: SIDES[side],
                group,
            },
            PlainLimit::Partners(side, vertex, group) => Limit::Partners {
                side: SIDES[side],
                vertex,
                group,
            },
        };
        let values = stage.values.into_iter();
        let values = values.map(|(plain, bits)| (limit(plain), f64::from_bits(bits)));
        Self::new(OBJECTIVES[stage.objective], values.collect())
    }
}
