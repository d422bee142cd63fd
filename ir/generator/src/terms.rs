//! Random pure terms, as `.kir` text.
//!
//! Without divergence every term ends. Recursion counts down; or else, in a program without infinite data,
//! it may follow the structure of its argument.

use crate::Random;
use crate::types::{DATA, POOL, Ty};

/// Something to call or use: a variable, or a recursive function with its smaller argument.
#[derive(Clone)]
pub struct Entry {
    pub text: String,
    pub params: Vec<Ty>,
    pub result: Ty,
}

pub struct Generator {
    pub random: Random,
    pub scope: Vec<Entry>,
    pub infinite_data: bool,
    structural_recursion: bool,
    divergence: bool,
    names: usize,
}

impl Entry {
    pub fn new(text: String, params: &[Ty], mut result: Ty) -> Entry {
        let mut params = params.to_vec();
        while let Ty::Fun(&param, &rest) = result {
            params.push(param);
            result = rest;
        }
        Entry { text, params, result }
    }

    /// How many arguments leave a value of type `ty`.
    fn arguments_for(&self, ty: Ty) -> Option<usize> {
        let wanted = Entry::new(String::new(), &[], ty);
        let fits = wanted.result == self.result && self.params.ends_with(&wanted.params);
        fits.then(|| self.params.len() - wanted.params.len())
    }
}

impl Generator {
    pub fn new(seed: u64, divergence: bool) -> Generator {
        let mut random = Random::new(seed);
        let infinite_data = divergence || random.one_in(3);
        let structural_recursion = divergence || !infinite_data;
        Generator { random, scope: Vec::new(), infinite_data, structural_recursion, divergence, names: 0 }
    }

    pub fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    pub fn bind(&mut self, ty: Ty) -> String {
        let name = self.name("x");
        self.scope.push(Entry::new(name.clone(), &[], ty));
        name
    }

