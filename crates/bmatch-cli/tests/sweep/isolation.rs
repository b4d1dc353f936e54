//! Limits, crashes, signals and locks.

use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::lab::{GREEDY, Lab, PATH_GRAPH, has};

/// Hangs in a grandchild while the file `hold` exists, and names both processes in `pids`.
const HANGING: &str = r#"
if [ -e hold ]; then
    $(command -v setsid) sleep 600 &
    echo $$ $! >pids.part && mv pids.part pids
    wait
fi
echo seconds 1 >"$2""#;

#[track_caller]
fn eventually(what: &str, holds: impl Fn() -> bool) {
    let held = (0..3000).any(|_| {
        holds() || {
            sleep(Duration::from_millis(20));
            false
        }
    });
    assert!(held, "never saw {what}");
}

fn signal(name: &str, process: &str) -> bool {
    let mut kill = Command::new("sh");
    kill.args(["-c", &format!("kill -{name} {process}")])
        .stderr(Stdio::null());
    kill.status().unwrap().success()
}

fn assert_no_survivors(lab: &Lab) {
    for process in lab.read("pids").split_whitespace() {
        eventually("the solver's processes end", || !signal("0", process));
    }
}

/// A sweep that has measured greedy and now hangs.
fn hanging_sweep() -> (Lab, Child) {
    let lab = Lab::new(&[]);
    lab.configure(&[PATH_GRAPH, GREEDY, &lab.script("slow", HANGING)]);
    lab.write("hold", "");
    let mut command = lab.command(&["sweep", "lab.toml", "--out", "out"]);
    let runner = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    eventually("the solver start", || lab.path("pids").exists());
    (lab, runner)
}

fn assert_resumes(lab: &Lab) {
    assert_no_survivors(lab);
    std::fs::remove_file(lab.path("hold")).unwrap();
    has(&lab.sweep(&[], 0), "Made 1 run.");
    assert_eq!(lab.column("weight"), ["3", "0"]);
}

#[test]
fn kill_9_leaves_no_process_and_loses_only_the_run_in_flight() {
    let (lab, mut runner) = hanging_sweep();
    runner.kill().unwrap();
    runner.wait().unwrap();
    assert_resumes(&lab);
}

#[test]
fn ctrl_c_stops_with_a_report_of_what_is_done() {
    let (lab, mut runner) = hanging_sweep();
    assert!(signal("INT", &runner.id().to_string()));
    assert_eq!(runner.wait().unwrap().code(), Some(4));
    assert_eq!(lab.column("weight")[0], "3");
    assert_resumes(&lab);
}

#[test]
fn a_folder_takes_one_sweep_at_a_time() {
    let (lab, mut runner) = hanging_sweep();
    for flags in [&[][..], &["--fresh"], &["--shard", "2/2"]] {
        has(&lab.sweep(flags, 2), "in use by another sweep");
    }
    runner.kill().unwrap();
    runner.wait().unwrap();
    assert_no_survivors(&lab);
}

#[test]
fn a_timeout_is_a_row_and_is_tried_again_with_more_time() {
    let lab = Lab::new(&[]);
    let slow = lab.script("slow", HANGING);
    lab.configure(&[PATH_GRAPH, &slow, "time_limit = 0.3\nrepeats = 2", GREEDY]);
    lab.write("hold", "");
    has(&lab.sweep(&[], 0), "Made 2 runs");
    has(&lab.read("out/README.md"), "no answer within 0.3 s");
    std::fs::remove_file(lab.path("hold")).unwrap();
    has(&lab.sweep(&[], 0), "Made no runs");
    lab.configure(&[PATH_GRAPH, &slow, GREEDY]);
    lab.sweep(&[], 0);
    assert_eq!(lab.column("weight"), ["0", "3"]);
}

#[test]
fn a_crash_is_a_row_until_it_is_retried() {
    let lab = Lab::new(&[]);
    let flaky = lab.script(
        "flaky",
        "[ -e mended ] || { echo boom >&2; exit 7; }\necho seconds 1 >\"$2\"",
    );
    lab.configure(&[PATH_GRAPH, &flaky, GREEDY]);
    lab.sweep(&[], 0);
    has(&lab.read("out/results.csv"), "boom (exit status: 7)");
    lab.write("mended", "");
    has(&lab.sweep(&[], 0), "Made no runs");
    lab.sweep(&["--retry"], 0);
    assert_eq!(lab.column("weight"), ["0", "3"]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_memory_limit_reaches_grandchildren() {
    let lab = Lab::new(&[]);
    let hog = lab.script(
        "hog",
        "head -c 100000000 /dev/zero | tail -c 100000000 | sleep 600",
    );
    lab.configure(&[PATH_GRAPH, &hog, "memory_limit = '40M'", GREEDY]);
    has(&lab.sweep(&[], 0), "out of memory: used more than 40 MiB");
    assert_eq!(lab.column("weight"), ["", "3"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_stops_the_sweep_and_blames_no_solver() {
    let lab = Lab::new(&[]);
    // The runner's next write to its scratch folder meets a device that is always full.
    let filler =
        "[ -e full ] && ln -s /dev/full \"${2%/*/*}/headroom\" && exit 1\necho seconds 1 >\"$2\"";
    lab.configure(&[PATH_GRAPH, GREEDY, &lab.script("filler", filler)]);
    lab.write("full", "");
    has(&lab.sweep(&[], 2), "No space left on device");
    std::fs::remove_file(lab.path("full")).unwrap();
    has(&lab.sweep(&[], 0), "Made 1 run.");
}

#[cfg(target_os = "linux")]
#[test]
fn peak_memory_leaves_out_the_runner_s_own() {
    let lab = Lab::new(&[]);
    let idle = lab.script("idle", "echo seconds 1 >\"$2\"");
    let body = "dd if=/dev/zero of=/dev/null bs=30000000 count=1; echo seconds 1 >\"$2\"";
    lab.configure(&[PATH_GRAPH, &idle, GREEDY, &lab.script("large", body)]);
    lab.sweep(&[], 0);
    let peaks = Vec::from_iter(
        lab.column("memory_mb")
            .iter()
            .map(|it| it.parse::<f64>().unwrap()),
    );
    assert!(
        peaks[0] < 6.0 && peaks[1] < 8.0 && peaks[2] > 30.0,
        "{peaks:?}"
    );
}
