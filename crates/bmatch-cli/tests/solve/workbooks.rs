//! The workbook that `solve -o FILE.xlsx` writes.

use calamine::{Data, Reader, Xlsx, open_workbook};

use super::*;

/// Each sheet's name and rows, with bars between cells and a `#` before a number.
fn sheets(folder: &Folder, name: &str) -> Vec<(String, Vec<String>)> {
    let mut workbook: Xlsx<_> = open_workbook(folder.0.path().join(name)).unwrap();
    let cell = |cell: &Data| match cell {
        Data::Float(number) => format!("#{number}"),
        other => other.to_string(),
    };
    let row = |row: &[Data]| Vec::from_iter(row.iter().map(cell)).join("|");
    let sheets = workbook.worksheets().into_iter();
    sheets
        .map(|(name, cells)| (name, cells.rows().map(row).collect()))
        .collect()
}

fn names(sheets: &[(String, Vec<String>)]) -> Vec<&str> {
    sheets.iter().map(|sheet| &*sheet.0).collect()
}

#[test]
fn bids_keep_their_headings_and_words_and_can_be_read_back() {
    let folder = Folder::with(
        "reviewer,paper,bid\n007,=1+1,Yes\n007,3/4,Maybe\n_x0041_,3/4,Yes\nR3,P3,conflict\n",
    );
    let options = "in --map yes=2,maybe=1,conflict=skip";
    folder
        .run(&format!("solve {options} -o a.xlsx --certificate proof"))
        .ends(0, "");
    let first = sheets(&folder, "a.xlsx");
    assert_eq!(names(&first), ["Pairs", "reviewer", "paper", "Left out"]);
    assert_eq!(
        first[0].1,
        [
            "reviewer|paper|weight|bid",
            "007|=1+1|#2|Yes",
            "_x0041_|3/4|#2|Yes"
        ]
    );
    assert_eq!(first[1].1[1], "007|#1|#0|#1|#2|=1+1 (Yes)");
    assert_eq!(
        first[3].1[1..],
        [
            "reviewer|R3|has no possible pair",
            "paper|P3|has no possible pair"
        ]
    );
    folder
        .run(&format!(
            "verify {options} --matching a.xlsx --certificate proof"
        ))
        .ends(0, "");

    folder.write("ban", "007,=1+1\n");
    folder
        .run(&format!(
            "solve {options} --forbid ban --keep a.xlsx -o b.XLSX"
        ))
        .ends(0, "");
    let changes = sheets(&folder, "b.XLSX").pop().unwrap();
    assert_eq!(changes.1, ["reviewer|paper|change", "007|=1+1|dropped"]);
}

#[test]
fn ranks_and_groups_are_told_and_so_is_who_got_no_choice() {
    let folder = Folder::with("student,first choice,second choice\nS1,A,B\nS2,A,\nS3,C,\nS4,C,\n");
    folder.write("groups", "project,supervisor\nA,T1\nB,T1\nC,T2\n");
    folder.write("fixed", "S3,C\nS1,B\n");
    let solve = "solve in --force fixed --groups-right groups --group-b-right 2 -o a.xlsx";
    folder.run(solve).ends(0, "");
    let sheets = sheets(&folder, "a.xlsx");
    assert_eq!(
        sheets[0].1[..2],
        ["student|choice|weight|rank", "S1|B|#2|choice 2"]
    );
    assert_eq!(sheets[3].1[1..], ["student|S4|got no pair"]);
    assert_eq!(
        sheets[4].1[..2],
        [
            "side|supervisor|load|minimum|capacity",
            "choice|T1|#2|#0|#2"
        ]
    );
}

#[test]
fn headings_that_clash_with_ours_mislead_no_reader() {
    let folder = Folder::with("Pairs,a/b,amount\nx,y,5\n");
    let options = "in --columns 1,2,3 --header yes --b 3 --b-pair 2";
    folder
        .run(&format!("solve {options} -o a.xlsx"))
        .ends(0, "");
    let sheets = sheets(&folder, "a.xlsx");
    assert_eq!(names(&sheets), ["Pairs", "left", "right", "Left out"]);
    assert_eq!(sheets[0].1, ["Pairs|a/b|weight|amount", "x|y|#5|#2"]);
    let verdict = folder.run(&format!("verify {options} --matching a.xlsx --json"));
    assert_eq!(verdict.json()["weight"], 10.0);
}

#[test]
fn a_workbook_that_cannot_be_written_leaves_the_old_one() {
    let folder = Folder::with(format!("a,x,1\n{},y,1\n", "b".repeat(40_000)));
    folder.write("a.xlsx", "old");
    folder
        .run("solve in -o a.xlsx")
        .ends(2, "write .csv instead");
    assert_eq!((&*folder.read("a.xlsx"), folder.file_count()), ("old", 2));
}
