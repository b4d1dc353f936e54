//! The checker and the solvers share no code, so one fault cannot fool both.

use std::fs;
use std::path::Path;

use bmatch::{Certificate, Cut, Edge, Limit, Objective, Options, Problem, Side, Stage};

/// Compiled here, outside the library, the checker can reach nothing but the names above and their
/// public methods. Whatever else it took from the solvers would be a compile error.
#[path = "../src/check/mod.rs"]
#[allow(dead_code, unreachable_pub)]
mod check;

#[test]
fn the_checker_works_outside_the_library() {
    let edges = [(0, 0, 9.5), (0, 1, 8.0), (1, 0, 6.0)];
    let problem = Problem::builder(2, 2).edges(edges).build().unwrap();
    let proof = bmatch::solve(&problem, &Options::default()).unwrap();
    let checked = check::check(&problem, &[(0, 0)], Some(&proof.certificate)).unwrap();
    assert_eq!((checked.weight, checked.bound), (9.5, Some(14.0)));
}

/// Each line of code under `path` that calls the checker or names its module, after its file's name.
fn uses_of_the_checker(path: &Path) -> Vec<String> {
    let name = path.file_stem().unwrap().to_string_lossy();
    if name == "check" || name == "tests" {
        return Vec::new();
    } else if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries
            .flat_map(|entry| uses_of_the_checker(&entry.unwrap().path()))
            .collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.lines().map(str::trim);
    code.take_while(|&line| line != "mod tests {")
        .filter(|line| !line.starts_with("//"))
        .filter(|line| {
            let mut words = line.split(|c: char| !(c.is_alphanumeric() || "_(:".contains(c)));
            words.any(|word| {
                let word = word.trim_start_matches("crate::");
                word.starts_with("check(") || word.starts_with("check::")
            })
        })
        .map(|line| format!("{name}: {line}"))
        .collect()
}

#[test]
fn no_solver_calls_the_checker() {
    let mut uses = uses_of_the_checker(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    uses.sort();
    // The export, and `certify`, which refuses a caller's matching if the checker does.
    assert_eq!(uses.len(), 2, "{uses:#?}");
    assert!(uses[1].starts_with("lib: pub use check::"));
    assert!(uses[0].ends_with("check(problem, pairs, certificate)?;"));
}
