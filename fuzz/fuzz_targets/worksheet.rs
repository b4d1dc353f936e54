//! Any bytes as the XML of a sheet, inside a sound workbook whose checksums would stop the fuzzer.

#![no_main]

use std::io::{Cursor, Write};

use bmatch_io::{Instance, ProblemOptions};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

const WORKBOOK: &[u8] = include_bytes!("../../crates/bmatch-io/tests/fixtures/workbook.xlsx");
const SHEET: &str = "xl/worksheets/sheet1.xml";

fn pack(xml: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let mut original = ZipArchive::new(Cursor::new(WORKBOOK))?;
    let mut packed = ZipWriter::new(Cursor::new(Vec::new()));
    let replaced = original.index_for_name(SHEET);
    for index in (0..original.len()).filter(|&index| Some(index) != replaced) {
        packed.raw_copy_file(original.by_index_raw(index)?)?;
    }
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    packed.start_file(SHEET, stored)?;
    packed.write_all(xml)?;
    Ok(packed.finish()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|xml: &[u8]| {
    let workbook = pack(xml).unwrap();
    let _ = Instance::read_from(&workbook[..], "input".as_ref(), &ProblemOptions::default());
});
