//! The kinds of type that the specialiser treats differently.

use keen_ir::{Program, Type, TypeKind};

use crate::inspect::scalar_box;

/// Whether values of `ty` are single numbers or characters, boxed or not.
pub(super) fn is_scalar(program: &Program, ty: Type) -> bool {
    use TypeKind::*;
    matches!(program.types.kind(ty), Int | Char | Double | Integer | Text)
        || scalar_box(program, ty).is_some()
}

pub(super) fn is_character(program: &Program, ty: Type) -> bool {
    scalar_box(program, ty).is_some_and(|con| program.types.con(con).fields[0].ty == Type::CHAR)
}

fn element(program: &Program, ty: Type) -> Option<Type> {
    let &[_, cons] = program.types.constructors(ty) else { return None };
    let [head, tail] = program.types.con(cons).fields else { return None };
    (tail.ty == ty && head.ty != ty).then_some(head.ty)
}

pub(super) fn is_list(program: &Program, ty: Type) -> bool {
    element(program, ty).is_some()
}

/// Whether `ty` is a list of characters.
pub(super) fn is_text(program: &Program, ty: Type) -> bool {
    element(program, ty).is_some_and(|element| is_character(program, element))
}

/// Whether values of `ty` look like a program: they hold a sum of several constructors.
pub(super) fn is_syntax(program: &Program, ty: Type) -> bool {
    fn search(program: &Program, ty: Type, seen: &mut Vec<Type>) -> bool {
        if seen.contains(&ty) || seen.len() > 30 {
            return false;
        }
        seen.push(ty);
        if let TypeKind::Array(element) = program.types.kind(ty) {
            return search(program, element, seen);
        }
        let constructors = program.types.constructors(ty);
        let mut fields = constructors.iter().flat_map(|&con| program.types.con(con).fields);
        constructors.len() > 2
            || constructors.iter().filter(|&&con| !program.types.con(con).fields.is_empty()).count() > 1
            || fields.any(|field| search(program, field.ty, seen))
    }
    search(program, ty, &mut Vec::new())
}
