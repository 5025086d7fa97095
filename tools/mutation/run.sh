#!/usr/bin/env bash
# Runs Stryker over the files that scope.txt names. Arguments go to Stryker, and the report to artifacts/mutation.
set -euo pipefail
cd "$(dirname "$0")"

# Stryker instruments every file, also those whose mutants it ignores, and the kernels would crawl. It leaves generated files
# alone, so a copy of the runtime is built in which all others are named as such.
rm -rf Runtime/Copy
git -C ../../Certify.Runtime ls-files --cached --others --exclude-standard '*.cs' | while read -r file; do
  copy=Runtime/Copy/$file
  grep -qFf scope.txt <<<"$file" || copy=${copy%.cs}.designer.cs
  mkdir -p "$(dirname "$copy")"
  cp "../../Certify.Runtime/$file" "$copy"
done

dotnet tool restore
cd Tests
CERTIFY_TEST_MULTIPLIER=0.05 dotnet stryker --output ../../../artifacts/mutation "$@"
