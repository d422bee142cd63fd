//! Two runs of a generated function that agree on what is static in its arguments agree on what the analysis
//! calls static in its result. `KEEN_SEEDS=1000..20000` runs other seeds.

use keen_analyses::binding_time::BindingTimes;
use keen_generator::{Options, Random, generate, samples, seeds};
use keen_ir::{Arena, Limits, Partial, Program, Type, observe, print};

const PATTERNS: usize = 6;
const TRIALS: usize = 8;

/// The time of a field of a partly static value of type `ty`.
fn field_time<'t>(program: &Program, time: &'t str, con: keen_ir::Con, at: usize) -> &'t str {
    let (info, parts) = (program.types.con(con), BindingTimes::split(&time[1..time.len() - 1]));
    let label = format!("{}.{}: ", info.name, at + 1);
    match time.as_bytes()[0] {
        _ if info.fields[at].ty == program.types.con_type(con) => time,
        b'{' => parts.into_iter().find_map(|part| part.strip_prefix(&label)).unwrap_or("S"),
        _ => parts[at],
    }
}

fn are_related(program: &Program, time: &str, left: &Partial, right: &Partial) -> bool {
    match (left, right) {
        _ if time == "D" => true,
        (Partial::Unknown, _) | (_, Partial::Unknown) => true,
        (Partial::Con(con, left), Partial::Con(other, right)) if con == other => {
            let time_at = |at| if time == "S" { time } else { field_time(program, time, *con, at) };
            left.iter().zip(right).enumerate().all(|(at, (l, r))| are_related(program, time_at(at), l, r))
        }
        (Partial::Tuple(left), Partial::Tuple(right)) => {
            let times =
                time.strip_prefix("(# ").and_then(|rest| rest.strip_suffix(" #)")).map(BindingTimes::split);
            let time_at = |at: usize| times.as_ref().map_or(time, |times| times[at]);
            left.iter().zip(right).enumerate().all(|(at, (l, r))| are_related(program, time_at(at), l, r))
        }
        _ => left == right,
    }
}

fn times_for(program: &Program, ty: Type) -> &'static [&'static str] {
    match program.show_type(ty).as_str() {
        "[Int]" => &["S", "D", "[D]"],
        "[[Int]]" => &["S", "D", "[D]", "[[D]]"],
        "(Int, [Int])" => &["S", "D", "(S, D)", "(D, S)", "(D, [D])"],
        _ => &["S", "D"],
    }
}

/// How many pairs of different runs were found to agree on something.
fn check(seed: u64) -> usize {
    let (arena, mut random, mut agreed) = (Arena::new(), Random::new(seed), 0);
    let program =
        generate(&arena, seed, &Options { size: [4, 8, 14][seed as usize % 3], ..Options::default() });
    for function in program.exports.iter().map(|export| export.var) {
        let params = program.types.uncurried(program.type_of(function)).0;
        let samples: Vec<Vec<Partial>> = params.iter().map(|&ty| samples(&program, ty, 3)).collect();
        for _ in 0..PATTERNS {
            let times: Vec<&str> = params.iter().map(|&ty| random.pick(times_for(&program, ty))).collect();
            let (_, result) = BindingTimes::of_call(&program, function, &times).unwrap();
            for _ in (0..TRIALS).filter(|_| result != "D") {
                let first: Vec<Partial> = samples.iter().map(|values| random.pick(values)).collect();
                let mut related = |at: usize| {
                    let all = samples[at]
                        .iter()
                        .filter(|other| are_related(&program, times[at], &first[at], other));
                    random.pick(&all.collect::<Vec<_>>()).clone()
                };
                let second: Vec<Partial> = (0..params.len()).map(&mut related).collect();
                let [left, right] = [&first, &second].map(|args| {
                    observe(&program, &Partial::Call(function, args.clone()), 5, Limits::with_fuel(3_000))
                });
                assert!(
                    are_related(&program, &result, &left, &right),
                    "seed {seed}: {} {times:?} -> {result}\n{first:?} gives {left:?}\n{second:?} gives {right:?}\n{}",
                    program.var(function).name,
                    print(&program)
                );
                agreed += usize::from(first != second && left != Partial::Bottom);
            }
        }
    }
    agreed
}

#[test]
fn static_results_do_not_depend_on_dynamic_arguments() {
    let agreed: usize = seeds(0..150).map(check).sum();
    assert!(agreed > seeds(0..150).count(), "only {agreed} pairs of runs tested anything");
}
