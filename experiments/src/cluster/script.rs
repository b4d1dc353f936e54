//! The batch scripts. Two readers see each one, `sbatch` and the shell, and each has its quoting.

use std::path::{self, Path};

use crate::config::SlurmConfig;
use crate::config::command::shell_word;
use crate::sweep::SweepError;

const REPORT_MINUTES: u32 = 15;

/// What the scripts of one submission share.
pub(super) struct Scripts<'a> {
    pub slurm: &'a SlurmConfig,
    pub name: String,
    pub program: String,
    pub config: String,
    pub out: String,
    pub logs: String,
    pub retry: bool,
    pub only: &'a [String],
}

/// An absolute path, as text that a script can hold.
pub(super) fn script_path(path: &Path) -> Result<String, SweepError> {
    let absolute = path::absolute(path)
        .ok()
        .and_then(|path| path.into_os_string().into_string().ok());
    // Slurm drops the backslashes from the name of a log, and then expands no job number in it.
    absolute.filter(|text| !text.contains(|c: char| c.is_control() || c == '\\')).ok_or_else(|| {
        SweepError::Slurm(format!("Slurm cannot take the path {path:?}: it must be Unicode, with no control character or backslash"))
    })
}

impl Scripts<'_> {
    /// A job array whose tasks measure the shards `numbers` of `count`.
    pub fn array(&self, numbers: &[usize], count: usize) -> String {
        let slurm = self.slurm;
        let throttle = slurm
            .max_parallel
            .map(|most| format!("%{most}"))
            .unwrap_or_default();
        let mut lines = self.head(&self.name, "%A_%a");
        lines.push(format!("#SBATCH --array=0-{}{throttle}", numbers.len() - 1));
        lines.extend(directive("time", slurm.time.as_deref()));
        lines.extend(
            slurm
                .memory
                .map(|bytes| format!("#SBATCH --mem={}M", bytes.div_ceil(1 << 20))),
        );
        lines.extend(
            slurm
                .cpus
                .map(|cpus| format!("#SBATCH --cpus-per-task={cpus}")),
        );
        lines.extend(slurm.exclusive.then(|| "#SBATCH --exclusive".to_owned()));
        lines.push("#SBATCH --requeue".to_owned());

        let only: String = self
            .only
            .iter()
            .map(|word| format!(" --only={}", shell_word(word)))
            .collect();
        let numbers: Vec<_> = numbers.iter().map(usize::to_string).collect();
        lines.push(format!("shards=({})", numbers.join(" ")));
        lines.push(format!(
            "exec {} sweep {} --out {} --shard \"${{shards[SLURM_ARRAY_TASK_ID]}}/{count}\"{}{only}\n",
            shell_word(&self.program),
            shell_word(&self.config),
            shell_word(&self.out),
            if self.retry { " --retry" } else { "" },
        ));
        lines.join("\n")
    }

    /// The job that draws the report.
    pub fn report(&self) -> String {
        let mut lines = self.head(&format!("{}-report", self.name), "%j-report");
        lines.push(format!("#SBATCH --time={REPORT_MINUTES}"));
        lines.push(format!(
            "exec {} report {}\n",
            shell_word(&self.program),
            shell_word(&self.out)
        ));
        lines.join("\n")
    }

    fn head(&self, name: &str, log: &str) -> Vec<String> {
        let log = format!("{}/{log}.log", self.logs.replace('%', "%%"));
        let directives = [
            ("job-name", Some(name)),
            ("output", Some(&log)),
            ("open-mode", Some("append")),
            ("partition", self.slurm.partition.as_deref()),
            ("account", self.slurm.account.as_deref()),
            ("qos", self.slurm.qos.as_deref()),
            ("constraint", self.slurm.constraint.as_deref()),
        ];
        let lines = directives
            .into_iter()
            .filter_map(|(option, value)| directive(option, value));
        ["#!/bin/bash".to_owned()]
            .into_iter()
            .chain(lines)
            .collect()
    }
}

/// `sbatch` reads double quotes and backslashes in these lines, and expands nothing.
fn directive(option: &str, value: Option<&str>) -> Option<String> {
    let value = value?.replace('\\', "\\\\").replace('"', "\\\"");
    Some(format!("#SBATCH --{option}=\"{value}\""))
}
