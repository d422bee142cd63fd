//! Names for numbers, and which of them a bounds check rests on.
//!
//! A number has one name however it is reached, so the length that one case takes from a vector is the length
//! that another does. An array stands for its length.

use keen_ir::{Atom, ExprKind, ExprRef, Lit, Pattern, Prim, Program, Type, Var};
use keen_lattices::{Equations, Interval, Truth};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::shape::scalars::only_member;

/// A variable, or a field of it, or a field of that.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Symbol {
    pub root: Var,
    fields: [Option<u16>; 2],
}

/// The signed or the unsigned reading of a symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Quantity {
    pub symbol: Symbol,
    pub unsigned: bool,
}

/// A symbol plus a constant, modulo 2⁶⁴.
#[derive(Clone, Copy)]
pub(super) struct Residue {
    pub base: Symbol,
    pub offset: i64,
}

#[derive(Clone, Copy)]
pub(super) enum Term {
    Number(i64),
    Symbol(Symbol),
    Unknown,
}

impl Term {
    fn symbol(self) -> Option<Symbol> {
        if let Term::Symbol(symbol) = self { Some(symbol) } else { None }
    }
}

pub(super) struct Symbols<'p, 'a> {
    program: &'p Program<'a>,
    /// The range that each variable has wherever it is in scope.
    pub range: &'p dyn Fn(Var) -> Interval,
    aliases: FxHashMap<Var, Term>,
    /// The fields of the variables that are bound to their type's only constructor.
    records: FxHashMap<Var, &'a [Atom]>,
    residues: FxHashMap<Symbol, Residue>,
    /// By their roots, the quantities that some check rests on.
    wanted: FxHashMap<Var, Vec<Quantity>>,
}

/// What one symbol's value depends on or is compared with.
#[derive(Default)]
struct Links<'a> {
    symbols: FxHashMap<Symbol, Vec<Symbol>>,
    /// The function or label of each parameter, and its position.
    params: FxHashMap<Var, (Var, usize)>,
    calls: FxHashMap<Var, Vec<&'a [Atom]>>,
    checked: Vec<Quantity>,
}

/// Whether `expr` compares with a variable as unsigned, as a bounds check does.
pub(super) fn is_check(expr: ExprRef) -> bool {
    matches!(expr.kind, ExprKind::Prim(Prim::LtWord | Prim::LeWord, [_, Atom::Var(_)]))
}

impl<'p, 'a> Symbols<'p, 'a> {
    pub fn new(program: &'p Program<'a>, range: &'p dyn Fn(Var) -> Interval) -> Self {
        let (aliases, records, residues, wanted) = Default::default();
        let (mut symbols, mut links) =
            (Symbols { program, range, aliases, records, residues, wanted }, Links::default());
        for global in &program.globals {
            links.declare(global.var, global.rhs.as_lambda().map_or(&[], |(params, _)| params));
            global.rhs.walk(&mut |expr| symbols.read(expr, &mut links));
        }
        symbols.wanted = symbols.find_wanted(&links);
        symbols
    }

    pub fn term(&self, atom: impl Into<Atom>) -> Term {
        let var = match atom.into() {
            Atom::Var(var) => var,
            Atom::Lit(Lit::Int(number)) => return Term::Number(number),
            Atom::Lit(_) => return Term::Unknown,
        };
        let constant = (self.program.type_of(var) == Type::INT).then(|| only_member((self.range)(var)));
        let known = constant.flatten().map(Term::Number).or_else(|| self.aliases.get(&var).copied());
        known.unwrap_or(Term::Symbol(Symbol { root: var, fields: [None; 2] }))
    }

    /// The part of `argument` that `symbol` is of a parameter.
    pub fn passed(&self, argument: Atom, symbol: Symbol) -> Term {
        symbol.fields.into_iter().flatten().fold(self.term(argument), |whole, at| self.field(whole, at))
    }

    fn field(&self, whole: Term, at: u16) -> Term {
        let Term::Symbol(Symbol { root, fields }) = whole else { return Term::Unknown };
        match (fields, self.records.get(&root)) {
            ([None, _], Some(parts)) => {
                parts.get(usize::from(at)).map_or(Term::Unknown, |&part| self.term(part))
            }
            ([None, _], None) => Term::Symbol(Symbol { root, fields: [Some(at), None] }),
            ([first, None], _) => Term::Symbol(Symbol { root, fields: [first, Some(at)] }),
            _ => Term::Unknown,
        }
    }

    pub fn residue(&self, symbol: Symbol) -> Residue {
        self.residues.get(&symbol).copied().unwrap_or(Residue { base: symbol, offset: 0 })
    }

    /// The parts of a parameter that some check rests on.
    pub fn wanted_in(&self, param: Var) -> &[Quantity] {
        self.wanted.get(&param).map_or(&[], Vec::as_slice)
    }

