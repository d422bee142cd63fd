//! The program, or one function of it, at a stage of compilation.

use anyhow::Result;
use keen_ir::{Binding, Export, Program, Span, Var};
use rustc_hash::FxHashSet;

use crate::code::Code;
use crate::explain::Study;
use crate::listing::{self, Definition, Form, Marks};
use crate::optimised::Optimised;
use crate::style::Style;
use crate::{Lowered, Optimiser, select};

pub(crate) const INLINED: &str = "Inlined into their callers; here each is optimised on its own";
pub(crate) const COMPILED: &str = "What is compiled";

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
    pub fn optimised(&self, program: Program<'a>, optimise: &Optimiser) -> Result<String> {
        let Optimised { program, speculated } = Optimised::of(program);
        let (remains, form) = (self.remains(&program), Form::Machine(&speculated));
        let chosen = if self.is_one_function { &[] } else { &self.chosen[..] };
        let Some(inlined) = Inlined::of(&self.lowered.program, chosen, &[&program], optimise)? else {
            return Ok(self.readable(&program, &remains, form));
        };
        let parts =
            [(INLINED, inlined.definitions()), (COMPILED, listing::definitions(&program, &remains, form))];
        let part = |(title, definitions): &(&str, Vec<Definition>)| {
            format!(
                "{}\n\n{}",
                Style::Strong.paint(&format!("-- {title}"), self.colour),
                listing::text(definitions, self.colour)
            )
        };
        let text: String = parts.iter().map(part).collect();
        let definitions: Vec<Definition> = parts.into_iter().flat_map(|part| part.1).collect();
        Ok(text + &listing::legend_text(listing::legend(&definitions), self.colour))
    }

    /// A program with only the chosen function for its root, if nothing is left of that in `optimised`.
    pub fn if_lost_from(&self, optimised: &Program) -> Option<Program<'a>> {
        let places = self.places();
        let is_kept = optimised.globals.iter().any(|global| places.contains(&optimised.var(global.var).span));
        (self.is_one_function && !is_kept).then(|| with_roots(&self.lowered.program, &self.chosen))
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

/// The user's functions of which a build leaves only pieces within other code.
pub(crate) struct Inlined<'a> {
    /// A program that has them for its roots.
    pub alone: Optimised<'a>,
    /// The places of the globals that the build keeps.
    kept: FxHashSet<Span>,
}

impl<'a> Inlined<'a> {
    /// Those among `chosen` that the program uses, and that none of the `compiled` programs has.
    pub fn of(
        lowered: &Program<'a>,
        chosen: &[Binding<'a>],
        compiled: &[&Program<'a>],
        optimise: &Optimiser,
    ) -> Result<Option<Self>> {
        let places = |program: &&Program| {
            Vec::from_iter(program.globals.iter().map(|global| program.var(global.var).span))
        };
        let kept: FxHashSet<Span> =
            compiled.iter().flat_map(places).filter(|&span| lowered.is_own(span)).collect();
        let reached = lowered.reached(lowered.main);
        let is_lost = |global: &Binding| {
            global.rhs.as_lambda().is_some()
                && reached.contains(&global.var)
                && lowered.is_own(lowered.var(global.var).span)
                && !kept.contains(&lowered.var(global.var).span)
        };
        let lost: Vec<Binding> = chosen.iter().copied().filter(is_lost).collect();
        if lost.is_empty() {
            return Ok(None);
        }
        let mut program = with_roots(lowered, &lost);
        optimise(&mut program)?;
        Ok(Some(Inlined { alone: Optimised::of(program), kept }))
    }

    pub fn definitions(&self) -> Vec<Definition> {
        let Optimised { program, speculated } = &self.alone;
        let mut shown = select::compiled(program);
        let is_new = |span| program.is_own(span) && !self.kept.contains(&span);
        shown.retain(|global| is_new(program.var(global.var).span));
        listing::definitions(program, &shown, Form::Machine(speculated))
    }
}

fn with_roots<'a>(lowered: &Program<'a>, roots: &[Binding<'a>]) -> Program<'a> {
    let mut program = lowered.clone();
    program.main = None;
    program.exports = roots.iter().map(|global| Export { var: global.var, signature: "" }).collect();
    program
}
