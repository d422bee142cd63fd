//! Unification and matching.

use keen_syntax::Symbol;

use super::{Level, Node, Type, TypeVar, Types, Unknown};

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

/// Whether a type has the form of a pattern. The order is from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    No,
    /// It depends on how unknowns are solved.
    Maybe,
    Yes,
}

impl Types {
    /// Makes the types equal by solving unknowns, or solves none.
    pub(crate) fn unify(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        self.start_traversal();
        self.trail.clear();
        let result = self.unify_parts(left, right);
        if result.is_err() {
            for (ty, unknown) in self.trail.drain(..) {
                self.nodes[ty.0 as usize] = Node::Unknown(unknown);
            }
        }
        result
    }

    fn unify_parts(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        let (left, right) = (self.resolve(left), self.resolve(right));
        if left == right || !self.count(1) {
            return Ok(());
        }
        match (self.node(left), self.node(right)) {
            // The newer unknown points at the older, which keeps chains of links short.
            (Node::Unknown(first), Node::Unknown(second)) => {
                if (first.any_rank, left.0) > (second.any_rank, right.0) {
                    self.solve(left, first, right)
                } else {
                    self.solve(right, second, left)
                }
            }
            (Node::Unknown(unknown), _) => self.solve(left, unknown, right),
            (_, Node::Unknown(unknown)) => self.solve(right, unknown, left),
            (Node::Error, Node::Apply(function, arg)) | (Node::Apply(function, arg), Node::Error) => {
                self.unify_parts(function, Type::ERROR)?;
                self.unify_parts(arg, Type::ERROR)
            }
            (Node::Error, _) | (_, Node::Error) => Ok(()),
            (Node::Apply(left_function, left_arg), Node::Apply(right_function, right_arg)) => {
                // `Maybe a` against `[a]` is reported whole, not as `Maybe` against `[]`.
                self.unify_parts(left_function, right_function).map_err(|mismatch| match mismatch {
                    Mismatch::Different(part, _) if part == self.resolve(left_function) => {
                        Mismatch::Different(left, right)
                    }
                    other => other,
                })?;
                self.unify_parts(left_arg, right_arg)
            }
            (Node::Forall(_), Node::Forall(_)) => self.unify_schemes(left, right),
            _ => Err(Mismatch::Different(left, right)),
        }
    }

    fn unify_schemes(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        let different = Mismatch::Different(left, right);
        let (left, right) = self.as_forall(left).zip(self.as_forall(right)).ok_or(different)?;
        let same_classes = left.context.iter().map(|it| it.class).eq(right.context.iter().map(|it| it.class));
        if left.vars.len() != right.vars.len() || !same_classes {
            return Err(different);
        }
        let shared: Vec<TypeVar> =
            left.vars.iter().map(|&var| self.new_var(self.var_name(var), Level::MAX)).collect();
        let shared = self.vars(&shared);
        let left_parts = left.context.iter().flat_map(|given| &given.args).chain([&left.body]);
        let right_parts = right.context.iter().flat_map(|given| &given.args).chain([&right.body]);
        for (&left_part, &right_part) in left_parts.zip(right_parts) {
            let left_part = self.replace(left_part, &left.vars, &shared);
            let right_part = self.replace(right_part, &right.vars, &shared);
            self.unify_parts(left_part, right_part)?;
        }
        Ok(())
    }

    fn solve(&mut self, ty: Type, unknown: Unknown, solution: Type) -> Result<(), Mismatch> {
        if matches!(self.node(solution), Node::Forall(_)) {
            return Err(Mismatch::Polymorphic);
        }
        self.admit(ty, unknown, solution).map_err(|mismatch| match mismatch {
            Mismatch::Infinite(..) => Mismatch::Infinite(ty, solution),
            other => other,
        })?;
        self.trail.push((ty, unknown));
        self.nodes[ty.0 as usize] = Node::Link(solution);
        Ok(())
    }

    /// Checks that `part` may occur in the solution of `ty`, and brings its unknowns down to that level.
    fn admit(&mut self, ty: Type, unknown: Unknown, part: Type) -> Result<(), Mismatch> {
        let part = self.resolve(part);
        if !self.enter(part) {
            return Ok(());
        }
        match self.node(part) {
            Node::Unknown(_) if part == ty => Err(Mismatch::Infinite(ty, part)),
            Node::Unknown(inner) => {
                let level = inner.level.min(unknown.level);

                let any_rank = inner.any_rank && unknown.any_rank;
                self.nodes[part.0 as usize] = Node::Unknown(Unknown { level, any_rank, ..inner });
                Ok(())
            }
            Node::Var(var) if self.var_level(var) > unknown.level => Err(Mismatch::Escape(var)),
            Node::Apply(function, arg) => {
                self.admit(ty, unknown, function)?;
                self.admit(ty, unknown, arg)
            }
            Node::Forall(index) if unknown.any_rank => {
                self.admit(ty, unknown, self.schemes[index as usize].body)
            }
            Node::Forall(_) => Err(Mismatch::Polymorphic),
            _ => Ok(()),
        }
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
        self.fit(&[], &mut [], left, right)
    }

    /// Matches `targets` against `patterns`, recording in `slots` what each of `vars` stands for.
    pub(crate) fn fit(
        &self,
        vars: &[TypeVar],
        slots: &mut [Option<Type>],
        patterns: &[Type],
        targets: &[Type],
    ) -> Fit {
        self.start_traversal();
        let fits = patterns
            .iter()
            .zip(targets)
            .map(|(&pattern, &target)| self.fit_part(vars, slots, pattern, target));
        fits.min().unwrap_or(Fit::Yes)
    }

    fn fit_part(&self, vars: &[TypeVar], slots: &mut [Option<Type>], pattern: Type, target: Type) -> Fit {
        if !self.count(1) {
            return Fit::Yes;
        }
        if let Node::Var(var) = self.node(pattern)
            && let Some(index) = vars.iter().position(|&other| other == var)
        {
            let earlier = *slots[index].get_or_insert(target);
            return self.fit_part(&[], &mut [], earlier, target);
        }
        if vars.is_empty() && self.resolve(pattern) == self.resolve(target) {
            return Fit::Yes;
        }
        match (self.node(pattern), self.node(target)) {
            (Node::Unknown(_), _) | (_, Node::Unknown(_)) => Fit::Maybe,
            (Node::Apply(pattern_function, pattern_arg), Node::Apply(function, arg)) => {
                match self.fit_part(vars, slots, pattern_function, function) {
                    Fit::No => Fit::No,
                    fit => fit.min(self.fit_part(vars, slots, pattern_arg, arg)),
                }
            }
            _ if self.resolve(pattern) == self.resolve(target) => Fit::Yes,
            _ => Fit::No,
        }
    }
}
