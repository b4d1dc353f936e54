//! The table of instances by solvers: each time beside the quality of its answers.

use bmatch_io::{Exact, spreadsheet_safe};

use super::tabular::Bold;
use crate::analysis::exhibit::{Cell, Table};
use crate::analysis::group::{Namer, split};
use crate::analysis::number::{duration, percent};
use crate::analysis::run::Run;
use crate::analysis::sample;
use crate::config::formula::Formula;
use crate::records::ROUNDING;

pub(super) const STEM: &str = "instances";
/// How the CSV file starts. A column of each of [`FIELDS`] follows for each solver.
pub(super) const HEADER: &str = "instance,seeds,loss_against,";
const FIELDS: [&str; 4] = ["status", "seconds", "loss", "best"];
const TITLE: &str = "Mean time and, in brackets, worst loss over the seeds. Bold marks the least \
    of each, among the solvers whose answers all provably kept a promise. A loss after ≤ is \
    measured from a bound, a failure on some seeds says on how many, and a dash stands for a solver \
    that was not given the instance";

/// One solver on one instance.
struct Entry {
    /// What went wrong, if anything did.
    faults: Vec<String>,
    /// The mean time and the worst loss, if every seed has an answer.
    figures: [Option<f64>; 2],
    /// Whether it promises something, and is known to have kept that on every seed.
    has_kept_promise: bool,
    /// For the time and for the loss.
    is_best: [bool; 2],
}

impl Entry {
    fn new(runs: &[&Run], seeds: usize) -> Self {
        let failed = Vec::from_iter(runs.iter().copied().filter(|run| !run.is_ok()));
        let fault = |(status, runs): (String, Vec<&Run>)| match runs.len() {
            all if all == seeds => status,
            some => format!("{status} ({some}/{seeds})"),
        };
        let faults = split(&failed, |run| run.text("status").to_owned());
        let mut faults = Vec::from_iter(faults.into_iter().map(fault));
        if runs.len() < seeds {
            faults.push(format!("not run ({}/{seeds})", seeds - runs.len()));
        }
        let is_whole = runs.len() >= seeds && runs.iter().all(|run| run.is_finished());
        let losses: Option<Vec<f64>> = runs.iter().map(|run| run.number("loss")).collect();
        let figures = [
            sample::figure(runs, &Formula::fixed("seconds")),
            losses.and_then(|losses| losses.into_iter().reduce(f64::max)),
        ];
        let is_kept = |run: &&Run| {
            let both = run.number("loss").zip(run.number("promise"));
            both.is_some_and(|(loss, promise)| loss <= promise + ROUNDING)
        };
        Self {
            has_kept_promise: faults.is_empty() && runs.iter().all(is_kept),
            faults,
            figures: figures.map(|figure| figure.filter(|_| is_whole)),
            is_best: [false; 2],
        }
    }

    /// Without a fault, the time is the first word and the loss the second.
    fn text(&self, lacks_optimum: bool) -> String {
        let [seconds, loss] = self.figures;
        let sign = if lacks_optimum && loss != Some(0.0) {
            "≤"
        } else {
            ""
        };
        let loss = loss.map_or_else(|| "?".to_owned(), |loss| format!("{sign}{}", percent(loss)));
        let faults = self.faults.join(", ");
        match seconds.map(duration) {
            Some(time) if faults.is_empty() => format!("{time} ({loss})"),
            Some(time) => format!("{faults} ({time}) ({loss})"),
            None => faults,
        }
    }

    fn fields(&self) -> [String; FIELDS.len()] {
        let status = if self.faults.is_empty() {
            "ok".to_owned()
        } else {
            self.faults.join(", ")
        };
        let number = |figure: Option<f64>| figure.map(|it| Exact(it).to_string());
        let [seconds, loss] = self.figures.map(|it| number(it).unwrap_or_default());
        let best = match self.is_best {
            [true, true] => "both",
            [true, false] => "seconds",
            [false, true] => "loss",
            [false, false] => "",
        };
        [status, seconds, loss, best.to_owned()]
    }
}

struct Row {
    name: String,
    seeds: usize,
    lacks_optimum: bool,
    /// For each solver, unless it was not given the instance.
    entries: Vec<Option<Entry>>,
}

impl Row {
    /// A solver with no rival is not the best of anything.
    fn mark_best(&mut self) {
        let mut entries = Vec::from_iter(self.entries.iter_mut().flatten());
        if entries.len() < 2 {
            return;
        }
        entries.retain(|entry| entry.has_kept_promise);
        for at in 0..2 {
            let least = entries
                .iter()
                .filter_map(|it| it.figures[at])
                .reduce(f64::min);
            for entry in &mut entries {
                entry.is_best[at] = least.is_some() && entry.figures[at] == least;
            }
        }
    }
}

pub(super) struct Instances {
    solvers: Vec<String>,
    rows: Vec<Row>,
}

