use crate::{parse, parse_files, rejects, same, shape};

const CLEAN: &str = "x = do\n  a \"é\"\n  b\n";

#[test]
fn files_as_people_save_them() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace("  ", "\t").into_bytes(),
        CLEAN.replace(' ', "\u{a0}").into_bytes(),
        CLEAN.trim_end().into(),
        format!("#!/usr/bin/env runghc\n{CLEAN}").into_bytes(),
        [b"-- caf\xe9\n{- \xfc -}\n", CLEAN.as_bytes()].concat(),
    ] {
        assert_eq!(shape(parse_files(&[("M.hs", &bytes)])), shape(parse(CLEAN)), "{bytes:?}");
    }
}

#[test]
fn a_legacy_encoding_in_code_is_named() {
    let errors = parse_files(&[("M.hs", b"x = \"caf\xe9\"")]).map(drop).unwrap_err();
    assert_eq!(errors, ["M.hs:1:9: the file is not valid UTF-8 here"]);
}

#[test]
fn literate_source() {
    let literate = |text: &str| parse_files(&[("M.lhs", text.as_bytes())]);
    assert_eq!(
        shape(literate("# Title\nPrôse\n\n> x = do\n>   a \"é\"\n>   b\n\nMore")),
        shape(parse(CLEAN))
    );
    assert_eq!(
        shape(literate(&format!("Prose\n\\begin{{code}}\n{CLEAN}\\end{{code}}\nMore"))),
        shape(parse(CLEAN))
    );
    assert_eq!(
        literate("> x = 1\n y = 2").map(drop).unwrap_err(),
        ["M.lhs:2:1: a line of prose is next to a line of code"]
    );
    assert_eq!(literate("x = 1").map(drop).unwrap_err(), ["M.lhs:1:1: this literate file has no code"]);
}

fn cpp(source: &str) -> String {
    format!("{{-# LANGUAGE CPP #-}}\n{source}")
}

#[test]
fn macros() {
    same(&cpp("#define A B + \\\n 1\n#define B 2\nx = A \"A\" AB"), "x = 2 + 1 \"A\" AB");
    same(&cpp("#define F(a, b) (b a)\nx = F((1, 2),\n F(3, g)) /* c */"), "x = ((g 3) (1, 2))");
    same(&cpp("#define x x y\n#define P(a) a/**/Name\nz = x P(my)"), "z = x y myName");
    same(&cpp("#define A 1\n#undef A\nx = A"), "x = A");
}

#[test]
fn conditionals() {
    same(&cpp("#if 0\n#if 1\na\n#endif\n#elif 2 * 3 == 6 && !defined X\nx = 1\n#else\nb\n#endif"), "x = 1");
    same(&cpp("#if MIN_VERSION_base(4,8,0) && (0 && 1 / 0 ? 0 : 1)\nx = 1\n#endif"), "x = 1");
    same(&cpp("#if 0\n{-# LANGUAGE GADTs #-}\n#endif\nx = 1"), "x = 1");
    rejects(&cpp("#ifdef A\n"), "2:1: `#if` without `#endif`");
    rejects(&cpp("#error too old\n"), "2:1: #error too old");
}

#[test]
fn errors_point_into_the_file_as_written() {
    rejects(&cpp("#define LONG 1\n#if 0\n\n#endif\nx = LONG )"), "6:10: expected the end of the declaration");
    let main = cpp("#include \"inc/a.h\"\nx = )");
    let files: [(&str, &[u8]); 3] =
        [("d/M.hs", main.as_bytes()), ("d/inc/a.h", b"#include \"b.h\""), ("d/inc/b.h", b"\ny = ]")];
    let errors = parse_files(&files).map(drop).unwrap_err();
    assert_eq!(
        errors,
        ["d/M.hs:3:5: expected an expression, found `)`", "d/inc/b.h:2:5: expected an expression, found `]`"]
    );
    rejects(&cpp("#include \"none.h\""), "2:1: cannot read the included file `none.h`");
}
