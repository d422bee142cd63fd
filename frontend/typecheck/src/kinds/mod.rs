//! Kind inference. It works on syntax, apart from type inference, and passes over names that are not in scope.

mod store;

use keen_syntax::ast::{self, DeclKind, TypeKind};
use keen_syntax::{Diagnostic, Extension, Span, Symbol};
use rustc_hash::FxHashMap;

use self::store::{CONSTRAINT, Kind, Node, STAR};
use crate::declare::syntax::{each_type_in, walk_type};
use crate::entities::ModuleId;
use crate::graph;
use crate::names::TypeName;
use crate::program::Program;
use crate::wording::count;

pub(crate) use store::Kinds;

/// Checks the types of one declaration. A variable that no binder introduces gets a kind at its first use.
pub(crate) struct KindChecker<'a> {
    program: &'a mut Program,
    module: ModuleId,
    bound: Vec<(Symbol, Kind)>,
    free: FxHashMap<Symbol, Kind>,
}

impl Program {
    pub(crate) fn kind_checker(&mut self, module: ModuleId) -> KindChecker<'_> {
        KindChecker { program: self, module, bound: Vec::new(), free: FxHashMap::default() }
    }

    /// Infers the kinds of a module's types, synonyms and classes, in dependency order.
    pub(crate) fn infer_kinds(&mut self, module: ModuleId, decls: &[(TypeName, &ast::Decl)]) {
        let positions: FxHashMap<TypeName, usize> =
            decls.iter().enumerate().map(|(index, decl)| (decl.0, index)).collect();
        let mut edges = vec![Vec::new(); decls.len()];
        for ((_, decl), edges) in decls.iter().zip(&mut edges) {
            each_type_in(decl, &mut |ty| {
                walk_type(ty, &mut |part| {
                    if let TypeKind::Con(name) = part.kind {
                        edges.extend(self.lookup(module, name).and_then(|name| positions.get(&name)));
                    }
                });
            });
        }
        let leftover =
            if self.has_extension(module, Extension::PolyKinds) { Node::Generic } else { Node::Link(STAR) };
        for group in graph::components(&edges) {
            let heads: Vec<_> = group
                .iter()
                .map(|&index| self.kind_checker(module).head(decls[index].0, decls[index].1))
                .collect();
            for (&index, (params, result)) in group.iter().zip(heads) {
                KindChecker { bound: params, ..self.kind_checker(module) }
                    .declaration(decls[index].1, result);
            }
            for &index in &group {
                self.kinds.close(self.kinds.declared[&decls[index].0], leftover);
            }
        }
    }
}

