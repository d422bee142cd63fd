//! A record of all that a build learns about the files of its program.
//!
//! The compiler does no I/O but through a [`Finder`], and what it asks next depends only on the answers so far. So if
//! the questions of an earlier build get the same answers today, the build would give the same executable.

use keen_project::{Digest, Modules};
use keen_reports::leaks::mend::Texts;
use keen_syntax::{Finder, Found, ModuleFile, Span, Unit, Wanted};
use serde_json::{Value, json};

pub struct Transcript {
    pub modules: Modules,
    pub questions: Vec<Value>,
    /// Of the root module, and then of each question and its answer.
    pub digest: Digest,
    /// What to answer in place of some files, in order to try a change without making it.
    pub replacements: Texts,
}

impl Transcript {
    pub fn new(modules: Modules) -> Transcript {
        let mut digest = Digest::of("");
        add_file(&mut digest, &modules.root());
        Transcript { modules, questions: Vec::new(), digest, replacements: Texts::new() }
    }

    /// The module from which all others are reached.
    pub fn root(&self) -> ModuleFile {
        let mut root = self.modules.root();
        self.replace(&mut root);
        root
    }

    fn replace(&self, file: &mut ModuleFile) {
        if let Some(text) = self.replacements.get(&file.path) {
            file.bytes = text.clone().into_bytes();
        }
    }

    /// Asks what an earlier build asked. Gives nothing if that is not a list of questions.
    pub fn replay(&mut self, questions: &Value) -> Option<()> {
        for question in questions.as_array()? {
            if let Some(path) = question.as_str() {
                self.read(path);
            } else {
                let from = Unit(question[0].as_u64()?.try_into().ok()?);
                self.find(Wanted {
                    from,
                    module: question[1].as_str()?,
                    package: question[2].as_str(),
                    span: Span::NONE,
                });
            }
        }
        Some(())
    }

    fn note(&mut self, question: Value, kind_of_answer: &str) {
        self.digest.add(question.to_string());
        self.digest.add(kind_of_answer);
        self.questions.push(question);
    }
}

impl Finder for Transcript {
    fn find(&mut self, wanted: Wanted) -> Found {
        let (mut found, question) =
            (self.modules.find(wanted), json!([wanted.from.0, wanted.module, wanted.package]));
        match &mut found {
            Found::Files(name, files) => {
                self.note(question, &format!("{} files for {name}", files.len()));
                files.iter_mut().for_each(|file| self.replace(file));
                files.iter().for_each(|file| add_file(&mut self.digest, file));
            }
            Found::Nothing(_) => self.note(question, "nothing"),
            Found::Unusable(_) => self.note(question, "unusable"),
        }
        found
    }

    fn read(&mut self, path: &str) -> Option<Vec<u8>> {
        let bytes = self.modules.read(path);
        self.note(json!(path), if bytes.is_some() { "a file" } else { "nothing" });
        bytes.iter().for_each(|bytes| self.digest.add(bytes));
        bytes
    }
}

fn add_file(digest: &mut Digest, ModuleFile { path, bytes, unit, dialect }: &ModuleFile) {
    digest.add(format!("{path:?} {unit:?} {dialect:?}"));
    digest.add(bytes);
}
