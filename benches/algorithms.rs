//! Times matching and flow on each map named. `benches/compare.py` runs it beside other libraries.

use std::{path::PathBuf, process::ExitCode};

fn main() -> ExitCode {
    // Cargo adds `--bench` to the arguments.
    let maps = std::env::args_os().skip(1).filter(|argument| argument != "--bench");
    let maps: Vec<PathBuf> = maps.map(PathBuf::from).collect();
    if maps.is_empty() {
        eprintln!("usage: python3 benches/compare.py MAP...");
    }
    for map in maps {
        match carteiro::bench::algorithms::measure(&map) {
            Ok(line) => println!("{line}"),
            Err(error) => {
                eprintln!("{error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}
