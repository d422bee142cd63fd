//! Asks the type checker for the library's signatures and instances, in the names that a generated module has.

use std::collections::{BTreeSet, HashMap, HashSet};

use keen_syntax::{Finder, Found, ModuleFile, SourceMap, Symbol, Wanted};
use keen_typecheck::{ClassId, Options, Predicate, Program, TypeConId, TypeVar, TypeView};

use super::Instance;
use crate::program::{DATA_TYPES, HEADER};
use crate::types::Type;

/// Stands for the program's number in the names of its own types.
const OWN: &str = "Own";

pub struct Signature {
    /// As a program writes it, but for the parentheses round an operator.
    pub name: &'static str,
    pub module: &'static str,
    pub context: Vec<Type>,
    /// `None` if it has a `forall` inside, or a type that no module exports.
    pub ty: Option<Type>,
}

struct Reader {
    program: Program,
    type_names: HashMap<TypeConId, &'static str>,
    variables: HashMap<TypeVar, &'static str>,
    classes: BTreeSet<ClassId>,
}

pub fn read(is_wanted: &dyn Fn(&str) -> bool) -> (Vec<Signature>, Vec<Instance>) {
    let modules = modules(is_wanted);
    let mut reader = Reader {
        program: check(&modules),
        type_names: HashMap::new(),
        variables: HashMap::new(),
        classes: BTreeSet::new(),
    };
    let modules = [&modules[..], &[("Own", String::new())]].concat();
    for (module, prefix) in &modules {
        for con in reader.program.exported_types(module) {
            let name = format!("{prefix}{}", reader.program.type_con(con).name).replace(OWN, "%");
            reader.type_names.entry(con).or_insert(name.leak());
        }
    }
    let (mut signatures, mut seen) = (Vec::new(), HashSet::new());
    for (module, prefix) in &modules {
        for (name, home, scheme) in reader.program.exported_values(module) {
            let context = reader.context(&scheme.context);
            let ty = reader.ty(scheme.body).filter(|_| context.is_some());
            if *module != "Own" && seen.insert((name, home)) {
                let name = format!("{prefix}{name}").leak();
                signatures.push(Signature { name, module, context: context.unwrap_or_default(), ty });
            }
        }
    }
    let (mut instances, mut done) = (Vec::new(), BTreeSet::new());
    while let Some(&class) = reader.classes.difference(&done).next() {
        done.insert(class);
        for id in reader.program.instances_of(class).to_vec() {
            let head = Predicate { class, args: reader.program.instance(id).head.clone() };
            let context = reader.context(&reader.program.instance_context(id));
            instances.extend(
                reader.constraint(&head).zip(context).map(|(head, context)| Instance { context, head }),
            );
        }
    }
    (signatures, instances)
}

/// The public modules, each with what comes before its names. Those that the header imports are first.
fn modules(is_wanted: &dyn Fn(&str) -> bool) -> Vec<(&'static str, String)> {
    let mut modules = vec![("Prelude", String::new())];
    for line in HEADER.lines() {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["import", module] => modules.push((module, String::new())),
            ["import", "qualified", module, "as", alias] => modules.push((module, format!("{alias}."))),
            _ => {}
        }
    }
    let mut public: Vec<_> = keen_library::modules().filter(|name| !name.starts_with("Keen.")).collect();
    public.sort_by_key(|name| name.len());
    modules.extend(public.into_iter().map(|name| (name, format!("{name}."))));
    modules.retain(|(name, _)| is_wanted(name));
    modules
}

struct OnlyLibrary;

impl Finder for OnlyLibrary {
    fn find(&mut self, wanted: Wanted) -> Found {
        Found::Files(Symbol::intern(wanted.module), Vec::new())
    }

    fn read(&mut self, _: &str) -> Option<Vec<u8>> {
        None
    }
}

/// Checks a module with the header, the programs' own types and all those imports.
fn check(modules: &[(&str, String)]) -> Program {
    let imports: String = modules.iter().map(|(module, _)| format!("import qualified {module}\n")).collect();
    let mut text =
        HEADER.replacen("import ", &format!("module Own where\nimport Prelude\n{imports}import "), 1);
    text.extend(DATA_TYPES.iter().map(|data| data.replace('%', OWN).replace('?', "") + "\n"));
    let root = ModuleFile { path: "Own.hs".into(), bytes: text.into(), ..ModuleFile::default() };
    let mut sources = SourceMap::default();
    keen_typecheck::check(&root, &mut OnlyLibrary, &Options::default(), &mut sources).unwrap_or_else(
        |errors| panic!("{}", errors.iter().map(|error| error.render(&sources, false)).collect::<String>()),
    )
}

impl Reader {
    fn context(&mut self, context: &[keen_typecheck::Type]) -> Option<Vec<Type>> {
        context.iter().map(|&constraint| self.constraint(&self.program.as_class(constraint)?)).collect()
    }

    fn constraint(&mut self, predicate: &Predicate) -> Option<Type> {
        self.classes.insert(predicate.class);
        let name = self.program.class(predicate.class).name.as_str();
        Some(Type { name, args: predicate.args.iter().map(|&arg| self.ty(arg)).collect::<Option<_>>()? })
    }

    fn ty(&mut self, ty: keen_typecheck::Type) -> Option<Type> {
        let (head, args) = self.program.types().spine(ty);
        let name = match self.program.types().view(head) {
            TypeView::Var(var) => {
                let count = self.variables.len();
                *self.variables.entry(var).or_insert_with(|| format!("v{count}").leak())
            }
            TypeView::Con(con) => match self.program.type_con(con).name.as_str() {
                name if matches!(name, "->" | "[]" | "()") || name.starts_with("(,") => name,
                _ => self.type_names.get(&con)?,
            },
            _ => return None,
        };
        Some(Type { name, args: args.into_iter().map(|arg| self.ty(arg)).collect::<Option<_>>()? })
    }
}
