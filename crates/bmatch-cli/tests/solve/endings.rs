//! Each way that a solve can end, and what it says.

use serde_json::json;

use super::*;

#[test]
fn json_has_the_promised_fields() {
    for algorithm in ["scaled", "lp"] {
        let command = format!("solve in --json --algorithm {algorithm}");
        let answer = Folder::with(SCORES).run(&command).ends(0, "").json();
        let facts = ["status", "weight", "bound", "gap", "matched"].map(|field| &answer[field]);
        assert_eq!(json!(facts), json!(["optimal", 15.0, 15.0, 0.0, 2]));
        assert!(answer["read_seconds"].is_f64() && answer["solve_seconds"].is_f64());
    }
}

#[test]
fn infeasibility_is_explained_in_labels() {
    let folder = Folder::with("R1,P1,5\nR1,P2,4\nR2,P3,3\nR3,P3,2\n");
    let message =
        "on the right side, P1 and P2 need 2 in all, but their only neighbour R1 can take 1";
    for algorithm in ["scaled", "lp"] {
        let command = format!("solve in --min-right 1 -o pairs --json --algorithm {algorithm}");
        let answer = folder.run(&command).ends(3, message).json();
        let why = json!({
            "side": "right", "vertices": ["P1", "P2"], "demand": 2,
            "neighbours": ["R1"], "supply": 1, "message": message,
        });
        assert_eq!(
            (&answer["status"], &answer["infeasibility"]),
            (&json!("infeasible"), &why)
        );
    }
    assert_eq!(folder.file_count(), 1);
}

#[test]
fn minimising_with_no_minimum_warns() {
    let run = Folder::with(SCORES)
        .run("solve in --minimize --json")
        .ends(0, "--min-left 1");
    assert_eq!(run.json()["matched"], 0);
}

#[test]
fn what_cannot_be_honoured_is_refused() {
    let cases = [
        ("--prices heap", "only to --algorithm multiplicative"),
        ("--algorithm multiplicative --epsilon 0", "above 0"),
        ("--algorithm greedy --epsilon 0.01", "half the optimum"),
        ("--algorithm greedy --min-left 1", "minimum loads"),
        ("--algorithm multiplicative --minimize", "minimising"),
        ("--epsilon 1", "below 1"),
        ("--epsilon nan", "below 1"),
        ("--time-limit -1", "0 or more"),
        ("--b -1", "whole number"),
        ("--b-left 1.5", "whole number"),
        ("--b in", "--b-left"),
        ("--b-left absent", "absent: cannot open"),
        ("--min-left 2", "above its capacity of 1"),
        ("--sheet 1", "does not apply"),
        ("-o - --json", "standard output"),
        ("-o pairs.xls", ".csv"),
    ];
    let folder = Folder::with(SCORES);
    for (options, message) in cases {
        assert_eq!(
            folder
                .run(&format!("solve in {options}"))
                .ends(2, message)
                .out,
            ""
        );
    }
}

#[test]
fn a_time_limit_leaves_an_answer_that_verifies() {
    let rows = (1..=300).flat_map(|i| (1..=300).map(move |j| format!("{i},{j},{}\n", i * j)));
    let folder = Folder::with(rows.collect::<String>());
    let run = folder.run("solve in --time-limit 0 -o pairs --certificate proof --json");
    let answer = run.ends(4, "").json();
    assert_eq!(answer["status"], "stopped");
    let verdict = folder
        .run("verify in --matching pairs --certificate proof --json")
        .ends(0, "")
        .json();
    assert_eq!(verdict["weight"], answer["weight"]);

    let run = folder.run("solve in --time-limit 0 --min-left 1 --minimize -o more --json");
    let answer = run.ends(4, "before any feasible answer").json();
    assert_eq!(
        (&answer["status"], &answer["weight"]),
        (&json!("stopped"), &Value::Null)
    );
    assert_eq!(folder.file_count(), 3);
}

#[cfg(unix)]
#[test]
fn ctrl_c_while_reading_says_that_there_is_no_answer() {
    use std::io::Write;

    let folder = Folder::with("");
    let mut child = folder
        .command("solve - --json")
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    // A pipe holds less than this, so the write ends only once the child is listening and reading.
    let mut input = child.stdin.take().unwrap();
    input
        .write_all("a,x,1\n".repeat(200_000).as_bytes())
        .unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    let run = Run::from(child.wait_with_output().unwrap()).ends(4, "before any answer");
    assert_eq!(run.json()["status"], "stopped");
}

#[test]
fn only_one_sense_can_be_asked_for() {
    let folder = Folder::with(SCORES);
    assert_eq!(
        folder.run("solve in --maximise --json").ends(0, "").json()["weight"],
        15.0
    );
    folder
        .run("solve in --maximize --minimize")
        .ends(2, "--maximize");
}
