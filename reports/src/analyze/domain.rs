//! The choice of lattice for the report of shapes.

use std::str::FromStr;

/// Beyond this, trees are as large as grammars and say less.
const DEEPEST_TREES: usize = 8;

/// How data and numbers are described, as in `trees:2,signs`.
#[derive(Clone, Copy, Debug, Default)]
pub struct ShapeDomain {
    /// That of k-limited trees, or none for grammars.
    pub(super) depth: Option<usize>,
    pub(super) numbers: Numbers,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Numbers {
    #[default]
    Intervals,
    Signs,
    SignedIntervals,
}

impl FromStr for ShapeDomain {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut domain = ShapeDomain::default();
        for word in text.split(',').map(str::trim) {
            match (word, word.strip_prefix("trees:")) {
                ("grammars", _) => domain.depth = None,
                ("intervals", _) => domain.numbers = Numbers::Intervals,
                ("signs", _) => domain.numbers = Numbers::Signs,
                ("signed-intervals", _) => domain.numbers = Numbers::SignedIntervals,
                (_, Some(depth)) => {
                    let depth = depth.parse().ok().filter(|&depth| depth <= DEEPEST_TREES);
                    domain.depth =
                        Some(depth.ok_or(format!("the depth of trees is from 0 to {DEEPEST_TREES}"))?);
                }
                _ => {
                    return Err(
                        "expected grammars or trees:K, and intervals, signs or signed-intervals".to_owned()
                    );
                }
            }
        }
        Ok(domain)
    }
}
