//! Seeded, well-typed programs that terminate. Terms are built from their type down, by the rules of the grammar.

use keen_generator::Random;

use crate::program::{Program, Term};
use crate::rules::{Grammar, Rule, Template, entries};
use crate::types::{Binding, Type};

const BOTTOMS: [&str; 3] = ["undefined", "error \"bottom\"", "throw Overflow"];
const ONLY_INPUTS: [&str; 3] = [
    "(zero + 2) (zero + 3) 1 [zero .. 3] [4, zero, 1]",
    "(zero + 1) (1 `div` zero) (zero + 4) [2, 1 `div` zero, 3] (zero : 2 : undefined)",
    "3 2 (zero + 5) [1, 2, 3] (map (6 `div`) [2, 1 .. zero])",
];

struct Generator<'g> {
    random: Random,
    values: Vec<&'g Rule>,
    /// Each rule stands here as often as its weight says.
    expressions: Vec<&'g Rule>,
    functions: Vec<&'g Rule>,
    bottoms_per_hundred: usize,
    scope: Vec<Term>,
    /// How many leaves around this term have grown into more.
    leaf_depth: usize,
    names: usize,
}

/// Each seed favours some rules and leaves others out, because much of the optimiser applies only if nothing
/// in the whole module stands in its way.
pub fn programs(grammar: &Grammar, seed: u64, count: usize) -> Vec<Program> {
    let mut random = Random::new(seed.wrapping_mul(0x2545_F491_4F6C_DD1D));
    let mut expressions = Vec::new();
    for topic in &grammar.expressions {
        let emphasis = random.pick(&[1, 1, 2, 3]);
        expressions.extend(weighted(topic, || emphasis * random.pick(&[0, 1, 1, 2])));
    }
    let mut generator = Generator {
        values: weighted(&grammar.values, || 1),
        expressions,
        functions: weighted(&grammar.functions, || random.pick(&[1, 1, 3])),
        bottoms_per_hundred: random.pick(&[0, 1, 2, 5]),
        random,
        scope: Vec::new(),
        leaf_depth: 0,
        names: 0,
    };
    (0..count).map(|number| generator.program(number)).collect()
}

fn weighted(rules: &[Rule], mut factor: impl FnMut() -> usize) -> Vec<&Rule> {
    rules.iter().flat_map(|rule| std::iter::repeat_n(rule, rule.weight * factor())).collect()
}

/// The term that the first rule for `ty` gives.
pub fn simplest(grammar: &Grammar, ty: &Type) -> Term {
    if ty.name == "->" {
        return Term::new(
            ty,
            &[&format!("\\(_ :: {}) -> ", ty.args[0]), ""],
            vec![simplest(grammar, &ty.args[1])],
        );
    }
    let rule = grammar.values.iter().find(|rule| rule.ty.matches(ty, &mut Binding::new())).unwrap();
    let (template, mut binding) = (&rule.templates[0], Binding::new());
    rule.ty.matches(ty, &mut binding);
    let mut instance = |pattern: &Type| pattern.instantiate(&mut binding, &mut Random::new(0));
    let children = template.holes.iter().map(|hole| simplest(grammar, &instance(&hole.ty))).collect();
    let typed = instance(&Type::parse("a")).to_string();
    let pieces = template.pieces.iter().map(|piece| piece.replace("#a", &typed)).collect();
    Term { ty: ty.clone(), pieces, children, binds: Vec::new() }
}

