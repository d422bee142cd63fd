//! The `keen` command.

mod analyze;
mod bench;
mod cli;
mod code;
mod explain;
mod html;
mod listing;
mod page;
mod profile;
mod select;
mod style;
mod commands;
mod failure;
mod figures;
mod input;
mod output;
mod pipeline;
mod settings;
mod stack;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let command = cli::Cli::parse().command;
    stack::run_on_large_stack(|| commands::execute(command)).unwrap_or_else(failure::report)
}
