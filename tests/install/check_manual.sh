#!/usr/bin/env bash
# Runs each example command of the manual on the samples, and follows each link.
# Usage: check_manual.sh BUILD_FOLDER
set -euo pipefail

manual=$1/share/diorama/manual
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_DATA_HOME=$work XDG_CONFIG_HOME=$work PATH=$1/bin:$PATH
cp -r "$1"/share/diorama/samples/. "$work"
cd "$work"
cp courtyard.diorama level.diorama

# A line of the synopsis names no real file.
grep -h '^diorama .*\.diorama' "$manual"/docs/*.md >commands
bash -ex commands

fence='```'
for page in "$manual"/README.md "$manual"/docs/*.md; do
    # Blocks of code are left out, since a C++ lambda looks like a link.
    sed "/^$fence/,/^$fence/d" "$page" | { grep -oP '\]\(\K[^)#]+' || true; } | while read -r link; do
        test -e "$(dirname "$page")/$link" || { echo "$page links to $link, which is not there" >&2 && false; }
    done
done
