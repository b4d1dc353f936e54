//! Reports drawn from made-up records.

use std::fs;

use tempfile::{TempDir, tempdir};

use super::*;
use crate::analysis::synthetic::{claim, record, series, sweep};
use crate::config::Document;
use crate::records::{Failure, FailureKind, Machine, Missing, Record, Setup};

const SCAN_IS_LOGARITHMIC: &str = "kind = 'growth'; x = 'beta'; at_most = 'log(beta)'";

fn two_solvers() -> Sweep {
    sweep(
        [
            series("heap", 0.05, f64::ln),
            series("scan", 0.05, |beta| beta),
        ]
        .concat(),
    )
}

fn drawn(sweep: &Sweep) -> TempDir {
    let folder = tempdir().unwrap();
    write_sweep(folder.path(), sweep, &run::table(sweep)).unwrap();
    folder
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn a_config_that_declares_nothing_gets_plots_along_what_it_sweeps() {
    let folder = drawn(&two_solvers());
    for stem in [
        "summary-time",
        "summary-loss",
        "runtime",
        "loss",
        "ratio",
        "quality",
        "profile",
    ] {
        assert!(read(&folder, MARKDOWN).contains(&format!("]({stem}.svg)")));
        assert!(read(&folder, HTML).contains(&read(&folder, &format!("{stem}.svg"))));
    }
    let loss = read(&folder, "loss.svg");
    for label in [">largest capacity β<", ">ε = 0.1<", ">heap<", ">4,096<"] {
        assert!(loss.contains(label), "{label}");
    }
    let mut results = csv::Reader::from_path(folder.path().join("results.csv")).unwrap();
    let weight = results
        .headers()
        .unwrap()
        .iter()
        .position(|name| name == "weight")
        .unwrap();
    assert_eq!(
        results
            .records()
            .filter(|row| &row.as_ref().unwrap()[weight] == "100")
            .count(),
        50
    );
}

#[test]
fn users_text_stays_text() {
    let name = "=1+1 <b>&\"|\u{1}\n[x](y)";
    let mut sweep = sweep(vec![record(name, 1, 1, name), record(name, 1, 1, "other")]);
    (sweep.title, sweep.description, sweep.config_text) = (name.into(), name.into(), String::new());
    let folder = drawn(&sweep);
    for file in [HTML, MARKDOWN, "runtime.svg"] {
        let text = read(&folder, file);
        assert!(
            !text.contains("<b>") && text.contains("=1+1 &lt;b"),
            "{file}"
        );
    }
    assert!(!read(&folder, "runtime.svg").contains('\u{1}'));
    assert!(!read(&folder, MARKDOWN).contains("[x](y)"));
    assert!(read(&folder, "results.csv").contains("\"'=1+1"));
}

#[test]
fn failures_missing_runs_and_mixed_hardware_head_the_page() {
    let mut sweep = two_solvers();
    sweep.records[0].failure = Some(Failure {
        kind: FailureKind::Timeout,
        reason: "over 3 s".into(),
    });
    let Record { graph, solver, .. } = record("lost", 1, 1, "heap");
    sweep.missing.push(Missing {
        graph,
        solver,
        reason: "not measured".into(),
    });
    let machine = |cpu: &str| Machine {
        cpu: cpu.into(),
        ..Machine::default()
    };
    sweep.setups = ["one", "two"]
        .map(|cpu| Setup {
            machine: machine(cpu),
            ..Setup::default()
        })
        .into();
    let page = read(&drawn(&sweep), MARKDOWN);
    let (head, rest) = page.split_once("\n## ").unwrap();
    for fact in [
        "1 of 51 results: timeout",
        "1 of 51 results: missing",
        "Graphs: lost",
        "Mixed hardware: one",
    ] {
        assert!(head.contains(fact), "{fact} is not in {head}");
    }
    assert!(rest.contains("| timeout | over 3 s |"));
}

#[test]
fn a_sweep_without_one_result_still_has_a_report() {
    let Record { graph, solver, .. } = record("g", 1, 1, "s");
    let mut sweep = sweep(Vec::new());
    sweep.missing.push(Missing {
        graph,
        solver,
        reason: "not measured".into(),
    });
    sweep.claims.push(claim(SCAN_IS_LOGARITHMIC).unwrap());
    assert!(read(&drawn(&sweep), HTML).contains("verdict inconclusive"));
}

#[test]
fn redrawing_removes_its_own_outdated_plots_and_nothing_else() {
    let mut sweep = two_solvers();
    sweep.claims.push(claim(SCAN_IS_LOGARITHMIC).unwrap());
    let folder = drawn(&sweep);
    let path = |name| folder.path().join(name);
    let runtime = read(&folder, "runtime.svg");
    fs::copy(path("claim-1a.svg"), path("kept.svg")).unwrap();
    fs::write(path("plot-9.svg"), "<svg/>").unwrap();
    sweep.claims.clear();
    write_sweep(folder.path(), &sweep, &run::table(&sweep)).unwrap();
    assert!(
        !path("claim-1a.svg").exists() && path("kept.svg").exists() && path("plot-9.svg").exists()
    );
    assert_eq!(read(&folder, "runtime.svg"), runtime);

    fs::write(path(MARKDOWN), "My notes").unwrap();
    assert!(matches!(
        write_sweep(folder.path(), &sweep, &[]),
        Err(ReportError::ForeignPage(_))
    ));
    assert_eq!(read(&folder, MARKDOWN), "My notes");
}

#[test]
fn the_page_of_verdicts_has_the_findings_and_links_from_its_own_folder() {
    let mut sweep = two_solvers();
    let keys = format!("{SCAN_IS_LOGARITHMIC}; finding = 'A finding'; link = '../../docs/a.md#b'");
    sweep.claims.push(claim(&keys).unwrap());
    let root = tempdir().unwrap();
    let entry = Entry {
        folder: "my beta".into(),
        page: Page::new(&sweep, &run::table(&sweep), root.path()),
    };
    let page = markdown::page(&index::blocks(&[entry], root.path(), MARKDOWN));
    for part in [
        "1 claim in 1 report: 1 not supported.",
        "## Findings",
        "### A finding",
        "](my%20beta/claim-1a.svg)",
        "](my%20beta/README.md#claim-1)",
        "](../docs/a.md#b)",
    ] {
        assert!(page.contains(part), "{part} is not in {page}");
    }
}

#[test]
fn a_crowd_of_solvers_is_told_apart_by_labelled_rows() {
    let records =
        ["a", "b"].map(|graph| (0..8).map(move |n| record(graph, 1, 1, &format!("s{n}"))));
    let runs = run::table(&sweep(records.into_iter().flatten().collect()));
    let (_, runtime) = &crate::analysis::overview::figures(&runs.iter().collect::<Vec<_>>())[0];
    assert_eq!((runtime.rows.len(), runtime.panels.len()), (8, 2));
    assert_eq!(
        (runtime.rows[7].as_str(), runtime.panels[1].title.as_str()),
        ("s7", "b")
    );
}

#[test]
fn the_answer_comes_first_and_the_evidence_is_folded() {
    let mut sweep = two_solvers();
    for keys in [
        "where = { solver = 'heap' }; section = 'Theirs'",
        "where = { solver = 'scan' }; section = 'Ours'",
        "where = { solver = 'scan' }; expect = 'not supported'",
        "where = { solver = 'heap' }; section = 'Theirs'; expect = 'supported'",
    ] {
        let keys = format!("{SCAN_IS_LOGARITHMIC}; {keys}");
        sweep.claims.push(claim(&keys).unwrap());
    }
    let page = read(&drawn(&sweep), HTML);
    let (opening, rest) = page.split_once("<h2>").unwrap();
    assert!(opening.contains(
        "Theirs: 2 supported. Ours: 1 not supported. Controls: 1 control that fails as it should."
    ));
    assert!(opening.contains("as β rises from 16 to 4,096: heap goes from"));
    assert!(!opening.contains("class=\"warnings\""));
    assert_eq!(opening.matches("<svg").count(), 2);
    let unfolded = rest
        .split("</details>")
        .map(|it| it.split("<details").next().unwrap());
    assert!(!String::from_iter(unfolded).contains("<svg"));
    let order = [
        "Theirs<",
        "claim-1",
        "claim-4",
        "Ours<",
        "verdict not-supported",
        "verdict control",
    ];
    assert!(order.map(|mark| rest.find(mark).unwrap()).is_sorted());
}

#[test]
fn a_control_that_does_not_fail_is_a_warning() {
    let mut sweep = two_solvers();
    let keys =
        format!("{SCAN_IS_LOGARITHMIC}; where = {{ solver = 'heap' }}; expect = 'not-supported'");
    sweep.claims.push(claim(&keys).unwrap());
    let page = read(&drawn(&sweep), MARKDOWN);
    assert!(page.contains(
        "> - Not the verdict expected: \"A claim\" (control: supported, but should fail)."
    ));
    assert!(page.contains("1 control that does not fail"));
    let error = claim(&format!("{SCAN_IS_LOGARITHMIC}; expect = 'fail'")).unwrap_err();
    assert!(error.message().contains("unknown verdict `fail`"));
}

#[test]
fn a_link_is_looked_for_in_the_folders_above() {
    let root = tempdir().unwrap();
    let folder = root.path().join("reports/published/beta");
    fs::create_dir_all(&folder).unwrap();
    fs::write(root.path().join("why.md"), "").unwrap();
    for (link, found) in [
        ("why.md#b", "../../../why.md#b"),
        ("../../why.md", "../../../why.md"),
        ("absent.md", "absent.md"),
        ("https://a.example/why.md", "https://a.example/why.md"),
    ] {
        assert_eq!(page::locate(link, &folder), found);
    }
}

#[test]
fn a_style_renames_and_reorders_a_solver_and_changes_no_verdict() {
    let mut sweep = two_solvers();
    for winner in ["heap", "scan"] {
        let keys = format!("kind = 'fastest'; x = 'beta'; winner = '{winner}'");
        sweep.claims.push(claim(&keys).unwrap());
    }
    // Each is shown under the other's name, which must not swap their verdicts.
    let styles = "style.scan = { label = 'heap', order = 1, color = '#123456' }\n\
                  style.heap = { label = 'Binary heap' }";
    sweep.styles = Document::parse(styles).unwrap().style;
    let report = contents::Report::new(&sweep, &run::table(&sweep));
    let verdicts = Vec::from_iter(report.trials.iter().map(|it| it.ruling.verdict));
    assert_eq!(verdicts, [Verdict::Supported, Verdict::NotSupported]);

    let folder = drawn(&sweep);
    let in_order =
        |text: &str, marks: [&str; 2]| marks.map(|it| text.find(it).unwrap()).is_sorted();
    for file in [
        "summary-time.svg",
        "runtime.svg",
        "quality.svg",
        "profile.svg",
    ] {
        let svg = read(&folder, file);
        assert!(svg.contains("#123456") && !svg.contains("scan"), "{file}");
        assert!(in_order(&svg, [">heap", ">Binary heap"]), "{file}");
    }
    let page = read(&folder, MARKDOWN);
    let (_, results) = page.split_once("## Results").unwrap();
    assert!(in_order(results, ["| heap |", "| Binary heap |"]));
    assert!(!read(&folder, "results.csv").contains("Binary"));
}
