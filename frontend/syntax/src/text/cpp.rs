//! The directives of the C preprocessor.

use super::macros::{self, Macros};
use super::{Code, Origin, Source, condition, decode};
use crate::{Diagnostic, SourceMap, Span, limits};
use std::path::Path;

type Outcome<T = ()> = Result<T, Box<Diagnostic>>;

/// Programs test these to choose among versions of GHC's libraries, and Keen's follow those of GHC 9.0.
const PREDEFINED: &[&str] = &[
    "__KEEN__ 1",
    "__GLASGOW_HASKELL__ 900",
    "linux_HOST_OS 1",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*10000+(b)*100+(c) <= 90002)",
    "MIN_VERSION_base(a,b,c) ((a)*10000+(b)*100+(c) <= 41501)",
    "MIN_VERSION_array(a,b,c) ((a)*10000+(b)*100+(c) <= 504)",
    "MIN_VERSION_containers(a,b,c) ((a)*10000+(b)*100+(c) <= 604)",
    "MIN_VERSION_deepseq(a,b,c) ((a)*10000+(b)*100+(c) <= 10405)",
    "MIN_VERSION_mtl(a,b,c) ((a)*10000+(b)*100+(c) <= 20202)",
    "MIN_VERSION_transformers(a,b,c) ((a)*10000+(b)*100+(c) <= 506)",
];

/// This joins two lines anywhere, even in a string, where Haskell alone would see the start of a gap.
const SPLICE: &str = "\\\n";

const DIRECTIVES: &[&str] = &[
    "define", "elif", "else", "endif", "error", "if", "ifdef", "ifndef", "include", "line", "pragma",
    "undef", "warning",
];

/// The name of the directive on `line`, and the rest of the line.
fn split_directive(line: &str) -> Option<(&str, &str)> {
    let rest = line.strip_prefix('#')?.trim_start_matches([' ', '\t']);
    Some(rest.split_at(macros::word_length(rest))).filter(|(name, _)| DIRECTIVES.contains(name))
}

pub(crate) fn is_directive(line: &str) -> bool {
    split_directive(line).is_some()
}

pub(super) fn preprocess(
    code: &Code,
    path: &str,
    sources: &mut SourceMap,
    include: &mut dyn FnMut(&str) -> Option<Vec<u8>>,
) -> Outcome<Code> {
    let out = Code::copied(String::new(), code.span(0, 0).start, false);
    let mut preprocessor = Preprocessor { sources, include, macros: Macros::default(), out, bytes_read: 0 };
    for definition in PREDEFINED {
        preprocessor.macros.define(definition).map_err(at(Span::NONE))?;
    }
    preprocessor.file(code, path, 0)?;
    Ok(preprocessor.out)
}

fn at(span: Span) -> impl Fn(String) -> Box<Diagnostic> {
    move |message| Diagnostic::error(span, message).into()
}

struct Preprocessor<'a> {
    sources: &'a mut SourceMap,
    include: &'a mut dyn FnMut(&str) -> Option<Vec<u8>>,
    macros: Macros,
    out: Code,
    bytes_read: usize,
}

/// An open `#if`.
struct Conditional {
    span: Span,
    active: bool,
    /// Whether no later branch can be active.
    decided: bool,
}

