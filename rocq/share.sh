#!/bin/sh
# Counts the written standard strategies whose condition `finish` proves with no lemma and no hint.
# Run `make -C rocq share`, which passes the folder of the conditions and the names of the libraries.
set -eu
conditions=$1
shift
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

for library in "$@"; do
    source=$conditions/${library}_conditions.v
    {
        echo "From Stellis Require Import Tactics."
        grep '^From Stellis Require Import .*_conditions' "$source" || true
        echo "From Stellis Require Import ${library}_conditions. Section Share."
        grep '^Context ' "$source"
        for name in $(sed -n "s/^Definition \(.*\)'condition .*/\1/p" "$source"); do
            grep -qw "${name}_sound" "proofs/${library}_proofs.v" || continue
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
    END { printf "finish alone proves %d of %d conditions\n", closed, total }'
