//! Comparing and merging outlines: what keeps the number of residual functions finite and small.

use keen_ir::Lit;
use rustc_hash::FxHashSet;

use super::kinds::{is_list, is_text};
use super::outline::{Form, Grade, Head, Outline, Outlines};

const MOST_VARIANTS: usize = 8;
const MOST_WORK: usize = 100_000;

/// Whether two literals count as the same thing at different moments, such as a counter.
fn are_data(a: (Lit, Grade), b: (Lit, Grade)) -> bool {
    let is_number = matches!(a.0, Lit::Int(_) | Lit::Integer(_) | Lit::Double(_));
    a.0 == b.0 || is_number && a.1.max(b.1) < Grade::Label
}

impl Outlines<'_, '_> {
    /// Counts a step. Outlines share their parts, so comparing two may take long; any answer is safe then.
    pub fn is_exhausted(&self) -> bool {
        self.work.set(self.work.get() + 1);
        self.work.get() > MOST_WORK
    }

    /// The most specific outline that values of both have.
    pub fn merge(&mut self, a: Outline, b: Outline) -> Outline {
        if let Some(&known) = self.merged.get(&(a, b)).or((a == b).then_some(&a)) {
            return known;
        }
        if self.is_exhausted() {
            return self.dynamic(self.info(a).ty);
        }
        let merged = self.merge_forms(a, b);
        *self.merged.entry((a, b)).or_insert(merged)
    }

    fn merge_forms(&mut self, a: Outline, b: Outline) -> Outline {
        let (ty, both_quoted) = (self.info(a).ty, self.info(a).quoted && self.info(b).quoted);
        match (self.form(a), self.form(b)) {
            (Form::Never, _) => b,
            (_, Form::Never) => a,
            (Form::Choice(_), _) | (_, Form::Choice(_)) => {
                let variants = self.union(a, b);
                self.choice(&variants, ty)
            }
            (Form::Lit(left, low), Form::Lit(right, high)) if left == right => self.lit(left, low.max(high)),
            (Form::Node(head, left), Form::Node(other, right))
                if head == other && left.len() == right.len() && self.can_open(a, b, both_quoted) =>
            {
                let parts: Vec<Outline> = left.iter().zip(right).map(|(&l, &r)| self.merge(l, r)).collect();
                self.node(head, &parts, ty, false)
            }
            _ => self.dynamic(ty),
        }
    }

    /// Two constants may be long or cyclic, so only flat ones are compared part by part.
    fn can_open(&self, a: Outline, b: Outline, both_quoted: bool) -> bool {
        let is_array = matches!(self.form(a), Form::Node(Head::Array, _));
        !is_array && (!both_quoted || self.is_flat(a) && self.is_flat(b))
    }

    /// Whether it is a constructor with nothing of interest in it, such as `Just 1`.
    fn is_flat(&self, outline: Outline) -> bool {
        let info = self.info(outline);
        match info.form {
            Form::Choice(variants) => variants.iter().all(|&variant| self.is_flat(variant)),
            _ => !info.rich && self.parts(outline).iter().all(|&part| self.info(part).ty != info.ty),
        }
    }

    pub fn covers(&mut self, general: Outline, special: Outline) -> bool {
        self.merge(general, special) == general
    }

    /// Like `merge`, for evaluated results, of which it may keep several apart.
    pub fn join(&mut self, a: Outline, b: Outline) -> Outline {
        let ty = self.info(a).ty;
        if !self.program.types.is_lifted(ty) {
            return self.join_unlifted(a, b);
        }
        match self.union(a, b).as_slice() {
            [] => a,
            &[only] => only,
            variants => self.choice(variants, ty),
        }
    }

    fn join_unlifted(&mut self, a: Outline, b: Outline) -> Outline {
        let (Form::Node(Head::Tuple, left), Form::Node(_, right)) = (self.form(a), self.form(b)) else {
            return self.merge(a, b);
        };
        // A part of a tuple that was a lazy choice stays lazy.
        let is_choice = |this: &Self, part| matches!(this.form(part), Form::Choice(_));
        let mut part = |(&l, &r)| {
            if is_choice(self, l) || is_choice(self, r) { self.merge(l, r) } else { self.join(l, r) }
        };
        let parts: Vec<Outline> = left.iter().zip(right).map(&mut part).collect();
        self.tuple(&parts)
    }

