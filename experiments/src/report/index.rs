//! Composes the page of verdicts over a folder of reports.

use std::path::Path;

use super::contents::Trial;
use super::document::{Block, Image};
use super::page::{Page, locate};
use crate::analysis::exhibit::{Cell, Table};
use crate::analysis::group::split;
use crate::analysis::number::count;
use crate::analysis::tally;

pub(super) const TITLE: &str = "Verdicts";

/// A report's page with the name of its folder.
pub(super) struct Entry {
    pub(super) folder: String,
    pub(super) page: Page,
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

    pub(super) fn problems(&self) -> impl Iterator<Item = String> {
        let problems = self.page.report.problems.iter();
        problems.map(|text| format!("{}: {text}", self.folder))
    }

    fn link(&self, text: &str, within: &str) -> Cell {
        Cell::Link {
            text: text.to_owned(),
            target: self.target(within),
        }
    }

    fn finding(&self, trial: &Trial, root: &Path, file: &str) -> Option<Vec<Block>> {
        let Trial { claim, anchor, .. } = trial;
        let statement = format!("{}. {}", claim.title, trial.evidence.gist());
        let mut blocks = vec![
            Block::heading(3, claim.finding.as_ref()?),
            Block::Verdict(trial.ruling, statement),
        ];
        blocks.extend(claim.note.clone().map(Block::Paragraph));
        blocks.extend(trial.exhibits.first().map(|exhibit| {
            let image = self.page.image(exhibit);
            Block::Image(Image {
                file: self.target(&image.file),
                ..image
            })
        }));
        let reasoning = claim.link.as_ref();
        let reasoning = reasoning.map(|link| locate(link, &root.join(&self.folder)));
        let links = [
            ("All the evidence", Some(format!("{file}#{anchor}"))),
            ("The reasoning", reasoning),
        ];
        let link = |(text, to): (&str, Option<String>)| Some((text.to_owned(), self.target(&to?)));
        blocks.push(Block::Links(links.into_iter().filter_map(link).collect()));
        Some(blocks)
    }
}

fn reports(entries: &[Entry], file: &str) -> Table {
    let mut table = Table::new("", &["Report", "Subject", "Verdicts"]);
    table.rows.extend(entries.iter().map(|entry| {
        let rulings = entry.page.report.trials.iter().map(|trial| trial.ruling);
        vec![
            entry.link(&entry.folder, file),
            Cell::Text(entry.page.title.clone()),
            Cell::Text(tally(rulings)),
        ]
    }));
    table
}

/// The page for the folder `root`. Its links lead to the `file` in each report's folder.
pub(super) fn blocks(entries: &[Entry], root: &Path, file: &str) -> Vec<Block> {
    let mut trials: Vec<(&Entry, &Trial)> = Vec::new();
    for entry in entries {
        trials.extend(entry.page.report.trials.iter().map(|trial| (entry, trial)));
    }
    let problems = Vec::from_iter(entries.iter().flat_map(Entry::problems));
    let tally = |trials: &[(&Entry, &Trial)]| tally(trials.iter().map(|(_, it)| it.ruling));
    let sections = split(&trials, |(_, trial)| trial.section());
    let mut blocks = vec![Block::heading(1, TITLE)];
    if !trials.is_empty() {
        blocks.push(Block::Paragraph(format!(
            "{} in {}: {}. Each verdict is computed from the records in its report's folder, and \
             ranges in brackets are 95% intervals.",
            count(trials.len(), "claim"),
            count(entries.len(), "report"),
            tally(&trials),
        )));
    }
    if sections.len() > 1 {
        let line = |(name, trials): &(String, Vec<_>)| format!("{name}: {}.", tally(trials));
        blocks.push(Block::List(sections.iter().map(line).collect()));
    }
    blocks.push(Block::Table(reports(entries, file)));
    blocks.extend((!problems.is_empty()).then_some(Block::Warnings(problems)));

    for (name, trials) in sections {
        let mut table = Table::new("", &["Verdict", "Claim", "Evidence"]);
        table.rows.extend(trials.into_iter().map(|(entry, trial)| {
            vec![
                Cell::Verdict(trial.ruling),
                entry.link(&trial.claim.title, &format!("{file}#{}", trial.anchor)),
                Cell::Text(trial.evidence.gist()),
            ]
        }));
        blocks.extend([Block::heading(2, &name), Block::Table(table)]);
    }
    let findings = trials
        .iter()
        .filter_map(|(entry, it)| entry.finding(it, root, file));
    let findings: Vec<Block> = findings.flatten().collect();
    if !findings.is_empty() {
        blocks.push(Block::heading(2, "Findings"));
        blocks.extend(findings);
    }
    blocks
}
