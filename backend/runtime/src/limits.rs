//! How much memory the machine, the container and the user's limits allow.

use std::fs::File;
use std::io::Read;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Limits {
    /// What may be touched.
    pub(crate) memory: usize,
    /// What may be mapped for writing, touched or not.
    pub(crate) writable: usize,
}

impl Limits {
    pub(crate) fn of_this_process() -> Limits {
        // SAFETY: this only reads a setting.
        let pages = usize::try_from(unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) }).unwrap_or(usize::MAX);
        let writable = address_space().min(user_limit(libc::RLIMIT_DATA));
        Limits { memory: pages.saturating_mul(page_size()), writable }.within_system(Path::new("/"))
    }

    /// `root` holds `proc` and `sys`.
    fn within_system(self, root: &Path) -> Limits {
        let committable = uncommitted(root).unwrap_or(usize::MAX);
        let memory = group_limit(root).unwrap_or(usize::MAX).min(committable);
        Limits { memory: self.memory.min(memory), writable: self.writable.min(committable) }
    }
}

pub(crate) fn page_size() -> usize {
    // SAFETY: this only reads a setting.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

/// What `ulimit -v` allows.
pub(crate) fn address_space() -> usize {
    user_limit(libc::RLIMIT_AS)
}

fn user_limit(resource: libc::__rlimit_resource_t) -> usize {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: it writes only to `limit`.
    unsafe { libc::getrlimit(resource, &mut limit) };
    limit.rlim_cur as usize
}

/// The start of one of the kernel's files. Every program does this as it starts, so it makes only one read.
fn read(path: &Path) -> Option<String> {
    let mut buffer = [0; 4096];
    let count = File::open(path).ok()?.read(&mut buffer).ok()?;
    Some(String::from_utf8_lossy(&buffer[..count]).into_owned())
}

/// The size on a line such as `CommitLimit:  8000 kB`.
pub(crate) fn kilobytes(text: &str, label: &str) -> Option<usize> {
    let line = text.lines().find_map(|line| line.strip_prefix(label))?;
    line.trim().strip_suffix("kB")?.trim().parse::<usize>().ok()?.checked_mul(1024)
}

/// Under strict overcommit, every writable mapping counts against one allowance. This is what is left of it.
fn uncommitted(root: &Path) -> Option<usize> {
    read(&root.join("proc/sys/vm/overcommit_memory")).filter(|mode| mode.trim() == "2")?;
    let figures = read(&root.join("proc/meminfo"))?;
    Some(kilobytes(&figures, "CommitLimit:")?.saturating_sub(kilobytes(&figures, "Committed_AS:")?))
}

/// The least limit of the process's control group and those around it. A container may see only some of them.
fn group_limit(root: &Path) -> Option<usize> {
    let membership = read(&root.join("proc/self/cgroup"))?;
    let group_of = |controller: &str| {
        membership.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
            controllers.split(',').any(|name| name == controller).then_some(Path::new(group))
        })
    };
    let (group, mount, file) = match group_of("memory") {
        Some(group) => (group, "sys/fs/cgroup/memory", "memory.limit_in_bytes"),
        None => (group_of("")?, "sys/fs/cgroup", "memory.max"),
    };
    let limit = |group: &Path| read(&root.join(mount).join(group).join(file))?.trim().parse().ok();
    group.ancestors().filter_map(limit).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    const MACHINE: Limits = Limits { memory: 1 << 36, writable: usize::MAX };

    fn limits_with(files: &[(&str, &str)]) -> Limits {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = root.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        MACHINE.within_system(root.path())
    }

    #[test]
    fn the_least_limit_of_the_enclosing_groups_counts() {
        let limits = limits_with(&[
            ("proc/self/cgroup", "0::/a/b/c\n"),
            ("sys/fs/cgroup/a/b/c/memory.max", "max\n"),
            ("sys/fs/cgroup/a/b/memory.max", "3000\n"),
            ("sys/fs/cgroup/a/memory.max", "2000\n"),
            ("sys/fs/cgroup/other/memory.max", "1\n"),
        ]);
        assert_eq!(limits, Limits { memory: 2000, ..MACHINE });
    }

    #[test]
    fn an_older_container_has_its_own_group_at_the_root() {
        let limits = limits_with(&[
            ("proc/self/cgroup", "5:cpu,cpuacct:/docker/1\n4:memory:/docker/1\n0::/\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n"),
        ]);
        assert_eq!(limits, Limits { memory: 4096, ..MACHINE });
    }

    #[test]
    fn only_strict_overcommit_limits_mappings() {
        let figures = ("proc/meminfo", "MemTotal: 9 kB\nCommitLimit:    5000 kB\nCommitted_AS:   1000 kB\n");
        let with_mode = |mode| limits_with(&[("proc/sys/vm/overcommit_memory", mode), figures]);
        assert_eq!(with_mode("2\n"), Limits { memory: 4000 << 10, writable: 4000 << 10 });
        assert_eq!([with_mode("0\n"), limits_with(&[])], [MACHINE; 2]);
    }
}
