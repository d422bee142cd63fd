//! YAML as a tree in which every node knows its place.

use std::collections::HashMap;
use std::rc::Rc;

use saphyr_parser::{Event, Marker, Parser, ScalarStyle};

use super::scanner::DEEPEST;
use crate::error::{Result, Text};

/// Counting each use of an anchor, since a few lines of aliases can stand for billions of nodes.
const MOST_NODES: usize = 200_000;

pub struct Node {
    /// For a list or a mapping, only its place counts.
    pub text: Text,
    pub kind: NodeKind,
    size: usize,
}

pub enum NodeKind {
    Null,
    Scalar,
    List(Vec<Rc<Node>>),
    /// With what `<<` merges into it.
    Mapping(Vec<(Text, Rc<Node>)>),
}

impl Node {
    pub fn get(&self, key: &str) -> Option<&Node> {
        let found = self.entries().iter().find(|(name, _)| name.eq_ignore_ascii_case(key));
        found.map(|(_, node)| &**node).filter(|node| !matches!(node.kind, NodeKind::Null))
    }

    pub fn entries(&self) -> &[(Text, Rc<Node>)] {
        if let NodeKind::Mapping(entries) = &self.kind { entries } else { &[] }
    }

    /// The elements of a list. Anything else is a list of one.
    pub fn elements(&self) -> Vec<&Node> {
        match &self.kind {
            NodeKind::Null => Vec::new(),
            NodeKind::List(elements) => elements.iter().map(|element| &**element).collect(),
            _ => vec![self],
        }
    }

    pub fn scalar(&self) -> Result<&Text> {
        match self.kind {
            NodeKind::Scalar => Ok(&self.text),
            _ => Err(self.text.error("expected a word or a string here")),
        }
    }

    /// This node, if it is a mapping or empty.
    pub fn mapping(&self) -> Result<&Node> {
        match self.kind {
            NodeKind::Mapping(_) | NodeKind::Null => Ok(self),
            _ => Err(self.text.error("expected fields, such as `name: value`, here")),
        }
    }
}

/// The first document of the file.
pub fn parse(file: &Text) -> Result<Rc<Node>> {
    let offsets: Vec<usize> = file.char_indices().map(|(at, _)| at).collect();
    let offset = |marker: &Marker| offsets.get(marker.index()).copied().unwrap_or(file.len());
    let between =
        |start: &Marker, end: &Marker| file.part(&file[offset(start)..offset(end).max(offset(start))]);
    // The lists and mappings that are open, each with its anchor and the nodes in it so far.
    let mut open: Vec<(Text, usize, Vec<Rc<Node>>)> = Vec::new();
    let mut anchors: HashMap<usize, Rc<Node>> = HashMap::new();
    for event in Parser::new_from_str(file) {
        let (event, span) =
            event.map_err(|error| between(error.marker(), error.marker()).error(error.info()))?;
        let place = between(&span.start, &span.end);
        let (node, anchor) = match event {
            Event::Scalar(_, _, _, Some(tag)) if tag.suffix == "include" => {
                return Err(place
                    .error("`!include` is unsupported")
                    .with_help("run `hpack`, and keep its `.cabal` file"));
            }
            Event::Scalar(text, style, anchor, _) => {
                let is_null = style == ScalarStyle::Plain && ["", "~", "null"].contains(&&*text);
                let kind = if is_null { NodeKind::Null } else { NodeKind::Scalar };
                (Rc::new(Node { text: place.with(text), kind, size: 1 }), anchor)
            }
            Event::Alias(anchor) => (
                anchors.get(&anchor).ok_or_else(|| place.error("this alias is within its anchor"))?.clone(),
                0,
            ),
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) if open.len() < DEEPEST => {
                open.push((place, anchor, Vec::new()));
                continue;
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                return Err(place.error(format!("the nesting exceeds the limit of {DEEPEST}")));
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some((text, anchor, parts)) = open.pop() else { continue };
                let size = 1 + parts.iter().map(|part| part.size).sum::<usize>();
                if size > MOST_NODES {
                    return Err(text.error(format!("the number of values exceeds the limit of {MOST_NODES}")));
                }
                let kind = if event == Event::SequenceEnd { NodeKind::List(parts) } else { mapping(&parts) };
                (Rc::new(Node { text, kind, size }), anchor)
            }
            _ => continue,
        };
        anchors.insert(anchor, node.clone());
        match open.last_mut() {
            Some((_, _, parts)) => parts.push(node),
            None => return Ok(node),
        }
    }
    Err(file.error("the file is empty"))
}

/// `parts` are keys and values in turn. The first entry for a key counts, so what `<<` merges comes last.
fn mapping(parts: &[Rc<Node>]) -> NodeKind {
    let (merges, own): (Vec<_>, Vec<_>) = parts.as_chunks().0.iter().partition(|[key, _]| &*key.text == "<<");
    let own = own.into_iter().map(|[key, value]| (key.text.clone(), value.clone()));
    let merged = merges.into_iter().flat_map(|[_, value]| value.elements()).flat_map(Node::entries).cloned();
    NodeKind::Mapping(own.chain(merged).collect())
}
