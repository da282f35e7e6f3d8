#!/usr/bin/env bash
# Submits a check or a sweep as a Slurm array of N shards, and a job that merges them, and waits for that:
#   slurm.sh N FOLDER sweep --exhaustive 127
# The nodes must share FOLDER and the program. sbatch takes the rest from SBATCH_PARTITION, SBATCH_TIMELIMIT
# and their kin.
set -euo pipefail
count=$1 folder=$2
shift 2
mkdir -p -- "$folder"
folder=$(realpath -- "$folder")
rm -f -- "$folder"/shard-*.json "$folder"/report.{json,html,xml}
oddcheck=$(realpath -- "$(command -v "${ODDCHECK:-oddcheck}")")

# At its time limit a shard gets SIGTERM, and writes what it has found as an incomplete report.
cat >"$folder/shard.sbatch" <<'EOF'
#!/bin/sh
folder=$1 i=$SLURM_ARRAY_TASK_ID
shift
exec "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$i/$SLURM_ARRAY_TASK_COUNT" --out "$folder" --json "$folder/shard-$i.json"
EOF
cat >"$folder/merge.sbatch" <<'EOF'
#!/bin/sh
exec "$2" merge "$1"/shard-*.json --json "$1/report.json" --html "$1/report.html" --junit "$1/report.xml"
EOF

array=$(sbatch --parsable --array="0-$((count - 1))" --output="$folder/shard-%a.log" \
  "$folder/shard.sbatch" "$folder" "$oddcheck" "$@")
# `afterany`, since a shard with findings fails.
status=0
sbatch --quiet --wait --dependency="afterany:${array%%;*}" --output="$folder/merge.log" \
  "$folder/merge.sbatch" "$folder" "$oddcheck" || status=$?
cat -- "$folder/merge.log"
exit "$status"
