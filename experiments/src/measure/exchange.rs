//! The files of one outside run, and what is kept of them if it fails.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use tempfile::TempDir;

use super::handout::link;
use super::isolate::TRACE_VARIABLE;
use super::protocol::{ANSWER_FILE, PROBLEM_FILE};
use crate::config::command::shell_word;

const REPLAY_FILE: &str = "replay.sh";

/// Each run has new folders, so that nothing that one program leaves can reach the next.
pub(super) struct Exchange {
    /// What the program is told of: the problem and the answer.
    files: TempDir,
    /// Where the guard writes the program's output.
    logs: TempDir,
    words: Vec<String>,
    trace: bool,
}

impl Exchange {
    pub fn new(
        scratch: &Path,
        problem: &Path,
        words: Vec<String>,
        trace: bool,
    ) -> io::Result<Self> {
        let folder = |prefix| tempfile::Builder::new().prefix(prefix).tempdir_in(scratch);
        let files = folder("run-")?;
        link(problem, &files.path().join(PROBLEM_FILE))?;
        Ok(Self {
            files,
            logs: folder("logs-")?,
            words,
            trace,
        })
    }

    pub fn folder(&self) -> &Path {
        self.files.path()
    }

    pub fn logs(&self) -> &Path {
        self.logs.path()
    }

    pub fn answer(&self) -> PathBuf {
        self.folder().join(ANSWER_FILE)
    }

    pub fn command(&self) -> Vec<OsString> {
        let files = [self.folder().join(PROBLEM_FILE), self.answer()];
        let words = self.words.iter().map(OsString::from);
        words.chain(files.map(OsString::from)).collect()
    }

    /// Makes `home` a folder with the logs, the answer if it has at most `answer_bytes`, the
    /// problem as `place_problem` supplies it, and a script that runs the program again in `base`.
    pub fn keep(
        self,
        home: &Path,
        base: &Path,
        answer_bytes: u64,
        place_problem: impl FnOnce(&Path) -> io::Result<()>,
    ) -> io::Result<()> {
        let kept = self.logs();
        place_problem(&kept.join(PROBLEM_FILE))?;
        let answer = self.answer();
        if fs::symlink_metadata(&answer).is_ok_and(|it| it.is_file() && it.len() <= answer_bytes) {
            fs::rename(answer, kept.join(ANSWER_FILE))?;
        }
        let mut options = fs::File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
        let script = options.write(true).create_new(true);
        (script.open(kept.join(REPLAY_FILE))?).write_all(self.replay(base)?.as_bytes())?;
        let _ = fs::remove_dir_all(home);
        fs::rename(kept, home)
    }

    /// The program gets a copy of the problem, as it may be one that edits it.
    fn replay(&self, base: &Path) -> io::Result<String> {
        let base = shell_word(&path::absolute(base)?.to_string_lossy());
        let words = Vec::from_iter(self.words.iter().map(|word| shell_word(word))).join(" ");
        let trace = match self.trace {
            true => format!("export {TRACE_VARIABLE}=1"),
            false => format!("unset {TRACE_VARIABLE}"),
        };
        Ok(format!(
            r#"#!/bin/sh
# Makes the failed run again, with no limits. Its answer goes to replay/{ANSWER_FILE}.
set -e
here=$(CDPATH= cd -- "$(dirname -- "$0")" && pwd)
rm -rf "$here/replay"
mkdir "$here/replay"
cp "$here/{PROBLEM_FILE}" "$here/replay"
{trace}
cd {base}
exec {words} "$here/replay/{PROBLEM_FILE}" "$here/replay/{ANSWER_FILE}" </dev/null
"#
        ))
    }
}
