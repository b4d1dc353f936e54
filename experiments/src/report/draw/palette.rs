//! How each series looks. Its solver gives it a colour and a symbol, the same in every figure.
//! Within a figure, the series of one symbol differ in its fill and size and in their dashes, so
//! that none is told by colour alone.

use std::collections::HashMap;

use plotters::style::RGBColor;

use super::marker::{Fill, mark};
use super::picture::{Pen, Picture, Xy, pen};
use super::sheet::Sheet;
use crate::analysis::exhibit::{Figure, Series, Stroke};
use crate::analysis::group::split;
use crate::analysis::run::Run;
use crate::config::style::{Colour, Line, Style, Symbol};

/// For what is no single solver's.
const GREY: RGBColor = RGBColor(0x6e, 0x77, 0x81);

const FILLS: [Fill; 6] = [
    Fill::Whole,
    Fill::Outline,
    Fill::Half((-1.0, 0.0)),
    Fill::Half((0.0, 1.0)),
    Fill::Half((1.0, 0.0)),
    Fill::Half((0.0, -1.0)),
];
/// Once the fills run out.
const SIZES: [f64; 3] = [1.0, 1.4, 0.7];
/// Solid, dotted, dashed and two more: none like the dashes of a guide.
const DASHES: [Option<Xy>; 5] = [
    None,
    Some((2.0, 2.5)),
    Some((9.0, 2.5)),
    Some((1.5, 5.5)),
    Some((4.5, 1.5)),
];

/// Darker inks keep the lightest colours visible once they are printed in grey.
const PRINT_SHADE: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Look {
    pub(super) colour: RGBColor,
    symbol: Symbol,
    /// Counts through the fills, and then through the sizes.
    variant: usize,
    dashes: usize,
}

impl Look {
    fn grey(symbol: Symbol) -> Self {
        Self {
            colour: GREY,
            symbol,
            variant: 0,
            dashes: 0,
        }
    }

    /// The look that comes so many steps after this one, with the same colour and symbol.
    fn varied(self, steps: usize) -> Self {
        Self {
            // A filled marker is followed by an open one, and an open one by a filled one.
            variant: steps ^ self.variant,
            dashes: (self.dashes + steps) % DASHES.len(),
            ..self
        }
    }

    pub(super) fn line(self, width: f64) -> Pen {
        Pen {
            dashes: DASHES[self.dashes],
            ..pen(self.colour, width)
        }
    }

    /// A share below 1 that differs from look to look, to keep their markers apart.
    pub(super) fn stagger(self) -> f64 {
        0.2 + 0.6 * (0.382 * self.symbol as usize as f64 + 0.15 * self.variant as f64).fract()
    }

    pub(super) fn mark(self, picture: &mut Picture, at: Xy) {
        let fill = FILLS[self.variant % FILLS.len()];
        let size = SIZES[self.variant / FILLS.len() % SIZES.len()];
        mark(picture, at, self.symbol, fill, size, self.colour);
    }
}

/// The styles of a sweep's solvers, by their names.
pub(crate) struct Palette(HashMap<String, Style>);

/// One of `all` for the solver at a position, avoiding what the config chose while others remain.
fn spare<T: Copy + PartialEq>(all: &[T], chosen: &[(usize, T)], position: usize) -> T {
    let is_free = |it: &&T| chosen.iter().all(|(_, taken)| taken != *it);
    let free = Vec::from_iter(all.iter().filter(is_free).copied());
    let pool = if free.is_empty() { all } else { &free };
    pool[(position - chosen.iter().filter(|it| it.0 < position).count()) % pool.len()]
}

impl Palette {
    pub(crate) fn new(runs: &[Run]) -> Self {
        let style = |run: &Run| (run.text("solver").to_owned(), run.style.clone());
        Self(runs.iter().map(style).collect())
    }

