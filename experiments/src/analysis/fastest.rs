//! Claims that one contender is never far behind the best, with who is best where.

use std::slice;

use super::evidence::Evidence;
use super::exhibit::{Cell, Table};
use super::group::{Namer, along, describe, is_same_x};
use super::number::{first_few, short};
use super::race::{self, Heat};
use super::run::{FILE, Run};
use super::statistics::Interval;
use crate::config::claim::{Claim, Fastest};
use crate::config::{Plot, Verdict};

/// The contenders at one `x` of one setting.
struct Race<'a> {
    setting: String,
    x: f64,
    /// Each contender's case, with its heat against the others.
    entries: Vec<(String, Heat<'a>)>,
}

impl Race<'_> {
    fn heat(&self, name: &str) -> Option<&Heat<'_>> {
        let entry = self.entries.iter().find(|entry| entry.0 == name);
        entry.map(|entry| &entry.1)
    }

    /// The best contender, if its lead exceeds the noise.
    fn clear_winner(&self) -> Option<&str> {
        let mut entries = self.entries.iter();
        let winner = entries.find(|(_, heat)| heat.at_least(1.0) == Verdict::Supported);
        winner.map(|(name, _)| name.as_str())
    }
}

/// How far a contender is behind its best rival, as a factor.
fn lag(heat: &Heat) -> Option<Interval> {
    let advantage = heat.duels.first()?.advantage();
    Some(Interval {
        value: advantage.value.recip(),
        low: advantage.high.recip(),
        high: advantage.low.recip(),
        ..advantage
    })
}

fn races<'a>(
    claim: &Claim,
    test: &Fastest,
    runs: &[&'a Run],
    contenders: &Namer,
    all: &[Run],
) -> Result<Vec<Race<'a>>, String> {
    let mut races = Vec::new();
    let settings = Namer::series(runs, Some(&test.x), contenders).without(contenders);
    for (setting, runs) in settings.split(runs) {
        let placed = along(&runs, &test.x);
        // Files may meet at one `x`, and each has a race of its own.
        let file = |case: &(f64, Vec<&Run>)| case.1[0].text(FILE).to_owned();
        for cases in placed.chunk_by(|a, b| is_same_x(a.0, b.0) && file(a) == file(b)) {
            let (x, mut entries) = (cases[0].0, Vec::new());
            let place = format!("{} = {}; {setting}", test.x, short(x));
            for (_, ours) in cases {
                let name = contenders.name(ours[0]);
                let others = cases.iter().flat_map(|(_, case)| case.iter().copied());
                let mut rivals = Vec::from_iter(others.filter(|it| contenders.name(it) != name));
                // Only contenders that are graphs meet across graphs.
                if rivals.iter().any(|run| run.shape == ours[0].shape) {
                    rivals.retain(|run| run.shape == ours[0].shape);
                }
                let place = place.trim_end_matches([';', ' ']).to_owned();
                entries.push((name, Heat::new(claim, place, ours, &rivals, all)?));
            }
            let setting = setting.clone();
            races.push(Race {
                setting,
                x,
                entries,
            });
        }
    }
    Ok(races)
}

pub(super) fn judge(
    claim: &Claim,
    test: &Fastest,
    runs: &[&Run],
    all: &[Run],
) -> Result<Evidence, String> {
    let contenders = Namer::by(slice::from_ref(&test.among));
    let names = Vec::from_iter(contenders.split(runs).into_iter().map(|group| group.0));
    let races = races(claim, test, runs, &contenders, all)?;
    let winner = match contenders.shown(test.winner.to_string(), runs) {
        name if names.contains(&name) => name,
        _ => describe(&test.among.0, &test.winner),
    };
    let (winner, x, most) = (&winner, &test.x, 1.0 + test.tolerance);
    let table = table(claim, test, winner, &races, &names);
    let remarks = races.chunk_by(|a, b| a.setting == b.setting);
    let remarks = Vec::from_iter(remarks.map(|races| wins(races, test)));
    let (mut heats, mut absences) = (Vec::new(), Vec::new());
    for race in races {
        if race.heat(winner).is_none() {
            absences.push(race.entries[0].1.name.clone());
        }
        let own = race.entries.into_iter().filter(|entry| entry.0 == *winner);
        heats.extend(own.map(|entry| entry.1));
    }
    let contested = heats.iter().filter(|heat| !heat.duels.is_empty());
    let verdict = contested.clone().map(|it| it.at_least(most.recip())).max();
    let worst = contested.min_by(|a, b| a.duels[0].rank().total_cmp(&b.duels[0].rank()));
    let mut evidence = match worst.and_then(|heat| Some((&heat.name, lag(heat)?, verdict?))) {
        Some((place, lag, verdict)) => Evidence::new(
            verdict,
            format!(
                "At its worst ({place}), the best rival's advantage over {winner} is {}.",
                lag.factor()
            ),
            format!(
                "At every {x} and against every rival, the 95% interval of the factor by which \
                 {winner} is behind in {} lies below {most}.",
                claim.measure
            ),
        ),
        None => Evidence::undecided(&format!(
            "{winner} meets no rival; the runs have {}.",
            names.join(", ")
        )),
    };
    race::count_misses(&heats, most.recip(), &mut evidence);
    race::account(claim, &heats, |run| contenders.name(run), &mut evidence);
    if !absences.is_empty() {
        let places = first_few(absences);
        evidence.doubt(&format!("{winner} did not race at: {places}."));
    }
    (evidence.remarks, evidence.table) = (remarks, Some(table));

    let mut plot = Plot::new(&claim.title, claim.measure.clone());
    (plot.x, plot.label) = (Some(x.clone()), Some(claim.label.clone()));
    let by = Namer::panels(&test.by, runs, Some(x));
    evidence.figures.extend(plot.figure_of(runs, &by));
    Ok(evidence)
}

/// Who is best over which stretch of `x`, in one setting.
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
        "" => format!("Best: {stretches}."),
        setting => format!("Best ({setting}): {stretches}."),
    }
}

fn table(claim: &Claim, test: &Fastest, winner: &str, races: &[Race], names: &[String]) -> Table {
    let title = format!("The best at each {}", test.x);
    let mut table = Table::new(&title, &["Setting", &test.x.to_string()]);
    table.header.extend(names.iter().cloned());
    let lag_header = format!("Advantage of the best rival over {winner}");
    table.header.extend(["Best".to_owned(), lag_header]);
    for race in races {
        let measured = |name: &String| {
            let figure = race
                .heat(name)
                .and_then(|it| Some(it.duels.first()?.figures()[0]));
            Cell::measured(figure, &claim.measure)
        };
        let mut row = vec![
            race.setting.as_str().into(),
            Cell::number(Some(race.x), short),
        ];
        row.extend(names.iter().map(measured));
        row.push(
            race.clear_winner()
                .unwrap_or("none beyond the noise")
                .into(),
        );
        let lag = race.heat(winner).and_then(lag);
        row.push(lag.map_or_else(|| "".into(), Cell::factor));
        table.rows.push(row);
    }
    table
}
