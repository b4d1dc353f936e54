//! A mix as files for `bmatch solve`, with which to profile it.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::mix::Mix;

/// Writes the files into the build's folder, and gives the command that solves them.
pub fn write(mix: &Mix, seed: u64) -> io::Result<String> {
    let graph = &mix.graph;
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("cliff-{seed}"));
    fs::create_dir_all(&folder)?;
    let mut out = BufWriter::new(File::create(folder.join("graph.mtx"))?);
    writeln!(out, "%%MatrixMarket matrix coordinate real general")?;
    let (rows, columns) = (graph.left_count, graph.right_count);
    writeln!(out, "{rows} {columns} {}", graph.weights.len())?;
    for ((left, right), weight) in graph.left.iter().zip(&graph.right).zip(&graph.weights) {
        writeln!(out, "{} {} {weight:e}", left + 1, right + 1)?;
    }
    out.flush()?;

    let mut command = format!("In {}: bmatch solve graph.mtx", folder.display());
    for (flag, loads) in [
        ("b-left", Some(&graph.left_capacities)),
        ("b-right", Some(&graph.right_capacities)),
        ("min-left", graph.left_minimums.as_ref()),
        ("min-right", graph.right_minimums.as_ref()),
    ] {
        let Some(loads) = loads else { continue };
        let lines = loads
            .iter()
            .zip(1..)
            .map(|(load, vertex)| format!("{vertex},{load}\n"));
        fs::write(
            folder.join(format!("{flag}.csv")),
            "label,value\n".to_owned() + &String::from_iter(lines),
        )?;
        command += &format!(" --{flag} {flag}.csv");
    }
    for (flag, is_set) in [
        (" --minimize", graph.minimize),
        (" --most-pairs", mix.most_pairs),
    ] {
        command += if is_set { flag } else { "" };
    }
    Ok(command)
}
