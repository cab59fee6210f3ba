#!/usr/bin/env bash
# Needs root. In namespaces of its own, the cluster sees no network but a loopback, and all its
# daemons end with this script.
if (($$ != 1)); then exec unshare --net --uts --pid --mount-proc --kill-child "$0"; fi
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

hostname localhost
ip link set lo up
# Slurm resolves no name while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo

mkdir state spool
export SLURM_CONF=$PWD/slurm.conf
cat > "$SLURM_CONF" << END
ClusterName=recipe
SlurmctldHost=localhost(127.0.0.1)
AuthInfo=socket=$PWD/munge.socket
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0
NodeName=localhost NodeAddr=127.0.0.1 CPUs=1
PartitionName=all Nodes=ALL Default=YES
END
mungekey --keyfile=munge.key
munged --force --socket="$PWD/munge.socket" --key-file="$PWD/munge.key" --pid-file="$PWD/munge.pid" \
    --log-file="$PWD/munge.log" --seed-file="$PWD/munge.seed"
slurmctld -L "$PWD/slurmctld.log"
slurmd -L "$PWD/slurmd.log"

disparity gen --count 10 --out suite
solver=(disparity solve --iterations 5 --seed '{seed}')
disparity run suite --repeat 2 --save whole.json -- "${solver[@]}"

if ! timeout 300 sbatch --wait "$recipes/slurm_array.sh" suite --repeat 2 -- "${solver[@]}"; then
    tail ./*.log slurm-*.out >&2 || true
    fail "the array failed"
fi
disparity merge shard-*.json --baseline whole.json --gate suite | tee log
expect "0 better, 10 same, 0 worse" log
