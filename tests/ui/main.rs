//! The macro as its user meets it: its messages, and libraries that must compile without a warning.
#![deny(
    warnings,
    clippy::all,
    clippy::pedantic,
    missing_docs,
    unreachable_pub,
    unused_qualifications,
    unused_results
)]

mod imports;

/// Run with `TRYBUILD=overwrite` to accept new messages.
#[test]
fn every_message_reads_as_its_snapshot() {
    trybuild::TestCases::new().compile_fail("tests/ui/cases/*.rs");
}

#[test]
fn the_advice_on_a_missing_use_names_the_right_library() {
    for (library, names) in stellis_syntax::suggest::STANDARD_NAMES {
        let library = stellis_runtime::registry::find(library).unwrap().syntax();
        let items = || {
            library
                .declarations
                .iter()
                .map(|declaration| &declaration.item)
        };
        for name in *names {
            let sort = items()
                .filter_map(|item| item.sort())
                .any(|sort| sort.name.as_str() == *name);
            let symbol = items()
                .flat_map(stellis_syntax::Item::symbols)
                .any(|symbol| symbol.id.name.as_str() == *name);
            assert!(
                sort || symbol,
                "`{}` does not declare `{name}`",
                library.name
            );
        }
    }
}
