//! The services, asked for as a program would.

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use keen_system::{Exit, Failure, Service, Service::*, System};

const READ: i64 = 0;
const WRITE: i64 = 1;
const APPEND: i64 = 2;
const READ_WRITE: i64 = 3;

struct Run {
    system: System,
    path: PathBuf,
    _folder: tempfile::TempDir,
}

impl Run {
    /// A run with one file, which holds `contents`.
    fn new(contents: &[u8]) -> Run {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("fichier à lire");
        std::fs::write(&path, contents).unwrap();
        let arguments = vec!["/bin/prog".into(), "é".into(), OsString::from_vec(vec![0xFF])];
        Run { system: System::new(arguments), path, _folder: folder }
    }

    fn ask(&mut self, service: Service, first: i64, second: i64) -> i64 {
        self.system.call(service as i64, first, second).unwrap()
    }

    fn open_path(&mut self, path: &Path, mode: i64) -> i64 {
        self.ask(ClearText, 0, 0);
        path.to_str().unwrap().chars().for_each(|c| _ = self.ask(PushText, c as i64, 0));
        self.ask(Open, mode, 0)
    }

    fn open(&mut self, mode: i64) -> i64 {
        self.open_path(&self.path.clone(), mode)
    }

    fn send(&mut self, service: Service, target: i64, text: &str) {
        text.chars().for_each(|c| assert_eq!(self.ask(service, target, c as i64), 0));
    }

    fn read_all(&mut self, service: Service, handle: i64) -> String {
        std::iter::from_fn(|| char::from_u32(self.ask(service, handle, 0).try_into().ok()?)).collect()
    }

    fn text(&mut self, service: Service, index: i64) -> String {
        let length = self.ask(service, index, 0);
        (0..length).map(|at| char::from_u32(self.ask(TextAt, at, 0) as u32).unwrap()).collect()
    }

    fn contents(&self) -> String {
        std::fs::read_to_string(&self.path).unwrap()
    }

    #[track_caller]
    fn failed(&mut self, answer: i64, failure: Failure, description: &str) {
        assert_eq!((answer, self.text(FailureText, 0).as_str()), (failure as i64, description));
    }

    #[track_caller]
    fn refuses(&mut self, service: Service, handle: i64, failure: Failure, description: &str) {
        let answer = self.ask(service, handle, 0);
        self.failed(answer, failure, description);
    }
}

#[test]
fn text_survives_the_edges_of_buffers() {
    let (mut run, text) = (Run::new(b"old"), "aé€😀\n".repeat(10_000));
    let handle = run.open(WRITE);
    run.send(PutChar, handle, &text);
    run.ask(Close, handle, 0);
    let handle = run.open(APPEND);
    let writer = run.ask(BeginString, handle, 0);
    run.send(StringChar, writer, &text);
    run.ask(EndString, writer, 0);
    run.ask(Close, handle, 0);
    let handle = run.open(READ);
    assert_eq!(run.read_all(GetChar, handle), text.repeat(2));
    assert_eq!(run.ask(IsEof, handle, 0), 1);
}

#[test]
fn a_string_that_throws_loses_what_was_held_back() {
    let mut run = Run::new(b"");
    let handle = run.open(WRITE);
    let outer = run.ask(BeginString, handle, 0);
    run.send(StringChar, outer, "ab");
    let abandoned = run.ask(BeginString, handle, 0);
    run.send(StringChar, abandoned, &"x".repeat(2050));
    run.send(StringChar, outer, "c");
    run.ask(EndString, outer, 0);
    assert_eq!(run.system.call(Service::Exit as i64, 3, 0), Err(Exit(3)));
    assert_eq!(run.contents(), "x".repeat(2047) + "abc");
}

