mod auction;
mod choice;
mod copies;
mod doubt;
mod market;
mod paths;
mod repair;
mod shortlist;
mod slack;
mod weights;

use std::borrow::Cow;

use crate::certificate::{Answer, Audit, Pairing};
use crate::machine::Machine;
use crate::parallel::Threads;
use crate::watch::Watch;
use crate::{Counts, Options, Problem, Side, Solution, SolveError};
use auction::{Auction, Ending, Rules};
use doubt::Doubt;
use market::Market;
use paths::Search;
use repair::repair;
use slack::Slack;

fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().map_or(default, |v| v.parse().unwrap())
}

fn bid(market: &mut Market, rules: Rules, counts: &mut Counts, watch: &mut Watch) {
    let instructions = market.machine.instructions;
    for side in Side::BOTH {
        let mut rules = rules;
        while market.shortfall(side) > rules.leftover && !watch.stopped() {
            match market.view(side, |view| Auction::new(view, rules).run(instructions, counts, watch)) {
                Ending::Stalled(work) => { market.crossing(|c| Search::new(c).serve(side, work, instructions, watch)); rules.patience *= 2; }
                _ => break,
            }
        }
    }
}

fn exact(market: &mut Market, base: f64, grain: Option<f64>, budget: usize, watch: &mut Watch) -> bool {
    let instructions = market.machine.instructions;
    if let Some(g) = grain { for v in market.pairing.values.iter_mut().flatten() { *v = (*v / g).round() * g; } }
    let d = repair(market, Slack { share: 0.0, base });
    if knob("V", 0.0) > 1.0 { eprintln!("      exact dropped {d}"); }
    if Side::BOTH.iter().all(|&s| market.shortfall(s) == 0) { return true; }
    market.crossing(|c| { let mut s = Search::new(c); Side::BOTH.iter().all(|&side| s.serve(side, budget, instructions, watch)) })
}

