//! The types that a `foreign import` of C may have, and what C sees of them.

use keen_syntax::Diagnostic;

use crate::core::Definition;
use crate::entities::{GlobalId, ModuleId};
use crate::program::Program;
use crate::types::{Type, TypeView};
use crate::{TypeConId, TypeConShape};

/// Past this many newtypes inside one another, one must be inside itself.
const MOST_NEWTYPES: usize = 100;

/// The library's types that C knows, with the names that `docs/ir.md` gives to their forms there.
const BASIC_TYPES: &[(&str, &str)] = &[
    ("Int", "i64"),
    ("Int8", "i8"),
    ("Int16", "i16"),
    ("Int32", "i32"),
    ("Word", "u64"),
    ("Word8", "u8"),
    ("Word16", "u16"),
    ("Word32", "u32"),
    ("Char", "u32"),
    ("Bool", "u8"),
    ("Float", "f32"),
    ("Double", "f64"),
    ("Ptr", "pointer"),
    ("FunPtr", "pointer"),
    ("Int#", "i64"),
    ("Char#", "u32"),
    ("Bytes#", "bytes"),
];

/// A foreign import, as C sees it.
pub struct ForeignImport {
    /// Its form, its name in C, and its header if it has one.
    pub entity: Vec<&'static str>,
    /// The form of each argument.
    pub params: Vec<&'static str>,
    /// The form of the result, which may be `void`.
    pub result: &'static str,
    /// Whether the result is in `IO`.
    pub is_action: bool,
}

enum Seen {
    Basic(&'static str),
    Unit,
    Action(Type),
    Function(Type, Type),
    Other,
}

impl Program {
    /// Nothing for a global that is not an import from C.
    pub fn foreign_import(&mut self, global: GlobalId) -> Option<Result<ForeignImport, Box<Diagnostic>>> {
        let Some(Definition::Primitive(entity)) = self.globals[global].definition else { return None };
        let entity: Vec<&str> = entity.as_str().split(' ').collect();
        let info = self.global(global).clone();
        let refuse = |reason| {
            Diagnostic::error(info.span, format!("`{}` cannot be imported from C: {reason}", info.name)).with_note(
                "C can take and give `Int`, `Word`, their sized forms, `Float`, `Double`, `Char`, `Bool`, `Ptr`, \
                 `FunPtr`, `StablePtr` and newtypes of these. A result may also be `()`, and may be in `IO`",
            )
        };
        (entity.len() > 1).then(|| self.foreign_type(global, entity).map_err(refuse).map_err(Box::new))
    }

    pub(crate) fn check_foreign_imports(&mut self, module: ModuleId) {
        let globals: Vec<GlobalId> =
            self.globals.keys().filter(|&id| self.global(id).module == module).collect();
        for global in globals {
            if let Some(Err(error)) = self.foreign_import(global) {
                self.error(*error);
            }
        }
    }

    fn foreign_type(&mut self, global: GlobalId, entity: Vec<&'static str>) -> Result<ForeignImport, String> {
        let scheme = self.scheme(global);
        if !scheme.context.is_empty() {
            return Err("its type has a constraint".into());
        }
        let (mut params, mut rest) = (Vec::new(), self.see(scheme.body));
        while let Seen::Function(param, result) = rest {
            match self.see(param) {
                Seen::Basic(form) if params.len() < MOST_NEWTYPES => params.push(form),
                _ => return Err(format!("argument {} has a type that C does not know", params.len() + 1)),
            }
            rest = self.see(result);
        }
        let is_action = matches!(rest, Seen::Action(_));
        let result = match if let Seen::Action(result) = rest { self.see(result) } else { rest } {
            Seen::Basic(form) if form != "bytes" => form,
            Seen::Unit => "void",
            _ => return Err("its result has a type that C does not know".into()),
        };
        match entity[0] {
            "address" if is_action || !params.is_empty() || result != "pointer" => {
                Err("an address is a `Ptr` or a `FunPtr`".into())
            }
            "value" if !params.is_empty() => Err("a value takes no arguments".into()),
            "dynamic" if params.first() != Some(&"pointer") => {
                Err("its first argument must be a `FunPtr`".into())
            }
            _ => Ok(ForeignImport { entity, params, result, is_action }),
        }
    }

    /// What a type is, once the newtypes that C does not know are unwrapped.
    fn see(&mut self, mut ty: Type) -> Seen {
        for _ in 0..MOST_NEWTYPES {
            let (head, args) = self.types.spine(ty);
            let TypeView::Con(con) = self.types.view(head) else { break };
            let info = self.type_con(con).clone();
            let name = if self.module(info.module).is_library { info.name.as_str() } else { "" };
            if let Some(&(_, form)) = BASIC_TYPES.iter().find(|basic| basic.0 == name) {
                return Seen::Basic(form);
            }
            match (info.shape, &args[..]) {
                (_, &[param, result]) if con == TypeConId::FUNCTION => return Seen::Function(param, result),
                (_, &[result]) if name == "IO" => return Seen::Action(result),
                _ if con == TypeConId::UNIT => return Seen::Unit,
                (TypeConShape::Newtype, _) if args.len() == info.params.len() => {
                    let field = self.constructor(info.constructors[0]).fields[0].ty;
                    ty = self.types.substitute(field, &info.params, &args);
                }
                _ => break,
            }
        }
        Seen::Other
    }
}
