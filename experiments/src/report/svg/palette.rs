//! A colour and a marker for each series, kept from one figure of a report to the next.

use std::collections::HashMap;
use std::f64::consts::TAU;

use plotters::style::{Color, RGBColor};

use super::canvas::{Canvas, Xy, pen};

/// Okabe and Ito's colours, which survive colour blindness, less the yellow that fades on white.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0x33, 0x33, 0x33),
];

/// Regular polygons as corners (none for a circle), turn, radius and whether they are filled.
/// Open shapes alternate with filled ones, so that coinciding series both show.
const MARKERS: [(u32, f64, f64, bool); 10] = [
    (0, 0.0, 3.5, true),
    (4, 0.125, 5.2, false),
    (3, 0.0, 5.0, true),
    (4, 0.0, 5.0, false),
    (3, 0.5, 5.0, true),
    (0, 0.0, 4.0, false),
    (4, 0.125, 4.6, true),
    (3, 0.0, 5.0, false),
    (4, 0.0, 4.8, true),
    (3, 0.5, 5.0, false),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Look(usize);

impl Look {
    pub(super) fn colour(self) -> RGBColor {
        COLOURS[self.0 % COLOURS.len()]
    }

    /// A share below 1 that differs from look to look, to keep their markers apart.
    pub(super) fn stagger(self) -> f64 {
        0.2 + 0.6 * (0.382 * self.0 as f64).fract()
    }

    pub(super) fn mark(self, canvas: &Canvas, (x, y): Xy) {
        let (corners, turn, radius, is_filled) = MARKERS[self.0 % MARKERS.len()];
        let corner = |at: u32| {
            let angle = TAU * (turn + f64::from(at) / f64::from(corners));
            (x + radius * angle.sin(), y - radius * angle.cos())
        };
        let outline = pen(self.colour(), 1.5);
        match (corners, is_filled) {
            (0, true) => canvas.circle((x, y), radius, self.colour().filled()),
            (0, false) => canvas.circle((x, y), radius, outline),
            (_, true) => canvas.polygon((0..corners).map(corner), self.colour()),
            (_, false) => canvas.line((0..corners + 2).map(corner), outline),
        }
    }
}

#[derive(Default)]
pub(crate) struct Palette(HashMap<String, Look>);

impl Palette {
    /// A look for each name, of different colours while they last, and as before if possible.
    pub(super) fn assign(&mut self, names: &[&str]) -> HashMap<String, Look> {
        let mut looks = HashMap::new();
        let is_free = |looks: &HashMap<String, Look>, look: &Look| {
            look.0 < names.len().max(COLOURS.len()) && looks.values().all(|taken| taken != look)
        };
        for &name in names {
            let known = self.0.get(name).filter(|look| is_free(&looks, look));
            looks.extend(known.map(|&look| (name.to_owned(), look)));
        }
        for &name in names {
            if let Some(look) = (0..names.len())
                .map(Look)
                .find(|look| is_free(&looks, look))
            {
                let look = *looks.entry(name.to_owned()).or_insert(look);
                self.0.entry(name.to_owned()).or_insert(look);
            }
        }
        looks
    }
}
