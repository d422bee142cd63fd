//! Finite lattices, frontiers and Galois connections, for Keen's analyses.
//!
//! - [`Lattice`] is the trait that everything here is generic in.
//! - [`Equations`] finds least fixed points in any of them. It is the plain face of the [`Solver`], on which
//!   every analysis runs.
//! - [`Domain`] and [`Point`] are the finite distributive lattices built from 2. A function is held as its
//!   frontier, so equal functions are equal points and can be hashed.
//! - [`FunctionSpace::search`] finds that frontier from an oracle, and [`FunctionSpace::fixed_point`] bounds
//!   a recursive function by way of smaller lattices. Both stop when their [`Budget`] is spent.
//! - [`Connection`] is a Galois connection, with its combinators.
//! - [`Signs`], [`Intervals`] and [`SignedIntervals`] describe numbers.
//! - [`laws`] checks any lattice or connection.
//!
//! Chapter numbers are those of Hunt, *Abstract Interpretation of Functional Languages* (1991).
//!
//! ```
//! use keen_lattices::{Budget, Domain, FunctionSpace, Lattice, Point};
//!
//! let two = Domain::TWO;
//! let space = FunctionSpace::new(Domain::product([two.clone(), two.clone()]), two.clone());
//! let plus = space.search(&mut Budget::new(100), |pair| two.meet(&pair.fields()[0], &pair.fields()[1]));
//! let plus = plus.exact().expect("the budget is ample");
//! assert_eq!(space.apply(plus, &Point::tuple([Point::ONE, Point::ZERO])), Point::ZERO);
//! ```

#![deny(missing_docs)]

mod budget;
mod constructions;
mod finite;
mod galois;
mod lattice;
pub mod laws;
mod numeric;
mod solver;

pub use budget::Budget;
pub use constructions::{Pair, Pointwise, Powerset, Sum, Summand, Truth};
pub use finite::{Bounds, Domain, Frontiers, FunctionSpace, Point, Step};
pub use galois::{Connection, Reduced};
pub use lattice::{Lattice, Widening};
pub use numeric::{Interval, Intervals, Sign, SignedIntervals, Signs};
pub use solver::{Equations, Semilattice, Solver, System, Unknown};
