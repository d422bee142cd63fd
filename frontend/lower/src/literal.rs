//! Literals. At the standard types they are built directly, with no call of `fromInteger`.

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use keen_ir::{Atom, Con, ExprRef, Lit, Prim, Span, Type};
use keen_typecheck::core::Literal;

use crate::lowerer::Lowerer;
use crate::types::{Node, Ty};

/// The largest exponent of a literal that has to be written out as a `Rational`.
const EXPONENT_LIMIT: u64 = 100_000;

/// A type that is a box around one unlifted value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scalar {
    /// `Int` or `Word`.
    Machine,
    Integer,
    Double,
    Float,
    Char,
}

impl Scalar {
    pub(crate) const NAMES: [(&str, Scalar); 6] = [
        ("Int", Scalar::Machine),
        ("Word", Scalar::Machine),
        ("Integer", Scalar::Integer),
        ("Double", Scalar::Double),
        ("Float", Scalar::Float),
        ("Char", Scalar::Char),
    ];

    /// What the box holds for a literal or its negation; nothing for an `Integer` past 64 bits.
    pub(crate) fn contents(self, literal: &Literal, negate: bool) -> Option<Lit> {
        let (mantissa, exponent) = match literal {
            Literal::Char(code) => return Some(Lit::Char(*code)),
            Literal::Integer(value) => (value, 0),
            Literal::Fractional { mantissa, exponent } => (mantissa, *exponent),
            _ => return None,
        };
        let whole = || if negate { -mantissa } else { mantissa.clone() };
        let decimal = || format!("{mantissa}e{exponent}");
        let float = |value: f64| Lit::double(if negate { -value } else { value });
        match self {
            Scalar::Machine => {
                u64::try_from(whole() & IBig::from(u64::MAX)).ok().map(|bits| Lit::Int(bits as i64))
            }
            Scalar::Integer => i64::try_from(whole()).ok().map(Lit::Integer),
            Scalar::Double => decimal().parse().ok().map(float),
            Scalar::Float => decimal().parse::<f32>().ok().map(f64::from).map(float),
            Scalar::Char => None,
        }
    }
}

impl<'a> Lowerer<'_, 'a> {
    pub(crate) fn literal(&mut self, literal: &Literal, ty: Ty, span: Span) -> ExprRef<'a> {
        if let Some(scalar) = self.scalar_literal(literal, false, ty, span) {
            return scalar;
        }
        match literal {
            Literal::Integer(value) => {
                let integer = self.integer(value, span);
                if matches!(self.scalar(ty), Some((Scalar::Integer, _))) {
                    return integer;
                }
                let integer = self.bind(integer);
                self.call_builtin("fromInteger", &[ty], &[integer], span)
            }
            Literal::Fractional { mantissa, exponent } => {
                let rational = self.rational(mantissa, *exponent, span);
                let rational = self.bind(rational);
                self.call_builtin("fromRational", &[ty], &[rational], span)
            }
            Literal::String(text) => {
                let layout = self.layout(ty);
                match self.ir.types.constructors(layout) {
                    &[nil, _] if text.is_empty() => self.ir.con(nil, &[], span),
                    _ => self.call_builtin(
                        "unpackText#",
                        &[],
                        &[Lit::Text(self.ir.new_text(text)).into()],
                        span,
                    ),
                }
            }
            Literal::Char(code) | Literal::UnboxedChar(code) => self.ir.atom(Lit::Char(*code), span),
            Literal::UnboxedInt(value) => self.ir.atom(Lit::Int(*value), span),
            Literal::UnboxedDouble(value) => self.ir.atom(Lit::double(*value), span),
            Literal::UnboxedText(text) if self.layout(ty) == Type::INT => {
                self.call_builtin("textAddress#", &[], &[Lit::Text(self.ir.new_text(text)).into()], span)
            }
            Literal::UnboxedText(text) => self.ir.atom(Lit::Text(self.ir.new_text(text)), span),
        }
    }

    /// What kind of box `ty` is, and its constructor.
    pub(crate) fn scalar(&mut self, ty: Ty) -> Option<(Scalar, Con)> {
        let Node::Con(con) = self.tys.node(ty) else { return None };
        let (scalar, layout) = (*self.known.scalars.get(&con)?, self.layout(ty));
        Some((scalar, *self.ir.types.constructors(layout).first()?))
    }

    pub(crate) fn scalar_literal(
        &mut self,
        literal: &Literal,
        negate: bool,
        ty: Ty,
        span: Span,
    ) -> Option<ExprRef<'a>> {
        let (scalar, con) = self.scalar(ty)?;
        Some(self.ir.con(con, &[scalar.contents(literal, negate)?.into()], span))
    }

    pub(crate) fn text(&self, text: &str) -> Atom {
        Lit::Text(self.ir.new_text(&text.chars().map(u32::from).collect::<Vec<_>>())).into()
    }

    /// The library's type `name` at `args`.
    pub(crate) fn builtin_type(&mut self, name: &str, args: &[Ty]) -> Option<Ty> {
        Some(self.tys.apply(Node::Con(self.checked.builtin_type_con(name)?), args))
    }

    fn integer(&mut self, value: &IBig, span: Span) -> ExprRef<'a> {
        let Some((_, con)) = self.builtin_type("Integer", &[]).and_then(|ty| self.scalar(ty)) else {
            return self.fail("the library does not define `Integer`".into(), Type::OPAQUE);
        };
        self.enclose(|lowerer| {
            let contents =
                i64::try_from(value).map(|small| Lit::Integer(small).into()).unwrap_or_else(|_| {
                    let digits = lowerer.text(&value.to_string());
                    lowerer.bind(lowerer.ir.prim(Prim::IntegerFromText, &[digits], Type::INTEGER, span))
                });
            lowerer.ir.con(con, &[contents], span)
        })
    }

    fn rational(&mut self, mantissa: &IBig, exponent: i64, span: Span) -> ExprRef<'a> {
        if exponent.unsigned_abs() > EXPONENT_LIMIT {
            let message = format!("the exponent of this literal is past the limit of {EXPONENT_LIMIT}");
            return self.fail(message, Type::OPAQUE);
        }
        let ty = self.builtin_type("Integer", &[]).and_then(|integer| self.builtin_type("Ratio", &[integer]));
        let ty = self.layout(ty.unwrap_or(Ty::UNKNOWN));
        let &[con] = self.ir.types.constructors(ty) else {
            return self.fail("the library does not define `Ratio`".into(), Type::OPAQUE);
        };
        let scale = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
        let parts = if exponent < 0 {
            let common = mantissa.unsigned_abs().gcd(&scale);
            [mantissa / IBig::from(common.clone()), IBig::from(scale / common)]
        } else {
            [mantissa * IBig::from(scale), IBig::ONE]
        };
        let parts = parts.map(|part| {
            let part = self.integer(&part, span);
            self.bind(part)
        });
        self.ir.con(con, &parts, span)
    }
}
