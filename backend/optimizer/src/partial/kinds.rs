//! The kinds of type that the specialiser treats differently.

use keen_ir::{Program, Type, TypeKind};

use crate::inspect::{product, scalar_box};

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

/// Whether `ty` is a text, or lists of those or of other lists of scalars: what an input is made of.
pub(super) fn is_bulk(program: &Program, ty: Type) -> bool {
    let is_row = |ty| element(program, ty).is_some_and(|element| is_scalar(program, element));
    is_text(program, ty) || element(program, ty).is_some_and(is_row)
}

/// Whether `ty` wraps an array, as one of bytecode does.
pub(super) fn is_table(program: &Program, ty: Type) -> bool {
    let is_array = |ty| matches!(program.types.kind(ty), TypeKind::Array(_) | TypeKind::Bytes);
    product(program, ty)
        .is_some_and(|con| program.types.con(con).fields.iter().any(|field| is_array(field.ty)))
}

/// Whether `ty`, or a type that its values hold, is wanted.
pub(super) fn holds(program: &Program, ty: Type, is_wanted: &impl Fn(Type) -> bool) -> bool {
    search(program, ty, &mut Vec::new(), is_wanted)
}

fn search(program: &Program, ty: Type, seen: &mut Vec<Type>, is_wanted: &impl Fn(Type) -> bool) -> bool {
    if seen.contains(&ty) || seen.len() > 30 {
        return false;
    }
    seen.push(ty);
    if let TypeKind::Array(element) = program.types.kind(ty) {
        return search(program, element, seen, is_wanted);
    }
    let mut fields = program.types.constructors(ty).iter().flat_map(|&con| program.types.con(con).fields);
    is_wanted(ty) || fields.any(|field| search(program, field.ty, seen, is_wanted))
}
