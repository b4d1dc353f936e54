//! `bmatch` at c1e19ab, as written by scripts/freeze_api. Do not edit.

mod algorithm {
    fn its_variants(this: bmatch::Algorithm) {
        match this {
            bmatch::Algorithm::Scaled => {
                let _ = bmatch::Algorithm::Scaled;
            }
            bmatch::Algorithm::Multiplicative => {
                let _ = bmatch::Algorithm::Multiplicative;
            }
            bmatch::Algorithm::MultiplicativeAsPrinted => {
                let _ = bmatch::Algorithm::MultiplicativeAsPrinted;
            }
            bmatch::Algorithm::Greedy => {
                let _ = bmatch::Algorithm::Greedy;
            }
            bmatch::Algorithm::Ladder => {
                let _ = bmatch::Algorithm::Ladder;
            }
            bmatch::Algorithm::BSuitor => {
                let _ = bmatch::Algorithm::BSuitor;
            }
            bmatch::Algorithm::Additive => {
                let _ = bmatch::Algorithm::Additive;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Default
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::hash::Hash
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch::UnknownName>,
            >() {
            }
            has::<bmatch::Algorithm>();
        }
    }
}

mod assign_error {
    fn its_variants(this: bmatch::AssignError) {
        match this {
            bmatch::AssignError::Problem(field0) => {
                let field0: bmatch::ProblemError = field0;
                let _ = bmatch::AssignError::Problem(field0);
            }
            bmatch::AssignError::Infeasible(field0) => {
                let field0: bmatch::Infeasibility = field0;
                let _ = bmatch::AssignError::Infeasible(field0);
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + From<bmatch::ProblemError>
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
            has::<bmatch::AssignError>();
        }
    }
}

mod certificate {
    fn its_fields(this: bmatch::Certificate) {
        let bmatch::Certificate {
            left, right, cut, ..
        } = this;
        let left: Vec<f64> = left;
        let right: Vec<f64> = right;
        let cut: Option<bmatch::Cut> = cut;
    }
    fn new(left: Vec<f64>, right: Vec<f64>) -> bmatch::Certificate {
        bmatch::Certificate::new(left, right)
    }
    fn with_cut(
        this: bmatch::Certificate,
        cut: impl Into<Option<bmatch::Cut>>,
    ) -> bmatch::Certificate {
        bmatch::Certificate::with_cut(this, cut)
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
            has::<bmatch::Certificate>();
        }
    }
}

mod check_error {
    fn its_variants(this: bmatch::CheckError) {
        match this {
            bmatch::CheckError::NotAnEdge { pair, left, right } => {
                let pair: usize = pair;
                let left: u32 = left;
                let right: u32 = right;
                let _ = bmatch::CheckError::NotAnEdge { pair, left, right };
            }
            bmatch::CheckError::RepeatedPair { pair, left, right } => {
                let pair: usize = pair;
                let left: u32 = left;
                let right: u32 = right;
                let _ = bmatch::CheckError::RepeatedPair { pair, left, right };
            }
            bmatch::CheckError::OverCapacity {
                side,
                vertex,
                load,
                capacity,
            } => {
                let side: bmatch::Side = side;
                let vertex: u32 = vertex;
                let load: u32 = load;
                let capacity: u32 = capacity;
                let _ = bmatch::CheckError::OverCapacity {
                    side,
                    vertex,
                    load,
                    capacity,
                };
            }
            bmatch::CheckError::UnderMinimum {
                side,
                vertex,
                load,
                minimum,
            } => {
                let side: bmatch::Side = side;
                let vertex: u32 = vertex;
                let load: u32 = load;
                let minimum: u32 = minimum;
                let _ = bmatch::CheckError::UnderMinimum {
                    side,
                    vertex,
                    load,
                    minimum,
                };
            }
            bmatch::CheckError::CertificateLength {
                side,
                expected,
                found,
            } => {
                let side: bmatch::Side = side;
                let expected: usize = expected;
                let found: usize = found;
                let _ = bmatch::CheckError::CertificateLength {
                    side,
                    expected,
                    found,
                };
            }
            bmatch::CheckError::NonFiniteCertificate => {
                let _ = bmatch::CheckError::NonFiniteCertificate;
            }
            bmatch::CheckError::ForcedPairMissing { left, right } => {
                let left: u32 = left;
                let right: u32 = right;
                let _ = bmatch::CheckError::ForcedPairMissing { left, right };
            }
            bmatch::CheckError::CutOutOfRange {
                side,
                vertex,
                count,
            } => {
                let side: bmatch::Side = side;
                let vertex: u32 = vertex;
                let count: usize = count;
                let _ = bmatch::CheckError::CutOutOfRange {
                    side,
                    vertex,
                    count,
                };
            }
            bmatch::CheckError::NotLargest { pairs, most } => {
                let pairs: usize = pairs;
                let most: usize = most;
                let _ = bmatch::CheckError::NotLargest { pairs, most };
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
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
            has::<bmatch::CheckError>();
        }
    }
}

mod checked {
    fn its_fields(this: bmatch::Checked) {
        let bmatch::Checked {
            weight,
            bound,
            most_pairs,
            largest,
            ..
        } = this;
        let weight: f64 = weight;
        let bound: Option<f64> = bound;
        let most_pairs: Option<usize> = most_pairs;
        let largest: bool = largest;
    }
    fn gap<'this>(this: &'this bmatch::Checked) -> Option<f64> {
        bmatch::Checked::gap(this)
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
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Checked>();
        }
    }
}

