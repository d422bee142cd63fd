//! The generic law suite, on random grammars.

use keen_analyses::shape::{Grammars, Scalars, Shape, Trees};
use keen_generator::Random;
use keen_ir::{Arena, Con, Program, Type, parse};
use keen_lattices::{Interval, Intervals, Lattice, Signs, Widening, laws};

fn program(arena: &Arena) -> Program<'_> {
    let text = "kir 1\nexport leaf\ndata Tree = Leaf | Tip Int# | One Tree | Two Tree Int# Tree\nleaf :: Tree\nleaf = Leaf\n";
    parse(arena, "tree.kir", text).unwrap()
}

struct Maker<'m, S: Scalars> {
    program: &'m Program<'m>,
    grammars: Grammars<S>,
    random: Random,
}

impl<'m, S: Scalars> Maker<'m, S> {
    fn new(program: &'m Program<'m>, scalars: S, seed: u64) -> Self {
        Maker { program, grammars: Grammars::new(scalars), random: Random::new(seed) }
    }

    fn tree_type(&self) -> Type {
        self.program.type_of(self.program.exports[0].var)
    }

    fn constructors(&self) -> &'m [Con] {
        self.program.types.constructors(self.tree_type())
    }

    /// Some constructors over `earlier` shapes, or the widening of that, which brings cycles.
    fn shape(&mut self, earlier: &[Shape]) -> Shape {
        let ranges = [Interval::exactly(0), Interval::between(-1, 2), Interval::at_least(1), Interval::ALL];
        let inner = self.random.pick(earlier);
        let mut shape = Shape::BOTTOM;
        for &con in self.constructors() {
            let field = |field: &keen_ir::Field| match field.ty {
                Type::INT => self.grammars.numbers(self.random.pick(&ranges)),
                _ if self.random.one_in(3) => self.random.pick(earlier),
                _ => inner,
            };
            let fields: Vec<Shape> = self.program.types.con(con).fields.iter().map(field).collect();
            if !self.random.one_in(3) {
                shape =
                    self.grammars.join(&shape, &self.grammars.construct(&self.program.types, con, &fields));
            }
        }
        if self.random.one_in(2) { self.grammars.widen(&inner, &shape) } else { shape }
    }

    fn samples(&mut self) -> Vec<Shape> {
        let mut samples = vec![Shape::BOTTOM];
        for count in 0..13 {
            let shape = self.shape(&samples);
            samples.push(if count == 8 { Shape::TOP } else { shape });
        }
        samples
    }
}

fn check_all_laws<S: Scalars>(scalars: S) {
    let arena = Arena::new();
    let program = program(&arena);
    for seed in keen_generator::seeds(0..12) {
        let mut maker = Maker::new(&program, scalars.clone(), seed);
        let samples = maker.samples();
        let cut = |trees: &Trees<S>| samples.iter().map(|&shape| trees.cut(shape)).collect::<Vec<_>>();
        let [deep, shallow] = [3, seed as usize % 3].map(|depth| Trees::new(maker.grammars.clone(), depth));
        laws::widening(&maker.grammars, &samples);
        laws::widening(&deep, &cut(&deep));
        laws::connection(&deep.connection(), &samples, &cut(&deep));
        laws::connection(&deep.connection().then(deep.to_depth(seed as usize % 3)), &samples, &cut(&shallow));
    }
}

#[test]
fn grammars_and_trees_over_intervals_obey_the_laws() {
    check_all_laws(Intervals);
}

#[test]
fn grammars_and_trees_over_signs_obey_the_laws() {
    check_all_laws(Signs);
}

#[test]
fn widening_ends_when_both_depth_and_numbers_keep_growing() {
    let arena = Arena::new();
    let program = program(&arena);
    for seed in keen_generator::seeds(0..40) {
        let mut maker = Maker::new(&program, Intervals, seed);
        let (grammars, two) = (maker.grammars.clone(), maker.constructors()[3]);
        let (mut current, mut changes) = (Shape::BOTTOM, 0);
        for step in 0..200 {
            let fields = [current, grammars.numbers(Interval::exactly(step)), maker.shape(&[current])];
            let next = grammars.widen(&current, &grammars.construct(&program.types, two, &fields));
            changes += usize::from(next != current);
            current = next;
        }
        assert!(changes < 30, "seed {seed}: {changes} changes");
    }
}

#[test]
fn a_grammar_is_the_same_shape_however_far_it_is_unrolled() {
    let arena = Arena::new();
    let program = program(&arena);
    let maker = Maker::new(&program, Intervals, 0);
    let (grammars, &[leaf, _, one, _]) = (&maker.grammars, maker.constructors()) else {
        panic!("four constructors")
    };
    let layer = |inner: &Shape| {
        grammars.join(
            &grammars.construct(&program.types, leaf, &[]),
            &grammars.construct(&program.types, one, &[*inner]),
        )
    };
    let chains = grammars.narrowed_fixed_point(layer);
    assert_eq!(grammars.rules(&program, chains, maker.tree_type()), ["N ::= Leaf | One N"]);
    assert_eq!(layer(&layer(&chains)), chains);
    let cut = Trees::new(grammars.clone(), 2).cut(chains);
    assert_eq!(
        grammars.rules(&program, cut, maker.tree_type()),
        ["N ::= Leaf | One N1", "N1 ::= Leaf | One _"]
    );
}
