//! Chooses ε, and the kind of each phase.

use super::bid::turns::Rules;
use super::market::Market;
use super::repair::Failures;
use super::request::Request;
use super::start::grain::Tiers;
use super::start::survey::{Survey, power_of_two};
use super::tuning::{self, Heuristic, Heuristics};
use crate::problem::WHOLE;

/// What ε is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    /// It starts near the gaps between the gains, and shrinks from phase to phase.
    Scaling,
    /// Most of a bidder's choices are ties, which no ε would tell apart. It is tiny, and counts steps.
    Ties,
    /// No ε suits the gains, so shortest paths do all the work after one round of bids.
    Paths,
}

#[derive(Clone)]
pub(super) struct Schedule {
    /// A power of two.
    pub epsilon: f64,
    pub survey: Survey,
    /// Whether the gains are whole numbers.
    pub whole: bool,
    /// A step of which some optimal values are likely to be multiples.
    grain: Option<f64>,
    /// The tiers of the gains, until the values are rounded to them.
    tiers: Option<Tiers>,
    pub mode: Mode,
    pub request: Request,
    /// Whether [drift](super::drift) is undone, which needs values that are not negative.
    drifts: bool,
    /// Whether the market outgrows the cache, which slows shortest paths more than bids.
    pub is_wide: bool,
    /// How many places the opening, and each later phase, may leave short in any case.
    tails: Option<[usize; 2]>,
    /// The number of open vertices on the side that has fewer.
    pub scale: usize,
    /// The most that ε may grow to.
    ceiling: f64,
    /// How many exact phases ran over their budget, and the ε at which to try again.
    pub overruns: u32,
    retry_at: f64,
    /// How far from tight the fixed edges lay, if there are any.
    pub radius: Option<f64>,
}

impl Schedule {
    pub fn new(market: &Market, whole: bool, request: f64, uses: Heuristics) -> Self {
        let (survey, quotas) = (Survey::of(market), &market.pairing.quotas);
        let grain = survey
            .grain
            .filter(|grain| !whole || grain.fract() == 0.0)
            .or(whole.then_some(1.0));
        let grain = grain.filter(|_| uses.has(Heuristic::Rounding));
        let mode = if survey.scattered && uses.has(Heuristic::Scatter) {
            Mode::Paths
        } else if survey.ties > tuning::TIED && uses.has(Heuristic::Ties) {
            Mode::Ties
        } else {
            Mode::Scaling
        };

        let open = quotas
            .iter()
            .map(|side| side.iter().filter(|quota| quota.capacity > 0).count());
        let (scale, places) = (open.min().unwrap_or(0), market.most_places() as f64);
        let tail = tuning::TAIL * scale as f64;
        let tails = if mode == Mode::Ties {
            [0.0; 2]
        } else {
            [tail.max(tuning::OPENING_TAIL * places), tail]
        };
        let tails = uses
            .has(Heuristic::Tails)
            .then_some(tails.map(|tail| tail as usize));
        let is_free = quotas.iter().flatten().all(|quota| quota.minimum == 0);
        let request = Request::new(request, &survey, places, tails.is_some() && is_free);
        let epsilon = if mode == Mode::Ties {
            let tiny = grain.map_or(tuning::UNGRAINED_EPSILON * survey.gap, |grain| {
                tuning::TIED_EPSILON * grain
            });
            tiny.max(64.0 * f64::EPSILON * survey.typical)
        } else {
            (tuning::FIRST_EPSILON * survey.gap).max(request.epsilon)
        };
        Self {
            epsilon: power_of_two(epsilon),
            survey,
            whole,
            grain,
            tiers: survey.tiers.filter(|_| uses.has(Heuristic::Tiers)),
            mode,
            request,
            drifts: is_free && uses.has(Heuristic::Drift),
            is_wide: tuning::is_wide(scale) && uses.has(Heuristic::Bulk),
            tails,
            scale,
            ceiling: f64::INFINITY,
            overruns: 0,
            retry_at: f64::INFINITY,
            radius: None,
        }
    }

    /// A schedule for the market's new prices.
    pub fn resurveyed(&self, market: &Market, uses: Heuristics) -> Self {
        Self::new(market, self.whole, self.request.gap(), uses)
    }

