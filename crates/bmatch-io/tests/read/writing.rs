use std::{fs, io};

use bmatch_io::{check_outputs, write_atomic, write_edge_list, write_matrix_market};

use super::*;

#[test]
fn written_graphs_read_back_exactly() {
    let edges = [
        (0, 2, 0.1 + 0.2),
        (1, 0, -1e-300),
        (1, 1, 9007199254740994.0),
        (1, 2, 1e300),
    ];
    let (mut matrix, mut list) = (Vec::new(), Vec::new());
    write_matrix_market(&mut matrix, "two\nlines", (2, 3), edges.into_iter()).unwrap();
    write_edge_list(&mut list, edges).unwrap();
    let expected = (
        &edges.map(|e| e.0)[..],
        &edges.map(|e| e.1)[..],
        &edges.map(|e| e.2)[..],
    );
    assert_eq!(read(matrix, "").unwrap().edge_arrays(), expected);
    assert_eq!(read(list, "").unwrap().edge_arrays(), expected);
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    write_atomic(&path, |out| out.write_all(b"old")).unwrap();
    let failed = write_atomic(&path, |out| {
        out.write_all(&[b'x'; 1 << 18])?;
        Err(io::ErrorKind::StorageFull.into())
    });
    assert_eq!(failed.unwrap_err().path(), path);
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn an_output_is_never_an_input_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::write(at("in"), "data").unwrap();
    fs::hard_link(at("in"), at("link")).unwrap();
    for output in ["in", "./in", "link", "missing/out", "."] {
        assert!(
            check_outputs(&[&at(output)], &[&at("in")]).is_err(),
            "{output}"
        );
    }
    assert!(check_outputs(&[&at("out"), &at("./out")], &[]).is_err());
    check_outputs(&[&at("out"), &at("other")], &[&at("in")]).unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_written_through_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    write_atomic(&link, |out| out.write_all(b"new")).unwrap();
    assert_eq!(fs::read(&file).unwrap(), b"new");
    assert_eq!(
        fs::metadata(&file).unwrap().permissions().mode() & 0o777,
        0o640
    );
}
