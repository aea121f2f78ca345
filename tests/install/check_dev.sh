#!/usr/bin/env bash
# Checks the scripts behind ./dev: which packages they install, and when a warning is an error.
set -euo pipefail

root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Prints what would be installed on a made-up system. The arguments are what dpkg says, and the packages that apt knows.
packages_asked_for() {
    mkdir -p tools
    printf '#!/bin/sh\necho "%s"\n' "$1" >tools/dpkg-query
    printf '#!/bin/sh\ncase " %s " in *" $%s "*) echo "Candidate: 1.0";; esac\n' "$2" 2 >tools/apt-cache
    printf '#!/bin/sh\n' | tee tools/apt-get >tools/sudo
    chmod +x tools/*
    cp "$root/installer/install_packages.sh" .
    printf '[build]\nopengl\nsvg?\n[test]\nxvfb\n' >packages.txt
    PATH=$work/tools:$PATH ./install_packages.sh build | sed -n 's/^Installing: //p'
}

set -x
test "$(packages_asked_for '' 'opengl svg')" = 'opengl svg'
test "$(packages_asked_for '' 'opengl')" = opengl
test "$(packages_asked_for 'config-files,opengl,' 'opengl')" = opengl
test "$(packages_asked_for 'installed,base,other, opengl (= 6.8)' '')" = ''

cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.24)
project(Warns CXX)
include("$root/cmake/toolchain.cmake")
add_library(warns STATIC warns.cpp)
END
echo 'void warns() { int unused; }' >warns.cpp
cmake -B build -G Ninja -DDIORAMA_RECORD_WARNINGS=ON >/dev/null

# A warning does not stop a build, but the check finds it afterwards, until it is mended.
cmake --build build
if "$root/cmake/check_warnings.sh" build; then
    exit 1
fi
echo 'void warns() {}' >warns.cpp
cmake --build build
"$root/cmake/check_warnings.sh" build
