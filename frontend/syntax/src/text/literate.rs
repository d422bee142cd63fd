//! Literate source, with `>` marks or `\begin{code}`.

use super::{Code, cpp};
use crate::Diagnostic;

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Marked,
    Prose,
    Other,
}

/// The text with spaces in place of all but the code, so that every offset and column stays as it is.
pub(super) fn blank_prose(code: &Code) -> Result<String, Box<Diagnostic>> {
    let mut out = String::with_capacity(code.text.len());
    let mut open_block = None;
    let mut has_code = false;
    let mut previous = (Line::Other, code.span(0, 0));
    for line in code.text.split_inclusive('\n') {
        let content = line.trim_end_matches('\n');
        let span = code.span(out.len(), out.len() + content.len());
        let (kind, blanked) = if open_block.is_some() {
            open_block = open_block.filter(|_| !content.starts_with("\\end{code}"));
            (Line::Other, if open_block.is_some() { 0 } else { content.len() })
        } else if content.trim() == "\\begin{code}" {
            open_block = Some(span);
            has_code = true;
            (Line::Other, content.len())
        } else if content.trim() == "\\end{code}" {
            return Err(Diagnostic::error(span, "`\\end{code}` without `\\begin{code}`").into());
        } else if content.starts_with('>') {
            has_code = true;
            (Line::Marked, 1)
        } else if cpp::is_directive(content) {
            (Line::Other, 0)
        } else if content.trim().is_empty() || content.starts_with('#') {
            (Line::Other, content.len())
        } else {
            (Line::Prose, content.len())
        };
        if let ((Line::Marked, _), (Line::Prose, prose)) | ((Line::Prose, prose), (Line::Marked, _)) =
            (previous, (kind, span))
        {
            let error = Diagnostic::error(prose, "a line of prose is next to a line of code");
            return Err(error
                .with_help("start the line with `>` if it is code, or else leave a blank line")
                .into());
        }
        previous = (kind, span);
        out.extend(std::iter::repeat_n(' ', blanked));
        out.push_str(&line[blanked..]);
    }
    match open_block {
        Some(span) => Err(Diagnostic::error(span, "`\\begin{code}` without `\\end{code}`").into()),
        None if has_code => Ok(out),
        None => Err(Diagnostic::error(code.span(0, 0), "this literate file has no code")
            .with_help("start lines of code with `>`, or rename the file to end in `.hs`")
            .into()),
    }
}
