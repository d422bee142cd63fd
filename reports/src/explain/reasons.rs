//! Why a parameter is lazy, or a thunk remains, in sentences.

use keen_analyses::Param;
use keen_ir::{Binding, Con, ExprKind, ExprRef, Lit, Pattern, Span, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::paths::{Answer, Ending, Path, Search};
use super::{Remark, Study};
use crate::code::Code;
use crate::listing::Word;

/// How many calls deep an explanation goes, and how many conditions it gives for each.
const MOST_STEPS: usize = 3;
const MOST_CONDITIONS: usize = 2;

#[derive(Clone, PartialEq)]
pub struct Reason {
    pub var: Var,
    /// What is lazy, and where it is bound.
    pub claim: Remark,
    /// The path that does not need it, through the functions that it is passed to.
    pub path: Vec<Remark>,
    /// What there is to say instead of a path, or besides.
    pub note: Option<String>,
}

struct Explainer<'s, 'p, 'a> {
    study: &'s Study<'p, 'a>,
    search: Search<'s, 'a>,
    /// The position of each parameter, by which one without a name is known.
    positions: FxHashMap<Var, usize>,
    /// The variable whose box each unboxed one came out of.
    boxes: FxHashMap<Var, Var>,
    /// The loops of comprehensions.
    generators: FxHashSet<Var>,
}

impl<'a> Study<'_, 'a> {
    /// For each of `globals`, a reason for every lazy parameter and every thunk that remains in it.
    pub fn reasons(&self, globals: &[Binding<'a>]) -> Vec<Vec<Reason>> {
        let is_proved = |function, index, arity| {
            let is_call = self.program.types.applied(self.program.type_of(function), arity).is_some();
            is_call && self.facts.borrow_mut().strict(Param { function, arity, index })
        };
        let (mut positions, mut boxes) = (FxHashMap::default(), FxHashMap::default());
        let mut generators = FxHashSet::default();
        for global in &self.program.globals {
            global.rhs.walk(&mut |expr| match expr.kind {
                ExprKind::Lam(params, _) => positions.extend(params.iter().copied().zip(1..)),
                ExprKind::Case(whole, _, [only]) if self.program.is_box(whole.ty) => {
                    boxes.extend(only.vars.first().copied().zip(whole.as_var()))
                }
                _ => generators.extend(self.program.generator(expr).map(|(walk, _)| walk.var)),
            });
        }
        let mut explainer = Explainer {
            study: self,
            search: Search::new(self.program, &is_proved),
            positions,
            boxes,
            generators,
        };
        globals.iter().map(|&global| explainer.global(global)).collect()
    }
}

impl<'a> Explainer<'_, '_, 'a> {
    fn global(&mut self, global: Binding<'a>) -> Vec<Reason> {
        let program = self.study.program;
        let mut reasons = self.params(global, false);
        let mut thunks = Vec::new();
        global.rhs.walk(&mut |expr| {
            for &binding in expr.bindings() {
                if !program.var(binding.var).name.is_empty() {
                    reasons.extend(self.params(binding, true));
                }
                let fate = self.study.outcome.fate(program, binding.var);
                if self.study.suspended.contains(&binding.var) && fate.is_thunk() {
                    thunks.push(self.thunk(binding, expr, fate));
                }
            }
        });
        thunks.sort_by_key(|reason| program.location(reason.claim.span));
        thunks.dedup_by_key(|reason| reason.claim.span);
        reasons.extend(thunks);
        reasons
    }

    fn params(&mut self, binding: Binding<'a>, is_local: bool) -> Vec<Reason> {
        let (study, program) = (self.study, self.study.program);
        let owner = if is_local { format!(" of {}", study.mention(binding.var)) } else { String::new() };
        let Some(function) = study.function(binding) else { return self.handed_on(binding, 0, &owner) };
        let Some((params, body)) = binding.rhs.as_lambda() else { return Vec::new() };
        let mut reasons = Vec::new();
        for (param, _) in
            study.params(binding, &function).into_iter().filter(|(_, facts)| !facts.strict && !facts.absent)
        {
            let span = program.var(param).span;
            let claim = Remark::new(span, format!("{}{owner} is lazy", self.name(param)));
            let mut reason = self.reason(
                param,
                claim,
                body,
                "no path that spares it was found, but the analysis could not prove that there is none",
            );
            if let Some(loss) = function.losses.first() {
                reason.note = Some(format!("a budget ran out, so it may be strict after all: {loss}"));
            } else if study.outcome.is_eager(program, param) {
                reason.note =
                    Some("the optimiser passes it evaluated all the same, so it costs no thunk".to_owned());
            }
            reasons.push(reason);
        }
        reasons.extend(self.handed_on(binding, params.len(), &owner));
        reasons
    }

    /// The lazy parameters that a top-level definition does not name, after the `named` that it does.
    fn handed_on(&self, binding: Binding<'a>, named: usize, owner: &str) -> Vec<Reason> {
        let Some(function) = self.study.exported(binding).filter(|_| owner.is_empty()) else {
            return Vec::new();
        };
        let body = binding.rhs.as_lambda().map_or(binding.rhs, |(_, body)| body);
        let unnamed = function.params.iter().zip(1..).skip(named.saturating_sub(function.dictionaries));
        let reason = |(_, position)| Reason {
            var: binding.var,
            claim: Remark::new(
                self.study.program.var(binding.var).span,
                format!("argument {position} is lazy"),
            ),
            path: vec![Remark::new(body.span, "it goes to this function, which is not known to need it")],
            note: function.losses.first().map(|loss| format!("a budget ran out: {loss}")),
        };
        unnamed.filter(|(facts, _)| !facts.strict && !facts.absent).map(reason).collect()
    }

