//! The size of text, and where its lines break.

/// The width of a character in ems, in bold or not.
pub(super) type Advance = fn(char, bool) -> f64;

#[derive(Clone, Copy)]
pub(super) struct Font {
    pub(super) size: f64,
    pub(super) is_bold: bool,
    pub(super) advance: Advance,
}

/// In SVG the viewer chooses the face, so this is a generous estimate.
pub(super) fn estimated_advance(c: char, is_bold: bool) -> f64 {
    let em = match c {
        ' ' | ',' | '.' | ':' | ';' | 'i' | 'j' | 'l' | '\'' => 0.3,
        'f' | 'r' | 't' | '(' | ')' | '/' | '-' => 0.38,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.98,
        'A'..='Z' | '&' => 0.78,
        '\u{2e80}'.. => 1.25,
        _ => 0.6,
    };
    em * if is_bold { 1.08 } else { 1.0 }
}

impl Font {
    pub(super) fn line_height(self) -> f64 {
        self.size * 1.35
    }

    pub(super) fn height_of(self, lines: &[String]) -> f64 {
        lines.len() as f64 * self.line_height()
    }

    pub(super) fn width(self, text: &str) -> f64 {
        let ems = text.chars().map(|c| (self.advance)(c, self.is_bold));
        ems.sum::<f64>() * self.size
    }

    pub(super) fn widest<'a>(self, lines: impl IntoIterator<Item = &'a String>) -> f64 {
        let widths = lines.into_iter().map(|line| self.width(line));
        widths.fold(0.0, f64::max)
    }

    /// Breaks text into at most `most` lines of a width, if need be with an ellipsis before the
    /// last, since names often differ only at their ends.
    /// Control characters, which XML forbids, become spaces.
    pub(super) fn wrap(self, text: &str, width: f64, most: usize) -> Vec<String> {
        let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        let mut lines = Vec::new();
        let mut line = String::new();
        let text = text.replace(is_forbidden, " ");
        for c in text.chars() {
            line.push(c);
            if self.width(&line) <= width {
                continue;
            }
            if lines.len() + 1 == most {
                let starts = text.char_indices().rev().map(|(at, _)| at);
                let ends = starts.map(|at| format!("…{}", &text[at..]));
                let fitting = ends.take_while(|end| self.width(end) <= width);
                line = fitting.last().unwrap_or_default();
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
