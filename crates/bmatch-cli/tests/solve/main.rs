//! `bmatch solve` and `bmatch verify`, run as a user runs them.

mod cases;
mod configs;
mod endings;
mod files;
mod groups;
mod people;
mod quantities;
mod shortfalls;
mod stages;
mod walkthrough;
mod workbooks;

use std::fs;
use std::process::{Command, Stdio};

use serde_json::Value;

const SCORES: &str = "reviewer,paper,score\nR1,P1,9\nR1,P2,8\nR2,P1,7\n";

/// A scratch folder to run commands in.
struct Folder(tempfile::TempDir);

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    /// A folder in which the file `in` has these contents.
    fn with(input: impl AsRef<[u8]>) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("in", input);
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bmatch"));
        command
            .args(shlex::split(arguments).unwrap())
            .current_dir(self.0.path());
        command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Run {
        self.command(arguments).output().unwrap().into()
    }
}

impl From<std::process::Output> for Run {
    fn from(output: std::process::Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Self {
            code: output.status.code().unwrap(),
            out,
            err,
        }
    }
}

impl Run {
    /// Asserts the exit code, and that standard error has `message` in it.
    #[track_caller]
    fn ends(self, code: i32, message: &str) -> Self {
        assert!(
            self.code == code && self.err.contains(message),
            "exit {}: {}",
            self.code,
            self.err
        );
        self
    }

    /// Standard output, which must be one JSON value and nothing else.
    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}
