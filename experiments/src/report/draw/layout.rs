//! Puts a figure's title, legend, panels and axis labels on a sheet.

use super::grid::{Grid, TICKS};
use super::legend::Legend;
use super::palette::{Looks, Palette};
use super::panel::Painter;
use super::picture::{Anchor, Picture};
use super::sheet::Sheet;
use crate::analysis::exhibit::Figure;

pub(in crate::report) fn lay_out(figure: &Figure, sheet: Sheet, palette: &Palette) -> Picture {
    lay_out_with(figure, sheet, &palette.looks(figure, sheet))
}

/// The looks are those of the figure, or of one that it is a part of.
pub(super) fn lay_out_with(figure: &Figure, sheet: Sheet, looks: &Looks) -> Picture {
    let (margin, axis) = (sheet.margin, sheet.axis());
    let title = match sheet.is_print {
        true => Vec::new(),
        false => sheet.title().wrap(&figure.title, sheet.room(), 4),
    };
    let title_height = sheet.title().height_of(&title);
    let legend = Legend::new(figure, sheet, looks);
    let legend_top = margin + title_height + if title.is_empty() { 0.0 } else { 4.0 };
    let grid = Grid::new(figure, sheet, looks, legend_top + legend.height + 2.0);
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
            looks,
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
