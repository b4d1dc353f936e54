//! Text for a terminal: aligned tables, and the brief with which a sweep ends.

use super::contents::{Report, Trial};
use crate::analysis::group::split;
use crate::analysis::number::{count, duration, percent, short};
use crate::analysis::run::Run;
use crate::analysis::standings::{Standing, standings};

/// The brief lists this many solvers, and counts the rest.
const MOST_SOLVERS: usize = 20;

/// Lines with the cells in columns, of which those at the `numeric` positions are flush right.
pub(super) fn aligned<const N: usize>(
    header: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
    numeric: &[usize],
) -> Vec<String> {
    let rows: Vec<[String; N]> = [header.map(str::to_owned)]
        .into_iter()
        .chain(rows)
        .collect();
    let widths: [usize; N] = std::array::from_fn(|at| {
        rows.iter()
            .map(|row| row[at].chars().count())
            .max()
            .unwrap_or(0)
    });
    let cell = |(at, text): (usize, &String)| match numeric.contains(&at) {
        true => format!("{text:>0$}", widths[at]),
        false => format!("{text:0$}", widths[at]),
    };
    rows.iter()
        .map(|row| Vec::from_iter(row.iter().enumerate().map(cell)).join("  "))
        .collect()
}

/// Ends each line, and keeps users' text from steering the terminal.
pub(super) fn printable(lines: &[String]) -> String {
    let printable = |line: &String| line.trim_end().replace(char::is_control, " ") + "\n";
    lines.iter().map(printable).collect()
}

/// Who was fastest and at what loss, then each verdict with its deciding figure.
pub(super) fn brief(runs: &[Run], report: &Report) -> String {
    let standings = standings(runs);
    let row = |it: &Standing| {
        [
            it.name.clone(),
            format!("{} of {}", it.wins, it.finished),
            it.lag.map(|lag| short(lag) + "×").unwrap_or_default(),
            duration(it.seconds),
            it.worst_loss.map(percent).unwrap_or_default(),
            match it.broken {
                0 => String::new(),
                broken => format!("broke its promise on {broken}"),
            },
        ]
    };
    let mut lines = Vec::new();
    if !standings.is_empty() {
        let header = [
            "solver",
            "fastest on",
            "time / fastest",
            "mean time",
            "worst loss",
            "",
        ];
        lines = aligned(
            header,
            standings.iter().take(MOST_SOLVERS).map(row),
            &[1, 2, 3, 4],
        );
        let rest = standings.len().saturating_sub(MOST_SOLVERS);
        lines.extend((rest > 0).then(|| format!("and {}", count(rest, "slower solver"))));
        lines.push(String::new());
    }
    printable(&lines) + &verdicts(report.trials.iter().map(|trial| ("", trial)), true)
}

/// Each verdict, with the folder of its report unless that is empty, and `with_figures` the figure
/// that decided it and its scope. Sections have their headings if there are several.
pub(super) fn verdicts<'a>(
    trials: impl Iterator<Item = (&'a str, &'a Trial)>,
    with_figures: bool,
) -> String {
    let sections = split(&Vec::from_iter(trials), |(_, trial)| trial.section());
    let mut lines = Vec::new();
    for (name, trials) in &sections {
        lines.extend((sections.len() > 1).then(|| format!("{name}:")));
        for (folder, trial) in trials {
            let (ruling, title) = (trial.ruling, &trial.claim.title);
            let folder = if folder.is_empty() {
                String::new()
            } else {
                format!("{folder}: ")
            };
            let (word, remark) = ruling.words();
            let remark = remark.map(|it| format!(" ({it})")).unwrap_or_default();
            lines.push(format!("{word:13}  {folder}{title}{remark}"));
            if with_figures {
                let grounds = [&trial.evidence.decider, &trial.evidence.scope];
                lines.extend(grounds.map(|text| format!("{:13}  {text}", "")));
            }
        }
        lines.extend((sections.len() > 1).then(String::new));
    }
    printable(&lines)
}
