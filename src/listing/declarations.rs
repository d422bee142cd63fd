//! The declarations of data types.

use keen_ir::{Binding, Con, ExprKind, Pattern, Program};
use keen_syntax::SourceMap;
use rustc_hash::FxHashSet;

use super::layout::Doc;
use super::names::is_operator;
use super::words::{Word, remark};
use super::{Form, Piece};
use crate::code::{Code, LEFT_STRICT};
use crate::input;
use crate::style::Style;

/// The types that `shown` builds or takes apart, if they are the user's or are left-strict.
pub fn datas<'a>(program: &Program<'a>, sources: &SourceMap, shown: &[Binding<'a>], form: Form) -> Vec<Doc> {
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
    let (declared, mut seen) = (declared_names(sources), FxHashSet::default());
    opened.retain(|&ty| {
        let name = program.show_type(ty);
        let head = name.split(' ').next().unwrap_or("");
        let is_wanted = name.starts_with(LEFT_STRICT) || declared.contains(head);
        let has_fields =
            program.types.constructors(ty).iter().any(|&con| !program.types.con(con).fields.is_empty());
        // To the source, all instances of a type are one.
        is_wanted && has_fields && seen.insert(if form.is_source() { head } else { &name }.to_owned())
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

/// The words that follow `data` in the user's files. The IR does not record where a type was declared.
fn declared_names(sources: &SourceMap) -> FxHashSet<&str> {
    let own = sources
        .files()
        .iter()
        .filter(|file| input::library_source(file.path()).is_none_or(|text| text != file.text()));
    let heads = own
        .flat_map(|file| file.text().lines())
        .filter_map(|line| line.trim_start_matches(['>', ' ']).strip_prefix("data "));
    heads
        .filter_map(|head| {
            head.split(" = ").next()?.rsplit("=>").next()?.split([' ', '=']).find(|word| !word.is_empty())
        })
        .collect()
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
