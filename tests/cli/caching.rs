//! `keen run` builds only what has changed, and a long build shows its progress.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::fs::PermissionsExt;
use std::ptr::{null, null_mut};

use crate::projects::app;
use crate::{Project, support};

/// What the program prints, and whether it was built for that.
#[track_caller]
fn run(project: &Project, options: &str) -> (String, bool) {
    let words: Vec<&str> = ["run", "-O0"].into_iter().chain(options.split_whitespace()).collect();
    let ran = support::run(project.command(&words).env_remove("KEEN_VERIFY").env("KEEN_TIMINGS", "1"));
    assert_eq!(ran.code, Some(0), "{ran:#?}");
    (ran.stdout.trim_end().to_owned(), ran.stderr.contains("parse and check"))
}

fn built(output: &str) -> (String, bool) {
    (output.to_owned(), true)
}

fn cached(output: &str) -> (String, bool) {
    (output.to_owned(), false)
}

#[test]
fn whatever_could_change_the_program_builds_it_again() {
    let main = "import Data.Bool\nimport Word\nimport System.Environment\nmain = getArgs >>= putStrLn . unwords . (bool word \"\" False :)";
    let project = app("hs-source-dirs: first .\ndefault-extensions: CPP\ncpp-options: -DEND=\"\"", main);
    project.write("Word.hs", "module Word where\n#include \"word.h\"\nword = WORD ++ END");
    project.write("word.h", "#define WORD \"one\"");
    assert_eq!(run(&project, ""), built("one"));
    project.write("Main.hs", main);
    assert_eq!(run(&project, "-- more"), cached("one more"));
    project.write("word.h", "#define WORD \"two\"");
    assert_eq!(run(&project, ""), built("two"));
    project.write("app.cabal", project.read("app.cabal").replace("\"\"", "\"!\""));
    assert_eq!(run(&project, ""), built("two!"));
    project.write("first/Data/Bool.hs", "module Data.Bool where\nbool _ _ _ = \"hidden\"");
    assert_eq!(run(&project, ""), built("hidden"));
    assert_eq!(run(&project, "-XStrict"), built("hidden"));
    assert_eq!(run(&project, ""), cached("hidden"));
    std::fs::remove_file(project.path("Word.hs")).unwrap();
    assert_eq!(support::run(project.command(&["run", "-O0"]).env_remove("KEEN_VERIFY")).code, Some(1));
}

#[test]
fn a_change_of_c_code_builds_it_again() {
    let main = "foreign import ccall answer :: Int\nmain = print answer";
    let project = app("c-sources: answer.c\ninclude-dirs: first second\ncc-options: -DSCALE=1", main);
    project.write("answer.c", "#include <value.h>\nlong answer(void) { return SCALE * VALUE; }");
    project.write("second/value.h", "#define VALUE 1");
    assert_eq!([run(&project, ""), run(&project, "")], [built("1"), cached("1")]);
    project.write("first/value.h", "#define VALUE 2");
    assert_eq!(run(&project, ""), built("2"));
    project.write("app.cabal", project.read("app.cabal").replace("SCALE=1", "SCALE=10"));
    assert_eq!(run(&project, ""), built("20"));
}

#[test]
fn an_entry_that_is_damaged_or_that_others_could_write_is_not_run() {
    let (project, file) = (Project::with_main("main = print 1"), "Main.hs");
    assert_eq!([run(&project, file), run(&project, file)], [built("1"), cached("1")]);
    let folder = project.1.path().join("run");
    let entry = folder.read_dir().unwrap().next().unwrap().unwrap().path();
    let mut bytes = std::fs::read(&entry).unwrap();
    bytes[5000] ^= 1;
    std::fs::write(&entry, bytes).unwrap();
    assert_eq!(run(&project, file), built("1"));
    std::fs::set_permissions(folder, PermissionsExt::from_mode(0o777)).unwrap();
    assert_eq!(run(&project, file), built("1"));
}

#[test]
fn a_long_build_shows_its_phase_on_a_terminal_and_erases_it() {
    let project = Project::with_main("main = print 1");
    project
        .write_script("linker", "until [ -e seen ] || [ ! -e Main.hs ]; do sleep 0.05; done; exec cc \"$@\"");
    let (mut screen, mut line) = (0, 0);
    // SAFETY: `openpty` gives two new descriptors, which the files then own.
    let (mut screen, line) = unsafe {
        assert_eq!(libc::openpty(&mut screen, &mut line, null_mut(), null(), null()), 0);
        (File::from_raw_fd(screen), File::from_raw_fd(line))
    };
    let (mut build, mut mark) = (project.command(&["build", "Main.hs", "-O0"]), line.try_clone().unwrap());
    let mut child =
        build.env("KEEN_LINKER", project.path("linker")).env("TERM", "xterm").stderr(line).spawn().unwrap();
    let mut read_until = |end: &str| {
        let (mut shown, mut byte) = (String::new(), [0]);
        while !shown.ends_with(end) {
            let mut request = libc::pollfd { fd: screen.as_raw_fd(), events: libc::POLLIN, revents: 0 };
            // SAFETY: there is one request. The time limit only turns a hang into a failure.
            assert_eq!(unsafe { libc::poll(&mut request, 1, 120_000) }, 1, "{shown:?}");
            screen.read_exact(&mut byte).unwrap();
            shown.push(byte[0].into());
        }
        shown
    };
    read_until("keen: link, ");
    project.write("seen", "");
    assert!(child.wait().unwrap().success());
    mark.write_all(b"|").unwrap();
    assert!(read_until("|").ends_with("\r\x1b[K|"));
}
