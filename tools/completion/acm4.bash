# shellcheck shell=bash
# Bash completion for acm4's programs. The options come from each program's own --help.

_acm4_options() {
  "$1" --help 2>/dev/null | sed -n 's/^ \{2,6\}\(-[^ ,]*\(, -[^ ,]*\)*\).*/\1/p' |
    grep -o -e '--[a-z0-9][a-z0-9-]*=\?'
}

_acm4() {
  local program=$1 word=$2 previous=$3 index
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  COMPREPLY=()
  if [[ $previous == --macro-dir || $previous == --safe-root ]]; then
    compopt -o dirnames +o default 2>/dev/null
    return 0
  fi
  if [[ ${program##*/} == acm4-with ]]; then
    for ((index = 1; index < COMP_CWORD; ++index)); do
      case ${COMP_WORDS[index - 1]},${COMP_WORDS[index]} in
        *,-* | --macro-dir,* | =,*) ;;
        *) # The rest belongs to the command.
          if declare -F _command_offset >/dev/null; then _command_offset "$index"; fi
          return 0 ;;
      esac
    done
    [[ $word == -* ]] || mapfile -t COMPREPLY < <(compgen -c -- "$word")
  fi
  if [[ $word == -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$(_acm4_options "$program")" -- "$word")
    [[ ${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
  fi
  return 0
}

complete -o default -F _acm4 acm4 \
  acm4-{aclocal,autoconf,autoheader,autom4te,autoreconf,libtoolize,lint,lsp,m4,with}
