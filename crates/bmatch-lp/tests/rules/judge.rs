//! Judges of an answer and of an explanation of infeasibility, from a case's own lists.

use bmatch::{Bottleneck, Limit, Objective, Problem, Solution, Status};

use crate::case::{Case, Row};
use crate::program;

pub type Verdict = Result<(), String>;

pub fn require(holds: bool, fault: impl ToString) -> Verdict {
    holds.then_some(()).ok_or_else(|| fault.to_string())
}

pub fn triples(solution: &Solution) -> Vec<(u32, u32, u32)> {
    let pairs = solution.pairs.iter().enumerate();
    Vec::from_iter(pairs.map(|(k, pair)| (pair.left, pair.right, solution.amount(k))))
}

/// The answer must keep every rule, reach the `optima`, and prove that it does.
pub fn answer(case: &Case, problem: &Problem, solution: &Solution, optima: &[f64]) -> Verdict {
    let (choices, triples) = (case.choices(), triples(solution));
    let mut amounts = vec![0; choices.len()];
    for &(left, right, amount) in &triples {
        let k = choices.iter().position(|it| it.pair == [left, right]);
        let k = k.ok_or("a pair is no edge")?;
        require(amount > 0 && amounts[k] == 0, "a pair is idle or repeated")?;
        amounts[k] = amount;
    }
    for (choice, amount) in choices.iter().zip(&amounts) {
        let allowed = choice.amount.least..=choice.amount.most;
        let fault = format_args!("{:?} has {amount}", choice.pair);
        require(allowed.contains(amount), fault)?;
    }
    for Row {
        limit,
        members,
        range,
    } in case.rows()
    {
        let load: u32 = members.iter().map(|&k| amounts[k]).sum();
        let fault = format_args!("{limit:?} has {load}");
        require((range.least..=range.most).contains(&load), fault)?;
    }

    let sizes = choices.iter().zip(&amounts);
    let scale: f64 = sizes.map(|(it, &x)| it.weight.abs() * f64::from(x)).sum();
    let is_close = |x: f64, y: f64| (x - y).abs() <= 1e-8 * (scale + 1.0);
    for (objective, &optimum) in case.objectives().into_iter().zip(optima) {
        let value = case.value(objective, &amounts);
        let is_best =
            value == optimum || objective == Objective::Weight && is_close(value, optimum);
        let fault = format_args!("{objective} is {value}, and its optimum {optimum}");
        require(is_best, fault)?;
    }
    let weight = case.sense() * case.value(Objective::Weight, &amounts);
    require(is_close(solution.weight, weight), "wrong sum")?;
    require(is_close(solution.bound, weight), "loose bound")?;
    require(solution.status == Status::Optimal, solution.status)?;

    let checked = bmatch::check_amounts(problem, &triples, Some(&solution.certificate))
        .map_err(|error| format!("the checker refuses it: {error}"))?;
    let fault = format_args!("{:?} is not proven", checked.unproven);
    require(checked.unproven.is_none(), fault)?;
    let fault = format_args!("the certificate gives {:?} for {weight}", checked.bound);
    require(checked.bound.is_some_and(|it| is_close(it, weight)), fault)
}

/// Each bottleneck must be true, and without their minimums nothing more may be in the way.
pub fn bottlenecks(case: &Case, bottlenecks: &[Bottleneck]) -> Verdict {
    require(!bottlenecks.is_empty(), "no bottleneck is named")?;
    let mut rows = case.rows();
    for it in bottlenecks {
        bottleneck(case, &rows, it).map_err(|fault| format!("{fault}: {it:?}"))?;
    }
    let needs = Vec::from_iter(bottlenecks.iter().flat_map(|it| &it.needs).map(|it| it.0));
    for row in rows.iter_mut().filter(|row| needs.contains(&row.limit)) {
        row.range.least = 0;
    }
    let mut eased = case.clone();
    if bottlenecks.iter().any(|it| it.forced > 0) {
        eased.forced.clear();
    }
    let fault = format_args!("others fall short too: {bottlenecks:?}");
    require(program::is_feasible(&eased, &rows), fault)
}

/// The needs less the capacities are a sum of amounts, which the pairs' own limits must keep too low.
fn bottleneck(case: &Case, rows: &[Row], it: &Bottleneck) -> Verdict {
    require(it.demand() > it.supply(), "the supply is enough")?;
    let choices = case.choices();
    let row = |limit: Limit| rows.iter().find(|row| row.limit == limit);
    let mut factors = vec![0_i64; choices.len()];
    for &(limit, units) in &it.needs {
        let row = row(limit).ok_or("no such limit")?;
        require(units == u64::from(row.range.least), "a need is misquoted")?;
        row.members.iter().for_each(|&k| factors[k] += 1);
    }
    for &(limit, units) in &it.capacities {
        let row = row(limit).ok_or("no such limit")?;
        require(units == row.range.most.into(), "a capacity is misquoted")?;
        row.members.iter().for_each(|&k| factors[k] -= 1);
    }
    let (mut pairs, mut forced) = (0, 0);
    for (choice, factor) in choices.iter().zip(factors) {
        pairs += factor.max(0) as u64 * u64::from(choice.amount.most);
        forced += (-factor).max(0) as u64 * u64::from(choice.amount.least);
    }
    let total = |entries: &[(Limit, u64)]| entries.iter().map(|entry| entry.1).sum::<u64>();
    let (demand, supply) = (total(&it.needs) + it.forced, total(&it.capacities) + pairs);
    let fault = format_args!("it has {forced} forced units and {pairs} from pairs");
    require(
        it.forced <= forced && (demand, supply) == (it.demand(), it.supply()),
        fault,
    )
}
