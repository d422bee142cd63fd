//! Lazy patterns. Each variable is a thunk that selects one field, which the collector can shorten.

use keen_ir::{Atom, Con, ExprRef, Pattern, Type, Var};
use keen_typecheck::core::{self, Binder, MatchOrigin, PatternKind};

use super::labels::Exit;
use super::{Arm, Scrutinee};
use crate::bindings::Local;
use crate::block::Statement;
use crate::lowerer::Lowerer;
use crate::types::{Node, Ty};

const LARGEST_TUPLE: usize = 62;

impl<'c, 'a> Lowerer<'c, 'a> {
    pub(super) fn bind_lazy_pattern(&mut self, pattern: &'c core::Pattern, value: Atom) {
        let mut variables = Vec::new();
        list_variables(pattern, &mut variables);
        let binders: Vec<Binder> = variables.iter().map(|variable| variable.0).collect();
        let types: Vec<Ty> = variables.iter().map(|variable| self.ground(variable.1)).collect();
        let layouts: Vec<Type> = types.iter().map(|&ty| self.layout(ty)).collect();
        let span = self.span(pattern.span);
        // A nested pattern is matched once, into a tuple of its variables.
        let tuple = self.tuple_for(pattern, &types).map(|con| {
            let rhs = self.match_lazily(
                pattern,
                value,
                Arm::Collect(binders.clone(), Some(con)),
                self.ir.types.con_type(con),
            );
            (con, self.bind_lazily(rhs))
        });
        let mut thunks = Vec::new();
        for (at, &binder) in binders.iter().enumerate() {
            let rhs = match tuple {
                None => self.match_lazily(pattern, value, Arm::Collect(vec![binder], None), layouts[at]),
                Some((con, tuple)) => {
                    let fields: Vec<Var> = layouts.iter().map(|&ty| self.temporary(ty, span)).collect();
                    self.ir.unpack(
                        Pattern::Con(con),
                        &fields,
                        self.ir.atom(tuple, span),
                        self.ir.atom(fields[at], span),
                    )
                }
            };
            thunks.push(rhs.as_var().unwrap_or_else(|| {
                let var = self.variable(Some(binder), rhs.ty, span);
                self.scope.block.push(Statement::Let(var, rhs));
                var
            }));
        }
        for ((binder, ty), thunk) in binders.iter().zip(types).zip(thunks) {
            self.scope.locals.insert(binder.id, Local::Value(thunk.into(), ty));
        }
    }

    fn tuple_for(&mut self, pattern: &core::Pattern, types: &[Ty]) -> Option<Con> {
        let is_plain =
            |field: &core::Pattern| matches!(field.kind, PatternKind::Variable(_) | PatternKind::Wildcard);
        let is_flat =
            matches!(&pattern.kind, PatternKind::Constructor { fields, .. } if fields.iter().all(is_plain));
        if is_flat || !(2..=LARGEST_TUPLE).contains(&types.len()) {
            return None;
        }
        let constructor = self.checked.tuple_constructor(types.len());
        let ty = self.tys.apply(Node::Con(self.checked.constructor(constructor).type_con), types);
        self.constructor_at(constructor, ty)
    }

    fn match_lazily(
        &mut self,
        pattern: &'c core::Pattern,
        value: Atom,
        arm: Arm<'c>,
        ty: Type,
    ) -> ExprRef<'a> {
        let span = self.span(pattern.span);
        let exit = self.new_exit(ty, span);
        let clauses = vec![(std::slice::from_ref(pattern), arm)];
        let body = self.enclose(|lowerer| lowerer.match_clauses(&[Scrutinee::Named(value)], clauses, exit));
        let failure = |lowerer: &mut Self| {
            lowerer.failure(MatchOrigin::PatternBinding, pattern.span, pattern.span, exit)
        };
        self.land(exit, body, failure).unwrap_or(body)
    }

    /// The variables in a tuple, or the only one by itself.
    pub(super) fn collect(&mut self, binders: &[Binder], tuple: Option<Con>, exit: Exit) -> ExprRef<'a> {
        let value = |binder: &Binder| match self.scope.locals.get(&binder.id) {
            Some(&Local::Value(atom, _)) => Some(atom),
            _ => None,
        };
        let values: Vec<Atom> = binders.iter().filter_map(value).collect();
        match (tuple, &values[..]) {
            (Some(con), _) => self.ir.con(con, &values, exit.span),
            (None, &[value]) => self.ir.atom(value, exit.span),
            (None, _) => self.leave(exit),
        }
    }
}

fn list_variables(pattern: &core::Pattern, found: &mut Vec<(Binder, keen_typecheck::Type)>) {
    if let PatternKind::Variable(binder) | PatternKind::As(binder, _) = pattern.kind {
        found.push((binder, pattern.ty));
    }
    match &pattern.kind {
        PatternKind::As(_, inner)
        | PatternKind::Bang(inner)
        | PatternKind::Lazy(inner)
        | PatternKind::View(_, inner) => list_variables(inner, found),
        PatternKind::Constructor { fields, .. } | PatternKind::UnboxedTuple(fields) => {
            fields.iter().for_each(|field| list_variables(field, found));
        }
        PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Literal(_) => {}
    }
}
