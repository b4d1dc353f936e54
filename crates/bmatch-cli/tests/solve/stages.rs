//! Repairs, even loads and lotteries, and the check of their stages.

use serde_json::json;

use super::*;

#[test]
fn a_repair_keeps_what_it_can_and_lists_the_rest() {
    let folder = Folder::with("R1,P1,1\nR1,P2,9\nR2,P1,9\nR2,P2,1\n");
    folder.write("old", "left,right,weight\nR1,P1,1\nR9,P2,5\n");
    let answer = folder.run("solve in --keep old --json").ends(0, "").json();
    let pairs = json!([
        {"left": "R9", "right": "P2", "before": 1, "after": 0},
        {"left": "R2", "right": "P2", "before": 0, "after": 1},
    ]);
    assert_eq!(
        answer["changes"],
        json!({"kept": 1, "dropped": 1, "added": 1, "pairs": pairs})
    );
    assert!(
        folder
            .run("solve in --keep old")
            .out
            .contains("no longer has R9")
    );
    folder
        .run("solve in --keep old -o old")
        .ends(2, "overwrite");
    folder.write("old", "left,right,weight,amount\nR1,P1,1,5\n");
    let answer = folder
        .run("solve in --keep old --b 3 --b-pair any --json")
        .json();
    assert_eq!(
        [&answer["changes"]["kept"], &answer["changes"]["dropped"]],
        [3, 2]
    );
    folder.write("old", "R1,P1\nr2,P2\n");
    folder
        .run("solve in --keep old")
        .ends(0, "though the input has 'R2'");
    folder.write("old", "P1,R1\n");
    folder
        .run("solve in --keep old")
        .ends(2, "but is one on the right");
}

#[test]
fn the_spread_shows_what_even_loads_change() {
    let folder = Folder::with("R1,P1,9\nR1,P2,8\nR2,P1,1\nR2,P2,2\n");
    let plain = folder.run("solve in --b-left 2 --json").json();
    assert_eq!(
        plain["loads"]["left"],
        json!([{"load": 0, "vertices": 1}, {"load": 2, "vertices": 1}])
    );
    let even = folder.run("solve in --b-left 2 --even left --json").json();
    assert_eq!(even["loads"]["left"], json!([{"load": 1, "vertices": 2}]));
    assert_eq!(
        even["served_worst"]["left"],
        json!({"mean_weight": 2.0, "count": 1, "vertices": ["R2"]})
    );
}

/// Students with the same wishes, for half as many first choices.
fn wishes(order: impl Iterator<Item = u32>) -> Folder {
    let rows = String::from_iter(order.map(|student| format!("S{student},A,B\n")));
    Folder::with(format!("student,first choice,second choice\n{rows}"))
}

#[test]
fn a_lottery_goes_by_labels_and_not_by_order() {
    let draw = |folder: Folder, seed: u64| {
        let run = folder
            .run(&format!("solve in --b-right 15 --lottery {seed} -o -"))
            .ends(0, "");
        let mut pairs = Vec::from_iter(run.out.lines().map(str::to_owned));
        pairs.sort();
        pairs
    };
    assert_eq!(draw(wishes(0..30), 1), draw(wishes((0..30).rev()), 1));
    assert_ne!(draw(wishes(0..30), 1), draw(wishes(0..30), u64::MAX));
}

#[test]
fn verify_fails_on_a_changed_answer_stage_or_seed() {
    let folder = wishes(0..30);
    let options = "in --b-right 15 --even right";
    folder
        .run(&format!(
            "solve {options} --lottery 7 -o pairs --certificate proof"
        ))
        .ends(0, "");
    folder
        .run(&format!("solve {options} --lottery 8 -o other"))
        .ends(0, "");
    let proof: Value = serde_json::from_str(&folder.read("proof")).unwrap();
    let verify = |rest: &str, change: &dyn Fn(&mut Value)| {
        let mut proof = proof.clone();
        change(&mut proof);
        folder.write("changed", proof.to_string());
        folder.run(&format!(
            "verify {options} --certificate changed --json {rest}"
        ))
    };
    let (same, honest) = (|_: &mut Value| {}, "--lottery 7 --matching pairs");
    let proven = json!(["most-pairs", "even", "weight", "lottery"]);
    assert_eq!(verify(honest, &same).ends(0, "").json()["proven"], proven);
    verify("--lottery 7 --matching other", &same).ends(1, "stage 'lottery'");
    verify("--lottery 8 --matching other", &same).ends(1, "with --lottery 7, not 8");
    verify("--matching pairs", &same).ends(1, "with --lottery 7");
    verify("--lottery 8 --matching pairs", &|it| it["seed"] = 8.into()).ends(1, "stage 'lottery'");
    verify(honest, &|it| it["weight"] = 46.into()).ends(1, "states the weight 46");
    verify(honest, &|it| {
        drop(it["stages"].as_array_mut().unwrap().pop())
    })
    .ends(1, "stage 'lottery'");
    verify(honest, &|it| {
        it["stages"].as_array_mut().unwrap().swap(0, 1)
    })
    .ends(1, "these options ask for");
    verify(honest, &|it| {
        it["stages"][0]["left"] = json!({"vertices": {"X": [1]}})
    })
    .ends(1, "'X' is not a label");
    let raised = json!({"vertices": {"A": [1e3]}});
    verify(honest, &|it| it["stages"][0]["right"] = raised.clone()).ends(1, "stage 'most-pairs'");
}