    fn chosen<T>(&self, choice: impl Fn(&Style) -> Option<T>) -> Vec<(usize, T)> {
        let choices = self.0.values();
        Vec::from_iter(choices.filter_map(|style| Some((style.position, choice(style)?))))
    }

    fn look(&self, style: &Style, sheet: Sheet) -> Look {
        let (position, colours, symbols) = (style.position, Colour::named(), Symbol::all());
        let spare_colour = || spare(&colours, &self.chosen(|it| it.color), position);
        let colour = style.color.unwrap_or_else(spare_colour);
        let is_shaded = sheet.is_print && colours.contains(&colour);
        let shade = if is_shaded { PRINT_SHADE } else { 1.0 };
        let [red, green, blue] = colour.0.map(|part| (f64::from(part) * shade) as u8);
        let (symbol, is_open) = match style.marker {
            Some(marker) => (marker.symbol, marker.is_open),
            // Open markers alternate with filled ones, so that coinciding series both show.
            None => (
                spare(
                    &symbols,
                    &self.chosen(|it| Some(it.marker?.symbol)),
                    position,
                ),
                (position + position / symbols.len()) % 2 == 1,
            ),
        };
        let dashes = match style.line {
            Some(Line::Solid) => 0,
            Some(Line::Dotted) => 1,
            Some(Line::Dashed) => 2,
            None if sheet.is_print => position % 3,
            // On a screen, lines are solid until the colours run out.
            None => position / colours.len() % 3,
        };
        Look {
            colour: RGBColor(red, green, blue),
            symbol,
            variant: is_open.into(),
            dashes,
        }
    }

    /// The looks of a figure's series, which depend on no other figure.
    pub(super) fn looks(&self, figure: &Figure, sheet: Sheet) -> Looks {
        let style = |series: &Series| self.0.get(series.solver.as_ref()?);
        let all = figure.panels.iter().flat_map(|panel| &panel.series);
        let mut all = Vec::from_iter(all.filter(|series| series.stroke != Stroke::Guide));
        all.sort_by_key(|series| (style(series).is_none(), style(series).map(Style::rank)));
        let own = |series: &Series| Some(self.look(style(series)?, sheet));
        let used = Vec::from_iter(all.iter().filter_map(|it| Some(own(it)?.symbol)));
        let unused = Symbol::all().into_iter().find(|it| !used.contains(it));
        let grey = Look::grey(unused.unwrap_or(Symbol::Circle));

        let mut looks = Looks::default();
        let mut taken = Vec::new();
        for (name, series) in split(&all, |series| series.name.clone()) {
            let solvers = Vec::from_iter(series.iter().map(|it| own(it).unwrap_or(grey)));
            let is_shared = series.iter().any(|it| it.solver != series[0].solver);
            // A name that solvers share, such as a graph's, is one fill and one line for them all.
            let sample = if is_shared {
                Look::grey(Symbol::Circle)
            } else {
                solvers[0]
            };
            let look = |solver: Look, steps| Look {
                colour: solver.colour,
                symbol: solver.symbol,
                ..if name.is_empty() { solver } else { sample }.varied(steps)
            };
            let marker = |look: Look| (look.symbol, look.variant);
            let is_taken = |steps| {
                solvers
                    .iter()
                    .any(|&it| taken.contains(&marker(look(it, steps))))
            };
            let steps = (0..).take_while(|&steps| is_taken(steps)).count();
            for (series, solver) in series.iter().zip(solvers) {
                let look = look(solver, steps);
                taken.push(marker(look));
                looks
                    .series
                    .insert((name.clone(), series.solver.clone()), look);
            }
            looks.names.push((name, sample.varied(steps)));
        }
        looks
    }
}

#[derive(Default)]
pub(super) struct Looks {
    /// By name and solver.
    series: HashMap<(String, Option<String>), Look>,
    /// Each name with its sample, in the order of the legend.
    pub(super) names: Vec<(String, Look)>,
}

