//! Imports run one way: between the crate's modules as `docs/architecture.md` draws them, and
//! between any two of its files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::iter::Peekable;
use std::path::Path;

/// Each module with those directly below it. It may use whatever those may.
const LAYERS: &[(&str, &[&str])] = &[
    ("cluster", &["sweep"]),
    ("sweep", &["measure", "report"]),
    ("measure", &["plan"]),
    ("report", &["analysis"]),
    ("plan", &["records"]),
    ("analysis", &["records"]),
    ("records", &["config"]),
    ("config", &["solvers"]),
    ("solvers", &["parameters"]),
    ("parameters", &[]),
];

/// The segments of a path, such as `["report", "draw"]`.
type Names = Vec<String>;
/// For each file's module, the others that define something that it names.
type Imports = BTreeMap<Names, BTreeSet<Names>>;

fn may_use(module: &str, used: &str) -> bool {
    let layer = LAYERS.iter().find(|(name, _)| *name == module);
    let (_, below) = layer.unwrap_or_else(|| panic!("give `{module}` its place in LAYERS"));
    module == used || below.iter().any(|lower| may_use(lower, used))
}

/// The words, `::` and other signs of a file, without its comments and its inline tests.
fn tokens(source: &str) -> Vec<String> {
    let (code, _inline_tests) = source.split_once("\nmod tests {").unwrap_or((source, ""));
    let lines = code.lines().filter(|it| !it.trim_start().starts_with("//"));
    let mut is_inline = false;
    let lines = lines.map(|line| {
        is_inline = (is_inline && line != "}") || (line.contains("mod ") && line.ends_with('{'));
        // In an inline module, the first `super` is the file itself.
        line.replacen("super::", "", is_inline.into())
    });
    let spaced = |c: char| match c.is_alphanumeric() || "_§".contains(c) {
        true => c.to_string(),
        false => format!(" {c} "),
    };
    let code = Vec::from_iter(lines).join(" ").replace("::", " § ");
    let code: String = code.chars().map(spaced).collect();
    Vec::from_iter(code.split_whitespace().map(|it| it.replace('§', "::")))
}

/// Reads one path or a group of them after `start`, each with the name that a `use` would give it.
fn read_paths(
    tokens: &mut Peekable<impl Iterator<Item = String>>,
    mut start: Names,
) -> Vec<(String, Names)> {
    let mut found = Vec::new();
    if !start.is_empty() && tokens.next_if_eq("{").is_some() {
        while tokens.next_if_eq("}").is_none() && tokens.peek().is_some() {
            found.extend(read_paths(tokens, start.clone()));
            tokens.next_if_eq(",");
        }
        return found;
    }
    start.extend(tokens.next().filter(|it| it != "self"));
    if tokens.next_if_eq("::").is_some() {
        return read_paths(tokens, start);
    }
    let alias = tokens.next_if_eq("as").and_then(|_| tokens.next());
    found.extend(alias.or(start.last().cloned()).map(|name| (name, start)));
    found
}

/// What one file names.
#[derive(Default)]
struct File {
    paths: Vec<Names>,
    /// The paths that `use` gives a name.
    uses: BTreeMap<String, Names>,
}

impl File {
    fn of(source: &str) -> Self {
        let (mut file, mut tokens) = (Self::default(), tokens(source).into_iter().peekable());
        while tokens.peek().is_some() {
            let is_use = tokens.next_if_eq("use").is_some();
            let mut paths = read_paths(&mut tokens, Vec::new());
            paths.retain(|(_, path)| path.len() > 1);
            file.paths.extend(paths.iter().map(|it| it.1.clone()));
            file.uses.extend(paths.into_iter().filter(|_| is_use));
        }
        file
    }
}

