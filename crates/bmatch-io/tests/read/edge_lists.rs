use bmatch::Side;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::*;

#[test]
fn any_delimiter_with_a_header_or_none() {
    for gap in [",", "\t", " ", ";", "|", "  ", ", ", " ; "] {
        for header in ["", "who,what,fit\n", "% note\n# note, too\nu,v,w\n"] {
            let text = format!("{header}a,x,1\na,y,2.5\nb,x,-3e2\n").replace(',', gap);
            reads(text, "", "a|x|1 a|y|2.5 b|x|-300");
        }
    }
    reads("1 2 3\n4\t5\t6\n7\t8\t9\n", "", "1|2|3 4|5|6 7|8|9");
    reads(fixture("konect.tsv"), "", "1|1|9 1|2|8.5 2|1|-7 2|3|0");
}

#[test]
fn other_delimiters_inside_cells_do_not_split_them() {
    reads("a,x,1,so; so\nb,y,2,no; no\n", "", "a|x|1 b|y|2");
    reads("Lee, A\tx\t1\nLee, B\ty\t2\n", "", "Lee, A|x|1 Lee, B|y|2");
    reads(
        "Team A,Job 1,5\nTeam B,Job 2,6\n",
        "",
        "Team A|Job 1|5 Team B|Job 2|6",
    );
    reads("a x 0,5\nb y 1,25\n", "", "a|x|0.5 b|y|1.25");
    reads("a;1,x;2,3\n", "delimiter=comma", "a;1|x;2|3");
}

#[test]
fn quoting() {
    reads(fixture("edges.csv"), "", SCORES);
    reads(
        "\"a \"\"b\"\"\", \"x\ny\",\"1\"\n\"#2\",5\" disk,2\n",
        "",
        "#2|5\" disk|2 a \"b\"|x\ny|1",
    );
    reads("\"a b\" \"x y\" 1\n", "", "a b|x y|1");
    refuses("a,x,1\n\"b,y,2\nc,z,3\n", "", &["line 2", "never closed"]);
    refuses("a,x,1\n\"b\"c,y,2\n", "", &["line 2", "closing quote"]);
    warns(
        "a,x,1\n#2,y,2\n",
        "line 2: this was passed over as a comment",
    );
}

#[test]
fn columns_by_name_or_number() {
    let text = "id,Paper,score,reviewer\n1,P1,5,R1\n2,P2,6,R1\n";
    reads(text, "columns=reviewer,paper,score", "R1|P1|5 R1|P2|6");
    reads(text, "columns=4,2,3", "R1|P1|5 R1|P2|6");
    reads(text, "columns=reviewer,2", "R1|P1|1 R1|P2|1");
    refuses(
        text,
        "columns=reviewer,paper,fit",
        &["'fit'", "id, Paper, score and reviewer"],
    );
    refuses(text, "columns=4,4,3", &["twice"]);
    refuses(text, "columns=4,9,3", &["column 9"]);
    reads("weight,right,left\n5,x,a\n", "", "a|x|5");
    reads(
        ",reviewer,paper,score\n0,R1,P1,5\n1,R1,P2,6\n",
        "",
        "R1|P1|5 R1|P2|6",
    );
}

#[test]
fn with_no_weights_every_pair_weighs_one() {
    reads("student,project\nann,maps\n", "", "ann|maps|1");
    reads("who,what\nR1,P1\nR2,P2\n", "", "R1|P1|1 R2|P2|1");
    reads("1 2\n3 4\n", "", "1|2|1 3|4|1");
    warns("ann,maps\nbob,art\n", "--header");
    reads("ann,maps\nbob,art\n", "header=yes", "bob|art|1");
}

#[test]
fn words_as_weights() {
    let text = "a,x,Yes\na,y,conflict\nb,x,0.5\nb,y,\nb,z,-1.0\n";
    reads(
        text,
        "map=yes=2,conflict=skip,=skip,-1=skip",
        "a|x|2 b|x|0.5",
    );
    assert_eq!(
        read(text, "map=yes=2,conflict=skip,=skip")
            .unwrap()
            .vertex_count(Side::Right),
        3
    );
    refuses(text, "map=yes=2", &["line 2", "'conflict'", "--map"]);
    refuses("a,x,yes\nb,y,yes\n", "", &["line 1", "'yes'", "--map"]);
}