mod counts {
    fn its_fields(this: bmatch::Counts) {
        let bmatch::Counts {
            pops,
            bids,
            evictions,
            price_steps,
            pop_limit,
            ..
        } = this;
        let pops: u64 = pops;
        let bids: u64 = bids;
        let evictions: u64 = evictions;
        let price_steps: u64 = price_steps;
        let pop_limit: u64 = pop_limit;
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Default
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
            has::<bmatch::Counts>();
        }
    }
}

mod cut {
    fn its_fields(this: bmatch::Cut) {
        let bmatch::Cut { left, right, .. } = this;
        let left: Vec<u32> = left;
        let right: Vec<u32> = right;
    }
    fn new(left: Vec<u32>, right: Vec<u32>) -> bmatch::Cut {
        bmatch::Cut::new(left, right)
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
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Cut>();
        }
    }
}

mod duplicate_rule {
    fn its_variants(this: bmatch::DuplicateRule) {
        match this {
            bmatch::DuplicateRule::Refuse => {
                let _ = bmatch::DuplicateRule::Refuse;
            }
            bmatch::DuplicateRule::MergeEqual => {
                let _ = bmatch::DuplicateRule::MergeEqual;
            }
            bmatch::DuplicateRule::Max => {
                let _ = bmatch::DuplicateRule::Max;
            }
            bmatch::DuplicateRule::Min => {
                let _ = bmatch::DuplicateRule::Min;
            }
            bmatch::DuplicateRule::Sum => {
                let _ = bmatch::DuplicateRule::Sum;
            }
            bmatch::DuplicateRule::Last => {
                let _ = bmatch::DuplicateRule::Last;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Default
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
            has::<bmatch::DuplicateRule>();
        }
    }
}

mod edge {
    fn its_fields(this: bmatch::Edge) {
        let bmatch::Edge {
            left,
            right,
            weight,
        } = this;
        let left: u32 = left;
        let right: u32 = right;
        let weight: f64 = weight;
        let _ = bmatch::Edge {
            left,
            right,
            weight,
        };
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
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Edge>();
        }
    }
}

mod element {
    fn its_types() {
        fn has<T: bmatch::Element>() {}
        has::<f32>();
        has::<f64>();
    }
}

mod huge_page_allocator {
    fn its_fields(this: bmatch::HugePageAllocator) {
        let bmatch::HugePageAllocator = this;
        let _ = bmatch::HugePageAllocator;
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Default
                    + Send
                    + Sync
                    + Unpin
                    + std::alloc::GlobalAlloc
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::HugePageAllocator>();
        }
    }
}

mod infeasibility {
    fn its_fields(this: bmatch::Infeasibility) {
        let bmatch::Infeasibility {
            side,
            vertices,
            demand,
            neighbours,
            supply,
            reserved,
            ..
        } = this;
        let side: bmatch::Side = side;
        let vertices: Vec<u32> = vertices;
        let demand: u64 = demand;
        let neighbours: Vec<u32> = neighbours;
        let supply: u64 = supply;
        let reserved: u64 = reserved;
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
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Infeasibility>();
        }
    }
}