    fn thunk(&mut self, Binding { var, rhs }: Binding<'a>, scope: ExprRef<'a>, fate: Word) -> Reason {
        let program = self.study.program;
        let is_rest = matches!(rhs.kind, ExprKind::App(walk, _) if self.generators.contains(&walk));
        let subject = if is_rest { "the rest of " } else { "" }.to_owned() + &self.study.mention(var);
        let unless = if fate == Word::Speculated { ", unless its inputs are evaluated already" } else { "" };
        let claim = Remark::new(program.var(var).span, format!("{subject} is a thunk{unless}"));
        let otherwise = match scope.kind {
            ExprKind::LetRec(..) => "it is always needed, but it is defined in terms of itself",
            _ => "every path needs it or fails, but this build does not make use of that",
        };
        self.reason(var, claim, scope, otherwise)
    }

    fn reason(&mut self, var: Var, claim: Remark, scope: ExprRef<'a>, otherwise: &str) -> Reason {
        let (path, note) = match self.search.ask(var, scope) {
            Answer::Spared(path) => (self.steps(var, &path), None),
            Answer::Needed => (Vec::new(), Some(otherwise.to_owned())),
            Answer::OutOfSteps => (Vec::new(), Some("the budget for finding a path ran out".to_owned())),
        };
        Reason { var, claim, path, note }
    }

    fn steps(&self, mut var: Var, mut path: &Path<'a>) -> Vec<Remark> {
        let mut steps = Vec::new();
        loop {
            let subject = if steps.is_empty() { "it".to_owned() } else { self.name(var) };
            let mut conditions: Vec<String> = path
                .branches
                .iter()
                .filter_map(|&(scrutinee, pattern)| self.condition(scrutinee, pattern))
                .take(MOST_CONDITIONS)
                .collect();
            conditions.reverse();
            let when = if conditions.is_empty() {
                String::new()
            } else {
                format!("when {}, ", conditions.join(" and "))
            };
            steps.push(Remark::new(path.last.span, when + &self.ending(&subject, var, path)));
            match &path.ending {
                Ending::Passes(_, Some(inside))
                    if steps.len() < MOST_STEPS && self.study.program.is_own(inside.1.last.span) =>
                {
                    (var, path) = (inside.0, &inside.1);
                }
                _ => return steps,
            }
        }
    }

    fn ending(&self, subject: &str, var: Var, path: &Path<'a>) -> String {
        let program = self.study.program;
        let holder = match path.holder {
            Some(holder) if holder != var => {
                format!("{subject} goes into {}, which", self.study.mention(holder))
            }
            _ => subject.to_owned(),
        };
        let is_action = program.types.uncurried(path.last.ty).0.first().is_some_and(|ty| ty.is_token());
        match path.ending {
            Ending::Ignores => format!("the result does not need {subject}"),
            Ending::Stores(con) => format!("{holder} is stored unevaluated in {}", self.container(con)),
            Ending::Passes(..) | Ending::Captures if is_action => {
                format!("{subject} is not needed before this action runs, and that may print or throw first")
            }
            Ending::Passes(function, _) if self.positions.contains_key(&function) => {
                format!("{holder} is passed to {}, and that could be any function", self.name(function))
            }
            Ending::Passes(function, _) => {
                format!("{holder} is passed to {}, where it may go unused", self.study.mention(function))
            }
            Ending::Captures => format!("{holder} is kept unevaluated in the result, and may never be used"),
            Ending::ActsFirst => format!("this may print or throw before {subject} is needed"),
        }
    }

    fn container(&self, con: Con) -> String {
        match self.study.program.types.con(con).name {
            ":" => "a list cell".to_owned(),
            name if name.starts_with("(,") => "a tuple".to_owned(),
            name => format!("a lazy field of `{name}`"),
        }
    }

    fn condition(&self, scrutinee: ExprRef<'a>, pattern: Pattern) -> Option<String> {
        let program = self.study.program;
        let subject = match scrutinee.as_var().map(|var| *self.boxes.get(&var).unwrap_or(&var)) {
            Some(var) if program.var(var).name.is_empty() && !self.positions.contains_key(&var) => {
                return None;
            }
            Some(var) => self.name(var),
            None if scrutinee.span == Span::NONE => return None,
            None => self.study.quote(scrutinee.span),
        };
        Some(match pattern {
            Pattern::Con(con) if scrutinee.ty == Type::BOOL => {
                format!("{subject} is {}", if con == Con::TRUE { "true" } else { "false" })
            }
            Pattern::Con(con) => match program.types.con(con).name {
                "[]" => format!("{subject} is empty"),
                ":" => format!("{subject} is not empty"),
                name => format!("{subject} is `{name}`"),
            },
            Pattern::Lit(Lit::Int(value) | Lit::Integer(value)) => format!("{subject} is {value}"),
            _ => return None,
        })
    }

    fn name(&self, var: Var) -> String {
        match self.positions.get(&var) {
            Some(position) if self.study.program.var(var).name.is_empty() => format!("argument {position}"),
            _ => self.study.mention(var),
        }
    }
}
