//! Lays a figure out as a picture (title, legend, a grid of panels, axis labels), and writes
//! that as SVG or PDF.
//!
//! The layout is worked out here, since without a font library plotters cannot keep labels apart.

mod font;
mod grid;
mod labels;
mod legend;
mod palette;
mod panel;
mod parts;
mod pdf;
mod picture;
mod scale;
mod sheet;
mod svg;
mod typeface;

use crate::analysis::exhibit::Figure;
use grid::{Grid, TICKS};
use legend::Legend;
pub(super) use palette::Palette;
use panel::Painter;
pub(super) use parts::lay_out_in_parts;
pub(super) use pdf::{is_our_pdf, pdf};
use picture::{Anchor, Picture};
pub(super) use sheet::{POINTS_PER_PIXEL, Sheet};
pub(super) use svg::{is_our_svg, svg};

pub(super) fn lay_out(figure: &Figure, sheet: Sheet, palette: &mut Palette) -> Picture {
    let (margin, axis) = (sheet.margin, sheet.axis());
    let title = match sheet.is_print {
        true => Vec::new(),
        false => sheet.title().wrap(&figure.title, sheet.room(), 4),
    };
    let title_height = sheet.title().height_of(&title);
    let legend = Legend::new(figure, sheet, palette);
    let legend_top = margin + title_height + if title.is_empty() { 0.0 } else { 4.0 };
    let grid = Grid::new(figure, sheet, legend_top + legend.height + 2.0);
    let bottom = grid.bottom();
    let across = if figure.rows.is_empty() {
        &figure.x
    } else {
        &figure.y
    };
    let (left, right) = (grid.first.left, sheet.width - margin);
    let label = axis.wrap(&across.label, right - left, 3);
    let label_height = axis.height_of(&label);

    let mut picture = Picture {
        size: (sheet.width, bottom - 3.0 + label_height + margin.min(8.0)),
        shapes: Vec::new(),
    };
    let at = (margin, margin + title_height / 2.0);
    picture.paragraph(&title, at, sheet.title(), Anchor::Left);
    legend.draw(&mut picture, sheet, legend_top);
    for (position, panel) in figure.panels.iter().enumerate() {
        let mut painter = Painter {
            picture: &mut picture,
            sheet,
            frame: grid.frame(position),
            looks: &legend.looks,
        };
        grid.draw_panel(&mut painter, panel, position % grid.columns == 0);
    }
    let at = (
        margin + axis.height_of(&grid.upright_label) / 2.0 - 1.0,
        grid.first.top.midpoint(bottom - TICKS),
    );
    picture.paragraph(&grid.upright_label, at, axis, Anchor::Upright);
    let at = (left.midpoint(right), bottom - 3.0 + label_height / 2.0);
    picture.paragraph(&label, at, axis, Anchor::Centre);
    picture
}
