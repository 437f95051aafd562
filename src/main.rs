//! The `carteiro` program.

fn main() {}
