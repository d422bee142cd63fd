//! Small traversals of the syntax tree.

use keen_syntax::Symbol;
use keen_syntax::ast::{self, Associativity, DeclKind, Ident, PatternKind, TypeKind};

use crate::entities::{ConstructorId, GlobalId, ModuleId};
use crate::program::{DeclIndex, Program};

/// The top-level declarations, each followed by its members if it is a class or an instance.
pub(super) fn with_members(module: &ast::Module) -> impl Iterator<Item = (DeclIndex, &ast::Decl)> {
    module.decls.iter().enumerate().flat_map(|(top, decl)| {
        let members = match &decl.kind {
            DeclKind::Class(class) => &class.decls[..],
            DeclKind::Instance(instance) => &instance.decls[..],
            _ => &[],
        };
        let members =
            members.iter().enumerate().map(move |(at, member)| (DeclIndex { top, member: Some(at) }, member));
        std::iter::once((DeclIndex { top, member: None }, decl)).chain(members)
    })
}

pub(super) fn declares_type(decl: &ast::Decl) -> bool {
    matches!(decl.kind, DeclKind::Data(_) | DeclKind::Class(_) | DeclKind::Synonym(_) | DeclKind::Family(_))
}

fn kinds_of(binders: &[ast::TypeBinder]) -> impl Iterator<Item = &ast::Type> {
    binders.iter().filter_map(|binder| binder.kind.as_ref())
}

fn each_child<'a>(ty: &'a ast::Type, visit: &mut impl FnMut(&'a ast::Type)) {
    match &ty.kind {
        TypeKind::App(head, args) => std::iter::once(&**head).chain(args).for_each(visit),
        TypeKind::Function(param, result) => [&**param, result].into_iter().for_each(visit),
        TypeKind::List(inner) => visit(inner),
        TypeKind::Forall(binders, body) => kinds_of(binders).chain([&**body]).for_each(visit),
        TypeKind::Kinded(inner, kind) => [&**kind, inner].into_iter().for_each(visit),
        TypeKind::Tuple(parts)
        | TypeKind::UnboxedTuple(parts)
        | TypeKind::UnboxedSum(parts)
        | TypeKind::Operators(parts)
        | TypeKind::PromotedList(parts)
        | TypeKind::PromotedTuple(parts) => parts.iter().for_each(visit),
        TypeKind::Qualified(context, body) => context.iter().chain([&**body]).for_each(visit),
        _ => {}
    }
}

/// Visits `ty` and all its parts.
pub(crate) fn walk_type(ty: &ast::Type, visit: &mut impl FnMut(&ast::Type)) {
    visit(ty);
    each_child(ty, &mut |child| walk_type(child, visit));
}

/// Visits `pattern` and all its parts, from left to right.
pub(crate) fn walk_pattern(pattern: &ast::Pattern, visit: &mut impl FnMut(&ast::Pattern)) {
    use PatternKind::*;
    visit(pattern);
    let mut walk = |part| walk_pattern(part, visit);
    match &pattern.kind {
        Wildcard | Literal(_) | Var(_) | TypeArgument(_) => {}
        Con(_, parts) | Tuple(parts) | UnboxedTuple(parts) | List(parts) => parts.iter().for_each(walk),
        Operators(first, rest) => std::iter::once(&**first).chain(rest.iter().map(|it| &it.1)).for_each(walk),
        Record(_, fields) => fields.fields.iter().map(|field| &field.value).for_each(walk),
        As(_, inner)
        | Lazy(inner)
        | Bang(inner)
        | Typed(inner, _)
        | View(_, inner)
        | UnboxedSum(_, inner) => walk(inner),
    }
}

/// Visits the types and kinds written in the declaration of a type, a family or a class.
pub(crate) fn each_type_in(decl: &ast::Decl, visit: &mut impl FnMut(&ast::Type)) {
    fn sides(equation: &ast::Equation) -> impl Iterator<Item = &ast::Type> {
        kinds_of(&equation.binders).chain([&equation.left, &equation.right])
    }
    match &decl.kind {
        DeclKind::Data(data) => {
            kinds_of(&data.params).chain(&data.kind).chain(&data.context).for_each(&mut *visit);
            for each in &data.constructors {
                let fields = each.fields.iter().map(|field| &field.ty);
                kinds_of(&each.existentials)
                    .chain(fields)
                    .chain(&each.context)
                    .chain(&each.result)
                    .for_each(&mut *visit);
            }
        }
        DeclKind::Class(class) => {
            kinds_of(&class.params).chain(&class.context).for_each(&mut *visit);
            class.decls.iter().for_each(|member| each_type_in(member, visit));
        }
        DeclKind::Family(family) => kinds_of(&family.params)
            .chain(&family.kind)
            .chain(family.equations.iter().flatten().flat_map(sides))
            .for_each(visit),
        DeclKind::Equation(equation) => sides(equation).for_each(visit),
        DeclKind::Synonym(synonym) => kinds_of(&synonym.params).chain([&synonym.ty]).for_each(visit),
        DeclKind::Signature(_, ty) => visit(ty),
        _ => {}
    }
}

