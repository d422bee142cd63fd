//! Small questions about the IR that several reports ask.

use keen_ir::{Atom, Binding, DataOrigin, ExprKind, ExprRef, Lit, Program, Role, Span, Type, TypeKind, Var};
use keen_syntax::SourceMap;
use rustc_hash::{FxHashMap, FxHashSet};

pub trait Code<'a> {
    /// A type as Haskell writes it: with `IO a` for the function that passes the token.
    fn source_type(&self, ty: Type) -> String;

    /// The type of each top-level binding as the source writes it, by its place.
    fn signatures(&self) -> FxHashMap<Span, &'a str>;

    /// The text, if this call is how a string literal is lowered.
    fn string(&self, function: Var, args: &[Atom]) -> Option<Lit>;

    /// If `expr` is a generator of a comprehension: the loop that it has become, and the call that starts that.
    fn generator(&self, expr: ExprRef<'a>) -> Option<(Binding<'a>, ExprRef<'a>)>;

    /// Whether `ty` is a bare number or character.
    fn is_scalar(&self, ty: Type) -> bool;

    /// Whether `ty` only wraps a scalar, as `Int` wraps `Int#`.
    fn is_box(&self, ty: Type) -> bool;

    /// Whether one of the user's modules declares `ty`.
    fn is_own_type(&self, ty: Type) -> bool;

    /// The type of which `ty` is the version with evaluated heads, if it is such a version.
    fn lazy_twin(&self, ty: Type) -> Option<Type>;

    fn is_library(&self, span: Span) -> bool;

    /// As `FILE:LINE:COLUMN`.
    fn place(&self, span: Span) -> Option<String>;

    /// The first place within `expr` that is in the user's own modules.
    fn first_own(&self, expr: ExprRef<'a>) -> Option<Span>;

    /// The same stretch of text as the front end knows it.
    fn in_source(&self, span: Span, sources: &SourceMap) -> keen_syntax::Span;

    /// The globals that `roots` use, directly or not, and the roots themselves.
    fn reached(&self, roots: impl IntoIterator<Item = Var>) -> FxHashSet<Var>;
}

impl<'a> Code<'a> for Program<'a> {
    fn source_type(&self, ty: Type) -> String {
        let TypeKind::Fun(param, result) = self.types.kind(ty) else { return self.show_type(ty) };
        if let TypeKind::Tuple(&[token, value]) = self.types.kind(result)
            && token == param
            && token.is_token()
        {
            let (monad, value) = (if token == Type::WORLD { "IO" } else { "ST s" }, self.source_type(value));
            let is_atom = !value.contains(' ') || value.starts_with(['[', '(']) && !value.contains("->");
            return if is_atom { format!("{monad} {value}") } else { format!("{monad} ({value})") };
        }
        let (left, right) = (self.source_type(param), self.source_type(result));
        let is_function = matches!(self.types.kind(param), TypeKind::Fun(token, _) if !token.is_token());
        if is_function { format!("({left}) -> {right}") } else { format!("{left} -> {right}") }
    }

    fn signatures(&self) -> FxHashMap<Span, &'a str> {
        self.exports.iter().map(|export| (self.var(export.var).span, export.signature)).collect()
    }

    fn string(&self, function: Var, args: &[Atom]) -> Option<Lit> {
        match *args {
            [Atom::Lit(text @ Lit::Text(_))] if self.has_role(function, Role::StringLiteral) => Some(text),
            _ => None,
        }
    }

    fn generator(&self, expr: ExprRef<'a>) -> Option<(Binding<'a>, ExprRef<'a>)> {
        let ExprKind::LetRec(&[walk], start) = expr.kind else { return None };
        (self.var(walk.var).name.is_empty() && walk.rhs.as_lambda().is_some()).then_some((walk, start))
    }

    fn is_scalar(&self, ty: Type) -> bool {
        [Type::INT, Type::CHAR, Type::DOUBLE, Type::INTEGER].contains(&ty)
    }

    fn is_box(&self, ty: Type) -> bool {
        let &[con] = self.types.constructors(ty) else { return false };
        let con = self.types.con(con);
        // By convention a box's constructor is called `I#`, `W8#` and so on. What the user declares is never hidden.
        con.name.ends_with('#')
            && matches!(con.fields, [only] if self.is_scalar(only.ty))
            && !self.is_own_type(ty)
    }

    fn is_own_type(&self, ty: Type) -> bool {
        matches!(self.origin(ty), Some(DataOrigin::Declared(place)) if self.is_own(place))
    }

    fn lazy_twin(&self, ty: Type) -> Option<Type> {
        let DataOrigin::LeftStrict(lazy) = self.origin(ty)? else { return None };
        Some(self.types.data(lazy).ty)
    }

    fn is_library(&self, span: Span) -> bool {
        self.location(span).is_some_and(|at| self.source(at.source).library)
    }

    fn place(&self, span: Span) -> Option<String> {
        self.location(span).map(|at| format!("{}:{}:{}", self.source(at.source).path, at.line, at.column))
    }

    fn first_own(&self, expr: ExprRef<'a>) -> Option<Span> {
        let mut found = Some(expr.span).filter(|&span| self.is_own(span));
        expr.for_each_child(|child| found = found.or_else(|| self.first_own(child)));
        found
    }

    fn in_source(&self, span: Span, sources: &SourceMap) -> keen_syntax::Span {
        let Some(at) = self.location(span) else { return keen_syntax::Span::NONE };
        let file = sources.files().iter().find(|file| file.path() == self.source(at.source).path);
        file.map_or(keen_syntax::Span::NONE, |file| keen_syntax::Span {
            start: file.offset(at.line, at.column),
            end: file.offset(at.end_line, at.end_column),
        })
    }

    fn reached(&self, roots: impl IntoIterator<Item = Var>) -> FxHashSet<Var> {
        let definitions: FxHashMap<Var, ExprRef> = self.globals.iter().map(|g| (g.var, g.rhs)).collect();
        let (mut reached, mut pending) = (FxHashSet::default(), Vec::from_iter(roots));
        while let Some(var) = pending.pop() {
            if let Some(rhs) = definitions.get(&var).filter(|_| reached.insert(var)) {
                rhs.walk(&mut |expr| expr.for_each_use(|used| pending.push(used)));
            }
        }
        reached
    }
}
