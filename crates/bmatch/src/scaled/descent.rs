//! ε-scaling on one market, with the edges fixed that are far from tight.

use super::context::{Context, Halt};
use super::market::Market;
use super::phase::{self, Kind};
use super::schedule::{Mode, Schedule};
use super::sparsify::fixing::Core;
use super::start::opening;
use super::tuning;

pub(super) struct Descent<'a> {
    market: Market<'a>,
    /// The part of the market that the phases run on, if edges are fixed.
    core: Option<Core>,
    pub schedule: Schedule,
    /// Edges to leave unfixed for each vertex.
    density: usize,
    opened: bool,
    /// Whether edges may be fixed. Candidate lists are short enough as they are.
    fixes: bool,
    /// Whether edges were brought in or set free since the last phase.
    new_edges: bool,
}

impl<'a> Descent<'a> {
    pub fn new(market: Market<'a>, schedule: Schedule, fixes: bool) -> Self {
        Self {
            fixes,
            market,
            core: None,
            schedule,
            density: tuning::DENSITY,
            opened: false,
            new_edges: false,
        }
    }

    /// The whole market, up to date.
    pub fn market(&mut self) -> &mut Market<'a> {
        if let Some(core) = &mut self.core {
            core.settle(&mut self.market.pairing);
        }
        &mut self.market
    }

    pub fn into_market(mut self) -> Market<'a> {
        self.market();
        self.market
    }

    pub fn market_size(&self) -> usize {
        self.market.size()
    }

    pub fn has_fixed_edges(&self) -> bool {
        self.core.is_some()
    }

    /// Whether there has been a matching with few vertices short.
    pub fn is_open(&self) -> bool {
        self.opened
    }

    /// Sets all edges free, since some were wrongly fixed. The next attempt fixes fewer.
    pub fn unfix(&mut self) {
        self.market();
        (self.core, self.new_edges, self.density) =
            (None, true, self.density.saturating_mul(tuning::WIDENING));
    }

    /// Sets all edges free and serves every short vertex. If that is stopped, the matching is as it was.
    pub fn complete(&mut self, context: &mut Context) -> Result<(), Halt> {
        self.market();
        self.core = None;
        let schedule = &mut self.schedule;
        undoing(&mut self.market, |market| {
            phase::complete(market, schedule, context)
        })
    }

    /// Goes on from other values, at which most edges fail by `epsilon` at most. No edge is fixed.
    pub fn reprice(&mut self, values: [Vec<f64>; 2], epsilon: f64) {
        self.schedule.request.note(None);
        (
            self.market.pairing.values,
            self.schedule.epsilon,
            self.new_edges,
        ) = (values, epsilon, true);
    }

    /// Goes on with a market that has more edges, and returns the old one.
    pub fn replace(&mut self, market: Market<'a>) -> Market<'a> {
        (self.core, self.new_edges) = (None, true);
        self.schedule.request.note(None);
        std::mem::replace(&mut self.market, market)
    }

    /// Runs one phase. If one after the opening is stopped, the matching is as it was before.
    pub fn step(&mut self, context: &mut Context) -> Result<Kind, Halt> {
        if !self.opened {
            opening::open(&mut self.market, &mut self.schedule, context)?;
            self.opened = true;
            return Ok(Kind::Opening);
        }
        let new_edges = std::mem::take(&mut self.new_edges);
        if !new_edges && self.fixes && self.schedule.mode != Mode::Paths {
            match &mut self.core {
                Some(core) => core.narrow(
                    &mut self.market.pairing,
                    self.schedule.epsilon,
                    self.density,
                ),
                None => self.core = Core::of(&mut self.market, self.schedule.epsilon, self.density),
            }
        }
        self.schedule.radius = self.core.as_ref().map(|core| core.radius);
        let ending = match &mut self.core {
            Some(core) => run(&mut core.market, new_edges, &mut self.schedule, context),
            None => run(&mut self.market, new_edges, &mut self.schedule, context),
        };
        if ending == Err(Halt::Infeasible) && self.has_fixed_edges() {
            self.unfix();
            return self.step(context);
        }
        ending
    }
}

fn run(
    market: &mut Market,
    new_edges: bool,
    schedule: &mut Schedule,
    context: &mut Context,
) -> Result<Kind, Halt> {
    undoing(market, |market| {
        phase::next(market, new_edges, schedule, context)
    })
}

fn undoing<T: PartialEq>(
    market: &mut Market,
    phase: impl FnOnce(&mut Market) -> Result<T, Halt>,
) -> Result<T, Halt> {
    let before = market.pairing.held.clone();
    let ending = phase(market);
    if ending == Err(Halt::Stopped) {
        market.pairing.held = before;
        market.pairing.count_loads(&market.rows);
    }
    ending
}
