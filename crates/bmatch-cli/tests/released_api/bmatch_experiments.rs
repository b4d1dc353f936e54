//! `bmatch_experiments` at c1e19ab, as written by scripts/freeze_api. Do not edit.

mod answer {
    fn new() -> bmatch_experiments::Answer {
        bmatch_experiments::Answer::new()
    }
    fn pair<'this>(this: &'this mut bmatch_experiments::Answer, left: u32, right: u32) {
        bmatch_experiments::Answer::pair(this, left, right)
    }
    fn count<'this>(this: &'this mut bmatch_experiments::Answer, name: &str, value: f64) {
        bmatch_experiments::Answer::count(this, name, value)
    }
    fn certificate<'this>(
        this: &'this mut bmatch_experiments::Answer,
        certificate: bmatch::Certificate,
    ) {
        bmatch_experiments::Answer::certificate(this, certificate)
    }
    fn phase<'this>(
        this: &'this mut bmatch_experiments::Answer,
        elapsed: std::time::Duration,
        work: u64,
        weight: Option<f64>,
        bound: Option<f64>,
    ) {
        bmatch_experiments::Answer::phase(this, elapsed, work, weight, bound)
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Default
                    + From<bmatch::Solution>
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::Answer>();
        }
    }
}

mod config_error {
    fn its_variants(this: bmatch_experiments::ConfigError) {
        match this {
            bmatch_experiments::ConfigError::Read(field0) => {
                let field0: bmatch_io::Error = field0;
                let _ = bmatch_experiments::ConfigError::Read(field0);
            }
            bmatch_experiments::ConfigError::Invalid {
                path,
                line,
                message,
                ..
            } => {
                let path: std::path::PathBuf = path;
                let line: usize = line;
                let message: String = message;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: From<bmatch_io::Error>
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
            has::<bmatch_experiments::ConfigError>();
        }
    }
}

mod observer {
    fn progress<'this, T: bmatch_experiments::Observer>(
        this: &'this mut T,
        progress: bmatch_experiments::Progress<'_>,
    ) -> std::ops::ControlFlow<()> {
        T::progress(this, progress)
    }
    fn note<'this, T: bmatch_experiments::Observer>(this: &'this mut T, text: &str) {
        T::note(this, text)
    }
    fn warn<'this, T: bmatch_experiments::Observer>(this: &'this mut T, text: &str) {
        T::warn(this, text)
    }
    struct Own;
    impl bmatch_experiments::Observer for Own {
        fn progress(
            self: &mut Self,
            progress: bmatch_experiments::Progress<'_>,
        ) -> std::ops::ControlFlow<()> {
            unreachable!()
        }
        fn note(self: &mut Self, text: &str) {
            unreachable!()
        }
        fn warn(self: &mut Self, text: &str) {
            unreachable!()
        }
    }
    fn as_object(_: &dyn bmatch_experiments::Observer) {}
}

mod outcome {
    fn its_fields(this: bmatch_experiments::Outcome) {
        let bmatch_experiments::Outcome {
            runs,
            stopped,
            failed_checks,
            unusable_graphs,
            unknown_columns,
            ..
        } = this;
        let runs: usize = runs;
        let stopped: bool = stopped;
        let failed_checks: Vec<String> = failed_checks;
        let unusable_graphs: Vec<String> = unusable_graphs;
        let unknown_columns: Vec<String> = unknown_columns;
    }
    fn its_traits() {
        {
            fn has<
                T: Default
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::Outcome>();
        }
    }
}

