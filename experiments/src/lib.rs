//! The benchmark runner of bmatch: config, plan, records, analysis and report.
