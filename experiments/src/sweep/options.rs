//! What to ask of a sweep.

use std::path::{self, PathBuf};

use super::error::SweepError;
use crate::config::Shard;
use crate::measure::this_setup;
use crate::plan::{Plan, Scope};
use crate::records::survey::Admission;

/// Where a sweep writes, and how much of the plan it measures.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SweepOptions {
    /// The folder of the records and the report.
    pub out: PathBuf,
    /// The share of the plan to measure; all of it by default.
    pub shard: Option<Shard>,
    /// The solvers and graphs to measure, each by its name, its label or a glob; all if empty.
    pub only: Vec<String>,
    /// Set the folder's records aside, and measure everything again, or all that `only` names.
    pub fresh: bool,
    /// Run again the cases that failed.
    pub retry: bool,
}

impl SweepOptions {
    /// Continues whatever `out` holds of the whole plan.
    pub fn new(out: impl Into<PathBuf>) -> Self {
        Self {
            out: out.into(),
            shard: None,
            only: Vec::new(),
            fresh: false,
            retry: false,
        }
    }

    pub(crate) fn admission(&self, plan: &Plan) -> Result<Admission, SweepError> {
        let only = (!self.only.is_empty()).then(|| plan.select(&self.only));
        Ok(Admission {
            plan: plan.stored(),
            setup: this_setup(),
            published: plan
                .published
                .as_ref()
                .and_then(|path| path::absolute(path).ok()),
            any_machine: self.shard.is_some(),
            fresh: self.fresh,
            only: only.transpose().map_err(SweepError::Only)?,
        })
    }

    pub(crate) fn scope<'a>(&self, admission: &'a Admission) -> Scope<'a> {
        Scope {
            shard: self.shard.unwrap_or(Shard::WHOLE),
            only: admission.only.as_ref(),
            machine: Some(&admission.setup.machine),
            retry: self.retry,
        }
    }
}
