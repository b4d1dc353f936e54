//! The text files between the runner and an outside program. `docs/peers.md` describes them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;

use bmatch::Problem;
use bmatch_io::Exact;

use super::isolate::one_line;
use super::wire::{Reply, SIDES, loads};
use crate::records::{Failure, FailureKind};

const MAX_LINE_BYTES: u64 = 1 << 16;

pub(super) fn write_problem(path: &Path, problem: &Problem) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(path)?);
    let [left, right] = SIDES.map(|side| problem.vertex_count(side));
    let sense = if problem.minimizes() {
        "minimize"
    } else {
        "maximize"
    };
    writeln!(
        out,
        "bmatch-problem 1\n{left} {right} {} {sense}",
        problem.edge_count()
    )?;
    for (least, most) in SIDES.into_iter().flat_map(|side| loads(problem, side)) {
        writeln!(out, "{least} {most}")?;
    }
    for edge in problem.edges() {
        writeln!(out, "{} {} {}", edge.left, edge.right, Exact(edge.weight))?;
    }
    out.flush()
}

/// Reads an answer of at most `max_pairs` pairs.
pub(super) fn read_answer(path: &Path, max_pairs: usize) -> Result<Reply, Failure> {
    let file = File::open(path).map_err(|error| broken(format!("left no answer file: {error}")))?;
    parse_answer(BufReader::new(file), max_pairs)
}

fn broken(reason: String) -> Failure {
    Failure {
        kind: FailureKind::Crash,
        reason,
    }
}

fn parse_answer(mut input: impl BufRead, max_pairs: usize) -> Result<Reply, Failure> {
    let mut reply = Reply::default();
    let mut seconds = None;
    let mut line = String::new();
    for number in 1u64.. {
        let malformed = |cause: &str| broken(format!("line {number} of its answer: {cause}"));
        line.clear();
        match input.by_ref().take(MAX_LINE_BYTES).read_line(&mut line) {
            Ok(0) => break,
            Ok(_) => {}
            Err(error) => return Err(malformed(&error.to_string())),
        }
        let text = line.trim_start_matches('\u{feff}').trim();
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        match (word, rest.trim()) {
            ("", _) => {}
            ("unsupported", reason) => {
                return Err(Failure {
                    kind: FailureKind::Unsupported,
                    reason: one_line(reason, &[]),
                });
            }
            ("note", note) => reply.note = Some(one_line(note, &[])),
            ("seconds", value) => {
                let time = value
                    .parse()
                    .ok()
                    .filter(|time: &f64| time.is_finite() && *time >= 0.0);
                seconds = Some(time.ok_or_else(|| malformed("expected a time of 0 or more"))?);
            }
            (left, right) => {
                let pair = left.parse().ok().zip(right.parse().ok());
                reply
                    .pairs
                    .push(pair.ok_or_else(|| malformed("expected two vertex numbers"))?);
            }
        }
        if reply.pairs.len() > max_pairs {
            let reason = "more pairs than the graph has edges".to_owned();
            return Err(Failure {
                kind: FailureKind::WrongAnswer,
                reason,
            });
        }
    }
    reply.seconds = seconds.ok_or_else(|| broken("its answer has no `seconds` line".to_owned()))?;
    Ok(reply)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_come_in_any_order_and_with_any_ending() {
        let reply = parse_answer(&b"0 1\r\n\n2\t3\nnote rounded\nseconds 1e-3"[..], 2).unwrap();
        assert_eq!(reply.pairs, [(0, 1), (2, 3)]);
        assert_eq!(
            (reply.seconds, reply.note.as_deref()),
            (0.001, Some("rounded"))
        );
    }

    #[test]
    fn a_bad_answer_is_a_failure_with_its_cause() {
        for (text, kind, words) in [
            ("0 1\n", FailureKind::Crash, "no `seconds`"),
            ("seconds NaN\n", FailureKind::Crash, "line 1"),
            ("seconds 1\n0 1 5.0\n", FailureKind::Crash, "line 2"),
            ("seconds 1\n-1 0\n", FailureKind::Crash, "line 2"),
            (
                "seconds 1\n0 0\n0 1\n",
                FailureKind::WrongAnswer,
                "more pairs",
            ),
            ("unsupported too big\n", FailureKind::Unsupported, "too big"),
        ] {
            let failure = parse_answer(text.as_bytes(), 1).unwrap_err();
            assert_eq!(failure.kind, kind, "{text}");
            assert!(failure.reason.contains(words), "{}", failure.reason);
        }
    }
}
