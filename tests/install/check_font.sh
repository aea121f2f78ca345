#!/usr/bin/env bash
# Checks that the program looks for the font of a level's text as it runs.
# Usage: check_font.sh BUILD_FOLDER
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export HOME=$work XDG_DATA_HOME=$work/data XDG_CONFIG_HOME=$work/config PATH=$1/bin:$PATH
cd "$work"
regular=$(find /usr/share/fonts -name DejaVuSans.ttf -print -quit)
set -x

echo 'level.add("text", {text: "Exit"});' >sign.js
diorama script sign.js -o sign.diorama
diorama convert sign.diorama system.stl

# The same font gives the same letters from a folder that no build has seen.
mkdir -p shared/fonts/any/name
cp "$regular" shared/fonts/any/name
XDG_DATA_DIRS=$work/shared diorama convert sign.diorama moved.stl
cmp <(tail -c +81 system.stl) <(tail -c +81 moved.stl)

# Another face under that name shows that the file there is the one that was read.
cp "${regular%.ttf}-Bold.ttf" shared/fonts/any/name/DejaVuSans.ttf
XDG_DATA_DIRS=$work/shared diorama convert sign.diorama bold.stl
if cmp -s <(tail -c +81 system.stl) <(tail -c +81 bold.stl); then
    exit 1
fi