mod loads {
    fn its_variants(this: bmatch::Loads) {
        match this {
            bmatch::Loads::Same(field0) => {
                let field0: u32 = field0;
                let _ = bmatch::Loads::Same(field0);
            }
            bmatch::Loads::Each(field0) => {
                let field0: Vec<u32> = field0;
                let _ = bmatch::Loads::Each(field0);
            }
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Eq
                    + From<Vec<u32>>
                    + From<u32>
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Loads>();
        }
    }
}

const fn max_edges() -> usize {
    bmatch::MAX_EDGES
}

const fn max_filled_pairs() -> usize {
    bmatch::MAX_FILLED_PAIRS
}

const fn max_vertices() -> usize {
    bmatch::MAX_VERTICES
}

mod matrix {
    fn shared<T: bmatch::Element>(
        owner: impl AsRef<[T]> + Send + Sync + 'static,
        rows: usize,
        columns: usize,
    ) -> Result<bmatch::Matrix<'static>, bmatch::ProblemError> {
        bmatch::Matrix::<'static>::shared::<T>(owner, rows, columns)
    }
    fn borrowed<T: bmatch::Element>(
        cells: &'static [T],
        rows: usize,
        columns: usize,
    ) -> Result<bmatch::Matrix<'static>, bmatch::ProblemError> {
        bmatch::Matrix::<'static>::borrowed::<T>(cells, rows, columns)
    }
    fn column_major(this: bmatch::Matrix<'static>) -> bmatch::Matrix<'static> {
        bmatch::Matrix::<'static>::column_major(this)
    }
    fn count<'this>(this: &'this bmatch::Matrix<'static>, side: bmatch::Side) -> usize {
        bmatch::Matrix::<'static>::count(this, side)
    }
    fn get<'this>(this: &'this bmatch::Matrix<'static>, row: usize, column: usize) -> f64 {
        bmatch::Matrix::<'static>::get(this, row, column)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Matrix<'static>>();
        }
        {
            fn has<T: std::fmt::Debug>() {}
            has::<bmatch::Matrix<'_>>();
        }
    }
}

mod options {
    fn its_fields(this: bmatch::Options) {
        let bmatch::Options {
            algorithm,
            epsilon,
            prices,
            threads,
            time_limit,
            trace,
            ..
        } = this;
        let algorithm: bmatch::Algorithm = algorithm;
        let epsilon: f64 = epsilon;
        let prices: bmatch::Prices = prices;
        let threads: usize = threads;
        let time_limit: Option<std::time::Duration> = time_limit;
        let trace: bool = trace;
    }
    fn algorithm(this: bmatch::Options, algorithm: bmatch::Algorithm) -> bmatch::Options {
        bmatch::Options::algorithm(this, algorithm)
    }
    fn epsilon(this: bmatch::Options, epsilon: f64) -> bmatch::Options {
        bmatch::Options::epsilon(this, epsilon)
    }
    fn prices(this: bmatch::Options, prices: bmatch::Prices) -> bmatch::Options {
        bmatch::Options::prices(this, prices)
    }
    fn threads(this: bmatch::Options, threads: usize) -> bmatch::Options {
        bmatch::Options::threads(this, threads)
    }
    fn trace(this: bmatch::Options, trace: bool) -> bmatch::Options {
        bmatch::Options::trace(this, trace)
    }
    fn time_limit(
        this: bmatch::Options,
        time_limit: impl Into<Option<std::time::Duration>>,
    ) -> bmatch::Options {
        bmatch::Options::time_limit(this, time_limit)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Default
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Options>();
        }
    }
}

mod phase {
    fn its_fields(this: bmatch::Phase) {
        let bmatch::Phase {
            kind,
            epsilon,
            work,
            weight,
            bound,
            elapsed,
            ..
        } = this;
        let kind: &'static str = kind;
        let epsilon: f64 = epsilon;
        let work: u64 = work;
        let weight: Option<f64> = weight;
        let bound: Option<f64> = bound;
        let elapsed: std::time::Duration = elapsed;
    }
    fn gap<'this>(this: &'this bmatch::Phase) -> Option<f64> {
        bmatch::Phase::gap(this)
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
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Phase>();
        }
    }
}

