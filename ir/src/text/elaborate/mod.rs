//! Terms to expressions: resolves names, works out types, and names nested arguments.
//!
//! Types flow inwards where they are known and outwards where not. They are only worked out here;
//! whether they agree is for the verifier to say.

mod calls;

use rustc_hash::FxHashMap;

use super::declare::Declarations;
use super::lexer::Kind;
use super::tree::{Arm, Binder, Definition, Name, PatternKind, PatternTree, Term, TermKind, TypeTree};
use super::{Position, Read, fault};
use crate::{
    Alt, Binding, ExprKind, ExprRef, JoinPoint, Lit, Pattern, Program, Span, Type, TypeKind, Var, VarInfo,
};

pub(super) struct Elaborator<'d, 'a, 't> {
    declared: &'d Declarations<'d, 'a, 't>,
    program: &'d Program<'a>,
    scope: FxHashMap<Name<'t>, Var>,
    /// What each binding in scope hid.
    hidden: Vec<(Name<'t>, Option<Var>)>,
    labels: FxHashMap<Var, (&'a [Var], Option<Type>)>,
    /// Bindings that name nested arguments, and have yet to be put around their calls.
    named: Vec<(Binding<'a>, Position)>,
    /// Where in the text each node stands, by its address.
    pub positions: Vec<(usize, Position)>,
}

type Built<'a> = Read<ExprRef<'a>>;

fn unknown_type<T>(at: Position, what: &str) -> Read<T> {
    fault(at, format!("the type of {what} is not known here; add `:: Type`"))
}

impl<'d, 'a, 't> Elaborator<'d, 'a, 't> {
    pub fn new(declared: &'d Declarations<'d, 'a, 't>) -> Self {
        let (scope, labels, named) = Default::default();
        Elaborator {
            declared,
            program: declared.program,
            scope,
            hidden: Vec::new(),
            labels,
            named,
            positions: Vec::new(),
        }
    }

    pub fn lookup(&self, at: Position, name: Name<'t>) -> Read<Var> {
        self.scope.get(&name).map_or_else(|| fault(at, format!("{name} is not in scope")), |&var| Ok(var))
    }

    fn binder_span(&self, binder: &Binder<'t>, outer: Span) -> Read<Span> {
        match binder.marker {
            Some(marker) => self.declared.marked_span(binder.at, marker, outer),
            None => Ok(self.declared.span(binder.at, binder.end, outer)),
        }
    }

    #[inline(never)]
    fn bind(&mut self, binder: &Binder<'t>, ty: Type, outer: Span) -> Read<Var> {
        let name = if binder.name.made_up { "" } else { &*self.program.arena.alloc_str(binder.name.text) };
        let (span, strict) =
            (self.binder_span(binder, outer)?, binder.strict && self.program.types.is_lifted(ty));
        let var = self.program.add_var(VarInfo { name, ty, span, strict, inlining: binder.inlining });
        if !(binder.name.made_up && binder.name.text == "_") {
            self.hidden.push((binder.name, self.scope.insert(binder.name, var)));
        }
        Ok(var)
    }

    fn leave(&mut self, height: usize) {
        for (name, hidden) in self.hidden.drain(height..).rev() {
            match hidden {
                Some(var) => self.scope.insert(name, var),
                None => self.scope.remove(&name),
            };
        }
    }

    fn written(&self, tree: Option<&TypeTree<'t>>) -> Read<Option<Type>> {
        tree.map(|tree| self.declared.ty(tree)).transpose()
    }

    fn param_type(&self, param: &Binder<'t>, expected: Option<Type>) -> Read<Type> {
        let ty = self.written(param.ty)?.or(expected);
        ty.map_or_else(|| unknown_type(param.at, &format!("the parameter {}", param.name)), Ok)
    }

    /// Binds a global or a member of a recursive group, whose type must be written in full.
    pub fn declare(&mut self, definition: &Definition<'t>, outer: Span) -> Read<Var> {
        let binder = definition.binder;
        let ty = match (self.written(binder.ty)?, self.written(definition.result)?) {
            (Some(ty), _) => ty,
            (None, Some(result)) => {
                let params = definition.params.iter().map(|param| self.param_type(param, None));
                self.program.types.function(&params.collect::<Read<Vec<_>>>()?, result)
            }
            (None, None) => return unknown_type(binder.at, &format!("the result of {}", binder.name)),
        };
        self.bind(binder, ty, outer)
    }

    /// The right-hand side for a variable that `declare` made.
    pub fn define(&mut self, var: Var, definition: &Definition<'t>) -> Built<'a> {
        let info = self.program.var(var);
        let rhs = self.lambda(definition.params, definition.body, Some(info.ty), None, info.span)?;
        Ok(self.record(rhs, definition.binder.at))
    }

    fn record(&mut self, expr: ExprRef<'a>, at: Position) -> ExprRef<'a> {
        self.positions.push((std::ptr::from_ref(expr).addr(), at));
        expr
    }

    fn lambda(
        &mut self,
        binders: &[Binder<'t>],
        body: &Term<'t>,
        mut expected: Option<Type>,
        result: Option<Type>,
        span: Span,
    ) -> Built<'a> {
        let height = self.hidden.len();
        let mut params = Vec::new();
        for binder in binders {
            let (param, rest) = match expected.map(|ty| self.program.types.kind(ty)) {
                Some(TypeKind::Fun(param, rest)) => (Some(param), Some(rest)),
                Some(_) => return fault(binder.at, "the expected type has no room for this parameter"),
                None => (None, None),
            };
            params.push(self.bind(binder, self.param_type(binder, param)?, span)?);
            expected = rest;
        }
        let body = self.checked(body, result.or(expected), span)?;
        self.leave(height);
        Ok(self.program.lam(&params, body, span))
    }

    /// Like `term`, but the expected type is a demand and not a hint.
    fn checked(&mut self, term: &Term<'t>, expected: Option<Type>, outer: Span) -> Built<'a> {
        let expr = self.term(term, expected, outer)?;
        match expected {
            Some(ty) if ty != expr.ty => self.mismatch(term.at, ty, expr.ty),
            _ => Ok(expr),
        }
    }

    #[cold]
    fn mismatch<T>(&self, at: Position, expected: Type, found: Type) -> Read<T> {
        let (expected, found) = (self.program.show_type(expected), self.program.show_type(found));
        fault(at, format!("this has type `{found}`, but `{expected}` is expected"))
    }

    fn term(&mut self, term: &Term<'t>, expected: Option<Type>, outer: Span) -> Built<'a> {
        let (program, height, named) = (self.program, self.hidden.len(), self.named.len());
        let span = self.declared.span(term.at, term.end, outer);
        let expr = match term.kind {
            TermKind::Marked(&marker, inner) => {
                return self.term(inner, expected, self.declared.marked_span(term.at, marker, outer)?);
            }
            TermKind::Typed(inner, ty) => return self.checked(inner, Some(self.declared.ty(ty)?), outer),
            TermKind::Literal(literal) => program.atom(self.literal(literal), span),
            TermKind::Call(head, args) => self.call(term.at, head, args, expected, span)?,
            TermKind::Cast(inner) => match expected {
                Some(ty) => program.expr(ExprKind::Cast(self.term(inner, None, span)?), ty, span),
                None => return unknown_type(term.at, "this cast"),
            },
            TermKind::Lambda([], _) => return fault(term.at, "a lambda needs a parameter"),
            TermKind::Lambda(params, body) => self.lambda(params, body, expected, None, span)?,
            TermKind::Let(definition, rest) => {
                let binding = self.binding(definition, span)?;
                let rest = self.checked(rest, expected, span)?;
                program.expr(ExprKind::Let(binding, rest), rest.ty, span)
            }
            TermKind::LetRec(definitions, rest) => {
                let bindings = self.recursive_bindings(definitions, span)?;
                let rest = self.checked(rest, expected, span)?;
                program.expr(ExprKind::LetRec(bindings, rest), rest.ty, span)
            }
            TermKind::Join(definition, rest) => {
                let point = &self.join_points(std::slice::from_ref(definition), false, expected, span)?[0];
                program.expr(
                    ExprKind::Join(point, self.checked(rest, Some(point.body.ty), span)?),
                    point.body.ty,
                    span,
                )
            }
            TermKind::JoinRec(definitions, rest) => {
                let points = self.join_points(definitions, true, expected, span)?;
                let rest =
                    self.checked(rest, points.first().map(|point| point.body.ty).or(expected), span)?;
                program.expr(ExprKind::JoinRec(points, rest), rest.ty, span)
            }
            TermKind::Case(scrutinee, binder, arms) => self.case(scrutinee, binder, arms, expected, span)?,
        };
        self.leave(height);
        self.record(expr, term.at);
        Ok(self.after_arguments(named, expr))
    }

    /// Puts the bindings made since there were `height` of them around `expr`.
    #[inline(never)]
    fn after_arguments(&mut self, height: usize, mut expr: ExprRef<'a>) -> ExprRef<'a> {
        let program = self.program;
        for (Binding { var, rhs }, at) in self.named.split_off(height).into_iter().rev() {
            let lazy = program.types.is_lifted(rhs.ty);
            expr = if lazy { program.let_(var, rhs, expr) } else { program.eval(var, rhs, expr) };
            self.record(expr, at);
        }
        expr
    }

    /// Like `term`, but leaves the bindings for a call's arguments to the caller.
    fn open_term(&mut self, term: &Term<'t>, hint: Option<Type>, outer: Span) -> Built<'a> {
        let TermKind::Call(head, args) = term.kind else { return self.term(term, hint, outer) };
        let call = self.call(term.at, head, args, hint, self.declared.span(term.at, term.end, outer))?;
        Ok(self.record(call, term.at))
    }

    fn literal(&self, literal: Kind) -> Lit {
        match literal {
            Kind::Int(value) => Lit::Int(value),
            Kind::Integer(value) => Lit::Integer(value),
            Kind::Double(bits) => Lit::Double(bits),
            Kind::Char(code) => Lit::Char(code),
            Kind::Text(codes) => Lit::Text(self.program.new_text(codes)),
            _ => Lit::Local,
        }
    }

    #[inline(never)]
    fn binding(&mut self, definition: &Definition<'t>, span: Span) -> Read<Binding<'a>> {
        let (result, inner) = (self.written(definition.result)?, self.binder_span(definition.binder, span)?);
        let rhs = self.lambda(definition.params, definition.body, None, result, inner)?;
        let rhs = self.record(rhs, definition.binder.at);
        Ok(Binding { var: self.bind(definition.binder, rhs.ty, span)?, rhs })
    }

    #[inline(never)]
    fn recursive_bindings(&mut self, definitions: &[Definition<'t>], span: Span) -> Read<&'a [Binding<'a>]> {
        let vars: Vec<Var> = definitions.iter().map(|each| self.declare(each, span)).collect::<Read<_>>()?;
        let bindings = vars
            .iter()
            .zip(definitions)
            .map(|(&var, each)| Ok(Binding { var, rhs: self.define(var, each)? }));
        let bindings: Vec<Binding> = bindings.collect::<Read<_>>()?;
        Ok(self.program.slice(&bindings))
    }

    #[inline(never)]
    fn join_points(
        &mut self,
        definitions: &[Definition<'t>],
        recursive: bool,
        mut expected: Option<Type>,
        span: Span,
    ) -> Read<&'a [JoinPoint<'a>]> {
        // The parameters are made first, for the jumps to see, and brought into scope later.
        let mut heads = Vec::new();
        for definition in definitions {
            expected = expected.or(self.written(definition.result)?);
            let (height, inner) = (self.hidden.len(), self.binder_span(definition.binder, span)?);
            let params =
                definition.params.iter().map(|param| self.bind(param, self.param_type(param, None)?, inner));
            let params: Vec<Var> = params.collect::<Read<_>>()?;
            self.leave(height);
            heads.push((self.program.slice(&params), inner));
        }
        let mut labels = Vec::new();
        for (definition, &(params, _)) in definitions.iter().zip(&heads).filter(|_| recursive) {
            labels.push(self.bind_label(definition, params, expected, span)?);
        }
        let mut points = Vec::new();
        for (at, (definition, &(params, inner))) in definitions.iter().zip(&heads).enumerate() {
            let height = self.hidden.len();
            for (binder, &param) in definition.params.iter().zip(params) {
                self.hidden.push((binder.name, self.scope.insert(binder.name, param)));
            }
            let body = self.checked(definition.body, expected, inner)?;
            self.leave(height);
            expected = Some(body.ty);
            let label =
                if recursive { labels[at] } else { self.bind_label(definition, params, expected, span)? };
            points.push(JoinPoint { label, params, body });
        }
        Ok(self.program.slice(&points))
    }

    fn bind_label(
        &mut self,
        of: &Definition<'t>,
        params: &'a [Var],
        ty: Option<Type>,
        span: Span,
    ) -> Read<Var> {
        let label = self.bind(of.binder, Type::LABEL, span)?;
        self.labels.insert(label, (params, ty));
        Ok(label)
    }

    #[inline(never)]
    fn case(
        &mut self,
        term: &Term<'t>,
        binder: Option<&Binder<'t>>,
        arms: &[Arm<'t>],
        mut expected: Option<Type>,
        span: Span,
    ) -> Built<'a> {
        let scrutinee = self.open_term(term, None, span)?;
        let binder = match binder {
            Some(binder) => self.bind(binder, scrutinee.ty, span)?,
            None => self.program.new_var("", scrutinee.ty, span),
        };
        let mut alts = Vec::with_capacity(arms.len());
        for arm in arms {
            let height = self.hidden.len();
            let (pattern, vars) = self.pattern(arm.pattern, scrutinee.ty, span)?;
            let body = self.checked(arm.body, expected, span)?;
            self.leave(height);
            expected = Some(body.ty);
            alts.push(Alt { pattern, vars, body });
        }
        let Some(ty) = expected else { return unknown_type(term.at, "a case without alternatives") };
        Ok(self.program.case(scrutinee, binder, &alts, ty, span))
    }

    #[inline(never)]
    fn pattern(&mut self, tree: &PatternTree<'t>, ty: Type, span: Span) -> Read<(Pattern, &'a [Var])> {
        let program = self.program;
        let (pattern, fields) = match (tree.kind, program.types.kind(ty)) {
            (PatternKind::Default, _) => (Pattern::Default, Vec::new()),
            (PatternKind::Literal(literal), _) => (Pattern::Lit(self.literal(literal)), Vec::new()),
            (PatternKind::Tuple, TypeKind::Tuple(parts)) => (Pattern::Tuple, parts.to_vec()),
            (PatternKind::Tuple, _) => {
                return fault(tree.at, format!("`{}` is not a `(# #)` type", program.show_type(ty)));
            }
            (PatternKind::Constructor(name), _) => match self.declared.by_type.get(&(name, ty)) {
                Some(&con) => {
                    (Pattern::Con(con), program.types.con(con).fields.iter().map(|f| f.ty).collect())
                }
                None => {
                    return fault(
                        tree.at,
                        format!("{name} is not a constructor of `{}`", program.show_type(ty)),
                    );
                }
            },
        };
        if fields.len() != tree.binders.len() {
            let message =
                format!("this pattern has {} variables, but needs {}", tree.binders.len(), fields.len());
            return fault(tree.at, message);
        }
        let vars = tree.binders.iter().zip(fields).map(|(binder, ty)| self.bind(binder, ty, span));
        Ok((pattern, program.slice(&vars.collect::<Read<Vec<_>>>()?)))
    }
}
