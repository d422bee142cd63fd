//! The types that have syntax of their own: functions, lists, unit and tuples.

use std::rc::Rc;

use keen_syntax::{Extensions, Span, Symbol, ast};

use crate::entities::*;
use crate::names::{Scope, Value};
use crate::program::{ModuleState, Program};
use crate::types::Type;

const HOME: ModuleId = ModuleId(0);

impl Program {
    /// The order here gives the ids that are constants of `TypeConId` and `ConstructorId`.
    pub(crate) fn declare_built_in_syntax(&mut self) {
        let extensions = Extensions::library();
        let syntax = ast::Module {
            name: None,
            exports: None,
            imports: Vec::new(),
            decls: Vec::new(),
            extensions,
            newer: Vec::new(),
            span: Span::NONE,
        };
        let info = ModuleInfo { name: Symbol::intern("Keen.Prim"), is_library: true, is_dependency: false };
        self.modules.push(ModuleState {
            info,
            syntax: Rc::new(syntax),
            scope: Scope::default(),
            exports: Rc::default(),
        });

        self.built_in_type("->", 2, TypeConShape::Function);
        let (list, params) = self.built_in_type("[]", 1, TypeConShape::Data);
        let tail = self.types.list_of(params[0]);
        self.built_in_constructor(list, "[]", &[]);
        self.built_in_constructor(list, ":", &[params[0], tail]);
        let fixity = ast::Fixity { associativity: ast::Associativity::Right, precedence: 5 };
        self.fixities.insert(Value::Constructor(ConstructorId::CONS), fixity);
        let (unit, _) = self.built_in_type("()", 0, TypeConShape::Data);
        self.built_in_constructor(unit, "()", &[]);
        self.tuples.insert(0, unit);
    }

    pub(crate) fn tuple_type_con(&mut self, arity: usize) -> TypeConId {
        if let Some(&con) = self.tuples.get(&arity) {
            return con;
        }
        let name = format!("({})", ",".repeat(arity - 1));
        let (con, params) = self.built_in_type(&name, arity, TypeConShape::Tuple);
        self.built_in_constructor(con, &name, &params);
        self.tuples.insert(arity, con);
        con
    }

    pub(crate) fn tuple_type(&mut self, parts: &[Type]) -> Type {
        let con = self.tuple_type_con(parts.len());
        self.types.apply_con(con, parts)
    }

    pub(crate) fn unboxed_tuple_type(&mut self, parts: &[Type]) -> Type {
        let con = self.unboxed_tuple_con(parts.len());
        self.types.apply_con(con, parts)
    }

    pub(crate) fn unboxed_tuple_con(&mut self, arity: usize) -> TypeConId {
        let con = self.unboxed_tuples.get(&arity).copied().unwrap_or_else(|| {
            let name = if arity == 0 { "(##)".to_owned() } else { format!("(#{:,<1$}#)", "", arity - 1) };
            let name = if arity == 1 { "(#_#)" } else { &name };
            self.built_in_type(name, arity, TypeConShape::UnboxedTuple).0
        });
        self.unboxed_tuples.insert(arity, con);
        con
    }

    fn built_in_type(&mut self, name: &str, arity: usize, shape: TypeConShape) -> (TypeConId, Vec<Type>) {
        let param_name = Symbol::intern("a");
        let params: Vec<_> = (0..arity).map(|_| self.types.new_var(param_name, 0)).collect();
        let types = self.types.vars(&params);
        let info = TypeConInfo {
            name: Symbol::intern(name),
            module: HOME,
            span: Span::NONE,
            params,
            shape,
            constructors: Vec::new(),
        };
        (self.type_cons.push(info), types)
    }

    fn built_in_constructor(&mut self, type_con: TypeConId, name: &str, fields: &[Type]) {
        let info = ConstructorInfo {
            name: Symbol::intern(name),
            span: Span::NONE,
            type_con,
            index: self.type_con(type_con).constructors.len(),
            existentials: Vec::new(),
            context: Vec::new(),
            fields: fields.iter().map(|&ty| Field { ty, strict: false, label: None }).collect(),
        };
        self.add_constructor(info, ast::ConstructorStyle::Prefix);
    }
}
