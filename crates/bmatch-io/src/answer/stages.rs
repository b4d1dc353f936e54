//! The stages of a certificate, with their dual values under the labels of vertices and groups.

use std::collections::BTreeMap;

use bmatch::{Limit, Objective, Side, Stage};
use serde::{Deserialize, Serialize};

use crate::error::Shown;
use crate::labels::{Labels, SIDES};

/// Dual values by name. Each is the exact sum of its numbers, and one that is absent is 0.
type Values = BTreeMap<String, Vec<f64>>;

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LabelledStage {
    pub objective: String,
    left: SideValues,
    right: SideValues,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SideValues {
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    vertices: Values,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    groups: Values,
    /// By vertex, and then by the group of the other side that its partners come from.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    partners: BTreeMap<String, Values>,
}

impl LabelledStage {
    /// `None` if the stage has a kind of limit that the file has no place for.
    pub fn new(stage: &Stage, labels: &Labels) -> Option<Self> {
        let mut sides = <[SideValues; 2]>::default();
        for &(limit, value) in &stage.values {
            let (values, name) = match limit {
                Limit::Vertex { side, vertex } => {
                    (&mut sides[side as usize].vertices, labels.get(side, vertex))
                }
                Limit::Group { side, group } => {
                    (&mut sides[side as usize].groups, labels.group(side, group))
                }
                Limit::Partners {
                    side,
                    vertex,
                    group,
                } => {
                    let of_vertex = sides[side as usize]
                        .partners
                        .entry(labels.get(side, vertex).into_owned());
                    (of_vertex.or_default(), labels.group(side.opposite(), group))
                }
                _ => return None,
            };
            values.entry(name.into_owned()).or_default().push(value);
        }
        let ([left, right], objective) = (sides, stage.objective.to_string());
        Some(Self {
            objective,
            left,
            right,
        })
    }

    /// The stage in the problem's numbers, or why some name has none.
    pub fn numbered(&self, objective: Objective, labels: &Labels) -> Result<Stage, String> {
        let vertex = |side, label: &str| {
            labels
                .find(side, label)
                .ok_or_else(|| labels.unknown(side, label))
        };
        let group = |side: Side, name: &str| {
            let unknown = || format!("'{}' is not a group on the {side} side", Shown(name));
            labels.groups[side as usize].find(name).ok_or_else(unknown)
        };
        let mut values = Vec::new();
        let mut add = |limit, terms: &[f64]| values.extend(terms.iter().map(|&term| (limit, term)));
        for (side, named) in SIDES.into_iter().zip([&self.left, &self.right]) {
            for (label, terms) in &named.vertices {
                add(
                    Limit::Vertex {
                        side,
                        vertex: vertex(side, label)?,
                    },
                    terms,
                );
            }
            for (name, terms) in &named.groups {
                add(
                    Limit::Group {
                        side,
                        group: group(side, name)?,
                    },
                    terms,
                );
            }
            for (label, of_vertex) in &named.partners {
                let vertex = vertex(side, label)?;
                for (name, terms) in of_vertex {
                    let group = group(side.opposite(), name)?;
                    add(
                        Limit::Partners {
                            side,
                            vertex,
                            group,
                        },
                        terms,
                    );
                }
            }
        }
        Ok(Stage::new(objective, values))
    }
}
