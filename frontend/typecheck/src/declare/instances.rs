//! Instance declarations.

use std::rc::Rc;

use keen_syntax::ast::{self, DeclKind, TypeKind};
use keen_syntax::{Diagnostic, Extension, Span};

use super::classes::member_inlining;
use super::collect_annotations;
use crate::derive::Stock;
use crate::entities::*;
use crate::names::TypeName;
use crate::program::{Place, Program};
use crate::types::{Fit, Node, Predicate, Printer, Scheme, Type, TypeVar};
use crate::wording::repeated;

pub(crate) struct InstanceState {
    pub info: InstanceInfo,
    pub context: Rc<[Predicate]>,
    pub source: InstanceSource,
    /// Whether `context` is to be inferred, as for a `deriving` clause.
    pub infers_context: bool,
    /// Whether a pragma lets it overlap others.
    pub overlaps: bool,
    /// Each is declared when it is first needed.
    pub methods: Vec<Option<GlobalId>>,
    /// The declarations that deriving has generated, once a method is needed.
    pub derived: Option<Rc<[ast::Decl]>>,
}

/// Where the methods of an instance come from.
#[derive(Clone, Copy)]
pub(crate) enum InstanceSource {
    /// The position of the declaration in its module.
    Written(usize),
    Stock(Stock, TypeConId),
    /// The type inside the newtype, whose instance is reused.
    Newtype(Type),
    /// Another type with the same representation, whose instance is reused.
    Via(Type),
    /// The defaults of the class.
    Defaults,
}

impl Program {
    pub(super) fn declare_instance(&mut self, module: ModuleId, top: usize, instance: &ast::Instance) {
        let Some((info, context)) = self.convert_instance(module, instance) else { return };
        if self.is_library_class(info.class, "Typeable") {
            let error = Diagnostic::error(info.span, "instances of `Typeable` cannot be written");
            return self.error(error.with_note("every type has one already"));
        }
        if !self.trusts(module) {
            self.check_instance_members(info.class, &instance.decls);
        }
        self.add_instance(info, Some(context), InstanceSource::Written(top), instance.overlaps);
    }

    pub(super) fn convert_instance(
        &mut self,
        module: ModuleId,
        instance: &ast::Instance,
    ) -> Option<(InstanceInfo, Vec<Predicate>)> {
        let earlier_errors = self.errors.len();
        if !self.trusts(module) {
            self.kind_checker(module).instance(instance);
        }
        let mut scope = self.type_scope(module, &[]);
        let vars: Vec<TypeVar> = if instance.binders.is_empty() {
            let names = Self::unscoped_names(&scope, instance.arguments.iter().chain(&instance.context));
            names.into_iter().map(|name| self.types.new_var(name, 0)).collect()
        } else {
            self.new_type_vars(&instance.binders)
        };
        self.extend_scope(&mut scope, &vars);
        let Predicate { class, args: head } =
            self.convert_class_head(&mut scope, instance.class, &instance.arguments)?;
        let context = self.convert_context(&mut scope, &instance.context);
        if self.errors.len() > earlier_errors || head.len() != self.class(class).params.len() {
            return None;
        }
        let info = InstanceInfo { class, module, span: instance.head_span, vars, head };
        if !self.trusts(module) {
            for (written, &ty) in instance.arguments.iter().zip(&info.head) {
                self.check_instance_argument(module, written, ty);
            }
            self.check_coverage(&info, &context);
        }
        Some((info, context))
    }

    /// Haskell 2010 allows only a type constructor applied to different variables.
    fn check_instance_argument(&mut self, module: ModuleId, written: &ast::Type, ty: Type) {
        let (head, args) = self.types.spine(ty);
        let is_new_var = |(index, &arg): (usize, &Type)| {
            matches!(self.types.node(arg), Node::Var(_)) && !args[..index].contains(&arg)
        };
        if !matches!(self.types.node(head), Node::Con(_)) || !args.iter().enumerate().all(is_new_var) {
            let message = "an instance for anything but a type constructor applied to different variables";
            return self.require_extension(module, Extension::FlexibleInstances, written.span, message);
        }
        let written_head = if let TypeKind::App(head, _) = &written.kind { head } else { written };
        if let TypeKind::Con(name) = written_head.kind
            && let Some(TypeName::Synonym(_)) = self.lookup(module, name)
        {
            self.require_extension(
                module,
                Extension::TypeSynonymInstances,
                written.span,
                "an instance for a type synonym",
            );
        }
    }

    /// Checks that the instance's head determines what the class's dependencies and its own context need.
    fn check_coverage(&mut self, info: &InstanceInfo, context: &[Predicate]) {
        let vars_at = |positions: &[usize]| {
            self.types.free_vars(&positions.iter().map(|&at| info.head[at]).collect::<Vec<_>>())
        };
        let uncovered = self.class(info.class).dependencies.iter().any(|dependency| {
            let known = vars_at(&dependency.from);
            vars_at(&dependency.to).iter().any(|var| !known.contains(var))
        });
        if uncovered {
            let message = "an instance that leaves a dependent type to its context";
            self.require_extension(info.module, Extension::UndecidableInstances, info.span, message);
        }
        let body = info
            .head
            .iter()
            .fold(self.types.con(TypeConId::UNIT), |rest, &arg| self.types.function(arg, rest));
        self.check_unambiguous(
            info.module,
            &Scheme { vars: info.vars.clone(), context: context.to_vec(), body },
            info.span,
        );
    }

