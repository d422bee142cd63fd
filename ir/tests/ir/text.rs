//! Printing and parsing.

use keen_generator::{Options, Random, generate, output};
use keen_ir::{
    Annotations, Arena, Binding, ExprKind, ExprRef, Field, Lit, MarkKind, NESTING_LIMIT, Pattern,
    PrintOptions, Program, Span, Type, Var, VarInfo, parse, print, print_with,
};

const FIXTURE: &str = include_str!("../fixtures/version-1.kir");

#[rustfmt::skip]
const AWKWARD_NAMES: &[&str] = &[
    "", "x", "x", "_", "_1", "_g1", "x.2", "let", "data", "entry", "spans", "kir", "Upper", "M.f", "++", "--", "#", ":",
    "::", "!", "\\", "@", "a b", "a\nb", "`", "\"", "x -- y", "é", "\u{202E}", "1", "%local", "(,)", "[]", "()", "x#",
    "Bool", "World", "Array#", "Ref# Int", "(Int)", "(a, b)", "T [a]", "Int -> Int", "(# #)", "T.2", " T", "[(:)]",
];

fn readable(program: &Program) -> String {
    print_with(program, PrintOptions::default()).text
}

/// Everything about a program that its text must keep, found without the printer.
fn outline(program: &Program) -> Vec<String> {
    let place = |span| {
        program.location(span).map(|at| (program.source(at.source).path, at.line, at.column, at.end_column))
    };
    let (mut lines, mut binders) =
        (Vec::new(), program.globals.iter().map(|global| global.var).collect::<Vec<_>>());
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            expr.for_each_binder(|var| binders.push(var));
            let (kind, ty) = (std::mem::discriminant(&expr.kind), program.show_type(expr.ty));
            lines.push(format!("{kind:?} {ty} {:?}", place(expr.span)));
            expr.for_each_use(|var| {
                lines.push(format!("{:?}", binders.iter().position(|&binder| binder == var)))
            });
        });
    }
    let infos = binders.iter().map(|&var| program.var(var));
    lines.extend(infos.map(|info| format!("{:?} {} {:?}", info.name, info.strict, info.inlining)));
    lines
}

