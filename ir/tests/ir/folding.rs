//! Pure primitives on literals.

use keen_ir::{Arena, Folded, Lit, Prim, Program, fold_prim};

fn fold(prim: Prim, args: &[Lit]) -> Option<Folded> {
    fold_prim(&Program::new(&Arena::new()), prim, args)
}

#[track_caller]
fn check(prim: Prim, args: &[Lit], expected: Lit) {
    assert_eq!(fold(prim, args), Some(Folded::Lit(expected)));
}

#[test]
fn division_rounds_as_in_haskell() {
    for (a, b, quotient, modulus) in
        [(7, 2, 3, 1), (-7, 2, -4, 1), (7, -2, -4, -1), (-7, -2, 3, -1), (-6, 2, -3, 0)]
    {
        check(Prim::DivInt, &[Lit::Int(a), Lit::Int(b)], Lit::Int(quotient));
        check(Prim::ModInt, &[Lit::Int(a), Lit::Int(b)], Lit::Int(modulus));
        let both = Folded::Pair(Lit::Integer(quotient), Lit::Integer(modulus));
        assert_eq!(fold(Prim::DivModInteger, &[Lit::Integer(a), Lit::Integer(b)]), Some(both));
    }
}

#[test]
fn what_is_undefined_or_too_large_is_left_alone() {
    assert_eq!(fold(Prim::QuotInt, &[Lit::Int(1), Lit::Int(0)]), None);
    assert_eq!(fold(Prim::DivInt, &[Lit::Int(i64::MIN), Lit::Int(-1)]), None);
    assert_eq!(fold(Prim::AddInteger, &[Lit::Integer(i64::MAX), Lit::Integer(1)]), None);
    assert_eq!(fold(Prim::ShiftLeftInteger, &[Lit::Integer(1), Lit::Int(i64::MAX)]), None);
    assert_eq!(fold(Prim::IntToChar, &[Lit::Int(-1)]), None);
    assert_eq!(fold(Prim::DivDouble, &[Lit::double(0.0), Lit::double(0.0)]), None);
}

#[test]
fn integers_are_twos_complement() {
    check(Prim::ShiftRightInteger, &[Lit::Integer(-5), Lit::Int(1)], Lit::Integer(-3));
    check(Prim::IntegerToInt, &[Lit::Integer(-2)], Lit::Int(-2));
    check(Prim::AndInteger, &[Lit::Integer(-2), Lit::Integer(7)], Lit::Integer(6));
    check(Prim::GcdInteger, &[Lit::Integer(0), Lit::Integer(-4)], Lit::Integer(4));
}

#[test]
fn doubles_are_rounded_once() {
    let cases = [
        (3, -1, 1.5),
        (-1, 1023, -(2f64.powi(1023))),
        (1, 1024, f64::INFINITY),
        (1, -1074, 5e-324),
        (1, -1075, 0.0),
        (3, -1075, 1e-323),
        (3, -1076, 5e-324),
        ((1 << 53) + 1, 0, 9007199254740992.0),
        (i64::MAX, 0, 9223372036854775808.0),
        (1, i64::MIN, 0.0),
    ];
    for (mantissa, exponent, expected) in cases {
        check(Prim::EncodeDouble, &[Lit::Integer(mantissa), Lit::Int(exponent)], Lit::double(expected));
    }
    check(Prim::DoubleToInt, &[Lit::double(1e19)], Lit::Int(i64::MIN));
}

#[test]
fn case_mappings_are_one_to_one() {
    let cases = [
        (Prim::CharToUpper, 'ß', 'ß'),
        (Prim::CharToUpper, 'ᾀ', 'ᾈ'),
        (Prim::CharToLower, 'İ', 'i'),
        (Prim::CharToTitle, 'ǆ', 'ǅ'),
    ];
    for (prim, from, to) in cases {
        check(prim, &[Lit::Char(from.into())], Lit::Char(to.into()));
    }
    check(Prim::CharCategory, &[Lit::Char(0xD800)], Lit::Int(27));
}
