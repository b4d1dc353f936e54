//! What a folder of reports holds.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::records::{self, RecordsError, Sweep, stored::at};

pub(super) fn paths_in(folder: &Path) -> Result<Vec<PathBuf>, RecordsError> {
    let list = || {
        fs::read_dir(folder)?
            .map(|entry| Ok(entry?.path()))
            .collect::<io::Result<Vec<_>>>()
    };
    let mut paths = list().map_err(at(folder))?;
    paths.sort();
    Ok(paths)
}

/// The sweeps directly below a folder, each with the name of its own. There is at least one.
pub(super) fn sweeps_in(folder: &Path) -> Result<Vec<(String, Sweep)>, RecordsError> {
    let mut sweeps = Vec::new();
    for path in paths_in(folder)? {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        match records::load(&path) {
            Err(RecordsError::NoSweep(_)) => {}
            sweep => sweeps.push((name.into_owned(), sweep?)),
        }
    }
    match sweeps.is_empty() {
        true => Err(RecordsError::NoSweep(folder.to_owned())),
        false => Ok(sweeps),
    }
}
