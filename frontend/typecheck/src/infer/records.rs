//! Record construction, update and selection.

use keen_syntax::{Diagnostic, Span, Symbol, ast};

use super::Infer;
use super::application::Head;
use super::build::{apply, case, clause, erroneous, let_in, variable_pattern, wildcard};
use super::matches::{Arm, ArmBody};
use super::patterns::Unpacked;
use crate::core::{Clause, Expr, ExprKind, MatchOrigin, Pattern, PatternKind};
use crate::entities::{ConstructorId, Field, GlobalId, GlobalOrigin, TypeConId};
use crate::types::Type;
use crate::wording::{quoted_list, repeated, with_spelling};

/// The record type of an update before and after it.
struct Update {
    before: Type,
    after: Type,
    /// The new value of each field that changes.
    values: Vec<(GlobalId, Expr)>,
    span: Span,
}

impl Infer<'_> {
    fn report_repeated_fields<T>(&mut self, fields: &[ast::Field<T>]) {
        let mut seen = rustc_hash::FxHashMap::default();
        for ast::Field { name, .. } in fields {
            if let Some(first) = seen.insert(name.symbol, name.span) {
                self.error(repeated(format_args!("field `{name}` is given"), name.span, first));
            }
        }
    }

    /// Where each of the `written` fields is in `constructor`.
    pub(super) fn field_positions<T>(
        &mut self,
        constructor: ConstructorId,
        written: &[ast::Field<T>],
    ) -> Vec<Option<usize>> {
        self.report_repeated_fields(written);
        let info = self.program.constructor(constructor);
        let owner = info.name;
        let labels: Vec<_> =
            info.fields.iter().filter_map(|field| Some(self.program.global(field.label?).name)).collect();
        let position = |ast::Field { name, .. }: &ast::Field<T>| {
            let found = labels.iter().position(|&label| label == name.symbol);
            if found.is_none() {
                let error =
                    Diagnostic::error(name.span, format!("constructor `{owner}` has no field `{name}`"));
                self.error(with_spelling(error, name.symbol, labels.iter().copied()));
            }
            found
        };
        written.iter().map(position).collect()
    }

    pub(super) fn check_construction(
        &mut self,
        name: ast::Name,
        written: &ast::Fields<ast::Expr>,
        expected: Type,
        span: Span,
    ) -> Expr {
        let Some(constructor) = self.resolve_constructor(name) else {
            return self.give_up(&written.fields, expected, span);
        };
        let head = self.use_constructor(constructor, name, &mut Vec::new());
        let declared = self.program.constructor(constructor).fields.clone();
        let (mut types, ty) = self.program.types.uncurry(head.ty, declared.len());
        types.resize(declared.len(), Type::ERROR);
        self.shaped(ty, expected, span, |this| {
            let mut values: Vec<Option<Expr>> = vec![None; types.len()];
            for (field, position) in
                written.fields.iter().zip(this.field_positions(constructor, &written.fields))
            {
                let value = this.check(&field.value, position.map_or(Type::ERROR, |at| types[at]));
                if let Some(at) = position {
                    values[at] = Some(value);
                }
            }
            for (at, label) in this.program.wildcard_fields(this.module, constructor, written) {
                if this.local(label.into()).is_some() {
                    let take = |this: &mut Self, ty| {
                        this.check_call(Head::Name(label.into()), Vec::new(), ty, label.span)
                    };
                    values[at] = Some(this.generalized(types[at], label.span, take));
                }
            }
            let mut fields = Vec::new();
            for ((value, field), &field_type) in values.into_iter().zip(declared).zip(&types) {
                fields.push(value.unwrap_or_else(|| {
                    let label = field.label.map(|label| this.program.global(label).name);
                    if field.strict {
                        let what = label.map_or_else(
                            || "a strict field".to_owned(),
                            |label| format!("the strict field `{label}`"),
                        );
                        this.error(Diagnostic::error(span, format!("`{name}` is built without {what}")));
                    }
                    let label = label.map(|label| format!(" {label}")).unwrap_or_default();
                    let message =
                        format!("{}: Missing field in record construction{label}\n", this.place(span));
                    this.failure("missingFieldFailure", &message, field_type, span)
                }));
            }
            apply(head, fields, ty, span)
        })
    }

    /// Looks for further errors in the fields of a record expression that has one.
    fn give_up(&mut self, fields: &[ast::Field<ast::Expr>], expected: Type, span: Span) -> Expr {
        fields.iter().for_each(|field| drop(self.check(&field.value, Type::ERROR)));
        self.expect(span, expected, Type::ERROR);
        erroneous(span)
    }

    /// The selectors of the fields of an update, and their type.
    fn resolve_fields(
        &mut self,
        record: &ast::Expr,
        written: &[ast::Field<ast::Expr>],
        expected: Type,
    ) -> Option<(Vec<GlobalId>, TypeConId)> {
        let mut candidates = Vec::new();
        for &ast::Field { name, .. } in written {
            let fields = self.program.fields_named(self.module, name);
            if fields.is_empty() && self.resolve_value(name).is_some() {
                self.error(Diagnostic::error(name.span, format!("`{name}` is not a record field")));
            }
            let owner = |field| {
                if let GlobalOrigin::Selector(owner) = self.program.global(field).origin {
                    Some((field, owner))
                } else {
                    None
                }
            };
            candidates.push(fields.into_iter().filter_map(owner).collect::<Vec<_>>());
        }
        let mut owners: Vec<TypeConId> = candidates.first()?.iter().map(|field| field.1).collect();
        if owners.len() > 1 {
            owners
                .retain(|&owner| candidates.iter().all(|fields| fields.iter().any(|field| field.1 == owner)));
        }
        if owners.len() > 1 {
            let known = self.program.types.head_con(expected).or_else(|| {
                let ty = self.infer(record).ty;
                self.program.types.head_con(ty)
            });
            owners.retain(|&owner| Some(owner) == known);
        }
        candidates.iter().all(|fields| !fields.is_empty()).then_some(())?;
        let &[owner] = &owners[..] else {
            let error = Diagnostic::error(
                written[0].name.span,
                "the fields of this update do not say which record it is for",
            );
            self.error(error.with_help("give the record or the update a type annotation"));
            return None;
        };
        let label = |fields: &Vec<(GlobalId, TypeConId)>| {
            fields.iter().find(|field| field.1 == owner).unwrap_or(&fields[0]).0
        };
        Some((candidates.iter().map(label).collect(), owner))
    }

    /// The pattern for `constructor` that names each field, with the names.
    fn taking_apart(&self, constructor: ConstructorId, span: Span) -> (ast::Pattern, Vec<ast::Ident>) {
        let name = |at| ast::Ident { symbol: Symbol::intern(&format!("field {at}")), span };
        let names: Vec<ast::Ident> =
            (0..self.program.constructor(constructor).fields.len()).map(name).collect();
        let kind = ast::PatternKind::Con(
            self.constructor_name(constructor, span),
            names.iter().copied().map(ast::Pattern::variable).collect(),
        );
        (ast::Pattern { kind, span }, names)
    }

    /// `case record of C a b -> C new b`, for constructors whose types take more than substitution.
    fn update_by_cases(
        &self,
        record: &ast::Expr,
        values: &[(GlobalId, &ast::Expr)],
        constructors: &[ConstructorId],
        span: Span,
    ) -> ast::Expr {
        let alternative = |&id: &ConstructorId| {
            let (pattern, names) = self.taking_apart(id, span);
            let value = |(field, name): (&Field, ast::Ident)| {
                values
                    .iter()
                    .find(|value| Some(value.0) == field.label)
                    .map_or_else(|| ast::Expr::name(name), |value| value.1.clone())
            };
            let fields = self.program.constructor(id).fields.iter().zip(names).map(value);
            (pattern, ast::Expr::name(self.constructor_name(id, span)).apply(fields))
        };
        record.clone().cases(constructors.iter().map(alternative), span)
    }

    pub(super) fn check_update(
        &mut self,
        record: &ast::Expr,
        written: &[ast::Field<ast::Expr>],
        expected: Type,
        span: Span,
    ) -> Expr {
        self.report_repeated_fields(written);
        let Some((labels, type_con)) = self.resolve_fields(record, written, expected) else {
            return self.give_up(written, expected, span);
        };
        let position = |this: &Self, id, label| {
            this.program.constructor(id).fields.iter().position(|field| field.label == Some(label))
        };
        let mut constructors = self.program.type_con(type_con).constructors.clone();
        constructors.retain(|&id| labels.iter().all(|&label| position(self, id, label).is_some()));
        if constructors.is_empty() {
            let names = quoted_list(written.iter().map(|field| field.name), "and");
            self.error(Diagnostic::error(span, format!("no constructor has all of the fields {names}")));
            return self.give_up(written, expected, span);
        }
        if labels.iter().any(|&label| self.program.is_existential_field(label)) {
            self.error(Diagnostic::error(span, "a field with an existential type cannot be updated"));
            return self.give_up(written, expected, span);
        }
        let is_special = |&id: &ConstructorId| {
            self.program.matcher(id).is_some() || !self.program.constructor(id).equalities.is_empty()
        };
        if constructors.iter().any(is_special) || self.program.instance_heads.contains_key(&type_con) {
            let values: Vec<_> =
                labels.iter().zip(written).map(|(&label, field)| (label, &field.value)).collect();
            return self.check(&self.update_by_cases(record, &values, &constructors, span), expected);
        }
        let (old_args, new_args) = self.update_arguments(type_con, &constructors, &labels);
        let (before, after) = (
            self.program.types.apply_con(type_con, &old_args),
            self.program.types.apply_con(type_con, &new_args),
        );
        let params = self.program.type_con(type_con).params.clone();
        self.shaped(after, expected, span, |this| {
            let record = this.check(record, before);
            let (mut groups, mut values) = (Vec::new(), Vec::new());
            for (field, &label) in written.iter().zip(&labels) {
                let declared = position(this, constructors[0], label)
                    .map_or(Type::ERROR, |at| this.program.constructor(constructors[0]).fields[at].ty);
                let ty = this.program.types.substitute(declared, &params, &new_args);
                let value = this.check(&field.value, ty);
                values.push((
                    label,
                    if constructors.len() > 1 { this.share(value, &mut groups) } else { value },
                ));
            }
            let mut update = Update { before, after, values, span };
            let last = constructors.last().copied();
            let clauses = constructors
                .iter()
                .map(|&id| this.scoped(|this| this.update_clause(id, &mut update, Some(id) == last)))
                .collect();
            let_in(groups, case(vec![record], clauses, MatchOrigin::RecordUpdate, after, span))
        })
    }

    /// The record's type arguments before and after an update. One may change if no unchanged field mentions it.
    fn update_arguments(
        &mut self,
        type_con: TypeConId,
        constructors: &[ConstructorId],
        labels: &[GlobalId],
    ) -> (Vec<Type>, Vec<Type>) {
        let mut kept = Vec::new();
        for info in constructors.iter().map(|&id| self.program.constructor(id)) {
            kept.extend(
                info.fields
                    .iter()
                    .filter(|field| !field.label.is_some_and(|label| labels.contains(&label)))
                    .map(|field| field.ty),
            );
            kept.extend(&info.context);
        }
        let fixed = self.program.types.free_vars(&kept);
        let params = self.program.type_con(type_con).params.clone();
        let before = self.unknowns_for(&params);
        let after = params
            .iter()
            .zip(&before)
            .map(|(param, &old)| if fixed.contains(param) { old } else { self.unknown() })
            .collect();
        (before, after)
    }

    fn update_clause(&mut self, constructor: ConstructorId, update: &mut Update, is_last: bool) -> Clause {
        let span = update.span;
        let Unpacked { existentials, fields: types, .. } =
            self.unpack(constructor, &self.program.types.spine(update.before).1, span);
        let (mut patterns, mut values) = (Vec::new(), Vec::new());
        for (field, ty) in self.program.constructor(constructor).fields.clone().into_iter().zip(types) {
            if let Some(at) = update.values.iter().position(|value| Some(value.0) == field.label) {
                patterns.push(wildcard(ty, span));
                values.push(if is_last {
                    update.values.swap_remove(at).1
                } else {
                    update.values[at].1.clone()
                });
            } else {
                let name = field.label.map_or("x", |label| self.program.global(label).name.as_str());
                let binder = self.temporary(name, span);
                patterns.push(variable_pattern(binder, ty));
                values.push(self.pass_on(binder, ty));
            }
        }
        let args =
            [self.program.types.spine(update.after).1, self.program.types.vars(&existentials)].concat();
        let pattern = Pattern {
            kind: PatternKind::Constructor { constructor, existentials, fields: patterns, order: Vec::new() },
            ty: update.before,
            span,
        };
        clause(vec![pattern], self.construct_at(constructor, args, values, update.after, span))
    }

    /// The body of a selector function, which has the type `ty`.
    pub(super) fn selector_body(&mut self, type_con: TypeConId, selector: GlobalId, ty: Type) -> Expr {
        let (name, span) = (self.program.global(selector).name, self.program.global(selector).span);
        if self.program.is_existential_field(selector) {
            return Expr {
                kind: ExprKind::Refused(format!("field `{name}` is not a function").into()),
                ty,
                span,
            };
        }
        let variable = ast::Ident { symbol: name, span };
        let pattern = |(id, at): (ConstructorId, usize)| {
            let mut fields = vec![
                ast::Pattern { kind: ast::PatternKind::Wildcard, span };
                self.program.constructor(id).fields.len()
            ];
            fields[at] = ast::Pattern::variable(variable);
            [ast::Pattern { kind: ast::PatternKind::Con(self.constructor_name(id, span), fields), span }]
        };
        let patterns: Vec<_> =
            self.program.constructors_with(type_con, selector).into_iter().map(pattern).collect();
        let body = ast::Expr::name(variable);
        let arms: Vec<Arm> =
            patterns.iter().map(|patterns| Arm { patterns, body: ArmBody::Expr(&body) }).collect();
        self.check_function(&arms, MatchOrigin::RecordSelector(name), ty, span)
    }
}
