//! The heads of derived instances, and what their methods will need.

use keen_syntax::ast::{self, Strategy};
use keen_syntax::{Diagnostic, Extension};

use super::InstanceSource;
use crate::derive::{self, ConShape, DataShape, FieldShape, Stock};
use crate::entities::*;
use crate::names::{TypeName, Value};
use crate::program::Program;
use crate::types::{Node, Predicate, Type, TypeVar};

impl Program {
    /// Declares the instance for one class of a `deriving` clause.
    pub(super) fn declare_derived(&mut self, subject: TypeConId, derived: &ast::Derived) {
        let TypeConInfo { module, params, name, .. } = self.type_con(subject).clone();
        let span = derived.class.span;
        let earlier_errors = self.errors.len();
        let mut scope = self.type_scope(module, &params);
        let extra = Self::unscoped_names(&scope, &derived.arguments);
        let extra: Vec<TypeVar> = extra.into_iter().map(|name| self.types.new_var(name, 0)).collect();
        self.extend_scope(&mut scope, &extra);
        let Some(Predicate { class, args: mut head }) =
            self.convert_class_head(&mut scope, derived.class, &derived.arguments)
        else {
            return;
        };
        if self.is_library_class(class, "Typeable") {
            return;
        }
        let Some(kept) = params.len().checked_sub(self.kinds.last_param_arity(TypeName::Class(class))) else {
            let error = Diagnostic::error(span, format!("cannot derive `{}` for `{name}`", derived.class));
            return self.error(error.with_label("the type has too few parameters for this class"));
        };
        if !self.trusts(module) {
            self.kind_checker(module).derived(derived, TypeName::Con(subject), kept);
        }
        if self.errors.len() > earlier_errors {
            return;
        }
        let args = self.types.vars(&params[..kept]);
        head.push(self.types.apply_con(subject, &args));
        let info = InstanceInfo { class, module, span, vars: [&params[..kept], &extra].concat(), head };
        self.add_derived(info, None, subject, derived.strategy.as_ref());
    }

    /// Declares `deriving instance ...`.
    pub(super) fn declare_standalone(
        &mut self,
        module: ModuleId,
        strategy: Option<&Strategy>,
        instance: &ast::Instance,
    ) {
        let Some((info, context)) = self.convert_instance(module, instance) else { return };
        if self.is_library_class(info.class, "Typeable") {
            return;
        }
        let subject = info.head.last().and_then(|&last| self.types.head_con(last));
        match subject.filter(|&con| self.type_con(con).shape != TypeConShape::Function) {
            Some(subject) => self.add_derived(info, Some(context), subject, strategy),
            None => self.error(Diagnostic::error(
                info.span,
                "instances can be derived only for a `data` type or newtype",
            )),
        }
    }

    fn add_derived(
        &mut self,
        info: InstanceInfo,
        context: Option<Vec<Predicate>>,
        subject: TypeConId,
        strategy: Option<&Strategy>,
    ) {
        match self.derivation(&info, subject, strategy, context.is_some()) {
            Ok(source) => self.add_instance(info, context, source, false),
            Err(reason) => {
                let (class, subject) = (self.class(info.class).name, self.type_con(subject).name);
                self.error(
                    Diagnostic::error(info.span, format!("cannot derive `{class}` for `{subject}`"))
                        .with_label(reason),
                );
            }
        }
    }

