#!/usr/bin/env bash
# Runs the archives of deploy/archives.sh: Linux x64 as it is, Windows under Wine, and Linux Arm under QEMU.
# Arguments: runtimes; by default those three. It is too slow for every run of CI.
# It needs Debian's wine, wine64, qemu-user, libc6-arm64-cross and libstdc++6-arm64-cross.
cd "$(dirname "$0")/.."
source .ci/checks/service/common.sh
[ $# -gt 0 ] || set -- linux-x64 win-x64 linux-arm64
version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)
archives=$PWD/artifacts/archives
export WINEPREFIX=$scratch/wine WINEDEBUG=-all

for runtime in "$@"; do
  name=reliability-$version-$runtime
  case $runtime in
    win-x64) tool=(wine ./reliability.exe) ;;
    linux-x64) tool=(./reliability) ;;
    linux-arm64) tool=(qemu-aarch64 -L /usr/aarch64-linux-gnu ./reliability) ;;
    *) fail "nothing here can run $runtime" ;;
  esac
  if [ "$runtime" = win-x64 ]; then
    python3 -m zipfile --extract "$archives/$name.zip" "$scratch"
  else
    tar --extract --file "$archives/$name.tar.gz" --directory "$scratch"
  fi
  cd "$scratch/$name"
  # With no variable that leads to an installed .NET.
  tool=(env -u DOTNET_ROOT "${tool[@]}")
  impellers=examples/impellers.csv

  main_job "${tool[@]}" analyze --report page.html
  grep -q '<svg' page.html || fail "$runtime wrote no chart"
  "${tool[@]}" plan --log examples/wrapper-log.csv --parts examples/wrapper-parts.csv --out plan.xlsx >plan.txt
  grep -q 'Cutting plate' plan.txt && python3 -m zipfile --test plan.xlsx >/dev/null || fail "$runtime made no plan"

  coproc server { "${tool[@]}" serve --private; }
  read -r -t 300 url token <&"${server[0]}" || fail "$runtime started no server"
  RELIABILITY_TOKEN=$token main_job "${tool[@]}" analyze --server "$url"
  serving=$server_PID
  exec {server[1]}>&-
  wait "$serving" || fail "$runtime's server exited with $?"

  # On Arm the vectors have 128 bits.
  "${tool[@]}" sweep --beta 2 --theta 1000 --repair-cost 4 --planned-cost 1 --ages 1:3000:1 --failure-limits 1:60 \
    --out grid.csv
  python3 "$OLDPWD/.ci/checks/service/closed_form_grid.py" grid.csv
  cd "$OLDPWD"
  echo "$runtime runs the main job, a plan, a server and a sweep."
done
[ ! -d "$WINEPREFIX" ] || wineserver --wait
