//! Files that appear whole or not at all.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::TempPath;

use crate::error::{Error, Fault, file_name, is_stdin};

/// A temporary file's name is this and some random letters and digits.
const PREFIX: &str = ".bmatch-";
const RANDOM_CHARS: usize = 6;

/// Writes a file so that a failure or a crash leaves whatever was at `path` untouched.
pub fn write_atomic(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let (staged, _locked) = StagedFile::write_locked(path, write)?;
    staged.commit()
}

/// A file written in full beside its destination. Dropping it removes it.
///
/// Stage every file of a set before committing any, and a full disk cannot leave half the set.
#[derive(Debug)]
#[must_use = "the file is removed unless it is committed"]
pub struct StagedFile {
    path: PathBuf,
    /// The temporary file and its destination. A device or a pipe is written in place instead.
    rename: Option<(TempPath, PathBuf)>,
}

impl StagedFile {
    /// Writes the contents and flushes them to the disk.
    pub fn write(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, Error> {
        // A set may have more files than a process can hold open.
        Self::write_locked(path, write).map(|(staged, _)| staged)
    }

    fn write_locked(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(Self, File), Error> {
        let stage = || {
            let (file, rename) = if is_stream(path) {
                (File::options().append(true).open(path)?, None)
            } else {
                let target = resolve(path)?;
                let (file, temporary) = create_beside(&target)?;
                (file, Some((temporary, target)))
            };
            let mut out = BufWriter::with_capacity(1 << 16, &file);
            write(&mut out)?;
            out.flush()?;
            drop(out);
            if rename.is_some() {
                file.sync_all()?;
            }
            let path = path.to_owned();
            Ok((Self { path, rename }, file))
        };
        stage().map_err(|error| cannot_write(path, &error))
    }

    /// Puts the file in place.
    pub fn commit(self) -> Result<(), Error> {
        let Some((temporary, target)) = self.rename else {
            return Ok(());
        };
        let renamed = temporary.persist(target);
        renamed.map_err(|failure| cannot_write(&self.path, &failure.error))
    }
}

/// Removes the temporary files that killed writers left in a folder. A live writer holds a lock.
///
/// That lock may reach only its own machine, and a [`StagedFile`] that waits to be committed has
/// none. So this is for a folder that one command owns, and not for any that a user names.
pub fn remove_abandoned(folder: &Path) {
    let is_random = |end: &str| {
        end.len() == RANDOM_CHARS && end.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if (entry.file_name().to_string_lossy().strip_prefix(PREFIX)).is_some_and(is_random)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::options().write(true).open(entry.path())
            && !matches!(file.try_lock(), Err(TryLockError::WouldBlock))
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Checks, before any long work, that each output can be written and is neither an input nor
/// another output under any name. The input `-` is whatever file standard input comes from.
pub fn check_outputs(outputs: &[&Path], inputs: &[&Path]) -> Result<(), Error> {
    let mut targets = Vec::new();
    for &output in outputs.iter().filter(|output| !is_stream(output)) {
        if let Some(written) = identity(output)
            && let Some(input) = (inputs.iter()).find(|i| identity(i).as_ref() == Some(&written))
        {
            let input = file_name(input);
            let cause = format!("the output would overwrite an input ({input}); give another name");
            return Err(Fault::new(cause).of(output));
        }
        let target = resolve(output).and_then(|target| create_beside(&target).map(|_| target));
        let target = target.map_err(|error| cannot_write(output, &error))?;
        if targets.contains(&target) {
            return Err(Fault::new("two outputs would go to this one file").of(output));
        }
        targets.push(target);
    }
    Ok(())
}

fn identity(path: &Path) -> Option<Handle> {
    if is_stdin(path) {
        return Handle::stdin().ok();
    }
    // Opening a named pipe would wait for its writer.
    path.is_file().then(|| Handle::from_path(path).ok())?
}

/// Whether the path is a device, a pipe, or a file that the caller holds open and may be adding to.
fn is_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd"]
        .iter()
        .any(|open| path.starts_with(open))
        || fs::metadata(path).is_ok_and(|kind| !kind.is_file() && !kind.is_dir())
}

/// The absolute path to replace: a symbolic link's target, not the link.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    if path.is_dir() || (path.to_string_lossy()).ends_with(std::path::is_separator) {
        return Err(io::Error::other("it names a folder"));
    }
    path.canonicalize().or_else(|error| {
        let path = std::path::absolute(path)?;
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) => Ok(folder.canonicalize()?.join(name)),
            _ => Err(error),
        }
    })
}

fn create_beside(target: &Path) -> io::Result<(File, TempPath)> {
    let permissions = fs::metadata(target).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(|old| old.readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    // `File::create_new` gives the permissions of an ordinary file; tempfile's own are private.
    let temporary = tempfile::Builder::new()
        .prefix(PREFIX)
        .rand_bytes(RANDOM_CHARS)
        .make_in(target.parent().unwrap_or(target), |path| {
            let file = File::create_new(path)?;
            // The lock tells `remove_abandoned` that the file is in use. If that came first, this
            // error has another name tried.
            let _ = file.lock();
            match path.try_exists()? {
                true => Ok(file),
                false => Err(io::ErrorKind::AlreadyExists.into()),
            }
        })?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    Ok(temporary.into_parts())
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Fault::new(format!("cannot write: {error}")).of(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_temporary_files_of_dead_writers_are_removed() {
        let folder = tempfile::tempdir().unwrap();
        let [dead, other, out] =
            [".bmatch-a1B2c3", ".bmatch-notes", "out"].map(|name| folder.path().join(name));
        for path in [&dead, &other] {
            fs::write(path, "half").unwrap();
        }
        let write = |out: &mut dyn Write| {
            remove_abandoned(folder.path());
            out.write_all(b"whole")
        };
        write_atomic(&out, write).unwrap();
        assert_eq!(fs::read(out).unwrap(), b"whole");
        assert!(!dead.exists() && other.exists());
    }
}
