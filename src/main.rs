//! The `keen` command.

mod analyze;
mod bench;
mod cli;
mod code;
mod commands;
mod explain;
mod failure;
mod figures;
mod html;
mod input;
mod listing;
mod optimised;
mod output;
mod page;
mod pipeline;
mod profile;
mod select;
mod settings;
mod stack;
mod style;
mod thunks;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let command = cli::Cli::parse().command;
    stack::run_on_large_stack(|| commands::execute(command)).unwrap_or_else(failure::report)
}
