//! The `main.rs` of a user's crate. It knows Stellis as `dependency`.
#![deny(warnings)]
#![allow(unexpected_cfgs)]

dependency::strategy! {
    /// Boxes of one cell.
    pub library boxes;
    use dependency::libs::common;

    field content;
    spatial boxed(p: int, v: int) = data_at(field_addr(p, content), v);

    /// A box is its cell.
    strategy open_box {
        left:   boxed(?p, ?v)
        action: left_erase(boxed(p, v)); left_add(data_at(field_addr(p, content), v));
    }
}

fn main() -> dependency::Result<std::process::ExitCode> {
    #[cfg(feature = "cli")]
    if std::env::args().len() > 1 {
        return Ok(dependency::run_cli());
    }
    let goal = "boxed(p, 7) |- exists v, data_at(field_addr(p, content), v)".parse()?;
    let outcome = dependency::purify(&goal);
    println!("{} {:?}", outcome.status(), outcome.witnesses());
    Ok(std::process::ExitCode::SUCCESS)
}
