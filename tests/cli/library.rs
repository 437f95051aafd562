use carteiro::{Effort, Project};

use super::Desk;

#[test]
fn a_file_opens_solves_and_exports() {
    let desk = Desk::new();
    let project = Project::open(desk.path("streets.csv")).unwrap();
    let route = project.districts().next().unwrap().solve(Effort::Quick).unwrap();
    assert!((route.figures().metres - 500.0).abs() < 1e-9);
    assert_eq!(route.steps().filter(|step| step.serves).count(), 5);
    assert_eq!(route.unserved().count(), 0);
    route.export(desk.path("round.csv")).unwrap();
    assert!(desk.read("round.csv").contains("Rua Verde"));
    assert!(route.export(desk.path("round.gpx")).unwrap_err().to_string().contains("latitudes"));
}
