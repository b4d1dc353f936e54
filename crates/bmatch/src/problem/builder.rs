//! Collects a problem's description and validates it.

use std::sync::OnceLock;

use super::policy::Policy;
use super::rows::EdgeArrays;
use super::rules::{Rules, check_forced_loads};
use super::weights::{Summary, Totals};
use super::{Census, MAX_EDGES, MAX_VERTICES, Matrix, Problem, ProblemError, Side};
use crate::machine::parallel::Threads;

/// Capacities or minimums for one side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Loads {
    /// One value for every vertex.
    Same(u32),
    /// A value for each vertex, in order.
    Each(Vec<u32>),
}

impl From<u32> for Loads {
    fn from(load: u32) -> Self {
        Self::Same(load)
    }
}

impl From<Vec<u32>> for Loads {
    fn from(loads: Vec<u32>) -> Self {
        Self::Each(loads)
    }
}

impl Loads {
    fn for_each_vertex(self, side: Side, expected: usize) -> Result<Vec<u32>, ProblemError> {
        match self {
            Self::Same(load) => Ok(vec![load; expected]),
            Self::Each(loads) if loads.len() == expected => Ok(loads),
            Self::Each(loads) => Err(ProblemError::LoadCount {
                side,
                expected,
                found: loads.len(),
            }),
        }
    }
}

/// What to do when several edges join the same pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DuplicateRule {
    /// It is an error.
    #[default]
    Refuse,
    /// They are one edge if their weights are equal, and an error if not.
    MergeEqual,
    /// Keep the largest weight.
    Max,
    /// Keep the smallest weight.
    Min,
    /// Add the weights.
    Sum,
    /// Keep the weight that comes last.
    Last,
}

/// The description of a [`Problem`], which [`build`](Self::build) validates.
#[derive(Clone, Debug)]
#[must_use]
pub struct ProblemBuilder {
    counts: [usize; 2],
    edges: EdgeArrays,
    matrix: Option<Matrix<'static>>,
    capacities: [Loads; 2],
    minimums: [Loads; 2],
    minimize: bool,
    most_pairs: bool,
    rules: Rules,
    pub(super) policy: Policy,
    repeats: DuplicateRule,
    threads: Threads,
}

impl ProblemBuilder {
    pub(super) fn new(left_count: usize, right_count: usize) -> Self {
        Self {
            counts: [left_count, right_count],
            edges: EdgeArrays::default(),
            matrix: None,
            capacities: [Loads::Same(1), Loads::Same(1)],
            minimums: [Loads::Same(0), Loads::Same(0)],
            minimize: false,
            most_pairs: false,
            rules: Rules::default(),
            policy: Policy::default(),
            repeats: DuplicateRule::default(),
            threads: Threads(0),
        }
    }

    /// Adds edges, as `(left, right, weight)`.
    pub fn edges(mut self, edges: impl IntoIterator<Item = (u32, u32, f64)>) -> Self {
        for (left, right, weight) in edges {
            self.edges.left.push(left);
            self.edges.right.push(right);
            self.edges.weight.push(weight);
        }
        self
    }

    /// Sets all the edges from three arrays of one length. Arrays sorted by left vertex become the
    /// problem's own storage, with no copy.
    pub fn edge_arrays(mut self, left: Vec<u32>, right: Vec<u32>, weight: Vec<f64>) -> Self {
        self.edges = EdgeArrays {
            left,
            right,
            weight,
        };
        self.matrix = None;
        self
    }

    /// Sets all the edges from a matrix, which the default algorithm reads where it lies. Further
    /// edges, rules about pairs and the other algorithms each need a copy with indices.
    pub fn matrix(mut self, matrix: Matrix<'static>) -> Self {
        (self.edges, self.matrix) = (EdgeArrays::default(), Some(matrix));
        self
    }

    /// Sets the most edges that each vertex of a side may take. The default is 1.
    pub fn capacity(mut self, side: Side, loads: impl Into<Loads>) -> Self {
        self.capacities[side as usize] = loads.into();
        self
    }

    /// Sets the fewest edges that each vertex of a side must take. The default is 0.
    pub fn minimum(mut self, side: Side, loads: impl Into<Loads>) -> Self {
        self.minimums[side as usize] = loads.into();
        self
    }

    /// Asks for the lightest answer instead of the heaviest.
    pub fn minimize(mut self, minimize: bool) -> Self {
        self.minimize = minimize;
        self
    }

    /// Asks for as many pairs as the loads allow, and for the best weight among such matchings.
    pub fn most_pairs(mut self, most_pairs: bool) -> Self {
        self.most_pairs = most_pairs;
        self
    }

    /// Adds pairs of `(left, right)` that cannot be chosen. They need not be edges.
    pub fn forbid(mut self, pairs: impl IntoIterator<Item = (u32, u32)>) -> Self {
        self.rules.forbidden.extend(pairs);
        self
    }

    /// Adds pairs of `(left, right)` that must be chosen. Each keeps its weight, which is that of
    /// [`missing`](Self::missing) if it is not listed, and counts towards the loads.
    pub fn force(mut self, pairs: impl IntoIterator<Item = (u32, u32)>) -> Self {
        self.rules.forced.extend(pairs);
        self
    }

    /// Gives this weight to every pair that is neither listed nor forbidden. The full table may
    /// have up to [`MAX_FILLED_PAIRS`](crate::MAX_FILLED_PAIRS).
    pub fn missing(mut self, weight: f64) -> Self {
        self.rules.missing = Some(weight);
        self
    }

