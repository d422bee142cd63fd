//! The abstract `fold f xs z` of Hunt's §9.1, as an equation for the lattices' own solvers.

use keen_analyses::lattices::{Domain, FunctionSpace, Lattice, Point};

/// `fold` at one type, whose elements and results have chains as their lattices.
pub struct Fold {
    elements: u32,
    unary: FunctionSpace,
    binary: FunctionSpace,
    pub space: FunctionSpace,
}

impl Fold {
    pub fn new(elements: u32, results: u32) -> Self {
        let result = Domain::Chain(results);
        let unary = FunctionSpace::new(result.clone(), result.clone());
        let binary = FunctionSpace::new(Domain::Chain(elements), Domain::Function(unary.clone().into()));
        let operator = Domain::Function(binary.clone().into());
        let arguments = Domain::product([operator, Domain::Chain(elements + 2), result.clone()]);
        Fold { elements, unary, binary, space: FunctionSpace::new(arguments, result) }
    }

    pub fn body(&self, recur: &dyn Fn(&Point) -> Point, arguments: &Point) -> Point {
        let [f, Point::Level(list), z] = arguments.fields() else { panic!("not fold's arguments") };
        let (result, any_element, any_list) = (&self.space.result, self.elements - 1, self.elements + 1);
        let cons = |head, tail| {
            let rest = recur(&Point::tuple([f.clone(), Point::Level(tail), z.clone()]));
            self.unary.apply(&self.binary.apply(f, &Point::Level(head)), &rest)
        };
        match *list {
            0 => result.bottom(),
            1 => cons(any_element, 1),
            _ if *list == any_list => result.join(z, &cons(any_element, any_list)),
            finite => result.join(&cons(finite - 2, any_list), &cons(any_element, finite)),
        }
    }

    /// Whether `fold`, if it is below `upper`, is strict in its list.
    pub fn is_strict(&self, upper: &Point) -> bool {
        let undefined_list = Point::tuple([self.binary.top(), Point::ZERO, self.space.result.top()]);
        self.space.apply(upper, &undefined_list) == Point::ZERO
    }
}
