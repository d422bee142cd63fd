//! Edits of a file's text that keep its line ends, its byte-order mark and its layout.

/// The words after which a block is laid out by the column of the next word.
const BLOCK_OPENERS: [&str; 6] = ["do", "mdo", "of", "let", "where", "\\case"];
const MARK: char = '\u{feff}';

/// Text to put at one place.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edit {
    pub path: String,
    /// From 1, and the column in characters.
    pub line: usize,
    pub column: usize,
    /// How many characters it replaces.
    pub removed: usize,
    /// If this ends in a line end, it goes before the line as a line of its own.
    pub text: String,
}

/// `text` with all the `edits`, which are sorted and do not overlap.
pub(super) fn apply(text: &str, edits: &[&Edit]) -> String {
    let body = text.trim_start_matches(MARK);
    let mut lines: Vec<String> = body.split_inclusive('\n').map(str::to_owned).collect();
    let (new_lines, within): (Vec<&Edit>, Vec<&Edit>) =
        edits.iter().partition(|edit| edit.text.ends_with('\n'));
    // From the end, so that no edit moves the place of one that is still to come.
    for edit in within.iter().rev() {
        let Some((line, later)) = lines.get_mut(edit.line - 1..).and_then(<[_]>::split_first_mut) else {
            continue;
        };
        let byte = |column: usize| line.char_indices().nth(column - 1).map_or(line.len(), |(at, _)| at);
        let range = byte(edit.column)..byte(edit.column + edit.removed);
        if let Some(column) = block_column(line, range.end) {
            indent(later, column, edit.text.chars().count().saturating_sub(edit.removed));
        }
        line.replace_range(range, &edit.text);
    }
    let ending = if body.contains("\r\n") { "\r\n" } else { "\n" };
    for edit in new_lines.iter().rev() {
        lines.insert((edit.line - 1).min(lines.len()), edit.text.replace('\n', ending));
    }
    text[..text.len() - body.len()].to_owned() + &lines.concat()
}

/// The column, from 0, of the first block that starts in `line` after the byte `from`.
fn block_column(line: &str, from: usize) -> Option<usize> {
    let mut words = line[from..].split([' ', '\t', '(', '$', '\r', '\n']).filter(|word| !word.is_empty());
    let opener = words.find(|word| BLOCK_OPENERS.contains(word))?;
    let rest = line[opener.as_ptr().addr() - line.as_ptr().addr() + opener.len()..].trim_start();
    (!rest.is_empty() && !rest.starts_with("--")).then(|| line[..line.len() - rest.len()].chars().count())
}

/// Moves the rest of the block at `column` to the right. In literate source, a `>` stays in front.
fn indent(lines: &mut [String], column: usize, by: usize) {
    for line in lines.iter_mut().filter(|line| !line.trim().is_empty()) {
        let margin = usize::from(line.starts_with('>'));
        if margin + line[margin..].chars().take_while(|&c| c == ' ').count() < column {
            break;
        }
        line.insert_str(margin, &" ".repeat(by));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edited(text: &str, edits: &[(usize, usize, &str)]) -> String {
        let edit = |&(line, column, text): &(_, _, &str)| Edit {
            path: String::new(),
            line,
            column,
            removed: 0,
            text: text.to_owned(),
        };
        apply(text, &edits.iter().map(edit).collect::<Vec<_>>().iter().collect::<Vec<_>>())
    }

    #[test]
    fn a_block_moves_with_its_first_line() {
        let text = "f a b = do x\n           y\n  where z\n";
        assert_eq!(edited(text, &[(1, 3, "!"), (1, 5, "!")]), "f !a !b = do x\n             y\n  where z\n");
        assert_eq!(edited("f a = do\n      x\n", &[(1, 3, "!")]), "f !a = do\n      x\n");
    }

    #[test]
    fn the_mark_stays_first_and_the_line_ends_stay_alike() {
        assert_eq!(edited("\u{feff}é a\r\nb", &[(1, 1, "new\n"), (1, 3, "!")]), "\u{feff}new\r\né !a\r\nb");
    }
}
