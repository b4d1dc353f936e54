//! A graph that can be seen from either side, with its matching and dual values.

use std::borrow::Cow;

use super::tuning;
use crate::Side;
use crate::certificate::{Facing, Pairing};
use crate::graph::adjacency::Adjacency;
use crate::graph::edge_set::EdgeSet;
use crate::graph::quota::Quota;
use crate::machine::Machine;
use crate::machine::parallel::PIECE;

/// Work is counted in edges read. This is the work of visiting a vertex, beside reading its edges.
pub(super) const VISIT: usize = 24;

pub(super) struct Market<'a> {
    pub rows: Cow<'a, Adjacency>,
    pub pairing: Pairing,
    pub machine: Machine,
    /// Built when the right side first needs its own view.
    columns: Option<Columns>,
    /// Whether only work that was done aside has needed them.
    columns_are_spare: bool,
}

struct Columns {
    rows: Adjacency,
    /// The position here of each edge of the left side's rows.
    twin: Vec<u32>,
    /// The matching when it was last mirrored, by positions in the left side's rows and here.
    mirrored: [EdgeSet; 2],
}

/// A market as its bidders see it. Arrays hold the bidders first and the objects second.
pub(super) struct View<'a> {
    pub rows: &'a Adjacency,
    pub held: &'a mut EdgeSet,
    pub quotas: [&'a mut [Quota]; 2],
    pub values: [&'a mut [f64]; 2],
}

/// Both sides' views at once, left first, for walks that cross back and forth.
pub(super) struct Crossing<'a> {
    pub rows: [&'a Adjacency; 2],
    pub held: [&'a mut EdgeSet; 2],
    pub quotas: [&'a mut [Quota]; 2],
    pub values: [&'a mut [f64]; 2],
    twin: &'a [u32],
}

impl Crossing<'_> {
    /// Takes an edge of one side's rows into the matching, or out of it. Loads are left alone.
    pub fn toggle(&mut self, side: usize, edge: usize) {
        let in_rows = if side == 0 {
            edge
        } else {
            position_in_rows(self.rows, self.twin, edge)
        };
        self.held[0].toggle(in_rows);
        self.held[1].toggle(self.twin[in_rows] as usize);
    }
}

/// The position in the left side's rows of an edge of the right side's.
fn position_in_rows([rows, columns]: [&Adjacency; 2], twin: &[u32], edge: usize) -> usize {
    let row = rows.row(columns.other[edge] as usize);
    let twins = &twin[row.clone()];
    let place = if rows.sorted {
        twins.binary_search(&(edge as u32)).ok()
    } else {
        twins.iter().position(|&twin| twin as usize == edge)
    };
    row.start + place.expect("every edge is in both views")
}

pub(super) fn bidders_first<T>(bidders: Side, [left, right]: [T; 2]) -> [T; 2] {
    match bidders {
        Side::Left => [left, right],
        Side::Right => [right, left],
    }
}

impl<'a> Market<'a> {
    pub fn new(rows: Cow<'a, Adjacency>, pairing: Pairing, machine: Machine) -> Self {
        Self {
            rows,
            pairing,
            machine,
            columns: None,
            columns_are_spare: false,
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.pairing.values.iter().map(Vec::len).sum()
    }

    pub fn capacity(&self, side: Side) -> usize {
        self.pairing.quotas[side as usize]
            .iter()
            .map(|quota| quota.capacity as usize)
            .sum()
    }

    /// The most edges that the capacities allow.
    pub fn most_places(&self) -> usize {
        self.capacity(Side::Left).min(self.capacity(Side::Right))
    }

    /// The work of one pass.
    pub fn size(&self) -> usize {
        self.rows.edge_count() + VISIT * self.vertex_count() / 2 + 1
    }

    /// Whether the solve has needed the right side's rows, so that using them again is cheap.
    pub fn has_columns(&self) -> bool {
        self.columns.is_some() && !self.columns_are_spare
    }

    /// Frees the right side's rows, which are built again if they are needed.
    pub fn forget_columns(&mut self) {
        self.columns = None;
    }

    /// Lets `work` change the pairing, and returns the result. The market is then as it was, even
    /// to [`has_columns`](Self::has_columns), so that no later choice depends on this.
    pub fn aside(&mut self, work: impl FnOnce(&mut Self)) -> Pairing {
        let (pairing, had_columns) = (self.pairing.clone(), self.has_columns());
        work(self);
        self.columns_are_spare = !had_columns;
        std::mem::replace(&mut self.pairing, pairing)
    }

    /// How many edges the vertices of a side lack.
    pub fn shortfall(&self, side: Side) -> usize {
        let vertices = self.pairing.quotas[side as usize]
            .iter()
            .zip(&self.pairing.values[side as usize]);
        vertices
            .map(|(quota, &value)| quota.shortfall(value) as usize)
            .sum()
    }

    pub fn total_shortfall(&self) -> usize {
        self.shortfall(Side::Left) + self.shortfall(Side::Right)
    }

    /// Whether the values are whole, and too small for a failure of 1 to pass for rounding.
    pub fn has_small_whole_values(&self) -> bool {
        let fits = |&value: &f64| {
            value == f64::INFINITY || (value.abs() < 1e13 && value == value as i64 as f64)
        };
        self.pairing.values.iter().flatten().all(fits)
    }

    /// Goes back to an empty matching and values of 0.
    pub fn clear(&mut self) {
        let Pairing {
            held,
            quotas,
            values,
        } = &mut self.pairing;
        *held = EdgeSet::new(self.rows.edge_count());
        for (quota, value) in quotas.iter_mut().flatten().zip(values.iter_mut().flatten()) {
            (quota.load, *value) = (0, quota.first_value());
        }
    }

    pub fn arrears(&self, side: Side) -> f64 {
        arrears(
            &self.pairing.quotas[side as usize],
            &self.pairing.values[side as usize],
        )
    }

    /// Lends the view of the side that bids.
    pub fn view<R>(&mut self, bidders: Side, work: impl FnOnce(View) -> R) -> R {
        self.columns_are_spare &= bidders == Side::Left;
        let columns = (bidders == Side::Right)
            .then(|| Columns::mirror(&mut self.columns, &self.rows, &self.pairing, self.machine));
        let Pairing {
            held,
            quotas,
            values,
        } = &mut self.pairing;
        let quotas = bidders_first(bidders, quotas.each_mut().map(|side| &mut side[..]));
        let values = bidders_first(bidders, values.each_mut().map(|side| &mut side[..]));
        let Some(columns) = columns else {
            return work(View {
                rows: &self.rows,
                held,
                quotas,
                values,
            });
        };
        let mut changed = columns.mirrored[1].clone();
        let result = work(View {
            rows: &columns.rows,
            held: &mut changed,
            quotas,
            values,
        });
        let edges: Vec<usize> = changed.differences(&columns.mirrored[1]).collect();
        let (both, twin) = ([&*self.rows, &columns.rows], &columns.twin);
        let positions = (self.machine.threads).map(edges.chunks(PIECE / tuning::TURN), |edges| {
            Vec::from_iter(edges.iter().map(|&edge| position_in_rows(both, twin, edge)))
        });
        positions
            .into_iter()
            .flatten()
            .for_each(|edge| held.toggle(edge));
        columns.mirrored[0].clone_from(held);
        columns.mirrored[1] = changed;
        result
    }

    /// Lends both views.
    pub fn crossing<R>(&mut self, work: impl FnOnce(Crossing) -> R) -> R {
        self.columns_are_spare = false;
        let columns = Columns::mirror(&mut self.columns, &self.rows, &self.pairing, self.machine);
        let Pairing {
            held,
            quotas,
            values,
        } = &mut self.pairing;
        let result = work(Crossing {
            rows: [&self.rows, &columns.rows],
            held: [held, &mut columns.mirrored[1]],
            quotas: quotas.each_mut().map(|side| &mut side[..]),
            values: values.each_mut().map(|side| &mut side[..]),
            twin: &columns.twin,
        });
        columns.mirrored[0].clone_from(held);
        result
    }

    /// Sets each value of a side to `choose(value, low, high)` of its range of best values.
    pub fn choose_values(&mut self, side: Side, choose: impl Fn(f64, f64, f64) -> f64 + Sync) {
        let rows = match side {
            Side::Left => &self.rows,
            Side::Right => {
                &Columns::mirror(&mut self.columns, &self.rows, &self.pairing, self.machine).rows
            }
        };
        let [values, prices] = bidders_first(side, self.pairing.values.each_mut());
        let quotas = &self.pairing.quotas[side as usize];
        let prices = if prices.iter().all(|&price| price == 0.0) {
            &[]
        } else {
            &prices[..]
        };
        Facing {
            rows,
            quotas,
            prices,
        }
        .tighten(values, None, self.machine, choose);
    }
}

impl Columns {
    /// The right side's rows, with the matching as it is now.
    fn mirror<'c>(
        cache: &'c mut Option<Self>,
        rows: &Adjacency,
        pairing: &Pairing,
        machine: Machine,
    ) -> &'c mut Self {
        let columns = cache.get_or_insert_with(|| {
            let (rows, twin) = rows.transposed(pairing.values[1].len(), machine.threads);
            let mirrored = [(); 2].map(|()| EdgeSet::new(twin.len()));
            Self {
                rows,
                twin,
                mirrored,
            }
        });
        let [before, here] = &mut columns.mirrored;
        for edge in pairing.held.differences(before) {
            here.toggle(columns.twin[edge] as usize);
        }
        before.clone_from(&pairing.held);
        columns
    }
}

/// What short vertices add to the gap, where no minimum load is the reason.
pub(super) fn arrears(quotas: &[Quota], values: &[f64]) -> f64 {
    let owed = |(quota, &value): (&Quota, &f64)| match quota.shortfall(value) {
        0 => 0.0,
        shortfall => f64::from(shortfall) * value,
    };
    quotas.iter().zip(values).map(owed).sum()
}
