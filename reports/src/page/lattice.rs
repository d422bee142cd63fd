//! A picture of a function's strictness: the lattice of its arguments, with the frontier of where it is ⊥.

use keen_analyses::lattices::{Lattice, Point};
use keen_analyses::{Evaluator, Interpretation, Question, Strictness};
use keen_ir::{Binding, Program, Type};

use super::details::param_name;

const MOST_POINTS: usize = 16;
const ROW_HEIGHT: usize = 34;
const SIGN_WIDTH: usize = 17;
const GAP: usize = 12;

/// The signs for what is wrong with an argument, from the worst, and their meanings.
const SIGNS: [(&str, &str); 4] = [
    ("⊥", "undefined"),
    ("∞", "infinite, or ends in ⊥"),
    ("∋", "finite, with a ⊥ element"),
    ("⊤", "any value"),
];

pub(super) struct Painter<'p, 'a> {
    program: &'p Program<'a>,
    evaluator: Evaluator<'p, 'a, Strictness<'p, 'a>>,
}

/// One choice of arguments.
struct Node {
    /// How far up its chain each argument is.
    levels: Vec<usize>,
    label: String,
    fails: bool,
}

impl Node {
    fn height(&self) -> usize {
        self.levels.iter().sum()
    }

    fn is_just_below(&self, other: &Node) -> bool {
        self.height() + 1 == other.height()
            && std::iter::zip(&self.levels, &other.levels).all(|(a, b)| a <= b)
    }
}

impl<'p, 'a> Painter<'p, 'a> {
    pub fn new(program: &'p Program<'a>) -> Self {
        Painter { program, evaluator: Evaluator::new(program, Strictness::new(program)) }
    }

    /// Nothing if `global` is not a function, or if the picture would be too large.
    pub fn figure(&mut self, global: Binding<'a>) -> Option<String> {
        let (params, body) = global.rhs.as_lambda()?;
        let chains: Vec<_> = params.iter().map(|&param| self.chain(self.program.type_of(param))).collect();
        let count = chains
            .iter()
            .try_fold(1, |count, chain| Some(count * chain.len()).filter(|&count| count <= MOST_POINTS))?;
        let bottom = self.evaluator.interpretation().lattice(body.ty).bottom();
        let node = |mut number: usize| {
            let mut levels = Vec::new();
            for chain in &chains {
                levels.push(number % chain.len());
                number /= chain.len();
            }
            let (signs, points): (Vec<_>, Vec<_>) =
                std::iter::zip(&chains, &levels).map(|(chain, &level)| chain[level].clone()).unzip();
            let fails = self.evaluator.proves(Question::Call(global.var, &points), &bottom);
            Node { levels, label: signs.join(" "), fails }
        };
        let nodes: Vec<Node> = (0..count).map(node).collect();
        let names: Vec<_> = params
            .iter()
            .zip(1..)
            .map(|(&param, position)| param_name(self.program, param, position))
            .collect();
        let signs = SIGNS.iter().filter(|(sign, _)| nodes.iter().any(|node| node.label.contains(sign)));
        Some(format!(
            "<figure>{}<figcaption><h3>Strictness lattice</h3><p>Each point is a choice of {}.</p><dl>{}\
             <dt><i class=\"fails\"></i></dt><dd>the call is proved ⊥</dd>\
             <dt><i class=\"frontier\"></i></dt><dd>the frontier: the highest points where it is, and the \
             lowest where it is not</dd></dl></figcaption></figure>\n",
            diagram(&nodes),
            names.join(", "),
            signs.map(|(sign, meaning)| format!("<dt>{sign}</dt><dd>{meaning}</dd>")).collect::<String>(),
        ))
    }

    /// The points of a type's lattice that the reported facts are about, from the bottom up.
    fn chain(&mut self, ty: Type) -> Vec<(&'static str, Point)> {
        let strictness = self.evaluator.interpretation();
        let (lattice, spine) = (strictness.lattice(ty), strictness.broken_spine(ty));
        let element = match &strictness.broken_elements(ty)[..] {
            [_, element] => Some(element.clone()),
            _ => None,
        };
        let points =
            [self.program.types.is_lifted(ty).then(|| lattice.bottom()), spine, element, Some(lattice.top())];
        SIGNS.iter().zip(points).filter_map(|(&(sign, _), point)| Some((sign, point?))).collect()
    }
}

fn diagram(nodes: &[Node]) -> String {
    let top = nodes.iter().map(Node::height).max().unwrap_or(0);
    let row = |node: &Node| nodes.iter().filter(|other| other.height() == node.height()).collect::<Vec<_>>();
    let node_width = nodes[0].levels.len() * SIGN_WIDTH + GAP;
    let pitch = node_width + GAP;
    let width = nodes.iter().map(|node| row(node).len()).max().unwrap_or(1) * pitch;
    let centre = |node: &Node| {
        let row = row(node);
        let place = row.iter().position(|other| other.levels == node.levels).unwrap_or(0);
        ((width + (2 * place + 1) * pitch - row.len() * pitch) / 2, (top - node.height()) * ROW_HEIGHT + GAP)
    };
    let (mut edges, mut boxes) = (String::new(), String::new());
    for node in nodes {
        let (x, y) = centre(node);
        for above in nodes.iter().filter(|other| node.is_just_below(other)) {
            let (x2, y2) = centre(above);
            edges += &format!("<line x1=\"{x}\" y1=\"{}\" x2=\"{x2}\" y2=\"{}\"/>", y - 10, y2 + 10);
        }
        let is_nearer_border = |other: &Node| {
            other.fails == node.fails
                && if node.fails { node.is_just_below(other) } else { other.is_just_below(node) }
        };
        let classes = [(node.fails, "fails"), (!nodes.iter().any(is_nearer_border), "frontier")];
        boxes += &format!(
            "<g class=\"{}\"><rect x=\"{}\" y=\"{}\" width=\"{node_width}\" height=\"20\" rx=\"10\"/>\
             <text x=\"{x}\" y=\"{y}\">{}</text></g>",
            classes.iter().filter(|class| class.0).map(|class| class.1).collect::<Vec<_>>().join(" "),
            x - node_width / 2,
            y - 10,
            node.label,
        );
    }
    let failing: Vec<&str> = nodes.iter().filter(|node| node.fails).map(|node| &*node.label).collect();
    let height = top * ROW_HEIGHT + 2 * GAP;
    format!(
        "<svg role=\"img\" aria-label=\"The call is ⊥ at: {}\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">{edges}{boxes}</svg>",
        if failing.is_empty() { "no point".to_owned() } else { failing.join("; ") },
    )
}
