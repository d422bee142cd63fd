//! Relates an index to a length that is known only at run time.
//!
//! A range compares a number with constants, and a bounds check needs `i < n`. So the numbers that such checks rest
//! on also get a [`Zone`], which starts from their ranges. Each global function and each label has one for its
//! parameters: the join of what its calls or jumps bring. The law: whenever control reaches an expression, its
//! zone holds of the variables in scope, so an alternative whose zone is empty is never taken.

mod symbols;
mod zone;

use std::rc::Rc;

use keen_ir::{Alt, Atom, Con, ExprKind, ExprRef, JoinPoint, Lit, Pattern, Prim, Program, Type, Var};
use keen_lattices::{Interval, Semilattice, Solver, System, Unknown};
use rustc_hash::{FxHashMap, FxHashSet};

use self::symbols::{Quantity, Symbols, Term, is_check};
use self::zone::{Bounds, Operand, UNBOUNDED, Zone};

/// How many parts of its parameters one function or label relates.
const MOST_PARTS: usize = 16;
/// From this change on, a bound that grows moves up to the next threshold; from the second, all bounds go.
const PATIENCE: (u32, u32) = (2, 16);
const THRESHOLDS: [i128; 3] = [-1, 0, 1];

/// Alternatives, by their case's variable and their position.
type Alternatives = FxHashSet<(Var, usize)>;

/// A global function, or a label.
struct Target<'a> {
    params: &'a [Var],
    body: ExprRef<'a>,
    /// What its bounds are about: parts of its parameters, and for a label the numbers round it.
    quantities: Rc<[Quantity]>,
    may_loop: bool,
}

struct Relating<'p, 'a> {
    symbols: Symbols<'p, 'a>,
    /// No bounds yet means that nothing has come there.
    solver: Solver<Var, Option<Bounds>>,
    targets: Vec<Target<'a>>,
    ruled_out: &'p Alternatives,
    /// For each alternative of a test that was reached, whether it can be taken.
    verdicts: FxHashMap<(Var, usize), bool>,
}

/// The alternatives that cannot be taken, given the `range` of each number and those that are `ruled_out` already.
pub(super) fn impossible(
    program: &Program,
    roots: &[Var],
    range: &dyn Fn(Var) -> Interval,
    ruled_out: &Alternatives,
) -> Vec<(Var, usize)> {
    let mut has_check = false;
    program.globals.iter().for_each(|global| global.rhs.walk(&mut |expr| has_check |= is_check(expr)));
    if !has_check {
        return Vec::new();
    }
    let (symbols, (solver, targets, verdicts)) = (Symbols::new(program, range), Default::default());
    let mut relating = Relating { symbols, solver, targets, ruled_out, verdicts };
    for global in &program.globals {
        let (params, body) = global.rhs.as_lambda().unwrap_or((&[], global.rhs));
        relating.declare(global.var, params, body, &Zone::default(), true);
    }
    roots.iter().for_each(|&root| relating.call(root, &[], &Rc::default()));
    relating.solve(Relating::run);
    relating
        .verdicts
        .into_iter()
        .filter_map(|(alternative, is_taken)| (!is_taken).then_some(alternative))
        .collect()
}

impl Semilattice for Relating<'_, '_> {
    type Value = Option<Bounds>;

    fn upper_bound(&mut self, old: &Option<Bounds>, new: &Option<Bounds>) -> Option<Bounds> {
        match (old, new) {
            (Some(old), Some(new)) => Some(old.iter().zip(new.iter()).map(|(&a, &b)| a.max(b)).collect()),
            _ => old.clone().or_else(|| new.clone()),
        }
    }
}

impl System for Relating<'_, '_> {
    type Key = Var;
    type Value = Option<Bounds>;

    fn solver(&mut self) -> &mut Solver<Var, Option<Bounds>> {
        &mut self.solver
    }

    fn lattice(&mut self) -> &mut impl Semilattice<Value = Option<Bounds>> {
        self
    }

    fn widen(&mut self, unknown: Unknown, joined: Option<Bounds>) -> Option<Bounds> {
        let changes = self.solver.changes(unknown);
        if changes < PATIENCE.0 || !self.targets[unknown.index()].may_loop {
            return joined;
        }
        let widened = |(&old, &new): (&i128, &i128)| match new {
            _ if changes >= PATIENCE.1 => UNBOUNDED,
            _ if new == old => old,
            _ => THRESHOLDS.into_iter().find(|&threshold| threshold >= new).unwrap_or(UNBOUNDED),
        };
        Some(self.solver.value(unknown).as_ref()?.iter().zip(joined?.iter()).map(widened).collect())
    }
}

