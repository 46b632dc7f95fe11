# The quick loop for work on the theory and the standard proofs. It recompiles only what changed.
#
#   make -C rocq         the theory and every proof file
#   make -C rocq sll     proofs/sll_proofs.v and what it needs
#   make -C rocq share   how many written strategies `finish` proves alone; LIBRARIES=common takes only that
#
# It does not tell whether a strategy lacks a proof; `cargo test --test rocq` does.

CONDITIONS := $(or $(CARGO_TARGET_DIR),../target)/debug/stellis-rocq/stellis_libs
PATHS := -Q theory Stellis -Q proofs Stellis -Q $(CONDITIONS) Stellis
SOURCES := $(wildcard theory/*.v proofs/*.v)
LIBRARIES := $(patsubst proofs/%_proofs.v,%,$(wildcard proofs/*_proofs.v))
COQC ?= coqc
COQDEP ?= coqdep
MAKEFLAGS += --no-print-directory

.PHONY: all share conditions $(LIBRARIES)

all: conditions
	@$(MAKE) -s COMPILE=yes $(SOURCES:.v=.vo)

$(LIBRARIES): conditions
	@$(MAKE) -s COMPILE=yes proofs/$@_proofs.vo

share: conditions
	@$(MAKE) -s COMPILE=yes theory/Tactics.vo $(LIBRARIES:%=$(CONDITIONS)/%_conditions.vo)
	@COQC='$(COQC)' sh share.sh $(CONDITIONS) $(LIBRARIES)

conditions:
	@env -u STELLIS_ROCQ_DIR cargo check --quiet --package stellis-libs

ifdef COMPILE
$(shell $(COQDEP) $(PATHS) $(SOURCES) $(wildcard $(CONDITIONS)/*.v) > .depend)
include .depend

%.vo: %.v
	@echo "compiling $<"
	@$(COQC) -noglob $(PATHS) -l StellisPrelude $<
endif