/// Adds to `free` the variables of `ty` that are neither there nor in `bound`, from left to right.
pub(crate) fn free_type_vars(ty: &ast::Type, bound: &mut Vec<Symbol>, free: &mut Vec<Symbol>) {
    match &ty.kind {
        TypeKind::Var(name) if !bound.contains(name) && !free.contains(name) => free.push(*name),
        TypeKind::Forall(binders, body) => {
            for binder in binders {
                binder.kind.iter().for_each(|kind| free_type_vars(kind, bound, free));
                bound.push(binder.name.symbol);
            }
            free_type_vars(body, bound, free);
            bound.truncate(bound.len() - binders.len());
        }
        _ => each_child(ty, &mut |child| free_type_vars(child, bound, free)),
    }
}

impl Program {
    /// Groups the parts of a `TypeKind::Operators` by the fixities of its operators.
    pub(crate) fn group_type(&self, module: ModuleId, parts: &[ast::Type]) -> ast::Type {
        let promoted = |name| self.fixities.get(&self.lookup_value(module, name)?);
        let fixity = |operator: &ast::Type| match operator.kind {
            TypeKind::Con(name) => {
                match self.lookup(module, name).or_else(|| self.wired_name(module, name, false)) {
                    Some(name) => self.type_fixities.get(&name),
                    None => promoted(name),
                }
            }
            TypeKind::Promoted(name) => promoted(name),
            _ => None,
        };
        let mut waiting: Vec<(ast::Type, ast::Type, ast::Fixity)> = Vec::new();
        let mut operand = parts[0].clone();
        for [operator, next] in parts[1..].as_chunks().0 {
            let own = fixity(operator).copied().unwrap_or_default();
            while let Some((left, earlier, _)) = waiting.pop_if(|it| it.2.winner(own) != Associativity::Right)
            {
                operand = ast::Type::infix(left, earlier, operand);
            }
            waiting.push((std::mem::replace(&mut operand, next.clone()), operator.clone(), own));
        }
        waiting
            .into_iter()
            .rfold(operand, |right, (left, operator, _)| ast::Type::infix(left, operator, right))
    }

    /// The fields that the `..` in `C { x = a, .. }` stands for, with their positions.
    pub(crate) fn wildcard_fields<T>(
        &self,
        module: ModuleId,
        constructor: ConstructorId,
        written: &ast::Fields<T>,
    ) -> Vec<(usize, Ident)> {
        let Some(span) = written.wildcard else { return Vec::new() };
        let implied = |label: GlobalId| {
            let symbol = self.global(label).name;
            let is_written = written.fields.iter().any(|field| field.name.symbol == symbol);
            (!is_written && self.is_in_scope(module, symbol, crate::names::Value::Global(label)))
                .then_some(Ident { symbol, span })
        };
        let fields = self.constructor(constructor).fields.iter().enumerate();
        fields.filter_map(|(index, field)| Some((index, implied(field.label?)?))).collect()
    }

    /// Like `wildcard_fields`, for a constructor that may not be in scope.
    pub(crate) fn wildcard_names<T>(
        &self,
        module: ModuleId,
        name: ast::Name,
        written: &ast::Fields<T>,
    ) -> Vec<Ident> {
        let constructor = self.lookup_value(module, name).and_then(|value| value.constructor());
        constructor
            .iter()
            .flat_map(|&id| self.wildcard_fields(module, id, written))
            .map(|field| field.1)
            .collect()
    }

    /// Adds the variables that `pattern` binds to `vars`.
    pub(crate) fn pattern_vars(&self, module: ModuleId, pattern: &ast::Pattern, vars: &mut Vec<Ident>) {
        walk_pattern(pattern, &mut |part| match &part.kind {
            PatternKind::Var(name) | PatternKind::As(name, _) => vars.push(*name),
            PatternKind::Record(name, fields) => vars.extend(self.wildcard_names(module, *name, fields)),
            _ => {}
        });
    }

    /// The variables that `statements` bind, in order.
    pub(crate) fn statement_vars(&self, module: ModuleId, statements: &[ast::Statement]) -> Vec<Ident> {
        let mut vars = Vec::new();
        for statement in statements {
            match statement {
                ast::Statement::Bind(pattern, _) => self.pattern_vars(module, pattern, &mut vars),
                ast::Statement::Let(decls) => {
                    vars.extend(decls.iter().flat_map(|decl| self.defined_vars(module, decl)))
                }
                ast::Statement::Recursive(inner) => vars.extend(self.statement_vars(module, inner)),
                ast::Statement::Parallel(branches) => {
                    vars.extend(branches.iter().flat_map(|it| self.statement_vars(module, it)))
                }
                ast::Statement::Expr(_) => {}
            }
        }
        vars
    }

    /// The variables that a function or pattern binding defines.
    pub(crate) fn defined_vars(&self, module: ModuleId, decl: &ast::Decl) -> Vec<Ident> {
        let mut vars = Vec::new();
        match &decl.kind {
            DeclKind::Function(function) => vars.push(function.name),
            DeclKind::Pattern(pattern, _) => self.pattern_vars(module, pattern, &mut vars),
            _ => {}
        }
        vars
    }
}
