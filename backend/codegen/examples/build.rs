//! Compiles IR text as it stands, with no optimiser: `build FILE.kir OUTPUT`.

use std::error::Error;

use keen_codegen::{Options, compile, link};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, path, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: build FILE.kir OUTPUT".into());
    };
    let arena = keen_ir::Arena::new();
    let program = keen_ir::parse(&arena, path, &std::fs::read_to_string(path)?)?;
    Ok(link(&compile(&program, &Options::default())?, output.as_ref())?)
}
