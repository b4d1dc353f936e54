//! A laid-out figure: shapes and text in pixels from the top left, ready for SVG or PDF.

use plotters::style::RGBColor;

use super::font::Font;

pub(super) const INK: RGBColor = RGBColor(0x1f, 0x23, 0x28);
pub(super) const GRID: RGBColor = RGBColor(0xe4, 0xe7, 0xeb);

pub(super) type Xy = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub(super) colour: RGBColor,
    pub(super) width: f64,
    /// The length of a dash and of the space after it.
    pub(super) dashes: Option<Xy>,
}

/// For a line to compare with.
pub(super) const GUIDE: Pen = Pen {
    colour: INK,
    width: 1.25,
    dashes: Some((7.0, 5.0)),
};

pub(super) fn pen(colour: RGBColor, width: f64) -> Pen {
    Pen {
        colour,
        width,
        dashes: None,
    }
}

/// Which part of a line of text stands at its place. All are centred across the line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    Left,
    Centre,
    Right,
    /// The centre of text that reads upwards.
    Upright,
}

pub(super) enum Shape {
    Line(Vec<Xy>, Pen),
    Polygon(Vec<Xy>, RGBColor),
    /// Filled, between two corners.
    Rectangle(Xy, Xy, RGBColor),
    Disc(Xy, f64, RGBColor),
    Ring(Xy, f64, Pen),
    Text(String, Xy, Font, Anchor),
}

pub(in crate::report) struct Picture {
    pub(super) size: Xy,
    /// From back to front.
    pub(super) shapes: Vec<Shape>,
}

impl Picture {
    pub(in crate::report) fn height(&self) -> f64 {
        self.size.1
    }

    pub(super) fn line(&mut self, points: impl IntoIterator<Item = Xy>, pen: Pen) {
        self.shapes.push(Shape::Line(Vec::from_iter(points), pen));
    }

    pub(super) fn text(&mut self, text: &str, at: Xy, font: Font, anchor: Anchor) {
        self.shapes
            .push(Shape::Text(text.to_owned(), at, font, anchor));
    }

    /// Lines of text, centred on `at` together.
    pub(super) fn paragraph(&mut self, lines: &[String], (x, y): Xy, font: Font, anchor: Anchor) {
        for (line, text) in lines.iter().enumerate() {
            let offset = (line as f64 - (lines.len() - 1) as f64 / 2.0) * font.line_height();
            let at = match anchor {
                Anchor::Upright => (x + offset, y),
                _ => (x, y + offset),
            };
            self.text(text, at, font, anchor);
        }
    }
}
