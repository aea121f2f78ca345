#!/usr/bin/env bash
# Installs what is missing of some groups in packages.txt.
# Usage: install_packages.sh GROUP...
set -euo pipefail

list=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/packages.txt

wanted_packages() {
    awk -v wanted=" $* " '/^\[/ { on = index(wanted, " " substr($0, 2, length($0) - 2) " "); next }
                          on && /^[a-z]/' "$list"
}

# A name that is a package in one release may be only a name that another package provides in the next.
installed_names() {
    dpkg-query -W -f='${db:Status-Status},${Package},${Provides}\n' |
        sed -n 's/ *([^)]*)//g; s/ //g; s/^installed,//p' | tr ',' '\n'
}

release_has() {
    [[ $(LC_ALL=C apt-cache policy "$1") =~ Candidate:\ [0-9] ]]
}

# Fills the array "missing".
find_missing() {
    local installed line package
    installed=$(installed_names)
    missing=()
    for line in "${wanted[@]}"; do
        package=${line%\?}
        if grep -qxF "$package" <<<"$installed"; then
            continue
        fi
        if [[ $line != *\? ]] || release_has "$package"; then
            missing+=("$package")
        fi
    done
}

if ! command -v apt-get >/dev/null; then
    echo "This is not a Debian system. Install the equivalents of installer/packages.txt yourself."
    exit
fi

mapfile -t wanted < <(wanted_packages "$@")
find_missing
if ((${#missing[@]} == 0)); then
    exit
fi

elevate=()
if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
        echo "There is no sudo here. As root, run: apt-get install ${missing[*]}"
        exit 1
    fi
    elevate=(sudo)
fi

# A new system has no lists of packages, so only the update tells which ones this release has.
echo "Some packages are missing, so the lists of packages are updated first."
"${elevate[@]}" apt-get update
find_missing
echo "Installing: ${missing[*]}"
"${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
