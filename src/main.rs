//! The `disparity` command.

#[cfg(all(target_os = "linux", target_env = "gnu", not(target_feature = "crt-static")))]
mod quick_start;

fn main() -> std::process::ExitCode {
    disparity::programs::disparity()
}
