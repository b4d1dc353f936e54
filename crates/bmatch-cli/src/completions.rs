//! `bmatch completions`: the script with which a shell completes commands, flags and paths.

use std::env;
use std::path::PathBuf;

use clap::{Arg, Command, ValueHint};
use clap_complete::Shell;

use crate::console;
use crate::exit::{Exit, Failure};

/// Print a script with which a shell completes commands, flags and paths
///
/// To try it in bash: source <(bmatch completions bash)
#[derive(clap::Args)]
pub struct Args {
    /// The shell that is to read the script
    shell: Shell,
}

pub fn run(Args { shell }: Args, command: Command) -> Result<Exit, Failure> {
    // A program that adds solvers has a name of its own.
    let program = PathBuf::from(env::args_os().next().unwrap_or_default());
    let name = program.file_stem().and_then(|name| name.to_str());
    let name = name.unwrap_or(command.get_name());

    let script = match shell {
        // Under a name with a hyphen, the generator's script for bash finds no subcommand.
        Shell::Bash => {
            let plain = name.replace('-', "_");
            script(shell, &command, &plain).replace(&format!(" {plain}\n"), &format!(" {name}\n"))
        }
        _ => script(shell, &command, name),
    };
    console::print(script.trim_end())?;
    Ok(Exit::Done)
}

fn script(shell: Shell, command: &Command, name: &str) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut offered(command), name, &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// The command without its hidden subcommands, which the generator would offer like any other.
fn offered(command: &Command) -> Command {
    let visible = command.get_subcommands().filter(|sub| !sub.is_hide_set());
    Command::new("bmatch")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommands(visible.map(|sub| sub.clone().mut_args(with_hint)))
}

/// Says which kind of path a value is, by its name in the help.
fn with_hint(argument: Arg) -> Arg {
    let names = argument.get_value_names().unwrap_or_default();
    let is_named = |word| names.iter().any(|name| name.contains(word));
    if is_named("DIR") {
        argument.value_hint(ValueHint::DirPath)
    } else if is_named("FILE") || argument.get_value_hint() == ValueHint::AnyPath {
        // The colon in a name such as `FILE[:COLUMN]` would end the name for zsh.
        argument.value_hint(ValueHint::FilePath).value_name("FILE")
    } else {
        argument
    }
}
