//! Makes producers evaluate their heads where every use of the list is head-strict.
//!
//! Write `H` for cutting a list at its first ⊥ head. If `f = f . H`, then in `f (g x)` the producer may
//! compute `H (g x)`: a copy of `g` evaluates each head as it builds the cell, and passes the same
//! demand on to the lists that it is made from. Other callers keep the lazy `g`.

use keen_analyses::{Facts, Param};
use keen_ir::{Alt, Atom, Binding, Con, ExprKind, ExprRef, Inlining, JoinPoint, Program, Renamer, Type, Var};
use rustc_hash::FxHashMap;

use crate::inspect::{arity, definitions, drop_unreachable, fits, for_each_tail, is_stream, scalar_box};
use crate::rewrites::Rewrite;

/// The largest inlined consumer, in nodes, that the analysis is asked about.
const LARGEST_QUESTION: usize = 300;

pub(crate) fn evaluate_heads(program: &mut Program) {
    program.globals = with_left_strict_producers(program);
    drop_unreachable(program);
}

fn with_left_strict_producers<'a>(program: &Program<'a>) -> Vec<Binding<'a>> {
    let facts = Facts::new(program);
    let (copies, pending, uses, thunks, gaining, labels) = Default::default();
    let definitions = definitions(program);
    let mut pass = Pass { program, facts, definitions, copies, pending, uses, thunks, gaining, labels };
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            if let ExprKind::Let(binding, _) = expr.kind {
                pass.thunks.insert(binding.var, binding.rhs);
            }
        });
    }
    let mut globals = Vec::new();
    for global in &program.globals {
        globals.push(Binding { rhs: pass.global(global.rhs, false), ..*global });
    }
    while let Some((original, var)) = pass.pending.pop() {
        let rhs = pass.global(pass.definitions[&original], true);
        globals.push(Binding { var, rhs: Renamer::new(program).copy(rhs) });
    }
    globals
}

/// One use of a list. The analysis is asked about it only if the list's producer could gain.
#[derive(Clone, Copy)]
enum Use<'a> {
    /// As the result, or its tail, where that is wanted only up to `H`.
    Cut,
    Argument {
        function: Var,
        param: usize,
        cut: bool,
    },
    Scrutinee {
        case: ExprRef<'a>,
        list: Var,
        cut: bool,
    },
    /// As the argument for this parameter of a join point.
    Passed(Var),
    Unknown,
}

struct Pass<'p, 'a> {
    program: &'p Program<'a>,
    facts: Facts<'p, 'a>,
    definitions: FxHashMap<Var, ExprRef<'a>>,
    /// The right-hand side of every `let`.
    thunks: FxHashMap<Var, ExprRef<'a>>,
    /// The left-strict copy of each producer that has one.
    copies: FxHashMap<Var, Var>,
    pending: Vec<(Var, Var)>,
    uses: FxHashMap<Var, Vec<Use<'a>>>,
    labels: FxHashMap<Var, &'a [Var]>,
    gaining: FxHashMap<Var, bool>,
}

