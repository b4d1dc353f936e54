//! The `[slurm]` table.

use super::effort::take_bytes;
use super::table::{Fault, MAX_CASES, Table};

const KEYS: &[&str] = &[
    "shards",
    "max_parallel",
    "partition",
    "account",
    "qos",
    "constraint",
    "time",
    "memory",
    "cpus",
    "exclusive",
];

/// What to ask of the cluster. Whatever is unset is left to the cluster's defaults.
#[derive(Debug, Clone, Default)]
pub(crate) struct SlurmConfig {
    pub shards: Option<usize>,
    pub max_parallel: Option<usize>,
    pub partition: Option<String>,
    pub account: Option<String>,
    pub qos: Option<String>,
    pub constraint: Option<String>,
    pub time: Option<String>,
    /// In bytes.
    pub memory: Option<u64>,
    pub cpus: Option<usize>,
    pub exclusive: bool,
}

pub(super) fn read(mut table: Table) -> Result<SlurmConfig, Fault> {
    table.allow(&[KEYS])?;
    let time = table.take_line("time")?;
    if time.as_deref().is_some_and(|time| !is_slurm_time(time)) {
        return Err(table.fault(
            "time",
            "expected a time as Slurm writes it, such as \"02:30:00\" or \"1-12\"",
        ));
    }
    Ok(SlurmConfig {
        shards: table.take_count("shards", 1, MAX_CASES)?,
        max_parallel: table.take_count("max_parallel", 1, MAX_CASES)?,
        partition: table.take_line("partition")?,
        account: table.take_line("account")?,
        qos: table.take_line("qos")?,
        constraint: table.take_line("constraint")?,
        time,
        memory: take_bytes(&mut table, "memory")?,
        cpus: table.take_count("cpus", 1, usize::from(u16::MAX))?,
        exclusive: table.take("exclusive")?.unwrap_or_default(),
    })
}

/// Up to three numbers joined by colons, after an optional `DAYS-`.
fn is_slurm_time(text: &str) -> bool {
    let (days, clock) = text.split_once('-').unwrap_or(("0", text));
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    is_number(days) && clock.split(':').count() <= 3 && clock.split(':').all(is_number)
}
