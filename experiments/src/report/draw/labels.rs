//! Puts the labels of points where they cover nothing.

use super::font::Font;
use super::frame::Frame;
use super::picture::{Anchor, GRID, Picture, Shape, Xy};

/// The distances to try from a point to the edge of its label. That of a guide must stay close, or
/// it would be read as the next guide's.
pub(super) const BY_A_MARKER: &[f64] = &[3.0, 7.0, 12.0];
pub(super) const BY_A_GUIDE: &[f64] = &[1.0];
const DIRECTIONS: [Xy; 8] = [
    (0.0, -1.0),
    (1.0, 0.0),
    (0.0, 1.0),
    (-1.0, 0.0),
    (1.0, -1.0),
    (-1.0, -1.0),
    (1.0, 1.0),
    (-1.0, 1.0),
];

#[derive(Clone, Copy)]
struct Area {
    centre: Xy,
    /// Half the width and half the height.
    reach: Xy,
}

impl Area {
    fn of_text(text: &str, centre: Xy, font: Font) -> Self {
        let reach = (font.width(text) / 2.0 + 2.0, 0.6 * font.size + 1.5);
        Self { centre, reach }
    }

    fn lies_in(self, frame: Frame) -> bool {
        let ((x, y), (across, up)) = (self.centre, self.reach);
        (frame.left + across..frame.left + frame.width - across).contains(&x)
            && (frame.top + up..frame.top + frame.height - up).contains(&y)
    }

    fn meets(self, centre: Xy, reach: Xy) -> bool {
        (centre.0 - self.centre.0).abs() < self.reach.0 + reach.0
            && (centre.1 - self.centre.1).abs() < self.reach.1 + reach.1
    }

    /// Neither an axis nor the segment's own normal separates the two.
    fn meets_segment(self, from: Xy, to: Xy) -> bool {
        let middle = (from.0.midpoint(to.0), from.1.midpoint(to.1));
        let (dx, dy) = (to.0 - middle.0, to.1 - middle.1);
        let aside = (middle.0 - self.centre.0) * dy - (middle.1 - self.centre.1) * dx;
        self.meets(middle, (dx.abs(), dy.abs()))
            && aside.abs() <= self.reach.0 * dy.abs() + self.reach.1 * dx.abs()
    }

    fn covers(self, shape: &Shape) -> bool {
        match *shape {
            Shape::Rectangle(..) => false,
            Shape::Line(_, pen) if pen.colour == GRID => false,
            Shape::Line(ref corners, _) | Shape::Polygon(ref corners, _) => {
                (corners.windows(2)).any(|pair| self.meets_segment(pair[0], pair[1]))
            }
            Shape::Disc(at, radius, _) | Shape::Ring(at, radius, _) => {
                self.meets(at, (radius, radius))
            }
            Shape::Text(ref text, at, font, _) => {
                self.meets(at, Self::of_text(text, at, font).reach)
            }
        }
    }
}

/// A panel in which labels are written.
pub(super) struct Labels<'a> {
    pub(super) picture: &'a mut Picture,
    /// The position of the first of the picture's shapes that a label must not cover.
    pub(super) first: usize,
    pub(super) frame: Frame,
    pub(super) font: Font,
}

impl Labels<'_> {
    /// Writes `text` beside the point `at` if there is room in the frame, and says whether it did.
    pub(super) fn place(&mut self, text: &str, at: Xy, clearances: &[f64]) -> bool {
        let size = Area::of_text(text, at, self.font);
        let beside = |&clearance: &f64| {
            DIRECTIONS.map(|(dx, dy)| {
                let clearance = clearance / dx.hypot(dy);
                let centre = (
                    at.0 + dx * (size.reach.0 + clearance),
                    at.1 + dy * (size.reach.1 + clearance),
                );
                Area { centre, ..size }
            })
        };
        let shapes = &self.picture.shapes[self.first..];
        let is_free = |area: &Area| {
            !text.is_empty() && area.lies_in(self.frame) && !shapes.iter().any(|it| area.covers(it))
        };
        let Some(area) = clearances.iter().flat_map(beside).find(is_free) else {
            return false;
        };
        self.picture
            .text(text, area.centre, self.font, Anchor::Centre);
        true
    }
}
