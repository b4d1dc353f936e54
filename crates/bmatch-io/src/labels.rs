//! The input's own names for the vertices and their groups.

use std::borrow::Cow;

use bmatch::{Limit, Side};

use crate::error::{Parsed, Shown, list};
use crate::names::Names;
use crate::write::cell::unguarded;

/// The label of every vertex. The two sides are separate name spaces.
#[derive(Debug, Clone)]
pub struct Labels {
    vertices: [Names; 2],
    pub(crate) groups: [Names; 2],
}

pub(crate) const SIDES: [Side; 2] = [Side::Left, Side::Right];

impl Labels {
    pub(crate) fn new(vertices: [Names; 2]) -> Self {
        let groups = Default::default();
        Self { vertices, groups }
    }

    pub(crate) fn into_names(self, side: Side) -> Names {
        let mut vertices = self.vertices;
        std::mem::take(&mut vertices[side as usize])
    }

    /// The name of a group of the problem.
    pub fn group(&self, side: Side, group: u32) -> Cow<'_, str> {
        self.groups[side as usize].get(group)
    }

    /// The label of a vertex of the problem.
    pub fn get(&self, side: Side, vertex: u32) -> Cow<'_, str> {
        self.vertices[side as usize].get(vertex)
    }

    /// The vertex with exactly this label.
    pub fn find(&self, side: Side, label: &str) -> Option<u32> {
        self.vertices[side as usize].find(label)
    }

    /// Some vertices as part of a sentence, `P1, P2 and P3`, shortened when there are many.
    ///
    /// For the `bmatch` command; not stable.
    #[doc(hidden)]
    pub fn list(&self, side: Side, vertices: &[u32]) -> String {
        let shown = vertices.iter().map(|&vertex| self.shown(side, vertex));
        list(shown, vertices.len())
    }

    /// As [`Self::list`], for groups.
    #[doc(hidden)]
    pub fn list_groups(&self, side: Side, groups: &[u32]) -> String {
        list(
            groups.iter().map(|&group| self.shown_group(side, group)),
            groups.len(),
        )
    }

    pub(crate) fn add(&mut self, side: Side, label: &str) -> Parsed<u32> {
        self.vertices[side as usize].add(label)
    }

    pub(crate) fn count(&self, side: Side) -> usize {
        self.vertices[side as usize].len()
    }

    /// A label made fit for a message.
    pub(crate) fn shown(&self, side: Side, vertex: u32) -> String {
        Shown(&self.get(side, vertex)).to_string()
    }

    pub(crate) fn shown_group(&self, side: Side, group: u32) -> String {
        Shown(&self.group(side, group)).to_string()
    }

    /// What a limit bounds, as the subject of a sentence.
    pub(crate) fn shown_limit(&self, limit: Limit) -> String {
        match limit {
            Limit::Vertex { side, vertex } => {
                format!(
                    "the load of {} on the {side} side",
                    self.shown(side, vertex)
                )
            }
            Limit::Group { side, group } => {
                format!(
                    "the load of the {side} group {}",
                    self.shown_group(side, group)
                )
            }
            Limit::Partners {
                side,
                vertex,
                group,
            } => format!(
                "the number of partners that {} has from the group {}",
                self.shown(side, vertex),
                self.shown_group(side.opposite(), group)
            ),
            _ => limit.to_string(),
        }
    }

    pub(crate) fn shown_pair(&self, left: u32, right: u32) -> String {
        format!(
            "({}, {})",
            self.shown(Side::Left, left),
            self.shown(Side::Right, right)
        )
    }

    /// Why `label` names no vertex of `side`. Swapped sides are the usual cause.
    pub(crate) fn unknown(&self, side: Side, label: &str) -> String {
        let cause = format!("'{}' is not a label on the {side} side", Shown(label));
        match self.find_cell(side.opposite(), label) {
            Some(_) => format!("{cause}, but is one on the {}", side.opposite()),
            None => cause,
        }
    }

    /// The vertex that a cell names, whether or not it was guarded for a spreadsheet.
    pub(crate) fn find_cell(&self, side: Side, cell: &str) -> Option<u32> {
        (self.find(side, unguarded(cell))).or_else(|| self.find(side, cell))
    }
}
