//! Gives each class of lists that may be unboxed a left-strict type, copying a function once for each
//! mixture of layouts that it is called with.

use keen_ir::{
    Alt, Atom, Binding, Con, ExprKind, ExprRef, Field, JoinPoint, Pattern, Program, Type, TypeKind, Var,
    VarInfo,
};
use rustc_hash::FxHashMap;

use super::classes::{Classes, Node, Solved, address, is_head};
use crate::demand::fields::{LEFT_STRICT_CONS, construct, relaid, take_apart};
use crate::inspect::drop_unreachable;
use crate::rewrites::Rewrite;

/// A group of globals, and which of its interface classes are boxed.
type Instance = (usize, Vec<bool>);

pub(crate) fn lay_out(program: &mut Program) {
    let solved = Solved::new(program);
    let (left_strict_types, copies, pending) = Default::default();
    let mut layout = Layout { program, solved: &solved, left_strict_types, copies, pending };
    // With every interface class boxed a function keeps its type and variable, for unknown callers.
    layout.pending = solved
        .groups
        .iter()
        .enumerate()
        .map(|(group, (_, classes))| (group, vec![true; classes.interface.len()]))
        .collect();
    let mut globals = Vec::new();
    while let Some(instance) = layout.pending.pop() {
        let (members, classes) = &solved.groups[instance.0];
        let is_original = instance.1.iter().all(|&boxed| boxed);
        if is_original && !classes.any_unboxed() {
            globals.extend(members);
            continue;
        }
        for member in members.iter().filter(|member| is_original || member.rhs.as_lambda().is_some()) {
            let var = layout.copy_of(member.var, &instance);
            let (vars, labels) = Default::default();
            let mut copier = Copier { layout: &mut layout, classes, instance: &instance, vars, labels };
            globals.push(Binding { var, rhs: copier.global(*member) });
        }
    }
    program.globals = globals;
    drop_unreachable(program);
}

struct Layout<'s, 'a> {
    program: &'s Program<'a>,
    solved: &'s Solved<'a>,
    left_strict_types: FxHashMap<Type, Type>,
    copies: FxHashMap<(Var, Vec<bool>), Var>,
    pending: Vec<Instance>,
}

fn is_boxed(classes: &Classes, instance: &Instance, class: usize) -> bool {
    classes.is_boxed(class)
        || classes.interface.iter().zip(&instance.1).any(|(&other, &boxed)| boxed && other == class)
}

impl Layout<'_, '_> {
    fn left_strict(&mut self, ty: Type) -> Type {
        let (program, types) = (self.program, &self.program.types);
        *self.left_strict_types.entry(ty).or_insert_with(|| {
            let TypeKind::Data(data) = types.kind(ty) else { unreachable!("a list is a data type") };
            Rewrite::LayOutList.fired();
            let new = types.declare(&format!("LeftStrict {}", types.data(data).name));
            program.note_origin(new, keen_ir::DataOrigin::LeftStrict(data));
            let relay = |con: Con, at: usize, field: Field| match field.ty == ty {
                true => Field { ty: types.data(new).ty, ..field },
                false => relaid(program, field, is_head(program, con, at)),
            };
            let names: Vec<String> = (types.constructors(ty).iter().map(|&con| types.con(con)))
                .map(|con| if con.name == ":" { LEFT_STRICT_CONS.to_owned() } else { con.name.to_owned() })
                .collect();
            let constructors: Vec<(&str, Vec<Field>)> = (types.constructors(ty).iter().zip(&names))
                .map(|(&con, name)| {
                    let fields = types.con(con).fields.iter().enumerate();
                    (name.as_str(), fields.map(|(at, &field)| relay(con, at, field)).collect())
                })
                .collect();
            types.define(new, &constructors);
            types.data(new).ty
        })
    }

    fn type_of(&mut self, node: Node, ty: Type, instance: &Instance) -> Type {
        let classes = &self.solved.groups[instance.0].1;
        match classes.class(node) {
            Some(class) if !is_boxed(classes, instance, class) => self.left_strict(ty),
            _ => ty,
        }
    }

