//! Calls and returns.
//!
//! Nothing is passed on the stack. Arguments and results beyond the registers go through one global area,
//! which the other side empties before anything can collect. So a tail call never resizes a frame, and a
//! helper can pass control on without knowing what its callee returns.

use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{
    AbiParam, ExtFuncData, FuncRef, Function, InstBuilder, SigRef, Signature, Type, Value,
};
use cranelift_codegen::isa::CallConv;
use keen_runtime::layout::{ARITY_SHIFT, OBJECT_TAG, TAG_MASK, WORD};

use super::{Builder, machine_type, offset};
use crate::module::{CodeId, Symbol};
use crate::repr::Class;

/// Both targets pass and return at least this many integers, and as many doubles, in registers.
const REGISTERS: usize = 6;

#[derive(Clone, Copy)]
pub(crate) enum Callee {
    Known(CodeId),
    Unknown(Value),
}

/// Hands out registers in order, and then words of the overflow area.
#[derive(Default)]
struct Passing {
    integers: usize,
    doubles: usize,
    overflowed: usize,
}

impl Passing {
    /// The offset in the overflow area, or nothing for a register.
    fn next(&mut self, ty: Type) -> Option<i32> {
        let used = if ty == F64 { &mut self.doubles } else { &mut self.integers };
        *used += 1;
        (*used > REGISTERS).then(|| {
            self.overflowed += 1;
            ((self.overflowed - 1) * WORD) as i32
        })
    }
}

fn real(classes: &[Class]) -> impl Iterator<Item = Class> {
    classes.iter().copied().filter(|&class| class != Class::Token)
}

fn in_registers(classes: &[Class]) -> Vec<AbiParam> {
    let mut passing = Passing::default();
    real(classes).map(machine_type).filter(|&ty| passing.next(ty).is_none()).map(AbiParam::new).collect()
}

impl Builder {
    /// Starts a function, and gives its parameters other than tokens.
    pub(crate) fn new(params: &[Class], results: &[Class]) -> (Builder, Vec<Value>) {
        Builder::with_convention(CallConv::Tail, params, results)
    }

    /// The same for a function that C or assembly calls.
    pub(crate) fn for_c(params: &[Class], results: &[Class]) -> (Builder, Vec<Value>) {
        Builder::with_convention(CallConv::SystemV, params, results)
    }

    fn with_convention(call_conv: CallConv, params: &[Class], results: &[Class]) -> (Builder, Vec<Value>) {
        let mut function = Function::new();
        function.signature =
            Signature { params: in_registers(params), returns: in_registers(results), call_conv };
        let types: Vec<Type> = function.signature.params.iter().map(|param| param.value_type).collect();
        let mut builder = Builder::blank(function);
        let entry = builder.block;
        let registers =
            types.into_iter().map(|ty| builder.function.dfg.append_block_param(entry, ty)).collect();
        let values = builder.receive(registers, params);
        (builder, values)
    }

    fn receive(&mut self, registers: Vec<Value>, classes: &[Class]) -> Vec<Value> {
        let mut registers = registers.into_iter();
        let (mut passing, mut area) = (Passing::default(), None);
        let mut values = Vec::with_capacity(classes.len());
        for class in real(classes) {
            if let Some(offset) = passing.next(machine_type(class)) {
                let area = *area.get_or_insert_with(|| self.address(Symbol::Overflow));
                values.push(self.load(class, area, offset));
            } else {
                values.extend(registers.next().map(|value| self.classify(value, class)));
            }
        }
        values
    }

    /// Stores what does not fit in registers, and gives the rest.
    fn send(&mut self, values: &[Value]) -> Vec<Value> {
        let (mut passing, mut area) = (Passing::default(), None);
        let mut registers = Vec::with_capacity(values.len());
        for &value in values {
            if let Some(offset) = passing.next(self.function.dfg.value_type(value)) {
                let area = *area.get_or_insert_with(|| self.address(Symbol::Overflow));
                self.store(value, area, offset);
            } else {
                registers.push(value);
            }
        }
        registers
    }

    fn signature(&mut self, call_conv: CallConv, args: &[Value], returns: Vec<AbiParam>) -> SigRef {
        let dfg = &mut self.function.dfg;
        let params = args.iter().map(|&arg| AbiParam::new(dfg.value_type(arg))).collect();
        let signature = Signature { params, returns, call_conv };
        let known = dfg.signatures.iter().find(|(_, known)| **known == signature).map(|(id, _)| id);
        known.unwrap_or_else(|| dfg.signatures.push(signature))
    }

