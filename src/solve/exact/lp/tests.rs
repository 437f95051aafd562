use super::{microlp::Microlp, *};

fn row(terms: &[(u32, i32)], least: i32) -> Row {
    Row { terms: terms.to_vec(), least, is_equation: false }
}

/// In thousandths; `None` if infeasible or above the cutoff.
fn optimum(lp: &mut impl Lp, cutoff: f64) -> Option<i64> {
    lp.solve(cutoff, &Stop::default()).unwrap().map(|it| (it.objective * 1000.0).round() as i64)
}

/// Covering a triangle's edges by its corners takes half of each corner.
fn covers_a_triangle<L: Lp>() {
    let mut lp = L::new(vec![Column { cost: 1.0, most: 1.0 }; 3], vec![row(&[(0, 1), (1, 1)], 1)]);
    assert_eq!(optimum(&mut lp, 9.0), Some(1000));
    lp.branch(row(&[(0, -1)], 0));
    lp.cut(row(&[(1, 1), (2, 1)], 1));
    lp.cut(row(&[(0, 1), (2, 1)], 1));
    assert_eq!(optimum(&mut lp, 9.0), Some(2000));
    lp.branch(row(&[(1, -1)], 0));
    assert_eq!(optimum(&mut lp, 9.0), None);
    lp.backtrack();
    lp.backtrack();
    assert_eq!(optimum(&mut lp, 9.0), Some(1500));
    assert_eq!(optimum(&mut lp, 1.4), None);
}

#[test]
fn cuts_outlast_the_branch_that_they_were_found_in() {
    covers_a_triangle::<Microlp>();
    covers_a_triangle::<DefaultLp>();
}

#[cfg(feature = "highs")]
#[test]
fn the_two_solvers_agree_on_random_cuts_and_branches() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..20 {
        let columns: Vec<Column> =
            (0..30).map(|_| Column { cost: random.f64(), most: 2.0 }).collect();
        let (mut ours, mut theirs) =
            (Microlp::new(columns.clone(), vec![]), DefaultLp::new(columns, vec![]));
        for step in 0..12 {
            for _ in 0..random.usize(1..50) {
                let terms = random.choose_multiple(0..30, 4).into_iter().map(|column| (column, 1));
                let mut terms: Vec<_> = terms.collect();
                terms.sort_unstable();
                ours.cut(row(&terms, 1));
                theirs.cut(row(&terms, 1));
            }
            if step % 3 == 2 {
                ours.backtrack();
                theirs.backtrack();
            } else {
                let branch = row(&[(random.u32(..30), -1)], 0);
                ours.branch(branch.clone());
                theirs.branch(branch);
            }
            assert_eq!(optimum(&mut ours, f64::MAX), optimum(&mut theirs, f64::MAX));
        }
    }
}
