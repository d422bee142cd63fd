//! `data` and `newtype` declarations.
//!
//! A constructor that is declared by a signature becomes one with existentials and equalities:
//!
//! ```text
//! Pair :: Term a -> Term b -> Term (a, b)   ==>   data Term t = forall a b. t ~ (a, b) => Pair (Term a) (Term b)
//! ```

use std::rc::Rc;

use keen_syntax::{Diagnostic, Extension, Span, Symbol, ast};
use rustc_hash::FxHashMap;

use super::TypeScope;
use crate::entities::*;
use crate::names::{TypeName, Value};
use crate::program::{ConstructorState, Program};
use crate::types::{Node, Scheme, Type, TypeVar};
use crate::wording::repeated;

impl Program {
    pub(super) fn declare_data(&mut self, module: ModuleId, data: &ast::Data) -> TypeConId {
        let shape = if data.is_newtype { TypeConShape::Newtype } else { TypeConShape::Data };
        let con = self.add_type_con(module, data.name, shape);
        for name in data.constructors.iter().filter(|_| data.is_type_level).map(|it| it.name) {
            let own = self.add_type_con(module, name, TypeConShape::Promoted);
            self.built_in.owners.insert(own, con);
            self.define_name(module, name.symbol, name.span, TypeName::Con(own));
        }
        con
    }

    /// Gives the constructors and fields their names. Their types come later.
    pub(super) fn declare_constructors(&mut self, type_con: TypeConId, data: &ast::Data) {
        let module = self.type_con(type_con).module;
        // For each field: its selector, and the constructor and place of its last declaration.
        let mut labels: FxHashMap<Symbol, (GlobalId, usize, Span)> = FxHashMap::default();
        for (index, constructor) in data.constructors.iter().enumerate() {
            let mut label = |name: ast::Ident| {
                let earlier = labels.get(&name.symbol).copied();
                if let Some((_, _, first)) = earlier.filter(|earlier| earlier.1 == index) {
                    self.error(repeated(format_args!("field `{name}` is declared"), name.span, first));
                }
                let selector = earlier.map_or_else(|| self.declare_selector(type_con, name), |it| it.0);
                labels.insert(name.symbol, (selector, index, name.span));
                selector
            };
            let field = |field: &ast::ConstructorField| Field {
                ty: Type::ERROR,
                strict: field.strict,
                label: field.name.map(&mut label),
            };
            let (name, fields) = (constructor.name, constructor.fields.iter().map(field).collect());
            let id = self.add_constructor(type_con, name, fields, constructor.style);
            if !data.is_type_level {
                self.define_name(module, name.symbol, name.span, Value::Constructor(id));
            }
        }
    }

    pub(super) fn add_constructor(
        &mut self,
        type_con: TypeConId,
        name: ast::Ident,
        fields: Vec<Field>,
        style: ast::ConstructorStyle,
    ) -> ConstructorId {
        let (ast::Ident { symbol: name, span }, index) = (name, self.type_con(type_con).constructors.len());
        let (existentials, context, equalities) = Default::default();
        let info = ConstructorInfo { name, span, type_con, index, existentials, context, equalities, fields };
        let id = self.constructors.push(ConstructorState {
            info,
            style,
            scheme: None,
            arguments: None,
            synonym: None,
        });
        self.type_cons[type_con].constructors.push(id);
        id
    }

    pub(super) fn declare_selector(&mut self, type_con: TypeConId, name: ast::Ident) -> GlobalId {
        let module = self.type_con(type_con).module;
        let selector = self.add_global(module, name.symbol, name.span, GlobalOrigin::Selector(type_con));
        let own = &self.modules[module].scope.own;
        let is_second = own.values.get(&name.symbol).is_some_and(|&other| self.as_field(other).is_some());
        if is_second && self.has_extension(module, Extension::DuplicateRecordFields)
            || !self.has_selector(selector)
        {
            self.modules[module].scope.own.add_field(name.symbol, selector);
        } else {
            self.define_name(module, name.symbol, name.span, Value::Global(selector));
        }
        selector
    }

    /// `scope` has the parameters.
    pub(super) fn define_data(&mut self, type_con: TypeConId, scope: &mut TypeScope, data: &ast::Data) {
        self.convert_context(scope, &data.context);
        for (id, written) in self.type_con(type_con).constructors.clone().into_iter().zip(&data.constructors)
        {
            let mut scope = scope.clone();
            let types = || written.fields.iter().map(|field| &field.ty);
            let vars = match &written.result {
                Some(result) => {
                    scope.vars.clear();
                    self.quantify(
                        &mut scope,
                        &written.existentials,
                        written.context.iter().chain(types()).chain([result]),
                    )
                }
                None => self.bind_variables(&mut scope, &written.existentials),
            };
            let fields: Vec<Type> = types().map(|ty| self.convert_type(&mut scope, ty)).collect();
            let result =
                written.result.as_ref().map(|result| (self.convert_type(&mut scope, result), result.span));
            let context = self.convert_context(&mut scope, &written.context);
            match result {
                Some((result, span)) => {
                    self.define_by_signature(id, Scheme { vars, context, body: result }, &fields, span)
                }
                None => self.set_constructor(id, vars, &context, &fields),
            }
            self.check_constructor(id, data);
            if data.is_type_level {
                let own = self.modules[scope.module].scope.own.types[&written.name.symbol];
                let scheme = (*self.constructor_scheme(id)).clone();
                let kind = self.types.forall(scheme);
                self.kinds.insert(own, kind);
            }
        }
        if data.is_type_level {
            self.type_cons[type_con].constructors.clear();
        }
        self.check_field_types(type_con, data);
        self.check_type_size(data.name.span);
    }

