//! `bmatch init`: writes a config to start from.

use std::path::PathBuf;

use crate::console;
use crate::exit::{Exit, Failure};

const STARTER: &str = include_str!("starter.toml");

#[derive(clap::Args)]
pub struct Args {
    /// The file to create
    #[arg(default_value = "sweep.toml")]
    config: PathBuf,
}

pub fn run(Args { config }: Args) -> Result<Exit, Failure> {
    let name = config.display();
    if config.symlink_metadata().is_ok() {
        return Err(Failure::bad_input(format_args!(
            "{name} already exists; name another file"
        )));
    }
    bmatch_io::write_atomic(&config, |out| out.write_all(STARTER.as_bytes()))?;
    console::print(format_args!(
        "Wrote {name}. Run it with: bmatch sweep {}",
        console::shell_word(&config)
    ))?;
    Ok(Exit::Done)
}
