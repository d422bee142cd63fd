//! Lambdas and recursive bindings as closed pieces of code, prepared when they are first reached.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use keen_ir::{Binding, Expr, ExprKind, ExprRef, Program, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::values::Value;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CodeId(usize);

pub(crate) struct Code<'a> {
    /// The local variables that it uses from outside. All members of a recursive group have the same.
    pub captured: Rc<[Var]>,
    /// None for a global or a member that is not a lambda.
    pub params: &'a [Var],
    pub body: ExprRef<'a>,
    pub ty: Type,
    /// The members of its recursive group that it uses.
    pub siblings: Rc<[(Var, CodeId)]>,
    pub global: Option<Var>,
    /// The inputs of the innermost call of it that is under way.
    pub(super) running: Option<Rc<[Value]>>,
    repeated: Option<Rc<[Var]>>,
}

pub(crate) struct Codes<'a> {
    globals: FxHashMap<Var, ExprRef<'a>>,
    codes: Vec<Code<'a>>,
    of_global: FxHashMap<Var, CodeId>,
    of_lambda: FxHashMap<*const Expr<'a>, CodeId>,
    of_group: FxHashMap<*const [Binding<'a>], Rc<[CodeId]>>,
    free: FxHashMap<*const Expr<'a>, Rc<[Var]>>,
    /// The `let` that binds each local function. It is filled only if a question is about one.
    local_functions: FxHashMap<Var, ExprRef<'a>>,
    /// For how many different inputs the current attempt has evaluated each.
    variants: FxHashMap<CodeId, u32>,
}

impl<'a> Codes<'a> {
    pub fn new(program: &Program<'a>) -> Self {
        let globals = program.globals.iter().map(|global| (global.var, global.rhs)).collect();
        let (codes, of_global, of_lambda, of_group, free, local_functions, variants) = Default::default();
        Codes { globals, codes, of_global, of_lambda, of_group, free, local_functions, variants }
    }

    pub fn of_global(&mut self, var: Var) -> Option<CodeId> {
        if let Some(&code) = self.of_global.get(&var) {
            return Some(code);
        }
        let code = self.add(self.globals.get(&var)?, Rc::new([]), Some(var));
        self.of_global.insert(var, code);
        Some(code)
    }

    pub fn of_lambda(&mut self, lambda: ExprRef<'a>, global: Option<Var>) -> CodeId {
        if let Some(&code) = self.of_lambda.get(&std::ptr::from_ref(lambda)) {
            return code;
        }
        let captured = self.free_locals(lambda);
        let code = self.add(lambda, captured, global);
        self.of_lambda.insert(lambda, code);
        code
    }

    pub fn of_group(&mut self, group: &'a [Binding<'a>], global: Option<Var>) -> Rc<[CodeId]> {
        if let Some(codes) = self.of_group.get(&std::ptr::from_ref(group)) {
            return codes.clone();
        }
        let free: Vec<_> = group.iter().map(|member| self.free_locals(member.rhs)).collect();
        let position: FxHashMap<Var, usize> = group.iter().enumerate().map(|(at, b)| (b.var, at)).collect();
        let outside = free.iter().flat_map(|vars| vars.iter()).filter(|var| !position.contains_key(var));
        let captured = distinct(outside.copied().collect());
        let codes: Rc<[_]> =
            group.iter().map(|member| self.add(member.rhs, captured.clone(), global)).collect();
        for (&code, free) in codes.iter().zip(free) {
            self[code].siblings =
                free.iter().filter_map(|&var| Some((var, codes[*position.get(&var)?]))).collect();
        }
        self.of_group.insert(group, codes.clone());
        codes
    }

    /// Makes local functions reachable from outside their scope, if `function` is one.
    pub fn expose(&mut self, function: Var) {
        if self.globals.contains_key(&function) || !self.local_functions.is_empty() {
            return;
        }
        for global in self.globals.values() {
            global.walk(&mut |expr| {
                let functions = expr.bindings().iter().filter(|binding| binding.rhs.as_lambda().is_some());
                self.local_functions.extend(functions.map(|binding| (binding.var, expr)));
            });
        }
    }

    pub fn binder_of(&self, function: Var) -> Option<ExprRef<'a>> {
        self.local_functions.get(&function).copied()
    }

    /// The parameters that are used more than once.
    pub fn repeated_params(&mut self, code: CodeId) -> Rc<[Var]> {
        let Code { params, body, ref mut repeated, .. } = self[code];
        let count = || {
            let mut uses: FxHashMap<Var, u32> = params.iter().map(|&param| (param, 0)).collect();
            body.walk(&mut |expr| {
                expr.for_each_use(|var| uses.get_mut(&var).into_iter().for_each(|count| *count += 1))
            });
            params.iter().copied().filter(|param| uses[param] > 1).collect()
        };
        repeated.get_or_insert_with(count).clone()
    }

    pub fn variants(&self, code: CodeId) -> u32 {
        self.variants.get(&code).copied().unwrap_or(0)
    }

    pub fn count_variant(&mut self, code: CodeId) {
        *self.variants.entry(code).or_default() += 1;
    }

    pub fn forget_variants(&mut self) {
        self.variants = FxHashMap::default();
    }

    fn add(&mut self, rhs: ExprRef<'a>, captured: Rc<[Var]>, global: Option<Var>) -> CodeId {
        let (params, body) = rhs.as_lambda().unwrap_or((&[], rhs));
        self.codes.push(Code {
            captured,
            params,
            body,
            ty: rhs.ty,
            siblings: Rc::new([]),
            global,
            running: None,
            repeated: None,
        });
        CodeId(self.codes.len() - 1)
    }

    /// Remembers the answer for each lambda inside, so that nested ones are not walked again and again.
    fn free_locals(&mut self, root: ExprRef<'a>) -> Rc<[Var]> {
        if let Some(free) = self.free.get(&std::ptr::from_ref(root)) {
            return free.clone();
        }
        let (mut used, mut bound, mut pending) = (Vec::new(), FxHashSet::default(), vec![root]);
        while let Some(expr) = pending.pop() {
            if matches!(expr.kind, ExprKind::Lam(..)) && !std::ptr::eq(expr, root) {
                used.extend_from_slice(&self.free_locals(expr));
                continue;
            }
            expr.for_each_binder(|var| bound.extend([var]));
            expr.for_each_use(|var| used.push(var));
            expr.for_each_child(|child| pending.push(child));
        }
        used.retain(|var| !bound.contains(var) && !self.globals.contains_key(var));
        let free = distinct(used);
        self.free.insert(root, free.clone());
        free
    }
}

fn distinct(mut vars: Vec<Var>) -> Rc<[Var]> {
    vars.sort_unstable();
    vars.dedup();
    vars.into()
}

impl<'a> Index<CodeId> for Codes<'a> {
    type Output = Code<'a>;

    fn index(&self, code: CodeId) -> &Code<'a> {
        &self.codes[code.0]
    }
}

impl IndexMut<CodeId> for Codes<'_> {
    fn index_mut(&mut self, code: CodeId) -> &mut Self::Output {
        &mut self.codes[code.0]
    }
}
