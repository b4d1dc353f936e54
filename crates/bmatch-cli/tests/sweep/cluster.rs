//! Shards, and the scripts for Slurm. `scripts/test-slurm` runs those on a real scheduler.

use std::{fs, thread};

use crate::lab::{GRAPHS, GREEDY, Lab, has};

const AUCTION: &str = "\n[[solver]]\nalgorithm = 'multiplicative'\nepsilon = 0.2\n";

#[test]
fn shards_at_once_give_what_one_sweep_gives() {
    let lab = Lab::new(&[GRAPHS, "b = [1, 2]", GREEDY, AUCTION]);
    lab.run(&["sweep", "lab.toml", "--out", "whole"], 0);
    thread::scope(|scope| {
        for shard in ["1/3", "2/3", "3/3"] {
            scope.spawn(|| lab.sweep(&["--shard", shard], 0));
        }
    });
    lab.run(&["report", "out"], 0);
    for name in ["graph", "solver", "weight", "pops", "bids"] {
        let whole: Vec<_> = lab
            .rows("whole")
            .iter()
            .map(|row| row[name].clone())
            .collect();
        assert_eq!(lab.column(name), whole);
    }
}

#[test]
fn the_report_names_a_missing_shard_and_mixed_hardware() {
    let lab = Lab::new(&[GRAPHS, GREEDY]);
    lab.sweep(&["--shard", "1/2"], 0);
    lab.run(&["report", "out"], 0);
    assert_eq!(lab.column("seed"), ["1", "2"]);
    assert_eq!(lab.column("reason"), ["", "not measured"]);

    let log = "out/records/000001.jsonl";
    lab.write(log, lab.read(log).replace(r#""cpu":""#, r#""cpu":"Other "#));
    lab.sweep(&["--shard", "2/2"], 0);
    has(
        &lab.run(&["report", "out"], 0).to_lowercase(),
        "mixed hardware",
    );
}

#[test]
fn a_graph_begun_on_other_hardware_starts_again() {
    let lab = Lab::new(&[GRAPHS, GREEDY]);
    lab.sweep(&["--shard", "1/2"], 0);
    let log = "out/records/000001.jsonl";
    lab.write(log, lab.read(log).replace(r#""cpu":""#, r#""cpu":"Other "#));
    lab.configure(&[GRAPHS, GREEDY, AUCTION]);
    has(&lab.sweep(&["--shard", "1/2"], 0), "Made 2 runs");
}

#[cfg(unix)]
#[test]
fn the_script_holds_the_config_s_settings_and_only_unfinished_shards() {
    let slurm = "[slurm]\nshards = 2\npartition = 'p'\naccount = 'a \"b\"'\ntime = '1-12'\nmemory = '2G'\nexclusive = true\nconstraint = 'c'";
    let lab = Lab::new(&[GRAPHS, GREEDY, slurm]);
    let out = "it's 100%";
    lab.run(&["sweep", "lab.toml", "--out", out, "--shard", "1/2"], 0);
    let script = lab.run(
        &["sweep", "lab.toml", "--out", out, "--slurm", "--dry-run"],
        0,
    );
    for words in [
        "#SBATCH --array=0-0\n",
        "#SBATCH --partition=\"p\"\n",
        r#"#SBATCH --account="a \"b\"""#,
        "#SBATCH --time=\"1-12\"\n",
        "#SBATCH --mem=2048M\n",
        "#SBATCH --exclusive\n",
        "it's 100%%/.local/slurm/%A_%a.log",
        r"it'\''s 100%' --shard",
        "shards=(2)\n",
    ] {
        has(&script, words);
    }
    assert_eq!(script.matches("#SBATCH --constraint=\"c\"\n").count(), 2);
}

#[cfg(unix)]
#[test]
fn a_refused_report_job_does_not_hide_the_array() {
    use std::os::unix::fs::PermissionsExt;

    let lab = Lab::new(&[GRAPHS, GREEDY]);
    lab.write(
        "sbatch",
        "#!/bin/sh\ncase $2 in --dep*) echo refused >&2; exit 1;; esac\necho 4711",
    );
    fs::set_permissions(lab.path("sbatch"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = lab.command(&["sweep", "lab.toml", "--slurm"]);
    let output = command.env("PATH", lab.path("")).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    has(&said, "sbatch failed: refused");
    has(&said, "scancel 4711");
}

#[test]
fn a_shard_on_another_machine_keeps_its_files_although_its_lock_is_free() {
    let lab = Lab::new(&[GRAPHS, GREEDY]);
    lab.sweep(&["--shard", "1/3"], 0);
    fs::create_dir(lab.path("out/.local/3-of-3_a")).unwrap();
    lab.write("out/.local/3-of-3_a/problem.bin", "in flight");
    lab.write("out/.local/3-of-3_a.held", "4294967295 another machine");
    has(&lab.sweep(&["--shard", "2/3"], 0), "Made 1 run.");
    assert_eq!(lab.read("out/.local/3-of-3_a/problem.bin"), "in flight");
}

#[test]
fn the_report_of_shards_says_whether_they_reproduce() {
    let lab = Lab::new(&["published = 'whole'", GRAPHS, GREEDY]);
    lab.run(&["sweep", "lab.toml", "--out", "whole"], 0);
    lab.sweep(&["--shard", "1/2"], 0);
    has(&lab.run(&["report", "out"], 0), "Reproduced in part");
    lab.sweep(&["--shard", "2/2"], 0);
    let mut from_elsewhere = lab.command(&["report", "."]);
    let said = from_elsewhere
        .current_dir(lab.path("out"))
        .output()
        .unwrap();
    has(
        &String::from_utf8(said.stdout).unwrap(),
        "Reproduced: the counts and weights of all 2 results",
    );

    lab.configure(&[GRAPHS, GREEDY]);
    assert!(!lab.sweep(&[], 0).contains("Reproduced"));
}
