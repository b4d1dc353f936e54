//! From the size keys that a spec gives to the numbers of vertices and edges.

use bmatch::{MAX_EDGES, MAX_VERTICES};

use crate::error::{short, within};
use crate::{Spec, SpecError};

pub(crate) const DENSE_KEYS: &[&str] = &["edges", "left", "right", "aspect"];
pub(crate) const SPARSE_KEYS: &[&str] = &["edges", "left", "right", "degree", "aspect"];
/// For a sparse family whose two sides must be equal.
pub(crate) const SQUARE_KEYS: &[&str] = &["edges", "left", "degree"];
/// For a family in which the left side settles the rest.
pub(crate) const SIDE_KEYS: &[&str] = &["edges", "left"];

/// The mean left degree of a sparse family that has no reason to differ.
pub(crate) const USUAL_DEGREE: f64 = 20.0;

/// The exact size of the graphs that a spec gives, whatever the seed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// Number of left vertices.
    pub left: usize,
    /// Number of right vertices.
    pub right: usize,
    /// Number of edges.
    pub edges: usize,
}

/// The size keys, each within its range.
pub(crate) struct Given {
    pub edges: Option<f64>,
    pub left: Option<f64>,
    pub right: Option<f64>,
    pub degree: Option<f64>,
    pub aspect: Option<f64>,
}

impl Given {
    pub(crate) fn of(spec: &Spec) -> Result<Self, SpecError> {
        let count = |key, value: Option<u64>, limit| {
            within(key, value.map(|value| value as f64), 1.0..=limit)
        };
        Ok(Self {
            edges: count("edges", spec.edges, MAX_EDGES as f64)?,
            left: count("left", spec.left, MAX_VERTICES as f64)?,
            right: count("right", spec.right, MAX_VERTICES as f64)?,
            degree: within("degree", spec.degree, 1e-9..=1e9)?,
            aspect: within("aspect", spec.aspect, 1e-9..=1e9)?,
        })
    }

    /// The left side, in a family that is sized by either `left` or `edges`.
    pub(crate) fn left_or(&self, from_edges: impl Fn(f64) -> f64) -> Result<f64, SpecError> {
        match (self.left, self.edges) {
            (Some(_), Some(_)) => Err(surplus("edges")),
            (Some(left), None) => Ok(left),
            (None, edges) => edges.map(from_edges).ok_or_else(missing),
        }
    }

    /// The left side, where the keys on the two sides alone settle it.
    fn left_from_sides(&self) -> Result<Option<f64>, SpecError> {
        match (self.left, self.right, self.aspect) {
            (Some(_), Some(_), Some(_)) => Err(surplus("aspect")),
            (None, Some(right), Some(aspect)) => Ok(Some(nearest(right * aspect))),
            (left, ..) => Ok(left),
        }
    }
}

impl Size {
    /// The size of a family that joins some of the pairs, with its default degree and aspect.
    pub(crate) fn sparse(spec: &Spec, degree: f64, aspect: f64) -> Result<Self, SpecError> {
        let given = Given::of(spec)?;
        let aspect = given.aspect.unwrap_or(aspect);
        let right_for = |left: f64| given.right.unwrap_or(nearest(left / aspect));
        let left = match (given.left_from_sides()?, given.edges, given.degree) {
            (Some(_), Some(_), Some(_)) => return Err(surplus("degree")),
            (Some(left), ..) => left,
            (None, Some(edges), Some(degree)) => nearest(edges / degree),
            (None, Some(edges), None) => {
                // The default degree gives way where it would fill over half of the pairs.
                let roomy = match given.right {
                    Some(right) => 2.0 * edges / right,
                    None => (2.0 * edges * aspect).sqrt().max(aspect),
                };
                nearest(edges / degree).max(roomy.ceil())
            }
            (None, None, _) => nearest(given.right.ok_or_else(missing)? * aspect),
        };
        let right = right_for(left);
        let degree = given.degree.unwrap_or(degree.min(right / 2.0));
        Self::checked(
            spec,
            left,
            right,
            given.edges.unwrap_or(nearest(left * degree)),
        )
    }

