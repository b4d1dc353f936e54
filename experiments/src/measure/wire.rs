//! The binary files between the runner and its own workers. Both are the same build, so the
//! layout is private: a line of JSON, then little-endian arrays.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;

use bmatch::{Certificate, Problem, ProblemBuilder, Side, Solution};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::records::Failure;

const BUFFER_BYTES: usize = 1 << 16;

/// What a solver says, before it is checked.
#[derive(Debug, Default)]
pub(super) struct Reply {
    pub seconds: f64,
    pub pairs: Vec<(u32, u32)>,
    pub certificate: Option<Certificate>,
    pub counts: BTreeMap<String, u64>,
    pub note: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct GraphHead {
    vertices: [usize; 2],
    edges: usize,
    has_minimums: bool,
    minimize: bool,
}

#[derive(Serialize, Deserialize)]
struct ReplyHead {
    seconds: f64,
    pairs: usize,
    values: [usize; 2],
    counts: BTreeMap<String, u64>,
}

pub(super) const SIDES: [Side; 2] = [Side::Left, Side::Right];

/// Each vertex's minimum and capacity. A capacity capped at the degree may have fallen below
/// the minimum, which would turn an infeasible problem into a malformed one.
pub(super) fn loads(problem: &Problem, side: Side) -> impl Iterator<Item = (u32, u32)> {
    let minimums = problem.minimums(side).iter().chain(std::iter::repeat(&0));
    minimums
        .zip(problem.capacities(side))
        .map(|(&least, &most)| (least, most.max(least)))
}

pub(super) fn write_graph(path: &Path, problem: &Problem) -> io::Result<()> {
    let head = GraphHead {
        vertices: SIDES.map(|side| problem.vertex_count(side)),
        edges: problem.edge_count(),
        has_minimums: problem.has_minimums(),
        minimize: problem.minimizes(),
    };
    let mut out = create(path, &head)?;
    put(
        &mut out,
        problem.edges().map(|edge| edge.left.to_le_bytes()),
    )?;
    put(
        &mut out,
        problem.edges().map(|edge| edge.right.to_le_bytes()),
    )?;
    put(
        &mut out,
        problem.edges().map(|edge| edge.weight.to_le_bytes()),
    )?;
    for side in SIDES {
        put(
            &mut out,
            loads(problem, side).map(|(_, most)| most.to_le_bytes()),
        )?;
        if head.has_minimums {
            put(
                &mut out,
                loads(problem, side).map(|(least, _)| least.to_le_bytes()),
            )?;
        }
    }
    out.flush()
}

/// Reads the arrays straight into a builder, which holds the only copy of them.
pub(super) fn read_graph(path: &Path) -> io::Result<ProblemBuilder> {
    let (head, mut input) = open::<GraphHead>(path)?;
    let left = take(&mut input, head.edges, u32::from_le_bytes)?;
    let right = take(&mut input, head.edges, u32::from_le_bytes)?;
    let weights = take(&mut input, head.edges, f64::from_le_bytes)?;
    let [left_count, right_count] = head.vertices;
    let mut builder = Problem::builder(left_count, right_count)
        .edge_arrays(left, right, weights)
        .minimize(head.minimize);
    for (side, count) in SIDES.into_iter().zip(head.vertices) {
        builder = builder.capacity(side, take(&mut input, count, u32::from_le_bytes)?);
        if head.has_minimums {
            builder = builder.minimum(side, take(&mut input, count, u32::from_le_bytes)?);
        }
    }
    Ok(builder)
}

pub(super) fn write_refusal(path: &Path, failure: Failure) -> io::Result<()> {
    create(path, &Err::<ReplyHead, _>(failure))?.flush()
}

pub(super) fn write_solution(path: &Path, solution: &Solution, seconds: f64) -> io::Result<()> {
    let Solution {
        pairs,
        certificate,
        counts,
        ..
    } = solution;
    let named = [
        ("pops", counts.pops),
        ("bids", counts.bids),
        ("evictions", counts.evictions),
        ("price_steps", counts.price_steps),
        ("pop_limit", counts.pop_limit),
    ];
    let counts_anything = named.iter().any(|&(_, count)| count > 0);
    let head = ReplyHead {
        seconds,
        pairs: pairs.len(),
        values: [certificate.left.len(), certificate.right.len()],
        counts: named
            .into_iter()
            .filter(|_| counts_anything)
            .map(|(name, count)| (name.to_owned(), count))
            .collect(),
    };
    let mut out = create(path, &Ok::<_, Failure>(head))?;
    put(&mut out, pairs.iter().map(|pair| pair.left.to_le_bytes()))?;
    put(&mut out, pairs.iter().map(|pair| pair.right.to_le_bytes()))?;
    put(
        &mut out,
        certificate
            .left
            .iter()
            .chain(&certificate.right)
            .map(|value| value.to_le_bytes()),
    )?;
    out.flush()
}

pub(super) fn read_reply(path: &Path) -> io::Result<Result<Reply, Failure>> {
    let (head, mut input) = match open::<Result<ReplyHead, Failure>>(path)? {
        (Ok(head), input) => (head, input),
        (Err(failure), _) => return Ok(Err(failure)),
    };
    let left = take(&mut input, head.pairs, u32::from_le_bytes)?;
    let right = take(&mut input, head.pairs, u32::from_le_bytes)?;
    let left_values = take(&mut input, head.values[0], f64::from_le_bytes)?;
    let right_values = take(&mut input, head.values[1], f64::from_le_bytes)?;
    Ok(Ok(Reply {
        seconds: head.seconds,
        pairs: left.into_iter().zip(right).collect(),
        certificate: Some(Certificate::new(left_values, right_values)),
        counts: head.counts,
        note: None,
    }))
}

fn create(path: &Path, head: &impl Serialize) -> io::Result<BufWriter<File>> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, File::create(path)?);
    writeln!(out, "{}", serde_json::to_string(head)?)?;
    Ok(out)
}

fn open<Head: DeserializeOwned>(path: &Path) -> io::Result<(Head, BufReader<File>)> {
    let mut input = BufReader::new(File::open(path)?);
    let mut line = String::new();
    input.read_line(&mut line)?;
    Ok((serde_json::from_str(&line)?, input))
}

fn put<const N: usize>(
    out: &mut impl Write,
    mut items: impl Iterator<Item = [u8; N]>,
) -> io::Result<()> {
    items.try_for_each(|bytes| out.write_all(&bytes))
}

fn take<T, const N: usize>(
    input: &mut impl Read,
    count: usize,
    decode: impl Fn([u8; N]) -> T,
) -> io::Result<Vec<T>> {
    let mut items = Vec::with_capacity(count);
    let mut buffer = vec![[0; N]; BUFFER_BYTES / N];
    while items.len() < count {
        let length = buffer.len().min(count - items.len());
        input.read_exact(buffer[..length].as_flattened_mut())?;
        items.extend(buffer[..length].iter().map(|&bytes| decode(bytes)));
    }
    Ok(items)
}
