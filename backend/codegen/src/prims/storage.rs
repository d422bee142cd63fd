//! Texts, cells, arrays and bytes.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use keen_ir::Prim;
use keen_runtime::layout::{BYTES, LENGTH_SHIFT, OBJECT_TAG, WORD, descriptor};

use crate::clif::{Builder, TRUSTED, offset};
use crate::repr::Class;

pub(super) fn emit(code: &mut Builder, prim: Prim, args: &[Value]) -> Vec<Value> {
    use Prim::*;
    let first = offset(1, OBJECT_TAG);
    let item = |code: &mut Builder, size| code.element_base(args[0], Some(args[1]), size);
    let result = match prim {
        TextLength => code.load(Class::Word, args[0], 0),
        TextIndex => {
            let base = item(code, 4);
            code.at().ins().uload32(TRUSTED, base, WORD as i32)
        }
        NewRef => code.new_object(|code| code.int(descriptor(1, 2) as i64), args),
        ReadRef => code.load(Class::Value, args[0], first),
        NewArray => code.call_runtime("keen_new_array", args, &[Class::Value])[0],
        NewBytes => new_bytes(code, args[0]),
        CopyArray | CopyBytes => code.call_runtime("keen_copy_array", args, &[Class::Value])[0],
        FreezeArray | FreezeBytes => args[0],
        ArrayLength | BytesLength => {
            let header = code.load(Class::Word, args[0], offset(0, OBJECT_TAG));
            code.shift_right(header, LENGTH_SHIFT)
        }
        ReadArray | IndexArray | Read64 | Index64 => {
            let base = item(code, WORD);
            code.load(if matches!(prim, Read64 | Index64) { Class::Word } else { Class::Value }, base, first)
        }
        Read8 | Index8 => {
            let base = item(code, 1);
            code.at().ins().uload8(I64, TRUSTED, base, first)
        }
        Read32 | Index32 => {
            let base = item(code, 4);
            code.at().ins().uload32(TRUSTED, base, first)
        }
        _ => {
            write(code, prim, args);
            return Vec::new();
        }
    };
    vec![result]
}

/// Up to this many bytes are allocated without a call.
const SHORT_BYTES: usize = 4 * WORD;

fn new_bytes(code: &mut Builder, length: Value) -> Value {
    let (done, result) = code.merge_block(Class::Value);
    let (is_short, long) =
        (code.compare(IntCC::UnsignedLessThanOrEqual, length, SHORT_BYTES as i64), code.new_block());
    code.require(is_short, long);
    let header = |code: &mut Builder| {
        let shifted = code.at().ins().ishl_imm_u(length, i64::from(LENGTH_SHIFT));
        code.add(shifted, BYTES as i64)
    };
    // The words that it does not need are garbage at once. No collection reads the nursery in order.
    let zero = code.int(0);
    let short = code.new_object(header, &[zero; SHORT_BYTES / WORD]);
    code.jump(done, &[short]);
    code.start(long);
    let object = code.call_runtime("keen_new_bytes", &[length], &[Class::Value]);
    code.join(done, &object);
    result
}

fn write(code: &mut Builder, prim: Prim, args: &[Value]) {
    let first = offset(1, OBJECT_TAG);
    match (prim, args) {
        (Prim::WriteRef, &[cell, value]) => code.write(cell, None, value),
        (Prim::WriteArray, &[array, index, value]) => code.write(array, Some(index), value),
        (Prim::Write8, &[bytes, index, value]) => {
            let base = code.element_base(bytes, Some(index), 1);
            code.at().ins().istore8(TRUSTED, value, base, first);
        }
        (Prim::Write32, &[bytes, index, value]) => {
            let base = code.element_base(bytes, Some(index), 4);
            code.at().ins().istore32(TRUSTED, value, base, first);
        }
        (Prim::Write64, &[bytes, index, value]) => {
            let base = code.element_base(bytes, Some(index), WORD);
            code.store(value, base, first);
        }
        _ => assert_eq!(prim, Prim::NewToken, "every other primitive has been given code"),
    }
}
