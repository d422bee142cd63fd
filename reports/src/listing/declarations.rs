//! The declarations of data types.

use keen_ir::{Binding, Con, DataOrigin, ExprKind, Pattern, Program};
use rustc_hash::FxHashSet;

use super::layout::Doc;
use super::names::is_operator;
use super::words::{Word, remark};
use super::{Form, Piece};
use crate::code::Code;
use crate::style::Style;

/// The types that `shown` builds or takes apart, if they are the user's or are left-strict.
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
    let mut seen = FxHashSet::default();
    opened.retain(|&ty| {
        let is_wanted = program.lazy_twin(ty).is_some() || program.is_own_type(ty);
        let has_fields =
            program.types.constructors(ty).iter().any(|&con| !program.types.con(con).fields.is_empty());
        // To the source, all instances of a type are one.
        let identity = match program.origin(ty) {
            Some(DataOrigin::Declared(place)) if form.is_source() => (Some(place), None),
            _ => (None, Some(ty)),
        };
        is_wanted && has_fields && seen.insert(identity)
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