mod plan {
    fn slurm_scripts<'this>(
        this: &'this bmatch_experiments::Plan,
        options: &bmatch_experiments::SweepOptions,
    ) -> Result<Option<String>, bmatch_experiments::SweepError> {
        bmatch_experiments::Plan::slurm_scripts(this, options)
    }
    fn submit_to_slurm<'this>(
        this: &'this bmatch_experiments::Plan,
        options: &bmatch_experiments::SweepOptions,
        observer: &mut dyn bmatch_experiments::Observer,
    ) -> Result<Option<bmatch_experiments::Submission>, bmatch_experiments::SweepError> {
        bmatch_experiments::Plan::submit_to_slurm(this, options, observer)
    }
    fn name<'this>(this: &'this bmatch_experiments::Plan) -> String {
        bmatch_experiments::Plan::name(this)
    }
    fn warnings<'this>(this: &'this bmatch_experiments::Plan) -> Vec<String> {
        bmatch_experiments::Plan::warnings(this)
    }
    fn describe<'this>(
        this: &'this bmatch_experiments::Plan,
        options: &bmatch_experiments::SweepOptions,
    ) -> Result<String, bmatch_experiments::SweepError> {
        bmatch_experiments::Plan::describe(this, options)
    }
    fn read(
        path: &std::path::Path,
    ) -> Result<bmatch_experiments::Plan, bmatch_experiments::ConfigError> {
        bmatch_experiments::Plan::read(path)
    }
    fn read_with(
        path: &std::path::Path,
        solvers: &bmatch_experiments::Solvers,
    ) -> Result<bmatch_experiments::Plan, bmatch_experiments::ConfigError> {
        bmatch_experiments::Plan::read_with(path, solvers)
    }
    fn measure<'this>(
        this: &'this bmatch_experiments::Plan,
        options: &bmatch_experiments::SweepOptions,
        observer: &mut dyn bmatch_experiments::Observer,
    ) -> Result<bmatch_experiments::Outcome, bmatch_experiments::SweepError> {
        bmatch_experiments::Plan::measure(this, options, observer)
    }
    fn reproduction<'this>(
        this: &'this bmatch_experiments::Plan,
        folder: &std::path::Path,
    ) -> Result<String, bmatch_experiments::report::ReportError> {
        bmatch_experiments::Plan::reproduction(this, folder)
    }
    fn its_traits() {
        {
            fn has<
                T: Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::Plan>();
        }
    }
}

mod progress {
    fn its_fields(this: bmatch_experiments::Progress<'static>) {
        let bmatch_experiments::Progress::<'static> {
            done,
            total,
            remaining,
            activity,
            ..
        } = this;
        let done: usize = done;
        let total: usize = total;
        let remaining: Option<std::time::Duration> = remaining;
        let activity: &'static str = activity;
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Copy
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::Progress<'static>>();
        }
    }
}

