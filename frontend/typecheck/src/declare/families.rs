//! Type and data families, and their instances.

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Diagnostic, Span};

use super::{Declared, TypeScope, Wildcards};
use crate::entities::{ClassId, InstanceInfo, ModuleId, TypeConId, TypeConShape};
use crate::names::TypeName;
use crate::program::{DeclIndex, Program};
use crate::resolve::{Matcher, Operator};
use crate::types::{Fit, Mismatch, Node, Type, TypeVar};

#[derive(Default)]
pub(crate) struct Family {
    /// How many parameters its head names.
    pub arity: usize,
    pub is_closed: bool,
    pub equations: Vec<Equation>,
    /// The positions of the parameters that the result determines.
    pub injective: Vec<usize>,
    /// What the compiler computes in place of equations.
    pub operator: Option<Operator>,
    /// The instances of a data family.
    pub representations: Vec<TypeConId>,
    pub class: Option<ClassId>,
    /// For an instance of the class that has no equation of its own.
    default: Option<Equation>,
}

#[derive(Clone)]
pub(crate) struct Equation {
    pub vars: Vec<TypeVar>,
    pub patterns: Vec<Type>,
    pub right: Type,
    pub span: Span,
    /// The earlier equations of a closed family that give something else for some of the same arguments.
    pub rivals: Vec<usize>,
}

impl Program {
    pub(super) fn declare_family(
        &mut self,
        module: ModuleId,
        written: &ast::Family,
        class: Option<ClassId>,
    ) -> TypeConId {
        let shape = if written.is_data { TypeConShape::DataFamily } else { TypeConShape::TypeFamily };
        let con = self.add_type_con(module, written.name, shape);
        let mut family = Family {
            arity: written.params.len(),
            is_closed: written.equations.is_some(),
            class,
            ..Family::default()
        };
        if self.module(module).is_library && written.equations.as_ref().is_some_and(Vec::is_empty) {
            family.operator = Operator::named(written.name.symbol.as_str());
        }
        for name in &written.injective {
            match written.params.iter().position(|param| param.name.symbol == name.symbol) {
                Some(position) => family.injective.push(position),
                None if self.has_extension(module, keen_syntax::Extension::PolyKinds) => {}
                None => self.error(Diagnostic::error(
                    name.span,
                    format!("`{name}` is not a parameter of `{}`", written.name),
                )),
            }
        }
        class.into_iter().for_each(|class| self.classes[class].families.push(con));
        self.families.insert(con, family);
        con
    }

    /// The class that `name` is an associated type of.
    pub(super) fn class_of(&self, name: TypeName) -> Option<ClassId> {
        let TypeName::Con(con) = name else { return None };
        self.families.get(&con)?.class
    }

    pub(super) fn define_family(&mut self, con: TypeConId, written: &ast::Family) {
        for equation in written.equations.iter().flatten() {
            let mut scope =
                TypeScope { checks_kinds: true, ..self.type_scope(self.type_con(con).module, &[]) };
            match self.convert_equation(&mut scope, equation) {
                Some((family, converted)) if family == con => {
                    self.check_reachable(con, &converted, &equation.left);
                    self.add_equation(scope.module, con, converted);
                }
                Some(_) => self.error(Diagnostic::error(
                    equation.left.span,
                    format!("expected an equation for `{}`", written.name),
                )),
                None => {}
            }
        }
    }

    /// Converts the left-hand side of an instance, and leaves only its variables in scope. Gives its kind too.
    fn convert_left(
        &mut self,
        scope: &mut TypeScope,
        binders: &[ast::TypeBinder],
        left: &ast::Type,
    ) -> (Type, Type) {
        let (kind, outer) = (self.unknown_kind(), scope.vars.len());
        self.quantify(scope, binders, [left]);
        scope.wildcards = Wildcards::Variables;
        let left = self.convert(scope, left, kind);
        scope.wildcards = Wildcards::Refused;
        let (used, own) = (self.types.vars(&self.types.free_vars(&[left])), scope.vars.split_off(outer));
        scope.vars.retain(|var| used.contains(&var.1));
        scope.vars.extend(own);
        (left, kind)
    }

