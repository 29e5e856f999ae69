#!/usr/bin/env bash
# From the packages of a clone, the main job through: the precompiled tool, the portable one, and the client package.
source .ci/checks/service/common.sh
checkout=$PWD
quiet=(--verbosity quiet --disable-build-servers)
git clone --quiet "file://$checkout" "$scratch/clone"
cd "$scratch/clone"
dotnet pack clients/Reliability.Cli --output "$scratch/precompiled" "${quiet[@]}"
for project in clients/Reliability.{Cli,Client} src/Reliability.{Contracts,Core}; do
  dotnet pack "$project" --no-build --output "$scratch/portable" "${quiet[@]}"
done

# From here on packages come from a fresh cache, so that no earlier build of the same version can stand in.
dependencies=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
cd "$scratch"
for feed in portable precompiled; do
  NUGET_PACKAGES="$scratch/$feed-cache" dotnet tool install Reliability.Cli --tool-path "$feed-tool" --source "$scratch/$feed" >/dev/null
  main_job "$feed-tool/reliability" analyze
done
[ -n "$(find precompiled-tool -ipath '*/reliability.cli.*-*/*' -name reliability.dll)" ] ||
  fail "the tool that was compiled for this machine was not installed"

dotnet new console --output consumer --no-restore --no-update-check >/dev/null
cp "$checkout/.ci/checks/service/Consumer.cs" consumer/Program.cs
version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$checkout/Directory.Build.props")
for package in Reliability.Client Reliability.Core; do
  dotnet add consumer package "$package" --version "$version" --no-restore >/dev/null
done
dotnet restore consumer --packages consumer-cache --source "$scratch/portable" --source "$dependencies" \
  -p:NuGetAudit=false "${quiet[@]}"
dotnet build consumer --no-restore --output consumer-bin "${quiet[@]}"
serve installed precompiled-tool/reliability serve --urls http://127.0.0.1:0
main_job dotnet consumer-bin/consumer.dll "$url"
echo "Both tools and the client package run the main job."
