//! Texts, cells, arrays and bytes.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, Value};
use keen_ir::Prim;
use keen_runtime::layout::{LENGTH_SHIFT, OBJECT_TAG, WORD, descriptor};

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
        NewBytes => code.call_runtime("keen_new_bytes", args, &[Class::Value])[0],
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