    /// A schedule that serves everybody, in a hurry.
    pub fn rushed(&self) -> Self {
        let epsilon = if self.mode == Mode::Ties {
            self.epsilon
        } else {
            power_of_two(self.epsilon.max(self.survey.gap))
        };
        let mut rushed = self.clone();
        (rushed.epsilon, rushed.tails, rushed.radius) = (epsilon, None, None);
        rushed.request.allowance = 0.0;
        rushed
    }

    /// How many places a phase after the opening may leave short, if it may leave any.
    pub fn tail(&self) -> Option<usize> {
        self.tails.map(|[_, tail]| tail)
    }

    pub fn rules(&self, opening: bool, budget: usize) -> Rules {
        let reach = match self.radius {
            Some(radius) => (0.5 * radius).min(tuning::FIXED_REACH * self.epsilon),
            None if self.mode == Mode::Paths => 0.0,
            None => tuning::REACH * self.epsilon.max(self.survey.gap),
        };
        let fewer = if self.epsilon > self.survey.gap {
            tuning::COARSE_TAIL
        } else {
            1
        };
        Rules {
            epsilon: self.epsilon,
            reach: power_of_two(reach),
            reach_share: f64::from(opening),
            allowance: self.request.allowance,
            tail: self
                .tails
                .map_or(0, |tails| tails[usize::from(!opening)] / fewer),
            budget,
        }
    }

    /// The rules for bids past the tail, in a market of this `size`, if they are worth more than the
    /// shortest paths that they save.
    pub fn overtime(&self, opening: bool, size: usize) -> Option<Rules> {
        let (passes, shorter) =
            if self.request.allowance > 0.0 && self.epsilon <= self.request.epsilon {
                (tuning::LAST_OVERTIME, usize::MAX)
            } else if self.is_wide {
                (tuning::WIDE_OVERTIME, tuning::WIDE_TAIL)
            } else {
                return None;
            };
        let rules = self.rules(opening, (passes * size as f64) as usize);
        (rules.tail > 0).then_some(Rules {
            tail: rules.tail / shorter,
            ..rules
        })
    }

    pub fn can_drift(&self) -> bool {
        self.drifts && self.mode == Mode::Scaling
    }

    /// Whether a larger ε could still make bids go faster.
    pub fn can_coarsen(&self) -> bool {
        self.mode != Mode::Ties && self.epsilon < self.coarsest()
    }

    fn coarsest(&self) -> f64 {
        (tuning::COARSEST * self.survey.largest).min(self.ceiling)
    }

    /// Makes ε larger: at once nearly a step, if it is past all that differs within a tier.
    pub fn coarsen(&mut self) {
        let leap = self
            .tiers
            .filter(|tiers| self.epsilon > tiers.rest)
            .map_or(0.0, |tiers| 0.5 * tuning::TIER_EPSILON * tiers.step);
        self.epsilon =
            power_of_two((tuning::COARSENING * self.epsilon).max(leap.min(self.coarsest())));
    }

    /// Gives up treating the gains as a few tied levels, since there are too many between them.
    pub fn untie(&mut self) {
        self.mode = Mode::Scaling;
        self.epsilon = self
            .epsilon
            .max(power_of_two(tuning::UNTIED_EPSILON * self.survey.gap));
    }

    /// Once ε tells the tiers apart, returns their step and goes on at an ε for what is within them.
    pub fn leave_tiers(&mut self) -> Option<f64> {
        let epsilon = self.epsilon;
        let tiers = self
            .tiers
            .take_if(|tiers| epsilon <= tuning::TIER_EPSILON * tiers.step)?;
        let within = power_of_two(tiers.rest.max(f64::EPSILON * tiers.step));
        (epsilon > tuning::SCALING * within).then(|| {
            self.epsilon = within;
            tiers.step
        })
    }

    /// The largest failure that may be taken for rounding, once the values are on the grain.
    pub fn most_rounding(&self) -> f64 {
        if self.whole && self.survey.largest < WHOLE {
            0.5
        } else {
            f64::INFINITY
        }
    }

