#!/usr/bin/env bash
# Fails if the compiler warned about any object of a build, however long ago it compiled that object.
# Unlike -Werror, this needs no flag of its own, so a strict build and a lenient one share their objects.
# Usage: check_warnings.sh BUILD_FOLDER
set -euo pipefail
cd "$1"

# Ninja lists the objects, since the folder may also hold those of sources that are gone.
inputs=$(ninja -t inputs all)
status=0
while read -r input; do
    if [[ -s $input.warnings ]] && grep -q 'warning: ' "$input.warnings"; then
        cat "$input.warnings" >&2
        status=1
    fi
done <<<"$inputs"

if ((status != 0)); then
    echo "The compiler gave the warnings above. They stop the tests, but not ./dev run." >&2
fi
exit $status
