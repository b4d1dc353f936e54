//! The box that a panel plots in.

use super::picture::Xy;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Frame {
    /// The pixel at shares of the width and the height, from the lower left.
    pub(super) fn at(self, across: f64, up: f64) -> Xy {
        (
            self.left + across * self.width,
            self.top + (1.0 - up) * self.height,
        )
    }
}
