//! The headline on quality: the loss beside the promise.

use super::{Headline, Lines, first_of};
use crate::analysis::exhibit::{Axis, BOUND_STANDS_IN, Figure, Panel, Point, Series, Stroke};
use crate::analysis::group::{Namer, in_prose, typical};
use crate::analysis::number::{count, percent};
use crate::analysis::run::Run;
use crate::config::formula::Formula;

const TITLE: &str = "Loss beside the promise";
const PROMISE: &str = "promised loss";

fn greatest(runs: &[&Run], column: &str) -> Option<f64> {
    let values = runs.iter().filter_map(|run| run.number(column));
    values.reduce(f64::max)
}

/// Along `x`, or with no `x` solver by solver. If nothing is lost or may be, there is no figure.
pub(crate) fn loss(runs: &[&Run], x: Option<&Formula>) -> Option<Headline> {
    let has_loss = |run: &&Run| run.is_finished() && run.number("loss").is_some();
    let runs: Vec<&Run> = runs.iter().copied().filter(has_loss).collect();
    let mut sentence = sentence(&runs)?;
    let mut figure = x.map_or_else(|| by_solver(&runs), |x| along(&runs, x));
    if runs.iter().any(|run| run.text("optimum_source") == "bound") {
        sentence += BOUND_STANDS_IN;
        figure.caption += BOUND_STANDS_IN;
    }
    let has_data = figure.values().any(|value| value > 0.0);
    Some(Headline {
        sentence,
        figure: has_data.then_some(figure),
    })
}

fn sentence(runs: &[&Run]) -> Option<String> {
    if greatest(runs, "loss")? == 0.0 {
        return Some("Every answer is optimal.".to_owned());
    }
    let (solvers, graphs) = (Namer::solvers(runs, None), Namer::graphs(runs, None));
    let broken: Vec<&Run> = runs
        .iter()
        .copied()
        .filter(|it| it.broke_promise())
        .collect();
    let used = |&run: &&'_ Run| Some(run.number("loss")? / run.number("promise")?);
    let suspects = if broken.is_empty() { runs } else { &broken };
    let shares = suspects.iter().filter_map(|run| Some((used(run)?, run)));
    let worst = shares
        .filter(|(share, _)| *share > 0.0)
        .max_by(|a, b| a.0.total_cmp(&b.0));
    let median = percent(typical(runs, &Formula::fixed("loss"))?);
    let Some((share, run)) = worst else {
        let most = percent(greatest(runs, "loss")?);
        return Some(format!(
            "The median run loses {median} of the optimum, and the worst {most}."
        ));
    };
    let outcome = match broken.len() {
        0 if share <= 1.0 => "Every run keeps its promise. The closest".to_owned(),
        0 => "No run is known to break its promise. The closest".to_owned(),
        broken => format!(
            "The promise is broken in {broken} of {}. The worst",
            count(runs.len(), "run")
        ),
    };
    Some(format!(
        "{outcome} is {} on {}, which loses {} of the optimum where {} is allowed. The median run \
         loses {median}.",
        in_prose(&solvers.name(run)),
        in_prose(&graphs.name(run)),
        percent(run.number("loss")?),
        percent(run.number("promise")?),
    ))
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

fn along(runs: &[&Run], x: &Formula) -> Figure {
    let lines = Lines::new(runs, x);
    let mut places: Vec<f64> = lines.runs.iter().filter_map(|run| run.value(x)).collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    let (mut series, mut guides) = (Vec::new(), Vec::<Series>::new());
    for (name, runs) in lines.namer.split(&lines.runs) {
        // Such as greedy against ε: the same at every x.
        let is_level = runs.iter().all(|run| run.value(x).is_none());
        // A line that also visited the values of x which its worst graph lacks would zigzag.
        let by_loss = |a: &&[&Run], b: &&[&Run]| {
            let [a, b] = [a, b].map(|runs| greatest(runs, "loss").unwrap_or(0.0));
            a.total_cmp(&b)
        };
        let graphs = Namer::graphs(&runs, Some(x)).split(&runs);
        let graphs = graphs.iter().map(|(_, runs)| runs.as_slice());
        let has_x = |runs: &&[&Run]| runs.iter().any(|run| run.value(x).is_some());
        let worst = graphs.filter(has_x).max_by(by_loss).unwrap_or_default();
        let is_visited =
            |place: &&f64| is_level || worst.iter().any(|it| it.value(x) == Some(**place));
        let course = |column: &str| {
            let at = |&place: &f64| {
                let here = runs
                    .iter()
                    .filter(|it| is_level || it.value(x) == Some(place));
                let most = greatest(&Vec::from_iter(here.copied()), column)?;
                Some(Point::exact(place, most))
            };
            places
                .iter()
                .filter(is_visited)
                .filter_map(at)
                .collect::<Vec<_>>()
        };
        series.push(Series::new(&name, Stroke::Joined, course("loss")));
        let mut guide = Series::new(PROMISE, Stroke::Guide, course("promise"));
        if let Some(y) = guide.level() {
            guide.points = places.iter().map(|&x| Point::exact(x, y)).collect();
        }
        let is_known = |known: &Series| guide.points.iter().all(|it| known.points.contains(it));
        if guide.points.iter().any(|point| point.y > 0.0) && !guides.iter().any(is_known) {
            guides.push(guide.named_if_level("ε"));
        }
    }
    let caption = "Each marker is the worst loss on any graph and seed.".to_owned() + &lines.remark;
    let mut figure = figure(caption, [guides, series].concat());
    figure.x = Axis::new(&x.axis_label(), None);
    figure
}

fn by_solver(runs: &[&Run]) -> Figure {
    let mut solvers = Namer::solvers(runs, None).split(runs);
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
    let solvers = first_of(solvers, &mut caption);
    let column = |name, stroke, value: &dyn Fn(&[&Run]) -> Option<f64>| {
        let rows = solvers.iter().zip(0..);
        let points = rows.filter_map(|(it, row)| Some(Point::exact(row.into(), value(&it.1)?)));
        Series::new(name, stroke, points)
    };
    let mut series = vec![
        column(PROMISE, Stroke::Guide, &|runs| {
            greatest(runs, "promise").filter(|&promise| promise > 0.0)
        }),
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