    fn convert_equation(
        &mut self,
        scope: &mut TypeScope,
        written: &ast::Equation,
    ) -> Option<(TypeConId, Equation)> {
        let (span, earlier_errors) = (written.left.span, self.errors.len());
        let (left, kind) = self.convert_left(scope, &written.binders, &written.left);
        let right = self.convert_argument(scope, &written.right, kind);
        let problem = match self.types.node(left) {
            _ if self.errors.len() > earlier_errors => return None,
            Node::Family(call) => {
                let (vars, patterns) = (self.types.distinct_vars(&[call]), self.types.spine(call).1);
                self.check_patterns(&patterns, span);
                let equation = Equation { vars, patterns, right, span, rivals: Vec::new() };
                if !self.has_extension(scope.module, keen_syntax::Extension::PolyKinds)
                    && !self.trusts(scope.module)
                {
                    self.check_bound_by_patterns(&equation);
                }
                return Some((self.types.head_con(call)?, equation));
            }
            _ if matches!(self.types.head(left), Node::Family(_)) => {
                "this equation has more arguments than its family has parameters"
            }
            _ => "expected a type family",
        };
        self.error(Diagnostic::error(span, problem));
        None
    }

    /// Whether the equations give the same wherever both apply.
    fn are_compatible(&mut self, first: &Equation, second: &Equation) -> bool {
        self.overlap(first, second)
            .is_none_or(|(left, right)| self.types.compare(&[left], &[right]) == Fit::Yes)
    }

    /// If some arguments match both equations, what each gives for those.
    fn overlap(&mut self, first: &Equation, second: &Equation) -> Option<(Type, Type)> {
        if Matcher::for_apartness(&self.types)
            .fit(&self.types, &first.vars, &first.patterns, &second.patterns)
            .0
            == Fit::No
        {
            return None;
        }
        let [(first, left), (second, right)] = [first, second].map(|equation| self.open_equation(equation));
        for (first, second) in first.into_iter().zip(second) {
            match self.types.unify(first, second) {
                Ok(()) => {}
                // A family can make `a` equal to `[a]`.
                Err(Mismatch::Infinite(..)) => break,
                Err(_) => return None,
            }
        }
        Some((left, right))
    }

    /// The patterns and the right-hand side, with unknowns for the variables.
    pub(super) fn open_equation(&mut self, equation: &Equation) -> (Vec<Type>, Type) {
        let args = self.types.unknowns_for(&equation.vars, 0);
        let patterns = self.types.substitute_all(&equation.patterns, &equation.vars, &args);
        (patterns, self.types.substitute(equation.right, &equation.vars, &args))
    }

    pub(super) fn add_equation(&mut self, module: ModuleId, con: TypeConId, mut equation: Equation) {
        let Some(family) = self.families.get_mut(&con) else { return };
        let (is_closed, mut equations) = (family.is_closed, std::mem::take(&mut family.equations));
        if is_closed || !self.trusts(module) {
            equation.rivals =
                (0..equations.len()).filter(|&at| !self.are_compatible(&equations[at], &equation)).collect();
        }
        match equation.rivals.first().filter(|_| !is_closed) {
            Some(&rival) => self.report_conflict(con, equation.span, equations[rival].span),
            None => {
                equations.push(equation);
                self.check_injective(module, con, &equations);
            }
        }
        self.families.entry(con).or_default().equations = equations;
    }

    fn report_conflict(&mut self, con: TypeConId, span: Span, other: Span) {
        let error = Diagnostic::error(
            span,
            format!("this instance of `{}` conflicts with another", self.type_con(con).name),
        );
        self.error(error.with_secondary(other, "the other instance is here"));
    }

