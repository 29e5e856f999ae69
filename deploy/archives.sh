#!/usr/bin/env bash
# Builds the tool for machines without .NET, as archives in artifacts/archives. Arguments: runtimes; by default all.
set -euo pipefail
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- win-x64 linux-x64 linux-arm64 osx-arm64
version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)
packages=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
output=$PWD/artifacts/archives
work=$PWD/artifacts/archives-build
mkdir -p "$output"

for runtime in "$@"; do
  name=reliability-$version-$runtime
  folder=$work/$name
  rm -rf "$folder" "$output/$name".*
  # Compiled ahead of time, a command starts sooner. Trimming would break what is found by reflection.
  dotnet publish clients/Reliability.Cli --runtime "$runtime" --self-contained --output "$folder" \
    --artifacts-path "$work" --verbosity quiet --disable-build-servers \
    -p:PublishReadyToRun=true -p:PublishDocumentationFiles=false
  rm -f "$folder"/*.pdb "$folder"/*.xml
  cp -R LICENSE README.md docs examples "$folder"
  pack=$(grep -oiP "runtimepack\.\KMicrosoft\.NETCore\.App\.Runtime\.$runtime/[^\"]+" "$folder/reliability.deps.json")
  pack=$packages/$(head -1 <<<"${pack,,}")
  cp "$pack/LICENSE.TXT" "$folder/DOTNET-LICENSE.txt"
  cp "$pack/THIRD-PARTY-NOTICES.TXT" "$folder/DOTNET-NOTICES.txt"
  case $runtime in
    win-*) (cd "$work" && python3 -m zipfile --create "$output/$name.zip" "$name") ;;
    *) tar --create --gzip --owner 0 --group 0 --file "$output/$name.tar.gz" --directory "$work" "$name" ;;
  esac
done
cd "$output"
sha256sum reliability-* | tee SHA256SUMS
