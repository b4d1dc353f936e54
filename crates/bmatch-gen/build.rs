//! Tells `bmatch-experiments` where this crate's code lies, which it hashes into the build's id.

fn main() {
    let folder = std::env::var("CARGO_MANIFEST_DIR").expect("cargo names the crate's folder");
    println!("cargo::metadata=folder={folder}");
    // With the whole path, cargo also runs this again when the crate has moved.
    println!("cargo::rerun-if-changed={folder}/build.rs");
}
