//! Reports drawn from made-up records.

use std::fs;

use tempfile::{TempDir, tempdir};

use super::*;
use crate::analysis::synthetic::{claim, record, series, sweep};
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
    write_sweep(folder.path(), sweep).unwrap();
    folder
}

fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn a_config_that_declares_nothing_gets_plots_along_what_it_sweeps() {
    let folder = drawn(&two_solvers());
    for stem in ["runtime", "ratio", "loss", "quality", "profile"] {
        assert!(read(&folder, MARKDOWN).contains(&format!("]({stem}.svg)")));
        assert!(read(&folder, HTML).contains(&read(&folder, &format!("{stem}.svg"))));
    }
    let ratio = read(&folder, "ratio.svg");
    for label in [">largest capacity β<", ">1 − ε<", ">heap<", ">4,096<"] {
        assert!(ratio.contains(label), "{label}");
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
    write_sweep(folder.path(), &sweep).unwrap();
    assert!(
        !path("claim-1a.svg").exists() && path("kept.svg").exists() && path("plot-9.svg").exists()
    );
    assert_eq!(read(&folder, "runtime.svg"), runtime);

    fs::write(path(MARKDOWN), "My notes").unwrap();
    assert!(matches!(
        write_sweep(folder.path(), &sweep),
        Err(ReportError::ForeignPage(_))
    ));
    assert_eq!(read(&folder, MARKDOWN), "My notes");
}

#[test]
fn the_page_of_verdicts_leads_with_findings_and_links_from_its_own_folder() {
    let mut sweep = two_solvers();
    let keys = format!("{SCAN_IS_LOGARITHMIC}; finding = 'A finding'; link = '../../docs/a.md#b'");
    sweep.claims.push(claim(&keys).unwrap());
    let report = Report::new(&sweep, &run::table(&sweep));
    let page = markdown::page(&index::blocks(&[Entry {
        folder: "my beta".into(),
        report,
    }]));
    for part in [
        "0 supported, 1 not supported, 0 inconclusive",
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
    let (_, runtime) = &overview::figures(&runs.iter().collect::<Vec<_>>())[0];
    assert_eq!((runtime.rows.len(), runtime.panels.len()), (8, 2));
    assert_eq!(
        (runtime.rows[7].as_str(), runtime.panels[1].title.as_str()),
        ("s7", "b")
    );
}
