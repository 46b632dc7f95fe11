//! Stellis as Rocq text: names, terms, entailments, declarations and the files of a library.
//!
//! Users' proofs rely on the conventions below, so they never change.
//!
//! # Files
//!
//! Every module is directly under the logical path `Stellis`. Library `sll` has the generated
//! `sll_conditions` and the hand-written `sll_proofs`. Strategy `s` has the `Prop` `s'condition` in
//! the first and the lemma `s_sound` in the second; one that instantiates or substitutes has
//! neither. A conditions file exports only its own names. So a file imports the theory first, then
//! [`Printer::imports`], then the goal file's declarations, if they are in a module of their own.
//!
//! # Names
//!
//! A prime followed by a letter is a *mark*. [`identifier`] never passes one through from a user's
//! name, so generated code may invent names such as `H'hyp1` freely, if the mark is not one of these:
//!
//! | Mark | When |
//! |---|---|
//! | `'u3b1_`, or `u'U3b1_` at the start | a character that is not safe, in hexadecimal |
//! | `'x` | a sort or symbol named as a reserved word, or as `T_ind` beside a datatype `T` |
//! | `'sort` | a sort named as a symbol of its own library or goal file |
//! | `'v` | a variable named as a reserved word, or as a sort or symbol in scope |
//! | `'Param`, `'param`, `'make`, `'inhabited`, `'equality`, `'condition` | see below and above |
//! | `'unfold`, `'induction`, `'goal`, `'rec`, `'call`, `'at`, `'step`, `'monotone` | a least fixed point |
//! | `'with`, `'inner` | recursion through a nested list |
//!
//! The reserved words are Rocq's keywords and the few names that printed text uses. A user's name
//! may hide any other name of the theory or the standard library, so generated code qualifies those
//! (`Logic.star`, `Coq.Init.Logic.conj`) or reaches them through a notation or a tactic. Where two
//! declarations in scope have one identifier, those from other libraries are qualified.
//!
//! # Parameters
//!
//! All text belongs in a `Section` that starts with [`Printer::context`]: the logic `SL`, and an
//! instance `x'param` of the class `x'Param` for each opaque sort or uninterpreted symbol `x`, which
//! is that class's projection. These arguments are implicit, and a definition takes only those that
//! it uses. Every sort has an `Inhabited` instance. Sort variable 0 is `T0`, bound with its instance,
//! and with an `Equality` if a conditional between terms compares its values. A symbol takes its sorts
//! as explicit first arguments. The `Oracle` is a parameter only of what has a test that needs it.
//!
//! # Statements
//!
//! `int` is `Z`, `Prop` is `Prop` and `Heap` is `assertion`. A list of conjuncts is its members in
//! order, joined by `**` and nested to the right, each fact as `pure F`; it is `emp` only if empty.
//!
//! ```text
//! entailment:  forall xs, left |-- EX ys, right
//! condition:   forall sorts free, assumed ** left_erased
//!                |-- EX fresh, (left_added) ** (ALL bound, congruences ** right_added -* right_erased)
//! ```
//!
//! `assumed ** left_erased` is one list, and so is `congruences ** right_added`. A quantifier with no
//! variable is left out. A strategy's condition is those of its rules, joined by `/\` to the right.

mod decisions;
mod declarations;
pub(crate) mod definitions;
mod derived;
mod files;
mod least;
pub(crate) mod names;
mod nested;
mod replay;
mod statements;
mod terms;

pub use decisions::{Needs, is_choice, is_compound, needs, tested_variables};
pub use derived::{Lemma, derived_file, derived_module, lemmas};
pub use files::{
    GENERATED, comment, condition_definition, conditions_file, has_condition, proof_stub,
    proof_template,
};
pub use names::{
    Printer, condition_name, conditions_module, identifier, lemma_name, proofs_module,
};
pub use replay::replay;
pub use statements::terms_of;
pub use terms::string;
