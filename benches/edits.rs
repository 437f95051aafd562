//! Times opening a map, routing it and following random edits.
//!
//! `cargo bench --features bench --bench edits -- MAP|CASE_FOLDER [DISTRICT_STREETS]`
//! `cargo bench --features bench --bench edits -- --write-city STREETS FOLDER`

use std::{path::Path, process::ExitCode};

use carteiro::bench::{city, edits};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|it| it != "--bench").collect();
    let count = |text: &str| text.parse().map_err(|_| format!("{text} is no number of streets"));
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--write-city", streets, folder] => count(streets).and_then(|streets| {
            city::write(streets, Path::new(folder)).map_err(|error| format!("{folder}: {error}"))
        }),
        [map] => edits::measure(Path::new(map), None),
        [map, streets] => count(streets).and_then(|it| edits::measure(Path::new(map), Some(it))),
        _ => Err("give a map or a case's folder, and perhaps a district's size".into()),
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
