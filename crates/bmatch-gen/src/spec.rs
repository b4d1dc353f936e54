//! The flat description of a graph that configs and command-line flags share.

use serde::{Deserialize, Serialize};

use crate::{
    Class, Family, Graph, Load, Quadrants, Size, SpecError, TargetAlgorithm, TargetPrices, Weights,
    count,
};

/// Declares [`Spec`] from one list, so that a key cannot be left out of the checks.
macro_rules! spec {
    ($($(#[$attribute:meta])* $key:ident: $kind:ty,)*) => {
        /// A family of graphs and its parameters.
        ///
        /// Every key but `family` is optional. One that does not apply to the family is an error.
        #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
        #[cfg_attr(feature = "clap", derive(clap::Args), command(about = None, long_about = None))]
        #[serde(deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Spec {
            /// The kind of graph.
            #[cfg_attr(feature = "clap", arg(value_enum))]
            pub family: Family,
            $(
                $(#[$attribute])*
                #[serde(default, skip_serializing_if = "Option::is_none")]
                #[cfg_attr(feature = "clap", arg(long))]
                pub $key: Option<$kind>,
            )*
        }

        impl Spec {
            /// A spec of `family` with every other key unset.
            pub fn new(family: Family) -> Self {
                Self { family, $($key: None,)* }
            }

            fn given_keys(&self) -> impl Iterator<Item = &'static str> {
                [$(self.$key.map(|_| stringify!($key)),)*].into_iter().flatten()
            }
        }
    };
}

spec! {
    /// Number of edges, such as 1e6.
    #[serde(deserialize_with = "count::deserialize")]
    #[cfg_attr(feature = "clap", arg(value_parser = count::parse, help_heading = "Size"))]
    edges: u64,
    /// Number of left vertices (bidders).
    #[serde(deserialize_with = "count::deserialize")]
    #[cfg_attr(feature = "clap", arg(value_parser = count::parse, help_heading = "Size"))]
    left: u64,
    /// Number of right vertices (objects).
    #[serde(deserialize_with = "count::deserialize")]
    #[cfg_attr(feature = "clap", arg(value_parser = count::parse, help_heading = "Size"))]
    right: u64,
    /// Mean degree of a left vertex (default 20, or the family's own).
    #[cfg_attr(feature = "clap", arg(help_heading = "Size"))]
    degree: f64,
    /// Left vertices per right vertex (default 1, or the family's own).
    #[cfg_attr(feature = "clap", arg(help_heading = "Size"))]
    aspect: f64,

    /// Power-law, ratings: exponent of the degrees on both sides (default 2.3; ratings 3).
    #[cfg_attr(feature = "clap", arg(help_heading = "Family"))]
    exponent: f64,
    /// Power-law, ratings: exponent of the left degrees.
    #[cfg_attr(feature = "clap", arg(help_heading = "Family"))]
    exponent_left: f64,
    /// Power-law, ratings: exponent of the right degrees.
    #[cfg_attr(feature = "clap", arg(help_heading = "Family"))]
    exponent_right: f64,
    /// Reviewers: length of the topic vectors (default 20).
    #[cfg_attr(feature = "clap", arg(help_heading = "Family"))]
    topics: u32,
    /// Product, contended: how far a weight may stray, as a share (default 0.2; contended 0.001).
    #[cfg_attr(feature = "clap", arg(help_heading = "Family"))]
    noise: f64,
    /// Contended, tight: copies of each contested object (default 1).
    #[cfg_attr(feature = "clap", arg(help_heading = "Family"))]
    beta: u32,
    /// Contended: the bidders' total capacity over the objects' (default 2).
    #[cfg_attr(feature = "clap", arg(help_heading = "Family"))]
    contention: f64,
    /// Tight: the algorithm that is to lose most (default multiplicative).
    #[cfg_attr(feature = "clap", arg(value_enum, help_heading = "Family"))]
    target_algorithm: TargetAlgorithm,
    /// Budget, tight: the epsilon at which the auction is to lose most (default 0.1).
    #[cfg_attr(feature = "clap", arg(help_heading = "Family"))]
    target_epsilon: f64,
    /// Tight: the price structure with which the paper's auction is to lose most (default bucket).
    #[cfg_attr(feature = "clap", arg(value_enum, help_heading = "Family"))]
    target_prices: TargetPrices,
    /// R-mat: the chances of the four quadrants (default 0.57,0.19,0.19,0.05).
    #[cfg_attr(feature = "clap", arg(value_name = "A,B,C,D", help_heading = "Family"))]
    quadrants: Quadrants,
    /// Goldberg-kennedy: which of the six classes (default high-cost).
    #[cfg_attr(feature = "clap", arg(value_enum, help_heading = "Family"))]
    class: Class,

    /// Distribution of the weights (default uniform).
    #[cfg_attr(feature = "clap", arg(value_enum, help_heading = "Weights"))]
    weights: Weights,
    /// The factor on every weight (default 1e6, or the family's own).
    #[cfg_attr(feature = "clap", arg(help_heading = "Weights"))]
    scale: f64,
    /// Round weights up to whole numbers (default true).
    #[cfg_attr(feature = "clap", arg(help_heading = "Weights"))]
    integer: bool,
    /// Log-normal weights, product: standard deviation of the logarithm (default 1).
    #[cfg_attr(feature = "clap", arg(help_heading = "Weights"))]
    sigma: f64,
    /// Pareto weights: the tail index; smaller is heavier (default 1.5).
    #[cfg_attr(feature = "clap", arg(help_heading = "Weights"))]
    shape: f64,
    /// Tied weights, ratings: weights run from 1 to this (default 5; dense-few-values 100). Tiered weights: the tiers.
    #[cfg_attr(feature = "clap", arg(help_heading = "Weights"))]
    levels: u32,
    /// Log-uniform, tiered weights: the greatest weight or tier over the least (default 1e6).
    #[cfg_attr(feature = "clap", arg(help_heading = "Weights"))]
    range: f64,

    /// Capacities on both sides: N, random:N or share:FRACTION (default 1, or the family's own).
    #[cfg_attr(feature = "clap", arg(value_name = "LOAD", help_heading = "Loads"))]
    b: Load,
    /// Capacities on the left.
    #[cfg_attr(feature = "clap", arg(value_name = "LOAD", help_heading = "Loads"))]
    b_left: Load,
    /// Capacities on the right.
    #[cfg_attr(feature = "clap", arg(value_name = "LOAD", help_heading = "Loads"))]
    b_right: Load,
    /// Minimum loads on the left (default 0, or the family's own).
    #[cfg_attr(feature = "clap", arg(value_name = "LOAD", help_heading = "Loads"))]
    min_left: Load,
    /// Minimum loads on the right (default 0, or the family's own).
    #[cfg_attr(feature = "clap", arg(value_name = "LOAD", help_heading = "Loads"))]
    min_right: Load,
    /// Treat the weights as costs.
    #[cfg_attr(feature = "clap", arg(num_args = 0..=1, default_missing_value = "true"))]
    #[cfg_attr(feature = "clap", arg(require_equals = true, help_heading = "Loads"))]
    minimize: bool,
    /// Drop the family's minimum loads, and turn its costs into gains, as the paper's auction needs.
    #[cfg_attr(feature = "clap", arg(num_args = 0, default_missing_value = "true"))]
    #[cfg_attr(feature = "clap", arg(help_heading = "Loads"))]
    capacities_only: bool,
}

impl Spec {
    /// Checks every key and gives the exact size of the graph, without generating it.
    ///
    /// # Errors
    /// A key does not apply, is out of range or contradicts another, or the graph would pass
    /// [`bmatch::MAX_EDGES`] or [`bmatch::MAX_VERTICES`].
    pub fn validate(&self) -> Result<Size, SpecError> {
        Ok(self.family.plan(self)?.size)
    }

    /// Generates the graph of this `seed`.
    ///
    /// # Errors
    /// As [`validate`](Self::validate), or the system will not grant the memory.
    pub fn generate(&self, seed: u64) -> Result<Graph, SpecError> {
        self.family.plan(self)?.generate(seed)
    }

    /// Refuses any key that is set and is in none of the `groups`.
    pub(crate) fn allow(&self, groups: &[&[&str]]) -> Result<(), SpecError> {
        let allowed = groups.concat();
        match self.given_keys().find(|key| !allowed.contains(key)) {
            None => Ok(()),
            Some(key) => {
                let (family, allowed) = (self.family, allowed.join(", "));
                let reason =
                    format!("does not apply to the {family} family, which takes {allowed}");
                Err(SpecError::new(key, reason))
            }
        }
    }
}
