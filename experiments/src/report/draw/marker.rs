//! The shapes of markers.

use std::f64::consts::TAU;

use plotters::style::RGBColor;

use super::picture::{Picture, Shape, Xy, pen};
use crate::config::style::Symbol;

/// Which part of a marker is inked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fill {
    Whole,
    Outline,
    /// The outline, and the half that lies in this direction from the centre.
    Half(Xy),
}

/// The corners around the origin. Those of a circle are too close to be seen.
fn corners(symbol: Symbol) -> Vec<Xy> {
    let turned = |turn: f64, corners: &[Xy]| {
        let (sin, cos) = (TAU * turn).sin_cos();
        let turn = |&(x, y): &Xy| (x * cos - y * sin, x * sin + y * cos);
        Vec::from_iter(corners.iter().map(turn))
    };
    let around = |times: u32, turn: f64, corners: &[Xy]| {
        let turns = (0..times).map(|at| turn + f64::from(at) / f64::from(times));
        Vec::from_iter(turns.flat_map(|turn| turned(turn, corners)))
    };
    let arm = [(-1.6, -5.2), (1.6, -5.2), (1.6, -1.6)];
    let bulb = [(-4.0, -4.2), (4.0, -4.2), (0.6, 0.0)];
    match symbol {
        Symbol::Circle => around(20, 0.0, &[(0.0, -3.8)]),
        Symbol::Square => around(4, 0.125, &[(0.0, -5.0)]),
        Symbol::Diamond => around(4, 0.0, &[(0.0, -5.0)]),
        Symbol::Triangle => around(3, 0.0, &[(0.0, -5.2)]),
        Symbol::TriangleRight => around(3, 0.25, &[(0.0, -5.2)]),
        Symbol::TriangleDown => around(3, 0.5, &[(0.0, -5.2)]),
        Symbol::TriangleLeft => around(3, 0.75, &[(0.0, -5.2)]),
        Symbol::Star => around(5, 0.0, &[(0.0, -6.0), (1.6, -2.2)]),
        Symbol::Plus => around(4, 0.0, &arm),
        Symbol::Cross => around(4, 0.125, &arm),
        Symbol::Hourglass => around(2, 0.0, &bulb),
        Symbol::Bowtie => around(2, 0.25, &bulb),
    }
}

/// The part of a polygon that lies in a direction from the origin.
fn half(corners: &[Xy], (dx, dy): Xy) -> Vec<Xy> {
    let depth = |(x, y): Xy| x * dx + y * dy;
    let mut kept = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        kept.extend((depth(from) >= 0.0).then_some(from));
        if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
            let share = depth(from) / (depth(from) - depth(to));
            let between = |a: f64, b: f64| a + share * (b - a);
            kept.push((between(from.0, to.0), between(from.1, to.1)));
        }
    }
    kept
}

/// Draws a marker at `size` times the usual.
pub(super) fn mark(
    picture: &mut Picture,
    (x, y): Xy,
    symbol: Symbol,
    fill: Fill,
    size: f64,
    colour: RGBColor,
) {
    let (corners, outline) = (corners(symbol), pen(colour, 1.25));
    // An outline goes on past its start, so that its first corner is joined like the others.
    let closed = |corners: &[Xy], overlap: usize| {
        let path = corners.iter().cycle().take(corners.len() + overlap);
        Vec::from_iter(path.map(|(dx, dy)| (x + size * dx, y + size * dy)))
    };
    if let Fill::Half(side) = fill {
        let half = closed(&half(&corners, side), 1);
        picture.shapes.push(Shape::Polygon(half, colour));
    }
    let radius = size * corners[0].0.hypot(corners[0].1);
    picture.shapes.push(match (symbol, fill) {
        (Symbol::Circle, Fill::Whole) => Shape::Disc((x, y), radius, colour),
        (Symbol::Circle, _) => Shape::Ring((x, y), radius, outline),
        (_, Fill::Whole) => Shape::Polygon(closed(&corners, 1), colour),
        _ => Shape::Line(closed(&corners, 2), outline),
    });
}
