//! Composes the page of verdicts over a folder of reports.

use super::document::{Block, Image};
use super::page::{Report, Trial};
use crate::analysis::Verdict;
use crate::analysis::exhibit::{Cell, Table};
use crate::analysis::number::count;

/// A report with the name of its folder.
pub(super) struct Entry {
    pub(super) folder: String,
    pub(super) report: Report,
}

impl Entry {
    /// A target within the report's folder, as seen from the page of verdicts.
    fn target(&self, within: &str) -> String {
        if within.starts_with("https://") {
            return within.to_owned();
        }
        let folder = self
            .folder
            .replace('%', "%25")
            .replace('#', "%23")
            .replace('?', "%3F");
        match within.strip_prefix("../") {
            Some(beside) => beside.to_owned(),
            None => format!("{}/{within}", folder.replace(':', "%3A")),
        }
    }

    fn image(&self, image: &Image) -> Block {
        Block::Image(Image {
            file: self.target(&image.file),
            ..image.clone()
        })
    }

    fn anchor(&self, trial: &Trial) -> String {
        format!(
            "{}-{}",
            self.folder
                .replace(|c: char| !c.is_ascii_alphanumeric(), "-"),
            trial.anchor
        )
    }

    fn trial(&self, trial: &Trial) -> Vec<Block> {
        let Trial { claim, anchor, .. } = trial;
        let text = claim.finding.clone().unwrap_or_else(|| claim.title.clone());
        let mut blocks = vec![Block::Heading {
            level: 3,
            text,
            id: Some(self.anchor(trial)),
        }];
        if claim.finding.is_some() {
            blocks.push(Block::Paragraph(format!(
                "The claim on trial: {}.",
                claim.title
            )));
        }
        blocks.extend(trial.statement());
        blocks.extend(trial.images.first().map(|image| self.image(image)));
        let mut links = vec![(
            "All the evidence".to_owned(),
            self.target(&format!("README.md#{anchor}")),
        )];
        links.extend(
            claim
                .link
                .iter()
                .map(|link| ("The reasoning".to_owned(), self.target(link))),
        );
        blocks.push(Block::Links(links));
        blocks
    }

    fn section(&self) -> Vec<Block> {
        let report = &self.report;
        let mut blocks = [vec![Block::heading(2, &report.title)], report.preamble()].concat();
        let files = [
            ("Full report", "README.md"),
            ("as HTML", "report.html"),
            ("data", "results.csv"),
        ];
        blocks.push(Block::Links(
            files
                .map(|(text, file)| (text.to_owned(), self.target(file)))
                .into(),
        ));
        let lead = report.overview.first().filter(|_| report.trials.is_empty());
        blocks.extend(
            report
                .plots
                .iter()
                .chain(lead)
                .map(|image| self.image(image)),
        );
        let others = report
            .trials
            .iter()
            .filter(|trial| trial.claim.finding.is_none());
        blocks.extend(others.flat_map(|trial| self.trial(trial)));
        blocks
    }
}

pub(super) fn blocks(entries: &[Entry]) -> Vec<Block> {
    let trials = entries
        .iter()
        .flat_map(|entry| entry.report.trials.iter().map(move |trial| (entry, trial)));
    let trials: Vec<(&Entry, &Trial)> = trials.collect();
    let tally = [
        Verdict::Supported,
        Verdict::NotSupported,
        Verdict::Inconclusive,
    ]
    .map(|verdict| {
        let matching = trials
            .iter()
            .filter(|(_, trial)| trial.evidence.verdict == verdict);
        format!("{} {verdict}", matching.count())
    });
    let mut blocks = vec![
        Block::heading(1, "Verdicts"),
        Block::Paragraph(format!(
            "{} in {}: {}. Each verdict is computed from the records in its report's folder; \
             ranges in brackets are 95% intervals. The drift from a model is the exponent that \
             remains once the measure is divided by it: 0 if the model is right.",
            count(trials.len(), "claim"),
            count(entries.len(), "report"),
            tally.join(", ")
        )),
    ];

    let mut table = Table::new("", &["Report", "Claim", "Verdict"]);
    table.rows.extend(trials.iter().map(|(entry, trial)| {
        vec![
            Cell::Link {
                text: entry.folder.clone(),
                target: entry.target("README.md"),
            },
            Cell::Link {
                text: trial.claim.title.clone(),
                target: format!("#{}", entry.anchor(trial)),
            },
            Cell::Verdict(trial.evidence.verdict),
        ]
    }));
    blocks.extend((!trials.is_empty()).then_some(Block::Table(table)));

    let findings = trials
        .iter()
        .filter(|(_, trial)| trial.claim.finding.is_some());
    let findings: Vec<Block> = findings
        .flat_map(|(entry, trial)| entry.trial(trial))
        .collect();
    if !findings.is_empty() {
        blocks.push(Block::heading(2, "Findings"));
        blocks.extend(findings);
    }
    blocks.extend(entries.iter().flat_map(Entry::section));
    blocks
}
