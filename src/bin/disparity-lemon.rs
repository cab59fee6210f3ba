//! `disparity judge lemon` for a judge that can pass no flags. It works under any file name.

fn main() -> std::process::ExitCode {
    disparity::programs::lemon()
}
