#!/usr/bin/env bash
# Runs the kernel tests on ARM64, under emulation. docs/tests.md lists what it needs.
set -euo pipefail
cd "$(dirname "$0")/../.."
command -v qemu-aarch64 >/dev/null || { echo "qemu-aarch64 is not installed." >&2; exit 1; }

output=artifacts/arm64
dotnet publish Certify.Tests -c Release -r linux-arm64 --self-contained -p:RunAnalyzers=false --artifacts-path "$output/build" -o "$output/tests"

# The emulator cannot map the JIT's pages twice, and the tests need no ICU.
export DOTNET_EnableWriteXorExecute=0 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 CERTIFY_TEST_MAX_LANES=2
qemu-aarch64 "$output/tests/Certify.Tests" -trait Kernels=true "$@"
