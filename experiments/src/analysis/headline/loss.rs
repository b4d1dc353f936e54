//! The headline on quality: the loss beside the promise.

use super::parts::{Headline, Lines, MOST_SHOWN};
use crate::analysis::bound;
use crate::analysis::exhibit::{Axis, BOUND_STANDS_IN, Figure, Panel, Point, Series, Stroke};
use crate::analysis::group::{Namer, greatest, in_prose, place, typical};
use crate::analysis::number::{count, percent};
use crate::analysis::run::Run;
use crate::config::claim::Bound;
use crate::config::formula::Formula;

const TITLE: &str = "Loss beside the promise";
const PROMISE: &str = "promised loss";

/// The loss over the promised loss, or over everything if nothing is promised.
fn share_used(run: &Run) -> f64 {
    match run.number("loss") {
        None | Some(0.0) => 0.0,
        Some(loss) => loss / run.number("promise").unwrap_or(1.0),
    }
}

/// Along `x`, or else solver by solver. If nothing is lost or may be, there is no figure.
pub(crate) fn loss(all: &[&Run], x: Option<&Formula>) -> Option<Headline> {
    let has_loss = |run: &&Run| run.is_finished() && run.number("loss").is_some();
    let runs: Vec<&Run> = all.iter().copied().filter(has_loss).collect();
    let mut sentence = sentence(&runs, all)?;
    let figure = x.and_then(|x| along(&runs, x));
    let mut figure = figure.unwrap_or_else(|| by_solver(&runs, all));
    if runs.iter().any(|run| run.lacks_optimum()) {
        sentence += BOUND_STANDS_IN;
        figure.caption += BOUND_STANDS_IN;
    }
    let has_data = figure.values().any(|value| value > 0.0);
    Some(Headline {
        sentence,
        figure: has_data.then_some(figure),
    })
}

fn sentence(runs: &[&Run], all: &[&Run]) -> Option<String> {
    let (mut sentences, mut every) = (Vec::new(), "Every");
    if let unjudged @ 1.. = all.len() - runs.len() {
        let all = count(all.len(), "result");
        sentences.push(format!(
            "No valid answer, or no optimum to judge it by, in {unjudged} of {all}."
        ));
        every = "Every other";
    }
    if greatest(runs, "loss")? == 0.0 {
        sentences.push(format!("{every} answer is optimal."));
        return Some(sentences.join(" "));
    }
    let (solvers, graphs) = (Namer::solvers(all, None), Namer::graphs(all, None));
    // The test of a `bound` claim, on the runs that lose something.
    let worst = |limit: &str, is_among: &dyn Fn(&Run) -> bool| {
        let among = runs
            .iter()
            .copied()
            .filter(|it| is_among(it) && share_used(it) > 0.0);
        let test = Bound::at_most(Formula::fixed(limit));
        let trials = bound::trials(&Formula::fixed("loss"), &test, &Vec::from_iter(among));
        let trial = trials.into_iter().next()?;
        let [solver, graph] = [&solvers, &graphs].map(|namer| in_prose(&namer.name(trial.run)));
        let words = format!(
            "{solver} on {graph}, with a loss of {}",
            percent(trial.value)
        );
        Some((trial, words))
    };
    let broken = runs.iter().filter(|run| run.broke_promise()).count();
    if let Some((trial, words)) = worst("promise", &|run| run.broke_promise() == (broken > 0)) {
        let outcome = match broken {
            0 if trial.is_beyond() => "No answer is known to break its promise. The closest".into(),
            0 => format!("{every} answer keeps its promise. The closest"),
            _ => format!(
                "The promise is broken by {broken} of {}. The worst",
                count(runs.len(), "answer")
            ),
        };
        let allowed = percent(trial.limit);
        sentences.push(format!("{outcome} is {words} where {allowed} is allowed."));
    }
    if let Some((_, words)) = worst("1", &|run| run.get("promise").is_none()) {
        sentences.push(format!("The worst answer with no promise is {words}."));
    }
    let median = percent(typical(runs, &Formula::fixed("loss"))?);
    sentences.push(format!("The median loss is {median}."));
    Some(sentences.join(" "))
}

fn figure(caption: String, series: Vec<Series>) -> Figure {
    Figure {
        title: TITLE.to_owned(),
        caption,
        y: Axis::new(&Formula::fixed("loss").axis_label(), Some(true)),
        panels: vec![Panel::untitled(series)],
        ..Figure::default()
    }
}

