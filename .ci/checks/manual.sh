#!/usr/bin/env bash
# Runs the commands that the README and the command-line page show, and looks for the output that they show.
source .ci/checks/service/common.sh

# The README installs the tool for the user, so the user is a scratch one who shares the package cache.
NUGET_PACKAGES=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
export NUGET_PACKAGES DOTNET_CLI_HOME="$scratch" PATH="$scratch/.dotnet/tools:$PATH"
ln -s "$PWD/examples" "$scratch/examples"

fence=""
commands=0
while IFS= read -r line; do
  case "$fence:$line" in
    *:'```'*) fence=${line#'```'} ;;
    "sh:dotnet test") ;; # .ci/run has run it.
    sh:*)
      echo "$line"
      folder=$([[ $line == dotnet* ]] && pwd || echo "$scratch")
      (cd "$folder" && bash -c "$line") </dev/null >"$scratch/output" 2>"$scratch/errors" || fail "$(cat "$scratch/output" "$scratch/errors")"
      commands=$((commands + 1))
      ;;
    text:...) ;;
    text:*) grep -qF -- "$line" "$scratch/output" || fail "the output has no line: $line" ;;
  esac
done < <(cat README.md docs/command-line.md)
[ "$commands" -gt 0 ] || fail "no command was found"
