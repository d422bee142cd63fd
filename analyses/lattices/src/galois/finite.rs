//! Connections and combinators that stay within the family of finite domains.

use super::Connection;
use crate::{Domain, FunctionSpace, Lattice, Point};

impl Connection<Domain, Domain> {
    /// From `domain` to 2, telling only bottom from the rest.
    pub fn above_bottom(domain: Domain) -> Self {
        let bottom = domain.bottom();
        let extreme = extreme_of(&domain);
        Connection::new(domain, Domain::TWO, move |point| Point::Level((*point != bottom).into()), extreme)
    }

    /// From 2 to the bottom and top of `domain`.
    pub fn extremes(domain: Domain) -> Self {
        let top = domain.top();
        let extreme = extreme_of(&domain);
        Connection::new(Domain::TWO, domain, extreme, move |point| Point::Level((*point == top).into()))
    }

    /// Adds a bottom to both lattices.
    pub fn lifted(self) -> Self {
        self.wrapped(Domain::lifted)
    }

    /// Adds a top to both lattices.
    pub fn topped(self) -> Self {
        self.wrapped(Domain::topped)
    }

    fn wrapped(self, wrap: fn(Domain) -> Domain) -> Self {
        Connection::new(
            wrap(self.source),
            wrap(self.target),
            move |point| point.map_inner(&*self.abstraction),
            move |point| point.map_inner(&*self.concretisation),
        )
    }

    /// Describes each field of a tuple on its own.
    pub fn tuple(fields: impl IntoIterator<Item = Self>) -> Self {
        let fields: Vec<Self> = fields.into_iter().collect();
        let fieldwise = |map: fn(&Self, &Point) -> Point| {
            let fields = fields.clone();
            move |tuple: &Point| {
                Point::tuple(fields.iter().zip(tuple.fields()).map(|(by, field)| map(by, field)))
            }
        };
        Connection::new(
            Domain::product(fields.iter().map(|field| field.source.clone())),
            Domain::product(fields.iter().map(|field| field.target.clone())),
            fieldwise(Self::abstraction),
            fieldwise(Self::concretisation),
        )
    }

    /// Describes a function `f` from this connection's lattice to that of `result` by `α ∘ f ∘ γ`.
    ///
    /// Nothing is tabulated: abstraction preserves joins and so maps a function step by step, while
    /// concretisation preserves meets and so maps it cap by cap.
    pub fn function_space(self, result: Self) -> Self {
        let source = FunctionSpace::new(self.source, result.source);
        let target = FunctionSpace::new(self.target, result.target);
        let abstract_space = target.clone();
        Connection::new(
            Domain::Function(source.clone().into()),
            Domain::Function(target.clone().into()),
            move |function| {
                let steps = function.steps().iter();
                abstract_space.least_over(
                    steps
                        .map(|step| ((self.abstraction)(&step.argument), (result.abstraction)(&step.result))),
                )
            },
            move |function| {
                let caps = target.caps(function).into_iter();
                source.greatest_under(
                    caps.map(|cap| {
                        ((self.concretisation)(&cap.argument), (result.concretisation)(&cap.result))
                    }),
                )
            },
        )
    }
}

fn extreme_of(domain: &Domain) -> impl Fn(&Point) -> Point + use<> {
    let (bottom, top) = (domain.bottom(), domain.top());
    move |bit| if *bit == Point::ZERO { &bottom } else { &top }.clone()
}
