//! The hidden `bmatch worker`, which a sweep starts for each run.

use std::ffi::OsString;

use crate::exit::{Exit, Failure};

#[derive(clap::Args)]
pub struct Args {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    bmatch_experiments::worker(&args.arguments)?;
    Ok(Exit::Done)
}
