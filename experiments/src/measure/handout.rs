//! The problem file of outside programs, which must be the same for each whatever the last did.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use bmatch::Problem;
use xxhash_rust::xxh3::Xxh3;

use super::protocol::{self, PROBLEM_FILE};
use super::statement;

pub(super) struct Handout {
    path: PathBuf,
    /// The hash and the length of the file as it was written.
    written: Option<(u64, u64)>,
}

impl Handout {
    pub fn new(scratch: &Path) -> Self {
        Self {
            path: scratch.join(PROBLEM_FILE),
            written: None,
        }
    }

    /// The file, which is written again if it is no longer what it was.
    pub fn intact(&mut self, problem: &Problem) -> io::Result<&Path> {
        let is_intact = |(hash, length)| {
            protocol::open_regular(&self.path)
                .is_ok_and(|file| file.limit() == length && hash_of(file).ok() == Some(hash))
        };
        if !self.written.is_some_and(is_intact) {
            let _ = fs::remove_file(&self.path);
            let mut out = BufWriter::new(File::create_new(&self.path)?);
            statement::write(&mut out, problem)?;
            out.flush()?;
            let file = protocol::open_regular(&self.path)?;
            let length = file.limit();
            self.written = Some((hash_of(file)?, length));
        }
        Ok(&self.path)
    }
}

impl Drop for Handout {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

/// Gives a file a second name, or where the file system has no links, a copy.
pub(super) fn link(from: &Path, to: &Path) -> io::Result<()> {
    fs::hard_link(from, to).or_else(|_| fs::copy(from, to).map(drop))
}

fn hash_of(mut file: impl Read) -> io::Result<u64> {
    let (mut hasher, mut buffer) = (Xxh3::new(), vec![0; 1 << 16]);
    while let read @ 1.. = file.read(&mut buffer)? {
        hasher.update(&buffer[..read]);
    }
    Ok(hasher.digest())
}
