//! Printing that survives a closed pipe, where `println!` would panic.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use crate::exit::Failure;

/// Prints a line on standard output.
pub fn print(text: impl Display) -> Result<(), Failure> {
    stream(|out| writeln!(out, "{text}"))
}

/// Writes to standard output. A reader that has left, as `head` does, is no failure.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::bad_input(
            format!("cannot write to standard output: {error}"),
        )),
        _ => Ok(()),
    }
}

/// Prints a line on standard error.
pub fn tell(text: impl Display) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{text}");
}

/// Prints a warning on standard error.
pub fn warn(text: impl Display) {
    tell(format_args!("warning: {text}"));
}

/// A path in a suggested command, as a shell and `bmatch` will read it back.
pub fn shell_word(path: &Path) -> String {
    let path = path.to_string_lossy();
    let lead = if path.starts_with('-') { "./" } else { "" };
    let word = format!("{lead}{path}");
    shlex::try_quote(&word).map_or_else(|_| word.clone(), Into::into)
}