impl<'g> Generator<'g> {
    fn program(&mut self, number: usize) -> Program {
        self.scope.clear();
        let mut declarations = Vec::new();
        for _ in 0..self.random.pick(&[0, 1, 1, 1, 2, 2]) {
            let (rule, size) = (self.random.pick(&self.functions), 2 + self.random.below(6));
            let mut declaration = self.function(rule, Binding::new(), size);
            let name = declaration.binds[0].clone();
            if let Some(pragma) = self.random.pick(&[Some("NOINLINE"), Some("INLINE"), None, None, None]) {
                declaration.pieces[0].insert_str(0, &format!("{{-# {pragma} {name} #-}}\n"));
            }
            self.scope.push(Term::leaf(&declaration.ty, name));
            declarations.push(declaration);
        }
        let functions = self.scope.clone();
        let inputs = [("i", "Int"), ("xs", "[Int]"), ("j", "Int"), ("ys", "[Int]"), ("k", "Int")];
        self.scope.extend(inputs.map(|(name, ty)| Term::leaf(&Type::parse(ty), name)));
        let mut subjects = Vec::new();
        for function in functions {
            // `seq` tells a partial application, or an action that has not run, from ⊥.
            let partial = function.ty.results().nth(1).filter(|rest| matches!(rest.name, "->" | "IO"));
            if let Some(rest) = partial.filter(|_| self.random.one_in(4)) {
                let call = self.call(function.clone(), Some(rest), 0);
                subjects.push(Term::new(&Type::parse("IO ()"), &["", " `seq` putStr \"!\""], vec![call]));
            }
            let size = self.random.pick(&[0, 0, 2, 3]);
            subjects.push(self.call(function, None, size));
        }
        if subjects.is_empty() {
            let (ty, size) =
                (self.random.pick(&["Int", "[Int]", "[Int]", "IO ()"]), 4 + self.random.below(8));
            subjects.push(self.term(&Type::parse(ty), size));
        }
        let actions: Vec<Term> = subjects.into_iter().map(|subject| self.show(subject)).collect();
        let then = |first: Term, next| {
            Term::new(&first.ty.clone(), &["attempt (pure () >>= \\_ -> ", ") >> ", ""], vec![first, next])
        };
        let data_types =
            entries(include_str!("grammar/types.txt")).map(|data| self.with_bangs(data)).collect();
        let only_input = self.random.one_in(6).then(|| self.random.pick(&ONLY_INPUTS));
        Program {
            number,
            data_types,
            declarations,
            action: actions.into_iter().reduce(then).unwrap(),
            only_input,
        }
    }

    /// An action that prints something of `subject`, after passing it through a few consumers.
    fn show(&mut self, mut subject: Term) -> Term {
        let action = Type::parse("IO ()");
        for step in 0.. {
            if subject.ty == action {
                break;
            }
            if subject.ty.is_plain()
                && (step > 2 || self.random.one_in(if subject.ty.name == "[]" { 4 } else { 1 }))
            {
                let printer = self.random.pick(&["observe (", "observe (", "print ("]);
                return Term::new(&action, &[printer, &format!(" :: {})", subject.ty)], vec![subject]);
            }
            subject = match (subject.ty.name, subject.ty.args.first().cloned()) {
                ("->", _) => self.call(subject, None, 1),
                ("IO", Some(result)) => {
                    let name = self.fresh("x");
                    let rest = self.show(Term::leaf(&result, &name));
                    let bind =
                        Term::new(&action, &["", &format!(" >>= \\{name} -> "), ""], vec![subject, rest]);
                    Term { binds: vec![name], ..bind }
                }
                _ => {
                    let goal =
                        Type::parse(self.random.pick(&["Int", "Int", "Int", "Bool", "[Int]", "IO ()"]));
                    self.consume(&subject, &goal, 2).unwrap_or_else(|| {
                        let rest = self.leaf(&goal);
                        Term::new(&goal, &["", " `seq` ", ""], vec![subject, rest])
                    })
                }
            };
        }
        subject
    }

    /// `size` is about how many rules may be applied.
    fn term(&mut self, goal: &Type, size: usize) -> Term {
        if size == 0 {
            return self.leaf(goal);
        }
        let term = match self.random.below(20) {
            0 if size > 2 => self.local_function(goal, size),
            0..=4 => self.call_in_scope(goal, size - 1),
            5..=9 => self.in_scope(|_| true).and_then(|subject| self.consume(&subject, goal, size)),
            10 => Some(self.value(goal, size)),
            11 if goal.name == "[]" || goal.name == "Stream" => Some(self.closed(goal, size)),
            _ => None,
        };
        // Most rules apply at any type, and would crowd out those for this one.
        let is_general = self.random.one_in(3);
        term.or_else(|| self.expression(goal, size, is_general)).unwrap_or_else(|| self.value(goal, size))
    }

    /// A term that mentions nothing local, which the optimiser may share between calls.
    fn closed(&mut self, goal: &Type, size: usize) -> Term {
        let scope = std::mem::take(&mut self.scope);
        let term = self.term(goal, size + 1);
        self.scope = scope;
        term
    }