impl Instances {
    pub(super) fn new(runs: &[&Run]) -> Self {
        let namer = Namer::solvers(runs, None);
        let solvers = Vec::from_iter(namer.split(runs).into_iter().map(|it| it.0));
        let row = |(name, runs): (String, Vec<&Run>)| {
            let seeds = split(&runs, |run| run.graph_id.clone()).len();
            let given = namer.split(&runs);
            let entry = |solver: &String| {
                let (_, runs) = given.iter().find(|it| it.0 == *solver)?;
                Some(Entry::new(runs, seeds))
            };
            let mut row = Row {
                name,
                seeds,
                lacks_optimum: runs.iter().any(|run| run.lacks_optimum()),
                entries: solvers.iter().map(entry).collect(),
            };
            row.mark_best();
            row
        };
        let rows = Namer::graphs(runs, None)
            .split(runs)
            .into_iter()
            .map(row)
            .collect();
        Self { solvers, rows }
    }

    pub(super) fn table(&self) -> (Table, Bold) {
        let (mut table, mut bold) = (Table::new(TITLE, &["Instance"]), Bold::new());
        table.header.extend(self.solvers.iter().cloned());
        for (at, row) in self.rows.iter().enumerate() {
            let mut cells = vec![Cell::Text(row.name.clone())];
            for entry in &row.entries {
                let words =
                    (0..2).filter(|&word| entry.as_ref().is_some_and(|it| it.is_best[word]));
                bold.extend(words.map(|word| (at, cells.len(), word)));
                let seconds = entry.as_ref().and_then(|it| it.figures[0]);
                let text = entry
                    .as_ref()
                    .map_or_else(|| "–".to_owned(), |it| it.text(row.lacks_optimum));
                cells.push(Cell::Number(seconds.unwrap_or(f64::NAN), text));
            }
            table.rows.push(cells);
        }
        (table, bold)
    }

    pub(super) fn csv(&self) -> Vec<u8> {
        let text = |text: &str| spreadsheet_safe(text).into_owned();
        let mut header = Vec::from_iter(HEADER.split_terminator(',').map(str::to_owned));
        for solver in &self.solvers {
            header.extend(FIELDS.map(|field| text(&format!("{solver}: {field}"))));
        }
        let record = |row: &Row| {
            let against = if row.lacks_optimum {
                "bound"
            } else {
                "optimum"
            };
            let fields =
                |entry: &Option<Entry>| entry.as_ref().map(Entry::fields).unwrap_or_default();
            let start = [text(&row.name), row.seeds.to_string(), against.to_owned()];
            Vec::from_iter(start.into_iter().chain(row.entries.iter().flat_map(fields)))
        };
        let mut out = csv::Writer::from_writer(Vec::new());
        for record in [header].into_iter().chain(self.rows.iter().map(record)) {
            out.write_record(record)
                .expect("writing to memory cannot fail");
        }
        out.into_inner().expect("writing to memory cannot fail")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::run;
    use crate::analysis::synthetic::{record, repeats, sweep};
    use crate::records::{Failure, FailureKind};
    use crate::report::export::tabular::tabulars;

    #[test]
    fn only_a_kept_promise_can_be_best_and_a_failure_is_named() {
        let mut records = Vec::new();
        for (solver, seconds, weight) in [
            ("exact", 4.0, 100.0),
            ("near", 2.0, 95.0),
            ("liar", 1.0, 50.0),
            ("mute", 0.5, 100.0),
            ("flaky", 0.25, 100.0),
        ] {
            for seed in [1, 2] {
                let mut record = record("g", 1, seed, solver);
                record.repeats = repeats([seconds]);
                record.answer.as_mut().unwrap().weight = weight;
                record.missed_promise = solver == "liar";
                record.solver.promise = (solver != "mute").then_some(0.1);
                record.failure = ((solver, seed) == ("flaky", 2))
                    .then(|| Failure::new(FailureKind::Timeout, "over 3 s"));
                records.push(record);
            }
        }
        records.push(record("h", 1, 1, "near"));
        let runs = run::table(&sweep(records));
        let instances = Instances::new(&Vec::from_iter(&runs));
        let (table, bold) = instances.table();
        let source = &tabulars(&table, &bold, 1000.0, &mut Default::default())[0].source;
        for row in [
            "g & 4~s \\textbf{(0\\%)} & \\textbf{2~s} (5\\%) & broken~promise (1~s) (50\\%) & \
             500~ms (0\\%) & timeout (1/2) \\\\",
            "h & – & 1~s (0\\%) & – & – & – \\\\",
        ] {
            assert!(source.contains(row), "{row} is not in {source}");
        }
        let csv = String::from_utf8(instances.csv()).unwrap();
        assert!(csv.starts_with(&format!("{HEADER}exact: status,exact: seconds,")));
        for part in [
            "\ng,2,optimum,ok,4,0,loss,ok,2,0.05",
            ",seconds,broken promise,1,0.5,,ok,0.5,0,,timeout (1/2),,,\nh,1,optimum,,,,,ok,1,0,,",
        ] {
            assert!(csv.contains(part), "{part} is not in {csv}");
        }
    }
}
