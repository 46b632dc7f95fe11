//! Libraries that use each other in every way that Rust paths allow.

use stellis::Library;

mod deep {
    pub(crate) mod down {
        stellis::strategy! {
            /// The bottom
            /// of a diamond.
            pub library bottom;
            use stellis::libs::common;

            field r#type;
            /** A box. */
            spatial boxed(p: int) = undef_at(field_addr(p, r#type));
        }
    }
    stellis::strategy! { pub(crate) library west; use self::down::bottom; spatial west(int); }
    stellis::strategy! { pub(super) library r#type; use crate::imports::deep::down::bottom; spatial east(int); }
}

stellis::strategy! {
    library top;
    use deep::{west, r#type};
    use ::stellis::libs::common;

    /// Trades one for the other.
    strategy trade {
        priority: cancel + 1
        left:   west(?p)
        right:  east(p)
        action: left_erase(west(p)); right_erase(east(p)); right_add(boxed(4*p - -1));
    }

    #[allow(loops, shadowed)]
    strategy spin {
        left:   west(?p)
        right:  east(p)
        action: left_add(p<-1);
    }
}
const SPIN_LINE: u32 = line!() - 6;

stellis::strategy! { #[cfg(any())] library absent; use nowhere; }

macro_rules! generated {
    ($name:ident, $used:path, $priority:literal) => {
        stellis::strategy! {
            library $name;
            use $used;
            use $crate::imports::top;
            strategy drop { priority: $priority left: boxed(?p) action: left_erase(boxed(p)); }
        }
    };
}
generated!(made, deep::west, 3);

fn names(libraries: &[Library]) -> Vec<&str> {
    libraries.iter().map(|library| library.name()).collect()
}

#[test]
fn a_diamond_is_imported_once() {
    assert_eq!(names(top::LIBRARY.uses()), ["west", "type", "common"]);
    let closure: Vec<&str> = top::LIBRARY
        .syntax()
        .signature
        .libraries()
        .iter()
        .map(stellis_syntax::Name::as_str)
        .collect();
    assert_eq!(closure, ["common", "bottom", "west", "type", "top"]);
}

#[test]
fn the_text_keeps_comments_lines_and_operators() {
    let bottom = deep::down::bottom::LIBRARY.syntax();
    assert_eq!(bottom.docs, "The bottom\nof a diamond.");
    assert_eq!(bottom.declarations[1].docs, "A box.");
    let [trade, spin] = top::LIBRARY.syntax().strategies.as_slice() else {
        panic!("two strategies")
    };
    assert_eq!(
        (trade.docs.as_str(), spin.span.line, spin.span.column),
        ("Trades one for the other.", SPIN_LINE, 14)
    );
    assert!(trade.to_string().contains("right_add(boxed(4 * p - -1))"));
    assert!(spin.to_string().contains("left_add(p < -1)"));
}

#[test]
fn another_macro_can_write_a_library() {
    assert_eq!(names(made::LIBRARY.uses()), ["west", "top"]);
    assert_eq!(made::LIBRARY.syntax().strategies[0].priority, 3);
}

#[test]
fn libraries_can_be_local_to_a_function() {
    stellis::strategy! { pub library first; sort thing; }
    stellis::strategy! { pub library second; use first; fn make() -> thing; }
    assert_eq!(second::LIBRARY.uses(), [first::LIBRARY]);
}