    fn check_instance_members(&mut self, class: ClassId, members: &[ast::Decl]) {
        let mut annotations = collect_annotations(members.iter(), &mut self.errors);
        let mut defined: Vec<Option<Span>> = vec![None; self.class(class).methods.len()];
        for member in members {
            let DeclKind::Function(ast::Function { name, .. }) = member.kind else { continue };
            annotations.remove(&name.symbol);
            if let Some(first) =
                self.find_method(class, name).and_then(|index| defined[index].replace(name.span))
            {
                self.error(repeated(format_args!("`{name}` is defined"), name.span, first));
            }
        }
        self.errors
            .extend(annotations.into_iter().filter_map(|(name, it)| it.unattached(name, std::iter::empty())));
    }

    /// Adds an instance, unless it clashes with an earlier one. Without a context it gets one by inference.
    pub(super) fn add_instance(
        &mut self,
        info: InstanceInfo,
        context: Option<Vec<Predicate>>,
        source: InstanceSource,
        overlaps: bool,
    ) {
        let class = info.class;
        let key = info.head.last().and_then(|&last| self.types.head_con(last));
        if !self.trusts(info.module) && self.report_clash(&info, key) {
            return;
        }
        let methods = vec![None; self.class(class).methods.len()];
        let infers_context = context.is_none();
        let context = context.unwrap_or_default().into();
        let id = self.instances.push(InstanceState {
            info,
            context,
            source,
            infers_context,
            overlaps,
            methods,
            derived: None,
        });
        self.classes[class].instances.push(id);
        self.classes[class].by_head.entry(key).or_default().push(id);
    }

    /// Whether every use that matches `specific` at `positions` matches `general` there too.
    fn covers_at(&self, general: &InstanceInfo, specific: &InstanceInfo, positions: &[usize]) -> bool {
        let at =
            |info: &InstanceInfo| positions.iter().map(|&position| info.head[position]).collect::<Vec<_>>();
        self.types.fit(&general.vars, &mut vec![None; general.vars.len()], &at(general), &at(specific))
            == Fit::Yes
    }

    pub(crate) fn covers(&self, general: &InstanceInfo, specific: &InstanceInfo) -> bool {
        self.covers_at(general, specific, &(0..general.head.len()).collect::<Vec<_>>())
    }

    fn report_clash(&mut self, new: &InstanceInfo, key: Option<TypeConId>) -> bool {
        let state = &self.classes[new.class];
        let rivals = match state.info.dependencies.is_empty() {
            true => state.by_head.get(&key).map_or(&[][..], Vec::as_slice),
            false => &state.instances,
        };
        let clash = rivals.iter().map(|&id| self.instance(id)).find_map(|old| {
            let alike = |at: &[usize]| self.covers_at(old, new, at) && self.covers_at(new, old, at);
            if self.covers(old, new) && self.covers(new, old) {
                return Some((old, "is declared more than once"));
            }
            let contradicts = |it: &FunctionalDependency| alike(&it.from) && !alike(&it.to);
            state.info.dependencies.iter().any(contradicts).then_some((old, "breaks a functional dependency"))
        });
        let Some((old, complaint)) = clash else { return false };
        let head = Printer::new(self).predicate(&Predicate { class: new.class, args: new.head.clone() });
        let error = if self.module(old.module).is_library && !self.distrust_library {
            Diagnostic::error(new.span, format!("instance `{head}` {complaint}"))
                .with_note("the library has such an instance")
        } else {
            Diagnostic::error(new.span.max(old.span), format!("instance `{head}` {complaint}"))
                .with_secondary(new.span.min(old.span), "the other instance is here")
        };
        self.error(error);
        true
    }

    pub(crate) fn declare_instance_method(&mut self, instance: InstanceId, index: usize) -> GlobalId {
        let InstanceInfo { class, module, span, vars, head } = self.instance(instance).clone();
        let method = self.class(class).methods[index];
        let name = self.global(method).name;
        let id = self.add_global(module, name, span, GlobalOrigin::InstanceMethod(instance));
        self.instances[instance].methods[index] = Some(id);

        let general = self.scheme(method);
        let (params, own_vars) = general.vars.split_at(head.len());
        let own =
            Scheme { vars: own_vars.to_vec(), context: general.context[1..].to_vec(), body: general.body };
        let own = self.types.refresh(&own, params, &head);
        let context = [&self.instances[instance].context[..], &own.context].concat();
        self.globals[id].scheme =
            Some(Rc::new(Scheme { vars: [vars, own.vars].concat(), context, body: own.body }));

        let syntax = self.modules[module].syntax.clone();
        if let InstanceSource::Written(top) = self.instances[instance].source
            && let DeclKind::Instance(written) = &syntax.decls[top].kind
        {
            let global = &mut self.globals[id];
            global.info.inlining = member_inlining(&written.decls, name);
            for (member, decl) in written.decls.iter().enumerate() {
                let place = Some(Place { top, member: Some(member) });
                match &decl.kind {
                    DeclKind::Function(function) if function.name.symbol == name => {
                        (global.equations, global.info.span) = (place, function.name.span);
                    }
                    DeclKind::Signature(names, _) if names.iter().any(|it| it.symbol == name) => {
                        global.signature = place
                    }
                    _ => {}
                }
            }
        }
        id
    }
}
