//! What the report of one sweep holds, whether it is then written as a page or exported.

use super::tables;
use crate::analysis::exhibit::{Cell, Figure, Table};
use crate::analysis::group::split;
use crate::analysis::headline::{self, Headline};
use crate::analysis::number::first_few;
use crate::analysis::run::Run;
use crate::analysis::{self, Evidence, Ruling, overview};
use crate::config::Claim;
use crate::config::formula::Formula;
use crate::records::Sweep;

/// So many figures fit side by side on the first screen.
pub(super) const MOST_LEADS: usize = 3;

/// A figure with the stem of its file.
#[derive(Clone)]
pub(super) struct Exhibit {
    pub(super) stem: String,
    pub(super) figure: Figure,
}

/// A claim with its evidence.
pub(super) struct Trial {
    pub(super) claim: Claim,
    pub(super) ruling: Ruling,
    pub(super) evidence: Evidence,
    pub(super) anchor: String,
    pub(super) exhibits: Vec<Exhibit>,
}

pub(super) struct Report {
    pub(super) trials: Vec<Trial>,
    pub(super) problems: Vec<String>,
    /// The sentences that open the page.
    pub(super) headlines: Vec<String>,
    /// The figures that open the page.
    pub(super) leads: Vec<Exhibit>,
    /// The config's own plots.
    pub(super) plots: Vec<Exhibit>,
    /// The standard figures.
    pub(super) overview: Vec<Exhibit>,
}

/// Whether a report might give a figure this stem, as it does not to a copy that someone keeps.
pub(super) fn is_figure_stem(stem: &str) -> bool {
    let is_number = |text: &str| text.parse::<usize>().is_ok();
    let claim = stem
        .strip_prefix("claim-")
        .and_then(|rest| rest.strip_suffix(char::is_alphabetic));
    let lead = stem.strip_prefix("summary-");
    let numbered = claim.or(lead).or(stem.strip_prefix("plot-"));
    numbered.is_some_and(is_number)
        || matches!(lead, Some("time" | "loss"))
        || overview::STEMS.contains(&stem)
}

impl Trial {
    fn new(claim: &Claim, number: usize, all: &[Run]) -> Self {
        let (mut evidence, anchor) = (analysis::judge(claim, all), format!("claim-{number}"));
        let exhibit = |(figure, part)| Exhibit {
            stem: format!("{anchor}{part}"),
            figure,
        };
        Self {
            exhibits: evidence.figures.drain(..).zip('a'..).map(exhibit).collect(),
            claim: claim.clone(),
            ruling: evidence.ruling(claim),
            evidence,
            anchor,
        }
    }

    pub(super) fn section(&self) -> String {
        let usual = if self.ruling.is_control() {
            "Controls"
        } else {
            "Claims"
        };
        self.claim.section.as_deref().unwrap_or(usual).to_owned()
    }
}

impl Report {
    pub(super) fn new(sweep: &Sweep, all: &[Run]) -> Self {
        let runs: Vec<&Run> = all.iter().collect();
        let claims = sweep.claims.iter().zip(1..);
        let standard = |(stem, figure): (&str, Figure)| Exhibit {
            stem: stem.to_owned(),
            figure,
        };
        let mut report = Self {
            trials: claims
                .map(|(it, number)| Trial::new(it, number, all))
                .collect(),
            problems: tables::problems(sweep, &runs),
            headlines: Vec::new(),
            leads: Vec::new(),
            plots: Vec::new(),
            overview: overview::figures(&runs).into_iter().map(standard).collect(),
        };
        let mut chosen = Vec::new();
        for (claim, trial) in sweep.claims.iter().zip(&report.trials) {
            let ruling = trial.ruling;
            if ruling.is_surprise() {
                let problem = format!("Not the verdict expected: \"{}\" ({ruling}).", claim.title);
                report.problems.push(problem);
            }
            if trial.evidence.is_refusal {
                let (title, cause) = (&claim.title, &trial.evidence.summary);
                report.problems.push(format!("\"{title}\": {cause}"));
            }
            if claim.lead {
                let sentence = format!("{} — {ruling}. {}", claim.title, trial.evidence.gist());
                report.headlines.push(sentence);
                let first = trial.exhibits.first();
                chosen.extend(first.map(|it| (&claim.measure, it.figure.clone())));
            }
        }
        for (plot, number) in sweep.plots.iter().zip(1..) {
            let Some(figure) = plot.figure(all) else {
                let problem = format!("No run has values for the plot \"{}\".", plot.title);
                report.problems.push(problem);
                continue;
            };
            chosen.extend(plot.lead.then(|| (&plot.measure, figure.clone())));
            let stem = format!("plot-{number}");
            report.plots.push(Exhibit { stem, figure });
        }
        report.open_with(chosen, &runs);
        report
    }

    /// The config's own leading figures, then time and loss unless one of those shows them.
    fn open_with(&mut self, chosen: Vec<(&Formula, Figure)>, runs: &[&Run]) {
        let x = overview::swept(runs);
        let standard = [
            ("time", &["seconds"][..], headline::time(runs, x.as_ref())),
            ("loss", &["loss", "ratio"], headline::loss(runs, x.as_ref())),
        ];
        let mut figures = Vec::new();
        for (name, columns, headline) in standard {
            let Some(Headline { sentence, figure }) = headline else {
                continue;
            };
            let shows_it = |measure: &Formula| columns.iter().any(|column| measure.reads(column));
            let mut claims = self.trials.iter().map(|trial| &trial.claim);
            if !claims.any(|claim| claim.lead && shows_it(&claim.measure)) {
                self.headlines.push(sentence);
            }
            if !chosen.iter().any(|(measure, _)| shows_it(measure)) {
                figures.extend(figure.map(|figure| (name.to_owned(), figure)));
            }
        }
        let room = (MOST_LEADS - figures.len()).min(chosen.len());
        let (chosen, rest) = chosen.split_at(room);
        if !rest.is_empty() {
            let rest = first_few(rest.iter().map(|(_, figure)| figure.title.clone()));
            let problem =
                format!("Only {MOST_LEADS} figures open a report. Shown further down: {rest}.");
            self.problems.push(problem);
        }
        let chosen = chosen.iter().cloned().zip(1..);
        let chosen = chosen.map(|((_, figure), number): (_, usize)| (number.to_string(), figure));
        self.leads
            .extend(chosen.chain(figures).map(|(name, figure)| Exhibit {
                stem: format!("summary-{name}"),
                figure,
            }));
    }

    pub(super) fn sections(&self) -> Vec<(String, Vec<&Trial>)> {
        split(&Vec::from_iter(&self.trials), Trial::section)
    }

    /// A row for each claim.
    pub(super) fn verdicts(&self) -> Table {
        let sections = self.sections();
        let mut table = Table::new("The verdicts", &["Claim", "Verdict", "Evidence"]);
        table
            .header
            .extend((sections.len() > 1).then(|| "Section".to_owned()));
        for (section, trials) in &sections {
            table.rows.extend(trials.iter().map(|trial| {
                let row = [
                    trial.claim.title.as_str().into(),
                    Cell::Verdict(trial.ruling),
                    Cell::Text(trial.evidence.gist()),
                    section.as_str().into(),
                ];
                row[..table.header.len()].to_vec()
            }));
        }
        table
    }

    /// Every figure but the leading ones.
    pub(super) fn exhibits(&self) -> impl Iterator<Item = &Exhibit> {
        let of_claims = self.trials.iter().flat_map(|trial| &trial.exhibits);
        of_claims.chain(&self.plots).chain(&self.overview)
    }
}
