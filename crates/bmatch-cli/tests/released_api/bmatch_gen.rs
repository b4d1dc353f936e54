//! `bmatch_gen` at c1e19ab, as written by scripts/freeze_api. Do not edit.

mod class {
    fn its_variants(this: bmatch_gen::Class) {
        match this {
            bmatch_gen::Class::HighCost => {
                let _ = bmatch_gen::Class::HighCost;
            }
            bmatch_gen::Class::LowCost => {
                let _ = bmatch_gen::Class::LowCost;
            }
            bmatch_gen::Class::TwoCost => {
                let _ = bmatch_gen::Class::TwoCost;
            }
            bmatch_gen::Class::FixedCost => {
                let _ = bmatch_gen::Class::FixedCost;
            }
            bmatch_gen::Class::Geometric => {
                let _ = bmatch_gen::Class::Geometric;
            }
            bmatch_gen::Class::Dense => {
                let _ = bmatch_gen::Class::Dense;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + clap::ValueEnum
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Class>();
        }
    }
}

mod family {
    fn its_variants(this: bmatch_gen::Family) {
        match this {
            bmatch_gen::Family::Uniform => {
                let _ = bmatch_gen::Family::Uniform;
            }
            bmatch_gen::Family::PowerLaw => {
                let _ = bmatch_gen::Family::PowerLaw;
            }
            bmatch_gen::Family::Ratings => {
                let _ = bmatch_gen::Family::Ratings;
            }
            bmatch_gen::Family::Reviewers => {
                let _ = bmatch_gen::Family::Reviewers;
            }
            bmatch_gen::Family::RankOne => {
                let _ = bmatch_gen::Family::RankOne;
            }
            bmatch_gen::Family::Product => {
                let _ = bmatch_gen::Family::Product;
            }
            bmatch_gen::Family::Geometric => {
                let _ = bmatch_gen::Family::Geometric;
            }
            bmatch_gen::Family::Contended => {
                let _ = bmatch_gen::Family::Contended;
            }
            bmatch_gen::Family::Budget => {
                let _ = bmatch_gen::Family::Budget;
            }
            bmatch_gen::Family::Tight => {
                let _ = bmatch_gen::Family::Tight;
            }
            bmatch_gen::Family::RMat => {
                let _ = bmatch_gen::Family::RMat;
            }
            bmatch_gen::Family::GoldbergKennedy => {
                let _ = bmatch_gen::Family::GoldbergKennedy;
            }
            bmatch_gen::Family::DenseUniform => {
                let _ = bmatch_gen::Family::DenseUniform;
            }
            bmatch_gen::Family::DenseFewValues => {
                let _ = bmatch_gen::Family::DenseFewValues;
            }
            bmatch_gen::Family::DenseWide => {
                let _ = bmatch_gen::Family::DenseWide;
            }
            bmatch_gen::Family::PointClouds => {
                let _ = bmatch_gen::Family::PointClouds;
            }
            bmatch_gen::Family::Tracking => {
                let _ = bmatch_gen::Family::Tracking;
            }
            bmatch_gen::Family::MacholWien => {
                let _ = bmatch_gen::Family::MacholWien;
            }
            bmatch_gen::Family::BalancedClusters => {
                let _ = bmatch_gen::Family::BalancedClusters;
            }
            bmatch_gen::Family::Controls => {
                let _ = bmatch_gen::Family::Controls;
            }
            bmatch_gen::Family::Conference => {
                let _ = bmatch_gen::Family::Conference;
            }
            bmatch_gen::Family::ConferenceBids => {
                let _ = bmatch_gen::Family::ConferenceBids;
            }
            bmatch_gen::Family::RankedChoices => {
                let _ = bmatch_gen::Family::RankedChoices;
            }
            bmatch_gen::Family::SparseAssignment => {
                let _ = bmatch_gen::Family::SparseAssignment;
            }
            bmatch_gen::Family::TwoCost => {
                let _ = bmatch_gen::Family::TwoCost;
            }
            bmatch_gen::Family::GridAssignment => {
                let _ = bmatch_gen::Family::GridAssignment;
            }
            bmatch_gen::Family::Rides => {
                let _ = bmatch_gen::Family::Rides;
            }
            bmatch_gen::Family::Recommendations => {
                let _ = bmatch_gen::Family::Recommendations;
            }
            bmatch_gen::Family::Cardinality => {
                let _ = bmatch_gen::Family::Cardinality;
            }
            bmatch_gen::Family::Band => {
                let _ = bmatch_gen::Family::Band;
            }
            bmatch_gen::Family::Shifts => {
                let _ = bmatch_gen::Family::Shifts;
            }
            bmatch_gen::Family::RecordLinkage => {
                let _ = bmatch_gen::Family::RecordLinkage;
            }
            bmatch_gen::Family::AdAllocation => {
                let _ = bmatch_gen::Family::AdAllocation;
            }
            bmatch_gen::Family::TripChaining => {
                let _ = bmatch_gen::Family::TripChaining;
            }
            bmatch_gen::Family::CellTowers => {
                let _ = bmatch_gen::Family::CellTowers;
            }
            bmatch_gen::Family::SwitchScheduling => {
                let _ = bmatch_gen::Family::SwitchScheduling;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + clap::ValueEnum
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::hash::Hash
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Family>();
        }
    }
}

mod graph {
    fn its_fields(this: bmatch_gen::Graph) {
        let bmatch_gen::Graph {
            left_count,
            right_count,
            left,
            right,
            weights,
            left_capacities,
            right_capacities,
            left_minimums,
            right_minimums,
            minimize,
            ..
        } = this;
        let left_count: usize = left_count;
        let right_count: usize = right_count;
        let left: Vec<u32> = left;
        let right: Vec<u32> = right;
        let weights: Vec<f64> = weights;
        let left_capacities: Vec<u32> = left_capacities;
        let right_capacities: Vec<u32> = right_capacities;
        let left_minimums: Option<Vec<u32>> = left_minimums;
        let right_minimums: Option<Vec<u32>> = right_minimums;
        let minimize: bool = minimize;
    }
    fn into_builder(this: bmatch_gen::Graph) -> bmatch::ProblemBuilder {
        bmatch_gen::Graph::into_builder(this)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Graph>();
        }
    }
}

mod load {
    fn its_variants(this: bmatch_gen::Load) {
        match this {
            bmatch_gen::Load::Constant(field0) => {
                let field0: u32 = field0;
                let _ = bmatch_gen::Load::Constant(field0);
            }
            bmatch_gen::Load::Random(field0) => {
                let field0: u32 = field0;
                let _ = bmatch_gen::Load::Random(field0);
            }
            bmatch_gen::Load::Share(field0) => {
                let field0: f64 = field0;
                let _ = bmatch_gen::Load::Share(field0);
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = String>,
            >() {
            }
            has::<bmatch_gen::Load>();
        }
    }
}

mod quadrants {
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::convert::TryFrom<String, Error = String>
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = String>,
            >() {
            }
            has::<bmatch_gen::Quadrants>();
        }
        {
            fn has<T: From<bmatch_gen::Quadrants>>() {}
            has::<String>();
        }
    }
}

