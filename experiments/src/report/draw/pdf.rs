//! Writes a picture as a one-page vector PDF, with the glyphs that it uses embedded.

use std::collections::BTreeSet;

use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str, TextStr};
use plotters::style::RGBColor;

use super::font::Font;
use super::picture::{Anchor, INK, Pen, Picture, Shape, Xy};
use super::sheet::POINTS_PER_PIXEL;
use super::subset::{Subset, deflated, encode};
use super::typeface::{EXPONENT_RISE, EXPONENT_SIZE, lowered, typeface};

const PRODUCER: &str = "bmatch report";
/// From the middle of a line of text down to its baseline, in ems.
const BASELINE: f64 = 0.35;
/// Where the control points lie of a Bézier curve that makes a quarter of a unit circle.
const KAPPA: f64 = 0.5523;

/// Whether a file is one that [`pdf`] made.
pub(in crate::report) fn is_our_pdf(bytes: &[u8]) -> bool {
    String::from_utf8_lossy(bytes).contains(&format!("/Producer ({PRODUCER})"))
}

/// The characters that the font lacks are added to `missing`.
pub(in crate::report) fn pdf(picture: &Picture, missing: &mut BTreeSet<char>) -> Vec<u8> {
    let mut page = Page {
        content: Content::new(),
        height: picture.size.1,
        subsets: Vec::new(),
        missing,
    };
    page.content.set_line_join(LineJoinStyle::RoundJoin);
    picture.shapes.iter().for_each(|shape| page.shape(shape));

    let (mut file, mut next) = (Pdf::new(), Ref::new(1));
    // Older versions of pdfTeX warn of anything later.
    file.set_version(1, 4);
    let [catalog, tree, sheet, content, info] = [(); 5].map(|()| next.bump());
    file.catalog(catalog).pages(tree);
    file.pages(tree).kids([sheet]).count(1);
    file.document_info(info).producer(TextStr(PRODUCER));
    file.stream(content, &deflated(&page.content.finish()))
        .filter(Filter::FlateDecode);
    let embed =
        |(at, subset): (usize, &Subset)| (font_name(at), subset.embed(&mut file, &mut next));
    let fonts = Vec::from_iter(page.subsets.iter().enumerate().map(embed));
    let (width, height) = picture.size;
    file.page(sheet)
        .parent(tree)
        .media_box(Rect::new(0.0, 0.0, points(width), points(height)))
        .contents(content)
        .resources()
        .fonts()
        .pairs(
            fonts
                .iter()
                .map(|(name, font)| (Name(name.as_bytes()), *font)),
        );
    file.finish()
}

fn points(pixels: f64) -> f32 {
    ((pixels * POINTS_PER_PIXEL * 100.0).round() / 100.0) as f32
}

fn font_name(subset: usize) -> String {
    format!("F{subset}")
}

fn shares(RGBColor(red, green, blue): RGBColor) -> [f32; 3] {
    [red, green, blue].map(|part| f32::from(part) / 255.0)
}

struct Page<'a> {
    content: Content,
    height: f64,
    subsets: Vec<Subset>,
    missing: &'a mut BTreeSet<char>,
}

impl Page<'_> {
    /// PDF counts upwards, in points.
    fn at(&self, (x, y): Xy) -> (f32, f32) {
        (points(x), points(self.height - y))
    }

    fn shape(&mut self, shape: &Shape) {
        match *shape {
            Shape::Line(ref corners, pen) => self.stroke(pen, |page| page.path(corners)),
            Shape::Polygon(ref corners, colour) => self.fill(colour, |page| page.path(corners)),
            Shape::Rectangle(from, to, colour) => self.fill(colour, |page| {
                page.path(&[from, (to.0, from.1), to, (from.0, to.1)]);
            }),
            Shape::Disc(at, radius, colour) => self.fill(colour, |page| page.circle(at, radius)),
            Shape::Ring(at, radius, pen) => self.stroke(pen, |page| page.circle(at, radius)),
            Shape::Text(ref text, at, font, anchor) => self.text(text, at, font, anchor),
        }
    }

    fn stroke(&mut self, pen: Pen, outline: impl FnOnce(&mut Self)) {
        let [red, green, blue] = shares(pen.colour);
        let dashes = pen.dashes.iter().flat_map(|&(dash, space)| [dash, space]);
        self.content
            .set_stroke_rgb(red, green, blue)
            .set_line_width(points(pen.width))
            .set_dash_pattern(dashes.map(points), 0.0);
        outline(self);
        self.content.stroke();
    }

    fn fill(&mut self, colour: RGBColor, outline: impl FnOnce(&mut Self)) {
        let [red, green, blue] = shares(colour);
        self.content.set_fill_rgb(red, green, blue);
        outline(self);
        self.content.fill_nonzero();
    }

    fn path(&mut self, corners: &[Xy]) {
        for (position, &corner) in corners.iter().enumerate() {
            let (x, y) = self.at(corner);
            match position {
                0 => self.content.move_to(x, y),
                _ => self.content.line_to(x, y),
            };
        }
    }

    fn circle(&mut self, (x, y): Xy, radius: f64) {
        self.path(&[(x + radius, y)]);
        for (dx, dy) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
            let turned = |(a, b): Xy| {
                (
                    x + radius * (a * dx - b * dy),
                    y + radius * (a * dy + b * dx),
                )
            };
            let [a, b, c] = [(1.0, KAPPA), (KAPPA, 1.0), (0.0, 1.0)].map(|it| self.at(turned(it)));
            self.content.cubic_to(a.0, a.1, b.0, b.1, c.0, c.1);
        }
    }

    fn text(&mut self, text: &str, (x, y): Xy, font: Font, anchor: Anchor) {
        let (width, drop) = (font.width(text), BASELINE * font.size);
        let (start, (cos, sin)) = match anchor {
            Anchor::Left => ((x, y + drop), (1.0, 0.0)),
            Anchor::Centre => ((x - width / 2.0, y + drop), (1.0, 0.0)),
            Anchor::Right => ((x - width, y + drop), (1.0, 0.0)),
            Anchor::Upright => ((x + drop, y + width / 2.0), (0.0, 1.0)),
        };
        let (x, y) = self.at(start);
        let typeface = typeface(font.is_bold);
        let mut codes = Vec::new();
        for c in text.chars() {
            self.missing
                .extend(typeface.glyph(c).is_none().then_some(c));
            for glyph in typeface.glyphs(lowered(c).unwrap_or(c)) {
                let (subset, code) = encode(&mut self.subsets, typeface, glyph);
                codes.push(((subset, lowered(c).is_some()), code));
            }
        }
        let [red, green, blue] = shares(INK);
        self.content
            .set_fill_rgb(red, green, blue)
            .begin_text()
            .set_text_matrix([cos, sin, 0.0 - sin, cos, x, y]);
        for run in codes.chunk_by(|a, b| a.0 == b.0) {
            let (subset, is_raised) = run[0].0;
            let (size, rise) = if is_raised {
                (EXPONENT_SIZE, EXPONENT_RISE)
            } else {
                (1.0, 0.0)
            };
            self.content
                .set_font(Name(font_name(subset).as_bytes()), points(size * font.size))
                .set_rise(points(rise * font.size))
                .show(Str(&Vec::from_iter(run.iter().map(|it| it.1))));
        }
        self.content.end_text();
    }
}
