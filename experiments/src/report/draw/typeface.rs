//! The font of printed figures: DejaVu Sans Condensed, which is part of the program.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

pub(super) struct Typeface {
    pub(super) name: &'static str,
    pub(super) data: &'static [u8],
    pub(super) face: Face<'static>,
}

static FACES: LazyLock<[Typeface; 2]> = LazyLock::new(|| {
    [
        ("DejaVuSansCondensed", dejavu::sans_condensed::regular()),
        ("DejaVuSansCondensed-Bold", dejavu::sans_condensed::bold()),
    ]
    .map(|(name, data)| Typeface {
        name,
        data,
        face: Face::parse(data, 0).expect("the built-in font is valid"),
    })
});

pub(super) fn typeface(is_bold: bool) -> &'static Typeface {
    &FACES[usize::from(is_bold)]
}

/// An exponent's size and its height above the baseline, in ems. The font's own raised digits are
/// too small to read in print.
pub(super) const EXPONENT_SIZE: f64 = 0.8;
pub(super) const EXPONENT_RISE: f64 = 0.33;

/// The character that a raised one is set as, in an exponent.
pub(super) fn lowered(c: char) -> Option<char> {
    let mut pairs = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789−".chars());
    pairs.find(|pair| pair.0 == c).map(|pair| pair.1)
}

pub(super) fn advance(c: char, is_bold: bool) -> f64 {
    let typeface = typeface(is_bold);
    let (c, size) = lowered(c).map_or((c, 1.0), |c| (c, EXPONENT_SIZE));
    let glyphs = typeface.glyphs(c).into_iter();
    glyphs
        .map(|(glyph, _)| size * typeface.advance(glyph))
        .sum()
}

impl Typeface {
    /// Scripts that run from right to left count as missing, since nothing here reorders or
    /// joins their letters.
    pub(super) fn glyph(&self, c: char) -> Option<GlyphId> {
        let is_right_to_left =
            matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{feff}');
        self.face.glyph_index(c).filter(|_| !is_right_to_left)
    }

    /// A missing character is spelt as its code, so that two names never become the same boxes.
    pub(super) fn glyphs(&self, c: char) -> Vec<(GlyphId, char)> {
        let known = |c| Some((self.glyph(c)?, c));
        known(c).map_or_else(
            || {
                let code = format!("[U+{:04X}]", u32::from(c));
                code.chars().filter_map(known).collect()
            },
            |glyph| vec![glyph],
        )
    }

    pub(super) fn advance(&self, glyph: GlyphId) -> f64 {
        self.ems(self.face.glyph_hor_advance(glyph).unwrap_or(0))
    }

    pub(super) fn ems(&self, units: impl Into<f64>) -> f64 {
        units.into() / f64::from(self.face.units_per_em())
    }
}