    fn union(&mut self, a: Outline, b: Outline) -> Vec<Outline> {
        let mut variants = self.variants(a);
        for new in self.variants(b) {
            if variants.iter().any(|&old| self.covers(old, new)) {
                continue;
            }
            let is_plain = |this: &Self, outline| !this.info(outline).rich;
            let akin = variants.iter().position(|&old| {
                let is_alike = self.head(old) == self.head(new) && is_plain(self, old) && is_plain(self, new);
                (is_alike || self.same_result(old, new)) && !self.are_names(&[old, new])
            });
            match akin {
                Some(at) => variants[at] = self.merge(variants[at], new),
                None => variants.push(new),
            }
        }
        let worth_keeping = (variants.iter().any(|&variant| self.info(variant).rich)
            || self.are_names(&variants))
            && variants.iter().all(|&variant| self.head(variant).is_some());
        if variants.len() > MOST_VARIANTS || !worth_keeping {
            return variants.into_iter().reduce(|a, b| self.merge(a, b)).into_iter().collect();
        }
        variants
    }

    fn head(&self, outline: Outline) -> Option<Head> {
        if let Form::Node(head, _) = self.form(outline) { Some(head) } else { None }
    }

    /// Whether two outlines differ only in data, and so stand for one place in an interpreted program.
    pub fn same_point(&self, a: Outline, b: Outline) -> bool {
        let matched = |a, b| {
            let others = self.variants(b);
            self.variants(a).iter().all(|&one| others.iter().any(|&other| self.same_point(one, other)))
        };
        match (self.form(a), self.form(b)) {
            _ if a == b => true,
            _ if self.is_exhausted() => false,
            (Form::Choice([]), _) | (_, Form::Choice([])) => true,
            (Form::Dynamic, _) => self.is_flat(b),
            (_, Form::Dynamic) => self.is_flat(a),
            (Form::Choice(_), _) | (_, Form::Choice(_)) => matched(a, b) && matched(b, a),
            (Form::Lit(left, low), Form::Lit(right, high)) => are_data((left, low), (right, high)),
            _ if self.info(a).quoted && self.info(b).quoted => false,
            (Form::Node(head, left), Form::Node(other, right)) => {
                head == other
                    && left.len() == right.len()
                    && left.iter().zip(right).all(|(&l, &r)| self.same_point(l, r))
            }
            _ => false,
        }
    }

    /// `same_point` for the arguments of two calls. An argument that is itself a small constant, such as an
    /// operator or the number of a register, tells calls apart.
    pub fn same_call(&self, a: Outline, b: Outline) -> bool {
        let is_quoted = |outline| matches!(self.scalar(outline), Some((_, Grade::Quoted)));
        let mut pairs = self.parts(a).iter().zip(self.parts(b));
        pairs.all(|(&l, &r)| self.same_point(l, r) && (l == r || !is_quoted(l) || !is_quoted(r)))
    }

    /// Whether each argument in `later` is the one in `earlier` with more around it. Every infinite sequence of
    /// calls has such a pair (Kruskal's theorem), given that constants and selectors are finite in number.
    pub fn has_grown(&self, earlier: Outline, later: Outline) -> bool {
        let mut refuted = FxHashSet::default();
        self.parts(earlier).iter().zip(self.parts(later)).all(|(&a, &b)| self.embeds(a, b, &mut refuted))
            && !self.gains_key(earlier, later)
    }

    /// Whether `later` has a key that `earlier` lacks, and has lost none of its texts. A store does so as the
    /// interpreted program sets its variables, of which there are only so many.
    fn gains_key(&self, earlier: Outline, later: Outline) -> bool {
        let [old, new] = [earlier, later].map(|outline| {
            let mut keys = FxHashSet::default();
            self.add_keys(outline, &mut keys);
            keys
        });
        !new.is_subset(&old)
            && old.iter().all(|key| new.contains(key) || !is_text(self.program, self.info(*key).ty))
    }

