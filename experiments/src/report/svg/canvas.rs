//! Shapes and text on a plotters SVG drawing area, in pixels.

use plotters::coord::Shift;
use plotters::element::{DashedPathElement, Drawable, PointCollection};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// plotters draws at whole coordinates, so the picture has this many of them to a pixel.
const FINE: f64 = 4.0;
/// plotters divides every font size by this.
const FONT_UNIT: f64 = 1.24;

pub(super) const INK: RGBColor = RGBColor(0x1f, 0x23, 0x28);

pub(super) type Xy = (f64, f64);

#[derive(Clone, Copy)]
pub(super) struct Font {
    pub(super) size: f64,
    pub(super) is_bold: bool,
}

pub(super) struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

fn fine((x, y): Xy) -> (i32, i32) {
    ((x * FINE).round() as i32, (y * FINE).round() as i32)
}

pub(super) fn pen(colour: RGBColor, width: f64) -> ShapeStyle {
    colour.stroke_width((width * FINE) as u32)
}

/// An SVG image on a white ground, which keeps it readable on a dark page.
pub(super) fn paint((width, height): Xy, draw: impl FnOnce(&Canvas)) -> String {
    let (width, height) = (width.ceil(), height.ceil());
    let size = ((width * FINE) as u32, (height * FINE) as u32);
    let mut svg = String::new();
    let canvas = Canvas(SVGBackend::with_string(&mut svg, size).into_drawing_area());
    canvas.rectangle((0.0, 0.0), (width, height), WHITE.filled());
    draw(&canvas);
    // Dropping the back end closes the root element.
    drop(canvas);

    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"bmatch\" width=\"{width}\" \
         height=\"{height}\" viewBox=\"0 0 {} {}\" font-family=\"Helvetica, Arial, sans-serif\">\n{}\n",
        size.0,
        size.1,
        compact(svg.split_once('\n').map_or("", |(_root, body)| body)),
    )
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

impl<'a> Canvas<'a> {
    fn draw<E>(&self, element: &E)
    where
        for<'b> &'b E: PointCollection<'b, (i32, i32)>,
        E: Drawable<SVGBackend<'a>>,
    {
        self.0
            .draw(element)
            .expect("drawing into a string cannot fail");
    }

    pub(super) fn line(&self, points: impl IntoIterator<Item = Xy>, style: ShapeStyle) {
        self.draw(&PathElement::new(
            points.into_iter().map(fine).collect::<Vec<_>>(),
            style,
        ));
    }

    pub(super) fn dashes(&self, points: impl IntoIterator<Item = Xy>) {
        let points: Vec<_> = points.into_iter().map(fine).collect();
        let (dash, space) = fine((7.0, 5.0));
        self.draw(&DashedPathElement::new(points, dash, space, pen(INK, 1.25)));
    }

    pub(super) fn rectangle(&self, from: Xy, to: Xy, style: ShapeStyle) {
        self.draw(&Rectangle::new([fine(from), fine(to)], style));
    }

    pub(super) fn polygon(&self, points: impl IntoIterator<Item = Xy>, colour: RGBColor) {
        self.draw(&Polygon::new(
            points.into_iter().map(fine).collect::<Vec<_>>(),
            colour,
        ));
    }

    pub(super) fn circle(&self, centre: Xy, radius: f64, style: ShapeStyle) {
        self.draw(&Circle::new(fine(centre), (radius * FINE) as i32, style));
    }

    /// One line of text, centred on `at` in height.
    pub(super) fn text(&self, text: &str, at: Xy, font: Font, anchor: HPos) {
        self.draw(&Text::new(text.to_owned(), fine(at), font.style(anchor)));
    }

    /// Text that reads upwards, centred on `at`.
    pub(super) fn upright_text(&self, text: &str, at: Xy, font: Font) {
        let style = font.style(HPos::Center).transform(FontTransform::Rotate270);
        self.draw(&Text::new(text.to_owned(), fine(at), style));
    }
}

impl Font {
    fn style(self, anchor: HPos) -> TextStyle<'static> {
        let weight = if self.is_bold {
            FontStyle::Bold
        } else {
            FontStyle::Normal
        };
        let font = FontDesc::new(FontFamily::SansSerif, self.size * FINE * FONT_UNIT, weight);
        font.color(&INK).pos(Pos::new(anchor, VPos::Center))
    }

    pub(super) fn line_height(self) -> f64 {
        self.size * 1.35
    }

    /// The viewer chooses the face, so this is a generous estimate.
    pub(super) fn width(self, text: &str) -> f64 {
        let em = |c| match c {
            ' ' | ',' | '.' | ':' | ';' | 'i' | 'j' | 'l' | '\'' => 0.3,
            'f' | 'r' | 't' | '(' | ')' | '/' | '-' => 0.38,
            'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.98,
            'A'..='Z' | '&' => 0.78,
            '\u{2e80}'.. => 1.25,
            _ => 0.6,
        };
        text.chars().map(em).sum::<f64>() * self.size * if self.is_bold { 1.08 } else { 1.0 }
    }

    /// Breaks text into at most `most` lines of a width, and ends with an ellipsis if cut.
    /// Control characters, which XML forbids, become spaces.
    pub(super) fn wrap(self, text: &str, width: f64, most: usize) -> Vec<String> {
        let mut lines = Vec::new();
        let mut line = String::new();
        for c in text.chars().map(|c| {
            if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') {
                ' '
            } else {
                c
            }
        }) {
            line.push(c);
            if self.width(&line) <= width {
                continue;
            }
            if lines.len() + 1 == most {
                line = line
                    .chars()
                    .take(line.chars().count().saturating_sub(3))
                    .collect();
                line.push('…');
                break;
            }
            let comma = line
                .rfind(", ")
                .map(|at| at + 1)
                .filter(|&at| at > line.len() / 3);
            let at = comma
                .or_else(|| line.rfind(' '))
                .unwrap_or(line.len() - c.len_utf8());
            let rest = line.split_off(at);
            lines.push(std::mem::replace(&mut line, rest.trim_start().to_owned()));
        }
        lines.extend((!line.is_empty()).then_some(line));
        lines
    }
}
