//! Helpers that all of a program's code shares. Each is generated only if something uses it.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use keen_runtime::layout::{ARITY_SHIFT, MIN_THUNK_WORDS, OBJECT_TAG, descriptor};

use crate::clif::{Builder, Callee, offset};
use crate::module::{CodeId, Symbol};
use crate::repr::{Class, Fields};

/// The most arguments that one `Apply` takes. A longer call is made in several steps.
pub(crate) const MAX_APPLY: usize = 12;
/// The header of an `Int` that is too wide to be immediate.
pub(crate) const WIDE_INT: usize = descriptor(0, 2);

/// The classes of arguments given to a function that is not known, where a double counts as a word.
pub(crate) type Arguments = Vec<Class>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Stub {
    /// Applies any function value, evaluated or not and of any arity.
    Apply(Arguments),
    /// The code of a partial application that holds these arguments.
    Partial(Arguments),
    /// Finishes the update of a thunk that is not young.
    UpdateOld,
    BoxWideInt,
    BlackHole,
    ThrowAgain,
    Catch,
    RunAction,
    Main,
}

pub(crate) fn arguments(classes: impl IntoIterator<Item = Class>) -> Arguments {
    classes.into_iter().map(|class| if class == Class::Double { Class::Word } else { class }).collect()
}

fn with_function(arguments: &[Class]) -> Vec<Class> {
    [&[Class::Value], arguments].concat()
}

/// A partial application holds the function, then its arguments.
pub(crate) fn partial_fields(arguments: &[Class]) -> Fields {
    Fields::new(&with_function(arguments))
}

fn real_count(classes: &[Class]) -> usize {
    classes.iter().filter(|&&class| class != Class::Token).count()
}

impl Stub {
    pub(crate) fn name(&self) -> String {
        let letter = |class: &Class| match class {
            Class::Value => 'v',
            Class::Token => 't',
            Class::Word | Class::Double => 'w',
        };
        match self {
            Stub::Apply(arguments) => {
                format!("keen_apply_{}", String::from_iter(arguments.iter().map(letter)))
            }
            Stub::Partial(arguments) => {
                format!("keen_partial_{}", String::from_iter(arguments.iter().map(letter)))
            }
            Stub::UpdateOld => "keen_update_old".into(),
            Stub::BoxWideInt => "keen_box_wide_int".into(),
            Stub::BlackHole => "keen_black_hole".into(),
            Stub::ThrowAgain => "keen_throw_again".into(),
            Stub::Catch => "keen_catch_with".into(),
            Stub::RunAction => "keen_run_action".into(),
            Stub::Main => "main".into(),
        }
    }

    pub(crate) fn descriptor(&self) -> Option<usize> {
        match self {
            Stub::Partial(arguments) => Some(partial_fields(arguments).descriptor()),
            Stub::BlackHole => Some(descriptor(0, MIN_THUNK_WORDS)),
            Stub::ThrowAgain => Some(descriptor(1, MIN_THUNK_WORDS)),
            _ => None,
        }
    }

    /// `most_params` is the most words that any function value takes. `stub` finds other helpers.
    pub(crate) fn build(&self, most_params: usize, stub: &mut dyn FnMut(Stub) -> CodeId) -> Builder {
        use Class::{Token, Value, Word};
        let (mut code, params) = match self {
            Stub::Apply(arguments) => return apply(arguments, stub),
            Stub::Partial(arguments) => return partial(arguments, most_params),
            Stub::UpdateOld | Stub::Catch => Builder::new(&[Value, Value], &[Value]),
            Stub::BoxWideInt => Builder::new(&[Word], &[Value]),
            Stub::BlackHole | Stub::ThrowAgain => Builder::new(&[Value], &[Value]),
            Stub::RunAction => Builder::for_c(&[Value], &[Value]),
            Stub::Main => Builder::for_c(&[Word, Word], &[]),
        };
        match self {
            Stub::UpdateOld => {
                let done = code.new_block();
                let not_young = code.is_not_young(params[1]);
                code.usually(not_young, done, &[]);
                // The check comes second, because a collection must find the thunk remembered.
                code.remember(params[0]);
                code.check_heap(1);
                code.join(done, &[]);
                code.give_back(&params[1..]);
            }
            Stub::BoxWideInt => {
                let object = code.new_object(|code| code.int(WIDE_INT as i64), &params);
                code.give_back(&[object]);
            }
            Stub::ThrowAgain => {
                let exception = code.load(Value, params[0], offset(1, 0));
                code.raise(exception);
            }
            Stub::Catch => {
                let outcome = code.call_c("keen_catch", &params[..1], &[Word, Value]);
                let (threw, returned) = (code.new_block(), code.new_block());
                code.branch(outcome[0], threw, &[], returned);
                code.start(threw);
                code.tail_call(
                    Callee::Known(stub(Stub::Apply(vec![Value, Token]))),
                    &[params[1], outcome[1]],
                );
                code.start(returned);
                code.give_back(&outcome[1..]);
            }
            Stub::RunAction => {
                let result = code.call(Callee::Known(stub(Stub::Apply(vec![Token]))), &params, &[Value]);
                code.give_back(&result);
            }
            Stub::Main => {
                let tables = code.address(Symbol::Tables);
                code.call_c("keen_start", &[params[0], params[1], tables], &[]);
                code.dead_end();
            }
            _ => {
                code.call_runtime("keen_loop", &[], &[]);
                code.dead_end();
            }
        }
        code
    }
}

