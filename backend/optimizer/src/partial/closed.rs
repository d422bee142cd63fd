//! Finding the closed code that is worth evaluating to a constant.

use keen_ir::{Binding, ExprKind, ExprRef, Var};

use super::constant::Evaluator;
use super::eval::Scope;
use super::fuel::Fuel;
use super::kinds::{is_bulk, is_scalar, is_syntax, is_table};
use super::shape::{Form, Shape};
use super::value::{Thunk, Value};
use super::{Flow, Specialiser};

/// The steps that a constant gets at first, if it may be a program and if not. Text earns it more, since
/// that may have to be parsed.
const FIRST_FUEL: (usize, usize) = (25_000, 3_000);
const FUEL_PER_CHARACTER: (usize, usize) = (1_000, 100);
/// The steps for all constants together, and for those that come to nothing.
const MOST_STEPS: usize = 3_000_000;
const MOST_WASTED: usize = 40_000;
/// What is left after those: enough for a literal.
const LEAST_FUEL: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum Verdict {
    /// It uses a dynamic value.
    Open,
    /// It diverges, throws or is too large.
    Failed,
    Constant(Shape),
}

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    fn constant(&mut self, expr: ExprRef<'a>, given: &[(Var, Shape)]) -> Option<Shape> {
        let may_be_program = is_syntax(self.program, expr.ty) || is_table(self.program, expr.ty);
        let pick = |(large, small)| if may_be_program { large } else { small };
        let (first, per_character) = if self.wasted_steps < MOST_WASTED {
            (pick(FIRST_FUEL), pick(FUEL_PER_CHARACTER))
        } else {
            (LEAST_FUEL, 20)
        };
        let fuel = Fuel::new(first, MOST_STEPS.saturating_sub(self.constant_steps));
        let scratch = keen_ir::Arena::new();
        let mut evaluator = Evaluator::new(
            &scratch,
            &mut self.functions,
            &mut self.shapes,
            &self.constants,
            fuel,
            per_character,
        );
        let shape = evaluator.constant(expr, given);
        self.constant_steps += evaluator.fuel.spent;
        self.wasted_steps += if shape.is_none() { evaluator.fuel.spent } else { 0 };
        shape
    }

    pub(super) fn global_constant(&mut self, var: Var) -> Option<Shape> {
        if let Some(&known) = self.constants.get(&var) {
            return known;
        }
        let shape = self.constant(self.program.atom(var, self.span), &[]);
        self.constants.insert(var, shape);
        if let Some(shape) =
            shape.filter(|&shape| self.shapes.info(shape).quoted && !self.unsettled.contains(&var))
        {
            self.constant_names.entry(shape).or_insert(var);
            self.note_arrays(var, shape);
        }
        shape
    }

    /// Whether no dynamic value is in sight, within a bounded search.
    fn looks_closed(&mut self, value: Value<'s>, budget: &mut usize) -> bool {
        *budget = budget.saturating_sub(1);
        match self.resolve(value) {
            _ if *budget == 0 => true,
            Value::Lit(_) | Value::Quoted(_) => true,
            Value::Dynamic(_) | Value::Packed(..) => false,
            Value::Node(_, parts) => parts.iter().all(|&part| self.looks_closed(part, budget)),
            Value::Thunk(thunk) => {
                let Thunk::Pending { expr, env, .. } = self.thunks[thunk] else { return false };
                let captured = self.functions.captures(self.program, expr);
                captured.iter().all(|&var| env.get(var).is_some_and(|value| self.looks_closed(value, budget)))
            }
        }
    }

    /// The value of `expr` as a constant, if its free variables are static.
    fn closed(&mut self, key: ExprRef<'a>, expr: ExprRef<'a>, env: Scope<'s>) -> Flow<Verdict> {
        let captured = self.functions.captures(self.program, expr).iter();
        let Some(values) = captured.map(|&var| Some((var, env.get(var)?))).collect::<Option<Vec<_>>>() else {
            return Ok(Verdict::Open);
        };
        let mut budget = 40;
        if !values.iter().all(|&(_, value)| self.looks_closed(value, &mut budget)) {
            return Ok(Verdict::Open);
        }
        let mut given = Vec::new();
        for (var, value) in values {
            let shape = self.shape_of(value)?;
            if self.shapes.info(shape).leaves > 0 {
                return Ok(Verdict::Open);
            }
            given.push((var, shape));
        }
        let key = (std::ptr::from_ref(key), given);
        if let Some(&known) = self.local_constants.get(&key) {
            return Ok(known);
        }
        let verdict = self.constant(expr, &key.1).map_or(Verdict::Failed, Verdict::Constant);
        self.local_constants.insert(key, verdict);
        Ok(verdict)
    }

    /// Like `eval`, but what is closed and outside all loops is taken for a constant: a parsed pattern, say.
    /// Inside a loop it would be a new constant each time round.
    pub(super) fn eval_closed_first(&mut self, expr: ExprRef<'a>, env: Scope<'s>) -> Flow<Value<'s>> {
        let is_data = self.program.types.is_lifted(expr.ty) && !is_scalar(self.program, expr.ty);
        if !self.place.looping && is_data && !matches!(expr.kind, ExprKind::Atom(_) | ExprKind::Prim(..)) {
            match self.closed(expr, expr, env)? {
                Verdict::Constant(shape) if self.shapes.form(shape) != Form::Never => {
                    return Ok(self.instantiate(shape).0);
                }
                // An input that is too large to be a constant would use up the fuel that the program needs.
                Verdict::Failed if is_bulk(self.program, expr.ty) => {
                    return self.copy(expr, env).and_then(|copy| self.receive_dynamic(copy));
                }
                _ => {}
            }
        }
        self.eval(expr, env)
    }

    /// The `values` among the recursive `bindings` as constants, such as `loop = body >> loop`.
    pub(super) fn recursive_constants(
        &mut self,
        bindings: &'a [Binding<'a>],
        values: &[Binding<'a>],
        env: Scope<'s>,
    ) -> Flow<Option<Vec<Shape>>> {
        let mut shapes = Vec::new();
        for value in values {
            let whole = self.program.let_rec(bindings, self.program.atom(value.var, self.span));
            let Verdict::Constant(shape) = self.closed(value.rhs, whole, env)? else { return Ok(None) };
            shapes.push(shape);
        }
        Ok(Some(shapes))
    }
}