/// The file that a path leads to from `module`, through any re-exports, and whether it ends at an
/// item there and not at the module itself.
fn resolve(files: &BTreeMap<Names, File>, module: &[String], path: &[String]) -> (Names, bool) {
    let Some((name, rest)) = path.split_first() else {
        return (module.to_vec(), false);
    };
    let child = [module, &path[..1]].concat();
    match (name.as_str(), files[module].uses.get(name)) {
        ("crate", _) => resolve(files, &[], rest),
        ("super", _) => resolve(files, &module[..module.len() - 1], rest),
        _ if files.contains_key(&child) => resolve(files, &child, rest),
        (_, Some(used)) if used[0] != *name => resolve(files, module, &[used, rest].concat()),
        _ => (module.to_vec(), true),
    }
}

fn imports(files: &BTreeMap<Names, File>) -> Imports {
    let of = |(module, file): (&Names, &File)| {
        let ends = file.paths.iter().map(|path| resolve(files, module, path));
        let others = ends.filter(|(end, is_item)| *is_item && end != module);
        (module.clone(), others.map(|(end, _)| end).collect())
    };
    files.iter().map(of).collect()
}

/// Each import from which others lead back to the file that makes it.
fn on_circles(imports: &Imports) -> Vec<String> {
    let leads_to = |from: &Names, to: &Names| {
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![from]);
        while let Some(module) = waiting.pop() {
            waiting.extend(imports[module].iter().filter(|next| seen.insert(*next)));
        }
        seen.contains(to)
    };
    let all = imports.iter();
    all.flat_map(|(module, used)| used.iter().map(move |used| (module, used)))
        .filter(|(module, used)| leads_to(used, module))
        .map(|(module, used)| format!("{} uses {}", module.join("/"), used.join("/")))
        .collect()
}

fn read_files(path: &Path, module: &[String], files: &mut BTreeMap<Names, File>) {
    for path in fs::read_dir(path).unwrap().map(|it| it.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_root = name == "mod" || name == "lib";
        let own = Vec::from_iter(module.iter().cloned().chain((!is_root).then_some(name)));
        if path.is_dir() {
            read_files(&path, &own, files);
        } else if path.extension().is_some_and(|end| end == "rs") {
            files.insert(own, File::of(&fs::read_to_string(path).unwrap()));
        }
    }
}

fn our_imports() -> Imports {
    let mut files = BTreeMap::new();
    let top = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    read_files(&top, &[], &mut files);
    let imports = imports(&files);
    assert!(imports.values().flatten().count() > files.len());
    imports
}

#[test]
fn imports_run_downwards() {
    for (module, used) in our_imports().iter().filter(|it| !it.0.is_empty()) {
        for used in used {
            let is_below = used.first().is_some_and(|top| may_use(&module[0], top));
            assert!(is_below, "{module:?} may not use {used:?}");
        }
    }
    assert!(may_use("measure", "config") && !may_use("measure", "report"));
}

#[test]
fn no_file_imports_in_a_circle() {
    let mut imports = our_imports();
    // A folder of tests keeps their helpers in its root.
    imports.retain(|module, _| !module.iter().any(|name| name == "tests"));
    let circles = on_circles(&imports);
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn a_circle_is_found_through_groups_aliases_and_re_exports() {
    let file = |(module, source): (&str, &str)| {
        let module = module.split_terminator('/').map(str::to_owned);
        (module.collect(), File::of(source))
    };
    let files = [
        ("", "mod a;"),
        ("a", "pub use self::b::B;"),
        (
            "a/b",
            "use super::{c::{self as other}, e::E};\nfn f() { other::g() }",
        ),
        ("a/c", "pub(in crate::a) fn g() { crate::a::d::h::<u8>() }"),
        ("a/d", "use super::B;"),
        (
            "a/e",
            "// super::B\nmod inline {\nuse super::B;\n}\nmod tests { use crate::a::B; }",
        ),
    ];
    assert_eq!(
        on_circles(&imports(&files.map(file).into())),
        ["a/b uses a/c", "a/c uses a/d", "a/d uses a/b"]
    );
}
