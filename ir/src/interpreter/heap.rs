//! Values, and a mark-and-sweep heap of objects.

use dashu_int::IBig;

use super::Stop;
use super::code::Function;
use crate::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// The bits of a scalar, an `Integer` that fits, or the position of a constructor without fields.
    Word(i64),
    Object(u32),
}

impl Value {
    pub const TOKEN: Value = Value::Word(0);

    pub fn from_lit(lit: Lit) -> Value {
        Value::Word(match lit {
            Lit::Int(value) | Lit::Integer(value) => value,
            Lit::Char(code) => code.into(),
            Lit::Double(bits) => bits as i64,
            Lit::Text(text) => text.as_u32().into(),
            Lit::Local => 0,
        })
    }
}

pub(super) enum Object<'c> {
    Free,
    /// A global whose code has not been needed yet.
    Global,
    Thunk(&'c Function<'c>, Box<[Value]>),
    /// A function and its arguments, not yet called.
    Call(Box<[Value]>),
    BlackHole,
    Evaluated(Value),
    /// A thunk that threw, and so throws again.
    Threw(Value),
    /// A thunk that was under evaluation when the run stopped.
    Stopped(Stop),
    Con(u32, Box<[Value]>),
    Closure(&'c Function<'c>, Box<[Value]>),
    /// A closure and fewer arguments than it takes.
    Partial(Box<[Value]>),
    Integer(IBig),
    /// An array, or a reference as an array of one.
    Array(Box<[Value]>),
    Bytes(Box<[u8]>),
}

impl Object<'_> {
    fn children(&self) -> &[Value] {
        use Object::*;
        match self {
            Thunk(_, values) | Call(values) | Con(_, values) | Closure(_, values) => values,
            Partial(values) | Array(values) => values,
            Evaluated(value) | Threw(value) => std::slice::from_ref(value),
            _ => &[],
        }
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Object::Bytes(bytes) => bytes.len(),
                Object::Integer(value) => size_of_val(value.as_sign_words().1),
                _ => size_of_val(self.children()),
            }
    }
}

const LEAST_ALLOWANCE: usize = 1 << 21;

pub(super) struct Heap<'c> {
    pub objects: Vec<Object<'c>>,
    free: Vec<u32>,
    /// How many more bytes may be allocated before a collection is due.
    allowance: usize,
}

impl<'c> Heap<'c> {
    /// A heap whose first objects are the globals.
    pub fn new(globals: usize) -> Self {
        let objects = (0..globals).map(|_| Object::Global).collect();
        Heap { objects, free: Vec::new(), allowance: LEAST_ALLOWANCE }
    }

    #[inline]
    pub fn allocate(&mut self, object: Object<'c>) -> Value {
        self.allowance = self.allowance.saturating_sub(object.bytes());
        if let Some(index) = self.free.pop() {
            self.objects[index as usize] = object;
            return Value::Object(index);
        }
        self.objects.push(object);
        Value::Object(self.objects.len() as u32 - 1)
    }

    pub fn integer(&mut self, value: IBig) -> Value {
        i64::try_from(&value).map_or_else(|_| self.allocate(Object::Integer(value)), Value::Word)
    }

    #[inline]
    pub fn get(&self, value: Value) -> &Object<'c> {
        match value {
            Value::Object(index) => &self.objects[index as usize],
            Value::Word(_) => &Object::Free,
        }
    }

    pub fn get_mut(&mut self, value: Value) -> Option<&mut Object<'c>> {
        match value {
            Value::Object(index) => self.objects.get_mut(index as usize),
            Value::Word(_) => None,
        }
    }

    /// The value in weak head normal form, if it is there already.
    #[inline]
    pub fn evaluated(&self, value: Value) -> Option<Value> {
        use Object::*;
        match self.get(value) {
            Evaluated(result) => Some(*result),
            Global | Thunk(..) | Call(_) | BlackHole | Threw(_) | Stopped(_) => None,
            _ => Some(value),
        }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.allowance == 0
    }

    /// Frees what `pending` does not reach, and gives the bytes that are left.
    pub fn collect(&mut self, mut pending: Vec<Value>) -> usize {
        let roots = size_of_val(pending.as_slice());
        let mut marked = vec![false; self.objects.len()];
        let mut live = 0;
        while let Some(value) = pending.pop() {
            if let Value::Object(index) = value
                && !std::mem::replace(&mut marked[index as usize], true)
            {
                live += self.get(value).bytes();
                pending.extend(self.get(value).children());
            }
        }
        self.free.clear();
        for (index, object) in self.objects.iter_mut().enumerate().rev().filter(|(index, _)| !marked[*index])
        {
            *object = Object::Free;
            self.free.push(index as u32);
        }
        // In proportion to this collection's work, so that the total stays linear.
        self.allowance = LEAST_ALLOWANCE.max(live + roots).max(size_of_val(self.objects.as_slice()) / 2);
        live
    }
}
