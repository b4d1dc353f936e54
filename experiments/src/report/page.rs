//! Composes the page of one sweep: the answer on the first screen, a line for each verdict with
//! its evidence folded beneath, then the other figures, the results and the provenance.

use std::path::Path;

use super::contents::{Exhibit, MOST_LEADS, Report, Trial};
use super::document::{Block, Image};
use super::draw::{self, Palette, Sheet};
use super::results::{REPEATS, RESULTS};
use super::tables;
use crate::analysis::run::Run;
use crate::analysis::tally;
use crate::records::Sweep;

/// The width of a figure in pixels, when it stands alone and when two or three stand abreast.
const WIDTHS: [f64; MOST_LEADS] = [860.0, 590.0, 390.0];
/// How many folders above the report's a claim's link is looked for.
const MOST_LEVELS: usize = 4;

pub(super) struct Page {
    pub(super) title: String,
    pub(super) report: Report,
    pub(super) images: Vec<Image>,
    pub(super) blocks: Vec<Block>,
}

/// A claim's link as seen from `folder`. If nothing is there, the folders above are tried, so that
/// one config serves reports at several depths.
pub(super) fn locate(link: &str, folder: &Path) -> String {
    let path = link.split('#').next().unwrap_or_default();
    let ways_up = (0..=MOST_LEVELS).map(|levels| "../".repeat(levels));
    let mut leading = ways_up.filter(|up| folder.join(up).join(path).exists());
    leading.next().unwrap_or_default() + link
}

impl Page {
    pub(super) fn new(sweep: &Sweep, all: &[Run], folder: &Path) -> Self {
        let report = Report::new(sweep, all);
        let palette = Palette::new(all);
        let abreast = WIDTHS[report.leads.len().max(1) - 1];
        let leads = report.leads.iter().map(|exhibit| (exhibit, abreast));
        let image = |(Exhibit { stem, figure }, width): (&Exhibit, f64)| Image {
            file: format!("{stem}.svg"),
            title: figure.title.clone(),
            caption: figure.caption.clone(),
            svg: draw::svg(&draw::lay_out(figure, Sheet::screen(width), &palette)),
        };
        let images = leads
            .chain(report.exhibits().map(|exhibit| (exhibit, WIDTHS[0])))
            .map(image)
            .collect();
        let mut page = Self {
            title: sweep.title.clone(),
            report,
            images,
            blocks: Vec::new(),
        };
        page.blocks = [
            page.opening(sweep),
            page.verdicts(folder),
            page.figures(),
            closing(sweep, &Vec::from_iter(all)),
        ]
        .concat();
        page
    }

    pub(super) fn image(&self, exhibit: &Exhibit) -> Image {
        let file = format!("{}.svg", exhibit.stem);
        let image = self.images.iter().find(|image| image.file == file);
        image.expect("every exhibit is drawn").clone()
    }

    fn opening(&self, sweep: &Sweep) -> Vec<Block> {
        let report = &self.report;
        let mut blocks = vec![Block::heading(1, &self.title)];
        let paragraphs = sweep.description.split("\n\n").map(str::trim);
        let paragraphs = paragraphs.filter(|text| !text.is_empty());
        blocks.extend(paragraphs.map(|text| Block::Paragraph(text.to_owned())));
        if !report.problems.is_empty() {
            blocks.push(Block::Warnings(report.problems.clone()));
        }
        let tallies = report
            .sections()
            .into_iter()
            .map(|(name, trials)| format!("{name}: {}.", tally(trials.iter().map(|it| it.ruling))));
        let tallies = Vec::from_iter(tallies).join(" ");
        let sentences = [tallies].into_iter().chain(report.headlines.clone());
        let sentences = Vec::from_iter(sentences.filter(|text| !text.is_empty()));
        blocks.extend((!sentences.is_empty()).then_some(Block::List(sentences)));
        let leads = Vec::from_iter(report.leads.iter().map(|it| self.image(it)));
        blocks.extend((!leads.is_empty()).then_some(Block::Gallery(leads)));
        blocks
    }

    fn verdicts(&self, folder: &Path) -> Vec<Block> {
        let mut blocks = Vec::new();
        for (name, trials) in self.report.sections() {
            blocks.push(Block::heading(2, &name));
            blocks.extend(trials.into_iter().map(|trial| self.trial(trial, folder)));
        }
        blocks
    }

    fn trial(&self, trial: &Trial, folder: &Path) -> Block {
        let Trial {
            claim, evidence, ..
        } = trial;
        let mut body = Vec::from_iter(claim.note.clone().map(Block::Paragraph));
        let images = trial.exhibits.iter().map(|it| Block::Image(self.image(it)));
        body.extend(images.clone().take(1));
        if evidence.summary != evidence.decider {
            body.push(Block::Paragraph(evidence.summary.clone()));
        }
        if !evidence.remarks.is_empty() {
            body.push(Block::List(evidence.remarks.clone()));
        }
        if !evidence.rule.is_empty() {
            body.push(Block::Paragraph(format!("The test: {}", evidence.rule)));
        }
        let link = claim.link.as_ref().map(|link| locate(link, folder));
        body.extend(link.map(|link| Block::Links(vec![("The reasoning".to_owned(), link)])));
        body.extend(evidence.table.clone().map(Block::table));
        body.extend(images.skip(1));
        Block::Trial {
            id: trial.anchor.clone(),
            ruling: trial.ruling,
            title: claim.title.clone(),
            gist: evidence.gist(),
            body,
        }
    }

    /// A standard figure whose data is elsewhere on the page has only its file.
    fn figures(&self) -> Vec<Block> {
        let report = &self.report;
        let is_first = |exhibit: &&Exhibit| {
            let mut same = report
                .exhibits()
                .filter(|it| it.figure.panels == exhibit.figure.panels);
            same.next().is_some_and(|first| first.stem == exhibit.stem)
        };
        let shown = report
            .plots
            .iter()
            .chain(report.overview.iter().filter(is_first));
        let fold = |exhibit: &Exhibit| {
            let image = self.image(exhibit);
            Block::Folded(image.title.clone(), vec![Block::Image(image)])
        };
        let mut blocks = Vec::from_iter(shown.map(fold));
        if !blocks.is_empty() {
            blocks.insert(0, Block::heading(2, "More figures"));
        }
        blocks
    }
}

fn closing(sweep: &Sweep, runs: &[&Run]) -> Vec<Block> {
    let mut blocks = Vec::new();
    let failures = tables::failures(runs);
    if !failures.rows.is_empty() {
        blocks.extend([
            Block::heading(2, "Failed and missing runs"),
            Block::table(failures),
        ]);
    }
    blocks.extend([
        Block::heading(2, "Results"),
        Block::table(tables::results(runs)),
    ]);
    blocks.extend(tables::counters(runs).map(Block::table));
    let link = |(what, file): (&str, &str)| (format!("Every {what}, in {file}"), file.to_owned());
    blocks.extend([
        Block::Links([("run", RESULTS), ("repeat", REPEATS)].map(link).into()),
        Block::heading(2, "Provenance"),
        Block::Table(tables::provenance(sweep, runs)),
    ]);
    match tables::notes(sweep) {
        notes if notes.is_empty() => {}
        notes if notes.len() <= 5 => blocks.push(Block::List(notes)),
        notes => blocks.push(Block::Folded(
            format!("{} notes", notes.len()),
            vec![Block::List(notes)],
        )),
    }
    let config = Block::Toml(sweep.config_text.clone());
    blocks.push(Block::Folded(
        format!("The config, {}.toml", sweep.name),
        vec![config],
    ));
    blocks
}