#[test]
fn buffering_decides_when_output_appears() {
    let mut run = Run::new(b"");
    let handle = run.open(WRITE);
    run.send(PutChar, handle, "a\n");
    assert_eq!(run.contents(), "");
    run.ask(SetBuffering, handle, 1);
    run.send(PutChar, handle, "b\nc");
    assert_eq!(run.contents(), "a\nb\n");
    run.ask(SetBuffering, handle, 0);
    run.send(PutChar, handle, "d");
    assert_eq!(run.contents(), "a\nb\ncd");
}

#[test]
fn reading_writing_and_seeking_share_one_position() {
    let mut run = Run::new(b"hello");
    let handle = run.open(READ_WRITE);
    assert_eq!(run.ask(GetChar, handle, 0), 'h' as i64);
    run.send(PutChar, handle, "a");
    assert_eq!(run.ask(PeekChar, handle, 0), 'l' as i64);
    assert_eq!(run.ask(Tell, handle, 0), 2);
    run.ask(SeekEnd, handle, -1);
    run.send(PutChar, handle, "!!");
    assert_eq!(run.ask(FileSize, handle, 0), 6);
    run.ask(SeekStart, handle, 0);
    assert_eq!(run.read_all(GetChar, handle), "hall!!");
}

#[test]
fn lazy_reading_holds_the_lock_until_the_end() {
    let mut run = Run::new(b"abc");
    let handle = run.open(READ);
    run.ask(BeginContents, handle, 0);
    run.refuses(GetChar, handle, Failure::IllegalOperation, "handle is semi-closed");
    let answer = run.open(WRITE);
    run.failed(answer, Failure::ResourceBusy, "file is locked");
    assert_eq!(run.read_all(ContentsChar, handle), "abc");
    assert_eq!(run.ask(Status, handle, 0), 0);
    assert!(run.open(WRITE) > handle);
}

#[test]
fn failures_are_worded_as_by_ghc() {
    let mut run = Run::new(b"\xE9");
    let handle = run.open(READ);
    run.refuses(PutChar, handle, Failure::IllegalOperation, "handle is not open for writing");
    run.refuses(GetChar, handle, Failure::InvalidArgument, "invalid byte sequence");
    run.ask(SetBinary, handle, 1);
    assert_eq!(run.read_all(GetChar, handle), "é");
    run.ask(Close, handle, 0);
    run.refuses(GetChar, handle, Failure::IllegalOperation, "handle is closed");
    let answer = run.open_path(&run.path.with_extension("missing"), READ);
    run.failed(answer, Failure::NoSuchThing, "No such file or directory");
}

#[test]
fn a_full_disk_is_a_failure_even_at_exit() {
    let mut run = Run::new(b"");
    let handle = run.open_path(Path::new("/dev/full"), WRITE);
    run.send(PutChar, handle, "a");
    run.refuses(Flush, handle, Failure::ResourceExhausted, "No space left on device");
    run.send(PutChar, handle, "a");
    assert_eq!(run.system.finish(0), 1);
}

#[test]
fn arguments_are_decoded_without_loss() {
    let mut run = Run::new(b"");
    assert_eq!(run.ask(ArgumentCount, 0, 0), 2);
    assert_eq!(run.text(ProgramName, 0), "prog");
    assert_eq!(run.text(Argument, 0), "é");
    run.ask(Argument, 1, 0);
    assert_eq!(run.ask(TextAt, 0, 0), 0xDCFF);
}

#[test]
fn the_ir_names_each_service_as_it_is_named_here() {
    for &service in Service::ALL {
        let named = keen_ir::Service::from_number(service as i64).expect("the IR knows it");
        assert_eq!(named.name.replace('_', ""), format!("{service:?}").to_lowercase());
    }
    assert_eq!(Service::ALL.len(), keen_ir::Service::ALL.len());
}

fn codes(text: &str) -> Vec<u8> {
    text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()
}

