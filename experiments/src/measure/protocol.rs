//! The answer of an outside program. `docs/solvers.md` describes the file.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Take};
use std::path::Path;

use bmatch::{Certificate, Limit, Objective, Problem, Stage};

use super::isolate::one_line;
use super::reply::{MAX_COUNTERS, Reply};
use super::rules::SIDES;
use crate::records::{Failure, FailureKind};
use crate::solvers::{Answer, TracePoint};

pub(super) const PROBLEM_FILE: &str = "problem.txt";
pub(super) const ANSWER_FILE: &str = "answer";

const SPARE_ANSWER_BYTES: u64 = 256 << 20;
const BYTES_PER_ITEM: u64 = 64;
const BLOCK_BYTES: usize = 1 << 18;
const MAX_LINE_BYTES: u64 = 1 << 16;
const MAX_PHASES: usize = 1_000_000;

/// The longest answer that is taken: room for every pair and value, and a full trace.
pub(super) fn max_answer_bytes(problem: &Problem) -> u64 {
    let vertices: usize = SIDES.map(|side| problem.vertex_count(side)).iter().sum();
    SPARE_ANSWER_BYTES + BYTES_PER_ITEM * (problem.edge_count() + vertices) as u64
}

/// Opens a file that is sure to end, as a pipe or a device is not, up to its present length.
pub(super) fn open_regular(path: &Path) -> io::Result<Take<File>> {
    match path.metadata()? {
        kind if kind.is_file() => Ok(File::open(path)?.take(kind.len())),
        _ => Err(io::Error::other("it is not a regular file")),
    }
}

/// Reads an answer for as long as `go_on` allows, which is asked between blocks of the file.
pub(super) fn read_answer(
    path: &Path,
    problem: &Problem,
    go_on: impl FnMut() -> bool,
) -> Result<Reply, Failure> {
    let file =
        open_regular(path).map_err(|error| broken(format!("left no answer file: {error}")))?;
    parse_answer(
        BufReader::with_capacity(BLOCK_BYTES, Watched { file, go_on }),
        problem,
    )
}

struct Watched<F> {
    file: Take<File>,
    go_on: F,
}

impl<F: FnMut() -> bool> Read for Watched<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match (self.go_on)() {
            true => self.file.read(buffer),
            false => Err(io::ErrorKind::TimedOut.into()),
        }
    }
}

fn broken(reason: String) -> Failure {
    Failure::new(FailureKind::Crash, reason)
}

fn parse_answer(mut input: impl BufRead, problem: &Problem) -> Result<Reply, Failure> {
    let mut reply = Reply::default();
    let mut seconds = None;
    let mut line = String::new();
    for number in 1u64.. {
        let malformed = |cause: &str| broken(format!("line {number} of its answer: {cause}"));
        line.clear();
        match input.by_ref().take(MAX_LINE_BYTES).read_line(&mut line) {
            Ok(0) => break,
            Ok(read) if read as u64 == MAX_LINE_BYTES && !line.ends_with('\n') => {
                return Err(malformed("it is longer than 64 KiB"));
            }
            Ok(_) => {}
            Err(error) if error.kind() == io::ErrorKind::TimedOut => {
                let reason = "its answer is too long to read within the time limit";
                return Err(Failure::new(FailureKind::Timeout, reason));
            }
            Err(error) => return Err(malformed(&error.to_string())),
        }
        let text = line.trim_start_matches('\u{feff}').trim();
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let answer = &mut reply.answer;
        match (word, rest.trim()) {
            ("", _) => {}
            ("unsupported", reason) => {
                return Err(Failure::new(
                    FailureKind::Unsupported,
                    one_line(reason, &[]),
                ));
            }
            ("note", note) => note.clone_into(reply.note.get_or_insert_default()),
            ("seconds", value) => {
                seconds =
                    Some(amount(value).ok_or_else(|| malformed("expected a time of 0 or more"))?);
            }
            ("count", rest) => add_count(answer, rest).map_err(malformed)?,
            ("dual", rest) if problem.has_stages() => {
                add_limit_dual(answer, rest, problem).map_err(malformed)?;
            }
            ("dual", rest) => add_dual(answer, rest, problem).map_err(malformed)?,
            ("trace", rest) => add_phase(answer, rest).map_err(malformed)?,
            (left, rest) => add_pair(answer, left, rest, problem).map_err(malformed)?,
        }
        if reply.answer.pairs.len() > problem.edge_count() {
            let reason = "more pairs than the graph has edges";
            return Err(Failure::new(FailureKind::WrongAnswer, reason));
        }
    }
    reply.note = reply.note.map(|note| one_line(&note, &[]));
    reply.seconds = seconds.ok_or_else(|| broken("its answer has no `seconds` line".to_owned()))?;
    Ok(reply)
}

fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

fn amount(text: &str) -> Option<f64> {
    finite(text).filter(|&number| number >= 0.0)
}

fn add_pair(
    answer: &mut Answer,
    left: &str,
    rest: &str,
    problem: &Problem,
) -> Result<(), &'static str> {
    let (right, units, form) = match rest.split_once(char::is_whitespace) {
        Some((right, units)) if problem.has_stages() => (
            right,
            units.trim(),
            "expected two vertex numbers and a whole amount",
        ),
        _ => (rest, "1", "expected two vertex numbers"),
    };
    let number = |text: &str| text.parse().map_err(|_| form);
    answer.amount(number(left)?, number(right)?, number(units)?);
    Ok(())
}

fn add_count(answer: &mut Answer, text: &str) -> Result<(), &'static str> {
    const FORM: &str = "expected `count NAME VALUE`, with a finite number";
    let (name, value) = text.split_once(char::is_whitespace).ok_or(FORM)?;
    match answer
        .counts
        .insert(name.to_owned(), finite(value.trim()).ok_or(FORM)?)
    {
        Some(_) => Err("an earlier line has this counter"),
        None if answer.counts.len() > MAX_COUNTERS => Err("it has over 100 counters"),
        None => Ok(()),
    }
}

fn add_dual(answer: &mut Answer, text: &str, problem: &Problem) -> Result<(), &'static str> {
    const FORM: &str =
        "expected `dual left VERTEX VALUE` or `dual right VERTEX VALUE`, with a finite number";
    let certificate = answer.certificate.get_or_insert_with(|| {
        let [left, right] = SIDES.map(|side| vec![0.0; problem.vertex_count(side)]);
        Certificate::new(left, right)
    });
    let (values, vertex, value) = match Vec::from_iter(text.split_whitespace())[..] {
        ["left", vertex, value] => (&mut certificate.left, vertex, value),
        ["right", vertex, value] => (&mut certificate.right, vertex, value),
        _ => return Err(FORM),
    };
    let vertex: usize = vertex.parse().map_err(|_| FORM)?;
    *values
        .get_mut(vertex)
        .ok_or("that side has no such vertex")? = finite(value).ok_or(FORM)?;
    Ok(())
}

/// A dual value of version 2, whose problems have no objective but the weight.
fn add_limit_dual(answer: &mut Answer, text: &str, problem: &Problem) -> Result<(), &'static str> {
    const FORM: &str = "expected `dual SIDE VERTEX VALUE`, `dual SIDE group GROUP VALUE` or \
        `dual SIDE VERTEX group GROUP VALUE`, with a finite number";
    let [side, ref place @ .., value] = Vec::from_iter(text.split_whitespace())[..] else {
        return Err(FORM);
    };
    let side = (SIDES.into_iter().find(|it| it.to_string() == side)).ok_or(FORM)?;
    let number = |text: &str| text.parse().map_err(|_| FORM);
    let limit = match *place {
        [vertex] => number(vertex).map(|vertex| Limit::Vertex { side, vertex })?,
        ["group", group] => number(group).map(|group| Limit::Group { side, group })?,
        [vertex, "group", group] => Limit::Partners {
            side,
            vertex: number(vertex)?,
            group: number(group)?,
        },
        _ => return Err(FORM),
    };
    problem
        .range(limit)
        .ok_or("there is no such vertex or group")?;
    let value = finite(value).ok_or(FORM)?;
    let certificate = answer.certificate.get_or_insert_with(|| {
        let stage = Stage::new(Objective::Weight, Vec::new());
        Certificate::new(Vec::new(), Vec::new()).with_stages(vec![stage])
    });
    let gain = if problem.minimizes() { -value } else { value };
    certificate.stages[0].values.push((limit, gain));
    Ok(())
}

