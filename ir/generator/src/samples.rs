//! Small partial values of a type.

use keen_ir::{Lit, Partial, Program, Type, TypeKind};

/// Beyond this many values of one constructor, an even selection is taken.
const MOST: usize = 48;

/// Values of type `ty` with up to `depth` levels of recursive constructors and ⊥ anywhere, for
/// [`keen_ir::observe`]. The program's globals of that type serve as functions and as infinite data.
pub fn samples(program: &Program, ty: Type, depth: usize) -> Vec<Partial> {
    let literals = match program.types.kind(ty) {
        TypeKind::Int => vec![Lit::Int(0), Lit::Int(2)],
        TypeKind::Char => vec![Lit::Char('a'.into()), Lit::Char('b'.into())],
        TypeKind::Double => vec![Lit::double(1.5)],
        TypeKind::Integer => vec![Lit::Integer(0), Lit::Integer(2)],
        TypeKind::World | TypeKind::Local => vec![Lit::Local],
        _ => Vec::new(),
    };
    if !program.types.is_lifted(ty) {
        return literals.into_iter().map(Partial::Lit).collect();
    }
    let mut found = vec![Partial::Bottom];
    for &con in program.types.constructors(ty) {
        let fields = program.types.con(con).fields;
        if depth == 0 && fields.iter().any(|field| program.types.is_lifted(field.ty)) {
            continue;
        }
        let mut rows = vec![Vec::new()];
        for field in fields {
            let mut values = samples(program, field.ty, depth.saturating_sub(1));
            values.retain(|value| !field.strict || *value != Partial::Bottom);
            let extend = |row: &Vec<Partial>| {
                values
                    .iter()
                    .map(|value| [&row[..], std::slice::from_ref(value)].concat())
                    .collect::<Vec<_>>()
            };
            rows = rows.iter().flat_map(extend).collect();
            if rows.len() > MOST {
                rows = (0..MOST).map(|at| rows[at * rows.len() / MOST].clone()).collect();
            }
        }
        found.extend(rows.into_iter().map(|row| Partial::Con(con, row)));
    }
    let globals = program.globals.iter().filter(|global| program.type_of(global.var) == ty);
    found.extend(globals.map(|global| Partial::Call(global.var, Vec::new())));
    found
}
