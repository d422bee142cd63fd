//! `Integer`: inline while the operands and the result are immediate, and in the runtime otherwise.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::F64;
use cranelift_codegen::ir::{Block, InstBuilder, Value};
use keen_ir::Prim;
use keen_runtime::layout::{NEGATIVE, OBJECT_TAG};

use super::division::{self, Rounding};
use super::slot_class;
use crate::clif::{Builder, offset};
use crate::repr::Class;

/// -1 as an immediate. Dividing the least immediate by it gives a number that is not one.
const MINUS_ONE: i64 = -1;

/// Goes to `slow` unless all the values are immediate, which a constant always is.
fn require_immediate(code: &mut Builder, values: &[Value], slow: Block) {
    let unknown: Vec<Value> =
        values.iter().copied().filter(|&value| code.as_constant(value).is_none()).collect();
    if let Some(common) = unknown.into_iter().reduce(|a, b| code.at().ins().band(a, b)) {
        let is_immediate = code.mask(common, 1);
        code.require(is_immediate, slow);
    }
}

/// Two words that stand in `relation` just if the integers do.
pub(super) fn comparable(code: &mut Builder, relation: IntCC, a: Value, b: Value) -> (Value, Value) {
    let constants = [a, b].map(|value| code.as_constant(value).filter(|&word| word != i64::MAX));
    match constants {
        [Some(_), Some(_)] => (a, b),
        [Some(_), _] | [_, Some(_)] if relation == IntCC::Equal => (a, b),
        [Some(constant), _] => {
            let b = clamped(code, b);
            (code.int(constant), b)
        }
        [_, Some(constant)] => (clamped(code, a), code.int(constant)),
        [None, None] => {
            let (done, left) = code.merge_block(Class::Word);
            let right = code.add_param(done, Class::Word);
            let tags =
                if relation == IntCC::Equal { code.at().ins().bor(a, b) } else { code.at().ins().band(a, b) };
            let words_decide = code.mask(tags, 1);
            code.usually(words_decide, done, &[a, b]);
            let order = code.call_c("keen_compare_integer", &[a, b], &[Class::Word]);
            let zero = code.int(0);
            code.join(done, &[order[0], zero]);
            (left, right)
        }
    }
}

fn is_negative(code: &mut Builder, large: Value) -> Value {
    let header = code.load(Class::Word, large, offset(0, OBJECT_TAG));
    code.mask(header, NEGATIVE as i64)
}

/// An immediate as it is, and for a large integer a word beyond every constant that is compared inline.
fn clamped(code: &mut Builder, value: Value) -> Value {
    let (done, result) = code.merge_block(Class::Word);
    let is_immediate = code.mask(value, 1);
    code.usually(is_immediate, done, &[value]);
    let negative = is_negative(code, value);
    let (least, greatest) = (code.int(i64::MIN), code.int(i64::MAX));
    let extreme = code.at().ins().select(negative, least, greatest);
    code.join(done, &[extreme]);
    result
}

pub(super) fn emit(code: &mut Builder, prim: Prim, args: &[Value]) -> Option<Vec<Value>> {
    use Prim::*;
    let name = match prim {
        IntegerToInt => return Some(vec![low_word(code, args[0])]),
        IntToInteger => {
            let wide =
                |code: &mut Builder| code.call_runtime("keen_int_to_integer", args, &[Class::Value])[0];
            return Some(vec![code.immediate_or(args[0], wide)]);
        }
        AddInteger => "keen_add_integer",
        SubInteger => "keen_sub_integer",
        MulInteger => "keen_mul_integer",
        QuotInteger => "keen_quot_integer",
        RemInteger => "keen_rem_integer",
        DivInteger => "keen_div_integer",
        ModInteger => "keen_mod_integer",
        QuotRemInteger => "keen_quot_rem_integer",
        DivModInteger => "keen_div_mod_integer",
        GcdInteger => "keen_gcd_integer",
        AndInteger => "keen_and_integer",
        OrInteger => "keen_or_integer",
        XorInteger => "keen_xor_integer",
        ShiftLeftInteger => "keen_shift_left_integer",
        ShiftRightInteger => "keen_shift_right_integer",
        PopCountInteger => "keen_pop_count_integer",
        BitLengthInteger => "keen_bit_length_integer",
        WordToInteger => "keen_word_to_integer",
        EncodeDouble => "keen_encode_double",
        IntegerFromText => "keen_integer_from_text",
        IntegerToDigits => "keen_integer_to_digits",
        _ => return None,
    };
    let classes: Vec<Class> = prim.results().iter().map(|&slot| slot_class(slot)).collect();
    let (slow, done) = (code.cold_block(), code.new_block());
    let Some(quick) = inline(code, prim, args, slow) else {
        return Some(code.call_runtime(name, args, &classes));
    };
    let results = classes.iter().map(|&class| code.add_param(done, class)).collect();
    code.jump(done, &quick);
    if code.is_reached(slow) {
        code.start(slow);
        // A constant is made again here, or the quick path would have to keep it in a register.
        let args =
            Vec::from_iter(args.iter().map(|&arg| code.as_constant(arg).map_or(arg, |bits| code.int(bits))));
        let large = code.call_runtime(name, &args, &classes);
        code.jump(done, &large);
    }
    code.start(done);
    Some(results)
}

