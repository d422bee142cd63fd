//! Turning a planned match into cases and join points.

use keen_ir::{Alt, Atom, ExprRef, JoinPoint, Lit, Pattern, Prim, Type, TypeKind, Var};
use keen_typecheck::core::Literal;
use rustc_hash::FxHashMap;

use super::Arm;
use super::labels::Exit;
use super::patterns::{Capture, Comparison, Matrix};
use super::tree::{Occurrence, Segment, Tree};
use crate::bindings::Local;
use crate::lowerer::Lowerer;

pub(super) struct Emission<'c, 'a> {
    pub matrix: Matrix<'c>,
    /// The scrutinee, if the first switch is to evaluate it without giving it a name first.
    pub unnamed: Option<ExprRef<'a>>,
    pub shared: FxHashMap<usize, SharedClause>,
}

/// A clause with several leaves, which jump to it.
pub(super) struct SharedClause {
    label: Var,
    passed: Vec<Occurrence>,
    /// The types of `passed`, known from the first jump.
    types: Option<Vec<Type>>,
}

impl Emission<'_, '_> {
    fn atom(&self, place: Occurrence) -> Atom {
        // A place is always opened before it is tested or captured.
        let info = &self.matrix.places[place];
        info.atom.or_else(|| Some(self.atom(info.origin?))).unwrap_or(Lit::Local.into())
    }
}

