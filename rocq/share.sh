#!/bin/sh
# Counts the standard conditions that `finish` proves with no lemma and no hint. Run `make -C rocq share`.
set -eu
conditions=$1
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

for proofs in proofs/*_proofs.v; do
    library=$(basename "$proofs" _proofs.v)
    source=$conditions/${library}_conditions.v
    {
        echo "From Stellis Require Import Tactics."
        grep '^From Stellis Require Import .*_conditions' "$source" || true
        echo "From Stellis Require Import ${library}_conditions. Section Share."
        grep '^Context ' "$source"
        for name in $(sed -n "s/^Definition \(.*\)'condition .*/\1/p" "$source"); do
            echo "Goal $name'condition \/ True. first [ left; finish; idtac \"closed $library.$name\"
                  | right; split; idtac \"open $library.$name\" ]. Qed."
        done
        echo "End Share."
    } > "$work/${library}_share.v"
done

ls "$work"/*.v | xargs -P "$(nproc)" -I FILE \
    sh -c '"${COQC:-coqc}" -noglob -Q theory Stellis -Q "$1" Stellis -l StellisPrelude "$2" > "$2.log"' - "$conditions" FILE
cat "$work"/*.log | awk '
    /^open /   { print }
    /^closed / { closed++ }
    /^(open|closed) / { total++ }
    END { printf "finish alone proves %d of %d conditions (%.0f%%)\n", closed, total, 100 * closed / total }'
