//! Whatever the interpreter computes has the shape that was found for it.
//!
//! `KEEN_SEEDS=0..20000` runs other seeds.

use keen_analyses::shape::{Scalars, Settings, Shape, Shapes};
use keen_generator::{Options, Random, generate, samples, seeds};
use keen_ir::{Arena, Limits, Lit, Partial, Program, Var, observe, parse, print};
use keen_lattices::{Intervals, SignedIntervals, Signs};

const DEPTH: usize = 5;

fn arity(program: &Program, function: Var) -> usize {
    let global = program.globals.iter().find(|global| global.var == function).unwrap();
    global.rhs.as_lambda().map_or(0, |(params, _)| params.len())
}

/// Checks `calls` of one export, and counts those that the shape says something about.
fn check<S: Scalars>(
    program: &Program,
    scalars: S,
    settings: &Settings,
    calls: &[(Partial, Partial)],
) -> usize {
    let shapes = Shapes::analyse_with(program, scalars, settings);
    let informative = |(call, value): &&(Partial, Partial)| {
        let Partial::Call(function, _) = *call else { unreachable!("only calls are made") };
        let shape = shapes.result(function).expect("an export is used");
        assert!(
            shapes.grammars().contains(shape, value),
            "{call:?} gives {value:?}, outside {:?} with {settings:?} in\n{}",
            shapes.result_rules(program, function),
            print(program)
        );
        shape != Shape::TOP && *value != Partial::Bottom
    };
    calls.iter().filter(informative).count()
}

fn check_every_domain(program: &Program, seed: u64, calls: Vec<Partial>) -> usize {
    let run = |call: Partial| {
        let value = observe(program, &call, DEPTH, Limits::with_fuel(3000));
        (call, value)
    };
    let calls: Vec<_> = calls.into_iter().map(run).collect();
    let mut settings = Settings::new(program);
    let informative = check(program, Intervals, &settings, &calls);
    check(program, Signs, &settings, &calls);
    check(program, SignedIntervals::default(), &settings, &calls);
    settings.depth = Some(seed as usize % 4);
    check(program, Intervals, &settings, &calls);
    (settings.depth, settings.steps_per_node) = (None, seed % 2);
    check(program, Intervals, &settings, &calls);
    informative
}

#[test]
fn results_of_generated_programs_have_their_shapes() {
    let mut informative = 0;
    for seed in seeds(0..120) {
        let arena = Arena::new();
        let options =
            Options { size: [5, 10, 20][seed as usize % 3], divergence: true, ..Options::default() };
        let (program, mut random) = (generate(&arena, seed, &options), Random::new(seed));
        let mut calls = Vec::new();
        for export in &program.exports {
            let params = program.types.uncurried(program.type_of(export.var)).0;
            let choices: Vec<_> =
                params[..arity(&program, export.var)].iter().map(|&ty| samples(&program, ty, 3)).collect();
            for _ in 0..8 {
                calls.push(Partial::Call(
                    export.var,
                    choices.iter().map(|values| random.pick(values)).collect(),
                ));
            }
        }
        informative += check_every_domain(&program, seed, calls);
    }
    assert!(informative > 100, "only {informative} results were constrained");
}

const LAST_CHARACTER: i64 = char::MAX as i64;
const EDGES: [i64; 16] = [
    i64::MIN,
    i64::MIN + 1,
    -70,
    -3,
    -1,
    0,
    1,
    2,
    7,
    63,
    64,
    LAST_CHARACTER,
    LAST_CHARACTER + 1,
    1 << 32,
    i64::MAX - 1,
    i64::MAX,
];

/// Random arithmetic, tests and loops on numbers near the ends of `Int` and of `Char`.
struct Arithmetic {
    random: Random,
    names: usize,
}

impl Arithmetic {
    fn atom(&mut self, scope: &[String]) -> String {
        if self.random.one_in(2) {
            format!("({})", self.random.pick(&EDGES))
        } else {
            self.random.pick(scope)
        }
    }

