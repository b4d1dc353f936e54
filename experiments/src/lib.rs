//! The benchmark runner of bmatch: config, plan, records, analysis and report.

mod analysis;
pub mod records;
pub mod report;
