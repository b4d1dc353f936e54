//! The legend, which stands above the panels and never over the data.

use super::palette::{Look, Looks};
use super::picture::{Anchor, GUIDE, Picture, Xy};
use super::sheet::Sheet;
use crate::analysis::exhibit::{Figure, Stroke};

const SAMPLE: f64 = 31.0;
/// From the start of a sample to its name.
const INDENT: f64 = SAMPLE + 6.0;

pub(super) struct Legend {
    /// A guide has no look.
    entries: Vec<(Stroke, Option<Look>, Vec<String>, Xy)>,
    pub(super) height: f64,
}

impl Legend {
    pub(super) fn new(figure: &Figure, sheet: Sheet, looks: &Looks) -> Self {
        let all = figure.panels.iter().flat_map(|panel| &panel.series);
        let (guides, measured): (Vec<_>, Vec<_>) = all.partition(|it| it.stroke == Stroke::Guide);
        let mut named = Vec::new();
        for (name, look) in &looks.names {
            let series = measured.iter().find(|series| series.name == *name);
            named.extend(series.map(|series| (name, series.stroke, Some(*look))));
        }
        for guide in guides {
            let entry = (&guide.name, guide.stroke, None);
            if !named.contains(&entry) {
                named.push(entry);
            }
        }

        let font = sheet.label();
        let mut entries = Vec::new();
        let (mut x, mut top, mut height) = (0.0, 0.0, 0.0);
        for (name, stroke, look) in named.into_iter().filter(|entry| !entry.0.is_empty()) {
            let name = font.wrap(name, sheet.room() - INDENT, 3);
            let width = INDENT + font.widest(&name);
            if x > 0.0 && (name.len() > 1 || x + width > sheet.room()) {
                (x, top) = (0.0, height);
            }
            let own = font.height_of(&name) + 2.0;
            height = f64::max(height, top + own);
            entries.push((stroke, look, name, (sheet.margin + x, top + own / 2.0)));
            x += width + 14.0;
        }
        Self { entries, height }
    }

    pub(super) fn draw(&self, picture: &mut Picture, sheet: Sheet, top: f64) {
        for (stroke, look, name, (x, y)) in &self.entries {
            let (x, y) = (*x, top + y);
            let sample = [(x, y), (x + SAMPLE, y)];
            match (stroke, look) {
                (_, None) => picture.line(sample, GUIDE),
                (Stroke::Markers, Some(look)) => look.mark(picture, (x + 0.85 * SAMPLE, y)),
                (_, Some(look)) => {
                    picture.line(sample, look.line(1.5));
                    look.mark(picture, (x + 0.5 * SAMPLE, y));
                }
            }
            picture.paragraph(name, (x + INDENT, y), sheet.label(), Anchor::Left);
        }
    }
}
