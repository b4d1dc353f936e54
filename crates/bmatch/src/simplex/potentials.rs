//! The nodes' potentials, at which every arc of the tree has a reduced gain of 0.
//!
//! They are always exact, so every pivot is a true one. At first they are floats, and exact for
//! gains that are rounded to a grid as fine as floats allow. If that changes any gain, they then
//! become wide whole numbers, exact for the gains themselves.

use super::network::Magnitudes;
use super::tree::{Kind, Step, Tree};
use super::wide::{WideNumbers, last_bit};

/// Potentials for gains that are rounded to multiples of a unit.
pub(super) struct Rounded {
    /// For each node, and last for the root.
    pub values: Vec<f64>,
    /// What a unit loses on an artificial arc: a power of two, and more than any two paths gain.
    penalty: f64,
}

impl Rounded {
    pub fn new(tree: &mut Tree, magnitudes: Magnitudes) -> Self {
        let least = (5.0 * magnitudes.path).max(f64::MIN_POSITIVE * (1u64 << 54) as f64);
        let mut this = Self {
            values: vec![0.0; tree.root() as usize + 1],
            penalty: f64::from_bits(least.to_bits() & f64::INFINITY.to_bits()),
        };
        tree.walk_all(|node, parent, step| {
            this.values[node as usize] = this.values[parent as usize]
                + this.round(step.gain)
                + f64::from(level(step)) * this.penalty;
        });
        this
    }

    /// No potential is beyond twice the penalty, so each sum that is formed is under 2^53 units.
    pub fn unit(&self) -> f64 {
        self.penalty / (1u64 << 50) as f64
    }

    /// The reduced gain past which a rounded one is surely positive. Rounding a gain moves it by
    /// half a unit at most, and adding a potential to it by a quarter.
    pub fn threshold(&self) -> f64 {
        0.875 * self.unit()
    }

    #[inline(always)]
    fn round(&self, gain: f64) -> f64 {
        let shift = 6.0 * self.penalty;
        (gain + shift) - shift
    }

    /// The potential of a node with a step that is not artificial.
    #[inline(always)]
    fn implied(&self, tree: &Tree, node: u32) -> f64 {
        self.values[tree.parent(node) as usize] + self.round(tree.step(node).gain)
    }

    /// Brings a node's potential up to date, and returns it.
    #[inline(always)]
    pub fn refresh(&mut self, tree: &Tree, node: u32) -> f64 {
        let (implied, value) = (self.implied(tree, node), &mut self.values[node as usize]);
        *value = std::hint::select_unpredictable(tree.is_passed_by(node), implied, *value);
        *value
    }

    /// Follows a subtree that has been hung elsewhere, and returns the work.
    #[inline(always)]
    pub fn follow(&mut self, tree: &mut Tree, top: u32) -> usize {
        let shift = self.implied(tree, top) - self.values[top as usize];
        let values = &mut self.values[..];
        tree.walk(top, |node, _, _| values[node as usize] += shift)
    }
}

/// How many penalties a step adds to a potential.
fn level(step: &Step) -> i8 {
    match step.kind {
        Kind::Excess => -1,
        Kind::Deficit => 1,
        _ => 0,
    }
}

/// Potentials for the gains themselves. Penalties are counted apart, and outweigh all gains.
pub(super) struct Exact {
    /// For each node, then the root, and then one to work in.
    numbers: WideNumbers,
    /// The numbers as floats, which settle most questions.
    pub values: Vec<f64>,
    pub levels: Vec<i8>,
}

impl Exact {
    pub fn new(tree: &mut Tree, magnitudes: Magnitudes, whole: bool) -> Self {
        let count = tree.root() as usize + 1;
        let finest = last_bit(magnitudes.least.min(magnitudes.path));
        let exponent = if whole { finest.max(0) } else { finest };
        let mut this = Self {
            numbers: WideNumbers::new(count + 1, exponent, 8.0 * magnitudes.path),
            values: vec![0.0; count],
            levels: vec![0; count],
        };
        tree.walk_all(|node, parent, step| this.set(node, parent, step));
        this
    }

    #[inline]
    fn set(&mut self, node: u32, parent: u32, step: &Step) {
        let (node, parent) = (node as usize, parent as usize);
        self.numbers.set_sum(node, parent, step.gain);
        self.values[node] = self.numbers.rounded(node);
        self.levels[node] = self.levels[parent] + level(step);
    }

    /// Brings a node's potential up to date.
    pub fn refresh(&mut self, tree: &Tree, node: u32) {
        if tree.is_passed_by(node) {
            self.set(node, tree.parent(node), tree.step(node));
        }
    }

    /// Follows a subtree that has been hung elsewhere, and returns the work.
    pub fn follow(&mut self, tree: &mut Tree, top: u32) -> usize {
        (2 + self.numbers.width())
            * tree.walk(top, |node, parent, step| self.set(node, parent, step))
    }

    /// The reduced gain of a step, roughly, if it is above `tolerance`.
    #[inline(always)]
    pub fn reduced(&mut self, from: u32, to: u32, gain: f64, tolerance: f64) -> Option<f64> {
        let (from, to) = (from as usize, to as usize);
        let (leaves, enters) = (self.values[from], self.values[to]);
        let rough = gain + enters - leaves;
        if self.levels[from] != self.levels[to] {
            return (self.levels[to] > self.levels[from]).then_some(rough + f64::MAX / 2.0);
        }
        let error = 4.0 * f64::EPSILON * (gain.abs() + enters.abs() + leaves.abs());
        if rough + error <= tolerance {
            None
        } else if rough - error > tolerance {
            Some(rough)
        } else {
            let spare = self.values.len();
            self.numbers.set_sum(spare, to, gain);
            self.numbers.subtract(spare, from);
            Some(self.numbers.rounded(spare)).filter(|&reduced| reduced > tolerance)
        }
    }
}