    /// The variable for `function` in an instance of its group, which is queued if it is new.
    fn copy_of(&mut self, function: Var, instance: &Instance) -> Var {
        if instance.1.iter().all(|&boxed| boxed) {
            return function;
        }
        if !self.copies.contains_key(&(function, instance.1.clone())) {
            let program = self.program;
            for member in &self.solved.groups[instance.0].0 {
                let Some((params, body)) = member.rhs.as_lambda() else { continue };
                let params: Vec<Type> = params
                    .iter()
                    .map(|&p| self.type_of(Node::Var(p), program.type_of(p), instance))
                    .collect();
                let ty = program
                    .types
                    .function(&params, self.type_of(Node::Result(member.var), body.ty, instance));
                self.copies.insert(
                    (member.var, instance.1.clone()),
                    program.add_var(VarInfo { ty, ..program.var(member.var) }),
                );
            }
            self.pending.push(instance.clone());
        }
        self.copies[&(function, instance.1.clone())]
    }
}

struct Copier<'c, 's, 'a> {
    layout: &'c mut Layout<'s, 'a>,
    classes: &'s Classes,
    instance: &'c Instance,
    vars: FxHashMap<Var, Var>,
    /// The copied parameters of each label.
    labels: FxHashMap<Var, &'a [Var]>,
}

impl<'a> Copier<'_, '_, 'a> {
    fn global(&mut self, global: Binding<'a>) -> ExprRef<'a> {
        let Some((params, body)) = global.rhs.as_lambda() else {
            return self.expr(global.rhs, global.rhs.ty);
        };
        let params = self.bind_all(params);
        let ty = self.layout.type_of(Node::Result(global.var), body.ty, self.instance);
        self.layout.program.lam(&params, self.expr(body, ty), global.rhs.span)
    }

    fn bind(&mut self, var: Var) -> Var {
        let info = self.layout.program.var(var);
        let ty = self.layout.type_of(Node::Var(var), info.ty, self.instance);
        let copy = self.layout.program.add_var(VarInfo { ty, ..info });
        self.vars.insert(var, copy);
        copy
    }

    fn bind_all(&mut self, vars: &[Var]) -> Vec<Var> {
        vars.iter().map(|&var| self.bind(var)).collect()
    }

    fn var(&self, var: Var) -> Var {
        self.vars.get(&var).copied().unwrap_or(var)
    }

    /// The constructor of `ty` that stands where `con` does in its own type.
    fn con_at(&self, con: Con, ty: Type) -> Con {
        let types = &self.layout.program.types;
        types.constructors(ty)[types.con(con).index as usize]
    }

    /// Builds a node from the copied `args`, making a left-strict empty list where `wanted` asks for one.
    fn with_args(
        &self,
        args: &[Atom],
        wanted: &[Type],
        build: impl FnOnce(&[Atom]) -> ExprRef<'a>,
    ) -> ExprRef<'a> {
        let program = self.layout.program;
        let mut empties = Vec::new();
        let mut copy = |at: usize| {
            let Atom::Var(var) = args[at] else { return args[at] };
            match (self.layout.solved.empty_list(var), wanted.get(at)) {
                (Some(con), Some(&ty)) if ty != program.type_of(var) && program.types.is_lifted(ty) => {
                    let empty = program.new_var("", ty, program.var(var).span);
                    empties.push((empty, program.con(self.con_at(con, ty), &[], program.var(var).span)));
                    empty.into()
                }
                _ => self.var(var).into(),
            }
        };
        let args: Vec<Atom> = (0..args.len()).map(&mut copy).collect();
        empties.into_iter().fold(build(&args), |body, (var, rhs)| program.let_(var, rhs, body))
    }

