//! What is kept of an outside run that fails.

use std::fs;
use std::process::Command;

use crate::lab::{Lab, PATH_GRAPH, has};

const PROBLEM: &str = "bmatch-problem 1\n2 2 3 maximize\n0 1\n0 1\n0 1\n0 1\n0 0 3\n0 1 2\n1 0 2\n";

/// The folder that the terminal last pointed to.
fn kept(said: &str, out: &str) -> String {
    let (_, rest) = said.rsplit_once(&format!("; see {out}/failures/")).unwrap();
    format!("{out}/failures/{}", rest.lines().next().unwrap())
}

#[test]
fn a_crash_keeps_its_logs_its_problem_and_a_script_that_repeats_it() {
    let lab = Lab::new(&[]);
    let (home, out) = ("it's $(here)", "a \"b\" `c`");
    fs::create_dir(lab.path(home)).unwrap();
    let script = r#"[ "$4" = --version ] && exec echo 1
printf '[%s]\n' "$1" "$2" "$3"; cat neighbour "$4"; echo spoilt >"$4"
seq 100000 >&2; echo half >"$5"; exit 3"#;
    lab.write(&format!("{home}/mine"), script);
    lab.write(&format!("{home}/neighbour"), "next door\n");
    let solver = r#"[[solver]]
name = '../my solver'
command = ['sh', 'mine', "it's $HOME; `x` \\ \"*\"\n", '', '{seed}']"#;
    let config = format!("{home}/lab.toml");
    lab.write(
        &config,
        PATH_GRAPH.replace("path.csv", "../path.csv") + solver,
    );

    let folder = kept(&lab.run(&["sweep", &config, "--out", out], 0), out);
    let read = |name: &str| lab.read(&format!("{folder}/{name}"));
    has(
        &lab.rows(out)[0]["reason"],
        &format!("; see {}", &folder[out.len() + 1..]),
    );
    let seed = &lab.logged(out)[0]["seed"];
    let printed = format!("[it's $HOME; `x` \\ \"*\"\n]\n[]\n[{seed}]\nnext door\n{PROBLEM}");
    assert_eq!(read("stdout.log"), printed);
    assert_eq!(read("stderr.log").lines().count(), 100_000);
    assert_eq!(read("answer"), "half\n");
    for _ in 0..2 {
        let mut replay = Command::new("sh");
        let replay = replay
            .arg(format!("{folder}/replay.sh"))
            .current_dir(lab.path(""));
        let replay = replay.output().unwrap();
        assert_eq!(replay.status.code(), Some(3));
        assert_eq!(String::from_utf8(replay.stdout).unwrap(), printed);
        assert_eq!(read("problem.txt"), PROBLEM);
    }
}

#[test]
fn every_kind_of_failure_is_kept_but_a_refusal_is_none() {
    for (ending, keys, code, is_kept) in [
        ("sleep 600", "time_limit = 1", 0, true),
        ("echo nonsense >$2", "", 0, true),
        (r"printf 'seconds 1\n1 1' >$2", "", 1, true),
        (
            r"printf 'seconds 1\n0 0' >$2",
            "epsilon = 0\nrepeats = 3",
            1,
            true,
        ),
        (
            "[ -z $BMATCH_TRACE ] && echo seconds 1 >$2",
            "trace = true",
            0,
            true,
        ),
        ("echo unsupported >$2", "", 0, false),
        ("echo seconds 1 >$2", "", 0, false),
    ] {
        let lab = Lab::new(&[]);
        lab.configure(&[
            PATH_GRAPH,
            &lab.script("mine", &format!("echo begun; {ending}")),
            keys,
        ]);
        let said = lab.sweep(&[], code);
        assert_eq!(lab.path("out/failures").exists(), is_kept, "{ending}");
        if is_kept {
            assert_eq!(
                lab.read(&format!("{}/stdout.log", kept(&said, "out"))),
                "begun\n"
            );
            // The one folder, and what keeps it out of git.
            assert_eq!(fs::read_dir(lab.path("out/failures")).unwrap().count(), 2);
        }
    }
}
