//! The usual causes of type errors.

use keen_syntax::{Span, ast};

use super::Infer;
use super::operators::{Term, Tree};
use super::solve::Origin;
use crate::entities::GlobalOrigin;
use crate::names::Value;
use crate::types::{Fit, Node, Type, TypeVar};
use crate::wording::count;

impl Infer<'_> {
    pub(super) fn mismatch_help(&self, expected: Type, found: Type) -> Option<String> {
        let types = &self.program.types;
        let could_be = |left: Type, right: Type| types.compare(&[left], &[right]) != Fit::No;
        let results = std::iter::successors(Some(found), |&ty| Some(types.as_function(ty)?.1));
        if let Some(missing) = results.skip(1).position(|result| could_be(expected, result)) {
            return Some(format!("this function may be missing {}", count(missing + 1, "argument")));
        }
        let name = |ty| types.head_con(ty).map(|con| self.program.type_con(con).name.as_str());
        let inside = |ty, wrapper| match types.node(ty) {
            Node::Apply(_, inner) if name(ty) == Some(wrapper) => Some(inner),
            _ => None,
        };
        let is_number = |ty| matches!(name(ty), Some("Int" | "Integer" | "Word" | "Double" | "Float"));
        let help = match (name(expected), name(found)) {
            _ if inside(found, "IO").is_some_and(|result| could_be(expected, result)) => {
                "to get the result of an action, bind it with `<-` in a `do` block"
            }
            (Some("IO"), _) if inside(found, "[]").and_then(name) == Some("IO") => {
                "to run an action for each element, use `mapM_` or `mapM` in place of `map`"
            }
            _ if inside(expected, "IO").is_some_and(|result| could_be(result, found)) => {
                "to make a value into an action, use `return`"
            }
            _ if inside(expected, "Maybe").is_some_and(|value| could_be(value, found)) => {
                "wrap the value in `Just`"
            }
            _ if inside(found, "Maybe").is_some_and(|value| could_be(expected, value)) => {
                "the value may be missing: take it out of the `Maybe` with `case`, `maybe` or `fromMaybe`"
            }
            (_, Some("Char")) if inside(expected, "[]").and_then(name) == Some("Char") => {
                "`'a'` is one character; a string is `\"a\"` or `[c]`"
            }
            (Some("Char"), _) if inside(found, "[]").and_then(name) == Some("Char") => {
                "`\"a\"` is a string; one character is `'a'`"
            }
            _ if is_number(expected) && inside(found, "[]").and_then(name) == Some("Char") => {
                "to turn text into a number, use `read`"
            }
            _ if is_number(found) && inside(expected, "[]").and_then(name) == Some("Char") => {
                "to turn a number into text, use `show`"
            }
            (_, Some("Int" | "Integer" | "Word")) if is_number(expected) => {
                "to convert the number, use `fromIntegral`"
            }
            (Some("Double" | "Float"), _) if is_number(found) => "to convert the number, use `realToFrac`",
            _ if is_number(expected) && is_number(found) => {
                "to convert the number, use `round`, `floor` or `truncate`"
            }
            _ => return None,
        };
        Some(help.to_owned())
    }

    /// For a variable such as `int`, which is the name of a type but for its first letter.
    pub(super) fn lower_case_help(&self, var: TypeVar) -> Option<String> {
        let name = self.program.types.var_name(var).as_str();
        let first = name.get(..1).filter(|_| name.len() > 2)?;
        let meant = first.to_uppercase() + &name[1..];
        let symbol = keen_syntax::Symbol::intern(&meant);
        let mut in_scope = self.program.reachable(self.module, ast::Qualifier::None);
        in_scope
            .any(|names| names.types.contains_key(&symbol))
            .then(|| format!("`{name}` is a type variable; did you mean `{meant}`?"))
    }

    /// For a call with too many arguments, given the last that fits and the first that does not.
    pub(super) fn excess_help(&self, last: Option<(Span, Type)>, excess: Span) -> Option<String> {
        let sources = self.sources?;
        let place = sources.location(excess)?;
        let line = sources.file(excess)?.text().lines().nth(place.line as usize - 1)?;
        let text = sources.snippet(excess);
        if text.starts_with(char::is_lowercase) && line.trim_start().starts_with(text) {
            return Some(format!(
                "line {} continues this call; if it is a statement of its own, align both under a `do`",
                place.line
            ));
        }
        let (span, _) = last.filter(|&(_, ty)| self.program.types.as_function(ty).is_some())?;
        Some(format!(
            "to pass the result of a call, put it in parentheses: `({} ...)`",
            sources.snippet(span)
        ))
    }

    /// For `value.field`, which is a composition unless an unsupported extension is on.
    pub(super) fn field_access_help(&self, term: &Term<'_>) -> Option<String> {
        let Tree::Binary(dot, operands, _) = term else { return None };
        let [Tree::Leaf(value), Tree::Leaf(ast::Expr { kind: ast::ExprKind::Var(field), .. })] = &**operands
        else {
            return None;
        };
        if dot.symbol != "." || value.span.end != dot.span.start || dot.span.end != field.span.start {
            return None;
        }
        let global = self.program.lookup_value(self.module, *field).and_then(Value::global)?;
        matches!(self.program.global(global).origin, GlobalOrigin::Selector(_))
            .then(|| format!("`.` composes functions; a field is read as in `{field} record`"))
    }
}

/// For a class that a library type is not an instance of.
pub(super) fn instance_help(class: &str, ty: &str, origin: Origin) -> Option<&'static str> {
    let uses = |operator: &str| matches!(origin, Origin::Use(name) if name == operator);
    Some(match (class, ty) {
        ("Num", "->") if uses("-") => "a negative argument needs parentheses, as in `f (-1)`",
        (_, "->") => "this is a function: is an argument missing, or is there one too many?",
        ("Num", "[]") if uses("+") => "join strings and other lists with `++`",
        ("Num", "Maybe") => "take the number out of the `Maybe` with `case`, `maybe` or `fromMaybe`",
        (_, "IO") => "to get the result of an action, bind it with `<-` in a `do` block",
        (_, "Int" | "Integer") if uses("/") => {
            "divide whole numbers with `div`, or convert them with `fromIntegral`"
        }
        (_, "Int" | "Integer") if uses("**") => "raise a whole number to a power with `^`",
        ("Fractional" | "Floating" | "RealFrac", "Int" | "Integer") => {
            "to convert the number, use `fromIntegral`"
        }
        ("Integral", "Double" | "Float") => "to convert the number, use `round`, `floor` or `truncate`",
        _ => return None,
    })
}
