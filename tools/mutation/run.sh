#!/usr/bin/env bash
# Runs Stryker over Certify.Runtime/Core, a part at a time, or over the parts that are named, such as Algorithms/Checksum.
# The reports go to artifacts/mutation.
set -euo pipefail
cd "$(dirname "$0")"
runtime=../../Certify.Runtime
[[ $# -gt 0 ]] || set -- $(ls "$runtime/Core")

# Stryker instruments every file, also those whose mutants it ignores, and the kernels would crawl. It leaves generated files
# alone, so a copy of the runtime is built in which all files outside the part are named as such.
copy_for() {
  rm -rf Runtime/Copy
  git -C "$runtime" ls-files --cached --others --exclude-standard '*.cs' | while read -r file; do
    copy=Runtime/Copy/$file
    [[ $file =~ ^Core/($1) ]] || copy=${copy%.cs}.designer.cs
    mkdir -p "$(dirname "$copy")"
    cp "$runtime/$file" "$copy"
  done

  # A kernel is written once for all widths. It is mutated on the scalar path, which is the same on every machine.
  if grep -rqE '<TSimd|, TSimd|ISimd' Runtime/Copy --exclude='*.designer.cs'; then
    sed -i 's/Active { get; } = Widest();/Active { get; } = new Processor<Scalar>();/' Runtime/Copy/Core/Kernels/Sweeps/Processor.*
  fi
}

dotnet tool restore
for part in "$@"; do
  copy_for "$part"
  (cd Tests && CERTIFY_TEST_MULTIPLIER=0.05 dotnet stryker --output "../../../artifacts/mutation/${part//[^A-Za-z]/-}")
done
