//! Reads the rules in `grammar/`. A rule is `WEIGHT TYPE = TEMPLATE`, and goes on in indented lines.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `{{T}}` | Any term of type `T` |
//! | `{{$x :: a; ($f $r) :: b \|- T}}` | The same, which may also use these terms |
//! | `<[one \| other]>` | One of the alternatives |
//! | `$x` | A fresh name |
//! | `#a` | The type that `a` stands for |
//! | `?` | Sometimes a bang |
//! | `%` | The program's number |

use crate::types::Type;

pub struct Grammar {
    pub values: Vec<Rule>,
    /// By topic.
    pub expressions: [Vec<Rule>; 4],
    pub functions: Vec<Rule>,
}

pub struct Rule {
    pub weight: usize,
    pub ty: Type,
    /// One for each choice of alternatives.
    pub templates: Vec<Template>,
}

/// There is a piece of text before each hole, and one after the last.
pub struct Template {
    pub pieces: Vec<&'static str>,
    pub holes: Vec<Hole>,
}

pub struct Hole {
    pub scope: Vec<(&'static str, Type)>,
    pub ty: Type,
}

impl Grammar {
    pub fn new() -> Grammar {
        let topics = [
            include_str!("grammar/control.txt"),
            include_str!("grammar/numbers.txt"),
            include_str!("grammar/lists.txt"),
            include_str!("grammar/actions.txt"),
        ];
        Grammar {
            values: rules(include_str!("grammar/values.txt")),
            expressions: topics.map(rules),
            functions: rules(include_str!("grammar/functions.txt")),
        }
    }
}

pub fn entries(file: &str) -> impl Iterator<Item = &str> {
    file.lines().filter(|line| !line.is_empty() && !line.starts_with("--"))
}

fn rules(file: &str) -> Vec<Rule> {
    let rule = |line: &'static str| {
        let (weight, rest) = line.split_once(' ').unwrap();
        let (ty, text) = rest.split_once(" = ").unwrap();
        let templates = choices(text).into_iter().map(|text| template(text.leak())).collect();
        Rule { weight: weight.parse().unwrap(), ty: Type::parse(ty), templates }
    };
    entries(file.replace("\n      ", " ").replace("\n    ", " ").leak()).map(rule).collect()
}

fn choices(text: &str) -> Vec<String> {
    let Some((before, rest)) = text.split_once("<[") else { return vec![text.to_owned()] };
    let (alternatives, after) = rest.split_once("]>").unwrap();
    alternatives.split(" | ").flat_map(|chosen| choices(&format!("{before}{chosen}{after}"))).collect()
}

fn template(text: &'static str) -> Template {
    let mut parts = text.split("{{");
    let mut template = Template { pieces: Vec::from_iter(parts.next()), holes: Vec::new() };
    for part in parts {
        let (hole, piece) = part.split_once("}}").unwrap();
        let (scope, ty) = hole.split_once(" |- ").unwrap_or(("", hole));
        let scope = scope.split("; ").filter_map(|entry| entry.split_once(" :: "));
        let scope = scope.map(|(term, ty)| (term, Type::parse(ty))).collect();
        template.holes.push(Hole { scope, ty: Type::parse(ty) });
        template.pieces.push(piece);
    }
    template
}
