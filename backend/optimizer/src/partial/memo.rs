//! Residual functions, one for each function and outline of arguments.
//!
//! The outline of a recursive function's result is a fixed point: it is assumed not to return, and
//! specialised again under a weaker assumption until the assumption holds.

use keen_ir::{Binding, Con, Lit, Type, TypeKind, Var, VarInfo};
use rustc_hash::FxHashMap;

use super::functions::FunctionId;
use super::kinds::is_scalar;
use super::ledger::{self, AccountId, PASSING};
use super::outline::{Head, Outline};
use super::value::{Env, Value};
use super::{Driven, Specialiser, Stop};

const MOST_ROUNDS: usize = 5;
const MOST_FUNCTIONS: usize = 600;

type Key = (FunctionId, Outline);

/// A finished residual function.
pub(super) struct Residual<'a> {
    pub binding: Binding<'a>,
    /// For whom it was made, and what it gains and costs.
    pub account: AccountId,
    pub entries: Vec<ledger::Entry>,
    pub profit: f32,
}

struct Entry<'a> {
    var: Var,
    result: Outline,
    /// `None` while it is being specialised.
    definition: Option<Residual<'a>>,
    /// The outermost position in `active` whose assumed result this relies on.
    relies_on: usize,
}

const NOTHING: usize = usize::MAX;

struct Active {
    key: Key,
    relies_on: usize,
    is_recursive: bool,
}

#[derive(Default)]
pub(super) struct Memo<'a> {
    entries: FxHashMap<Key, Entry<'a>>,
    active: Vec<Active>,
    /// Finished entries that rely on an assumption.
    provisional: Vec<Key>,
    /// The most general arguments seen at each point of each function, and whether they grew there.
    points: FxHashMap<FunctionId, Vec<(Outline, bool)>>,
    /// Results from earlier rounds, from which later ones start.
    guesses: FxHashMap<Key, Outline>,
    /// For each function, the arguments with which it is known to loop.
    pub loops: FxHashMap<FunctionId, Vec<Outline>>,
    /// The constructors without fields that calls on constants gave, as comparing two names does.
    pub answers: FxHashMap<(FunctionId, Outline, Outline), Con>,
}

