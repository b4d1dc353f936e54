//! The labels met on one side of an edge list, and their order as vertices.
//!
//! While the file is read, an edge's end holds a ticket. A label that is a small whole number is
//! its own ticket and costs one bit, so the common numeric file needs no look-up that misses the
//! cache. Any other label is hashed. At the end the tickets become vertices.

use crate::error::Parsed;
use crate::names::{Names, TextNames, plain_number};

/// Numbers below this are their own tickets; other labels' tickets count on from it.
const SMALL: u32 = 1 << 27;

#[derive(Default)]
pub(super) struct Roster {
    /// A bit for each small number.
    seen: Vec<u64>,
    others: TextNames,
    /// The tickets, in order of first appearance.
    arrivals: Vec<u32>,
}

impl Roster {
    pub fn ticket(&mut self, label: &str) -> Parsed<u32> {
        let Some(number) = plain_number(label).filter(|&number| number < u64::from(SMALL)) else {
            let count = self.others.len();
            let ticket = SMALL + self.others.vertex(label)?;
            if self.others.len() > count {
                self.arrivals.push(ticket);
            }
            return Ok(ticket);
        };
        if self.known(number).is_none() {
            let word = (number / 64) as usize;
            self.seen.resize(self.seen.len().max(word + 1), 0);
            self.seen[word] |= 1 << (number % 64);
            self.arrivals.push(number as u32);
        }
        Ok(number as u32)
    }

    /// The ticket of a small number that has been met before.
    #[inline]
    pub fn known(&self, number: u64) -> Option<u32> {
        let word = self.seen.get(usize::try_from(number / 64).ok()?)?;
        (word >> (number % 64) & 1 == 1).then_some(number as u32)
    }

    /// Turns the tickets in `ends` into vertices: ascending if every label is a number, so that a
    /// sorted file stays sorted and gives the same problem as its matrix, and else by arrival.
    pub fn finish(mut self, ends: &mut [u32]) -> Parsed<Names> {
        let mut order = std::mem::take(&mut self.arrivals);
        let number = |ticket: &u32| match ticket.checked_sub(SMALL) {
            None => Some(u64::from(*ticket)),
            Some(other) => plain_number(self.others.get(other)),
        };
        if !order.iter().all(|ticket| number(ticket).is_some()) {
            self.renumber(&order, ends);
            return self.into_text(&order).map(Names::Text);
        }
        order.sort_unstable_by_key(number);
        self.renumber(&order, ends);
        let (numbers, count) = (Vec::from_iter(order.iter().filter_map(number)), order.len());
        Ok(match numbers[..] {
            [first, .., last] if last - first == count as u64 - 1 => Names::Range { first, count },
            _ => Names::Numbers(numbers),
        })
    }

    /// Replaces each ticket by its place in `order`.
    fn renumber(&self, order: &[u32], ends: &mut [u32]) {
        let first = order.first().copied().unwrap_or(0);
        if order
            .iter()
            .zip(first..)
            .all(|(&ticket, next)| ticket == next)
        {
            return ends.iter_mut().for_each(|end| *end -= first);
        }
        let mut small = 0;
        let before: Vec<u32> = (self.seen.iter())
            .map(|word| {
                small += word.count_ones();
                small - word.count_ones()
            })
            .collect();
        let rank = |ticket: u32| match ticket.checked_sub(SMALL) {
            Some(other) => small + other,
            None => {
                let (word, lower_bits) = (ticket as usize / 64, (1 << (ticket % 64)) - 1);
                before[word] + (self.seen[word] & lower_bits).count_ones()
            }
        };
        if order.is_sorted() {
            return ends.iter_mut().for_each(|end| *end = rank(*end));
        }
        let mut places = vec![0; order.len()];
        for (&ticket, place) in order.iter().zip(0..) {
            places[rank(ticket) as usize] = place;
        }
        ends.iter_mut()
            .for_each(|end| *end = places[rank(*end) as usize]);
    }

    fn into_text(self, order: &[u32]) -> Parsed<TextNames> {
        if self.seen.is_empty() {
            return Ok(self.others);
        }
        let mut names = TextNames::default();
        for ticket in order {
            match ticket.checked_sub(SMALL) {
                Some(other) => names.vertex(self.others.get(other))?,
                None => names.vertex(&ticket.to_string())?,
            };
        }
        Ok(names)
    }
}
