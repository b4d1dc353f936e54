//! `bmatch_io` at c1e19ab, as written by scripts/freeze_api. Do not edit.

mod certificate_file {
    fn read(path: &std::path::Path) -> Result<bmatch_io::CertificateFile, bmatch_io::Error> {
        bmatch_io::CertificateFile::read(path)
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
            has::<bmatch_io::CertificateFile>();
        }
    }
}

mod choices {
    fn tally<'this>(this: &'this bmatch_io::Choices, pairs: &[bmatch::Edge]) -> bmatch_io::Tally {
        bmatch_io::Choices::tally(this, pairs)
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
            has::<bmatch_io::Choices>();
        }
    }
}

mod columns {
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
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch_io::OptionError>,
            >() {
            }
            has::<bmatch_io::Columns>();
        }
    }
}

mod decimal {
    fn its_variants(this: bmatch_io::Decimal) {
        match this {
            bmatch_io::Decimal::Point => {
                let _ = bmatch_io::Decimal::Point;
            }
            bmatch_io::Decimal::Comma => {
                let _ = bmatch_io::Decimal::Comma;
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
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch_io::OptionError>,
            >() {
            }
            has::<bmatch_io::Decimal>();
        }
    }
}

mod delimiter {
    fn its_variants(this: bmatch_io::Delimiter) {
        match this {
            bmatch_io::Delimiter::Tab => {
                let _ = bmatch_io::Delimiter::Tab;
            }
            bmatch_io::Delimiter::Semicolon => {
                let _ = bmatch_io::Delimiter::Semicolon;
            }
            bmatch_io::Delimiter::Comma => {
                let _ = bmatch_io::Delimiter::Comma;
            }
            bmatch_io::Delimiter::Pipe => {
                let _ = bmatch_io::Delimiter::Pipe;
            }
            bmatch_io::Delimiter::Space => {
                let _ = bmatch_io::Delimiter::Space;
            }
            bmatch_io::Delimiter::DoubleColon => {
                let _ = bmatch_io::Delimiter::DoubleColon;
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
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch_io::OptionError>,
            >() {
            }
            has::<bmatch_io::Delimiter>();
        }
    }
}

mod duplicates {
    fn its_variants(this: bmatch_io::Duplicates) {
        match this {
            bmatch_io::Duplicates::Max => {
                let _ = bmatch_io::Duplicates::Max;
            }
            bmatch_io::Duplicates::Min => {
                let _ = bmatch_io::Duplicates::Min;
            }
            bmatch_io::Duplicates::Sum => {
                let _ = bmatch_io::Duplicates::Sum;
            }
            bmatch_io::Duplicates::Last => {
                let _ = bmatch_io::Duplicates::Last;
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
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch_io::OptionError>,
            >() {
            }
            has::<bmatch_io::Duplicates>();
        }
    }
}

mod encoding {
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
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch_io::OptionError>,
            >() {
            }
            has::<bmatch_io::Encoding>();
        }
    }
}

mod error {
    fn path<'this>(this: &'this bmatch_io::Error) -> &'this std::path::Path {
        bmatch_io::Error::path(this)
    }
    fn line<'this>(this: &'this bmatch_io::Error) -> Option<u64> {
        bmatch_io::Error::line(this)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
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
            has::<bmatch_io::Error>();
        }
    }
}