impl Run {
    /// The blocks that a service reads into so much room, and the failure that ends them.
    fn blocks(&mut self, service: Service, handle: i64, room: usize) -> (Vec<Vec<u8>>, i64) {
        let (mut blocks, mut block) = (Vec::new(), vec![0; room]);
        loop {
            match self.system.transfer(service, handle, &mut block) {
                failure @ ..=0 => return (blocks, failure),
                used => blocks.push(block[..used as usize * service.item_size()].to_vec()),
            }
        }
    }
}

#[test]
fn blocks_of_any_size_carry_the_same_text() {
    let text = "aé€😀\r\n".repeat(5_000) + &"plain text, for a while ".repeat(3_000) + "\n\nend\r";
    let mut run = Run::new(b"");
    for (service, mut block) in
        [(PutChars, codes(&text)), (PutText, text.clone().into()), (PutBytes, text.clone().into())]
    {
        let handle = run.open(WRITE);
        assert_eq!(run.system.transfer(service, handle, &mut block), 0);
        run.ask(Close, handle, 0);
        assert!(run.contents() == text, "{service:?}");
    }
    for service in [ContentsChars, GetCharsOfLine, GetText, GetTextOfLine, GetBytes, GetBytesOfLine] {
        for (room, crlf) in [(4, 0), (12, 1), (8192, 0), (8192, 1), (100_000, 0)] {
            let handle = run.open(READ);
            run.ask(SetNewlines, handle, crlf);
            let is_raw = matches!(service, GetBytes | GetBytesOfLine);
            let expected = if crlf == 1 && !is_raw { text.replace("\r\n", "\n") } else { text.clone() };
            let form = if matches!(service, ContentsChars | GetCharsOfLine) {
                codes
            } else {
                |text: &str| text.into()
            };
            let (blocks, failure) = run.blocks(service, handle, room);
            assert!(
                failure == Failure::Eof as i64 && blocks.concat() == form(&expected),
                "{service:?} {room}"
            );
            if matches!(service, GetCharsOfLine | GetTextOfLine | GetBytesOfLine) {
                let lines = blocks.iter().filter(|block| block.ends_with(&form("\n"))).count();
                assert_eq!(lines, text.matches('\n').count(), "{service:?} {room}");
            }
            run.ask(Close, handle, 0);
        }
    }
}

#[test]
fn what_comes_before_a_fault_in_a_block_is_not_lost() {
    for ending in [&b"\xff and more"[..], b"\xe2\x82"] {
        let mut run = Run::new(&[b"good", ending].concat());
        let handle = run.open(READ);
        let (blocks, failure) = run.blocks(GetText, handle, 100);
        assert_eq!(blocks.concat(), b"good");
        run.failed(failure, Failure::InvalidArgument, "invalid byte sequence");
    }
    let mut run = Run::new(b"");
    let handle = run.open(WRITE);
    run.ask(SetEncoding, handle, 3);
    let answer = run.system.transfer(PutChars, handle, &mut codes("ab\u{441}cd"));
    run.failed(answer, Failure::InvalidArgument, "invalid character");
    run.ask(Close, handle, 0);
    assert_eq!(run.contents(), "ab");
}

#[test]
fn a_lazy_reader_of_characters_keeps_what_was_fetched_before_the_close() {
    let mut run = Run::new(b"abc");
    let handle = run.open(READ);
    run.ask(BeginContents, handle, 0);
    assert_eq!(run.ask(ContentsChar, handle, 0), 'a' as i64);
    run.ask(Close, handle, 0);
    assert_eq!(run.read_all(ContentsChar, handle), "bc");
    run.refuses(ContentsChar, handle, Failure::IllegalOperation, "delayed read on closed handle");
}

#[test]
fn the_lost_output_of_an_abandoned_handle_fails_the_program() {
    let mut run = Run::new(b"");
    let handle = run.open_path(Path::new("/dev/full"), WRITE);
    run.send(PutChar, handle, "a");
    run.system.abandon(handle);
    assert_eq!((run.ask(Status, handle, 0), run.system.finish(0)), (0, 1));
}