impl<'a> Relating<'_, 'a> {
    fn declare(
        &mut self,
        name: Var,
        params: &'a [Var],
        body: ExprRef<'a>,
        around: &Zone,
        may_loop: bool,
    ) -> Unknown {
        let unknown = self.solver.unknown(name, None);
        if unknown.index() == self.targets.len() {
            let parts = params.iter().flat_map(|&param| self.symbols.wanted_in(param)).take(MOST_PARTS);
            let quantities = around.quantities().chain(parts.copied()).collect();
            self.targets.push(Target { params, body, quantities, may_loop });
        }
        unknown
    }

    /// The equation of a target. It adds nothing to its own bounds but by a call or a jump.
    fn run(&mut self, target: Unknown) -> Option<Bounds> {
        let bounds = self.solver.read(target).clone()?;
        let Target { params, body, ref quantities, .. } = self.targets[target.index()];
        let quantities = quantities.iter().map(|&quantity| (quantity, self.symbols.residue(quantity.symbol)));
        let mut zone = Rc::new(Zone::of(quantities, &bounds));
        self.bind(params, &mut zone);
        self.visit(body, zone);
        None
    }

    /// With too few `args`, it is called from somewhere unknown.
    fn call(&mut self, name: Var, args: &[Atom], zone: &Rc<Zone>) {
        let Some(target) = self.solver.find(&name) else { return };
        let (Target { params, quantities, .. }, mut zone) = (&self.targets[target.index()], zone.clone());
        let passed = |&Quantity { symbol, unsigned }: &Quantity| {
            let term = match params.iter().position(|&param| param == symbol.root) {
                None => Term::Symbol(symbol),
                Some(_) if args.len() < params.len() => Term::Unknown,
                Some(at) => self.symbols.passed(args[at], symbol),
            };
            self.operand(term, unsigned, &mut zone)
        };
        let operands: Vec<Operand> = quantities.iter().map(passed).collect();
        if !zone.is_empty() && self.raise(target, &Some(zone.project(&operands))) {
            self.solver.schedule(target);
        }
    }

    fn operand(&self, term: Term, unsigned: bool, zone: &mut Rc<Zone>) -> Operand {
        match term {
            Term::Number(number) => Operand::number(number, unsigned),
            Term::Symbol(symbol) => {
                let (zone, residue) = (Rc::make_mut(zone), self.symbols.residue(symbol));
                let signed = zone.operand(Quantity { symbol, unsigned: false }, residue);
                if unsigned { zone.operand(Quantity { symbol, unsigned }, residue) } else { signed }
            }
            Term::Unknown => Operand::any(unsigned),
        }
    }

    /// Gives the numbers among `vars` their ranges.
    fn bind(&self, vars: &[Var], zone: &mut Rc<Zone>) {
        for &var in vars {
            let term = self.symbols.term(var);
            if self.symbols.is_wanted(term) {
                let (range, operand) = ((self.symbols.range)(var), self.operand(term, false, zone));
                let ends = (range.low().unwrap_or(i64::MIN).into(), range.high().unwrap_or(i64::MAX).into());
                Rc::make_mut(zone).assume_between(operand, Operand::ZERO, ends);
                Rc::make_mut(zone).trim();
            }
        }
    }

    fn visit(&mut self, expr: ExprRef<'a>, mut zone: Rc<Zone>) {
        if zone.is_empty() {
            return;
        }
        match expr.kind {
            ExprKind::App(callee, args) | ExprKind::Jump(callee, args) => {
                self.call(callee, args, &zone);
                args.iter().filter_map(|arg| arg.var()).for_each(|var| self.call(var, &[], &zone));
            }
            ExprKind::Case(scrutinee, binder, alts) => self.case(scrutinee, binder, alts, zone),
            ExprKind::Join(point, body) => self.blocks(std::slice::from_ref(point), false, body, zone),
            ExprKind::JoinRec(points, body) => self.blocks(points, true, body, zone),
            ExprKind::Lam(params, body) => {
                self.bind(params, &mut zone);
                self.visit(body, zone);
            }
            _ => {
                expr.for_each_use(|var| self.call(var, &[], &zone));
                expr.for_each_child(|child| self.visit(child, zone.clone()));
            }
        }
    }

    fn blocks(&mut self, points: &'a [JoinPoint<'a>], may_loop: bool, body: ExprRef<'a>, zone: Rc<Zone>) {
        let declare =
            |point: &JoinPoint<'a>| self.declare(point.label, point.params, point.body, &zone, may_loop);
        let labels: Vec<Unknown> = points.iter().map(declare).collect();
        self.solver.nest(&labels);
        self.visit(body, zone);
        self.solve_nested(&labels, |this, at| this.run(labels[at]));
    }

    fn case(&mut self, scrutinee: ExprRef<'a>, binder: Var, alts: &[Alt<'a>], mut zone: Rc<Zone>) {
        self.visit(scrutinee, zone.clone());
        if let ExprKind::Prim(prim, &[a, b]) = scrutinee.kind
            && scrutinee.ty == Type::INT
            && self.symbols.is_wanted(self.symbols.term(binder))
        {
            self.compute(prim, [binder.into(), a, b].map(|atom| self.symbols.term(atom)), &mut zone);
        }
        self.bind(&[binder], &mut zone);
        for (position, alt) in alts.iter().enumerate() {
            if self.ruled_out.contains(&(binder, position)) {
                continue;
            }
            // The last alternative takes the zone itself, so straight code copies none.
            let mut zone = if position + 1 == alts.len() { std::mem::take(&mut zone) } else { zone.clone() };
            if self.assume_match(scrutinee, binder, alt, &alts[..position], &mut zone) {
                Rc::make_mut(&mut zone).trim();
                *self.verdicts.entry((binder, position)).or_default() |= !zone.is_empty();
            }
            self.bind(alt.vars, &mut zone);
            self.visit(alt.body, zone);
        }
    }

    /// Supposes that `alt` is taken, and says whether that is a matter for zones.
    fn assume_match(
        &self,
        scrutinee: ExprRef,
        binder: Var,
        alt: &Alt,
        earlier: &[Alt],
        zone: &mut Rc<Zone>,
    ) -> bool {
        use Prim::*;
        if let ExprKind::Prim(prim @ (EqInt | LtInt | LeInt | LtWord | LeWord), &[a, b]) = scrutinee.kind {
            let truth = match (alt.pattern, earlier) {
                (Pattern::Con(con), _) => con == Con::TRUE,
                (_, [other]) => other.pattern == Pattern::Con(Con::FALSE),
                _ => return false,
            };
            let terms = [a, b].map(|atom| self.symbols.term(atom));
            if !terms.iter().any(|&term| self.symbols.is_wanted(term)) {
                return false;
            }
            let [a, b] = terms.map(|term| self.operand(term, matches!(prim, LtWord | LeWord), zone));
            let (zone, gap) = (Rc::make_mut(zone), i128::from(matches!(prim, LtInt | LtWord)));
            match (prim, truth) {
                (EqInt, true) => zone.assume_between(a, b, (0, 0)),
                (EqInt, false) => zone.assume_unequal(a, b),
                (_, true) => zone.assume(a, b, -gap),
                (_, false) => zone.assume(b, a, gap - 1),
            }
            return true;
        }
        let term = self.symbols.term(binder);
        if scrutinee.ty != Type::INT || !self.symbols.is_wanted(term) {
            return false;
        }
        let number = |alt: &Alt| match alt.pattern {
            Pattern::Lit(Lit::Int(number)) => Some(Operand::number(number, false)),
            _ => None,
        };
        let (value, zone) = (self.operand(term, false, zone), Rc::make_mut(zone));
        match number(alt) {
            Some(number) => zone.assume_between(value, number, (0, 0)),
            None => earlier.iter().filter_map(number).for_each(|number| zone.assume_unequal(value, number)),
        }
        alt.pattern != Pattern::Default || !earlier.is_empty()
    }

    /// Relates the result of a primitive to its two operands. A sum with a constant is related already.
    fn compute(&self, prim: Prim, terms: [Term; 3], zone: &mut Rc<Zone>) {
        use Prim::*;
        let is_division = matches!(prim, QuotInt | DivInt | QuotWord | RemInt | ModInt | RemWord);
        if !is_division && !matches!(prim, AddInt | SubInt | AndInt | ShiftRight | ShiftRightLogical) {
            return;
        }
        let [result, a, b] = terms.map(|term| self.operand(term, prim == RemWord, zone));
        let zone = Rc::make_mut(zone);
        let [left, right] = [a, b].map(|operand| zone.difference(operand, Operand::ZERO));
        let fits = |(least, most)| i64::try_from(least).is_ok() && i64::try_from(most).is_ok();
        let mut lies_below = |limit, gap: i128| {
            zone.assume(Operand::ZERO, result, 0);
            zone.assume(result, limit, -gap);
        };
        match prim {
            ModInt | RemWord if right.0 >= 0 => lies_below(b, 1),
            RemInt if left.0 >= 0 && right.0 >= 0 => lies_below(b, 1),
            QuotInt | DivInt | QuotWord if left.0 >= 0 && right.0 >= 0 => lies_below(a, 0),
            ShiftRight | ShiftRightLogical if left.0 >= 0 => lies_below(a, 0),
            AndInt => [(a, left), (b, right)]
                .into_iter()
                .filter(|(_, range)| range.0 >= 0)
                .for_each(|(operand, _)| lies_below(operand, 0)),
            AddInt if fits((left.0 + right.0, left.1 + right.1)) => {
                zone.assume_between(result, a, right);
                zone.assume_between(result, b, left);
            }
            SubInt if fits(zone.difference(a, b)) => {
                zone.assume_between(result, Operand::ZERO, zone.difference(a, b));
                zone.assume_between(a, result, right);
            }
            _ => {}
        }
    }
}
