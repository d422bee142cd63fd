//! Compiled programs on a pseudo-terminal, and what Ctrl-C does to them.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::ptr::{null, null_mut};

use crate::Project;

/// It only turns a hang into a failure.
const DEADLINE_MILLISECONDS: i32 = 120_000;
const CONTROL_C: &str = "\x03";

struct Terminal {
    keyboard: File,
    device: File,
    program: Child,
}

impl Terminal {
    /// Starts a command with a terminal of its own, and waits for its prompt.
    fn start(project: &Project, command: &str, device_flags: i32) -> Terminal {
        let (mut keyboard, mut device) = (0, 0);
        // SAFETY: `openpty` gives two new descriptors.
        let (keyboard, device) = unsafe {
            assert_eq!(libc::openpty(&mut keyboard, &mut device, null_mut(), null(), null()), 0);
            libc::fcntl(device, libc::F_SETFL, device_flags);
            (File::from_raw_fd(keyboard), File::from_raw_fd(device))
        };
        let [input, output] = [(); 2].map(|()| device.try_clone().unwrap());
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec {command}")])
            .current_dir(project.path("."))
            .stdin(input)
            .stdout(output);
        // SAFETY: these calls are safe between `fork` and `exec`.
        unsafe {
            shell.pre_exec(|| {
                libc::signal(libc::SIGINT, libc::SIG_DFL);
                libc::setsid();
                libc::ioctl(0, libc::TIOCSCTTY, 0);
                Ok(())
            })
        };
        let mut terminal = Terminal { keyboard, device, program: shell.spawn().unwrap() };
        terminal.answers("", "?");
        terminal
    }

    /// Types the keys, and requires that the screen then shows just this.
    #[track_caller]
    fn answers(&mut self, keys: &str, expected: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        let mut shown = vec![0; expected.len()];
        for byte in shown.chunks_mut(1) {
            let mut entry = libc::pollfd { fd: self.keyboard.as_raw_fd(), events: libc::POLLIN, revents: 0 };
            // SAFETY: it uses only the one entry.
            assert_eq!(unsafe { libc::poll(&mut entry, 1, DEADLINE_MILLISECONDS) }, 1, "no {expected:?}");
            self.keyboard.read_exact(byte).unwrap();
        }
        assert_eq!(String::from_utf8_lossy(&shown), expected);
    }

    /// Waits for the program, which must leave the terminal as it found it.
    #[track_caller]
    fn end(mut self) -> ExitStatus {
        let status = self.program.wait().unwrap();
        // SAFETY: the settings are plain numbers, and the call writes only to them.
        let settings = unsafe {
            let mut settings: libc::termios = std::mem::zeroed();
            assert_eq!(libc::tcgetattr(self.device.as_raw_fd(), &mut settings), 0);
            settings
        };
        assert_eq!(!settings.c_lflag & (libc::ECHO | libc::ICANON), 0);
        status
    }
}

/// One build serves all the checks, since each takes far less time than it does.
#[test]
fn a_program_can_hold_a_dialogue_and_be_interrupted() {
    let project = Project::with_main(include_str!("programs/Dialogue.hs"));
    project.output("build Main.hs");

    let mut terminal = Terminal::start(&project, "./Main interact", 0);
    terminal.answers("a", "aA");
    terminal.answers("b", "bB");
    terminal.answers(".", ".");
    assert!(terminal.end().success());

    let mut terminal = Terminal::start(&project, "./Main password", 0);
    terminal.answers("secret\n", "(6,False)\r\n");
    assert!(terminal.end().success());

    let mut terminal = Terminal::start(&project, "./Main ready", 0);
    terminal.answers("\n", "\r\n(False,True)\r\n");
    assert!(terminal.end().success());

    for flags in [0, libc::O_NONBLOCK] {
        let mut terminal = Terminal::start(&project, "./Main wait", flags);
        wait_until_asleep(terminal.program.id());
        terminal.answers(CONTROL_C, "kept");
        assert_eq!(terminal.end().signal(), Some(libc::SIGINT));
    }
    process_one_can_be_interrupted(&project);
}

fn wait_until_asleep(process: u32) {
    while std::fs::read_to_string(format!("/proc/{process}/stat")).unwrap().contains(") R ") {
        std::thread::yield_now();
    }
}

/// The first process of a container does not get the default action of a signal.
fn process_one_can_be_interrupted(project: &Project) {
    let contained = "unshare --user --pid --fork";
    if !Command::new("sh").args(["-c", &format!("{contained} true")]).status().unwrap().success() {
        // Unlike `eprintln!`, this is shown when the test passes.
        return std::io::stderr()
            .write_all(b"not tested, for want of namespaces: Ctrl-C in process 1\n")
            .unwrap();
    }
    let mut terminal = Terminal::start(project, &format!("{contained} ./Main wait"), 0);
    terminal.answers(CONTROL_C, "");
    assert_eq!(terminal.end().code(), Some(128 + libc::SIGINT));
}
