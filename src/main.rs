//! The `carteiro` program.

fn main() -> std::process::ExitCode {
    carteiro::run()
}
