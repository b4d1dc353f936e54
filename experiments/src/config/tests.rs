use std::path::Path;

use super::{Config, Program, Source};
use crate::solvers::Solvers;

const GRAPH: &str = "[[graph]]\nfamily = 'uniform'\nedges = 1000\n";
const SOLVER: &str = "[[solver]]\nalgorithm = 'scaled'\n";

fn parse(text: &str) -> Config {
    Config::parse(text, Path::new("base"), &Solvers::new()).unwrap()
}

/// The line marked `#!` must be the one blamed.
#[track_caller]
fn refuses(text: &str, words: &str) {
    let fault = Config::parse(text, Path::new(""), &Solvers::new()).unwrap_err();
    let marked = 1 + text.lines().position(|line| line.contains("#!")).unwrap();
    assert!(fault.message.contains(words), "{}", fault.message);
    assert_eq!(fault.line_in(text), marked, "{}", fault.message);
}

#[test]
fn lists_multiply_with_the_last_key_fastest() {
    let config = parse(&format!(
        "[[graph]]\nfamily = 'uniform'\nseed = [7, 8]\nedges = [1e3, 2000]\n{SOLVER}"
    ));
    let seen = config.graphs.iter().map(|graph| match &graph.source {
        Source::Generated { seed, size, .. } => (*seed, size.edges),
        Source::File { .. } => unreachable!(),
    });
    assert_eq!(
        seen.collect::<Vec<_>>(),
        [(7, 1000), (7, 2000), (8, 1000), (8, 2000)]
    );
}

#[test]
fn a_parameter_multiplies_only_the_algorithms_that_take_it() {
    let config = parse(&format!(
        "{GRAPH}[[solver]]\nalgorithm = ['lp', 'greedy', 'scaled', 'multiplicative']\n\
         epsilon = [0.1, 0.2]\nprices = ['heap', 'scan']"
    ));
    let promises: Vec<_> = config
        .solvers
        .iter()
        .map(|solver| solver.promise.loss().unwrap())
        .collect();
    assert_eq!(promises, [0.0, 0.5, 0.1, 0.2, 0.1, 0.1, 0.2, 0.2]);
}

#[test]
fn a_solver_overrides_the_run_table() {
    let config = parse(&format!(
        "[run]\nrepeats = 5\nmemory_limit = '1.5 GiB'\n{GRAPH}{SOLVER}warmup = 0"
    ));
    let effort = config.solvers[0].effort;
    assert_eq!(
        (effort.repeats, effort.warmup, effort.memory_limit),
        (5, 0, Some(3 << 29))
    );
}

#[test]
fn files_are_found_beside_the_config() {
    let config = parse(&format!(
        "[[graph]]\nfile = 'a.csv'\nb_left = 'b.csv'\nmin_right = 2\n{SOLVER}"
    ));
    let Source::File { path, options, .. } = &config.graphs[0].source else {
        unreachable!()
    };
    assert_eq!(path, Path::new("base/a.csv"));
    assert_eq!(
        options.files().collect::<Vec<_>>(),
        [Path::new("base/b.csv")]
    );
}

#[test]
fn placeholders_carry_swept_values_to_a_program() {
    let config = parse(&format!(
        "{GRAPH}[[solver]]\ncommand = ['./mine', '-e{{epsilon}}']\nepsilon = [0.1, 0.25]"
    ));
    assert_eq!(
        config.solvers[1].program,
        Program::Outside(vec!["./mine".into(), "-e0.25".into()])
    );
}

