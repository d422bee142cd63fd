//! The figures that `KEEN_STATS` asks for.

use std::ffi::CStr;

use crate::exit::complain;
use crate::state::{HEAP, settings, tables};

#[derive(Default)]
pub(crate) struct Stats {
    pub(crate) bytes_allocated: usize,
    pub(crate) bytes_copied: usize,
    pub(crate) max_live_bytes: usize,
    pub(crate) minor_collections: usize,
    pub(crate) major_collections: usize,
    pub(crate) collector_nanoseconds: u64,
}

pub(crate) fn nanoseconds(clock: libc::clockid_t) -> u64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: it writes only to `time`.
    unsafe { libc::clock_gettime(clock, &mut time) };
    time.tv_sec as u64 * 1_000_000_000 + time.tv_nsec as u64
}

fn seconds(nanoseconds: u64) -> String {
    format!("{}.{:06}", nanoseconds / 1_000_000_000, nanoseconds / 1000 % 1_000_000)
}

/// The peak resident size. `getrusage` would count that of the process that started this one.
fn max_resident_bytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().strip_suffix("kB")?.trim().parse::<usize>().ok()? * 1024)
}

pub(crate) fn write() {
    let Some(path) = &settings().stats else { return };
    // SAFETY: the program is ending, so whatever else was using the heap will not go on.
    let heap = unsafe { HEAP.get() };
    let stats = &heap.stats;
    let mut members = vec![
        ("bytes_allocated", (stats.bytes_allocated + heap.nursery_used()).to_string()),
        ("bytes_copied", stats.bytes_copied.to_string()),
        ("max_live_bytes", stats.max_live_bytes.to_string()),
        ("minor_collections", stats.minor_collections.to_string()),
        ("major_collections", stats.major_collections.to_string()),
        ("collector_seconds", seconds(stats.collector_nanoseconds)),
        ("cpu_seconds", seconds(nanoseconds(libc::CLOCK_PROCESS_CPUTIME_ID))),
    ];
    members.extend(max_resident_bytes().map(|bytes| ("max_resident_bytes", bytes.to_string())));
    if !tables().places.is_null() {
        members.extend(thunk_counts());
    }
    let members: Vec<String> = members.iter().map(|(name, value)| format!("  \"{name}\": {value}")).collect();
    if let Err(error) = std::fs::write(path, format!("{{\n  \"version\": 1,\n{}\n}}\n", members.join(",\n")))
    {
        complain(&format!("cannot write KEEN_STATS to {}: {error}", path.display()));
    }
}

fn thunk_counts() -> [(&'static str, String); 3] {
    let tables = tables();
    let (mut all_allocated, mut all_forced) = (0, 0);
    let mut entries = Vec::new();
    let mut next_place = tables.places;
    for at in 0..tables.counter_count {
        // SAFETY: the tables hold a pair of counters and a string for each place.
        let ([allocated, forced], place) = unsafe { (*tables.counters.add(at), CStr::from_ptr(next_place)) };
        next_place = next_place.wrapping_add(place.count_bytes() + 1);
        all_allocated += allocated;
        all_forced += forced;
        if allocated > 0 && !place.is_empty() {
            let place = place.to_string_lossy();
            entries.push(format!("\n    {{{place}, \"allocated\": {allocated}, \"forced\": {forced}}}"));
        }
    }
    [
        ("thunks_allocated", all_allocated.to_string()),
        ("thunks_forced", all_forced.to_string()),
        ("thunks", format!("[{}]", entries.join(","))),
    ]
}
