//! A page as a list of blocks, from which both the HTML and the Markdown are written.

use crate::analysis::exhibit::Table;
use crate::analysis::{Ruling, Verdict};

/// Stands in every page, so that a page written by a person is never overwritten.
pub(super) const SIGNATURE: &str = "<!-- Written by `bmatch report`; edits will be lost. -->";

/// A table with more rows than this starts folded.
const LONG_TABLE: usize = 14;

/// All text in a block is plain, and is escaped when written.
#[derive(Clone, Debug)]
pub(super) enum Block {
    Heading(usize, String),
    Paragraph(String),
    Verdict(Ruling, String),
    Warnings(Vec<String>),
    List(Vec<String>),
    /// Texts with their targets, on one line.
    Links(Vec<(String, String)>),
    Table(Table),
    Image(Image),
    Toml(String),
    /// Figures side by side.
    Gallery(Vec<Image>),
    Folded(String, Vec<Block>),
    /// A verdict on one line, with its evidence folded beneath.
    Trial {
        id: String,
        ruling: Ruling,
        title: String,
        gist: String,
        body: Vec<Block>,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Image {
    /// Relative to the page.
    pub(super) file: String,
    pub(super) title: String,
    pub(super) caption: String,
    pub(super) svg: String,
}

impl Block {
    pub(super) fn heading(level: usize, text: &str) -> Self {
        Self::Heading(level, text.to_owned())
    }

    /// A table, folded under its title if it is long.
    pub(super) fn table(mut table: Table) -> Self {
        if table.rows.len() <= LONG_TABLE {
            return Self::Table(table);
        }
        let title = format!(
            "{} ({} rows)",
            std::mem::take(&mut table.title),
            table.rows.len()
        );
        Self::Folded(title, vec![Self::Table(table)])
    }
}

/// A sign beside the word, so that a verdict does not rest on colour.
pub(super) fn signed_verdict(ruling: Ruling) -> String {
    let sign = match ruling.verdict {
        _ if ruling.is_surprise() => '!',
        _ if ruling.is_control() => '✓',
        Verdict::Supported => '✓',
        Verdict::Inconclusive => '?',
        Verdict::NotSupported => '✗',
    };
    format!(
        "{sign}\u{a0}{}",
        ruling.to_string().replace("not ", "not\u{a0}")
    )
}

/// Percent-encodes whatever could end a link's target in HTML or Markdown.
pub(super) fn encode_target(target: &str) -> String {
    let encode = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() || b"-._~/#:?=&%".contains(&byte) => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    target.bytes().map(encode).collect()
}