    /// The grain, once the values are so near it that rounding them leaves few failures.
    pub fn grain_to_round_to(&self) -> Option<f64> {
        self.grain.filter(|grain| {
            self.epsilon < tuning::ROUNDING_EPSILON * grain && self.epsilon <= self.retry_at
        })
    }

    /// Whether bids, and not paths, should serve the short vertices that stand in the request's way.
    pub fn completes_by_bids(&mut self) -> bool {
        self.tails.is_some() && self.request.spend_spare(self.epsilon)
    }

    fn are_few(&self, failures: &Failures) -> bool {
        failures.vertices.len()
            <= (tuning::FEW_FAILURES * self.scale as f64) as usize + tuning::FEW_VERTICES
    }

    /// Whether shortest paths look cheaper than another phase of bids.
    pub fn wants_exact(&self, failures: &Failures, shortfall: usize) -> bool {
        let served =
            shortfall <= tuning::SHORT_TAILS * self.tail().unwrap_or(0) + tuning::SHORT_PLACES;
        let cheap =
            self.are_few(failures) || self.epsilon < tuning::FINEST_EPSILON * self.survey.gap;
        let spent = self.epsilon == f64::MIN_POSITIVE;
        self.mode == Mode::Paths
            || spent
            || served
                && (failures.vertices.is_empty()
                    || (cheap && !self.request.is_near() && self.epsilon <= self.retry_at))
    }

    /// An ε that suits some failures, unless they are too few to need one.
    pub fn suiting(&self, failures: &Failures) -> Option<f64> {
        (!self.are_few(failures)).then(|| {
            let mut amounts = failures.amounts.clone();
            let rank = ((amounts.len() - 1) as f64 * tuning::RESUMED_QUANTILE) as usize;
            let usual = *amounts.select_nth_unstable_by(rank, f64::total_cmp).1;
            power_of_two(tuning::RESUMED_EPSILON * usual)
        })
    }

    /// Goes back to an ε that suits the failures of edges that were just brought in.
    pub fn fit(&mut self, failures: &Failures) {
        if let Some(wanted) = self.suiting(failures) {
            self.epsilon = self.epsilon.max(power_of_two(wanted.min(self.ceiling)));
            self.ceiling = tuning::RESUMED_DECAY * self.epsilon;
        }
        self.retry_at = f64::INFINITY;
    }

    /// Shrinks ε for a phase of bids: by just enough if the request is near, and by more if
    /// nothing fails by as much as it allows.
    pub fn shrink(&mut self, failures: &Failures) {
        let enough = self.request.shrinkage();
        let used = failures
            .amounts
            .iter()
            .copied()
            .reduce(f64::max)
            .map_or(self.epsilon, |largest| {
                power_of_two(largest.next_down()) * 2.0
            });
        self.epsilon =
            power_of_two(self.epsilon.min(used) * enough.clamp(tuning::SCALING.recip(), 0.5));
        self.request.allowance *= tuning::ALLOWANCE_KEPT;
    }

    /// Whether so many ties fail, with no grain to round them away, that the simplex should settle
    /// them. It is asked only once.
    pub fn leaves_ties(&mut self, failures: &Failures) -> bool {
        let leaves = self.mode == Mode::Ties
            && self.grain.is_none()
            && !self.whole
            && !self.are_few(failures);
        if leaves {
            self.mode = Mode::Scaling;
        }
        leaves
    }

    /// Whether paths have run over their budget among near-ties that have no common step.
    pub fn is_stuck_in_ties(&self) -> bool {
        self.overruns > 0
            && !self.whole
            && self.grain.is_none()
            && self.mode != Mode::Paths
            && self.epsilon < tuning::FINEST_EPSILON * self.survey.gap
    }

    /// Notes an exact phase that served everybody. The grain was only a guess, and rounding to it
    /// again could undo that work.
    pub fn finished(&mut self) {
        self.grain = None;
    }

    /// Notes an exact phase that ran over its budget. From here on, bids serve everybody.
    pub fn overran(&mut self) {
        self.overruns += 1;
        self.ceiling = self.ceiling.max(tuning::SCALING.powi(2) * self.epsilon);
        self.retry_at = self.epsilon / 2.0;
        self.tails = None;
        if self.mode == Mode::Ties {
            self.mode = Mode::Scaling;
        }
    }
}