mod promise {
    fn its_variants(this: bmatch_experiments::Promise) {
        match this {
            bmatch_experiments::Promise::Optimum => {
                let _ = bmatch_experiments::Promise::Optimum;
            }
            bmatch_experiments::Promise::Loss(field0) => {
                let field0: f64 = field0;
                let _ = bmatch_experiments::Promise::Loss(field0);
            }
            bmatch_experiments::Promise::Conjectured(field0) => {
                let field0: f64 = field0;
                let _ = bmatch_experiments::Promise::Conjectured(field0);
            }
            bmatch_experiments::Promise::Nothing => {
                let _ = bmatch_experiments::Promise::Nothing;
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
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::Promise>();
        }
    }
}

mod records_error {
    fn its_variants(this: bmatch_experiments::RecordsError) {
        match this {
            bmatch_experiments::RecordsError::NoSweep(field0) => {
                let field0: std::path::PathBuf = field0;
                let _ = bmatch_experiments::RecordsError::NoSweep(field0);
            }
            bmatch_experiments::RecordsError::Io { path, cause, .. } => {
                let path: std::path::PathBuf = path;
                let cause: std::io::Error = cause;
            }
            bmatch_experiments::RecordsError::Write(field0) => {
                let field0: bmatch_io::Error = field0;
                let _ = bmatch_experiments::RecordsError::Write(field0);
            }
            bmatch_experiments::RecordsError::Unreadable {
                path, line, cause, ..
            } => {
                let path: std::path::PathBuf = path;
                let line: usize = line;
                let cause: String = cause;
            }
            bmatch_experiments::RecordsError::Busy { path, holder, .. } => {
                let path: std::path::PathBuf = path;
                let holder: String = holder;
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: From<bmatch_io::Error>
                    + Send
                    + Sync
                    + Unpin
                    + std::error::Error
                    + std::fmt::Debug
                    + std::fmt::Display,
            >() {
            }
            has::<bmatch_experiments::RecordsError>();
        }
        {
            fn has<T: From<bmatch_experiments::RecordsError>>() {}
            has::<bmatch_experiments::report::ReportError>();
        }
        {
            fn has<T: From<bmatch_experiments::RecordsError>>() {}
            has::<bmatch_experiments::SweepError>();
        }
    }
}

mod refusal {
    fn its_variants(this: bmatch_experiments::Refusal) {
        match this {
            bmatch_experiments::Refusal::Unsupported(field0) => {
                let field0: String = field0;
                let _ = bmatch_experiments::Refusal::Unsupported(field0);
            }
            bmatch_experiments::Refusal::Infeasible(field0) => {
                let field0: String = field0;
                let _ = bmatch_experiments::Refusal::Infeasible(field0);
            }
            bmatch_experiments::Refusal::Failed(field0) => {
                let field0: String = field0;
                let _ = bmatch_experiments::Refusal::Failed(field0);
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: Clone
                    + Eq
                    + From<bmatch::SolveError>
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
            has::<bmatch_experiments::Refusal>();
        }
    }
}

mod settings {
    fn new() -> bmatch_experiments::Settings {
        bmatch_experiments::Settings::new()
    }
    const _: () = {
        fn with(
            this: bmatch_experiments::Settings,
            name: &str,
            value: f64,
        ) -> bmatch_experiments::Settings {
            bmatch_experiments::Settings::with(this, name, value)
        }
    };
    const _: () = {
        fn with(
            this: bmatch_experiments::Settings,
            name: &str,
            value: bool,
        ) -> bmatch_experiments::Settings {
            bmatch_experiments::Settings::with(this, name, value)
        }
    };
    const _: () = {
        fn with(
            this: bmatch_experiments::Settings,
            name: &str,
            value: &str,
        ) -> bmatch_experiments::Settings {
            bmatch_experiments::Settings::with(this, name, value)
        }
    };
    fn number<'this>(this: &'this bmatch_experiments::Settings, name: &str) -> f64 {
        bmatch_experiments::Settings::number(this, name)
    }
    fn text<'this>(this: &'this bmatch_experiments::Settings, name: &str) -> &'this str {
        bmatch_experiments::Settings::text(this, name)
    }
    fn flag<'this>(this: &'this bmatch_experiments::Settings, name: &str) -> bool {
        bmatch_experiments::Settings::flag(this, name)
    }
    fn wants_trace<'this>(this: &'this bmatch_experiments::Settings) -> bool {
        bmatch_experiments::Settings::wants_trace(this)
    }
    fn options<'this>(this: &'this bmatch_experiments::Settings) -> bmatch::Options {
        bmatch_experiments::Settings::options(this)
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
                    + serde::Deserialize<'static>
                    + serde::Serialize
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::Settings>();
        }
    }
}

mod shard {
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
                    + std::str::FromStr<Err = &'static str>,
            >() {
            }
            has::<bmatch_experiments::Shard>();
        }
    }
}

mod solver {
    fn name<'this, T: bmatch_experiments::Solver>(this: &'this T) -> &'this str {
        T::name(this)
    }
    fn defaults<'this, T: bmatch_experiments::Solver>(
        this: &'this T,
    ) -> bmatch_experiments::Settings {
        T::defaults(this)
    }
    fn promise<'this, T: bmatch_experiments::Solver>(
        this: &'this T,
        settings: &bmatch_experiments::Settings,
    ) -> bmatch_experiments::Promise {
        T::promise(this, settings)
    }
    fn solve<'this, T: bmatch_experiments::Solver>(
        this: &'this T,
        problem: &bmatch::Problem,
        settings: &bmatch_experiments::Settings,
    ) -> Result<bmatch_experiments::Answer, bmatch_experiments::Refusal> {
        T::solve(this, problem, settings)
    }
    struct Own;
    impl bmatch_experiments::Solver for Own {
        fn name(self: &Self) -> &str {
            unreachable!()
        }
        fn promise(
            self: &Self,
            settings: &bmatch_experiments::Settings,
        ) -> bmatch_experiments::Promise {
            unreachable!()
        }
        fn solve(
            self: &Self,
            problem: &bmatch::Problem,
            settings: &bmatch_experiments::Settings,
        ) -> Result<bmatch_experiments::Answer, bmatch_experiments::Refusal> {
            unreachable!()
        }
    }
    fn as_object(_: &dyn bmatch_experiments::Solver) {}
}

