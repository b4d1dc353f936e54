//! Claims that one solver beats the best of its rivals, graph by graph.

use super::evidence::Evidence;
use super::exhibit::{Axis, Cell, Figure, Panel, Point, Series, Stroke, Table};
use super::group::{Namer, cases, in_prose, split};
use super::number::{count, first_few, short};
use super::quality::losses;
use super::race::{self, Duel, Heat};
use super::run::Run;
use super::statistics::Interval;
use crate::config::Verdict;
use crate::config::claim::{Claim, Speedup};

/// The solver and its best rival on one graph.
struct Row<'a> {
    heat: &'a Heat<'a>,
    duel: &'a Duel<'a>,
    rival: String,
}

pub(super) fn judge(
    claim: &Claim,
    test: &Speedup,
    runs: &[&Run],
    rivals: &[&Run],
    all: &[Run],
) -> Result<Evidence, String> {
    let shapes = split(runs, |run| run.shape.clone());
    let own_names = Namer::solvers(runs, None).split(runs);
    if cases(runs).len() > shapes.len() || own_names.len() > 1 {
        let names = first_few(own_names.into_iter().map(|group| group.0));
        return Err(format!("`where` must pick one solver, and picks: {names}"));
    }
    let everyone = match claim.at_loss.0.is_empty() {
        true => Vec::from_iter(all),
        false => [runs, rivals].concat(),
    };
    let (graphs, solvers) = (Namer::graphs(runs, None), Namer::solvers(&everyone, None));
    let (mut heats, mut met) = (Vec::new(), Vec::new());
    for (shape, ours) in &shapes {
        let is_rival = |run: &&Run| run.shape == *shape && run.case != ours[0].case;
        let rivals = Vec::from_iter(rivals.iter().copied().filter(is_rival));
        met.extend(cases(&rivals).iter().map(|case| case[0]));
        heats.push(Heat::new(claim, graphs.name(ours[0]), ours, &rivals, all)?);
    }
    let rows = heats.iter().filter_map(|heat| {
        let duel = heat.duels.first()?;
        let names = solvers.split(&duel.rival).into_iter().map(|it| it.0);
        let rival = Vec::from_iter(names).join(" or ");
        Some(Row { heat, duel, rival })
    });
    let mut rows = Vec::from_iter(rows);
    rows.sort_by(|a, b| b.duel.rank().total_cmp(&a.duel.rank()));
    let mut evidence = weigh(claim, test, &solvers.name(runs[0]), &rows);
    if let Some(least) = test.each_at_least {
        race::count_misses(&heats, least, &mut evidence);
    }
    race::account(claim, &heats, |run| solvers.name(run), &mut evidence);
    let met = solvers.split(&met).into_iter();
    let met = Vec::from_iter(met.map(|(name, runs)| format!("{name} on {}", runs.len())));
    let graphs = count(heats.len(), "graph");
    let remark = format!("The rivals met, of {graphs}: {}.", met.join("; "));
    evidence.remarks.extend((!met.is_empty()).then_some(remark));
    Ok(evidence)
}

/// What the advantage is called.
pub(super) fn gain(claim: &Claim) -> &'static str {
    match claim.measure.text() {
        "seconds" | "wall_seconds" => "speed-up",
        _ => "advantage",
    }
}

/// Such as `above 1 in the geometric mean over the graphs`.
pub(super) fn demands(test: &Speedup) -> String {
    let demand = |least: Option<f64>, place: &str| match least? {
        1.0 => Some(format!("above 1 {place}")),
        least => Some(format!("of at least {least} {place}")),
    };
    let demands = [
        demand(test.mean_at_least, "in the mean"),
        demand(test.each_at_least, "on every graph"),
    ];
    Vec::from_iter(demands.into_iter().flatten()).join(" and ")
}

