//! Terms are built from their type down, or from a term up by a rule that consumes it.

use super::Generator;
use super::menu::{ANY, APPLIED};
use crate::program::Term;
use crate::rules::{Part, Piece, Rule, Template, spell};
use crate::types::{Binding, Type};

const BOTTOMS: [&str; 3] = ["undefined", "error \"bottom\"", "throw Overflow"];

/// A rule with a type for each of its variables.
pub struct Choice<'g> {
    rule: &'g Rule,
    pub template: &'g Template,
    pub binding: Binding,
    /// The hole that has its term already.
    pub given: Option<(usize, Term)>,
}

impl Choice<'_> {
    pub fn ty(&self) -> Type {
        self.rule.ty.substitute(&self.binding).unwrap()
    }
}

impl<'g> Generator<'g> {
    /// `size` is about how many rules may be applied.
    pub(super) fn term(&mut self, goal: &Type, size: usize) -> Term {
        if size == 0 {
            return self.leaf(goal);
        }
        if goal.name == "->" && !self.random.one_in(4) {
            return self.in_scope(|ty| ty == goal).unwrap_or_else(|| self.value(goal, size));
        }
        let term = match self.random.below(20) {
            0 if size > 2 => self.local_function(goal, size),
            0..=4 => self.call_in_scope(goal, size - 1),
            5..=9 => self.in_scope(|_| true).and_then(|subject| self.consume(&subject, Some(goal), size)),
            10 => Some(self.value(goal, size)),
            11 if goal.name == "[]" || goal.name == "Stream" => Some(self.closed(goal, size)),
            _ => None,
        };
        term.or_else(|| self.expression(goal, size)).unwrap_or_else(|| self.value(goal, size))
    }

    /// A term that mentions nothing local, which the optimiser may share between calls.
    fn closed(&mut self, goal: &Type, size: usize) -> Term {
        let scope = std::mem::take(&mut self.scope);
        let term = self.term(goal, size + 1);
        self.scope = scope;
        term
    }

    pub(super) fn leaf(&mut self, goal: &Type) -> Term {
        if self.random.below(100) < self.bottoms_per_hundred {
            return Term::leaf(goal, format!("{} :: {goal}", self.random.pick(&BOTTOMS)));
        }
        let known = if self.random.one_in(if goal.args.is_empty() { 6 } else { 12 }) {
            None
        } else {
            self.in_scope(|ty| ty == goal)
        };
        // A literal would soon be simplified away, so mostly compute something from what is in scope.
        let odds = match known {
            Some(_) => 1,
            None if goal.name == "[]" && self.is_idiomatic && !self.is_brief => 6,
            None if goal.name == "Bool" => 5,
            None if goal.name == "->" => 1,
            None => 4,
        };
        let may_grow = self.leaf_depth < if self.is_brief { 1 } else { 2 }
            && (self.is_idiomatic || !self.scope.is_empty());
        if may_grow && self.random.below(6 << self.leaf_depth) < odds {
            self.leaf_depth += 1;
            let is_fold = !self.random.one_in(4) && (goal.args.is_empty() || !self.is_plain);
            let newest = self.scope.last().filter(|_| is_fold).cloned();
            let term = newest.and_then(|subject| self.consume(&subject, Some(goal), 1));
            let term = term.or_else(|| self.expression(goal, 1));
            self.leaf_depth -= 1;
            if let Some(term) = term {
                return term;
            }
        }
        known.unwrap_or_else(|| self.value(goal, 0))
    }

    /// The newest are the likeliest.
    pub(super) fn in_scope(&mut self, wanted: impl Fn(&Type) -> bool) -> Option<Term> {
        let found: Vec<&Term> = self.scope.iter().filter(|term| wanted(&term.ty)).collect();
        let count = Some(found.len()).filter(|&count| count > 0)?;
        Some(found[self.random.below(count).max(self.random.below(count))].clone())
    }

    fn value(&mut self, goal: &Type, size: usize) -> Term {
        // An interpreter should mostly get a constant program, and one that is not too small.
        let is_code = goal.name == "Expr%" || goal.args.first().is_some_and(|element| element.name == "Op%");
        let scope = (is_code && !self.random.one_in(8)).then(|| std::mem::take(&mut self.scope));
        let size = if is_code && size == 0 && self.random.one_in(3) { 1 } else { size };
        let term = (0..60).find_map(|_| self.try_value(goal, size));
        self.scope.extend(scope.into_iter().flatten());
        let term = term.or_else(|| self.in_scope(|ty| ty == goal)).or_else(|| self.simplest.term(goal));
        term.unwrap_or_else(|| Term::leaf(goal, format!("undefined :: {goal}")))
    }

