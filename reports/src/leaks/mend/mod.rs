//! Small changes of the source that may end a leak. Each only makes something be evaluated sooner.
//!
//! This proposes more than is needed. Which of them help is found by trying them.

mod edit;
mod outline;

use std::collections::BTreeMap;
use std::path::Path;

use keen_analyses::{Facts, Param};
use keen_ir::{Binding, Program};
use keen_syntax::ast::{self, DeclKind, Item, Name, Qualifier};
use keen_syntax::{Extension, SourceMap, Span};
use rustc_hash::FxHashSet;

use self::edit::Edit;
use self::outline::{Binder, Field, Outline, covers};
use super::Leak;
use super::wording::quote;
use crate::code::Code;
use crate::explain::Twins;
use crate::{Lowered, figures};

/// How many uses of lazy library functions are tried for one leak, the nearest first.
const MOST_TWINS: usize = 3;
/// Where the strict twins of the Prelude's functions are.
const TWINS_OF_PRELUDE: &str = "Data.List";

/// The text of some files, by their paths.
pub type Texts = BTreeMap<String, String>;

#[derive(Clone, PartialEq)]
pub struct Change {
    /// What it does, with its place.
    description: String,
    /// Whether the analyses prove that it keeps the meaning of the program.
    is_proved: bool,
    edits: Vec<Edit>,
}

/// The same change written in several ways, of which the first that compiles is the one to use.
pub type Spellings = Vec<Change>;

struct Mender<'m, 'a> {
    program: &'m Program<'a>,
    sources: &'m SourceMap,
    modules: Vec<(&'m ast::Module, Outline)>,
    /// The library functions in use that have a strict twin with a prime.
    primed: FxHashSet<&'a str>,
}

/// Changes for these `leaks`, those that read best first.
pub fn changes(leaks: &[Leak], lowered: &Lowered) -> Vec<Spellings> {
    let (Lowered { program, sources, modules, .. }, mut twins) = (lowered, Twins::default());
    let primed = program.globals.iter().filter(|global| twins.is_primed(program, global.var));
    let primed = primed.map(|global| program.var(global.var).name).collect();
    let modules = modules.iter().map(|module| (&**module, Outline::of(module))).collect();
    let mender = Mender { program, sources, modules, primed };
    let proposers = [Mender::twins, Mender::imports, Mender::fields, Mender::bangs, Mender::applications];
    let mut changes: Vec<Spellings> = Vec::new();
    for propose in proposers {
        for leak in leaks.iter().filter(|leak| leak.may_be_mended()) {
            for change in propose(&mender, leak.span) {
                changes.extend((!changes.contains(&change)).then_some(change));
            }
        }
    }
    changes
}

/// The files that `changes` touch, as they would be. `text` gives each as it is.
pub fn apply(changes: &[&Change], text: impl Fn(&str) -> Option<String>) -> Option<Texts> {
    let mut edits: Vec<&Edit> = changes.iter().flat_map(|change| &change.edits).collect();
    edits.sort();
    edits.dedup();
    let file = |edits: &[&Edit]| Some((edits[0].path.clone(), edit::apply(&text(&edits[0].path)?, edits)));
    edits.chunk_by(|one, other| one.path == other.path).map(file).collect()
}

/// What to say of the patch at `path`, which took the peak of live data from `before` to `after`.
pub fn report(path: &Path, changes: &[Change], [before, after]: [u64; 2], was_cut_short: bool) -> String {
    let list: String = changes.iter().map(|change| format!("  {}\n", change.description)).collect();
    let output = if was_cut_short { "runs to its end" } else { "prints the same" };
    let after = if after == 0 { "too little to measure".to_owned() } else { figures::bytes(after) };
    let safety = match changes.iter().all(|change| change.is_proved) {
        true => "It is proved safe: what it evaluates sooner is needed on every path.",
        false => {
            "It was only tried, on this input: what it evaluates sooner might fail, or never be needed, on another."
        }
    };
    let (path, before) = (path.display(), figures::bytes(before));
    format!(
        "\nWrote a patch, which `patch -p1 < {path}` applies:\n{list}\
         With it the program {output}, and live data falls from {before} to {after}.\n{safety}\n"
    )
}

impl<'m> Mender<'m, '_> {
    fn module_at(&self, span: Span) -> Option<&(&'m ast::Module, Outline)> {
        let file = self.sources.file(span)?.span();
        self.modules.iter().find(|(module, _)| covers(file, module.span))
    }