/// `rows` runs from the best graph to the worst.
fn weigh(claim: &Claim, test: &Speedup, solver: &str, rows: &[Row]) -> Evidence {
    let Some(worst) = rows.last() else {
        return Evidence::undecided("No graph has a result from both sides.");
    };
    let duels = Vec::from_iter(rows.iter().map(|row| row.duel));
    let mean = race::advantage(&duels);
    let on_each = |least| rows.iter().map(move |row| row.heat.at_least(least));
    let verdicts = test.each_at_least.into_iter().flat_map(on_each);
    let verdicts = verdicts.chain(test.mean_at_least.map(|it| race::at_least(&duels, it)));
    let (least, graph) = (worst.duel.advantage().factor(), &worst.heat.name);
    let mut evidence = Evidence::new(
        verdicts.max().unwrap_or(Verdict::Inconclusive),
        format!(
            "Geometric mean over {}: {}. Worst: {least} on {graph}, against {}.",
            count(rows.len(), "graph"),
            mean.factor(),
            worst.rival,
        ),
        format!(
            "The {} is the factor by which this solver's {} is better than the best rival's on the \
             same graph. Its whole 95% interval shows one {}. Means are geometric.",
            gain(claim),
            claim.label,
            demands(test),
        ),
    );
    let gain = gain(claim);
    evidence.decider = format!("Mean {gain} {}; worst {least}, on {graph}.", mean.factor());
    evidence.table = Some(table(claim, solver, rows));
    evidence
        .figures
        .push(figure(claim, test, solver, rows, mean));
    evidence
}

fn table(claim: &Claim, solver: &str, rows: &[Row]) -> Table {
    let ratio = format!("The {} (95% interval)", gain(claim));
    let header = [
        "Graph",
        solver,
        "Loses",
        "Best rival",
        "Its result",
        "It loses",
        &ratio,
    ];
    let mut table = Table::new("Graph by graph", &header);
    table
        .rows
        .extend(rows.iter().map(|Row { heat, duel, rival }| {
            let [ours, theirs] = duel
                .figures()
                .map(|it| Cell::measured(Some(it), &claim.measure));
            vec![
                heat.name.as_str().into(),
                ours,
                Cell::Text(losses(&heat.ours)),
                rival.as_str().into(),
                theirs,
                Cell::Text(losses(&duel.rival)),
                Cell::factor(duel.advantage()),
            ]
        }));
    table
}

fn figure(claim: &Claim, test: &Speedup, solver: &str, duels: &[Row], mean: Interval) -> Figure {
    let mut rows: Vec<String> = duels.iter().map(|row| row.heat.name.clone()).collect();
    rows.push("geometric mean".to_owned());
    let last = duels.len();
    let guide = |what: &str, rows: std::ops::Range<usize>, least: f64| {
        let points = rows.map(|row| Point::exact(row as f64, least));
        Series::new(&format!("{what}: {}×", short(least)), Stroke::Guide, points)
    };
    let point = |(row, advantage): (usize, Interval)| {
        let has_place = advantage.value.is_normal();
        has_place.then(|| Point::estimated(row as f64, advantage, 1.0))
    };
    let each = duels.iter().map(|row| row.duel.advantage()).enumerate();
    let each = Vec::from_iter(each.filter_map(point));
    let mut caption = "Further right is better. Bars are 95% intervals.".to_owned();
    if each.len() < duels.len() {
        caption += " A row is empty where one side's measure is 0.";
    }
    let mut series = vec![
        Series::new("one graph", Stroke::Markers, each).of(&duels[0].heat.ours),
        Series::new("all graphs", Stroke::Markers, point((last, mean))),
    ];
    series.retain(|series| !series.points.is_empty());
    if test.each_at_least.is_none() && test.mean_at_least == Some(1.0) {
        series.push(guide("a tie", 0..last + 1, 1.0));
    } else {
        series.push(match test.each_at_least {
            Some(least) => guide("claimed for each", 0..last, least),
            None => guide("a tie", 0..last, 1.0),
        });
        let mean = test.mean_at_least;
        series.extend(mean.map(|least| guide("claimed mean", last..last + 1, least)));
    }
    let rival = match duels.iter().all(|duel| duel.rival == duels[0].rival) {
        true => in_prose(&duels[0].rival),
        false => "the best rival".to_owned(),
    };
    let solver = in_prose(solver);
    let label = match gain(claim) {
        "speed-up" => format!("speed-up of {solver} over {rival} (×)"),
        _ => format!("advantage of {solver} over {rival} in {} (×)", claim.label),
    };
    let mut y = Axis::new(&label, Some(true));
    y.include.push(1.0);
    Figure {
        title: claim.title.clone(),
        caption,
        y,
        rows,
        panels: vec![Panel::untitled(series)],
        ..Figure::default()
    }
}
