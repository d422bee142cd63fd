//! The backward analysis: from the depth to which a function's result is used, the uses of its bindings and
//! parameters. Each function is analysed once for each depth that some call asks of it.

use std::rc::Rc;

use keen_ir::{Alt, Atom, Binding, Con, Effect, ExprKind, ExprRef, Pattern, Program, Type, TypeKind, Var};
use keen_lattices::{Semilattice, Solver, System};
use rustc_hash::{FxHashMap, FxHashSet};

use super::families::Families;
use super::lattice::{Depth, Depths, Use};
use super::uses::Uses;
use crate::inspect::{definitions, fits, may_copy};

/// The most depths at which one function is analysed. Further ones count as unknown.
const MOST_DEPTHS: usize = 48;
/// The largest function, in nodes, that is analysed at more than one depth.
const LARGEST_COPIED: usize = 1_000;

/// A global, and the depth to which its result is used.
pub(super) type Variant = (Var, Depth);

#[derive(Clone, PartialEq)]
pub(super) struct Summary {
    params: Rc<[Use]>,
    fails: bool,
    observable: bool,
}

impl Semilattice for Depths {
    type Value = Summary;

    fn upper_bound(&mut self, old: &Summary, new: &Summary) -> Summary {
        Summary {
            params: old.params.iter().zip(new.params.iter()).map(|(&a, &b)| self.either(a, b)).collect(),
            fails: old.fails && new.fails,
            observable: old.observable || new.observable,
        }
    }
}

/// What was found in one variant.
#[derive(Default)]
pub(super) struct Findings {
    /// The use of each variable of a `let`, and of each case's scrutinee under the name of its binder.
    pub uses: FxHashMap<Var, Use>,
    /// The thunks that are needed.
    pub needed: FxHashSet<Var>,
    /// The calls whose results are used to a known depth.
    pub calls: FxHashSet<Variant>,
}

pub(super) struct Analysis<'p, 'a> {
    program: &'p Program<'a>,
    pub definitions: FxHashMap<Var, ExprRef<'a>>,
    pub depths: Depths,
    head_strictness: bool,
    solver: Solver<Variant, Summary>,
    counts: FxHashMap<Var, usize>,
    findings: FxHashMap<Variant, Rc<Findings>>,
}

impl System for Analysis<'_, '_> {
    type Key = Variant;
    type Value = Summary;

    fn solver(&mut self) -> &mut Solver<Variant, Summary> {
        &mut self.solver
    }

    fn lattice(&mut self) -> &mut impl Semilattice<Value = Summary> {
        &mut self.depths
    }
}

impl<'p, 'a> Analysis<'p, 'a> {
    pub fn new(program: &'p Program<'a>, head_strictness: bool) -> Self {
        let (definitions, depths) = (definitions(program), Depths::new(Families::new(program)));
        let (solver, counts, findings) = Default::default();
        let mut analysis =
            Analysis { program, definitions, depths, head_strictness, solver, counts, findings };
        // Callees come first, so that few guesses about them have to be taken back.
        for global in program.groups(&program.globals).into_iter().flat_map(|group| group.members) {
            analysis.summary((global.var, Depth::UNKNOWN));
            analysis.solve(|analysis, unknown| analysis.equation(*analysis.solver.key(unknown)));
        }
        analysis
    }

    pub fn findings(&self, variant: Variant) -> Rc<Findings> {
        self.findings[&variant].clone()
    }

    /// The variant that serves a call, if it is not the function as it stands.
    pub fn callee(&mut self, function: Var, depth: Depth) -> Option<Variant> {
        let depth = if self.head_strictness { depth } else { self.depths.without_lazy_links(depth) };
        self.depths.needs_fields(depth).then_some((function, depth))
    }

    fn admits(&mut self, variant: Variant) -> bool {
        if self.solver.find(&variant).is_some() {
            return true;
        }
        let count = self.counts.entry(variant.0).or_default();
        *count += 1;
        *count <= MOST_DEPTHS
            && may_copy(self.program, variant.0)
            && fits(self.definitions[&variant.0], LARGEST_COPIED)
    }

    fn summary(&mut self, variant: Variant) -> Summary {
        let unknown = self.solver.find(&variant).unwrap_or_else(|| {
            let params = vec![Use::FAILS; crate::inspect::arity(self.definitions[&variant.0])].into();
            let unknown = self.solver.unknown(variant, Summary { params, fails: true, observable: false });
            self.settle(unknown, |analysis, _| analysis.equation(variant));
            unknown
        });
        self.solver.read(unknown).clone()
    }

