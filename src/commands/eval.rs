//! `keen eval`.

use std::process::ExitCode;

use anyhow::Result;
use keen_ir::{Arena, Limits, Stop};
use keen_system::{Exit, System};
use target_lexicon::Triple;

use crate::cli::Eval;
use crate::input::{self, Purpose};
use crate::pipeline;
use crate::subject::Subject;

pub fn eval(options: &Eval) -> Result<ExitCode> {
    let arena = Arena::new();
    let mut subject = Subject::open(&options.input, Purpose::Run, &Triple::host())?;
    let mut program = input::lower(&arena, &mut subject)?.program;
    if options.optimised {
        pipeline::optimise(&mut program, &options.optimisation)?;
    }
    let mut system =
        System::new(std::iter::once(subject.name).chain(options.arguments.iter().cloned()).collect());
    let mut host = |service, first, second| system.call(service, first, second).map_err(|Exit(code)| code);
    let code = match keen_ir::interpret(
        &program,
        &mut host,
        options.fuel.map_or_else(Limits::default, Limits::with_fuel),
    ) {
        Ok(()) => system.finish(0),
        Err(Stop::Exit(code)) => code,
        Err(stop) => {
            system.finish(1);
            return Err(stop.into());
        }
    };
    Ok(ExitCode::from(code as u8))
}
