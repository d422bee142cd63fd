//! Partitions the lists of one recursive group of globals into classes that flow into each other.
//!
//! A class is *boxed* if one of its cells may get an unevaluated head, or if it reaches code that is not
//! known. A group is summarised by the classes of its parameters and results, and each call gets its own
//! copy of the summary, so one lazy use of `++` does not spoil the others.

use keen_analyses::lattices::{Domain, Equations, Point, Truth};
use keen_ir::{Atom, Binding, Con, ExprKind, ExprRef, Pattern, Program, Type, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::scalar_box;

/// A variable, or the result of a global function, that has a list type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Var(Var),
    Result(Var),
}

/// The cell of a list-like type: one field is the tail, and the heads are lazy boxes.
pub(super) fn cell(program: &Program, ty: Type) -> Option<Con> {
    let types = &program.types;
    let mut cells = types.constructors(ty).iter().filter(|&&con| !types.con(con).fields.is_empty());
    let (Some(&cell), None) = (cells.next(), cells.next()) else { return None };
    let fields = types.con(cell).fields;
    let tails = fields.iter().filter(|field| field.ty == ty).count();
    (tails == 1 && (0..fields.len()).any(|at| is_head(program, cell, at))).then_some(cell)
}

pub(super) fn is_head(program: &Program, cell: Con, at: usize) -> bool {
    let field = program.types.con(cell).fields[at];
    !field.strict && scalar_box(program, field.ty).is_some()
}

/// The solved classes of one group.
#[derive(Default)]
pub(super) struct Classes {
    ids: FxHashMap<Node, usize>,
    /// The class of each id, once the group is solved; until then, the ids that it must share a class with.
    classes: Vec<usize>,
    links: Vec<Vec<usize>>,
    boxed: Vec<bool>,
    /// The classes of parameters and results, in a fixed order.
    pub interface: Vec<usize>,
    /// For each call of another group's function, by address, the class here of each of that group's
    /// interface classes.
    pub calls: FxHashMap<usize, Vec<usize>>,
}

impl Classes {
    fn fresh(&mut self, boxed: bool) -> usize {
        self.links.push(Vec::new());
        self.boxed.push(boxed);
        self.links.len() - 1
    }

    fn id(&mut self, node: Node) -> usize {
        self.ids.get(&node).copied().unwrap_or_else(|| {
            let id = self.fresh(false);
            self.ids.insert(node, id);
            id
        })
    }

    fn unite(&mut self, a: usize, b: usize) {
        self.links[a].push(b);
        self.links[b].push(a);
    }

    fn make_boxed(&mut self, id: usize) {
        self.boxed[id] = true;
    }

    /// Names each class after its greatest id. That one is spread first, so each id changes only once.
    fn solve(&mut self) {
        let (links, ids) = (std::mem::take(&mut self.links), 0..self.boxed.len());
        let (mut names, mut boxed) =
            (Equations::new(Domain::Chain(ids.end as u32 + 1)), Equations::new(Truth));
        names.spread(ids.clone().rev().map(|id| (id, Point::Level(id as u32))), |&id| {
            links[id].iter().copied()
        });
        boxed.spread(ids.clone().map(|id| (id, self.boxed[id])), |&id| links[id].iter().copied());
        let name = |id| if let Point::Level(name) = names.value(&id) { name as usize } else { id };
        (self.classes, self.boxed) = ids.map(|id| (name(id), boxed.value(&id))).unzip();
    }

    /// The class of a node, once the group is solved.
    pub fn class(&self, node: Node) -> Option<usize> {
        self.ids.get(&node).map(|&id| self.classes[id])
    }

    pub fn is_boxed(&self, class: usize) -> bool {
        self.boxed[class]
    }

    pub fn any_unboxed(&self) -> bool {
        self.boxed.contains(&false)
    }
}

pub(super) fn address(expr: ExprRef) -> usize {
    std::ptr::from_ref(expr).addr()
}

