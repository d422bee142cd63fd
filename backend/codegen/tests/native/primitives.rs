//! Every primitive on scalars, at the edges of its range, with constant and with unknown operands.
//!
//! The interpreter computes each with the function that the optimiser folds it with.

use std::fmt::Write;

use keen_ir::{Effect, Prim, Slot};

use crate::{agrees_with_interpreter, other_target};

const INTS: [i64; 14] =
    [0, 1, -1, 2, 3, 7, -10, 64, 1000000007, (1 << 62) - 1, 1 << 62, -1 << 62, i64::MAX, i64::MIN];
const DOUBLES: [f64; 14] =
    [0.0, -0.0, 0.5, 1.5, -2.5, 0.1, -0.7, 1e-310, 1.000001, 1e300, 9.3e18, -9.3e18, f64::INFINITY, f64::NAN];
const CHARS: [u32; 8] = [0, 0x41, 0x7a, 0xdf, 0x130, 0x1c6, 0xd800, 0x1f88];

fn type_name(slot: Slot) -> Option<&'static str> {
    Some(match slot {
        Slot::Int => "Int#",
        Slot::Char => "Char#",
        Slot::Double => "Double#",
        Slot::Integer => "Integer#",
        Slot::Bool => "Bool",
        _ => return None,
    })
}

/// The operands to try for one parameter of a primitive.
fn samples(prim: Prim, at: usize) -> Vec<String> {
    let name = prim.name();
    let is_divisor =
        at == 1 && ["quot", "rem", "div_int", "div_mod", "mod"].iter().any(|start| name.starts_with(start));
    let ints = INTS.iter().filter(|&&n| !is_divisor || n != 0 && (n != -1 || !name.ends_with("_int")));
    match (prim, prim.params()[at]) {
        (Prim::IntToChar, _) => vec!["65".into()],
        (Prim::ShiftLeftInteger | Prim::ShiftRightInteger, Slot::Int) => {
            [0, 1, 61, 63, 64, 200].map(|n| n.to_string()).into()
        }
        (Prim::EncodeDouble, Slot::Int) => {
            [0, -1, -1100, -1137, 1000, i64::MAX].map(|n| n.to_string()).into()
        }
        (_, Slot::Int) => ints.map(|n| n.to_string()).collect(),
        (_, Slot::Char) => CHARS.iter().map(|code| format!("'\\u{{{code:X}}}'")).collect(),
        (_, Slot::Double) => DOUBLES.iter().map(|x| format!("0d{:016X}", x.to_bits())).collect(),
        _ => {
            let large = [
                "18446744073709551616".into(),
                "-340282366920938463463374607431768211455".into(),
                "7".repeat(600),
            ];
            let large = large.map(|digits: String| format!("%integer_from_text \"{digits}\""));
            ints.map(|n| format!("{n}n")).chain(large).collect()
        }
    }
}

fn show(slot: Slot, name: &str) -> String {
    match slot {
        Slot::Int => format!("putBoxed (I# {name}) w"),
        Slot::Char => format!("putInt (%char_to_int {name}) w"),
        // The bits of a NaN depend on the processor.
        Slot::Double => format!("if %eq_double {name} {name} then putInt (%double_to_bits {name}) w else w"),
        // Equality with a constant relies on small results being immediate.
        Slot::Integer => format!("putInteger {name} (if %eq_integer {name} 0n then put 'z' w else w)"),
        _ => format!("if {name} then put 'y' w else put 'n' w"),
    }
}

/// Defines `sampleN`, which gives one of `values` in a way that the code generator cannot see through.
fn define_samples(text: &mut String, name: &str, slot: Slot, values: &[String]) {
    let alternatives: String =
        values.iter().enumerate().map(|(at, value)| format!("  {at} -> {value}\n")).collect();
    write!(text, "{name} :: Int# -> {}\n{name} i = case i of\n{alternatives}", type_name(slot).unwrap())
        .unwrap();
}

/// A function that prints a line of results for each sample of the first operand.
fn exercise(prim: Prim) -> String {
    let (name, params) = (prim.name(), prim.params());
    let mut text = String::new();
    let firsts = samples(prim, 0);
    define_samples(&mut text, &format!("first_{name}"), params[0], &firsts);
    let mut calls = vec!["a".to_owned()];
    if let [_, slot] = *params {
        let seconds = samples(prim, 1);
        define_samples(&mut text, &format!("second_{name}"), slot, &seconds);
        let forms = |(at, value)| [format!("a ({value})"), format!("a (second_{name} {at})")];
        calls = seconds.iter().enumerate().flat_map(forms).collect();
        if prim.results() == [Slot::Bool] {
            calls.extend(seconds.iter().map(|value| format!("({value}) a")));
        }
    }
    write!(
        text,
        "try_{name} :: Int# -> World -> World\ntry_{name} i w = if i == {} then w else\n",
        firsts.len()
    )
    .unwrap();
    writeln!(text, "  let! a = first_{name} i\n  let! w = putText \"\\n{name} \" (putInt i w)").unwrap();
    for args in calls {
        let (pattern, names) =
            if prim.returns_tuple() { ("(# q, r #)", &["q", "r"][..]) } else { ("r", &["r"][..]) };
        writeln!(text, "  let! {pattern} = %{name} {args}").unwrap();
        for name in names {
            writeln!(text, "  let! w = show{:?} {name} w", prim.results()[0]).unwrap();
        }
    }
    text + &format!("  try_{name} (i + 1) w\n")
}

fn check(wanted: impl Fn(Prim) -> bool) {
    let is_scalar =
        |prim: &Prim| prim.params().iter().chain(prim.results()).all(|&slot| type_name(slot).is_some());
    let prims = Prim::ALL.iter().copied().filter(is_scalar).filter(|prim| prim.effect() != Effect::Fails);
    let prims: Vec<Prim> = prims.filter(|&prim| wanted(prim)).collect();
    let mut text: String = prims.iter().map(|&prim| exercise(prim)).collect();
    for slot in [Slot::Int, Slot::Char, Slot::Double, Slot::Integer, Slot::Bool] {
        let ty = type_name(slot).unwrap();
        writeln!(text, "show{slot:?} :: {ty} -> World -> World\nshow{slot:?} x w = {}", show(slot, "x"))
            .unwrap();
    }
    text += "main :: World -> (# World, () #)\nmain w =\n";
    text.extend(prims.iter().map(|prim| format!("  let! w = try_{} 0 w\n", prim.name())));
    assert!(agrees_with_interpreter(&(text + "  (# w, () #)\n")).lines().count() > prims.len());
}

fn uses_integers(prim: Prim) -> bool {
    prim.params().iter().chain(prim.results()).any(|&slot| slot == Slot::Integer)
}

#[test]
fn machine_arithmetic_agrees_with_the_interpreter() {
    // The last bit of these may differ between the C libraries of two targets.
    let is_transcendental = |prim: Prim| prim.effect() == Effect::Pure && prim.params()[0] == Slot::Double;
    let is_comparable = |prim| other_target().is_none() || matches!(prim, Prim::Exp | Prim::Pow);
    check(|prim| !uses_integers(prim) && (!is_transcendental(prim) || is_comparable(prim)));
}

#[test]
fn integer_arithmetic_agrees_with_the_interpreter() {
    check(uses_integers);
}