    fn leaf(&mut self, goal: &Type) -> Term {
        if self.random.below(100) < self.bottoms_per_hundred {
            return Term::leaf(goal, format!("{} :: {goal}", self.random.pick(&BOTTOMS)));
        }
        let known = if self.random.one_in(6) { None } else { self.in_scope(|ty| ty == goal) };
        // A literal would soon be simplified away, so mostly compute something from what is in scope.
        let odds = if known.is_some() {
            1
        } else if goal.name == "Bool" {
            5
        } else {
            3
        };
        if self.leaf_depth < 2 && !self.scope.is_empty() && self.random.below(6 << self.leaf_depth) < odds {
            self.leaf_depth += 1;
            let newest = self.scope.last().filter(|_| self.random.one_in(2)).cloned();
            let term = newest.and_then(|subject| self.consume(&subject, goal, 1));
            let term = term.or_else(|| self.expression(goal, 1, false)).unwrap_or_else(|| {
                let children = [&Type::parse("Bool"), goal, goal].map(|ty| self.leaf(ty)).into();
                Term::new(goal, &["if ", " then ", " else ", ""], children)
            });
            self.leaf_depth -= 1;
            return term;
        }
        known.unwrap_or_else(|| self.value(goal, 0))
    }

    /// The newest are the likeliest.
    fn in_scope(&mut self, wanted: impl Fn(&Type) -> bool) -> Option<Term> {
        let found: Vec<&Term> = self.scope.iter().filter(|term| wanted(&term.ty)).collect();
        let count = Some(found.len()).filter(|&count| count > 0)?;
        Some(found[self.random.below(count).max(self.random.below(count))].clone())
    }

    fn value(&mut self, goal: &Type, size: usize) -> Term {
        // An interpreter should mostly get a constant program, and one that is not too small.
        let is_code = goal.name == "Expr%" || goal.args.first().is_some_and(|element| element.name == "Op%");
        let scope = (is_code && !self.random.one_in(8)).then(|| std::mem::take(&mut self.scope));
        let size = if is_code && size == 0 && self.random.one_in(3) { 1 } else { size };
        let term = loop {
            let (rule, mut binding) = (self.random.pick(&self.values), Binding::new());
            let template = self.template(rule);
            let ends = size > 0 || template.holes.iter().all(|hole| hole.ty != rule.ty);
            if ends && rule.ty.matches(goal, &mut binding) {
                // A lambda is not worth counting.
                let size = size + usize::from(goal.name == "->");
                break self.fill(rule, template, binding, size, None);
            }
        };
        self.scope.extend(scope.into_iter().flatten());
        term
    }

    fn expression(&mut self, goal: &Type, size: usize, is_general: bool) -> Option<Term> {
        if goal.name == "Expr%" || goal.name == "->" && !self.random.one_in(4) {
            return None;
        }
        (0..60).find_map(|_| {
            let (rule, mut binding) = (self.random.pick(&self.expressions), Binding::new());
            (rule.ty.is_variable() == is_general && rule.ty.matches(goal, &mut binding)).then(|| {
                let template = self.template(rule);
                self.fill(rule, template, binding, size, None)
            })
        })
    }

    /// A term that takes `subject` apart.
    fn consume(&mut self, subject: &Term, goal: &Type, size: usize) -> Option<Term> {
        (0..if subject.ty.name == "Int" { 20 } else { 400 }).find_map(|_| {
            let (rule, mut binding) = (self.random.pick(&self.expressions), Binding::new());
            let template = self.template(rule);
            let at = self.random.below(template.holes.len().max(1));
            let hole = template.holes.get(at).filter(|hole| !hole.ty.is_variable())?;
            (hole.ty.matches(&subject.ty, &mut binding) && rule.ty.matches(goal, &mut binding))
                .then(|| self.fill(rule, template, binding, size, Some((at, subject))))
        })
    }

    fn call_in_scope(&mut self, goal: &Type, size: usize) -> Option<Term> {
        let function = self.in_scope(|ty| ty.results().skip(1).any(|result| result == goal))?;
        Some(self.call(function, Some(goal), size))
    }

    /// Applies `function` until it gives `goal`, or else to all its arguments.
    fn call(&mut self, function: Term, goal: Option<&Type>, size: usize) -> Term {
        let steps = function.ty.results().take_while(|&ty| ty.name == "->" && Some(ty) != goal);
        let params: Vec<Type> = steps.map(|ty| ty.args[0].clone()).collect();
        let ty = function.ty.results().nth(params.len()).unwrap().clone();
        let mut children = vec![function];
        for (param, size) in params.iter().zip(self.share(size, params.len())) {
            children.push(self.term(param, size + if param.name == "Expr%" { 3 } else { 0 }));
        }
        let pieces = [&[""][..], &vec![" "; params.len()], &[""]].concat();
        Term::new(&ty, &pieces, children)
    }

