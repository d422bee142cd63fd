//! Unification. It solves what it can at once, and hands back the equalities that have to wait.

use keen_syntax::Symbol;

use super::{Fit, Level, Node, Type, TypeVar, Types, Unknown};
use crate::resolve::Matcher;

/// Why two types cannot be made equal.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Mismatch {
    /// The innermost parts that differ, in the order of the two types.
    Different(Type, Type),
    /// The unknown would have to contain itself.
    Infinite(Type, Type),
    /// The variable would be seen outside the place that binds it.
    Escape(TypeVar),
    /// A type variable would have to stand for a polymorphic type.
    Polymorphic,
}

struct Unifier<'a> {
    types: &'a mut Types,
    /// The level of the innermost given equality. Under one, a rigid variable may equal another type, and an
    /// unknown from outside is *untouchable*: it has no best solution, since `Int` and `a` do equally well.
    refined: Option<Level>,
    waiting: Vec<(Type, Type)>,
}

impl Types {
    /// Makes the types equal by solving unknowns, or solves none. Gives the parts that are not yet known to be equal.
    pub(crate) fn unify_under(
        &mut self,
        refined: Option<Level>,
        left: Type,
        right: Type,
    ) -> Result<Vec<(Type, Type)>, Mismatch> {
        self.start_traversal();
        self.trail.clear();
        let mut unifier = Unifier { types: self, refined, waiting: Vec::new() };
        let result = unifier.parts(left, right).map(|()| unifier.waiting);
        if result.is_err() {
            for (ty, unknown) in self.trail.drain(..) {
                self.nodes[ty.0 as usize] = Node::Unknown(unknown);
            }
        }
        self.solved += self.trail.len();
        result
    }

    /// Like `unify_under` with no givens, for a caller that does not need the families in the types to agree.
    pub(crate) fn unify(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        self.unify_under(None, left, right).map(drop)
    }

    /// How many unknowns have been solved so far.
    pub(crate) fn solved(&self) -> usize {
        self.solved
    }

    /// Takes back the count of unknowns that nothing refers to.
    pub(crate) fn forget_progress(&mut self, solved: usize) {
        self.solved = solved;
    }

    /// Keeps the unknown `ty` from being generalised at levels above `level`.
    pub(crate) fn lower_level(&mut self, ty: Type, level: Level) {
        if let Node::Unknown(unknown) = &mut self.nodes[ty.0 as usize] {
            unknown.level = unknown.level.min(level);
        }
    }

    /// Solves the unknown `ty` with a new variable.
    pub(crate) fn generalise(&mut self, ty: Type, name: Symbol, level: Level) -> TypeVar {
        let var = self.new_var(name, level);
        self.nodes[ty.0 as usize] = Node::Link(self.var(var));
        var
    }

    /// Whether the types are equal, without solving anything.
    pub(crate) fn compare(&self, left: &[Type], right: &[Type]) -> Fit {
        Matcher::new(self).all_same(left, right)
    }

    /// What each of `vars` stands for, if `targets` have the form of `patterns`.
    pub(crate) fn matches(
        &self,
        vars: &[TypeVar],
        patterns: &[Type],
        targets: &[Type],
    ) -> Option<Vec<Option<Type>>> {
        let (fit, slots) = Matcher::new(self).fit(self, vars, patterns, targets);
        (fit == Fit::Yes).then_some(slots)
    }
}

