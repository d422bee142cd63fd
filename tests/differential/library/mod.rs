//! The library as rules: one for each way to apply a function that a public module exports.

mod kinds;
mod signatures;

use std::collections::{BTreeMap, HashMap};

use crate::rules::{Hole, Part, Rule, Template, entries};
use crate::types::{Binding, Type};
use signatures::Signature;

pub struct Library {
    /// By the module that the function is taken from.
    pub modules: BTreeMap<&'static str, Vec<Rule>>,
    /// By class. Those of the header and of the programs' own types are among them.
    pub instances: HashMap<&'static str, Vec<Instance>>,
    /// How many functions are not used, by the reason.
    pub left_out: BTreeMap<&'static str, usize>,
    cautions: Cautions,
}

pub struct Instance {
    pub context: Vec<Type>,
    pub head: Type,
}

/// What a signature does not tell, from `grammar/cautions.txt`.
struct Cautions(Vec<(&'static str, Vec<&'static str>)>);

impl Cautions {
    fn read() -> Cautions {
        let caution = |line: &'static str| {
            let (kind, names) = line.split_once(": ").unwrap();
            (kind, names.split(' ').collect())
        };
        Cautions(entries("cautions").map(caution).collect())
    }

    /// `name` may be qualified.
    fn apply(&self, kind: &str, name: &str) -> bool {
        let fits = |pattern: &&str| match pattern.strip_prefix('~') {
            Some(part) => name.contains(part),
            None => {
                name.strip_suffix(pattern).is_some_and(|module| module.is_empty() || module.ends_with('.'))
            }
        };
        self.0.iter().any(|(found, patterns)| *found == kind && patterns.iter().any(fits))
    }
}

impl Library {
    pub fn read() -> Library {
        let cautions = Cautions::read();
        let (mut signatures, mut instances) = signatures::read(&|module| !cautions.apply("module", module));
        instances.retain(|instance| !instance.head.parts().iter().any(|ty| cautions.apply("type", ty.name)));
        kinds::constrain(&mut signatures, &mut instances);
        let mut library = Library {
            modules: BTreeMap::new(),
            instances: HashMap::new(),
            left_out: BTreeMap::new(),
            cautions,
        };
        for instance in instances {
            library.instances.entry(instance.head.name).or_default().push(instance);
        }
        for signature in signatures {
            match library.rules(&signature) {
                Ok(rules) => library.modules.entry(signature.module).or_default().extend(rules),
                Err(reason) => *library.left_out.entry(reason).or_default() += 1,
            }
        }
        library
    }

    pub fn functions(&self) -> impl Iterator<Item = &'static str> {
        let rules = self.modules.values().flat_map(|rules| rules.chunk_by(|a, b| a.function == b.function));
        rules.filter_map(|rules| rules[0].function)
    }

    /// Whether GHC's version need not give the same, on arguments as lawless as ours.
    pub fn is_unspecified(&self, function: &str) -> bool {
        self.cautions.apply("unspecified", function)
    }

    pub fn holds(&self, constraint: &Type) -> bool {
        let applies = |instance: &Instance| {
            let mut binding = Binding::new();
            instance.head.matches(constraint, &mut binding) && self.all_hold(&instance.context, &binding)
        };
        constraint.name == kinds::THREAD && constraint.args[0].name.starts_with("s_")
            || self.instances.get(constraint.name).is_some_and(|instances| instances.iter().any(applies))
    }

    pub fn all_hold(&self, context: &[Type], binding: &Binding) -> bool {
        context.iter().all(|needed| needed.substitute(binding).is_some_and(|needed| self.holds(&needed)))
    }

    /// The full application first, and then those that lack an argument or two.
    fn rules(&self, signature: &Signature) -> Result<Vec<Rule>, &'static str> {
        let (name, ty) =
            (signature.name, signature.ty.as_ref().ok_or("with a type that no program can write")?);
        let (params, mut result) = (ty.params(), ty.results().last().unwrap().clone());
        if self.cautions.apply("endless", name) && result.name == "[]" {
            result.name = "Stream";
        } else if self.cautions.apply("endless", name) {
            return Err("that need not end");
        }
        if ty.mentions("IO") && !self.cautions.apply("harmless", signature.module) {
            return Err("that act on the world");
        }
        if self.cautions.apply("unsafe", name)
            || ty.parts().iter().any(|ty| self.cautions.apply("type", ty.name))
        {
            return Err("that are unsafe, or whose type is");
        }
        if signature.context.iter().any(|needed| !self.instances.contains_key(needed.name)) {
            return Err("whose class has no written instance");
        }
        let guards: Vec<_> =
            params.iter().map(|param| self.guard(signature, param, &params, &result)).collect();
        let mut context = signature.context.clone();
        let tamed = params.iter().zip(&guards).filter(|(_, guard)| **guard == Some("tame"));
        context.extend(tamed.map(|(param, _)| Type::new("Tame", [param.clone()])));
        // The arguments tell the checker all else.
        let is_told = |part: &&Type| !part.is_open() || params.iter().any(|param| param.mentions(part.name));
        let rule = |count: usize| {
            let is_inferred =
                context.is_empty() && count == params.len() && result.parts().iter().all(is_told);
            let function = if name.ends_with(|c: char| c.is_alphanumeric() || "'_".contains(c)) {
                name
            } else {
                format!("({name})").leak()
            };
            let mut pieces = vec![match is_inferred {
                true => vec![Part::Text(function)],
                false => vec![
                    Part::Text(format!("({function} :: ").leak()),
                    Part::Type(ty.clone()),
                    Part::Text(")"),
                ],
            }];
            for guard in &guards[..count] {
                let opening = guard.map_or(" ", |guard| format!(" ({guard} ").leak());
                pieces.last_mut().unwrap().push(Part::Text(opening));
                pieces.push(vec![Part::Text(if guard.is_some() { ")" } else { "" })]);
            }
            let holes =
                params[..count].iter().map(|param| Hole { scope: Vec::new(), ty: param.clone() }).collect();
            Rule {
                weight: 1,
                context: context.clone(),
                ty: Type::function(&params[count..], &result),
                templates: vec![Template { pieces, holes }],
                function: Some(name),
            }
        };
        let counts = (params.len().saturating_sub(2)..=params.len()).rev();
        Ok(counts.filter(|&count| guards[count..].iter().all(Option::is_none)).map(rule).collect())
    }

    /// A function that makes an argument small, where the cost of a call may grow with it.
    fn guard(
        &self,
        signature: &Signature,
        param: &Type,
        params: &[Type],
        result: &Type,
    ) -> Option<&'static str> {
        let is_count = |ty: &Type| {
            let counts =
                |needed: &Type| matches!(needed.name, "Integral" | "Enum" | "Ix") && needed.args[0] == *ty;
            matches!(ty.name, "Int" | "Data.Int.Int64") || signature.context.iter().any(counts)
        };
        let is_arithmetic =
            param.is_variable() && params.iter().all(|other| other == param) && result.args.is_empty();
        if is_count(param) && !is_arithmetic || param.name == "(,)" && param.args.iter().all(is_count) {
            return Some("tame");
        }
        (param.name == "[]" && self.cautions.apply("explosive", signature.name)).then_some("take 4")
    }
}
