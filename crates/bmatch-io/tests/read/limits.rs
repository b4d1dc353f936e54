//! Small files that claim to be huge.

use std::io::{Cursor, Read, Write};

use bmatch::SolveError;

use super::containers::npy;
use super::*;

const BANNER: &str = "%%MatrixMarket matrix coordinate real general\n";

#[test]
fn sizes_over_the_limits_are_refused() {
    refuses(
        format!("{BANNER}3000000000 2 0\n"),
        "",
        &["line 2", "2147483647"],
    );
    refuses(
        format!("{BANNER}2 2 3000000000\n"),
        "",
        &["line 2", "2147483647"],
    );
    refuses(
        format!("{BANNER}2 2 {}\n", "9".repeat(30)),
        "",
        &["line 2", "limit"],
    );
    refuses(
        "%%MatrixMarket matrix array real general\n99999 99999\n",
        "",
        &["limit"],
    );
    refuses("p asn 3000000000 1\n", "", &["limit"]);
    refuses(npy("<f8", "(99999, 99999)", &[]), "", &["limit"]);
    refuses(npy("<f8", "(4294967296, 4294967296)", &[]), "", &["limit"]);
    refuses(b"\x93NUMPY\x02\0\xff\xff\xff\xff{", "", &["too long"]);
}

#[test]
fn sizes_within_the_limits_cost_only_what_the_file_holds() {
    refuses(
        format!("{BANNER}9 9 2000000000\n1 1 1\n"),
        "",
        &["1 of the 2000000000"],
    );
    refuses(npy("<f8", "(40000, 40000)", &[]), "", &["0 of the"]);
    reads(npy("<f8", "(0, 2000000000)", &[]), "", "");
    reads(
        "p asn 2000000000 1\nn 1\na 1 2000000000 4\n",
        "",
        "1|2000000000|4",
    );
    let wide = format!("{BANNER}2000000000 2000000000 2\n1 2000000000 1.5\n7 1 2\n");
    reads(&wide, "", "1|2000000000|1.5 7|1|2");

    let (problem, labels) = read(&wide, "min-right=1").unwrap().build(1).unwrap();
    let Err(SolveError::Infeasible(why)) = bmatch::solve(&problem, &Default::default()) else {
        panic!("columns with no edges cannot meet a minimum");
    };
    assert_eq!(
        labels.explain(&why),
        "on the right side, vertex 2 needs 1, but it has no possible pair"
    );
}

#[test]
fn compression_bombs_are_refused() {
    let megabyte = format!("#{}\n", " ".repeat(1 << 20));
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(megabyte.as_bytes()).unwrap();
    refuses(
        gzip.finish().unwrap().repeat(4000),
        "",
        &["unpack it first"],
    );

    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(
        "[Content_Types].xml",
        zip::write::SimpleFileOptions::default(),
    )
    .unwrap();
    zip.write_all(megabyte.as_bytes()).unwrap();
    for copy in 0..20 {
        zip.shallow_copy_file("[Content_Types].xml", &format!("{copy}.xml"))
            .unwrap();
    }
    refuses(zip.finish().unwrap().into_inner(), "", &["200 times"]);
}

#[test]
fn an_endless_line_is_refused() {
    let endless = b"a,x,1\n".chain(std::io::repeat(b'a'));
    let error = Instance::read_from(endless, Path::new("-"), &options("")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "standard input, line 2: the line is longer than 32 MiB"
    );
}