    /// Chooses between generating the methods and reusing those of the type inside a newtype, as GHC does.
    fn derivation(
        &mut self,
        info: &InstanceInfo,
        subject: TypeConId,
        strategy: Option<&Strategy>,
        standalone: bool,
    ) -> Result<InstanceSource, String> {
        let class = self.class(info.class);
        let name = class.name.as_str();
        let stock = Stock::from_name(name).filter(|_| self.module(class.module).is_library);
        let has = |extension| self.has_extension(info.module, extension);
        let by_defaults = match strategy {
            Some(Strategy::Via(ty)) => {
                let mut scope = self.type_scope(info.module, &info.vars);
                return Ok(InstanceSource::Via(self.convert_argument(&mut scope, ty)));
            }
            _ if self.is_library_class(info.class, "Generic") => {
                return has(Extension::DeriveGeneric)
                    .then_some(InstanceSource::Defaults)
                    .ok_or_else(|| needs(Extension::DeriveGeneric));
            }
            Some(strategy) => matches!(strategy, Strategy::AnyClass),
            None => stock.is_none() && has(Extension::DeriveAnyClass),
        };
        if by_defaults {
            return Ok(match self.is_library_class(info.class, "NFData") {
                true => InstanceSource::Stock(Stock::NFData, subject),
                false => InstanceSource::Defaults,
            });
        }
        let generalised = self.has_extension(info.module, Extension::GeneralizedNewtypeDeriving);
        let reuses = match (strategy, stock.map(|_| name)) {
            (Some(strategy), _) => matches!(strategy, Strategy::Newtype),
            (None, Some("Show" | "Read" | "Traversable")) => false,
            (None, Some("Eq" | "Ord" | "Ix" | "Bounded")) => true,
            (None, _) => generalised,
        };
        let is_newtype = self.type_con(subject).shape == TypeConShape::Newtype;
        if reuses
            && is_newtype
            && let Some(inner) = self.inner_type(info, subject)
        {
            return Ok(InstanceSource::Newtype(inner));
        }
        let Some(stock) = stock.filter(|_| !matches!(strategy, Some(Strategy::Newtype))) else {
            return Err(match (is_newtype, reuses) {
                (false, _) => "this class can be derived only for a newtype".to_owned(),
                (true, false) => needs(Extension::GeneralizedNewtypeDeriving),
                (true, true) => {
                    "the type inside the newtype must end in the newtype's last parameters".to_owned()
                }
            });
        };
        if !self.trusts(info.module) {
            self.check_stock(info.module, name, subject, standalone)?;
            derive::check(stock, &self.data_shape(subject, stock))?;
        }
        Ok(InstanceSource::Stock(stock, subject))
    }

    fn check_stock(
        &self,
        module: ModuleId,
        class: &str,
        subject: TypeConId,
        standalone: bool,
    ) -> Result<(), String> {
        let needed = match class {
            "Functor" => Some(Extension::DeriveFunctor),
            "Foldable" => Some(Extension::DeriveFoldable),
            "Traversable" => Some(Extension::DeriveTraversable),
            _ => None,
        };
        if let Some(extension) = needed.filter(|&extension| !self.has_extension(module, extension)) {
            return Err(needs(extension));
        }
        for constructor in self.type_con(subject).constructors.iter().map(|&id| self.constructor(id)) {
            let is_plain = constructor.existentials.is_empty()
                && constructor.context.is_empty()
                && constructor.fields.iter().all(|field| self.types.as_forall(field.ty).is_none());
            if !is_plain && !standalone && needed.is_none() {
                return Err(format!(
                    "constructor `{}` has existential variables, a context or a polymorphic field",
                    constructor.name
                ));
            }
        }
        Ok(())
    }

    /// The arguments that the head of a derived instance gives to its type.
    fn subject_args(&self, info: &InstanceInfo) -> Vec<Type> {
        info.head.last().map(|&last| self.types.spine(last).1).unwrap_or_default()
    }

    /// For `newtype App a = App (StateT Int IO a)` and the class `Monad`, `StateT Int IO`.
    fn inner_type(&mut self, info: &InstanceInfo, newtype: TypeConId) -> Option<Type> {
        let args = self.subject_args(info);
        let TypeConInfo { params, constructors, .. } = self.type_con(newtype).clone();
        let (kept, dropped) = params.split_at_checked(args.len())?;
        let mut inner = self.constructor(*constructors.first()?).fields.first()?.ty;
        for &param in dropped.iter().rev() {
            let Node::Apply(function, arg) = self.types.node(inner) else { return None };
            (self.types.resolve(arg) == self.types.var(param)).then_some(())?;
            inner = function;
        }
        let is_free = self.types.free_vars(&[inner]).iter().any(|var| dropped.contains(var));
        (!is_free && self.types.as_forall(inner).is_none()).then(|| self.types.substitute(inner, kept, &args))
    }