    fn try_value(&mut self, goal: &Type, size: usize) -> Option<Term> {
        let makers = self.simplest.makers(goal);
        let rule = if self.values.producers.knows(goal) {
            self.values.producers.draw(goal.name, &mut self.random)?
        } else if !makers.is_empty() && self.leaf_depth < 2 && self.random.one_in(3) {
            self.random.pick(makers)
        } else {
            self.values.producers.draw(if goal.args.is_empty() { ANY } else { APPLIED }, &mut self.random)?
        };
        let choice = self.choose(rule, Some(goal), None)?;
        if size == 0 && choice.template.holes.iter().any(|hole| hole.ty == rule.ty) {
            return None;
        }
        // A library function may take more than it gives, so only a few may be nested.
        let nesting = usize::from(rule.function.is_some());
        self.leaf_depth += nesting;
        // A lambda is not worth counting.
        let term = self.fill(choice, size + usize::from(goal.name == "->"));
        self.leaf_depth -= nesting;
        Some(term)
    }

    pub(super) fn expression(&mut self, goal: &Type, size: usize) -> Option<Term> {
        if goal.name == "Expr%" || goal.name == "->" && self.random.one_in(2) {
            return None;
        }
        let (menu, shelf) = (self.any_menu(), self.any_shelf(goal));
        let places = [(menu, shelf), (menu, goal.name), (0, goal.name), (0, APPLIED), (1, goal.name)];
        let choice = (0..50).find_map(|attempt| {
            let (menu, shelf) = places[attempt / 10];
            let rule = self.menus[menu].producers.draw(shelf, &mut self.random)?;
            self.choose(rule, Some(goal), None)
        })?;
        Some(self.fill(choice, size))
    }

    /// A term that takes `subject` apart.
    pub(super) fn consume(&mut self, subject: &Term, goal: Option<&Type>, size: usize) -> Option<Term> {
        let choice = self.consumer(subject, goal)?;
        Some(self.fill(choice, size))
    }