    fn equation(&mut self, variant @ (global, depth): Variant) -> Summary {
        let rhs = self.definitions[&global];
        let (params, body) = rhs.as_lambda().unwrap_or((&[], rhs));
        let (labels, passed, findings) = Default::default();
        let mut walk = Walk { analysis: self, labels, passed, findings };
        let mut uses = walk.expr(body, depth);
        let params = walk.params(params, &mut uses).into();
        let findings = walk.findings;
        self.findings.insert(variant, Rc::new(findings));
        Summary {
            params,
            fails: uses.fails,
            observable: uses.observable && returns_world(self.program, body.ty),
        }
    }
}

fn returns_world(program: &Program, ty: Type) -> bool {
    ty == Type::WORLD
        || matches!(program.types.kind(ty), TypeKind::Tuple(parts) if parts.contains(&Type::WORLD))
}

/// One backward walk over one variant.
struct Walk<'w, 'p, 'a> {
    analysis: &'w mut Analysis<'p, 'a>,
    /// What a jump does with its arguments, and with the variables round the join point.
    labels: FxHashMap<Var, (Vec<Use>, Uses)>,
    /// The variables that are arguments of a call.
    passed: FxHashSet<Var>,
    findings: Findings,
}

impl<'a> Walk<'_, '_, 'a> {
    fn depths(&mut self) -> &mut Depths {
        &mut self.analysis.depths
    }

    fn mention(&mut self, uses: &mut Uses, atom: Atom, used: Use) {
        let program = self.analysis.program;
        if let Atom::Var(var) = atom
            && program.types.is_lifted(program.type_of(var))
            && !self.analysis.definitions.contains_key(&var)
        {
            uses.add(self.depths(), var, used);
        }
    }

    /// `used`, for a value that is evaluated on its way into a field or parameter if that is `strict`.
    fn on_entry(&mut self, used: Use, ty: Type, strict: bool) -> Use {
        if !strict {
            return used;
        }
        let shallow = Use::surely(self.depths().shallow(ty));
        self.depths().both(shallow, used)
    }

    fn params(&mut self, params: &[Var], uses: &mut Uses) -> Vec<Use> {
        let program = self.analysis.program;
        let take =
            |&param: &Var| self.on_entry(uses.take(param), program.type_of(param), program.var(param).strict);
        params.iter().map(take).collect()
    }

    /// What evaluating `expr` does, if its value is then used to `depth`.
    fn expr(&mut self, expr: ExprRef<'a>, depth: Depth) -> Uses {
        let program = self.analysis.program;
        let mut uses = Uses::default();
        match expr.kind {
            ExprKind::Atom(Atom::Var(var)) if self.analysis.definitions.contains_key(&var) => {
                uses.fails = self.analysis.definitions[&var].as_lambda().is_none()
                    && self.analysis.summary((var, Depth::UNKNOWN)).fails;
            }
            ExprKind::Atom(atom) => self.mention(&mut uses, atom, Use::surely(depth)),
            ExprKind::App(function, args) => return self.call(function, args, expr.ty, depth),
            ExprKind::Con(con, args) => {
                for (at, (&arg, field)) in args.iter().zip(program.types.con(con).fields).enumerate() {
                    let used = self.depths().field(depth, con, at);
                    let used = self.on_entry(used, field.ty, field.strict);
                    self.mention(&mut uses, arg, used);
                }
            }
            ExprKind::Tuple(parts) => {
                parts.iter().for_each(|&part| self.mention(&mut uses, part, Use::UNKNOWN))
            }
            ExprKind::Prim(prim, args) => {
                args.iter().for_each(|&arg| self.mention(&mut uses, arg, Use::UNKNOWN));
                uses.fails = prim.effect() == Effect::Fails;
                uses.observable = matches!(prim.effect(), Effect::Observable | Effect::Writes)
                    && returns_world(program, expr.ty);
            }
            ExprKind::Lam(params, body) => {
                uses = self.expr(body, Depth::UNKNOWN).delayed();
                self.params(params, &mut uses);
            }
            ExprKind::Cast(inner) => {
                uses = self.expr(inner, Depth::UNKNOWN);
                uses.observable |= returns_world(program, expr.ty) && !uses.fails;
            }
            ExprKind::Let(binding, body) => return self.binding(binding, body, depth),
            ExprKind::LetRec(bindings, body) => {
                uses = self.expr(body, depth);
                for binding in bindings {
                    uses = self.expr(binding.rhs, Depth::UNKNOWN).delayed().then(self.depths(), uses);
                }
                bindings.iter().for_each(|binding| _ = uses.take(binding.var));
            }
            ExprKind::Case(scrutinee, binder, alts) => return self.case(scrutinee, binder, alts, depth),
            ExprKind::Join(point, scope) => {
                uses = self.expr(point.body, depth);
                let params = self.params(point.params, &mut uses);
                self.labels.insert(point.label, (params, uses));
                return self.expr(scope, depth);
            }
            // A loop counts as an effect, after which its bodies may run.
            ExprKind::JoinRec(points, scope) => {
                for point in points {
                    let params = vec![Use::UNKNOWN; point.params.len()];
                    self.labels.insert(point.label, (params, Uses::new(false, true)));
                }
                uses = self.expr(scope, depth);
                for point in points {
                    let mut body = self.expr(point.body, depth).delayed();
                    self.params(point.params, &mut body);
                    uses = body.then(self.depths(), uses);
                }
            }
            ExprKind::Jump(label, args) => {
                let (params, rest) = self.labels[&label].clone();
                args.iter().zip(params).for_each(|(&arg, used)| self.mention(&mut uses, arg, used));
                return uses.then(self.depths(), rest);
            }
        }
        uses
    }

