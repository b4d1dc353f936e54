//! Bidding where no bidder takes more than one edge: Bertsekas's auction in its plainest form.
//!
//! Such a bidder holds nothing when it bids, so a bid is one scan for the best two edges, and is
//! awarded at once. This loop does in a third of the instructions what the general one would.

use super::copies::Copies;
use super::shelf::NOBODY;
use super::turns::{Ending, Rules};
use crate::graph::edge_set::EdgeSet;
use crate::graph::scan::{BestTwo, Row};
use crate::machine::memory::prefetch;
use crate::machine::simd::larger;
use crate::scaled::context::Context;
use crate::scaled::market::{VISIT, View, arrears};
use crate::scaled::tuning::{self, AHEAD};

pub(super) fn run(
    view: &mut View,
    copies: &mut Copies,
    queue: &mut Vec<u32>,
    marks: &mut EdgeSet,
    rules: &Rules,
    context: &mut Context,
) -> Ending {
    let (bidders, large) = (
        view.rows.vertex_count(),
        view.rows.edge_count() > tuning::CACHED_EDGES,
    );
    let single_copies = !copies.whole(view.values[1]).singles.is_empty();
    let (mut work, mut rounds) = (0, 0usize);
    let ending = loop {
        let (before, turns) = (work, queue.len());
        work += match (large && turns > AHEAD, !single_copies) {
            (true, true) => round::<true, false>(view, copies, queue, rules),
            (true, false) => round::<true, true>(view, copies, queue, rules),
            (false, true) => round::<false, false>(view, copies, queue, rules),
            (false, false) => round::<false, true>(view, copies, queue, rules),
        };
        context.counts.bids += turns as u64;
        context.counts.evictions += queue.len() as u64;
        if large && queue.len() > bidders / 16 {
            queue
                .drain(..)
                .for_each(|bidder| marks.insert(bidder as usize));
            queue.extend(marks.within(0..bidders).map(|bidder| bidder as u32));
            queue
                .iter()
                .for_each(|&bidder| marks.remove(bidder as usize));
        }
        rounds += 1;
        let mut forgiven = || {
            let unserved = queue
                .iter()
                .map(|&bidder| view.values[0][bidder as usize])
                .sum();
            unserved < rules.allowance && rounds.is_multiple_of(2) && {
                copies.write_loads(view.quotas[1]);
                work += bidders / 4;
                rules.forgives(unserved, arrears(view.quotas[1], view.values[1]))
            }
        };
        let settled = queue.len() <= rules.tail || (rules.allowance > 0.0 && forgiven());
        if context.watch.should_stop(work - before) {
            break Ending::Stopped;
        } else if settled {
            break Ending::Settled;
        } else if work > rules.budget {
            break Ending::Overdue(queue.len());
        }
    };
    queue
        .iter()
        .for_each(|&bidder| view.quotas[0][bidder as usize].load = 0);
    ending
}

/// Gives each bidder in the queue a turn, leaves in it those who lost their edges, and returns the
/// work. The loads of those that wait are out of date.
#[inline(never)]
fn round<const FETCH: bool, const SINGLE: bool>(
    view: &mut View,
    copies: &mut Copies,
    queue: &mut Vec<u32>,
    rules: &Rules,
) -> usize {
    let View {
        rows,
        held,
        quotas: [quotas, _],
        values: [values, prices],
    } = view;
    let mut shelf = copies.whole(prices);
    let (mut losers, mut work, turns) = (0, 0, &mut queue[..]);
    for turn in 0..turns.len() {
        if FETCH {
            let ahead = |places: usize| turns[(turn + places).min(turns.len() - 1)] as usize;
            prefetch(&rows.start, ahead(2 * AHEAD));
            prefetch(quotas, ahead(2 * AHEAD));
            prefetch(values, ahead(2 * AHEAD));
            rows.prefetch_row(ahead(AHEAD));
        }
        let bidder = turns[turn] as usize;
        let row = Row::loose(
            &rows.gain[rows.row(bidder)],
            &rows.other[rows.row(bidder)],
            shelf.prices,
        );
        let BestTwo { place, best, next } = row.best_two();
        work += VISIT + row.len();
        let quota = &mut quotas[bidder];
        let floor = [0.0, f64::NEG_INFINITY][usize::from(quota.minimum > 0)];
        if best <= floor {
            (quota.load, values[bidder]) = (0, 0.0);
            continue;
        }
        let (object, gain, edge) = (
            row.other[place] as usize,
            row.gain[place],
            rows.start[bidder] + place as u32,
        );
        let value = larger(rules.value(best, next, gain.abs()), floor);
        (quota.load, values[bidder]) = (1, value);
        held.insert(edge as usize);
        let (loser, lost) = if SINGLE {
            shelf.prices[object] = gain - value;
            shelf.award_single(object, (bidder as u32, edge))
        } else {
            let lost = shelf.award(object, (gain - value, bidder as u32, edge));
            lost.map_or((NOBODY, rows.edge_count() as u32), |bid| (bid.1, bid.2))
        };
        held.remove(lost as usize);
        turns[losers] = loser;
        losers += usize::from(loser != NOBODY);
    }
    queue.truncate(losers);
    work
}