mod size {
    fn its_fields(this: bmatch_gen::Size) {
        let bmatch_gen::Size {
            left, right, edges, ..
        } = this;
        let left: usize = left;
        let right: usize = right;
        let edges: usize = edges;
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Size>();
        }
    }
}

mod spec {
    fn its_fields(this: bmatch_gen::Spec) {
        let bmatch_gen::Spec {
            family,
            edges,
            left,
            right,
            degree,
            aspect,
            exponent,
            exponent_left,
            exponent_right,
            topics,
            noise,
            beta,
            contention,
            target_epsilon,
            target_prices,
            quadrants,
            class,
            weights,
            scale,
            integer,
            sigma,
            shape,
            levels,
            range,
            b,
            b_left,
            b_right,
            min_left,
            min_right,
            minimize,
            capacities_only,
            ..
        } = this;
        let family: bmatch_gen::Family = family;
        let edges: Option<u64> = edges;
        let left: Option<u64> = left;
        let right: Option<u64> = right;
        let degree: Option<f64> = degree;
        let aspect: Option<f64> = aspect;
        let exponent: Option<f64> = exponent;
        let exponent_left: Option<f64> = exponent_left;
        let exponent_right: Option<f64> = exponent_right;
        let topics: Option<u32> = topics;
        let noise: Option<f64> = noise;
        let beta: Option<u32> = beta;
        let contention: Option<f64> = contention;
        let target_epsilon: Option<f64> = target_epsilon;
        let target_prices: Option<bmatch_gen::TargetPrices> = target_prices;
        let quadrants: Option<bmatch_gen::Quadrants> = quadrants;
        let class: Option<bmatch_gen::Class> = class;
        let weights: Option<bmatch_gen::Weights> = weights;
        let scale: Option<f64> = scale;
        let integer: Option<bool> = integer;
        let sigma: Option<f64> = sigma;
        let shape: Option<f64> = shape;
        let levels: Option<u32> = levels;
        let range: Option<f64> = range;
        let b: Option<bmatch_gen::Load> = b;
        let b_left: Option<bmatch_gen::Load> = b_left;
        let b_right: Option<bmatch_gen::Load> = b_right;
        let min_left: Option<bmatch_gen::Load> = min_left;
        let min_right: Option<bmatch_gen::Load> = min_right;
        let minimize: Option<bool> = minimize;
        let capacities_only: Option<bool> = capacities_only;
    }
    fn new(family: bmatch_gen::Family) -> bmatch_gen::Spec {
        bmatch_gen::Spec::new(family)
    }
    fn validate<'this>(
        this: &'this bmatch_gen::Spec,
    ) -> Result<bmatch_gen::Size, bmatch_gen::SpecError> {
        bmatch_gen::Spec::validate(this)
    }
    fn generate<'this>(
        this: &'this bmatch_gen::Spec,
        seed: u64,
    ) -> Result<bmatch_gen::Graph, bmatch_gen::SpecError> {
        bmatch_gen::Spec::generate(this, seed)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + clap::Args
                    + clap::FromArgMatches
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Spec>();
        }
    }
}

