//! Binding times: constancy propagated through a whole program, once for each pattern of call.
//!
//! The [`Evaluator`](crate::Evaluator) answers a question about one call, and forgets a closure once it knows
//! its graph. This analysis must know which code is called where, with what, so it follows closures by name.

mod body;
mod notation;
mod seeds;
mod solver;
mod time;

use std::cell::OnceCell;
use std::fmt;

use keen_ir::{Con, Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use self::solver::Solver;
use self::time::{Form, Time};

/// What is known before a program runs, or before a function's dynamic arguments are.
///
/// Binding times are written `S` for static, `D` for dynamic, `[D]` for a list with a static spine, `(S, D)`
/// for a tuple, and `{Node.2: D}` for other static constructors whose named fields are not static.
pub struct BindingTimes<'p, 'a> {
    solver: Solver<'p, 'a>,
    /// The different times of each variable.
    variables: OnceCell<FxHashMap<Var, Vec<Time>>>,
    own: OnceCell<FxHashSet<Var>>,
}

/// How much of a value is known before the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    Static,
    /// Its constructors are, but not all that they hold.
    PartlyStatic,
    Dynamic,
}

/// One way in which a global is called.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallPattern {
    pub function: Var,
    pub arguments: Vec<String>,
    pub result: String,
}

/// The kind of static structure that a loop takes apart, which tells how much specialising may gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Prospect {
    /// A list or the like, as in a matcher.
    Table,
    /// Syntax, as in an interpreter.
    Program,
}

/// What a field holds, over the whole program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing that is computed from the input, which at most picks the value, as it does a program counter.
    Control,
    /// Input, and static values only where the other fields are not dynamic either: a variable's value, say.
    Data,
    Mixed,
}

/// Why written binding times do not fit a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError(String);

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PatternError {}

impl<'p, 'a> BindingTimes<'p, 'a> {
    /// Starts from `main`, and then from each export that it does not reach, with dynamic arguments.
    pub fn analyse(program: &'p Program<'a>) -> Self {
        let mut solver = Solver::new(program);
        for root in program.roots() {
            if !solver.is_reached(root) {
                solver.solve(root, &[]);
            }
        }
        BindingTimes { solver, variables: OnceCell::new(), own: OnceCell::new() }
    }

    /// Starts from one call of the global `function`, and also gives the time of its result. Among the
    /// `arguments`, `{D}` is any static constructors around dynamic fields.
    pub fn of_call(
        program: &'p Program<'a>,
        function: Var,
        arguments: &[&str],
    ) -> Result<(Self, String), PatternError> {
        let mut solver = Solver::new(program);
        let (written, types) = (arguments.to_vec(), program.types.uncurried(program.type_of(function)).0);
        if written.len() > types.len() {
            return Err(PatternError(format!(
                "there are {} binding times for {} parameters",
                written.len(),
                types.len()
            )));
        }
        let read = |(text, ty): (&str, _)| {
            let wrong =
                || format!("`{text}` is not a binding time for a value of type `{}`", program.show_type(ty));
            solver.times.read(text, ty).ok_or_else(|| PatternError(wrong()))
        };
        let args: Vec<Time> = written.into_iter().zip(types).map(read).collect::<Result<_, _>>()?;
        let result = solver.solve(function, &args);
        let result = solver.times.show(result);
        Ok((BindingTimes { solver, variables: OnceCell::new(), own: OnceCell::new() }, result))
    }

    /// The binding times in a list such as `S, (S, D)`.
    pub fn split(list: &str) -> Vec<&str> {
        notation::split(list)
    }

    /// False if the budget ran out, so that nothing is claimed to be static.
    pub fn is_complete(&self) -> bool {
        self.solver.steps_left > 0
    }

    /// The patterns in which globals are called with all their parameters, in the order they were reached.
    pub fn calls(&self) -> Vec<CallPattern> {
        let Solver { codes, times, .. } = &self.solver;
        let bodies: FxHashMap<_, _> =
            self.solver.program.globals.iter().map(|global| (global.var, global.rhs)).collect();
        let mut found: Vec<CallPattern> = Vec::new();
        let mut places = FxHashMap::default();
        for call in self.solver.live_calls().into_iter().filter(|_| self.is_complete()) {
            let code = &codes[call.code];
            let is_whole = |global: &Var| {
                bodies[global].as_lambda().is_some_and(|(_, body)| std::ptr::eq(body, code.body))
            };
            let Some(function) = code.global.filter(is_whole) else { continue };
            let arguments: Vec<String> = call.inputs.iter().map(|&input| times.show(input)).collect();
            let pattern =
                CallPattern { function, arguments: arguments.clone(), result: times.show(call.result) };
            // Patterns that differ only in their closures read alike.
            let at = *places.entry((function, arguments)).or_insert(found.len());
            match found.get_mut(at) {
                None => found.push(pattern),
                Some(earlier) if earlier.result == "S" => *earlier = pattern,
                Some(earlier) if pattern.result != "S" && *earlier != pattern => earlier.result = "D".into(),
                Some(_) => {}
            }
        }
        found
    }

    /// How much of a parameter or local binding is static in every call. Code that never runs is dynamic.
    pub fn of_variable(&self, var: Var) -> Extent {
        let variables = self.variables.get_or_init(|| {
            let mut variables: FxHashMap<Var, Vec<Time>> = FxHashMap::default();
            for (&var, &time) in self.solver.live_calls().into_iter().flat_map(|call| &call.variables) {
                let known = variables.entry(var).or_default();
                known.extend((time != Time::NEVER && !known.contains(&time)).then_some(time));
            }
            variables
        });
        let times = &self.solver.times;
        let extent = |&time: &Time| match times.form(time) {
            _ if times.is_static(time) => Extent::Static,
            Form::Data(..) => Extent::PartlyStatic,
            _ => Extent::Dynamic,
        };
        let found = variables.get(&var).filter(|_| self.is_complete());
        found.into_iter().flatten().map(extent).max().unwrap_or(Extent::Dynamic)
    }

    /// The global functions that are worth specialising, callers first.
    pub fn seeds(&self) -> Vec<(Var, Prospect)> {
        let (program, seeds) = (self.solver.program, self.solver.seeds(|global| self.is_own(global)));
        if seeds.is_empty() {
            return Vec::new();
        }
        let globals = program.groups(&program.globals).into_iter().rev().flat_map(|group| group.members);
        // Any other global is computed only once, however it is written.
        let functions =
            globals.filter(|global| global.rhs.as_lambda().is_some() || program.main == Some(global.var));
        functions.filter_map(|global| Some((global.var, *seeds.get(&global.var)?))).collect()
    }

    /// Whether a global holds code from the user's modules, or uses one that does.
    #[doc(hidden)]
    pub fn is_own(&self, global: Var) -> bool {
        self.own.get_or_init(|| seeds::own_globals(self.solver.program)).contains(&global)
    }

    /// What the program keeps in one field of a constructor.
    pub fn role(&self, con: Con, field: usize) -> Role {
        match [&self.solver.dynamic_fields, &self.solver.key_fields]
            .map(|fields| fields.contains(&(con, field)))
        {
            [false, _] => Role::Control,
            [true, true] => Role::Mixed,
            [true, false] => Role::Data,
        }
    }
}
