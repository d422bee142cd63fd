//! Constructors, partial applications, and allocating several objects at once.

use keen_ir::{Atom, Con};
use keen_runtime::layout::{ARITY_SHIFT, OBJECT_TAG};

use super::Translator;
use super::scope::{Home, Operand};
use crate::clif::offset;
use crate::module::{CodeId, Static, Symbol, Word};
use crate::repr::{Class, ConRepr, Fields};
use crate::stubs::{self, Stub, WIDE_INT};

/// What an object will hold.
pub(super) struct Contents {
    pub(super) tag: usize,
    pub(super) header: Word,
    /// With the header.
    pub(super) words: usize,
    /// Each field's word, and what goes there.
    pub(super) fields: Vec<(usize, Operand)>,
}

pub(super) struct NewObject {
    target: Operand,
    contents: Contents,
}

impl Contents {
    pub(super) fn new(tag: usize, header: Word, layout: &Fields, operands: &[Operand]) -> Contents {
        let fields = layout.positions.iter().copied().zip(operands.iter().copied());
        Contents { tag, header, words: layout.words, fields: fields.filter(|&(word, _)| word != 0).collect() }
    }
}

pub(super) fn function_header(code: CodeId, arity: usize) -> Word {
    Word::Address(Symbol::Code(code), (arity as i64) << ARITY_SHIFT)
}

impl Translator<'_, '_> {
    /// Whether building the constructor evaluates nothing.
    pub(super) fn is_ready(&mut self, con: Con, args: &[Atom]) -> bool {
        let fields = self.program.types.con(con).fields;
        fields.iter().zip(args).all(|(field, &arg)| !field.strict || self.operand(arg).evaluated)
    }

    /// A constructor whose strict fields are evaluated.
    pub(super) fn construct(&mut self, con: Con, args: &[Operand]) -> Operand {
        let (family, index) = self.family(con);
        let value = match (&family[index], args.first().map(|arg| arg.home)) {
            (ConRepr::Object { tag, header, fields, .. }, _) => {
                return self.object(Contents::new(*tag, Word::Bits(*header as u64), fields, args));
            }
            (ConRepr::Immediate(bits), _) => return Operand::new(Home::Constant(*bits), Class::Value),
            (ConRepr::Transparent, _) => return args[0],
            (_, Some(Home::Constant(n))) => return self.immediate_or_static(n, [WIDE_INT as u64, n as u64]),
            (ConRepr::Char, _) => {
                let code_point = self.value(args[0]);
                self.code().tag_immediate(code_point)
            }
            (ConRepr::Int, _) => {
                let (n, box_wide) =
                    (self.value(args[0]), crate::clif::Callee::Known(self.stub(Stub::BoxWideInt)));
                self.code().immediate_or(n, |code| code.call_helper(box_wide, &[n], &[Class::Value])[0])
            }
        };
        self.new_local(Some(value), Class::Value, true)
    }

    /// The contents of a constructor, if it is an ordinary object.
    pub(super) fn constructor_contents(&mut self, con: Con, args: &[Atom]) -> Option<Contents> {
        let (family, index) = self.family(con);
        let ConRepr::Object { tag, header, fields, .. } = &family[index] else { return None };
        Some(Contents::new(*tag, Word::Bits(*header as u64), fields, &self.operands(args)))
    }

    /// A known function with too few arguments, which is a value already.
    pub(super) fn partial_application(&mut self, function: Operand, args: &[Atom]) -> Option<Operand> {
        let missing =
            self.functions[function.function?].params.len().checked_sub(args.len()).filter(|&n| n > 0)?;
        let operands = [vec![function], self.operands(args)].concat();
        let held = stubs::arguments(operands[1..].iter().map(|arg| arg.class));
        let layout = stubs::partial_fields(&held);
        let header = function_header(self.stub(Stub::Partial(held)), missing);
        Some(self.object(Contents::new(OBJECT_TAG, header, &layout, &operands)))
    }

    /// The contents as a static object, if every field is known before the program runs.
    pub(super) fn as_static(&self, contents: &Contents) -> Option<Static> {
        let mut words = vec![Word::Bits(0); contents.words];
        words[0] = contents.header;
        for &(word, operand) in &contents.fields {
            words[word] = self.static_word(operand)?;
        }
        Some(Static { tag: contents.tag, words })
    }

    /// An immutable object, which is static if it can be.
    fn object(&mut self, contents: Contents) -> Operand {
        if let Some(object) = self.as_static(&contents) {
            return self.constant(object);
        }
        let target = self.new_local(None, Class::Value, true);
        self.allocate_later(target, contents);
        target
    }

    pub(super) fn allocate_later(&mut self, target: Operand, contents: Contents) {
        // An object whose header is code is stamped, or not, by whoever writes that code's descriptor.
        let contents = if matches!(contents.header, Word::Bits(_)) { self.stamp(contents) } else { contents };
        self.frame.pending.push(NewObject { target, contents });
    }

    /// Allocates the objects that have gathered, with one heap check. They may refer to each other.
    pub(super) fn allocate_pending(&mut self) {
        let objects = std::mem::take(&mut self.frame.pending);
        if objects.is_empty() {
            return;
        }
        let base = self.code().allocate(objects.iter().map(|object| object.contents.words).sum());
        let mut starts = rustc_hash::FxHashMap::default();
        let mut start = 0;
        for object in &objects {
            starts.extend(object.target.local().map(|local| (local, (start, object.contents.tag))));
            start += object.contents.words;
        }
        // Pointers are worked out where they are needed, so that few are in registers at once.
        let mut start = 0;
        for NewObject { contents, .. } in &objects {
            let header = match contents.header {
                Word::Bits(bits) => self.code().int(bits as i64),
                Word::Address(symbol, addend) => {
                    let address = self.code().address(symbol);
                    self.code().add(address, addend)
                }
            };
            self.code().store(header, base, offset(start, 0));
            for &(word, operand) in &contents.fields {
                let value = match operand.local().and_then(|local| starts.get(&local)) {
                    Some(&(start, tag)) => self.code().add(base, offset(start, 0) as i64 + tag as i64),
                    None => self.value(operand),
                };
                self.code().store(value, base, offset(start + word, 0));
            }
            start += contents.words;
        }
        for local in objects.iter().filter_map(|object| object.target.local()) {
            let (start, tag) = starts[&local];
            let pointer = self.code().pointer(base, start, tag);
            self.scope.set_value(local, pointer);
        }
    }
}
