//! Abstract values. They are interned, so they compare and hash as numbers.
//!
//! A value is a point of its type's lattice, or something more exact that can be flattened to one: a known
//! constructor or literal, or a closure. Closures make most higher-order calls as cheap as first-order ones.

use std::ops::Index;
use std::rc::Rc;

use keen_ir::{Con, Lit, Type, TypeKind};
use keen_lattices::{Domain, Lattice, Point};
use rustc_hash::FxHashMap;

use super::code::CodeId;
use super::{Evaluator, Interpretation};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Value(u32);

impl Value {
    /// The least point of every type.
    pub const BOTTOM: Value = Value(0);
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Bottom,
    Flat(Point),
    Lit(Lit),
    Con(Con, Rc<[Value]>),
    Tuple(Rc<[Value]>),
    /// Code with the values that it captures, and then the arguments that it has so far.
    Closure(CodeId, Rc<[Value]>),
    /// A function known by its frontier.
    Graph {
        frontier: Point,
        constant: bool,
    },
    /// One of several functions, sorted.
    Either(Rc<[Value]>),
    /// A value of another type.
    Cast(Value),
}

pub(super) struct Info {
    pub node: Node,
    pub ty: Type,
    /// Whether it is at most [`Interpretation::constant`].
    pub constant: bool,
    /// How many levels of data it has round its points.
    pub data_depth: u32,
    /// How many levels it has round its deepest closure, that one included; 0 if it has none.
    pub closure_depth: u32,
    flattened: Option<Value>,
    outcomes: Option<Rc<[Outcome]>>,
}

/// A [`Form`](super::Form) as a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Outcome {
    pub value: Value,
    pub parted: bool,
}

/// What the interpretation says of one type.
struct TypeInfo {
    lattice: Domain,
    bottom: Point,
    constant: Point,
    /// The constant and the top as values, once they are needed.
    unknown: [Option<Value>; 2],
}

pub(super) struct Values {
    infos: Vec<Info>,
    interned: FxHashMap<(Type, Node), Value>,
    types: FxHashMap<Type, TypeInfo>,
    joins: FxHashMap<(Value, Value), Value>,
}

impl Default for Values {
    fn default() -> Self {
        let bottom = Info {
            node: Node::Bottom,
            ty: Type::LABEL,
            constant: true,
            data_depth: 0,
            closure_depth: 0,
            flattened: Some(Value::BOTTOM),
            outcomes: Some(Rc::new([])),
        };
        let (interned, types, joins) = Default::default();
        Values { infos: vec![bottom], interned, types, joins }
    }
}

impl Index<Value> for Values {
    type Output = Info;

    fn index(&self, value: Value) -> &Info {
        &self.infos[value.0 as usize]
    }
}

impl<I: Interpretation> Evaluator<'_, '_, I> {
    fn type_info(&mut self, ty: Type) -> &mut TypeInfo {
        self.values.types.entry(ty).or_insert_with(|| {
            let (lattice, constant) = (self.interpretation.lattice(ty), self.interpretation.constant(ty));
            TypeInfo { bottom: lattice.bottom(), lattice, constant, unknown: [None; 2] }
        })
    }

    pub(super) fn lattice(&mut self, ty: Type) -> Domain {
        self.type_info(ty).lattice.clone()
    }

    pub(super) fn is_function(&self, ty: Type) -> bool {
        matches!(self.program.types.kind(ty), TypeKind::Fun(..))
    }

    pub(super) fn intern(&mut self, node: Node, ty: Type) -> Value {
        let key = (ty, node);
        if let Some(&value) = self.values.interned.get(&key) {
            return value;
        }
        let node = key.1.clone();
        let parts: &[Value] = match &node {
            Node::Con(_, parts) | Node::Tuple(parts) | Node::Closure(_, parts) | Node::Either(parts) => parts,
            Node::Cast(inner) => std::slice::from_ref(inner),
            Node::Bottom | Node::Flat(_) | Node::Lit(_) | Node::Graph { .. } => &[],
        };
        let constant = match &node {
            Node::Flat(point) => point.leq(&self.type_info(ty).constant),
            Node::Graph { constant, .. } => *constant,
            _ => self.all_constant(parts),
        };
        let deepest = |depth: fn(&Info) -> u32| parts.iter().map(|&part| depth(&self.values[part])).max();
        let (data, closures) = (deepest(|info| info.data_depth), deepest(|info| info.closure_depth));
        let (data, closures) = (data.unwrap_or(0), closures.unwrap_or(0));
        let (data_depth, closure_depth) = match node {
            Node::Con(..) | Node::Lit(_) => (data + 1, closures + u32::from(closures > 0)),
            Node::Closure(..) | Node::Either(_) => (0, closures + 1),
            Node::Graph { .. } => (0, 1),
            _ => (data, closures),
        };
        let value = Value(self.values.infos.len() as u32);
        let flattened = matches!(node, Node::Flat(_)).then_some(value);
        self.values.infos.push(Info {
            node,
            ty,
            constant,
            data_depth,
            closure_depth,
            flattened,
            outcomes: None,
        });
        self.values.interned.insert(key, value);
        value
    }

