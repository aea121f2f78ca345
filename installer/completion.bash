# shellcheck shell=bash
# Takes the commands and options from the program's own help, so it never falls behind.
_diorama() {
    local word=${COMP_WORDS[COMP_CWORD]} words=
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$1" --help 2>/dev/null | awk '$1 == "diorama" && $2 ~ /^[a-z]+$/ { print $2 }')"
    elif [[ $word == -* && ${COMP_WORDS[1]} =~ ^[a-z]+$ ]]; then
        words=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '^ +(-., )?--[a-z-]+' | grep -oE -- '--.*')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _diorama diorama
