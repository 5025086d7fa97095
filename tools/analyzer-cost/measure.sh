#!/usr/bin/env bash
# Prints the share of compile time that Certify takes in a generated project of 100,000 lines.
# Usage: measure.sh [builds] [options for dotnet build]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
builds=${1:-9}
project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT
cd "$project"
export DOTNET_CLI_UI_LANGUAGE=en LC_ALL=C

lines=0
add() {
  sed "s/MODULE/Module$2/g" "$here/$1.cs.txt" > "$1$2.cs"
  lines=$((lines + $(wc -l < "$1$2.cs")))
}

for ((module = 0; lines < 100000; module++)); do
  add Orders $module
  if ((module % 10 == 0)); then add Numerics $module; fi
  if ((module % 50 == 0)); then add Products $module; fi
done

cat > Large.csproj <<END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="MathNet.Numerics" Version="5.0.0" />
  </ItemGroup>
  <Import Project="$here/../../Certify.targets" />
</Project>
END

dotnet build -c Release -v:q > build.log || { cat build.log; exit 1; }
echo "$lines lines; reports:" $(grep 'warning CERT' build.log | sort -u | grep -o 'CERT[0-9]*:' | tr -d : | sort | uniq -c)
# On one thread, the analyzers' time and the compiler's are both time at work. Side by side, each thread would add its waiting.
echo /parallel- > one-thread.rsp
for ((build = 0; build < builds; build++)); do
  touch Orders0.cs
  dotnet build -c Release --no-restore --no-dependencies -tl:off -v:d -clp:PerformanceSummary -p:ReportAnalyzer=true \
    -p:CompilerResponseFile=one-thread.rsp "${@:2}" > build.log
  awk '
    / Certify\.Analyzers, Version=/ && $1 ~ /^<?[0-9.]+$/ { analyzers = $1 }
    / Certify\.Generator, Version=/ && $1 ~ /^<?[0-9.]+$/ { generator = $1 }
    $2 == "ms" && $3 == "Csc" { compiler = $1 / 1000 }
    END {
      if (!analyzers || !generator || !compiler) { print "The build log has no timings."; exit 1 }
      printf "compiler %.2f s, analyzers %.3f s, generator %.3f s: %.2f%%\n",
        compiler, analyzers, generator, 100 * (analyzers + generator) / compiler
    }' build.log
done
