//! Making a failing program small.

use keen_ir::{ExprKind, ExprRef, Lit, Program, Type, strongly_connected, verify};

/// Simplifies `program` for as long as it stays valid and `fails` holds of it.
pub fn shrink<'a>(program: &mut Program<'a>, mut fails: impl FnMut(&Program<'a>) -> bool) {
    let exports = std::mem::take(&mut program.exports);
    if !fails(program) {
        program.exports = exports;
    }
    let mut progress = true;
    while std::mem::take(&mut progress) {
        // Callers come later, and shrinking them first leaves most of the rest unused.
        for var in program.globals.iter().rev().map(|global| global.var).collect::<Vec<_>>() {
            let all = program.globals.clone();
            drop_unused(program);
            if program.globals.len() < all.len() && !fails(program) {
                program.globals = all;
            }
            if let Some(at) = program.globals.iter().position(|global| global.var == var) {
                progress |= shrink_global(program, at, &mut fails);
            }
        }
    }
}

fn drop_unused(program: &mut Program) {
    let roots = program.roots();
    let roots = (0..program.globals.len()).filter(|&at| roots.contains(&program.globals[at].var));
    let groups = strongly_connected(&program.dependencies(&program.globals), roots);
    program.globals = groups.iter().flat_map(|group| &group.members).map(|&at| program.globals[at]).collect();
}

fn shrink_global<'a>(
    program: &mut Program<'a>,
    at: usize,
    fails: &mut impl FnMut(&Program<'a>) -> bool,
) -> bool {
    let (mut position, mut progress) = (0, false);
    loop {
        let (rhs, mut nodes) = (program.globals[at].rhs, Vec::new());
        rhs.walk(&mut |node| nodes.push(node));
        let Some(&node) = nodes.get(position) else { return progress };
        let accepted = smaller(program, node).into_iter().any(|candidate| {
            program.globals[at].rhs = replace(program, rhs, node, candidate);
            verify(program).is_ok() && fails(program)
        });
        if !accepted {
            program.globals[at].rhs = rhs;
            position += 1;
        }
        progress |= accepted;
    }
}

fn replace<'a>(
    program: &Program<'a>,
    within: ExprRef<'a>,
    old: ExprRef<'a>,
    new: ExprRef<'a>,
) -> ExprRef<'a> {
    if std::ptr::eq(within, old) {
        new
    } else {
        program.map_children(within, |child| replace(program, child, old, new))
    }
}

fn smaller<'a>(program: &Program<'a>, node: ExprRef<'a>) -> Vec<ExprRef<'a>> {
    let mut found = Vec::new();
    if !matches!(node.kind, ExprKind::Atom(_) | ExprKind::Con(..)) {
        let simplest =
            program.types.constructors(node.ty).first().map(|&con| (con, program.types.con(con).fields));
        match simplest {
            Some((con, [])) => found.push(program.con(con, &[], node.span)),
            Some((con, [field])) if field.ty == Type::INT => {
                found.push(program.con(con, &[Lit::Int(1).into()], node.span))
            }
            _ if node.ty == Type::INT => found.push(program.atom(Lit::Int(1), node.span)),
            _ => {}
        }
        node.for_each_use(|var| found.push(program.atom(var, node.span)));
    }
    // Dropping a step that makes a token: its uses get the token that went in.
    if let ExprKind::Case(scrutinee, binder, [alt]) = node.kind
        && let Some(before) =
            scrutinee.free_vars().into_iter().find(|&var| program.type_of(var) == Type::WORLD)
        && let Some(&after) =
            alt.vars.iter().chain([&binder]).find(|&&var| program.type_of(var) == Type::WORLD)
    {
        let mut renamer = keen_ir::Renamer::new(program);
        renamer.replace(after, before);
        found.push(renamer.copy(alt.body));
    }
    node.for_each_child(|child| found.push(child));
    found.retain(|candidate| candidate.ty == node.ty);
    found
}
