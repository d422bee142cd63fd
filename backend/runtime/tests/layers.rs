//! No module uses one that comes after it in `lib.rs`, so their imports form no cycle.

use std::path::Path;

fn source_of(path: &Path) -> String {
    match path.read_dir() {
        Ok(entries) => entries.map(|entry| source_of(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path.with_extension("rs")).unwrap(),
    }
}

#[test]
fn each_module_uses_only_earlier_ones() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let root = source_of(&folder.join("lib"));
    let modules = root.lines().filter_map(|line| line.split_once("mod ")?.1.strip_suffix(';'));
    let modules: Vec<&str> = modules.collect();
    assert!(modules.len() > 15);
    for (at, module) in modules.iter().enumerate() {
        for path in source_of(&folder.join(module)).split("crate::").skip(1) {
            let end = if path.starts_with('{') { path.find('}') } else { path.find([':', ';']) };
            let mut used = path[..end.unwrap()].split([' ', ',', '{']);
            assert_eq!(used.find(|name| modules[at + 1..].contains(name)), None, "in `{module}`");
        }
    }
}
