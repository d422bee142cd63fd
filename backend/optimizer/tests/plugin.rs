//! Another compiler can use the optimiser without building Haskell's front end or a code generator.

use std::collections::BTreeSet;

/// Every package that `root` needs, even for its tests, according to the lock file.
fn dependencies(lock: &str, root: &str) -> BTreeSet<String> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![root]);
    while let Some(name) = pending.pop() {
        if found.insert(name.to_owned()) {
            let packages =
                lock.split("[[package]]").filter(|entry| entry.contains(&format!("\nname = \"{name}\"")));
            let listed = packages.flat_map(str::lines).filter_map(|line| line.strip_prefix(" \""));
            pending.extend(listed.filter_map(|line| line.split([' ', '"']).next()));
        }
    }
    found
}

#[test]
fn the_plugin_crates_need_neither_haskell_nor_a_code_generator() {
    let mut folders = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    let lock = folders.find_map(|folder| std::fs::read_to_string(folder.join("Cargo.lock")).ok()).unwrap();
    let needed = dependencies(&lock, "keen-optimizer");
    let from = |prefix| needed.iter().filter(|name| name.starts_with(prefix)).collect::<Vec<_>>();
    assert_eq!(
        from("keen"),
        ["keen-analyses", "keen-generator", "keen-ir", "keen-lattices", "keen-optimizer"]
    );
    assert_eq!(from("cranelift"), ["cranelift-bitset", "cranelift-entity"]);
}
