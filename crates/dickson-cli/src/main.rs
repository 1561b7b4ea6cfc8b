#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), warn(unused_crate_dependencies))]

mod arguments;
mod checkpoint;
mod commands;
mod failure;
mod input;
mod output;
mod plot;
mod progress;
mod reports;
mod signals;
mod stored;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use failure::{Context, Failure, Result};
use output::Output;
use std::io::Write;
use std::process::ExitCode;

fn main() -> ExitCode {
    let result = match Arguments::try_parse() {
        Ok(arguments) => run(&arguments),
        Err(error) => Err(Failure::usage(&error)),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(arguments: &Arguments) -> Result {
    if let Some(threads) = arguments.threads {
        // With the main thread in the pool, there are never more busy threads than were asked for.
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .use_current_thread()
            .build_global()
            .about("--threads")?;
    }
    let inputs = arguments.command.files();
    let mut out = Output::open(arguments.output.as_deref(), arguments.format, &inputs)?;
    let result = dispatch(&arguments.command, &mut out);
    if matches!(result, Ok(()) | Err(Failure::Fault | Failure::Interrupted)) {
        out.finish()?;
    }
    result
}

fn dispatch(command: &Command, out: &mut Output) -> Result {
    match command {
        Command::Factor(arguments) => commands::factor::run(arguments, out),
        Command::Lift(arguments) => commands::lift::run(arguments, out),
        Command::Code(arguments) => commands::code::run(arguments, out),
        Command::Distance(arguments) => commands::distance::run(arguments, out),
        Command::Weights(arguments) => commands::weights::run(arguments, out),
        Command::Encode(arguments) => commands::words::encode(arguments, out),
        Command::Decode(arguments) => commands::decode::run(arguments, out),
        Command::Gray(arguments) => commands::words::gray(arguments, out),
        Command::Search(arguments) => commands::search::run(arguments, out),
        Command::Merge(arguments) => commands::merge::run(arguments, out),
        Command::Verify(arguments) => commands::verify::run(arguments, out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "dickson", &mut script);
            Ok(out.write_all(&script)?)
        }
    }
}