/// The groups solved so far.
pub(super) struct Solved<'a> {
    pub groups: Vec<(Vec<Binding<'a>>, Classes)>,
    /// Each global's group and right-hand side.
    pub globals: FxHashMap<Var, (usize, ExprRef<'a>)>,
    pub list_types: FxHashSet<Type>,
}

impl<'a> Solved<'a> {
    pub fn new(program: &Program<'a>) -> Self {
        let types = program.types.all_data().into_iter().map(|data| program.types.data(data).ty);
        let list_types = types.filter(|&ty| cell(program, ty).is_some()).collect();
        let mut solved = Solved { groups: Vec::new(), globals: FxHashMap::default(), list_types };
        for group in program.groups(&program.globals) {
            let index = solved.groups.len();
            solved.globals.extend(group.members.iter().map(|member| (member.var, (index, member.rhs))));
            let (classes, evaluated, heads, labels) = Default::default();
            let collector = Collector { program, solved: &solved, classes, evaluated, heads, labels };
            let classes = collector.solve(&group.members);
            solved.groups.push((group.members, classes));
        }
        solved
    }

    /// The constructor, if `var` is a global empty list, which every class can have a copy of.
    pub fn empty_list(&self, var: Var) -> Option<Con> {
        match self.globals.get(&var)?.1.kind {
            ExprKind::Con(con, []) => Some(con),
            _ => None,
        }
    }

    /// The group and parameters of a function that is given exactly `args`.
    pub fn callee(&self, function: Var, args: &[Atom]) -> Option<(usize, &'a [Var])> {
        let &(group, rhs) = self.globals.get(&function)?;
        rhs.as_lambda().map(|(params, _)| (group, params)).filter(|(_, params)| params.len() == args.len())
    }
}

struct Collector<'s, 'a> {
    program: &'s Program<'a>,
    solved: &'s Solved<'a>,
    classes: Classes,
    evaluated: FxHashSet<Var>,
    /// For each head taken from a cell, the class and type of that list.
    heads: FxHashMap<Var, (usize, Type)>,
    labels: FxHashMap<Var, &'a [Var]>,
}

impl<'a> Collector<'_, 'a> {
    fn solve(mut self, members: &[Binding<'a>]) -> Classes {
        let mut interface = Vec::new();
        for member in members {
            match member.rhs.as_lambda() {
                Some((params, body)) => {
                    let result = self.is_list(body.ty).then(|| self.classes.id(Node::Result(member.var)));
                    interface.extend(params.iter().filter_map(|&param| self.var(param)).chain(result));
                    self.expr(body, result);
                }
                None => self.unknown_context(member.rhs),
            }
        }
        // A constant is shared by every instance of its group, so there can be only one.
        if members.iter().any(|member| member.rhs.as_lambda().is_none()) {
            interface.iter().for_each(|&id| self.classes.make_boxed(id));
        }
        let mut classes = self.classes;
        classes.solve();
        let mut seen = FxHashSet::default();
        classes.interface =
            interface.into_iter().map(|id| classes.classes[id]).filter(|&class| seen.insert(class)).collect();
        classes.calls.values_mut().flatten().for_each(|id| *id = classes.classes[*id]);
        classes
    }

    fn is_list(&self, ty: Type) -> bool {
        self.solved.list_types.contains(&ty)
    }

    fn var(&mut self, var: Var) -> Option<usize> {
        if !self.is_list(self.program.type_of(var)) {
            return None;
        }
        Some(match self.solved.globals.contains_key(&var) {
            true => self.classes.fresh(self.solved.empty_list(var).is_none()),
            false => self.classes.id(Node::Var(var)),
        })
    }

    /// `atom` goes to a place of class `target`, or to an unknown one.
    fn flow(&mut self, atom: Atom, target: Option<usize>) {
        match (atom.var().and_then(|var| self.var(var)), target) {
            (Some(source), Some(target)) => self.classes.unite(source, target),
            (Some(source), None) => self.classes.make_boxed(source),
            (None, _) => {}
        }
    }

    fn unknown_context(&mut self, expr: ExprRef<'a>) {
        let result = self.is_list(expr.ty).then(|| self.classes.fresh(true));
        self.expr(expr, result);
    }

    fn bind(&mut self, binding: &Binding<'a>) {
        let class = self.var(binding.var);
        self.expr(binding.rhs, class);
    }

    fn expr(&mut self, expr: ExprRef<'a>, result: Option<usize>) {
        match expr.kind {
            ExprKind::Atom(atom) => self.flow(atom, result),
            ExprKind::App(function, args) if self.solved.callee(function, args).is_some() => {
                self.call(expr, function, args, result)
            }
            ExprKind::Con(con, args) => self.construct(con, args, expr.ty, result),
            ExprKind::Jump(label, args) => {
                for (&param, &arg) in self.labels[&label].iter().zip(args) {
                    let class = self.var(param);
                    self.flow(arg, class);
                }
            }
            ExprKind::Let(binding, body) => {
                self.evaluated.extend(matches!(binding.rhs.kind, ExprKind::Con(..)).then_some(binding.var));
                self.bind(&binding);
                self.expr(body, result);
            }
            ExprKind::LetRec(bindings, body) => {
                bindings.iter().for_each(|binding| self.bind(binding));
                self.expr(body, result);
            }
            ExprKind::Join(..) | ExprKind::JoinRec(..) => {
                self.labels.extend(expr.join_points().iter().map(|point| (point.label, point.params)));
                expr.for_each_child(|child| self.expr(child, result));
            }
            ExprKind::Case(scrutinee, binder, alts) => {
                let class = self.var(binder);
                self.expr(scrutinee, class);
                self.evaluated.insert(binder);
                for alt in alts {
                    for (at, &var) in alt.vars.iter().enumerate() {
                        self.flow(var.into(), class.filter(|_| self.program.type_of(var) == scrutinee.ty));
                        let Pattern::Con(con) = alt.pattern else { continue };
                        self.heads.extend(
                            class
                                .filter(|_| is_head(self.program, con, at))
                                .map(|class| (var, (class, scrutinee.ty))),
                        );
                        self.evaluated.extend(self.program.types.con(con).fields[at].strict.then_some(var));
                    }
                    self.expr(alt.body, result);
                }
            }
            ExprKind::Prim(prim, args) if prim.effect() == keen_ir::Effect::Fails => {
                args.iter().for_each(|&arg| self.flow(arg, None))
            }
            _ => {
                result.into_iter().for_each(|result| self.classes.make_boxed(result));
                expr.for_each_use(|var| self.flow(var.into(), None));
                expr.for_each_binder(|param| self.flow(param.into(), None));
                expr.for_each_child(|child| self.unknown_context(child));
            }
        }
    }

    fn construct(&mut self, con: Con, args: &[Atom], ty: Type, result: Option<usize>) {
        for (at, &arg) in args.iter().enumerate() {
            self.flow(arg, result.filter(|_| self.program.type_of(arg) == ty));
            let (Some(result), Some(head)) = (result, arg.var().filter(|_| is_head(self.program, con, at)))
            else {
                continue;
            };
            let is_constant = matches!(self.solved.globals.get(&head), Some((_, rhs)) if matches!(rhs.kind, ExprKind::Con(..)));
            match self.heads.get(&head) {
                _ if is_constant || self.evaluated.contains(&head) || self.program.var(head).strict => {}
                // A head copied from cell to cell is evaluated if it was before.
                Some(&(source, source_type)) if source_type == ty => self.classes.unite(source, result),
                _ => self.classes.make_boxed(result),
            }
        }
    }

    fn call(&mut self, call: ExprRef<'a>, function: Var, args: &[Atom], result: Option<usize>) {
        let (group, params) = self.solved.callee(function, args).expect("a saturated call");
        let callee = self.solved.groups.get(group).map(|(_, classes)| classes);
        let instance: Vec<usize> = callee.map_or(Vec::new(), |callee| {
            callee.interface.iter().map(|&class| self.classes.fresh(callee.boxed[class])).collect()
        });
        let class_here = |this: &mut Self, node: Node| match callee {
            Some(callee) => callee
                .interface
                .iter()
                .position(|&class| Some(class) == callee.class(node))
                .map(|at| instance[at]),
            None => Some(this.classes.id(node)),
        };
        for (&param, &arg) in params.iter().zip(args) {
            if self.is_list(self.program.type_of(param)) {
                let class = class_here(self, Node::Var(param));
                self.flow(arg, class);
            }
        }
        if let Some((result, returned)) =
            result.and_then(|result| Some((result, class_here(self, Node::Result(function))?)))
        {
            self.classes.unite(result, returned);
        }
        // One call node may stand in two places, and then both get the same instance.
        if let Some(earlier) = self.classes.calls.insert(address(call), instance.clone()) {
            earlier.into_iter().zip(instance).for_each(|(a, b)| self.classes.unite(a, b));
        }
    }
}
