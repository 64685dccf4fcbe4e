//! The command line, one command a file: arguments in, tables out.
//!
//! This module is public only so that the binaries can call it. It is no part of the API.

mod analyze;
mod app;
mod args;
mod build;
mod cfd;
mod compare;
mod completions;
mod design;
mod energy;
mod import;
mod measure;
mod new;
mod optimize;
mod polar;
mod schema;
mod section;
mod table;
mod terminal;

use crate::{ErrorKind, Result};
use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Designs river and tidal turbine runners, and lofts them into one sound solid.
#[derive(Parser)]
#[command(name = "hydroloft", version, max_term_width = 100, after_help = EXAMPLE)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLE: &str = "Example:
  hydroloft new river.toml
  hydroloft build river.toml";

#[derive(Subcommand)]
enum Command {
    New(new::Args),
    Design(design::Args),
    Build(build::Args),
    Optimize(optimize::Args),
    App(app::Args),
    Analyze(analyze::Args),
    Compare(compare::Args),
    Energy(energy::Args),
    Measure(measure::Args),
    Import(import::Args),
    Section(section::Args),
    Polar(polar::Args),
    Cfd(cfd::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

impl Command {
    fn run(self) -> Result<()> {
        match self {
            Self::New(args) => new::run(&args),
            Self::Build(args) => build::run(&args),
            Self::Design(args) => design::run(&args),
            Self::Analyze(args) => analyze::run(&args),
            Self::Compare(args) => compare::run(&args),
            Self::Optimize(args) => optimize::run(&args),
            Self::App(args) => app::run(&args),
            Self::Energy(args) => energy::run(&args),
            Self::Import(args) => import::run(&args),
            Self::Measure(args) => measure::run(&args),
            Self::Section(args) => section::run(&args),
            Self::Polar(args) => polar::run(&args),
            Self::Cfd(args) => cfd::run(&args),
            Self::Schema(args) => schema::run(&args),
            Self::Completions(args) => completions::run(&args),
        }
    }
}

/// Runs the command that the process was given.
pub fn main() -> ExitCode {
    run(std::env::args_os()).into()
}

/// Runs a command line, the program's name first. Exit 2 is bad input, and 1 any other failure.
pub fn run(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> u8 {
    match Cli::try_parse_from(arguments).map(|cli| cli.command.run()) {
        Ok(Ok(())) => 0,
        Ok(Err(error)) => {
            terminal::error(&error);
            if error.kind() == ErrorKind::Input { 2 } else { 1 }
        }
        Err(usage) => {
            usage.print().ok();
            if usage.use_stderr() { 2 } else { 0 }
        }
    }
}
