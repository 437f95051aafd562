use super::{
    lp::{Column, Halt, Lp, Optimum, Row},
    *,
};
use crate::solve::{
    Stop,
    incumbent::Incumbent,
    model::{Instance, Laws, Model},
    search::{Circulation, Joiner},
    tests::oracle,
};

const ALL_OUT: Effort = Effort { solves: u64::MAX, probes: 2 };

/// Starts from a poor tour, so that the tree must find the best one itself.
fn cost_and_bound<L: Lp>(model: &Model) -> (i64, i64) {
    let committed: &Instance = model.committed();
    let choices = committed.tasks.iter().map(|options| options[0]).collect();
    let circulation = Circulation::new(committed, choices, []).unwrap();
    let tour = Joiner::new(committed.graph().node_count()).tour(&circulation).unwrap();
    let incumbent = Incumbent::new(tour, 0);
    branch_and_cut::<L>(&model.instance, &incumbent, ALL_OUT, &Stop::default());
    (model.cost(incumbent.cost()), model.cost(incumbent.bound()))
}

#[test]
fn branch_and_cut_alone_proves_the_optimum_of_exhaustive_search() {
    for seed in 1000..1500 {
        let problem = oracle::tangle(seed);
        let Ok(model) = Model::of_whole_map(&problem, Laws::ALL) else { continue };
        let streets: Vec<_> = model.duties.iter().map(|duty| duty.0).collect();
        let served: Vec<_> = streets.chunk_by(PartialEq::eq).map(|it| (it[0], it.len())).collect();
        let optimum = oracle::every_outcome(&problem)[&served];
        assert_eq!(cost_and_bound::<DefaultLp>(&model), (optimum, optimum), "seed {seed}");
    }
}

#[cfg(feature = "highs")]
#[test]
fn the_two_solvers_prove_the_same_optima() {
    for seed in 0..10 {
        let model = Model::of_whole_map(&oracle::town(seed, 7), Laws::ALL).unwrap();
        let (cost, bound) = cost_and_bound::<DefaultLp>(&model);
        assert_eq!(cost, bound, "seed {seed}");
        assert_eq!(cost_and_bound::<lp::microlp::Microlp>(&model), (cost, cost), "seed {seed}");
    }
}

/// Answers once, then breaks down.
struct Frail(DefaultLp, bool);

impl Lp for Frail {
    fn new(columns: Vec<Column>, rows: Vec<Row>) -> Self {
        Self(DefaultLp::new(columns, rows), false)
    }

    fn cut(&mut self, row: Row) {
        self.0.cut(row);
    }

    fn branch(&mut self, row: Row) {
        self.0.branch(row);
    }

    fn backtrack(&mut self) {
        self.0.backtrack();
    }

    fn solve(&mut self, cutoff: f64, stop: &Stop) -> Result<Option<Optimum>, Halt> {
        if std::mem::replace(&mut self.1, true) {
            Err(Halt::Failed)
        } else {
            self.0.solve(cutoff, stop)
        }
    }
}

#[test]
fn a_failing_solver_leaves_a_valid_bound_and_no_proof() {
    let model = Model::of_whole_map(&oracle::town(3, 8), Laws::ALL).unwrap();
    let (optimum, _) = cost_and_bound::<DefaultLp>(&model);
    let (cost, bound) = cost_and_bound::<Frail>(&model);
    assert!(0 < bound && bound <= optimum && bound < cost);
}