    pub(super) fn set_constructor(
        &mut self,
        id: ConstructorId,
        existentials: Vec<TypeVar>,
        context: &[Type],
        fields: &[Type],
    ) {
        let info = &mut self.constructors[id].info;
        (info.equalities, info.context) =
            context.iter().partition(|&&given| self.types.as_equality(given).is_some());
        info.existentials = existentials;
        info.fields.iter_mut().zip(fields).for_each(|(field, &ty)| field.ty = ty);
    }

    /// The body of `signature` is the result, which is written at `span`.
    fn define_by_signature(&mut self, id: ConstructorId, signature: Scheme, fields: &[Type], span: Span) {
        let type_con = self.constructor(id).type_con;
        let (own, params) = (self.own_type(type_con), self.type_con(type_con).params.clone());
        let slots = self.types.matches(&params, &[own], &[signature.body]);
        let Some(mut arguments) = slots.and_then(|slots| slots.into_iter().collect::<Option<Vec<Type>>>())
        else {
            if !self.types.has_error(&[signature.body]) {
                let message = format!(
                    "constructor `{}` must build a `{}`",
                    self.constructor(id).name,
                    self.show_type(own)
                );
                self.error(Diagnostic::error(span, message));
            }
            return;
        };
        let (mut universals, mut values, mut context) = (Vec::new(), Vec::new(), Vec::new());
        for (&param, &argument) in params.iter().zip(&arguments) {
            match self.types.node(argument) {
                Node::Var(var) if !universals.contains(&var) => {
                    universals.push(var);
                    values.push(self.types.var(param));
                }
                _ => context.push(self.types.equality(self.types.var(param), argument)),
            }
        }
        context.extend(&signature.context);
        let existentials: Vec<TypeVar> =
            signature.vars.iter().copied().filter(|var| !universals.contains(var)).collect();
        arguments.extend(self.types.vars(&existentials));
        let [context, own_fields] =
            [&context[..], fields].map(|types| self.types.substitute_all(types, &universals, &values));
        self.set_constructor(id, existentials, &context, &own_fields);
        let body = self.types.curry(fields, signature.body);
        let state = &mut self.constructors[id];
        (state.scheme, state.arguments) = (Some(Rc::new(Scheme { body, ..signature })), Some(arguments));
    }

    /// A type constructor applied to its own parameters, or for an instance of a data family its head.
    pub(crate) fn own_type(&mut self, type_con: TypeConId) -> Type {
        let params = self.types.vars(&self.type_cons[type_con].params);
        self.instance_heads.get(&type_con).copied().unwrap_or_else(|| self.types.apply_con(type_con, &params))
    }

    /// What the constructors of `type_con` build at `args`.
    pub(crate) fn data_type(&mut self, type_con: TypeConId, args: &[Type]) -> Type {
        match self.instance_heads.get(&type_con) {
            Some(&head) => self.types.substitute(head, &self.type_cons[type_con].params, args),
            None => self.types.apply_con(type_con, args),
        }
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
        let context = [info.context, info.equalities].concat();
        self.constructors[id].scheme.insert(Rc::new(Scheme { vars, context, body })).clone()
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
    pub(crate) fn is_existential_field(&mut self, selector: GlobalId) -> bool {
        let scheme = self.scheme(selector);
        self.types.free_vars(&[scheme.body]).iter().any(|var| !scheme.vars.contains(var))
    }

    /// The type of the function that takes the field at `index` out of a value built by `constructor`.
    pub(super) fn field_scheme(&mut self, constructor: ConstructorId, index: usize) -> Scheme {
        if let Some(matcher) = self.matcher(constructor) {
            let scheme = self.scheme(matcher);
            let record = self.types.as_function(scheme.body).map_or(Type::ERROR, |parts| parts.0);
            let body = self.types.function(record, self.constructor(constructor).fields[index].ty);
            return Scheme { body, ..(*scheme).clone() };
        }
        let scheme = self.constructor_scheme(constructor);
        let (fields, record) = self.types.uncurry(scheme.body, self.constructor(constructor).fields.len());
        let known = self.types.free_vars(&[record]);
        let vars = scheme.vars.iter().copied().filter(|var| known.contains(var)).collect();
        Scheme {
            vars,
            context: Vec::new(),
            body: self.types.function(record, fields.get(index).copied().unwrap_or(Type::ERROR)),
        }
    }

    pub(super) fn selector_scheme(&mut self, type_con: TypeConId, selector: GlobalId) -> Scheme {
        let first = self.constructors_with(type_con, selector).first().copied();
        first.map_or(Scheme::monomorphic(Type::ERROR), |(id, index)| self.field_scheme(id, index))
    }
}