    pub(super) fn all_constant(&self, values: &[Value]) -> bool {
        values.iter().all(|&value| self.values[value].constant)
    }

    pub(super) fn flat(&mut self, point: Point, ty: Type) -> Value {
        if point == self.type_info(ty).bottom { Value::BOTTOM } else { self.intern(Node::Flat(point), ty) }
    }

    /// What unknown code gives, knowing only whether its inputs are constant.
    pub(super) fn unknown(&mut self, ty: Type, constant: bool) -> Value {
        let info = self.type_info(ty);
        if let Some(value) = info.unknown[usize::from(constant)] {
            return value;
        }
        let point = if constant { info.constant.clone() } else { info.lattice.top() };
        let value = self.flat(point, ty);
        self.type_info(ty).unknown[usize::from(constant)] = Some(value);
        value
    }

    pub(super) fn point(&mut self, value: Value, ty: Type) -> Point {
        let flat = self.flatten(value);
        match &self.values[flat].node {
            Node::Flat(point) => point.clone(),
            _ => self.type_info(ty).bottom.clone(),
        }
    }

    /// Forgets all that a point of the lattice cannot say.
    pub(super) fn flatten(&mut self, value: Value) -> Value {
        let &Info { ty, constant, flattened, .. } = &self.values[value];
        if let Some(flat) = flattened {
            return flat;
        }
        let point = match self.values[value].node.clone() {
            Node::Con(con, fields) => {
                let typed = fields.iter().zip(self.program.types.con(con).fields);
                let fields: Vec<Point> = typed.map(|(&field, info)| self.point(field, info.ty)).collect();
                self.interpretation.construct(con, &fields)
            }
            Node::Lit(lit) => Some(self.interpretation.literal(lit)),
            _ => None,
        };
        let flat = match point {
            Some(point) => self.flat(point, ty),
            None => self.unknown(ty, constant),
        };
        self.values.infos[value.0 as usize].flattened = Some(flat);
        flat
    }

    /// A constructor, as a point if that says just as much.
    pub(super) fn constructed(&mut self, con: Con, fields: Rc<[Value]>, ty: Type) -> Value {
        let value = self.intern(Node::Con(con, fields), ty);
        let flat = self.flatten(value);
        if flat == Value::BOTTOM || *self.outcomes(flat) == [Outcome { value, parted: false }] {
            flat
        } else {
            value
        }
    }

    pub(super) fn cast(&mut self, value: Value, ty: Type) -> Value {
        let info = &self.values[value];
        match (info.node.clone(), self.program.types.kind(ty)) {
            (Node::Bottom, _) => value,
            _ if info.ty == ty => value,
            (Node::Cast(inner), _) => self.cast(inner, ty),
            (Node::Tuple(parts), TypeKind::Tuple(types)) if parts.len() == types.len() => {
                let parts = parts.iter().zip(types).map(|(&part, &ty)| self.cast(part, ty)).collect();
                self.intern(Node::Tuple(parts), ty)
            }
            _ if self.program.types.is_lifted(ty) => self.intern(Node::Cast(value), ty),
            _ => self.unknown(ty, info.constant),
        }
    }

    /// The ways in which evaluating `value` can turn out. Data comes as a `Con`, and a tuple as a `Tuple`.
    pub(super) fn outcomes(&mut self, value: Value) -> Rc<[Outcome]> {
        let &Info { ty, ref outcomes, ref node, .. } = &self.values[value];
        if let Some(outcomes) = outcomes {
            return outcomes.clone();
        }
        let whole = |parted| Rc::from([Outcome { value, parted }]);
        let outcomes = match node.clone() {
            Node::Flat(point) => self.outcomes_of_point(value, &point),
            Node::Cast(_) if matches!(self.program.types.kind(ty), TypeKind::Data(_)) => {
                let flat = self.flatten(value);
                self.outcomes(flat)
            }
            Node::Cast(inner) => whole(self.may_part(inner)),
            Node::Either(functions) => whole(functions.iter().any(|&function| self.may_part(function))),
            // What follows a step may read whatever that step wrote.
            Node::Tuple(parts) => {
                whole(parts.iter().any(|&part| self.values[part].ty.is_token() && self.may_part(part)))
            }
            _ => whole(false),
        };
        self.values.infos[value.0 as usize].outcomes = Some(outcomes.clone());
        outcomes
    }

    pub(super) fn may_part(&mut self, value: Value) -> bool {
        self.outcomes(value).iter().any(|outcome| outcome.parted)
    }