    fn callee(&mut self, symbol: Symbol, signature: SigRef) -> FuncRef {
        let name = self.external_name(symbol);
        let callee = ExtFuncData { name, signature, colocated: true, patchable: false };
        *self.callees.entry((symbol, signature)).or_insert_with(|| self.function.import_function(callee))
    }

    /// Calls code that neither runs the program's own nor throws.
    pub(crate) fn call_helper(&mut self, callee: Callee, args: &[Value], results: &[Class]) -> Vec<Value> {
        let args = self.send(args);
        let signature = self.signature(CallConv::Tail, &args, in_registers(results));
        let call = match callee {
            Callee::Known(code) => {
                let callee = self.callee(Symbol::Code(code), signature);
                self.at().ins().call(callee, &args)
            }
            Callee::Unknown(address) => self.at().ins().call_indirect(signature, address, &args),
        };
        self.checked = 0;
        self.receive(self.function.dfg.inst_results(call).to_vec(), results)
    }

    pub(crate) fn call(&mut self, callee: Callee, args: &[Value], results: &[Class]) -> Vec<Value> {
        self.runs_other_code = true;
        self.call_helper(callee, args, results)
    }

    pub(crate) fn tail_call(&mut self, callee: Callee, args: &[Value]) {
        let args = self.send(args);
        let signature = self.signature(CallConv::Tail, &args, self.function.signature.returns.clone());
        match callee {
            Callee::Known(code) => {
                let callee = self.callee(Symbol::Code(code), signature);
                self.at().ins().return_call(callee, &args)
            }
            Callee::Unknown(address) => self.at().ins().return_call_indirect(signature, address, &args),
        };
    }

    pub(crate) fn give_back(&mut self, results: &[Value]) {
        let results = self.send(results);
        self.at().ins().return_(&results);
    }

    /// Calls a C function that does not use the heap pointer, or one of the runtime's assembly routines.
    pub(crate) fn call_c(&mut self, name: &'static str, args: &[Value], results: &[Class]) -> Vec<Value> {
        self.call_symbol(Symbol::External(name), args, results)
    }

    pub(crate) fn call_symbol(&mut self, symbol: Symbol, args: &[Value], results: &[Class]) -> Vec<Value> {
        let signature = self.signature(CallConv::SystemV, args, in_registers(results));
        let callee = self.callee(symbol, signature);
        let call = self.at().ins().call(callee, args);
        self.checked = 0;
        self.receive(self.function.dfg.inst_results(call).to_vec(), results)
    }

    /// Calls a runtime function of up to three words that may allocate or exit.
    pub(crate) fn call_runtime(
        &mut self,
        name: &'static str,
        args: &[Value],
        results: &[Class],
    ) -> Vec<Value> {
        let function = self.address(Symbol::External(name));
        let mut all = [function; 4];
        all[..args.len()].copy_from_slice(args);
        self.call_c("keen_call", &all, results)
    }

    pub(crate) fn raise(&mut self, exception: Value) {
        self.runs_other_code = true;
        self.call_c("keen_raise", &[exception], &[]);
        self.dead_end();
    }

    /// The code of `function` if it is evaluated and takes just `arity` arguments, or else `otherwise`.
    /// A thunk's header has no arity, so one test covers both.
    pub(crate) fn entry_for(
        &mut self,
        function: Value,
        evaluated: bool,
        arity: usize,
        otherwise: CodeId,
    ) -> Callee {
        let header = if evaluated {
            self.load(Class::Word, function, offset(0, OBJECT_TAG))
        } else {
            let object = self.mask(function, !(TAG_MASK as i64));
            self.load(Class::Word, object, 0)
        };
        let code = self.add(header, -((arity as i64) << ARITY_SHIFT));
        let mismatch = self.at().ins().ushr_imm_u(code, i64::from(ARITY_SHIFT));
        let otherwise = self.address(Symbol::Code(otherwise));
        Callee::Unknown(self.at().ins().select(mismatch, otherwise, code))
    }

    /// A double travels as an integer to a function that is not known, so that helpers need not care.
    pub(crate) fn as_integer(&mut self, value: Value) -> Value {
        if self.function.dfg.value_type(value) == F64 { self.reinterpret(value, I64) } else { value }
    }
}
