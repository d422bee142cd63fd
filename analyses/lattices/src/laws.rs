//! The laws of lattices, widenings and connections, for testing any instance on samples of its elements.
//!
//! Each function panics at the first law that fails, naming it and the elements.

use crate::{Connection, Lattice, Widening};

macro_rules! law {
    ($name:literal, $holds:expr, $($witness:expr),+) => {
        assert!($holds, "{} fails at {:?}", $name, ($(&$witness,)+))
    };
}

/// The order is a partial order with bottom and top, in which `join` and `meet` are the tightest bounds.
pub fn lattice<L: Lattice>(lattice: &L, samples: &[L::Element]) {
    assert!(!samples.is_empty(), "no samples");
    let leq = |a: &L::Element, b: &L::Element| lattice.leq(a, b);
    for a in samples {
        law!("bottom ⊑ a ⊑ top", leq(&lattice.bottom(), a) && leq(a, &lattice.top()), a);
        for b in samples {
            let (join, meet) = (lattice.join(a, b), lattice.meet(a, b));
            law!("a = b exactly when a ⊑ b ⊑ a", (a == b) == (leq(a, b) && leq(b, a)), a, b);
            law!("a, b ⊑ a ⊔ b", leq(a, &join) && leq(b, &join), a, b);
            law!("a ⊓ b ⊑ a, b", leq(&meet, a) && leq(&meet, b), a, b);
            law!("commutativity", join == lattice.join(b, a) && meet == lattice.meet(b, a), a, b);
            law!("absorption", lattice.meet(a, &join) == *a && lattice.join(a, &meet) == *a, a, b);
            let mut raised = a.clone();
            let changed = lattice.join_into(&mut raised, b);
            law!("join_into joins and reports a change", raised == join && changed == (join != *a), a, b);
            for c in samples {
                law!("transitivity", !(leq(a, b) && leq(b, c)) || leq(a, c), a, b, c);
                law!("a ⊔ b is least", !(leq(a, c) && leq(b, c)) || leq(&join, c), a, b, c);
                law!("a ⊓ b is greatest", !(leq(c, a) && leq(c, b)) || leq(c, &meet), a, b, c);
            }
        }
    }
}

/// Meet distributes over join, which frontiers rely on.
pub fn distributive<L: Lattice>(lattice: &L, samples: &[L::Element]) {
    for a in samples {
        for b in samples {
            for c in samples {
                let apart = lattice.join(&lattice.meet(a, b), &lattice.meet(a, c));
                law!("distributivity", lattice.meet(a, &lattice.join(b, c)) == apart, a, b, c);
            }
        }
    }
}

/// Widening gives an upper bound, and narrowing stays between its operands.
pub fn widening<L: Widening>(lattice: &L, samples: &[L::Element]) {
    for old in samples {
        for new in samples {
            let wide = lattice.widen(old, new);
            law!("old, new ⊑ widen", lattice.leq(old, &wide) && lattice.leq(new, &wide), old, new);
            if lattice.leq(new, old) {
                let narrow = lattice.narrow(old, new);
                law!("new ⊑ narrow ⊑ old", lattice.leq(new, &narrow) && lattice.leq(&narrow, old), old, new);
            }
        }
    }
}

/// Both ends are lattices and the maps are adjoint. So folding a value into its description and unfolding it
/// again loses no behaviour: `γ ∘ α ⊒ id`.
pub fn connection<C: Lattice, A: Lattice>(
    connection: &Connection<C, A>,
    concrete: &[C::Element],
    descriptions: &[A::Element],
) {
    let (source, target) = (connection.source(), connection.target());
    lattice(source, concrete);
    lattice(target, descriptions);
    let meanings: Vec<_> = descriptions.iter().map(|a| connection.concretisation(a)).collect();
    for (a, meaning) in descriptions.iter().zip(&meanings) {
        law!("α (γ a) ⊑ a", target.leq(&connection.abstraction(meaning), a), a);
    }
    for c in concrete {
        let best = connection.abstraction(c);
        law!("c ⊑ γ (α c)", source.leq(c, &connection.concretisation(&best)), c);
        for (a, meaning) in descriptions.iter().zip(&meanings) {
            law!("α c ⊑ a exactly when c ⊑ γ a", target.leq(&best, a) == source.leq(c, meaning), c, a);
        }
    }
}
