//! What a figure is laid out for: a screen, or a column of a paper.

use super::font::{Advance, Font, estimated_advance};
use super::typeface;

/// In print, the smallest text of 12 pixels is then 8 points, like a paper's captions and tables.
pub(in crate::report) const POINTS_PER_PIXEL: f64 = 8.0 / 12.0;

#[derive(Clone, Copy)]
pub(in crate::report) struct Sheet {
    /// In pixels.
    pub(super) width: f64,
    pub(super) margin: f64,
    /// A printed figure has no title, and tells its series apart without colour.
    pub(super) is_print: bool,
    advance: Advance,
}

impl Sheet {
    pub(in crate::report) fn screen(pixels: f64) -> Self {
        Self {
            width: pixels,
            margin: 14.0,
            is_print: false,
            advance: estimated_advance,
        }
    }

    pub(in crate::report) fn print(points: f64) -> Self {
        Self {
            width: points / POINTS_PER_PIXEL,
            margin: 2.0,
            is_print: true,
            advance: typeface::advance,
        }
    }

    /// The width between the margins.
    pub(super) fn room(self) -> f64 {
        self.width - 2.0 * self.margin
    }

    fn font(self, size: f64, is_bold: bool) -> Font {
        Font {
            size,
            is_bold,
            advance: self.advance,
        }
    }

    pub(super) fn title(self) -> Font {
        self.font(15.0, true)
    }

    pub(super) fn heading(self) -> Font {
        self.font(12.0, true)
    }

    pub(super) fn axis(self) -> Font {
        self.font(13.0, false)
    }

    pub(super) fn label(self) -> Font {
        self.font(12.0, false)
    }
}
