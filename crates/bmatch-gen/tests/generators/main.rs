//! Tests of the generators, in one binary so that they link once.

mod assignments;
mod families;
mod paper;
mod shapes;
mod spec;
mod statistics;
mod tight;

use bmatch_gen::{Graph, Spec};

/// Reads a spec from a family and TOML keys separated by commas.
fn parse(family: &str, keys: &str) -> Result<Spec, toml::de::Error> {
    toml::from_str(&format!("family = '{family}'\n{}", keys.replace(',', "\n")))
}

fn spec(family: &str, keys: &str) -> Spec {
    parse(family, keys).unwrap()
}

fn graph(family: &str, keys: &str) -> Graph {
    spec(family, keys).generate(1).unwrap()
}

fn degrees(ends: &[u32], vertex_count: usize) -> Vec<u32> {
    let mut degrees = vec![0; vertex_count];
    ends.iter().for_each(|&end| degrees[end as usize] += 1);
    degrees
}
