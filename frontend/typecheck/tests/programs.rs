//! Small programs with the errors that they should get, the whole library, and the limits.
//!
//! A file in `programs/` holds cases that each start with `=== name`. `--- Module` starts a further module.
//! A line that ends in `-- ! text` must get an error whose rendering contains the text, and no other line may
//! get one. A line `-- name :: type` gives the type that must be inferred. A module is Haskell 2010
//! unless it says `-- in no edition`.

use keen_syntax::{Diagnostic, Dialect, Finder, Found, ModuleFile, SourceMap, Symbol, Wanted};
use keen_typecheck::{Options, Program};

fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    let outcome = std::thread::Builder::new().stack_size(1 << 30).spawn(test).unwrap().join();
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}

/// The modules of a case, each with its name.
struct Modules<'t>(Vec<(&'t str, &'t str)>);

fn file(name: &str, text: &str) -> ModuleFile {
    let mut dialect = Dialect::default();
    if !text.contains("-- in no edition") {
        dialect.extensions.set("Haskell2010").unwrap();
    }
    ModuleFile {
        path: format!("{name}.hs"),
        bytes: text.into(),
        dialect: dialect.into(),
        ..ModuleFile::default()
    }
}

impl Finder for Modules<'_> {
    fn find(&mut self, wanted: Wanted) -> Found {
        let named = self.0.iter().filter(|(name, _)| *name == wanted.module);
        Found::Files(Symbol::intern(wanted.module), named.map(|(name, text)| file(name, text)).collect())
    }

    fn read(&mut self, _: &str) -> Option<Vec<u8>> {
        None
    }
}

fn check(text: &str, sources: &mut SourceMap) -> Result<Program, Vec<Diagnostic>> {
    let mut parts = text.split("\n--- ");
    let root = file("Main", parts.next().unwrap());
    let mut others = Modules(parts.map(|part| part.split_once('\n').unwrap()).collect());
    keen_typecheck::check(&root, &mut others, &Options::default(), sources)
}

/// What is wrong with the outcome for one case.
fn complaints(text: &str) -> Vec<String> {
    let mut sources = SourceMap::new();
    let mut expected: Vec<&str> = text.lines().filter(|line| line.contains("-- ! ")).collect();
    let mut complaints = Vec::new();
    match check(text, &mut sources) {
        Ok(mut program) => {
            for (name, ty) in text.lines().filter_map(|line| line.strip_prefix("-- ")?.split_once(" :: ")) {
                let id =
                    program.user_bindings().into_iter().find(|&id| program.global(id).name == name).unwrap();
                let scheme = program.scheme(id);
                let inferred = program.show_scheme(&scheme);
                complaints.extend((inferred != ty).then(|| format!("{name} has the type {inferred}")));
            }
        }
        Err(errors) => {
            for error in errors {
                let number = sources.location(error.span).unwrap().line as usize;
                let line = sources.file(error.span).unwrap().text().lines().nth(number - 1).unwrap();
                let rendered = error.render(&sources, false);
                let is_said = |text: &str| rendered.replace(&format!("-- ! {text}"), "").contains(text);
                match expected.iter().position(|&other| other == line) {
                    Some(index) if is_said(line.split_once("-- ! ").unwrap().1) => {
                        expected.remove(index);
                    }
                    _ => complaints.push(rendered),
                }
            }
        }
    }
    complaints.extend(expected.iter().map(|line| format!("no such error: {line}")));
    complaints
}

fn check_cases(cases: &'static str) {
    on_large_stack(move || {
        let mut report = String::new();
        for (name, text) in cases.split("=== ").skip(1).map(|case| case.split_once('\n').unwrap()) {
            report.extend(complaints(text).iter().map(|complaint| format!("in {name}: {complaint}\n")));
        }
        assert!(report.is_empty(), "{report}");
    });
}

#[test]
fn inference() {
    check_cases(include_str!("programs/inference.txt"));
}

#[test]
fn extensions() {
    check_cases(include_str!("programs/extensions.txt"));
}

#[test]
fn equalities() {
    check_cases(include_str!("programs/equalities.txt"));
}

#[test]
fn modules() {
    check_cases(include_str!("programs/modules.txt"));
}