    pub(super) fn consumer(&mut self, subject: &Term, goal: Option<&Type>) -> Option<Choice<'g>> {
        let (menu, shelf, name) = (self.any_menu(), self.any_shelf(&subject.ty), subject.ty.name);
        // Only a test of a number can give any type at all, and programs should not be all tests and choices.
        let may_choose = self.random.one_in(if subject.ty.args.is_empty() { 6 } else { 1 });
        let places = [(menu, shelf), (menu, name), (1 - menu, name), (0, APPLIED)];
        (0..if name == "Int" { 40 } else { 120 }).find_map(|attempt| {
            let (menu, shelf) = places[attempt / 30];
            let rule = self.menus[menu].consumers.draw(shelf, &mut self.random)?;
            if rule.ty.is_variable() && rule.context.is_empty() && !may_choose {
                return None;
            }
            self.choose(rule, goal, Some(subject))
        })
    }

    /// The grammar's menu is the first, and the library's the second.
    fn any_menu(&mut self) -> usize {
        usize::from(self.random.below(100) < self.library_per_hundred)
    }

    /// Many rules apply at any type, and must not crowd out those for this one.
    fn any_shelf(&mut self, ty: &Type) -> &'static str {
        match self.random.below(12) {
            _ if self.is_idiomatic => ty.name,
            0 => ANY,
            1..=3 if !self.is_plain => ANY,
            4..=5 if !ty.args.is_empty() && (!self.is_plain || ty.name != "->" && ty.name != "(,)") => {
                APPLIED
            }
            _ => ty.name,
        }
    }

    pub(super) fn call_in_scope(&mut self, goal: &Type, size: usize) -> Option<Term> {
        let function = self.in_scope(|ty| ty.results().skip(1).any(|result| result == goal))?;
        Some(self.call(function, Some(goal), size))
    }

    /// Applies `function` until it gives `goal`, or else to all its arguments.
    pub(super) fn call(&mut self, function: Term, goal: Option<&Type>, size: usize) -> Term {
        let mut params = function.ty.params();
        params.truncate(function.ty.results().take_while(|&ty| Some(ty) != goal).count());
        let mut children = vec![function];
        for (param, size) in params.iter().zip(self.share(size, params.len())) {
            children.push(self.argument(param, size));
        }
        Term::application(children)
    }

    pub(super) fn argument(&mut self, param: &Type, size: usize) -> Term {
        self.term(param, size + if param.name == "Expr%" { 3 } else { 0 })
    }

    fn local_function(&mut self, goal: &Type, size: usize) -> Option<Term> {
        let (rule, mut binding) = (self.random.pick(&self.functions), Binding::new());
        if !rule.ty.results().last()?.matches(goal, &mut binding) {
            return None;
        }
        let mut term = self.function(rule, binding, size - 1)?;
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
    pub(super) fn function(&mut self, rule: &'g Rule, mut binding: Binding, size: usize) -> Option<Term> {
        let template = self.template(rule);
        if !self.instantiate(rule, template, &mut binding) {
            return None;
        }
        let mut term = self.fill(Choice { rule, template, binding, given: None }, size);
        let signature = format!("{} :: {}; ", term.binds[0], term.ty);
        term.pieces[0].insert_str(0, &signature);
        Some(term)
    }

    fn template(&mut self, rule: &'g Rule) -> &'g Template {
        &rule.templates[self.random.below(rule.templates.len())]
    }

    /// Fits a rule to the type that it must give and to the term that it must take.
    pub(super) fn choose(
        &mut self,
        rule: &'g Rule,
        goal: Option<&Type>,
        subject: Option<&Term>,
    ) -> Option<Choice<'g>> {
        let (template, mut binding) = (self.template(rule), Binding::new());
        if goal.is_some_and(|goal| !rule.ty.matches(goal, &mut binding)) {
            return None;
        }
        let mut given = None;
        if let Some(subject) = subject {
            let takes = |at: &usize| {
                let ty = &template.holes[*at].ty;
                // What merely passes a value on is no consumer.
                (!ty.is_variable() || rule.context.iter().any(|needed| needed.args.contains(ty)))
                    && ty.matches(&subject.ty, &mut binding.clone())
            };
            let places: Vec<usize> = (0..template.holes.len()).filter(takes).collect();
            let at = *places.get(self.random.below(places.len().max(1)))?;
            template.holes[at].ty.matches(&subject.ty, &mut binding);
            given = Some((at, subject));
        }
        let can_fill = self.instantiate(rule, template, &mut binding)
            && template.holes.iter().enumerate().all(|(at, hole)| {
                let ty = hole.ty.substitute(&binding).unwrap();
                given.is_some_and(|(place, _)| place == at)
                    || self.scope.iter().any(|term| term.ty == ty)
                    || self.simplest.term(&ty).is_some()
            });
        can_fill.then(|| Choice {
            rule,
            template,
            binding,
            given: given.map(|(at, term)| (at, term.clone())),
        })
    }

    fn share(&mut self, size: usize, count: usize) -> Vec<usize> {
        let mut shares = vec![0; count];
        (0..if count > 0 { size } else { 0 }).for_each(|_| shares[self.random.below(count)] += 1);
        shares
    }

    pub(super) fn fill(&mut self, choice: Choice<'g>, size: usize) -> Term {
        let (ty, Choice { rule, template, binding, mut given }) = (choice.ty(), choice);
        let mut names = Vec::new();
        let pieces = template.pieces.iter().map(|piece| self.spell(piece, &binding, &mut names)).collect();
        let mut shares = self.share(size.saturating_sub(1), template.holes.len() - given.iter().len());
        let mut children = Vec::new();
        for (at, hole) in template.holes.iter().enumerate() {
            let outer = self.scope.len();
            for (text, ty) in &hole.scope {
                let text = self.spell(text, &binding, &mut names);
                self.scope.push(Term::leaf(&ty.substitute(&binding).unwrap(), text));
            }
            children.push(match given.take_if(|(place, _)| *place == at) {
                Some((_, term)) => term,
                None => self.term(&hole.ty.substitute(&binding).unwrap(), shares.pop().unwrap()),
            });
            self.scope.truncate(outer);
        }
        let threads = rule.context.iter().filter(|needed| needed.name == "Fresh");
        let threads = threads.map(|needed| needed.args[0].substitute(&binding).unwrap().to_string());
        let binds = names.into_iter().map(|(_, name)| name).chain(threads).collect();
        Term { ty, pieces, children, binds, function: rule.function }
    }

    pub(super) fn spell(
        &mut self,
        piece: &Piece,
        binding: &Binding,
        names: &mut Vec<(&'static str, String)>,
    ) -> String {
        spell(piece, binding, |part| {
            let &Part::Name(stem) = part else {
                return if self.random.one_in(4) { "!" } else { "" }.to_owned();
            };
            if names.iter().all(|(known, _)| *known != stem) {
                names.push((stem, self.fresh(stem)));
            }
            names.iter().find(|(known, _)| *known == stem).unwrap().1.clone()
        })
    }

    pub(super) fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}_{}", self.names)
    }
}
