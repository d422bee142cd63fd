//! The heads of derived instances, and what their methods will need.

use keen_syntax::ast::{self, Strategy};
use keen_syntax::{Diagnostic, Extension};

use super::instances::Overlap;
use super::{InstanceSource, TypeScope};
use crate::derive::{self, ConShape, DataShape, FieldShape, Stock};
use crate::entities::*;
use crate::names::{TypeName, Value};
use crate::program::Program;
use crate::resolve::data_instance;
use crate::types::{Node, Type, TypeVar};

impl Program {
    /// Declares the instance for one class of a `deriving` clause.
    pub(super) fn declare_derived(&mut self, subject: TypeConId, derived: &ast::Derived) {
        let TypeConInfo { module, params, name, .. } = self.type_con(subject).clone();
        let (span, earlier_errors) = (derived.class.span, self.errors.len());
        let mut scope = TypeScope { checks_kinds: true, ..self.type_scope(module, &params) };
        let extra = self.quantify(&mut scope, &[], &derived.arguments);
        let (last_kind, constraint) = (self.unknown_kind(), self.types.con(TypeConId::CONSTRAINT));
        let kind = self.types.function(last_kind, constraint);
        let partial = self.convert_class_head(&mut scope, derived.class, &derived.arguments, kind);
        let Some(TypeConShape::Class(class)) =
            self.types.head_con(partial).map(|con| self.type_con(con).shape)
        else {
            return;
        };
        if self.class(class).nature == ClassNature::Typeable {
            return;
        }
        let dropped = self.types.uncurry(last_kind, usize::MAX).0.len();
        let Some((ty, kept)) = self.without_last_params(subject, dropped) else {
            let error = Diagnostic::error(span, format!("cannot derive `{}` for `{name}`", derived.class));
            return self.error(error.with_label("the type has too few parameters for this class"));
        };
        if !self.instance_heads.contains_key(&subject) {
            let (whole, star) = (self.kind_of_name(TypeName::Con(subject)), self.star());
            let params = self.types.uncurry(whole, usize::MAX).0;
            let found = self.types.curry(params.get(kept..).unwrap_or_default(), star);
            self.expect_kind(span, last_kind, found);
        }
        if self.errors.len() == earlier_errors {
            let head = [self.types.spine(partial).1, vec![ty]].concat();
            let info = InstanceInfo { class, module, span, vars: [&params[..kept], &extra].concat(), head };
            self.add_derived(info, None, subject, derived.strategy.as_ref());
        }
    }

    /// The type that the constructors build without its last `count` arguments, and how many parameters it keeps.
    fn without_last_params(&mut self, subject: TypeConId, count: usize) -> Option<(Type, usize)> {
        let (own, params) = (self.own_type(subject), self.type_con(subject).params.clone());
        let kept = params.len().checked_sub(count)?;
        Some((self.eta_reduced(own, &params[kept..])?, kept))
    }

    /// `f` for `f a b` and the variables `a` and `b`, if they are nowhere else.
    fn eta_reduced(&self, mut ty: Type, dropped: &[TypeVar]) -> Option<Type> {
        for &param in dropped.iter().rev() {
            let Node::Apply(function, arg) = self.types.node(ty) else { return None };
            (self.types.resolve(arg) == self.types.var(param)).then_some(())?;
            ty = function;
        }
        (!self.types.free_vars(&[ty]).iter().any(|var| dropped.contains(var))).then_some(ty)
    }

    /// The type that has the constructors of `ty`, which may lack its last arguments.
    fn subject_of(&mut self, mut ty: Type) -> Option<TypeConId> {
        let con = self.types.head_con(ty)?;
        match self.type_con(con).shape {
            TypeConShape::Data | TypeConShape::Newtype | TypeConShape::Tuple => Some(con),
            TypeConShape::DataFamily => {
                for _ in self.types.spine(ty).1.len()..self.type_con(con).params.len() {
                    let any = self.unknown_kind();
                    ty = self.types.apply(ty, any);
                }
                Some(data_instance(self, ty)?.0)
            }
            _ => None,
        }
    }

