#!/usr/bin/env bash
# Installs a build, moves the install, and uses it as a studio would.
# Usage: check_install.sh BUILD_FOLDER
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cmake --install "$1" --prefix "$work/first" >/dev/null
cd "$work"
prefix="$work/moved é"
mv first "$prefix"
export XDG_DATA_HOME=$work/data XDG_CONFIG_HOME=$work/config PATH=$prefix/bin:$PATH LC_ALL=C.UTF-8
unset DISPLAY
set -x

diorama script "$prefix/share/diorama/scripts/maze.js" -o maze.map
diorama render maze.map --view top --size 3000x3000 -o poster.png
diorama render "$prefix/share/diorama/samples/courtyard.diorama" --camera Main --size 320x180 -o sample.png
diorama convert maze.map maze.obj

for example in engine plugin; do
    cmake -S "$prefix/share/doc/diorama/examples/$example" -B $example -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
    cmake --build $example
done
engine/snapshot maze.obj snapshot.png | grep 'Standing on'
test -s snapshot.png
# The library does not draw over a level's own texture either.
echo 'level.add("box", {textures: [{image: level.add("image", {file: "sample.png"})}]});' >textured.js
diorama script textured.js -o textured.diorama
(engine/snapshot textured.diorama sample.png 2>&1 || true) | grep 'would overwrite'

mkdir -p data/diorama/plugins
cp plugin/spawner.so data/diorama/plugins
echo 'level.add("spawner", {count: 7, translation: [1, 2, 3]}); level.add("spawner", {count: 0});' >spawn.js
diorama script spawn.js -o spawn.diorama
diorama convert spawn.diorama list.spawns
grep -x '7 at 1 2 3' list.spawns
(diorama check spawn.diorama || true) | grep 'spawns nothing'

# Without its plugin, a scene keeps all that the plugin put there.
rm data/diorama/plugins/spawner.so
diorama convert spawn.diorama again.diorama
cp plugin/spawner.so data/diorama/plugins
diorama diff spawn.diorama again.diorama

# shellcheck source=installer/completion.bash
. "$prefix/share/bash-completion/completions/diorama"
COMP_WORDS=(diorama render --super) COMP_CWORD=2
_diorama diorama
test "${COMPREPLY[*]}" = --supersample
