//! Routines: global functions that the runtime does quicker than their own bodies would.
//!
//! The body is a model in plain IR, which the interpreter runs and the analyses read. It is compiled like any
//! other if the name is unknown, or if the function's type is not the routine's.

use keen_ir::{Program, Slot, Type, TypeKind, Var};

/// A C function of the runtime that allocates nothing. It takes and gives no tokens.
pub(crate) struct Routine {
    pub(crate) symbol: &'static str,
    params: &'static [Slot],
    results: &'static [Slot],
}

macro_rules! routines {
    ($($($name:ident)+ [$($param:ident)*] $results:tt;)*) => {
        &[$(routines!(@each [$($name)+] [$($param)*] $results)),*]
    };
    (@each [$($name:ident)+] $params:tt $results:tt) => {
        &[$(Routine {
            symbol: concat!("keen_", stringify!($name)),
            params: routines!(@slots $params),
            results: routines!(@slots $results),
        }),+]
    };
    (@slots [$($slot:ident)*]) => { &[$(Slot::$slot),*] };
}

const ROUTINES: &[&[Routine]] = routines! {
    move_bytes [Bytes Int Bytes Int Int Token] [Token];
    move_elements [Array Int Array Int Int Token] [Token];
    fill_items [Bytes Int Int Int Int Token] [Token];
    compare_bytes [Bytes Int Bytes Int Int] [Int];
    find_item find_last_item count_item [Bytes Int Int Int Int] [Int];
    find_bytes [Bytes Int Int Bytes Int Int] [Int];
    skip_utf8 count_characters [Bytes Int Int] [Int];
    skip_characters [Bytes Int Int Int] [Int];
    test_bit_integer [Integer Int] [Int];
    lease [Int Bytes World] [World];
    add_finaliser [Bytes Int Int Int World] [World];
    run_finalisers [Bytes World] [World];
    put_chars put_text put_bytes contents_chars get_chars_of_line get_text get_text_of_line get_bytes
        get_bytes_of_line [Int Bytes Int Int World] [World Int];
};

fn fit(program: &Program, slots: &[Slot], types: &[Type]) -> bool {
    let fits = |(slot, &ty): (&Slot, &Type)| match slot {
        Slot::Int => ty == Type::INT,
        Slot::Integer => ty == Type::INTEGER,
        Slot::Bytes => ty == Type::BYTES,
        Slot::Array => matches!(program.types.kind(ty), TypeKind::Array(_)),
        Slot::World => ty == Type::WORLD,
        _ => ty.is_token(),
    };
    slots.len() == types.len() && slots.iter().zip(types).all(fits)
}

/// The routine that can stand for the global `function`, a lambda of so many parameters.
pub(crate) fn find(program: &Program, function: Var, arity: usize) -> Option<&'static Routine> {
    let name = program.routine(function);
    let routine = ROUTINES.iter().copied().flatten().find(|it| it.symbol.strip_prefix("keen_") == name)?;
    let (params, result) = program.types.uncurried(program.type_of(function));
    let results = if let TypeKind::Tuple(parts) = program.types.kind(result) { parts } else { &[result] };
    (arity == params.len() && fit(program, routine.params, &params) && fit(program, routine.results, results))
        .then_some(routine)
}
