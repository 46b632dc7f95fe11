//! Advice on a missing `use` of a standard library.
//!
//! Those libraries are written with this macro, so it cannot depend on them and look their names up.

use stellis_syntax::{Diagnostic, Library, Missing};

/// The standard libraries, with the sorts and symbols that one most often forgets to import.
const NAMES: &[(&str, &[&str])] = &[
    ("common", &["undef_at"]),
    (
        "sll",
        &["listrep", "lseg", "lbseg", "listrep_shape", "lseg_shape"],
    ),
    (
        "dll",
        &["dlistrep", "dllseg", "dlistrep_shape", "dllseg_shape"],
    ),
    ("queue", &["queue_sll", "fqueue", "queue_dll"]),
    (
        "bst",
        &["tree", "step", "store_tree", "store_pt", "store_ptb"],
    ),
    (
        "array",
        &[
            "array",
            "array_hole",
            "array_shape",
            "array_shape_hole",
            "store_array",
            "store_array_hole",
        ],
    ),
    (
        "ring",
        &[
            "item",
            "entry",
            "payload",
            "ringseg",
            "ring",
            "ring_after",
            "ring_before",
        ],
    ),
    ("acyclic", &["ls"]),
    (
        "memory",
        &[
            "state",
            "block",
            "free_blocks",
            "consistent",
            "block_body",
            "pool",
            "free_seg",
            "buckets",
            "allocator",
        ],
    ),
];

/// Makes `error`, which is in `library`, name the standard library that declares what it misses.
pub(crate) fn advise(error: &mut Diagnostic, library: &Library) {
    let Some(Missing::Sort(name) | Missing::Symbol(name)) = &error.missing else {
        return;
    };
    let in_scope = library.signature.libraries();
    if let Some((standard, _)) = NAMES
        .iter()
        .find(|(_, names)| names.contains(&name.as_str()))
        && in_scope.iter().all(|own| own.as_str() != *standard)
    {
        error.help = Some(format!(
            "it is in the standard library `{standard}`: add `use stellis::libs::{standard};`"
        ));
    }
}

#[test]
fn the_advice_names_the_right_library() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../stellis-libs/src");
    for (library, names) in NAMES {
        let source = std::fs::read_to_string(folder.join(format!("{library}.rs"))).unwrap();
        let words: Vec<&str> = (source.split(|c: char| c.is_whitespace() || "(<;".contains(c)))
            .filter(|word| !word.is_empty())
            .collect();
        for name in *names {
            let declares = |pair: &[&str]| {
                pair[1] == *name
                    && ["sort", "data", "fn", "pure", "spatial", "=", "|"].contains(&pair[0])
            };
            assert!(
                words.windows(2).any(declares),
                "`{library}` does not declare `{name}`"
            );
        }
    }
}
