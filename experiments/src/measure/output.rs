//! Drains a program's output, so that a talkative one neither blocks nor fills a disk.

use std::collections::VecDeque;
use std::io::{self, Read, Write};

/// A log has the whole of a stream up to this length, and of a longer one also its end.
const HEAD_BYTES: u64 = 64 << 20;
const TAIL_BYTES: usize = 1 << 20;
/// How much of the end is searched for the cause of a failure.
const LAST_WORDS_BYTES: usize = 4096;

/// Copies a stream to its log, and gives its last words. A log that cannot be written is no
/// reason to hold up the program.
pub(super) fn drain(mut stream: impl Read, mut log: impl Write) -> String {
    let (mut tail, mut buffer) = (VecDeque::<u8>::new(), vec![0; 1 << 16]);
    let mut length = 0;
    loop {
        let chunk = match stream.read(&mut buffer) {
            Ok(read @ 1..) => &buffer[..read],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            _ => break,
        };
        let room = HEAD_BYTES.saturating_sub(length).min(chunk.len() as u64);
        let _ = log.write_all(&chunk[..room as usize]);
        length += chunk.len() as u64;
        tail.extend(chunk);
        tail.drain(..tail.len().saturating_sub(TAIL_BYTES));
    }
    let tail = &*tail.make_contiguous();
    let last = |bytes: usize| &tail[tail.len().saturating_sub(bytes)..];
    let unwritten = length.saturating_sub(HEAD_BYTES);
    let end = last(unwritten.min(TAIL_BYTES as u64) as usize);
    if let gap @ 1.. = unwritten - end.len() as u64 {
        let _ = writeln!(log, "\n[bmatch left out {gap} bytes here]");
    }
    let _ = log.write_all(end);
    String::from_utf8_lossy(last(LAST_WORDS_BYTES)).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_log_is_whole_up_to_its_limit_and_then_says_what_it_lacks() {
        let limit = HEAD_BYTES as usize + TAIL_BYTES;
        for (length, gap) in [(10, ""), (limit, ""), (limit + 7, "left out 7 bytes")] {
            let text = format!("first{}last", ".".repeat(length - 9));
            let mut log = Vec::new();
            assert!(drain(text.as_bytes(), &mut log).ends_with(".last"));
            let log = String::from_utf8(log).unwrap();
            assert!(log.starts_with("first") && log.ends_with("last") && log.contains(gap));
            assert_eq!(log == text, gap.is_empty());
        }
    }
}
