//! A library as a project sees it.

use super::shipped;
use crate::text;
use std::sync::Arc;
use stellis_syntax::Strategy;

/// Declarations and strategies, and who proves them.
#[derive(Clone, Debug)]
pub struct Library {
    syntax: Arc<stellis_syntax::Library>,
    shipped: bool,
}

impl Library {
    /// `is_standard` tells that it is one of `stellis-libs`, and not a user's of the same name.
    pub fn new(syntax: Arc<stellis_syntax::Library>, is_standard: bool) -> Library {
        let file = text::proofs_module(&syntax.name) + ".v";
        let shipped = is_standard && shipped::PROOFS.iter().any(|(name, _)| *name == file);
        Library { syntax, shipped }
    }

    /// Its name, which no other library of a project has.
    pub fn name(&self) -> &str {
        &self.syntax.name
    }

    /// Its declarations and strategies.
    pub fn syntax(&self) -> &stellis_syntax::Library {
        &self.syntax
    }

    /// Whether its proofs come with Stellis, and not from the user.
    pub fn has_shipped_proofs(&self) -> bool {
        self.shipped
    }

    /// The path in a project of the file that checks its proofs.
    pub fn check_path(&self) -> String {
        format!("checks/{}.v", self.check_module())
    }

    pub(super) fn check_module(&self) -> String {
        text::identifier(self.name()) + "_check"
    }

    /// The strategies that have something to prove.
    pub(super) fn with_conditions(&self) -> impl Iterator<Item = &Strategy> {
        (self.syntax.strategies.iter()).filter(|strategy| text::has_condition(strategy))
    }
}
