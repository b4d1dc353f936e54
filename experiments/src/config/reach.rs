//! The `at_loss` of a claim or a plot.

use serde::Deserialize;

/// The column that holds the loss to reach. To a report it is one more setting of the graph.
pub(crate) const AT_LOSS: &str = "graph.at_loss";

/// Losses to reach, the loosest first.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(try_from = "Given")]
pub(crate) struct Losses(pub(crate) Vec<f64>);

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "expected a loss such as 0.001, or a list of them"
)]
enum Given {
    One(f64),
    Many(Vec<f64>),
}

impl TryFrom<Given> for Losses {
    type Error = &'static str;

    fn try_from(given: Given) -> Result<Self, Self::Error> {
        let mut losses = match given {
            Given::One(loss) => vec![loss],
            Given::Many(losses) => losses,
        };
        if losses.is_empty() || !losses.iter().all(|loss| (0.0..1.0).contains(loss)) {
            return Err("`at_loss` needs losses of at least 0 and below 1");
        }
        losses.sort_by(|a, b| b.total_cmp(a));
        losses.dedup();
        Ok(Self(losses))
    }
}
