# shellcheck shell=bash
# Completion for oddcheck. The words come from the program's own --help and `list`.

_oddcheck_listed() {
  "$1" list | sed -n "/^$2/,/^\$/s/^  [ *] \([^ ]*\).*/\1/p"
}

_oddcheck() {
  local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} words=
  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-h,\)\?\(--[a-z-]*\).*/\2/p')
  else
    case $previous in
    --backend | serve) words=$(_oddcheck_listed "$program" Backends) ;;
    --group) words=$(_oddcheck_listed "$program" Groups) ;;
    --suite) words=$(_oddcheck_listed "$program" Suites) ;;
    --method) words="valgrind trace residue timing" ;;
    fuzz) words=$(_oddcheck_listed "$program" Fuzz) ;;
    init) words="c cpp python go rust" ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# With no match, the shell offers file names.
complete -o default -F _oddcheck oddcheck
