//! Embeds the glyphs that a PDF uses, as simple TrueType fonts. Publishers refuse Type 3 fonts,
//! and some refuse composite ones (CID, Identity-H) too.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use pdf_writer::types::{FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::{GlyphId, RawFace};
use xxhash_rust::xxh3::xxh3_64;

use super::typeface::Typeface;

/// A simple font has a byte for each glyph, and its codes are kept clear of control characters.
const FIRST_CODE: u8 = 33;
const MOST_GLYPHS: usize = 256 - FIRST_CODE as usize;
const UNICODE: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"UCS"),
    supplement: 0,
};
/// What the words of a TrueType file add up to.
const FILE_CHECKSUM: u32 = 0xb1b0_afba;

pub(super) fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    let written = encoder.write_all(bytes).and_then(|()| encoder.finish());
    written.expect("writing to memory cannot fail")
}

/// Some glyphs of one face.
pub(super) struct Subset {
    typeface: &'static Typeface,
    /// In the order of their codes, each with the character that it stands for.
    glyphs: Vec<(GlyphId, char)>,
}

/// The position of the subset that has a glyph, and its code there. It is added if none has.
pub(super) fn encode(
    subsets: &mut Vec<Subset>,
    typeface: &'static Typeface,
    glyph: (GlyphId, char),
) -> (usize, u8) {
    let takes = |it: &Subset| {
        it.typeface.name == typeface.name
            && (it.glyphs.len() < MOST_GLYPHS || it.glyphs.contains(&glyph))
    };
    let subset = subsets.iter().position(takes).unwrap_or_else(|| {
        let glyphs = Vec::new();
        subsets.push(Subset { typeface, glyphs });
        subsets.len() - 1
    });
    let glyphs = &mut subsets[subset].glyphs;
    let at = glyphs
        .iter()
        .position(|it| *it == glyph)
        .unwrap_or_else(|| {
            glyphs.push(glyph);
            glyphs.len() - 1
        });
    (subset, FIRST_CODE + at as u8)
}

impl Subset {
    fn program(&self) -> Vec<u8> {
        let mut kept = GlyphRemapper::new();
        let glyphs = Vec::from_iter(self.glyphs.iter().map(|(glyph, _)| kept.remap(glyph.0)));
        let font = subsetter::subset(self.typeface.data, 0, &kept);
        with_cmap(&font.expect("the built-in font is valid"), &cmap(&glyphs))
    }