/// The results for immediate operands, going to `slow` for others. `None` if there is no such shortcut.
fn inline(code: &mut Builder, prim: Prim, args: &[Value], slow: Block) -> Option<Vec<Value>> {
    use Prim::*;
    let (a, b) = (args[0], args[args.len() - 1]);
    let result = match prim {
        AddInteger | SubInteger | MulInteger => {
            let (a, b) = if prim != SubInteger && code.as_constant(a).is_some() { (b, a) } else { (a, b) };
            require_immediate(code, args, slow);
            let doubled = code.add(b, -1);
            let (result, overflowed) = match prim {
                // Cranelift branches on a comparison directly, but first puts the overflow flag in a register.
                AddInteger | SubInteger if let Some(constant) = code.as_constant(doubled) => {
                    let is_sum = prim == AddInteger;
                    let mut at = code.at();
                    let result = if is_sum { at.ins().iadd(a, doubled) } else { at.ins().isub(a, doubled) };
                    let wrapped = if is_sum == (constant >= 0) {
                        IntCC::SignedLessThan
                    } else {
                        IntCC::SignedGreaterThan
                    };
                    (result, at.ins().icmp(wrapped, result, a))
                }
                AddInteger => code.at().ins().sadd_overflow(a, doubled),
                SubInteger => code.at().ins().ssub_overflow(a, doubled),
                _ => {
                    let factor = code.shift_right(a, 1);
                    code.at().ins().smul_overflow(factor, doubled)
                }
            };
            let fits = code.new_block();
            code.branch(overflowed, slow, &[], fits);
            code.start(fits);
            code.add(result, i64::from(prim == MulInteger))
        }
        QuotInteger | RemInteger | DivInteger | ModInteger | QuotRemInteger | DivModInteger => {
            return Some(divide(code, prim, a, b, slow));
        }
        AndInteger | OrInteger | XorInteger => {
            require_immediate(code, args, slow);
            let doubled = code.add(b, -1);
            match prim {
                AndInteger => code.at().ins().band(a, b),
                OrInteger => code.at().ins().bor(a, b),
                _ => code.at().ins().bxor(a, doubled),
            }
        }
        ShiftLeftInteger | ShiftRightInteger => {
            require_immediate(code, &[a], slow);
            let short = code.compare(IntCC::UnsignedLessThan, b, 64);
            code.require(short, slow);
            if prim == ShiftRightInteger {
                let shifted = code.at().ins().sshr(a, b);
                code.at().ins().bor_imm_u(shifted, 1)
            } else {
                let doubled = code.add(a, -1);
                let shifted = code.at().ins().ishl(doubled, b);
                let back = code.at().ins().sshr(shifted, b);
                let fits = code.at().ins().icmp(IntCC::Equal, back, doubled);
                code.require(fits, slow);
                code.add(shifted, 1)
            }
        }
        WordToInteger => {
            let fits = code.compare(IntCC::UnsignedLessThan, a, 1 << 62);
            code.require(fits, slow);
            code.tag_immediate(a)
        }
        BitLengthInteger => {
            require_immediate(code, &[a], slow);
            let number = code.shift_right(a, 1);
            let width = code.int(64);
            let mut at = code.at();
            let magnitude = at.ins().iabs(number);
            let zeros = at.ins().clz(magnitude);
            at.ins().isub(width, zeros)
        }
        EncodeDouble => {
            require_immediate(code, &[a], slow);
            let number = code.shift_right(a, 1);
            let number = code.at().ins().fcvt_from_sint(F64, number);
            if code.as_constant(b) == Some(0) {
                return Some(vec![number]);
            }
            // Multiplying by a power of two that is itself a normal number rounds no further.
            let biased = code.add(b, 1022);
            let is_normal = code.compare(IntCC::UnsignedLessThan, biased, 2046);
            code.require(is_normal, slow);
            let exponent = code.add(biased, 1);
            let bits = code.at().ins().ishl_imm_u(exponent, 52);
            let power = code.reinterpret(bits, F64);
            code.at().ins().fmul(number, power)
        }
        _ => return None,
    };
    Some(vec![result])
}

fn divide(code: &mut Builder, prim: Prim, a: Value, b: Value, slow: Block) -> Vec<Value> {
    use Prim::*;
    require_immediate(code, &[a, b], slow);
    let wants_quotient = !matches!(prim, RemInteger | ModInteger);
    if wants_quotient && code.as_constant(b).is_none_or(|divisor| divisor == MINUS_ONE) {
        let safe = code.compare(IntCC::NotEqual, b, MINUS_ONE);
        code.require(safe, slow);
    }
    let to_zero = matches!(prim, QuotInteger | RemInteger | QuotRemInteger);
    let rounding = if to_zero { Rounding::ToZero } else { Rounding::Down };
    let (a, b) = (code.shift_right(a, 1), code.shift_right(b, 1));
    let mut results = Vec::new();
    if wants_quotient {
        results.push(division::quotient(code, rounding, a, b));
        if prim.returns_tuple() {
            results.push(division::left_over(code, a, b, results[0]));
        }
    } else {
        results.push(division::remainder(code, rounding, a, b));
    }
    results.into_iter().map(|result| code.tag_immediate(result)).collect()
}

fn low_word(code: &mut Builder, value: Value) -> Value {
    let (done, result) = code.merge_block(Class::Word);
    let (is_immediate, number) = (code.mask(value, 1), code.shift_right(value, 1));
    code.usually(is_immediate, done, &[number]);
    let negative = is_negative(code, value);
    let magnitude = code.load(Class::Word, value, offset(1, OBJECT_TAG));
    let negated = code.at().ins().ineg(magnitude);
    let number = code.at().ins().select(negative, negated, magnitude);
    code.join(done, &[number]);
    result
}
