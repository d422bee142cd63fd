//! Lambda lifting: `let g y = x + y in g 1` becomes `g' x 1`, with a global `g' x y = x + y`.
//!
//! In the middle of the pipeline every function is a global and every closure a partial application,
//! so that the passes there need handle only globals. `close` makes closures of them again.

use keen_ir::{Atom, Binding, Expr, ExprKind, ExprRef, Program, Renamer, Var, VarInfo};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::{definitions, is_function, map_globals, partial_as_lambda, with_strictness};
use crate::rewrites::Rewrite;

/// A function that captures more than this stays a closure: passing them all would cost more.
const MOST_CAPTURED: usize = 16;

/// Makes a global of each local function, with its free variables as first parameters.
pub(crate) fn lift(program: &mut Program) {
    let (mut lifted, definitions) = (Vec::new(), definitions(program));
    map_globals(program, |program, mut global| {
        global.rhs = with_recursive_lambdas(program, &definitions, global.rhs);
        let body = global.rhs.as_lambda().map_or(global.rhs, |(_, body)| body);
        let mut free = FreeVars::default();
        free.visit(global.rhs);
        if free.of_lambda.len() == usize::from(!std::ptr::eq(body, global.rhs)) {
            return global.rhs;
        }
        let functions = FxHashMap::default();
        let mut lifter = Lifter { program, free: free.of_lambda, functions, globals: &mut lifted };
        let body = lifter.rewrite(body);
        program.lam(global.rhs.as_lambda().map_or(&[], |(params, _)| params), body, global.rhs.span)
    });
    program.globals.extend(lifted);
}

/// Whether some `letrec` still binds a function, which a further round may lift.
pub(crate) fn has_local_recursion(program: &Program) -> bool {
    let mut found = false;
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            let is_value = |rhs: ExprRef| matches!(rhs.kind, ExprKind::Lam(..) | ExprKind::App(..));
            found |= matches!(expr.kind, ExprKind::LetRec(bindings, _)
                if bindings.iter().any(|it| is_function(program, it.rhs.ty) && is_value(it.rhs)));
        });
    }
    found
}

/// Makes a lambda of each recursive partial application, such as the action `loop = step >> loop`.
fn with_recursive_lambdas<'a>(
    program: &Program<'a>,
    definitions: &FxHashMap<Var, ExprRef<'a>>,
    expr: ExprRef<'a>,
) -> ExprRef<'a> {
    let expr = program.map_children(expr, |child| with_recursive_lambdas(program, definitions, child));
    let ExprKind::LetRec(bindings, body) = expr.kind else { return expr };
    let expand = |&Binding { var, rhs }: &Binding<'a>| match partial_as_lambda(program, definitions, rhs) {
        Some(rhs) => {
            Rewrite::ExpandRecursiveAction.fired();
            Binding { var, rhs }
        }
        None => Binding { var, rhs },
    };
    program.let_rec(&bindings.iter().map(expand).collect::<Vec<_>>(), body)
}

/// The local variables that each lambda captures.
#[derive(Default)]
struct FreeVars<'a> {
    depths: FxHashMap<Var, usize>,
    open: Vec<(Vec<Var>, FxHashSet<Var>)>,
    of_lambda: FxHashMap<*const Expr<'a>, Vec<Var>>,
}

impl<'a> FreeVars<'a> {
    fn mention(&mut self, var: Var) {
        if self.depths.get(&var).is_some_and(|&depth| depth < self.open.len())
            && let Some((free, seen)) = self.open.last_mut()
            && seen.insert(var)
        {
            free.push(var);
        }
    }

    fn visit(&mut self, expr: ExprRef<'a>) {
        let is_lambda = expr.as_lambda().is_some();
        if is_lambda {
            self.open.push(Default::default());
        }
        expr.for_each_binder(|var| _ = self.depths.insert(var, self.open.len()));
        expr.for_each_use(|var| self.mention(var));
        expr.for_each_child(|child| self.visit(child));
        if let Some((free, _)) = self.open.pop_if(|_| is_lambda) {
            free.iter().for_each(|&var| self.mention(var));
            self.of_lambda.insert(expr, free);
        }
    }
}