mod format {
    fn its_variants(this: bmatch_io::Format) {
        match this {
            bmatch_io::Format::Edges => {
                let _ = bmatch_io::Format::Edges;
            }
            bmatch_io::Format::Table => {
                let _ = bmatch_io::Format::Table;
            }
            bmatch_io::Format::MatrixMarket => {
                let _ = bmatch_io::Format::MatrixMarket;
            }
            bmatch_io::Format::Npy => {
                let _ = bmatch_io::Format::Npy;
            }
            bmatch_io::Format::Dimacs => {
                let _ = bmatch_io::Format::Dimacs;
            }
            bmatch_io::Format::Xlsx => {
                let _ = bmatch_io::Format::Xlsx;
            }
            bmatch_io::Format::Ranks => {
                let _ = bmatch_io::Format::Ranks;
            }
            bmatch_io::Format::PrefLib => {
                let _ = bmatch_io::Format::PrefLib;
            }
            bmatch_io::Format::OrLibrary => {
                let _ = bmatch_io::Format::OrLibrary;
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
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch_io::OptionError>,
            >() {
            }
            has::<bmatch_io::Format>();
        }
    }
}

mod instance {
    fn read(
        path: &std::path::Path,
        options: &bmatch_io::ProblemOptions,
    ) -> Result<bmatch_io::Instance, bmatch_io::Error> {
        bmatch_io::Instance::read(path, options)
    }
    fn read_from(
        bytes: impl std::io::Read,
        name: &std::path::Path,
        options: &bmatch_io::ProblemOptions,
    ) -> Result<bmatch_io::Instance, bmatch_io::Error> {
        bmatch_io::Instance::read_from(bytes, name, options)
    }
    fn vertex_count<'this>(this: &'this bmatch_io::Instance, side: bmatch::Side) -> usize {
        bmatch_io::Instance::vertex_count(this, side)
    }
    fn edge_count<'this>(this: &'this bmatch_io::Instance) -> usize {
        bmatch_io::Instance::edge_count(this)
    }
    fn edge_arrays<'this>(
        this: &'this bmatch_io::Instance,
    ) -> (&'this [u32], &'this [u32], &'this [f64]) {
        bmatch_io::Instance::edge_arrays(this)
    }
    fn labels<'this>(this: &'this bmatch_io::Instance) -> &'this bmatch_io::Labels {
        bmatch_io::Instance::labels(this)
    }
    fn capacities<'this>(
        this: &'this bmatch_io::Instance,
        side: bmatch::Side,
    ) -> &'this bmatch::Loads {
        bmatch_io::Instance::capacities(this, side)
    }
    fn description<'this>(this: &'this bmatch_io::Instance) -> &'this str {
        bmatch_io::Instance::description(this)
    }
    fn notes<'this>(this: &'this bmatch_io::Instance) -> &'this [String] {
        bmatch_io::Instance::notes(this)
    }
    fn choices<'this>(this: &'this bmatch_io::Instance) -> Option<&'this bmatch_io::Choices> {
        bmatch_io::Instance::choices(this)
    }
    fn warnings<'this>(this: &'this bmatch_io::Instance) -> &'this [String] {
        bmatch_io::Instance::warnings(this)
    }
    fn into_builder(this: bmatch_io::Instance) -> bmatch::ProblemBuilder {
        bmatch_io::Instance::into_builder(this)
    }
    fn build(
        this: bmatch_io::Instance,
        threads: usize,
    ) -> Result<(bmatch::Problem, bmatch_io::Labels), bmatch_io::Error> {
        bmatch_io::Instance::build(this, threads)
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
            has::<bmatch_io::Instance>();
        }
    }
}

mod labels {
    fn get<'this>(
        this: &'this bmatch_io::Labels,
        side: bmatch::Side,
        vertex: u32,
    ) -> std::borrow::Cow<'this, str> {
        bmatch_io::Labels::get(this, side, vertex)
    }
    fn find<'this>(this: &'this bmatch_io::Labels, side: bmatch::Side, label: &str) -> Option<u32> {
        bmatch_io::Labels::find(this, side, label)
    }
    fn explain<'this>(this: &'this bmatch_io::Labels, why: &bmatch::Infeasibility) -> String {
        bmatch_io::Labels::explain(this, why)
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
            has::<bmatch_io::Labels>();
        }
    }
}

mod load_source {
    fn its_variants(this: bmatch_io::LoadSource) {
        match this {
            bmatch_io::LoadSource::Number(field0) => {
                let field0: u32 = field0;
                let _ = bmatch_io::LoadSource::Number(field0);
            }
            bmatch_io::LoadSource::File(field0) => {
                let field0: std::path::PathBuf = field0;
                let _ = bmatch_io::LoadSource::File(field0);
            }
            _ => {}
        }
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
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch_io::OptionError>,
            >() {
            }
            has::<bmatch_io::LoadSource>();
        }
    }
}

mod option_error {
    fn its_traits() {
        {
            fn has<
                T: Clone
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
            has::<bmatch_io::OptionError>();
        }
    }
}

mod pairs_file {
    fn read(
        path: &std::path::Path,
        options: &bmatch_io::ProblemOptions,
    ) -> Result<bmatch_io::PairsFile, bmatch_io::Error> {
        bmatch_io::PairsFile::read(path, options)
    }
    fn read_columns(
        path: &std::path::Path,
        options: &bmatch_io::ProblemOptions,
        columns: &bmatch_io::Columns,
    ) -> Result<bmatch_io::PairsFile, bmatch_io::Error> {
        bmatch_io::PairsFile::read_columns(path, options, columns)
    }
    fn pair_count<'this>(this: &'this bmatch_io::PairsFile) -> usize {
        bmatch_io::PairsFile::pair_count(this)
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
            has::<bmatch_io::PairsFile>();
        }
    }
}

