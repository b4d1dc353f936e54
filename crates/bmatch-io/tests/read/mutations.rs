//! Seeded damage to every fixture: each result is a sound problem or an error, never a panic.

use std::io::{Cursor, Read, Write};

use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::*;

const INSERTS: [&[u8]; 18] = [
    b"\n",
    b"\r",
    b",",
    b";",
    b"\t",
    b" ",
    b"\"",
    b"#",
    b"-",
    b".",
    b"0",
    b"\0",
    b"\xff",
    b"\xc3",
    b"nan",
    b"1e999",
    b"4294967296",
    b"99999999999999999999",
];

const OPTIONS: [&str; 12] = [
    "",
    "",
    "",
    "abs duplicates=sum",
    "format=table",
    "header=no",
    "format=ranks",
    "format=table header=no",
    "columns=0,2..3 missing=0",
    "format=orlib",
    "columns=2,1",
    "map=0=skip,x=1",
];

fn mutate(bytes: &mut Vec<u8>, random: &mut ChaCha8Rng) {
    for _ in 0..random.random_range(1..4) {
        let start = random.random_range(0..=bytes.len());
        let end = (start + random.random_range(0..12)).min(bytes.len());
        let (range, new) = match random.random_range(0..8) {
            0 => (start..bytes.len(), Vec::new()),
            1 => (start..end, Vec::new()),
            2 => (start..start, bytes[start..end].to_vec()),
            3 | 4 => (start..end.min(start + 1), vec![random.random()]),
            _ => (start..start, INSERTS.choose(random).unwrap().to_vec()),
        };
        bytes.splice(range, new);
    }
}

/// Whether the bytes were read. The builder refuses bad indices and weights, which no reader may
/// let through, so those two errors fail the test.
fn is_read(bytes: &[u8], words: &str) -> bool {
    use bmatch::ProblemError::{IndexOutOfRange, NonFiniteWeight};

    let Ok(instance) = read(bytes, words) else {
        return false;
    };
    let built = instance.into_builder().threads(1).build();
    assert!(
        !matches!(built, Err(IndexOutOfRange { .. } | NonFiniteWeight { .. })),
        "{bytes:?}"
    );
    true
}

#[test]
fn damaged_files() {
    let names = [
        "edges.csv",
        "table.csv",
        "konect.tsv",
        "form.csv",
        "orders.toi",
        "coordinate.mtx",
        "skew-array.mtx",
        "assignment.asn",
        "coordinate.mtx.gz",
        "coordinate.mtx.bz2",
        "c-order.npy",
        "fortran-order.npy",
        "workbook.xlsx",
    ];
    let (mut random, mut accepted) = (ChaCha8Rng::seed_from_u64(2), 0);
    for original in names.map(fixture) {
        for _ in 0..400 {
            let mut bytes = original.clone();
            mutate(&mut bytes, &mut random);
            accepted += usize::from(is_read(&bytes, OPTIONS.choose(&mut random).unwrap()));
        }
    }
    assert!(
        accepted > 200,
        "only {accepted} mutations reached the end of a reader"
    );
}

/// Damage to a zip file stops at its checksums, so this damages the XML and packs it again.
#[test]
fn damaged_worksheets() {
    let mut original = zip::ZipArchive::new(Cursor::new(fixture("workbook.xlsx"))).unwrap();
    let (mut random, mut accepted) = (ChaCha8Rng::seed_from_u64(3), 0);
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for _ in 0..300 {
        let mut packed = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let target = *["sheet2.xml", "sheet2.xml", "workbook.xml", "Strings.xml"]
            .choose(&mut random)
            .unwrap();
        for index in 0..original.len() {
            let (mut part, mut bytes) = (original.by_index(index).unwrap(), Vec::new());
            let name = String::from_utf8_lossy(part.name_raw()).into_owned();
            part.read_to_end(&mut bytes).unwrap();
            if name.ends_with(target) {
                mutate(&mut bytes, &mut random);
            }
            packed.start_file(name, stored).unwrap();
            packed.write_all(&bytes).unwrap();
        }
        accepted += usize::from(is_read(&packed.finish().unwrap().into_inner(), ""));
    }
    assert!((20..280).contains(&accepted), "{accepted} of 300 were read");
}
