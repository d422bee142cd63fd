//! Diagnostics as text, with the source line and the place marked.

use crate::{Diagnostic, Severity, SourceFile, SourceMap, Span};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

/// A longer span is marked on its first line only.
const MOST_LINES_MARKED: usize = 4;

impl Diagnostic {
    /// The message as a person reads it, ending in a newline. It names its place as `FILE:LINE:COLUMN`.
    pub fn render(&self, sources: &SourceMap, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut marks = vec![(AnnotationKind::Primary, self.span, self.label.as_str())];
        marks.extend(self.secondary.iter().map(|(span, label)| (AnnotationKind::Context, *span, &**label)));

        let mut files: Vec<(&SourceFile, Vec<Annotation<'_>>)> = Vec::new();
        for (kind, span, label) in marks {
            let Some(file) = sources.file(span) else { continue };
            let mark = kind.span(marked_range(file, span)).label((!label.is_empty()).then_some(label));
            match files.iter_mut().find(|(other, _)| std::ptr::eq(*other, file)) {
                Some((_, marks)) => marks.push(mark),
                None => files.push((file, vec![mark])),
            }
        }

        let snippets = files
            .into_iter()
            .map(|(file, marks)| Snippet::source(file.text()).path(file.path()).annotations(marks));
        let group = Group::with_title(level.primary_title(&self.message))
            .elements(snippets)
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.helps.iter().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group]) + "\n"
    }
}

fn marked_range(file: &SourceFile, span: Span) -> std::ops::Range<usize> {
    let start = file.index(span.start);
    let text = &file.text()[start..file.index(span.end).max(start)];
    match text.lines().next() {
        Some(first) if text.lines().nth(MOST_LINES_MARKED).is_some() => start..start + first.len(),
        _ => start..start + text.len(),
    }
}
