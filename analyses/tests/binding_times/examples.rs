//! Small functions with their right binding times.

use keen_analyses::binding_time::{BindingTimes, Extent, Role};
use keen_ir::{Arena, Program, Var, parse};

fn program(arena: &Arena) -> Program<'_> {
    parse(arena, "examples.kir", include_str!("examples.kir")).unwrap()
}

/// The first variable of this name.
fn named(program: &Program, name: &str) -> Var {
    (0..program.var_count() as u32).map(Var::from_u32).find(|&var| program.var(var).name == name).unwrap()
}

#[track_caller]
fn check(function: &str, arguments: &str, expected: &str) {
    let arena = Arena::new();
    let program = program(&arena);
    let (_, result) =
        BindingTimes::of_call(&program, named(&program, function), &BindingTimes::split(arguments)).unwrap();
    assert_eq!(result, expected);
}

#[test]
fn data_may_be_partly_static() {
    check("swap", "(S, D)", "(D, S)");
    check("swap", "(D, S)", "(S, D)");
    check("swap", "D", "D");
    check("length", "[D]", "S");
    check("length", "D", "D");
    check("step", "S, D", "{Machine.2: D}");
    check("eval", "{D}, S", "D");
}

#[test]
fn closures_are_followed() {
    check("ones", "[D]", "S");
    check("addAll", "S, S", "S");
    check("addAll", "D, S", "[D]");
    check("map", "D, S", "[D]");
    check("map", "S, S", "S");
}

#[test]
fn what_a_dynamic_test_picks_is_dynamic() {
    check("pick", "S, S", "S");
    check("pick", "D, S", "D");
    check("step", "D, S", "D");
}

#[test]
fn the_whole_program_is_analysed_once_for_each_pattern() {
    let arena = Arena::new();
    let program = program(&arena);
    let times = BindingTimes::analyse(&program);
    let of_eval = times.calls().into_iter().filter(|call| call.function == named(&program, "eval"));
    assert_eq!(of_eval.map(|call| call.arguments.join(" ")).collect::<Vec<_>>(), ["S D", "D S"]);
    assert_eq!(times.of_variable(named(&program, "expr")), Extent::Dynamic);
    assert_eq!(times.of_variable(named(&program, "given")), Extent::Dynamic);
}

#[test]
fn the_specialiser_is_told_where_to_start_and_what_to_generalise() {
    let arena = Arena::new();
    let program = program(&arena);
    let times = BindingTimes::analyse(&program);
    assert_eq!(times.seeds(), [named(&program, "runProgram")]);
    let machine = program.types.uncurried(program.type_of(named(&program, "step"))).1;
    let machine = program.types.constructors(machine)[0];
    assert_eq!(
        [0, 1].map(|field| times.survey(named(&program, "step")).role(machine, field)),
        [Role::Control, Role::Data]
    );
}