    /// Lets each data family know its instances, whose constructors are exported with it.
    pub(super) fn link_representations(&mut self, declared: &Declared) {
        let syntax = self.modules[declared.module].syntax.clone();
        for &(place, con) in &declared.representations {
            let DeclKind::Data(data) = &place.find(&syntax).kind else { continue };
            let name = data.family.as_ref().and_then(ast::Type::head_name);
            if let Some(TypeName::Con(family)) =
                name.and_then(|name| self.lookup_family(declared.module, place, name))
                && let Some(family) = self.families.get_mut(&family)
                && !family.representations.contains(&con)
            {
                family.representations.push(con);
            }
        }
    }

    /// In an instance, an associated type is found through the class, so it need not be in scope unqualified.
    fn lookup_family(&self, module: ModuleId, place: DeclIndex, name: ast::Name) -> Option<TypeName> {
        if let DeclKind::Instance(instance) = &self.modules[module].syntax.decls[place.top].kind
            && let Some(TypeName::Class(class)) = self.lookup(module, instance.class)
            && let Some(&family) =
                self.classes[class].families.iter().find(|&&it| self.type_con(it).name == name.symbol)
        {
            return Some(TypeName::Con(family));
        }
        self.lookup(module, name)
    }

    /// Declares what is at `place` if it is an instance of a family, and gives the family. `owner` is the instance
    /// of a class around it.
    pub(super) fn declare_family_instance(
        &mut self,
        scope: &mut TypeScope,
        declared: &Declared,
        place: DeclIndex,
        owner: Option<&InstanceInfo>,
    ) -> Option<TypeConId> {
        let (module, syntax) = (scope.module, self.modules[scope.module].syntax.clone());
        let resolved = |this: &Self, left: &ast::Type| match left
            .head_name()
            .and_then(|name| this.lookup_family(module, place, name))
        {
            Some(TypeName::Con(con)) => left.with_head(ast::Qualifier::Type(con.0)),
            _ => left.clone(),
        };
        let (family, patterns, span) = match &place.find(&syntax).kind {
            DeclKind::Equation(written) => {
                let written = ast::Equation { left: resolved(self, &written.left), ..(**written).clone() };
                let (family, equation) = self.convert_equation(scope, &written)?;
                if self.families[&family].is_closed {
                    self.error(Diagnostic::error(
                        equation.span,
                        "a closed family cannot have further instances",
                    ));
                    return None;
                }
                self.check_terminating_equation(module, &equation);
                let found = (family, equation.patterns.clone(), equation.span);
                self.add_equation(module, family, equation);
                found
            }
            DeclKind::Data(data) => {
                let left = resolved(self, data.family.as_ref()?);
                let con = declared.representations.iter().find(|it| it.0 == place)?.1;
                let head = self.define_representation(scope, con, &left, data)?;
                (self.types.head_con(head)?, self.types.spine(head).1, left.span)
            }
            _ => return None,
        };
        self.check_association(module, family, &patterns, owner, span);
        Some(family)
    }

