//! From Haskell types to IR types: newtypes vanish, and a data type is declared once per instance.

use std::rc::Rc;

use keen_ir::{Con, Data, Field, Type, TypeKind};
use keen_typecheck::resolve::data_instance;
use keen_typecheck::{ClassId, ConstructorId, TypeConId, TypeConShape};
use rustc_hash::FxHashMap;

use super::{Node, Sensitivity, Ty};
use crate::lowerer::Lowerer;

/// How often the types met while unfolding one type may reach a new record size. This stops the growth
/// that passes through a higher-kinded parameter, which `kept_parameters` cannot see.
const GROWTH_LIMIT: u32 = 10;

/// The most newtypes that are unwrapped for one type. Each may double it, so the rest stay `Opaque`.
const UNWRAPPING_LIMIT: u32 = 2_000;

/// A larger argument is left out of its data type's name.
const NAMED_SIZE_LIMIT: u32 = 40;
/// So is one that is longer once its newtypes are unwrapped.
const NAME_LENGTH_LIMIT: usize = 400;

#[derive(Default)]
pub(crate) struct Layouts {
    known: FxHashMap<Ty, Type>,
    /// By the shapes of their arguments.
    datas: FxHashMap<Ty, Type>,
    /// The newtypes being unwrapped, and whether each has been met inside itself.
    unwrapping: FxHashMap<Ty, bool>,
    /// How many have been unwrapped since the outermost of them was met.
    unwrapped: u32,
    undefined: Vec<(Data, TypeConId, Vec<Ty>, Growth)>,
    growth: Growth,
    pub(super) kept: FxHashMap<TypeConId, Rc<[bool]>>,
}

#[derive(Clone, Copy, Default)]
struct Growth {
    largest: u32,
    records: u32,
}

impl Growth {
    fn after(self, size: u32) -> Growth {
        Growth { largest: self.largest.max(size), records: self.records + u32::from(size > self.largest) }
    }
}

impl Lowerer<'_, '_> {
    pub(crate) fn layout(&mut self, ty: Ty) -> Type {
        let lowered = self.declare(ty);
        // Fields come last, so that a newtype which recurs only through a data type needs no casts.
        while let Some((data, con, args, growth)) = self.layouts.undefined.pop() {
            self.layouts.growth = growth;
            self.define_data(data, con, &args);
            self.layouts.growth = Growth::default();
        }
        lowered
    }

    /// The IR's version of `constructor` in the data type `ty`.
    pub(crate) fn constructor_at(&mut self, constructor: ConstructorId, ty: Ty) -> Option<Con> {
        let ty = self.layout(ty);
        self.ir.types.constructors(ty).get(self.checked.constructor(constructor).index).copied()
    }

    pub(crate) fn is_newtype(&self, constructor: ConstructorId) -> bool {
        self.checked.type_con(self.checked.constructor(constructor).type_con).shape == TypeConShape::Newtype
    }

    pub(super) fn is_primitive(&self, con: TypeConId) -> bool {
        let info = self.checked.type_con(con);
        let module = self.checked.module(info.module);
        module.is_library
            && module.name == "Keen.Prim"
            && (info.constructors.is_empty() || info.name == "Bool")
    }

    pub(crate) fn is_real_world(&self, ty: Ty) -> bool {
        matches!(self.tys.node(ty), Node::Con(con)
            if self.checked.type_con(con).name == "RealWorld" && self.is_primitive(con))
    }

    fn declare(&mut self, ty: Ty) -> Type {
        if let Some(&known) = self.layouts.known.get(&ty) {
            return known;
        }
        let lowered = match self.tys.spine(ty) {
            (Node::Con(con), args) => match self.checked.type_con(con).shape {
                TypeConShape::DataFamily => data_instance(self, ty)
                    .map_or(Type::OPAQUE, |(con, args)| self.declare_application(con, args)),
                _ if args.len() != self.checked.type_con(con).params.len() => Type::OPAQUE,
                TypeConShape::Class(class) => self.declare_dictionary(ty, class, &args),
                TypeConShape::TypeFamily
                | TypeConShape::Promoted
                | TypeConShape::Literal
                | TypeConShape::Kind => Type::OPAQUE,
                _ => self.declare_application(con, args),
            },
            (Node::Forall(_, body), _) => self.declare(body),
            (Node::Qualified(constraint, body), _) => self.declare_function(constraint, body),
            _ => Type::OPAQUE,
        };
        self.layouts.known.insert(ty, lowered);
        lowered
    }

    fn declare_dictionary(&mut self, constraint: Ty, class: ClassId, args: &[Ty]) -> Type {
        if Some(class) == self.known.typeable {
            let rep = self.type_rep_type();
            return self.declare(rep);
        }
        if !self.is_transparent(class) {
            return self.dictionary_type(class);
        }
        // The type of the method may have this very constraint in it.
        self.layouts.known.insert(constraint, Type::OPAQUE);
        let scheme = self.checked.scheme(self.checked.class(class).methods[0]);
        let args = [args, &self.placeholders(scheme.vars.len() - args.len())].concat();
        let method = self.ground_with(scheme.body, &scheme.vars, &args);
        self.declare(method)
    }