#[test]
fn wrong_declarations() {
    check_cases(include_str!("programs/wrong_declarations.txt"));
}

#[test]
fn wrong_expressions() {
    check_cases(include_str!("programs/wrong_expressions.txt"));
}

#[test]
fn the_whole_library_is_well_typed() {
    on_large_stack(|| {
        let mut sources = SourceMap::new();
        let errors = keen_typecheck::check_library(&mut sources);
        let report: Vec<String> = errors.iter().map(|error| error.render(&sources, false)).collect();
        assert!(report.is_empty(), "{}", report.join("\n"));
    });
}

#[test]
fn the_prelude_loads_no_other_public_module() {
    on_large_stack(|| {
        let mut sources = SourceMap::new();
        assert!(check("main = print 1", &mut sources).is_ok());
        let paths = sources.files().iter().map(|file| file.path());
        assert_eq!(
            paths.filter(|path| !path.starts_with("Keen/")).collect::<Vec<_>>(),
            ["Main.hs", "Prelude.hs"]
        );
    });
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|number| line(number) + "\n").collect()
}

fn assert_refused(text: String, message: &'static str) {
    on_large_stack(move || {
        let errors = check(&text, &mut SourceMap::new()).err().unwrap();
        assert!(errors.iter().any(|error| error.message.contains(message)), "{errors:?}");
    });
}

#[test]
fn types_that_double_are_refused() {
    let limit = "type size limit of 100000";
    assert_refused(
        format!("f0 x = (x, x)\n{}", lines(9, |n| format!("f{n} x = f{0} (f{0} x)", n - 1))),
        limit,
    );
    assert_refused(
        format!("type T0 = Int\n{}", lines(80, |n| format!("type T{n} = (T{0}, T{0})", n - 1))),
        limit,
    );
    assert_refused(format!("x = {} 1", "id ".repeat(80)), limit);
}

#[test]
fn constraints_that_double_are_refused() {
    let synonyms = lines(40, |n| format!("type C{n} a = (C{0} a, C{0} a)", n - 1));
    assert_refused(
        format!("{{-# LANGUAGE ConstraintKinds #-}}\ntype C0 a = Eq a\n{synonyms}"),
        "type size limit of 100000",
    );
}

#[test]
fn instances_that_branch_without_end_are_refused() {
    let text = format!(
        "{{-# LANGUAGE UndecidableInstances, FlexibleContexts, MultiParamTypeClasses, FlexibleInstances #-}}\n\
        class C n a where c :: n -> a -> Int\ninstance C () a\n\
        instance (C n [a], C n (Maybe a)) => C [n] a\nx = c {}(){} 'x'",
        "[".repeat(30),
        "]".repeat(30)
    );
    assert_refused(text, "instance step limit of 20000");
}

#[test]
fn an_endless_chain_of_instances_is_refused() {
    let text = "{-# LANGUAGE UndecidableInstances, FlexibleContexts #-}\n\
        class C a where c :: a -> Int\ninstance C [[a]] => C [a]\nx = c \"\"";
    assert_refused(text.to_owned(), "instance depth limit of 500");
}

#[test]
fn families_that_never_end_are_refused() {
    for right in ["F [a]", "[F a]", "(F a, F [a])"] {
        let text = format!(
            "{{-# LANGUAGE TypeFamilies, UndecidableInstances #-}}\n\
            type family F a where F a = {right}\nx :: F Int\nx = 'x'"
        );
        assert_refused(text, "limit of");
    }
}

#[test]
fn large_programs_are_accepted() {
    let programs = [
        format!("f0 x = x + 1\n{}", lines(5000, |n| format!("f{n} x = f{} x * {n}", n - 1))),
        format!("xs = [0\n{} ]", lines(20_000, |n| format!(" , {n}"))),
        format!(
            "main = do\n  let x0 = 1\n{}",
            lines(2000, |n| format!("  let x{n} = x{} + 1\n  print x{n}", n - 1))
        ),
        format!("data T = C0\n{}  deriving (Eq, Ord, Show)", lines(2000, |n| format!("  | C{n} Int"))),
    ];
    on_large_stack(move || programs.iter().for_each(|text| assert_eq!(complaints(text), [""; 0])));
}
