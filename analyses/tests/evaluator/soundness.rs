//! What the analyses say of generated functions holds when those are run on small partial values.
//!
//! `KEEN_SEEDS=1000..20000` runs other seeds.

use std::cell::Cell;

use keen_analyses::lattices::{Lattice, Point};
use keen_analyses::{Evaluator, Facts, Heads, Interpretation, Param, Question, Relations, Strictness};
use keen_generator::{Options, Random, generate, samples, seeds, shrink};
use keen_ir::{Arena, Export, Limits, Partial, Program, Type, Var, observe, print};

const FUEL: u64 = 3_000;
const DEPTH: usize = 5;
/// How many calls each function or claim is tried on.
const TRIALS: usize = 12;

thread_local! {
    /// How many runs were left out for lack of fuel, and how many were compared.
    static RUNS: [Cell<usize>; 2] = const { [const { Cell::new(0) }; 2] };
}

/// One generated function, and arguments to try it on.
struct Subject<'p, 'a> {
    program: &'p Program<'a>,
    function: Var,
    params: Vec<Type>,
    result: Type,
    samples: Vec<Vec<Partial>>,
    random: Random,
}

impl<'p, 'a> Subject<'p, 'a> {
    fn new(program: &'p Program<'a>, function: Var, seed: u64) -> Self {
        let mut random = Random::new(seed);
        let mut params = program.types.uncurried(program.type_of(function)).0;
        // A partial application is a value too, which `seq` can tell from ⊥.
        params.truncate(params.len().saturating_sub(usize::from(random.one_in(4))));
        let result = program.types.applied(program.type_of(function), params.len()).unwrap();
        let samples = params.iter().map(|&ty| samples(program, ty, 4)).collect();
        Subject { program, function, params, result, samples, random }
    }

    fn args(&mut self) -> Vec<Partial> {
        self.samples.iter().map(|values| self.random.pick(values)).collect()
    }

    /// None if the interpreter cannot tell within its fuel.
    fn run(&self, args: &[Partial]) -> Option<Partial> {
        let call = Partial::Call(self.function, args.to_vec());
        let found = Some(observe(self.program, &call, DEPTH, Limits::with_fuel(FUEL)))
            .filter(|found| !has_unknown(found));
        RUNS.with(|runs| runs[usize::from(found.is_some())].update(|count| count + 1));
        found
    }

    fn fault(&self, claim: &str, details: impl std::fmt::Debug) -> Result<(), String> {
        Err(format!("{claim} of {} fails: {details:?}", self.program.var(self.function).name))
    }

    /// The abstract result is above the abstraction of the real one.
    fn check_strictness(
        &mut self,
        evaluator: &mut Evaluator<'p, 'a, Strictness<'p, 'a>>,
    ) -> Result<(), String> {
        for _ in 0..TRIALS {
            let args = self.args();
            let typed = args.iter().zip(&self.params);
            let points: Vec<_> =
                typed.map(|(arg, &ty)| describe(self.program, evaluator.interpretation(), arg, ty)).collect();
            let Some(found) = self.run(&args) else { continue };
            let real = describe(self.program, evaluator.interpretation(), &found, self.result);
            let bound = evaluator.evaluate(Question::Call(self.function, &points));
            if !real.leq(&bound) {
                return self.fault("strictness", (args, found, bound));
            }
        }
        Ok(())
    }

    /// Two runs on related arguments give results that are related as the abstract result says.
    fn check_relations(
        &mut self,
        evaluator: &mut Evaluator<'p, 'a, Relations<'p, 'a>>,
    ) -> Result<(), String> {
        for _ in 0..TRIALS {
            let left = self.args();
            let mut right = left.clone();
            for (arg, others) in right.iter_mut().zip(&self.samples) {
                match self.random.below(5) {
                    0 => *arg = self.random.pick(others),
                    1..=3 => *arg = cut(self.program, Heads::All, arg),
                    _ => {}
                }
            }
            let relations = evaluator.interpretation();
            let relation =
                |at: usize| relate(self.program, relations, (&left[at], &right[at]), self.params[at]);
            let points: Vec<_> = (0..left.len()).map(relation).collect();
            let (Some(first), Some(second)) = (self.run(&left), self.run(&right)) else { continue };
            let real = relate(self.program, relations, (&first, &second), self.result);
            let bound = evaluator.evaluate(Question::Call(self.function, &points));
            if !real.leq(&bound) {
                return self.fault("a relation", (left, right, first, second, bound));
            }
        }
        Ok(())
    }

