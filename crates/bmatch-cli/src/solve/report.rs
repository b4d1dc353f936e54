//! The facts of a run, which `--json` prints.

use std::collections::BTreeMap;

use bmatch::{Infeasibility, Problem, Side, Status};
use bmatch_io::{Changes, Instance, Labels};
use serde::Serialize;

use super::answer::{Answer, SIDES};
use super::bottlenecks::Named;
use super::request::{Method, Request};
use super::spread::Spread;
use crate::console;
use crate::exit::Failure;
use crate::goals;

/// The worst served may be a whole side, whose labels would swamp the rest.
const MOST_NAMED: usize = 100;

/// Every field is always present; one that a run did not reach is null.
#[derive(Serialize)]
pub struct Report {
    status: String,
    weight: Option<f64>,
    bound: Option<f64>,
    gap: Option<f64>,
    matched: usize,
    minimize: Option<bool>,
    most_pairs: Option<bool>,
    pub read_seconds: f64,
    pub solve_seconds: f64,
    pub algorithm: Method,
    pub epsilon: f64,
    pub vertices: Option<Sides>,
    pub edges: Option<usize>,
    under_capacity: Option<Sides>,
    choices: Option<ChoiceCounts>,
    infeasibility: Option<Explanation>,
    advice: Option<String>,
    read: Vec<String>,
    warnings: Vec<String>,
    units: u64,
    objectives: Option<Vec<&'static str>>,
    seed: Option<u64>,
    loads: Option<Sides<Vec<LoadCount>>>,
    group_loads: Option<Sides<Option<BTreeMap<String, u64>>>>,
    served_worst: Option<Sides<Option<Worst>>>,
    changes: Option<Changes>,
    bottlenecks: Option<Vec<Named>>,
}

#[derive(Clone, Copy, Default, Serialize)]
pub struct Sides<T = usize> {
    pub left: T,
    pub right: T,
}

impl<T> Sides<T> {
    fn each(of: impl Fn(Side) -> T) -> Self {
        let [left, right] = SIDES.map(of);
        Self { left, right }
    }
}

/// How many vertices have one load.
#[derive(Serialize)]
struct LoadCount {
    load: u64,
    vertices: usize,
}

/// Those whose pairs have the worst mean weight.
#[derive(Serialize)]
struct Worst {
    mean_weight: f64,
    count: usize,
    /// The first few.
    vertices: Vec<String>,
}

#[derive(Serialize)]
struct ChoiceCounts {
    by_rank: Vec<usize>,
    unranked: usize,
    none: usize,
}

#[derive(Serialize)]
struct Explanation {
    side: String,
    vertices: Vec<String>,
    demand: u64,
    neighbours: Vec<String>,
    supply: u64,
    message: String,
}

impl Report {
    pub fn new(request: &Request) -> Self {
        Self {
            status: Status::Stopped.to_string(),
            weight: None,
            bound: None,
            gap: None,
            matched: 0,
            minimize: None,
            most_pairs: None,
            read_seconds: 0.0,
            solve_seconds: 0.0,
            algorithm: request.algorithm,
            epsilon: request.epsilon(),
            vertices: None,
            edges: None,
            under_capacity: None,
            choices: None,
            infeasibility: None,
            advice: None,
            read: Vec::new(),
            warnings: Vec::new(),
            units: 0,
            objectives: None,
            seed: None,
            loads: None,
            group_loads: None,
            served_worst: None,
            changes: None,
            bottlenecks: None,
        }
    }

    /// Records a warning, and shows it at once.
    pub fn warn(&mut self, warning: &str) {
        console::warn(warning);
        self.warnings.push(warning.to_owned());
    }

    pub fn set_instance(&mut self, instance: &Instance) {
        self.read = [&[instance.description().to_owned()], instance.notes()].concat();
    }

    pub fn set_problem(&mut self, problem: &Problem) {
        self.vertices = Some(Sides::each(|side| problem.vertex_count(side)));
        self.objectives = Some(goals::names(problem));
        self.seed = problem.lottery().map(|lottery| lottery.seed());
        self.edges = Some(problem.edge_count());
        self.minimize = Some(problem.minimizes());
        self.most_pairs = Some(problem.wants_most_pairs());
    }

    pub fn set_answer(&mut self, answer: &Answer) {
        let &Answer {
            solution, labels, ..
        } = answer;
        self.status = solution.status.to_string();
        self.weight = Some(solution.weight);
        self.bound = Some(solution.bound);
        self.gap = Some(solution.gap());
        self.matched = solution.pairs.len();
        self.units = answer.units();
        self.changes = answer.changes.clone();
        self.choices = answer.tally.as_ref().map(|tally| ChoiceCounts {
            by_rank: tally.by_rank.clone(),
            unranked: tally.unranked,
            none: tally.no_choice.len(),
        });
        let spread = |side: Side| -> &Spread { &answer.spreads[side as usize] };
        self.under_capacity = Some(Sides::each(|side| spread(side).spare.len()));
        self.loads = Some(Sides::each(|side| {
            let counts = spread(side).loads.iter();
            counts
                .map(|(&load, &vertices)| LoadCount { load, vertices })
                .collect()
        }));
        self.group_loads = Some(Sides::each(|side| {
            let loads = (0..).zip(spread(side).group_loads.as_ref()?);
            Some(
                loads
                    .map(|(group, &load)| (labels.group(side, group).into_owned(), load))
                    .collect(),
            )
        }));
        self.served_worst = Some(Sides::each(|side| {
            let (mean_weight, worst) = spread(side).worst.as_ref()?;
            let named = worst.iter().take(MOST_NAMED);
            Some(Worst {
                mean_weight: *mean_weight,
                count: worst.len(),
                vertices: named
                    .map(|&vertex| labels.get(side, vertex).into_owned())
                    .collect(),
            })
        }));
    }

    pub fn set_infeasible(&mut self, why: &Infeasibility, labels: &Labels, advice: &str) {
        let named = |side, vertices: &[u32]| {
            vertices
                .iter()
                .map(|&v| labels.get(side, v).into_owned())
                .collect()
        };
        self.status = "infeasible".to_owned();
        self.bottlenecks = Some(
            why.bottlenecks
                .iter()
                .map(|it| Named::new(it, labels))
                .collect(),
        );
        self.advice = Some(advice.to_owned());
        self.infeasibility = Some(Explanation {
            side: why.side.to_string(),
            vertices: named(why.side, &why.vertices),
            demand: why.demand,
            neighbours: named(why.side.opposite(), &why.neighbours),
            supply: why.supply,
            message: labels.explain(why),
        });
    }

    pub fn print(&self) -> Result<(), Failure> {
        console::print(serde_json::to_string(self)?)
    }
}
