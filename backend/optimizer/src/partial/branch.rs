//! Decisions that are left to run time.
//!
//! A choice between static values is opened as early as it safely can be, so that all the code which follows
//! knows the variant: `run (if c then 4 else 9)` becomes `if c then run 4 else run 9`.

use keen_ir::{Alt, Atom, Pattern, Type, TypeKind, Var};

use super::eval::Scope;
use super::residual::Statement;
use super::shape::Shape;
use super::value::{Fence, Place, Value};
use super::{Flow, Specialiser, Stop};

/// One way for a dynamic conditional to go, and what is known on it.
struct Way<'s> {
    pattern: Pattern,
    vars: Vec<Var>,
    place: Place<'s>,
}

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    /// New dynamic variables for the fields of a pattern.
    pub(super) fn fields(&mut self, alt: &Alt<'a>) -> (Vec<Var>, &'s [Value<'s>]) {
        let vars: Vec<Var> = alt.vars.iter().map(|&var| self.program.copy_var(var)).collect();
        if let Pattern::Con(con) = alt.pattern {
            let fields = vars.iter().zip(self.program.types.con(con).fields);
            self.evaluated.extend(fields.filter(|(_, field)| field.strict).map(|(&var, _)| var));
        }
        let values = self.scratch.alloc_slice_fill_iter(vars.iter().map(|&var| Value::Dynamic(var.into())));
        (vars, values)
    }

    #[inline(never)]
    pub(super) fn branch(
        &mut self,
        value: Value<'s>,
        binder: Var,
        alts: &'a [Alt<'a>],
        env: Scope<'s>,
        ty: Type,
    ) -> Flow<Value<'s>> {
        let atom = match value {
            Value::Dynamic(atom) => atom,
            Value::Packed(var, shape) => {
                return self.split(var, shape, ty, &mut |this, variant| {
                    let (body, env) = this.select(variant, binder, alts, env)?.ok_or(Stop::GiveUp)?;
                    this.eval(body, env)
                });
            }
            _ => return Err(Stop::GiveUp),
        };
        if !self.place.may_branch {
            return Err(Stop::Branch);
        }
        let env = env.with(self.scratch, binder, value);
        let (mut ways, mut scopes) = (Vec::new(), Vec::new());
        for alt in alts {
            let (vars, values) = self.fields(alt);
            ways.push(Way { pattern: alt.pattern, vars, place: self.place });
            scopes.push(env.with_all(self.scratch, alt.vars, values));
        }
        self.conditional(atom, ways, ty, &mut |this, at| this.eval(alts[at].body, scopes[at]))
    }

    /// Goes on once for each variant that a packed variable may hold.
    pub(super) fn split(
        &mut self,
        var: Var,
        shape: Shape,
        ty: Type,
        rest: &mut dyn FnMut(&mut Self, Value<'s>) -> Flow<Value<'s>>,
    ) -> Flow<Value<'s>> {
        if self.place.fence.is_some_and(|fence| self.can_open_at(var, fence)) {
            return Err(Stop::Split(var, shape));
        }
        if !self.place.may_branch {
            return Err(Stop::Branch);
        }
        let (mut ways, mut values) = (Vec::new(), Vec::new());
        for (&con, variant) in
            self.program.types.constructors(self.program.type_of(var)).iter().zip(self.shapes.variants(shape))
        {
            let (value, vars) = self.instantiate(variant);
            let place = Place { opened: self.place.opened.with(self.scratch, var, value), ..self.place };
            ways.push(Way { pattern: Pattern::Con(con), vars, place });
            values.push(value);
        }
        self.conditional(var.into(), ways, ty, &mut |this, at| rest(this, values[at]))
    }

    /// Emits a case whose alternatives all return the static part that they have in common.
    fn conditional(
        &mut self,
        scrutinee: Atom,
        ways: Vec<Way<'s>>,
        ty: Type,
        body: &mut dyn FnMut(&mut Self, usize) -> Flow<Value<'s>>,
    ) -> Flow<Value<'s>> {
        let (program, span) = (self.program, self.span);
        let (mut blocks, mut shape) = (Vec::new(), self.shapes.never(ty));
        for (at, way) in ways.iter().enumerate() {
            let mut block =
                self.block(Place { branches: way.place.branches + 1, ..way.place }, |this| body(this, at))?;
            let own = self.result_shape(&mut block, ty)?;
            shape = self.shapes.join(shape, own);
            blocks.push(block);
        }
        let mut alts = Vec::new();
        for (way, block) in ways.iter().zip(blocks) {
            alts.push(program.alt(way.pattern, &way.vars, self.close(block, shape)?));
        }
        let (ty, binder) = (self.shapes.result_type(shape), self.fresh(program.type_of(scrutinee)));
        self.receive(program.case(program.atom(scrutinee, span), binder, &alts, ty, span), shape)
    }

    /// Runs `inner`, and takes back all that it emitted if it stops for a decision or a loop.
    pub(super) fn tentatively(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Flow<Value<'s>>,
    ) -> Flow<Value<'s>> {
        let (outer, span, decisions) = (self.place, self.span, self.decisions);
        let fence = Fence {
            statements: self.statements.len(),
            thunks: self.thunks.len(),
            vars: self.program.var_count(),
        };
        self.place.fence = Some(fence);
        let result = self.nested(inner);
        (self.place, self.span) = (Place { opened: self.place.opened, ..outer }, span);
        if matches!(result, Err(Stop::Branch | Stop::Split(..) | Stop::Retry)) {
            self.statements.truncate(fence.statements);
            (self.place, self.decisions) = (outer, decisions);
        }
        result
    }

    /// Whether `var`, which is about to be opened, was in scope at `fence` and may as well be evaluated there.
    fn can_open_at(&self, var: Var, fence: Fence) -> bool {
        let is_effect = |statement: &Statement| {
            let Statement::Bind(rhs, ..) = statement else { return false };
            let has_world = matches!(self.program.types.kind(rhs.ty), TypeKind::Tuple(parts) if parts.contains(&Type::WORLD));
            has_world || rhs.ty == Type::WORLD
        };
        let is_older = (var.as_u32() as usize) < fence.vars
            || self.thunk_of.get(&var).is_some_and(|&at| at < fence.thunks);
        is_older && !self.statements[fence.statements..].iter().any(is_effect)
    }
}