    /// Checks each fact that is reported, and counts them.
    fn check_facts(&mut self, facts: &mut Facts, proved: &mut [usize; 6]) -> Result<(), String> {
        let program = self.program;
        let lifted = |&index: &usize| program.types.is_lifted(self.params[index]);
        for index in Vec::from_iter((0..self.params.len()).filter(lifted)) {
            let param = Param { function: self.function, arity: self.params.len(), index };
            let claims = [
                ("strict", facts.strict(param)),
                ("tail-strict", facts.tail_strict(param)),
                ("element-strict", facts.element_strict(param)),
                ("absent", facts.absent(param)),
                ("head-strict", facts.head_strict(param, false)),
                ("head-strict under a cut", facts.head_strict(param, true)),
            ];
            for (kind, (claim, _)) in claims.into_iter().enumerate().filter(|(_, (_, holds))| *holds) {
                proved[kind] += 1;
                (0..TRIALS).try_for_each(|_| self.try_claim(claim, index))?;
            }
        }
        Ok(())
    }

    fn try_claim(&mut self, claim: &str, index: usize) -> Result<(), String> {
        let (program, args) = (self.program, self.args());
        let is_broken = |elements| is_broken(program, &args[index], elements);
        let mut others = args.clone();
        others[index] = match claim {
            "tail-strict" if !is_broken(false) => return Ok(()),
            "element-strict" if !is_broken(true) => return Ok(()),
            "strict" | "absent" => Partial::Bottom,
            "tail-strict" | "element-strict" => args[index].clone(),
            _ => cut(program, Heads::All, &args[index]),
        };
        let (Some(found), Some(other)) = (self.run(&args), self.run(&others)) else { return Ok(()) };
        let holds = match claim {
            "absent" | "head-strict" => found == other,
            "head-strict under a cut" => cut(program, Heads::All, &found) == cut(program, Heads::All, &other),
            _ => other == Partial::Bottom,
        };
        if holds { Ok(()) } else { self.fault(claim, (index, args, found, other)) }
    }
}

fn has_unknown(value: &Partial) -> bool {
    match value {
        Partial::Con(_, parts) | Partial::Tuple(parts) => parts.iter().any(has_unknown),
        _ => *value == Partial::Unknown,
    }
}

/// Whether the spine has a ⊥, or with `elements` whether any field has.
fn is_broken(program: &Program, value: &Partial, elements: bool) -> bool {
    let Partial::Con(con, parts) = value else { return *value == Partial::Bottom };
    let mut fields = parts.iter().zip(program.types.con(*con).fields);
    fields.any(|(part, field)| match field.ty == program.types.con_type(*con) {
        true => is_broken(program, part, elements),
        false => elements && *part == Partial::Bottom,
    })
}

/// `value` with ⊥ for each cell that has a ⊥ head.
fn cut(program: &Program, heads: Heads, value: &Partial) -> Partial {
    let Partial::Con(con, parts) = value else { return value.clone() };
    let (ty, fields) = (program.types.con_type(*con), program.types.con(*con).fields);
    let cut_part =
        |at: usize| if fields[at].ty == ty { cut(program, heads, &parts[at]) } else { parts[at].clone() };
    let parts: Vec<Partial> = (0..parts.len()).map(cut_part).collect();
    let is_needed = |at: usize| fields[at].strict || heads.of(program, *con).contains(&at);
    let fails =
        (0..parts.len()).any(|at| is_needed(at) && matches!(parts[at], Partial::Bottom | Partial::Cut));
    if fails { Partial::Bottom } else { Partial::Con(*con, parts) }
}

/// The least point that describes `value`, with ⊥ for what was not looked at.
fn describe(program: &Program, strictness: &mut Strictness, value: &Partial, ty: Type) -> Point {
    match value {
        Partial::Bottom | Partial::Cut => strictness.lattice(ty).bottom(),
        Partial::Con(con, parts) => {
            let typed = parts.iter().zip(program.types.con(*con).fields);
            let points: Vec<_> =
                typed.map(|(part, field)| describe(program, strictness, part, field.ty)).collect();
            strictness.construct(*con, &points).unwrap()
        }
        _ => strictness.lattice(ty).top(),
    }
}

