//! Decisions that are left to run time.
//!
//! A choice between static values is opened as early as it safely can be, so that all the code which follows
//! knows the variant: `run (if c then 4 else 9)` becomes `if c then run 4 else run 9`.

use keen_ir::{Alt, Atom, Pattern, Type, TypeKind, Var};

use super::eval::Scope;
use super::outline::Outline;
use super::residual::Statement;
use super::value::{Context, Fence, Value};
use super::{Driven, Specialiser, Stop};

/// One way for a dynamic conditional to go, and what is known on it.
struct Way<'s> {
    pattern: Pattern,
    vars: Vec<Var>,
    context: Context<'s>,
}

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    /// New dynamic variables for the fields of a pattern.
    pub(super) fn fields(&mut self, alt: &Alt<'a>) -> (Vec<Var>, &'s [Value<'s>]) {
        let vars: Vec<Var> = alt.vars.iter().map(|&var| self.program.copy_var(var)).collect();
        if let Pattern::Con(con) = alt.pattern {
            let fields = vars.iter().zip(self.program.types.con(con).fields);
            self.code.evaluated.extend(fields.filter(|(_, field)| field.strict).map(|(&var, _)| var));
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
    ) -> Driven<Value<'s>> {
        let atom = match value {
            Value::Dynamic(atom) => atom,
            Value::Packed(var, outline) => {
                return self.split(var, outline, ty, &mut |this, variant| {
                    let (body, env) = this.select(variant, binder, alts, env)?.ok_or(Stop::GiveUp)?;
                    this.eval(body, env)
                });
            }
            _ => return Err(Stop::GiveUp),
        };
        if !self.context.may_branch {
            return Err(Stop::Branch);
        }
        let env = env.with(self.scratch, binder, value);
        let (mut ways, mut scopes) = (Vec::new(), Vec::new());
        for alt in alts {
            let (vars, values) = self.fields(alt);
            ways.push(Way { pattern: alt.pattern, vars, context: self.context });
            scopes.push(env.with_all(self.scratch, alt.vars, values));
        }
        self.conditional(atom, ways, ty, &mut |this, at| this.eval(alts[at].body, scopes[at]))
    }

    /// Goes on once for each variant that a packed variable may hold.
    pub(super) fn split(
        &mut self,
        var: Var,
        outline: Outline,
        ty: Type,
        rest: &mut dyn FnMut(&mut Self, Value<'s>) -> Driven<Value<'s>>,
    ) -> Driven<Value<'s>> {
        if self.context.fence.is_some_and(|fence| self.can_open_at(var, fence)) {
            return Err(Stop::Split(var, outline));
        }
        if !self.context.may_branch {
            return Err(Stop::Branch);
        }
        let (mut ways, mut values) = (Vec::new(), Vec::new());
        for (&con, variant) in self
            .program
            .types
            .constructors(self.program.type_of(var))
            .iter()
            .zip(self.outlines.variants(outline))
        {
            let (value, vars) = self.instantiate(variant);
            let context =
                Context { opened: self.context.opened.with(self.scratch, var, value), ..self.context };
            ways.push(Way { pattern: Pattern::Con(con), vars, context });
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
        body: &mut dyn FnMut(&mut Self, usize) -> Driven<Value<'s>>,
    ) -> Driven<Value<'s>> {
        let (program, span, share) = (self.program, self.span, 1.0 / ways.len() as f32);
        let (mut blocks, mut outline) = (Vec::new(), self.outlines.never(ty));
        for (at, way) in ways.iter().enumerate() {
            let context = Context { branches: way.context.branches + 1, ..way.context };
            let mut block = self.weighted(share, |this| this.block(context, |this| body(this, at)))?;
            let own = self.result_outline(&mut block, ty)?;
            outline = self.outlines.join(outline, own);
            blocks.push(block);
        }
        let mut alts = Vec::new();
        self.grow(ways.len());
        self.ledger.profit -= 1.0;
        for (way, block) in ways.iter().zip(blocks) {
            alts.push(program.alt(
                way.pattern,
                &way.vars,
                self.weighted(share, |this| this.close(block, outline))?,
            ));
        }
        let (ty, binder) = (self.outlines.result_type(outline), self.fresh(program.type_of(scrutinee)));
        self.receive(program.case(program.atom(scrutinee, span), binder, &alts, ty, span), outline)
    }

    /// Runs `inner`, and takes back all that it emitted if it stops for a decision or a loop.
    pub(super) fn tentatively(
        &mut self,
        inner: impl FnOnce(&mut Self) -> Driven<Value<'s>>,
    ) -> Driven<Value<'s>> {
        let (outer, span, entries) = (self.context, self.span, self.ledger.entries.len());
        let profit = self.ledger.profit;
        let fence = Fence {
            statements: self.code.statements.len(),
            thunks: self.thunks.len(),
            vars: self.program.var_count(),
        };
        self.context.fence = Some(fence);
        let result = self.nested(inner);
        (self.context, self.span) = (Context { opened: self.context.opened, ..outer }, span);
        if matches!(result, Err(Stop::Branch | Stop::Split(..) | Stop::Retry)) {
            self.code.statements.truncate(fence.statements);
            self.ledger.entries.truncate(entries);
            (self.context, self.ledger.profit) = (outer, profit);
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
            || self.code.thunk_of.get(&var).is_some_and(|&at| at < fence.thunks);
        is_older && !self.code.statements[fence.statements..].iter().any(is_effect)
    }
}
