//! The pane with the user's source: coloured, with its thunks shaded and its names tied to their facts.

use std::collections::BTreeMap;

use keen_ir::{Location, Source, Span, Var};
use rustc_hash::FxHashMap;

use super::{Page, haskell, token};
use crate::figures;
use crate::html::escape;
use crate::style::Style;

/// How one character is shown.
#[derive(Clone, Copy, PartialEq)]
struct Look {
    style: Style,
    var: Option<Var>,
    is_thunk: bool,
}

/// What the IR says of one file.
#[derive(Default)]
struct File<'a> {
    /// The function that each line belongs to.
    functions: BTreeMap<u32, usize>,
    binders: FxHashMap<(u32, u32), Var>,
    /// The variable that a name stands for in each function, unless it could be one of several that differ.
    names: FxHashMap<(usize, &'a str), Option<Var>>,
    thunks: Vec<(Location, Var)>,
    is_literate: bool,
}

impl<'a> Page<'_, '_, 'a> {
    pub(super) fn source(&mut self) -> String {
        let (program, files) = (self.study.program, self.study.sources.files());
        let mut html = String::new();
        for (source, mut file) in self.files() {
            let path = program.source(source).path;
            let text = files.iter().find(|file| file.path() == path).map_or("", |file| file.text());
            file.is_literate = path.ends_with(".lhs");
            html += &format!("<h3>{}</h3>\n", escape(path));
            html += &self.lines(source, &mut file, &text.chars().collect::<Vec<_>>());
        }
        html
    }

    fn files(&self) -> BTreeMap<Source, File<'a>> {
        let program = self.study.program;
        let facts = |var: Var| (program.type_of(var), self.marks.vars.get(&var));
        let mut files: BTreeMap<Source, File> = BTreeMap::new();
        // Where a function has several instances the first is shown, so it comes last here.
        for (function, global) in self.shown.iter().enumerate().rev() {
            let Some(start) = program.location(program.var(global.var).span) else { continue };
            let here = |span: Span| program.location(span).filter(|at| at.source == start.source);
            let file = files.entry(start.source).or_default();
            let (mut last_line, mut vars) = (start.line, vec![global.var]);
            global.rhs.walk(&mut |expr| {
                last_line = last_line.max(here(expr.span).map_or(0, |at| at.end_line));
                expr.for_each_binder(|var| vars.push(var));
                expr.for_each_use(|var| vars.push(var));
            });
            file.functions.extend((start.line..=last_line).map(|line| (line, function)));
            for var in vars {
                let info = program.var(var);
                let meaning = file.names.entry((function, info.name)).or_insert(Some(var));
                *meaning = meaning.filter(|&first| facts(first) == facts(var));
                let Some(at) = here(info.span) else { continue };
                file.binders.extend((!info.name.is_empty()).then_some(((at.line, at.column), var)));
                file.thunks.extend(self.marks.is_thunk(var).then_some((at, var)));
            }
        }
        files
    }

    fn meaning(&self, file: &File, name: &str, line: u32, column: u32) -> Option<Var> {
        let binder = file.binders.get(&(line, column)).copied();
        binder.filter(|&var| self.study.program.var(var).name == name).or_else(|| {
            // A signature comes just before its definition.
            let (_, &function) = file.functions.range(line..).next()?;
            *file.names.get(&(function, name))?
        })
    }

    fn looks(&self, file: &mut File, text: &[char], starts: &[usize]) -> Vec<Look> {
        let program = self.study.program;
        let mut looks = vec![Look { style: Style::Plain, var: None, is_thunk: false }; text.len()];
        // Only the first line of a thunk is shaded, and an inner one over an outer.
        file.thunks
            .sort_by_key(|&(at, _)| (at.line, at.column, std::cmp::Reverse((at.end_line, at.end_column))));
        file.thunks.dedup();
        for &(at, var) in &file.thunks {
            let Some(&start) = starts.get(at.line as usize - 1) else { continue };
            let end = if at.end_line == at.line { at.end_column as usize - 1 } else { usize::MAX };
            let line = std::iter::zip(&mut looks[start..], &text[start..]).take_while(|(_, c)| **c != '\n');
            for (look, _) in line.take(end).skip(at.column as usize - 1) {
                (look.var, look.is_thunk) = (Some(var), true);
            }
        }
        let mut code = text.to_vec();
        for line in if file.is_literate { haskell::prose(text) } else { Vec::new() } {
            looks[line.clone()].iter_mut().for_each(|look| look.style = Style::Comment);
            code[line].fill(' ');
        }
        for (range, style) in haskell::tokens(&code) {
            let line = starts.partition_point(|&start| start <= range.start);
            let (name, column) =
                (String::from_iter(&text[range.clone()]), range.start - starts[line - 1] + 1);
            let var = self.meaning(file, &name, line as u32, column as u32).filter(|_| style == Style::Plain);
            for look in &mut looks[range] {
                // A library function in a thunk is of less interest than the thunk.
                let var = var.filter(|&var| !look.is_thunk || program.is_own(program.var(var).span));
                (look.style, look.var) = (style, var.or(look.var));
            }
        }
        looks
    }

    fn lines(&mut self, source: Source, file: &mut File, text: &[char]) -> String {
        let program = self.study.program;
        let breaks = text.iter().enumerate().filter(|(_, c)| **c == '\n').map(|(at, _)| at + 1);
        let starts: Vec<usize> = std::iter::once(0).chain(breaks).collect();
        let cells: Vec<(char, Look)> = text.iter().copied().zip(self.looks(file, text, &starts)).collect();
        let warned = self.warnings.iter().filter_map(|warning| program.location(warning.remarks[0].span));
        let warned: Vec<u32> = warned.filter(|at| at.source == source).map(|at| at.line).collect();
        let mut html = String::new();
        for (cells, line) in cells.split_inclusive(|cell| cell.0 == '\n').zip(1..) {
            let class = if warned.contains(&line) { "line warned" } else { "line" };
            html += &format!("<div class=\"{class}\" id=\"s{}-{line}\"", source.as_u32());
            html.extend(file.functions.get(&line).map(|function| format!(" data-function=\"{function}\"")));
            html += &format!(
                "><i data-text=\"{line}\"></i>{}<code>",
                self.count(program.source(source).path, line)
            );
            for run in cells.chunk_by(|a, b| a.1 == b.1) {
                let Look { style, var, is_thunk } = run[0].1;
                let text: String = run.iter().map(|cell| cell.0).filter(|&c| c != '\n').collect();
                let class = format!("{} {}", style.class(), if is_thunk { "thunk" } else { "" });
                html += &token(&text, class.trim(), var.map(|var| self.tips.id(program, None, var)));
            }
            html += "</code></div>\n";
        }
        html
    }

    /// The margin that has a line's thunks, allocated and forced, if the program was run.
    fn count(&self, path: &str, line: u32) -> String {
        let Some(counts) = self.counts else { return String::new() };
        let Some(count) = counts.lines.get(&(path.to_owned(), line.into())) else {
            return "<i class=\"count\"></i>".to_owned();
        };
        let [allocated, forced] = [count.allocated, count.forced].map(figures::count);
        format!(
            "<i class=\"count\" style=\"--share:{}\" title=\"{allocated} thunks allocated, {forced} forced\" \
             data-text=\"{allocated} / {forced}\"></i>",
            counts.share(count)
        )
    }
}
