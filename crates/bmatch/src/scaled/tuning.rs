//! The numbers that tune the scaled auction's speed, and the switches of its heuristics.
//! Tolerances, which bear on its answers, stand beside their code.
//!
//! None can make an answer wrong. They were chosen on the benchmark shapes that are not held out,
//! where halving or doubling most of them moves the mean work by a few percent.
//!
//! A *pass* is the work of reading the market once, and the *gap* is the usual
//! difference between a bidder's last choice and its next.

/// A way to save time that the solver can do without. `just ablation` times each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heuristic {
    /// Small assignments are solved straight on the matrix.
    Direct,
    /// A side whose capacity the other's minimums use up gets minimums too.
    Implied,
    /// Long rows are cut down to candidate lists.
    Candidates,
    /// A contended market starts from estimated prices.
    Estimates,
    /// The side with less capacity bids first.
    Sides,
    /// ε grows while most bidders are kept waiting.
    Coarsening,
    /// Among ties, ε starts tiny.
    Ties,
    /// ε passes over the decades between tiers of gains.
    Tiers,
    /// Gains that are scattered over many decades are left to shortest paths.
    Scatter,
    /// Slow bidding is followed by a global price update.
    Updates,
    /// A phase leaves its last few bidders to the next.
    Tails,
    /// Value that has drifted from one side to the other is moved back.
    Drift,
    /// Edges that are far from tight are fixed.
    Fixing,
    /// Bidders of capacity 1 have a loop of their own.
    Singles,
    /// A bidder with a long row keeps a shortlist.
    Shortlists,
    /// In a large market, thousands of bids are made on the same prices, and threads share them.
    Bulk,
    /// Values are rounded to the gains' grain.
    Rounding,
    /// Shortest paths are sought from both ends.
    Meeting,
    /// The network simplex takes over when bids stop paying.
    Simplex,
}

#[cfg(any(test, feature = "ablation"))]
impl Heuristic {
    /// All of them.
    pub const ALL: [Self; 19] = [
        Self::Direct,
        Self::Implied,
        Self::Candidates,
        Self::Estimates,
        Self::Sides,
        Self::Coarsening,
        Self::Ties,
        Self::Tiers,
        Self::Scatter,
        Self::Updates,
        Self::Tails,
        Self::Drift,
        Self::Fixing,
        Self::Singles,
        Self::Shortlists,
        Self::Bulk,
        Self::Rounding,
        Self::Meeting,
        Self::Simplex,
    ];
}

/// The heuristics in use: all, unless a benchmark or a test leaves one out.
#[derive(Clone, Copy, Default)]
pub(crate) struct Heuristics {
    pub without: Option<Heuristic>,
}

impl Heuristics {
    #[inline]
    pub fn has(self, heuristic: Heuristic) -> bool {
        self.without != Some(heuristic)
    }
}

// The direct path.

/// The most cells. Past this the matrix leaves the cache, and candidates win.
pub const DIRECT_CELLS: usize = 1 << 17;
/// The most cells for each edge, where an edge list's parts are copied into matrices.
pub const CELLS_PER_EDGE: usize = 4;
/// Up to this many rows, reducing the columns first costs more than it saves.
pub const UNREDUCED_ROWS: usize = 8;

// Candidate lists.

/// Rows must be this many times as long as their lists, or pricing costs more than lists save.
pub const THINNING: usize = 6;
/// Best edges in a list, beyond twice the bidder's load. On random weights each one more halves
/// the rows that need a second pricing.
pub const BEST_CANDIDATES: usize = 8;
/// Evenly spread edges in a list, beyond the bidder's load: enough to connect the market.
pub const SPREAD_CANDIDATES: usize = 2;
/// If the best edges can fill less than this share of the places, all want the same objects.
pub const COVERAGE: f64 = 0.9;
/// The spread edges must then find the prices alone, and are this many times as many.
pub const CONTENDED_SPREAD: usize = 8;
/// Lists are stale when this share of the rows have an edge outside that fails by so many ε.
/// Pricing any sooner would chase the noise of the bids.
pub const STALE_ROWS: f64 = 0.2;
pub const STALE_EPSILONS: f64 = 8.0;
/// Rows read to judge that.
pub const STALE_SAMPLE: usize = 32;

// The opening.