    pub fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let height = self.scope.len();
        let result = inner(self);
        self.scope.truncate(height);
        result
    }

    pub fn types(&mut self, least: usize, most: usize) -> Vec<Ty> {
        (0..least + self.random.below(most - least + 1)).map(|_| self.random.pick(POOL)).collect()
    }

    /// Binds parameters, each after a space.
    pub fn params(&mut self, types: &[Ty]) -> String {
        let mut param =
            |ty| format!(" ({}{} :: {ty})", if self.random.one_in(6) { "!" } else { "" }, self.bind(ty));
        types.iter().map(|&ty| param(ty)).collect()
    }

    pub fn arguments(&mut self, types: &[Ty], size: usize) -> String {
        types.iter().map(|&ty| format!(" {}", self.term(ty, size / types.len()))).collect()
    }

    /// Favours what was bound last.
    fn recent<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        let count = items.len();
        (count > 0).then(|| items[self.random.below(count).max(self.random.below(count))].clone())
    }

    /// A term in parentheses that tells its own type.
    pub fn term(&mut self, ty: Ty, size: usize) -> String {
        format!("(({}) :: {ty})", self.tail(ty, size, &[]))
    }

    fn call(&mut self, ty: Ty, size: usize) -> Option<String> {
        let fitting = self.scope.iter().filter_map(|entry| Some((entry, entry.arguments_for(ty)?)));
        let fitting: Vec<_> = fitting
            .filter(|&(_, count)| size > 0 || count == 0)
            .map(|(entry, count)| (entry.clone(), count))
            .collect();
        let (entry, count) = self.recent(&fitting)?;
        Some(entry.text.clone() + &self.arguments(&entry.params[..count], size.saturating_sub(1)))
    }

    /// A term that may jump to `labels`.
    fn tail(&mut self, ty: Ty, size: usize, labels: &[Entry]) -> String {
        if !labels.is_empty() && self.random.one_in(if size == 0 { 2 } else { 4 }) {
            let label = self.random.pick(labels);
            return format!("jump {}{}", label.text, self.arguments(&label.params, size));
        }
        if self.random.one_in(if ty.is_lifted() { 45 } else { 150 }) {
            let loops = self.divergence && ty.is_lifted() && self.random.one_in(3);
            return if loops {
                format!("letrec {{ loop :: {ty} = loop }} in loop")
            } else {
                "%raise failure".into()
            };
        }
        if size == 0 {
            let variable = if self.random.one_in(8) { None } else { self.call(ty, 0) };
            return variable.unwrap_or_else(|| self.introduction(ty, 0));
        }
        let rest = size - 1;
        self.scoped(|this| match this.random.below(20) {
            0..=4 => this.call(ty, size).unwrap_or_else(|| this.introduction(ty, rest)),
            5..=8 => this.introduction(ty, rest),
            9..=12 => this.case(rest, &mut |this, size| this.tail(ty, size, labels)),
            13..=16 => format!("{}; {}", this.statement(rest / 2), this.tail(ty, rest / 2, labels)),
            17 | 18 => this.join(ty, rest, labels),
            _ if ty.is_lifted() && this.random.one_in(2) => {
                format!("cast (cast {} :: Opaque)", this.term(ty, rest))
            }
            _ if ty.is_lifted() => this.local_state(ty, rest),
            _ => this.introduction(ty, rest),
        })
    }

    fn introduction(&mut self, ty: Ty, size: usize) -> String {
        use Ty::*;
        let operations: &[(&str, &[Ty], &str)] = match ty {
            Fun(&param, &result) => {
                return self.scoped(|this| match result {
                    Fun(&second, &result) if this.random.one_in(2) => {
                        format!("\\{} -> {}", this.params(&[param, second]), this.term(result, size))
                    }
                    _ => format!("\\{} -> {}", this.params(&[param]), this.term(result, size)),
                });
            }
            Unboxed if size == 0 => {
                return self.random.pick(&[0, 0, 1, 1, 2, 3, 4, 7, -1, 100, i64::MAX, i64::MIN]).to_string();
            }
            Double if size == 0 => return self.random.pick(&["0.0", "1.5", "-2.25", "1e10"]).into(),
            Integer if size == 0 => {
                return self.random.pick(&["0n", "1n", "-7n", "4611686018427387904n"]).into();
            }
            Unboxed => &[
                ("%add_int", &[Unboxed, Unboxed], ""),
                ("%add_int", &[Unboxed], "1"),
                ("%sub_int", &[Unboxed, Unboxed], ""),
                ("%mul_int", &[Unboxed, Unboxed], ""),
                ("%xor_int", &[Unboxed, Unboxed], ""),
                ("%shift_right", &[Unboxed, Unboxed], ""),
                ("%quot_int", &[Unboxed], "4"),
                ("%rem_int", &[Unboxed], "3"),
                ("%div_int", &[Unboxed], "-7"),
                ("%mod_int", &[Unboxed], "8"),
                ("%integer_to_int", &[Integer], ""),
                ("%double_to_int", &[Double], ""),
                ("unbox", &[Int], ""),
                ("unbox", &[Int], ""),
                ("unbox", &[Int], ""),
            ],
            Double => &[
                ("%int_to_double", &[Unboxed], ""),
                ("%sub_double", &[Double, Double], ""),
                ("%div_double", &[Double, Double], ""),
            ],
            Integer => &[
                ("%int_to_integer", &[Unboxed], ""),
                ("%add_integer", &[Integer, Integer], ""),
                ("%mul_integer", &[Integer], "-4294967297n"),
                ("%div_integer", &[Integer], "5n"),
            ],
            Bool if size > 0 => &[
                ("%lt_int", &[Unboxed, Unboxed], ""),
                ("%eq_int", &[Unboxed, Unboxed], ""),
                ("%le_double", &[Double, Double], ""),
                ("%lt_integer", &[Integer, Integer], ""),
                ("positive", &[Int], ""),
            ],
            Int if size > 0 && self.random.one_in(2) => {
                &[("plus", &[Int, Int], ""), ("successor", &[Int], "")]
            }
            _ => {
                let all = ty.constructors();
                let is_small = |fields: &[Ty]| !fields.contains(&ty);
                let wanted = all
                    .iter()
                    .copied()
                    .filter(|(_, fields)| if size == 0 { is_small(fields) } else { !fields.is_empty() });
                let (name, fields) = self.random.pick(&wanted.collect::<Vec<_>>());
                return name.to_string() + &self.arguments(fields, size);
            }
        };
        let (name, params, last) = self.random.pick(operations);
        format!("{name}{} {last}", self.arguments(params, size))
    }

    /// A case, most often on a variable, whose alternatives come from `body`.
    pub fn case(&mut self, size: usize, body: &mut dyn FnMut(&mut Self, usize) -> String) -> String {
        let usable = |entry: &&Entry| {
            entry.params.is_empty() && (DATA.contains(&entry.result) || entry.result == Ty::Unboxed)
        };
        let variables: Vec<Entry> = self.scope.iter().filter(usable).cloned().collect();
        let (scrutinee, ty) = match self.recent(&variables) {
            Some(entry) if !self.random.one_in(3) => (entry.text, entry.result),
            _ => {
                let ty = if self.random.one_in(3) { Ty::Bool } else { self.random.pick(DATA) };
                (self.term(ty, size / 2), ty)
            }
        };
        let binder = if self.random.one_in(3) { format!("{} = ", self.bind(ty)) } else { String::new() };
        let all: &[(&str, &[Ty])] =
            if ty == Ty::Unboxed { &[("0", &[]), ("1", &[]), ("3", &[])] } else { ty.constructors() };
        let kept: Vec<_> = all.iter().filter(|_| !self.random.one_in(6)).collect();
        let size = size / all.len().min(2);
        let mut alts = Vec::new();
        for &&(name, fields) in &kept {
            alts.push(
                self.scoped(|this| format!("{} -> ({})", this.pattern(name, fields), body(this, size))),
            );
        }
        if kept.len() < all.len() || ty == Ty::Unboxed {
            alts.push(format!("_ -> ({})", self.scoped(|this| body(this, size))));
        }
        format!("case {binder}{scrutinee} of {{ {} }}", alts.join("; "))
    }

    pub fn pattern(&mut self, name: &str, fields: &[Ty]) -> String {
        fields.iter().fold(name.into(), |text, &field| format!("{text} {}", self.bind(field)))
    }

    /// A binding, which stays in scope.
    pub fn statement(&mut self, size: usize) -> String {
        let ty = self.random.pick(POOL);
        match self.random.below(10) {
            0 | 1 => {
                let (name, params) = (self.name("go"), self.types(0, 2));
                let (definition, entry) = self.recursive_function(&name, &params, ty, size + 2);
                self.scope.push(entry);
                format!("letrec {{ {name}{definition} }}")
            }
            2 if self.infinite_data => self.infinite(size),
            3 => {
                let (other, (first, second)) = (self.random.pick(POOL), (size / 3, size / 4));
                let mut both = |this: &mut Self, _| {
                    format!("(# {}, {} #)", this.term(ty, second), this.term(other, second))
                };
                let results = self.scoped(|this| this.case(first, &mut both));
                format!("let! (# {}, {} #) = ({results})", self.bind(ty), self.bind(other))
            }
            choice => {
                let rhs = self.term(ty, size);
                format!(
                    "{} {} = {rhs}",
                    if choice > 5 && ty.is_lifted() { "let" } else { "let!" },
                    self.bind(ty)
                )
            }
        }
    }

    fn infinite(&mut self, size: usize) -> String {
        let (head, step) = (self.term(Ty::Int, size / 2), self.term(Ty::Fun(&Ty::Int, &Ty::Int), size / 2));
        let list = self.bind(Ty::List);
        let group = match self.random.below(3) {
            0 => format!("{list} :: [Int] = {head} : other; other :: [Int] = {step} (I# 1) : {list}"),
            1 => format!("{list} :: [Int] = from {head}; from (x :: Int) :: [Int] = x : from ({step} x)"),
            _ => format!(
                "{list} :: [Int] = {head} : map {list}; \
                 map (xs :: [Int]) :: [Int] = case xs of {{ [] -> []; y : ys -> {step} y : map ys }}"
            ),
        };
        format!("letrec {{ {group} }}")
    }

    /// What follows the name in the definition of a recursive function, and how to call it. The function has
    /// one more parameter, which gets smaller, before `params`.
    pub fn recursive_function(
        &mut self,
        name: &str,
        params: &[Ty],
        result: Ty,
        size: usize,
    ) -> (String, Entry) {
        let structural = self.structural_recursion && !self.random.one_in(4);
        let ty = if structural {
            self.random.pick(&[Ty::List, Ty::List, Ty::List, Ty::Lists, Ty::Tree, Ty::Stream])
        } else {
            Ty::Unboxed
        };
        let outside = Entry::new(name.into(), &[&[ty], params].concat(), result);
        let definition = self.scoped(|this| {
            let (subject, declared) = (this.bind(ty), this.params(params));
            if this.divergence && this.random.one_in(5) {
                this.scope.push(outside.clone());
            }
            let branch = |this: &mut Self, smaller: Vec<String>| {
                let mut shared = String::new();
                for argument in &smaller {
                    let call = format!("{name} {argument}");
                    if result.is_lifted() && this.random.one_in(2) {
                        let arguments = this.arguments(params, size / 3);
                        shared += &format!("let {} = {call}{arguments}; ", this.bind(result));
                    } else {
                        this.scope.push(Entry::new(call, params, result));
                    }
                }
                format!(
                    "({shared}{})",
                    this.term(result, if smaller.is_empty() { size / 5 } else { size * 2 / 3 })
                )
            };
            let body = if structural {
                let alt = |&(con, fields): &(&str, &[Ty])| {
                    this.scoped(|this| {
                        let (height, pattern) = (this.scope.len(), this.pattern(con, fields));
                        let smaller = this.scope[height..].iter().filter(|field| field.result == ty);
                        let smaller = smaller.map(|field| field.text.clone()).collect();
                        format!("{pattern} -> {}", branch(this, smaller))
                    })
                };
                format!(
                    "case {subject} of {{ {} }}",
                    ty.constructors().iter().map(alt).collect::<Vec<_>>().join("; ")
                )
            } else {
                let (base, step) = (branch(this, Vec::new()), branch(this, vec![format!("({subject} - 1)")]));
                format!("if %lt_word ({subject} - 1) 5 then {step} else {base}")
            };
            format!(" ({subject} :: {ty}){declared} :: {result} = ({body})")
        });
        (definition, outside)
    }

    fn join(&mut self, ty: Ty, size: usize, labels: &[Entry]) -> String {
        let (name, params) = (self.name("k"), self.types(0, 2));
        let with = |text| [labels, &[Entry { text, params: params.clone(), result: ty }]].concat();
        if self.random.one_in(2) {
            let point = self
                .scoped(|this| format!("{} = ({})", this.params(&params), this.tail(ty, size / 2, labels)));
            let labels = with(name.clone());
            return format!(
                "join {name}{point}; {}",
                self.case(size / 2, &mut |this, size| this.tail(ty, size, &labels))
            );
        }
        let point = self.scoped(|this| {
            let (count, declared) = (this.bind(Ty::Unboxed), this.params(&params));
            let base = this.tail(ty, size / 3, labels);
            let step = this.tail(ty, size / 2, &with(format!("{name} ({count} - 1)")));
            format!("({count} :: Int#){declared} = if {count} <= 0 then ({base}) else ({step})")
        });
        let start = self.random.below(5);
        format!("joinrec {{ {name} {point} }}; jump {name} {start}{}", self.arguments(&params, size / 4))
    }

    fn local_state(&mut self, ty: Ty, size: usize) -> String {
        let initial = self.term(ty, size / 2);
        let (old, new) = (self.bind(ty), self.term(ty, size / 2));
        let (make, place, kind) = self.random.pick(&[("", "", "ref"), (" 3", " 1", "array")]);
        format!(
            "let! (# s, cell #) = %new_{kind}{make} {initial} (%new_token :: Local); \
             let! (# s, {old} #) = %read_{kind} cell{place} s; let! s = %write_{kind} cell{place} {new} s; \
             let! (# _, result #) = %read_{kind} cell{place} s; result"
        )
    }
}
