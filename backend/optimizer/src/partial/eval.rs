//! Driving: evaluates what is static in an expression, and emits what is not.

use keen_ir::{
    Alt, Atom, Binding, Effect, ExprKind, ExprRef, Folded, Lit, Pattern, Prim, Type, Var, fold_prim,
};

use super::data::{bytes_of_item, item_from};
use super::functions::FunctionId;
use super::residual::Statement;
use super::shape::{Form, Grade, Head};
use super::value::{Env, Literal, Thunk, Value, boolean};
use super::{Flow, Specialiser, Stop};

pub(super) type Scope<'s> = Env<'s, Value<'s>>;

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    fn closure(&self, id: FunctionId, env: Scope<'s>) -> Flow<Value<'s>> {
        let function = self.functions.get(id);
        let held: Option<Vec<_>> =
            function.inputs[..function.captured].iter().map(|&var| env.get(var)).collect();
        Ok(self.node(Head::Function(id), &held.ok_or(Stop::GiveUp)?))
    }

    pub(super) fn atom(&mut self, atom: Atom, env: Scope<'s>) -> Flow<Value<'s>> {
        let var = match atom {
            Atom::Lit(lit) => return Ok(self.literal(lit, Grade::Computed, None)),
            Atom::Var(var) => var,
        };
        if let Some(value) = env.get(var) {
            return Ok(value);
        }
        match self.functions.named(self.program, var) {
            Some(id) => self.closure(id, env),
            None => {
                Ok(self.global_constant(var).map_or(Value::Dynamic(atom), |shape| self.instantiate(shape).0))
            }
        }
    }

    fn atoms(&mut self, atoms: &[Atom], env: Scope<'s>) -> Flow<Vec<Value<'s>>> {
        atoms.iter().map(|&atom| self.atom(atom, env)).collect()
    }

    /// Evaluates `value` here. A choice between several variants stays packed.
    pub(super) fn force(&mut self, value: Value<'s>) -> Flow<Value<'s>> {
        let (program, value) = (self.program, self.settle(value)?);
        match value {
            Value::Dynamic(Atom::Var(var)) if self.functions.fails(var, 0) => {
                self.emit(program.atom(var, self.span));
                Err(Stop::Never)
            }
            Value::Dynamic(Atom::Var(var))
                if program.types.is_lifted(program.type_of(var)) && !self.evaluated.contains(&var) =>
            {
                Ok(Value::Dynamic(self.emit(program.atom(var, self.span)).into()))
            }
            Value::Packed(var, shape) => {
                let (scrutinee, ty) = (program.atom(var, self.span), program.type_of(var));
                match *self.shapes.variants(shape) {
                    [] => {
                        self.emit(scrutinee);
                        Err(Stop::Never)
                    }
                    [only] => {
                        let ((opened, leaves), con) =
                            (self.instantiate(only), program.types.constructors(ty)[0]);
                        self.statements.push(Statement::Bind(
                            scrutinee,
                            self.fresh(ty),
                            Pattern::Con(con),
                            program.slice(&leaves),
                        ));
                        self.place.opened = self.place.opened.with(self.scratch, var, opened);
                        Ok(opened)
                    }
                    _ => {
                        if !self.evaluated.contains(&var) {
                            self.emit(scrutinee);
                        }
                        Ok(value)
                    }
                }
            }
            _ => Ok(value),
        }
    }

    /// The weak head normal form of `expr`.
    pub(super) fn eval(&mut self, mut expr: ExprRef<'a>, mut env: Scope<'s>) -> Flow<Value<'s>> {
        let program = self.program;
        loop {
            self.spend(1)?;
            self.span = expr.span;
            expr = match expr.kind {
                ExprKind::Atom(atom) => return self.atom(atom, env).and_then(|value| self.force(value)),
                ExprKind::Tuple(parts) => {
                    return self.atoms(parts, env).map(|parts| self.node(Head::Tuple, &parts));
                }
                ExprKind::Prim(prim, args) => {
                    return self.atoms(args, env).and_then(|args| self.primitive(prim, &args, expr.ty));
                }
                ExprKind::Cast(inner) => return self.cast(inner, env, expr.ty),
                ExprKind::Lam(params, body) => {
                    let id = self.functions.lambda(program, expr, params, body);
                    return self.closure(id, env);
                }
                ExprKind::Con(con, args) => {
                    let mut parts = self.atoms(args, env)?;
                    for (part, _) in
                        parts.iter_mut().zip(program.types.con(con).fields).filter(|(_, field)| field.strict)
                    {
                        *part = self.force(*part)?;
                    }
                    return Ok(self.node(Head::Con(con), &parts));
                }
                ExprKind::App(callee, args) | ExprKind::Jump(callee, args) => {
                    let (callee, args) = (self.atom(callee.into(), env)?, self.atoms(args, env)?);
                    return self.nested(|this| this.apply(callee, &args, expr.ty));
                }
                ExprKind::Join(_, body) | ExprKind::JoinRec(_, body) => {
                    self.functions.declare(program, expr);
                    body
                }
                ExprKind::Let(binding, body) => {
                    if binding.rhs.as_lambda().is_some() {
                        self.functions.declare(program, expr);
                    }
                    env = self.bind(binding, env)?;
                    body
                }
                ExprKind::LetRec(bindings, body) => {
                    self.functions.declare(program, expr);
                    env = self.bind_recursive(bindings, env)?;
                    body
                }
                ExprKind::Case(scrutinee, binder, alts) => {
                    let value = match self.tentatively(|this| this.eval_closed_first(scrutinee, env)) {
                        Err(Stop::Split(var, shape)) => {
                            return self.split(var, shape, expr.ty, &mut |this, _| this.eval(expr, env));
                        }
                        value => value?,
                    };
                    match self.select(value, binder, alts, env)? {
                        Some((body, inner)) => (env = inner, body).1,
                        None => return self.branch(value, binder, alts, env, expr.ty),
                    }
                }
            };
        }
    }

    #[inline(never)]
    fn cast(&mut self, inner: ExprRef<'a>, env: Scope<'s>, ty: Type) -> Flow<Value<'s>> {
        let (block, whole) =
            (self.block(self.place, |this| this.eval(inner, env))?, self.shapes.dynamic(inner.ty));
        let code = self.close(block, whole)?;
        self.receive_dynamic(self.program.cast(code, ty))
    }

    #[inline(never)]
    fn bind(&mut self, Binding { var, rhs }: Binding<'a>, env: Scope<'s>) -> Flow<Scope<'s>> {
        let value = match rhs.kind {
            ExprKind::Lam(..) => return Ok(env),
            ExprKind::Atom(atom) => self.atom(atom, env)?,
            _ => {
                self.statements.push(Statement::Thunk(self.thunks.len()));
                self.thunks.push(Thunk::Pending { name: var, expr: rhs, env, place: self.place });
                Value::Thunk(self.thunks.len() - 1)
            }
        };
        Ok(env.with(self.scratch, var, value))
    }

    /// Values that refer to each other are constants, or else wholly dynamic.
    #[inline(never)]
    fn bind_recursive(&mut self, bindings: &'a [Binding<'a>], mut env: Scope<'s>) -> Flow<Scope<'s>> {
        let values: Vec<Binding> =
            bindings.iter().copied().filter(|binding| binding.rhs.as_lambda().is_none()).collect();
        if values.is_empty() {
            return Ok(env);
        }
        if let Some(shapes) = self.recursive_constants(bindings, &values, env)? {
            let constants: Vec<Value> = shapes.into_iter().map(|shape| self.instantiate(shape).0).collect();
            return Ok(values
                .iter()
                .zip(constants)
                .fold(env, |env, (each, value)| env.with(self.scratch, each.var, value)));
        }
        let vars: Vec<Var> = values.iter().map(|binding| self.program.copy_var(binding.var)).collect();
        for (binding, &var) in values.iter().zip(&vars) {
            env = env.with(self.scratch, binding.var, Value::Dynamic(var.into()));
        }
        let mut group = Vec::new();
        for (binding, var) in values.iter().zip(vars) {
            let (block, whole) = (
                self.block(self.place, |this| this.eval(binding.rhs, env))?,
                self.shapes.dynamic(binding.rhs.ty),
            );
            group.push(Binding { var, rhs: self.close(block, whole)? });
        }
        self.statements.push(Statement::LetRec(group));
        Ok(env)
    }

    /// The alternative for `value`, unless there is a choice to make at run time.
    #[inline(never)]
    pub(super) fn select(
        &mut self,
        value: Value<'s>,
        binder: Var,
        alts: &'a [Alt<'a>],
        env: Scope<'s>,
    ) -> Flow<Option<(ExprRef<'a>, Scope<'s>)>> {
        let (program, env) = (self.program, env.with(self.scratch, binder, value));
        let (pattern, parts) = match (value, self.open(value), alts) {
            (Value::Lit(literal), ..) => (Pattern::Lit(literal.lit), &[][..]),
            (_, Some((Head::Con(con), parts)), _) => (Pattern::Con(con), parts),
            (_, Some((Head::Tuple, parts)), _) => (Pattern::Tuple, parts),
            (Value::Packed(..), ..) => return Ok(None),
            (Value::Dynamic(atom), _, [alt]) if alt.pattern != Pattern::Default => {
                let (vars, parts) = self.fields(alt);
                let (scrutinee, binder) = (program.atom(atom, self.span), self.fresh(program.type_of(atom)));
                self.statements.push(Statement::Bind(scrutinee, binder, alt.pattern, program.slice(&vars)));
                (alt.pattern, parts)
            }
            (Value::Dynamic(_), _, [_, _, ..]) => return Ok(None),
            _ => (Pattern::Default, &[][..]),
        };
        if let Value::Node(Head::Con(con), fields) = value {
            self.note_fields(con, fields);
        }
        let constant = match value {
            Value::Lit(literal)
                if literal.grade.get() == Grade::Quoted || matches!(literal.lit, Lit::Char(_)) =>
            {
                Some(self.shapes.lit(literal.lit, Grade::Quoted))
            }
            Value::Quoted(shape) => Some(shape),
            _ => None,
        };
        if let Some(constant) = constant.filter(|_| alts.len() > 1) {
            self.decide(binder, constant);
        }
        match alts.iter().find(|alt| alt.pattern == pattern || alt.pattern == Pattern::Default) {
            Some(alt) => Ok(Some((alt.body, env.with_all(self.scratch, alt.vars, parts)))),
            None => {
                self.emit(program.prim(Prim::Unreachable, &[], Type::OPAQUE, self.span));
                Err(Stop::Never)
            }
        }
    }

    #[inline(never)]
    fn primitive(&mut self, prim: Prim, args: &[Value<'s>], ty: Type) -> Flow<Value<'s>> {
        if let Some(value) = self.fold(prim, args) {
            return Ok(value);
        }
        if let (Prim::Evaluate, &[value, world]) = (prim, args)
            && matches!(self.settle(value)?, Value::Node(..) | Value::Quoted(_))
        {
            return Ok(self.node(Head::Tuple, &[world, value]));
        }
        let fails = prim.effect() == Effect::Fails || prim == Prim::Throw;
        self.residual(args, fails, |this, args| this.program.prim(prim, args, ty, this.span))
    }

    /// Emits an operation on whole values.
    pub(super) fn residual(
        &mut self,
        args: &[Value<'s>],
        fails: bool,
        build: impl FnOnce(&Self, &[Atom]) -> ExprRef<'a>,
    ) -> Flow<Value<'s>> {
        let outer = std::mem::replace(&mut self.failing, fails);
        let args = self.reify_all(args);
        self.failing = outer;
        let expr = build(self, &args?);
        let shape = if fails { self.shapes.never(expr.ty) } else { self.shapes.dynamic(expr.ty) };
        self.receive(expr, shape)
    }

    fn fold(&mut self, prim: Prim, args: &[Value<'s>]) -> Option<Value<'s>> {
        if let (&Value::Quoted(array), rest) = args.split_first()?
            && let Form::Node(Head::Array, elements) = self.shapes.form(array)
        {
            return match (prim, rest) {
                (Prim::ArrayLength | Prim::BytesLength, _) => {
                    Some(self.literal(Lit::Int(elements.len() as i64), Grade::Quoted, None))
                }
                (Prim::IndexArray, &[Value::Lit(index @ &Literal { lit: Lit::Int(at), .. })]) => {
                    let element = self.instantiate(*elements.get(usize::try_from(at).ok()?)?).0;
                    self.mark_selector(index);
                    Some(self.node(Head::Tuple, &[element]))
                }
                (_, &[Value::Lit(index @ &Literal { lit: Lit::Int(at), .. })]) => {
                    let bytes = elements.get(bytes_of_item(prim, at)?)?;
                    let item = item_from(bytes.iter().map(|&byte| Some(self.shapes.scalar(byte)?.0)))?;
                    self.mark_selector(index);
                    Some(self.literal(item, Grade::Quoted, None))
                }
                _ => None,
            };
        }
        let literal = |arg: &Value<'s>| if let Value::Lit(literal) = *arg { Some(literal) } else { None };
        let literals: Vec<&Literal> = args.iter().map(literal).collect::<Option<_>>()?;
        if prim == Prim::TextIndex {
            self.mark_selector(literals[1]);
        }
        Some(
            match fold_prim(self.program, prim, &literals.iter().map(|each| each.lit).collect::<Vec<_>>())? {
                Folded::Lit(lit) if matches!(prim, Prim::AddInt | Prim::SubInt) => {
                    let selects = literals.iter().any(|each| each.grade.get() == Grade::Selector);
                    self.literal(
                        lit,
                        if selects { Grade::Selector } else { Grade::Computed },
                        Some(literals[0]),
                    )
                }
                Folded::Lit(lit) => self.literal(lit, Grade::Computed, None),
                Folded::Bool(truth) => self.node(Head::Con(boolean(truth)), &[]),
                Folded::Pair(a, b) => {
                    self.node(Head::Tuple, &[a, b].map(|lit| self.literal(lit, Grade::Computed, None)))
                }
            },
        )
    }
}