    pub fn is_wanted(&self, term: Term) -> bool {
        term.symbol()
            .is_some_and(|symbol| self.wanted_in(symbol.root).iter().any(|each| each.symbol == symbol))
    }

    fn alias(&mut self, var: Var, term: Term) {
        self.aliases.extend((!matches!(term, Term::Unknown)).then_some((var, term)));
    }

    fn is_record(&self, ty: Type) -> bool {
        self.program.types.constructors(ty).len() == 1
    }

    /// Names what `expr` itself binds. All that it uses has been named.
    fn read(&mut self, expr: ExprRef<'a>, links: &mut Links<'a>) {
        use Prim::*;
        expr.join_points().iter().for_each(|point| links.declare(point.label, point.params));
        match expr.kind {
            ExprKind::App(callee, args) | ExprKind::Jump(callee, args) => {
                links.calls.entry(callee).or_default().push(args)
            }
            ExprKind::Let(binding, _) => self.define(binding.var, binding.rhs, links),
            ExprKind::Case(scrutinee, binder, alts) => {
                self.define(binder, scrutinee, links);
                let [alt] = alts else { return };
                match (alt.pattern, scrutinee.kind, alt.vars) {
                    (Pattern::Con(_), ..) if self.is_record(scrutinee.ty) => {
                        for (&var, at) in alt.vars.iter().zip(0..u16::MAX) {
                            self.alias(var, self.field(self.term(binder), at));
                        }
                    }
                    (
                        Pattern::Tuple,
                        ExprKind::Prim(
                            NewArray | NewBytes | CopyArray | CopyBytes | FreezeArray | FreezeBytes,
                            args,
                        ),
                        &[_, array],
                    ) => self.alias(array, self.term(args[0])),
                    _ => {}
                }
            }
            ExprKind::Prim(EqInt | LtInt | LeInt | LtWord | LeWord, &[a, b]) => {
                let operands = [a, b].map(|atom| self.term(atom).symbol());
                if let [Some(a), Some(b)] = operands {
                    links.symbols.entry(a).or_default().push(b);
                    links.symbols.entry(b).or_default().push(a);
                }
                if let (true, [_, Some(symbol)]) = (is_check(expr), operands) {
                    links.checked.push(Quantity { symbol, unsigned: true });
                }
            }
            _ => {}
        }
    }

    fn define(&mut self, var: Var, rhs: ExprRef<'a>, links: &mut Links<'a>) {
        match rhs.kind {
            ExprKind::Atom(atom) | ExprKind::Prim(Prim::ArrayLength | Prim::BytesLength, &[atom]) => {
                self.alias(var, self.term(atom))
            }
            ExprKind::Con(_, fields) if self.is_record(rhs.ty) => _ = self.records.insert(var, fields),
            ExprKind::Prim(prim, &[a, b]) if rhs.ty == Type::INT && self.program.type_of(a) == Type::INT => {
                let (Some(symbol), a, b) = (self.term(var).symbol(), self.term(a), self.term(b)) else {
                    return;
                };
                links.symbols.entry(symbol).or_default().extend([a, b].into_iter().filter_map(Term::symbol));
                let (operand, by) = match (prim, a, b) {
                    (Prim::AddInt, Term::Symbol(operand), Term::Number(by))
                    | (Prim::AddInt, Term::Number(by), Term::Symbol(operand)) => (operand, by),
                    (Prim::SubInt, Term::Symbol(operand), Term::Number(by)) => (operand, by.wrapping_neg()),
                    _ => return,
                };
                let Residue { base, offset } = self.residue(operand);
                self.residues.insert(symbol, Residue { base, offset: offset.wrapping_add(by) });
            }
            _ => {}
        }
    }

    fn find_wanted(&self, links: &Links) -> FxHashMap<Var, Vec<Quantity>> {
        let (mut wanted, mut seen) = (FxHashMap::<Var, Vec<Quantity>>::default(), FxHashSet::default());
        let checked = links.checked.iter().map(|&quantity| (quantity, true));
        Equations::new(Truth).spread(checked, |&quantity @ Quantity { symbol, unsigned }| {
            wanted.entry(symbol.root).or_default().extend(seen.insert(quantity).then_some(quantity));
            let linked = links.symbols.get(&symbol).into_iter().flatten().chain([&symbol]);
            let mut next: Vec<Quantity> =
                linked.map(|&symbol| Quantity { symbol, unsigned: false }).collect();
            if let Some(&(owner, at)) = links.params.get(&symbol.root) {
                let args = links.calls.get(&owner).into_iter().flatten().filter_map(|args| args.get(at));
                let passed = args.filter_map(|&arg| self.passed(arg, symbol).symbol());
                next.extend(passed.map(|symbol| Quantity { symbol, unsigned }));
            }
            next
        });
        wanted
    }
}

impl Links<'_> {
    fn declare(&mut self, owner: Var, params: &[Var]) {
        self.params.extend(params.iter().enumerate().map(|(at, &param)| (param, (owner, at))));
    }
}