mod prices {
    fn its_variants(this: bmatch::Prices) {
        match this {
            bmatch::Prices::Heap => {
                let _ = bmatch::Prices::Heap;
            }
            bmatch::Prices::Bucket => {
                let _ = bmatch::Prices::Bucket;
            }
            bmatch::Prices::Scan => {
                let _ = bmatch::Prices::Scan;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Default
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::hash::Hash
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch::UnknownName>,
            >() {
            }
            has::<bmatch::Prices>();
        }
    }
}

mod problem {
    fn builder(left_count: usize, right_count: usize) -> bmatch::ProblemBuilder {
        bmatch::Problem::builder(left_count, right_count)
    }
    fn vertex_count<'this>(this: &'this bmatch::Problem, side: bmatch::Side) -> usize {
        bmatch::Problem::vertex_count(this, side)
    }
    fn edge_count<'this>(this: &'this bmatch::Problem) -> usize {
        bmatch::Problem::edge_count(this)
    }
    fn edges<'this>(this: &'this bmatch::Problem) -> impl Iterator<Item = bmatch::Edge> + 'this {
        bmatch::Problem::edges(this)
    }
    fn capacities<'this>(this: &'this bmatch::Problem, side: bmatch::Side) -> &'this [u32] {
        bmatch::Problem::capacities(this, side)
    }
    fn minimums<'this>(this: &'this bmatch::Problem, side: bmatch::Side) -> &'this [u32] {
        bmatch::Problem::minimums(this, side)
    }
    fn has_minimums<'this>(this: &'this bmatch::Problem) -> bool {
        bmatch::Problem::has_minimums(this)
    }
    fn minimizes<'this>(this: &'this bmatch::Problem) -> bool {
        bmatch::Problem::minimizes(this)
    }
    fn forced<'this>(this: &'this bmatch::Problem) -> &'this [bmatch::Edge] {
        bmatch::Problem::forced(this)
    }
    fn wants_most_pairs<'this>(this: &'this bmatch::Problem) -> bool {
        bmatch::Problem::wants_most_pairs(this)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Problem>();
        }
    }
}

mod problem_builder {
    fn edges(
        this: bmatch::ProblemBuilder,
        edges: impl IntoIterator<Item = (u32, u32, f64)>,
    ) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::edges(this, edges)
    }
    fn edge_arrays(
        this: bmatch::ProblemBuilder,
        left: Vec<u32>,
        right: Vec<u32>,
        weight: Vec<f64>,
    ) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::edge_arrays(this, left, right, weight)
    }
    fn matrix(
        this: bmatch::ProblemBuilder,
        matrix: bmatch::Matrix<'static>,
    ) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::matrix(this, matrix)
    }
    fn capacity(
        this: bmatch::ProblemBuilder,
        side: bmatch::Side,
        loads: impl Into<bmatch::Loads>,
    ) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::capacity(this, side, loads)
    }
    fn minimum(
        this: bmatch::ProblemBuilder,
        side: bmatch::Side,
        loads: impl Into<bmatch::Loads>,
    ) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::minimum(this, side, loads)
    }
    fn minimize(this: bmatch::ProblemBuilder, minimize: bool) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::minimize(this, minimize)
    }
    fn most_pairs(this: bmatch::ProblemBuilder, most_pairs: bool) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::most_pairs(this, most_pairs)
    }
    fn forbid(
        this: bmatch::ProblemBuilder,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::forbid(this, pairs)
    }
    fn force(
        this: bmatch::ProblemBuilder,
        pairs: impl IntoIterator<Item = (u32, u32)>,
    ) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::force(this, pairs)
    }
    fn missing(this: bmatch::ProblemBuilder, weight: f64) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::missing(this, weight)
    }
    fn cutoff(this: bmatch::ProblemBuilder, weight: f64) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::cutoff(this, weight)
    }
    fn duplicates(
        this: bmatch::ProblemBuilder,
        rule: bmatch::DuplicateRule,
    ) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::duplicates(this, rule)
    }
    fn threads(this: bmatch::ProblemBuilder, threads: usize) -> bmatch::ProblemBuilder {
        bmatch::ProblemBuilder::threads(this, threads)
    }
    fn build(this: bmatch::ProblemBuilder) -> Result<bmatch::Problem, bmatch::ProblemError> {
        bmatch::ProblemBuilder::build(this)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::ProblemBuilder>();
        }
    }
}