fn code_in(code: &mut Builder, header: Value) -> Callee {
    Callee::Unknown(code.mask(header, (1 << ARITY_SHIFT) - 1))
}

fn apply(arguments: &[Class], stub: &mut dyn FnMut(Stub) -> CodeId) -> Builder {
    let count = arguments.len() as i64;
    let (mut code, mut values) = Builder::new(&with_function(arguments), &[Class::Value]);
    values[0] = code.evaluate(values[0]);
    let header = code.load(Class::Word, values[0], offset(0, OBJECT_TAG));
    let arity = code.shift_right(header, ARITY_SHIFT);
    let cases: Vec<_> = (1..=count).rev().map(|arity| (arity, code.new_block())).collect();
    let too_few = code.new_block();
    for &(taken, block) in &cases {
        let differs = code.compare(IntCC::NotEqual, arity, taken);
        code.require(differs, block);
    }

    code.join(too_few, &[]);
    let positions = partial_fields(arguments).positions;
    let mut held: Vec<_> =
        positions.into_iter().filter(|&word| word != 0).zip(values.iter().copied()).collect();
    held.sort_unstable();
    let partial = stub(Stub::Partial(arguments.to_vec()));
    let new_header = |code: &mut Builder| {
        let left = code.add(arity, -count);
        let left = code.at().ins().ishl_imm_u(left, i64::from(ARITY_SHIFT));
        let address = code.address(Symbol::Code(partial));
        code.at().ins().iadd(address, left)
    };
    let object = code.new_object(new_header, &Vec::from_iter(held.into_iter().map(|(_, value)| value)));
    code.give_back(&[object]);

    for (taken, block) in cases {
        code.start(block);
        let entry = code_in(&mut code, header);
        let (first, rest) = arguments.split_at(taken as usize);
        if rest.is_empty() {
            code.tail_call(entry, &values);
        } else {
            let (first, others) = values.split_at(1 + real_count(first));
            let function = code.call(entry, first, &[Class::Value]);
            let args = [&function, others].concat();
            let entry = code.entry_for(function[0], true, rest.len(), stub(Stub::Apply(rest.to_vec())));
            code.tail_call(entry, &args);
        }
    }
    code
}

/// Puts the held arguments before the new ones. It does not know how many of those there are, so it moves
/// as many as there could be; nothing collects meanwhile, so the rubbish among them does no harm.
fn partial(held: &[Class], most_params: usize) -> Builder {
    let incoming = most_params.saturating_sub(real_count(held));
    let (mut code, params) = Builder::new(&vec![Class::Word; 1 + incoming], &[Class::Value]);
    let positions = partial_fields(held).positions.into_iter().filter(|&word| word != 0);
    let mut args: Vec<_> =
        positions.map(|word| code.load(Class::Word, params[0], offset(word, OBJECT_TAG))).collect();
    args.extend(&params[1..]);
    let header = code.load(Class::Word, args[0], offset(0, OBJECT_TAG));
    let entry = code_in(&mut code, header);
    code.tail_call(entry, &args);
    code
}
