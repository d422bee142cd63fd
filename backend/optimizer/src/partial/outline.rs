//! Outlines: the static part of a value. The dynamic parts are its *leaves*, which residual code passes
//! one by one.
//!
//! The store `[("i", x), ("n", y)]` has the outline `[("i", _), ("n", _)]` and the leaves `x` and `y`.

use std::cell::Cell;

use keen_ir::{Con, Field, Lit, Program, Type, TypeKind};
use rustc_hash::FxHashMap;

use super::functions::FunctionId;
use super::kinds::{is_scalar, is_text};
use crate::inspect::product;

/// Interned, so equal outlines have equal numbers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Outline(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Con(Con),
    /// A closure; the parts are the function's first inputs.
    Function(FunctionId),
    Tuple,
    Array,
}

/// How much a number deserves to stay static.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Grade {
    Computed,
    /// It stands in a constant.
    Quoted,
    /// It stands in a constant, and in a field that the input never reaches: the target of a jump, say.
    Label,
    /// It picks a part of a constant, as a program counter does.
    Selector,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Form<'a> {
    /// The result of code that does not return.
    Never,
    Dynamic,
    Lit(Lit, Grade),
    Node(Head, &'a [Outline]),
    /// One leaf, perhaps unevaluated, of a new data type with a constructor for each variant. This is how a
    /// thunk or a conditional whose work is dynamic still has a static result.
    Choice(&'a [Outline]),
    /// Closes a cycle in a constant.
    Knot(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Info<'a> {
    pub form: Form<'a>,
    pub ty: Type,
    /// Whether it is part of a constant. There are finitely many of those, so they are never generalised.
    pub quoted: bool,
    pub leaves: usize,
    /// The number of nodes, a constant counting as one.
    pub size: usize,
    /// Whether it holds anything that could steer an interpreter: nested data, a function or a selector.
    pub rich: bool,
}

pub(super) struct Outlines<'p, 'a> {
    pub program: &'p Program<'a>,
    infos: Vec<Info<'a>>,
    interned: FxHashMap<(Form<'a>, Type, bool), Outline>,
    knots: Vec<Option<Outline>>,
    packs: FxHashMap<Outline, Type>,
    pub merged: FxHashMap<(Outline, Outline), Outline>,
    /// The nodes that comparisons have visited, for the caller to charge to its fuel.
    pub work: Cell<usize>,
}

impl<'p, 'a> Outlines<'p, 'a> {
    pub fn new(program: &'p Program<'a>) -> Self {
        let (infos, interned, knots, packs, merged, work) = Default::default();
        Outlines { program, infos, interned, knots, packs, merged, work }
    }

    pub fn info(&self, outline: Outline) -> Info<'a> {
        self.infos[outline.0 as usize]
    }

    /// What a knot stands for, or else `outline` itself.
    pub fn untied(&self, outline: Outline) -> Outline {
        let Form::Knot(knot) = self.info(outline).form else { return outline };
        self.knots[knot as usize].unwrap_or(outline)
    }

    /// The form, seen through a knot.
    pub fn form(&self, outline: Outline) -> Form<'a> {
        self.info(self.untied(outline)).form
    }

    fn intern(&mut self, form: Form<'_>, ty: Type, quoted: bool) -> Outline {
        // Shortening the map's lifetime lets it be searched for parts that are not in the arena yet.
        let interned: &FxHashMap<(Form<'_>, Type, bool), Outline> = &self.interned;
        if let Some(&outline) = interned.get(&(form, ty, quoted)) {
            return outline;
        }
        let (form, parts) = match form {
            Form::Node(head, parts) => (Form::Node(head, self.program.slice(parts)), parts),
            Form::Choice(variants) => (Form::Choice(self.program.slice(variants)), variants),
            Form::Never => (Form::Never, &[][..]),
            Form::Dynamic => (Form::Dynamic, &[][..]),
            Form::Lit(lit, grade) => (Form::Lit(lit, grade), &[][..]),
            Form::Knot(knot) => (Form::Knot(knot), &[][..]),
        };
        let parts = parts.iter().map(|&part| self.info(part));
        let leaves = match form {
            Form::Dynamic | Form::Choice(_) => 1,
            _ => parts.clone().fold(0, |sum: usize, part| sum.saturating_add(part.leaves)),
        };
        let size =
            parts.clone().filter(|_| !quoted).fold(1, |sum: usize, part| sum.saturating_add(part.size));
        let is_structure = |part: &Info| {
            matches!(part.form, Form::Node(_, [_, ..]) | Form::Choice([_, ..]))
                && !is_scalar(self.program, part.ty)
                && !is_text(self.program, part.ty)
        };
        let rich = match form {
            Form::Lit(_, grade) => grade >= Grade::Label,
            Form::Node(Head::Function(_), _) | Form::Knot(_) => true,
            Form::Choice(_) => parts.clone().any(|part| part.rich),
            _ => parts.clone().any(|part| part.rich || is_structure(&part)),
        };
        let outline = Outline(self.infos.len() as u32);
        self.infos.push(Info { form, ty, quoted, leaves, size, rich });
        self.interned.insert((form, ty, quoted), outline);
        outline
    }

    pub fn never(&mut self, ty: Type) -> Outline {
        self.intern(Form::Never, ty, false)
    }

    /// Nothing known, except that several results are always taken apart.
    pub fn dynamic(&mut self, ty: Type) -> Outline {
        let TypeKind::Tuple(parts) = self.program.types.kind(ty) else {
            return self.intern(Form::Dynamic, ty, false);
        };
        let parts: Vec<Outline> = parts.iter().map(|&part| self.dynamic(part)).collect();
        self.tuple(&parts)
    }

    pub fn lit(&mut self, lit: Lit, grade: Grade) -> Outline {
        let is_number = matches!(lit, Lit::Int(_) | Lit::Integer(_) | Lit::Double(_));
        self.intern(Form::Lit(lit, if is_number { grade } else { Grade::Quoted }), lit.ty(), false)
    }

    pub fn tuple(&mut self, parts: &[Outline]) -> Outline {
        let types: Vec<Type> = parts.iter().map(|&part| self.info(part).ty).collect();
        self.intern(Form::Node(Head::Tuple, parts), self.program.types.tuple(&types), false)
    }

    /// The parts of a tuple.
    pub fn parts(&self, outline: Outline) -> &'a [Outline] {
        if let Form::Node(_, parts) = self.form(outline) { parts } else { &[] }
    }

    /// A node, unless knowing it is no use: a product of dynamic parts, or a text that is partly dynamic.
    pub fn node(&mut self, head: Head, parts: &[Outline], ty: Type, quoted: bool) -> Outline {
        let (program, text) = (self.program, is_text(self.program, ty));
        let unknown = !parts.is_empty() && parts.iter().all(|&part| self.form(part) == Form::Dynamic);
        if unknown && product(program, ty).is_some()
            || text && parts.iter().any(|&part| self.info(part).leaves > 0)
        {
            return self.dynamic(ty);
        }
        let quoted = (quoted || text || parts.is_empty()) && head != Head::Tuple && !is_scalar(program, ty);
        self.intern(Form::Node(head, parts), ty, quoted)
    }

    /// A leaf that gives one of `variants` when it is evaluated.
    pub fn choice(&mut self, variants: &[Outline], ty: Type) -> Outline {
        let types = &self.program.types;
        let constructors = types.constructors(ty);
        let is_enumeration =
            !constructors.is_empty() && constructors.iter().all(|&con| types.con(con).fields.is_empty());
        let is_plain = is_enumeration || is_scalar(self.program, ty) || is_text(self.program, ty);
        let is_useful = variants.iter().any(|&variant| self.info(variant).rich) || self.are_names(variants);
        let has_dynamic = variants.iter().any(|&variant| self.form(variant) == Form::Dynamic);
        if has_dynamic || !types.is_lifted(ty) || is_plain && !is_useful {
            return self.dynamic(ty);
        }
        let mut variants = variants.to_vec();
        variants.sort_unstable();
        self.intern(Form::Choice(&variants), ty, false)
    }

    /// A leaf that gives one of `variants`, in that order, or else some other value.
    pub fn choice_or_other(&mut self, variants: &[Outline], ty: Type) -> Outline {
        let all = [variants, &[self.dynamic(ty)]].concat();
        self.intern(Form::Choice(&all), ty, false)
    }

    /// The literal of a scalar, boxed or not.
    pub fn scalar(&self, outline: Outline) -> Option<(Lit, Grade)> {
        let inner = self.parts(outline).first().filter(|_| is_scalar(self.program, self.info(outline).ty));
        if let Form::Lit(lit, grade) = self.form(*inner.unwrap_or(&outline)) {
            Some((lit, grade))
        } else {
            None
        }
    }

    /// The same scalar at another grade.
    pub fn regraded(&mut self, outline: Outline, grade: Grade) -> Outline {
        match self.form(outline) {
            Form::Lit(lit, _) => self.lit(lit, grade),
            Form::Node(head, &[inner]) => {
                let inner = self.regraded(inner, grade);
                self.node(head, &[inner], self.info(outline).ty, false)
            }
            _ => outline,
        }
    }

    /// Whether these are small constants from a program's text, such as the labels of a conditional jump.
    pub fn are_names(&self, variants: &[Outline]) -> bool {
        let is_name = |&outline: &Outline| match self.scalar(outline) {
            Some((lit, grade)) => matches!(lit, Lit::Int(_)) && grade >= Grade::Quoted,
            None => self.info(outline).quoted && self.info(outline).ty != Type::BOOL,
        };
        !variants.is_empty() && variants.iter().all(is_name)
    }

    /// What an evaluated value of this outline may be.
    pub fn variants(&self, outline: Outline) -> Vec<Outline> {
        match self.form(outline) {
            Form::Never => Vec::new(),
            Form::Choice(variants) => variants.to_vec(),
            _ => vec![outline],
        }
    }

    pub fn new_knot(&mut self, ty: Type) -> Outline {
        self.knots.push(None);
        self.intern(Form::Knot(self.knots.len() as u32 - 1), ty, true)
    }

    pub fn tie(&mut self, knot: Outline, target: Outline) {
        if let Form::Knot(knot) = self.info(knot).form {
            self.knots[knot as usize] = Some(target);
        }
    }

    pub fn leaf_types(&mut self, outline: Outline) -> Vec<Type> {
        let info = self.info(outline);
        match info.form {
            _ if info.leaves == 0 => Vec::new(),
            Form::Node(_, parts) => parts.iter().flat_map(|&part| self.leaf_types(part)).collect(),
            Form::Choice(variants) => vec![self.pack_type(outline, variants)],
            _ => vec![info.ty],
        }
    }

    fn pack_type(&mut self, choice: Outline, variants: &[Outline]) -> Type {
        if let Some(&ty) = self.packs.get(&choice) {
            return ty;
        }
        let mut constructors = Vec::new();
        for &variant in variants {
            let fields = self.leaf_types(variant).into_iter().map(|ty| Field { ty, strict: false });
            constructors.push(("Parts", fields.collect()));
        }
        let data = self.program.types.declare("Parts");
        self.program.types.define(data, &constructors);
        *self.packs.entry(choice).or_insert(self.program.types.data(data).ty)
    }

    /// The type in which residual code returns a value of this outline.
    pub fn result_type(&mut self, outline: Outline) -> Type {
        match self.form(outline) {
            Form::Never | Form::Dynamic => self.info(outline).ty,
            Form::Choice(variants) => self.pack_type(outline, variants),
            _ => self.program.types.tuple(&self.leaf_types(outline)),
        }
    }
}
