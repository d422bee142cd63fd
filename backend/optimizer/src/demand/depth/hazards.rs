//! Where evaluating what is needed early could keep far more in memory, although it changes no result.

use keen_ir::{Alt, Atom, Binding, ExprKind, ExprRef, Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::families::Families;
use crate::first_order::endings::Endings;
use crate::inspect::{for_each_tail, product};

pub(super) struct Hazards {
    /// Variables that come from a lazy pair, as `back` does in `(front, back) = span p xs`. Evaluating one may
    /// build all of the other part before its consumer has started.
    pub entangled: FxHashSet<Var>,
    /// The recursive group of each global, by number.
    groups: FxHashMap<Var, usize>,
    /// The groups that consume structures which they have produced themselves.
    self_consuming: FxHashSet<usize>,
}

impl Hazards {
    pub fn new(program: &Program, families: &Families, endings: &Endings) -> Self {
        let (entangled, groups, self_consuming) = Default::default();
        let mut hazards = Hazards { entangled, groups, self_consuming };
        for (index, group) in program.groups(&program.globals).into_iter().enumerate() {
            hazards.groups.extend(group.members.iter().map(|member| (member.var, index)));
            let mut survey = Survey {
                program,
                families,
                endings,
                hazards: &mut hazards,
                index,
                own: FxHashSet::default(),
            };
            group.members.iter().for_each(|member| _ = survey.visit(member.rhs));
        }
        hazards
    }

    /// Whether a thunk that `caller` makes for a call of `callee` may start with a new budget. If their group
    /// consumes its own results, it could force that thunk while it is still running ahead, and so never stop.
    pub fn may_renew(&self, caller: Var, callee: Var) -> bool {
        let group = self.groups[&caller];
        group != self.groups[&callee] || !self.self_consuming.contains(&group)
    }
}

struct Survey<'s, 'a> {
    program: &'s Program<'a>,
    families: &'s Families,
    endings: &'s Endings,
    hazards: &'s mut Hazards,
    index: usize,
    /// The variables that may hold a result of this group.
    own: FxHashSet<Var>,
}

impl Survey<'_, '_> {
    /// Notes what `var` is, given the expression for its value and whether that mentions a lazy pair.
    fn bind(&mut self, var: Var, value: ExprRef, mentions_pair: bool) {
        let (mut is_call, mut is_own) = (false, false);
        for_each_tail(value, &mut |tail| {
            is_call |= matches!(tail.kind, ExprKind::App(..));
            tail.for_each_use(|used| {
                is_own |= self.own.contains(&used) || self.hazards.groups.get(&used) == Some(&self.index);
            });
        });
        let family = self.families.of(value.ty);
        let is_pair =
            is_call && !family.is_recursive && family.streams && product(self.program, value.ty).is_some();
        self.hazards.entangled.extend((is_pair || mentions_pair).then_some(var));
        self.own.extend((is_own && family.streams).then_some(var));
    }

    fn consume(&mut self, atom: Atom) {
        if atom.var().is_some_and(|var| self.own.contains(&var)) {
            self.hazards.self_consuming.insert(self.index);
        }
    }

    fn case(&mut self, scrutinee: ExprRef, binder: Var, alts: &[Alt]) -> bool {
        let mut mentions_pair = self.visit(scrutinee);
        self.bind(binder, scrutinee, mentions_pair);
        if self.families.of(scrutinee.ty).is_recursive {
            self.consume(binder.into());
        }
        for alt in alts {
            if self.hazards.entangled.contains(&binder) {
                self.hazards.entangled.extend(alt.vars);
            }
            if self.own.contains(&binder) {
                self.own.extend(
                    alt.vars.iter().filter(|&&var| self.families.of(self.program.type_of(var)).streams),
                );
            }
            mentions_pair |= self.visit(alt.body);
        }
        mentions_pair
    }

    /// Whether `expr` mentions a lazy pair, or a part of one.
    fn visit(&mut self, expr: ExprRef) -> bool {
        let mut mentions_pair = false;
        match expr.kind {
            ExprKind::Let(Binding { var, rhs }, body) => {
                mentions_pair = self.visit(rhs);
                self.bind(var, rhs, mentions_pair);
                return self.visit(body) | mentions_pair;
            }
            ExprKind::Case(scrutinee, binder, alts) => return self.case(scrutinee, binder, alts),
            ExprKind::App(function, args) | ExprKind::Jump(function, args) => {
                let ending = self.endings.of(function, args.len());
                (0..args.len()).filter(|&at| Some(at) != ending).for_each(|at| self.consume(args[at]));
            }
            _ => {}
        }
        expr.for_each_use(|var| mentions_pair |= self.hazards.entangled.contains(&var));
        expr.for_each_child(|child| mentions_pair |= self.visit(child));
        mentions_pair
    }
}
