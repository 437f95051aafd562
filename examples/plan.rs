//! Plans every district of a map, and writes the first one's route to a file.
//!
//! `cargo run --release --no-default-features --example plan -- [MAP [OUTPUT]]`

use std::time::Duration;

use carteiro::{Effort, Error, Project};

fn main() -> Result<(), Error> {
    let mut arguments = std::env::args_os().skip(1);
    let project = match arguments.next() {
        Some(map) => Project::open(map)?,
        None => Project::sample(),
    };
    for warning in project.warnings() {
        eprintln!("warning: {warning}");
    }
    let mut output = arguments.next();
    for district in project.districts() {
        let route = district.solve(Effort::Within(Duration::from_secs(2)))?;
        let figures = route.figures();
        let proof = if figures.optimal { "optimal" } else { "not proved optimal" };
        println!("{}: {:.1} km, {proof}", district.name(), figures.metres / 1000.0);
        for step in route.steps().take(3) {
            let task = if step.serves { "serve" } else { "drive" };
            println!("  {task} {} for {:.0} m", step.name.unwrap_or(step.street), step.metres);
        }
        for unserved in route.unserved() {
            println!("  {}", unserved.reason);
        }
        if let Some(path) = output.take() {
            route.export(path)?;
        }
    }
    Ok(())
}
