//! The order of the passes, and which options leave them out.

use keen_ir::{Program, verify};

use crate::first_order::arity::observed_types;
use crate::passes::{Context, Pass};
use crate::{Error, Options};

pub(crate) struct Pipeline<'r, 'a> {
    program: &'r mut Program<'a>,
    context: Context<'r>,
    observe: &'r mut dyn FnMut(&'static str, &Program),
}

impl<'r, 'a> Pipeline<'r, 'a> {
    pub fn new(
        program: &'r mut Program<'a>,
        options: &'r Options,
        observe: &'r mut dyn FnMut(&'static str, &Program),
    ) -> Self {
        Pipeline { context: Context { options, observed: observed_types(program) }, program, observe }
    }

    pub fn run(&mut self, pass: Pass) -> Result<(), Error> {
        pass.apply(self.program, &self.context);
        (self.observe)(pass.name(), self.program);
        if self.context.options.verify {
            verify(self.program).map_err(|cause| Error { pass: pass.name(), cause })?;
        }
        Ok(())
    }

    fn run_if(&mut self, wanted: bool, pass: Pass) -> Result<(), Error> {
        if wanted { self.run(pass) } else { Ok(()) }
    }

    pub fn run_all(&mut self) -> Result<(), Error> {
        self.run(Pass::UnshareConstants)?;
        self.reach_first_order()?;
        self.apply_demands()?;
        self.finish()
    }

    pub fn reach_first_order(&mut self) -> Result<(), Error> {
        let options = self.context.options;
        self.run(Pass::Localise)?;
        self.run(Pass::Simplify)?;
        self.run(Pass::FuseStreams)?;
        self.run(Pass::Hoist)?;
        for round in 0..2 {
            self.run(Pass::Localise)?;
            self.run(Pass::Lift)?;
            self.run(Pass::RaiseArities)?;
            self.run(Pass::SpecialiseFunctions)?;
            self.run_if(round == 0 && options.binding_time, Pass::SpecialiseStatic)?;
        }
        self.run(if options.fusion { Pass::Fuse } else { Pass::SpecialiseFunctions })
    }

    fn apply_demands(&mut self) -> Result<(), Error> {
        let options = self.context.options;
        self.run_if(options.head_strictness, Pass::EvaluateHeads)?;
        self.run_if(options.strictness, Pass::ReplaceAbsent)?;
        self.run(Pass::SplitWorkers)?;
        self.run(Pass::UnboxFields)?;
        self.run(Pass::SpecialiseConstructors)?;
        self.run_if(options.shape, Pass::ApplyShapes)?;
        self.run_if(options.head_strictness, Pass::LayOutLists)?;
        // The first round left its facts in the code, so the backward pass can do this one alone.
        self.run(Pass::SplitWorkersAgain)
    }

    fn finish(&mut self) -> Result<(), Error> {
        self.run(Pass::Close)?;
        self.run(Pass::InlineLoops)?;
        self.run(Pass::PeelBaseCases)?;
        self.run(Pass::ShareConstants)?;
        self.run(Pass::Sink)?;
        self.run_if(self.context.options.speculation, Pass::Speculate)
    }
}
