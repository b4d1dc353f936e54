//! Splits a figure that is taller than a page.

use std::ops::Range;

use super::layout::lay_out_with;
use super::palette::Palette;
use super::picture::Picture;
use super::scale::Scale;
use super::sheet::Sheet;
use crate::analysis::exhibit::Figure;

/// Pictures of at most `height` pixels, on one scale: each with as many panels as fit, or with
/// some rows of one panel.
pub(in crate::report) fn lay_out_in_parts(
    figure: &Figure,
    sheet: Sheet,
    height: f64,
    palette: &Palette,
) -> Vec<Picture> {
    let looks = palette.looks(figure, sheet);
    let whole = lay_out_with(figure, sheet, &looks);
    if whole.height() <= height {
        return vec![whole];
    }
    let mut figure = figure.clone();
    figure.y.log = Some(Scale::of_measure(&figure).is_log());
    let positive = figure.values().filter(|&value| value > 0.0);
    let ends = [
        figure.values().reduce(f64::min),
        positive.reduce(f64::min),
        figure.values().reduce(f64::max),
    ];
    figure.y.include.extend(ends.into_iter().flatten());

    let fitting = |panels: Range<usize>, rows: Range<usize>| {
        let is_least = panels.len() <= 1 && rows.len() <= 1;
        let picture = lay_out_with(&part(&figure, panels, rows), sheet, &looks);
        (is_least || picture.height() <= height).then_some(picture)
    };
    let (all_panels, all_rows) = (figure.panels.len(), figure.rows.len());
    let mut pictures = Vec::new();
    let mut first = 0;
    while first < all_panels {
        match longest(first..all_panels, |panels| fitting(panels, 0..all_rows)) {
            Some((end, picture)) => {
                pictures.push(picture);
                first = end;
            }
            None => {
                let mut row = 0;
                while let Some((end, picture)) =
                    longest(row..all_rows, |rows| fitting(first..first + 1, rows))
                {
                    pictures.push(picture);
                    row = end;
                }
                first += 1;
            }
        }
    }
    pictures
}

/// The end and the picture of the longest start of a range that fits.
fn longest(
    range: Range<usize>,
    mut fitting: impl FnMut(Range<usize>) -> Option<Picture>,
) -> Option<(usize, Picture)> {
    let ends = range.start + 1..=range.end;
    ends.map_while(|end| Some((end, fitting(range.start..end)?)))
        .last()
}

fn part(figure: &Figure, panels: Range<usize>, rows: Range<usize>) -> Figure {
    let mut part = Figure {
        x: figure.x.clone(),
        y: figure.y.clone(),
        rows: figure.rows[rows.clone()].to_vec(),
        panels: figure.panels[panels].to_vec(),
        ..Figure::default()
    };
    if !rows.is_empty() {
        for series in part.panels.iter_mut().flat_map(|panel| &mut panel.series) {
            let points = &mut series.points;
            points.retain(|point| rows.contains(&(point.x as usize)));
            points.iter_mut().for_each(|it| it.x -= rows.start as f64);
        }
    }
    part
}
