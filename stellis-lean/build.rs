//! Tells the shared sources that the tools are features here.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-cfg=lean");
}
