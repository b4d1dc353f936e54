//! Readers and writers for b-matching problems and their answers.

mod error;
mod options;
mod text;
mod write;

pub use error::Error;
pub use options::{
    Columns, Decimal, Delimiter, Duplicates, Encoding, Format, LoadSource, OptionError,
    ProblemOptions, WeightMap,
};
pub use text::read_text;
pub use write::atomic::{StagedFile, check_outputs, write_atomic};
pub use write::cell::{Exact, spreadsheet_safe};
pub use write::graph::{write_edge_list, write_loads, write_matrix_market};