    /// Puts `text` in the place of `span`, which is on one line.
    fn edit(&self, span: Span, text: impl Into<String>) -> Edit {
        let (path, line, column) = self
            .sources
            .location(span)
            .map_or(("", 1, 1), |at| (at.path, at.line as usize, at.column as usize));
        let removed = self.sources.snippet(span).chars().count();
        Edit { path: path.to_owned(), line, column, removed, text: text.into() }
    }

    fn before(&self, span: Span, text: &str) -> Edit {
        self.edit(Span { end: span.start, ..span }, text)
    }

    fn after(&self, span: Span, text: &str) -> Edit {
        self.edit(Span { start: span.end, ..span }, text)
    }

    /// Puts `text` on a line of its own above the code at `span`, and indents it alike.
    fn line_above(&self, span: Span, text: &str) -> Edit {
        let at = self.before(span, "");
        let line =
            self.sources.file(span).and_then(|file| file.text().lines().nth(at.line - 1)).unwrap_or("");
        let margin: String = line.chars().take_while(|c| " \t>".contains(*c)).collect();
        Edit { column: 1, text: format!("{margin}{text}\n"), ..at }
    }

    fn change(&self, span: Span, what: String, edits: Vec<Edit>) -> Change {
        let place =
            self.sources.location(span).map_or(String::new(), |at| format!("{}:{}", at.path, at.line));
        Change { description: format!("{place}: {what}"), is_proved: false, edits }
    }

    /// `foldl'` for `foldl`, and the like.
    fn twins(&self, leak: Span) -> Vec<Spellings> {
        let uses = self.modules.iter().flat_map(|(module, outline)| {
            let is_lazy =
                |name: &&Name| self.primed.contains(name.symbol.as_str()) && outline.binder(**name).is_none();
            outline.uses.iter().filter(is_lazy).map(move |&name| (*module, name))
        });
        let mut uses: Vec<(&ast::Module, Name)> = uses.collect();
        uses.sort_by_key(|(_, name)| name.span.start.abs_diff(leak.start));
        uses.into_iter().take(MOST_TWINS).map(|(module, name)| self.twin(module, name)).collect()
    }

    /// The twin may be in scope already, or belong in the list that imports its original, or need an import.
    fn twin(&self, module: &ast::Module, name: Name) -> Spellings {
        let twin = format!("{}'", name.symbol);
        let prime = match self.sources.snippet(name.span).strip_suffix('`') {
            Some(_) => self.after(Span { end: name.span.end - 1, ..name.span }, "'"),
            None => self.after(name.span, "'"),
        };
        let items = module
            .imports
            .iter()
            .filter(|import| !import.hiding)
            .flat_map(|import| import.items.iter().flatten());
        let listed = items.filter_map(|item| match item {
            Item::Value(item) if item.symbol == name.symbol => {
                Some(self.after(item.span, &format!(", {twin}")))
            }
            _ => None,
        });
        let mut imports = vec![Vec::new(), listed.collect()];
        let written = module
            .imports
            .iter()
            .map(|import| import.span)
            .filter(|&span| self.sources.snippet(span).starts_with("import"));
        let first = written.chain(module.decls.iter().map(|decl| decl.span)).min();
        if let (Some(first), Qualifier::None) = (first, name.qualifier) {
            imports.push(vec![self.line_above(first, &format!("import {TWINS_OF_PRELUDE} ({twin})"))]);
        }
        imports.dedup();
        let what = format!("use `{twin}` in place of `{}`", name.symbol);
        imports
            .into_iter()
            .map(|import| self.change(name.span, what.clone(), [import, vec![prime.clone()]].concat()))
            .collect()
    }

