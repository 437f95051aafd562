//! `cargo bench --features bench --bench frames -- [MAP]`

use std::{env, path::PathBuf};

fn main() -> Result<(), String> {
    // Cargo passes `--bench` to every benchmark.
    let map = env::args_os().skip(1).find(|argument| argument != "--bench").map(PathBuf::from);
    carteiro::bench::frames::run(map.as_deref())
}