#[test]
fn mistakes_in_a_graph_name_their_line() {
    for (line, words) in [
        ("degre = 5", "unknown field `degre`"),
        ("degree = 'many'", "`degree`"),
        ("beta = 4", "does not apply"),
        ("seed = -1", "whole number"),
        ("seed = []", "empty"),
        ("seed = [1, 1.0]", "twice"),
        ("seed = [[1]]", "expected a number"),
        ("degree = nan", "out of range"),
        ("optimum = 'guess'", "`auto`"),
        ("name = “x”", "curly quotes"),
        (r#"name = "C:\data""#, "single quotes"),
    ] {
        refuses(&format!("{SOLVER}{GRAPH}{line} #!\nb = 2"), words);
    }
    refuses(
        &format!("{SOLVER}[[graph]] #!\nedges = 5"),
        "`family` or `file`",
    );
    refuses(
        &format!("{SOLVER}[[graph]]\nb = 2\nfamily = 'odd' #!"),
        "`uniform`",
    );
    refuses(
        &format!("{SOLVER}[[graph]]\nfile = 'a'\nseed = 1 #!"),
        "unknown key",
    );
    for (lines, words) in [
        ("file = 'absent/*.mtx' #!", "matches no file"),
        ("file = 'a'\nb = 'random:0' #!", "at least 1"),
        ("file = 'a'\nmin_left = 'share:2' #!", "from 0 to 1"),
    ] {
        refuses(&format!("{SOLVER}[[graph]]\n{lines}"), words);
    }
    refuses(
        &format!("{SOLVER}[[graph]]\nfile = 'a'\nduplicates = 'mean' #!"),
        "max, min",
    );
}

#[test]
fn mistakes_in_a_solver_name_their_line() {
    for (line, words) in [
        ("epsilom = 0.1", "unknown key"),
        ("epsilon = [0.1, 1.5]", "below 1"),
        ("prices = 'heap'", "does not apply"),
        ("threads = -2", "bad value"),
        ("repeats = 0", "from 1"),
        ("time_limit = -1", "above 0"),
        ("memory_limit = 512", "\"512M\""),
        ("params = { alpha = 1 }", "which takes epsilon, threads"),
        ("params = { epsilon = 0.1 }", "beside `params`"),
        ("params = { beta = 1 }", "already a column"),
        ("params = { a-b = 1 }", "cannot name a column"),
        ("params = { alpha = [] }", "empty"),
        ("depends = ['absent.py']", "no file absent.py"),
        ("depends = '*.absent'", "matches no file"),
        ("graphs = ['unifrom']", "there are uniform"),
    ] {
        refuses(&format!("{GRAPH}{SOLVER}{line} #!"), words);
    }
    refuses(
        &format!("{GRAPH}[[solver]] #!\nalgorithm = 'multiplicative'"),
        "epsilon",
    );
    refuses(&format!("{GRAPH}[[solver]]\ncommand = [] #!"), "a program");
    for (lines, words) in [
        (
            "command = ['a', '{alpah}'] #!\nparams.alpha = 1",
            "`alpah` is not set in `params`",
        ),
        (
            "command = ['a']\nparams.alpha = 1 #!",
            "only through {alpha}",
        ),
    ] {
        refuses(&format!("{GRAPH}[[solver]]\n{lines}"), words);
    }
}

#[test]
fn mistakes_elsewhere_name_their_line() {
    refuses("\nversion = 2 #!\nnew_key = 1", "version 2");
    refuses(
        &format!("\ntitel = 'x' #!\n{GRAPH}{SOLVER}"),
        "unknown field `titel`",
    );
    refuses(
        &format!("{GRAPH}{SOLVER}[run]\nrepeat = 1 #!"),
        "unknown key",
    );
    refuses(
        &format!("{GRAPH}{SOLVER}[slurm]\ntime = '2h' #!"),
        "02:30:00",
    );
    refuses(
        &format!("{GRAPH}{SOLVER}[slurm]\naccount = \"a\\nb\" #!"),
        "one line",
    );
    refuses(&format!("#!\n{GRAPH}"), "no [[solver]]");
}

#[test]
fn a_vast_grid_is_refused_before_it_is_expanded() {
    let list = format!("{:?}", Vec::from_iter(1..=1000));
    refuses(
        &format!("{SOLVER}{GRAPH}seed = {list}\nb = {list} #!\nscale = {list}"),
        "combinations",
    );
}

#[test]
fn a_bad_style_is_refused_at_its_line() {
    for (style, words) in [
        (
            "[style.scald] #!",
            "no solver is named `scald`; there are scaled, b",
        ),
        ("[style.b]\ncolor = '#12345' #!", "such as #0072b2"),
        ("[style.b]\ncolour = '#+12345' #!", "or one of blue, "),
        ("[style.b]\nmarker = 'open-' #!", "expected one of circle, "),
        ("[style.b]\nline = 'wavy' #!", "`solid`, `dotted`, `dashed`"),
        ("[style.b]\norder = 'first' #!", "invalid type"),
        ("[style.b]\nlabel = ' ' #!", "text on one line"),
        ("[style.b]\nname = 'B' #!", "expected one of `label`"),
        (
            "[style.b] #!\nlabel = 'scaled'",
            "scaled is shown as `scaled` too",
        ),
    ] {
        refuses(
            &format!("{GRAPH}{SOLVER}{SOLVER}name = 'b'\n{style}"),
            words,
        );
    }
}
