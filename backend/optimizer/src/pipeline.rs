//! The order of the passes.

use keen_analyses::Facts;
use keen_analyses::demand::Demands;
use keen_ir::{Program, verify};
use rustc_hash::FxHashSet;

use crate::simplify::{Mode, simplify};
use crate::{
    Error, Options, absence, arity, eager, fields, hoist, left_strict, lift, localise, loops, partial, shape,
    sink, speculate, transient, workers,
};

pub(crate) struct Pipeline<'r, 'a> {
    pub program: &'r mut Program<'a>,
    pub options: &'r Options,
    pub observe: &'r mut dyn FnMut(&'static str, &Program),
}

impl<'a> Pipeline<'_, 'a> {
    pub fn run(mut self) -> Result<(), Error> {
        self.pass("unshare constants", transient::unshare_constants)?;
        self.specialise()?;
        self.apply_demands()?;
        self.finish()
    }

    fn pass<T>(&mut self, name: &'static str, pass: impl FnOnce(&mut Program<'a>) -> T) -> Result<T, Error> {
        let result = pass(self.program);
        (self.observe)(name, self.program);
        if self.options.verify {
            verify(self.program).map_err(|cause| Error { pass: name, cause })?;
        }
        Ok(result)
    }

    fn simplify(&mut self, name: &'static str, mode: Mode) -> Result<(), Error> {
        self.pass(name, |program| simplify(program, mode, &FxHashSet::default()))
    }

    /// Brings the program as near to first order as it will go.
    pub fn specialise(&mut self) -> Result<(), Error> {
        let observed = arity::observed_types(self.program);
        self.pass("localise", localise::localise)?;
        self.simplify("simplify", Mode::default())?;
        self.pass("hoist", hoist::hoist)?;
        for round in 0..2 {
            self.pass("localise", localise::localise)?;
            self.pass("lift", lift::lift)?;
            self.pass("raise arities", |program| arity::raise_arities(program, &observed))?;
            self.simplify("specialise", Mode { functions: true, ..Mode::default() })?;
            if round == 0 && self.options.binding_time {
                self.remove_interpreters()?;
            }
        }
        self.simplify("fuse", Mode { functions: true, fusion: true, ..Mode::default() })
    }

    fn remove_interpreters(&mut self) -> Result<(), Error> {
        if self.pass("specialise on static data", partial::specialise)? {
            self.simplify("simplify the residual code", Mode::default())?;
        }
        Ok(())
    }

    fn apply_demands(&mut self) -> Result<(), Error> {
        let mut evaluated = FxHashSet::default();
        if self.options.head_strictness {
            self.pass("evaluate heads", left_strict::evaluate_heads)?;
        }
        if self.options.strictness {
            self.pass("replace absent arguments", absence::replace_absent)?;
            let demands = self.pass("strictness analysis", |program| {
                let mut facts = Facts::new(program);
                Demands::analyse(program, &mut |param| facts.strict(param))
            })?;
            self.split_workers(&demands)?;
            evaluated = self.pass("evaluate cheap arguments", |program| eager::find_evaluated(program))?;
        }
        self.pass("unbox fields", |program| fields::unbox_fields(program, &evaluated))?;
        self.simplify("specialise on constructors", Mode { constructors: true, ..Mode::default() })?;
        if self.options.shape {
            self.pass("apply shapes", shape::apply_shapes)?;
        }
        if self.options.head_strictness {
            self.pass("lay out left-strict lists", left_strict::lay_out)?;
        }
        if self.options.strictness {
            // The first round left its facts in the code, so the backward pass can do this one alone.
            let demands =
                self.pass("demand analysis", |program| Demands::analyse(program, &mut |_| false))?;
            self.split_workers(&demands)?;
        }
        Ok(())
    }

    fn split_workers(&mut self, demands: &Demands) -> Result<(), Error> {
        let wrappers = self.pass("split workers", |program| workers::split(program, demands))?;
        self.pass("inline wrappers", |program| simplify(program, Mode::default(), &wrappers))
    }

    /// Shapes the code for the back end.
    fn finish(&mut self) -> Result<(), Error> {
        self.pass("close", lift::close)?;
        self.pass("inline loops", loops::inline_loops)?;
        let tests = self.pass("peel base cases", loops::peel_base_cases)?;
        self.pass("tidy", |program| simplify(program, Mode { reuse: true, ..Mode::default() }, &tests))?;
        self.pass("share constants", transient::share_constants)?;
        self.pass("sink", sink::sink)?;
        if self.options.speculation {
            self.pass("speculate", speculate::speculate)?;
        }
        Ok(())
    }
}
