# Bash completion for rasterizer. Commands, flags and choices are read from the program's own help.

# The words that a flag's line of help lists as "a, b or c".
_rasterizer_choices() {
    local line=${1/ (default)/} list='[ :] ([a-z0-9]+(, [a-z0-9]+)*),? or ([a-z0-9]+)($|:| \()'
    [[ $line =~ $list ]] && echo "${BASH_REMATCH[1]//,/} ${BASH_REMATCH[3]}"
}

# _rasterizer_offer WORD COMPGEN-OPTION...
_rasterizer_offer() {
    mapfile -t COMPREPLY < <(compgen "${@:2}" -- "$1")
}

# _rasterizer_value WORD FLAG HELP: fails if the flag takes no value.
_rasterizer_value() {
    local row=$'\n'"  (-o, )?$2 ([^ ]+)([^"$'\n'"]*)"
    [[ $2 =~ ^--[a-z-]+$ && $3 =~ $row ]] || return
    case ${BASH_REMATCH[2]} in
    DIR) _rasterizer_offer "$1" -d ;;
    OUT | DIFF | *.*) _rasterizer_offer "$1" -f ;;
    *) _rasterizer_offer "$1" -W "$(_rasterizer_choices " ${BASH_REMATCH[3]}")" ;;
    esac
}

_rasterizer() {
    local program=${1/#\~\//$HOME/} word=$2 flag=$3 help
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        help=$("$program" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p')
        _rasterizer_offer "$word" -W "$help --help --version"
        return
    fi
    help=$("$program" help "${COMP_WORDS[1]}" 2>/dev/null)
    # Bash splits --flag=value into three words.
    [[ $word == = ]] && word=
    [[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $flag == -o ]] && flag=--output
    _rasterizer_value "$word" "$flag" "$help" && return
    if [[ $word == -* ]]; then
        help=$(sed -n 's/^  \(-o, \)\{0,1\}\(--[a-z-]*\).*/\2/p' <<<"$help")
        _rasterizer_offer "$word" -W "$help --help"
    else
        _rasterizer_offer "$word" -f
    fi
}

complete -o filenames -F _rasterizer rasterizer
