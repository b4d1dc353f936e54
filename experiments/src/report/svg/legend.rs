//! The legend, which stands above the panels and never over the data.

use std::collections::HashMap;

use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, Xy, pen};
use super::palette::{Look, Palette};
use super::{LABEL, MARGIN, WIDTH};
use crate::analysis::exhibit::{Figure, Series, Stroke};

const SAMPLE: f64 = 31.0;
const ROW: f64 = 19.0;

pub(super) struct Legend<'a> {
    entries: Vec<(&'a Series, String, Xy)>,
    pub(super) looks: HashMap<String, Look>,
    pub(super) height: f64,
}

impl<'a> Legend<'a> {
    pub(super) fn new(figure: &'a Figure, palette: &mut Palette) -> Self {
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
        let looks = palette.assign(
            &measured
                .map(|series| series.name.as_str())
                .collect::<Vec<_>>(),
        );

        let mut entries = Vec::new();
        let (mut x, mut y) = (MARGIN, ROW / 2.0);
        for series in named {
            let name = LABEL
                .wrap(&series.name, WIDTH - 2.0 * MARGIN - SAMPLE - 6.0, 1)
                .concat();
            if name.is_empty() {
                continue;
            }
            let width = SAMPLE + 6.0 + LABEL.width(&name);
            if x > MARGIN && x + width > WIDTH - MARGIN {
                (x, y) = (MARGIN, y + ROW);
            }
            entries.push((series, name, (x, y)));
            x += width + 14.0;
        }
        let height = if entries.is_empty() {
            0.0
        } else {
            y + ROW / 2.0
        };
        Self {
            entries,
            looks,
            height,
        }
    }

    pub(super) fn draw(&self, canvas: &Canvas, top: f64) {
        for (series, name, (x, y)) in &self.entries {
            let (x, y) = (*x, top + y);
            let sample = [(x, y), (x + SAMPLE, y)];
            if series.stroke == Stroke::Guide {
                canvas.dashes(sample);
            } else {
                let look = self.looks[&series.name];
                if series.stroke != Stroke::Markers {
                    canvas.line(sample, pen(look.colour(), 1.5));
                }
                let share = if series.stroke == Stroke::Markers {
                    0.85
                } else {
                    0.5
                };
                look.mark(canvas, (x + share * SAMPLE, y));
            }
            canvas.text(name, (x + SAMPLE + 6.0, y), LABEL, HPos::Left);
        }
    }
}