    /// `Data.Map.Strict` for `Data.Map`, and the like, in every module, since their types must agree.
    fn imports(&self, leak: Span) -> Vec<Spellings> {
        let all = || self.modules.iter().flat_map(|(module, _)| &module.imports).map(|import| import.module);
        let imported = self.module_at(leak).into_iter().flat_map(|(module, _)| &module.imports);
        let change = |lazy: ast::Ident| {
            let strict = strict_module(lazy.symbol.as_str())?;
            let edits = all()
                .filter(|other| other.symbol == lazy.symbol)
                .map(|other| self.edit(other.span, &*strict));
            let first = all().find(|other| other.symbol == lazy.symbol)?;
            Some(vec![self.change(
                first.span,
                format!("import `{strict}` in place of `{lazy}`"),
                edits.collect(),
            )])
        };
        imported.filter_map(|import| change(import.module)).collect()
    }

    /// The variables that the leaking expression uses, and those that are bound to it.
    fn binders(&self, leak: Span) -> Vec<&Binder> {
        let Some((_, outline)) = self.module_at(leak) else { return Vec::new() };
        let defines = |binder: &&Binder| binder.definition.is_some_and(|definition| covers(definition, leak));
        let innermost = outline.binders.iter().filter(defines).max_by_key(|binder| binder.name.span);
        let expression =
            innermost.filter(|binder| binder.name.span == leak).and_then(|binder| binder.definition);
        let used = outline.uses.iter().filter(|name| covers(expression.unwrap_or(leak), name.span));
        used.filter_map(|&name| outline.binder(name)).chain(innermost).collect()
    }

    /// A strict field, where the leaking expression goes into one or comes from one.
    fn fields(&self, leak: Span) -> Vec<Spellings> {
        let Some((_, outline)) = self.module_at(leak) else { return Vec::new() };
        let stored =
            outline.stored.iter().filter(|&&(_, value)| covers(value, leak)).map(|&(field, _)| field);
        let selected =
            outline.uses.iter().filter(|name| covers(leak, name.span)).map(|&name| Field::Named(name));
        let matched = self.binders(leak).into_iter().filter_map(|binder| binder.field);
        stored
            .chain(selected)
            .chain(matched)
            .filter_map(|field| Some(vec![self.strict_field(field)?]))
            .collect()
    }

    fn strict_field(&self, wanted: Field) -> Option<Change> {
        let decls = self.modules.iter().flat_map(|(module, _)| &module.decls);
        let constructors = decls.flat_map(|decl| match &decl.kind {
            DeclKind::Data(data) if !data.is_newtype => &data.constructors[..],
            _ => &[],
        });
        let mut fields =
            constructors.flat_map(|con| con.fields.iter().zip(0..).map(move |(field, at)| (con, field, at)));
        let (con, field, at) = fields.find(|&(con, field, at)| match wanted {
            Field::Named(name) => field.name.is_some_and(|own| own.symbol == name.symbol),
            Field::At(name, position) => con.name.symbol == name.symbol && at == position,
        })?;
        let span = Some(self.with_parentheses(field.ty.span)).filter(|_| !field.strict)?;
        let text = self.sources.snippet(span);
        let edits =
            match !text.contains(char::is_whitespace) || span != field.ty.span || is_bracketed(&field.ty) {
                true => vec![self.before(span, "!")],
                false => vec![self.before(span, "!("), self.after(span, ")")],
            };
        let name = field
            .name
            .map_or(format!("field {} of `{}`", at + 1, con.name), |name| format!("the field `{name}`"));
        Some(self.change(span, format!("make {name} strict"), edits))
    }

    /// The syntax tree leaves out the parentheses around a type.
    fn with_parentheses(&self, span: Span) -> Span {
        let wider = Span { start: span.start - 1, end: span.end + 1 };
        let text = self.sources.snippet(wider);
        if text.starts_with('(') && text.ends_with(')') { wider } else { span }
    }

    fn bangs(&self, leak: Span) -> Vec<Spellings> {
        let Some((module, _)) = self.module_at(leak) else { return Vec::new() };
        let mut facts = Facts::new(self.program);
        let bang = |binder: &Binder| {
            let mut edits = vec![self.bang(binder.name.span)];
            if !module.extensions.has(Extension::BangPatterns) {
                edits.push(self.line_above(module.span, "{-# LANGUAGE BangPatterns #-}"));
                edits[1].line = self.first_line_of_code(module, edits[1].line);
            }
            let change = self.change(binder.name.span, format!("write `!{}`", binder.name), edits);
            vec![Change { is_proved: self.is_strict_parameter(binder.name.span, &mut facts), ..change }]
        };
        self.binders(leak).into_iter().filter(|binder| !binder.has_bang).map(bang).collect()
    }

