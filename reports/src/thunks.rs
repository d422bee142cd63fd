//! Which local bindings allocate a thunk.

use keen_ir::{Atom, Binding, ExprKind, ExprRef, Pattern, Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn find<'a>(program: &Program<'a>) -> Vec<Binding<'a>> {
    let (arities, evaluated) = Default::default();
    let mut values = Values { program, arities, evaluated };
    program.globals.iter().for_each(|&global| values.note_function(global));
    let constants = program.globals.iter().filter(|global| matches!(global.rhs.kind, ExprKind::Con(..)));
    values.evaluated.extend(constants.map(|global| global.var));
    let mut thunks = Vec::new();
    program.globals.iter().for_each(|global| values.visit(global.rhs, &mut thunks));
    thunks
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
