//! One panel: its frame, grid, ticks and series.

use std::collections::HashMap;

use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

use super::LABEL;
use super::canvas::{Canvas, Xy, pen};
use super::palette::Look;
use super::scale::Scale;
use crate::analysis::exhibit::{Panel, Point, Series, Stroke};

const GRID: RGBColor = RGBColor(0xe4, 0xe7, 0xeb);
const STRIPE: RGBColor = RGBColor(0xf4, 0xf6, 0xf8);
const FRAME: RGBColor = RGBColor(0x8c, 0x95, 0x9f);
/// Half the width of the cap on a bar. A bar within its marker is left out.
const CAP: f64 = 3.5;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

pub(super) struct Painter<'a, 'b> {
    pub(super) canvas: &'a Canvas<'b>,
    pub(super) frame: Frame,
    pub(super) looks: &'a HashMap<String, Look>,
}

pub(super) fn upright_ticks(scale: &Scale, height: f64) -> Vec<(f64, String)> {
    scale.ticks(height, false, |_| 24.0)
}

impl Painter<'_, '_> {
    /// The pixel at shares of the frame's width and height, from the lower left.
    fn at(&self, across: f64, up: f64) -> Xy {
        let Frame {
            left,
            top,
            width,
            height,
        } = self.frame;
        (left + across * width, top + (1.0 - up) * height)
    }

    /// Plots `y` upwards against `x`.
    pub(super) fn lines(&self, panel: &Panel, x: &Scale, y: &Scale, has_labels: bool) {
        self.bottom_axis(x, true);
        for (share, label) in upright_ticks(y, self.frame.height) {
            let (left, level) = self.at(0.0, share);
            self.canvas
                .line([(left, level), self.at(1.0, share)], pen(GRID, 1.0));
            if has_labels {
                self.canvas
                    .text(&label, (left - 6.0, level), LABEL, HPos::Right);
            }
        }
        self.outline();
        if let Some(share) = y.gap() {
            self.axis_break(self.at(0.0, share), (0.0, 2.0));
        }
        for series in &panel.series {
            self.series(series, |across, up| self.at(x.share(across), y.share(up)));
        }
    }

    /// Plots the measure across named rows, in which each series has a lane.
    pub(super) fn rows(&self, panel: &Panel, scale: &Scale, rows: usize, lanes: &[&str]) {
        let up = |row: f64| 1.0 - row / rows as f64;
        for row in (1..rows).step_by(2).map(|row| row as f64) {
            self.canvas.rectangle(
                self.at(0.0, up(row)),
                self.at(1.0, up(row + 1.0)),
                STRIPE.filled(),
            );
        }
        self.bottom_axis(scale, false);
        self.outline();
        for series in &panel.series {
            if series.stroke == Stroke::Guide {
                for run in series
                    .points
                    .chunk_by(|a, b| a.y == b.y && a.x + 1.0 == b.x)
                {
                    let ends = [run[0].x, run[0].x + run.len() as f64];
                    self.canvas
                        .dashes(ends.map(|row| self.at(scale.share(run[0].y), up(row))));
                }
                continue;
            }
            let lane = lanes.iter().position(|name| *name == series.name);
            let offset = lane.map_or(0.5, |lane| (lane + 1) as f64 / (lanes.len() + 1) as f64);
            self.series(series, |row, value| {
                self.at(scale.share(value), up(row + offset))
            });
        }
    }

    fn bottom_axis(&self, scale: &Scale, prefers_values: bool) {
        let room = |label: &str| LABEL.width(label) + 8.0;
        for (share, label) in scale.ticks(self.frame.width, prefers_values, room) {
            let (x, bottom) = self.at(share, 0.0);
            self.canvas
                .line([(x, bottom), self.at(share, 1.0)], pen(GRID, 1.0));
            // A label may reach halfway to the next panel.
            let overhang = LABEL.width(&label) / 2.0 - super::GUTTER / 2.0;
            if share.min(1.0 - share) * self.frame.width >= overhang {
                self.canvas
                    .text(&label, (x, bottom + 12.0), LABEL, HPos::Center);
            }
        }
        if let Some(share) = scale.gap() {
            self.axis_break(self.at(share, 0.0), (2.0, 0.0));
        }
    }

    fn outline(&self) {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)];
        self.canvas
            .line(corners.map(|(x, y)| self.at(x, y)), pen(FRAME, 1.0));
    }

    fn axis_break(&self, (x, y): Xy, (dx, dy): Xy) {
        for (x, y) in [(x - dx, y - dy), (x + dx, y + dy)] {
            self.canvas
                .line([(x - 4.0, y + 4.0), (x + 4.0, y - 4.0)], pen(FRAME, 1.25));
        }
    }

    fn series(&self, series: &Series, place: impl Fn(f64, f64) -> Xy) {
        let mut path: Vec<Xy> = series
            .points
            .iter()
            .map(|point| place(point.x, point.y))
            .collect();
        if series.stroke == Stroke::Guide {
            if let [(x, y)] = path[..] {
                path = vec![(x - 10.0, y), (x + 10.0, y)];
            }
            return self.canvas.dashes(path);
        }
        let look = self.looks[&series.name];
        let line = pen(look.colour(), 1.5);
        match series.stroke {
            Stroke::Fitted => return self.canvas.line(path, pen(look.colour(), 1.0)),
            Stroke::Steps => return self.steps(&path, look),
            Stroke::Joined if path.len() > 1 => self.canvas.line(path.iter().copied(), line),
            _ => {}
        }
        for &Point { x, low, high, .. } in &series.points {
            self.bar(place(x, low), place(x, high), look);
        }
        for centre in path {
            look.mark(self.canvas, centre);
        }
    }

    fn bar(&self, from: Xy, to: Xy, look: Look) {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        if length > CAP {
            let (dx, dy) = (
                CAP * (to.1 - from.1) / length,
                CAP * (to.0 - from.0) / length,
            );
            let cap = |(x, y): Xy| [(x, y), (x - dx, y - dy), (x + dx, y + dy), (x, y)];
            self.canvas.line(
                cap(from).into_iter().chain(cap(to)),
                pen(look.colour(), 1.0),
            );
        }
    }

    fn steps(&self, corners: &[Xy], look: Look) {
        let Some(&last) = corners.last() else { return };
        let treads = corners
            .windows(2)
            .flat_map(|pair| [pair[0], (pair[1].0, pair[0].1)]);
        let mut path: Vec<Xy> = treads
            .chain([last, (self.at(1.0, 0.0).0, last.1)])
            .collect();
        path.dedup();
        self.canvas.line(path, pen(look.colour(), 1.5));
        for corner in [
            corners[(look.stagger() * corners.len() as f64) as usize],
            last,
        ] {
            look.mark(self.canvas, corner);
        }
    }
}
