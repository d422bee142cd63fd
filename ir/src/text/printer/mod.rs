//! A program to text: the options, and the top-level declarations.

mod exprs;

use rustc_hash::{FxHashMap, FxHashSet};

use super::TEXT_VERSION;
use super::listing::{Listing, MarkKind, Writer};
use super::names::{Names, quoted_str};
use crate::{Binding, Con, Data, ExprKind, ExprRef, Pattern, Program, Source, Span, Type, TypeKind, Var};

/// Remarks to print beside the code. Each becomes a comment at the end of its line.
pub trait Annotations<'a> {
    /// About a variable, where it is bound.
    fn binder(&self, _var: Var) -> Option<String> {
        None
    }

    /// About an expression, where it starts.
    fn node(&self, _expr: ExprRef<'a>) -> Option<String> {
        None
    }

    /// About a field, where its constructor is declared.
    fn field(&self, _con: Con, _index: usize) -> Option<String> {
        None
    }
}

/// The default prints the whole program without spans.
#[derive(Clone, Copy, Default)]
pub struct PrintOptions<'o, 'a> {
    /// Whether to write every source span, so that parsing restores them.
    pub spans: bool,
    /// Prints only these globals, in this order, with the data types whose constructors they mention.
    /// Such an excerpt has no header and cannot be parsed.
    pub only: Option<&'o [Var]>,
    /// Remarks to print beside the code.
    pub annotations: Option<&'o dyn Annotations<'a>>,
}

/// The whole program with its spans, as text that [`parse`](crate::parse) turns back into it.
pub fn print(program: &Program) -> String {
    print_with(program, PrintOptions { spans: true, ..PrintOptions::default() }).text
}

/// Prints any program, even one that the verifier rejects.
pub fn print_with<'a>(program: &Program<'a>, options: PrintOptions<'_, 'a>) -> Listing {
    let globals = match options.only {
        None => program.globals.clone(),
        Some(only) => {
            let all: FxHashMap<Var, Binding> = program.globals.iter().map(|&each| (each.var, each)).collect();
            only.iter().filter_map(|var| all.get(var).copied()).collect()
        }
    };
    let mentions = Mentions::of(program, &globals);
    // Names go first to what is shown, so that an excerpt does not change when other code does.
    let is_own = |&var: &Var| {
        program.location(program.var(var).span).is_none_or(|at| !program.source(at.source).library)
    };
    let shown = globals.iter().map(|global| global.var);
    let all: FxHashSet<Var> = program.globals.iter().map(|global| global.var).collect();
    let used = mentions.vars.iter().copied().filter(|var| all.contains(var));
    let names = Names::new(program, &mentions.datas, shown.clone().filter(is_own).chain(shown).chain(used));
    let sources = mentions.sources.iter().zip(1..).map(|(&source, number)| (source, number)).collect();
    let mut printer = Printer {
        program,
        options,
        names,
        sources,
        out: Writer::default(),
        used: FxHashSet::default(),
        indent: 0,
    };
    if options.only.is_none() {
        printer.header(&mentions.sources);
    }
    let mut datas = mentions.datas;
    datas.retain(|data| options.only.is_none() || mentions.opened.contains(data));
    datas.iter().for_each(|&data| printer.data(data));
    for (at, global) in globals.iter().enumerate() {
        if at > 0 || !datas.is_empty() {
            printer.out.line(0);
        }
        printer.global(global);
    }
    printer.out.finish()
}

/// What some globals refer to, in order of first appearance.
#[derive(Default)]
struct Mentions {
    vars: Vec<Var>,
    datas: Vec<Data>,
    sources: Vec<Source>,
    /// The data types that are built or taken apart.
    opened: FxHashSet<Data>,
}

