//! Tells the code generator's build script where the sources are, wherever cargo unpacked them.

fn main() {
    for (key, variable) in [("root", "CARGO_MANIFEST_DIR"), ("system", "DEP_KEEN_SYSTEM_ROOT")] {
        println!("cargo::metadata={key}={}", std::env::var(variable).expect("cargo sets it"));
    }
    // The code generator sets it when it builds this crate for programs, rather than into the compiler.
    println!("cargo::rustc-check-cfg=cfg(keen_standalone)");
    // In a copied checkout the remembered path is stale, and must not outlive the next edit.
    println!("cargo::rerun-if-changed=src");
}
