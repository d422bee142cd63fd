//! Types in Haskell's syntax.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Node, Predicate, Scheme, Type};
use crate::entities::{TypeConId, TypeConShape};
use crate::program::Program;
use crate::wording::prefix_form;

/// A type is cut short after about this many bytes.
const LONGEST: usize = 600;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Top,
    LeftOfArrow,
    Argument,
}

/// Prints the types of one message, in which different variables get different names.
pub(crate) struct Printer<'a> {
    program: &'a Program,
    names: FxHashMap<Type, String>,
    taken: FxHashSet<String>,
    out: String,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        Printer { program, names: FxHashMap::default(), taken: FxHashSet::default(), out: String::new() }
    }

    pub(crate) fn ty(&mut self, ty: Type) -> String {
        self.write(ty, Position::Top);
        std::mem::take(&mut self.out)
    }

    pub(crate) fn predicate(&mut self, predicate: &Predicate) -> String {
        self.write_predicate(predicate);
        std::mem::take(&mut self.out)
    }

    /// Leaves out the `forall`. Each parameter is cut short by itself, so that no arrow is lost.
    pub(crate) fn scheme(&mut self, scheme: &Scheme) -> String {
        self.write_context(&scheme.context);
        let (mut text, mut rest) = (std::mem::take(&mut self.out), scheme.body);
        while let Some((param, result)) = self.program.types.as_function(rest) {
            self.write(param, Position::LeftOfArrow);
            text += &(std::mem::take(&mut self.out) + " -> ");
            rest = result;
        }
        text + &self.ty(rest)
    }

    fn write_predicate(&mut self, predicate: &Predicate) {
        self.out += &prefix_form(self.program.class(predicate.class).name);
        self.write_arguments(&predicate.args);
    }

    fn write_arguments(&mut self, args: &[Type]) {
        for &arg in args {
            self.out += " ";
            self.write(arg, Position::Argument);
        }
    }

    fn write_context(&mut self, context: &[Predicate]) {
        if context.is_empty() {
            return;
        }
        self.parenthesised(context.len() > 1, |this| {
            for (index, predicate) in context.iter().enumerate() {
                this.out += if index > 0 { ", " } else { "" };
                this.write_predicate(predicate);
            }
        });
        self.out += " => ";
    }

    fn parenthesised(&mut self, needed: bool, write: impl FnOnce(&mut Self)) {
        self.out += if needed { "(" } else { "" };
        write(self);
        self.out += if needed { ")" } else { "" };
    }

    fn write_between(&mut self, open: &str, parts: &[Type], close: &str) {
        self.out += open;
        for (index, &part) in parts.iter().enumerate() {
            self.out += if index > 0 { ", " } else { "" };
            self.write(part, Position::Top);
        }
        self.out += close;
    }

    fn write(&mut self, ty: Type, position: Position) {
        if self.out.len() > LONGEST {
            self.out += "...";
            return;
        }
        let program = self.program;
        let (head, args) = program.types.spine(ty);
        if let Node::Con(con) = program.types.node(head)
            && args.len() == program.type_con(con).params.len()
        {
            match program.type_con(con).shape {
                TypeConShape::Function => {
                    return self.parenthesised(position > Position::Top, |this| {
                        this.write(args[0], Position::LeftOfArrow);
                        this.out += " -> ";
                        this.write(args[1], Position::Top);
                    });
                }
                TypeConShape::Tuple => return self.write_between("(", &args, ")"),
                TypeConShape::UnboxedTuple => return self.write_between("(# ", &args, " #)"),
                _ if con == TypeConId::LIST => {
                    let element = program.types.head_con(args[0]);
                    let is_string = element.is_some() && element == program.builtin_type_con("Char");
                    return if is_string {
                        self.out += "String"
                    } else {
                        self.write_between("[", &args, "]")
                    };
                }
                _ => {}
            }
        }
        if let (Node::Con(con), &[left, right]) = (program.types.node(head), &args[..])
            && program.type_con(con).name.is_operator()
        {
            return self.parenthesised(position == Position::Argument, |this| {
                this.write(left, Position::Argument);
                this.out += &format!(" {} ", program.type_con(con).name);
                this.write(right, Position::Argument);
            });
        }
        self.parenthesised(position == Position::Argument && !args.is_empty(), |this| {
            this.write_head(head, position);
            this.write_arguments(&args);
        });
    }

    fn write_head(&mut self, head: Type, position: Position) {
        let types = &self.program.types;
        if let Some(scheme) = types.as_forall(head) {
            return self.parenthesised(position > Position::Top, |this| {
                if !scheme.vars.is_empty() {
                    this.out += "forall";
                    this.write_arguments(&types.vars(&scheme.vars));
                    this.out += ". ";
                }
                this.write_context(&scheme.context);
                this.write(scheme.body, Position::Top);
            });
        }
        match types.node(head) {
            Node::Con(con) => self.out += &prefix_form(self.program.type_con(con).name),
            Node::Var(var) => self.write_name(types.resolve(head), types.var_name(var).as_str(), false),
            Node::Unknown(unknown) => {
                let stem = unknown.origin.map_or("t", |var| types.var_name(var).as_str());
                self.write_name(types.resolve(head), stem, true);
            }
            _ => self.out += "_",
        }
    }

    fn write_name(&mut self, ty: Type, stem: &str, numbered: bool) {
        let taken = &mut self.taken;
        let name = self.names.entry(ty).or_insert_with(|| {
            let mut name = if numbered { format!("{stem}0") } else { stem.to_owned() };
            let mut number = 0;
            while !taken.insert(name.clone()) {
                number += 1;
                name = format!("{stem}{number}");
            }
            name
        });
        self.out += name;
    }
}
