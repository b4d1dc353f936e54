//! A graph seen from its other side.
//!
//! This is a stable sort of the edges by far end. A counting sort writes each edge to a place of its
//! own, which in a large graph is a miss of the cache. So those are first dealt into buckets of
//! neighbouring far ends, and then each bucket is sorted where it lies, in the cache.

use std::ops::Range;

use super::adjacency::{Adjacency, degrees, offsets, scattered, slots};
use crate::machine::memory::{large_zeroed, prefetch};
use crate::machine::parallel::{Threads, split};

/// The edges that a bucket aims at, and the most buckets, whose ends must all stay in the cache.
const BUCKET_EDGES: usize = 1 << 14;
const MOST_BUCKETS: usize = 512;

/// With fewer edges than this, or fewer far ends, one counting sort is as fast.
const LEAST_EDGES: usize = 1 << 19;
const LEAST_ENDS: usize = 4 * MOST_BUCKETS;

/// The runs of rows that are dealt apart, so that threads can share them.
const STRIPES: usize = 8;

/// Consecutive places of the new graph.
struct Places<'a> {
    first: usize,
    /// Each edge's vertex in the new graph. Sorting replaces that by the edge's last position.
    keys: &'a mut [u32],
    other: &'a mut [u32],
    gain: &'a mut [f64],
}

impl Adjacency {
    /// The same graph seen from the other side, which has `count` vertices, and the position that each
    /// edge has there.
    pub fn transposed(&self, count: usize, threads: Threads) -> (Self, Vec<u32>) {
        if self.edge_count() < LEAST_EDGES || count < LEAST_ENDS {
            self.transposed_at_once(count, threads)
        } else {
            let buckets = (self.edge_count() / BUCKET_EDGES).min(MOST_BUCKETS);
            self.transposed_by_buckets(count, count.div_ceil(buckets).next_power_of_two(), threads)
        }
    }

    fn transposed_at_once(&self, count: usize, threads: Threads) -> (Self, Vec<u32>) {
        let start = offsets(self.far_degrees(count));
        let twin = slots(&self.other, &start);
        let (mut other, mut gain) = (Vec::new(), Vec::new());
        let vertices = (0..self.vertex_count())
            .flat_map(|vertex| self.row(vertex).map(move |_| vertex as u32));
        threads.join(
            self.edge_count(),
            || other = scattered(vertices.clone(), &twin),
            || gain = scattered(self.gain.iter().copied(), &twin),
        );
        (
            Self {
                start,
                other,
                gain,
                sorted: true,
            },
            twin,
        )
    }

    /// A bucket has `width` vertices, which is a power of two.
    fn transposed_by_buckets(
        &self,
        count: usize,
        width: usize,
        threads: Threads,
    ) -> (Self, Vec<u32>) {
        let (edges, buckets, shift) = (self.edge_count(), count.div_ceil(width), width.ilog2());
        let stripes: Vec<_> = self
            .runs(0..self.vertex_count(), edges / STRIPES + 1)
            .collect();
        let sizes = threads.share(edges, &stripes, |stripe| {
            let mut sizes = vec![0; buckets];
            for &end in &self.other[self.span(stripe)] {
                sizes[(end >> shift) as usize] += 1;
            }
            sizes
        });
        let [mut keys, mut other, mut twin] = [(); 3].map(|()| large_zeroed(0, edges));
        let mut gain = large_zeroed(0.0, edges);

        let mut rest = Places::all(&mut keys, &mut other, &mut gain);
        let mut hands: Vec<Vec<Places>> = stripes.iter().map(|_| Vec::new()).collect();
        for bucket in 0..buckets {
            for (hand, sizes) in hands.iter_mut().zip(&sizes) {
                hand.push(rest.split_off(sizes[bucket]));
            }
        }
        let twins = split(&mut twin, stripes.iter().map(|stripe| self.span(stripe)));
        threads.share(
            edges,
            stripes.iter().zip(hands).zip(twins),
            |((stripe, hand), twin)| {
                self.deal(stripe.clone(), shift, hand, twin);
            },
        );

        let mut rest = Places::all(&mut keys, &mut other, &mut gain);
        let dealt = (0..buckets).map(|bucket| {
            let places = rest.split_off(sizes.iter().map(|sizes| sizes[bucket]).sum());
            (places, width.min(count - bucket * width))
        });
        let lengths = threads.share(edges, dealt, |(places, count)| places.sort(count));
        threads.share(edges, twin.chunks_mut(edges / STRIPES + 1), |twin| {
            for edge in twin {
                prefetch(&keys, *edge as usize + 16);
                *edge = keys[*edge as usize];
            }
        });
        let start = offsets(lengths.into_iter().flatten());
        (
            Self {
                start,
                other,
                gain,
                sorted: true,
            },
            twin,
        )
    }

