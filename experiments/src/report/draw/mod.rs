//! Lays a figure out as a picture (title, legend, a grid of panels, axis labels), and writes
//! that as SVG or PDF.
//!
//! The layout is worked out here, since without a font library plotters cannot keep labels apart.

mod font;
mod frame;
mod grid;
mod labels;
mod layout;
mod legend;
mod marker;
mod palette;
mod panel;
mod parts;
mod pdf;
mod picture;
mod scale;
mod sheet;
mod subset;
mod svg;
mod typeface;

pub(super) use layout::lay_out;
pub(super) use palette::Palette;
pub(super) use parts::lay_out_in_parts;
pub(super) use pdf::{is_our_pdf, pdf};
pub(super) use sheet::{POINTS_PER_PIXEL, Sheet};
pub(super) use svg::{is_our_svg, svg};
