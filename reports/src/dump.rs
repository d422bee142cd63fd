//! The program, or one function of it, at a stage of compilation.

use anyhow::Result;
use keen_ir::{Binding, Export, Program, Span, Var};
use rustc_hash::FxHashSet;

use crate::explain::Study;
use crate::listing::{self, Form, Marks};
use crate::optimised::Optimised;
use crate::{Lowered, Optimiser, select};

pub struct Dump<'l, 'a> {
    lowered: &'l Lowered<'a>,
    /// The globals of the lowered program that were asked for.
    chosen: Vec<Binding<'a>>,
    is_one_function: bool,
    colour: bool,
}

impl<'l, 'a> Dump<'l, 'a> {
    /// A dump of `function`, or else of what the user wrote. With `all`, the library's code counts too.
    pub fn new(lowered: &'l Lowered<'a>, function: Option<&str>, all: bool, colour: bool) -> Result<Self> {
        let Lowered { program, title, .. } = lowered;
        let mut chosen = match all {
            true => select::in_order(program, program.globals.clone()),
            false if function.is_some() => select::instances(program),
            false => select::written(program),
        };
        if let Some(wanted) = function {
            let vars: Vec<Var> = chosen.iter().map(|global| global.var).collect();
            let named = select::named(program, &vars, wanted, title)?;
            chosen.retain(|global| named.contains(&global.var));
        }
        Ok(Dump { lowered, chosen, is_one_function: function.is_some(), colour })
    }

    pub fn lowered(&self) -> String {
        self.readable(&self.lowered.program, &self.chosen, Form::Source(&Marks::default()))
    }

    pub fn annotated(&self, optimise: &Optimiser) -> Result<String> {
        let marks = Study::new(self.lowered, optimise)?.marks(&self.chosen);
        Ok(self.readable(&self.lowered.program, &self.chosen, Form::Source(&marks)))
    }

    /// What the chosen globals have become in `program`, which is optimised.
    pub fn optimised(&self, program: Program<'a>) -> String {
        let Optimised { program, speculated } = Optimised::of(program);
        self.readable(&program, &self.remains(&program), Form::Machine(&speculated))
    }

    /// A program with only the chosen function for its root, if nothing is left of that in `optimised`.
    pub fn if_lost_from(&self, optimised: &Program) -> Option<Program<'a>> {
        let places = self.places();
        let is_kept = optimised.globals.iter().any(|global| places.contains(&optimised.var(global.var).span));
        (self.is_one_function && !is_kept).then(|| {
            let mut program = self.lowered.program.clone();
            program.main = None;
            program.exports =
                self.chosen.iter().map(|global| Export { var: global.var, signature: "" }).collect();
            program
        })
    }

    /// The globals of the optimised `program` that the chosen ones have become.
    pub fn remains(&self, program: &Program<'a>) -> Vec<Binding<'a>> {
        if !self.is_one_function {
            return select::compiled(program);
        }
        // Its local functions, and the library's loops that were specialised to it, have become globals.
        let places = self.places();
        let mut within = places.clone();
        for global in &self.chosen {
            global.rhs.walk(&mut |expr| {
                within.insert(expr.span);
                expr.for_each_binder(|var| _ = within.insert(self.lowered.program.var(var).span));
            });
        }
        let mut shown = select::in_order(program, program.globals.clone());
        shown.retain(|global| {
            let is_part = select::place(program, global).is_some_and(|span| within.contains(&span));
            places.contains(&program.var(global.var).span)
                || is_part && !listing::is_small_constant(program, *global)
        });
        shown
    }

    fn places(&self) -> FxHashSet<Span> {
        self.chosen.iter().map(|global| self.lowered.program.var(global.var).span).collect()
    }

    fn readable(&self, program: &Program<'a>, shown: &[Binding<'a>], form: Form) -> String {
        let definitions = listing::definitions(program, shown, form);
        listing::text(&definitions, self.colour)
            + &listing::legend_text(listing::legend(&definitions), self.colour)
    }
}
