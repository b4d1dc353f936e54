//! The example sweeps as the tutorial says, and the tutorial shows the example as it is.

use std::fs;
use std::path::Path;
use std::process::Command;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

fn read(name: &str) -> String {
    fs::read_to_string(Path::new(HERE).join(name)).unwrap()
}

/// The exit code, all that was printed, and `results.csv`.
fn sweep(config: &str) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    let config = format!("run = {{ repeats = 1, warmup = 0, optimum = 'scaled' }}\n{config}");
    fs::write(folder.path().join("my.toml"), config).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_own-solver"));
    let output = command
        .current_dir(&folder)
        .args(["sweep", "my.toml"])
        .output()
        .unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let results = fs::read_to_string(folder.path().join("reports/my/results.csv"));
    (
        output.status.code().unwrap(),
        printed,
        results.unwrap_or_default(),
    )
}

#[test]
fn the_sweep_ends_with_a_verdict_on_the_solver_s_own_counter() {
    let (code, printed, results) = sweep(&read("rust.toml"));
    assert_eq!(code, 0, "{printed}");
    assert!(
        printed.contains("\nsupported      The passes grow like"),
        "{printed}"
    );
    assert!(
        results
            .lines()
            .next()
            .unwrap()
            .ends_with(",passes,step,wall_seconds"),
        "{results}"
    );
    assert_eq!(
        results.matches(",multiplicative,sorted,ok,").count(),
        3,
        "{results}"
    );
}

#[test]
fn mistakes_about_added_solvers_are_named() {
    for (right, wrong, words) in [
        (
            "{ step =",
            "{ stpe =",
            "line 10: `stpe`: does not apply to this solver, which takes step",
        ),
        (
            "[1.05, 1.2, 1.5]",
            "'big'",
            "line 10: `step`: expected a number",
        ),
        ("[1.05, 1.2, 1.5]", "0.25", "promises a loss of -1"),
        ("\"sorted\"", "'sortd'", "scan, sorted"),
        ("[\"threshold\"", "['treshold'", "lp, threshold"),
    ] {
        let (code, printed, _) = sweep(&read("rust.toml").replace(right, wrong));
        assert!(code == 2 && printed.contains(words), "{printed}");
    }
}

#[test]
fn the_tutorial_shows_these_files() {
    let tutorial = read("../../docs/tutorial.md");
    for name in [
        "src/main.rs",
        "src/threshold.rs",
        "rust.toml",
        "threshold.py",
    ] {
        assert!(tutorial.contains(&read(name)), "{name}");
    }
}
