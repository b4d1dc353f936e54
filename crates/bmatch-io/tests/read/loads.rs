//! Capacity files.

use bmatch::Loads;
use bmatch_io::LoadSource;

use super::containers::npy;
use super::*;

const GRAPH: &str = "R2,x,1\nR1,x,1\nR3,x,1\n";

fn capacities(graph: &str, file: impl AsRef<[u8]>) -> Result<Loads, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("loads");
    std::fs::write(&path, file).unwrap();
    let mut options = options("");
    options.b_left = Some(LoadSource::File(path));
    let instance = Instance::read_from(graph.as_bytes(), Path::new("input"), &options);
    Ok(instance
        .map_err(|error| error.to_string())?
        .capacities(Side::Left)
        .clone())
}

#[test]
fn labelled_rows_or_bare_values() {
    let files = [
        "R1,5\nR2,4\nR3,0\n",
        "\u{feff}Loads\r\n\r\nreviewer;most\r\nR3;0\r\nR1;5,0\r\nR2;4\r\nR2;4\r\nTotal;9\r\n",
        "R1 5 extra\nR2 4\nR3 0\n",
        "most,reviewer\n5,R1\n4,R2\n0,R3\n",
        "4\n5\n0\n",
        "capacity\n4.000e+00\n5\n0",
        "4 5 0\n",
    ];
    for file in files {
        assert_eq!(
            capacities(GRAPH, file),
            Ok(Loads::Each(vec![4, 5, 0])),
            "{file}"
        );
    }
    assert_eq!(
        capacities(GRAPH, npy("|u1", "(3,)", &[4, 5, 0])),
        Ok(Loads::Each(vec![4, 5, 0]))
    );
}

#[test]
fn numbered_vertices_are_in_ascending_order() {
    for file in ["4\n5\n", "10,5\n2,4\n"] {
        assert_eq!(
            capacities("10,x,1\n2,x,1\n", file),
            Ok(Loads::Each(vec![4, 5]))
        );
    }
}

#[test]
fn faults_are_reported_by_name() {
    let cases = [
        (
            "R1,1\nR9,1\n",
            "line 2: 'R9' is not a label on the left side",
        ),
        ("x,1\n", "left side, but is one on the right"),
        ("R1,1\n", "no value for R2 and R3"),
        ("R1,many\nR2,1\nR3,1\n", "line 1: 'many'"),
        ("R1,1\nR2,-1\nR3,1\n", "line 2: '-1'"),
        ("R1,1\nR2,1.5\nR3,1\n", "line 2: '1.5'"),
        ("R1;1\nR2;1.000\nR3;1\n", "thousands"),
        ("R1,1\nR2,1,000\nR3,1\n", "line 2"),
        (
            "R1,1\nR2,1\nR3,1\nR1,2\n",
            "line 4: 'R1' has a different value on line 1",
        ),
        (
            "1\n2\n",
            "values is 2, but the number of left vertices is 3",
        ),
    ];
    for (file, expected) in cases {
        let message = capacities(GRAPH, file).unwrap_err();
        assert!(message.contains(expected), "{message}");
    }
    let wide = "%%MatrixMarket matrix coordinate real general\n2000000000 1 0\n";
    assert!(
        capacities(wide, "1,1\n")
            .unwrap_err()
            .contains("9 and 1999999991 more")
    );
}

#[test]
fn a_minimum_above_the_capacity_names_the_flags() {
    refuses(GRAPH, "min-right=2", &["x has a minimum of 2", "--b-right"]);
}