    /// Next to a symbol, as in `\x` or `x:xs`, a bang would be part of an operator.
    fn bang(&self, name: Span) -> Edit {
        let previous = self.sources.snippet(Span { start: name.start - 1, end: name.start });
        let is_apart = previous.chars().all(|c| c.is_whitespace() || "([,;{".contains(c));
        self.before(name, if is_apart { "!" } else { " !" })
    }

    /// A pragma goes at the top, but below a `#!` line and inside the code of a literate file.
    fn first_line_of_code(&self, module: &ast::Module, first_token: usize) -> usize {
        match self.sources.file(module.span) {
            Some(file) if !file.path().ends_with(".lhs") => 1 + usize::from(file.text().starts_with("#!")),
            _ => first_token,
        }
    }

    /// Whether `binder` is a parameter that its function needs on every path, at every type.
    fn is_strict_parameter(&self, binder: Span, facts: &mut Facts) -> bool {
        let (program, mut params) = (self.program, Vec::new());
        let is_there =
            |span| program.is_own(span) && program.in_source(span, self.sources).start == binder.start;
        let mut look_at = |Binding { var: function, rhs }: Binding| {
            let vars = rhs.as_lambda().map_or(&[][..], |(vars, _)| vars);
            let binds = |&index: &usize| {
                let first = program.var(vars[index]).span;
                is_there(first) || program.aliases(first).iter().any(|alias| is_there(alias.0))
            };
            params.extend((0..vars.len()).filter(binds).map(|index| Param {
                function,
                arity: vars.len(),
                index,
            }));
        };
        for &global in program.globals.iter().filter(|global| program.is_own(program.var(global.var).span)) {
            look_at(global);
            global.rhs.walk(&mut |expr| expr.bindings().iter().for_each(|&local| look_at(local)));
        }
        !params.is_empty() && params.into_iter().all(|param| facts.strict(param))
    }

    /// `f $! e`, where the leaking expression is the last argument of a call.
    fn applications(&self, leak: Span) -> Vec<Spellings> {
        let Some((_, outline)) = self.module_at(leak) else { return Vec::new() };
        let is_leak =
            |span: Span| covers(span, leak) && span.end - leak.end <= 1 && leak.start - span.start <= 1;
        let change = |argument: &outline::Argument| {
            let mut edits = vec![
                argument.dollar.map_or(self.before(argument.span, "$! "), |dollar| self.after(dollar, "!")),
            ];
            edits.extend(
                argument.operand.into_iter().flat_map(|call| [self.before(call, "("), self.after(call, ")")]),
            );
            vec![self.change(leak, format!("pass `{}` with `$!`", quote(leak, self.sources)), edits)]
        };
        outline.arguments.iter().filter(|argument| is_leak(argument.span)).map(change).collect()
    }
}

fn is_bracketed(ty: &ast::Type) -> bool {
    matches!(ty.kind, ast::TypeKind::List(_) | ast::TypeKind::Tuple(_))
}

/// The module with the same interface that evaluates what it stores. A strict writer still piles up its output.
fn strict_module(module: &str) -> Option<String> {
    let stem = module.trim_end_matches(".Lazy").trim_end_matches(".Strict");
    let mut twins = ["CPS", "Strict"].into_iter().map(|ending| format!("{stem}.{ending}"));
    // Only Keen's own modules are known here, but a package's `Lazy` module has a `Strict` one as a rule.
    let of_package = (module.ends_with(".Lazy") && keen_library::source(module).is_none())
        .then(|| format!("{stem}.Strict"));
    let has_lazy = keen_library::source(&format!("{stem}.Lazy")).is_some();
    twins
        .find(|twin| has_lazy && keen_library::source(twin).is_some())
        .or(of_package)
        .filter(|twin| twin != module)
}
