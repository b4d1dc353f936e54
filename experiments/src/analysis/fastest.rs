//! Claims that one contender is never far behind the best, with who is best where.

use std::slice;

use super::exhibit::{Cell, Table};
use super::group::{Namer, along, describe, is_same_x};
use super::number::short;
use super::run::{FILE, Run};
use super::statistics::{Estimate, geometric_mean};
use super::{Evidence, Verdict};
use crate::config::Plot;
use crate::config::claim::{Claim, Fastest};

/// The contenders at one `x` of one setting.
struct Race {
    setting: String,
    x: f64,
    /// Best first; two at least.
    entries: Vec<(String, Estimate)>,
}

impl Race {
    fn entry(&self, name: &str) -> Option<&Estimate> {
        self.entries
            .iter()
            .find(|entry| entry.0 == name)
            .map(|entry| &entry.1)
    }

    /// A contender's measure over that of the best of the others.
    fn lag(&self, name: &str) -> Option<Estimate> {
        let others = self
            .entries
            .iter()
            .filter(|entry| entry.0 != name)
            .map(|entry| &entry.1);
        let best = Estimate::combine(others, |all| all.iter().copied().fold(f64::MAX, f64::min));
        Some(self.entry(name)?.over(&best))
    }

    /// The best contender, if its lead exceeds the noise.
    fn clear_winner(&self) -> Option<&str> {
        let name = &self.entries[0].0;
        (self.lag(name)?.within(0.0, 1.0 - f64::EPSILON) == Verdict::Supported).then_some(name)
    }
}

fn races(claim: &Claim, test: &Fastest, runs: &[&Run], contenders: &Namer) -> Vec<Race> {
    let mut races = Vec::new();
    let settings = Namer::series(runs, Some(&test.x), contenders).without(contenders);
    for (setting, runs) in settings.split(runs) {
        let placed = along(&runs, &test.x);
        // Files may meet at one `x`, and each has a race of its own.
        let file = |case: &(f64, Vec<&Run>)| case.1[0].text(FILE).to_owned();
        for cases in placed.chunk_by(|a, b| is_same_x(a.0, b.0) && file(a) == file(b)) {
            let entry = |(_, case): &(f64, Vec<&Run>)| {
                Some((
                    contenders.name(case[0]),
                    Estimate::of(case, &claim.measure)?,
                ))
            };
            let mut entries: Vec<_> = cases.iter().filter_map(entry).collect();
            entries.sort_by(|a, b| a.1.value.total_cmp(&b.1.value));
            if entries.iter().any(|entry| entry.0 != entries[0].0) {
                races.push(Race {
                    setting: setting.clone(),
                    x: cases[0].0,
                    entries,
                });
            }
        }
    }
    races
}

pub(super) fn judge(claim: &Claim, test: &Fastest, runs: &[&Run]) -> Evidence {
    let contenders = Namer::by(slice::from_ref(&test.among));
    let names: Vec<String> = contenders
        .split(runs)
        .into_iter()
        .map(|group| group.0)
        .collect();
    let races = races(claim, test, runs, &contenders);
    let winner = match contenders.shown(test.winner.to_string(), runs) {
        name if names.contains(&name) => name,
        _ => describe(&test.among.0, &test.winner),
    };
    let (winner, x) = (&winner, &test.x);
    let lags: Vec<_> = races
        .iter()
        .filter_map(|race| Some((race, race.lag(winner)?)))
        .collect();
    let Some((worst, lag)) = lags.iter().max_by(|a, b| a.1.value.total_cmp(&b.1.value)) else {
        let names = names.join(", ");
        return Evidence::undecided(&format!("{winner} meets no rival; the runs have {names}."));
    };
    let most = 1.0 + test.tolerance;
    let verdicts = lags.iter().map(|(_, lag)| lag.within(0.0, most));
    let place = format!("{x} = {}; {}", short(worst.x), worst.setting);
    let mut evidence = Evidence::new(
        verdicts.max().unwrap_or(Verdict::Inconclusive),
        format!(
            "At its worst ({}), {winner} takes {} of the best rival. Geometric mean against the \
             fastest at each point: {}.",
            place.trim_end_matches([';', ' ']),
            lag.factor(),
            standings(&races, &names),
        ),
        format!(
            "At every {x}, the 95% interval of {} for {winner} over that for its best rival lies \
             below {most}.",
            claim.measure
        ),
    );
    evidence.decider = format!(
        "At its worst, {winner} takes {} of the best rival.",
        lag.factor()
    );
    evidence.remarks = races
        .chunk_by(|a, b| a.setting == b.setting)
        .map(|r| wins(r, test))
        .collect();
    evidence.table = Some(table(claim, test, winner, &races, &names));

    let mut plot = Plot::new(&claim.title, claim.measure.clone());
    (plot.x, plot.label) = (Some(x.clone()), Some(claim.label.clone()));
    evidence
        .figures
        .extend(plot.figure_of(runs, &Namer::panels(&test.by, runs, Some(x))));
    evidence
}

fn standings(races: &[Race], names: &[String]) -> String {
    let standing = |name: &String| {
        let lag = |race: &Race| Some(race.entry(name)?.value / race.entries[0].1.value);
        let lags: Vec<f64> = races.iter().filter_map(lag).collect();
        (!lags.is_empty()).then(|| format!("{name} {}×", short(geometric_mean(&lags))))
    };
    names
        .iter()
        .filter_map(standing)
        .collect::<Vec<_>>()
        .join(", ")
}

/// Who is fastest over which stretch of `x`, in one setting.
fn wins(races: &[Race], test: &Fastest) -> String {
    let stretch = |races: &[Race]| {
        let (first, last) = (short(races[0].x), short(races[races.len() - 1].x));
        let span = if first == last {
            first
        } else {
            format!("{first} to {last}")
        };
        let who = races[0].clear_winner().unwrap_or("no clear winner");
        format!("{who} at {} = {span}", test.x)
    };
    let stretches = races.chunk_by(|a, b| a.clear_winner() == b.clear_winner());
    let stretches = stretches.map(stretch).collect::<Vec<_>>().join("; ");
    match races[0].setting.as_str() {
        "" => format!("Fastest: {stretches}."),
        setting => format!("Fastest ({setting}): {stretches}."),
    }
}

fn table(claim: &Claim, test: &Fastest, winner: &str, races: &[Race], names: &[String]) -> Table {
    let title = format!("The fastest at each {}", test.x);
    let mut table = Table::new(&title, &["Setting", &test.x.to_string()]);
    table.header.extend(names.iter().cloned());
    table
        .header
        .extend(["Fastest".to_owned(), format!("{winner} / best rival")]);
    for race in races {
        let measured = |name: &String| race.entry(name).map(|estimate| estimate.value);
        let mut row = vec![
            race.setting.as_str().into(),
            Cell::number(Some(race.x), short),
        ];
        row.extend(
            names
                .iter()
                .map(|name| Cell::measured(measured(name), &claim.measure)),
        );
        let doubt = if race.clear_winner().is_some() {
            ""
        } else {
            " (within noise)"
        };
        row.push(Cell::Text(format!("{}{doubt}", race.entries[0].0)));
        row.push(
            race.lag(winner)
                .as_ref()
                .map_or_else(|| "".into(), Cell::factor),
        );
        table.rows.push(row);
    }
    table
}
