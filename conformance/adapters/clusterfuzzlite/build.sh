#!/usr/bin/env bash
# Builds oddcheck's fuzz targets for your plugin. ClusterFuzzLite runs this in the root of your repository, with
# the compilers and their flags in the environment.
set -euo pipefail
: "${OUT:?names the folder for the targets}" "${ODDCHECK_SOURCE:?names a checkout of oddcheck}"

# The adapter's folder is the one that has the plugin's header.
header=$(find . -path '*/oddcheck/plugin.h' -not -path '*/conformance/*' -print -quit)
adapter=${header%/oddcheck/plugin.h}
CXXFLAGS="-std=c++20 ${CXXFLAGS:-}" make -C "${adapter:?there is no adapter from oddcheck init below this folder}" plugin

mkdir -p "$OUT"
out=$(cd -- "$OUT" && pwd)
(cd -- "$ODDCHECK_SOURCE" && OUT=$out bash .clusterfuzzlite/build.sh)
# A target fuzzes the plugin that has this name beside it.
cp "$adapter/adapter.so" "$out/oddcheck-plugin.so"

# Only the targets that have work to do on the plugin are kept.
for options in "$out"/oddcheck-*.options; do
  target=${options%.options}
  if [[ $target == *-parsers || $("$target" -runs=0 2>&1) == *"no backend offers"* ]]; then
    rm -f -- "$target" "$options" "${target}_seed_corpus.zip"
  fi
done
if ! compgen -G "$out/oddcheck-*.options" >/dev/null; then
  echo "build.sh: the plugin offers no request that can be fuzzed" >&2
  exit 1
fi