impl Looks {
    /// Of any of the figure's series but a guide.
    pub(super) fn of(&self, series: &Series) -> Look {
        self.series[&(series.name.clone(), series.solver.clone())]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::exhibit::Panel;
    use crate::analysis::run;
    use crate::analysis::synthetic::{record, sweep};
    use crate::config::Document;

    fn palette(solvers: usize, config: &str) -> Palette {
        let records = (0..solvers).map(|at| record("g", 1, 1, &format!("s{at}")));
        let mut sweep = sweep(records.collect());
        sweep.styles = Document::parse(config).unwrap().style;
        Palette::new(&run::table(&sweep))
    }

    /// The looks of series given by their names and solvers, and the legend.
    fn looks(palette: &Palette, all: &[(String, usize)]) -> (Vec<Look>, Vec<(String, Look)>) {
        let series = |(name, solver): &(String, usize)| Series {
            solver: Some(format!("s{solver}")),
            ..Series::new(name, Stroke::Joined, [])
        };
        let series = Vec::from_iter(all.iter().map(series));
        let figure = Figure {
            panels: vec![Panel::untitled(series.clone())],
            ..Figure::default()
        };
        let looks = palette.looks(&figure, Sheet::screen(800.0));
        (series.iter().map(|it| looks.of(it)).collect(), looks.names)
    }

    #[test]
    fn a_solver_keeps_its_colour_and_symbol_and_no_two_series_are_alike_in_grey() {
        let palette = palette(20, "");
        let names = |solver| (0..9).map(move |at| (format!("{solver} {at}"), solver));
        let all = Vec::from_iter((0..20).rev().flat_map(names));
        let (crowd, _) = looks(&palette, &all);
        let mut inks = Vec::new();
        for (look, (_, solver)) in crowd.iter().zip(&all) {
            let alone = looks(&palette, &[("worst".to_owned(), *solver)]).0[0];
            assert_eq!((look.colour, look.symbol), (alone.colour, alone.symbol));
            let ink = (look.symbol, look.variant % (FILLS.len() * SIZES.len()));
            assert!(!inks.contains(&ink), "{look:?}");
            inks.push(ink);
        }
    }

    #[test]
    fn a_name_that_solvers_share_has_one_fill_and_one_entry() {
        let all = [("median", 0), ("worst", 0), ("worst", 1), ("median", 1)];
        let all = all.map(|(name, solver)| (name.to_owned(), solver));
        let (looks, legend) = looks(&palette(2, ""), &all);
        assert_eq!(
            Vec::from_iter(looks.iter().map(|it| it.variant)),
            [0, 1, 1, 0]
        );
        assert_ne!(looks[0].symbol, looks[3].symbol);
        let legend = legend
            .iter()
            .map(|(name, it)| (name.as_str(), it.variant, it.colour));
        assert_eq!(
            Vec::from_iter(legend),
            [("median", 0, GREY), ("worst", 1, GREY)]
        );
    }

    #[test]
    fn what_a_config_chooses_is_drawn_and_is_given_to_no_other_solver() {
        let config =
            "[style.s2]\ncolor = 'blue'\nmarker = 'open-circle'\nline = 'dashed'\norder = 1";
        let all = Vec::from_iter((0..7).map(|solver| (solver.to_string(), solver)));
        let (mut looks, legend) = looks(&palette(7, config), &all);
        let chosen = looks.remove(2);
        assert_eq!(
            (chosen.colour, chosen.symbol),
            (RGBColor(0, 0x72, 0xb2), Symbol::Circle)
        );
        assert_eq!((FILLS[chosen.variant], chosen.dashes), (Fill::Outline, 2));
        assert!(
            looks
                .iter()
                .all(|it| it.colour != chosen.colour && it.symbol != chosen.symbol)
        );
        assert_eq!(
            String::from_iter(legend.into_iter().map(|it| it.0)),
            "2013456"
        );
    }
}
