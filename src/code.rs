//! Small questions about the IR that several reports ask.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Lit, Pattern, Program, Span, Type, TypeKind, Var};
use keen_syntax::SourceMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// How the optimiser starts the name of a type whose heads are evaluated.
pub const LEFT_STRICT: &str = "LeftStrict ";

pub trait Code<'a> {
    /// A type as Haskell writes it: with `IO a` for the function that passes the token.
    fn source_type(&self, ty: Type) -> String;

    /// The type of each top-level binding as the source writes it, by its place.
    fn signatures(&self) -> FxHashMap<Span, &'a str>;

    /// The text, if this call is how a string literal is lowered.
    fn string(&self, function: Var, args: &[Atom]) -> Option<Lit>;

    /// Whether `ty` is a bare number or character.
    fn is_scalar(&self, ty: Type) -> bool;

    /// Whether `ty` only wraps a scalar, as `Int` wraps `Int#`.
    fn is_box(&self, ty: Type) -> bool;

    fn is_library(&self, span: Span) -> bool;

    /// The first place within `expr` that is in the user's own modules.
    fn first_own(&self, expr: ExprRef<'a>) -> Option<Span>;

    /// The same stretch of text as the front end knows it.
    fn in_source(&self, span: Span, sources: &SourceMap) -> keen_syntax::Span;

    /// The local bindings that allocate a thunk.
    fn thunks(&self) -> Vec<Binding<'a>>;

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
            [Atom::Lit(text @ Lit::Text(_))] if self.var(function).name == "unpackText#" => Some(text),
            _ => None,
        }
    }

    fn is_scalar(&self, ty: Type) -> bool {
        [Type::INT, Type::CHAR, Type::DOUBLE, Type::INTEGER].contains(&ty)
    }

    fn is_box(&self, ty: Type) -> bool {
        let &[con] = self.types.constructors(ty) else { return false };
        let con = self.types.con(con);
        con.name.ends_with('#') && matches!(con.fields, [only] if self.is_scalar(only.ty))
    }

    fn is_library(&self, span: Span) -> bool {
        self.location(span).is_some_and(|at| self.source(at.source).library)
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

    fn thunks(&self) -> Vec<Binding<'a>> {
        let (arities, evaluated) = Default::default();
        let mut values = Values { program: self, arities, evaluated };
        self.globals.iter().for_each(|&global| values.note_function(global));
        let constants = self.globals.iter().filter(|global| matches!(global.rhs.kind, ExprKind::Con(..)));
        values.evaluated.extend(constants.map(|global| global.var));
        let mut thunks = Vec::new();
        self.globals.iter().for_each(|global| values.visit(global.rhs, &mut thunks));
        thunks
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

/// What is known to need no evaluation, as the code generator knows it.
struct Values<'p, 'a> {
    program: &'p Program<'a>,
    arities: FxHashMap<Var, usize>,
    evaluated: FxHashSet<Var>,
}

impl<'a> Values<'_, 'a> {
    fn note_function(&mut self, binding: Binding) {
        if let Some((params, _)) = binding.rhs.as_lambda() {
            self.arities.insert(binding.var, params.len());
            self.evaluated.insert(binding.var);
        }
    }

    fn is_evaluated(&self, atom: Atom) -> bool {
        atom.var().is_none_or(|var| self.evaluated.contains(&var) || self.program.var(var).strict)
    }

    fn needs_thunk(&self, rhs: ExprRef) -> bool {
        match rhs.kind {
            ExprKind::Cast(inner) => self.needs_thunk(inner),
            ExprKind::Atom(_) | ExprKind::Lam(..) => false,
            ExprKind::App(function, args) => {
                self.arities.get(&function).is_none_or(|&arity| args.len() >= arity)
            }
            ExprKind::Con(con, args) => std::iter::zip(self.program.types.con(con).fields, args)
                .any(|(field, &arg)| field.strict && !self.is_evaluated(arg)),
            _ => true,
        }
    }

    fn visit(&mut self, expr: ExprRef<'a>, thunks: &mut Vec<Binding<'a>>) {
        expr.bindings().iter().for_each(|&binding| self.note_function(binding));
        for &binding in expr.bindings() {
            if self.needs_thunk(binding.rhs) {
                thunks.push(binding);
            } else if matches!(binding.rhs.kind, ExprKind::Con(..)) {
                self.evaluated.insert(binding.var);
            }
        }
        if let ExprKind::Case(_, binder, alts) = expr.kind {
            self.evaluated.insert(binder);
            for alt in alts {
                let Pattern::Con(con) = alt.pattern else { continue };
                let fields = std::iter::zip(self.program.types.con(con).fields, alt.vars);
                self.evaluated.extend(fields.filter(|(field, _)| field.strict).map(|(_, &var)| var));
            }
        }
        expr.for_each_child(|child| self.visit(child, thunks));
    }
}
