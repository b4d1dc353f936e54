//! A page as a list of blocks, from which both the HTML and the Markdown are written.

use crate::analysis::Verdict;
use crate::analysis::exhibit::Table;

/// Stands in every page, so that a page written by a person is never overwritten.
pub(super) const SIGNATURE: &str = "<!-- Written by `bmatch report`; edits will be lost. -->";

/// A table with more rows than this starts folded.
const LONG_TABLE: usize = 14;

/// All text in a block is plain, and is escaped when written.
#[derive(Clone, Debug)]
pub(super) enum Block {
    Heading {
        level: usize,
        text: String,
        id: Option<String>,
    },
    Paragraph(String),
    Verdict(Verdict, String),
    Warnings(Vec<String>),
    List(Vec<String>),
    /// Texts with their targets, on one line.
    Links(Vec<(String, String)>),
    Table(Table),
    Image(Image),
    Toml(String),
    Folded(String, Box<Block>),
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
        Self::Heading {
            level,
            text: text.to_owned(),
            id: None,
        }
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
        Self::Folded(title, Box::new(Self::Table(table)))
    }
}

/// A sign beside the word, so that a verdict does not rest on colour.
pub(super) fn signed_verdict(verdict: Verdict) -> String {
    let sign = match verdict {
        Verdict::Supported => '✓',
        Verdict::Inconclusive => '?',
        Verdict::NotSupported => '✗',
    };
    format!("{sign}\u{a0}{}", verdict.to_string().replace(' ', "\u{a0}"))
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
