//! The wording of type errors.

use keen_syntax::{Diagnostic, Span};
use rustc_hash::FxHashSet;

use super::Infer;
use super::advice::instance_help;
use super::solve::{Origin, Wanted};
use crate::derive::Stock;
use crate::entities::{ClassInfo, ClassNature, InstanceId, TypeConId};
use crate::types::{Mismatch, Node, Predicate, Printer, Type, TypeVar};
use crate::wording::quoted_list;

impl Infer<'_> {
    pub(super) fn mismatch(&self, span: Span, expected: Type, found: Type, mismatch: Mismatch) -> Diagnostic {
        let mut printer = Printer::new(self.program);
        let (expected_text, found_text) = (printer.ty(expected), printer.ty(found));
        let mut error = Diagnostic::error(span, "mismatched types")
            .with_label(format!("expected `{expected_text}`, found `{found_text}`"));
        match mismatch {
            Mismatch::Infinite(unknown, ty) => {
                error.message = "this needs an infinite type".to_owned();
                error.with_note(format!(
                    "`{}` would have to be `{}`, which contains it",
                    printer.ty(unknown),
                    printer.ty(ty)
                ))
            }
            Mismatch::Escape(var) => {
                let name = printer.ty(self.program.types.var(var));
                error.message = format!("type variable `{name}` would escape its scope");
                self.with_binding_site(error, var, &name)
            }
            Mismatch::Polymorphic => {
                error.with_note("a type variable cannot stand for a type that contains `forall`")
            }
            Mismatch::Different(left, right) => {
                let (left_text, right_text) = (printer.ty(left), printer.ty(right));
                if left_text != expected_text && right_text != found_text {
                    error = error.with_note(format!("`{left_text}` and `{right_text}` are different types"));
                }
                if left_text == right_text {
                    error = self.with_homes(error, [left, right]);
                }
                for (ty, name) in [(left, &left_text), (right, &right_text)] {
                    if let Node::Var(var) = self.program.types.node(ty) {
                        error = self.with_binding_site(error, var, name);
                        error.helps.extend(self.lower_case_help(var));
                    }
                }
                if let [Node::Var(left), Node::Var(right)] =
                    [left, right].map(|ty| self.program.types.node(ty))
                    && self.program.types.var_name(left) == self.program.types.var_name(right)
                {
                    error = error.with_help(
                        "each signature binds its own variables; to share one, turn on `ScopedTypeVariables` \
                         and start the outer signature with `forall`",
                    );
                }
                error.helps.extend(self.mismatch_help(expected, found));
                error
            }
        }
    }

    fn with_binding_site(&self, error: Diagnostic, var: TypeVar, name: &str) -> Diagnostic {
        match self.rigid.get(&var) {
            Some(&span) if span != error.span => {
                error.with_secondary(span, format!("`{name}` is bound here, and may be any type"))
            }
            _ => error.with_note(format!("`{name}` may be any type")),
        }
    }

    /// Tells two types of the same name apart.
    fn with_homes(&self, error: Diagnostic, types: [Type; 2]) -> Diagnostic {
        let home = |ty| {
            self.program.types.head_con(ty).map(|con| self.program.module(self.program.type_con(con).module))
        };
        let describe = |home: &crate::entities::ModuleInfo| {
            if home.is_library { "the library".to_owned() } else { format!("`{}`", home.name) }
        };
        match types.map(home) {
            [Some(first), Some(second)] => error.with_note(format!(
                "one is defined in {} and the other in {}",
                describe(first),
                describe(second)
            )),
            _ => error,
        }
    }

    pub(super) fn describe_origin(&self, origin: Origin) -> String {
        match origin {
            Origin::Use(name) => format!("required by this use of `{name}`"),
            Origin::Expression | Origin::Equal(..) => "required by this expression".to_owned(),
            Origin::Literal => "required by this number".to_owned(),
            Origin::Text => "required by this string".to_owned(),
            Origin::Negation => "required by this negation".to_owned(),
            Origin::Range => "required by this arithmetic sequence".to_owned(),
            Origin::Statement => "required by this statement of a `do` block".to_owned(),
            Origin::FailablePattern => "required because this pattern can fail".to_owned(),
            Origin::Superclass(class) => {
                format!("required as a superclass of `{}`", self.program.class(class).name)
            }
            Origin::Deriving => "required to derive this instance".to_owned(),
            Origin::Signature => "required by this signature".to_owned(),
        }
    }

    pub(super) fn report_overlap(&mut self, wanted: &Wanted, instances: Vec<InstanceId>) {
        let constraint = self.program.show_type(wanted.constraint);
        let mut error = Diagnostic::error(wanted.span, format!("several instances match `{constraint}`"))
            .with_label(self.describe_origin(wanted.origin))
            .with_help("if one is more specific than the others, mark it with `{-# OVERLAPPING #-}`");
        for info in instances.into_iter().map(|id| self.program.instance(id)) {
            let head = Printer::new(self.program).class(info.class, &info.head);
            error = match self.program.module(info.module).is_library {
                true => error.with_note(format!("the library has `instance {head}`")),
                false => error.with_secondary(info.span, "this instance matches"),
            };
        }
        self.error(error);
    }

    /// Ambiguity is reported only if nothing else is wrong, since other errors leave types unknown.
    pub(super) fn report_unsolved(&mut self, unsolved: &[Wanted]) {
        let (mut ambiguous, mut missing) = (Vec::new(), Vec::new());
        for wanted in unsolved {
            let (types, predicate) = (&self.program.types, self.program.as_class(wanted.constraint));
            let is_open = !types.unknowns(&[wanted.constraint]).is_empty();
            let has_unknown_head =
                |it: &Predicate| it.args.iter().any(|&arg| matches!(types.head(arg), Node::Unknown(_)));
            let is_vague = predicate.as_ref().is_none_or(has_unknown_head);
            if types.has_error(&[wanted.constraint])
                || self.report_custom(wanted)
                || self.report_unequal(wanted)
            {
                continue;
            }
            let is_ambiguous = is_open
                && self.as_implicit(wanted.constraint).is_none()
                && (is_vague || predicate.is_some_and(|it| self.may_have_instance(&it)));
            if is_ambiguous { &mut ambiguous } else { &mut missing }.push(wanted);
        }
        let mut seen = FxHashSet::default();
        let decl_of = |this: &Self, span: Span| {
            this.program.modules[this.module]
                .syntax
                .decls
                .partition_point(|decl| decl.span.start <= span.start)
        };
        // A function where a value is wanted is most often the echo of another mistake in its declaration.
        let mut flawed: FxHashSet<usize> = self.program.errors[self.earlier_errors..]
            .iter()
            .map(|error| decl_of(self, error.span))
            .collect();
        missing.sort_by_key(|wanted| !matches!(wanted.origin, Origin::Use(name) if name == "-"));
        for wanted in missing {
            let decl = decl_of(self, wanted.span);
            let is_function = |&ty: &Type| self.program.types.as_function(ty).is_some();
            let predicate = self.program.as_class(wanted.constraint);
            if predicate.as_ref().and_then(|it| it.args.last()).is_some_and(is_function)
                && !flawed.insert(decl)
            {
                continue;
            }
            // One error for each constraint and declaration is enough.
            let key = (decl, self.program.types.key([wanted.constraint]));
            let is_knock_on = matches!(wanted.origin, Origin::Literal)
                && predicate.is_some_and(|it| self.program.is_library_class(it.class, "Eq"));
            if !(is_knock_on && self.program.errors.last().is_some_and(|last| last.span == wanted.span))
                && seen.insert(key)
            {
                self.error(self.missing_instance(wanted));
            }
        }
        if self.program.errors.len() > self.earlier_errors {
            return;
        }
        let mut reported = FxHashSet::default();
        for (index, wanted) in ambiguous.iter().enumerate() {
            let unknowns = self.program.types.unknowns(&[wanted.constraint]);
            if let Some(&(unknown, _)) =
                unknowns.first().filter(|first| reported.len() < 100 && reported.insert(first.0))
            {
                self.error(self.ambiguity(unknown, &ambiguous[index..]));
            }
        }
    }

    /// `unsolved` starts with a constraint on `unknown`.
    fn ambiguity(&self, unknown: Type, unsolved: &[&Wanted]) -> Diagnostic {
        let mut printer = Printer::new(self.program);
        let name = printer.ty(unknown);
        let about = unsolved.iter().filter(|it| {
            self.program.types.unknowns(&[it.constraint]).iter().any(|other| other.0 == unknown)
        });
        let mut constraints: Vec<String> = about.map(|wanted| printer.ty(wanted.constraint)).collect();
        constraints.sort();
        constraints.dedup();
        let first = unsolved[0];
        Diagnostic::error(first.span, format!("ambiguous type: nothing determines `{name}`"))
            .with_label(format!(
                "`{}` is {}",
                printer.ty(first.constraint),
                self.describe_origin(first.origin)
            ))
            .with_note(format!("the type must satisfy {}", quoted_list(constraints, "and")))
            .with_help("add a type annotation or a signature that says which type is meant")
    }

    pub(super) fn missing_instance(&self, wanted: &Wanted) -> Diagnostic {
        let mut printer = Printer::new(self.program);
        let constraint = printer.ty(wanted.constraint);
        if self.as_implicit(wanted.constraint).is_some() {
            return Diagnostic::error(
                wanted.span,
                format!("nothing binds the implicit parameter `{constraint}`"),
            )
            .with_help("bind it with `let`, or add it to the context of the signature");
        }
        let mut error = Diagnostic::error(wanted.span, format!("no instance for `{constraint}`"))
            .with_label(self.describe_origin(wanted.origin));
        let Some(Predicate { class, args }) = self.program.as_class(wanted.constraint) else { return error };
        let (Some(&subject), ClassInfo { name: class, nature, .. }) =
            (args.last(), self.program.class(class))
        else {
            return error;
        };
        let class = *class;
        let head = self.program.types.head(subject);
        if matches!((wanted.origin, head), (Origin::Literal, Node::Con(_)))
            && wanted.root.is_none()
            && class != "Eq"
        {
            let number = if class == "Num" { "a number" } else { "a fractional number" };
            return Diagnostic::error(wanted.span, "mismatched types")
                .with_label(format!("expected `{}`, found {number}", printer.ty(subject)))
                .with_note(format!("there is no instance for `{constraint}`"));
        }
        if let Some(root) = wanted.root {
            error = error.with_note(format!("it is needed for `{}`", printer.ty(root)));
        }
        match head {
            Node::Var(var) => {
                error.helps.extend(self.lower_case_help(var));
                match self.rigid.get(&var) {
                    Some(&span) if !matches!(wanted.origin, Origin::Deriving | Origin::Superclass(_)) => {
                        error.with_secondary(span, format!("add `{constraint}` to the context here"))
                    }
                    _ => error.with_help(format!("declare the instance with `{constraint}` in its context")),
                }
            }
            Node::Con(_) if *nature == ClassNature::Coercible => {
                error.with_note("`coerce` sees only through newtypes whose constructors are in scope, and changes no nominal argument")
            }
            Node::Con(con) => {
                let info = self.program.type_con(con);
                if con == TypeConId::FUNCTION || self.program.module(info.module).is_library {
                    let name = if con == TypeConId::FUNCTION { "->" } else { info.name.as_str() };
                    error.helps.extend(instance_help(class.as_str(), name, wanted.origin).map(String::from));
                    return error;
                }
                match Stock::from_name(class.as_str()) {
                    Some(_) => {
                        error.with_secondary(info.span, format!("add `deriving {class}` to this type"))
                    }
                    None => error.with_help(format!("declare an instance of `{class}` for `{}`", info.name)),
                }
            }
            _ => error,
        }
    }
}