    fn declare_stored(&mut self, ty: Ty) -> Type {
        let ty = self.declare(ty);
        self.stored(ty)
    }

    fn declare_function(&mut self, param: Ty, result: Ty) -> Type {
        let kind = TypeKind::Fun(self.declare_stored(param), self.declare(result));
        self.ir.types.intern(kind)
    }

    fn declare_application(&mut self, con: TypeConId, mut args: Vec<Ty>) -> Type {
        let shape = self.checked.type_con(con).shape;
        match shape {
            TypeConShape::Function => return self.declare_function(args[0], args[1]),
            TypeConShape::UnboxedTuple => {
                let parts: Vec<Type> = args.iter().map(|&arg| self.declare_stored(arg)).collect();
                return self.ir.types.tuple(&parts);
            }
            _ => {}
        }
        if let Some(primitive) = self.declare_primitive(con, &args) {
            return primitive;
        }
        let runaway = self.layouts.growth.records > GROWTH_LIMIT;
        for (arg, &kept) in args.iter_mut().zip(self.kept_parameters(con).iter()) {
            if runaway || !kept {
                *arg = Ty::UNKNOWN;
            }
        }
        let is_exact = self.needs_exact_arguments(con, &args);
        if is_exact {
            let mut numbers = 0..;
            let mut distinct = |tys: &mut super::TyStore, _| tys.placeholder(numbers.next().unwrap_or(0));
            args.iter_mut().for_each(|arg| *arg = self.tys.map_open(*arg, &mut distinct));
        }
        let ty = self.tys.apply(Node::Con(con), &args);
        if shape == TypeConShape::Newtype {
            return self.unwrap_newtype(ty, con, &args);
        }
        let key = if is_exact { ty } else { self.applied_shape(con, &args) };
        if let Some(&known) = self.layouts.datas.get(&key) {
            return known;
        }
        let data = self.ir.types.declare(&self.data_name(key, &args));
        let info = self.checked.type_con(con);
        let place = self.span_in(info.span, Some(info.module));
        self.ir.note_origin(data, keen_ir::DataOrigin::Declared(place));
        self.layouts.undefined.push((data, con, args, self.layouts.growth.after(self.tys.size(ty))));
        let lowered = self.ir.types.data(data).ty;
        self.layouts.datas.insert(key, lowered);
        if shape == TypeConShape::UnboxedSum {
            self.boxes.sums.insert(lowered);
        }
        lowered
    }

    /// Whether the fields may pass an argument to a family, which can tell it from another of the same layout.
    fn needs_exact_arguments(&mut self, con: TypeConId, args: &[Ty]) -> bool {
        let is_applied_family = |&arg: &Ty| match self.tys.spine(arg) {
            (Node::Con(head), own) => {
                own.len() < self.checked.type_con(head).params.len()
                    && self.sensitivity(arg) == Sensitivity::Layout
            }
            _ => false,
        };
        args.iter().any(is_applied_family)
            || !args.is_empty() && self.con_sensitivity(con) == Sensitivity::Layout
    }

    fn declare_primitive(&mut self, con: TypeConId, args: &[Ty]) -> Option<Type> {
        if !self.is_primitive(con) {
            return None;
        }
        let types = &self.ir.types;
        Some(match (self.checked.type_con(con).name.as_str(), args) {
            ("Int#", _) => Type::INT,
            ("Char#", _) => Type::CHAR,
            ("Double#", _) => Type::DOUBLE,
            ("Integer#", _) => Type::INTEGER,
            ("Text#", _) => Type::TEXT,
            ("Bytes#", _) => Type::BYTES,
            ("Any", _) => Type::OPAQUE,
            ("Bool", _) => Type::BOOL,
            ("Array#", &[element]) => types.intern(TypeKind::Array(self.declare(element))),
            ("Ref#", &[element]) => types.intern(TypeKind::Ref(self.declare(element))),
            ("State#", &[thread]) if self.is_real_world(thread) => Type::WORLD,
            ("State#", _) => Type::LOCAL,
            _ => return None,
        })
    }

    /// The type of the field, or `Opaque` if that would be infinite, as for `newtype Rose = Rose [Rose]`.
    fn unwrap_newtype(&mut self, ty: Ty, con: TypeConId, args: &[Ty]) -> Type {
        if let Some(&known) = self.layouts.known.get(&ty) {
            return known;
        }
        if let Some(recursive) = self.layouts.unwrapping.get_mut(&ty) {
            *recursive = true;
            return Type::OPAQUE;
        }
        self.layouts.unwrapped =
            if self.layouts.unwrapping.is_empty() { 0 } else { self.layouts.unwrapped + 1 };
        if self.layouts.unwrapped > UNWRAPPING_LIMIT {
            self.layouts.known.insert(ty, Type::OPAQUE);
            return Type::OPAQUE;
        }
        let info = self.checked.type_con(con);
        let (params, field) =
            (info.params.clone(), self.checked.constructor(info.constructors[0]).fields[0].ty);
        let field = self.ground_with(field, &params, args);
        let growth = self.layouts.growth;
        // Only a newtype that is already being unwrapped can run away; a tall stack of transformers cannot.
        let same_head = |&other: &Ty| self.tys.spine(other).0 == Node::Con(con);
        if self.layouts.unwrapping.keys().any(same_head) {
            self.layouts.growth = growth.after(self.tys.size(ty));
        }
        self.layouts.unwrapping.insert(ty, false);
        let lowered = self.declare(field);
        self.layouts.growth = growth;
        let lowered = if self.layouts.unwrapping.remove(&ty) == Some(true) { Type::OPAQUE } else { lowered };
        self.layouts.known.insert(ty, lowered);
        lowered
    }

