//! Leaves each library's Rocq file behind while its crate is compiled, with no build script.

use proc_macro2::TokenStream;
use quote::quote;
use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use stellis_rocq::{text, write};
use stellis_syntax::Library;

/// The variable that names the folder for the files.
const FOLDER: &str = "STELLIS_ROCQ_DIR";

/// Writes the conditions file of `library`, and returns items for its module.
pub(crate) fn emit(library: &Library) -> TokenStream {
    let write = |folder: &Path| -> std::io::Result<()> {
        let name = text::conditions_module(&library.name) + ".v";
        write::write_generated(&folder.join(name), &text::conditions_file(library))
    };
    let mut error = None;
    if let Some(folder) = variable(FOLDER).map(PathBuf::from) {
        // A relative path would land in the sources of each dependency in turn.
        if folder.is_relative() {
            error = Some(format!(
                "{FOLDER} must be an absolute path, not `{}`",
                folder.display()
            ));
        } else if let Err(cause) = write(&folder) {
            error = Some(format!(
                "cannot write the Rocq conditions of library `{}` to `{}` ({FOLDER}): {cause}",
                library.name,
                folder.display()
            ));
        }
    } else if let Some(folder) = default_folder() {
        // Nobody asked for this place, so the build goes on if it is read-only.
        drop(write(&folder));
    }
    let error = error.map(|text| quote!(::core::compile_error!(#text);));
    // Reading the variable makes Cargo compile the crate again when it changes.
    quote! {
        const _: ::core::option::Option<&::core::primitive::str> = ::core::option_env!(#FOLDER);
        #error
    }
}

fn variable(name: &str) -> Option<OsString> {
    env::var_os(name).filter(|value| !value.is_empty())
}

/// `OUT_DIR`, else `<target>/<profile>/stellis-rocq/<crate>`, else nowhere, as in an editor.
fn default_folder() -> Option<PathBuf> {
    if let Some(folder) = variable("OUT_DIR") {
        return Some(folder.into());
    }
    let out: PathBuf = rustc_argument("--out-dir")?.into();
    let profile = (out.parent()).filter(|_| out.ends_with("deps") || out.ends_with("examples"))?;
    Some(
        profile
            .join("stellis-rocq")
            .join(rustc_argument("--crate-name")?),
    )
}

fn rustc_argument(flag: &str) -> Option<OsString> {
    env::args_os()
        .skip_while(|argument| argument != flag)
        .nth(1)
}
