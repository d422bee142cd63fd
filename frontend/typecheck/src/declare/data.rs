//! `data` and `newtype` declarations.

use std::rc::Rc;

use keen_syntax::{Diagnostic, Span, Symbol, ast};
use rustc_hash::FxHashMap;

use crate::entities::*;
use crate::names::Value;
use crate::program::{ConstructorState, Program};
use crate::types::{Fit, Scheme, Type};
use crate::wording::repeated;

/// For each field name of a type: its selector, its type, and where it was last declared.
type Labels = FxHashMap<Symbol, (GlobalId, Type, usize, Span)>;

impl Program {
    pub(super) fn declare_data(&mut self, module: ModuleId, data: &ast::Data) -> TypeConId {
        let params = self.new_type_vars(&data.params);
        let shape = if data.is_newtype { TypeConShape::Newtype } else { TypeConShape::Data };
        let ast::Ident { symbol: name, span } = data.name;
        self.type_cons.push(TypeConInfo { name, module, span, params, shape, constructors: Vec::new() })
    }

    pub(super) fn define_data(&mut self, type_con: TypeConId, data: &ast::Data) {
        let module = self.type_con(type_con).module;
        let mut scope = self.type_scope(module, &self.type_con(type_con).params);
        self.convert_context(&mut scope, &data.context);
        let mut labels = Labels::default();
        for (index, constructor) in data.constructors.iter().enumerate() {
            let existentials = self.new_type_vars(&constructor.existentials);
            self.extend_scope(&mut scope, &existentials);
            let context = self.convert_context(&mut scope, &constructor.context);
            let mut fields = Vec::new();
            for field in &constructor.fields {
                let ty = self.convert_type(&mut scope, &field.ty);
                let label = field.name.map(|name| self.declare_label(type_con, index, name, ty, &mut labels));
                fields.push(Field { ty, strict: field.strict, label });
            }
            scope.vars.truncate(data.params.len());
            let ast::Ident { symbol: name, span } = constructor.name;
            if data.is_newtype && !(existentials.is_empty() && context.is_empty()) {
                self.error(Diagnostic::error(
                    span,
                    "a newtype cannot have existential variables or a context",
                ));
            }
            let info = ConstructorInfo { name, span, type_con, index, existentials, context, fields };
            let id = self.add_constructor(info, constructor.style);
            self.define_name(module, name, span, Value::Constructor(id));
        }
        self.check_type_size(data.name.span);
    }

    pub(super) fn add_constructor(
        &mut self,
        info: ConstructorInfo,
        style: ast::ConstructorStyle,
    ) -> ConstructorId {
        let type_con = info.type_con;
        let id = self.constructors.push(ConstructorState { info, style, scheme: None });
        self.type_cons[type_con].constructors.push(id);
        id
    }

    fn declare_label(
        &mut self,
        type_con: TypeConId,
        constructor: usize,
        name: ast::Ident,
        ty: Type,
        labels: &mut Labels,
    ) -> GlobalId {
        let Some((selector, earlier_type, last_constructor, earlier_span)) =
            labels.get(&name.symbol).copied()
        else {
            let module = self.type_con(type_con).module;
            let selector = self.add_global(module, name.symbol, name.span, GlobalOrigin::Selector(type_con));
            self.define_name(module, name.symbol, name.span, Value::Global(selector));
            labels.insert(name.symbol, (selector, ty, constructor, name.span));
            return selector;
        };
        if last_constructor == constructor {
            self.error(repeated(format_args!("field `{name}` is declared"), name.span, earlier_span));
        } else if self.types.compare(&[ty], &[earlier_type]) != Fit::Yes
            && self.show_type(ty) != self.show_type(earlier_type)
        {
            let error = Diagnostic::error(
                name.span,
                format!("field `{name}` has different types in two constructors"),
            )
            .with_label(format!("`{}` here", self.show_type(ty)))
            .with_secondary(earlier_span, format!("`{}` here", self.show_type(earlier_type)));
            self.error(error);
        }
        labels.insert(name.symbol, (selector, earlier_type, constructor, name.span));
        selector
    }

    /// A type constructor applied to its own parameters.
    pub(crate) fn own_type(&mut self, type_con: TypeConId) -> Type {
        let params = self.types.vars(&self.type_cons[type_con].params);
        self.types.apply_con(type_con, &params)
    }

    pub(crate) fn constructor_scheme(&mut self, id: ConstructorId) -> Rc<Scheme> {
        if let Some(scheme) = &self.constructors[id].scheme {
            return scheme.clone();
        }
        let info = self.constructor(id).clone();
        let result = self.own_type(info.type_con);
        let body =
            info.fields.iter().rev().fold(result, |result, field| self.types.function(field.ty, result));
        let vars = [&self.type_con(info.type_con).params[..], &info.existentials].concat();
        self.constructors[id].scheme.insert(Rc::new(Scheme { vars, context: info.context, body })).clone()
    }

    /// The constructors that have the field of `selector`, each with the field's position.
    pub(crate) fn constructors_with(
        &self,
        type_con: TypeConId,
        selector: GlobalId,
    ) -> Vec<(ConstructorId, usize)> {
        let position =
            |id| self.constructor(id).fields.iter().position(|field| field.label == Some(selector));
        self.type_con(type_con).constructors.iter().filter_map(|&id| Some((id, position(id)?))).collect()
    }

    /// Whether the type of the field mentions an existential variable, so that it has no selector function.
    pub(crate) fn is_existential_field(&self, type_con: TypeConId, selector: GlobalId) -> bool {
        self.constructors_with(type_con, selector).into_iter().any(|(id, index)| {
            let info = self.constructor(id);
            !info.existentials.is_empty()
                && self
                    .types
                    .free_vars(&[info.fields[index].ty])
                    .iter()
                    .any(|var| info.existentials.contains(var))
        })
    }

    pub(super) fn selector_scheme(&mut self, type_con: TypeConId, selector: GlobalId) -> Scheme {
        let first = self.constructors_with(type_con, selector).first().copied();
        let field = first.map_or(Type::ERROR, |(id, index)| self.constructor(id).fields[index].ty);
        let record = self.own_type(type_con);
        Scheme {
            vars: self.type_con(type_con).params.clone(),
            context: Vec::new(),
            body: self.types.function(record, field),
        }
    }
}
