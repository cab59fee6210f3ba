#!/usr/bin/env bash
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
# Usage: sbatch --wait slurm_array.sh SUITE -- SOLVER...
exec disparity run --jobs "$SLURM_CPUS_PER_TASK" \
    --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
    --save "shard-$SLURM_ARRAY_TASK_ID.json" "$@"
