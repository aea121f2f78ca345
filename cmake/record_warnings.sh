#!/usr/bin/env bash
# Runs a compiler, and keeps what it said beside the object file, where check_warnings.sh finds it.
# Usage: record_warnings.sh COMPILER ARGUMENTS...
set -uo pipefail

previous=
for argument in "$@"; do
    if [[ $previous == -o ]]; then
        record=$argument.warnings
    fi
    previous=$argument
done

# The check looks for the English word.
LC_ALL=C "$@" 2>"${record:?the command names no object file}"
status=$?
cat "$record" >&2
exit $status
