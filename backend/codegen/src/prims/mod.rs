//! The primitives that compute: all but those that throw, catch or evaluate.

mod division;
mod integer;
pub(crate) mod routines;
mod storage;

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F32, F64, I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use keen_ir::{Prim, Slot};

use crate::clif::Builder;
use crate::repr::Class;
use division::Rounding;

pub(crate) fn slot_class(slot: Slot) -> Class {
    match slot {
        Slot::Int | Slot::Char | Slot::Text => Class::Word,
        Slot::Double => Class::Double,
        Slot::World | Slot::Token | Slot::Never => Class::Token,
        _ => Class::Value,
    }
}

/// Whether the primitive is a function of the same name in the C mathematics library.
pub(crate) fn is_math(prim: Prim) -> bool {
    use Prim::*;
    matches!(prim, Exp | ExpM1 | Log | Log1P | Pow | Sin | Cos | Tan | Asin | Acos | Atan)
        || matches!(prim, Sinh | Cosh | Tanh | Asinh | Acosh | Atanh)
}

/// For a comparison, a value that is not zero if it holds.
pub(crate) fn condition(code: &mut Builder, prim: Prim, args: &[Value]) -> Option<Value> {
    use Prim::*;
    let relation = match prim {
        // Not seeing through an updated thunk is allowed: the answer may always be `False`.
        IsEvaluated => {
            let tag = code.mask(args[0], keen_runtime::layout::TAG_MASK as i64);
            return Some(code.at().ins().icmp_imm_s(IntCC::NotEqual, tag, 0));
        }
        EqDouble => return Some(code.at().ins().fcmp(FloatCC::Equal, args[0], args[1])),
        LtDouble => return Some(code.at().ins().fcmp(FloatCC::LessThan, args[0], args[1])),
        LeDouble => return Some(code.at().ins().fcmp(FloatCC::LessThanOrEqual, args[0], args[1])),
        EqInt | EqChar | EqInteger | SameRef | SameArray | SameBytes => IntCC::Equal,
        LtInt | LtChar | LtInteger => IntCC::SignedLessThan,
        LeInt | LeChar | LeInteger => IntCC::SignedLessThanOrEqual,
        LtWord => IntCC::UnsignedLessThan,
        LeWord => IntCC::UnsignedLessThanOrEqual,
        _ => return None,
    };
    let (a, b) = match prim.params()[0] {
        Slot::Integer => integer::comparable(code, relation, args[0], args[1]),
        _ => (args[0], args[1]),
    };
    Some(match code.as_constant(b) {
        Some(constant) => code.compare(relation, a, constant),
        None => code.at().ins().icmp(relation, a, b),
    })
}

/// Tokens are left out of both the arguments and the results.
pub(crate) fn emit(code: &mut Builder, prim: Prim, args: &[Value]) -> Vec<Value> {
    if let Some(holds) = condition(code, prim, args) {
        let holds = code.at().ins().uextend(I64, holds);
        return vec![code.tag_immediate(holds)];
    }
    if let Some(result) = scalar(code, prim, args) {
        return vec![result];
    }
    if is_math(prim) {
        return code.call_c(prim.name(), args, &[Class::Double]);
    }
    match prim {
        Prim::CharCategory => code.call_c("keen_char_category", args, &[Class::Word]),
        Prim::CharToUpper => code.call_c("keen_char_to_upper", args, &[Class::Word]),
        Prim::CharToLower => code.call_c("keen_char_to_lower", args, &[Class::Word]),
        Prim::CharToTitle => code.call_c("keen_char_to_title", args, &[Class::Word]),
        Prim::System => vec![system(code, args)],
        _ => integer::emit(code, prim, args).unwrap_or_else(|| storage::emit(code, prim, args)),
    }
}

/// Most requests read or write one buffered character, and need not save the state of the machine.
fn system(code: &mut Builder, args: &[Value]) -> Value {
    let (done, answer) = code.merge_block(Class::Word);
    let quick = code.call_c("keen_system_quickly", args, &[Class::Word]);
    let answered = code.compare(IntCC::SignedGreaterThanOrEqual, quick[0], 0);
    code.usually(answered, done, &quick);
    let slow = code.call_runtime("keen_system", args, &[Class::Word]);
    code.join(done, &slow);
    answer
}

fn scalar(code: &mut Builder, prim: Prim, args: &[Value]) -> Option<Value> {
    use Prim::*;
    let (&a, &b) = (args.first()?, args.last()?);
    let mut at = code.at();
    Some(match prim {
        AddInt => at.ins().iadd(a, b),
        SubInt => at.ins().isub(a, b),
        MulInt => division::multiply(code, a, b),
        QuotInt => division::quotient(code, Rounding::ToZero, a, b),
        RemInt => division::remainder(code, Rounding::ToZero, a, b),
        DivInt => division::quotient(code, Rounding::Down, a, b),
        ModInt => division::remainder(code, Rounding::Down, a, b),
        QuotWord => division::quotient(code, Rounding::Unsigned, a, b),
        RemWord => division::remainder(code, Rounding::Unsigned, a, b),
        AndInt => at.ins().band(a, b),
        OrInt => at.ins().bor(a, b),
        XorInt => at.ins().bxor(a, b),
        ShiftLeft => at.ins().ishl(a, b),
        ShiftRight => at.ins().sshr(a, b),
        ShiftRightLogical => at.ins().ushr(a, b),
        PopCount => at.ins().popcnt(a),
        LeadingZeros => at.ins().clz(a),
        TrailingZeros => at.ins().ctz(a),
        CharToInt | IntToChar => a,
        AddDouble => at.ins().fadd(a, b),
        SubDouble => at.ins().fsub(a, b),
        MulDouble => at.ins().fmul(a, b),
        DivDouble => at.ins().fdiv(a, b),
        NegateDouble => at.ins().fneg(a),
        AbsDouble => at.ins().fabs(a),
        SqrtDouble => at.ins().sqrt(a),
        RoundDouble => at.ins().nearest(a),
        IntToDouble => at.ins().fcvt_from_sint(F64, a),
        NarrowDouble => {
            let single = code.narrow(a);
            code.at().ins().fpromote(F64, single)
        }
        AddFloat | SubFloat | MulFloat | DivFloat => {
            let (a, b) = (code.narrow(a), code.narrow(b));
            let mut at = code.at();
            let single = match prim {
                AddFloat => at.ins().fadd(a, b),
                SubFloat => at.ins().fsub(a, b),
                MulFloat => at.ins().fmul(a, b),
                _ => at.ins().fdiv(a, b),
            };
            at.ins().fpromote(F64, single)
        }
        DoubleToInt => {
            let (size, bound) = (at.ins().fabs(a), at.ins().f64const(-(i64::MIN as f64)));
            let fits = at.ins().fcmp(FloatCC::LessThan, size, bound);
            let (number, least) = (at.ins().fcvt_to_sint_sat(I64, a), at.ins().iconst(I64, i64::MIN));
            at.ins().select(fits, number, least)
        }
        DoubleToBits => code.reinterpret(a, I64),
        BitsToDouble => code.reinterpret(a, F64),
        FloatToBits => {
            let single = code.narrow(a);
            let bits = code.reinterpret(single, I32);
            code.at().ins().uextend(I64, bits)
        }
        BitsToFloat => {
            let bits = at.ins().ireduce(I32, a);
            let single = code.reinterpret(bits, F32);
            code.at().ins().fpromote(F64, single)
        }
        _ => return None,
    })
}