mod spec_error {
    fn its_fields(this: bmatch_gen::SpecError) {
        let bmatch_gen::SpecError { key, reason, .. } = this;
        let key: &'static str = key;
        let reason: String = reason;
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::error::Error
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::SpecError>();
        }
    }
}

mod target_prices {
    fn its_variants(this: bmatch_gen::TargetPrices) {
        match this {
            bmatch_gen::TargetPrices::Heap => {
                let _ = bmatch_gen::TargetPrices::Heap;
            }
            bmatch_gen::TargetPrices::Bucket => {
                let _ = bmatch_gen::TargetPrices::Bucket;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + clap::ValueEnum
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::TargetPrices>();
        }
    }
}

mod weights {
    fn its_variants(this: bmatch_gen::Weights) {
        match this {
            bmatch_gen::Weights::Uniform => {
                let _ = bmatch_gen::Weights::Uniform;
            }
            bmatch_gen::Weights::Exponential => {
                let _ = bmatch_gen::Weights::Exponential;
            }
            bmatch_gen::Weights::LogNormal => {
                let _ = bmatch_gen::Weights::LogNormal;
            }
            bmatch_gen::Weights::Pareto => {
                let _ = bmatch_gen::Weights::Pareto;
            }
            bmatch_gen::Weights::Tied => {
                let _ = bmatch_gen::Weights::Tied;
            }
            bmatch_gen::Weights::LogUniform => {
                let _ = bmatch_gen::Weights::LogUniform;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + clap::ValueEnum
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_gen::Weights>();
        }
    }
}

fn draw_loads(
    side: bmatch::Side,
    capacity: bmatch_gen::Load,
    minimum: Option<bmatch_gen::Load>,
    degrees: &[u32],
    seed: u64,
) -> Result<(Vec<u32>, Option<Vec<u32>>), bmatch_gen::SpecError> {
    bmatch_gen::draw_loads(side, capacity, minimum, degrees, seed)
}