    /// Removes each pair that is lighter than this, or heavier when minimising, unless it is forced.
    /// It judges repeated pairs once they are merged, and the [`missing`](Self::missing) ones too.
    pub fn cutoff(mut self, weight: f64) -> Self {
        self.rules.cutoff = Some(weight);
        self
    }

    /// Says what a repeated pair means. By default it is an error.
    pub fn duplicates(mut self, rule: DuplicateRule) -> Self {
        self.repeats = rule;
        self
    }

    /// Limits the threads that building uses. The default, 0, is one for each core.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = Threads(threads);
        self
    }

    /// Validates the description and groups the edges, in O(m + n) time.
    ///
    /// # Errors
    /// A [`ProblemError`] names the first fault found.
    pub fn build(mut self) -> Result<Problem, ProblemError> {
        self.check_sizes()?;
        self.rules.validate(self.counts, self.minimize)?;
        if !(self.rules.is_empty() && self.edges.weight.is_empty())
            && let Some(matrix) = self.matrix.take()
        {
            let further = std::mem::take(&mut self.edges);
            let cells = matrix
                .edges(self.minimize)
                .map(|edge| (edge.left, edge.right, edge.weight));
            let further = (0..further.weight.len()).map(|edge| {
                (
                    further.left[edge],
                    further.right[edge],
                    further.weight[edge],
                )
            });
            return self.edges(cells.chain(further)).build();
        }
        let policy = self.policy.validated(self.counts)?;
        let capacities = expand(self.capacities, self.counts)?;
        let minimums = expand(self.minimums, self.counts)?;
        check_minimums(&minimums, &capacities)?;

        let (rows, mut forced) = (OnceLock::new(), Vec::new());
        let (degrees, integral) = if let Some(matrix) = &self.matrix {
            let census = Census::of(matrix, self.minimize, self.threads.into())?;
            let mut degrees = census.degrees(matrix.grid(self.minimize));
            degrees.rotate_left(matrix.major() as usize);
            (degrees, census.whole)
        } else {
            let (mut listed, mut summary) =
                self.edges
                    .into_rows(self.counts, self.repeats, self.threads)?;
            if !self.rules.is_empty() {
                (listed, forced) = self.rules.apply(&listed, self.counts[1], self.minimize)?;
                summary = Summary::of([Totals::of(&listed.gain)]);
                check_forced_loads(&forced, &capacities)?;
            }
            if !summary.can_be_added {
                return Err(ProblemError::WeightOverflow);
            }
            if self.minimize {
                listed.gain.iter_mut().for_each(|gain| *gain = -*gain);
            }
            let listed = rows.get_or_init(|| listed);
            let left_degrees = listed.start.windows(2).map(|row| row[1] - row[0]);
            (
                [left_degrees.collect(), listed.far_degrees(self.counts[1])],
                summary.integral,
            )
        };

        let (mut capacities, mut has_closed_vertices) = (capacities, false);
        for (capacities, degrees) in capacities.iter_mut().zip(&degrees) {
            for (capacity, &degree) in capacities.iter_mut().zip(degrees) {
                has_closed_vertices |= *capacity == 0 && degree > 0;
                if !policy.has_quantities() {
                    *capacity = degree.min(*capacity);
                }
            }
        }
        let [left_degrees, _] = degrees;
        let mut problem = Problem {
            rows,
            matrix: self.matrix,
            edge_count: left_degrees.iter().map(|&degree| degree as usize).sum(),
            capacities,
            has_minimums: minimums.iter().flatten().any(|&minimum| minimum > 0),
            minimums,
            minimize: self.minimize,
            forced,
            most_pairs: self.most_pairs || policy.wants_most_pairs(),
            policy,
            has_closed_vertices,
            integral,
        };
        if problem.has_stages() {
            problem.fit_quantities()?;
        }
        Ok(problem)
    }

    fn check_sizes(&self) -> Result<(), ProblemError> {
        for (side, count) in Side::BOTH.into_iter().zip(self.counts) {
            if count > MAX_VERTICES {
                return Err(ProblemError::TooManyVertices { side, count });
            }
        }
        if let Some(matrix) = &self.matrix
            && Side::BOTH.map(|side| matrix.count(side)) != self.counts
        {
            let [rows, columns] = self.counts;
            return Err(ProblemError::MatrixShape {
                cells: matrix.count(Side::Left) * matrix.count(Side::Right),
                rows,
                columns,
            });
        }
        let edges = &self.edges;
        let (left, right, weight) = (edges.left.len(), edges.right.len(), edges.weight.len());
        if left != weight || right != weight {
            return Err(ProblemError::UnevenEdgeArrays {
                left,
                right,
                weight,
            });
        }
        if weight > MAX_EDGES {
            return Err(ProblemError::TooManyEdges { count: weight });
        }
        Ok(())
    }
}

fn expand([left, right]: [Loads; 2], counts: [usize; 2]) -> Result<[Vec<u32>; 2], ProblemError> {
    Ok([
        left.for_each_vertex(Side::Left, counts[0])?,
        right.for_each_vertex(Side::Right, counts[1])?,
    ])
}

fn check_minimums(
    minimums: &[Vec<u32>; 2],
    capacities: &[Vec<u32>; 2],
) -> Result<(), ProblemError> {
    for side in Side::BOTH {
        let loads = minimums[side as usize]
            .iter()
            .zip(&capacities[side as usize]);
        for (vertex, (&minimum, &capacity)) in (0..).zip(loads) {
            if minimum > capacity {
                return Err(ProblemError::MinimumAboveCapacity {
                    side,
                    vertex,
                    minimum,
                    capacity,
                });
            }
        }
    }
    Ok(())
}
