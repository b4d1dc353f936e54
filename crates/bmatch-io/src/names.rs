//! The labels of one side, and how they become vertex numbers.

use std::borrow::Cow;
use std::hash::BuildHasher;

use bmatch::MAX_VERTICES;
use hashbrown::{DefaultHashBuilder, HashTable};
use unicode_normalization::UnicodeNormalization;

use crate::error::{Fault, Parsed};

#[derive(Debug, Clone)]
pub(crate) enum Names {
    /// Consecutive numbers.
    Range {
        first: u64,
        count: usize,
    },
    /// Ascending numbers.
    Numbers(Vec<u64>),
    Text(TextNames),
    /// The input's labels, and after them those that only a file of loads has.
    Extended(Box<Names>, TextNames),
}

impl Default for Names {
    fn default() -> Self {
        Self::Numbers(Vec::new())
    }
}

impl Names {
    pub fn len(&self) -> usize {
        match self {
            Self::Range { count, .. } => *count,
            Self::Numbers(numbers) => numbers.len(),
            Self::Text(names) => names.len(),
            Self::Extended(names, more) => names.len() + more.len(),
        }
    }

    pub fn get(&self, vertex: u32) -> Cow<'_, str> {
        match self {
            Self::Range { first, .. } => (first + u64::from(vertex)).to_string().into(),
            Self::Numbers(numbers) => numbers[vertex as usize].to_string().into(),
            Self::Text(names) => names.get(vertex).into(),
            Self::Extended(names, more) => match vertex.checked_sub(names.len() as u32) {
                Some(later) => more.get(later).into(),
                None => names.get(vertex),
            },
        }
    }

    pub fn find(&self, label: &str) -> Option<u32> {
        match self {
            Self::Range { first, count } => {
                let vertex = plain_number(label)?.checked_sub(*first)?;
                (vertex < *count as u64).then_some(vertex as u32)
            }
            Self::Numbers(numbers) => {
                let vertex = numbers.binary_search(&plain_number(label)?).ok()?;
                Some(vertex as u32)
            }
            Self::Text(names) => names.find(label),
            Self::Extended(names, more) => {
                let later = || Some(names.len() as u32 + more.find(label)?);
                names.find(label).or_else(later)
            }
        }
    }

    /// Adds a label that is not among these, and gives its vertex.
    pub fn add(&mut self, label: &str) -> Parsed<u32> {
        if let Self::Extended(names, more) = self {
            return Ok(names.len() as u32 + more.vertex(label)?);
        }
        *self = Self::Extended(Box::new(std::mem::take(self)), TextNames::default());
        self.add(label)
    }

    /// Drops the vertices of a range that no edge uses, so that a declared size costs nothing.
    /// One of them stays, which keeps a minimum load as infeasible as it was.
    pub fn drop_isolated(&mut self, ends: &mut [u32]) {
        let Self::Range { first, count } = *self else {
            return;
        };
        let mut used = ends.to_vec();
        used.sort_unstable();
        used.dedup();
        let isolated = used.iter().zip(0..).take_while(|&(&v, i)| v == i).count();
        if isolated < count {
            used.insert(isolated, isolated as u32);
        }
        for end in ends {
            *end = used.partition_point(|vertex| vertex < end) as u32;
        }
        *self = Self::Numbers(used.iter().map(|&v| first + u64::from(v)).collect());
    }
}

/// The number that prints as exactly this label: `7`, but not `007` or `+7`.
pub(crate) fn plain_number(label: &str) -> Option<u64> {
    match label.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => label.parse().ok(),
        _ => None,
    }
}

/// A label without the case, width, spaces and punctuation in which two spellings of it may differ.
pub(crate) fn folded(label: &str) -> String {
    let counts = |c: &char| !c.is_whitespace() && !".,-'".contains(*c);
    label
        .nfkc()
        .flat_map(char::to_lowercase)
        .filter(counts)
        .collect()
}

/// Labels in order of first appearance, end to end in one string.
#[derive(Debug, Clone, Default)]
pub(crate) struct TextNames {
    text: String,
    ends: Vec<usize>,
    index: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

fn label<'a>(text: &'a str, ends: &[usize], vertex: u32) -> &'a str {
    let vertex = vertex as usize;
    &text[vertex.checked_sub(1).map_or(0, |before| ends[before])..ends[vertex]]
}

impl TextNames {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, vertex: u32) -> &str {
        label(&self.text, &self.ends, vertex)
    }

    fn find(&self, wanted: &str) -> Option<u32> {
        let hash = self.hasher.hash_one(wanted);
        self.index
            .find(hash, |&vertex| self.get(vertex) == wanted)
            .copied()
    }

    /// The vertex of a label, which is the next one if the label is new.
    pub fn vertex(&mut self, name: &str) -> Parsed<u32> {
        if let Some(vertex) = self.find(name) {
            return Ok(vertex);
        }
        let count = self.len();
        if count == MAX_VERTICES {
            return Err(Fault::new(format!(
                "the limit is {MAX_VERTICES} vertices a side"
            )));
        }
        (self.text.try_reserve(name.len()))
            .and_then(|()| self.ends.try_reserve(1))
            .map_err(|_| Fault::new(format!("out of memory after {count} labels")))?;
        self.text.push_str(name);
        self.ends.push(self.text.len());
        let hash = |&vertex: &u32| self.hasher.hash_one(label(&self.text, &self.ends, vertex));
        let vertex = count as u32;
        self.index.insert_unique(hash(&vertex), vertex, hash);
        Ok(vertex)
    }
}