mod problem_error {
    fn its_variants(this: bmatch::ProblemError) {
        match this {
            bmatch::ProblemError::TooManyVertices { side, count } => {
                let side: bmatch::Side = side;
                let count: usize = count;
                let _ = bmatch::ProblemError::TooManyVertices { side, count };
            }
            bmatch::ProblemError::TooManyEdges { count } => {
                let count: usize = count;
                let _ = bmatch::ProblemError::TooManyEdges { count };
            }
            bmatch::ProblemError::UnevenEdgeArrays {
                left,
                right,
                weight,
            } => {
                let left: usize = left;
                let right: usize = right;
                let weight: usize = weight;
                let _ = bmatch::ProblemError::UnevenEdgeArrays {
                    left,
                    right,
                    weight,
                };
            }
            bmatch::ProblemError::MatrixShape {
                cells,
                rows,
                columns,
            } => {
                let cells: usize = cells;
                let rows: usize = rows;
                let columns: usize = columns;
                let _ = bmatch::ProblemError::MatrixShape {
                    cells,
                    rows,
                    columns,
                };
            }
            bmatch::ProblemError::NonFiniteWeight { edge } => {
                let edge: usize = edge;
                let _ = bmatch::ProblemError::NonFiniteWeight { edge };
            }
            bmatch::ProblemError::WeightOverflow => {
                let _ = bmatch::ProblemError::WeightOverflow;
            }
            bmatch::ProblemError::IndexOutOfRange {
                edge,
                side,
                vertex,
                count,
            } => {
                let edge: usize = edge;
                let side: bmatch::Side = side;
                let vertex: u32 = vertex;
                let count: usize = count;
                let _ = bmatch::ProblemError::IndexOutOfRange {
                    edge,
                    side,
                    vertex,
                    count,
                };
            }
            bmatch::ProblemError::RepeatedPair {
                first,
                second,
                left,
                right,
            } => {
                let first: usize = first;
                let second: usize = second;
                let left: u32 = left;
                let right: u32 = right;
                let _ = bmatch::ProblemError::RepeatedPair {
                    first,
                    second,
                    left,
                    right,
                };
            }
            bmatch::ProblemError::LoadCount {
                side,
                expected,
                found,
            } => {
                let side: bmatch::Side = side;
                let expected: usize = expected;
                let found: usize = found;
                let _ = bmatch::ProblemError::LoadCount {
                    side,
                    expected,
                    found,
                };
            }
            bmatch::ProblemError::MinimumAboveCapacity {
                side,
                vertex,
                minimum,
                capacity,
            } => {
                let side: bmatch::Side = side;
                let vertex: u32 = vertex;
                let minimum: u32 = minimum;
                let capacity: u32 = capacity;
                let _ = bmatch::ProblemError::MinimumAboveCapacity {
                    side,
                    vertex,
                    minimum,
                    capacity,
                };
            }
            bmatch::ProblemError::NonFiniteMissing => {
                let _ = bmatch::ProblemError::NonFiniteMissing;
            }
            bmatch::ProblemError::NonFiniteCutoff => {
                let _ = bmatch::ProblemError::NonFiniteCutoff;
            }
            bmatch::ProblemError::TableTooLarge { left, right } => {
                let left: usize = left;
                let right: usize = right;
                let _ = bmatch::ProblemError::TableTooLarge { left, right };
            }
            bmatch::ProblemError::PairOutOfRange {
                forced,
                pair,
                side,
                vertex,
                count,
            } => {
                let forced: bool = forced;
                let pair: usize = pair;
                let side: bmatch::Side = side;
                let vertex: u32 = vertex;
                let count: usize = count;
                let _ = bmatch::ProblemError::PairOutOfRange {
                    forced,
                    pair,
                    side,
                    vertex,
                    count,
                };
            }
            bmatch::ProblemError::ForcedNotAnEdge { pair, left, right } => {
                let pair: usize = pair;
                let left: u32 = left;
                let right: u32 = right;
                let _ = bmatch::ProblemError::ForcedNotAnEdge { pair, left, right };
            }
            bmatch::ProblemError::ForcedAndForbidden { pair, left, right } => {
                let pair: usize = pair;
                let left: u32 = left;
                let right: u32 = right;
                let _ = bmatch::ProblemError::ForcedAndForbidden { pair, left, right };
            }
            bmatch::ProblemError::ForcedOverCapacity {
                side,
                vertex,
                forced,
                capacity,
            } => {
                let side: bmatch::Side = side;
                let vertex: u32 = vertex;
                let forced: u32 = forced;
                let capacity: u32 = capacity;
                let _ = bmatch::ProblemError::ForcedOverCapacity {
                    side,
                    vertex,
                    forced,
                    capacity,
                };
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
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
            has::<bmatch::ProblemError>();
        }
        {
            fn has<T: From<bmatch::ProblemError>>() {}
            has::<bmatch::AssignError>();
        }
    }
}

mod progress {
    fn its_fields(this: bmatch::Progress) {
        let bmatch::Progress {
            elapsed,
            weight,
            bound,
            ..
        } = this;
        let elapsed: std::time::Duration = elapsed;
        let weight: Option<f64> = weight;
        let bound: Option<f64> = bound;
    }
    fn gap<'this>(this: &'this bmatch::Progress) -> Option<f64> {
        bmatch::Progress::gap(this)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Default
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Progress>();
        }
    }
}

