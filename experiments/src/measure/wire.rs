//! The binary files between the runner and its own workers. Both are the same build, so the
//! layout is private: a line of JSON, then little-endian arrays.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;

use bmatch::{Certificate, Cut, Matrix, Problem, ProblemBuilder, Side};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3;

use super::reply::Reply;
use super::rules::{PlainStage, Rules, SIDES};
use super::statement::loads;
use crate::records::Failure;
use crate::solvers::{Answer, TracePoint};

const BUFFER_BYTES: usize = 1 << 16;

#[derive(Serialize, Deserialize)]
struct GraphHead {
    vertices: [usize; 2],
    edges: usize,
    has_minimums: bool,
    minimize: bool,
    most_pairs: bool,
    forced: Vec<(u32, u32)>,
    rules: Option<Rules>,
}

impl GraphHead {
    /// A complete graph travels as a matrix, as a user would hold it.
    fn is_complete(&self) -> bool {
        self.edges > 0 && self.vertices[0].checked_mul(self.vertices[1]) == Some(self.edges)
    }
}

#[derive(Serialize, Deserialize)]
struct ReplyHead {
    seconds: f64,
    code_bytes: u64,
    pairs: usize,
    values: Option<[usize; 2]>,
    cut: Option<[Vec<u32>; 2]>,
    stages: Vec<PlainStage>,
    /// As bits, since JSON has no number for the infinite ones that the runner must refuse.
    counts: BTreeMap<String, u64>,
    trace: Vec<TracePoint>,
}

/// A hash of everything in a problem, which does not follow the layout of these files.
pub(super) fn digest(problem: &Problem) -> String {
    let mut hasher = Xxh3::new();
    let mut add = |a: u32, b: u32, weight: f64| {
        let both = u64::from(a) << 32 | u64::from(b);
        hasher.update([both.to_le_bytes(), weight.to_le_bytes()].as_flattened());
    };
    for edge in problem.edges().chain(problem.forced().iter().copied()) {
        add(edge.left, edge.right, edge.weight);
    }
    add(problem.wants_most_pairs().into(), 0, 0.0);
    for (least, most) in SIDES.into_iter().flat_map(|side| loads(problem, side)) {
        add(least, most, 0.0);
    }
    if let Some(rules) = Rules::of(problem) {
        hasher.update(&serde_json::to_vec(&rules).expect("rules are made of numbers"));
    }
    format!("{:016x}", hasher.digest())
}

