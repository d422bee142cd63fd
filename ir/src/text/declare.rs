//! A file's top-level items to a program: sources, data types, globals and roots.

use rustc_hash::{FxHashMap, FxHashSet};

use super::elaborate::Elaborator;
use super::lexer::Marker;
use super::tree::{Constructor, Item, Name, TypeTree};
use super::{BUILT_IN_TYPES, Position, Read, fault};
use crate::{
    Arena, Binding, Con, Data, Export, Field, Location, Program, Source, Span, Type, TypeKind, verify,
};

/// What the top-level declarations, other than globals, have named.
pub(super) struct Declarations<'p, 'a, 't> {
    pub program: &'p Program<'a>,
    /// The text itself, unless it says that it has spans of its own.
    own_source: Option<Source>,
    sources: FxHashMap<u32, Source>,
    types: FxHashMap<Name<'t>, Type>,
    pub constructors: FxHashMap<Name<'t>, Vec<Con>>,
    pub by_type: FxHashMap<(Name<'t>, Type), Con>,
    /// `None` where two constructors have the same name and fields.
    pub by_fields: FxHashMap<(Name<'t>, Vec<Type>), Option<Con>>,
}

pub(super) fn program<'a>(arena: &'a Arena, path: &str, items: &[(Position, Item)]) -> Read<Program<'a>> {
    let mut program = Program::new(arena);
    let declarations = Declarations::new(&program, path, items)?;
    let mut elaborator = Elaborator::new(&declarations);
    let mut defined = Vec::new();
    for (at, item) in items {
        if let Item::Global(definition) = item {
            if elaborator.lookup(*at, definition.binder.name).is_ok() {
                return fault(*at, format!("{} is defined twice", definition.binder.name));
            }
            defined.push((*at, elaborator.declare(definition, Span::NONE)?, definition));
        }
    }
    let (mut main, mut exports, mut globals) = (None, Vec::new(), Vec::new());
    for &(at, ref item) in items {
        match *item {
            Item::Entry(_) if main.is_some() => return fault(at, "there is an entry point already"),
            Item::Entry(name) => main = Some(elaborator.lookup(at, name)?),
            Item::Routine(name, routine) => program.set_routine(elaborator.lookup(at, name)?, routine),
            Item::Export(name, signature) => {
                exports.push(Export {
                    var: elaborator.lookup(at, name)?,
                    signature: arena.alloc_str(signature),
                });
            }
            _ => {}
        }
    }
    for &(_, var, definition) in &defined {
        globals.push(Binding { var, rhs: elaborator.define(var, definition)? });
    }
    let positions = elaborator.positions;
    (program.main, program.exports, program.globals) = (main, exports, globals);
    let Err(error) = verify(&program) else { return Ok(program) };
    let node = positions.iter().find(|&&(node, _)| Some(node) == error.node).map(|&(_, at)| at);
    let global = defined.iter().find(|&&(_, var, _)| Some(var) == error.global).map(|&(at, ..)| at);
    fault(node.or(global).unwrap_or(Position { line: 1, column: 1 }), error.message)
}

