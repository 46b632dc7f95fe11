//! Leaves each library's Rocq file behind while its crate is compiled, with no build script.

use proc_macro2::TokenStream;
use quote::quote;
use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use stellis_rocq::{owned, text};
use stellis_syntax::Library;

/// The variable that names the folder for the files.
const FOLDER: &str = "STELLIS_ROCQ_DIR";

/// Writes the conditions file of `library`, and returns items for its module.
pub(crate) fn emit(library: &Library) -> TokenStream {
    let write = |folder: &Path| {
        let file = folder.join(text::conditions_module(&library.name) + ".v");
        let written = owned::ROCQ.write(&file, &text::conditions_file(library));
        written.err().map(|cause| {
            format!(
                "cannot write the Rocq conditions of library `{}` to `{}`: {cause}",
                library.name,
                file.display()
            )
        })
    };
    let complaint = match variable(FOLDER).map(PathBuf::from) {
        // A relative path would land in the sources of each dependency in turn.
        Some(folder) if folder.is_relative() => Some(error(&format!(
            "{FOLDER} must be an absolute path, not `{}`",
            folder.display()
        ))),
        Some(folder) => write(&folder).map(|text| error(&format!("{text} ({FOLDER})"))),
        // Nobody asked for this place, so the build goes on without it.
        None => (default_folder().and_then(|folder| write(&folder)))
            .map(|text| warning(&format!("{text}. {FOLDER} names another folder"))),
    };
    // Reading the variable makes Cargo compile the crate again when it changes.
    quote! {
        const _: ::core::option::Option<&::core::primitive::str> = ::core::option_env!(#FOLDER);
        #complaint
    }
}

fn error(text: &str) -> TokenStream {
    quote!(::core::compile_error!(#text);)
}

/// Using something deprecated is the one way in which a macro can warn on stable Rust.
fn warning(text: &str) -> TokenStream {
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            macro_rules! rocq_conditions { () => {}; }
            rocq_conditions!();
        };
    }
}

fn variable(name: &str) -> Option<OsString> {
    env::var_os(name).filter(|value| !value.is_empty())
}

/// `OUT_DIR`, else `stellis-rocq/<crate>` near the compiler's output. `None` if nothing is being
/// built, as in an editor or under rustdoc.
fn default_folder() -> Option<PathBuf> {
    if let Some(folder) = variable("OUT_DIR") {
        return Some(folder.into());
    }
    let arguments = rustc_arguments();
    let out = PathBuf::from(value_of("--out-dir", &arguments)?);
    let name = value_of("--crate-name", &arguments).unwrap_or_default();
    Some(profile_folder(&out).join("stellis-rocq").join(name))
}

/// `<target>/<profile>`, given the compiler's output folder. Cargo's layouts are its own affair, so
/// for one that is not known here this is the nearest folder with Cargo's lock, or else `out`.
fn profile_folder(out: &Path) -> &Path {
    let up = |levels: usize| out.ancestors().nth(levels);
    let known = if out.ends_with("deps") || out.ends_with("examples") {
        up(1)
    } else if out.ends_with("out") && up(3).is_some_and(|it| it.ends_with("build")) {
        // <profile>/build/<package>/<hash>/out
        up(4)
    } else {
        None
    };
    let locked = || out.ancestors().find(|it| it.join(".cargo-lock").exists());
    known.or_else(locked).unwrap_or(out)
}

/// The compiler's arguments. Cargo passes a long list of them as `@file`, one on each line.
fn rustc_arguments() -> Vec<OsString> {
    let expand = |argument: OsString| {
        let file = argument.to_str().and_then(|text| text.strip_prefix('@'));
        match file.and_then(|file| std::fs::read_to_string(file).ok()) {
            Some(lines) => lines.lines().map(OsString::from).collect(),
            None => vec![argument],
        }
    };
    env::args_os().flat_map(expand).collect()
}

/// The value in `flag value` or `flag=value`.
fn value_of(flag: &str, arguments: &[OsString]) -> Option<OsString> {
    arguments.iter().enumerate().find_map(|(at, argument)| {
        match argument.to_str()?.strip_prefix(flag)? {
            "" => arguments.get(at + 1).cloned(),
            rest => rest.strip_prefix('=').map(OsString::from),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_output_folder_has_a_place_for_the_conditions() {
        for (out, profile) in [
            ("/none/debug/deps", "/none/debug"),
            ("/none/wasm32/release/examples", "/none/wasm32/release"),
            ("/none/debug/build/user/0123abcd/out", "/none/debug"),
            ("/none/another/tool", "/none/another/tool"),
        ] {
            assert_eq!(profile_folder(Path::new(out)), Path::new(profile));
        }
        let arguments = ["--out-dirs", "--out-dir=a", "--crate-name", "b"].map(OsString::from);
        assert_eq!(value_of("--out-dir", &arguments), Some("a".into()));
        assert_eq!(value_of("--crate-name", &arguments), Some("b".into()));
    }
}
