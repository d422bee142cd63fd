//! Defining types, synonyms, families and classes, a recursive group at a time.
//!
//! The heads of a group get provisional kinds with unknowns, its bodies solve those, and what is left is generalised.

use keen_syntax::ast::{self, DeclKind, TypeKind};
use keen_syntax::{Diagnostic, Extension, Symbol};
use rustc_hash::FxHashMap;

use super::syntax::{each_type_in, walk_type};
use super::{Named, TypeScope};
use crate::entities::{ModuleId, TypeConId};
use crate::graph;
use crate::names::TypeName;
use crate::program::Program;
use crate::types::{Scheme, Type, TypeVar};
use crate::wording::repeated;

/// The left-hand side of a declaration.
#[derive(Clone)]
pub(super) struct Head {
    pub scope: TypeScope,
    pub params: Vec<TypeVar>,
    /// The kind once it has all its parameters.
    pub result: Type,
}

type Signatures<'a> = FxHashMap<TypeName, &'a ast::Type>;

impl Program {
    pub(super) fn define_types(&mut self, named: &[Named]) {
        let mut modules: Vec<ModuleId> = named.iter().map(|it| it.module).collect();
        modules.dedup();
        let sources: FxHashMap<_, _> =
            modules.iter().map(|&id| (id, self.modules[id].syntax.clone())).collect();
        let mut signatures = Signatures::default();
        modules
            .iter()
            .for_each(|module| self.collect_kind_signatures(*module, &sources[module], &mut signatures));
        let decl = |each: Named| each.place.find(&sources[&each.module]);

        let positions: FxHashMap<TypeName, usize> =
            named.iter().enumerate().map(|(at, it)| (it.name, at)).collect();
        let (mut edges, mut owner) = (vec![Vec::new(); named.len()], 0);
        for (at, &each) in named.iter().enumerate() {
            // A class and its associated types go together.
            if each.place.member.is_some() {
                edges[owner].push(at);
                edges[at].push(owner);
            } else {
                owner = at;
            }
            let mut note = |ty: &ast::Type| {
                walk_type(ty, &mut |part| {
                    edges[at].extend(self.mentioned(each.module, part).and_then(|name| positions.get(&name)))
                })
            };
            signatures.get(&each.name).into_iter().for_each(|ty| note(ty));
            each_type_in(decl(each), &mut note);
        }
        for group in graph::components(&edges) {
            let group: Vec<Named> = group.into_iter().map(|at| named[at]).collect();
            let signature = |each: &Named| signatures.get(&each.name).copied();
            let heads: Vec<Head> =
                group.iter().map(|it| self.define_head(*it, decl(*it), signature(it))).collect();
            group.iter().zip(heads).for_each(|(&each, head)| self.define_body(each, decl(each), head));
            group.iter().for_each(|each| self.generalise_kind(each.module, each.name));
        }
    }