    fn local_function(&mut self, goal: &Type, size: usize) -> Option<Term> {
        let (rule, mut binding) = (self.random.pick(&self.functions), Binding::new());
        if !rule.ty.results().last()?.matches(goal, &mut binding) {
            return None;
        }
        let mut term = self.function(rule, binding, size - 1);
        let function = Term::leaf(&term.ty, &term.binds[0]);
        self.scope.push(function.clone());
        term.children.push(self.call(function, Some(goal), 1));
        self.scope.pop();
        term.pieces[0].insert_str(0, "let { ");
        term.pieces.last_mut()?.push_str(" } in ");
        term.pieces.push(String::new());
        Some(Term { ty: goal.clone(), ..term })
    }

    /// A signature and equations. The function is the first name that they bind.
    fn function(&mut self, rule: &'g Rule, binding: Binding, size: usize) -> Term {
        let template = self.template(rule);
        let mut term = self.fill(rule, template, binding, size, None);
        let signature = format!("{} :: {}; ", term.binds[0], term.ty);
        term.pieces[0].insert_str(0, &signature);
        term
    }

    fn template(&mut self, rule: &'g Rule) -> &'g Template {
        &rule.templates[self.random.below(rule.templates.len())]
    }

    fn share(&mut self, size: usize, count: usize) -> Vec<usize> {
        let mut shares = vec![0; count];
        (0..if count > 0 { size } else { 0 }).for_each(|_| shares[self.random.below(count)] += 1);
        shares
    }

    /// `given` is a hole that has its term already.
    fn fill(
        &mut self,
        rule: &Rule,
        template: &Template,
        mut binding: Binding,
        size: usize,
        given: Option<(usize, &Term)>,
    ) -> Term {
        let ty = rule.ty.instantiate(&mut binding, &mut self.random);
        let mut names = Vec::new();
        let pieces =
            template.pieces.iter().map(|piece| self.spell(piece, &mut binding, &mut names)).collect();
        let mut shares = self.share(size.saturating_sub(1), template.holes.len() - given.iter().len());
        let mut children = Vec::new();
        for (at, hole) in template.holes.iter().enumerate() {
            let outer = self.scope.len();
            for (text, ty) in &hole.scope {
                let ty = ty.instantiate(&mut binding, &mut self.random);
                let text = self.spell(text, &mut binding, &mut names);
                self.scope.push(Term::leaf(&ty, text));
            }
            let goal = hole.ty.instantiate(&mut binding, &mut self.random);
            children.push(match given {
                Some((place, term)) if place == at => term.clone(),
                _ => self.term(&goal, shares.pop().unwrap()),
            });
            self.scope.truncate(outer);
        }
        Term { ty, pieces, children, binds: names.into_iter().map(|(_, name)| name).collect() }
    }

    /// Puts names, types and bangs in a piece of a template.
    fn spell(
        &mut self,
        piece: &'static str,
        binding: &mut Binding,
        names: &mut Vec<(&'static str, String)>,
    ) -> String {
        let (mut text, mut rest) = (String::new(), piece);
        while let Some(at) = rest.find(['$', '#']) {
            let (sigil, after) = rest[at..].split_at(1);
            text += &rest[..at];
            let word;
            (word, rest) = after.split_at(after.bytes().take_while(u8::is_ascii_lowercase).count());
            if word.is_empty() {
                text += sigil;
            } else if sigil == "#" {
                text += &Type::parse(word).instantiate(binding, &mut self.random).to_string();
            } else {
                if names.iter().all(|(known, _)| *known != word) {
                    names.push((word, self.fresh(word)));
                }
                text += &names.iter().find(|(known, _)| *known == word).unwrap().1;
            }
        }
        self.with_bangs(&(text + rest))
    }

    fn with_bangs(&mut self, text: &str) -> String {
        text.chars()
            .filter_map(|c| if c == '?' { self.random.one_in(4).then_some('!') } else { Some(c) })
            .collect()
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}_{}", self.names)
    }
}