mod solvers {
    fn new() -> bmatch_experiments::Solvers {
        bmatch_experiments::Solvers::new()
    }
    fn algorithm(
        this: bmatch_experiments::Solvers,
        solver: impl bmatch_experiments::Solver + 'static,
    ) -> bmatch_experiments::Solvers {
        bmatch_experiments::Solvers::algorithm(this, solver)
    }
    fn prices<P: bmatch::prices::CopyPrices>(
        this: bmatch_experiments::Solvers,
        name: &str,
    ) -> bmatch_experiments::Solvers {
        bmatch_experiments::Solvers::prices::<P>(this, name)
    }
    fn its_traits() {
        {
            fn has<T: Default + Unpin + std::fmt::Debug>() {}
            has::<bmatch_experiments::Solvers>();
        }
    }
}

mod submission {
    fn its_fields(this: bmatch_experiments::Submission) {
        let bmatch_experiments::Submission {
            array_jobs,
            report_job,
            shard_count,
            logs,
            ..
        } = this;
        let array_jobs: Vec<String> = array_jobs;
        let report_job: String = report_job;
        let shard_count: usize = shard_count;
        let logs: std::path::PathBuf = logs;
    }
    fn its_traits() {
        {
            fn has<
                T: Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::Submission>();
        }
    }
}

mod sweep_error {
    fn its_variants(this: bmatch_experiments::SweepError) {
        match this {
            bmatch_experiments::SweepError::Records(field0) => {
                let field0: bmatch_experiments::RecordsError = field0;
                let _ = bmatch_experiments::SweepError::Records(field0);
            }
            bmatch_experiments::SweepError::Report(field0) => {
                let field0: bmatch_experiments::report::ReportError = field0;
                let _ = bmatch_experiments::SweepError::Report(field0);
            }
            bmatch_experiments::SweepError::Spawn(field0) => {
                let field0: std::io::Error = field0;
                let _ = bmatch_experiments::SweepError::Spawn(field0);
            }
            bmatch_experiments::SweepError::Slurm(field0) => {
                let field0: String = field0;
                let _ = bmatch_experiments::SweepError::Slurm(field0);
            }
            bmatch_experiments::SweepError::Only(field0) => {
                let field0: String = field0;
                let _ = bmatch_experiments::SweepError::Only(field0);
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: From<bmatch_experiments::RecordsError>
                    + From<bmatch_experiments::report::ReportError>
                    + Send
                    + Sync
                    + Unpin
                    + std::error::Error
                    + std::fmt::Debug
                    + std::fmt::Display,
            >() {
            }
            has::<bmatch_experiments::SweepError>();
        }
    }
}

mod sweep_options {
    fn its_fields(this: bmatch_experiments::SweepOptions) {
        let bmatch_experiments::SweepOptions {
            out,
            shard,
            only,
            fresh,
            retry,
            ..
        } = this;
        let out: std::path::PathBuf = out;
        let shard: Option<bmatch_experiments::Shard> = shard;
        let only: Vec<String> = only;
        let fresh: bool = fresh;
        let retry: bool = retry;
    }
    fn new(out: impl Into<std::path::PathBuf>) -> bmatch_experiments::SweepOptions {
        bmatch_experiments::SweepOptions::new(out)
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
            has::<bmatch_experiments::SweepOptions>();
        }
    }
}

mod report_column_width {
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
                    + std::panic::UnwindSafe
                    + std::str::FromStr<Err = String>,
            >() {
            }
            has::<bmatch_experiments::report::ColumnWidth>();
        }
    }
}

mod report_export {
    fn its_fields(this: bmatch_experiments::report::Export) {
        let bmatch_experiments::report::Export {
            figures,
            tables,
            previews,
            problems,
            ..
        } = this;
        let figures: usize = figures;
        let tables: usize = tables;
        let previews: Vec<std::path::PathBuf> = previews;
        let problems: Vec<String> = problems;
    }
    fn its_traits() {
        {
            fn has<
                T: Default
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::report::Export>();
        }
    }
}