    /// As [`sparse`](Self::sparse), with `edges` rounded to a whole degree of at least 1.
    pub(crate) fn regular(spec: &Spec, degree: f64, aspect: f64) -> Result<Self, SpecError> {
        let Self { left, right, edges } = Self::sparse(spec, degree, aspect)?;
        if spec.degree.is_some_and(|degree| degree.fract() != 0.0) {
            let reason = "must be a whole number in this family";
            return Err(SpecError::new("degree", reason));
        }
        let [left, right, edges] = [left, right, edges].map(|count| count as f64);
        Self::checked(spec, left, right, left * nearest(edges / left))
    }

    /// The degree of every left vertex, in a regular or dense family.
    pub(crate) fn degree(self) -> usize {
        self.edges / self.left
    }

    /// The size of a family that joins every pair. `edges` is met as nearly as whole sides allow.
    pub(crate) fn dense(spec: &Spec, aspect: f64) -> Result<Self, SpecError> {
        let given = Given::of(spec)?;
        let aspect = given.aspect.unwrap_or(aspect);
        let (left, right) = match (given.left_from_sides()?, given.right, given.edges) {
            (Some(left), Some(right), None) => (left, right),
            (Some(left), None, None) => (left, nearest(left / aspect)),
            (Some(left), None, Some(edges)) if given.aspect.is_none() => {
                (left, nearest(edges / left))
            }
            (Some(_), _, Some(_)) => return Err(surplus("edges")),
            (None, Some(right), None) => (nearest(right * aspect), right),
            (None, Some(right), Some(edges)) => (nearest(edges / right), right),
            (None, None, Some(edges)) => {
                let right = nearest((edges / aspect).sqrt());
                (nearest(edges / right), right)
            }
            (None, None, None) => return Err(missing()),
        };
        Self::checked(spec, left, right, left * right)
    }

    /// As [`dense`](Self::dense), with this right side unless the spec settles another.
    pub(crate) fn dense_with_right(spec: &Spec, right: u64) -> Result<Self, SpecError> {
        let mut sides = spec.clone();
        if spec.edges.is_some() != spec.left.is_some() {
            sides.right.get_or_insert(right);
        }
        Self::dense(&sides, 1.0)
    }

    /// The size of a family that joins every pair of two equal sides.
    pub(crate) fn dense_square(spec: &Spec) -> Result<Self, SpecError> {
        let side = Given::of(spec)?.left_or(|edges| nearest(edges.sqrt()))?;
        Self::checked(spec, side, side, side * side)
    }

    /// The memory of a table with `each` bytes for every vertex of both sides.
    pub(crate) fn bytes_for_vertices(self, each: usize) -> u64 {
        (self.left as u64 + self.right as u64) * each as u64
    }

    /// Refuses a size past the solver's limits, or with more edges than pairs.
    pub(crate) fn checked(
        spec: &Spec,
        left: f64,
        right: f64,
        edges: f64,
    ) -> Result<Self, SpecError> {
        let asked = [left, right, edges].map(short);
        let asked = format!(
            "asks for {} edges on {} by {} vertices",
            asked[2], asked[0], asked[1]
        );
        let reason = if edges > MAX_EDGES as f64 {
            format!("{asked}; the limit is {MAX_EDGES} edges")
        } else if left.max(right) > MAX_VERTICES as f64 {
            format!("{asked}; the limit is {MAX_VERTICES} vertices a side")
        } else if edges > left * right {
            format!("{asked}, which make only {} pairs", left * right)
        } else {
            let [left, right, edges] = [left, right, edges].map(|count| count as usize);
            return Ok(Self { left, right, edges });
        };
        Err(SpecError::new(leading_key(spec), reason))
    }
}

/// The key to blame for the size as a whole.
pub(crate) fn leading_key(spec: &Spec) -> &'static str {
    match (spec.edges, spec.left, spec.right) {
        (Some(_), ..) => "edges",
        (_, Some(_), _) => "left",
        (.., Some(_)) => "right",
        _ => "family",
    }
}

/// The nearest count that is at least 1.
pub(crate) fn nearest(value: f64) -> f64 {
    value.round().max(1.0)
}

fn missing() -> SpecError {
    SpecError::new(
        "edges",
        "is missing: give the size as `edges`, or as `left`",
    )
}

fn surplus(key: &'static str) -> SpecError {
    SpecError::new(
        key,
        "follows from the other sizes given: leave one of them out",
    )
}
