//! `bmatch report` and `bmatch compare` on the records of real sweeps.

mod export;
mod published;

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::{TempDir, tempdir};

const CONFIG: &str = r#"
version = 1
run = { repeats = 1, warmup = 0 }
graph = [{ family = "uniform", edges = 200, degree = 5, seed = [1, 2, 3] }]
solver = [{ algorithm = "greedy" }]
claim = [
    { title = "Half", kind = "bound", measure = "ratio", at_least = 0.5 },
    { title = "All", kind = "bound", measure = "ratio", at_least = 1 },
]
"#;

/// The exit code, and all that was printed.
fn bmatch(folder: &Path, args: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bmatch"));
    let output = command.current_dir(folder).args(args).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), printed)
}

/// A folder in which each config has been swept into `reports/NAME`.
fn swept(configs: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    for (name, text) in configs {
        let file = format!("{name}.toml");
        fs::write(folder.path().join(&file), text).unwrap();
        let (code, printed) = bmatch(folder.path(), &["sweep", &file]);
        assert_eq!(code, 0, "{printed}");
    }
    folder
}

#[test]
fn a_report_is_redrawn_byte_for_byte() {
    let folder = swept(&[("one", CONFIG)]);
    let files = ["README.md", "report.html", "results.csv", "runtime.svg"];
    let paths = files.map(|name| folder.path().join("reports/one").join(name));
    let contents = || paths.clone().map(|path| fs::read_to_string(path).unwrap());
    let before = contents();
    paths.iter().for_each(|path| fs::remove_file(path).unwrap());

    let (code, printed) = bmatch(folder.path(), &["report", "reports/one"]);
    assert_eq!(code, 0);
    assert!(
        printed.starts_with("supported      Half\nnot supported  All\n"),
        "{printed}"
    );
    assert_eq!(contents(), before);
}

#[test]
fn the_page_of_verdicts_finds_the_printed_constants_wanting() {
    let constants =
        include_str!("../../../../configs/constants.toml").replace(", 0.05, 0.02]", "]");
    let folder = swept(&[("one", CONFIG), ("constants", &constants)]);
    let (code, printed) = bmatch(folder.path(), &["report", "reports"]);
    assert_eq!(code, 0, "{printed}");
    assert!(printed.contains("not supported  constants: With the constants as printed"));
    assert!(printed.contains("supported      constants: With the corrected constants"));
    let page = fs::read_to_string(folder.path().join("reports/README.md")).unwrap();
    assert!(
        page.contains("5 claims in 2 reports: 3 supported and 2 not supported"),
        "{page}"
    );
    assert!(page.contains("Fails in 3 of 3 runs"), "{page}");
}

#[test]
fn compare_pairs_the_cases_that_two_sweeps_share() {
    let more = CONFIG.replace("edges = 200", "edges = [200, 300]");
    let other = CONFIG.replace("edges = 200", "edges = 400");
    let folder = swept(&[("old", CONFIG), ("new", &more), ("other", &other)]);
    let compare = |new| bmatch(folder.path(), &["compare", "reports/old", new]);

    let (code, printed) = compare("reports/new");
    assert_eq!(code, 0);
    assert!(
        printed.contains("\nuniform, edges = 200, greedy  "),
        "{printed}"
    );
    assert!(
        printed.contains("edges = 300, greedy: only in the new sweep"),
        "{printed}"
    );
    assert!(compare("reports/old").1.contains("1 case: 1 within noise"));
    let (code, printed) = compare("reports/other");
    assert!(
        code == 2 && printed.contains("no finished case in common"),
        "{printed}"
    );
}

#[test]
fn compare_can_fail_a_job_on_worse_answers() {
    let config = CONFIG.replace("\"greedy\"", "\"ladder\", epsilon = 0.1");
    let folder = swept(&[("old", &config), ("new", &config)]);
    // As if an edit had dropped most of each answer.
    let records = folder.path().join("reports/new/records/000001.jsonl");
    let skimp = |line: &str| {
        let mut record: serde_json::Value = serde_json::from_str(line).unwrap();
        if let Some(weight) = record.pointer_mut("/run/answer/weight") {
            *weight = (weight.as_f64().unwrap() * 0.95).into();
        }
        format!("{record}\n")
    };
    let text = String::from_iter(fs::read_to_string(&records).unwrap().lines().map(skimp));
    fs::write(&records, text).unwrap();
    let compare = |old, new, flags: &[&str]| {
        let (old, new) = (format!("reports/{old}"), format!("reports/{new}"));
        bmatch(folder.path(), &[&["compare", &old, &new], flags].concat())
    };

    let (code, printed) = compare("old", "new", &[]);
    assert!(
        code == 0 && printed.contains("worse: weight −5%"),
        "{printed}"
    );
    assert!(printed.contains("1 with worse answers"), "{printed}");
    assert_eq!(compare("old", "new", &["--fail-on", "counts,quality"]).0, 1);
    assert_eq!(compare("old", "new", &["--fail-on", "counts"]).0, 0);
    assert_eq!(compare("new", "old", &["--fail-on", "quality"]).0, 0);
    assert_eq!(compare("old", "old", &["--fail-on", "any"]).0, 0);
}

#[test]
fn a_folder_without_a_sweep_is_refused_and_left_alone() {
    let folder = tempdir().unwrap();
    for args in [
        &["report", "."][..],
        &["report", "absent"],
        &["compare", ".", "."],
    ] {
        let (code, printed) = bmatch(folder.path(), args);
        assert!(code == 2 && printed.contains("holds no sweep"), "{printed}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
