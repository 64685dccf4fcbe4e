//! The `hydroloft` command.

/// A build makes many short-lived lists on several threads. With the system's allocator, a third
/// of its time goes to the kernel.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    hydroloft::cli::main()
}