pub(super) fn write_graph(path: &Path, problem: &Problem) -> io::Result<()> {
    let head = GraphHead {
        vertices: SIDES.map(|side| problem.vertex_count(side)),
        edges: problem.edge_count(),
        has_minimums: problem.has_minimums(),
        minimize: problem.minimizes(),
        most_pairs: problem.wants_most_pairs(),
        forced: problem
            .forced()
            .iter()
            .map(|edge| (edge.left, edge.right))
            .collect(),
        rules: Rules::of(problem),
    };
    let mut out = create(path, &head)?;
    if head.is_complete() {
        put_matrix(&mut out, problem)?;
    } else {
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
    }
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

/// The weights of a complete graph row by row, in whatever order each row's edges come.
fn put_matrix(out: &mut impl Write, problem: &Problem) -> io::Result<()> {
    let mut row = vec![[0; 8]; problem.vertex_count(Side::Right)];
    for (edge, count) in problem.edges().zip(1..) {
        row[edge.right as usize] = edge.weight.to_le_bytes();
        if count % row.len() == 0 {
            out.write_all(row.as_flattened())?;
        }
    }
    Ok(())
}

/// Reads the arrays straight into a builder, which holds the only copy of them.
pub(super) fn read_graph(path: &Path) -> io::Result<ProblemBuilder> {
    let (head, mut input) = open::<GraphHead>(path)?;
    let [left_count, right_count] = head.vertices;
    let builder = Problem::builder(left_count, right_count);
    let builder = if head.is_complete() {
        let cells = take(&mut input, head.edges, f64::from_le_bytes)?;
        builder.matrix(Matrix::shared(cells, left_count, right_count).map_err(io::Error::other)?)
    } else {
        let left = take(&mut input, head.edges, u32::from_le_bytes)?;
        let right = take(&mut input, head.edges, u32::from_le_bytes)?;
        builder.edge_arrays(
            left,
            right,
            take(&mut input, head.edges, f64::from_le_bytes)?,
        )
    };
    let mut builder = builder
        .minimize(head.minimize)
        .most_pairs(head.most_pairs)
        .force(head.forced);
    for (side, count) in SIDES.into_iter().zip(head.vertices) {
        builder = builder.capacity(side, take(&mut input, count, u32::from_le_bytes)?);
        if head.has_minimums {
            builder = builder.minimum(side, take(&mut input, count, u32::from_le_bytes)?);
        }
    }
    Ok(match head.rules {
        Some(rules) => rules.add_to(builder),
        None => builder,
    })
}

pub(super) fn write_refusal(path: &Path, failure: Failure) -> io::Result<()> {
    create(path, &Err::<ReplyHead, _>(failure))?.flush()
}

pub(super) fn write_answer(
    path: &Path,
    answer: Answer,
    seconds: f64,
    code_bytes: u64,
) -> io::Result<()> {
    let (pairs, certificate) = (&answer.pairs, answer.certificate.as_ref());
    let counts = answer.counts.into_iter();
    let head = ReplyHead {
        seconds,
        code_bytes,
        pairs: pairs.len(),
        values: certificate.map(|it| [it.left.len(), it.right.len()]),
        counts: counts
            .map(|(name, count)| (name, count.to_bits()))
            .collect(),
        cut: certificate
            .and_then(|it| it.cut.clone())
            .map(|cut| [cut.left, cut.right]),
        stages: Vec::from_iter(certificate.iter().flat_map(|it| &it.stages).map(Into::into)),
        trace: answer.trace,
    };
    let mut out = create(path, &Ok::<_, Failure>(head))?;
    put(&mut out, pairs.iter().map(|pair| pair.0.to_le_bytes()))?;
    put(&mut out, pairs.iter().map(|pair| pair.1.to_le_bytes()))?;
    put(&mut out, pairs.iter().map(|pair| pair.2.to_le_bytes()))?;
    let values = certificate
        .iter()
        .flat_map(|it| it.left.iter().chain(&it.right));
    put(&mut out, values.map(|value| value.to_le_bytes()))?;
    out.flush()
}

pub(super) fn read_reply(path: &Path) -> io::Result<Result<Reply, Failure>> {
    let (head, mut input) = match open::<Result<ReplyHead, Failure>>(path)? {
        (Ok(head), input) => (head, input),
        (Err(failure), _) => return Ok(Err(failure)),
    };
    let mut answer = Answer::new();
    let left = take(&mut input, head.pairs, u32::from_le_bytes)?;
    let right = take(&mut input, head.pairs, u32::from_le_bytes)?;
    let amounts = take(&mut input, head.pairs, u32::from_le_bytes)?;
    answer.pairs = Vec::from_iter((0..head.pairs).map(|at| (left[at], right[at], amounts[at])));
    if let Some([left, right]) = head.values {
        let left = take(&mut input, left, f64::from_le_bytes)?;
        let right = take(&mut input, right, f64::from_le_bytes)?;
        let cut = head.cut.map(|[left, right]| Cut::new(left, right));
        let stages = head.stages.into_iter().map(Into::into).collect();
        answer.certificate(
            Certificate::new(left, right)
                .with_cut(cut)
                .with_stages(stages),
        );
    }
    for (name, bits) in head.counts {
        answer.count(&name, f64::from_bits(bits));
    }
    answer.trace = head.trace;
    Ok(Ok(Reply {
        seconds: head.seconds,
        code_bytes: head.code_bytes,
        answer,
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parameters::Parameters;

    #[test]
    fn forced_pairs_and_most_pairs_reach_a_worker_and_their_proof_comes_back() {
        let path = [(0, 0, 9.0), (0, 1, 2.0), (1, 0, 2.0)];
        let builder =
            |more: &[(u32, u32, f64)]| Problem::builder(2, 2).edges([&path[..], more].concat());
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("wire");
        for (builder, weight) in [
            (builder(&[]).most_pairs(true), 4.0),
            (builder(&[]).force([(0, 1)]), 4.0),
            (builder(&[(1, 1, 1.0)]).force([(1, 0)]), 4.0),
            (builder(&[(1, 1, 1.0)]).most_pairs(true), 10.0),
        ] {
            let problem = builder.build().unwrap();
            write_graph(&file, &problem).unwrap();
            let received = read_graph(&file).unwrap().build().unwrap();
            let solution = bmatch::solve(&received, &bmatch::Options::default()).unwrap();
            write_answer(&file, Answer::from(solution).unpacked(), 1.0, 0).unwrap();
            let reply = read_reply(&file).unwrap().unwrap();
            let answer = reply
                .check(&problem, &Parameters::new())
                .unwrap()
                .answer
                .unwrap();
            assert_eq!((answer.weight, answer.bound), (weight, Some(weight)));
        }
    }
}