mod side {
    fn its_variants(this: bmatch::Side) {
        match this {
            bmatch::Side::Left => {
                let _ = bmatch::Side::Left;
            }
            bmatch::Side::Right => {
                let _ = bmatch::Side::Right;
            }
        }
    }
    fn opposite(this: bmatch::Side) -> bmatch::Side {
        bmatch::Side::opposite(this)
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
                    + std::fmt::Display
                    + std::hash::Hash
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Side>();
        }
    }
}

mod solution {
    fn its_fields(this: bmatch::Solution) {
        let bmatch::Solution {
            status,
            pairs,
            weight,
            bound,
            certificate,
            counts,
            trace,
            ..
        } = this;
        let status: bmatch::Status = status;
        let pairs: Vec<bmatch::Edge> = pairs;
        let weight: f64 = weight;
        let bound: f64 = bound;
        let certificate: bmatch::Certificate = certificate;
        let counts: bmatch::Counts = counts;
        let trace: Vec<bmatch::Phase> = trace;
    }
    fn gap<'this>(this: &'this bmatch::Solution) -> f64 {
        bmatch::Solution::gap(this)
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
            has::<bmatch::Solution>();
        }
    }
}

mod solve_error {
    fn its_variants(this: bmatch::SolveError) {
        match this {
            bmatch::SolveError::Infeasible(field0) => {
                let field0: bmatch::Infeasibility = field0;
                let _ = bmatch::SolveError::Infeasible(field0);
            }
            bmatch::SolveError::NoAnswerYet => {
                let _ = bmatch::SolveError::NoAnswerYet;
            }
            bmatch::SolveError::Unsupported { algorithm, feature } => {
                let algorithm: bmatch::Algorithm = algorithm;
                let feature: &'static str = feature;
                let _ = bmatch::SolveError::Unsupported { algorithm, feature };
            }
            bmatch::SolveError::InvalidEpsilon(field0) => {
                let field0: f64 = field0;
                let _ = bmatch::SolveError::InvalidEpsilon(field0);
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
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
            has::<bmatch::SolveError>();
        }
    }
}

mod status {
    fn its_variants(this: bmatch::Status) {
        match this {
            bmatch::Status::Optimal => {
                let _ = bmatch::Status::Optimal;
            }
            bmatch::Status::Approximate => {
                let _ = bmatch::Status::Approximate;
            }
            bmatch::Status::Stopped => {
                let _ = bmatch::Status::Stopped;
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
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::hash::Hash
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::Status>();
        }
    }
}

mod unknown_name {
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
            has::<bmatch::UnknownName>();
        }
    }
}