struct Lifter<'p, 'a> {
    program: &'p Program<'a>,
    free: FxHashMap<*const Expr<'a>, Vec<Var>>,
    /// For each lifted function, its global and what it captured.
    functions: FxHashMap<Var, (Var, &'a [Var])>,
    globals: &'p mut Vec<Binding<'a>>,
}

impl<'a> Lifter<'_, 'a> {
    /// Lifts functions that may call each other; false if they capture too much.
    fn lift_group(&mut self, group: &[Binding<'a>]) -> bool {
        let program = self.program;
        let mut seen: FxHashSet<Var> = group.iter().map(|member| member.var).collect();
        let mut captured = Vec::new();
        for var in group.iter().flat_map(|member| &self.free[&std::ptr::from_ref(member.rhs)]) {
            let needs = self.functions.get(var).map_or(std::slice::from_ref(var), |&(_, captured)| captured);
            captured.extend(needs.iter().filter(|&&need| seen.insert(need)));
        }
        if captured.len() > MOST_CAPTURED {
            return false;
        }
        Rewrite::LiftLambda.fired();
        let types: Vec<_> = captured.iter().map(|&var| program.type_of(var)).collect();
        for member in group {
            let ty = program.types.function(&types, member.rhs.ty);
            let global = program.add_var(VarInfo { ty, ..program.var(member.var) });
            self.functions.insert(member.var, (global, program.slice(&captured)));
        }
        for member in group {
            let (params, body) = member.rhs.as_lambda().expect("only lambdas are lifted");
            let body = self.rewrite(body);
            let mut renamer = Renamer::new(program);
            let mut all: Vec<Var> =
                captured.iter().map(|&var| with_strictness(program, var, false)).collect();
            captured.iter().zip(&all).for_each(|(&outer, &param)| renamer.replace(outer, param));
            all.extend(params);
            let body = if captured.is_empty() { body } else { renamer.copy(body) };
            let rhs = program.lam(&all, body, member.rhs.span);
            self.globals.push(Binding { var: self.functions[&member.var].0, rhs });
        }
        true
    }

    /// A call of `function`, lifted or not.
    fn call(&self, function: Var, args: &[Atom], expr: ExprRef<'a>) -> ExprRef<'a> {
        let (global, captured) = self.functions.get(&function).copied().unwrap_or((function, &[]));
        self.program.app(global, &[self.program.atoms(captured), args].concat(), expr.span)
    }

    fn rewrite(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        let program = self.program;
        match expr.kind {
            ExprKind::Let(binding, body)
                if binding.rhs.as_lambda().is_some() && self.lift_group(&[binding]) =>
            {
                self.rewrite(body)
            }
            ExprKind::LetRec(bindings, body) => {
                let (functions, values): (Vec<_>, Vec<_>) =
                    bindings.iter().partition(|b| b.rhs.as_lambda().is_some());
                let kept = if self.lift_group(&functions) { &values } else { bindings };
                let kept: Vec<_> =
                    kept.iter().map(|b| Binding { rhs: self.rewrite_in_place(b.rhs), ..*b }).collect();
                program.let_rec(&kept, self.rewrite(body))
            }
            ExprKind::Lam(..) => {
                let var = program.new_var("", expr.ty, expr.span);
                match self.lift_group(&[Binding { var, rhs: expr }]) {
                    true => self.call(var, &[], expr),
                    false => self.rewrite_in_place(expr),
                }
            }
            ExprKind::Atom(Atom::Var(var)) => self.call(var, &[], expr),
            ExprKind::App(function, args) => {
                self.with_args(args, |this, args| this.call(function, args, expr))
            }
            ExprKind::Con(con, args) => self.with_args(args, |_, args| program.con(con, args, expr.span)),
            ExprKind::Tuple(args) => self.with_args(args, |_, args| program.tuple(args, expr.span)),
            ExprKind::Prim(prim, args) => {
                self.with_args(args, |_, args| program.prim(prim, args, expr.ty, expr.span))
            }
            ExprKind::Jump(label, args) => {
                self.with_args(args, |_, args| program.jump(label, args, expr.ty, expr.span))
            }
            _ => program.map_children(expr, |child| self.rewrite(child)),
        }
    }

    fn rewrite_in_place(&mut self, expr: ExprRef<'a>) -> ExprRef<'a> {
        match expr.kind {
            ExprKind::Lam(..) => self.program.map_children(expr, |body| self.rewrite(body)),
            _ => self.rewrite(expr),
        }
    }

    /// Builds a node whose arguments may be lifted functions, binding a partial application for each.
    fn with_args(&self, args: &[Atom], build: impl FnOnce(&Self, &[Atom]) -> ExprRef<'a>) -> ExprRef<'a> {
        let mut closures = Vec::new();
        let mut replace = |arg: Atom| match arg.var().and_then(|var| Some((var, *self.functions.get(&var)?)))
        {
            None => arg,
            Some((_, (global, []))) => global.into(),
            Some((var, (global, captured))) => {
                let closure = self.program.copy_var(var);
                closures.push((
                    closure,
                    self.program.app(global, self.program.atoms(captured), self.program.var(var).span),
                ));
                closure.into()
            }
        };
        let args: Vec<Atom> = args.iter().map(|&arg| replace(arg)).collect();
        closures.into_iter().fold(build(self, &args), |body, (var, rhs)| self.program.let_(var, rhs, body))
    }
}
