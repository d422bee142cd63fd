//! The words beside each parameter, binding and field.

use keen_analyses::binding_time::{BindingTimes, Extent};
use keen_ir::{Binding, ExprKind, Pattern, Type, Var};
use rustc_hash::FxHashSet;

use super::Study;
use crate::analyze::{self, Function, Parameter};
use crate::code::Code;
use crate::listing::{Marks, Word};

impl<'a> Study<'_, 'a> {
    pub fn marks(&self, shown: &[Binding<'a>]) -> Marks {
        let program = self.program;
        let mut treated = self.outcome.calls.clone();
        // A list that starts by computing a number has that number's place.
        for global in shown {
            global.rhs.walk(&mut |expr| {
                if program.is_box(expr.ty) && matches!(expr.kind, ExprKind::App(..)) {
                    treated.remove(&expr.span);
                }
            });
        }
        let (left_strict, calls) = (self.outcome.left_strict.clone(), treated.clone());
        let mut marks = Marks { left_strict, calls, ..Marks::default() };
        let mut types = FxHashSet::default();
        for &global in shown {
            self.mark_params(global, &mut marks);
            global.rhs.walk(&mut |expr| {
                for &binding in expr.bindings() {
                    self.mark_params(binding, &mut marks);
                    if self.suspended.contains(&binding.var) {
                        let mut words = treated.get(&binding.rhs.span).cloned().unwrap_or_default();
                        marks.calls.remove(&binding.rhs.span);
                        // What was done with a call says more than that it has no thunk.
                        match self.outcome.fate(program, binding.var) {
                            Word::Eager if !words.is_empty() => {}
                            fate => words.insert(0, fate),
                        }
                        marks.vars.insert(binding.var, words);
                    }
                }
                match expr.kind {
                    ExprKind::Con(..) => types.extend([expr.ty]),
                    ExprKind::Case(scrutinee, _, [alt, ..]) if alt.pattern != Pattern::Default => {
                        types.extend([scrutinee.ty])
                    }
                    _ => {}
                }
            });
        }
        self.mark_static(&mut marks);
        for &con in types.into_iter().flat_map(|ty| program.types.constructors(ty)) {
            let fields = program.types.con(con).fields.iter().enumerate();
            let lifted = fields.filter(|(_, field)| program.types.is_lifted(field.ty));
            marks.fields.extend(lifted.map(|(at, _)| ((con, at), self.outcome.field(program, con, at))));
        }
        marks
    }

    /// Adds binding times to the parameters, and to the bindings that have a name, after their other facts.
    fn mark_static(&self, marks: &mut Marks) {
        let times = BindingTimes::analyse(self.program);
        for (&var, words) in &mut marks.vars {
            let is_argument = self.suspended.contains(&var) && self.program.var(var).name.is_empty();
            let word = match times.of_variable(var) {
                _ if is_argument || words.contains(&Word::Absent) => continue,
                Extent::Static => Word::Static,
                Extent::PartlyStatic => Word::PartlyStatic,
                Extent::Dynamic => continue,
            };
            words.insert(words.partition_point(|&earlier| earlier < word), word);
        }
    }

    /// The facts of a global or local function, if it is more than the rest of a `do` block.
    pub(super) fn function(&self, binding: Binding<'a>) -> Option<Function> {
        let (params, body) = binding.rhs.as_lambda()?;
        let is_action = self.program.types.uncurried(body.ty).0.contains(&Type::WORLD);
        if is_action && self.program.var(binding.var).name.is_empty() {
            return None;
        }
        let examine =
            || analyze::examine(self.program, &mut self.facts.borrow_mut(), binding.var, params, "");
        Some(self.exported(binding).unwrap_or_else(examine))
    }

    /// The facts of a top-level binding, as `keen analyze` reports them.
    pub(super) fn exported(&self, Binding { var, rhs }: Binding<'a>) -> Option<Function> {
        let signature = self.signatures.get(&self.program.var(var).span)?;
        let params = rhs.as_lambda().map_or(&[][..], |(params, _)| params);
        Some(analyze::examine(self.program, &mut self.facts.borrow_mut(), var, params, signature))
    }

    /// The parameters of `binding` that the source has, each with its facts.
    pub(super) fn params(&self, binding: Binding<'a>, function: &Function) -> Vec<(Var, Parameter)> {
        let params = binding.rhs.as_lambda().map_or(&[][..], |(params, _)| params);
        let pairs = std::iter::zip(
            params.iter().skip(function.dictionaries).copied(),
            function.params.iter().cloned(),
        );
        pairs.filter(|(_, facts)| facts.is_lifted).collect()
    }

    fn mark_params(&self, binding: Binding<'a>, marks: &mut Marks) {
        let Some(function) = self.function(binding) else { return };
        for (param, facts) in self.params(binding, &function) {
            let deep = facts.deep.iter().flat_map(|deep| {
                [
                    (deep.head_strict, Word::HeadStrict),
                    (deep.tail_strict, Word::TailStrict),
                    (deep.element_strict, Word::ElementStrict),
                ]
            });
            let mut words = vec![match (facts.strict, self.outcome.is_eager(self.program, param)) {
                (true, _) => Word::Strict,
                (false, true) => Word::Eager,
                (false, false) => Word::Lazy,
            }];
            words.extend(deep.filter_map(|(holds, word)| holds.then_some(word)));
            words.extend(self.outcome.holding(self.program, param, words[0] != Word::Lazy));
            marks.vars.insert(param, if facts.absent { vec![Word::Absent] } else { words });
        }
    }
}
