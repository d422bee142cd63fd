//! The declarations of data types.

use keen_ir::{Binding, Con, ExprKind, Pattern, Program};
use rustc_hash::FxHashSet;

use super::layout::Doc;
use super::names::is_operator;
use super::words::{Word, remark};
use super::{Form, Piece};
use crate::code::{Code, LEFT_STRICT};
use crate::style::Style;

/// The types that `shown` builds or takes apart, but for those that every reader knows.
pub fn datas<'a>(program: &Program<'a>, shown: &[Binding<'a>], form: Form) -> Vec<Doc> {
    let mut opened = Vec::new();
    for global in shown {
        global.rhs.walk(&mut |expr| match expr.kind {
            ExprKind::Con(..) => opened.push(expr.ty),
            ExprKind::Case(scrutinee, _, [first, ..]) if matches!(first.pattern, Pattern::Con(_)) => {
                opened.push(scrutinee.ty)
            }
            _ => {}
        });
    }
    // Optimised code opens many of the library's types in passing.
    let signatures: String = shown.iter().map(|global| program.show_type(global.rhs.ty) + "\n").collect();
    let matters = |name: &str| {
        matches!(form, Form::Source(_)) || name.starts_with(LEFT_STRICT) || signatures.contains(name)
    };
    let mut seen = FxHashSet::default();
    opened.retain(|&ty| {
        let mut fields = program.types.constructors(ty).iter().flat_map(|&con| program.types.con(con).fields);
        let is_built_in = program.show_type(ty).starts_with(['[', '(']);
        seen.insert(ty)
            && matters(&program.show_type(ty))
            && !program.is_box(ty)
            && fields.any(|field| !is_built_in || field.strict || !program.types.is_lifted(field.ty))
    });
    let declare = |ty| {
        let mut doc = Doc::default();
        for (at, &con) in program.types.constructors(ty).iter().enumerate() {
            doc = doc + Doc::line() + if at == 0 { "= " } else { "| " } + constructor(program, con, form);
        }
        Doc::styled(Style::Keyword, "data")
            + " "
            + Doc::styled(Style::Type, program.show_type(ty))
            + doc.indented()
    };
    opened.into_iter().map(declare).collect()
}

fn constructor(program: &Program, con: Con, form: Form) -> Doc {
    let info = program.types.con(con);
    let mut parts = Vec::new();
    let mut marks: Vec<(Vec<String>, &[Word])> = Vec::new();
    for (at, field) in info.fields.iter().enumerate() {
        let ty = program.source_type(field.ty);
        let is_bracketed = ty.starts_with(['[', '(']) && ty.ends_with([']', ')']) && !ty.contains("->");
        let ty = if ty.contains(' ') && !is_bracketed { format!("({ty})") } else { ty };
        let bang = if field.strict { Doc::styled(Style::Keyword, "!") } else { Doc::default() };
        parts.push(bang + Doc::styled(Style::Type, ty));
        if let Form::Source(all) = form
            && let Some(words) = all.fields.get(&(con, at))
        {
            match marks.iter_mut().find(|(_, same)| *same == words) {
                Some((numbers, _)) => numbers.push((at + 1).to_string()),
                None => marks.push((vec![(at + 1).to_string()], words)),
            }
        }
    }
    let name = Doc::styled(Style::Constructor, info.name);
    let doc = if info.name.starts_with("(,") {
        Doc::from("(") + Doc::separated(parts, || ", ".into()) + ")"
    } else {
        parts.insert(usize::from(is_operator(info.name) && parts.len() == 2), name);
        Doc::separated(parts, || " ".into())
    };
    marks.into_iter().fold(doc, |doc, (numbers, words)| {
        let subject = format!("field{} {}", if numbers.len() > 1 { "s" } else { "" }, numbers.join(", "));
        doc + Doc::remark(remark(vec![Piece::new(Style::Comment, subject)], words, None))
    })
}
