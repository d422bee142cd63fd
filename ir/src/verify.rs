//! The verifier. In time linear in the program, it checks that:
//!
//! - every variable is bound once in the whole program, and used only in its scope;
//! - a label is only jumped to, with all its arguments, from a tail position of its `Join`;
//! - every node has the type that its parts give it, and every argument the type that is asked for;
//! - globals and lazy bindings are lifted;
//! - lambdas, calls and recursive groups are not empty, and constructors and primitives are saturated;
//! - no parameter, field, tuple part or used variable is a tuple or a label;
//! - the patterns of a case fit its scrutinee, do not repeat, and have `Default` last;
//! - a cast is between types that are laid out alike;
//! - characters are code points;
//! - `main` and the exports are globals, and `main` has type `World -> (# World, t #)`.

use rustc_hash::FxHashSet;

use crate::signature::Instance;
use crate::{
    Alt, Atom, Binding, ExprKind, ExprRef, JoinPoint, Lit, Pattern, Prim, Program, Span, Type, TypeKind, Var,
};

/// The first broken invariant that was found.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{place}{message}")]
pub struct VerifyError {
    /// The fault, without its place.
    pub message: String,
    /// The global in whose definition the fault is.
    pub global: Option<Var>,
    /// The span of the node at fault, or else of the global.
    pub span: Span,
    place: String,
    /// The address of the node at fault, by which the parser finds its own position.
    pub(crate) node: Option<usize>,
}

/// Checks that `program` is well formed and well typed.
pub fn verify(program: &Program) -> Result<(), VerifyError> {
    let scope = vec![Scope::Unbound; program.var_count()];
    let mut verifier = Verifier { program, scope, bound: Vec::new(), regions: 0, global: None, node: None };
    verifier.check_program().map_err(|message| verifier.locate(message))
}

type Checked<T = ()> = Result<T, String>;

#[derive(Clone, Copy)]
enum Scope<'a> {
    Unbound,
    Value,
    /// A region is a stretch of code whose tail positions are the same.
    Label {
        region: u32,
        point: &'a JoinPoint<'a>,
    },
    Left,
}

struct Verifier<'p, 'a> {
    program: &'p Program<'a>,
    scope: Vec<Scope<'a>>,
    bound: Vec<Var>,
    regions: u32,
    global: Option<Var>,
    node: Option<ExprRef<'a>>,
}

fn require(holds: bool, message: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(message()) }
}

