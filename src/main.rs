//! The `disparity` command.

fn main() -> std::process::ExitCode {
    disparity::programs::disparity()
}
