//! The families of graphs. Each is one file with a `plan` function, and one line below.

mod ad_allocation;
mod additive_torus;
mod balanced_clusters;
mod band;
mod bidders_by_value;
mod budget;
mod cardinality;
mod cell_towers;
mod conference;
mod conference_bids;
mod contended;
mod controls;
mod dense_few_values;
mod dense_uniform;
mod dense_wide;
mod equal_rows;
mod geometric;
mod goldberg_kennedy;
mod grid_assignment;
mod machol_wien;
mod many_frames;
mod point_clouds;
mod power_law;
mod product;
mod r_mat;
mod rank_one;
mod ranked_choices;
mod ratings;
mod recommendations;
mod record_linkage;
mod reviewers;
mod rides;
mod school_seats;
mod shifts;
mod sparse_assignment;
mod switch_scheduling;
mod tight;
mod tracking;
mod trip_chaining;
mod two_cost;
mod uniform;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use goldberg_kennedy::Class;
pub use r_mat::Quadrants;
pub use tight::{TargetAlgorithm, TargetPrices};

use crate::plan::Plan;
use crate::{Spec, SpecError};

/// A kind of graph. It displays as its name in a config, such as `power-law`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// Every set of pairs is equally likely.
    Uniform,
    /// Degrees follow a power law, with an exponent for each side.
    PowerLaw,
    /// Users rate items from 1 to 5, with skewed degrees.
    Ratings,
    /// Dense, weighted by the cosine of two topic vectors.
    Reviewers,
    /// Dense, weighted by row number times column number.
    RankOne,
    /// Uniform pairs, weighted by a left factor times a right factor, with noise.
    Product,
    /// Points in the plane joined to their nearest neighbours; closer is heavier.
    Geometric,
    /// More demand than supply at nearly equal weights: the paper's worst case.
    Contended,
    /// A graph on which the paper's printed constants miss their guarantee.
    Budget,
    /// A graph on which an algorithm loses nearly all that it may.
    Tight,
    /// The recursive matrix model, with Graph500's skew by default.
    RMat,
    /// Goldberg and Kennedy's six classes of assignment problems.
    GoldbergKennedy,
    /// An assignment on a full matrix of independent costs.
    DenseUniform,
    /// An assignment on a full matrix of costs from 1 to 100.
    DenseFewValues,
    /// An assignment with eight columns to a row.
    DenseWide,
    /// Optimal transport between two samples in the plane.
    PointClouds,
    /// Points that have each moved a little, to be paired with themselves.
    Tracking,
    /// An assignment at row number times column number.
    MacholWien,
    /// One step of k-means with clusters of equal size.
    BalancedClusters,
    /// Three controls for each treated unit, by propensity score.
    Controls,
    /// Three reviews a paper and two to five a reviewer, by affinity.
    Conference,
    /// Reviewers and papers, with a few bids among many ties.
    ConferenceBids,
    /// Students rank ten courses, and a last resort takes anyone.
    RankedChoices,
    /// The cheapest perfect matching of a sparse random graph.
    SparseAssignment,
    /// A sparse assignment with too few cheap edges.
    TwoCost,
    /// The cheapest perfect matching on a mesh.
    GridAssignment,
    /// Drivers and the requests nearest to them.
    Rides,
    /// Ten items for each user, with a limit on each item's exposure.
    Recommendations,
    /// A very sparse graph whose weights are all 1.
    Cardinality,
    /// Jobs with time windows: a long, thin graph.
    Band,
    /// A hospital's roster, with small whole penalties.
    Shifts,
    /// Two files of records, compared within many small blocks.
    RecordLinkage,
    /// Page views and advertisers with budgets and contracts.
    AdAllocation,
    /// Which trip a bus runs next, in a timetable with rush hours.
    TripChaining,
    /// Phones in towns, and masts of unequal capacity.
    CellTowers,
    /// The longest queues between a switch's inputs and outputs.
    SwitchScheduling,
    /// Many small, separate tracking problems in one.
    ManyFrames,
    /// Each bidder has one value, whichever object it gets.
    BiddersByValue,
    /// Pupils walk to schools that have a minimum and a capacity.
    SchoolSeats,
    /// Identical jobs on a few machines.
    EqualRows,
    /// A mesh weighted by row number plus column number.
    AdditiveTorus,
}

impl Family {
    pub(crate) fn plan(self, spec: &Spec) -> Result<Plan, SpecError> {
        match self {
            Self::Uniform => uniform::plan(spec),
            Self::PowerLaw => power_law::plan(spec),
            Self::Ratings => ratings::plan(spec),
            Self::Reviewers => reviewers::plan(spec),
            Self::RankOne => rank_one::plan(spec),
            Self::Product => product::plan(spec),
            Self::Geometric => geometric::plan(spec),
            Self::Contended => contended::plan(spec),
            Self::Budget => budget::plan(spec),
            Self::Tight => tight::plan(spec),
            Self::RMat => r_mat::plan(spec),
            Self::GoldbergKennedy => goldberg_kennedy::plan(spec),
            Self::DenseUniform => dense_uniform::plan(spec),
            Self::DenseFewValues => dense_few_values::plan(spec),
            Self::DenseWide => dense_wide::plan(spec),
            Self::PointClouds => point_clouds::plan(spec),
            Self::Tracking => tracking::plan(spec),
            Self::MacholWien => machol_wien::plan(spec),
            Self::BalancedClusters => balanced_clusters::plan(spec),
            Self::Controls => controls::plan(spec),
            Self::Conference => conference::plan(spec),
            Self::ConferenceBids => conference_bids::plan(spec),
            Self::RankedChoices => ranked_choices::plan(spec),
            Self::SparseAssignment => sparse_assignment::plan(spec),
            Self::TwoCost => two_cost::plan(spec),
            Self::GridAssignment => grid_assignment::plan(spec),
            Self::Rides => rides::plan(spec),
            Self::Recommendations => recommendations::plan(spec),
            Self::Cardinality => cardinality::plan(spec),
            Self::Band => band::plan(spec),
            Self::Shifts => shifts::plan(spec),
            Self::RecordLinkage => record_linkage::plan(spec),
            Self::AdAllocation => ad_allocation::plan(spec),
            Self::TripChaining => trip_chaining::plan(spec),
            Self::CellTowers => cell_towers::plan(spec),
            Self::SwitchScheduling => switch_scheduling::plan(spec),
            Self::ManyFrames => many_frames::plan(spec),
            Self::BiddersByValue => bidders_by_value::plan(spec),
            Self::SchoolSeats => school_seats::plan(spec),
            Self::EqualRows => equal_rows::plan(spec),
            Self::AdditiveTorus => additive_torus::plan(spec),
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(formatter)
    }
}