impl<'a> Pass<'_, 'a> {
    fn global(&mut self, rhs: ExprRef<'a>, cut: bool) -> ExprRef<'a> {
        self.uses.clear();
        match rhs.kind {
            ExprKind::Lam(..) => self.program.map_children(rhs, |body| self.rewrite(body, cut)),
            _ => self.rewrite(rhs, false),
        }
    }

    fn is_list(&self, ty: Type) -> bool {
        is_stream(self.program, ty)
    }

    fn is_head(&self, con: Con, at: usize) -> bool {
        let types = &self.program.types;
        let field = types.con(con).fields[at];
        let is_cell = types.con(con).fields.iter().any(|field| field.ty == types.con_type(con));
        is_cell && !field.strict && field.ty != types.con_type(con) && types.is_lifted(field.ty)
    }

    /// A consumer that needs every element in the end, as `sum . reverse` does, may hold them all until then.
    /// So they are evaluated early only if they are no larger than their thunks.
    fn has_small_heads(&self, list: Type) -> bool {
        let types = &self.program.types;
        let mut fields = types.constructors(list).iter().flat_map(|&con| types.con(con).fields);
        let is_number =
            |ty| scalar_box(self.program, ty).is_some_and(|con| types.con(con).fields[0].ty != Type::INTEGER);
        fields.all(|field| field.ty == list || is_number(field.ty))
    }

    fn is_saturated(&self, function: Var, args: &[Atom]) -> bool {
        self.definitions.get(&function).is_some_and(|rhs| arity(rhs) == args.len())
    }

    fn note(&mut self, atom: Atom, found: Use<'a>) {
        if let Some(var) = atom.var().filter(|&var| self.is_list(self.program.type_of(var))) {
            self.uses.entry(var).or_default().push(found);
        }
    }

    /// Whether the list that `expr` gives has, somewhere up its pipeline, heads that start as thunks.
    fn gains(&mut self, expr: ExprRef<'a>) -> bool {
        let mut sources = Vec::new();
        let mut gains = false;
        for_each_tail(expr, &mut |tail| {
            tail.for_each_use(|var| sources.push(var));
            if let ExprKind::Con(con, args) = tail.kind {
                let is_thunk = |arg: Atom| {
                    let rhs = arg.var().and_then(|var| self.thunks.get(&var));
                    rhs.is_some_and(|rhs| !matches!(rhs.kind, ExprKind::Con(..) | ExprKind::Lam(..)))
                };
                gains |= (0..args.len()).any(|at| self.is_head(con, at) && is_thunk(args[at]));
            }
            // A thunk passed round a loop, as by `iterate`, may become a head.
            if let ExprKind::App(_, args) = tail.kind {
                let heads = self
                    .program
                    .types
                    .constructors(tail.ty)
                    .iter()
                    .flat_map(|&con| self.program.types.con(con).fields);
                let is_head_thunk = |var: Var| {
                    let ty = self.program.type_of(var);
                    ty != tail.ty
                        && heads.clone().any(|field| field.ty == ty)
                        && self.thunks.get(&var).is_some_and(|rhs| !matches!(rhs.kind, ExprKind::Con(..)))
                };
                gains |= args.iter().filter_map(|arg| arg.var()).any(is_head_thunk);
            }
        });
        gains || sources.into_iter().any(|source| self.source_gains(source))
    }

    fn source_gains(&mut self, source: Var) -> bool {
        let rhs = self.definitions.get(&source).and_then(|rhs| Some(rhs.as_lambda()?.1));
        let Some(body) = rhs.or(self.thunks.get(&source).copied()).filter(|body| self.is_list(body.ty))
        else {
            return false;
        };
        if let Some(&known) = self.gaining.get(&source) {
            return known;
        }
        self.gaining.insert(source, false);
        let gains = self.gains(body);
        self.gaining.insert(source, gains);
        gains
    }

    fn is_head_strict(&mut self, found: Use<'a>) -> bool {
        match found {
            Use::Cut => true,
            Use::Argument { function, param, cut } => {
                let lambda = self.definitions[&function];
                let ty = self.program.types.uncurried(lambda.ty).0[param];
                let param = Param { function, arity: arity(lambda), index: param };
                self.facts.head_strict(param, cut)
                    || (self.has_small_heads(ty) && self.facts.element_strict(param))
            }
            Use::Scrutinee { case, list, cut } => {
                fits(case, LARGEST_QUESTION) && self.facts.head_strict_in(case, list, cut)
            }
            Use::Passed(param) => {
                let uses = self.uses.get(&param).cloned().unwrap_or_default();
                !self.program.var(param).strict && uses.into_iter().all(|found| self.is_head_strict(found))
            }
            Use::Unknown => false,
        }
    }

    /// Whether `producer`, which has these uses, is to compute only `H` of its list.
    fn may_cut(&mut self, producer: ExprRef<'a>, uses: &[Use<'a>]) -> bool {
        let continues_copy = uses.iter().all(|found| matches!(found, Use::Cut));
        !uses.is_empty()
            && !uses.iter().any(|found| matches!(found, Use::Unknown))
            && (continues_copy || self.gains(producer))
            && uses.iter().all(|&found| self.is_head_strict(found))
    }

    /// `cut` says that `expr` is a list of which only `H` is wanted.
    fn rewrite(&mut self, expr: ExprRef<'a>, cut: bool) -> ExprRef<'a> {
        let program = self.program;
        match expr.kind {
            ExprKind::Atom(atom) if cut => self.note(atom, Use::Cut),
            ExprKind::Con(con, args) if cut => return self.left_strict_cell(con, args, expr),
            ExprKind::App(function, args) if self.is_saturated(function, args) => {
                args.iter()
                    .enumerate()
                    .for_each(|(param, &arg)| self.note(arg, Use::Argument { function, param, cut }));
                if cut && program.var(function).inlining != Inlining::Never {
                    let copy = *self.copies.entry(function).or_insert_with(|| {
                        let copy = program.copy_var(function);
                        self.pending.push((function, copy));
                        copy
                    });
                    return program.app(copy, args, expr.span);
                }
            }
            ExprKind::Jump(label, args) if self.labels.contains_key(&label) => {
                self.labels[&label]
                    .iter()
                    .zip(args)
                    .for_each(|(&param, &arg)| self.note(arg, Use::Passed(param)));
            }
            ExprKind::Let(binding, body) => {
                let body = self.rewrite(body, cut);
                let uses = self.uses.remove(&binding.var).unwrap_or_default();
                let cut = self.may_cut(binding.rhs, &uses);
                return program.let_(binding.var, self.rewrite(binding.rhs, cut), body);
            }
            ExprKind::LetRec(bindings, body) => {
                let rewrite =
                    |binding: &Binding<'a>| Binding { rhs: self.rewrite(binding.rhs, false), ..*binding };
                let bindings: Vec<_> = bindings.iter().map(rewrite).collect();
                return program.let_rec(&bindings, self.rewrite(body, cut));
            }
            ExprKind::Join(point, body) => {
                self.labels.insert(point.label, point.params);
                let point = JoinPoint { body: self.rewrite(point.body, cut), ..*point };
                return program.join(point, self.rewrite(body, cut));
            }
            ExprKind::JoinRec(..) => return program.map_children(expr, |child| self.rewrite(child, cut)),
            ExprKind::Case(scrutinee, binder, alts) => {
                let new_alts: Vec<_> =
                    alts.iter().map(|alt| Alt { body: self.rewrite(alt.body, cut), ..*alt }).collect();
                let scrutinee = match scrutinee.as_var() {
                    Some(list) => {
                        self.note(list.into(), Use::Scrutinee { case: expr, list, cut });
                        scrutinee
                    }
                    None if self.is_list(scrutinee.ty) => {
                        let list = program.copy_var(binder);
                        let case =
                            program.case(program.atom(list, expr.span), binder, alts, expr.ty, expr.span);
                        let cut = self.may_cut(scrutinee, &[Use::Scrutinee { case, list, cut }]);
                        self.rewrite(scrutinee, cut)
                    }
                    None => self.rewrite(scrutinee, false),
                };
                return program.case(scrutinee, binder, &new_alts, expr.ty, expr.span);
            }
            _ => {
                expr.for_each_use(|var| self.note(var.into(), Use::Unknown));
                return program.map_children(expr, |child| self.rewrite(child, false));
            }
        }
        expr
    }

    fn left_strict_cell(&mut self, con: Con, args: &[Atom], cell: ExprRef<'a>) -> ExprRef<'a> {
        let program = self.program;
        let mut args = args.to_vec();
        let mut heads = Vec::new();
        for (at, arg) in args.iter_mut().enumerate() {
            self.note(*arg, if program.type_of(*arg) == cell.ty { Use::Cut } else { Use::Unknown });
            if let Some(head) = arg.var().filter(|_| self.is_head(con, at)) {
                let value = program.new_var(program.var(head).name, program.type_of(head), cell.span);
                Rewrite::EvaluateHead.fired();
                heads.push((value, head));
                *arg = value.into();
            }
        }
        let evaluate = |body, (value, head)| program.eval(value, program.atom(head, cell.span), body);
        heads.into_iter().rev().fold(program.con(con, &args, cell.span), evaluate)
    }
}