    pub(crate) fn data_shape(&self, subject: TypeConId, stock: Stock) -> DataShape {
        let info = self.type_con(subject);
        let parameter = info.params.last().copied().filter(|_| stock.is_higher_kinded());
        let constructors = info.constructors.iter().map(|&id| {
            let constructor = self.constructor(id);
            let shape = |field: &Field| {
                parameter.map_or(FieldShape::Constant, |it| self.field_shape(field.ty, it, &mut Vec::new()))
            };
            ConShape {
                id: id.0,
                name: constructor.name,
                style: self.constructors[id].style,
                precedence: self
                    .fixities
                    .get(&Value::Constructor(id))
                    .copied()
                    .unwrap_or_default()
                    .precedence,
                labels: constructor
                    .fields
                    .iter()
                    .filter_map(|field| Some(self.global(field.label?).name))
                    .collect(),
                fields: constructor.fields.iter().map(shape).collect(),
            }
        });
        DataShape { name: info.name, constructors: constructors.collect() }
    }

    /// Where `parameter` occurs in `ty`. Adds to `containers` each `f` that it is mapped over.
    fn field_shape(&self, ty: Type, parameter: TypeVar, containers: &mut Vec<Type>) -> FieldShape {
        let mentions = |ty: Type| self.types.free_vars(&[ty]).contains(&parameter);
        if !mentions(ty) {
            return FieldShape::Constant;
        }
        let mut inside = |ty: Type| self.field_shape(ty, parameter, containers);
        if let Some((param, result)) = self.types.as_function(ty) {
            return FieldShape::Function(Box::new(inside(param)), Box::new(inside(result)));
        }
        if let Some(scheme) = self.types.as_forall(ty) {
            return inside(scheme.body);
        }
        if self.types.head_con(ty).is_some_and(|con| self.type_con(con).shape == TypeConShape::Tuple) {
            return FieldShape::Tuple(self.types.spine(ty).1.into_iter().map(inside).collect());
        }
        match self.types.node(ty) {
            Node::Var(_) => FieldShape::Parameter,
            Node::Apply(container, element) if !mentions(container) => {
                let element = inside(element);
                containers.push(container);
                FieldShape::Applied(Box::new(element))
            }
            _ => FieldShape::Illegal,
        }
    }

    /// The constraints that the methods of a derived instance need, over its variables.
    pub(crate) fn derived_needs(&mut self, id: InstanceId) -> Vec<Predicate> {
        let info = self.instance(id).clone();
        let mut needed = Vec::new();
        match self.instances[id].source {
            InstanceSource::Written(_) | InstanceSource::Defaults => {}
            InstanceSource::Newtype(inner) | InstanceSource::Via(inner) => needed.push(inner),
            InstanceSource::Stock(stock, subject) => {
                let TypeConInfo { params, constructors, .. } = self.type_con(subject).clone();
                let mut own = Vec::new();
                // The methods are checked in any case, which covers constructors that bring a context.
                for constructor in
                    constructors.iter().map(|&id| self.constructor(id)).filter(|it| it.context.is_empty())
                {
                    for field in &constructor.fields {
                        match params.last().filter(|_| stock.is_higher_kinded()) {
                            Some(&parameter) => drop(self.field_shape(field.ty, parameter, &mut own)),
                            None => own.push(field.ty),
                        }
                    }
                }
                // So is what a field's own `forall` binds.
                if stock.is_higher_kinded() {
                    own.retain(|&ty| self.types.free_vars(&[ty]).iter().all(|var| params.contains(var)));
                }
                let args = self.subject_args(&info);
                let kept = &params[..args.len().min(params.len())];
                needed.extend(own.into_iter().map(|ty| self.types.substitute(ty, kept, &args)));
            }
        }
        let fixed = &info.head[..info.head.len().saturating_sub(1)];
        needed
            .into_iter()
            .map(|last| Predicate { class: info.class, args: [fixed, &[last]].concat() })
            .collect()
    }
}

fn needs(extension: Extension) -> String {
    format!("this needs `{{-# LANGUAGE {} #-}}`", extension.name())
}