    fn test(&mut self, scope: &[String]) -> String {
        let latest = &scope[scope.len() - 1];
        let (prims, mut operands): (&[_], _) = match self.random.below(5) {
            0 => {
                let end = self.random.pick(&["'\\u{0}'", "'\\u{10FFFF}'"]);
                (&["eq_char", "lt_char", "le_char"], [format!("(%int_to_char {latest})"), end.into()])
            }
            1 => {
                let wide = format!(
                    "(%add_integer (%int_to_integer {latest}) (%int_to_integer {}))",
                    self.atom(scope)
                );
                (
                    &["eq_integer", "lt_integer", "le_integer"],
                    [wide, format!("(%int_to_integer {})", self.atom(scope))],
                )
            }
            _ => (&["eq_int", "lt_int", "le_int", "lt_word", "le_word"], [latest.clone(), self.atom(scope)]),
        };
        let prim = self.random.pick(prims);
        operands.rotate_left(self.random.below(2));
        format!("%{prim} {}", operands.join(" "))
    }

    fn operation(&mut self, scope: &[String]) -> String {
        let (a, b) = (self.random.pick(scope), self.atom(scope));
        if self.random.one_in(4) {
            let prim = self.random.pick(&["add", "sub", "mul", "quot", "rem", "div", "mod", "and"]);
            return format!("%integer_to_int (%{prim}_integer (%int_to_integer {a}) (%word_to_integer {b}))");
        }
        let prim = self.random.pick(&[
            "add_int",
            "add_int",
            "sub_int",
            "sub_int",
            "mul_int",
            "quot_int",
            "rem_int",
            "div_int",
            "mod_int",
            "and_int",
            "or_int",
            "xor_int",
            "shift_left",
            "shift_right",
            "shift_right_logical",
            "quot_word",
            "rem_word",
        ]);
        format!("%{prim} {a} {b}")
    }

    fn term(&mut self, scope: &[String], depth: usize) -> String {
        self.names += 1;
        let name = format!("v{}", self.names);
        let inner = [scope, std::slice::from_ref(&name)].concat();
        match self.random.below(8) {
            _ if depth == 0 => format!("Pair {} {}", self.random.pick(scope), scope[scope.len() - 1]),
            0..3 => format!("(let! {name} = {} in {})", self.operation(scope), self.term(&inner, depth - 1)),
            3..5 => format!("(if {} then {} else Stop)", self.test(scope), self.term(scope, depth - 1)),
            5 => format!("(if {} then Stop else {})", self.test(scope), self.term(scope, depth - 1)),
            6 => {
                let (scrutinee, rest) = (self.random.pick(scope), self.term(scope, depth - 1));
                format!("(case {scrutinee} of {{ 0 -> Stop; 1 -> Stop; 63 -> Stop; _ -> {rest} }})")
            }
            _ => {
                let (test, step, start) = (self.test(&inner), self.operation(&inner), self.atom(scope));
                let exit = self.term(&inner, depth - 1);
                format!(
                    "(joinrec to_{name} ({name} :: Int#) = if {test} then jump to_{name} ({step}) else {exit} in jump to_{name} {start})"
                )
            }
        }
    }
}

#[test]
fn ranges_hold_when_numbers_wrap() {
    let mut informative = 0;
    for seed in seeds(0..500) {
        let mut arithmetic = Arithmetic { random: Random::new(seed), names: 0 };
        let body = arithmetic.term(&["x".into(), "y".into()], 2 + seed as usize % 5);
        let text = format!(
            "kir 1\nexport f\ndata R = Stop | Pair Int# Int#\nf :: Int# -> Int# -> R\nf x y = {body}\n"
        );
        let arena = Arena::new();
        let program = parse(&arena, "numbers.kir", &text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let mut number = || Partial::Lit(Lit::Int(arithmetic.random.pick(&EDGES)));
        let calls =
            (0..40).map(|_| Partial::Call(program.exports[0].var, vec![number(), number()])).collect();
        informative += check_every_domain(&program, seed, calls);
    }
    assert!(informative > 100, "only {informative} results were constrained");
}