impl<'a> Memo<'a> {
    pub fn functions(&self) -> impl Iterator<Item = &Residual<'a>> {
        self.entries.values().filter_map(|entry| entry.definition.as_ref())
    }

    /// How many are made or under way for an account.
    fn made_for(&self, account: AccountId) -> usize {
        self.active.len() + self.functions().filter(|function| function.account == account).count()
    }

    fn discard_since(&mut self, mark: usize) {
        for key in self.provisional.drain(mark..) {
            self.entries.remove(&key);
        }
    }
}

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    /// Calls the residual function for arguments of this outline, or of a more general one.
    pub(super) fn call_residual(
        &mut self,
        id: FunctionId,
        args: &[Value<'s>],
        own: Outline,
    ) -> Driven<Value<'s>> {
        let function = self.functions.get(id);
        self.note_selector_inputs(id, own);
        let own = if function.recursive || self.context.looping { self.without_data(own) } else { own };
        loop {
            let outline = if self.is_worth_copying(function, own) { self.generalise(id, own)? } else { own };
            if !self.is_worth_copying(function, outline) {
                return self.call_original(function.name, args);
            }
            self.note_lost_selectors(own, outline);
            let (var, result) = match self.entry((id, outline)) {
                Err(Stop::Restart(depth)) if depth == self.memo.active.len() => continue,
                entry => entry?,
            };
            let mut leaves = self.leaves(self.node(Head::Tuple, args), outline)?;
            self.ledger.profit -=
                PASSING * (leaves.len() + self.outlines.info(result).leaves.saturating_sub(1)) as f32;
            if leaves.is_empty() {
                leaves.push(Lit::Local.into());
            }
            return self.receive(self.program.app(var, &leaves, self.span), result);
        }
    }

    /// Merges `outline` with the earlier calls at the same point, or with those that it has grown from. If one
    /// of those is being specialised, that is abandoned for the more general one.
    fn generalise(&mut self, id: FunctionId, outline: Outline) -> Driven<Outline> {
        let points = self.memo.points.entry(id).or_default().clone();
        self.spend(points.len() / 4)?;
        let outlines = &mut self.outlines;
        let same = points.iter().rposition(|&(known, grew)| {
            outlines.same_call(known, outline) || grew && outlines.covers(known, outline)
        });
        let (earlier, general) = match same {
            Some(at) => (vec![points[at].0], outlines.merge(points[at].0, outline)),
            None => {
                let ancestors = self.memo.active.iter().map(|active| active.key).filter(|key| key.0 == id);
                let smaller: Vec<Outline> =
                    ancestors.map(|key| key.1).filter(|&other| outlines.has_grown(other, outline)).collect();
                let general = smaller.iter().fold(outline, |general, &other| outlines.merge(general, other));
                (smaller, general)
            }
        };
        let points = self.memo.points.entry(id).or_default();
        match same {
            Some(at) => points[at].0 = general,
            None => points.push((general, !earlier.is_empty())),
        }
        let is_outdated = |active: &Active| {
            active.key.0 == id && active.key.1 != general && earlier.contains(&active.key.1)
        };
        match self.memo.active.iter().position(is_outdated) {
            Some(depth) if !self.memo.entries.contains_key(&(id, general)) => Err(Stop::Restart(depth)),
            _ => Ok(general),
        }
    }

    /// The residual function and the outline of its result.
    fn entry(&mut self, key: Key) -> Driven<(Var, Outline)> {
        if !self.memo.entries.contains_key(&key) {
            let account = self.context.account;
            if self.memo.entries.len() > MOST_FUNCTIONS && self.memo.made_for(account) > MOST_FUNCTIONS {
                return Err(Stop::GiveUp);
            }
            let (depth, mark) = (self.memo.active.len(), self.memo.provisional.len());
            self.memo.active.push(Active { key, relies_on: NOTHING, is_recursive: false });
            let outer = (std::mem::take(&mut self.ledger.entries), self.ledger.profit);
            let outcome = self.specialise_function(key, depth);
            (self.ledger.entries, self.ledger.profit) = outer;
            let memo = &mut self.memo;
            let relies_on =
                memo.active.pop().map(|active| active.relies_on).filter(|&on| on < depth).unwrap_or(NOTHING);
            memo.provisional.push(key);
            outcome.inspect_err(|_| memo.discard_since(mark))?;
            for key in &memo.provisional[mark..] {
                memo.entries.entry(*key).and_modify(|entry| entry.relies_on = relies_on);
            }
            if relies_on == NOTHING {
                memo.provisional.truncate(mark);
            }
        }
        let entry = &self.memo.entries[&key];
        if entry.definition.is_none() {
            self.memo.active[entry.relies_on].is_recursive = true;
        }
        if let Some(caller) = self.memo.active.last_mut() {
            caller.relies_on = caller.relies_on.min(entry.relies_on);
        }
        Ok((entry.var, entry.result))
    }

    fn function_var(&mut self, (id, args): Key, result: Outline) -> Var {
        let mut params = self.outlines.leaf_types(args);
        if params.is_empty() {
            params.push(Type::LOCAL);
        }
        let (ty, like) = (self.outlines.result_type(result), self.program.var(self.functions.get(id).name));
        let inlining =
            if like.inlining == keen_ir::Inlining::Never { like.inlining } else { Default::default() };
        self.program.add_var(VarInfo { ty: self.program.types.function(&params, ty), inlining, ..like })
    }

    /// Whether nothing static is to be had from a result of this type. A number may be the target of a jump,
    /// unless a loop computes it.
    fn is_plain(&self, ty: Type, loops: bool) -> bool {
        match self.program.types.kind(ty) {
            TypeKind::Tuple(parts) => parts.iter().all(|&part| self.is_plain(part, loops)),
            _ => ty == Type::BOOL || ty.is_token() || loops && is_scalar(self.program, ty),
        }
    }

    fn specialise_function(&mut self, key: Key, depth: usize) -> Driven<()> {
        let (program, function, mark) =
            (self.program, self.functions.get(key.0), self.memo.provisional.len());
        let (ty, looping) = (function.body.ty, self.context.looping || function.recursive);
        let least = if self.is_plain(ty, function.recursive) {
            self.outlines.dynamic(ty)
        } else {
            self.outlines.never(ty)
        };
        let mut assumed = self.memo.guesses.get(&key).copied().unwrap_or(least);
        let mut rounds = 0;
        loop {
            self.memo.discard_since(mark);
            self.ledger.entries.clear();
            self.ledger.profit = 0.0;
            self.memo.active[depth].is_recursive = false;
            let var = self.function_var(key, assumed);
            self.memo.entries.insert(key, Entry { var, result: assumed, definition: None, relies_on: depth });
            let (mut params, mut args) = (Vec::new(), Vec::new());
            for (&outline, &input) in self.outlines.parts(key.1).iter().zip(function.inputs) {
                args.push(self.instantiate_as(outline, program.var(input).name, &mut params));
            }
            if params.is_empty() {
                params.push(self.fresh(Type::LOCAL));
            }
            let args = &*self.scratch.alloc_slice_copy(&args);
            let attempt = self.block(self.context.afresh(looping), |this| {
                this.context.frame = Some(this.frame(key.0, args, true));
                this.eval(function.body, Env::EMPTY.with_all(this.scratch, function.inputs, args))
            });
            let attempt = attempt.and_then(|mut block| {
                let found = self.result_outline(&mut block, ty)?;
                let result = self.outlines.join(assumed, found);
                if self.memo.active[depth].is_recursive && result != assumed {
                    return Ok((result, None));
                }
                // Closing may itself reach this function, through a closure in the result.
                self.memo.guesses.insert(key, result);
                let body = self.close(block, result)?;
                Ok((
                    result,
                    Some(body).filter(|_| result == assumed || !self.memo.active[depth].is_recursive),
                ))
            });
            match attempt {
                Err(Stop::Retry) => {}
                Err(other) => return Err(other),
                Ok((result, None)) => {
                    rounds += 1;
                    assumed = if rounds < MOST_ROUNDS { result } else { self.outlines.dynamic(ty) };
                    self.memo.guesses.insert(key, assumed);
                }
                Ok((result, Some(body))) => {
                    let var = if result == assumed { var } else { self.function_var(key, result) };
                    let binding = Binding { var, rhs: program.lam(&params, body, function.body.span) };
                    let (account, entries) = (self.context.account, std::mem::take(&mut self.ledger.entries));
                    let definition = Some(Residual { binding, account, entries, profit: self.ledger.profit });
                    self.memo.entries.insert(key, Entry { var, result, definition, relies_on: NOTHING });
                    return Ok(());
                }
            }
        }
    }
}
