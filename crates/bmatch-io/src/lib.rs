//! Readers and writers for b-matching problems and their answers.
//!
//! [`Instance::read`] takes an edge list, a table, ranked choices, a workbook, or a Matrix Market,
//! NumPy, DIMACS, OR-Library or PrefLib file, as people save them, and keeps the labels so that
//! answers can be given in them.
//!
//! ```
//! use bmatch_io::{Instance, ProblemOptions};
//!
//! let scores = "reviewer;paper;score\nR1;P1;0,9\nR1;P2;0,8\nR2;P1;0,7\n";
//! let options = ProblemOptions::default();
//! let instance = Instance::read_from(scores.as_bytes(), "scores.csv".as_ref(), &options)?;
//! let (problem, labels) = instance.build(0)?;
//! let solution = bmatch::solve(&problem, &bmatch::Options::default())?;
//!
//! let mut csv = Vec::new();
//! bmatch_io::write_pairs(&mut csv, &solution.pairs, &labels)?;
//! assert_eq!(csv, b"left,right,weight\nR1,P2,0.8\nR2,P1,0.7\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod choices;
mod companion;
mod context;
mod dense;
mod edges;
mod error;
mod formats;
mod graph;
mod headings;
mod infeasible;
mod input;
mod instance;
mod labels;
mod layout;
mod names;
mod numbers;
mod options;
mod rows;
mod scan;
mod shares;
mod source;
mod text;
mod weights;
mod workbook;
mod write;

pub use answer::{
    CertificateFile, PairsFile, verify, write_amounts, write_certificate, write_pairs,
};
pub use choices::{Choices, Tally};
pub use error::Error;
pub use instance::Instance;
pub use labels::Labels;
pub use options::{
    Columns, Decimal, Delimiter, Duplicates, Encoding, Format, GroupShare, LoadSource, OptionError,
    ProblemOptions, WeightMap,
};
pub use write::graph::{write_edge_list, write_loads, write_matrix_market};
pub use write::problem::write_problem;

// Shared with the `bmatch` command and the sweep runner. Not stable: any release may change them.
#[doc(hidden)]
pub use {
    answer::{Change, Changes},
    context::Context,
    shares::Share,
    text::read_text,
    workbook::write_workbook,
    write::atomic::{StagedFile, check_outputs, remove_abandoned, write_atomic},
    write::cell::{Exact, spreadsheet_safe},
};
