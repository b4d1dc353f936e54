//! Which delimiter a file uses.

use super::delimited::is_comment;
use crate::numbers;
use crate::options::Delimiter;

/// Rarest in labels and numbers first: beside a tab or a semicolon, a comma is part of a cell.
const MARKS: [Delimiter; 4] = [
    Delimiter::Tab,
    Delimiter::Semicolon,
    Delimiter::Comma,
    Delimiter::Pipe,
];

impl Delimiter {
    pub(crate) fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Comma => b',',
            Self::Pipe => b'|',
            Self::Space => b' ',
        }
    }
}

/// The delimiter that most of the first lines vote for. Titles have spaces, so those count half.
pub(super) fn detect(text: &str) -> Delimiter {
    let lines = text
        .lines()
        .filter(|line| !line.trim().is_empty() && !is_comment(line));
    let lines: Vec<String> = lines.take(100).map(outside_quotes).collect();
    let votes: Vec<Delimiter> = lines.iter().filter_map(|line| vote(line)).collect();
    let count = |delimiter| votes.iter().filter(|&&vote| vote == delimiter).count();
    let best = MARKS.into_iter().rev().max_by_key(|&mark| count(mark));
    match best.filter(|&mark| count(mark) > 0) {
        Some(Delimiter::Tab) if lines.iter().any(|line| is_spaced_numbers(line)) => {
            Delimiter::Space
        }
        Some(mark) if 2 * count(mark) >= count(Delimiter::Space) => mark,
        _ if votes.is_empty() => Delimiter::Comma,
        _ => Delimiter::Space,
    }
}

fn vote(line: &str) -> Option<Delimiter> {
    let count = |mark: Delimiter| line.bytes().filter(|&byte| byte == mark.byte()).count();
    let words: Vec<&str> = line.split_ascii_whitespace().take(1000).collect();
    if line.trim_end().contains('\t') && !line.contains(",\t") && !line.contains(";\t") {
        return Some(Delimiter::Tab);
    }
    // In `a x 0,9` the comma is decimal.
    let plain = |word: &&str| !word.contains([',', ';', '|']);
    if words.len() >= 3 && words[..2].iter().all(plain) && words[2..].iter().all(is_number) {
        return Some(Delimiter::Space);
    }
    let with_at_least = |least| {
        MARKS[1..]
            .iter()
            .copied()
            .find(|&mark| count(mark) >= least)
    };
    (with_at_least(2).or(with_at_least(1))).or((words.len() > 1).then_some(Delimiter::Space))
}

/// A row of numbers with a space between two of them, as where tabs and spaces are mixed.
fn is_spaced_numbers(line: &str) -> bool {
    let spaced = |cell: &str| cell.trim().contains(' ') && !is_number(&cell.trim());
    line.split('\t').any(spaced) && line.split_ascii_whitespace().all(|word| is_number(&word))
}

fn is_number(word: &&str) -> bool {
    numbers::parse(word, None).is_some()
}

/// The line with each quoted part reduced to one letter.
fn outside_quotes(line: &str) -> String {
    let parts: Vec<&str> = line.split('"').collect();
    if parts.len().is_multiple_of(2) {
        return line.to_owned();
    }
    parts.into_iter().step_by(2).collect::<Vec<_>>().join("q")
}
