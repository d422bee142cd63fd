//! Binding times: constancy propagated through a whole program, once for each pattern of call.
//!
//! This is polyvariant binding-time analysis (Jones, Gomard and Sestoft), with partly static data. The law: two
//! runs that agree on the static inputs agree on all that is found static.
//!
//! The [`Evaluator`](crate::Evaluator) answers a question about one call, and forgets a closure once it knows
//! its graph. This analysis must know which code is called where, with what, so it follows closures by name.

mod body;
mod budget;
mod calls;
mod notation;
mod seeds;
mod time;

use std::cell::OnceCell;
use std::fmt;

use keen_ir::{Con, Program, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use self::calls::Calls;
use self::time::{Form, Time};

/// The least saving, in nodes for one call, that is worth a copy of a function; and the most that is told apart.
pub const LEAST_STAKE: usize = 5;
const HIGHEST_STAKE: usize = 60;
const NODES_PER_TEST: usize = 3;

/// What it saves to decide a case at build time: the nodes of the alternatives that go even if the `largest` stays,
/// and the search among them, which is no more than one test if there are two.
pub fn stake_of_case(alternatives: usize, nodes: usize, largest: usize) -> usize {
    nodes - largest + NODES_PER_TEST * alternatives.saturating_sub(2)
}

/// What is known before a program runs, or before a function's dynamic arguments are.
///
/// Binding times are written `S` for static, `D` for dynamic, `[D]` for a list with a static spine, `(S, D)`
/// for a tuple, and `{Node.2: D}` for other static constructors whose named fields are not static.
pub struct BindingTimes<'p, 'a> {
    calls: Calls<'p, 'a>,
    /// The different times of each variable.
    variables: OnceCell<FxHashMap<Var, Vec<Time>>>,
}

/// How much of a value is known before the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    /// All of it.
    Static,
    /// Its constructors are, but not all that they hold.
    PartlyStatic,
    /// None of it.
    Dynamic,
}

/// One way in which a global is called.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallPattern {
    /// The global.
    pub function: Var,
    /// The time of each argument, as text.
    pub arguments: Vec<String>,
    /// That of the result.
    pub result: String,
}

/// What a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing that is computed from the input, which at most picks the value, as it does a program counter.
    Control,
    /// Input, and static values only where the other fields are not dynamic either: a variable's value, say.
    Data,
    /// Both: a key in some places, and input in others.
    Mixed,
}

/// What the binding times say of one global and the code that it leads to, whatever else the program holds.
#[derive(Default)]
pub struct Survey {
    stake: usize,
    steering: FxHashSet<Type>,
    dynamic_fields: FxHashSet<(Con, usize)>,
    key_fields: FxHashSet<(Con, usize)>,
}

impl Survey {
    /// The most that specialising one of its calls would save, in nodes.
    pub fn stake(&self) -> usize {
        self.stake.min(HIGHEST_STAKE)
    }

    /// Whether static values of this type rule out much code, as the syntax in an interpreter does.
    pub fn steers(&self, ty: Type) -> bool {
        self.steering.contains(&ty)
    }

    /// What is kept in one field of a constructor.
    pub fn role(&self, con: Con, field: usize) -> Role {
        match [&self.dynamic_fields, &self.key_fields].map(|fields| fields.contains(&(con, field))) {
            [false, _] => Role::Control,
            [true, true] => Role::Mixed,
            [true, false] => Role::Data,
        }
    }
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
        let mut calls = Calls::new(program);
        for root in program.roots() {
            if !calls.within.contains_key(&root) {
                calls.start(root, &[]);
            }
        }
        BindingTimes { calls, variables: OnceCell::new() }
    }

    /// Starts from one call of the global `function`, and also gives the time of its result. Among the
    /// `arguments`, `{D}` is any static constructors around dynamic fields.
    pub fn of_call(
        program: &'p Program<'a>,
        function: Var,
        arguments: &[&str],
    ) -> Result<(Self, String), PatternError> {
        let mut calls = Calls::new(program);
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
            calls.times.read(text, ty).ok_or_else(|| PatternError(wrong()))
        };
        let args: Vec<Time> = written.into_iter().zip(types).map(read).collect::<Result<_, _>>()?;
        let result = calls.start(function, &args);
        let result = calls.times.show(result);
        Ok((BindingTimes { calls, variables: OnceCell::new() }, result))
    }

    /// The binding times in a list such as `S, (S, D)`.
    pub fn split(list: &str) -> Vec<&str> {
        notation::split(list)
    }

    /// False if some function used up its budget, so that the calls which it went on to make are wholly dynamic.
    pub fn is_complete(&self) -> bool {
        !self.calls.budgets.is_any_spent()
    }

    /// The patterns in which globals are called with all their parameters, in the order they were reached.
    pub fn calls(&self) -> Vec<CallPattern> {
        let Calls { codes, times, .. } = &self.calls;
        let bodies: FxHashMap<_, _> =
            self.calls.program.globals.iter().map(|global| (global.var, global.rhs)).collect();
        let mut found: Vec<CallPattern> = Vec::new();
        let mut places = FxHashMap::default();
        for call in self.calls.live() {
            let (result, call) = (self.calls.result(call), &self.calls[call]);
            let code = &codes[call.code];
            let is_whole = |global: &Var| {
                bodies[global].as_lambda().is_some_and(|(_, body)| std::ptr::eq(body, code.body))
            };
            let Some(function) = code.global.filter(is_whole) else { continue };
            let arguments: Vec<String> = call.inputs.iter().map(|&input| times.show(input)).collect();
            let pattern = CallPattern { function, arguments: arguments.clone(), result: times.show(result) };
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
            for (&var, &time) in
                self.calls.live().into_iter().flat_map(|call| &self.calls[call].findings.variables)
            {
                let known = variables.entry(var).or_default();
                known.extend((time != Time::NEVER && !known.contains(&time)).then_some(time));
            }
            variables
        });
        let times = &self.calls.times;
        let extent = |&time: &Time| match times.form(time) {
            _ if times.is_static(time) => Extent::Static,
            Form::Data(..) => Extent::PartlyStatic,
            _ => Extent::Dynamic,
        };
        variables.get(&var).into_iter().flatten().map(extent).max().unwrap_or(Extent::Dynamic)
    }

    /// The global functions that are worth specialising, callers first.
    pub fn seeds(&self) -> Vec<Var> {
        let (program, seeds) = (self.calls.program, self.calls.seeds());
        if seeds.is_empty() {
            return Vec::new();
        }
        let globals = program.groups(&program.globals).into_iter().rev().flat_map(|group| group.members);
        // Any other global is computed only once, however it is written.
        let functions =
            globals.filter(|global| global.rhs.as_lambda().is_some() || program.main == Some(global.var));
        functions.map(|global| global.var).filter(|var| seeds.contains(var)).collect()
    }

    /// What is found in `global` and the code that it leads to.
    pub fn survey(&self, global: Var) -> Survey {
        let mut survey = Survey::default();
        for call in self.calls.reached_from(self.calls.within.get(&global).into_iter().flatten().copied()) {
            let findings = &self.calls[call].findings;
            survey.stake = survey.stake.max(findings.stake);
            survey.steering.extend(&findings.steering);
            survey.dynamic_fields.extend(&findings.dynamic_fields);
            survey.key_fields.extend(&findings.key_fields);
        }
        survey
    }
}