    /// Writes the font, with the map back to Unicode by which its text can be searched.
    pub(super) fn embed(&self, file: &mut Pdf, next: &mut Ref) -> Ref {
        let [font, descriptor, program, unicode] = [(); 4].map(|()| next.bump());
        let (Typeface { name, face, .. }, data) = (self.typeface, self.program());
        // Six capitals tell one subset from another within a document.
        let tag = xxh3_64(&data).to_le_bytes().map(|byte| b'A' + byte % 26);
        let name = [&tag[..6], b"+", name.as_bytes()].concat();
        let name = Name(&name);

        let width = |&(glyph, _): &(GlyphId, char)| (1000.0 * self.typeface.advance(glyph)) as f32;
        file.indirect(font)
            .dict()
            .pair(Name(b"Type"), Name(b"Font"))
            .pair(Name(b"Subtype"), Name(b"TrueType"))
            .pair(Name(b"BaseFont"), name)
            .pair(Name(b"FirstChar"), i32::from(FIRST_CODE))
            .pair(
                Name(b"LastChar"),
                i32::from(FIRST_CODE) + self.glyphs.len() as i32 - 1,
            )
            .pair(Name(b"FontDescriptor"), descriptor)
            .pair(Name(b"ToUnicode"), unicode)
            .insert(Name(b"Widths"))
            .array()
            .items(self.glyphs.iter().map(width));
        let mut map = UnicodeCmap::<u8>::new(Name(b"Custom"), UNICODE);
        for (code, &(_, c)) in (FIRST_CODE..=u8::MAX).zip(&self.glyphs) {
            map.pair(code, c);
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

/// The table from codes to `glyphs`, in both forms in which readers of PDF look for a symbolic
/// font's: the Macintosh one (format 6), and that of Windows, from U+F000 on (format 4).
fn cmap(glyphs: &[u16]) -> Vec<u8> {
    let (first, count) = (u16::from(FIRST_CODE), glyphs.len() as u16);
    let (start, mac_length) = (0xf000 + first, 10 + 2 * count);
    let words = [
        &[0, 2, 1, 0, 0, 20, 3, 0, 0, 20 + mac_length][..],
        &[6, mac_length, 0, first, count],
        glyphs,
        // Two segments: ours, and the one that must end the table.
        &[4, 32 + 2 * count, 0, 4, 4, 1, 0],
        &[start + count - 1, 0xffff, 0, start, 0xffff, 0, 1, 4, 0],
        glyphs,
    ];
    words
        .concat()
        .into_iter()
        .flat_map(u16::to_be_bytes)
        .collect()
}

fn checksum(padded: &[u8]) -> u32 {
    let words = padded.chunks_exact(4);
    let words = words.map(|it| u32::from_be_bytes([it[0], it[1], it[2], it[3]]));
    words.fold(0, u32::wrapping_add)
}

/// The font with a `cmap` table, which the subsetter leaves out.
fn with_cmap(font: &[u8], cmap: &[u8]) -> Vec<u8> {
    let face = RawFace::parse(font, 0).expect("a subset is a valid font");
    let records = face.table_records.into_iter();
    let tables = records.filter_map(|it| Some((it.tag.to_bytes(), face.table(it.tag)?)));
    let mut tables = Vec::from_iter(tables.chain([(*b"cmap", cmap)]));
    tables.sort_unstable();

    let count = tables.len() as u16;
    let (levels, searched) = (count.ilog2() as u16, 16 << count.ilog2());
    let header = [1, 0, count, searched, levels, 16 * count - searched];
    let mut file = Vec::from_iter(header.into_iter().flat_map(u16::to_be_bytes));
    let (start, mut body, mut adjustment) = (file.len() + 16 * tables.len(), Vec::new(), 0);
    for (tag, table) in tables {
        let at = body.len();
        body.extend(table);
        body.resize(body.len().next_multiple_of(4), 0);
        if tag == *b"head" {
            adjustment = start + at + 8;
            body[at + 8..at + 12].fill(0);
        }
        let record = [
            checksum(&body[at..]),
            (start + at) as u32,
            table.len() as u32,
        ];
        file.extend(
            tag.into_iter()
                .chain(record.into_iter().flat_map(u32::to_be_bytes)),
        );
    }
    file.extend(body);
    let rest = FILE_CHECKSUM.wrapping_sub(checksum(&file));
    file[adjustment..adjustment + 4].copy_from_slice(&rest.to_be_bytes());
    file
}

#[cfg(test)]
mod tests {
    use ttf_parser::Face;

    use super::*;
    use crate::report::draw::typeface::typeface;

    #[test]
    fn every_code_leads_to_its_own_glyph_even_past_one_fonts_room() {
        let (whole, mut subsets) = (typeface(false), Vec::new());
        let glyphs = ('!'..='я').filter_map(|c| Some((whole.glyph(c)?, c)));
        let codes = Vec::from_iter(glyphs.map(|it| (it.0, encode(&mut subsets, whole, it))));
        let programs = Vec::from_iter(subsets.iter().map(Subset::program));
        assert!(programs.len() > 2 && programs.iter().all(|it| checksum(it) == FILE_CHECKSUM));
        for (glyph, (subset, code)) in codes {
            let face = Face::parse(&programs[subset], 0).unwrap();
            for (table, offset) in [(0, 0), (1, 0xf000)] {
                let table = face.tables().cmap.unwrap().subtables.get(table).unwrap();
                let kept = table.glyph_index(offset + u32::from(code)).unwrap();
                assert_eq!(
                    face.glyph_bounding_box(kept),
                    whole.face.glyph_bounding_box(glyph)
                );
            }
        }
    }
}