    fn define_representation(
        &mut self,
        scope: &mut TypeScope,
        con: TypeConId,
        left: &ast::Type,
        data: &ast::Data,
    ) -> Option<Type> {
        scope.checks_kinds = true;
        let (mut head, kind) = self.convert_left(scope, &data.params, left);
        let Some(family) =
            self.types.head_con(head).filter(|&it| self.type_con(it).shape == TypeConShape::DataFamily)
        else {
            self.errors.extend(
                (head != Type::ERROR).then(|| Diagnostic::error(left.span, "expected a data family")),
            );
            return None;
        };
        if let Some(written) = &data.kind {
            let annotated = self.convert_kind(scope, written);
            self.expect_kind(written.span, kind, annotated);
        }
        self.check_patterns(&self.types.spine(head).1, left.span);
        let (mut params, named) = (self.types.distinct_vars(&[head]), self.types.spine(head).1.len());
        let written = params.len();
        self.saturate(&mut params, kind, left.span);
        if params.len() > written
            && data.kind.is_none()
            && named < self.families[&family].arity.max(self.type_con(family).params.len())
            && data.constructors.iter().any(|it| it.result.is_none())
        {
            self.error(Diagnostic::error(
                left.span,
                "this instance has fewer arguments than its family takes",
            ));
        }
        head = params[written..].iter().fold(head, |head, &var| self.types.apply(head, self.types.var(var)));
        self.type_cons[con].params = params;
        let as_equation = |this: &Self, con: TypeConId, head: Type| {
            let (vars, span) = (this.type_con(con).params.clone(), this.type_con(con).span);
            Equation { vars, patterns: vec![head], right: head, span, rivals: Vec::new() }
        };
        let own = as_equation(self, con, head);
        for other in self.families[&family]
            .representations
            .clone()
            .into_iter()
            .filter(|_| !self.trusts(scope.module))
            .collect::<Vec<_>>()
        {
            let other = self.instance_heads.get(&other).map(|&head| as_equation(self, other, head));
            if let Some(other) = other.filter(|other| self.overlap(other, &own).is_some()) {
                self.report_conflict(family, left.span, other.span);
                break;
            }
        }
        self.instance_heads.insert(con, head);
        self.kinds.insert(TypeName::Con(con), Type::ERROR);
        self.define_data(con, scope, data);
        Some(head)
    }

    /// For each parameter of an associated type, the position of the class's parameter of that name.
    pub(super) fn class_positions(&self, family: TypeConId, class: ClassId) -> Vec<Option<usize>> {
        let name = |&var: &TypeVar| self.types.var_name(var);
        let own = self.type_con(family).params.iter().take(self.families[&family].arity);
        own.map(|param| self.class(class).params.iter().position(|other| name(other) == name(param)))
            .collect()
    }

    pub(super) fn define_default(&mut self, class: ClassId, written: &ast::Equation) {
        let mut scope = TypeScope { checks_kinds: true, ..self.type_scope(self.class(class).module, &[]) };
        let Some((con, equation)) = self.convert_equation(&mut scope, written) else { return };
        let (span, is_general) = (equation.span, equation.vars.len() == equation.patterns.len());
        let is_general =
            is_general && equation.patterns.iter().all(|&it| matches!(self.types.node(it), Node::Var(_)));
        let family = self.families.entry(con).or_default();
        let problem = match family.default.replace(equation) {
            _ if family.class != Some(class) => "this is not an associated type of the class",
            _ if !is_general => "the arguments in a default must be different variables",
            Some(_) => "an associated type can have only one default",
            None => return,
        };
        self.error(Diagnostic::error(span, problem));
    }

    /// Gives an instance an equation for `family`: that of the type `reused` whose methods it has, or else the default.
    pub(super) fn inherit_equation(
        &mut self,
        instance: &InstanceInfo,
        family: TypeConId,
        reused: Option<Type>,
    ) {
        if self.type_con(family).shape != TypeConShape::TypeFamily {
            return;
        }
        let (params, positions) =
            (self.type_con(family).params.clone(), self.class_positions(family, instance.class));
        let own = self.types.vars(&params);
        let at = |head: &[Type]| -> Vec<Type> {
            positions.iter().zip(&own).map(|(at, &own)| at.map_or(own, |at| head[at])).collect()
        };
        let patterns = at(&instance.head);
        let right = match (reused, self.families[&family].default.clone()) {
            (Some(inner), _) if positions.contains(&Some(instance.head.len() - 1)) => {
                let call = self
                    .types
                    .apply_con(family, &at(&[&instance.head[..instance.head.len() - 1], &[inner]].concat()));
                self.types.family(call)
            }
            (None, Some(default)) if default.vars.len() == patterns.len() => {
                self.types.substitute(default.right, &default.vars, &patterns)
            }
            _ => return,
        };
        let equation = Equation {
            vars: self.types.distinct_vars(&patterns),
            patterns,
            right,
            span: instance.span,
            rivals: Vec::new(),
        };
        self.add_equation(instance.module, family, equation);
    }
}
