//! Stamps the build, so that records of different code are never mixed.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The crates that a measurement depends on, by their `links` keys. Each names its own folder,
/// which is in a checkout, a registry's cache or a vendored copy.
const MEASURED_CRATES: &[&str] = &["BMATCH", "BMATCH_GEN", "BMATCH_IO", "BMATCH_LP"];

/// What a measurement depends on in this crate. A change to the docs, the configs or the report
/// leaves the build's id alone, and so costs no measurements.
const MEASURED_HERE: &[&str] = &["src/measure", "src/solvers"];

/// The versions of the dependencies and the profiles, where this crate is in its repository.
const MEASURED_IN_REPOSITORY: &[&str] = &["Cargo.lock", "Cargo.toml"];

const SETTINGS: &[&str] = &[
    "CARGO_ENCODED_RUSTFLAGS",
    "CARGO_PKG_VERSION",
    "OPT_LEVEL",
    "PROFILE",
    "TARGET",
];

fn main() {
    let variable = |name| env::var(name).unwrap_or_default();
    let here = PathBuf::from(variable("CARGO_MANIFEST_DIR"));
    // Packaging leaves this file, and a package's neighbours are not ours.
    let repository = here
        .parent()
        .filter(|_| !here.join("Cargo.toml.orig").exists());
    let compiler = output(Command::new(variable("RUSTC")).arg("--version")).unwrap_or_default();
    let profile = variable("PROFILE");

    let mut hasher = DefaultHasher::new();
    compiler.hash(&mut hasher);
    let mut settings: Vec<_> = env::vars_os().collect();
    settings.retain(|(name, _)| {
        let name = name.to_string_lossy();
        SETTINGS.contains(&&*name) || name.starts_with("CARGO_PROFILE_")
    });
    settings.sort();
    settings.hash(&mut hasher);
    let measured = measured(&here, repository);
    for path in &measured {
        watch(path);
        hash_tree(path, &mut hasher);
    }

    let commit = repository
        .and_then(|root| commit(root, &measured, profile == "release"))
        .unwrap_or_default();
    println!("cargo::rustc-env=BMATCH_BUILD_ID={:016x}", hasher.finish());
    println!("cargo::rustc-env=BMATCH_COMMIT={commit}");
    println!("cargo::rustc-env=BMATCH_COMPILER={compiler}");
    println!("cargo::rustc-env=BMATCH_PROFILE={profile}");
}

fn measured(here: &Path, repository: Option<&Path>) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(MEASURED_HERE.iter().map(|path| here.join(path)));
    for name in MEASURED_CRATES {
        let folder = env::var_os(format!("DEP_{name}_0_1_FOLDER"));
        paths.push(Path::new(&folder.expect("each crate names its folder")).join("src"));
    }
    for path in &paths {
        assert!(path.is_dir(), "{} is missing", path.display());
    }
    if let Some(root) = repository {
        paths.extend(MEASURED_IN_REPOSITORY.iter().map(|path| root.join(path)));
    }
    paths
}

fn watch(path: &Path) {
    if path.exists() {
        println!("cargo::rerun-if-changed={}", path.display());
    }
}

fn hash_tree(path: &Path, hasher: &mut DefaultHasher) {
    path.file_name().hash(hasher);
    match fs::read_dir(path) {
        Ok(entries) => {
            let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
            paths.retain(|path| path.is_dir() || path.extension().is_some_and(|end| end == "rs"));
            paths.sort();
            paths.iter().for_each(|path| hash_tree(path, hasher));
        }
        Err(_) => fs::read(path).ok().hash(hasher),
    }
}

/// Only a release build follows HEAD; a debug build is not worth redoing after every commit.
fn commit(root: &Path, measured: &[PathBuf], follow_head: bool) -> Option<String> {
    // Without this, sources unpacked inside another repository would report its commit.
    if !root.join(".git").exists() {
        return None;
    }
    let git = |arguments: &[&str]| output(Command::new("git").current_dir(root).args(arguments));
    if follow_head {
        watch(&root.join(git(&["rev-parse", "--git-path", "logs/HEAD"])?));
    }
    let hash = git(&["rev-parse", "--short=12", "HEAD"])?;
    let mut status = vec!["--no-optional-locks", "status", "--porcelain", "--"];
    for path in measured {
        // Code from outside the repository is of no commit.
        status.push(path.strip_prefix(root).ok()?.to_str()?);
    }
    let changes = git(&status)?;
    Some(if changes.is_empty() {
        hash
    } else {
        hash + "-modified"
    })
}

fn output(command: &mut Command) -> Option<String> {
    let output = command
        .output()
        .ok()
        .filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
