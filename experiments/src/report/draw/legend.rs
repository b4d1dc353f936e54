//! The legend, which stands above the panels and never over the data.

use std::collections::HashMap;

use super::palette::{Look, Palette};
use super::picture::{Anchor, GUIDE, Picture, Xy};
use super::sheet::Sheet;
use crate::analysis::exhibit::{Figure, Series, Stroke};

const SAMPLE: f64 = 31.0;
/// From the start of a sample to its name.
const INDENT: f64 = SAMPLE + 6.0;

pub(super) struct Legend<'a> {
    entries: Vec<(&'a Series, Vec<String>, Xy)>,
    pub(super) looks: HashMap<String, Look>,
    pub(super) height: f64,
}

impl<'a> Legend<'a> {
    pub(super) fn new(figure: &'a Figure, sheet: Sheet, palette: &mut Palette) -> Self {
        let is_guide = |series: &Series| series.stroke == Stroke::Guide;
        let mut named: Vec<&Series> = Vec::new();
        for series in figure.panels.iter().flat_map(|panel| &panel.series) {
            let is_same =
                |known: &&Series| known.name == series.name && is_guide(known) == is_guide(series);
            if !named.iter().any(is_same) {
                named.push(series);
            }
        }
        named.sort_by_key(|series| is_guide(series));
        let measured = named.iter().filter(|series| !is_guide(series));
        let looks = palette.assign(&Vec::from_iter(measured.map(|series| series.name.as_str())));

        let font = sheet.label();
        let mut entries = Vec::new();
        let (mut x, mut top, mut height) = (0.0, 0.0, 0.0);
        for series in named.into_iter().filter(|series| !series.name.is_empty()) {
            let name = font.wrap(&series.name, sheet.room() - INDENT, 3);
            let width = INDENT + font.widest(&name);
            if x > 0.0 && (name.len() > 1 || x + width > sheet.room()) {
                (x, top) = (0.0, height);
            }
            let own = font.height_of(&name) + 2.0;
            height = f64::max(height, top + own);
            entries.push((series, name, (sheet.margin + x, top + own / 2.0)));
            x += width + 14.0;
        }
        Self {
            entries,
            looks,
            height,
        }
    }

    pub(super) fn draw(&self, picture: &mut Picture, sheet: Sheet, top: f64) {
        for (series, name, (x, y)) in &self.entries {
            let (x, y) = (*x, top + y);
            let sample = [(x, y), (x + SAMPLE, y)];
            match (series.stroke, self.looks.get(&series.name)) {
                (Stroke::Guide, _) | (_, None) => picture.line(sample, GUIDE),
                (Stroke::Markers, Some(look)) => look.mark(picture, sheet, (x + 0.85 * SAMPLE, y)),
                (_, Some(look)) => {
                    picture.line(sample, look.line(sheet, 1.5));
                    look.mark(picture, sheet, (x + 0.5 * SAMPLE, y));
                }
            }
            picture.paragraph(name, (x + INDENT, y), sheet.label(), Anchor::Left);
        }
    }
}