/// None if a broken promise could be overlooked, or a line has results with no place along `x`.
fn along(runs: &[&Run], x: &Formula) -> Option<Figure> {
    let lines = Lines::new(runs, x).filter(|_| !runs.iter().any(|run| run.broke_promise()))?;
    let mut places: Vec<f64> = lines.runs.iter().filter_map(|it| place(it, x)).collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    let (mut series, mut guides) = (Vec::new(), Vec::<Series>::new());
    for (name, runs) in lines.namer.split(&lines.runs) {
        // Such as greedy against ε: the same at every x.
        let is_level = place(runs[0], x).is_none();
        if runs.iter().any(|run| place(run, x).is_none() != is_level) {
            return None;
        }
        let course = |runs: &[&Run], column: &str| {
            let at = |&spot: &f64| {
                let here = runs
                    .iter()
                    .filter(|it| is_level || place(it, x) == Some(spot));
                Some(Point::exact(
                    spot,
                    greatest(&Vec::from_iter(here.copied()), column)?,
                ))
            };
            places.iter().filter_map(at).collect::<Vec<_>>()
        };
        // A line through the values of x that its worst graph lacks would zigzag.
        let graphs = Namer::graphs(&runs, Some(x)).split(&runs);
        let most = |runs: &[&Run]| greatest(runs, "loss").unwrap_or(0.0);
        let (_, worst) = graphs
            .iter()
            .max_by(|a, b| most(&a.1).total_cmp(&most(&b.1)))?;
        let visited = course(worst, "loss");
        let (joined, apart): (Vec<Point>, Vec<Point>) = course(&runs, "loss")
            .into_iter()
            .partition(|point| visited.iter().any(|it| it.x == point.x));
        series.push(Series::new(&name, Stroke::Joined, joined).of(&runs));
        let apart = Series::new(&name, Stroke::Markers, apart).of(&runs);
        series.extend((!apart.points.is_empty()).then_some(apart));

        let mut guide = Series::new(PROMISE, Stroke::Guide, course(&runs, "promise"));
        if let Some(y) = guide.level() {
            guide.points = places.iter().map(|&x| Point::exact(x, y)).collect();
        }
        let is_known = |known: &Series| guide.points.iter().all(|it| known.points.contains(it));
        if guide.points.iter().any(|point| point.y > 0.0) && !guides.iter().any(is_known) {
            guides.push(guide.named_if_level("ε"));
        }
    }
    let mut caption =
        "Each marker is the worst loss on any graph and seed.".to_owned() + lines.remark;
    if series.iter().any(|it| it.stroke == Stroke::Markers) {
        caption += " A line skips the values at which its worst graph was not run.";
    }
    Some(Figure {
        x: Axis::new(&x.axis_label(), None),
        ..figure(caption, [guides, series].concat())
    })
}

fn by_solver(runs: &[&Run], all: &[&Run]) -> Figure {
    let mut solvers = Namer::solvers(all, None).split(runs);
    let is_exact = |runs: &[&Run]| {
        greatest(runs, "loss") == Some(0.0) && greatest(runs, "promise") == Some(0.0)
    };
    let exact = solvers.iter().filter(|it| is_exact(&it.1)).count();
    if exact > 2 {
        let merged = solvers.extract_if(.., |it| is_exact(&it.1));
        let merged = merged.flat_map(|(_, runs)| runs).collect();
        solvers.insert(0, (count(exact, "exact solver"), merged));
    }
    let mut caption = "Over all the graphs and seeds that each solver finished.".to_owned();
    if solvers.len() > MOST_SHOWN {
        let used = |runs: &[&Run]| runs.iter().map(|it| share_used(it)).fold(0.0, f64::max);
        solvers.sort_by(|a, b| used(&b.1).total_cmp(&used(&a.1)));
        solvers.truncate(MOST_SHOWN);
        caption += &format!(" Shown: the {MOST_SHOWN} that use most of their promise.");
    }
    let column = |name, stroke, value: &dyn Fn(&[&Run]) -> Option<f64>| {
        let rows = solvers.iter().zip(0..);
        let points = rows.filter_map(|(it, row)| Some(Point::exact(row.into(), value(&it.1)?)));
        Series::new(name, stroke, points)
    };
    let mut series = vec![
        column(PROMISE, Stroke::Guide, &|runs| greatest(runs, "promise")),
        column("median", Stroke::Markers, &|runs| {
            typical(runs, &Formula::fixed("loss"))
        }),
        column("worst", Stroke::Markers, &|runs| greatest(runs, "loss")),
    ];
    series.retain(|series| !series.points.is_empty());
    Figure {
        rows: solvers.into_iter().map(|(name, _)| name).collect(),
        ..figure(caption, series)
    }
}
