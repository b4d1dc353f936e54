//! Lays a figure out as an SVG image: title, legend, a grid of panels, axis labels.
//!
//! plotters draws the shapes. The layout is worked out here, since without a font library
//! plotters cannot keep labels apart.

mod canvas;
mod legend;
mod palette;
mod panel;
mod scale;

use plotters::style::text_anchor::HPos;

use crate::analysis::exhibit::{Figure, Panel, Point, Stroke};
use canvas::{Canvas, Font, Xy};
use legend::Legend;
pub(super) use palette::Palette;
use panel::{Frame, Painter, upright_ticks};
use scale::Scale;

const WIDTH: f64 = 860.0;
const MARGIN: f64 = 14.0;
const GUTTER: f64 = 20.0;
/// The room under a panel for its tick labels.
const TICKS: f64 = 28.0;
const ROW_LABEL_WIDTH: f64 = 250.0;

const TITLE: Font = Font {
    size: 15.0,
    is_bold: true,
};
const HEADING: Font = Font {
    size: 12.0,
    is_bold: true,
};
const AXIS: Font = Font {
    size: 13.0,
    is_bold: false,
};
const LABEL: Font = Font {
    size: 12.0,
    is_bold: false,
};

/// Whether an image is one that [`draw`] made.
pub(super) fn is_ours(svg: &str) -> bool {
    svg.split('>')
        .next()
        .is_some_and(|root| root.contains("class=\"bmatch\""))
}

pub(super) fn draw(figure: &Figure, palette: &mut Palette) -> String {
    let title = TITLE.wrap(&figure.title, WIDTH - 2.0 * MARGIN, 3);
    let legend = Legend::new(figure, palette);
    let legend_top = MARGIN + title.len() as f64 * TITLE.line_height() + 4.0;
    let grid = Grid::new(figure, legend_top + legend.height + 6.0);
    let bottom = grid.first.top - grid.heading + grid.pitch() * grid.rows() as f64;
    let across = if figure.rows.is_empty() {
        &figure.x
    } else {
        &figure.y
    };
    let label = AXIS
        .wrap(&across.label, WIDTH - grid.first.left - GUTTER, 1)
        .concat();

    canvas::paint((WIDTH, bottom + AXIS.line_height() + 8.0), |canvas| {
        let middle = MARGIN + title.len() as f64 * TITLE.line_height() / 2.0;
        paragraph(canvas, &title, (MARGIN, middle), TITLE, HPos::Left);
        legend.draw(canvas, legend_top);
        for (position, panel) in figure.panels.iter().enumerate() {
            let painter = Painter {
                canvas,
                frame: grid.frame(position),
                looks: &legend.looks,
            };
            grid.draw_panel(&painter, panel, position % grid.columns == 0);
        }
        for (line, text) in grid.upright_label.iter().enumerate() {
            let x = MARGIN + (line as f64 + 0.4) * AXIS.line_height();
            canvas.upright_text(text, (x, grid.first.top.midpoint(bottom - TICKS)), AXIS);
        }
        let centre = grid.first.left.midpoint(WIDTH - GUTTER);
        canvas.text(&label, (centre, bottom + 6.0), AXIS, HPos::Center);
    })
}

/// Lines of text, centred on `at` in height.
fn paragraph(canvas: &Canvas, lines: &[String], (x, y): Xy, font: Font, anchor: HPos) {
    for (line, text) in lines.iter().enumerate() {
        let offset = line as f64 - (lines.len() - 1) as f64 / 2.0;
        canvas.text(text, (x, y + offset * font.line_height()), font, anchor);
    }
}

fn points(panel: &Panel) -> impl Iterator<Item = &Point> {
    panel.series.iter().flat_map(|series| &series.points)
}

/// The series that need a lane of their own in each row: all, if any two share a row.
fn lanes(figure: &Figure) -> Vec<&str> {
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
    if is_shared { lanes } else { Vec::new() }
}

/// Where the panels stand, and what they share.
struct Grid<'a> {
    figure: &'a Figure,
    measure: Scale,
    columns: usize,
    first: Frame,
    /// The room above each panel for its title.
    heading: f64,
    upright_label: Vec<String>,
    row_labels: Vec<Vec<String>>,
    lanes: Vec<&'a str>,
}

impl<'a> Grid<'a> {
    fn new(figure: &'a Figure, top: f64) -> Self {
        let values = figure
            .panels
            .iter()
            .flat_map(points)
            .flat_map(|p| [p.low, p.y, p.high]);
        let measure = Scale::new(&figure.y, values);
        let columns = match figure.panels.len() {
            0 | 1 => 1,
            2 | 4 => 2,
            3 | 5 | 6 | 9 => 3,
            _ => 4,
        };
        let wrap_row = |row: &String| LABEL.wrap(row, ROW_LABEL_WIDTH, 3);
        let row_labels: Vec<Vec<String>> = figure.rows.iter().map(wrap_row).collect();
        let lanes = lanes(figure);

        let (height, upright_label, labels) = match row_labels.iter().map(Vec::len).max() {
            Some(lines) => {
                let row =
                    (lines as f64 * LABEL.line_height() + 4.0).max(7.0 * lanes.len() as f64 + 8.0);
                (
                    row * row_labels.len() as f64,
                    Vec::new(),
                    row_labels.concat(),
                )
            }
            None => {
                let height = [330.0, 260.0, 210.0, 170.0][columns - 1];
                let span = height * figure.panels.len().div_ceil(columns) as f64;
                let ticks = upright_ticks(&measure, height)
                    .into_iter()
                    .map(|tick| tick.1);
                (height, AXIS.wrap(&figure.y.label, span, 2), ticks.collect())
            }
        };
        let widest = labels
            .iter()
            .map(|label| LABEL.width(label))
            .fold(0.0, f64::max);
        let left = MARGIN + upright_label.len() as f64 * AXIS.line_height() + widest + 10.0;
        let width = (WIDTH - left) / columns as f64 - GUTTER;
        let titles = figure
            .panels
            .iter()
            .map(|panel| HEADING.wrap(&panel.title, width, 3).len());
        let heading = titles.max().unwrap_or(0) as f64 * HEADING.line_height() + 6.0;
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

    fn rows(&self) -> usize {
        self.figure.panels.len().div_ceil(self.columns)
    }

    /// From the top of one row of panels to the top of the next.
    fn pitch(&self) -> f64 {
        self.heading + self.first.height + TICKS
    }

    fn frame(&self, position: usize) -> Frame {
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

    fn draw_panel(&self, painter: &Painter, panel: &Panel, has_labels: bool) {
        let Frame {
            left,
            top,
            width,
            height,
        } = painter.frame;
        let title = HEADING.wrap(&panel.title, width, 3);
        let middle = top - 3.0 - title.len() as f64 * HEADING.line_height() / 2.0;
        paragraph(painter.canvas, &title, (left, middle), HEADING, HPos::Left);
        let rows = self.row_labels.len();
        if rows == 0 {
            let x = Scale::new(&self.figure.x, points(panel).map(|point| point.x));
            return painter.lines(panel, &x, &self.measure, has_labels);
        }
        painter.rows(panel, &self.measure, rows, &self.lanes);
        for (row, label) in self.row_labels.iter().enumerate().filter(|_| has_labels) {
            let middle = top + height * (row as f64 + 0.5) / rows as f64;
            paragraph(
                painter.canvas,
                label,
                (left - 8.0, middle),
                LABEL,
                HPos::Right,
            );
        }
    }
}