fn assign(
    matrix: &bmatch::Matrix<'_>,
    minimize: bool,
) -> Result<Vec<(u32, u32)>, bmatch::AssignError> {
    bmatch::assign(matrix, minimize)
}

fn certify(
    problem: &bmatch::Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&bmatch::Certificate>,
) -> Result<bmatch::Solution, bmatch::CheckError> {
    bmatch::certify(problem, pairs, certificate)
}

fn check(
    problem: &bmatch::Problem,
    pairs: &[(u32, u32)],
    certificate: Option<&bmatch::Certificate>,
) -> Result<bmatch::Checked, bmatch::CheckError> {
    bmatch::check(problem, pairs, certificate)
}

mod prices_binary_heap {
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Send
                    + Sync
                    + Unpin
                    + bmatch::prices::CopyPrices
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::prices::BinaryHeap>();
        }
    }
}

mod prices_bucket_queue {
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Send
                    + Sync
                    + Unpin
                    + bmatch::prices::CopyPrices
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::prices::BucketQueue>();
        }
    }
}

mod prices_copy_prices {
    const fn exact<T: bmatch::prices::CopyPrices>() -> bool {
        T::EXACT
    }
    fn new<T: bmatch::prices::CopyPrices>(starts: &[usize], tolerance: f64) -> T {
        T::new(starts, tolerance)
    }
    fn cheapest<'this, T: bmatch::prices::CopyPrices>(this: &'this T, object: usize) -> usize {
        T::cheapest(this, object)
    }
    fn price<'this, T: bmatch::prices::CopyPrices>(this: &'this T, copy: usize) -> f64 {
        T::price(this, copy)
    }
    fn raise<'this, T: bmatch::prices::CopyPrices>(
        this: &'this mut T,
        object: usize,
        copy: usize,
        price: f64,
    ) {
        T::raise(this, object, copy, price)
    }
    fn steps<'this, T: bmatch::prices::CopyPrices>(this: &'this T) -> u64 {
        T::steps(this)
    }
    struct Own;
    impl bmatch::prices::CopyPrices for Own {
        fn new(starts: &[usize], tolerance: f64) -> Self {
            unreachable!()
        }
        fn cheapest(self: &Self, object: usize) -> usize {
            unreachable!()
        }
        fn price(self: &Self, copy: usize) -> f64 {
            unreachable!()
        }
        fn raise(self: &mut Self, object: usize, copy: usize, price: f64) {
            unreachable!()
        }
        fn steps(self: &Self) -> u64 {
            unreachable!()
        }
    }
}

mod prices_linear_scan {
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Send
                    + Sync
                    + Unpin
                    + bmatch::prices::CopyPrices
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch::prices::LinearScan>();
        }
    }
}

mod prices_prices {
    fn its_variants(this: bmatch::prices::Prices) {
        match this {
            bmatch::prices::Prices::Heap => {
                let _ = bmatch::prices::Prices::Heap;
            }
            bmatch::prices::Prices::Bucket => {
                let _ = bmatch::prices::Prices::Bucket;
            }
            bmatch::prices::Prices::Scan => {
                let _ = bmatch::prices::Prices::Scan;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Default
                    + Eq
                    + PartialEq
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::hash::Hash
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch::UnknownName>,
            >() {
            }
            has::<bmatch::Prices>();
        }
    }
}

fn solve(
    problem: &bmatch::Problem,
    options: &bmatch::Options,
) -> Result<bmatch::Solution, bmatch::SolveError> {
    bmatch::solve(problem, options)
}

fn solve_with_prices<P: bmatch::prices::CopyPrices>(
    problem: &bmatch::Problem,
    options: &bmatch::Options,
) -> Result<bmatch::Solution, bmatch::SolveError> {
    bmatch::solve_with_prices::<P>(problem, options)
}

fn solve_with_progress(
    problem: &bmatch::Problem,
    options: &bmatch::Options,
    on_progress: impl FnMut(&bmatch::Progress) -> std::ops::ControlFlow<()>,
) -> Result<bmatch::Solution, bmatch::SolveError> {
    bmatch::solve_with_progress(problem, options, on_progress)
}