mod problem_options {
    fn its_fields(this: bmatch_io::ProblemOptions) {
        let bmatch_io::ProblemOptions {
            b_left,
            b_right,
            min_left,
            min_right,
            minimize,
            abs,
            format,
            columns,
            duplicates,
            map,
            header,
            skip_lines,
            delimiter,
            decimal,
            encoding,
            sheet,
            b_left_default,
            b_right_default,
            min_left_default,
            min_right_default,
            maximize,
            forbid,
            force,
            missing,
            cutoff,
            most_pairs,
            ..
        } = this;
        let b_left: Option<bmatch_io::LoadSource> = b_left;
        let b_right: Option<bmatch_io::LoadSource> = b_right;
        let min_left: Option<bmatch_io::LoadSource> = min_left;
        let min_right: Option<bmatch_io::LoadSource> = min_right;
        let minimize: bool = minimize;
        let abs: bool = abs;
        let format: Option<bmatch_io::Format> = format;
        let columns: Option<bmatch_io::Columns> = columns;
        let duplicates: Option<bmatch_io::Duplicates> = duplicates;
        let map: Option<bmatch_io::WeightMap> = map;
        let header: Option<bool> = header;
        let skip_lines: u64 = skip_lines;
        let delimiter: Option<bmatch_io::Delimiter> = delimiter;
        let decimal: Option<bmatch_io::Decimal> = decimal;
        let encoding: Option<bmatch_io::Encoding> = encoding;
        let sheet: Option<String> = sheet;
        let b_left_default: Option<u32> = b_left_default;
        let b_right_default: Option<u32> = b_right_default;
        let min_left_default: Option<u32> = min_left_default;
        let min_right_default: Option<u32> = min_right_default;
        let maximize: bool = maximize;
        let forbid: Vec<std::path::PathBuf> = forbid;
        let force: Vec<std::path::PathBuf> = force;
        let missing: Option<f64> = missing;
        let cutoff: Option<f64> = cutoff;
        let most_pairs: bool = most_pairs;
    }
    fn files<'this>(
        this: &'this bmatch_io::ProblemOptions,
    ) -> impl Iterator<Item = &'this std::path::Path> {
        bmatch_io::ProblemOptions::files(this)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Default
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_io::ProblemOptions>();
        }
    }
}

mod tally {
    fn its_fields(this: bmatch_io::Tally) {
        let bmatch_io::Tally {
            by_rank,
            unranked,
            no_choice,
            ..
        } = this;
        let by_rank: Vec<usize> = by_rank;
        let unranked: usize = unranked;
        let no_choice: Vec<u32> = no_choice;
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
            has::<bmatch_io::Tally>();
        }
    }
}

mod weight_map {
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
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = bmatch_io::OptionError>,
            >() {
            }
            has::<bmatch_io::WeightMap>();
        }
    }
}

fn verify(
    problem: &bmatch::Problem,
    labels: &bmatch_io::Labels,
    pairs: &bmatch_io::PairsFile,
    certificate: Option<&bmatch_io::CertificateFile>,
) -> Result<bmatch::Checked, bmatch_io::Error> {
    bmatch_io::verify(problem, labels, pairs, certificate)
}

fn write_certificate(
    out: &mut dyn std::io::Write,
    problem: &bmatch::Problem,
    labels: &bmatch_io::Labels,
    certificate: &bmatch::Certificate,
    checked: &bmatch::Checked,
) -> std::io::Result<()> {
    bmatch_io::write_certificate(out, problem, labels, certificate, checked)
}

fn write_edge_list(
    out: &mut dyn std::io::Write,
    edges: impl IntoIterator<Item = (u32, u32, f64)>,
) -> std::io::Result<()> {
    bmatch_io::write_edge_list(out, edges)
}

fn write_loads(
    out: &mut dyn std::io::Write,
    loads: impl IntoIterator<Item = (u32, u32)>,
) -> std::io::Result<()> {
    bmatch_io::write_loads(out, loads)
}

fn write_matrix_market(
    out: &mut dyn std::io::Write,
    comment: &str,
    (rows, columns): (usize, usize),
    edges: impl std::iter::ExactSizeIterator<Item = (u32, u32, f64)>,
) -> std::io::Result<()> {
    bmatch_io::write_matrix_market(out, comment, (rows, columns), edges)
}

fn write_pairs(
    out: &mut dyn std::io::Write,
    pairs: &[bmatch::Edge],
    labels: &bmatch_io::Labels,
) -> std::io::Result<()> {
    bmatch_io::write_pairs(out, pairs, labels)
}
