//! Pattern synonyms.

use super::names::unqualified;
use super::{Parsed, Parser};
use crate::ast::{
    Clause, ConstructorStyle, DeclKind, Expr, ExprKind, Field, Fields, Function, Ident, Pattern, PatternKind,
    PatternSynonym, Piece, Rhs,
};
use crate::lexer::Kind;
use crate::{Diagnostic, Extension};

impl Parser<'_> {
    pub(super) fn at_pattern_keyword(&self) -> bool {
        let next = self.ahead(1);
        let starts_name = match next.kind {
            Kind::Variable => matches!(self.ahead(2).kind, Kind::ConstructorOperator | Kind::Backquote),
            Kind::OpenParen => self.ahead(2).kind == Kind::ConstructorOperator,
            kind => kind == Kind::Constructor,
        };
        self.has(Extension::PatternSynonyms) && self.at_word("pattern") && starts_name
    }

    pub(super) fn pattern_synonym(&mut self) -> Parsed<DeclKind> {
        self.bump();
        if self.at_constructor() && matches!(self.after_name().kind, Kind::Comma | Kind::DoubleColon) {
            let names =
                self.separated(Kind::Comma, |parser| unqualified(parser.constructor("a constructor")?))?;
            self.expect(Kind::DoubleColon, "`::`")?;
            return Ok(DeclKind::PatternSignature(names, self.ty()?));
        }
        let (name, style, params) = self.synonym_head()?;
        let is_two_way = self.eat(Kind::Equals);
        if !is_two_way {
            self.expect(Kind::LeftArrow, "`=` or `<-`")?;
        }
        let pattern = self.pattern()?;
        let mut clauses = Vec::new();
        if is_two_way {
            let patterns = params.iter().copied().map(Pattern::variable).collect();
            clauses.push(Clause { patterns, rhs: Rhs::plain(inverse(&pattern)?), span: pattern.span });
        } else if self.eat(Kind::Where) {
            clauses = self.block(|parser| parser.builder_clause(name))?;
            self.check_same_arity(&clauses)?;
        }
        let builder = (!clauses.is_empty()).then_some(Function { name, clauses });
        Ok(DeclKind::PatternSynonym(Box::new(PatternSynonym { name, style, params, pattern, builder })))
    }

    fn synonym_head(&mut self) -> Parsed<(Ident, ConstructorStyle, Vec<Ident>)> {
        let variable = |parser: &mut Self| unqualified(parser.variable("a variable")?);
        if !self.at_constructor() {
            let (left, name) = (variable(self)?, unqualified(self.operator()?)?);
            return Ok((name, ConstructorStyle::Infix, vec![left, variable(self)?]));
        }
        let name = unqualified(self.name())?;
        if self.kind == Kind::OpenBrace {
            let fields = self.braced(|parser| parser.separated(Kind::Comma, variable))?;
            return Ok((name, ConstructorStyle::Record, fields));
        }
        Ok((name, ConstructorStyle::Prefix, self.type_variables()?))
    }

    fn builder_clause(&mut self, name: Ident) -> Parsed<Clause> {
        let left = self.operator_pattern()?;
        let patterns = match left.kind {
            PatternKind::Con(head, patterns) if head.symbol == name.symbol => patterns,
            PatternKind::Operators(first, mut rest) if rest.len() == 1 && rest[0].0.symbol == name.symbol => {
                vec![*first, rest.swap_remove(0).1]
            }
            _ => {
                return Err(Diagnostic::error(left.span, format!("expected an equation for `{name}`")).into());
            }
        };
        Ok(Clause { patterns, rhs: self.rhs(Kind::Equals)?, span: self.span_from(left.span) })
    }
}

/// The expression that builds what `pattern` matches.
fn inverse(pattern: &Pattern) -> Parsed<Expr> {
    let all = |patterns: &[Pattern]| patterns.iter().map(inverse).collect::<Parsed<Vec<Expr>>>();
    let kind = match &pattern.kind {
        PatternKind::Var(name) => return Ok(Expr::name(*name)),
        PatternKind::Con(name, fields) => return Ok(Expr::name(*name).apply(all(fields)?)),
        PatternKind::Bang(inner) | PatternKind::Typed(inner, _) => return inverse(inner),
        PatternKind::Literal(literal) => ExprKind::Literal(literal.clone()),
        PatternKind::Tuple(parts) => ExprKind::Tuple(all(parts)?),
        PatternKind::UnboxedTuple(parts) => ExprKind::UnboxedTuple(all(parts)?),
        PatternKind::UnboxedSum(summand, inner) => ExprKind::UnboxedSum(*summand, Box::new(inverse(inner)?)),
        PatternKind::List(parts) => ExprKind::List(all(parts)?),
        PatternKind::Operators(first, rest) => {
            let mut pieces = vec![Piece::Operand(inverse(first)?)];
            for (operator, operand) in rest {
                pieces.extend([Piece::Operator(*operator), Piece::Operand(inverse(operand)?)]);
            }
            ExprKind::Operators(pieces)
        }
        PatternKind::Record(name, Fields { fields, wildcard }) => {
            let field =
                |field: &Field<Pattern>| Ok(Field { name: field.name, value: inverse(&field.value)? });
            ExprKind::Record(
                *name,
                Fields { fields: fields.iter().map(field).collect::<Parsed<_>>()?, wildcard: *wildcard },
            )
        }
        _ => {
            let error = Diagnostic::error(pattern.span, "this pattern cannot be read as an expression");
            return Err(error.with_help("define the synonym with `<-` in place of `=`").into());
        }
    };
    Ok(Expr { kind, span: pattern.span })
}