fn add_phase(answer: &mut Answer, text: &str) -> Result<(), &'static str> {
    const FORM: &str = "expected `trace SECONDS WORK WEIGHT [BOUND]`, with - for an unknown weight";
    let (seconds, work, weight, bound) = match Vec::from_iter(text.split_whitespace())[..] {
        [seconds, work, weight] => (seconds, work, weight, "-"),
        [seconds, work, weight, bound] => (seconds, work, weight, bound),
        _ => return Err(FORM),
    };
    let optional = |text| (text != "-").then(|| finite(text).ok_or(FORM)).transpose();
    if answer.trace.len() == MAX_PHASES {
        return Err("a trace has at most a million phases");
    }
    answer.trace.push(TracePoint {
        number: answer.trace.len() + 1,
        seconds: amount(seconds).ok_or(FORM)?,
        work: amount(work).ok_or(FORM)?,
        weight: optional(weight)?,
        bound: optional(bound)?,
    });
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Reply, Failure> {
        let problem = Problem::builder(3, 4).edges([(0, 1, 1.0), (2, 3, 1.0)]);
        parse_answer(text.as_bytes(), &problem.build().unwrap())
    }

    #[test]
    fn lines_come_in_any_order_and_with_any_ending() {
        let reply = parse("0 1\r\n\n2\t3\nnote rounded\nseconds 1e-3").unwrap();
        assert_eq!(reply.answer.pairs, [(0, 1, 1), (2, 3, 1)]);
        assert_eq!(reply.answer.certificate, None);
        assert_eq!(
            (reply.seconds, reply.note.as_deref()),
            (0.001, Some("rounded"))
        );
    }

    #[test]
    fn counters_duals_and_phases_are_read() {
        let text = "seconds 1\ncount a 1e3\ndual right 3 2.5\ntrace 0.5 7 - 9\ntrace 1 8 2";
        let Answer {
            counts,
            certificate,
            trace,
            ..
        } = parse(text).unwrap().answer;
        assert_eq!(counts["a"], 1000.0);
        assert_eq!(
            certificate,
            Some(Certificate::new(vec![0.0; 3], vec![0.0, 0.0, 0.0, 2.5]))
        );
        let seen: Vec<_> = trace
            .iter()
            .map(|it| (it.work, it.weight, it.bound))
            .collect();
        assert_eq!(seen, [(7.0, None, Some(9.0)), (8.0, Some(2.0), None)]);
    }

    #[test]
    fn a_bad_answer_is_a_failure_with_its_cause() {
        use FailureKind::{Crash, Unsupported, WrongAnswer};
        for (text, kind, words) in [
            ("0 1\n", Crash, "no `seconds`"),
            ("seconds NaN\n", Crash, "line 1"),
            ("seconds 1\n0 1 5.0\n", Crash, "line 2"),
            ("seconds 1\n0 1 1\n", Crash, "two vertex numbers"),
            ("seconds 1\n-1 0\n", Crash, "line 2"),
            ("seconds 1\n0 0\n0 1\n0 2\n", WrongAnswer, "more pairs"),
            ("unsupported too big\n", Unsupported, "too big"),
            (&format!("note{}0 1", " ".repeat(1 << 16)), Crash, "64 KiB"),
            ("count a\n", Crash, "count NAME VALUE"),
            ("count a inf\n", Crash, "finite"),
            (
                "count a 1\ncount a 2",
                Crash,
                "line 2 of its answer: an earlier",
            ),
            ("dual left 3 1\n", Crash, "no such vertex"),
            ("dual up 0 1\n", Crash, "dual left"),
            ("trace 1 -2 3\n", Crash, "trace SECONDS"),
        ] {
            let failure = parse(text).unwrap_err();
            assert_eq!(failure.kind, kind, "{text}");
            assert!(failure.reason.contains(words), "{}", failure.reason);
        }
    }
}
