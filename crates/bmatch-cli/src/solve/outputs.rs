//! The files that a solve writes.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use bmatch_io::{
    StagedFile, check_outputs, write_amounts, write_certificate, write_pairs, write_workbook,
};

use super::answer::Answer;
use super::trace;
use crate::console;
use crate::exit::{Exit, Failure};
use crate::problem_args::is_dash;

/// Names that promise something other than the text which would be written.
const MISLEADING_EXTENSIONS: [&str; 6] = ["xlsx", "xls", "npy", "gz", "bz2", "zip"];

pub struct Outputs {
    pub pairs: Option<PathBuf>,
    pub certificate: Option<PathBuf>,
    pub trace: Option<PathBuf>,
}

impl Outputs {
    /// Checks the destinations now, so that no long solve is lost to a mistyped folder.
    pub fn new(
        pairs: Option<PathBuf>,
        certificate: Option<PathBuf>,
        trace: Option<PathBuf>,
        json: bool,
        inputs: &[&Path],
    ) -> Result<Self, Failure> {
        let dashed = |path: PathBuf| {
            if path == Path::new("/dev/stdout") {
                "-".into()
            } else {
                path
            }
        };
        let [pairs, certificate, trace] = [pairs, certificate, trace].map(|path| path.map(dashed));
        let outputs = Self {
            pairs,
            certificate,
            trace,
        };
        let (streams, files): (Vec<&Path>, Vec<&Path>) =
            outputs.paths().partition(|path| is_dash(path));
        if streams.len() + usize::from(json) > 1 {
            return Err(Failure::bad_input(
                "only one of -o, --certificate, --trace and --json can use standard output",
            ));
        }
        check_outputs(&files, inputs)?;
        let misleads = |path: &&Path| {
            let extension = path.extension().unwrap_or_default();
            MISLEADING_EXTENSIONS
                .iter()
                .any(|known| extension.eq_ignore_ascii_case(known))
        };
        let workbook = outputs.pairs.as_deref().filter(|path| is_workbook(path));
        let mut texts = files.into_iter().filter(|&path| Some(path) != workbook);
        match texts.find(misleads) {
            Some(path) => Err(Failure::bad_input(format!(
                "{}: pairs are written as .csv or .xlsx, traces as .csv and certificates as .json; give such a name",
                path.display()
            ))),
            None => Ok(outputs),
        }
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        self.pairs
            .iter()
            .chain(&self.certificate)
            .chain(&self.trace)
            .map(PathBuf::as_path)
    }

    pub fn takes_stdout(&self) -> bool {
        self.paths().any(is_dash)
    }

    /// Writes every file in full before putting any in place.
    pub fn write(&self, answer: &Answer) -> Result<(), Failure> {
        let &Answer {
            problem,
            solution,
            labels,
            context,
            ..
        } = answer;
        let mut staged = Vec::new();
        if let Some(path) = &self.certificate {
            let certificate = &solution.certificate;
            let pairs = solution.pairs.iter().enumerate();
            let pairs = Vec::from_iter(pairs.map(|(at, e)| (e.left, e.right, solution.amount(at))));
            let checked =
                bmatch::check_amounts(problem, &pairs, Some(certificate)).map_err(|error| {
                    Failure::new(
                        Exit::CheckFailed,
                        format!("the answer failed its check: {error}"),
                    )
                })?;
            staged.extend(stage(path, |out| {
                write_certificate(out, problem, labels, certificate, &checked)
            })?);
        }
        if let Some(path) = &self.pairs {
            staged.extend(stage(path, |out| match context.has_amounts {
                _ if is_workbook(path) => write_workbook(out, problem, solution, labels, context),
                true => write_amounts(out, solution, labels),
                false => write_pairs(out, &solution.pairs, labels),
            })?);
        }
        if let Some(path) = &self.trace {
            staged.extend(stage(path, |out| trace::write(out, &solution.trace))?);
        }
        Ok(staged.into_iter().try_for_each(StagedFile::commit)?)
    }
}

fn is_workbook(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"))
}

fn stage(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<Option<StagedFile>, Failure> {
    if is_dash(path) {
        return console::stream(write).map(|()| None);
    }
    Ok(Some(StagedFile::write(path, write)?))
}