pub(crate) fn solve(problem: &Problem, options: &Options, watch: &mut Watch) -> Result<Solution, SolveError> {
    let machine = Machine::from(Threads(options.threads));
    let verbose = knob("V", 0.0) > 0.0;
    let t = std::time::Instant::now();
    let mut counts = Counts::default();
    let mut market = Market::new(Cow::Borrowed(&problem.rows), Pairing::empty(problem), machine);
    let typical = weights::typical_gain(&problem.rows);
    let grain = weights::grain(&problem.rows, typical);
    let base = if problem.has_minimums() { typical } else { 0.0 };
    let eps = options.epsilon;
    let mut slack = Slack { share: if eps > 0.0 { (knob("DK", 0.4) * eps.sqrt()).clamp(knob("DMIN", 0.02), 0.2) } else { knob("D0", 0.02) }, base };
    let caps = Side::BOTH.map(|s| problem.capacities(s).iter().map(|&c| c as usize).sum::<usize>());
    let slots = caps[0].min(caps[1]);
    let n = market.vertex_count();
    let m = problem.edge_count();
    let rules = |slack: Slack, fin: bool| Rules { slack, reach: slack.with_share((slack.share * knob("REACH", 30.0)).min(1.0)), leftover: if problem.has_minimums() { 0 } else { (slots as f64 * if fin { eps * knob("LEFT", 0.3) } else { (eps * knob("LEFT", 0.3)).max(slack.share * knob("LEFTD", 0.0)) }) as usize }, patience: knob("PAT", 30.0) as usize * (n + slots / 4) + 64 };
    let unset = |market: &mut Market| { let p = &mut market.pairing; for (v, q) in p.values[0].iter_mut().zip(&p.quotas[0]) { if q.capacity > 0 { *v = f64::INFINITY; } } };
    let mut cold = false;
    if !problem.has_minimums() && (caps[0] as f64) < knob("COLD", 0.9) * caps[1] as f64 {
        unset(&mut market);
        let r = Rules { patience: 3 * problem.vertex_count(Side::Left), ..rules(slack, true) };
        cold = !matches!(market.view(Side::Left, |v| Auction::new(v, r).run(machine.instructions, &mut counts, watch)), Ending::Stalled(_));
        if !cold { market.pairing = Pairing::empty(problem); }
    }
    if !cold {
        let mid = |_: f64, low: f64, high: f64| if high.is_finite() { 0.5 * (high + low.max(high - high.abs() - base)) } else { low };
        market.choose_values(Side::Left, |v, l, h| 0.5 * mid(v, l, h));
        market.choose_values(Side::Right, mid);
        for _ in 1..knob("W", 2.0) as usize { market.choose_values(Side::Left, mid); market.choose_values(Side::Right, mid); }
        if verbose { eprintln!("  warm {:?}", t.elapsed()); }
        unset(&mut market);
        let r = rules(slack, true);
        bid(&mut market, Rules { ..r }, &mut counts, watch);
    }
    let mut best: Option<Answer> = None;
    let mut density = knob("DENS", 4.0) as usize;
    let mut audit: Audit = market.review(problem.integral);
    let mut tries = 0;
    let mut last_weight = f64::NAN;
    let mut allowance = knob("EXF", 0.03);
    loop {
        if verbose { eprintln!("  d {:.1e} weight {} gap {:.2e} failures {} bids {} {:?}", slack.share, audit.weight, audit.gap(), audit.failures, counts.bids, t.elapsed()); }
        let feasible = market.pairing.meets_minimums();
        if feasible && (!watch.stopped() || best.as_ref().is_none_or(|b| audit.weight > b.audit.weight)) {
            let done = audit.optimal || (eps > 0.0 && audit.gap() <= eps) || tries > 40;
            if done { return Ok(Answer { pairing: market.pairing, audit }.into_solution(problem, counts, false)); }
            best = Some(Answer { pairing: market.pairing.clone(), audit });
            watch.improved(problem.oriented(audit.weight), problem.oriented(audit.bound));
        }
        if watch.stopped() { return Ok(best.ok_or(SolveError::NoAnswerYet)?.into_solution(problem, counts, true)); }
        let forced = slack.share < 1e-13;
        let fine = grain.is_some_and(|g| slack.of(typical) < g * knob("GR", 0.05));
        let go_exact = forced || (audit.gap() < knob("EXG", 1e-4) && ((audit.failures as f64) < allowance * n as f64 || audit.weight == last_weight)) || (fine && allowance > 0.0);
        last_weight = audit.weight;
        let factor = if eps > 0.0 { (0.7 * (eps / audit.gap()).powf(0.7)).clamp(1.0 / knob("F", 6.0), 0.6) } else { 1.0 / knob("F", 6.0) };
        let before = market.pairing.clone();
        let mut go_exact = go_exact;
        if forced { tries += 1; }
        loop {
            let next = if go_exact { slack } else { slack.with_share(slack.share * factor) };
            let mut doubt = Doubt::of(&market, next.with_share(next.share * knob("RE", 2.5) * density as f64), density);
            let m2 = doubt.as_mut().map_or(&mut market, |d| &mut d.market);
            if verbose { eprintln!("    edges {} exact {go_exact} {:?}", m2.rows.edge_count(), t.elapsed()); }
            if go_exact {
                if !exact(m2, base, grain.filter(|_| fine && tries < 2), if forced { usize::MAX } else { knob("EXB", 5.0) as usize * (m + n) }, watch) && !watch.stopped() {
                    market.pairing = before.clone(); go_exact = false; allowance /= 4.0; continue;
                }
            } else {
                repair(m2, next);
                bid(m2, rules(next, factor > 1.0 / knob("F", 6.0)), &mut counts, watch);
            }
            let inner = doubt.map(|mut d| { let a = d.market.review(false); d.settle(&mut market.pairing); a.slackness });
            let new = market.review(problem.integral);
            if !watch.stopped() && !new.optimal && inner.is_some_and(|s| new.slackness > 2.0 * s) && !(eps > 0.0 && new.gap() <= eps) {
                if verbose { eprintln!("    MISS {inner:?} {}", new.slackness); }
                density *= 3;
                if new.slackness > audit.slackness { market.pairing = before.clone(); continue; }
            }
            if go_exact && !new.optimal { tries += 1; }
            audit = new; slack = next;
            break;
        }
    }
}
