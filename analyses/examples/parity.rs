//! A new analysis: whether numbers are even or odd. It says what the numbers and three primitives mean, and
//! gets recursion, closures and higher-order functions from the evaluator.
//!
//! ```text
//! cargo run -p keen-analyses --example parity
//! ```

use keen_analyses::lattices::{Domain, Point};
use keen_analyses::{Evaluator, Interpretation, Question};
use keen_ir::{Arena, Lit, ParseError, Prim, Type};

/// A number is described by two flags: whether it may be even, and whether it may be odd.
struct Parity;

fn describe(remainders: impl IntoIterator<Item = i64>) -> Point {
    let remainders: Vec<i64> = remainders.into_iter().map(|number| number & 1).collect();
    Point::tuple(
        [0, 1].map(|remainder| if remainders.contains(&remainder) { Point::ONE } else { Point::ZERO }),
    )
}

fn remainders(point: &Point) -> impl Iterator<Item = i64> {
    (0..).zip(point.fields()).filter(|(_, flag)| **flag == Point::ONE).map(|(remainder, _)| remainder)
}

impl Interpretation for Parity {
    fn lattice(&mut self, ty: Type) -> Domain {
        if ty == Type::INT { Domain::product([Domain::TWO, Domain::TWO]) } else { Domain::TWO }
    }

    fn literal(&mut self, lit: Lit) -> Point {
        match lit {
            Lit::Int(number) => describe([number]),
            _ => self.constant(lit.ty()),
        }
    }

    fn may_equal(&mut self, value: &Point, lit: Lit) -> bool {
        self.literal(lit).leq(value)
    }

    // Wrapping changes a result by a multiple of 2⁶⁴, and so keeps its parity.
    fn primitive(&mut self, prim: Prim, args: &[Point]) -> Option<Point> {
        let operation = match prim {
            Prim::AddInt => i64::wrapping_add,
            Prim::SubInt => i64::wrapping_sub,
            Prim::MulInt => i64::wrapping_mul,
            _ => return None,
        };
        Some(describe(remainders(&args[0]).flat_map(|a| remainders(&args[1]).map(move |b| operation(a, b)))))
    }
}

const PROGRAM: &str = "kir 1
export sumOfDoubles
export power
export collatzStep

repeat :: Int# -> (Int# -> Int#) -> Int# -> Int#
repeat times step x = if times <= 0 then x else repeat (times - 1) step (step x)

sumOfDoubles :: Int# -> Int#
sumOfDoubles n = if n <= 0 then 0 else 2 * n + sumOfDoubles (n - 1)

power :: Int# -> Int#
power base = repeat 10 (\\x -> x * base) 1

collatzStep :: Int# -> Int#
collatzStep n = case n of { 0 -> 1; _ -> 3 * n + 1 }
";

/// What each export gives for an even and for an odd argument.
fn report(text: &str) -> Result<Vec<String>, ParseError> {
    let arena = Arena::new();
    let program = keen_ir::parse(&arena, "parity.kir", text)?;
    let mut evaluator = Evaluator::new(&program, Parity);
    let mut lines = Vec::new();
    for export in &program.exports {
        let results = [0, 1].map(|argument| {
            let result = evaluator.evaluate(Question::Call(export.var, &[describe([argument])]));
            remainders(&result)
                .map(|remainder| ["even", "odd"][remainder as usize])
                .collect::<Vec<_>>()
                .join(" or ")
        });
        lines.push(format!(
            "{}: even gives {}, odd gives {}",
            program.var(export.var).name,
            results[0],
            results[1]
        ));
    }
    Ok(lines)
}

fn main() -> Result<(), ParseError> {
    println!("{}", report(PROGRAM)?.join("\n"));
    Ok(())
}

#[test]
fn parity_passes_through_recursion_and_closures() {
    let expected = [
        "sumOfDoubles: even gives even, odd gives even",
        "power: even gives even or odd, odd gives odd",
        "collatzStep: even gives odd, odd gives even",
    ];
    assert_eq!(report(PROGRAM).unwrap(), expected);
}