impl KindChecker<'_> {
    fn unknown(&mut self) -> Kind {
        self.program.kinds.add(Node::Unknown)
    }

    fn variable(&mut self, name: Symbol) -> Kind {
        match self.bound.iter().rfind(|(other, _)| *other == name) {
            Some(&(_, kind)) => kind,
            None => *self.free.entry(name).or_insert_with(|| self.program.kinds.add(Node::Unknown)),
        }
    }

    /// The kind that an annotation names.
    fn written(&mut self, kind: &ast::Type) -> Kind {
        match &kind.kind {
            TypeKind::Star => STAR,
            TypeKind::Con(name) if name.symbol == "Type" => STAR,
            TypeKind::Con(name) if name.symbol == "Constraint" => CONSTRAINT,
            TypeKind::Var(name) => self.variable(*name),
            TypeKind::Function(param, result) => {
                let node = Node::Arrow(self.written(param), self.written(result));
                self.program.kinds.add(node)
            }
            _ => {
                let error = Diagnostic::error(kind.span, "unsupported kind")
                    .with_note("kinds are built from `*`, `Type`, `Constraint` and `->`");
                self.program.error(error);
                self.unknown()
            }
        }
    }

    fn bind(&mut self, binders: &[ast::TypeBinder]) {
        for binder in binders {
            let kind = match &binder.kind {
                Some(kind) => self.written(kind),
                None => self.unknown(),
            };
            self.bound.push((binder.name.symbol, kind));
        }
    }

    /// Gives `name` a provisional kind, and returns those of its parameters and its result.
    fn head(mut self, name: TypeName, decl: &ast::Decl) -> (Vec<(Symbol, Kind)>, Kind) {
        let (params, result) = match &decl.kind {
            DeclKind::Data(data) => {
                (&data.params[..], data.kind.as_ref().map_or(STAR, |kind| self.written(kind)))
            }
            DeclKind::Class(class) => (&class.params[..], CONSTRAINT),
            DeclKind::Synonym(synonym) => (&synonym.params[..], self.unknown()),
            _ => (&[][..], STAR),
        };
        self.bind(params);
        let params: Vec<Kind> = self.bound.iter().map(|param| param.1).collect();
        let kind = self.program.kinds.arrows(&params, result);
        self.program.kinds.declared.insert(name, kind);
        (self.bound, result)
    }

    fn declaration(&mut self, decl: &ast::Decl, result: Kind) {
        match &decl.kind {
            DeclKind::Data(data) => {
                self.context(&data.context);
                for constructor in &data.constructors {
                    self.bind(&constructor.existentials);
                    self.context(&constructor.context);
                    constructor.fields.iter().for_each(|field| self.check(&field.ty, STAR));
                    self.bound.truncate(data.params.len());
                }
            }
            DeclKind::Class(class) => {
                self.context(&class.context);
                for member in &class.decls {
                    if let DeclKind::Signature(_, ty) = &member.kind {
                        self.free.clear();
                        self.check(ty, STAR);
                    }
                }
            }
            DeclKind::Synonym(synonym) => self.check(&synonym.ty, result),
            _ => {}
        }
    }

    /// Checks the type of a value.
    pub(crate) fn signature(mut self, ty: &ast::Type) {
        self.check(ty, STAR);
    }

    pub(crate) fn instance(mut self, instance: &ast::Instance) {
        self.bind(&instance.binders);
        let class = self.named(instance.class);
        let kind = self.applied(class, instance.class.span, &instance.arguments);
        self.expect(instance.head_span, CONSTRAINT, kind);
        self.context(&instance.context);
    }

    /// Checks that `derived` suits the type `subject` applied to its first `kept` parameters.
    pub(crate) fn derived(mut self, derived: &ast::Derived, subject: TypeName, kept: usize) {
        let class = self.named(derived.class);
        let class = self.applied(class, derived.class.span, &derived.arguments);
        let whole = self.declared(Some(subject));
        let kinds = &mut self.program.kinds;
        let params = kinds.params(whole);
        let subject = kinds.arrows(&params[kept.min(params.len())..], STAR);
        let expected = kinds.arrows(&[subject], CONSTRAINT);
        self.expect(derived.class.span, expected, class);
    }

    fn context(&mut self, context: &[ast::Type]) {
        context.iter().for_each(|constraint| self.check(constraint, CONSTRAINT));
    }

    fn declared(&mut self, name: Option<TypeName>) -> Kind {
        match name.and_then(|name| self.program.kinds.declared.get(&name)) {
            Some(&kind) => self.program.kinds.instantiate(kind, &mut FxHashMap::default()),
            None => self.unknown(),
        }
    }

    fn named(&mut self, name: ast::Name) -> Kind {
        self.declared(self.program.lookup(self.module, name))
    }

    fn check(&mut self, ty: &ast::Type, expected: Kind) {
        let found = self.infer(ty);
        self.expect(ty.span, expected, found);
    }

    fn expect(&mut self, span: Span, expected: Kind, found: Kind) {
        if self.program.kinds.unify(expected, found) {
            return;
        }
        let kinds = &self.program.kinds;
        let missing = kinds.params(found).len().saturating_sub(kinds.params(expected).len());
        let message = match (kinds.resolve(expected).1, kinds.resolve(found).1) {
            (Node::Star, Node::Constraint) => "expected a type, found a class constraint".to_owned(),
            (Node::Constraint, Node::Star) => "expected a class constraint, found a type".to_owned(),
            (Node::Unknown, _) | (_, Node::Unknown) => "this type would need an infinite kind".to_owned(),
            (Node::Star, _) if missing > 0 && kinds.show(found).ends_with("Constraint") => {
                let error = Diagnostic::error(span, "expected a type, found a class");
                return self
                    .program
                    .error(error.with_help("a class constrains a type variable, as in `Num a => a -> a`"));
            }
            _ if missing > 0 => format!("this type is missing {}", count(missing, "argument")),
            _ => "mismatched kinds".to_owned(),
        };
        let label = format!("expected kind `{}`, found `{}`", kinds.show(expected), kinds.show(found));
        self.program.error(Diagnostic::error(span, message).with_label(label));
    }

    fn applied(&mut self, head: Kind, span: Span, args: &[ast::Type]) -> Kind {
        let mut kind = head;
        for (index, arg) in args.iter().enumerate() {
            if matches!(self.program.kinds.resolve(kind).1, Node::Unknown) {
                let node = Node::Arrow(self.unknown(), self.unknown());
                let arrow = self.program.kinds.add(node);
                self.program.kinds.unify(kind, arrow);
            }
            let Node::Arrow(param, result) = self.program.kinds.resolve(kind).1 else {
                let label = format!("takes {}, but is given {}", count(index, "argument"), args.len());
                let error = Diagnostic::error(span, "too many arguments for this type").with_label(label);
                self.program
                    .error(error.with_note(format!("its kind is `{}`", self.program.kinds.show(head))));
                return self.unknown();
            };
            self.check(arg, param);
            kind = result;
        }
        kind
    }

    fn infer(&mut self, ty: &ast::Type) -> Kind {
        match &ty.kind {
            TypeKind::Var(name) => return self.variable(*name),
            TypeKind::Con(name) => return self.named(*name),
            TypeKind::App(head, args) => {
                let kind = self.infer(head);
                return self.applied(kind, head.span, args);
            }
            TypeKind::Operators(parts) => return self.infer(&self.program.group_type(self.module, parts)),
            TypeKind::Tuple(parts)
                if !parts.is_empty()
                    && self.program.has_extension(self.module, Extension::ConstraintKinds) =>
            {
                let first = self.infer(&parts[0]);
                let kind = if self.program.kinds.resolve(first).0 == CONSTRAINT { CONSTRAINT } else { STAR };
                self.expect(parts[0].span, kind, first);
                parts[1..].iter().for_each(|part| self.check(part, kind));
                return kind;
            }
            TypeKind::FunctionCon => return self.program.kinds.arrows(&[STAR, STAR], STAR),
            TypeKind::ListCon => return self.program.kinds.arrows(&[STAR], STAR),
            TypeKind::TupleCon(arity) | TypeKind::UnboxedTupleCon(arity) => {
                return self.program.kinds.arrows(&vec![STAR; *arity], STAR);
            }
            TypeKind::Wildcard | TypeKind::Star => return self.unknown(),
            TypeKind::Kinded(inner, kind) => {
                let kind = self.written(kind);
                self.check(inner, kind);
                return kind;
            }
            TypeKind::Function(param, result) => {
                self.check(param, STAR);
                self.check(result, STAR);
            }
            TypeKind::List(element) => self.check(element, STAR),
            TypeKind::Tuple(parts) | TypeKind::UnboxedTuple(parts) => {
                parts.iter().for_each(|part| self.check(part, STAR))
            }
            TypeKind::Forall(binders, body) => {
                self.bind(binders);
                self.check(body, STAR);
                self.bound.truncate(self.bound.len() - binders.len());
            }
            TypeKind::Qualified(context, body) => {
                self.check(body, STAR);
                self.context(context);
            }
        }
        STAR
    }
}
