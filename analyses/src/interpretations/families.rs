//! Data types that are defined in terms of each other, and the fields that hold anything else.

use std::rc::Rc;

use keen_ir::{Con, Program, Type, TypeKind, strongly_connected};
use keen_lattices::{Connection, Domain};
use rustc_hash::FxHashMap;

/// Types that share one lattice, which treats every level of a value alike.
pub(crate) struct Family {
    pub members: usize,
    pub recursive: bool,
    /// The lifted fields whose types are outside the family: a list's element, or both parts of a pair.
    pub contents: Vec<Content>,
    /// The place in `contents` of each field that has one.
    places: FxHashMap<(Con, usize), usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Content {
    pub con: Con,
    pub field: usize,
    pub ty: Type,
}

impl Family {
    pub fn place(&self, con: Con, field: usize) -> Option<usize> {
        self.places.get(&(con, field)).copied()
    }
}

pub(crate) struct Families<'p, 'a> {
    program: &'p Program<'a>,
    known: FxHashMap<Type, Rc<Family>>,
}

impl<'p, 'a> Families<'p, 'a> {
    pub fn new(program: &'p Program<'a>) -> Self {
        Families { program, known: FxHashMap::default() }
    }

    /// None unless `ty` is a data type.
    pub fn of(&mut self, ty: Type) -> Option<Rc<Family>> {
        if self.is_new(ty) {
            self.discover(ty);
        }
        self.known.get(&ty).cloned()
    }

    /// Whether `ty` belongs to `family`.
    pub fn links(&mut self, family: &Rc<Family>, ty: Type) -> bool {
        self.of(ty).is_some_and(|other| Rc::ptr_eq(&other, family))
    }

    fn is_new(&self, ty: Type) -> bool {
        matches!(self.program.types.kind(ty), TypeKind::Data(_)) && !self.known.contains_key(&ty)
    }

    fn fields(&self, ty: Type) -> impl Iterator<Item = Content> + use<'p, 'a> {
        let types = &self.program.types;
        types.constructors(ty).iter().flat_map(move |&con| {
            types.con(con).fields.iter().enumerate().map(move |(field, info)| Content {
                con,
                field,
                ty: info.ty,
            })
        })
    }

    fn discover(&mut self, root: Type) {
        let (mut found, mut edges) = (vec![root], Vec::new());
        let mut numbers = FxHashMap::from_iter([(root, 0)]);
        while let Some(&ty) = found.get(edges.len()) {
            let number = |field: Content| {
                *numbers.entry(field.ty).or_insert_with(|| {
                    found.push(field.ty);
                    found.len() - 1
                })
            };
            edges.push(self.fields(ty).filter(|field| self.is_new(field.ty)).map(number).collect());
        }
        for group in strongly_connected(&edges, [0]) {
            // Groups come after those that they use, so a type that is still new is in this one.
            let is_content =
                |field: &Content| self.program.types.is_lifted(field.ty) && !self.is_new(field.ty);
            let contents: Vec<_> =
                group.members.iter().flat_map(|&at| self.fields(found[at])).filter(is_content).collect();
            let places = contents.iter().enumerate().map(|(place, at)| ((at.con, at.field), place)).collect();
            let family = Rc::new(Family {
                members: group.members.len(),
                recursive: group.recursive,
                contents,
                places,
            });
            self.known.extend(group.members.iter().map(|&at| (found[at], family.clone())));
        }
    }
}

/// How a field is described within the lattice of its data type.
pub(super) type Factor = Connection<Domain, Domain>;

/// A field with this lattice keeps it if it is small, and is otherwise described by `coarse`. That keeps the
/// lattices of nested types from growing exponentially.
pub(super) fn factor(lattice: Domain, coarse: impl FnOnce(Domain) -> Factor) -> Factor {
    if lattice.has_at_most(23) { Connection::identity(lattice) } else { coarse(lattice) }
}
