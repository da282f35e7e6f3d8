#!/usr/bin/env bash
# Runs a check or a sweep as N shards under GNU parallel, and merges them:
#   parallel.sh N FOLDER check --exec ./adapter
# To use other machines that share this folder, set PARALLEL='--sshloginfile HOSTS --workdir .'
set -euo pipefail
count=$1 folder=$2
shift 2
mkdir -p -- "$folder"
folder=$(realpath -- "$folder")
rm -f -- "$folder"/shard-*.json "$folder"/report.{json,html,xml}

# One quoted command for each shard. A shard with findings fails, and `merge` gives the verdict.
for ((i = 0; i < count; i++)); do
  printf '%q ' "${ODDCHECK:-oddcheck}" "$@" --jobs 1 --shard "$i/$count" --out "$folder" --json "$folder/shard-$i.json"
  printf '>%q 2>&1\n' "$folder/shard-$i.log"
done | PARALLEL_SHELL=$BASH parallel || true

exec "${ODDCHECK:-oddcheck}" merge "$folder"/shard-*.json \
  --json "$folder/report.json" --html "$folder/report.html" --junit "$folder/report.xml"
