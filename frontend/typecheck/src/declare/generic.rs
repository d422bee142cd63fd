//! The types `Rep` and `Rep1` of derived instances of `Generic` and `Generic1`.

use keen_syntax::Symbol;
use keen_syntax::ast::{Associativity, ConstructorStyle};

use super::families::Equation;
use crate::derive::{FieldShape, Stock, halved};
use crate::entities::{ConstructorId, Field, InstanceInfo, TypeConId, TypeConShape, TypeLiteral};
use crate::names::Value;
use crate::program::Program;
use crate::types::{Node, Type, TypeVar};

impl Program {
    pub(super) fn declare_representation(
        &mut self,
        instance: &InstanceInfo,
        family: TypeConId,
        subject: TypeConId,
        stock: Stock,
    ) {
        let info = self.type_con(subject).clone();
        let parameter = info.params.last().copied().filter(|_| stock == Stock::Generic1);
        let constructors =
            info.constructors.iter().map(|&id| self.describe_constructor(id, parameter)).collect();
        let home = self.module(info.module);
        let names = [info.name, home.name, Symbol::intern(if home.is_library { "base" } else { "main" })];
        let mut facts = names.map(|name| self.spelt(name)).to_vec();
        facts.push(self.truth(info.shape == TypeConShape::Newtype));
        let whole = self.joined(":+:", "V1", constructors);
        let whole = self.annotated("D", "MetaData", &facts, whole);
        let args = self.subject_args(instance, subject);
        let right = self.types.substitute(whole, &info.params[..args.len().min(info.params.len())], &args);
        let (vars, patterns) = (instance.vars.clone(), instance.head.clone());
        self.add_equation(
            instance.module,
            family,
            Equation { vars, patterns, right, span: instance.span, rivals: Vec::new() },
        );
    }

    /// How a field holds the last parameter, for `Generic1`. Adds each `f` and `g` of `f (g a)`, innermost first.
    pub(super) fn composition(&self, ty: Type, parameter: TypeVar, containers: &mut Vec<Type>) -> FieldShape {
        let mentions = |ty: Type| self.types.free_vars(&[ty]).contains(&parameter);
        match self.types.node(ty) {
            _ if !mentions(ty) => FieldShape::Constant,
            Node::Var(_) => FieldShape::Parameter,
            Node::Apply(container, element) if !mentions(container) => {
                let element = self.composition(element, parameter, containers);
                containers.push(container);
                FieldShape::Applied(Box::new(element))
            }
            _ => FieldShape::Illegal,
        }
    }

    fn describe_constructor(&mut self, id: ConstructorId, parameter: Option<TypeVar>) -> Type {
        let (info, style) = (self.constructor(id).clone(), self.constructor_style(id));
        let fixity = if style == ConstructorStyle::Infix || id == ConstructorId::CONS {
            let fixity = self.fixities.get(&Value::Constructor(id)).copied().unwrap_or_default();
            let associativity = match fixity.associativity {
                Associativity::Left => "LeftAssociative",
                Associativity::Right => "RightAssociative",
                Associativity::None => "NotAssociative",
            };
            let precedence = self.literal_con(TypeLiteral::Number(fixity.precedence.into()));
            let args = [self.fact(associativity, &[]), self.types.con(precedence)];
            self.fact("InfixI", &args)
        } else {
            self.fact("PrefixI", &[])
        };
        let facts = [
            self.spelt(info.name),
            fixity,
            self.truth(style == ConstructorStyle::Record && !info.fields.is_empty()),
        ];
        let fields = info.fields.iter().map(|field| self.describe_field(field, parameter)).collect();
        let fields = self.joined(":*:", "U1", fields);
        self.annotated("C", "MetaCons", &facts, fields)
    }

    fn describe_field(&mut self, field: &Field, parameter: Option<TypeVar>) -> Type {
        let label = field.label.map(|label| self.spelt(self.global(label).name));
        let marks = if field.strict {
            ["SourceStrict", "DecidedStrict"]
        } else {
            ["NoSourceStrictness", "DecidedLazy"]
        };
        let mut facts = vec![self.fact(if label.is_some() { "Just" } else { "Nothing" }, label.as_slice())];
        facts.extend(["NoSourceUnpackedness", marks[0], marks[1]].map(|name| self.fact(name, &[])));
        let mut containers = Vec::new();
        let shape = parameter.map(|parameter| self.composition(field.ty, parameter, &mut containers));
        let contents = match (shape, containers.split_first()) {
            (_, Some((&innermost, outer))) => {
                let innermost = self.generic_type("Rec1", &[innermost]);
                outer
                    .iter()
                    .fold(innermost, |inner, &container| self.generic_type(":.:", &[container, inner]))
            }
            (Some(FieldShape::Parameter), _) => self.generic_type("Par1", &[]),
            _ => {
                let tag = self.generic_type("R", &[]);
                self.generic_type("K1", &[tag, field.ty])
            }
        };
        self.annotated("S", "MetaSel", &facts, contents)
    }

    fn generic_type(&mut self, name: &str, args: &[Type]) -> Type {
        self.builtin_type_con(name).map_or(Type::ERROR, |con| self.types.apply_con(con, args))
    }

    /// A promoted constructor, applied.
    fn fact(&mut self, name: &str, args: &[Type]) -> Type {
        let con = self.builtin_constructor(name).map(|constructor| self.promoted(constructor));
        con.map_or(Type::ERROR, |con| self.types.apply_con(con, args))
    }

    fn truth(&mut self, value: bool) -> Type {
        self.fact(if value { "True" } else { "False" }, &[])
    }

    fn spelt(&mut self, name: Symbol) -> Type {
        let con = self.literal_con(TypeLiteral::Text(name.to_string()));
        self.types.con(con)
    }

    /// `M1 tag (meta facts) inner`
    fn annotated(&mut self, tag: &str, meta: &str, facts: &[Type], inner: Type) -> Type {
        let args = [self.generic_type(tag, &[]), self.fact(meta, facts), inner];
        self.generic_type("M1", &args)
    }

    fn joined(&mut self, operator: &str, empty: &str, parts: Vec<Type>) -> Type {
        let whole = halved(parts, &mut |left, right| self.generic_type(operator, &[left, right]));
        whole.unwrap_or_else(|| self.generic_type(empty, &[]))
    }
}
