//! Finds a path through the code on which a variable is not needed.
//!
//! The analyses say only that they could not prove a variable strict. This search follows the variable, and
//! the thunks that need it, down each branch in turn, and keeps the plainest branch that gets by without it.

use std::rc::Rc;

use keen_ir::{Alt, Atom, Con, Effect, ExprKind, ExprRef, Pattern, Program, Type, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// The nodes that one question may visit.
const STEPS: usize = 50_000;

#[derive(Clone)]
pub struct Path<'a> {
    /// The branches taken, innermost first.
    pub branches: Vec<(ExprRef<'a>, Pattern)>,
    pub last: ExprRef<'a>,
    pub ending: Ending<'a>,
    /// The argument of the last expression that is the variable, or holds it.
    pub holder: Option<Var>,
}

/// What the last expression of a path does with the variable.
#[derive(Clone)]
pub enum Ending<'a> {
    Ignores,
    Stores(Con),
    /// With the function's own path, if it was looked into.
    Passes(Var, Option<Rc<(Var, Path<'a>)>>),
    /// It is a function or an action that has yet to be applied or run.
    Captures,
    /// It may print or throw, and the variable is needed only afterwards.
    ActsFirst,
}

pub enum Answer<'a> {
    Needed,
    Spared(Path<'a>),
    OutOfSteps,
}

/// How evaluating a variable, or calling it if it is a function or a label, bears on the one in question.
#[derive(Clone)]
enum Bearing<'a> {
    Needs,
    Spares(Path<'a>),
}

struct Question<'a> {
    subject: Var,
    bearings: FxHashMap<Var, Bearing<'a>>,
    /// How many uses of the variable, or of something that holds it, have been seen.
    mentions: usize,
}

pub struct Search<'p, 'a> {
    program: &'p Program<'a>,
    /// Whether the analyses proved a function strict in one of its parameters, given so many arguments.
    is_proved: &'p dyn Fn(Var, usize, usize) -> bool,
    functions: FxHashMap<Var, (&'a [Var], ExprRef<'a>)>,
    /// The parameters that are being asked about, which a recursive call is assumed to need.
    open: FxHashSet<Var>,
    spared: FxHashMap<Var, Rc<(Var, Path<'a>)>>,
    steps: usize,
}

impl<'p, 'a> Search<'p, 'a> {
    pub fn new(program: &'p Program<'a>, is_proved: &'p dyn Fn(Var, usize, usize) -> bool) -> Self {
        let mut functions = FxHashMap::default();
        for global in &program.globals {
            functions.extend(global.rhs.as_lambda().map(|lambda| (global.var, lambda)));
            global.rhs.walk(&mut |expr| functions.extend(local_functions(expr)));
        }
        let (open, spared) = Default::default();
        Search { program, is_proved, functions, open, spared, steps: 0 }
    }

    /// Whether evaluating `scope` needs `var`.
    pub fn ask(&mut self, var: Var, scope: ExprRef<'a>) -> Answer<'a> {
        self.steps = 0;
        match self.follow(var, scope) {
            _ if self.steps > STEPS => Answer::OutOfSteps,
            Some(path) => Answer::Spared(path),
            None => Answer::Needed,
        }
    }

    fn follow(&mut self, var: Var, scope: ExprRef<'a>) -> Option<Path<'a>> {
        let mut question =
            Question { subject: var, bearings: [(var, Bearing::Needs)].into_iter().collect(), mentions: 0 };
        self.open.insert(var);
        let path = self.visit(scope, &mut question);
        self.open.remove(&var);
        path
    }

    /// A path through `expr` that spares the variable, if there is one.
    fn visit(&mut self, expr: ExprRef<'a>, question: &mut Question<'a>) -> Option<Path<'a>> {
        self.steps += 1;
        if self.steps > STEPS {
            return None;
        }
        let before = question.mentions;
        expr.for_each_use(|var| {
            let is_related = question.bearings.contains_key(&var) && self.program.type_of(var) != Type::LABEL;
            question.mentions += usize::from(is_related);
        });
        let ending = match expr.kind {
            ExprKind::Atom(Atom::Var(var)) => return self.call(expr, var, &[], question),
            ExprKind::App(head, args) | ExprKind::Jump(head, args) => {
                return self.call(expr, head, args, question);
            }
            ExprKind::Con(con, args) => {
                let mut fields = std::iter::zip(self.program.types.con(con).fields, args);
                if fields.any(|(field, &arg)| field.strict && self.needs(arg, question)) {
                    return None;
                }
                Ending::Stores(con)
            }
            ExprKind::Prim(prim, _) if prim.effect() == Effect::Fails => return None,
            ExprKind::Atom(_) | ExprKind::Prim(..) | ExprKind::Tuple(_) => Ending::Captures,
            ExprKind::Lam(_, body) => {
                self.visit(body, question);
                Ending::Captures
            }
            ExprKind::Cast(inner) => return self.visit(inner, question),
            ExprKind::Case(scrutinee, _, alts) => return self.case(scrutinee, alts, question),
            ExprKind::Let(_, rest)
            | ExprKind::LetRec(_, rest)
            | ExprKind::Join(_, rest)
            | ExprKind::JoinRec(_, rest) => {
                self.bind(expr, question);
                return self.visit(rest, question);
            }
        };
        let ending = if question.mentions == before { Ending::Ignores } else { ending };
        Some(question.ends(expr, ending))
    }

    fn needs(&self, atom: Atom, question: &Question) -> bool {
        atom.var().is_some_and(|var| {
            matches!(question.bearings.get(&var), Some(Bearing::Needs))
                && (var == question.subject || !self.functions.contains_key(&var))
        })
    }

    /// Finds the bearing of each name that `expr` binds, starting from the guess that all need the variable.
    fn bind(&mut self, expr: ExprRef<'a>, question: &mut Question<'a>) {
        let bindings =
            expr.bindings().iter().map(|b| (b.var, b.rhs.as_lambda().map_or(b.rhs, |(_, body)| body)));
        let mut members: Vec<_> =
            bindings.chain(expr.join_points().iter().map(|point| (point.label, point.body))).collect();
        members.retain(|&(var, _)| var != question.subject);
        let is_recursive = matches!(expr.kind, ExprKind::LetRec(..) | ExprKind::JoinRec(..));
        if is_recursive {
            let mut is_related = false;
            members.iter().for_each(|(var, _)| _ = question.bearings.remove(var));
            for (_, body) in &members {
                self.steps += body.size();
                body.walk(&mut |expr| {
                    expr.for_each_use(|var| is_related |= question.bearings.contains_key(&var))
                });
            }
            if !is_related {
                return;
            }
        }
        question.bearings.extend(members.iter().map(|&(var, _)| (var, Bearing::Needs)));
        loop {
            let count = members.len();
            members.retain(|&(var, body)| {
                let before = question.mentions;
                let Some(path) = self.visit(body, question) else { return true };
                match question.mentions > before || self.program.type_of(var) == Type::LABEL {
                    true => question.bearings.insert(var, Bearing::Spares(path)),
                    false => question.bearings.remove(&var),
                };
                false
            });
            if members.len() == count || !is_recursive {
                return;
            }
        }
    }

    fn call(
        &mut self,
        expr: ExprRef<'a>,
        head: Var,
        args: &[Atom],
        question: &Question<'a>,
    ) -> Option<Path<'a>> {
        let params = self.functions.get(&head).map_or(&[][..], |(params, _)| params);
        let is_saturated = args.len() >= params.len();
        let ends = |ending| question.ends(expr, ending);
        let mut paths = Vec::new();
        match question.bearings.get(&head) {
            Some(Bearing::Needs) if !is_saturated => paths.push(ends(Ending::Captures)),
            Some(Bearing::Needs) => return None,
            Some(Bearing::Spares(path)) => paths.push(path.clone()),
            None => {}
        }
        for (at, &arg) in args.iter().enumerate() {
            let Some(bearing) = arg.var().and_then(|var| question.bearings.get(&var)) else { continue };
            let mut inside = None;
            let is_strict = (self.is_proved)(head, at, args.len())
                || is_saturated && at < params.len() && {
                    inside = self.parameter(head, params[at]);
                    inside.is_none()
                };
            paths.push(match bearing {
                _ if is_strict && self.needs(arg, question) => return None,
                Bearing::Spares(path) if is_strict && !self.functions.contains_key(&arg.var()?) => {
                    path.clone()
                }
                _ if !is_saturated => ends(Ending::Captures),
                _ => Path { holder: arg.var(), ..ends(Ending::Passes(head, inside)) },
            });
        }
        // That the callee gets by without it says little if it is an argument too.
        paths
            .into_iter()
            .rev()
            .min_by_key(|path| path.last.span != expr.span)
            .or_else(|| Some(ends(Ending::Ignores)))
    }

    /// A path on which `function` spares its parameter.
    fn parameter(&mut self, function: Var, param: Var) -> Option<Rc<(Var, Path<'a>)>> {
        if self.open.contains(&param) || self.program.var(param).strict {
            return None;
        }
        if !self.spared.contains_key(&param) {
            let path = self.follow(param, self.functions[&function].1).filter(|_| self.steps <= STEPS)?;
            self.spared.insert(param, Rc::new((param, path)));
        }
        self.spared.get(&param).cloned()
    }

    fn case(
        &mut self,
        scrutinee: ExprRef<'a>,
        alts: &[Alt<'a>],
        question: &mut Question<'a>,
    ) -> Option<Path<'a>> {
        let before = question.mentions;
        let first = self.visit(scrutinee, question)?;
        let holds = question.mentions > before;
        let through = |alt: &Alt<'a>| {
            let mut path = self.visit(alt.body, question)?;
            path.branches.extend((alts.len() > 1).then_some((scrutinee, alt.pattern)));
            Some(path)
        };
        let paths: Vec<Path> = alts.iter().filter_map(through).collect();
        let acts = match self.program.types.kind(scrutinee.ty) {
            TypeKind::Tuple(parts) => parts.contains(&Type::WORLD),
            _ => scrutinee.ty == Type::WORLD,
        };
        match paths.into_iter().min_by_key(Path::doubt) {
            None if acts => Some(question.ends(scrutinee, Ending::ActsFirst)),
            Some(Path { ending: Ending::Ignores, .. }) if holds => Some(first),
            path => path,
        }
    }
}

impl<'a> Question<'a> {
    fn ends(&self, last: ExprRef<'a>, ending: Ending<'a>) -> Path<'a> {
        let mut holder = None;
        last.for_each_use(|var| holder = holder.or(Some(var).filter(|var| self.bearings.contains_key(var))));
        Path { branches: Vec::new(), last, ending, holder }
    }
}

impl Path<'_> {
    /// How likely it is that the analyses see more than this search does, and know the path to need it.
    fn doubt(&self) -> usize {
        match &self.ending {
            Ending::Ignores => 0,
            Ending::Stores(_) | Ending::ActsFirst => 1,
            Ending::Captures => 2,
            Ending::Passes(_, Some(inside)) => 3 + inside.1.doubt(),
            Ending::Passes(_, None) => 100,
        }
    }
}

fn local_functions<'a>(expr: ExprRef<'a>) -> impl Iterator<Item = (Var, (&'a [Var], ExprRef<'a>))> {
    let lambdas = expr.bindings().iter().filter_map(|binding| Some((binding.var, binding.rhs.as_lambda()?)));
    lambdas.chain(expr.join_points().iter().map(|point| (point.label, (point.params, point.body))))
}