#[test]
fn a_faulty_weight_is_refused_even_on_the_first_line() {
    for weight in [
        "NaN", "-inf", "1e999", "n/a", "", "#DIV/0!", "(3)", "3-", "5%",
    ] {
        refuses(format!("a,x,{weight}\nb,y,1\nc,z,2\n"), "", &["line 1"]);
        refuses(
            format!("left,right,weight\na,x,{weight}\nb,y,1\n"),
            "",
            &["line 2"],
        );
    }
    refuses("a,x,1\nb,y\nc,z,2\n", "", &["line 2", "missing"]);
    refuses("R1,P1,good\nR2,P2,1\n", "", &["line 1", "--header yes"]);
    refuses("a,x,1\n,y,2\n", "", &["line 2", "left label"]);
    refuses("", "", &["no data"]);
    reads("left,right,weight\n", "", "");
}

#[test]
fn repeated_pairs() {
    let text = "left,right,weight\na,x,2\n\n# note\nb,x,1\nb,x,1\na,x,5\na,x,3\n";
    refuses(text, "", &["line 7", "line 2", "(a, x)", "--duplicates"]);
    reads(text, "duplicates=max", "a|x|5 b|x|1");
    reads(text, "duplicates=min", "a|x|2 b|x|1");
    reads(text, "duplicates=sum", "a|x|10 b|x|2");
    reads(text, "duplicates=last", "a|x|3 b|x|1");
    reads("a,x,2\na,x,2.0\n", "", "a|x|2");
}

#[test]
fn a_pair_with_both_a_weight_and_a_conflict_is_never_taken_silently() {
    let text = "a,x,1\na,x,no\nb,x,no\nb,x,2\n";
    refuses(text, "map=no=skip", &["line 1", "line 2"]);
    reads(text, "map=no=skip duplicates=max", "");
    reads(text, "map=no=skip duplicates=last", "b|x|2");
}

#[test]
fn vertices_ascend_if_all_are_numbers_and_else_come_by_arrival() {
    let cases = [
        ("3 1 2", "1 2 3"),
        ("900 64 0 63", "0 63 64 900"),
        (
            "9000000000 5 134217728 134217727",
            "5 134217727 134217728 9000000000",
        ),
        ("9 b 007 7 a", "9 b 007 7 a"),
        ("b a", "b a"),
    ];
    for (labels, order) in cases {
        let text: String = labels
            .split(' ')
            .map(|label| format!("{label},x,1\n"))
            .collect();
        let instance = read(text, "").unwrap();
        let label = |vertex| instance.labels().get(Side::Left, vertex);
        let count = instance.vertex_count(Side::Left) as u32;
        assert_eq!((0..count).map(label).collect::<Vec<_>>().join(" "), order);
        assert!(
            instance
                .edge_arrays()
                .0
                .iter()
                .map(|&end| label(end))
                .eq(labels.split(' '))
        );
    }
}

/// Quotes keep every row off the fast path, so the two files test one reader against the other.
#[test]
fn plain_rows_read_as_quoted_rows_do() {
    let labels = [
        "0",
        "7",
        "007",
        "+7",
        "7.0",
        "16777216",
        "123456789012",
        "18446744073709551616",
        "R 1",
        "é",
    ];
    let weights = [
        "1",
        "-0",
        "12345678",
        "9007199254740993",
        "0.1",
        "-2.5e-3",
        "+4",
        ".5",
        "1e22",
    ];
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for (gap, tail) in [(",", "\n"), ("\t", "\r\n"), (";", ";extra\n")] {
        let (mut plain, mut quoted, mut expected) = (String::new(), String::new(), Vec::new());
        for _ in 0..12_000 {
            let row =
                [&labels[..], &labels, &weights].map(|cells| *cells.choose(&mut random).unwrap());
            plain += &(row.join(gap) + tail);
            quoted += &(row.map(|cell| format!("\"{cell}\"")).join(gap) + tail);
            expected.push((
                row[0].to_owned(),
                row[1].to_owned(),
                row[2].parse::<f64>().unwrap(),
            ));
        }
        for text in [plain, quoted] {
            let instance = read(text, "").unwrap();
            let ((left, right, weights), labels) = (instance.edge_arrays(), instance.labels());
            let label = |side, vertex| labels.get(side, vertex).into_owned();
            let edge = |e: usize| {
                (
                    label(Side::Left, left[e]),
                    label(Side::Right, right[e]),
                    weights[e],
                )
            };
            assert!((0..weights.len()).map(edge).eq(expected.iter().cloned()));
        }
    }
}

#[test]
fn errors_far_into_a_file_have_their_lines() {
    let rows: String = (1..=30_000)
        .map(|i| format!("{i},{},1\r\n", i % 7))
        .collect();
    refuses(format!("{rows}5,x,oops\n"), "", &["line 30001"]);
    refuses(
        format!("{rows}20000,1,2\n"),
        "",
        &["line 30001", "line 20000"],
    );
    refuses(format!("{rows}5,9,0,5\n{rows}"), "", &["line 30001", "0,5"]);
}
