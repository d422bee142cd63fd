//! Tells the code generator's build where these sources are, as it builds them into the runtime.

fn main() {
    println!("cargo::metadata=root={}", std::env::var("CARGO_MANIFEST_DIR").expect("cargo sets it"));
    // In a copied checkout the remembered path is stale, and must not outlive the next edit.
    println!("cargo::rerun-if-changed=src");
}