    fn collect_kind_signatures<'a>(
        &mut self,
        module: ModuleId,
        syntax: &'a ast::Module,
        found: &mut Signatures<'a>,
    ) {
        for decl in &syntax.decls {
            let DeclKind::KindSignature(name, kind) = &decl.kind else { continue };
            match self.modules[module].scope.own.types.get(&name.symbol).map(|&own| found.insert(own, kind)) {
                Some(None) => {}
                Some(Some(first)) => {
                    self.error(repeated(format_args!("`{name}` is given a kind"), kind.span, first.span))
                }
                None => self.error(Diagnostic::error(
                    name.span,
                    format!("the kind signature for `{name}` has no definition beside it"),
                )),
            }
        }
    }

    /// The declaration that `ty` names, if it is a name.
    fn mentioned(&self, module: ModuleId, ty: &ast::Type) -> Option<TypeName> {
        let promoted = |name| {
            Some(TypeName::Con(self.constructor(self.lookup_value(module, name)?.constructor()?).type_con))
        };
        match ty.kind {
            TypeKind::Con(name) => match self.lookup(module, name) {
                Some(TypeName::Con(con)) if let Some(owner) = self.built_in.owners.get(&con) => {
                    Some(TypeName::Con(*owner))
                }
                found => found.or_else(|| promoted(name)),
            },
            TypeKind::Promoted(name) => promoted(name),
            _ => None,
        }
    }

    fn define_head(&mut self, named: Named, decl: &ast::Decl, signature: Option<&ast::Type>) -> Head {
        let (star, constraint) = (self.star(), self.types.con(TypeConId::CONSTRAINT));
        // The last two are the kinds of a parameter and of the result, where none is written.
        let (binders, written, param, result) = match &decl.kind {
            DeclKind::Data(data) => (&data.params[..], data.kind.as_ref(), None, Some(star)),
            DeclKind::Class(class) => (&class.params[..], None, None, Some(constraint)),
            DeclKind::Family(family) => {
                let open = family.equations.is_none().then_some(star);
                (&family.params[..], family.kind.as_ref(), open, open)
            }
            DeclKind::Synonym(synonym) => (&synonym.params[..], None, None, None),
            _ => (&[][..], None, None, None),
        };
        let mut scope = TypeScope { checks_kinds: true, ..self.type_scope(named.module, &[]) };
        let class = self.class_of(named.name);
        let shared = class.map_or_else(Vec::new, |class| self.class_scope(class).vars);
        scope.vars.extend(&shared);
        if signature.is_some() {
            // The head may have its own names for the variables of the signature.
            let kinds = binders.iter().filter_map(|binder| binder.kind.as_ref()).chain(written);
            let names = Self::unscoped_names(&scope, kinds).into_iter();
            let is_param = |name: &Symbol| binders.iter().any(|binder| binder.name.symbol == *name);
            scope.vars.extend(names.filter(|name| !is_param(name)).map(|name| (name, self.unknown_kind())));
        }
        let mut params = self.bind_variables(&mut scope, binders);
        for (binder, &var) in binders.iter().zip(&params) {
            let kind = self.kind_of(self.types.var(var));
            let expected = match shared.iter().find(|outer| outer.0 == binder.name.symbol) {
                Some(outer) => Some(self.kind_of(outer.1)),
                None => param.filter(|_| binder.kind.is_none() && signature.is_none()),
            };
            self.expect_kind(binder.name.span, expected.unwrap_or(Type::ERROR), kind);
        }
        let is_class = matches!(decl.kind, DeclKind::Class(_));
        let mut result = match (written, result.filter(|_| signature.is_none() || is_class)) {
            (Some(written), _) => self.convert_kind(&mut scope, written),
            (None, Some(result)) => result,
            (None, None) => self.unknown_kind(),
        };
        let param_kinds: Vec<Type> = params.iter().map(|&var| self.kind_of(self.types.var(var))).collect();
        let own = self.types.curry(&param_kinds, result);
        let kind = match signature {
            Some(signature) => self.adopt_kind_signature(named.module, signature, own),
            None => Scheme { vars: self.types.distinct_vars(&[own]), context: Vec::new(), body: own },
        };
        let kind = self.types.forall(kind);
        self.kinds.insert(named.name, kind);
        let in_scope = self.types.free_vars(&scope.vars.iter().map(|var| var.1).collect::<Vec<_>>());
        let kind_vars: Vec<TypeVar> = in_scope.into_iter().filter(|var| !params.contains(var)).collect();
        if !kind_vars.is_empty() {
            self.kind_vars.insert(named.name, kind_vars);
        }
        if matches!(&decl.kind, DeclKind::Data(_))
            || matches!(&decl.kind, DeclKind::Family(family) if family.is_data)
        {
            result = self.saturate(&mut params, result, decl.span);
        }
        let head = Head { scope, params, result };
        match named.name {
            TypeName::Con(con) => self.type_cons[con].params = head.params.clone(),
            TypeName::Class(class) => {
                self.type_cons[self.classes[class].info.type_con].params = head.params.clone();
                self.classes[class].info.params = head.params.clone();
            }
            TypeName::Synonym(id) => self.synonyms[id].set_head(head.clone()),
        }
        head
    }

    fn adopt_kind_signature(&mut self, module: ModuleId, signature: &ast::Type, own: Type) -> Scheme {
        let mut scope = TypeScope { checks_kinds: true, is_kind: true, ..self.type_scope(module, &[]) };
        let scheme = self.convert_signature(&mut scope, signature);
        // A parameter may stand for one of the variables, as in `forall k -> k -> Type`.
        if self.types.unify(scheme.body, own).is_err() {
            let whole = self.types.forall(scheme.clone());
            self.expect_kind(signature.span, own, whole);
        }
        scheme
    }

    /// Adds a parameter for each argument that the kind `result` still takes, and gives what is left of it.
    pub(super) fn saturate(
        &mut self,
        params: &mut Vec<TypeVar>,
        mut result: Type,
        span: keen_syntax::Span,
    ) -> Type {
        loop {
            result = self.instantiate_kind(result);
            let Some((kind, rest)) = self.types.as_function(result) else { break };
            let var = self.types.new_var(Symbol::intern("a"), 0);
            self.types.set_var_kind(var, kind);
            params.push(var);
            result = rest;
        }
        if self.types.head_con(result).is_some_and(|con| con != TypeConId::TYPE) {
            let label = format!("it ends in `{}`", self.show_type(result));
            self.error(
                Diagnostic::error(span, "the kind of a data type must end in `Type`").with_label(label),
            );
        }
        result
    }

    fn define_body(&mut self, named: Named, decl: &ast::Decl, mut head: Head) {
        match (named.name, &decl.kind) {
            (TypeName::Con(con), DeclKind::Data(data)) => {
                let star = self.star();
                self.expect_kind(data.name.span, star, head.result);
                self.define_data(con, &mut head.scope, data);
            }
            (TypeName::Con(con), DeclKind::Family(family)) => self.define_family(con, family),
            (TypeName::Class(id), DeclKind::Class(class)) => self.define_class(id, &mut head.scope, class),
            (TypeName::Synonym(id), _) => self.define_synonym(id),
            _ => {}
        }
    }

    /// What nothing has determined is `Type`, or any kind under `PolyKinds`.
    fn generalise_kind(&mut self, module: ModuleId, name: TypeName) {
        let kind = self.kinds[&name];
        let body = self.types.as_forall(kind).map_or(kind, |scheme| scheme.body);
        while let Some(&(unknown, _)) = self.types.unknowns(&[body]).first() {
            let solution = match self.has_extension(module, Extension::PolyKinds) {
                true => self.types.new_var(Symbol::intern("k"), 0),
                false => {
                    let star = self.star();
                    _ = self.types.unify(unknown, star);
                    continue;
                }
            };
            _ = self.types.unify(unknown, self.types.var(solution));
        }
        let kind =
            self.types.forall(Scheme { vars: self.types.distinct_vars(&[body]), context: Vec::new(), body });
        self.kinds.insert(name, kind);
    }
}
