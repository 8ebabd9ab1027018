#!/usr/bin/env bash
# Runs `lubdub batch` as a Slurm job array, and then merges the shards into <out>/summary.csv.
#
#   slurm-batch.sh <shards> <instrument> <folder> <out> [options of lubdub batch]
#
# The same command again resumes. LUBDUB is the path of the command if it is not on the PATH, and LUBDUB_CPUS the
# cores for each shard. sbatch itself reads SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT and the like.
set -euo pipefail

if [ $# -lt 4 ] || ! [[ $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "Usage: $0 <shards> <instrument> <folder> <out> [options of lubdub batch]" >&2
  exit 2
fi
shards=$1 instrument=$2 folder=$3 out=$4 cpus=${LUBDUB_CPUS:-1}
shift 4
if ! lubdub=$(command -v "${LUBDUB:-lubdub}"); then
  echo "There is no command ${LUBDUB:-lubdub}. Run npm link in Lubdub's folder, or set LUBDUB to dist/cli/lubdub.js." >&2
  exit 2
fi
if [ ! -d "$folder" ]; then
  echo "There is no folder $folder. Give the folder that holds the recordings." >&2
  exit 2
fi
mkdir -p "$out/logs"

# sbatch reads each job's script from standard input, and hands it the arguments as they are.
array=$(
  sbatch --parsable --job-name=lubdub --array="1-$shards" --cpus-per-task="$cpus" --output="$out/logs/shard-%a.log" \
    /dev/stdin "$shards" "$lubdub" batch "$instrument" "$folder" --out "$out" --jobs "$cpus" "$@" <<'JOB'
#!/bin/sh
shards=$1
shift
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"
JOB
)
array=${array%%;*}

# After any outcome: a shard with one bad recording ends with status 1, and the merge names any that is unfinished.
merge=$(
  sbatch --parsable --job-name=lubdub-merge --dependency="afterany:$array" --output="$out/logs/merge.log" \
    /dev/stdin "$lubdub" merge "$out" <<'JOB'
#!/bin/sh
exec "$@"
JOB
)
echo "Job $array runs $shards shards. Job ${merge%%;*} then writes $out/summary.csv, and logs to $out/logs/merge.log."