impl Mentions {
    fn of<'a>(program: &Program<'a>, globals: &[Binding<'a>]) -> Self {
        let mut found = Mentions::default();
        let (mut seen_types, mut seen_sources) = (FxHashSet::from_iter([Type::BOOL]), FxHashSet::default());
        let mut mention = |ty: Type, span: Span| {
            let source = program.location(span).map(|at| at.source);
            found.sources.extend(source.filter(|&source| seen_sources.insert(source)));
            let mut pending = Vec::new();
            let mut next = Some(ty);
            while let Some(ty) = next {
                match program.types.kind(ty) {
                    _ if !seen_types.insert(ty) => {}
                    TypeKind::Data(data) => {
                        found.datas.push(data);
                        let cons = program.types.data(data).constructors.iter();
                        pending.extend(
                            cons.flat_map(|&con| program.types.con(con).fields).map(|field| field.ty),
                        );
                    }
                    TypeKind::Fun(param, result) => pending.extend([result, param]),
                    TypeKind::Array(element) | TypeKind::Ref(element) => pending.push(element),
                    TypeKind::Tuple(parts) => pending.extend(parts),
                    _ => {}
                }
                next = pending.pop();
            }
        };
        for global in globals {
            mention(program.type_of(global.var), program.var(global.var).span);
            global.rhs.walk(&mut |expr| {
                mention(expr.ty, expr.span);
                expr.for_each_binder(|var| mention(program.type_of(var), program.var(var).span));
                expr.for_each_use(|var| found.vars.push(var));
                let first_pattern = match expr.kind {
                    ExprKind::Con(con, _) => Some(Pattern::Con(con)),
                    ExprKind::Case(_, _, alts) => alts.first().map(|alt| alt.pattern),
                    _ => None,
                };
                if let Some(Pattern::Con(con)) = first_pattern {
                    found.opened.insert(program.types.con(con).data);
                }
            });
        }
        found
    }
}

struct Printer<'p, 'a> {
    program: &'p Program<'a>,
    options: PrintOptions<'p, 'a>,
    names: Names<'p, 'a>,
    sources: FxHashMap<Source, u32>,
    out: Writer,
    /// The variables that the current global uses.
    used: FxHashSet<Var>,
    indent: usize,
}

impl<'a> Printer<'_, 'a> {
    fn keyword(&mut self, word: &str) {
        self.out.marked(MarkKind::Keyword, word);
        self.out.plain(" ");
    }

    fn header(&mut self, sources: &[Source]) {
        self.keyword("kir");
        self.out.plain(&TEXT_VERSION.to_string());
        self.out.line(0);
        if self.options.spans {
            self.out.marked(MarkKind::Keyword, "spans");
            self.out.line(0);
            for (&source, number) in sources.iter().zip(1..) {
                let info = self.program.source(source);
                let (path, module) = (quoted_str('"', info.path), quoted_str('"', info.module));
                self.keyword("source");
                self.out.plain(&format!(
                    "{number} {path} {module}{}",
                    if info.library { " library" } else { "" }
                ));
                self.out.line(0);
            }
        }
        if let Some(main) = self.program.main {
            self.keyword("entry");
            self.atom(main.into());
            self.out.line(0);
        }
        for export in &self.program.exports {
            self.keyword("export");
            self.atom(export.var.into());
            if !export.signature.is_empty() {
                self.out.plain(&format!(" {}", quoted_str('"', export.signature)));
            }
            self.out.line(0);
        }
        for global in &self.program.globals {
            if let Some(name) = self.program.routine(global.var) {
                self.keyword("routine");
                self.atom(global.var.into());
                self.out.plain(&format!(" {}", quoted_str('"', name)));
                self.out.line(0);
            }
        }
        self.out.line(0);
    }

    fn data(&mut self, data: Data) {
        let info = self.program.types.data(data);
        self.keyword("data");
        self.out.marked(MarkKind::Type, &self.names.ty(info.ty, 0));
        for (at, &con) in info.constructors.iter().enumerate() {
            if info.constructors.len() > 3 {
                self.out.line(1);
            }
            self.out.plain(if at == 0 { " = " } else { " | " });
            self.out.marked(MarkKind::Constructor, self.names.con(con));
            for (index, field) in self.program.types.con(con).fields.iter().enumerate() {
                self.out.plain(if field.strict { " !" } else { " " });
                self.out.marked(MarkKind::Type, &self.names.ty(field.ty, 2));
                if let Some(note) = self.options.annotations.and_then(|notes| notes.field(con, index)) {
                    self.out.note(format!("field {} of {}: {note}", index + 1, self.names.con(con)));
                }
            }
        }
        self.out.line(0);
    }

    fn global(&mut self, global: &Binding<'a>) {
        self.used = FxHashSet::default();
        global.rhs.walk(&mut |expr| expr.for_each_use(|var| _ = self.used.insert(var)));
        self.names.start_definition(&self.used);
        self.defined_name(global.var, Span::NONE);
        self.annotation(self.program.type_of(global.var));
        self.out.line(0);
        self.atom(global.var.into());
        self.right_side(global, exprs::Typing::Known);
        self.out.line(0);
    }
}
