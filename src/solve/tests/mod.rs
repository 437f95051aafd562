mod causes;
pub mod oracle;

use std::collections::BTreeMap;

use super::*;
use crate::network::StreetId;

fn served(solution: &Solution) -> Vec<(StreetId, usize)> {
    let mut passes = BTreeMap::new();
    for step in solution.audited.route.steps.iter().filter(|step| step.serves) {
        *passes.entry(step.dart.street()).or_insert(0) += 1;
    }
    passes.into_iter().collect()
}

fn quick(problem: &Problem) -> Result<Solution, SolveError> {
    solve(problem, Method::Quick, &Stop::default(), &mut |_| {})
}

#[test]
fn quick_routes_are_legal_and_leave_out_only_what_they_must() {
    for seed in 0..600 {
        let problem = oracle::tangle(seed);
        let outcomes = oracle::every_outcome(&problem);
        let solution = match quick(&problem) {
            Err(SolveError::NoWayToEnd) if outcomes.is_empty() => continue,
            other => other.unwrap_or_else(|error| panic!("seed {seed}: {error:?}")),
        };
        let served = served(&solution);
        let covers = |outcome: &[(StreetId, usize)]| {
            served.iter().all(|mine| outcome.iter().any(|it| it.0 == mine.0 && it.1 >= mine.1))
        };
        let optimum = outcomes.iter().filter(|(it, _)| covers(it)).map(|(_, &cost)| cost).min();
        assert!(solution.lower_bound <= optimum.unwrap(), "seed {seed}");
        assert!(optimum.unwrap() <= solution.audited.cost, "seed {seed}");
        assert!(outcomes.keys().all(|it| *it == served || !covers(it)), "seed {seed}");
    }
}

#[test]
fn quick_is_deterministic() {
    let problem = oracle::town(1, 9);
    assert_eq!(quick(&problem).unwrap().audited, quick(&problem).unwrap().audited);
}
