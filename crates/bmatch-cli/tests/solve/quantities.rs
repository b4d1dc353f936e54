//! Pairs that are used several times.

use super::*;

/// Each depot is best for one shop, and South sends the rest of Ash's demand: 30 + 100 + 2 × 40.
const TABLE: &str = ",Ash,Elm,Supply\nNorth,1,9,30\nSouth,10,2,60\nDemand,40,40,\n";
const LOADS: &str = "in --minimize --b-left in:Supply --b-right in:Demand --min-right in:Demand";

#[test]
fn a_transport_table_is_shipped_and_its_amounts_are_checked() {
    let folder = Folder::with(TABLE);
    let solve = format!("solve {LOADS} --b-pair any -o plan --certificate proof --json");
    let answer = folder.run(&solve).ends(0, "").json();
    assert_eq!(
        (&answer["weight"], &answer["units"]),
        (&210.0.into(), &80.into())
    );
    let plan = folder.read("plan");
    assert_eq!(
        plan,
        "left,right,weight,amount\nNorth,Ash,1,30\nSouth,Ash,10,10\nSouth,Elm,2,40\n"
    );
    let verify = |rest: &str| folder.run(&format!("verify {LOADS} --matching plan {rest}"));
    verify("--b-pair any --certificate proof").ends(0, "");
    verify("--b-pair 35").ends(1, "amount of 40, above its capacity of 35");
    verify("").ends(1, "above its capacity of 1");
    folder.write(
        "plan",
        "left,right,amount\nNorth,Ash,29\nNorth,Elm,0\nSouth,Ash,11\nSouth,Elm,40\n",
    );
    assert_eq!(verify("--b-pair any --json").json()["weight"], 219.0);
    verify("--b-pair any --certificate proof").ends(1, "stage 'weight'");
    folder.write(
        "plan",
        "Plan\n\namount,right,left\n30,Ash,North\n10,Ash,South\n40,Elm,South\n80,,Total\n",
    );
    verify("--b-pair any --certificate proof").ends(0, "");
    folder.write(
        "plan",
        "n,to,from,cost\n30,Ash,North,1\n10,Ash,South,10\n40,Elm,South,2\n",
    );
    verify("--b-pair any --certificate proof --matching-columns from,to,cost,n").ends(0, "");
}

#[test]
fn a_table_may_be_long_and_have_a_title_and_a_total_in_its_corner() {
    let depots = String::from_iter((1..=150).map(|depot| format!("D{depot},{depot},{depot},2\n")));
    let folder = Folder::with(format!(
        "Freight by lane\n\n,Ash,Elm,Supply\n{depots}Demand,200,100,300\n"
    ));
    let run = folder.run(&format!("solve {LOADS} --b-pair any --json"));
    assert_eq!(
        (&*run.err, &run.json()["weight"]),
        ("", &(150.0 * 151.0).into())
    );
}

#[test]
fn a_long_column_of_loads_among_numbered_labels_is_no_row() {
    let folder = Folder::with(String::from_iter(
        (0..150).map(|depot| format!("{depot},A,1\n")),
    ));
    let rows = String::from_iter((0..150).map(|depot| format!("{depot},2\n")));
    folder.write("loads", format!(",stock\n{rows}"));
    let solve = "solve in --b-pair any --b-right any --json --b-left 0 --b-left loads";
    assert_eq!(folder.run(&format!("{solve}:stock")).json()["units"], 300);
    folder
        .run(&format!("{solve}:supply"))
        .ends(2, "headed 'supply'");
}

#[test]
fn quantities_without_the_flag_are_told_to_give_it() {
    let folder = Folder::with(TABLE);
    let run = folder
        .run(&format!("solve {LOADS}"))
        .ends(3, "--b-pair any");
    assert!(!run.err.contains("--most-pairs"), "{}", run.err);
    let poor = "solve in --minimize --most-pairs --b-left in:Supply --b-right in:Demand";
    folder.run(poor).ends(0, "--b-pair any");
    assert_eq!(folder.run(&format!("{poor} --b-pair 1")).err, "");
    assert_eq!(Folder::with(SCORES).run("solve in --b 9").err, "");
}

#[test]
fn capacities_of_pairs_come_from_a_column_or_a_table() {
    let folder = Folder::with("depot,shop,cost,most\nN,A,3,4\nN,B,2,\nS,A,1,0\n");
    let weight =
        |rest: &str| folder.run(&format!("solve in --b 10 --json {rest}")).json()["weight"].clone();
    assert_eq!(weight("--b-pair in:most"), 14.0);
    assert_eq!(weight("--b-pair in:most --b-pair any"), 24.0);
    folder
        .run("solve in --b-pair in:most")
        .ends(0, "can be used once");
    folder.write("turned", "most,to,from\n2,A,N\n,,\n");
    assert_eq!(weight("--columns 1,2,3 --b-pair turned:most"), 9.0);
    folder.write("table", ",A,B\nN,2,any\nS,1,\n");
    assert_eq!(weight("--columns 1,2,3 --b-pair table"), 23.0);
    for (text, fault) in [
        (
            "N,A,2\nN,A,3\n",
            "line 2: the pair (N, A) has a different capacity on line 1",
        ),
        ("N,A,2.5\n", "not a whole number"),
        ("N,A,2,3\n", "FILE:COLUMN"),
        ("X,Y,2\nZ,Y,2\n", "no row names a pair"),
    ] {
        folder.write("most", text);
        folder.run("solve in --b-pair most").ends(2, fault);
    }
}

#[test]
fn a_load_beyond_32_bits_is_refused_only_if_it_matters() {
    let folder = Folder::with("a,x,2\n");
    let solve = "solve in --b-pair any --b-left 5e9 --json --b-right";
    assert_eq!(folder.run(&format!("{solve} 1e8")).json()["weight"], 2e8);
    folder.run(&format!("{solve} 6e9")).ends(2, "larger units");
}
