//! A colour, a marker and a kind of line for each series, kept from one figure of a report to the next.

use std::collections::HashMap;
use std::f64::consts::TAU;

use plotters::style::RGBColor;

use super::picture::{Pen, Picture, Shape, Xy, pen};
use super::sheet::Sheet;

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

/// Solid, dotted and in long dashes: none like the dashes of a guide.
const DASHES: [Option<Xy>; 3] = [None, Some((2.0, 2.5)), Some((13.0, 3.0))];

/// Darker inks keep the lightest colours visible once they are printed in grey.
const PRINT_SHADE: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Look(usize);

impl Look {
    pub(super) fn colour(self, sheet: Sheet) -> RGBColor {
        let RGBColor(red, green, blue) = COLOURS[self.0 % COLOURS.len()];
        let shade = if sheet.is_print { PRINT_SHADE } else { 1.0 };
        let [red, green, blue] = [red, green, blue].map(|part| (f64::from(part) * shade) as u8);
        RGBColor(red, green, blue)
    }

    /// On a screen, lines are solid until the colours run out.
    pub(super) fn line(self, sheet: Sheet, width: f64) -> Pen {
        let kind = match sheet.is_print {
            true => self.0,
            false => self.0 / COLOURS.len(),
        };
        Pen {
            dashes: DASHES[kind % DASHES.len()],
            ..pen(self.colour(sheet), width)
        }
    }

    /// A share below 1 that differs from look to look, to keep their markers apart.
    pub(super) fn stagger(self) -> f64 {
        0.2 + 0.6 * (0.382 * self.0 as f64).fract()
    }

    pub(super) fn mark(self, picture: &mut Picture, sheet: Sheet, (x, y): Xy) {
        let (corners, turn, radius, is_filled) = MARKERS[self.0 % MARKERS.len()];
        let corner = |at: u32| {
            let angle = TAU * (turn + f64::from(at) / f64::from(corners));
            (x + radius * angle.sin(), y - radius * angle.cos())
        };
        let colour = self.colour(sheet);
        let outline = pen(colour, 1.5);
        picture.shapes.push(match (corners, is_filled) {
            (0, true) => Shape::Disc((x, y), radius, colour),
            (0, false) => Shape::Ring((x, y), radius, outline),
            (_, true) => Shape::Polygon((0..=corners).map(corner).collect(), colour),
            (_, false) => Shape::Line((0..corners + 2).map(corner).collect(), outline),
        });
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
