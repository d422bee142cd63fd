//! Residual functions, one for each function and shape of arguments.
//!
//! The shape of a recursive function's result is a fixed point: it is assumed not to return, and
//! specialised again under a weaker assumption until the assumption holds.

use keen_ir::{Binding, Lit, Type, TypeKind, Var, VarInfo};
use rustc_hash::FxHashMap;

use super::functions::FunctionId;
use super::kinds::is_scalar;
use super::shape::{Head, Shape};
use super::value::{Env, Place, Value};
use super::{Flow, Specialiser, Stop};

const MOST_ROUNDS: usize = 5;
const MOST_FUNCTIONS: usize = 600;

type Key = (FunctionId, Shape);

#[derive(Clone, Copy)]
struct Entry<'a> {
    var: Var,
    result: Shape,
    /// `None` while it is being specialised.
    definition: Option<Binding<'a>>,
    /// The outermost position in `active` whose assumed result this relies on.
    relies_on: usize,
    decisions: usize,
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
    points: FxHashMap<FunctionId, Vec<(Shape, bool)>>,
    /// Results from earlier rounds, from which later ones start.
    guesses: FxHashMap<Key, Shape>,
}

impl<'a> Memo<'a> {
    /// Each residual function, with the decisions that were made for it.
    pub fn definitions(&self) -> impl Iterator<Item = (Binding<'a>, usize)> {
        self.entries.values().filter_map(|entry| Some((entry.definition?, entry.decisions)))
    }

    fn discard_since(&mut self, mark: usize) {
        for key in self.provisional.drain(mark..) {
            self.entries.remove(&key);
        }
    }
}

impl<'s, 'a> Specialiser<'s, '_, 'a> {
    /// Calls the residual function for arguments of this shape, or of a more general one.
    pub(super) fn call_residual(
        &mut self,
        id: FunctionId,
        args: &[Value<'s>],
        own: Shape,
    ) -> Flow<Value<'s>> {
        let function = self.functions.get(id);
        self.note_selector_inputs(id, own);
        let own = if function.recursive || self.place.looping { self.without_data(own) } else { own };
        loop {
            let shape = if self.is_worth_copying(function, own) { self.generalise(id, own)? } else { own };
            if !self.is_worth_copying(function, shape) {
                return self.call_original(function.name, args);
            }
            self.note_lost_selectors(own, shape);
            let (var, result) = match self.entry((id, shape)) {
                Err(Stop::Restart(depth)) if depth == self.memo.active.len() => continue,
                entry => entry?,
            };
            let mut leaves = self.leaves(self.node(Head::Tuple, args), shape)?;
            if leaves.is_empty() {
                leaves.push(Lit::Local.into());
            }
            return self.receive(self.program.app(var, &leaves, self.span), result);
        }
    }

    /// Merges `shape` with the earlier calls at the same point, or with those that it has grown from. If one
    /// of those is being specialised, that is abandoned for the more general one.
    fn generalise(&mut self, id: FunctionId, shape: Shape) -> Flow<Shape> {
        let points = self.memo.points.entry(id).or_default().clone();
        self.spend(points.len() / 4)?;
        let shapes = &mut self.shapes;
        let same = points.iter().rposition(|&(known, grew)| {
            shapes.same_call(known, shape) || grew && shapes.covers(known, shape)
        });
        let (earlier, general) = match same {
            Some(at) => (vec![points[at].0], shapes.merge(points[at].0, shape)),
            None => {
                let ancestors = self.memo.active.iter().map(|active| active.key).filter(|key| key.0 == id);
                let smaller: Vec<Shape> =
                    ancestors.map(|key| key.1).filter(|&other| shapes.has_grown(other, shape)).collect();
                let general = smaller.iter().fold(shape, |general, &other| shapes.merge(general, other));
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

    /// The residual function and the shape of its result.
    fn entry(&mut self, key: Key) -> Flow<(Var, Shape)> {
        if !self.memo.entries.contains_key(&key) {
            if self.memo.entries.len() > MOST_FUNCTIONS {
                return Err(Stop::GiveUp);
            }
            let (depth, mark) = (self.memo.active.len(), self.memo.provisional.len());
            self.memo.active.push(Active { key, relies_on: NOTHING, is_recursive: false });
            let decisions = self.decisions;
            let outcome = self.specialise_function(key, depth);
            self.decisions = decisions;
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
        let entry = self.memo.entries[&key];
        if entry.definition.is_none() {
            self.memo.active[entry.relies_on].is_recursive = true;
        }
        if let Some(caller) = self.memo.active.last_mut() {
            caller.relies_on = caller.relies_on.min(entry.relies_on);
        }
        Ok((entry.var, entry.result))
    }

    fn function_var(&mut self, (id, args): Key, result: Shape) -> Var {
        let mut params = self.shapes.leaf_types(args);
        if params.is_empty() {
            params.push(Type::LOCAL);
        }
        let (ty, like) = (self.shapes.result_type(result), self.program.var(self.functions.get(id).name));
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

    fn specialise_function(&mut self, key: Key, depth: usize) -> Flow<()> {
        let (program, function, mark) =
            (self.program, self.functions.get(key.0), self.memo.provisional.len());
        let (ty, looping) = (function.body.ty, self.place.looping || function.recursive);
        let least = if self.is_plain(ty, function.recursive) {
            self.shapes.dynamic(ty)
        } else {
            self.shapes.never(ty)
        };
        let mut assumed = self.memo.guesses.get(&key).copied().unwrap_or(least);
        let mut rounds = 0;
        loop {
            self.memo.discard_since(mark);
            self.decisions = 0;
            self.memo.active[depth].is_recursive = false;
            let var = self.function_var(key, assumed);
            self.memo.entries.insert(
                key,
                Entry { var, result: assumed, definition: None, relies_on: depth, decisions: 0 },
            );
            let (mut params, mut args) = (Vec::new(), Vec::new());
            for (&shape, &input) in self.shapes.parts(key.1).iter().zip(function.inputs) {
                args.push(self.instantiate_as(shape, program.var(input).name, &mut params));
            }
            if params.is_empty() {
                params.push(self.fresh(Type::LOCAL));
            }
            let args = &*self.scratch.alloc_slice_copy(&args);
            let attempt = self.block(Place::start(looping), |this| {
                this.place.frame = Some(this.frame(key.0, args, true));
                this.eval(function.body, Env::EMPTY.with_all(this.scratch, function.inputs, args))
            });
            let attempt = attempt.and_then(|mut block| {
                let found = self.result_shape(&mut block, ty)?;
                let result = self.shapes.join(assumed, found);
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
                    assumed = if rounds < MOST_ROUNDS { result } else { self.shapes.dynamic(ty) };
                    self.memo.guesses.insert(key, assumed);
                }
                Ok((result, Some(body))) => {
                    let var = if result == assumed { var } else { self.function_var(key, result) };
                    let definition =
                        Some(Binding { var, rhs: program.lam(&params, body, function.body.span) });
                    self.memo.entries.insert(
                        key,
                        Entry { var, result, definition, relies_on: NOTHING, decisions: self.decisions },
                    );
                    return Ok(());
                }
            }
        }
    }
}
