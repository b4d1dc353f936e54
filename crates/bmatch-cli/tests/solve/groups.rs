//! Files of groups, and the rules on them.

use super::*;

/// R1 and R2 are the best for both papers.
const BIDS: &str = "reviewer,paper,score\nR1,P1,9\nR1,P2,9\nR2,P1,8\nR2,P2,7\nR3,P1,1\nR3,P2,2\n";
const GROUPS: &str = "reviewer,institution\nR1,North\nR2,North\nR3,South\n";

fn solve(groups: &str, rules: &str) -> Run {
    let folder = Folder::with(BIDS);
    folder.write("groups", groups);
    folder.write("limits", "institution,min,max\nNorth,0,3\nSouth,0,0\n");
    folder.run(&format!("solve in --b 2 --json {rules}"))
}

#[test]
fn each_rule_has_its_effect() {
    for (rule, weight) in [
        ("--same-group-left 1", 21.0),
        ("--group-b-left 3", 28.0),
        ("--group-b-left limits", 26.0),
        ("--group-min-left 1", 28.0),
        ("--from-group-left South=1", 21.0),
    ] {
        let run = solve(GROUPS, &format!("--groups-left groups {rule}"));
        assert_eq!(
            (&run.json()["weight"], &*run.err),
            (&weight.into(), ""),
            "{rule}"
        );
    }
}

#[test]
fn groups_are_read_as_people_save_them() {
    for (text, column) in [
        ("R1,North\nR2,North\nR3,South\n", ""),
        (
            "Committee\n\nWho;Where\nR3;South\nR1;North\nR2;North\nR2;North\n",
            "",
        ),
        (
            "n,institution,reviewer\n1,North,R1\n2,North,R2\n3,South,R3\n",
            ":Institution",
        ),
        ("reviewer,team\nR1,7\nR2,7\nR3,8\n", ":2"),
        (",R1,R2,R3\nage,1,2,3\nsite,North,North,South\n", ":site"),
    ] {
        let run = solve(
            text,
            &format!("--groups-left groups{column} --same-group-left 1"),
        );
        assert_eq!(
            (&run.json()["weight"], &*run.err),
            (&21.0.into(), ""),
            "{text}"
        );
    }
    let folder = Folder::with(",site,P1,P2\nR1,North,9,9\nR2,North,8,7\nR3,South,1,2\n");
    let run = folder.run("solve in --b 2 --groups-left in:site --same-group-left 1 --json");
    assert_eq!(run.ends(0, "").json()["weight"], 21.0);
}

#[test]
fn nothing_about_groups_passes_in_silence() {
    let rule = "--groups-left groups --same-group-left 1";
    for (text, code, message) in [
        (
            "R1,A\nR2,A\nR3,B\nR1,B\n",
            2,
            "line 4: R1 is in B here, and in A on line 1; groups that overlap",
        ),
        ("R1,A\nR2,B\nR3,A; B\n", 2, "several groups"),
        ("P1,A\nP2,B\n", 2, "but is one on the right"),
        ("R1,A,X\nR2,A,Y\nR3,B,Z\n", 2, "FILE:2"),
        (
            "R9,C\nR1,A\nR2,A\nR3,B\n",
            0,
            "line 1: the input does not have R9",
        ),
        ("R1,A\nR2,\n", 0, "no group for R2 and R3"),
        ("R1,North\nR2,north\nR3,B\n", 0, "'North' and 'north'"),
    ] {
        solve(text, rule).ends(code, message);
    }
    for (rules, code, message) in [
        ("--same-group-left 1", 2, "--groups-left FILE:COLUMN"),
        (
            "--groups-left groups --group-b-right 1",
            2,
            "--groups-right FILE:COLUMN",
        ),
        (
            "--groups-left groups --groups-left groups:2",
            2,
            "one grouping",
        ),
        (
            "--groups-left groups --from-group-left East=1",
            2,
            "the file has North and South",
        ),
        (
            "--groups-left groups --from-group-left North=2 --same-group-left 1",
            2,
            "raise --same-group-left",
        ),
        (
            "--groups-left groups --group-b-left 1 --group-min-left 2",
            2,
            "raise --group-b-left",
        ),
        ("--groups-left groups", 0, "no rule uses"),
    ] {
        solve(GROUPS, rules).ends(code, message);
    }
    let limits = "--groups-left groups --group-b-left limits";
    solve("R1,North\nR2,North\nR3,East\n", limits).ends(2, "'South' is not a group");
    solve("R1,North\nR2,North\nR3,North\n", limits).ends(0, "no left vertex is in South");
}
