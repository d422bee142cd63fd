//! S-expressions.

#[derive(Debug)]
pub enum Term<'s> {
    Number(i64),
    Name(&'s str),
    List(Vec<Term<'s>>),
}

pub fn parse(source: &str) -> Result<Vec<Term<'_>>, String> {
    let (mut terms, mut enclosing) = (Vec::new(), Vec::new());
    for piece in source.split_inclusive(['(', ')']) {
        let words = piece.trim_end_matches(['(', ')']).split_whitespace();
        terms.extend(words.map(|word| word.parse().map_or(Term::Name(word), Term::Number)));
        if piece.ends_with('(') {
            enclosing.push(std::mem::take(&mut terms));
        } else if piece.ends_with(')') {
            let list = std::mem::replace(&mut terms, enclosing.pop().ok_or("`)` closes nothing")?);
            terms.push(Term::List(list));
        }
    }
    if enclosing.is_empty() { Ok(terms) } else { Err("a `(` is not closed".into()) }
}
