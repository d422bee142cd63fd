//! Random actions, and the whole program around them. The latest token is always called `w`.

use crate::Options;
use crate::terms::{Entry, Generator};
use crate::types::{DATA, POOL, Ty};

/// Prints `value`, of type `ty`, down to `depth`.
fn show(ty: Ty, depth: &str, value: &str) -> String {
    match ty {
        Ty::Fun(..) => format!("let! _ = {value}; let! w = put 'f' w"),
        _ => format!("let! w = {} {depth} {value} w", ty.printer()),
    }
}

fn printer(ty: Ty) -> String {
    let alt = |(&(name, fields), letter): (&(&str, &[Ty]), char)| {
        let pattern: String = (0..fields.len()).map(|at| format!(" x{at}")).collect();
        let shown = fields
            .iter()
            .enumerate()
            .map(|(at, &field)| show(field, "(depth - 1)", &format!("x{at}")) + "; ");
        format!("{name}{pattern} -> (let! w = put '{letter}' w; {}w)", shown.collect::<String>())
    };
    let (name, alts) =
        (ty.printer(), ty.constructors().iter().zip('a'..).map(alt).collect::<Vec<_>>().join("; "));
    format!(
        "{name} :: Int# -> {ty} -> World -> World\n{name} depth x w = if depth == 0 then w else case x of {{ {alts} }}\n"
    )
}

fn signature(name: &str, params: &[Ty], result: &str) -> String {
    format!("{name} :: {}{result}\n", params.iter().map(|param| format!("{param} -> ")).collect::<String>())
}

impl Generator {
    pub fn program(&mut self, options: &Options) -> String {
        let mut text = include_str!("prelude.kir").to_string();
        text.extend(DATA.iter().map(|&ty| printer(ty)));
        if self.infinite_data {
            text += "ones :: [Int]\nones = I# 1 : ones\n";
        }
        for _ in 0..options.functions {
            text += &self.function(options.size);
        }
        let functions = self.scope.clone();
        let params = self.types(1, 3);
        text += &signature("act", &params, "World -> (# World, Bool #)");
        text +=
            &self.scoped(|this| format!("act{} w = ({})\n", this.params(&params), this.action(options.size)));
        text += "main :: World -> (# World, Bool #)\nmain w =\n";
        let mut tests = vec![format!("act{} w", self.arguments(&params, 6)), self.action(options.size)];
        for function in functions.iter().chain(&functions) {
            let call =
                format!("({}{})", function.text, self.arguments(&function.params, 6 * function.params.len()));
            tests.push(format!("{}; (# w, True #)", show(function.result, "6", &call)));
        }
        for test in tests {
            text += &format!(
                "  let! (# w, _ #) = %catch ((\\w -> {test}) :: World -> (# World, Bool #)) report w\n"
            );
            text += "  let! w = put '\\n' w\n";
        }
        text + "  (# w, True #)\n"
    }

    fn function(&mut self, size: usize) -> String {
        let (name, result) = (self.name("f"), self.random.pick(POOL));
        let pragma = if self.random.one_in(4) { "%noinline " } else { "" };
        let mut params = self.types(usize::from(!result.is_lifted()), 3);
        let definition = if self.random.one_in(2) {
            params.truncate(2);
            let (definition, entry) = self.recursive_function(&name, &params, result, size);
            params.insert(0, entry.params[0]);
            definition.replacen(&format!(" :: {result} = "), " = ", 1)
        } else {
            self.scoped(|this| format!("{} = {}", this.params(&params), this.term(result, size)))
        };
        self.scope.push(Entry::new(name.clone(), &params, result));
        format!(
            "export {name}\n{pragma}{}{name}{definition}\n",
            signature(&name, &params, &result.to_string())
        )
    }

    /// A term of type `(# World, Bool #)`.
    fn action(&mut self, size: usize) -> String {
        if size == 0 {
            return match self.random.below(4) {
                0 => format!("%throw (cast (I# {})) w", 1 + self.random.below(9)),
                _ => format!("(# w, {} #)", self.term(Ty::Bool, 1)),
            };
        }
        let (ty, part) = (self.random.pick(DATA), size / 3);
        self.scoped(|this| {
            let first = match this.random.below(9) {
                0 | 1 => return this.case(size - 1, &mut |this, size| this.action(size)),
                2 => this.statement(part),
                3 => format!("let! w = put '{}' w", this.random.below(10)),
                4 => show(ty, "3", &this.term(ty, part)),
                5 => {
                    let value = this.term(ty, part);
                    format!("let! (# w, {} #) = %evaluate {value} w", this.bind(ty))
                }
                6 => {
                    let (body, handler) = (this.action(size / 2), this.action(part));
                    let forced = if this.random.one_in(3) { format!("let! _ = {} in", this.term(ty, 1)) } else { String::new() };
                    format!(
                        "let! (# w, {} #) :: (# World, Bool #) = %catch ({forced} \\w -> {body}) \
                         (\\e w -> let! (# w, _ #) = report e w in {handler}) w",
                        this.bind(Ty::Bool)
                    )
                }
                7 => {
                    let (cell, values) = (this.name("cell"), [this.term(ty, 1), this.term(ty, part)]);
                    let body = this.action(part);
                    format!(
                        "let! (# w, {cell} #) = %new_ref {} w; \
                         let! (# w, _ #) :: (# World, Bool #) = %catch (\\w -> let! w = %write_ref {cell} {} w in {body}) report w; \
                         let! (# w, {} #) = %read_ref {cell} w",
                        values[0], values[1], this.bind(ty)
                    )
                }
                _ => {
                    let inner = this.action(part);
                    format!("let! (# w, {} #) :: (# World, Bool #) = ({inner})", this.bind(Ty::Bool))
                }
            };
            format!("{first}; {}", this.action(size * 2 / 3))
        })
    }
}
