//! A report for a paper: figures as PDF, their numbers as CSV, and tables as LaTeX.

mod data;
mod instances;
mod latex;
mod preview;
mod tabular;
mod width;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use bmatch_io::StagedFile;

use super::contents::{Exhibit, Report, is_figure_stem};
use super::draw::{self, POINTS_PER_PIXEL, Palette, Sheet};
use super::folders::{paths_in, sweeps_in};
use super::{ReportError, tables};
use crate::analysis::exhibit::Table;
use crate::analysis::number::first_few;
use crate::analysis::run::{self, Run};
use crate::records::{self, RecordsError, Sweep, stored::at};
use instances::Instances;
use preview::Float;
use tabular::Bold;
pub use width::ColumnWidth;
use width::TEX_POINT;

/// The height in points that a page has for a figure above its caption.
const TALLEST: f64 = 520.0;
const TABLE_STEMS: [&str; 5] = ["verdicts", "results", "counters", "failures", "provenance"];

/// What [`export`] wrote.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Export {
    /// The number of PDF files.
    pub figures: usize,
    /// The number of LaTeX tables.
    pub tables: usize,
    /// For each sweep, a LaTeX document that shows them all.
    pub previews: Vec<PathBuf>,
    /// What a reader must know before trusting the figures, a sentence each.
    pub problems: Vec<String>,
}

/// Which figures an export holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figures {
    /// Those of the config's claims and plots. If it has neither, all.
    #[default]
    Declared,
    /// Those, and the figures that every report has.
    All,
}

/// Writes all the figures and tables of the sweep in `folder` into `out`, for a column of this width.
///
/// If the folder holds several sweeps instead, each gets a folder in `out`. Nothing is written if
/// a file would be replaced that no export wrote.
pub fn export(folder: &Path, out: &Path, width: ColumnWidth) -> Result<Export, ReportError> {
    export_with(folder, out, width, Figures::All)
}

/// As [`export`], with a choice of figures.
pub fn export_with(
    folder: &Path,
    out: &Path,
    width: ColumnWidth,
    figures: Figures,
) -> Result<Export, ReportError> {
    let sweeps = match records::load(folder) {
        Err(RecordsError::NoSweep(_)) if folder.is_dir() => sweeps_in(folder)?,
        sweep => vec![(String::new(), sweep?)],
    };
    let bundle =
        |(name, sweep): &(String, Sweep)| Bundle::of(sweep, out.join(name), width, figures);
    let bundles: Vec<Bundle> = sweeps.iter().map(bundle).collect();
    let files = || bundles.iter().flat_map(|bundle| &bundle.files);
    if let Some((path, _)) = files().find(|(path, _)| path.exists() && !is_ours(path)) {
        return Err(ReportError::ForeignPage(path.clone()));
    }
    for (name, _) in &sweeps {
        bmatch_io::remove_abandoned(&out.join(name));
    }
    let mut staged = Vec::new();
    for (path, bytes) in files() {
        let parent = path.parent().unwrap_or(out);
        fs::create_dir_all(parent).map_err(at(parent))?;
        staged.push(StagedFile::write(path, |file| file.write_all(bytes))?);
    }
    staged.into_iter().try_for_each(StagedFile::commit)?;

    let mut export = Export::default();
    for ((name, _), bundle) in sweeps.iter().zip(bundles) {
        bundle.remove_outdated()?;
        let figures = bundle
            .floats
            .iter()
            .filter(|it| it.environment == "figure")
            .count();
        export.figures += figures;
        export.tables += bundle.floats.len() - figures;
        export.previews.push(bundle.folder.join(preview::FILE));
        export
            .problems
            .extend(bundle.problems.into_iter().map(|text| match name.as_str() {
                "" => text,
                name => format!("{name}: {text}"),
            }));
    }
    Ok(export)
}

fn is_ours(path: &Path) -> bool {
    let bytes = fs::read(path).unwrap_or_default();
    match path.extension().and_then(|end| end.to_str()) {
        Some("pdf") => draw::is_our_pdf(&bytes),
        Some("csv") => [data::HEADER, instances::HEADER]
            .iter()
            .any(|header| bytes.starts_with(header.as_bytes())),
        Some("tex") => bytes.starts_with(tabular::SIGNATURE.as_bytes()),
        _ => false,
    }
}

/// Whether an export might give a file this stem, as it does not to a copy that someone keeps.
fn is_exported_stem(stem: &str) -> bool {
    let stem = stem.split_once("-part").map_or(stem, |(whole, part)| {
        if part.parse::<usize>().is_ok() {
            whole
        } else {
            stem
        }
    });
    let claim = stem.strip_prefix("claim-");
    is_figure_stem(stem)
        || stem == instances::STEM
        || TABLE_STEMS.contains(&stem)
        || claim.is_some_and(|number| number.parse::<usize>().is_ok())
}

/// The files of one sweep.
struct Bundle {
    folder: PathBuf,
    width: ColumnWidth,
    files: Vec<(PathBuf, Vec<u8>)>,
    floats: Vec<Float>,
    problems: Vec<String>,
    /// The characters that are printed as their codes.
    missing: BTreeSet<char>,
}