impl<'a> Verifier<'_, 'a> {
    fn locate(&self, message: String) -> VerifyError {
        let spans = self.node.map(|node| node.span).into_iter();
        let mut spans = spans.chain(self.global.map(|global| self.program.var(global).span));
        let span = spans.find(|&span| span != Span::NONE).unwrap_or_default();
        let mut place = String::new();
        if let Some(at) = self.program.location(span) {
            place += &format!("{}:{}:{}: ", self.program.source(at.source).path, at.line, at.column);
        }
        if let Some(global) = self.global {
            place += &format!("in {}: ", self.name(global));
        }
        let node = self.node.map(|node| std::ptr::from_ref(node).addr());
        VerifyError { message, global: self.global, span, place, node }
    }

    fn name(&self, var: Var) -> String {
        match self.program.var(var).name {
            "" => format!("unnamed variable {}", var.as_u32()),
            name => format!("`{}`", name.escape_debug()),
        }
    }

    fn show(&self, ty: Type) -> String {
        format!("`{}`", self.program.show_type(ty))
    }

    fn same(&self, expected: Type, found: Type, what: impl FnOnce() -> String) -> Checked {
        require(expected == found, || {
            let (expected, found) = (self.show(expected), self.show(found));
            let note = if expected == found { " (two types have this name)" } else { "" };
            format!("{} has type {found}, but {expected} is expected{note}", what())
        })
    }

    fn check_program(&mut self) -> Checked {
        let program = self.program;
        for data in program.types.all_data() {
            for con in program.types.data(data).constructors.iter().map(|&con| program.types.con(con)) {
                for field in con.fields {
                    self.storable(field.ty, || format!("a field of `{}`", con.name))?;
                }
            }
        }
        for global in &program.globals {
            self.global = Some(global.var);
            self.bind(global.var, Scope::Value)?;
        }
        self.global = None;
        for root in program.roots() {
            require(matches!(self.scope[root.as_u32() as usize], Scope::Value), || {
                format!("{} is the entry point or an export, but is not a global", self.name(root))
            })?;
        }
        if let Some(main) = program.main {
            self.global = Some(main);
            let ty = program.type_of(main);
            require(Instance::default().fits(&program.types, crate::Slot::Action, ty), || {
                format!("the entry point has type {}, not `World -> (# World, t #)`", self.show(ty))
            })?;
        }
        for global in &program.globals {
            self.global = Some(global.var);
            self.binding(global)?;
        }
        Ok(())
    }

    fn storable(&self, ty: Type, what: impl FnOnce() -> String) -> Checked {
        require(!matches!(self.program.types.kind(ty), TypeKind::Tuple(_) | TypeKind::Label), || {
            format!("{} cannot have type {}", what(), self.show(ty))
        })
    }

    fn bind(&mut self, var: Var, scope: Scope<'a>) -> Checked {
        let before = std::mem::replace(&mut self.scope[var.as_u32() as usize], scope);
        self.bound.push(var);
        require(matches!(before, Scope::Unbound), || format!("{} is bound twice", self.name(var)))
    }

    fn bind_params(&mut self, params: &[Var]) -> Checked {
        params.iter().try_for_each(|&param| {
            self.storable(self.program.type_of(param), || format!("the parameter {}", self.name(param)))?;
            self.bind(param, Scope::Value)
        })
    }

    fn leave(&mut self, height: usize) {
        for var in self.bound.drain(height..) {
            self.scope[var.as_u32() as usize] = Scope::Left;
        }
    }

    fn atom(&self, atom: Atom) -> Checked<Type> {
        let ty = self.program.type_of(atom);
        match atom {
            Atom::Var(var) => match self.scope[var.as_u32() as usize] {
                Scope::Value => self.storable(ty, || format!("{} is used, so it", self.name(var)))?,
                Scope::Label { .. } => {
                    return Err(format!("the label {} is used as a value", self.name(var)));
                }
                _ => return Err(format!("{} is not in scope", self.name(var))),
            },
            Atom::Lit(Lit::Char(code)) => {
                require(code <= 0x10FFFF, || format!("{code} is not a code point"))?
            }
            Atom::Lit(_) => {}
        }
        Ok(ty)
    }

    fn arguments(
        &self,
        args: &[Atom],
        types: impl ExactSizeIterator<Item = Type>,
        callee: impl Fn() -> String,
    ) -> Checked {
        let (wanted, given) = (types.len(), args.len());
        require(wanted == given, || format!("{} takes {wanted} arguments, but has {given}", callee()))?;
        args.iter().zip(types).enumerate().try_for_each(|(at, (&arg, ty))| {
            self.same(ty, self.atom(arg)?, || format!("argument {} of {}", at + 1, callee()))
        })
    }

    fn binding(&mut self, binding: &Binding<'a>) -> Checked {
        let (var, ty) = (binding.var, self.program.type_of(binding.var));
        self.node = Some(binding.rhs);
        require(self.program.types.is_lifted(ty), || {
            format!("{} is bound lazily, but its type {} is unlifted", self.name(var), self.show(ty))
        })?;
        self.same(ty, binding.rhs.ty, || format!("the definition of {}", self.name(var)))?;
        self.region(binding.rhs)
    }

    /// Checks an expression that is in tail position for no label outside it.
    fn region(&mut self, expr: ExprRef<'a>) -> Checked {
        self.regions += 1;
        self.tail(expr, expr.ty, self.regions)
    }

    fn tail(&mut self, mut expr: ExprRef<'a>, ty: Type, region: u32) -> Checked {
        let height = self.bound.len();
        loop {
            self.node = Some(expr);
            self.same(ty, expr.ty, || "this result".into())?;
            match self.node(expr, region)? {
                Some(rest) => expr = rest,
                None => break,
            }
        }
        self.leave(height);
        Ok(())
    }

    /// Checks a node and gives its last child in tail position, so that long sequences need no stack.
    fn node(&mut self, expr: ExprRef<'a>, region: u32) -> Checked<Option<ExprRef<'a>>> {
        match expr.kind {
            ExprKind::Let(binding, body) => {
                self.binding(&binding)?;
                self.bind(binding.var, Scope::Value)?;
                return Ok(Some(body));
            }
            ExprKind::LetRec(bindings, body) => {
                require(!bindings.is_empty(), || "a recursive group is empty".into())?;
                bindings.iter().try_for_each(|binding| self.bind(binding.var, Scope::Value))?;
                bindings.iter().try_for_each(|binding| self.binding(binding))?;
                return Ok(Some(body));
            }
            ExprKind::Join(point, body) => {
                self.join_point(point, expr.ty, region)?;
                self.bind(point.label, Scope::Label { region, point })?;
                return Ok(Some(body));
            }
            ExprKind::JoinRec(points, body) => {
                require(!points.is_empty(), || "a recursive group is empty".into())?;
                points.iter().try_for_each(|point| self.bind(point.label, Scope::Label { region, point }))?;
                points.iter().try_for_each(|point| self.join_point(point, expr.ty, region))?;
                return Ok(Some(body));
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                self.region(scrutinee)?;
                self.node = Some(expr);
                self.patterns(scrutinee.ty, binder, alts)?;
                self.bind(binder, Scope::Value)?;
                let Some((last, others)) = alts.split_last() else { return Ok(None) };
                for alt in others {
                    let height = self.bound.len();
                    self.bind_params(alt.vars)?;
                    self.tail(alt.body, expr.ty, region)?;
                    self.leave(height);
                }
                self.bind_params(last.vars)?;
                return Ok(Some(last.body));
            }
            ExprKind::Lam(params, body) => {
                require(!params.is_empty(), || "a lambda has no parameters".into())?;
                let types: Vec<Type> = params.iter().map(|&param| self.program.type_of(param)).collect();
                self.same(expr.ty, self.program.types.function(&types, body.ty), || "the lambda".into())?;
                self.bind_params(params)?;
                self.region(body)?;
            }
            ExprKind::Cast(inner) => {
                require(self.alike(inner.ty, expr.ty), || {
                    let (from, to) = (self.show(inner.ty), self.show(expr.ty));
                    format!("{from} cannot be cast to {to}, which is laid out differently")
                })?;
                self.region(inner)?;
            }
            _ => self.leaf(expr, region)?,
        }
        Ok(None)
    }

    fn join_point(&mut self, point: &JoinPoint<'a>, ty: Type, region: u32) -> Checked {
        let height = self.bound.len();
        self.same(Type::LABEL, self.program.type_of(point.label), || self.name(point.label))?;
        self.bind_params(point.params)?;
        self.tail(point.body, ty, region)?;
        self.leave(height);
        Ok(())
    }

    #[inline(never)]
    fn leaf(&self, expr: ExprRef<'a>, region: u32) -> Checked {
        let types = &self.program.types;
        match expr.kind {
            ExprKind::Atom(atom) => self.same(expr.ty, self.atom(atom)?, || match atom {
                Atom::Var(var) => self.name(var),
                Atom::Lit(_) => "the literal".into(),
            }),
            ExprKind::App(function, args) => {
                let name = || self.name(function);
                require(!args.is_empty(), || format!("a call of {} has no arguments", name()))?;
                let mut ty = self.atom(function.into())?;
                for (at, &arg) in args.iter().enumerate() {
                    let TypeKind::Fun(param, result) = types.kind(ty) else {
                        return Err(format!("{} takes {at} arguments, but has {}", name(), args.len()));
                    };
                    self.same(param, self.atom(arg)?, || format!("argument {} of {}", at + 1, name()))?;
                    ty = result;
                }
                self.same(expr.ty, ty, || format!("the call of {}", name()))
            }
            ExprKind::Con(con, args) => {
                let info = types.con(con);
                let name = || format!("`{}`", info.name);
                self.arguments(args, info.fields.iter().map(|field| field.ty), name)?;
                self.same(expr.ty, types.con_type(con), name)
            }
            ExprKind::Tuple(args) => match types.kind(expr.ty) {
                TypeKind::Tuple(parts) => self.arguments(args, parts.iter().copied(), || "the tuple".into()),
                _ => Err(format!("a tuple stands where {} is expected", self.show(expr.ty))),
            },
            ExprKind::Prim(prim, args) => self.prim(prim, args, expr.ty),
            ExprKind::Jump(label, args) => {
                let name = || self.name(label);
                let Scope::Label { region: home, point } = self.scope[label.as_u32() as usize] else {
                    return Err(format!("{} is not a label in scope", name()));
                };
                require(home == region, || format!("the jump to {} is not in tail position", name()))?;
                self.arguments(args, point.params.iter().map(|&param| self.program.type_of(param)), name)
            }
            _ => Ok(()),
        }
    }

    fn prim(&self, prim: Prim, args: &[Atom], ty: Type) -> Checked {
        let (types, name, slots) = (&self.program.types, prim.name(), prim.params());
        require(slots.len() == args.len(), || {
            format!("`%{name}` takes {} arguments, but has {}", slots.len(), args.len())
        })?;
        let mut instance = Instance::default();
        for (at, (&slot, &arg)) in slots.iter().zip(args).enumerate() {
            let found = self.atom(arg)?;
            require(instance.fits(types, slot, found), || {
                let wanted = instance.slot(types, slot).map_or(format!("some {slot:?}"), |ty| self.show(ty));
                let found = self.show(found);
                format!("argument {} of `%{name}` has type {found}, but {wanted} is expected", at + 1)
            })?;
        }
        require(instance.fits_result(types, prim, ty), || {
            format!("`%{name}` does not give a result of type {}", self.show(ty))
        })
    }

    #[inline(never)]
    fn patterns(&self, ty: Type, binder: Var, alts: &[Alt<'a>]) -> Checked {
        let types = &self.program.types;
        self.same(ty, self.program.type_of(binder), || format!("the case's binder {}", self.name(binder)))?;
        let mut seen = FxHashSet::default();
        for (at, alt) in alts.iter().enumerate() {
            let this = || format!("pattern {} of the case", at + 1);
            require(alts.len() == 1 || seen.insert(alt.pattern), || format!("{} is a repeat", this()))?;
            let fields: Vec<Type> = match (alt.pattern, types.kind(ty)) {
                (Pattern::Default, _) => {
                    require(at + 1 == alts.len(), || "the default alternative is not last".into())?;
                    Vec::new()
                }
                (Pattern::Con(con), _) => {
                    self.same(ty, types.con_type(con), this)?;
                    types.con(con).fields.iter().map(|field| field.ty).collect()
                }
                (Pattern::Lit(lit), _) => {
                    self.same(ty, self.atom(lit.into())?, this)?;
                    let small = matches!(lit, Lit::Integer(value) if i32::try_from(value).is_ok());
                    require(small || matches!(lit, Lit::Int(_) | Lit::Char(_)), || {
                        format!("{} is not an `Int#`, a `Char#` or an `Integer#` of 32 bits", this())
                    })?;
                    Vec::new()
                }
                (Pattern::Tuple, TypeKind::Tuple(parts)) => {
                    require(alts.len() == 1, || "a tuple pattern is not the only alternative".into())?;
                    parts.to_vec()
                }
                (Pattern::Tuple, _) => {
                    return Err(format!("a tuple pattern is matched with {}", self.show(ty)));
                }
            };
            require(fields.len() == alt.vars.len(), || {
                format!("{} has {} variables, but needs {}", this(), alt.vars.len(), fields.len())
            })?;
            for (&var, field) in alt.vars.iter().zip(fields) {
                self.same(field, self.program.type_of(var), || format!("{} in {}", self.name(var), this()))?;
            }
        }
        Ok(())
    }

    fn alike(&self, from: Type, to: Type) -> bool {
        let types = &self.program.types;
        match (types.kind(from), types.kind(to)) {
            (TypeKind::Array(_), TypeKind::Array(_)) | (TypeKind::Ref(_), TypeKind::Ref(_)) => true,
            (TypeKind::Tuple(from), TypeKind::Tuple(to)) => {
                from.len() == to.len() && from.iter().zip(to).all(|(&from, &to)| self.alike(from, to))
            }
            _ => {
                from == to || from.is_token() && to.is_token() || types.is_lifted(from) && types.is_lifted(to)
            }
        }
    }
}
