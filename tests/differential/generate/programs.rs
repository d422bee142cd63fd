//! A program declares a few functions, calls each from several places with different arguments, and prints
//! something of each result.

use super::Generator;
use crate::program::{DATA_TYPES, Kind, Program, Term};
use crate::rules::piece;
use crate::types::{Binding, Type};

const INPUTS: [(&str, &str); 5] =
    [("i", "Int"), ("xs", "[Int]"), ("j", "Int"), ("ys", "[Int]"), ("k", "Int")];
const ONLY_INPUTS: [&str; 3] = [
    "(zero + 2) (zero + 3) 1 [zero .. 3] [4, zero, 1]",
    "(zero + 1) (1 `div` zero) (zero + 4) [2, 1 `div` zero, 3] (zero : 2 : undefined)",
    "3 2 (zero + 5) [1, 2, 3] (map (6 `div`) [2, 1 .. zero])",
];

impl Generator<'_> {
    pub(super) fn program(&mut self, kind: Kind, number: usize) -> Program {
        self.scope.clear();
        self.is_plain = self.is_idiomatic || self.random.one_in(2);
        let mut declarations = Vec::new();
        let counts: &[usize] = match (self.is_brief, self.is_idiomatic) {
            (true, _) => &[0, 1, 1],
            (false, true) => &[1, 1, 1, 1, 2],
            (false, false) => &[0, 0, 1, 1, 1, 1, 1, 2],
        };
        for _ in 0..self.random.pick(counts) {
            let Some(mut declaration) = self.declaration(kind) else { continue };
            let name = declaration.binds[0].clone();
            if self.random.one_in(4) {
                let pragma = self.random.pick(&["NOINLINE", "INLINE"]);
                declaration.pieces[0].insert_str(0, &format!("{{-# {pragma} {name} #-}}\n"));
            }
            self.scope.push(Term::leaf(&declaration.ty, name));
            declarations.push(declaration);
        }
        let action = if kind == Kind::Values { self.print_values() } else { self.run_pipelines(kind) };
        let data_types = DATA_TYPES
            .iter()
            .map(|data| self.spell(&piece(data), &Binding::new(), &mut Vec::new()))
            .collect();
        let only_input = self.random.one_in(6).then(|| self.random.pick(&ONLY_INPUTS));
        Program { number, data_types, declarations, action, only_input }
    }

    fn declaration(&mut self, kind: Kind) -> Option<Term> {
        let size = 2 + self.random.below(if self.is_brief { 2 } else { 5 });
        let rule = match self.random.below(20) {
            _ if kind != Kind::Values => self.random.pick(&self.functions),
            0..=16 if self.is_idiomatic => return self.pipeline(),
            _ if self.is_idiomatic => self.random.pick(&self.functions),
            0..=2 => return self.pipeline(),
            3..=7 => return self.round_featured(),
            8 => self.random.pick(&self.declarations),
            _ => self.random.pick(&self.functions),
        };
        self.function(rule, Binding::new(), size)
    }

    /// A function that passes its argument through a few consumers.
    fn pipeline(&mut self) -> Option<Term> {
        let mut ty = if !self.is_idiomatic && self.random.one_in(2) {
            self.any_constructor(0)
        } else {
            Type::parse("[]")
        };
        ty.args.push(self.any_type(1));
        let mut params = vec![Term::leaf(&ty, self.fresh("x"))];
        if self.random.one_in(4) {
            params.insert(0, Term::leaf(&self.any_type(1), self.fresh("y")));
        }
        // A list that is mentioned only once need never be built, which is when the optimiser does most.
        let is_shared = self.random.one_in(6);
        let outer = self.scope.len();
        self.scope.extend(params[..params.len() - usize::from(!is_shared)].iter().cloned());
        let mut body = params.last()?.clone();
        for stages_left in (0..self.random.pick(&[2, 2, 2, 3])).rev() {
            let own = self.in_scope(|ty| ty.params().last() == Some(&body.ty));
            if let Some(function) = own.filter(|_| self.random.one_in(2)) {
                let last = function.ty.results().nth(function.ty.params().len() - 1).cloned();
                body = Term::application(vec![self.call(function, last.as_ref(), 0), body]);
                continue;
            }
            // What a stage gives to the next is mostly data of the same kind.
            let choice = (0..5).find_map(|attempt| {
                let choice = self.consumer(&body, None)?;
                (stages_left == 0 || attempt == 4 || choice.ty().name == body.ty.name).then_some(choice)
            });
            let size = self.random.pick(&[1, 1, 1, 2]);
            body = choice.map_or(body, |choice| self.fill(choice, size));
        }
        self.scope.truncate(outer);
        Some(self.abstraction(params, body))
    }

    /// A function that calls one of the library's on its argument.
    fn round_featured(&mut self) -> Option<Term> {
        let mut choice = (0..20).find_map(|_| {
            let rule = self.random.pick(&self.featured);
            self.choose(rule, None, None)
                .filter(|choice| choice.ty().params().iter().all(|it| self.simplest.term(it).is_some()))
        })?;
        let mut params = Vec::new();
        if let Some(at) = choice.template.holes.len().checked_sub(1) {
            let ty = choice.template.holes[at].ty.substitute(&choice.binding)?;
            params.push(Term::leaf(&ty, self.fresh("x")));
            choice.given = Some((at, params[0].clone()));
        }
        self.scope.extend(params.clone());
        let body = self.fill(choice, 2);
        self.scope.truncate(self.scope.len() - params.len());
        Some(self.abstraction(params, body))
    }

    /// The declaration of a function.
    fn abstraction(&mut self, params: Vec<Term>, body: Term) -> Term {
        let ty = Type::function(&params.iter().map(|param| param.ty.clone()).collect::<Vec<_>>(), &body.ty);
        let binds: Vec<String> =
            [self.fresh("f")].into_iter().chain(params.iter().map(Term::to_string)).collect();
        let head = format!("{} :: {ty}; {} = ", binds[0], binds.join(" "));
        Term { binds, ..Term::new(&ty, &[&head, ""], vec![body]) }
    }

    fn print_values(&mut self) -> Term {
        let functions = self.scope.clone();
        self.scope.extend(INPUTS.map(|(name, ty)| Term::leaf(&Type::parse(ty), name)));
        let mut subjects = Vec::new();
        for function in functions {
            // `seq` tells a partial application, or an action that has not run, from ⊥.
            let partial = function.ty.results().nth(1).filter(|rest| matches!(rest.name, "->" | "IO"));
            if let Some(rest) = partial.filter(|_| self.random.one_in(6)) {
                let call = self.call(function.clone(), Some(rest), 0);
                subjects.push(Term::new(&Type::parse("IO ()"), &["", " `seq` putStr \"!\""], vec![call]));
            }
            // A function with one caller is inlined, or specialised whole, which is a case too.
            let calls: &[usize] = if self.is_brief { &[1, 2] } else { &[1, 2, 2, 2, 2, 2, 2, 3] };
            for _ in 0..self.random.pick(calls) {
                subjects.push(self.call_on_producers(&function));
            }
        }
        if subjects.is_empty() {
            let ty = self.random.pick(&["Int", "[Int]", "[Int]", "[Char]", "IO ()"]);
            let size = if self.is_brief { 3 } else { 4 + self.random.below(8) };
            subjects.push(self.term(&Type::parse(ty), size));
        }
        let actions: Vec<Term> = subjects.into_iter().map(|subject| self.show(subject)).collect();
        join(actions, &["attempt (pure () >>= \\_ -> ", ") >> ", ""])
    }

    /// Most arguments that are data come straight from a call that builds them.
    fn call_on_producers(&mut self, function: &Term) -> Term {
        let mut children = vec![function.clone()];
        for param in function.ty.params() {
            let is_produced = !param.args.is_empty() && param.name != "->" && !self.random.one_in(8);
            let size = self.random.pick(&[1, 1, 1, 2]);
            let own = self.random.one_in(4).then(|| self.call_in_scope(&param, 0)).flatten();
            let produced = own.or_else(|| if is_produced { self.expression(&param, size) } else { None });
            children.push(produced.unwrap_or_else(|| self.argument(&param, size - 1)));
        }
        Term::application(children)
    }

    /// An action that prints something of `subject`, after passing it through a few consumers.
    fn show(&mut self, mut subject: Term) -> Term {
        let (action, odds) = (Type::parse("IO ()"), if self.is_idiomatic { 4 } else { 2 });
        for step in 0..8 {
            let printers = self.printers(&subject.ty);
            if subject.ty == action {
                return subject;
            }
            if !printers.is_empty() && (step > 1 || subject.ty.args.is_empty() || !self.random.one_in(odds)) {
                let printer = format!("{} (", self.random.pick(&printers));
                return Term::new(&action, &[&printer, &format!(" :: {})", subject.ty)], vec![subject]);
            }
            subject = match (subject.ty.name, subject.ty.args.last().cloned()) {
                ("->", _) => self.call(subject, None, 1),
                ("IO", Some(result)) => {
                    let name = self.fresh("x");
                    let rest = self.show(Term::leaf(&result, &name));
                    let bind =
                        Term::new(&action, &["", &format!(" >>= \\{name} -> "), ""], vec![subject, rest]);
                    Term { binds: vec![name], ..bind }
                }
                _ => self.towards_print(subject),
            };
        }
        Term::new(&action, &["", " `seq` putStr \"!\""], vec![subject])
    }

    fn printers(&self, ty: &Type) -> Vec<&'static str> {
        let is = |class| self.library.holds(&Type::new(class, [ty.clone()]));
        let printers = [
            (is("Observe"), &["observe", "observe", "observe"][..]),
            (is("Show"), &["print", "display"]),
            (*ty == Type::parse("[Char]"), &["putStr", "putStrLn", "mapM_ putChar"]),
        ];
        printers.into_iter().filter(|(applies, _)| *applies).flat_map(|(_, names)| names).copied().collect()
    }

    /// Consumes `subject`, if possible into something that can be printed or is at least of another kind.
    fn towards_print(&mut self, subject: Term) -> Term {
        let goal = Type::parse(self.random.pick(&["Int", "Int", "Bool", "[Int]", "IO ()"]));
        let choice = (0..6).find_map(|attempt| {
            let goal = Some(&goal).filter(|_| attempt == 0 && self.random.one_in(2));
            let choice = self.consumer(&subject, goal)?;
            let ty = choice.ty();
            (!self.printers(&ty).is_empty() || !ty.mentions(subject.ty.name)).then_some(choice)
        });
        if choice.is_none() && !self.printers(&subject.ty).is_empty() {
            return subject;
        }
        // The library knows how to take its own types apart.
        let choice = choice.or_else(|| {
            let rules = self.library.modules.values().flatten().filter(|rule| {
                let takes = rule.templates[0].holes.iter().any(|hole| hole.ty.name == subject.ty.name);
                takes && !rule.ty.mentions(subject.ty.name)
            });
            let rules = Some(rules.collect::<Vec<_>>()).filter(|rules| !rules.is_empty())?;
            (0..10).find_map(|_| {
                let rule = self.random.pick(&rules);
                self.choose(rule, None, Some(&subject))
            })
        });
        match choice {
            Some(choice) => self.fill(choice, 2),
            None => Term::new(&Type::parse("()"), &["", " `seq` ()"], vec![subject]),
        }
    }

    /// Each function is a stage in two pipelines.
    fn run_pipelines(&mut self, kind: Kind) -> Term {
        let goal = Type::parse(if kind == Kind::Streams { "Streaming" } else { "Dialogue" });
        let mut actions = Vec::new();
        for function in [self.scope.clone(), self.scope.clone()].concat() {
            let size = 1 + self.random.below(3);
            let mut subject = self.call(function, None, size);
            for step in 0..8 {
                let last = Some(&goal).filter(|_| step > 1 || self.random.one_in(2));
                if subject.ty != goal {
                    subject = self.consume(&subject, last, 1).unwrap_or(subject);
                }
            }
            actions.extend(Some(subject).filter(|subject| subject.ty == goal));
        }
        if actions.is_empty() {
            let size = 3 + self.random.below(5);
            actions.push(self.term(&goal, size));
        }
        let between = if kind == Kind::Streams { ["", " >> ", ""] } else { ["if never then ", " else ", ""] };
        join(actions, &between)
    }
}

fn join(actions: Vec<Term>, pieces: &[&str; 3]) -> Term {
    actions.into_iter().reduce(|first, next| Term::new(&first.ty.clone(), pieces, vec![first, next])).unwrap()
}