/// Whether `value` is a call, or has one in a strict field, and so may be ⊥ for all that it shows.
fn may_fail(program: &Program, value: &Partial) -> bool {
    let Partial::Con(con, parts) = value else { return matches!(value, Partial::Call(..)) };
    parts
        .iter()
        .zip(program.types.con(*con).fields)
        .any(|(part, field)| field.strict && may_fail(program, part))
}

/// The least point that relates two values.
fn relate(program: &Program, relations: &mut Relations, pair: (&Partial, &Partial), ty: Type) -> Point {
    let is_nothing = |value: &Partial| matches!(value, Partial::Bottom | Partial::Cut);
    let is_cut = |value| is_nothing(&cut(program, Heads::All, value));
    match (pair, relations.equal_after_cut(ty)) {
        ((left, right), _) if is_nothing(left) && is_nothing(right) => relations.lattice(ty).bottom(),
        ((left, right), Some(after_cut)) if left != right && is_cut(left) && is_cut(right) => after_cut,
        ((left, right), _) if left != right && (may_fail(program, left) || may_fail(program, right)) => {
            relations.lattice(ty).top()
        }
        ((Partial::Con(con, left), Partial::Con(other, right)), _) if con == other => {
            let typed = left.iter().zip(right).zip(program.types.con(*con).fields);
            let points: Vec<_> =
                typed.map(|(pair, field)| relate(program, relations, pair, field.ty)).collect();
            relations.construct(*con, &points).unwrap()
        }
        ((left, right), _) if left == right => relations.constant(ty),
        _ => relations.lattice(ty).top(),
    }
}

fn check(program: &Program, seed: u64, proved: &mut [usize; 6]) -> Result<(), String> {
    // Small budgets exercise the fallbacks and the smaller lattices.
    let budget = [20_000, 20_000, 150, 20_000, 30][seed as usize % 5];
    let mut facts = Facts::new(program).thorough().with_budget(budget);
    let mut strictness = Evaluator::new(program, Strictness::new(program)).with_budget(budget);
    let mut relations = [Relations::constancy(program), Relations::head_strictness(program, Heads::All)]
        .map(|relations| Evaluator::new(program, relations).with_budget(budget));
    for export in &program.exports {
        let mut subject = Subject::new(program, export.var, seed);
        subject.check_strictness(&mut strictness)?;
        relations.iter_mut().try_for_each(|relations| subject.check_relations(relations))?;
        subject.check_facts(&mut facts, proved)?;
    }
    Ok(())
}

#[test]
fn every_claim_about_a_generated_function_holds_when_it_is_run() {
    let mut proved = [0; 6];
    for seed in seeds(0..400) {
        let arena = Arena::new();
        let options =
            Options { functions: 6, size: [4, 8, 14, 24][seed as usize % 4], divergence: seed % 3 == 0 };
        let mut program = generate(&arena, seed, &options);
        if check(&program, seed, &mut proved).is_err() {
            shrink(&mut program, |smaller| check(smaller, seed, &mut proved).is_err());
            panic!("seed {seed}: {:?}\n{}", check(&program, seed, &mut proved), print(&program));
        }
    }
    let [left_out, compared] = RUNS.with(|runs| runs.each_ref().map(Cell::get));
    println!("facts checked, by kind: {proved:?}; {compared} runs compared, {left_out} left out");
    assert!(compared > 3 * left_out, "{left_out} runs used up their fuel, and only {compared} did not");
    assert!(proved.iter().all(|&count| count > 0), "some kind of fact was never proved: {proved:?}");
}

/// The generator has no mutually recursive types, and none with two heads.
#[test]
fn every_claim_about_the_library_holds_when_it_is_run() {
    let arena = Arena::new();
    let mut program = crate::parse(&arena, "");
    program.exports =
        program.globals.iter().map(|global| Export { var: global.var, signature: "" }).collect();
    for seed in 0..10 {
        assert_eq!(check(&program, seed, &mut [0; 6]), Ok(()), "seed {seed}");
    }
}
