//! `bmatch report --export`. `scripts/test-export` goes on to compile an export with LaTeX.

use std::fs;
use std::path::Path;

use super::{CONFIG, bmatch, swept};

fn export(folder: &Path, flags: &[&str]) -> (i32, String) {
    bmatch(
        folder,
        &[&["report", "reports/one", "--export", "out"], flags].concat(),
    )
}

fn read(path: &Path) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned()
}

/// The width and the height in points.
fn page_size(pdf: &Path) -> Vec<f64> {
    let text = read(pdf);
    let (_, rest) = text.split_once("/MediaBox [0 0 ").unwrap();
    let numbers = rest.split_once(']').unwrap().0.split(' ');
    numbers.map(|number| number.parse().unwrap()).collect()
}

#[test]
fn every_figure_comes_as_pdf_at_the_width_asked_and_as_csv() {
    let folder = swept(&[("one", CONFIG)]);
    let (code, printed) = export(folder.path(), &["--width", "3.5in", "--all-figures"]);
    assert_eq!(code, 0, "{printed}");
    let (report, out) = (folder.path().join("reports/one"), folder.path().join("out"));
    let paths = fs::read_dir(&report).unwrap().map(|it| it.unwrap().path());
    let images = Vec::from_iter(paths.filter(|it| it.extension().is_some_and(|end| end == "svg")));
    assert!(images.len() > 5);
    for image in images {
        let file = out.join(image.file_name().unwrap());
        assert_eq!(page_size(&file.with_extension("pdf"))[0], 252.0);
        assert!(read(&file.with_extension("pdf")).contains("/FontFile2"));
        assert!(read(&file.with_extension("csv")).lines().count() > 1);
    }

    let column = |file: &Path, name: &str| {
        let mut rows = csv::Reader::from_path(file).unwrap();
        let at = rows
            .headers()
            .unwrap()
            .iter()
            .position(|it| it == name)
            .unwrap();
        let mut values = Vec::from_iter(
            rows.records()
                .map(|row| row.unwrap()[at].parse::<f64>().unwrap()),
        );
        values.sort_by(f64::total_cmp);
        values
    };
    let drawn = ["low", "y", "high"].map(|name| column(&out.join("runtime.csv"), name)[0]);
    let times = column(&report.join("results.csv"), "seconds");
    assert_eq!([times[0], times[2]], [drawn[0], drawn[2]]);
    assert!((times.iter().product::<f64>().cbrt() / drawn[1] - 1.0).abs() < 1e-12);
    assert!(
        read(&out.join("verdicts.tex"))
            .contains("\\toprule\nClaim & Verdict & Evidence \\\\\n\\midrule\nHalf & supported & ")
    );
}

#[test]
fn what_is_too_tall_for_a_page_comes_in_parts_and_outdated_parts_go() {
    let sizes = format!("edges = {:?}", Vec::from_iter(200..260));
    let many = CONFIG
        .replace("edges = 200", &sizes)
        .replace("[1, 2, 3]", "1");
    let folder = swept(&[("one", &many)]);
    let out = folder.path().join("out");
    assert_eq!(export(folder.path(), &[]).0, 0);
    for file in ["claim-1a.pdf", "claim-1a-part2.pdf"] {
        assert!(page_size(&out.join(file))[1] <= 520.0);
    }
    let tables = ["results.tex", "results-part2.tex"].map(|file| read(&out.join(file)));
    assert_eq!(tables.concat().matches("greedy").count(), 60);

    fs::copy(out.join("claim-1a.pdf"), out.join("kept.pdf")).unwrap();
    fs::write(folder.path().join("one.toml"), CONFIG).unwrap();
    assert_eq!(bmatch(folder.path(), &["sweep", "one.toml"]).0, 0);
    assert_eq!(export(folder.path(), &[]).0, 0);
    assert!(out.join("kept.pdf").exists() && out.join("claim-1a.pdf").exists());
    assert!(!out.join("claim-1a-part2.pdf").exists() && !out.join("results-part2.tex").exists());
}

#[test]
fn an_authors_own_file_is_never_replaced() {
    let folder = swept(&[("one", CONFIG)]);
    let out = folder.path().join("out");
    fs::create_dir(&out).unwrap();
    fs::write(out.join("results.tex"), "\\section{Results}").unwrap();
    let (code, printed) = export(folder.path(), &[]);
    assert!(
        code == 2 && printed.contains("results.tex was not written by bmatch"),
        "{printed}"
    );
    assert_eq!(read(&out.join("results.tex")), "\\section{Results}");
    assert_eq!(fs::read_dir(out).unwrap().count(), 1);
}

#[test]
fn a_width_needs_a_unit_and_a_sensible_size() {
    let folder = swept(&[]);
    for (width, cause) in [
        ("3.3", "pt, bp, in"),
        ("3pt", "from 50mm"),
        ("NaNin", "from 50mm"),
    ] {
        let (code, printed) = export(folder.path(), &["--width", width]);
        assert!(code == 2 && printed.contains(cause), "{printed}");
    }
}

#[test]
fn users_text_is_no_formula_and_missing_characters_are_named() {
    let config = CONFIG.replace("algorithm =", "name = \"=图\", algorithm =");
    let folder = swept(&[("one", &config)]);
    let (code, printed) = export(folder.path(), &["--all-figures"]);
    assert!(
        code == 0 && printed.contains("shows their codes: 图."),
        "{printed}"
    );
    assert!(read(&folder.path().join("out/summary-time.csv")).contains(",'=图,"));
}

#[test]
fn by_default_only_the_figures_of_claims_and_plots_are_exported() {
    let folder = swept(&[("one", CONFIG)]);
    let has = |file: &str| folder.path().join("out").join(file).exists();
    for (flags, is_all) in [(&["--all-figures"][..], true), (&[], false)] {
        assert_eq!(export(folder.path(), flags).0, 0);
        assert!(has("claim-1a.pdf") && has("instances.tex") && has("instances.csv"));
        assert_eq!([has("runtime.pdf"), has("summary-time.csv")], [is_all; 2]);
    }
}

#[test]
fn a_new_style_is_exported_with_nothing_measured_again() {
    let folder = swept(&[("one", CONFIG)]);
    let results = || read(&folder.path().join("reports/one/results.csv"));
    let measured = results();
    let styled = format!("{CONFIG}\n[style.greedy]\nlabel = 'Greedy (ours)'\nmarker = 'star'");
    fs::write(folder.path().join("one.toml"), styled).unwrap();
    assert_eq!(bmatch(folder.path(), &["sweep", "one.toml"]).0, 0);
    assert_eq!(results(), measured);
    assert_eq!(export(folder.path(), &[]).0, 0);
    for file in ["instances.tex", "instances.csv", "results.tex"] {
        assert!(read(&folder.path().join("out").join(file)).contains("Greedy (ours)"));
    }
}
