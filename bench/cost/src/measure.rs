//! The time and peak memory of a command.

use std::process::{Command, ExitStatus, Stdio};
use std::time::Instant;

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Usage {
    pub seconds: f64,
    /// User and system time, summed over all of its processes.
    pub processor_seconds: f64,
    /// Of the largest single process, which in a build is rustc.
    pub peak_bytes: u64,
}

impl Usage {
    pub fn megabytes(self) -> f64 {
        self.peak_bytes as f64 / 1e6
    }
}

/// Runs a command that must succeed.
pub fn run(command: &mut Command) -> Usage {
    let (usage, status) = try_run(command);
    assert!(status.success(), "{command:?} failed");
    usage
}

pub fn try_run(command: &mut Command) -> (Usage, ExitStatus) {
    let start = Instant::now();
    #[allow(clippy::zombie_processes, reason = "`wait4` waits")]
    let mut child = command.stdout(Stdio::null()).spawn().expect("the command starts");
    let end = child.wait4().expect("the command ends");
    let processor_seconds = (end.rusage.utime + end.rusage.stime).as_secs_f64();
    let seconds = start.elapsed().as_secs_f64();
    (Usage { seconds, processor_seconds, peak_bytes: end.rusage.maxrss }, end.status)
}

/// The quickest of up to five tries. A slow one is tried less, as noise matters less to it.
pub fn best(mut attempt: impl FnMut() -> Usage) -> Usage {
    let start = Instant::now();
    let mut best = attempt();
    for _ in 1..5 {
        if start.elapsed().as_secs() < 15 {
            let usage = attempt();
            best = if usage.seconds < best.seconds { usage } else { best };
        }
    }
    best
}
