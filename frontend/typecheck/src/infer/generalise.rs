//! Inferring and generalising the bindings that have no signature.

use keen_syntax::ast::{self, DeclKind};
use keen_syntax::{Extension, Span, Symbol};
use rustc_hash::FxHashSet;

use super::bindings::{Checked, Member};
use super::givens::GivensId;
use super::pattern_bindings::Destructuring;
use super::solve::Wanted;
use super::{Infer, Usage};
use crate::core::{Body, Expr, MatchOrigin};
use crate::types::{Fit, Node, Scheme, Type, TypeVar};

/// The variables and context that all bindings of a group share.
pub(super) struct Quantifier {
    pub vars: Vec<TypeVar>,
    pub context: Vec<Type>,
}

impl Quantifier {
    pub(super) fn over(&self, body: Type) -> Scheme {
        Scheme { vars: self.vars.clone(), context: self.context.clone(), body }
    }
}

/// A member whose variables have provisional types.
enum Opened {
    Function(Type),
    Pattern(Destructuring),
}

impl Infer<'_> {
    pub(super) fn infer_group(&mut self, members: &[&Member], bindings: &mut Vec<Checked>) {
        let earlier_wanted = self.wanted.len();
        let args = self.program.types.reserve_list();
        let mark = self.mark();
        // A strict binding is evaluated once, so it cannot be polymorphic.
        self.level += u32::from(!members.iter().any(|member| member.is_strict()));
        self.open_givens(&[], true);
        let outer_open = std::mem::replace(&mut self.first_open, usize::MAX);
        let givens = self.givens;

        let opened: Vec<Opened> = members
            .iter()
            .map(|member| match &member.decl.kind {
                DeclKind::Pattern(pattern, _) => {
                    Opened::Pattern(self.open_pattern_binding(member, pattern, args))
                }
                _ => {
                    let ty = match member.vars.first().and_then(|var| var.hint) {
                        Some(hint) => self.partial_signature(hint),
                        None => self.hole(),
                    };
                    member.vars.iter().for_each(|var| self.set_usage(var.target, Usage { ty, args }));
                    Opened::Function(ty)
                }
            })
            .collect();
        let mut types = Vec::new();
        let mut values: Vec<Expr> = Vec::new();
        for (member, opened) in members.iter().zip(&opened) {
            let span = member.decl.span;
            match (&member.decl.kind, opened) {
                (DeclKind::Function(function), &Opened::Function(ty)) => {
                    types.push(ty);
                    values.push(self.check_equations(function, ty, span));
                }
                (DeclKind::Pattern(_, rhs), Opened::Pattern(binding)) => {
                    types.extend(binding.vars.iter().map(|var| var.1));
                    values.push(self.check_value(rhs, MatchOrigin::PatternBinding, binding.pattern.ty, span));
                }
                _ => {}
            }
        }
        self.restore(mark);

        let takes_arguments = |member: &&Member| match &member.decl.kind {
            DeclKind::Function(function) => function.clauses.iter().any(|clause| !clause.patterns.is_empty()),
            _ => false,
        };
        let restricted = self.has(Extension::MonomorphismRestriction) && !members.iter().all(takes_arguments);
        let is_closed = self.first_open >= mark.locals;
        self.first_open = self.first_open.min(outer_open);
        let vars = || members.iter().flat_map(|member| &member.vars);
        let is_annotated = vars().any(|var| var.signature.is_some() || var.hint.is_some());
        let quantifier = match is_closed || is_annotated || !self.has(Extension::MonoLocalBinds) {
            true => self.generalise(&types, earlier_wanted, restricted, givens),
            false => self.keep_monomorphic(&types, givens),
        };
        for (var, &ty) in vars().zip(&types).filter(|it| it.0.signature.is_none()) {
            let whole = self.program.types.forall(quantifier.over(ty));
            self.set_closed(var.target, whole, is_closed);
        }
        self.program.types.fill_list(args, self.program.types.vars(&quantifier.vars));

        for ((member, opened), expr) in members.iter().zip(opened).zip(values) {
            match opened {
                Opened::Pattern(binding) => {
                    self.close_pattern_binding(member, binding, expr, &quantifier, bindings)
                }
                Opened::Function(ty) => {
                    let (var, scheme) = (&member.vars[0], quantifier.over(ty));
                    self.set_scheme(var.target, &scheme);
                    bindings.push(Checked {
                        target: var.target,
                        body: Body { scheme, expr },
                        strict: false,
                        inlining: var.inlining,
                    });
                }
            }
        }
    }

    /// A value that is computed once, and so is polymorphic only where it needs no dictionary.
    pub(super) fn infer_restricted(&mut self, rhs: &ast::Rhs, span: Span) -> Body {
        let earlier_wanted = self.wanted.len();
        let (ty, expr) = self.scoped(|this| {
            this.level += 1;
            let ty = this.unknown();
            (ty, this.check_value(rhs, MatchOrigin::PatternBinding, ty, span))
        });
        Body { scheme: self.generalise(&[ty], earlier_wanted, true, None).over(ty), expr }
    }

    /// The unknowns in `types` that nothing outside the current group mentions.
    fn inner_unknowns(&self, types: &[Type]) -> Vec<Type> {
        self.program
            .types
            .unknowns(types)
            .into_iter()
            .filter(|&(_, level)| level > self.level)
            .map(|it| it.0)
            .collect()
    }

    fn keep_monomorphic(&mut self, types: &[Type], givens: GivensId) -> Quantifier {
        for unknown in self.inner_unknowns(types) {
            self.program.types.lower_level(unknown, self.level);
        }
        self.close_givens(givens, &[]);
        Quantifier { vars: Vec::new(), context: Vec::new() }
    }

    /// Turns the inner unknowns of `types` into variables, and the constraints on them into a context.
    /// Under the monomorphism restriction, constrained unknowns stay as they are.
    pub(super) fn generalise(
        &mut self,
        types: &[Type],
        earlier_wanted: usize,
        restricted: bool,
        givens: GivensId,
    ) -> Quantifier {
        let wanted = self.wanted.split_off(earlier_wanted);
        let mut waiting = self.simplify(wanted, false);
        if restricted {
            for wanted in &waiting {
                for unknown in self.inner_unknowns(&[wanted.constraint]) {
                    self.program.types.lower_level(unknown, self.level);
                }
            }
        }
        // A function takes every implicit parameter that it uses, though at the top level not the call stack.
        let is_taken = |wanted: &mut Wanted| {
            !restricted
                && self.as_implicit(wanted.constraint).is_some()
                && (self.level > 0 || !self.is_call_stack(wanted.constraint))
        };
        let mut context: Vec<Type> =
            waiting.extract_if(.., is_taken).map(|wanted| wanted.constraint).collect();
        let mut seen = FxHashSet::default();
        let mut unknowns = self.inner_unknowns(&[types, &context].concat());
        unknowns.retain(|&unknown| seen.insert(unknown));

        // A constraint on a generalised unknown draws in the other unknowns that it mentions.
        let mut settled = 0;
        while settled < unknowns.len() {
            settled = unknowns.len();
            waiting.retain(|wanted| {
                let mentioned = self.inner_unknowns(&[wanted.constraint]);
                let joins =
                    mentioned.iter().any(|unknown| seen.contains(unknown)) && self.can_quantify(wanted);
                if joins {
                    unknowns.extend(mentioned.into_iter().filter(|&unknown| seen.insert(unknown)));
                    context.push(wanted.constraint);
                }
                !joins
            });
        }
        self.wanted.append(&mut waiting);

        let names = self.variable_names(&unknowns);
        let level = self.level + 1;
        let vars = unknowns
            .into_iter()
            .zip(names)
            .map(|(unknown, name)| self.program.types.generalise(unknown, name, level))
            .collect();
        let context = self.minimal_context(context);
        self.close_givens(givens, &context);
        Quantifier { vars, context }
    }

    /// A constraint that mentions an inner rigid variable or that can never be met is left to be reported.
    fn can_quantify(&mut self, wanted: &Wanted) -> bool {
        let (types, whole) = (&self.program.types, [wanted.constraint]);
        if types.free_vars(&whole).into_iter().any(|var| types.var_level(var) > self.level) {
            return false;
        }
        match self.program.as_class(wanted.constraint) {
            Some(predicate) => {
                predicate.args.iter().all(|&arg| types.head_con(arg).is_none())
                    || self.has(Extension::FlexibleContexts)
                    || self.may_have_instance(&predicate)
            }
            None if types.as_equality(wanted.constraint).is_none() => true,
            None => {
                !types.family_calls(&whole).is_empty()
                    && self.refined(wanted.givens).is_none_or(|level| level <= self.level)
            }
        }
    }

    /// Each takes the next letter, unless it instantiates a variable with a telling name, like the `m` of a monad.
    fn variable_names(&self, unknowns: &[Type]) -> Vec<Symbol> {
        let mut taken = FxHashSet::default();
        let letter = |number: usize| {
            let letter = char::from(b'a' + (number % 26) as u8);
            Symbol::intern(&if number < 26 { letter.to_string() } else { format!("{letter}{}", number / 26) })
        };
        let mut letters = (0..).map(letter);
        let name = |&unknown: &Type| {
            let origin = if let Node::Unknown(unknown) = self.program.types.node(unknown) {
                unknown.origin
            } else {
                None
            };
            let inherited =
                origin.map(|var| self.program.types.var_name(var)).filter(|name| name.as_str() >= "f");
            inherited.into_iter().chain(&mut letters).find(|&name| taken.insert(name))
        };
        unknowns.iter().filter_map(name).collect()
    }

    /// Drops the constraints that are repeated or follow from others by superclasses.
    pub(super) fn minimal_context(&mut self, mut context: Vec<Type>) -> Vec<Type> {
        let (program, mut seen) = (&mut *self.program, FxHashSet::default());
        context.retain(|&constraint| seen.insert(program.types.key([constraint])));
        let implied: Vec<Type> =
            context.iter().flat_map(|&constraint| program.consequences(constraint)).collect();
        let implied = program.with_superclasses(&implied);
        context
            .retain(|&it| !implied.iter().any(|&other| program.types.compare(&[other], &[it]) == Fit::Yes));
        context
    }
}
