//! What the guard needs of the operating system. Linux gives all of it; other Unix systems
//! cannot watch memory during a run, and Windows gives only the time limit.

use std::fmt::Display;
use std::path::PathBuf;
use std::process::{Child, Command};
use std::{fs, io};

use super::setup::system_field;

#[cfg(unix)]
pub(super) use unix::*;

#[cfg(not(unix))]
pub(super) use elsewhere::*;

/// This program. On Linux the name holds even if the file is rebuilt during a sweep.
pub(crate) fn this_program() -> io::Result<PathBuf> {
    let link = PathBuf::from("/proc/self/exe");
    if cfg!(target_os = "linux") && link.exists() {
        Ok(link)
    } else {
        std::env::current_exe()
    }
}

/// The processes below this one, as far as the system lists them.
fn descendants() -> Vec<u32> {
    let mut found = vec![std::process::id()];
    let mut next = 0;
    while let Some(parent) = found.get(next) {
        for task in fs::read_dir(format!("/proc/{parent}/task"))
            .into_iter()
            .flatten()
            .flatten()
        {
            let children = fs::read_to_string(task.path().join("children")).unwrap_or_default();
            found.extend(
                children
                    .split_whitespace()
                    .filter_map(|id| id.parse::<u32>().ok()),
            );
        }
        next += 1;
    }
    found.split_off(1)
}

/// One of the amounts of memory that Linux lists for a process, in bytes.
fn memory_of(process: impl Display, amount: &str) -> Option<u64> {
    let text = system_field(&format!("/proc/{process}/status"), amount)?;
    Some(text.strip_suffix(" kB")?.parse::<u64>().ok()? * 1024)
}

/// The resident memory of all processes below this one, in bytes.
pub(super) fn resident_bytes() -> u64 {
    let resident = |id| memory_of(id, "VmRSS");
    descendants().into_iter().filter_map(resident).sum()
}

/// The resident pages of this program's code and libraries, in bytes.
pub(super) fn code_bytes() -> u64 {
    memory_of("self", "RssFile").unwrap_or(0)
}

/// Starts a program whose peak memory is its own.
///
/// Linux counts in a child's peak the memory that it had before `exec`. After `posix_spawn` that
/// is all of its parent's, and after `fork` only the pages that the parent wrote. `Command` forks
/// when it is to set a group, so it is asked for the group that the child would have anyway.
pub(super) fn spawn_unburdened(command: impl Fn() -> Command) -> io::Result<Child> {
    #[cfg(target_os = "linux")]
    if let Some(groups) = system_field("/proc/self/status", "Gid")
        && let Some(Ok(group)) = groups.split_whitespace().next().map(str::parse)
        && let Ok(child) = std::os::unix::process::CommandExt::gid(&mut command(), group).spawn()
    {
        return Ok(child);
    }
    command().spawn()
}

/// Calls `tell` the moment that a child ends, and leaves the child to be reaped.
#[cfg(target_os = "linux")]
pub(super) fn on_exit(child: u32, tell: impl FnOnce() + Send + 'static) {
    use nix::sys::wait::{Id, WaitPidFlag, waitid};

    std::thread::spawn(move || {
        let child = Id::Pid(nix::unistd::Pid::from_raw(child.cast_signed()));
        let _ = waitid(child, WaitPidFlag::WEXITED | WaitPidFlag::WNOWAIT);
        tell();
    });
}

#[cfg(not(target_os = "linux"))]
pub(super) fn on_exit(_: u32, _: impl FnOnce()) {}

#[cfg(unix)]
mod unix {
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::process::{Command, ExitStatus};

    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::signal::{SigSet, Signal, kill, killpg};
    use nix::sys::wait::waitpid;
    use nix::unistd::Pid;

    fn pid(id: u32) -> Pid {
        Pid::from_raw(id.cast_signed())
    }

    /// Gives the process a group of its own, out of reach of the terminal's Ctrl-C.
    pub fn lead_own_group(command: &mut Command) {
        command.process_group(0).arg0("bmatch");
    }

    /// Kills the group that `leader` leads, if it leads one.
    pub fn kill_group(leader: u32) {
        let _ = killpg(pid(leader), Signal::SIGKILL);
    }

    /// Makes orphans below this process its children, so that none escapes by detaching.
    pub fn adopt_orphans() {
        #[cfg(target_os = "linux")]
        let _ = nix::sys::prctl::set_child_subreaper(true);
    }

    /// Deafens this thread and its later ones to a scheduler's signals, so that the guard
    /// outlasts the runner and can clear up after it.
    pub fn ignore_termination() {
        let _ = SigSet::from_iter([Signal::SIGTERM, Signal::SIGINT, Signal::SIGHUP]).thread_block();
    }

    /// Kills and reaps everything below this process, again for whatever forked meanwhile.
    pub fn kill_descendants() {
        loop {
            let mut killed = super::descendants();
            killed.retain(|&id| kill(pid(id), Signal::SIGKILL).is_ok());
            if killed.is_empty() {
                return;
            }
            for id in killed {
                let _ = waitpid(pid(id), None);
            }
        }
    }

    /// The largest resident memory that any reaped child reached, in bytes.
    pub fn reaped_peak_bytes() -> Option<u64> {
        let unit = if cfg!(target_vendor = "apple") {
            1
        } else {
            1024
        };
        Some(u64::try_from(getrusage(UsageWho::RUSAGE_CHILDREN).ok()?.max_rss()).ok()? * unit)
    }

    /// Whether someone asked the process to end, as a scheduler does to a whole job.
    pub fn was_terminated(status: ExitStatus) -> bool {
        let signal = status
            .signal()
            .and_then(|number| Signal::try_from(number).ok());
        matches!(
            signal,
            Some(Signal::SIGTERM | Signal::SIGINT | Signal::SIGHUP | Signal::SIGKILL)
        )
    }
}

#[cfg(not(unix))]
mod elsewhere {
    use std::process::{Command, ExitStatus};

    pub fn lead_own_group(_: &mut Command) {}

    pub fn kill_group(_: u32) {}

    pub fn adopt_orphans() {}

    pub fn ignore_termination() {}

    pub fn kill_descendants() {}

    pub fn reaped_peak_bytes() -> Option<u64> {
        None
    }

    pub fn was_terminated(_: ExitStatus) -> bool {
        false
    }
}
