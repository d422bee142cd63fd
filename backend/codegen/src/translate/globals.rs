//! Global bindings: static functions, static data and constant applicative forms.

use keen_ir::{Atom, ExprKind, Inlining, Var};
use keen_runtime::layout::{MIN_THUNK_WORDS, RESET_WORD};
use rustc_hash::FxHashMap;

use super::Translator;
use super::scope::{Home, Operand};
use super::usage::{Global, without_casts};
use crate::module::{Static, Word};
use crate::repr::{Class, ConRepr};

/// The globals that have no place yet. One that is being given its place is `None`.
type Unplaced<'a> = FxHashMap<Var, Option<Global<'a>>>;

impl<'a> Translator<'_, 'a> {
    pub(super) fn globals(&mut self, globals: &[Global<'a>]) {
        let mut unplaced: Unplaced =
            globals.iter().map(|&global| (global.binding.var, Some(global))).collect();
        let mut unfilled = Vec::new();
        for global in globals {
            self.place(global.binding.var, &mut unplaced, &mut unfilled);
        }
        for Global { binding, owner } in unfilled {
            self.owner = Some(owner);
            let operand = self.scope.get(binding.var);
            let contents = match without_casts(binding.rhs).kind {
                ExprKind::Lam(..) => {
                    self.define_function(operand);
                    continue;
                }
                ExprKind::Con(con, args) if operand.evaluated => self.constructor_contents(con, args),
                _ => Some(self.thunk(binding, operand)),
            };
            if let (Home::Static(id), Some(mut object)) =
                (operand.home, contents.and_then(|it| self.as_static(&it)))
            {
                if object.tag == 0 {
                    let is_transient = self.program.var(binding.var).inlining == Inlining::Transient;
                    object.words.resize(RESET_WORD, Word::Bits(0));
                    object.words.push(if is_transient { object.words[0] } else { Word::Bits(0) });
                }
                self.module.statics[id] = object;
            }
        }
    }

    /// Decides what a global is, and gives that unless it depends on the answer.
    fn place(
        &mut self,
        var: Var,
        unplaced: &mut Unplaced<'a>,
        unfilled: &mut Vec<Global<'a>>,
    ) -> Option<Operand> {
        let Some(state) = unplaced.get_mut(&var) else { return Some(self.scope.get(var)) };
        let global = state.take()?;
        let rhs = without_casts(global.binding.rhs);
        let mut is_complete = false;
        let value = match rhs.kind {
            ExprKind::Lam(..) => {
                self.owner = Some(global.owner);
                Some(self.declare_function(Some(var), rhs, true))
            }
            ExprKind::Atom(Atom::Var(other)) => {
                self.place(other, unplaced, unfilled).inspect(|_| is_complete = true)
            }
            ExprKind::Con(con, args) => {
                let fields = self.program.types.con(con).fields;
                let mut strict = fields
                    .iter()
                    .zip(args)
                    .filter(|(field, _)| field.strict)
                    .filter_map(|(_, arg)| arg.var());
                let is_ready =
                    strict.all(|arg| self.place(arg, unplaced, unfilled).is_some_and(|arg| arg.evaluated));
                let (family, index) = self.family(con);
                is_ready.then(|| match family[index] {
                    ConRepr::Object { tag, .. } => self.reserve_static(tag),
                    _ => {
                        is_complete = true;
                        let args = self.operands(args);
                        self.construct(con, &args)
                    }
                })
            }
            _ => None,
        };
        let operand = value.unwrap_or_else(|| self.reserve_static(0));
        self.scope.bind(var, operand);
        unplaced.remove(&var);
        unfilled.extend((!is_complete).then_some(global));
        Some(operand)
    }

    fn reserve_static(&mut self, tag: usize) -> Operand {
        let id = self.module.statics.push(Static { tag, words: vec![Word::Bits(0); MIN_THUNK_WORDS] });
        Operand { evaluated: tag != 0, ..Operand::new(Home::Static(id), Class::Value) }
    }
}