    /// Declares `deriving instance ...`.
    pub(super) fn declare_standalone(
        &mut self,
        module: ModuleId,
        strategy: Option<&Strategy>,
        instance: &ast::Instance,
    ) {
        let Some((info, context)) = self.convert_instance(&mut self.type_scope(module, &[]), instance) else {
            return;
        };
        if self.class(info.class).nature == ClassNature::Typeable {
            return;
        }
        // These two strategies do not look at the type.
        let needs_no_subject = matches!(strategy, Some(Strategy::AnyClass | Strategy::Via(_)));
        let subject = info.head.last().and_then(|&last| self.subject_of(last));
        match subject.or(needs_no_subject.then_some(TypeConId::FUNCTION)) {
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
        context: Option<Vec<Type>>,
        subject: TypeConId,
        strategy: Option<&Strategy>,
    ) {
        match self.derivation(&info, subject, strategy, context.is_some()) {
            Ok(source) => {
                for family in self.classes[info.class].families.clone() {
                    match source {
                        InstanceSource::Newtype(inner) | InstanceSource::Via(inner) => {
                            self.inherit_equation(&info, family, Some(inner))
                        }
                        InstanceSource::Stock(stock, _) => {
                            self.declare_representation(&info, family, subject, stock)
                        }
                        _ => self.inherit_equation(&info, family, None),
                    }
                }
                self.add_instance(info, context, source, Overlap::default());
            }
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
                return Ok(InstanceSource::Via(self.convert_argument(&mut scope, ty, Type::ERROR)));
            }
            _ if self.is_library_class(info.class, "Lift") => true,
            Some(strategy) => matches!(strategy, Strategy::AnyClass),
            None => {
                stock.is_none() && has(Extension::DeriveAnyClass) && class.nature == ClassNature::Ordinary
            }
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
            (None, Some("Show" | "Read" | "Traversable" | "Data" | "Generic" | "Generic1")) => false,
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
            "Data" => Some(Extension::DeriveDataTypeable),
            "Generic" | "Generic1" => Some(Extension::DeriveGeneric),
            _ => None,
        };
        if let Some(extension) = needed.filter(|&extension| !self.has_extension(module, extension)) {
            return Err(needs(extension));
        }
        for (id, constructor) in
            self.type_con(subject).constructors.iter().map(|&id| (id, self.constructor(id)))
        {
            if !self.is_in_scope(module, constructor.name, Value::Constructor(id))
                && !self.module(module).is_library
                && standalone
            {
                return Err(format!("constructor `{}` is not in scope", constructor.name));
            }
            let is_plain = constructor.is_plain()
                && constructor.fields.iter().all(|field| self.types.as_forall(field.ty).is_none());
            let is_traversal = matches!(class, "Functor" | "Foldable" | "Traversable");
            if !is_plain && (!standalone && !is_traversal || class.starts_with("Generic")) {
                return Err(format!(
                    "constructor `{}` has existential variables, a context or a polymorphic field",
                    constructor.name
                ));
            }
        }
        Ok(())
    }

    /// What the head of a derived instance has for those parameters of `subject` that it keeps.
    pub(super) fn subject_args(&mut self, info: &InstanceInfo, subject: TypeConId) -> Vec<Type> {
        let args = info.head.last().map(|&last| self.types.spine(last).1).unwrap_or_default();
        let Some(&head) = self.instance_heads.get(&subject) else { return args };
        let slots = self.types.matches(&self.type_con(subject).params, &self.types.spine(head).1, &args);
        slots.into_iter().flatten().map_while(|slot| slot).collect()
    }

    /// For `newtype App a = App (StateT Int IO a)` and the class `Monad`, `StateT Int IO`.
    fn inner_type(&mut self, info: &InstanceInfo, newtype: TypeConId) -> Option<Type> {
        let args = self.subject_args(info, newtype);
        let TypeConInfo { params, constructors, .. } = self.type_con(newtype).clone();
        let (kept, dropped) = params.split_at_checked(args.len())?;
        let inner = self.eta_reduced(self.constructor(*constructors.first()?).fields.first()?.ty, dropped)?;
        self.types.as_forall(inner).is_none().then(|| self.types.substitute(inner, kept, &args))
    }

