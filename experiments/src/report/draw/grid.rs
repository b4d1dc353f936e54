//! Where the panels of a figure stand, and what they share.

use super::frame::Frame;
use super::palette::Looks;
use super::panel::{GUTTER, Painter, upright_ticks};
use super::picture::Anchor;
use super::scale::Scale;
use super::sheet::Sheet;
use crate::analysis::exhibit::{Figure, Panel, Stroke};

/// The room under a panel for its tick labels.
pub(super) const TICKS: f64 = 28.0;
const WIDEST_ROW_LABEL: f64 = 250.0;
/// The labels of an upright axis take about this much room.
const AXIS_LABELS: f64 = 70.0;
/// A narrower panel, with its gutter, has no room for ticks.
const NARROWEST_PANEL: f64 = 140.0;
const MOST_LINES: usize = 4;

/// The series that need a lane of their own in each row: all, if any two share a row.
fn lanes<'a>(figure: &'a Figure, looks: &Looks) -> Vec<&'a str> {
    let (mut lanes, mut is_shared) = (Vec::new(), false);
    for panel in &figure.panels {
        let mut taken = Vec::new();
        for series in panel
            .series
            .iter()
            .filter(|series| series.stroke != Stroke::Guide)
        {
            is_shared |= series.points.iter().any(|point| taken.contains(&point.x));
            taken.extend(series.points.iter().map(|point| point.x));
            if !lanes.contains(&series.name.as_str()) {
                lanes.push(series.name.as_str());
            }
        }
    }
    lanes.sort_by_key(|lane| looks.names.iter().position(|(name, _)| name == lane));
    if is_shared { lanes } else { Vec::new() }
}

fn columns(panels: usize, room: f64) -> usize {
    let tidy = match panels {
        0 | 1 => 1,
        2 | 4 => 2,
        3 | 5 | 6 | 9 => 3,
        _ => 4,
    };
    tidy.min((room / NARROWEST_PANEL) as usize).max(1)
}

pub(super) struct Grid<'a> {
    figure: &'a Figure,
    measure: Scale,
    pub(super) columns: usize,
    pub(super) first: Frame,
    /// The room above each panel for its title.
    heading: f64,
    pub(super) upright_label: Vec<String>,
    row_labels: Vec<Vec<String>>,
    lanes: Vec<&'a str>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(figure: &'a Figure, sheet: Sheet, looks: &Looks, top: f64) -> Self {
        let (font, panels) = (sheet.label(), figure.panels.len());
        let measure = Scale::of_measure(figure);
        let room = WIDEST_ROW_LABEL.min(0.45 * sheet.room());
        let wrap_row = |row: &String| font.wrap(row, room, MOST_LINES);
        let row_labels: Vec<Vec<String>> = figure.rows.iter().map(wrap_row).collect();
        let lanes = lanes(figure, looks);

        let (columns, height, upright_label, labels);
        if let Some(tallest) = row_labels.iter().max_by_key(|lines| lines.len()) {
            let row = (font.height_of(tallest) + 2.0).max(7.0 * lanes.len() as f64 + 8.0);
            labels = font.widest(row_labels.iter().flatten());
            columns = self::columns(panels, sheet.room() - labels);
            (height, upright_label) = (row * row_labels.len() as f64, Vec::new());
        } else {
            let room = sheet.room() - AXIS_LABELS;
            columns = self::columns(panels, room);
            height = (75.0 + 0.45 * room / columns as f64).min(300.0);
            let ticks = upright_ticks(&measure, height);
            labels = font.widest(ticks.iter().map(|(_, label)| label));
            let span = height * panels.div_ceil(columns) as f64;
            upright_label = sheet.axis().wrap(&figure.y.label, span, 3);
        }
        let left = sheet.margin + sheet.axis().height_of(&upright_label) + labels + 10.0;
        // The last gutter is the margin, and half of it holds the end of a tick's label.
        let right = sheet.width + GUTTER / 2.0 - sheet.margin.min(GUTTER / 2.0);
        let width = (right - left) / columns as f64 - GUTTER;
        let title = |panel: &Panel| sheet.heading().wrap(&panel.title, width, MOST_LINES).len();
        let lines = figure.panels.iter().map(title).max().unwrap_or(0);
        let heading = lines as f64 * sheet.heading().line_height() + 6.0;
        let first = Frame {
            left,
            top: top + heading,
            width,
            height,
        };
        Self {
            figure,
            measure,
            columns,
            first,
            heading,
            upright_label,
            row_labels,
            lanes,
        }
    }

    /// From the top of one row of panels to the top of the next.
    fn pitch(&self) -> f64 {
        self.heading + self.first.height + TICKS
    }

    /// Below the last ticks.
    pub(super) fn bottom(&self) -> f64 {
        let rows = self.figure.panels.len().div_ceil(self.columns);
        self.first.top - self.heading + self.pitch() * rows as f64
    }

    pub(super) fn frame(&self, position: usize) -> Frame {
        let (row, column) = (
            (position / self.columns) as f64,
            (position % self.columns) as f64,
        );
        Frame {
            left: self.first.left + column * (self.first.width + GUTTER),
            top: self.first.top + row * self.pitch(),
            ..self.first
        }
    }

    pub(super) fn draw_panel(&self, painter: &mut Painter, panel: &Panel, has_labels: bool) {
        let Frame {
            left,
            top,
            width,
            height,
        } = painter.frame;
        let font = painter.sheet.heading();
        let title = font.wrap(&panel.title, width, MOST_LINES);
        let middle = top - 3.0 - font.height_of(&title) / 2.0;
        painter
            .picture
            .paragraph(&title, (left, middle), font, Anchor::Left);
        let rows = self.row_labels.len();
        if rows == 0 {
            let x = Scale::new(&self.figure.x, panel.points().map(|point| point.x));
            return painter.lines(panel, &x, &self.measure, has_labels);
        }
        painter.rows(panel, &self.measure, rows, &self.lanes);
        for (row, label) in self.row_labels.iter().enumerate().filter(|_| has_labels) {
            let at = (left - 8.0, top + height * (row as f64 + 0.5) / rows as f64);
            let font = painter.sheet.label();
            painter.picture.paragraph(label, at, font, Anchor::Right);
        }
    }
}
