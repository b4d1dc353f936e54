//! Runs the examples of `docs/rust.md` as doctests. They are included from here because a published
//! crate cannot read files outside its own folder. The tutorial does not need this file.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct RustPage;
