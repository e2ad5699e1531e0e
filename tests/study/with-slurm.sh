#!/bin/bash
# usage: with-slurm.sh COMMAND...
#
# Starts a Slurm cluster of one node, runs the command against it, and stops it. The cluster lives
# in namespaces of its own, where loopback is the only network and no process outlives this script.
# Arrays hold at most three tasks. Exits with 77, and says why, where it cannot run.
set -eu
PATH=$PATH:/usr/sbin:/sbin

cannot() {
    echo "$1" >&2
    exit 77
}

if [ "${1-}" != --inside ]; then
    for tool in munged slurmctld slurmd sbatch ip unshare; do
        command -v "$tool" >/dev/null || cannot "$tool is not installed"
    done
    [ "$(id -u)" = 0 ] || cannot "slurmd needs root"
    isolate=(unshare --net --uts --pid --mount-proc --kill-child)
    "${isolate[@]}" true 2>/dev/null || cannot "namespaces are not allowed here"
    home=$(mktemp -d)
    trap 'rm -rf "$home"' EXIT
    "${isolate[@]}" bash "$0" --inside "$home" "$@"
    exit
fi

home=$2
shift 2
hostname localhost
ip link set lo up
# getaddrinfo takes a host with 127.0.0.1 alone to have no IPv4.
ip address add 127.0.0.2/8 dev lo

export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$home/munge.socket
SlurmUser=root
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/pgid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
MailProg=/bin/true
MaxArraySize=4
NodeName=localhost NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=localhost Default=YES
CONF

(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
munged --force --socket="$home/munge.socket" --key-file="$home/munge.key" \
    --pid-file="$home/munged.pid" --seed-file="$home/munged.seed" --log-file="$home/munged.log"
slurmctld -D >"$home/slurmctld.log" 2>&1 &
slurmd -D >"$home/slurmd.log" 2>&1 &

for _ in {1..100}; do
    if [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; then
        "$@"
        exit
    fi
    sleep 0.2
done
tail "$home"/*.log >&2
exit 1
