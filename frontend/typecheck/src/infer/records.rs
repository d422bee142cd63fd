//! Record construction, update and selection.

use keen_syntax::{Diagnostic, Span, ast};

use super::Infer;
use super::application::Head;
use super::build::{apply, case, clause, erroneous, function, let_in, variable_pattern, wildcard};
use super::patterns::Unpacked;
use super::solve::Origin;
use crate::core::{Clause, Expr, ExprKind, MatchOrigin, Pattern, PatternKind};
use crate::entities::{ConstructorId, GlobalId, GlobalOrigin, TypeConId};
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
        let scheme = self.program.constructor_scheme(constructor);
        let (args, function_type) = self.instantiate(&scheme, &[], Origin::Use(name.symbol), name.span);
        let declared = self.program.constructor(constructor).fields.clone();
        let (mut types, mut ty) = (Vec::new(), function_type);
        while let Some((field, rest)) = self.program.types.as_function(ty) {
            types.push(field);
            ty = rest;
        }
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
            apply(
                Expr { kind: ExprKind::Constructor(constructor, args), ty: function_type, span },
                fields,
                ty,
                span,
            )
        })
    }

    /// Looks for further errors in the fields of a record expression that has one.
    fn give_up(&mut self, fields: &[ast::Field<ast::Expr>], expected: Type, span: Span) -> Expr {
        fields.iter().for_each(|field| drop(self.check(&field.value, Type::ERROR)));
        self.expect(span, expected, Type::ERROR);
        erroneous(span)
    }

    fn resolve_field(&mut self, name: ast::Name) -> Option<(GlobalId, TypeConId)> {
        let global = self.resolve_value(name)?.global()?;
        if let GlobalOrigin::Selector(record) = self.program.global(global).origin {
            return Some((global, record));
        }
        self.error(Diagnostic::error(name.span, format!("`{name}` is not a record field")));
        None
    }

    pub(super) fn check_update(
        &mut self,
        record: &ast::Expr,
        written: &[ast::Field<ast::Expr>],
        expected: Type,
        span: Span,
    ) -> Expr {
        self.report_repeated_fields(written);
        let resolved: Vec<_> = written.iter().map(|field| self.resolve_field(field.name)).collect();
        let Some(resolved) = resolved.into_iter().collect::<Option<Vec<_>>>() else {
            return self.give_up(written, expected, span);
        };
        let Some(&(_, type_con)) = resolved.first() else { return self.check(record, expected) };
        let labels: Vec<GlobalId> = resolved.into_iter().map(|field| field.0).collect();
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
        if labels.iter().any(|&label| self.program.is_existential_field(type_con, label)) {
            self.error(Diagnostic::error(span, "a field with an existential type cannot be updated"));
            return self.give_up(written, expected, span);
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
            kept.extend(info.context.iter().flat_map(|given| &given.args));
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
        let Unpacked { existentials, fields: types } =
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
        let record = self.program.own_type(type_con);
        let args = self.program.types.spine(record).1;
        let mut clauses = Vec::new();
        for (constructor, at) in self.program.constructors_with(type_con, selector) {
            let Unpacked { existentials, fields: types } = self.unpack(constructor, &args, span);
            let binder = self.binder(name, span);
            let mut fields: Vec<Pattern> = types.iter().map(|&ty| wildcard(ty, span)).collect();
            fields[at] = variable_pattern(binder, types[at]);
            let pattern = Pattern {
                kind: PatternKind::Constructor { constructor, existentials, fields, order: Vec::new() },
                ty: record,
                span,
            };
            clauses.push(clause(vec![pattern], self.pass_on(binder, types[at])));
        }
        function(clauses, MatchOrigin::RecordSelector(name), ty, span)
    }
}