    /// What is left of a type argument, of any kind, once all that lowers alike is made equal.
    fn shape(&mut self, ty: Ty) -> Ty {
        match self.tys.spine(ty) {
            (Node::Con(con), args) if args.len() < self.checked.type_con(con).params.len() => {
                self.applied_shape(con, &args)
            }
            _ => {
                let lowered = self.declare(ty);
                self.tys.intern(Node::Lowered(lowered))
            }
        }
    }

    fn applied_shape(&mut self, con: TypeConId, args: &[Ty]) -> Ty {
        let kept = self.kept_parameters(con);
        let shape = |(&arg, &kept): (&Ty, &bool)| self.shape(if kept { arg } else { Ty::UNKNOWN });
        let shapes: Vec<Ty> = args.iter().zip(kept.iter()).map(shape).collect();
        self.tys.apply(Node::Con(con), &shapes)
    }

    fn define_data(&mut self, data: Data, con: TypeConId, args: &[Ty]) {
        let info = self.checked.type_con(con).clone();
        let mut constructors = Vec::new();
        for id in info.constructors {
            let constructor = self.checked.constructor(id).clone();
            let vars = [&info.params[..], &constructor.existentials].concat();
            let anything = self.placeholders(vars.len());
            let (args, mut fields) = ([args, &anything[args.len()..]].concat(), Vec::new());
            for constraint in self.ground_context(&constructor.context, &vars, &anything) {
                fields.push(Field { ty: self.declare(constraint), strict: false });
            }
            for field in &constructor.fields {
                let ty = self.ground_with(field.ty, &vars, &args);
                let ty = self.declare_stored(ty);
                fields.push(Field { ty, strict: field.strict });
            }
            constructors.push((constructor.name.as_str(), fields));
        }
        self.ir.types.define(data, &constructors);
    }

    fn data_name(&self, shape: Ty, args: &[Ty]) -> String {
        let (head, shapes) = self.tys.spine(shape);
        let name = |(&shape, &arg): (&Ty, &Ty)| {
            if self.tys.size(arg) > NAMED_SIZE_LIMIT { "_".into() } else { self.show(shape) }
        };
        self.show_application(head, shapes.iter().zip(args).map(name).collect())
    }

    /// Roughly what is left of `room` characters after the name of `ty`, if it fits.
    fn shorten(&self, room: usize, ty: Type) -> Option<usize> {
        let room = room.checked_sub(1)?;
        match self.ir.types.kind(ty) {
            TypeKind::Data(data) => room.checked_sub(self.ir.types.data(data).name.len()),
            TypeKind::Fun(param, result) => self.shorten(self.shorten(room, param)?, result),
            TypeKind::Array(element) | TypeKind::Ref(element) => self.shorten(room, element),
            TypeKind::Tuple(parts) => parts.iter().try_fold(room, |room, &part| self.shorten(room, part)),
            _ => Some(room),
        }
    }

    /// A type or constraint as people write it.
    pub(crate) fn show(&self, ty: Ty) -> String {
        let (head, args) = self.tys.spine(ty);
        self.show_application(head, args.iter().map(|&arg| self.show(arg)).collect())
    }

    fn show_application(&self, head: Node, args: Vec<String>) -> String {
        let name = match head {
            Node::Con(TypeConId::LIST) if args.len() == 1 => return format!("[{}]", args[0]),
            Node::Con(TypeConId::FUNCTION) => "(->)".into(),
            Node::Con(con) => {
                let info = self.checked.type_con(con);
                if info.shape == TypeConShape::Tuple && args.len() == info.params.len() {
                    return format!("({})", args.join(", "));
                }
                info.name.to_string()
            }
            Node::Lowered(ty) if self.shorten(NAME_LENGTH_LIMIT, ty).is_some() => self.ir.show_type(ty),
            Node::Lowered(_) => "_".into(),
            _ => self.ir.show_type(Type::OPAQUE),
        };
        let atomic = |arg: &str| !arg.contains(' ') || arg.starts_with(['[', '(']) && !arg.contains("->");
        args.iter().fold(
            name,
            |text, arg| if atomic(arg) { format!("{text} {arg}") } else { format!("{text} ({arg})") },
        )
    }
}
