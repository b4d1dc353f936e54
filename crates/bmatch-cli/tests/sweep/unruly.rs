//! Programs that treat their files badly harm no other solver, and cannot hold up the sweep.

use crate::lab::{GREEDY, Lab, PATH_GRAPH, has};

#[test]
fn each_run_gets_the_problem_as_it_was_and_nothing_else() {
    let lab = Lab::new(&[]);
    let witness = lab.script(
        "witness",
        r#"ls "${1%/*}" >>seen; cat "$1" >>seen; echo seconds 1 >"$2""#,
    );
    let mut config = format!("{PATH_GRAPH}{witness}");
    let deeds = [
        "rm $1",
        ": >$1",
        "cp -p $1 old; tr 3 9 <old >$1; touch -r old $1",
        "chmod 0 $1",
        "rm $1; mkfifo $1",
        "touch $1.cache",
        "rm -r ${1%/*}",
    ];
    for (deed, number) in deeds.iter().zip(1..) {
        config += &lab.script(
            &format!("unruly{number}"),
            &format!("echo seconds 1 >$2; {deed}"),
        );
        config += &witness.replace("name = 'witness", &format!("name = 'witness{number}"));
    }
    lab.configure(&[&config, GREEDY]);
    lab.sweep(&[], 0);
    let expected =
        "problem.txt\nbmatch-problem 1\n2 2 3 maximize\n0 1\n0 1\n0 1\n0 1\n0 0 3\n0 1 2\n1 0 2\n";
    assert_eq!(lab.read("seen"), expected.repeat(deeds.len() + 1));
    let rows = lab.rows("out");
    let failed = rows.iter().filter(|row| row["status"] != "ok");
    assert!(failed.map(|row| &row["solver"]).eq(["unruly7"]));
}

#[test]
fn an_answer_that_has_no_end_is_a_failure() {
    for (deed, reason) in [
        ("mkfifo $2", "not a regular file"),
        ("mkfifo pipe; ln -s $PWD/pipe $2", "not a regular file"),
        ("ln -s /dev/zero $2", "not a regular file"),
        ("mkdir $2", "not a regular file"),
        ("ln -s $2 $2", "left no answer file"),
        (
            "dd if=/dev/null of=$2 bs=1000000 seek=300; sleep 600",
            "longer than 256 MiB",
        ),
        (
            "dd if=/dev/null of=$2 bs=1000000 seek=200",
            "line 1 of its answer",
        ),
    ] {
        let lab = Lab::new(&[]);
        lab.configure(&[PATH_GRAPH, &lab.script("mine", deed), GREEDY]);
        has(&lab.sweep(&[], 0), reason);
        assert_eq!(lab.column("status"), ["crash", "ok"], "{deed}");
    }
}

#[test]
fn reading_an_answer_is_within_the_time_limit() {
    let lab = Lab::new(&[]);
    lab.write("long", "\n".repeat(250_000_000) + "seconds 1\n");
    lab.configure(&[
        PATH_GRAPH,
        &lab.script("mine", "mv long $2"),
        "time_limit = 1",
    ]);
    has(&lab.sweep(&[], 0), "too long to read within the time limit");
}

#[test]
fn endless_output_and_children_that_hold_it_open_end_with_the_run() {
    let lab = Lab::new(&[]);
    let parent = lab.script("parent", "sleep 600 & yes >&2 & echo seconds 1 >$2");
    lab.configure(&[
        PATH_GRAPH,
        &parent,
        &lab.script("talker", "yes"),
        "time_limit = 0.5",
    ]);
    lab.sweep(&[], 0);
    assert_eq!(lab.column("status"), ["ok", "timeout"]);
}