    fn call(&mut self, function: Var, args: &[Atom], ty: Type, depth: Depth) -> Uses {
        let mut uses = Uses::default();
        self.passed.extend(args.iter().filter_map(|arg| arg.var()));
        let takes = self.analysis.definitions.get(&function).map_or(0, |rhs| crate::inspect::arity(rhs));
        let mut params: Rc<[Use]> = Rc::new([]);
        if takes == 0 {
            self.mention(&mut uses, function.into(), Use::surely(Depth::UNKNOWN));
        } else {
            let deep = self.analysis.callee(function, depth).filter(|_| takes == args.len());
            let deep = deep.filter(|&variant| self.analysis.admits(variant));
            self.findings.calls.extend(deep);
            let summary = self.analysis.summary(deep.unwrap_or((function, Depth::UNKNOWN)));
            (params, uses.fails, uses.observable) = (summary.params, summary.fails, summary.observable);
        }
        for (at, &arg) in args.iter().enumerate() {
            self.mention(&mut uses, arg, params.get(at).copied().unwrap_or(Use::UNKNOWN));
        }
        uses.observable |= args.len() > takes && !uses.fails && returns_world(self.analysis.program, ty);
        if args.len() < takes { uses.delayed() } else { uses }
    }

    fn binding(&mut self, Binding { var, rhs }: Binding<'a>, body: ExprRef<'a>, depth: Depth) -> Uses {
        let mut rest = self.expr(body, depth);
        let mut used = rest.take(var);
        if used.depth == Depth::UNUSED {
            return rest;
        }
        let is_value = matches!(rhs.kind, ExprKind::Con(..) | ExprKind::Lam(..) | ExprKind::Atom(_));
        if matches!(rhs.kind, ExprKind::Con(..)) && self.passed.contains(&var) {
            used.depth = self.depths().held(used.depth);
        }
        // On the way to a failure nothing is gained by evaluating early.
        used.sure &= !rest.fails;
        self.findings.uses.insert(var, used);
        self.findings.needed.extend((used.sure && !is_value).then_some(var));
        let mut first = self.expr(rhs, used.depth);
        first.observable = false;
        // Where the thunk is ⊥ the body may still run, and what that mentions keeps its depth.
        let fails = used.sure && std::mem::take(&mut first.fails);
        let mut uses = if used.sure { first } else { first.delayed() }.then(self.depths(), rest);
        (uses.fails, uses.observable) = (uses.fails || fails, uses.observable && !fails);
        uses
    }

    fn case(&mut self, scrutinee: ExprRef<'a>, binder: Var, alts: &[Alt<'a>], depth: Depth) -> Uses {
        let mut after = Uses::new(true, false);
        // For each alternative, the uses of its fields and of the whole value.
        let mut by_con: FxHashMap<Con, (Vec<Use>, Use)> = FxHashMap::default();
        let mut otherwise = None;
        for alt in alts {
            let mut uses = self.expr(alt.body, depth);
            let (fields, whole) = (alt.vars.iter().map(|&var| uses.take(var)).collect(), uses.take(binder));
            match alt.pattern {
                Pattern::Con(con) => drop(by_con.insert(con, (fields, whole))),
                _ => otherwise = Some(whole),
            }
            after = after.either(self.depths(), uses);
        }
        let depth = self.depths().fold(scrutinee.ty, |depths, con, at| {
            let (own, whole) = match (by_con.get(&con), otherwise) {
                (Some((fields, whole)), _) => (fields[at], *whole),
                (None, Some(whole)) => (Use::ABSENT, whole),
                (None, None) => return Use::FAILS,
            };
            let through_whole = if whole == Use::FAILS { whole } else { depths.field(whole.depth, con, at) };
            depths.both(own, if whole.sure { through_whole } else { through_whole.unsure() })
        });
        self.findings.uses.insert(binder, Use::surely(depth));
        self.expr(scrutinee, depth).then(self.depths(), after)
    }
}
