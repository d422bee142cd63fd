//! The matchers of pattern synonyms, and the types of those without a signature.

use std::rc::Rc;

use keen_syntax::ast::{self, PatternKind};
use keen_syntax::{Diagnostic, Span};

use super::Infer;
use super::matches::{Arm, ArmBody};
use crate::core::{Expr, MatchOrigin};
use crate::declare::PatternType;
use crate::entities::{ConstructorId, GlobalId, GlobalOrigin};
use crate::types::Type;

impl Infer<'_> {
    /// A name for a constructor, whatever is in scope.
    pub(super) fn constructor_name(&self, id: ConstructorId, span: Span) -> ast::Name {
        ast::Name {
            qualifier: ast::Qualifier::Constructor(id.0),
            symbol: self.program.constructor(id).name,
            span,
        }
    }

    pub(super) fn matcher_body(
        &mut self,
        id: ConstructorId,
        written: &ast::PatternSynonym,
        ty: Type,
    ) -> Expr {
        let span = written.pattern.span;
        let mut bound = Vec::new();
        self.program.pattern_vars(self.module, &written.pattern, &mut bound);
        if let Some(param) =
            written.params.iter().find(|param| bound.iter().all(|var| var.symbol != param.symbol))
        {
            self.error(Diagnostic::error(param.span, format!("the pattern does not bind `{param}`")));
            return super::build::erroneous(span);
        }
        let failure = self.program.type_con(self.program.constructor(id).type_con).constructors[1];
        let [success, failure] = [id, failure].map(|id| ast::Expr::name(self.constructor_name(id, span)));
        let success = success.apply(written.params.iter().copied().map(ast::Expr::name));
        let arms = [
            Arm { patterns: std::slice::from_ref(&written.pattern), body: ArmBody::Expr(&success) },
            Arm {
                patterns: &[ast::Pattern { kind: PatternKind::Wildcard, span }],
                body: ArmBody::Expr(&failure),
            },
        ];
        self.matching = Some(id);
        let body = self.check_function(&arms, MatchOrigin::Lambda, ty, span);
        self.matching = None;
        body
    }

    /// Finds the type from the pattern alone. The matcher is then checked against it, like one that is declared.
    pub(super) fn infer_pattern_synonym(&mut self, matcher: GlobalId, written: &ast::PatternSynonym) {
        let GlobalOrigin::Matcher(id) = self.program.global(matcher).origin else { return };
        let (earlier_wanted, mark) = (self.wanted.len(), self.mark());
        self.level += 1;
        self.open_givens(&[], true);
        let (givens, matched) = (self.givens, self.unknown());
        self.unpacked = Some(Default::default());
        self.bind_pattern(&written.pattern, matched);
        let (existentials, provided) = self.unpacked.take().unwrap_or_default();
        let field =
            |&param: &ast::Ident| self.local(param.into()).map_or(Type::ERROR, |local| local.usage.ty);
        let fields: Vec<Type> = written.params.iter().map(field).collect();
        self.restore(mark);
        let quantifier =
            self.generalise(&[&[matched][..], &fields, &provided].concat(), earlier_wanted, false, givens);
        let ty = PatternType {
            universals: quantifier.vars,
            required: quantifier.context,
            existentials,
            provided,
            fields,
            matched,
        };
        let scheme = self.program.define_pattern_type(id, ty);
        self.program.globals[matcher].scheme = Some(Rc::new(scheme));
    }
}
