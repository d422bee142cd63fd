//! A front end for a tiny lazy language. It builds IR, reports what the analyses find, optimises, and runs
//! the result in the reference interpreter.
//!
//! ```text
//! cargo run -p keen-optimizer --example tiny_lazy [FILE]
//! ```

mod lower;
mod syntax;

use std::error::Error;
use std::fmt::Write;

use keen_analyses::shape::Shapes;
use keen_analyses::{Facts, Param};
use keen_ir::{Arena, Limits, Lit, Partial, Program};

const SUM_OF_SQUARES: &str = "
    (define (squares n) (pair (* n n) (squares (+ n 1))))
    (define (sum count numbers total)
      (if-zero count total (sum (- count 1) (rest numbers) (+ total (first numbers)))))
    (define (keep wanted unwanted) wanted)
    (define (main) (keep (sum 100 (squares 1) 0) (first 0)))";

fn main() -> Result<(), Box<dyn Error>> {
    let source = std::env::args_os().nth(1).map_or(Ok(SUM_OF_SQUARES.into()), std::fs::read_to_string)?;
    let outcome = compile_and_run(&source)?;
    println!("{}\n{}\nresult: {}", outcome.facts, outcome.optimised, outcome.result);
    Ok(())
}

struct Outcome {
    facts: String,
    optimised: String,
    result: String,
}

fn compile_and_run(source: &str) -> Result<Outcome, Box<dyn Error>> {
    let arena = Arena::new();
    let mut program = lower::lower(&arena, &syntax::parse(source)?)?;
    keen_ir::verify(&program)?;
    let main = program.exports.first().map(|export| export.var).filter(|&var| arity(&program, var) == 0);
    let main = main.ok_or("the last definition must have no parameters")?;

    let facts = report(&program)?;
    keen_optimizer::optimize(&mut program, &keen_optimizer::Options::default())?;
    let optimised = keen_ir::print(&program);
    let value =
        keen_ir::observe(&program, &Partial::Call(main, Vec::new()), 4, Limits::with_fuel(10_000_000));
    Ok(Outcome { facts, optimised, result: show(&value) })
}

fn arity(program: &Program, function: keen_ir::Var) -> usize {
    program.types.uncurried(program.type_of(function)).0.len()
}

/// A line for each definition: the demand on its parameters, and the shape of its result.
fn report(program: &Program) -> Result<String, std::fmt::Error> {
    let (mut facts, shapes, mut text) = (Facts::new(program), Shapes::analyse(program), String::new());
    for function in program.globals.iter().map(|global| global.var) {
        let arity = arity(program, function);
        let demands = (0..arity).map(|index| match (Param { function, arity, index }) {
            param if facts.strict(param) => "strict",
            param if facts.absent(param) => "absent",
            _ => "lazy",
        });
        let (demands, rules) =
            (demands.collect::<Vec<_>>().join(", "), shapes.result_rules(program, function));
        writeln!(text, "{}({demands}) gives {}", program.var(function).name, rules.join("; "))?;
    }
    Ok(text)
}

fn show(value: &Partial) -> String {
    match value {
        Partial::Con(_, fields) => match &fields[..] {
            [Partial::Lit(Lit::Int(number))] => number.to_string(),
            _ => format!("(pair {})", fields.iter().map(show).collect::<Vec<_>>().join(" ")),
        },
        Partial::Bottom => "failure".into(),
        _ => "...".into(),
    }
}

#[test]
fn the_sum_is_right_and_its_type_checks_are_gone() {
    let outcome = compile_and_run(SUM_OF_SQUARES).unwrap();
    assert_eq!(outcome.result, "338350");
    let facts: Vec<_> = outcome.facts.lines().collect();
    assert_eq!(facts[0], "squares(lazy) gives N ::= Pair (Number _) N");
    assert_eq!(facts[1], "sum(strict, lazy, strict) gives N ::= Number _");
    assert_eq!(facts[2], "keep(strict, absent) gives N ::= Number _");
    assert!(!outcome.optimised.contains("%raise"), "{}", outcome.optimised);
}

#[test]
fn a_failure_shows_only_where_it_is_needed() {
    assert_eq!(compile_and_run("(define (main) (pair 1 (+ 1 main)))").unwrap().result, "(pair 1 failure)");
}

#[test]
fn a_wrong_program_gets_a_message() {
    let message = |source| compile_and_run(source).err().unwrap().to_string();
    assert_eq!(message("(define (main) (f 1))"), "`f` is not defined");
    assert_eq!(message("(define (main) 1"), "a `(` is not closed");
}
