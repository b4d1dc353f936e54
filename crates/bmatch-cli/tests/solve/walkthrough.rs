//! Runs the commands of the worked examples, and holds their output against the pages.

use std::path::Path;

use super::*;

fn without_times(text: &str) -> Vec<&str> {
    text.lines()
        .filter(|line| !line.starts_with("Time "))
        .collect()
}

#[test]
fn the_reviewer_walkthrough_is_what_the_commands_print() {
    assert!(follow("docs/reviewers.md") >= 5);
}

#[test]
fn the_ranked_choices_walkthrough_is_what_the_commands_print() {
    assert!(follow("docs/choices.md") >= 5);
}

#[test]
fn the_transport_walkthrough_is_what_the_commands_print() {
    assert!(follow("docs/transport.md") >= 5);
}

#[test]
fn the_example_of_a_refusal_is_what_the_command_prints() {
    assert!(follow("docs/layouts.md") >= 2);
}

/// Runs a page's commands, and gives their number.
fn follow(page: &str) -> usize {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folder = Folder::with("");
    fs::create_dir(folder.0.path().join("samples")).unwrap();
    for sample in fs::read_dir(root.join("samples"))
        .unwrap()
        .map(Result::unwrap)
    {
        let name = format!("samples/{}", sample.file_name().display());
        folder.write(&name, fs::read(sample.path()).unwrap());
    }
    let page = fs::read_to_string(root.join(page)).unwrap();
    let page = page.replace("\r\n", "\n").replace("\\\n", "");
    let blocks = page
        .split("```")
        .filter_map(|block| block.strip_prefix("console"));
    let steps: Vec<&str> = blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .collect();
    for step in &steps {
        let (command, expected) = step.split_once('\n').unwrap();
        let printed = match command.split_once(' ').unwrap() {
            ("cat", file) => folder.read(file),
            ("bmatch", arguments) => {
                let run = folder.run(arguments);
                run.err + &run.out
            }
            _ => panic!("cannot run {command}"),
        };
        assert_eq!(
            without_times(&printed),
            without_times(expected),
            "{command}"
        );
    }
    steps.len()
}