impl<'c, 'a> Lowerer<'c, 'a> {
    pub(super) fn emit_segment(
        &mut self,
        state: &mut Emission<'c, 'a>,
        segment: &Segment,
        exit: Exit,
    ) -> ExprRef<'a> {
        for &clause in &segment.shared {
            let captures = state.matrix.clauses[clause].captures.iter();
            let captured = captures
                .filter(|capture| !matches!(capture.1, Capture::Equality(_)))
                .map(|capture| capture.0);
            let mut passed: Vec<Occurrence> =
                captured.filter(|&place| state.matrix.places[place].atom.is_none()).collect();
            passed.sort_unstable();
            passed.dedup();
            state.shared.insert(
                clause,
                SharedClause { label: self.ir.new_label("", exit.span), passed, types: None },
            );
        }
        let mut whole = self.emit(state, &segment.tree, exit);
        for &clause in &segment.shared {
            let Some(SharedClause { label, passed, types: Some(types) }) = state.shared.remove(&clause)
            else {
                continue;
            };
            let mut params = Vec::new();
            for (&place, ty) in passed.iter().zip(types) {
                let param = self.variable(state.matrix.places[place].binder, ty, exit.span);
                state.matrix.places[place].atom = Some(param.into());
                params.push(param);
            }
            let body = self.emit_clause(state, clause, exit);
            passed.iter().for_each(|&place| state.matrix.places[place].atom = None);
            whole = self.ir.join(JoinPoint { label, params: self.ir.slice(&params), body }, whole);
        }
        whole
    }

    fn emit(&mut self, state: &mut Emission<'c, 'a>, tree: &Tree, exit: Exit) -> ExprRef<'a> {
        match tree {
            Tree::Fail => self.leave(exit),
            Tree::Leaf(clause) => {
                let Some(shared) = state.shared.get(clause) else {
                    return self.emit_clause(state, *clause, exit);
                };
                let (label, args) = (shared.label, shared.passed.iter().map(|&place| state.atom(place)));
                let args: Vec<Atom> = args.collect();
                let types = args.iter().map(|&arg| self.ir.type_of(arg)).collect();
                state.shared.entry(*clause).and_modify(|shared| shared.types = Some(types));
                self.ir.jump(label, &args, exit.ty, exit.span)
            }
            Tree::Switch(place, alts) => self.emit_switch(state, *place, alts, exit),
            Tree::Compare(place, comparison, rest) => {
                let Comparison { literal, ty, span, evidence } =
                    state.matrix.comparisons[*comparison].clone();
                let (value, span, outer) = (state.atom(*place), self.span(span), self.assumptions());
                let condition = self.enclose(|lowerer| {
                    lowerer.bind_captures(state, &evidence, exit);
                    lowerer.compare(value, literal, ty, span)
                });
                self.retract(outer);
                let (yes, no) = (self.emit(state, rest, exit), self.leave(exit));
                self.branch(self.ir.cast(condition, Type::BOOL), yes, no, span)
            }
            Tree::View(place, view, rest) => self.emit_view(state, *place, *view, rest, exit),
            Tree::Sequence(trees) => {
                self.first_of(trees.len(), exit, |lowerer, at, exit| lowerer.emit(state, &trees[at], exit))
            }
        }
    }

    fn emit_view(
        &mut self,
        state: &mut Emission<'c, 'a>,
        place: Occurrence,
        view: usize,
        rest: &Tree,
        exit: Exit,
    ) -> ExprRef<'a> {
        let (view, outer) = (state.matrix.views[view].clone(), self.assumptions());
        let body = self.enclose(|lowerer| {
            lowerer.bind_captures(state, &view.visible, exit);
            let result = lowerer.enclose(|lowerer| {
                let function = lowerer.expr(view.function);
                let callee = lowerer.callee(function);
                lowerer.call(callee, &[state.atom(place)], exit.span)
            });
            state.matrix.places[view.result].atom = Some(lowerer.bind(result));
            lowerer.retract(outer);
            lowerer.emit(state, rest, exit)
        });
        state.matrix.places[view.result].atom = None;
        body
    }

    fn compare(
        &mut self,
        value: Atom,
        literal: &Literal,
        ty: crate::types::Ty,
        span: keen_ir::Span,
    ) -> ExprRef<'a> {
        let constant = match (self.scalar(ty), literal) {
            // `-1` means `negate (fromInteger 1)`, which a user's type may tell from `fromInteger (-1)`.
            (None, Literal::Integer(whole)) if *whole < 0.into() => {
                let positive = self.enclose(|lowerer| lowerer.literal(&Literal::Integer(-whole), ty, span));
                let positive = self.bind(positive);
                self.call_builtin("negate", &[ty], &[positive], span)
            }
            _ => self.enclose(|lowerer| lowerer.literal(literal, ty, span)),
        };
        let args = [value, self.bind(constant)];
        match literal {
            Literal::String(_) => self.call_builtin("eqString", &[], &args, span),
            Literal::UnboxedDouble(_) => self.ir.prim(Prim::EqDouble, &args, Type::BOOL, span),
            _ => self.call_builtin("==", &[ty], &args, span),
        }
    }

    fn emit_switch(
        &mut self,
        state: &mut Emission<'c, 'a>,
        place: Occurrence,
        alts: &[(Pattern, Tree)],
        exit: Exit,
    ) -> ExprRef<'a> {
        let before = state.matrix.places[place];
        let scrutinee = state.unnamed.take().unwrap_or_else(|| self.ir.atom(state.atom(place), exit.span));
        let scrutinee = match alts.first() {
            Some(&(Pattern::Con(con), _)) => self.ir.cast(scrutinee, self.ir.types.con_type(con)),
            Some(&(Pattern::Tuple, _)) => self.unpacked(scrutinee),
            _ => scrutinee,
        };
        let binder =
            self.variable(before.binder.filter(|_| before.atom.is_none()), scrutinee.ty, scrutinee.span);
        state.matrix.places[place].atom.get_or_insert(binder.into());
        let alt = |(pattern, tree): &(Pattern, Tree)| {
            let types: Vec<Type> = match (*pattern, self.ir.types.kind(scrutinee.ty)) {
                (Pattern::Con(con), _) => {
                    self.ir.types.con(con).fields.iter().map(|field| field.ty).collect()
                }
                (Pattern::Tuple, TypeKind::Tuple(parts)) => parts.to_vec(),
                _ => Vec::new(),
            };
            self.emit_alt(state, (place, *pattern), &types, tree, exit)
        };
        let alts: Vec<Alt> = alts.iter().map(alt).collect();
        state.matrix.places[place] = before;
        self.ir.case(scrutinee, binder, &alts, exit.ty, exit.span)
    }

    fn emit_alt(
        &mut self,
        state: &mut Emission<'c, 'a>,
        opened: (Occurrence, Pattern),
        types: &[Type],
        tree: &Tree,
        exit: Exit,
    ) -> Alt<'a> {
        let Some(fields) = state.matrix.fields.get(&opened).cloned() else {
            return self.ir.alt(opened.1, &[], self.emit(state, tree, exit));
        };
        let places = fields.first..fields.first + types.len();
        let before = state.matrix.places[places.clone()].to_vec();
        let mut vars = Vec::new();
        for (place, &ty) in state.matrix.places[places.clone()].iter_mut().zip(types) {
            let var = self.variable(place.binder, ty, exit.span);
            place.atom = Some(var.into());
            vars.push(var);
        }
        let body = self.emit(state, tree, exit);
        state.matrix.places[places].copy_from_slice(&before);
        self.ir.alt(opened.1, &vars, body)
    }

    fn emit_clause(&mut self, state: &Emission<'c, 'a>, clause: usize, exit: Exit) -> ExprRef<'a> {
        let (clause, outer) = (&state.matrix.clauses[clause], self.assumptions());
        let body = self.enclose(|lowerer| {
            lowerer.bind_captures(state, &clause.captures, exit);
            match &clause.arm {
                Arm::Rhs(rhs) => lowerer.rhs(rhs, exit),
                Arm::Collect(binders, tuple) => lowerer.collect(binders, *tuple, exit),
            }
        });
        self.retract(outer);
        body
    }

    fn bind_captures(
        &mut self,
        state: &Emission<'c, 'a>,
        captures: &[(Occurrence, Capture<'c>)],
        exit: Exit,
    ) {
        for &(place, capture) in captures {
            match (capture, state.atom(place)) {
                (Capture::Variable(binder, ty), atom) => {
                    let layout = self.layout(ty);
                    let layout = self.stored(layout);
                    let atom = self.cast_atom(atom, layout, exit.span);
                    self.scope.locals.insert(binder.id, Local::Value(atom, ty));
                }
                (Capture::Lazy(pattern), atom) => self.bind_lazy_pattern(pattern, atom),
                (Capture::Dictionary(constraint), Atom::Var(var)) => self.assume(constraint, var),
                (Capture::Dictionary(_), Atom::Lit(_)) => {}
                (Capture::Equality(equality), _) => self.assume_equalities(&[equality]),
            }
        }
    }
}
