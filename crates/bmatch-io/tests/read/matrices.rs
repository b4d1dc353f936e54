//! Matrix Market and DIMACS.

use super::*;

fn mtx(banner: &str, body: &str) -> String {
    format!(
        "%%MatrixMarket matrix {banner}\n{}\n",
        body.replace('/', "\n")
    )
}

#[test]
fn every_layout_field_and_symmetry() {
    let cases = [
        (
            "coordinate real general",
            "2 3 2/1 3 1.5D0/2 1 0",
            "1|3|1.5 2|1|0",
        ),
        (
            "Coordinate Integer Symmetric",
            "% note//2 2 2/ 1\t1  4 //2 1 -5",
            "1|1|4 1|2|-5 2|1|-5",
        ),
        (
            "coordinate real skew-symmetric",
            "2 2 1/2 1 3",
            "1|2|-3 2|1|3",
        ),
        (
            "coordinate pattern symmetric",
            "2 2 2/2 1/2 2",
            "1|2|1 2|1|1 2|2|1",
        ),
        (
            "array real general",
            "2 2/1/2/3/4",
            "1|1|1 1|2|3 2|1|2 2|2|4",
        ),
        (
            "array integer symmetric",
            "2 2/1/2/3",
            "1|1|1 1|2|2 2|1|2 2|2|3",
        ),
        ("array real general", "0 5", ""),
    ];
    for (banner, body, expected) in cases {
        reads(mtx(banner, body), "", expected);
        // Room after the last entry lets the fast path take every line.
        reads(mtx(banner, body) + &" ".repeat(20), "", expected);
    }
    let skew = "1|1|0 1|2|-1 1|3|-2 2|1|1 2|2|0 2|3|-3 3|1|2 3|2|3 3|3|0";
    reads(fixture("skew-array.mtx"), "", skew);
    reads(fixture("skew-array.mtx"), "abs", &skew.replace('-', ""));
    reads(
        "%%MatrixMarket vector coordinate real general\n3 1\n2 7\n",
        "",
        "2|1|7",
    );
    reads(mtx("array real general", "1 2/0/4"), "map=0=skip", "1|2|4");
}

#[test]
fn complex_values_need_abs() {
    let text = mtx("coordinate complex hermitian", "2 2 1/2 1 3 -4");
    refuses(&text, "", &["--abs"]);
    reads(&text, "abs", "1|2|5 2|1|5");
}

#[test]
fn faults_have_their_lines() {
    let real = "coordinate real general";
    let cases = [
        ("coordinate real", "1 1 0", "line 1", "symmetry"),
        ("coordinate text general", "1 1 0", "line 1", "'text'"),
        ("array pattern general", "1 1", "line 1", "pattern"),
        (real, "% only", "line 2", "size line"),
        (real, "-1 2 0", "line 2", "'-1'"),
        ("coordinate real symmetric", "2 3 0", "line 2", "square"),
        (real, "2 2 1/0 1 1", "line 3", "row '0'"),
        (real, "2 2 1/1 3 1", "line 3", "column '3'"),
        (real, "2 2 1/1 1", "line 3", "value"),
        (real, "2 2 1/1 1.5", "line 3", "column"),
        (real, "2 2 1/1 1 1x", "line 3", "'1x'"),
        (real, "2 2 1/1 1 1 2", "line 3", "follows"),
        (real, "2 2 1/1 1 nan", "line 3", "finite"),
        (real, "2 2 1/1 1 1e310", "line 3", "range"),
        (
            "coordinate integer general",
            "2 2 1/1 1 1.5",
            "line 3",
            "integer",
        ),
        (real, "2 2 1/1 1 1/2 2 1", "line 4", "more entries"),
        (real, "2 2 3/1 1 1", "line 4", "1 of the 3"),
        (
            "coordinate real symmetric",
            "2 2 3/2 1 1/1 1 1/1 2 5",
            "line 5",
            "line 3",
        ),
    ];
    for (banner, body, line, cause) in cases {
        let (text, room) = (mtx(banner, body), " ".repeat(20));
        let text = if cause == "size line" {
            text
        } else {
            text + &room
        };
        refuses(text, "", &[line, cause]);
    }
    refuses(
        "%%Matrix Market matrix coordinate real general\n1 1 0\n",
        "",
        &["banner"],
    );
    refuses(
        mtx(real, "1 1 0"),
        "columns=1,2",
        &["--columns does not apply"],
    );
}

#[test]
fn a_matrix_file_with_no_banner_is_not_read_as_an_edge_list() {
    let result = Instance::read_from(&b"2 2 1\n1 1 5\n"[..], Path::new("A.MTX"), &options(""));
    assert_eq!(result.unwrap_err().line(), Some(1));
}

#[test]
fn dimacs() {
    reads(fixture("assignment.asn"), "", "1|2|9 4|2|-7 4|3|2.5");
    assert_eq!(
        read(fixture("assignment.asn"), "")
            .unwrap()
            .vertex_count(Side::Right),
        3
    );
    refuses("p asn 3 1\nn 1\na 2 3 1\n", "", &["line 3", "node 2"]);
    refuses("p asn 3 1\nn 1\nn 2\na 1 2 1\n", "", &["line 4", "node 2"]);
    refuses("p asn 3 1\nn 1\na 1 4 1\n", "", &["line 3", "'4'"]);
    refuses("p asn 3 2\nn 1\na 1 2 1\n", "", &["1 of the 2"]);
    refuses("p min 3 2\nn 1 5\n", "", &["line 1", "p asn"]);
}
