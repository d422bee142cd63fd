//! Shares a list or tree that a local function would build on each call, without keeping it alive for good.
//!
//! ```text
//! let slot = keep (\_ -> e) in ... recall slot ...
//! ```
//!
//! A slot holds a recipe and a cell. `recall` gives the value in the cell, and runs the recipe if there is none, so
//! `recall (keep (\_ -> e)) = e`. The collector empties the cell when the heap has grown large, and so a long list is
//! still consumed in bounded space.

use keen_ir::{
    Binding, Con, ExprRef, Field, Inlining, Lit, Pattern, Prim, Program, Role, Span, Type, TypeKind, Var,
    VarInfo,
};

/// The expression for the slot of `value`, and the function that recalls it. Adds the globals that they need.
pub(super) fn slot_for<'a>(
    program: &Program<'a>,
    value: ExprRef<'a>,
    globals: &mut Vec<Binding<'a>>,
) -> (ExprRef<'a>, Var) {
    let builder = Builder::new(program, value);
    let new_cell = builder.global("newCell", builder.new_cell(), globals);
    program.set_routine(new_cell, "new_soft_ref");
    let keep = builder.global("keep", builder.keep(new_cell), globals);
    let recall = builder.global("recall", builder.recall(), globals);
    let [recipe, _] = builder.parts();
    let lambda = program.lam(&[builder.var(Type::LOCAL)], value, value.span);
    (program.let_(recipe, lambda, program.app(keep, &[recipe.into()], value.span)), recall)
}

struct Builder<'p, 'a> {
    program: &'p Program<'a>,
    span: Span,
    value: Type,
    slot: Con,
    /// What a cell holds: `empty`, or `full` with the value.
    entry: Type,
    empty: Con,
    full: Con,
}

impl<'p, 'a> Builder<'p, 'a> {
    fn new(program: &'p Program<'a>, value: ExprRef<'a>) -> Self {
        let types = &program.types;
        let field = |ty| Field { ty, strict: false };
        let entries =
            types.define(types.declare("Entry"), &[("Empty", Vec::new()), ("Full", vec![field(value.ty)])]);
        let entry = types.con_type(entries[0]);
        let parts = [types.function(&[Type::LOCAL], value.ty), types.intern(TypeKind::Ref(entry))];
        let slot = types.define(types.declare("Slot"), &[("Slot", parts.map(field).to_vec())])[0];
        Builder {
            program,
            span: value.span,
            value: value.ty,
            slot,
            entry,
            empty: entries[0],
            full: entries[1],
        }
    }

    fn var(&self, ty: Type) -> Var {
        self.program.new_var("", ty, self.span)
    }

    /// Variables for a slot's recipe and cell.
    fn parts(&self) -> [Var; 2] {
        let fields = self.program.types.con(self.slot).fields;
        [("recipe", 0), ("cell", 1)].map(|(name, at)| self.program.new_var(name, fields[at].ty, self.span))
    }

    fn global(&self, name: &str, rhs: ExprRef<'a>, globals: &mut Vec<Binding<'a>>) -> Var {
        let var = self.program.new_var(name, rhs.ty, self.span);
        self.program.set_var(var, VarInfo { inlining: Inlining::Never, ..self.program.var(var) });
        self.program.note_role(var, Role::Generated);
        globals.push(Binding { var, rhs });
        var
    }

    /// A primitive that gives a token and a value like `result`.
    fn action(&self, prim: Prim, args: &[Var], result: Var) -> ExprRef<'a> {
        let ty = self.program.types.tuple(&[Type::LOCAL, self.program.type_of(result)]);
        self.program.prim(prim, self.program.atoms(args), ty, self.span)
    }

    fn with_token(&self, token: Var, body: ExprRef<'a>) -> ExprRef<'a> {
        self.program.eval(token, self.program.prim(Prim::NewToken, &[], Type::LOCAL, self.span), body)
    }

    fn new_cell(&self) -> ExprRef<'a> {
        let params = [self.var(self.entry), self.var(Type::LOCAL)];
        self.program.lam(&params, self.action(Prim::NewRef, &params, self.parts()[1]), self.span)
    }

    fn keep(&self, new_cell: Var) -> ExprRef<'a> {
        let (program, span) = (self.program, self.span);
        let (parts @ [recipe, cell], empty) = (self.parts(), self.var(self.entry));
        let [before, after] = [(); 2].map(|()| self.var(Type::LOCAL));
        let call = program.app(new_cell, &[empty.into(), before.into()], span);
        let slot = program.con(self.slot, program.atoms(&parts), span);
        let body = self.with_token(before, program.unpack(Pattern::Tuple, &[after, cell], call, slot));
        program.lam(&[recipe], program.let_(empty, program.con(self.empty, &[], span), body), span)
    }

    fn recall(&self) -> ExprRef<'a> {
        let (program, span) = (self.program, self.span);
        let (parts @ [recipe, cell], slot) = (self.parts(), self.var(program.types.con_type(self.slot)));
        let [start, read, written] = [(); 3].map(|()| self.var(Type::LOCAL));
        let [held, fresh] = [(); 2].map(|()| self.var(self.value));
        let [old, new] = [(); 2].map(|()| self.var(self.entry));

        let write = program.prim(Prim::WriteRef, program.atoms(&[cell, new, read]), Type::LOCAL, span);
        let store = program.eval(written, write, program.atom(fresh, span));
        let store = program.let_(new, program.con(self.full, &[fresh.into()], span), store);
        let refill = program.let_(fresh, program.app(recipe, &[Lit::Local.into()], span), store);
        let alts = [
            program.alt(Pattern::Con(self.full), &[held], program.atom(held, span)),
            program.alt(Pattern::Default, &[], refill),
        ];
        let choice = program.case(program.atom(old, span), self.var(self.entry), &alts, self.value, span);
        let look = program.unpack(
            Pattern::Tuple,
            &[read, old],
            self.action(Prim::ReadRef, &[cell, start], old),
            choice,
        );
        let body = program.unpack(
            Pattern::Con(self.slot),
            &parts,
            program.atom(slot, span),
            self.with_token(start, look),
        );
        program.lam(&[slot], body, span)
    }
}
