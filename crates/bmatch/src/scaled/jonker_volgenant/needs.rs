//! The patterns of minimum loads that the [direct](super::direct) path can meet.

use super::direct::Direct;
use crate::graph::quota::Quota;

/// Which side of an assignment must be served in full.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Needs {
    Neither,
    /// The shorter side, or the left of a square. In a square the right then is too.
    Shorter,
    /// The right side of a square, where the left need not be.
    Right,
}

impl Needs {
    /// The pattern of the two sides' quotas, whose capacities are 1, if it is one of these.
    pub fn of(sides: [impl ExactSizeIterator<Item = Quota>; 2]) -> Option<Self> {
        let [left, right] =
            sides.map(|side| (side.len(), side.filter(|quota| quota.minimum > 0).count()));
        let (shorter, longer) = if left.0 > right.0 {
            (right, left)
        } else {
            (left, right)
        };
        let square = left.0 == right.0;
        if left.1 + right.1 == 0 {
            Some(Self::Neither)
        } else if shorter.1 == shorter.0 && (square || longer.1 == 0) {
            Some(Self::Shorter)
        } else {
            (square && right.1 == right.0).then_some(Self::Right)
        }
    }

    /// The values of the left side and the right. One that need not be served has none negative.
    pub fn values(self, direct: &Direct) -> [impl Iterator<Item = f64>; 2] {
        let [values, prices] = direct.values();
        let shift = match self {
            Self::Right => values.iter().fold(0.0, |lowest, value| value.min(lowest)),
            _ => 0.0,
        };
        let mut sides = [(values, -shift), (prices, shift)];
        sides.rotate_left(usize::from(direct.transposed));
        sides.map(|(values, shift)| values.iter().map(move |value| value + shift))
    }
}