fn check_round_trip(program: &Program) {
    let arena = Arena::new();
    let read =
        |text: &str| parse(&arena, "again.kir", text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let (full, plain) = (print(program), readable(program));
    assert_eq!(print(&read(&full)), full);
    assert_eq!(outline(&read(&full)), outline(program));
    assert_eq!(readable(&read(&plain)), plain);
}

#[test]
fn the_version_1_fixture_runs() {
    let arena = Arena::new();
    for text in [FIXTURE.to_string(), format!("\u{FEFF}{}", FIXTURE.replace('\n', "\r\n"))] {
        let program = parse(&arena, "version-1.kir", &text).unwrap();
        assert_eq!(output(&program, 100_000).unwrap(), "5050 ok\n");
        check_round_trip(&program);
    }
}

#[test]
fn generated_programs_with_awkward_names_read_back() {
    for seed in 0..60 {
        let (arena, mut random) = (Arena::new(), Random::new(seed));
        let program = generate(&arena, seed, &Options::default());
        for var in (0..program.var_count() as u32).map(Var::from_u32) {
            program.set_var(var, VarInfo { name: random.pick(AWKWARD_NAMES), ..program.var(var) });
        }
        check_round_trip(&program);
    }
}

#[test]
fn generated_programs_end_and_mean_the_same_when_read_back() {
    let mut ended = 0;
    for seed in 0..200 {
        let arena = Arena::new();
        let program = generate(&arena, seed, &Options::default());
        let result = output(&program, 1_000_000);
        assert!(matches!(result, Ok(_) | Err(keen_ir::Stop::OutOfFuel(_))), "seed {seed}: {result:?}");
        assert_eq!(output(&parse(&arena, "again.kir", &readable(&program)).unwrap(), 1_000_000), result);
        ended += usize::from(result.is_ok());
    }
    assert!(ended > 190, "only {ended} ended");
}

#[test]
fn any_name_of_a_type_or_constructor_stays_a_name() {
    let arena = Arena::new();
    let mut program = Program::new(&arena);
    let mut previous = Type::BOOL;
    for name in AWKWARD_NAMES.iter().chain(AWKWARD_NAMES) {
        let (data, none) = (program.types.declare(name), Span::NONE);
        let fields = vec![Field { ty: Type::INT, strict: false }, Field { ty: previous, strict: true }];
        let con = program.types.define(data, &[(name, fields), (name, Vec::new())])[0];
        let ty = program.types.con_type(con);
        let [x, n, rest] = [ty, Type::INT, previous].map(|ty| program.new_var("", ty, none));
        let rebuilt = program.con(con, &[Lit::Int(-1).into(), rest.into()], none);
        let rhs = program.lam(
            &[x],
            program.unpack(Pattern::Con(con), &[n, rest], program.atom(x, none), rebuilt),
            none,
        );
        program.globals.push(Binding { var: program.new_var(name, rhs.ty, none), rhs });
        previous = ty;
    }
    check_round_trip(&program);
}

#[test]
fn literals_keep_every_bit() {
    let arena = Arena::new();
    let mut program = Program::new(&arena);
    let codes = [0, 9, 10, 13, 34, 39, 92, 96, 0x85, 0xE9, 0x2028, 0xD800, 0x10FFFF];
    let doubles = [0.0, -0.0, 1e23, 5e-324, f64::MAX, f64::NEG_INFINITY, -f64::NAN].map(Lit::double);
    let others =
        [Lit::Int(i64::MIN), Lit::Integer(i64::MIN), Lit::Text(program.new_text(&codes)), Lit::Local];
    let atoms: Vec<_> =
        codes.map(Lit::Char).into_iter().chain(doubles).chain(others).map(Into::into).collect();
    let param = program.new_var("", Type::LOCAL, Span::NONE);
    let rhs = program.lam(&[param], program.tuple(&atoms, Span::NONE), Span::NONE);
    program.globals.push(Binding { var: program.new_var("all", rhs.ty, Span::NONE), rhs });
    let again = parse(&arena, "again.kir", &print(&program)).unwrap();
    let ExprKind::Tuple(read) = again.globals[0].rhs.as_lambda().unwrap().1.kind else {
        panic!("not a tuple")
    };
    assert_eq!(read, atoms);
    assert_eq!(again.text(keen_ir::Text::from_u32(0)), codes);
}

#[test]
fn an_excerpt_has_comments_and_marks() {
    struct Notes<'p, 'a>(&'p Program<'a>);
    impl<'a> Annotations<'a> for Notes<'_, 'a> {
        fn binder(&self, var: Var) -> Option<String> {
            (self.0.var(var).name == "xs").then(|| "strict\nreally".into())
        }

        fn node(&self, expr: ExprRef<'a>) -> Option<String> {
            matches!(expr.kind, ExprKind::App(..)).then(|| "a call".into())
        }
    }
    let arena = Arena::new();
    let program = parse(&arena, "version-1.kir", FIXTURE).unwrap();
    let only = [program.exports[1].var];
    let listing = print_with(
        &program,
        PrintOptions { spans: false, only: Some(&only), annotations: Some(&Notes(&program)) },
    );
    let expected = "data [Int] = [] | (:) Int [Int]

(++) :: [Int] -> [Int] -> [Int]
(++) xs ys =  -- xs: strict really
  case xs of
    [] -> ys
    x : rest ->
      let _1 = (++) rest ys  -- a call
      x : _1
";
    assert_eq!(listing.text, expected);
    assert_eq!(listing.line_spans.len(), expected.lines().count());
    let uses = listing.marks.iter().filter(|mark| mark.kind == MarkKind::Use(only[0]));
    assert_eq!(uses.map(|mark| &expected[mark.range.clone()]).collect::<Vec<_>>(), ["(++)", "(++)"]);
}

fn on_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn deep_nesting_prints_in_linear_space() {
    on_large_stack(|| {
        let (arena, depth) = (Arena::new(), 5_000);
        let nested =
            "case x of { True -> x; False -> let y = (".repeat(depth) + "x" + &") in y }".repeat(depth);
        let program =
            parse(&arena, "deep.kir", &format!("kir 1\nf :: Bool -> Bool\nf x = {nested}")).unwrap();
        let text = print(&program);
        assert!(text.len() < depth * 1000);
        assert_eq!(print(&parse(&arena, "again.kir", &text).unwrap()), text);
    });
}

#[test]
fn nesting_is_accepted_up_to_its_limit_and_refused_past_it() {
    on_large_stack(|| {
        for (open, close) in [("(", ")"), ("g (", ")"), ("let! _ = x in ", ""), ("if x then x else ", "")] {
            let read = |depth: usize| {
                let body = open.repeat(depth) + "x" + &close.repeat(depth);
                parse(&Arena::new(), "deep.kir", &format!("kir 1\ng :: Bool -> Bool\ng x = {body}")).map(drop)
            };
            assert_eq!(read(NESTING_LIMIT / 2 - 10), Ok(()));
            assert!(read(NESTING_LIMIT + 1).unwrap_err().message.contains("limit of 100000"));
        }
    });
}

#[test]
fn damaged_text_is_refused_or_read_but_never_panics() {
    let mut random = Random::new(1);
    let pieces: Vec<&str> = FIXTURE.split_inclusive([' ', '\n', '(', ')']).collect();
    let mut accepted = 0;
    for _ in 0..4_000 {
        let mut damaged = pieces.clone();
        let replacement = if random.one_in(3) { random.pick(AWKWARD_NAMES) } else { random.pick(&pieces) };
        damaged[random.below(pieces.len())] = replacement;
        let arena = Arena::new();
        match parse(&arena, "damaged.kir", &damaged.concat()) {
            Ok(program) => {
                accepted += 1;
                check_round_trip(&program);
            }
            Err(error) => assert!(error.line >= 1 && error.column >= 1),
        }
    }
    assert!(accepted > 0);
}
