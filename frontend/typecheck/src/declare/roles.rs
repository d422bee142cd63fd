//! Roles: how far `coerce` may change each argument of a type.

use std::rc::Rc;

use keen_syntax::Diagnostic;
use keen_syntax::ast::{DeclKind, Role};
use rustc_hash::FxHashMap;

use crate::entities::{ModuleId, TypeConId, TypeConShape};
use crate::names::TypeName;
use crate::program::Program;
use crate::types::{Node, Type, TypeVar};

#[derive(Default)]
pub(crate) struct Roles {
    written: FxHashMap<TypeConId, Vec<Option<Role>>>,
    inferred: FxHashMap<TypeConId, Rc<[Role]>>,
}

/// The roles so far of the types whose roles are being inferred together.
type Guesses = FxHashMap<TypeConId, Vec<Role>>;

impl Program {
    pub(super) fn declare_roles(&mut self, module: ModuleId) {
        let (syntax, mut annotated) = (self.modules[module].syntax.clone(), Vec::new());
        for decl in &syntax.decls {
            let DeclKind::Roles(name, roles) = &decl.kind else { continue };
            let con = match self.modules[module].scope.own.types.get(&name.symbol) {
                Some(&TypeName::Con(con)) if !self.families.contains_key(&con) => Some(con),
                Some(&TypeName::Class(class)) => Some(self.class(class).type_con),
                _ => None,
            };
            let problem = match con {
                None => "is not a data type or class of this module",
                Some(con) if self.type_con(con).params.len() != roles.len() => {
                    "needs one role for each parameter"
                }
                Some(con) if self.roles.written.insert(con, roles.clone()).is_some() => {
                    "is given roles more than once"
                }
                Some(con) => {
                    annotated.push((con, roles, decl.span));
                    continue;
                }
            };
            self.error(Diagnostic::error(name.span, format!("`{name}` {problem}")));
        }
        for (con, written, span) in annotated.into_iter().filter(|_| !self.trusts(module)).collect::<Vec<_>>()
        {
            let inferred = self.roles_of(con);
            if let Some(at) =
                written.iter().zip(&*inferred).position(|(own, needed)| own.is_some_and(|own| own < *needed))
            {
                let (name, role) =
                    (self.types.var_name(self.type_con(con).params[at]), format!("{:?}", inferred[at]));
                self.error(Diagnostic::error(
                    span,
                    format!("the role of `{name}` must be at least {}", role.to_lowercase()),
                ));
            }
        }
    }

    /// The least strict roles that the annotations and the constructors allow.
    pub(crate) fn roles_of(&mut self, con: TypeConId) -> Rc<[Role]> {
        if !self.roles.inferred.contains_key(&con) {
            let mut guesses = Guesses::from_iter([(con, self.least_roles(con))]);
            let mut before = Guesses::default();
            while guesses != before {
                before = guesses.clone();
                before.keys().for_each(|&con| self.tighten(con, &mut guesses));
            }
            self.roles.inferred.extend(guesses.into_iter().map(|(con, roles)| (con, roles.into())));
        }
        self.roles.inferred[&con].clone()
    }

    fn least_roles(&self, con: TypeConId) -> Vec<Role> {
        let info = self.type_con(con);
        let least = match info.shape {
            TypeConShape::Function | TypeConShape::UnboxedTuple => Role::Representational,
            // Its values are made by primitives.
            TypeConShape::Data
                if info.constructors.is_empty() && self.module(info.module).name == "Keen.Prim" =>
            {
                Role::Representational
            }
            TypeConShape::Data | TypeConShape::Newtype | TypeConShape::Tuple | TypeConShape::UnboxedSum => {
                Role::Phantom
            }
            _ => Role::Nominal,
        };
        let written = |at: usize| *self.roles.written.get(&con)?.get(at)?;
        (0..info.params.len()).map(|at| written(at).unwrap_or(least)).collect()
    }

    fn tighten(&self, con: TypeConId, guesses: &mut Guesses) {
        let mut uses = Vec::new();
        for info in self.type_con(con).constructors.iter().map(|&id| self.constructor(id)) {
            let types =
                info.fields.iter().map(|field| &field.ty).chain(&info.context).chain(&info.equalities);
            types.for_each(|&ty| self.role_uses(ty, guesses, &mut uses));
        }
        for (&param, role) in self.type_con(con).params.iter().zip(guesses.entry(con).or_default()) {
            *role = uses.iter().filter(|used| used.0 == param).fold(*role, |role, used| role.max(used.1));
        }
    }

    /// Adds the role that each variable in `ty` needs, if `ty` is to keep its representation.
    fn role_uses(&self, ty: Type, guesses: &mut Guesses, uses: &mut Vec<(TypeVar, Role)>) {
        let (head, args) = self.types.spine(ty);
        let nominal = |ty| self.types.free_vars(&[ty]).into_iter().map(|var| (var, Role::Nominal));
        let mut roles = Vec::new();
        match self.types.node(head) {
            Node::Var(var) => uses.push((var, Role::Representational)),
            Node::Con(con) if !args.is_empty() => {
                let known = self.roles.inferred.get(&con).map(|roles| roles.to_vec());
                roles = known
                    .unwrap_or_else(|| guesses.entry(con).or_insert_with(|| self.least_roles(con)).clone());
            }
            _ => match self.types.as_forall(head) {
                Some(scheme) => scheme
                    .context
                    .iter()
                    .chain([&scheme.body])
                    .for_each(|&part| self.role_uses(part, guesses, uses)),
                None => uses.extend(nominal(head)),
            },
        }
        for (at, arg) in args.into_iter().enumerate() {
            match roles.get(at) {
                Some(Role::Phantom) => {}
                Some(Role::Representational) => self.role_uses(arg, guesses, uses),
                _ => uses.extend(nominal(arg)),
            }
        }
    }
}