    pub(crate) fn data_shape(&self, subject: TypeConId, stock: Stock) -> DataShape {
        let info = self.type_con(subject);
        let parameter = info.params.last().copied().filter(|_| stock.is_higher_kinded());
        let constructors = info.constructors.iter().map(|&id| {
            let constructor = self.constructor(id);
            let shape = |field: &Field| {
                parameter.map_or(FieldShape::Constant, |it| match stock {
                    Stock::Generic1 => self.composition(field.ty, it, &mut Vec::new()),
                    _ => self.field_shape(field.ty, self.last_argument(id).unwrap_or(it), &mut Vec::new()),
                })
            };
            ConShape {
                id: id.0,
                name: constructor.name,
                style: self.constructor_style(id),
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

    /// An operator that is declared by a signature is infix if it has two fields and a fixity.
    pub(super) fn constructor_style(&self, id: ConstructorId) -> ast::ConstructorStyle {
        let state = &self.constructors[id];
        let is_infix = state.arguments.is_some()
            && state.style == ast::ConstructorStyle::Prefix
            && state.info.name.is_operator()
            && state.info.fields.len() == 2
            && self.fixities.contains_key(&Value::Constructor(id));
        if is_infix { ast::ConstructorStyle::Infix } else { state.style }
    }

    /// The existential variable that a constructor has in place of the last parameter, if any.
    fn last_argument(&self, id: ConstructorId) -> Option<TypeVar> {
        let ConstructorInfo { type_con, existentials, .. } = self.constructor(id);
        let last = self.constructors[id]
            .arguments
            .as_ref()?
            .get(self.type_con(*type_con).params.len().checked_sub(1)?)?;
        existentials.iter().copied().find(|&var| self.types.var(var) == *last)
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
    pub(crate) fn derived_needs(&mut self, id: InstanceId) -> Vec<Type> {
        let info = self.instance(id).clone();
        let (mut class, mut fixed) = (Some(info.class), &info.head[..info.head.len().saturating_sub(1)]);
        let needed = match self.instances[id].source {
            InstanceSource::Written(_) | InstanceSource::Literal(_) | InstanceSource::Field(_) => {
                return Vec::new();
            }
            InstanceSource::Defaults => return self.needs_of_defaults(&info),
            InstanceSource::Newtype(inner) | InstanceSource::Via(inner) => vec![inner],
            InstanceSource::Stock(stock, subject) => {
                if stock == Stock::Generic1 {
                    (class, fixed) = (self.builtin_class("Functor"), &[]);
                }
                let (own, args) = (self.parts_to_visit(subject, stock), self.subject_args(&info, subject));
                let params = &self.type_cons[subject].params;
                self.types.substitute_all(&own, &params[..args.len().min(params.len())], &args)
            }
        };
        needed
            .into_iter()
            .filter_map(|last| Some(self.constraint(class?, &[fixed, &[last]].concat())))
            .collect()
    }

    /// The types, over the parameters of `subject`, at which derived methods use the class.
    fn parts_to_visit(&self, subject: TypeConId, stock: Stock) -> Vec<Type> {
        let TypeConInfo { params, constructors, .. } = self.type_con(subject);
        // The methods are checked in any case, which covers constructors that bring constraints.
        let constructors = constructors.iter().map(|&id| self.constructor(id));
        let mut own = Vec::new();
        for field in constructors
            .filter(|it| it.context.is_empty() && it.equalities.is_empty())
            .flat_map(|it| &it.fields)
        {
            match (stock, params.last().filter(|_| stock.is_higher_kinded())) {
                (Stock::Generic, _) => {}
                (Stock::Generic1, Some(&parameter)) => {
                    let mut containers = Vec::new();
                    self.composition(field.ty, parameter, &mut containers);
                    own.extend(containers.into_iter().skip(1));
                }
                (_, Some(&parameter)) => drop(self.field_shape(field.ty, parameter, &mut own)),
                (_, None) => own.push(field.ty),
            }
        }
        // So is what a field's own `forall` binds.
        if stock.is_higher_kinded() {
            own.retain(|&ty| self.types.free_vars(&[ty]).iter().all(|var| params.contains(var)));
        }
        own
    }

    /// What the default signatures of a class ask of the arguments of an instance.
    fn needs_of_defaults(&mut self, info: &InstanceInfo) -> Vec<Type> {
        let (params, mut needed) = (self.class(info.class).params.clone(), Vec::new());
        for default in self.classes[info.class].defaults.clone().into_iter().flatten() {
            let scheme = self.scheme(default);
            let own = &scheme.vars[params.len().min(scheme.vars.len())..];
            needed.extend(
                scheme
                    .context
                    .iter()
                    .skip(1)
                    .filter(|&&it| !self.types.free_vars(&[it]).iter().any(|var| own.contains(var))),
            );
            let method = self
                .method_index(info.class, self.global(default).name)
                .map(|at| self.class(info.class).methods[at]);
            let given = method.map(|method| self.scheme(method).context.clone()).unwrap_or_default();
            needed.retain(|&need| {
                !given.iter().any(|&it| self.types.compare(&[it], &[need]) == crate::types::Fit::Yes)
            });
        }
        self.types.substitute_all(&needed, &params, &info.head)
    }
}

fn needs(extension: Extension) -> String {
    format!("this needs `{{-# LANGUAGE {} #-}}`", extension.name())
}
