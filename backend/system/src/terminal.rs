//! A terminal's line editing and echo, which are put back when the program ends.

use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::sync::OnceLock;

/// The first terminal that was changed, and how it was set before. It is open apart from any handle.
static ORIGINAL: OnceLock<(File, libc::termios)> = OnceLock::new();

/// `None` if the file is not a terminal.
fn settings(file: &File) -> Option<libc::termios> {
    // SAFETY: the settings are plain numbers, and the call writes only to them.
    unsafe {
        let mut settings = std::mem::zeroed();
        (libc::tcgetattr(file.as_raw_fd(), &mut settings) == 0).then_some(settings)
    }
}

fn apply(file: &File, settings: &libc::termios) -> io::Result<()> {
    // SAFETY: each call uses only its arguments, and the signal mask ends as it began.
    unsafe {
        // A program in the background would be stopped by this signal.
        let (mut blocked, mut before) = (std::mem::zeroed(), std::mem::zeroed());
        libc::sigemptyset(&mut blocked);
        libc::sigaddset(&mut blocked, libc::SIGTTOU);
        libc::sigprocmask(libc::SIG_BLOCK, &blocked, &mut before);
        let failed = libc::tcsetattr(file.as_raw_fd(), libc::TCSANOW, settings) != 0;
        let result = if failed { Err(io::Error::last_os_error()) } else { Ok(()) };
        libc::sigprocmask(libc::SIG_SETMASK, &before, std::ptr::null_mut());
        result
    }
}

/// Does nothing to a file that is not a terminal.
fn set_flag(file: &File, flag: libc::tcflag_t, on: bool) -> io::Result<()> {
    let Some(mut settings) = settings(file).filter(|now| (now.c_lflag & flag != 0) != on) else {
        return Ok(());
    };
    if ORIGINAL.get().is_none() {
        _ = ORIGINAL.set((file.try_clone()?, settings));
    }
    settings.c_lflag ^= flag;
    if settings.c_lflag & libc::ICANON == 0 {
        // A read waits for one byte, however long that takes.
        (settings.c_cc[libc::VMIN], settings.c_cc[libc::VTIME]) = (1, 0);
    }
    apply(file, &settings)
}

/// Without line editing, each key can be read as soon as it is pressed.
pub(crate) fn set_line_editing(file: &File, on: bool) -> io::Result<()> {
    set_flag(file, libc::ICANON, on)
}

pub(crate) fn set_echo(file: &File, on: bool) -> io::Result<()> {
    set_flag(file, libc::ECHO, on)
}

pub(crate) fn echoes(file: &File) -> bool {
    settings(file).is_some_and(|settings| settings.c_lflag & libc::ECHO != 0)
}

/// Undoes what the program did to its terminal. A signal handler may call this.
pub fn restore_terminal() {
    if let Some((file, settings)) = ORIGINAL.get() {
        // The terminal may be gone, and then nobody needs it.
        _ = apply(file, settings);
    }
}
