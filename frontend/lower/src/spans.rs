//! Source places, as the IR records them.

use keen_ir::{Location, Source, Span};
use keen_typecheck::ModuleId;
use rustc_hash::FxHashMap;

use crate::lowerer::Lowerer;

#[derive(Default)]
pub(crate) struct Spans {
    /// The module being lowered, to which a file that is new belongs.
    pub module: Option<ModuleId>,
    /// The place most recently seen, for errors.
    pub latest: keen_syntax::Span,
    known: FxHashMap<keen_syntax::Span, Span>,
    /// By the offset at which the file starts.
    files: FxHashMap<u32, Source>,
}

impl Lowerer<'_, '_> {
    pub(crate) fn span(&mut self, span: keen_syntax::Span) -> Span {
        self.spans.latest = span;
        self.span_in(span, self.spans.module)
    }

    pub(crate) fn span_in(&mut self, span: keen_syntax::Span, module: Option<ModuleId>) -> Span {
        if let Some(&known) = self.spans.known.get(&span) {
            return known;
        }
        let lowered = self.location(span, module).map_or(Span::NONE, |location| self.ir.new_span(location));
        self.spans.known.insert(span, lowered);
        lowered
    }

    fn location(&mut self, span: keen_syntax::Span, module: Option<ModuleId>) -> Option<Location> {
        let (file, module) = (self.sources.file(span)?, self.checked.module(module?));
        let (start, end) = (self.sources.location(span)?, self.sources.end_location(span)?);
        let new_source = || self.ir.new_source(file.path(), module.name.as_str(), !module.is_users());
        let source = *self.spans.files.entry(file.span().start).or_insert_with(new_source);
        Some(Location {
            source,
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        })
    }
}
