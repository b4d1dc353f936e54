//! Graphs with quantities, groups, kept pairs, even loads and a lottery.

use crate::lab::{GREEDY, Lab, PATH_GRAPH, has};

const EXACT: &str = "\n[[solver]]\nalgorithm = 'scaled'\n";
const UNIFORM: &str = "
[run]
repeats = 1
warmup = 0

[[graph]]
family = 'uniform'
left = 20
degree = 6
";

fn number(lab: &Lab, column: &str) -> f64 {
    lab.column(column)[0].parse().unwrap()
}

/// The path has a-x at 3, a-y at 2 and b-x at 2, and its plain optimum is 4.
#[test]
fn each_rule_of_a_file_reaches_the_solver_and_the_checker() {
    for (rules, weight) in [
        ("b = 5\nb_pair = 'any'", 20.0),
        ("b = 5\nb_pair = 'lanes.csv'\nb_pair_default = 2", 17.0),
        ("groups_left = 'teams.csv'\ngroup_b_left = 1", 3.0),
        ("b = 2\ngroups_left = 'teams.csv'\nsame_group_left = 1", 5.0),
        (
            "b = 2\ngroups_right = 'random:1'\nsame_group_right = 1",
            5.0,
        ),
        (
            "b = 2\nminimize = true\ngroups_left = 'teams.csv'\nfrom_group_left = 'red, east=1'",
            4.0,
        ),
        ("keep = 'earlier.csv'", 3.0),
        ("b_left = 2\neven = 'left'\nlottery = 7", 4.0),
    ] {
        let lab = Lab::new(&[PATH_GRAPH, rules, EXACT, GREEDY]);
        lab.write("lanes.csv", "left,right,most\na,x,3\n");
        lab.write("teams.csv", "who,team\na,\"red, east\"\nb,\"red, east\"\n");
        lab.write("earlier.csv", "left,right,weight\na,x,3\n");
        lab.sweep(&[], 0);
        assert_eq!(lab.column("status"), ["ok", "unsupported"], "{rules}");
        assert_eq!(number(&lab, "weight"), weight, "{rules}");
        assert_eq!(number(&lab, "bound"), weight, "{rules}");
    }
}

#[test]
fn an_edited_file_of_groups_is_measured_again() {
    let lab = Lab::new(&[
        PATH_GRAPH,
        "groups_left = 'teams.csv'\ngroup_b_left = 1",
        EXACT,
    ]);
    for (team, weight) in [("red", 3.0), ("blue", 4.0)] {
        lab.write("teams.csv", format!("who,team\na,red\nb,{team}\n"));
        lab.sweep(&[], 0);
        assert_eq!(number(&lab, "weight"), weight);
    }
}

#[test]
fn a_generated_graph_takes_each_rule() {
    let swept = |rules: &str| {
        let lab = Lab::new(&[UNIFORM, rules, EXACT]);
        lab.sweep(&[], 0);
        assert_eq!(lab.column("status"), ["ok"], "{rules}");
        ["weight", "matched", "capacity_left"].map(|column| number(&lab, column))
    };
    let [weight, pairs, capacity] = swept("");
    let [many, _, room] = swept("b = 1e6\nb_pair = 'any'");
    assert_eq!((many, room), (1e6 * weight, 1e6 * capacity));
    assert_eq!(
        swept("groups_right = 'random:3'\ngroup_b_right = 2")[1],
        6.0
    );
    assert_eq!(
        swept("b = 9\ngroups_left = 'random:1'\nsame_group_left = 1")[1],
        20.0
    );
    let [_, kept, left] = swept("keep = 'dropped:2'");
    assert_eq!((kept, left), (pairs - 2.0, capacity - 2.0));
    swept(
        "b = 'share:0.5'\nb_pair = 'random:9'\ngroups_left = 'random:2'\nfrom_group_left = '1=0'\n\
         group_min_left = 3\nkeep = 'dropped:1'\neven = 'right'\nlottery = 1",
    );
}

#[test]
fn a_bad_rule_is_refused_with_its_key() {
    for (graph, rules, words) in [
        (UNIFORM, "same_group_left = 1", "needs `groups_left`"),
        (UNIFORM, "groups_left = 'teams.csv'", "\"random:N\""),
        (UNIFORM, "groups_left = 'random:0'", "from 1 to"),
        (
            UNIFORM,
            "groups_left = 'random:2'\nfrom_group_left = '3=1'",
            "GROUP=N",
        ),
        (UNIFORM, "keep = 'earlier.csv'", "\"dropped:N\""),
        (UNIFORM, "keep = 'dropped:21'", "cannot drop out"),
        (UNIFORM, "b_pair = 'lanes.csv'", "a whole number"),
        (UNIFORM, "b_pair = 'any'\nb = 'share:0.5'", "no limit"),
        (PATH_GRAPH, "even = true", "`even`"),
        (PATH_GRAPH, "b_pair_default = 2", "needs a file in `b_pair`"),
    ] {
        has(&Lab::new(&[graph, rules, EXACT]).sweep(&[], 2), words);
    }
}

#[cfg(unix)]
mod outside {
    use super::*;

    const RULES: &str = "b = 5\nb_pair = 4\ngroups_left = 'teams.csv'\ngroup_b_left = 6";

    fn answering(rules: &str, settings: &str, answer: &str, code: i32) -> (Lab, String) {
        let lab = Lab::new(&[]);
        lab.write("teams.csv", "who,team\na,red\nb,red\n");
        let script = format!("cp \"$1\" seen; printf 'seconds 1\\n{answer}' >\"$2\"");
        lab.configure(&[PATH_GRAPH, rules, &lab.script("mine", &script), settings]);
        let said = lab.sweep(&[], code);
        (lab, said)
    }

    #[test]
    fn a_program_of_protocol_2_gets_the_documented_problem_and_is_checked() {
        let answer = r"0 0 4\n0 1\n1 0 1\ndual left group 0 2\n";
        let (lab, _) = answering(RULES, "protocol = 2\nepsilon = 0", answer, 0);
        assert_eq!(
            lab.read("seen"),
            "bmatch-problem 2\n2 2 3 maximize\n1 0\n0 5 0\n0 4 0\n0 5 -1\n0 4 -1\n0 6 0 -1\n\
             0 0 3 4\n0 1 2 4\n1 0 2 4\n"
        );
        assert_eq!(
            (number(&lab, "weight"), number(&lab, "bound")),
            (16.0, 16.0)
        );
        for wrong in ["0 0 5", r"0 1 4\n1 0 4"] {
            has(
                &answering(RULES, "protocol = 2", wrong, 1).1,
                "wrong answer",
            );
        }
        let (lab, _) = answering("", "protocol = 2", "0 0", 0);
        assert!(lab.read("seen").starts_with("bmatch-problem 1\n"));
    }

    #[test]
    fn no_program_is_started_on_rules_that_it_is_not_told() {
        for (rules, settings) in [
            (RULES, ""),
            ("lottery = 1", "protocol = 2"),
            ("even = 'left'", "protocol = 2"),
            ("keep = 'dropped:1'", "protocol = 2"),
        ] {
            let (lab, _) = answering(rules, settings, "", 0);
            assert_eq!(lab.column("status"), ["unsupported"]);
            assert!(!lab.path("seen").exists());
        }
    }
}
