//! Names: the source's where it has one, else one that tells the type, and a number only where two clash.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Program, Role, Span, Type, TypeKind, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Form, Line, Piece};
use crate::code::Code;
use crate::style::Style;
use crate::thunks;

pub fn is_operator(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_alphanumeric() && !"_([".contains(first))
}

pub fn parenthesised(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.to_owned() }
}

fn numbered(name: &str, number: usize) -> String {
    let stem = name.trim_end_matches('#');
    let joint = if stem.ends_with(char::is_alphabetic) { "" } else { "_" };
    format!("{stem}{joint}{number}{}", &name[stem.len()..])
}

pub struct Globals<'a> {
    names: FxHashMap<Var, String>,
    /// Constants that the compiler made up, which are written out where they are used.
    constants: FxHashMap<Var, ExprRef<'a>>,
    pub thunks: FxHashSet<Var>,
    /// The types of the user's functions as the source writes them, by their places.
    pub signatures: FxHashMap<Span, &'a str>,
}

impl<'a> Globals<'a> {
    pub fn new(program: &Program<'a>, shown: &[Binding<'a>], form: Form) -> Self {
        let thunks = thunks::find(program).iter().map(|thunk| thunk.var).collect();
        let mut globals = Globals {
            names: FxHashMap::default(),
            constants: FxHashMap::default(),
            thunks,
            signatures: program.signatures(),
        };
        let definitions: FxHashMap<Var, ExprRef> = program.globals.iter().map(|g| (g.var, g.rhs)).collect();
        let mut counts: FxHashMap<String, usize> = FxHashMap::default();
        let mut name = |var: Var| {
            let rhs = definitions.get(&var).filter(|_| !globals.names.contains_key(&var));
            let Some(&rhs) = rhs else { return };
            if is_small_constant(program, Binding { var, rhs }) {
                globals.constants.insert(var, rhs);
            }
            let name = match program.var(var).name {
                _ if program.main == Some(var)
                    && program.has_role(var, Role::Generated)
                    && !form.is_source() =>
                {
                    "main".to_owned()
                }
                "" => if rhs.as_lambda().is_some() { "lambda" } else { "constant" }.to_owned(),
                name => name.to_owned(),
            };
            // In the source, the instances of a polymorphic function are one function.
            let count = counts.entry(name.clone()).or_default();
            *count += usize::from(!form.is_source() && !globals.constants.contains_key(&var));
            let name = if *count > 1 { numbered(&parenthesised(&name), *count) } else { name };
            globals.names.insert(var, name);
        };
        shown.iter().for_each(|global| name(global.var));
        shown.iter().for_each(|global| global.rhs.walk(&mut |expr| expr.for_each_use(&mut name)));
        globals
    }

    pub fn constant(&self, var: Var) -> Option<ExprRef<'a>> {
        self.constants.get(&var).copied()
    }

    pub fn contains(&self, var: Var) -> bool {
        self.names.contains_key(&var)
    }
}

/// Whether `global` has no source name, and is a constructor or a call with only literals in it.
pub fn is_small_constant(program: &Program, global: Binding) -> bool {
    let (ExprKind::Con(_, args) | ExprKind::App(_, args)) = global.rhs.kind else { return false };
    program.var(global.var).name.is_empty() && args.iter().all(|arg| matches!(arg, Atom::Lit(_)))
}

/// The names within one definition.
pub struct Names<'p, 'a> {
    program: &'p Program<'a>,
    globals: &'p Globals<'a>,
    /// Those that the source uses, which no other variable may take.
    reserved: FxHashSet<&'a str>,
    /// The contents of a box go by the name of the box.
    boxes: FxHashMap<Var, Var>,
}

impl<'p, 'a> Names<'p, 'a> {
    pub fn new(program: &'p Program<'a>, globals: &'p Globals<'a>, rhs: ExprRef<'a>) -> Self {
        let mut names =
            Names { program, globals, reserved: FxHashSet::default(), boxes: FxHashMap::default() };
        rhs.walk(&mut |expr| {
            expr.for_each_use(|var| _ = names.reserved.insert(program.var(var).name));
            expr.for_each_binder(|var| _ = names.reserved.insert(program.var(var).name));
            if let ExprKind::Case(scrutinee, binder, [only]) = expr.kind
                && program.is_box(scrutinee.ty)
            {
                names.boxes.extend(only.vars.iter().map(|&var| (var, scrutinee.as_var().unwrap_or(binder))));
            }
        });
        names
    }

