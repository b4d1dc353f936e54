//! Compression, NumPy arrays and workbooks.

use super::*;

pub fn npy(dtype: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': {shape}, }}\n");
    [
        b"\x93NUMPY\x01\0",
        &(header.len() as u16).to_le_bytes()[..],
        header.as_bytes(),
        data,
    ]
    .concat()
}

#[test]
fn compressed_files() {
    for name in ["coordinate.mtx.gz", "coordinate.mtx.bz2"] {
        let bytes = fixture(name);
        reads(&bytes, "", "1|1|9 1|2|8.5 2|1|-7 2|3|0");
        refuses(&bytes[..bytes.len() - 6], "", &["cut short"]);
    }
    refuses(b"\xfd7zXZ\0\0\0\0\0", "", &["xzcat"]);
}

#[test]
fn arrays_in_either_order() {
    for name in ["c-order.npy", "fortran-order.npy"] {
        reads(fixture(name), "", "0|0|1 0|1|2 0|2|3 1|0|4 1|1|5 1|2|6");
    }
}

#[test]
fn the_usual_dtypes() {
    let cases: [(&str, &[u8], &str); 11] = [
        ("|b1", &[1], "1"),
        ("|i1", &[0xfe], "-2"),
        ("|u1", &[0xfe], "254"),
        (">u2", &[1, 0], "256"),
        ("<i4", &(-3i32).to_le_bytes(), "-3"),
        ("<u4", &u32::MAX.to_le_bytes(), "4294967295"),
        ("<i8", &(-4i64).to_le_bytes(), "-4"),
        ("<u8", &5u64.to_le_bytes(), "5"),
        ("<f2", &[0, 0x3e], "1.5"),
        ("<f4", &0.25f32.to_le_bytes(), "0.25"),
        (">f8", &0.1f64.to_be_bytes(), "0.1"),
    ];
    for (dtype, data, weight) in cases {
        reads(npy(dtype, "(1, 1)", data), "", &format!("0|0|{weight}"));
    }
    let complex = npy(
        "<c8",
        "(1, 1)",
        [3f32, 4.0].map(f32::to_le_bytes).as_flattened(),
    );
    refuses(&complex, "", &["--abs"]);
    reads(&complex, "abs", "0|0|5");
}

#[test]
fn faulty_arrays() {
    let gaps = npy(
        "<f4",
        "(1, 2)",
        [1.0, f32::NAN].map(f32::to_le_bytes).as_flattened(),
    );
    refuses(&gaps, "", &["[0, 1]", "--map"]);
    reads(&gaps, "map=nan=skip", "0|0|1");
    refuses(npy("|u1", "(2,)", &[1, 2]), "", &["two dimensions"]);
    refuses(npy("|u1", "(2, 2)", &[1, 2]), "", &["2 of the 4"]);
    refuses(npy("|O", "(1, 1)", &[0; 8]), "", &["dtype"]);
    refuses(fixture("c-order.npy"), "format=table", &["--format"]);
}

#[test]
fn workbooks() {
    let workbook = fixture("workbook.xlsx");
    reads(&workbook, "", SCORES);
    warns(&workbook, "'Edges'");
    reads(&workbook, "sheet=table", SCORES);
    reads(&workbook, "sheet=3 format=table", SCORES);
    refuses(&workbook, "sheet=Other", &["Empty, Edges, Table"]);
    refuses(&workbook, "sheet=Dates", &["line 3", "2024-05-01"]);
    refuses(&workbook, "sheet=Far", &["line 1048576"]);
    refuses(&workbook[..workbook.len() / 2], "", &["damaged"]);
}