    fn outcomes_of_point(&mut self, value: Value, point: &Point) -> Rc<[Outcome]> {
        let (types, &Info { ty, constant, .. }) = (&self.program.types, &self.values[value]);
        let mut outcomes = Vec::new();
        for form in self.interpretation.forms(point, ty) {
            let mut add = |value| outcomes.push(Outcome { value, parted: form.parted });
            match (form.constructed, types.kind(ty)) {
                (Some((con, points)), _) => {
                    let infos = types.con(con).fields;
                    let fields: Rc<[_]> =
                        points.into_iter().zip(infos).map(|(p, f)| self.flat(p, f.ty)).collect();
                    if !fields.iter().zip(infos).any(|(&field, info)| info.strict && field == Value::BOTTOM) {
                        add(self.intern(Node::Con(con, fields), ty));
                    }
                }
                (None, TypeKind::Data(_)) => {
                    for &con in types.constructors(ty) {
                        let fields =
                            types.con(con).fields.iter().map(|f| self.unknown(f.ty, constant)).collect();
                        add(self.intern(Node::Con(con, fields), ty));
                    }
                }
                (None, TypeKind::Tuple(parts)) => {
                    let parts = parts.iter().map(|&part| self.unknown(part, constant)).collect();
                    add(self.intern(Node::Tuple(parts), ty));
                }
                (None, _) => add(value),
            }
        }
        outcomes.into()
    }

    pub(super) fn join(&mut self, a: Value, b: Value) -> Value {
        let (a, b) = (a.min(b), a.max(b));
        if a == b || a == Value::BOTTOM {
            return b;
        }
        if let Some(&joined) = self.values.joins.get(&(a, b)) {
            return joined;
        }
        let joined = self.join_distinct(a, b);
        self.values.joins.insert((a, b), joined);
        joined
    }

    fn join_distinct(&mut self, a: Value, b: Value) -> Value {
        let ty = self.values[a].ty;
        match (self.values[a].node.clone(), self.values[b].node.clone()) {
            (Node::Con(con, left), Node::Con(other, right)) if con == other => {
                let fields = self.join_each(&left, &right);
                let (by_field, flat) = (self.constructed(con, fields, ty), self.join_points(a, b));
                // Field by field, `⊥ : xs` and `x : ⊥` would join to any list at all.
                let loses_nothing = self.flatten(by_field) == flat;
                return if loses_nothing || self.values[by_field].closure_depth > 0 {
                    by_field
                } else {
                    flat
                };
            }
            (Node::Cast(left), Node::Cast(right)) if self.values[left].ty == self.values[right].ty => {
                let inner = self.join(left, right);
                return self.cast(inner, ty);
            }
            (Node::Graph { frontier: left, .. }, Node::Graph { frontier: right, .. }) => {
                let (frontier, constant) = (self.join_graphs(&left, &right, ty), self.all_constant(&[a, b]));
                return self.intern(Node::Graph { frontier, constant }, ty);
            }
            (Node::Flat(_), Node::Flat(_)) => {}
            _ if self.is_function(ty) => return self.either(a, b),
            _ => {
                if let (Some(left), Some(right)) = (self.tuple_parts(a), self.tuple_parts(b)) {
                    let parts = self.join_each(&left, &right);
                    return self.intern(Node::Tuple(parts), ty);
                }
            }
        }
        self.join_points(a, b)
    }

    fn join_points(&mut self, a: Value, b: Value) -> Value {
        let ty = self.values[a].ty;
        let (left, right) = (self.point(a, ty), self.point(b, ty));
        let joined = self.lattice(ty).join(&left, &right);
        self.flat(joined, ty)
    }

    fn join_each(&mut self, left: &[Value], right: &[Value]) -> Rc<[Value]> {
        left.iter().zip(right).map(|(&a, &b)| self.join(a, b)).collect()
    }

    fn tuple_parts(&mut self, value: Value) -> Option<Rc<[Value]>> {
        let tuple = match (self.values[value].node.clone(), &*self.outcomes(value)) {
            (Node::Flat(_), [Outcome { value, parted: false }]) => self.values[*value].node.clone(),
            (node, _) => node,
        };
        if let Node::Tuple(parts) = tuple { Some(parts) } else { None }
    }

    fn either(&mut self, a: Value, b: Value) -> Value {
        let ty = self.values[a].ty;
        let unknown = self.unknown(ty, self.all_constant(&[a, b]));
        if a == unknown || b == unknown {
            return unknown;
        }
        let mut functions = Vec::new();
        for value in [a, b] {
            match &self.values[value].node {
                Node::Either(several) => functions.extend_from_slice(several),
                _ => functions.push(value),
            }
        }
        functions.sort_unstable();
        functions.dedup();
        self.intern(Node::Either(functions.into()), ty)
    }
}
