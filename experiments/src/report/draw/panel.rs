//! One panel: its frame, grid, ticks and series.

use plotters::style::RGBColor;

use super::frame::Frame;
use super::labels::{BY_A_GUIDE, BY_A_MARKER, Labels};
use super::palette::{Look, Looks};
use super::picture::{Anchor, GRID, GUIDE, Picture, Shape, Xy, pen};
use super::scale::Scale;
use super::sheet::Sheet;
use crate::analysis::exhibit::{Panel, Point, Series, Stroke};

/// The room to the right of each panel.
pub(super) const GUTTER: f64 = 20.0;
const STRIPE: RGBColor = RGBColor(0xf4, 0xf6, 0xf8);
const FRAME: RGBColor = RGBColor(0x8c, 0x95, 0x9f);
/// Half the width of the cap on a bar. A bar within its marker is left out.
const CAP: f64 = 3.5;

pub(super) struct Painter<'a> {
    pub(super) picture: &'a mut Picture,
    pub(super) sheet: Sheet,
    pub(super) frame: Frame,
    pub(super) looks: &'a Looks,
}

pub(super) fn upright_ticks(scale: &Scale, height: f64) -> Vec<(f64, String)> {
    scale.ticks(height, false, |_| 24.0)
}

impl Painter<'_> {
    /// Plots `y` upwards against `x`.
    pub(super) fn lines(&mut self, panel: &Panel, x: &Scale, y: &Scale, has_labels: bool) {
        let frame = self.frame;
        self.bottom_axis(x, true);
        for (share, label) in upright_ticks(y, frame.height) {
            let (left, level) = frame.at(0.0, share);
            self.picture
                .line([(left, level), frame.at(1.0, share)], pen(GRID, 1.0));
            if has_labels {
                let font = self.sheet.label();
                self.picture
                    .text(&label, (left - 6.0, level), font, Anchor::Right);
            }
        }
        self.outline();
        if let Some(share) = y.gap() {
            self.axis_break(frame.at(0.0, share), (0.0, 2.0));
        }
        let first = self.picture.shapes.len();
        let place = |across, up| frame.at(x.share(across), y.share(up));
        for series in &panel.series {
            self.series(series, place);
        }
        self.label_points(panel, first, place);
    }

    /// The ends of every line come first, since the rest can be told from them. A guide needs one
    /// label only.
    fn label_points(&mut self, panel: &Panel, first: usize, place: impl Fn(f64, f64) -> Xy) {
        let mut labels = Labels {
            picture: self.picture,
            first,
            frame: self.frame,
            font: self.sheet.label(),
        };
        let mut write = |(point, label): (&Point, &String), clearances| {
            labels.place(label, place(point.x, point.y), clearances)
        };
        let mut inner = Vec::new();
        for series in &panel.series {
            let mut labelled = series.points.iter().zip(&series.labels);
            if series.stroke == Stroke::Guide {
                labelled.any(|point| write(point, BY_A_GUIDE));
                continue;
            }
            for end in [labelled.next(), labelled.next_back()]
                .into_iter()
                .flatten()
            {
                write(end, BY_A_MARKER);
            }
            inner.extend(labelled);
        }
        for point in inner {
            write(point, BY_A_MARKER);
        }
    }

    /// Plots the measure across named rows, in which each series has a lane.
    pub(super) fn rows(&mut self, panel: &Panel, scale: &Scale, rows: usize, lanes: &[&str]) {
        let frame = self.frame;
        let up = |row: f64| 1.0 - row / rows as f64;
        for row in (1..rows).step_by(2).map(|row| row as f64) {
            let (from, to) = (frame.at(0.0, up(row)), frame.at(1.0, up(row + 1.0)));
            self.picture.shapes.push(Shape::Rectangle(from, to, STRIPE));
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
                    let ends = ends.map(|row| frame.at(scale.share(run[0].y), up(row)));
                    self.picture.line(ends, GUIDE);
                }
                continue;
            }
            let lane = lanes.iter().position(|name| *name == series.name);
            let offset = lane.map_or(0.5, |lane| (lane + 1) as f64 / (lanes.len() + 1) as f64);
            self.series(series, |row, value| {
                frame.at(scale.share(value), up(row + offset))
            });
        }
    }

    fn bottom_axis(&mut self, scale: &Scale, prefers_values: bool) {
        let (frame, font) = (self.frame, self.sheet.label());
        let room = |label: &str| font.width(label) + 8.0;
        for (share, label) in scale.ticks(frame.width, prefers_values, room) {
            let (x, bottom) = frame.at(share, 0.0);
            self.picture
                .line([(x, bottom), frame.at(share, 1.0)], pen(GRID, 1.0));
            // A label may reach halfway to the next panel.
            let overhang = font.width(&label) / 2.0 - GUTTER / 2.0;
            if share.min(1.0 - share) * frame.width >= overhang {
                self.picture
                    .text(&label, (x, bottom + 12.0), font, Anchor::Centre);
            }
        }
        if let Some(share) = scale.gap() {
            self.axis_break(frame.at(share, 0.0), (2.0, 0.0));
        }
    }

    fn outline(&mut self) {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)];
        self.picture
            .line(corners.map(|(x, y)| self.frame.at(x, y)), pen(FRAME, 1.0));
    }

    fn axis_break(&mut self, (x, y): Xy, (dx, dy): Xy) {
        for (x, y) in [(x - dx, y - dy), (x + dx, y + dy)] {
            self.picture
                .line([(x - 4.0, y + 4.0), (x + 4.0, y - 4.0)], pen(FRAME, 1.25));
        }
    }

    fn series(&mut self, series: &Series, place: impl Fn(f64, f64) -> Xy) {
        let mut path: Vec<Xy> = series
            .points
            .iter()
            .map(|point| place(point.x, point.y))
            .collect();
        if series.stroke == Stroke::Guide {
            if let [(x, y)] = path[..] {
                path = vec![(x - 10.0, y), (x + 10.0, y)];
            }
            return self.picture.line(path, GUIDE);
        }
        let look = self.looks.of(series);
        match series.stroke {
            Stroke::Fitted => return self.picture.line(path, look.line(1.0)),
            Stroke::Steps => return self.steps(&path, look),
            Stroke::Joined if path.len() > 1 => {
                self.picture.line(path.clone(), look.line(1.5));
            }
            _ => {}
        }
        for &Point { x, low, high, .. } in &series.points {
            self.bar(place(x, low), place(x, high), look);
        }
        for centre in path {
            look.mark(self.picture, centre);
        }
    }

    fn bar(&mut self, from: Xy, to: Xy, look: Look) {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        if length > CAP {
            let (dx, dy) = (
                CAP * (to.1 - from.1) / length,
                CAP * (to.0 - from.0) / length,
            );
            let cap = |(x, y): Xy| [(x, y), (x - dx, y - dy), (x + dx, y + dy), (x, y)];
            self.picture
                .line(cap(from).into_iter().chain(cap(to)), pen(look.colour, 1.0));
        }
    }

    fn steps(&mut self, corners: &[Xy], look: Look) {
        let Some(&last) = corners.last() else { return };
        let treads = corners
            .windows(2)
            .flat_map(|pair| [pair[0], (pair[1].0, pair[0].1)]);
        let mut path: Vec<Xy> = treads
            .chain([last, (self.frame.at(1.0, 0.0).0, last.1)])
            .collect();
        path.dedup();
        self.picture.line(path, look.line(1.5));
        for corner in [
            corners[(look.stagger() * corners.len() as f64) as usize],
            last,
        ] {
            look.mark(self.picture, corner);
        }
    }
}