mod report_report_error {
    fn its_variants(this: bmatch_experiments::report::ReportError) {
        match this {
            bmatch_experiments::report::ReportError::Records(field0) => {
                let field0: bmatch_experiments::RecordsError = field0;
                let _ = bmatch_experiments::report::ReportError::Records(field0);
            }
            bmatch_experiments::report::ReportError::Write(field0) => {
                let field0: bmatch_io::Error = field0;
                let _ = bmatch_experiments::report::ReportError::Write(field0);
            }
            bmatch_experiments::report::ReportError::ForeignPage(field0) => {
                let field0: std::path::PathBuf = field0;
                let _ = bmatch_experiments::report::ReportError::ForeignPage(field0);
            }
            bmatch_experiments::report::ReportError::NothingInCommon { old, new, .. } => {
                let old: std::path::PathBuf = old;
                let new: std::path::PathBuf = new;
            }
            bmatch_experiments::report::ReportError::NoPreviousRun(field0) => {
                let field0: std::path::PathBuf = field0;
                let _ = bmatch_experiments::report::ReportError::NoPreviousRun(field0);
            }
            _ => {}
        }
    }
    fn its_traits() {
        {
            fn has<
                T: From<bmatch_experiments::RecordsError>
                    + From<bmatch_io::Error>
                    + Send
                    + Sync
                    + Unpin
                    + std::error::Error
                    + std::fmt::Debug
                    + std::fmt::Display,
            >() {
            }
            has::<bmatch_experiments::report::ReportError>();
        }
        {
            fn has<T: From<bmatch_experiments::report::ReportError>>() {}
            has::<bmatch_experiments::SweepError>();
        }
    }
}

mod report_summary {
    fn its_fields(this: bmatch_experiments::report::Summary) {
        let bmatch_experiments::report::Summary {
            verdicts,
            problems,
            brief,
            verdict_lines,
            page,
            ..
        } = this;
        let verdicts: Vec<(String, bmatch_experiments::report::Verdict)> = verdicts;
        let problems: Vec<String> = problems;
        let brief: String = brief;
        let verdict_lines: String = verdict_lines;
        let page: std::path::PathBuf = page;
    }
    fn its_traits() {
        {
            fn has<
                T: Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::report::Summary>();
        }
    }
}

mod report_verdict {
    fn its_variants(this: bmatch_experiments::report::Verdict) {
        match this {
            bmatch_experiments::report::Verdict::Supported => {
                let _ = bmatch_experiments::report::Verdict::Supported;
            }
            bmatch_experiments::report::Verdict::Inconclusive => {
                let _ = bmatch_experiments::report::Verdict::Inconclusive;
            }
            bmatch_experiments::report::Verdict::NotSupported => {
                let _ = bmatch_experiments::report::Verdict::NotSupported;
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
                    + Ord
                    + PartialEq
                    + PartialOrd
                    + Send
                    + Sync
                    + Unpin
                    + std::fmt::Debug
                    + std::fmt::Display
                    + std::panic::RefUnwindSafe
                    + std::panic::UnwindSafe,
            >() {
            }
            has::<bmatch_experiments::report::Verdict>();
        }
    }
}

fn compare(
    old: &std::path::Path,
    new: &std::path::Path,
    threshold: f64,
) -> Result<String, bmatch_experiments::report::ReportError> {
    bmatch_experiments::report::compare(old, new, threshold)
}

fn compare_with_previous(
    folder: &std::path::Path,
    threshold: f64,
) -> Result<String, bmatch_experiments::report::ReportError> {
    bmatch_experiments::report::compare_with_previous(folder, threshold)
}

fn export(
    folder: &std::path::Path,
    out: &std::path::Path,
    width: bmatch_experiments::report::ColumnWidth,
) -> Result<bmatch_experiments::report::Export, bmatch_experiments::report::ReportError> {
    bmatch_experiments::report::export(folder, out, width)
}

fn write(
    folder: &std::path::Path,
) -> Result<bmatch_experiments::report::Summary, bmatch_experiments::report::ReportError> {
    bmatch_experiments::report::write(folder)
}

fn worker(arguments: &[std::ffi::OsString]) -> std::io::Result<()> {
    bmatch_experiments::worker(arguments)
}

fn worker_with(
    arguments: &[std::ffi::OsString],
    solvers: &bmatch_experiments::Solvers,
) -> std::io::Result<()> {
    bmatch_experiments::worker_with(arguments, solvers)
}
