//! `bmatch completions`, and its script at work in bash.

use std::process::Command;

const BMATCH: &str = env!("CARGO_BIN_EXE_bmatch");

fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn every_shell_is_offered_the_commands_and_flags_but_not_the_worker() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = printed(Command::new(BMATCH).args(["completions", shell]));
        for word in ["solve", "sweep", "completions", "most-pairs", "version"] {
            assert!(script.contains(word), "{shell} lacks {word}");
        }
        let mut words = script.split(|letter: char| !letter.is_alphabetic());
        assert!(!words.any(|word| word == "worker"), "{shell}");
    }
}

#[test]
fn no_colon_in_a_name_hides_the_files_from_zsh() {
    let script = printed(Command::new(BMATCH).args(["completions", "zsh"]));
    let forbid = script.lines().find(|line| line.contains("--forbid=["));
    assert!(forbid.unwrap().contains("]:FILE:_files"), "{forbid:?}");
}

#[test]
fn an_unknown_shell_is_a_usage_error() {
    let output = Command::new(BMATCH).args(["completions", "csh"]).output();
    assert_eq!(output.unwrap().status.code(), Some(2));
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_commands_flags_values_and_files() {
    // Calls the script's function as bash does on a tab after the last word, under the name of
    // a program that adds solvers.
    const TAB: &str = r#"
        eval "$(exec -a own-solver "$0" completions bash)"
        compopt() { :; }
        COMP_WORDS=(own-solver "$@") COMP_CWORD=$#
        [[ $(complete -p own-solver) =~ -F\ ([^ ]+) ]] || exit
        "${BASH_REMATCH[1]}" own-solver "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"
        IFS='|' && echo "${COMPREPLY[*]}""#;
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("my loads.csv"), "").unwrap();
    for (line, offers) in [
        ("s", "solve|sweep"),
        ("w", ""),
        ("help w", ""),
        ("solve --most", "--most-pairs"),
        ("generate power", "power-law"),
        ("solve scores.csv --b-left my", "my loads.csv"),
        ("solve scores.csv -o my", "my loads.csv"),
        ("sweep grid.toml --out my", ""),
    ] {
        let mut bash = Command::new("bash");
        bash.args(["-c", TAB, BMATCH]).args(line.split(' '));
        let found = printed(bash.current_dir(folder.path()));
        assert_eq!(found.trim_end(), offers, "{line}");
    }
}
