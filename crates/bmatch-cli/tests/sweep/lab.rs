//! A scratch folder with a config, and the records that sweeps leave in it.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// Two graphs, one timed run each, and no reference solve.
pub const GRAPHS: &str = "
[run]
repeats = 1
warmup = 0
optimum = 'bound'

[[graph]]
family = 'uniform'
edges = 100
seed = [1, 2]
";

pub const GREEDY: &str = "\n[[solver]]\nalgorithm = 'greedy'\n";

/// The optimum is 4, and greedy takes the heaviest edge for 3.
pub const PATH_GRAPH: &str = "
[run]
repeats = 1
warmup = 0

[[graph]]
file = 'path.csv'
";

pub type Row = BTreeMap<String, String>;

pub struct Lab(TempDir);

impl Lab {
    pub fn new(config: &[&str]) -> Self {
        let lab = Self(TempDir::new().unwrap());
        lab.configure(config);
        lab.write("path.csv", "a,x,3\na,y,2\nb,x,2\n");
        lab
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn configure(&self, config: &[&str]) {
        self.write("lab.toml", config.concat());
    }

    /// Writes a shell script, and gives the `[[solver]]` table that runs it.
    #[cfg(unix)]
    pub fn script(&self, name: &str, body: &str) -> String {
        self.write(
            name,
            format!("[ \"$1\" = --version ] && exec echo 1.0\n{body}\n"),
        );
        format!("\n[[solver]]\nname = '{name}'\ncommand = ['sh', '{name}']\n")
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bmatch"));
        command.args(arguments).current_dir(self.0.path());
        command
    }

    /// Runs `bmatch`, requires the exit code, and gives all that it printed.
    #[track_caller]
    pub fn run(&self, arguments: &[&str], code: i32) -> String {
        let output = self.command(arguments).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(code), "{text}");
        text
    }

    /// Sweeps the config into `out`.
    #[track_caller]
    pub fn sweep(&self, flags: &[&str], code: i32) -> String {
        self.run(
            &[&["sweep", "lab.toml", "--out", "out"], flags].concat(),
            code,
        )
    }

    /// The rows of `results.csv` in a sweep's folder.
    pub fn rows(&self, folder: &str) -> Vec<Row> {
        let mut reader = csv::Reader::from_path(self.path(folder).join("results.csv")).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }

    /// The `run` lines of every log in a sweep's folder, oldest first.
    #[cfg(unix)]
    pub fn logged(&self, folder: &str) -> Vec<serde_json::Value> {
        let log =
            |number| fs::read_to_string(self.path(&format!("{folder}/records/{number:06}.jsonl")));
        let text: String = (1..).map_while(|number: u32| log(number).ok()).collect();
        let run = |line| {
            serde_json::from_str::<serde_json::Value>(line)
                .unwrap()
                .get("run")
                .cloned()
        };
        text.lines().filter_map(run).collect()
    }

    pub fn column(&self, name: &str) -> Vec<String> {
        self.rows("out")
            .iter()
            .map(|row| row[name].clone())
            .collect()
    }
}

#[track_caller]
pub fn has(text: &str, words: &str) {
    assert!(text.contains(words), "expected `{words}` in:\n{text}");
}