impl Bundle {
    fn of(sweep: &Sweep, folder: PathBuf, width: ColumnWidth, figures: Figures) -> Self {
        let all = run::table(sweep);
        let report = Report::new(sweep, &all);
        let mut bundle = Self {
            folder,
            width,
            files: Vec::new(),
            floats: Vec::new(),
            problems: report.problems.clone(),
            missing: BTreeSet::new(),
        };
        let palette = Palette::new(&all);
        // A config's own leading figure is among the rest as well.
        let is_new = |lead: &&Exhibit| !lead.stem.ends_with(char::is_numeric);
        let exhibits =
            if figures == Figures::All || (sweep.claims.is_empty() && sweep.plots.is_empty()) {
                Vec::from_iter(report.leads.iter().filter(is_new).chain(report.exhibits()))
            } else {
                let of_claims = report.trials.iter().flat_map(|trial| &trial.exhibits);
                Vec::from_iter(of_claims.chain(&report.plots))
            };
        for exhibit in exhibits {
            bundle.add_figure(exhibit, &palette);
        }
        bundle.add_tables(sweep, &report, &Vec::from_iter(&all));

        let document = preview::document(
            &sweep.title,
            &[[sweep.description.clone()].as_slice(), &report.headlines].concat(),
            &bundle.floats,
            width.points / TEX_POINT,
            &mut bundle.missing,
        );
        bundle.add_file(preview::FILE.to_owned(), document.into_bytes());
        if !bundle.missing.is_empty() {
            bundle.problems.push(format!(
                "The figures' font or pdfLaTeX lacks some characters, and shows their codes: {}.",
                first_few(bundle.missing.iter().map(|c| c.escape_debug().to_string())),
            ));
        }
        bundle
    }

    fn add_file(&mut self, name: String, bytes: Vec<u8>) {
        self.files.push((self.folder.join(name), bytes));
    }

    /// Adds the parts of one figure or table, each with the environment that it needs.
    fn add_parts(&mut self, stem: &str, caption: &str, parts: Vec<(&'static str, Vec<u8>)>) {
        let all = parts.len();
        for ((environment, bytes), number) in parts.into_iter().zip(1..) {
            let stem = match number {
                1 => stem.to_owned(),
                _ => format!("{stem}-part{number}"),
            };
            let caption = match all {
                1 => caption.to_owned(),
                _ => format!("{caption} (Part {number} of {all}.)"),
            };
            let extension = if environment == "figure" {
                "pdf"
            } else {
                "tex"
            };
            self.add_file(format!("{stem}.{extension}"), bytes);
            self.floats.push(Float {
                stem,
                caption,
                environment,
            });
        }
    }

    fn add_figure(&mut self, Exhibit { stem, figure }: &Exhibit, palette: &Palette) {
        let sheet = Sheet::print(self.width.points);
        let pictures = draw::lay_out_in_parts(figure, sheet, TALLEST / POINTS_PER_PIXEL, palette);
        let parts = pictures.iter();
        let parts = parts.map(|picture| ("figure", draw::pdf(picture, &mut self.missing)));
        let parts = parts.collect();
        self.add_parts(
            stem,
            &format!("{}. {}", figure.title, figure.caption),
            parts,
        );
        self.add_file(format!("{stem}.csv"), data::csv(figure));
    }

    fn add_table(&mut self, stem: &str, title: &str, table: &Table, bold: &Bold) {
        let parts = tabular::tabulars(
            table,
            bold,
            self.width.points / TEX_POINT,
            &mut self.missing,
        );
        let parts = parts.into_iter().map(|part| {
            let environment = if part.is_wide { "table*" } else { "table" };
            (environment, part.source.into_bytes())
        });
        self.add_parts(stem, &format!("{title}."), parts.collect());
    }

    fn add_tables(&mut self, sweep: &Sweep, report: &Report, runs: &[&Run]) {
        let instances = Instances::new(runs);
        let (table, bold) = instances.table();
        self.add_table(instances::STEM, &table.title, &table, &bold);
        self.add_file(format!("{}.csv", instances::STEM), instances.csv());
        let standard = [
            Some(report.verdicts()),
            Some(tables::results(runs)),
            tables::counters(runs),
            Some(tables::failures(runs)),
            Some(Table {
                title: "Provenance".to_owned(),
                ..tables::provenance(sweep, runs)
            }),
        ];
        for trial in &report.trials {
            if let Some(table) = &trial.evidence.table {
                let title = format!("{}. {}", trial.claim.title, table.title);
                self.add_table(&trial.anchor, &title, table, &Bold::new());
            }
        }
        for (stem, table) in TABLE_STEMS.into_iter().zip(standard) {
            table.inspect(|table| self.add_table(stem, &table.title, table, &Bold::new()));
        }
    }

    /// An earlier export's files that this one lacks would pass for current ones.
    fn remove_outdated(&self) -> Result<(), RecordsError> {
        for path in paths_in(&self.folder)? {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let is_current = self.files.iter().any(|(current, _)| *current == path);
            if !is_current && is_exported_stem(&stem) && is_ours(&path) {
                fs::remove_file(&path).map_err(at(&path))?;
            }
        }
        Ok(())
    }
}