    /// The name of `var`, before clashes are settled.
    pub fn of(&self, var: Var) -> String {
        if let Some(name) = self.globals.names.get(&var) {
            return name.clone();
        }
        let info = self.program.var(var);
        let boxed = self.boxes.get(&var).map_or("", |&outer| self.program.var(outer).name);
        let name = match [info.name, boxed].into_iter().find(|name| !name.is_empty()) {
            _ if info.ty.is_token() => return "io".to_owned(),
            Some(name) => name.trim_end_matches('#').to_owned(),
            None => name_for(self.program, info.ty),
        };
        if self.program.is_scalar(info.ty) { name + "#" } else { name }
    }

    /// Numbers the variables that would be taken for another of the same name.
    pub fn settle(&self, lines: &mut [Line]) {
        fn named(piece: &Piece) -> Option<Var> {
            piece.var.filter(|_| !matches!(piece.style, Style::Gain | Style::Cost))
        }
        let code = lines.iter().flat_map(|line| &line.code);
        let order: Vec<Var> = code.filter_map(named).collect();
        let last: FxHashMap<Var, usize> = order.iter().enumerate().map(|(at, &var)| (var, at)).collect();
        // For each name, how far its present holder is used. A global holds its name from the start.
        let mut held: FxHashMap<String, usize> = FxHashMap::default();
        for (at, &var) in order.iter().enumerate().filter(|(_, var)| self.globals.contains(**var)) {
            held.insert(self.of(var), at);
        }
        let mut chosen: FxHashMap<Var, String> = FxHashMap::default();
        let mut free_from: FxHashMap<String, usize> = FxHashMap::default();
        for (at, &var) in order.iter().enumerate() {
            let info = self.program.var(var);
            if chosen.contains_key(&var) || self.globals.contains(var) || info.ty.is_token() {
                continue;
            }
            let wanted = self.of(var);
            let is_free = |name: &String| {
                held.get(name).is_none_or(|&until| until < at)
                    && (name == info.name || !self.reserved.contains(name.as_str()))
            };
            // The first few numbers are used again; past those, counting on keeps this linear.
            let next = free_from.entry(wanted.clone()).or_insert(10);
            let mut numbers = (2..10).chain(std::iter::from_fn(|| Some(std::mem::replace(next, *next + 1))));
            let name = Some(wanted.clone())
                .filter(is_free)
                .or_else(|| numbers.find_map(|number| Some(numbered(&wanted, number)).filter(is_free)))
                .unwrap_or(wanted);
            held.insert(name.clone(), last[&var]);
            chosen.insert(var, name);
        }
        for line in lines {
            for piece in line.code.iter_mut().chain(line.remarks.iter_mut().flatten()) {
                if let Some(name) = named(piece).and_then(|var| chosen.get(&var)) {
                    piece.text.clone_from(name);
                }
            }
        }
    }
}

fn name_for(program: &Program, ty: Type) -> String {
    let shown = match program.types.kind(ty) {
        TypeKind::Fun(..) => return "f".to_owned(),
        TypeKind::Label => return "next".to_owned(),
        TypeKind::Opaque | TypeKind::Tuple(_) => return "value".to_owned(),
        _ => program.show_type(program.lazy_twin(ty).unwrap_or(ty)),
    };
    let head = shown.split([' ', '#']).next().unwrap_or(&shown);
    match head {
        "Int" | "Integer" | "Word" => "n".to_owned(),
        "Double" | "Float" => "r".to_owned(),
        "Char" => "c".to_owned(),
        "Bool" => "flag".to_owned(),
        "[Char]" => "string".to_owned(),
        "()" => "unit".to_owned(),
        _ if head.starts_with('[') => "list".to_owned(),
        _ if head.starts_with('(') => "tuple".to_owned(),
        _ if head.starts_with(char::is_alphabetic) => {
            let mut letters = head.chars();
            letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
        }
        _ => "value".to_owned(),
    }
}
