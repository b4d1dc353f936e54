//! What an infeasible run names, and what it advises.

use serde_json::json;

use super::*;

fn advice(run: Run) -> String {
    run.json()["advice"].as_str().unwrap().to_owned()
}

#[test]
fn too_few_bidders_are_not_blamed_on_capacities() {
    let folder = Folder::with("R1,P1,1\nR2,P1,1\nR1,P2,1\nR2,P2,1\nR3,P2,1\n");
    folder.write("most", "R1,2\nR2,2\nR3,1\n");
    for capacity in ["2", "9", "most"] {
        let run = folder.run(&format!(
            "solve in --b-left {capacity} --b-right 3 --min-right 3 --json"
        ));
        let advice = advice(run.ends(3, "P1 needs 3, but its possible pairs can give only 2"));
        assert!(
            advice.starts_with("allow unlisted pairs with --missing WEIGHT, or lower --min-right"),
            "{advice}"
        );
    }
}

#[test]
fn more_edges_are_advised_only_where_they_reach_room() {
    let folder = Folder::with("R1,P1,1\nR1,P2,1\nR2,P2,1\nR2,P3,1\n");
    folder.write("ban", "R2,P1\n");
    let all_full = advice(folder.run("solve in --min-right 1 --forbid ban --json"));
    assert!(
        all_full.starts_with("raise --b-left, or lower"),
        "{all_full}"
    );
    folder.write("ban", "R1,P1\n");
    let banned = advice(folder.run("solve in --b-left 3 --min-right 1 --forbid ban --json"));
    assert!(
        banned.starts_with("forbid fewer pairs, allow unlisted"),
        "{banned}"
    );
}

#[test]
fn a_conflict_is_no_unlisted_pair() {
    for text in [
        "R1,P1,1\nR2,P1,no\nR2,P2,1\nR1,P2,1\nR1,P3,1\n",
        ",P1,P2,P3\nR1,1,1,1\nR2,no,1,\n",
    ] {
        let folder = Folder::with(text);
        folder.write("least", "P1,2\n");
        let run = folder.run("solve in --map no=skip --b 3 --min-right least --min-right 0 --json");
        let advice = advice(run.ends(3, "P1 needs 2"));
        assert!(advice.starts_with("lower --min-right"), "{advice}");
    }
}

#[test]
fn everyone_who_falls_short_is_named() {
    let folder = Folder::with(String::from_iter(
        (1..=20).map(|n| format!("R{n},P{n},1\n")),
    ));
    let run = folder
        .run("solve in --b 2 --min-right 2 --json")
        .ends(3, "and 15 more like these");
    let answer = run.json();
    let mut named = Vec::from_iter(
        answer["bottlenecks"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["needs"][0]["vertex"].as_str().unwrap()),
    );
    named.sort_unstable();
    named.dedup();
    assert_eq!(named.len(), 20);
}

#[test]
fn a_group_can_be_the_bottleneck() {
    let folder = Folder::with("S1,A,1\nS1,B,1\nS2,A,1\nS2,B,1\n");
    folder.write("groups", "A,T\nB,T\n");
    let solve = |rule: &str| {
        folder.run(&format!(
            "solve in --b 2 --groups-right groups --json {rule}"
        ))
    };
    let run = solve("--min-left 1 --group-b-right 1")
        .ends(3, "S1 and S2 need 2 in all, but the group T can take 1");
    let capacity = json!([{"side": "right", "vertex": null, "group": "T", "units": 1}]);
    assert_eq!(run.json()["bottlenecks"][0]["capacities"], capacity);
    assert!(advice(run).starts_with("raise --group-b-right, or lower --min-left"));
    let run = solve("--min-left 2 --same-group-right 1")
        .ends(3, "--same-group-right allows 1 for S1 (from T)");
    assert!(advice(run).starts_with("raise --same-group-right, or lower"));
}

#[test]
fn a_short_supply_is_not_blamed_on_unlimited_pairs() {
    let run = Folder::with("N,A,1\n")
        .run("solve in --b-pair any --b-left 5 --b-right 7 --min-right 7 --json");
    let advice = advice(run.ends(3, "N can take 5"));
    assert!(advice.starts_with("raise --b-left, or lower"), "{advice}");
}