/// Rows sampled to measure the gap, and the most edges read from each.
pub const SURVEY_ROWS: usize = 48;
pub const SURVEY_EDGES: usize = 64;
/// The first ε, in gaps. A larger one adds a phase, and a smaller one lengthens the first.
pub const FIRST_EPSILON: f64 = 0.25;
/// With this share of a bidder's choices tied, ε only counts steps, as labels do in maximum flow.
pub const TIED: f64 = 0.6;
/// It is then this share of the grain, so that paths of 1,000 edges still round correctly.
pub const TIED_EPSILON: f64 = 1e-4;
/// With no grain it is this share of the gap, which the audit takes for rounding.
pub const UNGRAINED_EPSILON: f64 = 1e-13;
/// If updates then go slowly, there are many levels after all, and ε becomes this many gaps.
pub const UNTIED_EPSILON: f64 = 0.03;
/// Gains sampled to find their grain and their tiers.
pub const GRAIN_SAMPLE: usize = 256;
/// Tiers are this many times as far apart as they are wide. Less would save no phase.
pub const TIER_RATIO: f64 = 50.0;
/// Values are rounded to the tiers when ε is this share of their step.
pub const TIER_EPSILON: f64 = 0.02;
/// Gaps are scattered if the usual one is this many times the small ones, and the large ones it.
pub const SCATTERED: f64 = 1e3;
/// The right side bids first if the left has this many times its capacity.
pub const LOPSIDED: f64 = 1.05;
/// Prices are estimated if the first round beats this share of the bids. Chance beats 37%.
pub const CONTENDED: f64 = 0.55;
/// Or if the sides' capacities are within this ratio, and vertices have so many copies: chance
/// then averages out, and the estimates are nearly right. In a wide market where no vertex of a side
/// may give up, they pay with any number.
pub const BALANCED: f64 = 0.9;
pub const MANY_COPIES: usize = 4;
/// How often each side is tightened for an estimate. More sweeps cost as much as they save.
pub const SWEEPS: usize = 2;
/// Sides that ask for edges within this share of each other need no levelling.
pub const LEVEL: f64 = 0.02;
/// Vertices sampled from each side to level them.
pub const LEVEL_SAMPLE: usize = 1024;

// Bidding.

/// How much a phase divides ε by. From 4 to 16 the time is about the same.
pub const SCALING: f64 = 8.0;
/// How far a bid lowers a value, in gaps or ε. Farther only makes prices that must come down.
pub const REACH: f64 = 16.0;
/// Bidding is slow if a pass's work leaves more than this share of the waiting bidders waiting.
pub const SLOW: f64 = 0.7;
/// ε then grows by this factor, if so large a share of the places are waiting, and up to this
/// share of the largest gain.
pub const COARSENING: f64 = 4.0;
pub const CROWD: f64 = 0.02;
pub const COARSEST: f64 = 0.1;
/// Passes of bids before a global update, which costs about as much: the first, which must build
/// the right side's rows; the first if they are built; and each later one.
pub const BIDS_BEFORE_TRANSPOSING: f64 = 6.0;
pub const BIDS_BEFORE_UPDATE: f64 = 3.0;
pub const BIDS_BETWEEN_UPDATES: f64 = 1.5;
/// Among ties the first comes sooner, since bids alone would climb the whole gap by ε.
pub const TIED_BIDS_BEFORE_UPDATE: f64 = 2.0;
/// If updates stop helping so few bidders, shortest paths will serve them sooner.
pub const STRAGGLERS: usize = 16;
/// The share of the vertices that a phase may leave short. The last 1% would take most of its time.
pub const TAIL: f64 = 0.01;
/// The share of the places that the opening may leave, since fixing makes their bids cheaper.
pub const OPENING_TAIL: f64 = 0.005;
/// While ε is above the gap, tails are this many times shorter. Those left may have far to go, which
/// is cheapest now.
pub const COARSE_TAIL: usize = 16;
/// Rows up to this length are scanned an edge at a time, as are rows of this mean length where
/// every bidder has a capacity of 1.
pub const SHORT_ROW: usize = 24;
pub const SINGLE_ROW: usize = 64;
/// With this many objects, such bidders gain more from batches that overlap their cache misses.
pub const SINGLE_OBJECTS: usize = 1 << 18;
/// Rows from this length on repay a shortlist.
pub const LONG_ROW: usize = 96;
/// The most offers in a batch, and the objects for each, so that few offers meet at one object.
pub const BATCH: usize = 512;
pub const OBJECTS_PER_OFFER: usize = 128;
/// How many places ahead in a queue each stage of prefetching looks.
pub const AHEAD: usize = 8;
/// Edges that stay in a core's own cache, where prefetching only costs.
pub const CACHED_EDGES: usize = 1 << 15;

/// Drift is undone by at most this many gaps, unless this share of a side's values are 0. So many
/// hold the rest where they belong, and any imbalance is then local.
pub const DRIFT_GAPS: f64 = 4.0;
pub const DRIFT_ZEROS: f64 = 0.04;

// Bids in bulk.

/// Whether objects are so many that a batch which is worth a thread seldom meets at one.
pub fn is_wide(objects: usize) -> bool {
    objects >= 1 << 15
}
/// The fewest waiting bidders for a round in bulk, the most in a batch, and those in a thread's run.
pub const BULK_BIDDERS: usize = 1024;
pub const BULK_BATCH: usize = 1 << 14;
pub const BULK_RUN: usize = 256;
/// The objects for each bidder of a batch.
pub const OBJECTS_PER_BIDDER: usize = 8;
/// Shortest paths are dear in a wide market. So bids go on for up to so many passes, until the tail is
/// so many times shorter.
pub const WIDE_OVERTIME: f64 = 0.5;
pub const WIDE_TAIL: usize = 16;
/// The time of a turn and of an award, in edges read in order, since each misses the cache.
pub const TURN: usize = 128;
pub const AWARD: usize = 64;
/// Pieces of the rows whose held edges are dealt to the shelves at once.
pub const STOCKED_PIECES: usize = 16;

