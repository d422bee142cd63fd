//! A zone (Miné): for each two numbers, the most by which the first can exceed the second.
//!
//! The members are mathematical integers. `Int#` wraps, so `y = x + 1` says only that `y - x` is 1 modulo 2⁶⁴.
//! Each bound on such a difference is rounded down to that residue, which makes it exact as soon as anything else
//! shows that the sum cannot wrap. The unsigned reading of a number is tied to the signed one in the same way.

use std::rc::Rc;

use super::symbols::{Quantity, Residue};

const WRAP: i128 = 1 << 64;
/// No two members differ by this much.
pub(super) const UNBOUNDED: i128 = 2 * WRAP;
/// Every operation costs the square of this.
const MOST_MEMBERS: usize = 20;
const ROUNDINGS: usize = 3;

/// The bounds among zero and a list of quantities, row by row.
pub(super) type Bounds = Rc<[i128]>;

/// A member plus something from `least` to `most`.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    member: usize,
    least: i128,
    most: i128,
}

impl Operand {
    pub const ZERO: Operand = Operand { member: 0, least: 0, most: 0 };

    pub fn number(number: i64, unsigned: bool) -> Operand {
        let number = if unsigned { number.cast_unsigned().into() } else { number.into() };
        Operand { member: 0, least: number, most: number }
    }

    pub fn any(unsigned: bool) -> Operand {
        let least = if unsigned { 0 } else { i64::MIN.into() };
        Operand { member: 0, least, most: least + WRAP - 1 }
    }
}

#[derive(Clone, Copy)]
struct Member {
    quantity: Quantity,
    residue: Residue,
    last_use: u32,
}

/// Its bounds are always the tightest that follow by adding them up.
#[derive(Clone)]
pub(super) struct Zone {
    /// The first row and column are for zero, and the rest for these.
    members: Vec<Member>,
    bounds: Vec<Vec<i128>>,
    uses: u32,
    is_empty: bool,
}

impl Default for Zone {
    fn default() -> Self {
        Zone { members: Vec::new(), bounds: vec![vec![0]], uses: 0, is_empty: false }
    }
}

impl Zone {
    /// The zone in which `bounds` hold of these quantities, which differ.
    pub fn of(quantities: impl Iterator<Item = (Quantity, Residue)>, bounds: &[i128]) -> Zone {
        let mut zone = Zone::default();
        quantities.for_each(|(quantity, residue)| zone.add(quantity, residue));
        zone.bounds.iter_mut().flatten().zip(bounds).for_each(|(own, &given)| *own = given.min(*own));
        for middle in 0..zone.bounds.len() {
            zone.tighten_through(middle, middle, 0);
        }
        zone.round();
        zone
    }

    /// Whether what has been assumed is contradictory.
    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub fn quantities(&self) -> impl Iterator<Item = Quantity> {
        self.members.iter().map(|member| member.quantity)
    }

    /// The operand for `quantity`, which is good until the next [`trim`](Self::trim).
    pub fn operand(&mut self, quantity: Quantity, residue: Residue) -> Operand {
        let at = self.members.iter().position(|member| member.quantity == quantity).unwrap_or_else(|| {
            self.add(quantity, residue);
            self.round();
            self.members.len() - 1
        });
        self.uses += 1;
        self.members[at].last_use = self.uses;
        Operand { member: at + 1, ..Operand::ZERO }
    }

    fn add(&mut self, quantity: Quantity, residue: Residue) {
        let Operand { least, most, .. } = Operand::any(quantity.unsigned);
        let row = self.bounds[0].iter().map(|bound| bound + most).chain([0]).collect();
        self.bounds.iter_mut().for_each(|row| row.push(row[0] - least));
        self.bounds.push(row);
        self.members.push(Member { quantity, residue, last_use: self.uses });
    }

    /// Forgets the members that have gone unused for longest, if there are too many.
    pub fn trim(&mut self) {
        while self.members.len() > MOST_MEMBERS {
            let oldest = (0..self.members.len()).min_by_key(|&at| self.members[at].last_use).unwrap_or(0);
            self.members.remove(oldest);
            self.bounds.remove(oldest + 1);
            self.bounds.iter_mut().for_each(|row| _ = row.remove(oldest + 1));
        }
    }

    /// The most that `a - b` can be.
    pub fn most(&self, a: Operand, b: Operand) -> i128 {
        self.bounds[a.member][b.member] + a.most - b.least
    }

    /// The least and the most that `a - b` can be.
    pub fn difference(&self, a: Operand, b: Operand) -> (i128, i128) {
        (-self.most(b, a), self.most(a, b))
    }

    /// The bounds among zero and `operands`.
    pub fn project(&self, operands: &[Operand]) -> Bounds {
        let all = || [Operand::ZERO].iter().chain(operands).enumerate();
        all().flat_map(|(i, &a)| all().map(move |(j, &b)| if i == j { 0 } else { self.most(a, b) })).collect()
    }

    /// Supposes that `a - b` is at most `most`.
    pub fn assume(&mut self, a: Operand, b: Operand, most: i128) {
        let most = most - a.least + b.most;
        if most < self.bounds[a.member][b.member] {
            self.tighten_through(a.member, b.member, most);
            self.round();
        }
    }

    /// Supposes that `a - b` lies between two numbers, both included.
    pub fn assume_between(&mut self, a: Operand, b: Operand, (least, most): (i128, i128)) {
        self.assume(a, b, most);
        self.assume(b, a, -least);
    }

    /// Supposes that `a` and `b` differ, which tells something only at the end of a range.
    pub fn assume_unequal(&mut self, a: Operand, b: Operand) {
        for (a, b) in [(a, b), (b, a)] {
            if self.most(a, b) == 0 {
                self.assume(a, b, -1);
            }
        }
    }

    /// Lowers every bound to what follows by way of `a - b ≤ most`.
    fn tighten_through(&mut self, a: usize, b: usize, most: i128) {
        self.is_empty |= self.bounds[b][a] + most < 0;
        if self.is_empty {
            return;
        }
        let onwards = self.bounds[b].clone();
        for row in &mut self.bounds {
            let to_b = row[a] + most;
            row.iter_mut().zip(&onwards).for_each(|(bound, rest)| *bound = (to_b + rest).min(*bound));
        }
    }

    fn round(&mut self) {
        let count = self.members.len();
        for _ in 0..ROUNDINGS {
            let mut is_changed = false;
            for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
                let (left, right) = (self.members[a].residue, self.members[b].residue);
                if left.base != right.base || a == b {
                    continue;
                }
                let bound = self.bounds[a + 1][b + 1];
                let excess = (bound - i128::from(left.offset) + i128::from(right.offset)) & (WRAP - 1);
                if excess > 0 {
                    self.tighten_through(a + 1, b + 1, bound - excess);
                    is_changed = true;
                }
            }
            if !is_changed {
                return;
            }
        }
    }
}
