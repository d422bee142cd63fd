//! The line on a terminal that says what a long build is doing.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use crate::failure::tell;
use crate::settings;

/// A build that is quicker shows nothing.
const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);
const ERASE_LINE: &str = "\r\x1b[K";

static START: LazyLock<Instant> = LazyLock::new(Instant::now);
static DOING: Mutex<String> = Mutex::new(String::new());
/// Whether something is drawing on the terminal's last line.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Shows nothing from now on, since the command has a progress bar of its own.
pub fn give_way() {
    IS_TAKEN.store(true, Ordering::Relaxed);
}

pub fn now(doing: &str) {
    DOING.lock().into_iter().for_each(|mut text| doing.clone_into(&mut text));
}

/// Does `work`, which writes nothing. The line is gone when it returns.
pub fn showing<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    LazyLock::force(&START);
    now(doing);
    if !is_watched() || IS_TAKEN.swap(true, Ordering::Relaxed) {
        return work();
    }
    let result = std::thread::scope(|scope| {
        // Dropping the sender ends the drawing, also in a panic.
        let (_working, done) = mpsc::channel::<()>();
        _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            let mut is_drawn = false;
            while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                if let Some(doing) = DOING.lock().ok().filter(|_| START.elapsed() > DELAY) {
                    tell(&format!("{ERASE_LINE}keen: {doing}, {} s", START.elapsed().as_secs()));
                    is_drawn = true;
                }
            }
            tell(if is_drawn { ERASE_LINE } else { "" });
        });
        work()
    });
    IS_TAKEN.store(false, Ordering::Relaxed);
    result
}

/// Whether standard error is a terminal that can erase a line, and this is no job in its background.
fn is_watched() -> bool {
    // SAFETY: both calls only read the state of this process.
    let is_in_background =
        || unsafe { ![-1, libc::getpgrp()].contains(&libc::tcgetpgrp(libc::STDERR_FILENO)) };
    std::io::stderr().is_terminal()
        && !settings::is_dumb_terminal()
        && !settings::timings()
        && !is_in_background()
}
