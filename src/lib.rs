//! Stellis purifies separation logic entailments.
