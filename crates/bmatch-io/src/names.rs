//! The labels of one side, and how they become vertex numbers.

use std::borrow::Cow;
use std::hash::BuildHasher;

use bmatch::MAX_VERTICES;
use hashbrown::{DefaultHashBuilder, HashTable};

use crate::error::{Fault, Parsed};

/// Labels that are whole numbers below this are looked up in an array instead of being hashed.
/// The array starts as untouched zero pages, so only the part in use takes memory.
const DIRECT_LABELS: usize = 1 << 24;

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
}

impl Names {
    pub fn len(&self) -> usize {
        match self {
            Self::Range { count, .. } => *count,
            Self::Numbers(numbers) => numbers.len(),
            Self::Text(names) => names.ends.len(),
        }
    }

    pub fn get(&self, vertex: u32) -> Cow<'_, str> {
        match self {
            Self::Range { first, .. } => (first + u64::from(vertex)).to_string().into(),
            Self::Numbers(numbers) => numbers[vertex as usize].to_string().into(),
            Self::Text(names) => label(&names.text, &names.ends, vertex).into(),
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
        }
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
fn plain_number(label: &str) -> Option<u64> {
    match label.as_bytes() {
        [b'0'] | [b'1'..=b'9', ..] => label.parse().ok(),
        _ => None,
    }
}

/// Labels end to end in one string.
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
    fn find(&self, wanted: &str) -> Option<u32> {
        let is_wanted = |&vertex: &u32| label(&self.text, &self.ends, vertex) == wanted;
        self.index
            .find(self.hasher.hash_one(wanted), is_wanted)
            .copied()
    }

    fn append(&mut self, label: &str) -> Parsed<u32> {
        let count = self.ends.len();
        if count == MAX_VERTICES {
            return Err(Fault::new(format!(
                "the limit is {MAX_VERTICES} vertices a side"
            )));
        }
        (self.text.try_reserve(label.len()))
            .and_then(|()| self.ends.try_reserve(1))
            .map_err(|_| Fault::new(format!("out of memory after {count} labels")))?;
        self.text.push_str(label);
        self.ends.push(self.text.len());
        Ok(count as u32)
    }

    fn add_to_index(&mut self, vertex: u32) {
        let hash = |&vertex: &u32| self.hasher.hash_one(label(&self.text, &self.ends, vertex));
        self.index.insert_unique(hash(&vertex), vertex, hash);
    }
}

/// Numbers labels in the order in which they first appear.
#[derive(Default)]
pub(crate) struct Interner {
    names: TextNames,
    /// One more than the vertex of each small number, or 0.
    direct: Vec<u32>,
}

impl Interner {
    pub fn vertex(&mut self, label: &str) -> Parsed<u32> {
        let small = plain_number(label).filter(|&number| number < DIRECT_LABELS as u64);
        if let Some(number) = small {
            if self.direct.is_empty() {
                self.direct = vec![0; DIRECT_LABELS];
            }
            let slot = &mut self.direct[number as usize];
            if *slot == 0 {
                *slot = self.names.append(label)? + 1;
            }
            return Ok(*slot - 1);
        }
        if let Some(vertex) = self.names.find(label) {
            return Ok(vertex);
        }
        let vertex = self.names.append(label)?;
        self.names.add_to_index(vertex);
        Ok(vertex)
    }

    /// The vertex of a small number that has been seen before.
    #[inline]
    pub fn known(&self, number: u64) -> Option<u32> {
        self.direct
            .get(usize::try_from(number).ok()?)?
            .checked_sub(1)
    }

    /// The labels in order of first appearance.
    pub fn finish(self) -> Names {
        let mut names = self.names;
        if names.index.len() < names.ends.len() {
            names.index = HashTable::with_capacity(names.ends.len());
            (0..names.ends.len() as u32).for_each(|vertex| names.add_to_index(vertex));
        }
        Names::Text(names)
    }

    /// The labels in ascending order if all are numbers, with the edges' `ends` renumbered to
    /// match. A sorted file then stays sorted, and gives the same problem as its matrix.
    pub fn finish_sorted(self, ends: &mut [u32]) -> Names {
        let TextNames {
            text,
            ends: label_ends,
            ..
        } = &self.names;
        let numbered = |vertex| Some((plain_number(label(text, label_ends, vertex))?, vertex));
        let count = label_ends.len();
        let Some(mut order) = (0..count as u32).map(numbered).collect::<Option<Vec<_>>>() else {
            return self.finish();
        };
        drop(self);
        if !order.is_sorted() {
            order.sort_unstable_by_key(|&(number, _)| number);
            let mut renumbered = vec![0; count];
            for (&(_, old), new) in order.iter().zip(0..) {
                renumbered[old as usize] = new;
            }
            ends.iter_mut()
                .for_each(|end| *end = renumbered[*end as usize]);
        }
        match order[..] {
            [(first, _), .., (last, _)] if last - first == count as u64 - 1 => {
                Names::Range { first, count }
            }
            _ => Names::Numbers(order.iter().map(|&(number, _)| number).collect()),
        }
    }
}