impl Preprocessor<'_> {
    fn file(&mut self, code: &Code, path: &str, depth: usize) -> Outcome {
        self.out.has_invalid_bytes |= code.has_invalid_bytes;
        let text = macros::blank_comments(&code.text);
        let mut open: Vec<Conditional> = Vec::new();
        let mut start = 0;
        while start < text.len() {
            let mut end = line_end(&text, start);
            let active = open.last().is_none_or(|conditional| conditional.active);
            if is_directive(&text[start..end]) {
                while text[start..end].trim_end().ends_with('\\') && end < text.len() {
                    end = line_end(&text, end);
                }
                let line: String =
                    text[start..end].lines().map(|line| line.trim_end().trim_end_matches('\\')).collect();
                let span = code.span(start, start + text[start..end].trim_end().len());
                let (name, rest) = split_directive(&line).unwrap_or_default();
                let rest = rest.trim();
                match name {
                    "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" => {
                        self.conditional(&mut open, name, rest, span).map_err(at(span))?;
                    }
                    "define" if active => self.macros.define(rest).map_err(at(span))?,
                    "undef" if active => self.macros.undefine(rest),
                    "include" if active => self.include_file(rest, path, span, depth)?,
                    "error" if active => return Err(at(span)(format!("#error {rest}"))),
                    _ => {}
                }
            } else if active {
                end = self.line(code, &text, start)?;
            }
            start = end;
        }
        match open.pop() {
            Some(conditional) => Err(at(conditional.span)("`#if` without `#endif`".to_owned())),
            None => Ok(()),
        }
    }

    fn conditional(
        &mut self,
        open: &mut Vec<Conditional>,
        name: &str,
        rest: &str,
        span: Span,
    ) -> Result<(), String> {
        if name.starts_with("if") {
            let skipped = open.last().is_some_and(|outer| !outer.active);
            open.push(Conditional { span, active: false, decided: skipped });
        }
        let Some(innermost) = open.last_mut() else { return Err(format!("`#{name}` without `#if`")) };
        innermost.active = !innermost.decided
            && match name {
                "if" | "elif" => condition::holds(rest, &mut self.macros)?,
                "ifdef" => self.macros.is_defined(rest),
                "ifndef" => !self.macros.is_defined(rest),
                _ => true,
            };
        innermost.decided |= innermost.active;
        if name == "endif" {
            open.pop();
        }
        Ok(())
    }

    fn include_file(&mut self, operand: &str, from: &str, span: Span, depth: usize) -> Outcome {
        let Some(name) = operand.strip_prefix(['"', '<']).and_then(|rest| rest.split(['"', '>']).next())
        else {
            return Err(at(span)("expected a file name in quotes after `#include`".to_owned()));
        };
        if depth == limits::CPP_NESTING {
            return Err(limits::exceeded(span, "the depth of `#include`", limits::CPP_NESTING).into());
        }
        let path = Path::new(from).with_file_name("").join(name).to_string_lossy().into_owned();
        let Some(bytes) = (self.include)(&path) else {
            return Err(at(span)(format!("cannot read the included file `{path}`")));
        };
        self.bytes_read += bytes.len();
        if self.bytes_read > limits::FILE_SIZE {
            return Err(
                limits::exceeded(span, "the size of the included files in bytes", limits::FILE_SIZE).into()
            );
        }
        let code = decode::load(self.sources, &path, &bytes)?;
        self.file(&code, &path, depth + 1)?;
        self.emit("\n", Source::Expanded(span));
        Ok(())
    }

    /// Copies the line at `start` with its macros expanded. Gives the start of the next line to read, which
    /// is further on if the line ends in a backslash or the arguments of a macro span lines.
    fn line(&mut self, code: &Code, text: &str, start: usize) -> Outcome<usize> {
        let (mut copied, mut next) = (start, start);
        let is_whole = |line: &str| line.ends_with('\n') && !line.ends_with(SPLICE);
        while next < text.len() && !is_whole(&text[start..next]) {
            let length = macros::lexeme_length(&text[next..]);
            let expansion =
                self.macros.expand_call(&text[next..]).map_err(at(code.span(next, next + length)))?;
            if let Some((expansion, length)) = expansion {
                self.copy(code, copied, &text[copied..next]);
                self.emit(&expansion, Source::Expanded(code.span(next, next + length)));
                next += length;
                copied = next;
            } else {
                next += length;
            }
        }
        self.copy(code, copied, &text[copied..next]);
        Ok(next)
    }

    /// Copies `text`, which is at `start` in `code`.
    fn copy(&mut self, code: &Code, mut start: usize, text: &str) {
        for piece in text.split(SPLICE) {
            self.emit(piece, Source::Copied(code.span(start, start).start));
            start += piece.len() + SPLICE.len();
        }
    }

    fn emit(&mut self, text: &str, source: Source) {
        self.out.origins.push(Origin { at: self.out.text.len(), source });
        self.out.text.push_str(text);
    }
}

fn line_end(text: &str, start: usize) -> usize {
    text[start..].find('\n').map_or(text.len(), |length| start + length + 1)
}
