//! Writes a picture as SVG, through plotters.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::font::Font;
use super::picture::{Anchor, INK, Pen, Picture, Shape, Xy};

/// plotters draws at whole coordinates, so the picture has this many of them to a pixel.
const FINE: f64 = 4.0;
/// plotters divides every font size by this.
const FONT_UNIT: f64 = 1.24;

/// Whether an image is one that [`svg`] made.
pub(in crate::report) fn is_our_svg(svg: &str) -> bool {
    svg.split('>')
        .next()
        .is_some_and(|root| root.contains("class=\"bmatch\""))
}

/// An SVG image on a white ground, which keeps it readable on a dark page.
pub(in crate::report) fn svg(picture: &Picture) -> String {
    let (width, height) = (picture.size.0.ceil(), picture.size.1.ceil());
    let size = ((width * FINE) as u32, (height * FINE) as u32);
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    let ground = Shape::Rectangle((0.0, 0.0), (width, height), WHITE);
    for shape in [&ground].into_iter().chain(&picture.shapes) {
        draw(&area, shape);
    }
    // Dropping the back end closes the root element.
    drop(area);

    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"bmatch\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {} {}\" font-family=\"Helvetica, Arial, sans-serif\">\n{}\n",
        size.0,
        size.1,
        compact(svg.split_once('\n').map_or("", |(_root, body)| body)),
    )
}

fn fine((x, y): Xy) -> (i32, i32) {
    ((x * FINE).round() as i32, (y * FINE).round() as i32)
}

fn draw(area: &DrawingArea<SVGBackend, Shift>, shape: &Shape) {
    let path = |corners: &[Xy]| Vec::from_iter(corners.iter().copied().map(fine));
    let stroke = |pen: Pen| pen.colour.stroke_width((pen.width * FINE) as u32);
    let circle = |at, radius: f64, style| Circle::new(fine(at), (radius * FINE) as i32, style);
    let drawn = match *shape {
        Shape::Line(ref corners, pen) => match pen.dashes.map(fine) {
            None => area.draw(&PathElement::new(path(corners), stroke(pen))),
            Some((dash, space)) => area.draw(&DashedPathElement::new(
                path(corners),
                dash,
                space,
                stroke(pen),
            )),
        },
        Shape::Polygon(ref corners, colour) => area.draw(&Polygon::new(path(corners), colour)),
        Shape::Rectangle(from, to, colour) => {
            area.draw(&Rectangle::new([fine(from), fine(to)], colour.filled()))
        }
        Shape::Disc(at, radius, colour) => area.draw(&circle(at, radius, colour.filled())),
        Shape::Ring(at, radius, pen) => area.draw(&circle(at, radius, stroke(pen))),
        Shape::Text(ref text, at, font, anchor) => {
            area.draw(&Text::new(text.as_str(), fine(at), style(font, anchor)))
        }
    };
    drawn.expect("drawing into a string cannot fail");
}

fn style(font: Font, anchor: Anchor) -> TextStyle<'static> {
    let weight = if font.is_bold {
        FontStyle::Bold
    } else {
        FontStyle::Normal
    };
    let (place, turn) = match anchor {
        Anchor::Left => (HPos::Left, FontTransform::None),
        Anchor::Centre => (HPos::Center, FontTransform::None),
        Anchor::Right => (HPos::Right, FontTransform::None),
        Anchor::Upright => (HPos::Center, FontTransform::Rotate270),
    };
    let font = FontDesc::new(FontFamily::SansSerif, font.size * FINE * FONT_UNIT, weight);
    let style = font.color(&INK).pos(Pos::new(place, VPos::Center));
    style.transform(turn)
}

/// Halves plotters' output: drops default attributes, and joins like shapes into one path.
fn compact(body: &str) -> String {
    // Quotes and brackets in text are escaped, so these patterns meet markup alone.
    let defaults = [
        r#" opacity="1""#,
        r#" font-family="sans-serif""#,
        r#" stroke="none""#,
    ];
    let body = defaults
        .iter()
        .fold(body.to_owned(), |body, default| body.replace(default, ""));
    let body = body.replace("\">\n", "\">").replace("\n</text>", "</text>");
    let elements: Vec<_> = body.lines().map(|line| (line, as_outline(line))).collect();
    let joined = elements
        .chunk_by(|a, b| a.1.zip(b.1).is_some_and(|(a, b)| a.0 == b.0))
        .map(|like| {
            let moves = like
                .iter()
                .filter_map(|(_, outline)| Some(format!("M{}", outline.as_ref()?.1)));
            match like[0] {
                (_, Some((style, _))) => {
                    format!("<path{style} d=\"{}\"/>", moves.collect::<String>())
                }
                (line, None) => line.to_owned(),
            }
        });
    joined.collect::<Vec<_>>().join("\n")
}

/// The style and the points of a polyline or a polygon.
fn as_outline(element: &str) -> Option<(&str, &str)> {
    let attributes = element
        .strip_prefix("<polyline")
        .or(element.strip_prefix("<polygon"))?;
    attributes.strip_suffix(" \"/>")?.split_once(" points=\"")
}