impl<'p, 'a, 't> Declarations<'p, 'a, 't> {
    fn new(program: &'p Program<'a>, path: &str, items: &[(Position, Item<'t>)]) -> Read<Self> {
        let has_spans = items.iter().any(|(_, item)| matches!(item, Item::Spans));
        let mut this = Declarations {
            program,
            own_source: (!has_spans).then(|| program.new_source(path, "Main", false)),
            sources: FxHashMap::default(),
            types: BUILT_IN_TYPES.iter().map(|&(name, ty)| (Name::plain(name), ty)).collect(),
            constructors: FxHashMap::default(),
            by_type: FxHashMap::default(),
            by_fields: FxHashMap::default(),
        };
        this.name_constructor(Name::plain("False"), Con::FALSE);
        this.name_constructor(Name::plain("True"), Con::TRUE);
        let mut declared = Vec::new();
        for &(at, ref item) in items {
            match *item {
                Item::Source { number, path, module, library } => {
                    let earlier = this.sources.insert(number, program.new_source(path, module, library));
                    if earlier.is_some() {
                        return fault(at, format!("source {number} is declared twice"));
                    }
                }
                Item::Data(name, constructors) => {
                    let data = program.types.declare(name.text);
                    if this.types.insert(name, program.types.data(data).ty).is_some() {
                        return fault(at, format!("there is a type {name} already"));
                    }
                    declared.push((data, constructors));
                }
                _ => {}
            }
        }
        declared.into_iter().try_for_each(|(data, constructors)| this.define(data, constructors))?;
        Ok(this)
    }

    fn define(&mut self, data: Data, constructors: &[Constructor<'t>]) -> Read<()> {
        let mut seen = FxHashSet::default();
        let mut resolved = Vec::new();
        for constructor in constructors {
            if !seen.insert(constructor.name) {
                return fault(
                    constructor.at,
                    format!("this type has a constructor {} already", constructor.name),
                );
            }
            let fields = constructor.fields.iter();
            let fields = fields
                .map(|(ty, strict)| Ok(Field { ty: self.single(constructor.at, ty)?, strict: *strict }));
            resolved.push((constructor.name.text, fields.collect::<Read<_>>()?));
        }
        for (constructor, &con) in constructors.iter().zip(self.program.types.define(data, &resolved)) {
            self.name_constructor(constructor.name, con);
        }
        Ok(())
    }

    fn name_constructor(&mut self, name: Name<'t>, con: Con) {
        let types = &self.program.types;
        self.constructors.entry(name).or_default().push(con);
        self.by_type.insert((name, types.con_type(con)), con);
        let fields = types.con(con).fields.iter().map(|field| field.ty).collect();
        self.by_fields.entry((name, fields)).and_modify(|found| *found = None).or_insert(Some(con));
    }

    pub fn ty(&self, tree: &TypeTree<'t>) -> Read<Type> {
        let types = &self.program.types;
        Ok(match *tree {
            TypeTree::Named(at, name) => match self.types.get(&name) {
                Some(&ty) => ty,
                None => return fault(at, format!("the type {name} is not declared")),
            },
            TypeTree::Array(at, element) => types.intern(TypeKind::Array(self.lifted(at, element)?)),
            TypeTree::Ref(at, element) => types.intern(TypeKind::Ref(self.lifted(at, element)?)),
            TypeTree::Tuple(at, parts) => {
                types.tuple(&parts.iter().map(|part| self.single(at, part)).collect::<Read<Vec<_>>>()?)
            }
            TypeTree::Fun(at, param, result) => types.function(&[self.single(at, param)?], self.ty(result)?),
        })
    }

    fn single(&self, at: Position, tree: &TypeTree<'t>) -> Read<Type> {
        match tree {
            TypeTree::Tuple(..) => fault(at, "only a result can have a `(# #)` type"),
            _ => self.ty(tree),
        }
    }

    fn lifted(&self, at: Position, tree: &TypeTree<'t>) -> Read<Type> {
        let ty = self.ty(tree)?;
        if self.program.types.is_lifted(ty) { Ok(ty) } else { fault(at, "the element type must be lifted") }
    }

    /// The span of unmarked text from `start` to `end`, inside something whose span is `outer`.
    pub fn span(&self, start: Position, end: Position, outer: Span) -> Span {
        self.own_source.map_or(outer, |source| self.between(source, start, end))
    }

    pub fn marked_span(&self, at: Position, marker: Marker, outer: Span) -> Read<Span> {
        if self.own_source.is_some() {
            return fault(at, "a file that has spans must say so, in a line `spans`");
        }
        let Marker::At { source, start, end } = marker else { return Ok(Span::NONE) };
        let source = match source {
            Some(number) => self.sources.get(&number).copied(),
            None => self.program.location(outer).map(|location| location.source),
        };
        match source {
            Some(source) => Ok(self.between(source, start, end)),
            None => fault(at, "this span needs the number of a declared source, as in `@1/3:5-3:9`"),
        }
    }

    fn between(&self, source: Source, start: Position, end: Position) -> Span {
        let Position { line, column } = start;
        self.program.new_span(Location { source, line, column, end_line: end.line, end_column: end.column })
    }
}
