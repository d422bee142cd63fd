use keen_lattices::{Budget, Domain, FunctionSpace, Lattice, Point};

pub fn ample() -> Budget {
    Budget::new(u64::MAX)
}

pub fn power_of_two(exponent: usize) -> Domain {
    Domain::product(vec![Domain::TWO; exponent])
}

/// Small domains that between them nest every construction inside others.
pub fn domains() -> Vec<Domain> {
    let endo = Domain::function(Domain::TWO, Domain::TWO);
    vec![
        Domain::Chain(1),
        Domain::TWO,
        Domain::Chain(5),
        Domain::TWO.lifted().lifted(),
        power_of_two(0).lifted(),
        power_of_two(2).lifted().topped(),
        power_of_two(2).topped().lifted(),
        Domain::product([Domain::Chain(3), endo.clone().lifted()]),
        Domain::function(power_of_two(2).lifted(), Domain::TWO),
        Domain::function(Domain::TWO, power_of_two(2).topped()),
        Domain::function(Domain::Chain(3), Domain::Chain(3)),
        Domain::function(endo.clone(), endo),
    ]
}

pub fn spaces() -> Vec<FunctionSpace> {
    let from = |argument: Domain| {
        domains().into_iter().map(move |result| FunctionSpace::new(argument.clone(), result))
    };
    domains().into_iter().flat_map(from).collect()
}

/// A seeded xorshift generator.
pub struct Random(u64);

impl Random {
    pub fn seeded() -> Self {
        Random(0x9e37_79b9_7f4a_7c15)
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        choices[self.0 as usize % choices.len()].clone()
    }

    /// A monotone function that knows nothing of frontiers: the join of a few steps, met with a cap.
    pub fn function(&mut self, space: &FunctionSpace) -> impl Fn(&Point) -> Point + use<> {
        let (arguments, results) = (space.argument.points(), space.result.points());
        let mut pair = || (self.pick(&arguments), self.pick(&results));
        let (steps, cap) = ([pair(), pair(), pair(), pair()], pair());
        let domain = space.result.clone();
        move |argument| {
            let reached = steps.iter().filter(|(from, _)| from.leq(argument));
            let joined = reached.fold(domain.bottom(), |all, (_, result)| domain.join(&all, result));
            if argument.leq(&cap.0) { domain.meet(&joined, &cap.1) } else { joined }
        }
    }
}
