//! Writes a picture as a one-page vector PDF, with the glyphs that it uses embedded.

use std::collections::BTreeSet;
use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use pdf_writer::types::{CidFontType, FontFlags, LineJoinStyle, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str, TextStr};
use plotters::style::RGBColor;
use subsetter::GlyphRemapper;
use ttf_parser::GlyphId;
use xxhash_rust::xxh3::xxh3_64;

use super::font::Font;
use super::picture::{Anchor, INK, Pen, Picture, Shape, Xy};
use super::sheet::POINTS_PER_PIXEL;
use super::typeface::{Typeface, typeface};

const PRODUCER: &str = "bmatch report";
/// The regular face and the bold one.
const FONTS: [Name; 2] = [Name(b"R"), Name(b"B")];
const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};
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
        subsets: [false, true].map(|is_bold| Subset::new(typeface(is_bold))),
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
    let used = FONTS.into_iter().zip(page.subsets);
    let fonts: Vec<(Name, Ref)> = used
        .filter(|(_, subset)| !subset.glyphs.is_empty())
        .map(|(name, subset)| (name, subset.embed(&mut file, &mut next)))
        .collect();
    let (width, height) = picture.size;
    file.page(sheet)
        .parent(tree)
        .media_box(Rect::new(0.0, 0.0, points(width), points(height)))
        .contents(content)
        .resources()
        .fonts()
        .pairs(fonts);
    file.finish()
}

fn points(pixels: f64) -> f32 {
    ((pixels * POINTS_PER_PIXEL * 100.0).round() / 100.0) as f32
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    let written = encoder.write_all(bytes).and_then(|()| encoder.finish());
    written.expect("writing to memory cannot fail")
}

fn shares(RGBColor(red, green, blue): RGBColor) -> [f32; 3] {
    [red, green, blue].map(|part| f32::from(part) / 255.0)
}

struct Page<'a> {
    content: Content,
    height: f64,
    subsets: [Subset; 2],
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
        let subset = &mut self.subsets[usize::from(font.is_bold)];
        let lacked = text.chars().filter(|&c| subset.typeface.glyph(c).is_none());
        self.missing.extend(lacked);
        let [red, green, blue] = shares(INK);
        self.content
            .set_fill_rgb(red, green, blue)
            .begin_text()
            .set_font(FONTS[usize::from(font.is_bold)], points(font.size))
            .set_text_matrix([cos, sin, 0.0 - sin, cos, x, y])
            .show(Str(&subset.encode(text)))
            .end_text();
    }
}

/// The glyphs of one face that a page uses.
struct Subset {
    typeface: &'static Typeface,
    codes: GlyphRemapper,
    /// Each by its code in the subset, with the character that it stands for.
    glyphs: BTreeSet<(u16, GlyphId, char)>,
}

impl Subset {
    fn new(typeface: &'static Typeface) -> Self {
        Self {
            typeface,
            codes: GlyphRemapper::new(),
            glyphs: BTreeSet::new(),
        }
    }

    fn encode(&mut self, text: &str) -> Vec<u8> {
        let typeface = self.typeface;
        let mut bytes = Vec::new();
        for (glyph, c) in text.chars().flat_map(|c| typeface.glyphs(c)) {
            let code = self.codes.remap(glyph.0);
            self.glyphs.insert((code, glyph, c));
            bytes.extend(code.to_be_bytes());
        }
        bytes
    }

    /// Writes a composite font, with the map back to Unicode by which its text can be searched.
    fn embed(self, file: &mut Pdf, next: &mut Ref) -> Ref {
        let [font, descendant, descriptor, program, unicode] = [(); 5].map(|()| next.bump());
        let Typeface { name, data, face } = self.typeface;
        let data = subsetter::subset(data, 0, &self.codes).expect("the built-in font is valid");
        // Six capitals tell one subset from another within a document.
        let tag = xxh3_64(&data).to_le_bytes().map(|byte| b'A' + byte % 26);
        let name = [&tag[..6], b"+", name.as_bytes()].concat();
        let name = Name(&name);

        file.type0_font(font)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(unicode);
        let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        {
            let mut descendant = file.cid_font(descendant);
            descendant
                .subtype(CidFontType::Type2)
                .base_font(name)
                .system_info(IDENTITY)
                .font_descriptor(descriptor)
                .cid_to_gid_map_predefined(Name(b"Identity"));
            let mut widths = descendant.widths();
            for &(code, glyph, c) in &self.glyphs {
                widths.same(code, code, (1000.0 * self.typeface.advance(glyph)) as f32);
                map.pair(code, c);
            }
        }
        let size = |units: i16| (1000.0 * self.typeface.ems(units)) as f32;
        let bounds = face.global_bounding_box();
        let [left, bottom, right, top] =
            [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(size);
        file.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(size(face.ascender()))
            .descent(size(face.descender()))
            .cap_height(size(face.capital_height().unwrap_or(face.ascender())))
            .stem_v(80.0)
            .font_file2(program);
        file.stream(program, &deflated(&data))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), data.len() as i32);
        file.stream(unicode, &map.finish());
        font
    }
}
