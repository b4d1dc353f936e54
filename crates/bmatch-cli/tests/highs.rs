//! The command with the `highs` feature, which `just test-highs` turns on.

#![cfg(feature = "highs")]

use std::process::Command;

use serde_json::Value;

#[test]
fn highs_solves_a_program_that_microlp_would_refuse() {
    let folder = tempfile::tempdir().unwrap();
    let bmatch = |line: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bmatch"));
        let command = command.current_dir(folder.path()).args(line.split(' '));
        let output = command.output().unwrap();
        assert!(output.status.success(), "{output:?}");
        output.stdout
    };
    bmatch("generate uniform --edges 26000 --degree 2 -o graph.mtx");
    let [lp, scaled] = ["lp", "scaled"].map(|algorithm| {
        let line = format!("solve graph.mtx --b 2 --json --algorithm {algorithm}");
        serde_json::from_slice::<Value>(&bmatch(&line)).unwrap()
    });
    assert_eq!(bmatch_lp::BACKEND, "highs");
    assert_eq!(lp["edges"], 26_000);
    assert_eq!(lp["status"], "optimal");
    assert_eq!(lp["weight"], scaled["weight"]);
}