    /// Appends each edge of some `vertices` to its bucket, and notes its place there in `twin`.
    fn deal(&self, vertices: Range<usize>, shift: u32, mut buckets: Vec<Places>, twin: &mut [u32]) {
        let (mut filled, mut twin) = (vec![0; buckets.len()], twin.iter_mut());
        for vertex in vertices {
            let row = self.row(vertex);
            let edges = self.other[row.clone()].iter().zip(&self.gain[row]);
            for ((&end, &gain), twin) in edges.zip(&mut twin) {
                let bucket = (end >> shift) as usize;
                let (places, place) = (&mut buckets[bucket], filled[bucket]);
                filled[bucket] += 1;
                // The processor cannot follow so many streams by itself.
                prefetch(places.keys, place + 16);
                prefetch(places.other, place + 16);
                prefetch(places.gain, place + 8);
                places.keys[place] = end & ((1 << shift) - 1);
                (places.other[place], places.gain[place]) = (vertex as u32, gain);
                *twin = (places.first + place) as u32;
            }
        }
    }
}

impl<'a> Places<'a> {
    fn all(keys: &'a mut [u32], other: &'a mut [u32], gain: &'a mut [f64]) -> Self {
        Self {
            first: 0,
            keys,
            other,
            gain,
        }
    }

    /// Takes the first `length` places.
    fn split_off(&mut self, length: usize) -> Self {
        self.first += length;
        let enough = "the lengths add up to the number of edges";
        Self {
            first: self.first - length,
            keys: self.keys.split_off_mut(..length).expect(enough),
            other: self.other.split_off_mut(..length).expect(enough),
            gain: self.gain.split_off_mut(..length).expect(enough),
        }
    }

    /// Sorts a bucket of `count` vertices, and returns their degrees.
    fn sort(self, count: usize) -> Vec<u32> {
        let degrees = degrees(self.keys, count);
        let mut next = offsets(degrees.iter().copied());
        let (other, gain) = (self.other.to_vec(), self.gain.to_vec());
        for (key, (other, gain)) in self.keys.iter_mut().zip(other.into_iter().zip(gain)) {
            let place = next[*key as usize] as usize;
            next[*key as usize] += 1;
            (self.other[place], self.gain[place]) = (other, gain);
            *key = (self.first + place) as u32;
        }
        degrees
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn both_ways_agree_with_a_stable_sort() {
        let mut random = rand::rngs::ChaCha8Rng::seed_from_u64(1);
        for (vertices, count) in [(1, 1u32), (3, 70), (200, 5), (300, 333)] {
            let start = offsets((0..vertices).map(|_| random.random_range(0..4) * 3));
            let edges = start[vertices] as usize;
            let rows = Adjacency {
                start,
                other: (0..edges)
                    .map(|_| u32::pow(random.random_range(0..count), 2) / count)
                    .collect(),
                gain: (0..edges).map(|_| random.random()).collect(),
                sorted: false,
            };
            let mut order: Vec<_> = (0..vertices)
                .flat_map(|vertex| rows.row(vertex).map(move |edge| (vertex as u32, edge)))
                .collect();
            order.sort_by_key(|&(_, edge)| rows.other[edge]);
            let count = count as usize;
            let ways =
                [1, 16, 512].map(|width| rows.transposed_by_buckets(count, width, Threads(1)));
            for (columns, twin) in ways.into_iter().chain([rows.transposed(count, Threads(1))]) {
                assert_eq!(
                    (columns.vertex_count(), columns.edge_count()),
                    (count, edges)
                );
                for (place, &(vertex, edge)) in order.iter().enumerate() {
                    assert!(columns.row(rows.other[edge] as usize).contains(&place));
                    let found = (
                        twin[edge] as usize,
                        columns.other[place],
                        columns.gain[place],
                    );
                    assert_eq!(found, (place, vertex, rows.gain[edge]));
                }
            }
        }
    }
}