    fn callee(&mut self, call: ExprRef<'a>, function: Var, args: &[Atom]) -> Var {
        match self.layout.solved.callee(function, args) {
            Some((group, _)) if group == self.instance.0 => self.layout.copy_of(function, self.instance),
            Some((group, _)) => {
                let boxed = self.classes.calls[&address(call)]
                    .iter()
                    .map(|&class| is_boxed(self.classes, self.instance, class));
                self.layout.copy_of(function, &(group, boxed.collect()))
            }
            None => self.var(function),
        }
    }

    fn expr(&mut self, expr: ExprRef<'a>, ty: Type) -> ExprRef<'a> {
        let (program, span) = (self.layout.program, expr.span);
        match expr.kind {
            ExprKind::Atom(atom) => self.with_args(&[atom], &[ty], |atom| program.atom(atom[0], span)),
            ExprKind::App(function, args) => {
                let callee = self.callee(expr, function, args);
                let (wanted, _) = program.types.uncurried(program.type_of(callee));
                self.with_args(args, &wanted, |args| program.app(callee, args, span))
            }
            ExprKind::Con(con, args) => {
                let con = self.con_at(con, ty);
                let wanted: Vec<Type> = program.types.con(con).fields.iter().map(|field| field.ty).collect();
                self.with_args(args, &wanted, |args| construct(program, con, args, expr))
            }
            ExprKind::Prim(prim, args) => {
                self.with_args(args, &[], |args| program.prim(prim, args, ty, span))
            }
            ExprKind::Tuple(parts) => self.with_args(parts, &[], |parts| program.tuple(parts, span)),
            ExprKind::Jump(label, args) => {
                let wanted: Vec<Type> =
                    self.labels[&label].iter().map(|&param| program.type_of(param)).collect();
                self.with_args(args, &wanted, |args| program.jump(self.var(label), args, ty, span))
            }
            ExprKind::Cast(inner) => program.cast(self.expr(inner, inner.ty), ty),
            ExprKind::Lam(params, body) => {
                program.lam(&self.bind_all(params), self.expr(body, body.ty), span)
            }
            ExprKind::Let(binding, body) => {
                let var = self.bind(binding.var);
                program.let_(var, self.expr(binding.rhs, program.type_of(var)), self.expr(body, ty))
            }
            ExprKind::LetRec(bindings, body) => {
                let vars: Vec<Var> = bindings.iter().map(|binding| self.bind(binding.var)).collect();
                let copy = |(binding, var): (&Binding<'a>, Var)| Binding {
                    var,
                    rhs: self.expr(binding.rhs, program.type_of(var)),
                };
                let bindings: Vec<_> = bindings.iter().zip(vars).map(copy).collect();
                program.let_rec(&bindings, self.expr(body, ty))
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                let binder = self.bind(binder);
                let scrutinee = self.expr(scrutinee, program.type_of(binder));
                let alts: Vec<Alt> = alts.iter().map(|alt| self.alt(alt, scrutinee.ty, ty)).collect();
                program.case(scrutinee, binder, &alts, ty, span)
            }
            ExprKind::Join(_, scope) | ExprKind::JoinRec(_, scope) => {
                let declare = |point: &JoinPoint<'a>| {
                    let params = program.slice(&self.bind_all(point.params));
                    self.labels.insert(point.label, params);
                    JoinPoint { label: self.bind(point.label), params, body: point.body }
                };
                let mut points: Vec<JoinPoint> = expr.join_points().iter().map(declare).collect();
                points.iter_mut().for_each(|point| point.body = self.expr(point.body, ty));
                match (expr.kind, self.expr(scope, ty)) {
                    (ExprKind::Join(..), scope) => program.join(points[0], scope),
                    (_, scope) => program.join_rec(&points, scope),
                }
            }
        }
    }

    fn alt(&mut self, alt: &Alt<'a>, scrutinee: Type, ty: Type) -> Alt<'a> {
        let vars = self.bind_all(alt.vars);
        let body = self.expr(alt.body, ty);
        match alt.pattern {
            Pattern::Con(con) => take_apart(self.layout.program, self.con_at(con, scrutinee), &vars, body),
            pattern => self.layout.program.alt(pattern, &vars, body),
        }
    }
}
