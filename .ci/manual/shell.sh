# The start of each page's shell session. `status` keeps the exit code of the last command that failed.
set -o pipefail
status=0
servers=()
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
trap 'status=$?' ERR
trap 'kill "${servers[@]}" 2>/dev/null; wait' EXIT

# A page may install the tool for the user, so the user is a scratch one.
export DOTNET_CLI_HOME=$PWD/home PATH=$PWD/home/.dotnet/tools:$PATH
set +o hashall
dotnet() { (cd "$checkout" && command dotnet "$@"); }

# A command that serves until it is stopped has worked once it listens. It then stays until the page ends.
reliability() {
  case $1 in
    serve) Urls=http://127.0.0.1:0 listen "$@" ;;
    web) listen "$@" $([[ $* == *--no-browser* ]] || echo --no-browser) ;;
    *) command reliability "$@" ;;
  esac
}

listen() {
  local log
  log=$(mktemp -p .)
  "$(type -P reliability)" "$@" >"$log" 2>&1 &
  servers+=("$!")
  until grep -qE 'Now listening on|The page is at' "$log"; do
    kill -0 "${servers[-1]}" 2>/dev/null || { cat "$log"; return 1; }
    sleep 0.1
  done
}
