//! A graph that can be seen from either side, with its matching and dual values.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::adjacency::Adjacency;
use crate::certificate::{Audit, Facing, Pairing, audit};
use crate::edge_set::EdgeSet;
use crate::machine::Machine;
use crate::quota::Quota;
use crate::{Problem, Side};

/// Work is counted in edges read. This is the work of visiting a vertex, beside reading its edges.
pub(super) const VISIT: usize = 24;

pub(super) struct Market<'a> {
    pub rows: Cow<'a, Adjacency>,
    right_degrees: Cow<'a, [u32]>,
    pub pairing: Pairing,
    pub machine: Machine,
    /// Built when the right side first needs its own view.
    columns: OnceLock<Columns>,
}

struct Columns {
    rows: Adjacency,
    /// The position here of each edge of the left side's rows.
    twin: Vec<u32>,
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
    pub quotas: &'a mut [Vec<Quota>; 2],
    pub values: &'a mut [Vec<f64>; 2],
    twin: &'a [u32],
}

impl<'a> Market<'a> {
    /// The whole problem, with nothing matched.
    pub fn of(problem: &'a Problem, machine: Machine) -> Self {
        let (rows, right_degrees) = (
            Cow::Borrowed(&problem.rows),
            Cow::from(&problem.right_degrees),
        );
        Self {
            rows,
            right_degrees,
            pairing: Pairing::empty(problem),
            machine,
            columns: OnceLock::new(),
        }
    }

    pub fn new(rows: Adjacency, pairing: Pairing, machine: Machine) -> Self {
        let right_degrees = Cow::Owned(rows.far_degrees(pairing.values[1].len()));
        Self {
            rows: Cow::Owned(rows),
            right_degrees,
            pairing,
            machine,
            columns: OnceLock::new(),
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.pairing.values.iter().map(Vec::len).sum()
    }

    /// The work of one pass.
    pub fn size(&self) -> usize {
        self.rows.edge_count() + VISIT * self.vertex_count() / 2 + 1
    }

    pub fn has_short(&self, side: Side) -> bool {
        let mut vertices = self.pairing.quotas[side as usize]
            .iter()
            .zip(&self.pairing.values[side as usize]);
        vertices.any(|(quota, &value)| quota.shortfall(value) > 0)
    }

    pub fn arrears(&self, side: Side) -> f64 {
        arrears(
            &self.pairing.quotas[side as usize],
            &self.pairing.values[side as usize],
        )
    }

    /// Lends the view of the side that bids.
    pub fn view<R>(&mut self, bidders: Side, work: impl FnOnce(View) -> R) -> R {
        let Self {
            rows,
            right_degrees,
            pairing,
            machine,
            columns,
        } = self;
        let columns =
            (bidders == Side::Right).then(|| Columns::get(columns, rows, right_degrees, *machine));
        let Pairing {
            held,
            quotas: [left, right],
            values: [left_values, right_values],
        } = pairing;
        let Some(columns) = columns else {
            return work(View {
                rows,
                held,
                quotas: [left, right],
                values: [left_values, right_values],
            });
        };
        let mut mirrored = columns.mirror(held);
        let (rows, quotas) = (&columns.rows, [&mut right[..], left]);
        let result = work(View {
            rows,
            held: &mut mirrored,
            quotas,
            values: [right_values, left_values],
        });
        *held = mirrored.at(&columns.twin);
        result
    }

    /// Lends both views.
    pub fn crossing<R>(&mut self, work: impl FnOnce(Crossing) -> R) -> R {
        let columns = Columns::get(&self.columns, &self.rows, &self.right_degrees, self.machine);
        let Pairing {
            held,
            quotas,
            values,
        } = &mut self.pairing;
        let mut mirrored = columns.mirror(held);
        let (rows, twin) = ([&*self.rows, &columns.rows], &columns.twin);
        work(Crossing {
            rows,
            held: [held, &mut mirrored],
            quotas,
            values,
            twin,
        })
    }

    /// Sets each value of a side to `choose(value, low, high)` of its range of best values.
    pub fn choose_values(&mut self, side: Side, choose: impl Fn(f64, f64, f64) -> f64 + Sync) {
        let rows = match side {
            Side::Left => &self.rows,
            Side::Right => {
                &Columns::get(&self.columns, &self.rows, &self.right_degrees, self.machine).rows
            }
        };
        let [left, right] = &mut self.pairing.values;
        let (values, prices) = if side == Side::Left {
            (left, right)
        } else {
            (right, left)
        };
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

    /// Moves each left value to the nearest that is best for the prices, and audits the result.
    pub fn review(&mut self, integral: bool) -> Audit {
        let Pairing {
            held,
            quotas,
            values: [values, prices],
        } = &mut self.pairing;
        let facing = Facing {
            rows: &self.rows,
            quotas: &quotas[0],
            prices,
        };
        facing.tighten(values, Some(held), self.machine, f64::clamp);
        self.audit(integral)
    }

    pub fn audit(&self, integral: bool) -> Audit {
        audit(&self.rows, &self.pairing, integral, self.machine)
    }
}

impl Columns {
    fn get<'a>(
        cache: &'a OnceLock<Self>,
        rows: &Adjacency,
        degrees: &[u32],
        machine: Machine,
    ) -> &'a Self {
        cache.get_or_init(|| {
            let (rows, twin) = rows.transposed(degrees, machine.threads);
            Self { rows, twin }
        })
    }

    fn mirror(&self, held: &EdgeSet) -> EdgeSet {
        let mut mirrored = EdgeSet::new(self.twin.len());
        held.within(0..self.twin.len())
            .for_each(|edge| mirrored.insert(self.twin[edge] as usize));
        mirrored
    }
}

impl Crossing<'_> {
    /// Takes an edge of one side's rows into the matching, or out of it. Loads are left alone.
    pub fn toggle(&mut self, side: usize, edge: usize) {
        let in_rows = if side == 0 {
            edge
        } else {
            let row = self.rows[0].row(self.rows[1].other[edge] as usize);
            let place = self.twin[row.clone()]
                .iter()
                .position(|&twin| twin as usize == edge);
            row.start + place.expect("every edge is in both views")
        };
        self.held[0].toggle(in_rows);
        self.held[1].toggle(self.twin[in_rows] as usize);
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