impl Unifier<'_> {
    fn wait(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        if self.types.compare(&[left], &[right]) != Fit::Yes {
            self.waiting.push((left, right));
        }
        Ok(())
    }

    fn parts(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        let (left, right) = (self.types.resolve(left), self.types.resolve(right));
        if left == right || !self.types.count(1) {
            return Ok(());
        }
        let touchable = |ty| match self.types.node(ty) {
            Node::Unknown(unknown) if self.refined.is_none_or(|level| unknown.level >= level) => {
                Some(unknown)
            }
            _ => None,
        };
        let (ty, unknown, solution) = match (touchable(left), touchable(right)) {
            // The newer unknown points at the older, which keeps chains of links short.
            (Some(first), Some(second)) if (first.any_rank, left.0) <= (second.any_rank, right.0) => {
                (right, second, left)
            }
            (Some(unknown), _) => (left, unknown, right),
            (_, Some(unknown)) => (right, unknown, left),
            (None, None) => return self.structures(left, right),
        };
        match self.solve(ty, unknown, solution) {
            // Rewriting may yet take the offending part away.
            Err(Mismatch::Escape(_) | Mismatch::Infinite(..))
                if self.refined.is_some() || !self.types.family_calls(&[solution]).is_empty() =>
            {
                self.wait(left, right)
            }
            outcome => outcome,
        }
    }

    fn structures(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        match (self.types.node(left), self.types.node(right)) {
            (Node::Error, Node::Apply(function, arg)) | (Node::Apply(function, arg), Node::Error) => {
                self.parts(function, Type::ERROR)?;
                self.parts(arg, Type::ERROR)
            }
            (Node::Error, _) | (_, Node::Error) => Ok(()),
            (Node::Apply(left_function, left_arg), Node::Apply(right_function, right_arg)) => {
                // `Maybe a` against `[a]` is reported whole, not as `Maybe` against `[]`.
                self.parts(left_function, right_function).map_err(|mismatch| match mismatch {
                    Mismatch::Different(part, _) if part == self.types.resolve(left_function) => {
                        Mismatch::Different(left, right)
                    }
                    other => other,
                })?;
                self.parts(left_arg, right_arg)
            }
            (Node::Forall(_), Node::Forall(_)) => self.schemes(left, right),
            (Node::Family(_) | Node::Unknown(_), _) | (_, Node::Family(_) | Node::Unknown(_)) => {
                self.wait(left, right)
            }
            (Node::Var(_), _) | (_, Node::Var(_)) if self.refined.is_some() => self.wait(left, right),
            _ => Err(Mismatch::Different(left, right)),
        }
    }

    fn schemes(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        let (different, types) = (Mismatch::Different(left, right), &mut *self.types);
        let (left, right) = types.as_forall(left).zip(types.as_forall(right)).ok_or(different)?;
        if (left.vars.len(), left.context.len()) != (right.vars.len(), right.context.len()) {
            return Err(different);
        }
        let shared: Vec<TypeVar> =
            left.vars.iter().map(|&var| types.new_var(types.var_name(var), Level::MAX)).collect();
        let shared = types.vars(&shared);
        let (left_parts, right_parts) =
            (left.context.iter().chain([&left.body]), right.context.iter().chain([&right.body]));
        for (&left_part, &right_part) in left_parts.zip(right_parts) {
            let left_part = self.types.replace(left_part, &left.vars, &shared);
            let right_part = self.types.replace(right_part, &right.vars, &shared);
            self.parts(left_part, right_part)?;
        }
        Ok(())
    }

    fn solve(&mut self, ty: Type, unknown: Unknown, solution: Type) -> Result<(), Mismatch> {
        if matches!(self.types.node(solution), Node::Forall(_)) {
            return Err(Mismatch::Polymorphic);
        }
        self.admit(ty, unknown, solution).map_err(|mismatch| match mismatch {
            Mismatch::Infinite(..) => Mismatch::Infinite(ty, solution),
            other => other,
        })?;
        self.types.trail.push((ty, unknown));
        self.types.nodes[ty.0 as usize] = Node::Link(solution);
        Ok(())
    }

    /// Checks that `part` may occur in the solution of `ty`, and brings its unknowns down to that level.
    fn admit(&mut self, ty: Type, unknown: Unknown, part: Type) -> Result<(), Mismatch> {
        let types = &mut *self.types;
        let part = types.resolve(part);
        if !types.enter(part) {
            return Ok(());
        }
        match types.node(part) {
            Node::Unknown(_) if part == ty => Err(Mismatch::Infinite(ty, part)),
            Node::Unknown(inner) => {
                let level = inner.level.min(unknown.level);
                let any_rank = inner.any_rank && unknown.any_rank;
                types.nodes[part.0 as usize] = Node::Unknown(Unknown { level, any_rank, ..inner });
                Ok(())
            }
            Node::Var(var) if types.var_level(var) > unknown.level => Err(Mismatch::Escape(var)),
            Node::Apply(function, arg) => {
                self.admit(ty, unknown, function)?;
                self.admit(ty, unknown, arg)
            }
            Node::Family(call) => self.admit(ty, unknown, call),
            Node::Forall(index) if unknown.any_rank => {
                let body = types.schemes[index as usize].body;
                self.admit(ty, unknown, body)
            }
            Node::Forall(_) => Err(Mismatch::Polymorphic),
            _ => Ok(()),
        }
    }
}
