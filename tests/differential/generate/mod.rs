//! Seeded modules of well-typed programs that end.

mod instantiate;
mod menu;
mod programs;
mod simplest;
mod terms;

use keen_generator::Random;

use crate::library::Library;
use crate::program::{Kind, Module, Term};
use crate::rules::{Grammar, Rule};
use crate::run::setting;
use crate::types::Type;
use menu::Menu;
pub use simplest::Simplest;

/// A build spends a fixed time on the libraries and the linker, which the programs of a module share. Small
/// modules matter too, since there a library function has few callers.
const MODULE_SIZES: [usize; 7] = [48, 4, 64, 48, 12, 80, 64];
const EVERYDAY_MODULES: [&str; 8] = [
    "Data.Map",
    "Data.Set",
    "Data.Maybe",
    "Data.Foldable",
    "Data.Function",
    "Control.Monad",
    "Control.Monad.State",
    "Control.Monad.Writer",
];

/// All that programs are made from.
pub struct Language {
    pub library: Library,
    values: Grammar,
    idioms: Grammar,
    streams: Grammar,
}

struct Generator<'g> {
    random: Random,
    library: &'g Library,
    simplest: Simplest<'g>,
    values: Menu<'g>,
    /// The grammar's expressions, and the library's.
    menus: [Menu<'g>; 2],
    /// Library functions that some programs are built round.
    featured: Vec<&'g Rule>,
    /// Each rule stands in these as often as its weight says.
    functions: Vec<&'g Rule>,
    declarations: Vec<&'g Rule>,
    seasonal: Vec<Type>,
    library_per_hundred: usize,
    bottoms_per_hundred: usize,
    /// Whether the module is all pipelines of list functions.
    is_idiomatic: bool,
    /// Whether programs are about half their usual size.
    is_brief: bool,
    /// Whether this program keeps to the types and constructs of everyday code.
    is_plain: bool,
    scope: Vec<Term>,
    /// How many leaves around this term have grown into more.
    leaf_depth: usize,
    names: usize,
}

impl Language {
    pub fn read() -> Language {
        Language {
            library: Library::read(),
            values: Grammar::of_values(),
            idioms: Grammar::of_idioms(),
            streams: Grammar::of_streams(),
        }
    }

    fn grammar(&self, kind: Kind) -> &Grammar {
        if kind == Kind::Values { &self.values } else { &self.streams }
    }

    pub fn simplest(&self, kind: Kind) -> Simplest<'_> {
        Simplest::new(self.grammar(kind), &self.library)
    }

    /// Each seed favours some rules and leaves others out, because much of the optimiser applies only if
    /// nothing in the whole module stands in its way.
    pub fn module(&self, seed: u64) -> Module {
        let (kind, count) = match seed % 20 {
            9 => (Kind::Streams, 12),
            11 => (Kind::Dialogues, 16),
            _ => (Kind::Values, MODULE_SIZES[seed as usize % MODULE_SIZES.len()]),
        };
        let is_brief = setting("KEEN_BRIEF", 0) > 0;
        let count = if is_brief && kind != Kind::Streams { 4 * count } else { count };
        let is_idiomatic = kind == Kind::Values && seed.is_multiple_of(2);
        let grammar = if is_idiomatic { &self.idioms } else { self.grammar(kind) };
        let mut random = Random::new(seed.wrapping_mul(0x2545_F491_4F6C_DD1D));
        let (mut values, mut expressions) = (Menu::default(), Menu::default());
        grammar.values.iter().for_each(|rule| values.add(rule, 1));
        for topic in &grammar.topics {
            let emphasis = random.pick(&[1, 1, 2, 3]);
            let factors: &[usize] = if grammar.topics.len() > 2 { &[0, 1, 1, 2] } else { &[1, 2] };
            topic.iter().for_each(|rule| expressions.add(rule, emphasis * random.pick(factors)));
        }
        let mut generator = Generator {
            library: &self.library,
            simplest: self.simplest(kind),
            values,
            menus: [expressions, Menu::default()],
            featured: Vec::new(),
            functions: weighted(&grammar.functions, &mut random),
            declarations: weighted(&grammar.declarations, &mut random),
            seasonal: (0..3).map(|_| Type::parse(random.pick(&instantiate::SEASONAL))).collect(),
            library_per_hundred: 0,
            bottoms_per_hundred: 0,
            random,
            is_idiomatic,
            is_brief,
            is_plain: true,
            scope: Vec::new(),
            leaf_depth: 0,
            names: 0,
        };
        if kind == Kind::Values {
            if !is_idiomatic {
                generator.open_library();
            }
            let bottoms: &[usize] = if is_idiomatic { &[0, 0, 1] } else { &[0, 0, 1, 2, 4] };
            generator.bottoms_per_hundred = generator.random.pick(bottoms);
        }
        Module { kind, programs: (0..count).map(|number| generator.program(kind, number)).collect() }
    }
}

fn weighted<'g>(rules: &'g [Rule], random: &mut Random) -> Vec<&'g Rule> {
    rules.iter().flat_map(|rule| std::iter::repeat_n(rule, rule.weight * random.pick(&[1, 1, 3]))).collect()
}

impl Generator<'_> {
    /// Lists are always on the menu, other everyday modules often, and a few of the rest in their turn.
    fn open_library(&mut self) {
        let modules = &self.library.modules;
        let by_size: Vec<&str> =
            modules.iter().flat_map(|(name, rules)| rules.iter().map(|_| *name)).collect();
        let featured = [(); 2].map(|()| self.random.pick(&by_size));
        for (name, rules) in modules {
            let is_seasonal = self.seasonal.iter().any(|ty| ty.name.starts_with(name));
            let factor = match *name {
                "Prelude" => 8,
                "Data.List" => 2,
                _ if featured.contains(name) || is_seasonal => 1,
                _ => usize::from(EVERYDAY_MODULES.contains(name) && self.random.one_in(2)),
            };
            rules.iter().for_each(|rule| self.menus[1].add(rule, factor));
            self.featured.extend(rules.iter().filter(|_| featured.contains(name)));
        }
        self.library_per_hundred = self.random.pick(&[15, 30, 45, 60]);
    }
}