// A requested gap.

/// The share of the request that short vertices may use, and what each phase keeps of that.
pub const ALLOWANCE: f64 = 0.55;
pub const ALLOWANCE_KEPT: f64 = 0.7;
/// The ε that is likely to meet a request, over the geometric mean of the gap and an edge's share.
pub const ENOUGH: f64 = 2.0;
/// At that ε, bids go on past the tail for up to so many passes, until the short vertices fit.
pub const LAST_OVERTIME: f64 = 3.0;
/// If they still do not, they get this share of what the edges have left of the request.
pub const SPARE_SPENT: f64 = 0.8;
/// The gap falls as about this power of ε, since only near-ties use it.
pub const GAP_EXPONENT: f64 = 1.7;
/// The share of the request that the edges aim at.
pub const AIM: f64 = 0.9;
/// Within this many times the request, tightening the values may be enough, and a phase of bids is.
pub const TIGHTENING_GAP: f64 = 4.0;
pub const BIDDING_GAP: f64 = 10.0;

// Arc fixing.

/// Edges left free for each vertex. Fewer leave too few paths, and the values wander.
pub const DENSITY: usize = 3;
/// If the free edges or the candidates prove too few, the next attempt has this many times more.
pub const WIDENING: usize = 3;
/// Fixing must leave at most one edge in this many to repay its copy.
pub const SHRINKAGE: usize = 2;
/// Past this many edges, memory matters more than building the right side's rows twice, so they
/// are freed while edges are fixed.
pub const LARGE_MARKET: usize = 1 << 22;
/// Edges sampled to choose the radius.
pub const FIXING_SAMPLE: usize = 512;
/// With edges fixed, a bid reaches this many ε at most, and a path this many radii. Past that, a
/// fixed edge would be the better way.
pub const FIXED_REACH: f64 = 32.0;
pub const FIXED_PATH: f64 = 2.0;
/// After new edges come in, ε is this many times the failure at this quantile, and at most this
/// share of what it was raised to before, so that the rounds of pricing converge.
pub const RESUMED_EPSILON: f64 = 2.0;
pub const RESUMED_QUANTILE: f64 = 0.9;
pub const RESUMED_DECAY: f64 = 0.7;

// The exact phase.

/// It is tried when at most this share of the vertices fail, or when ε is this share of the gap,
/// so that what still fails is ties, or when ε is this share of the grain.
pub const FEW_FAILURES: f64 = 0.06;
pub const FINEST_EPSILON: f64 = 1e-3;
pub const ROUNDING_EPSILON: f64 = 0.2;
/// So many more may fail in any market, since a phase of bids has its own costs.
pub const FEW_VERTICES: usize = 32;
/// It waits while more than this many tails, and this many more places, are short.
pub const SHORT_TAILS: usize = 8;
pub const SHORT_PLACES: usize = 64;
/// Its budget in passes, which doubles whenever it runs out.
pub const PATH_PASSES: f64 = 20.0;
/// It also ends when a round of so many passes leaves this share of the vertices waiting. Their
/// searches then cross the same edges, and bids would share that work.
pub const SLOW_ROUND_PASSES: f64 = 0.7;
pub const SLOW_ROUND: f64 = 0.6;
/// The work of each search in the first round, and its growth from round to round.
pub const FIRST_SEARCH: usize = 400;
pub const SEARCH_GROWTH: usize = 4;
/// A search looks this many times as far as the last went, and forgets long ones at this rate.
pub const HORIZON: f64 = 3.0;
pub const HORIZON_KEPT: f64 = 0.9;

// The hand-over to the simplex.

/// Passes of the auction before the first attempt, which most solves never reach, and the growth of
/// its work from one attempt to the next.
pub const FIRST_HANDOVER: u64 = 28;
pub const HANDOVER_GROWTH: u64 = 3;
/// A problem is small up to so many edges and vertices. It is narrow if one side has at most so
/// many vertices, and the other so many times more.
pub const SMALL_EDGES: usize = 1 << 15;
pub const SMALL_VERTICES: usize = 1 << 12;
pub const NARROW_SIDE: usize = 512;
pub const NARROW_RATIO: usize = 4;
/// The auction's work on those, for each vertex and pair: about half of what the simplex will take.
pub const SMALL_PATIENCE: u64 = 100;
pub const NARROW_PATIENCE: u64 = 400;
/// With at most so many vertices, a small and contended problem goes to the simplex at once.
pub const TINY_VERTICES: usize = 400;
/// The auction takes the tree's potentials if they let ε fall by this factor.
pub const LEAP: f64 = 16.0;

// Reports.

/// Passes between reports of an answer, which cost about 2, or 8 if a long tail must be served.
pub const REPORT_PASSES: u64 = 30;
pub const SERVED_REPORT_PASSES: u64 = 150;
/// The passes, and the further work, in which an answer between phases must meet the minimum loads.
/// It bounds how long a solve goes on after it is told to stop.
pub const RUSH_PASSES: u64 = 10;
pub const RUSH_WORK: u64 = 1 << 22;
