//! A library of your own, from its strategies to a checked certificate.
//!
//! Its strategies are written out, to show their proofs; `#[derive(strategies)]` would need none.
//! This program is the `stellis` command line with the library `stack` linked in:
//!
//! ```sh
//! cd examples/own_library
//! cargo run --example own_library -- purify goals.sl
//! cargo run --example own_library -- rocq stack --out rocq
//! cargo run --example own_library -- certify goals.sl --out rocq
//! ```
//!
//! The proofs are in `rocq/proofs/stack_proofs.v`. Give another folder to `--out` to see how it
//! starts: `rocq` creates that file for you to fill in and lists every condition as open, and
//! `certify` says which open conditions each certificate rests on.

mod library;

fn main() -> std::process::ExitCode {
    stellis::run_cli()
}