    /// Adds the constants in `outline`. Numbers count unless they are the elements of a list.
    fn add_keys(&self, outline: Outline, keys: &mut FxHashSet<Outline>) {
        let (Form::Node(_, parts) | Form::Choice(parts)) = self.form(outline) else { return };
        for &part in parts.iter().filter(|_| !self.is_exhausted()) {
            match self.scalar(part) {
                Some((_, grade)) => keys.extend(
                    (grade >= Grade::Quoted && !is_list(self.program, self.info(outline).ty)).then_some(part),
                ),
                None if self.info(part).quoted => keys.extend([part]),
                None => self.add_keys(part, keys),
            }
        }
    }

    /// Whether it is a dynamic value beside a constant key, as in a store.
    fn is_entry(&self, outline: Outline) -> bool {
        let is_key = |&part: &Outline| {
            self.info(part).quoted || self.scalar(part).is_some_and(|(_, grade)| grade >= Grade::Quoted)
        };
        self.info(outline).leaves > 0 && self.parts(outline).iter().any(is_key)
    }

    /// Whether it is a list of plain values, whose length tells nothing of the place in a program.
    fn is_data_list(&self, outline: Outline) -> bool {
        is_list(self.program, self.info(outline).ty)
            && match self.form(outline) {
                _ if self.is_exhausted() => false,
                Form::Node(_, &[head, tail]) => {
                    let is_data = self.is_flat(head) && !self.info(head).quoted && !self.is_entry(head);
                    is_data && (self.info(tail).quoted || self.is_data_list(tail))
                }
                Form::Choice(variants) => variants.iter().all(|&variant| self.is_data_list(variant)),
                _ => true,
            }
    }

    /// Whether two results differ only in data, such as the output so far.
    fn same_result(&self, a: Outline, b: Outline) -> bool {
        match (self.form(a), self.form(b)) {
            _ if self.same_point(a, b) => true,
            _ if self.info(a).quoted && self.info(b).quoted || self.is_exhausted() => false,
            _ if self.is_data_list(a) && self.is_data_list(b) => true,
            (Form::Choice(&[only]), _) => self.same_result(only, b),
            (_, Form::Choice(&[only])) => self.same_result(a, only),
            (Form::Node(head, left), Form::Node(other, right)) => {
                head == other
                    && left.len() == right.len()
                    && left.iter().zip(right).all(|(&l, &r)| self.same_result(l, r))
            }
            _ => false,
        }
    }

    fn embeds(&self, a: Outline, b: Outline, refuted: &mut FxHashSet<(Outline, Outline)>) -> bool {
        if a == b || self.is_exhausted() || refuted.contains(&(a, b)) {
            return a == b;
        }
        let is_closed_book = self.info(b).quoted && !is_text(self.program, self.info(b).ty);
        let found = match (self.form(a), self.form(b)) {
            (Form::Dynamic, _) => !self.info(b).quoted || self.is_flat(b),
            (_, Form::Dynamic) => self.is_flat(a) && self.info(a).ty == self.info(b).ty,
            (Form::Lit(left, low), Form::Lit(right, high)) => are_data((left, low), (right, high)),
            (Form::Choice(variants), _) => variants.iter().any(|&variant| self.embeds(variant, b, refuted)),
            (_, Form::Choice(variants)) => variants.iter().any(|&variant| self.embeds(a, variant, refuted)),
            (form, Form::Node(head, right)) if !is_closed_book => {
                matches!(form, Form::Node(other, left) if head == other && left.len() == right.len()
                    && left.iter().zip(right).all(|(&l, &r)| self.embeds(l, r, refuted)))
                    || right.iter().any(|&part| self.embeds(a, part, refuted))
            }
            _ => false,
        };
        if !found {
            refuted.insert((a, b));
        }
        found
    }
}
