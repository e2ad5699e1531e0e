#!/bin/bash
# Shards and Slurm's tasks keep the setups of an instance and seed together, and share work evenly.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

instances 8 9
study=(ails compare -c ils -c ails n8.vrp n9.vrp --seeds 4 --max-iterations 2)

# made COMMAND...: the runs that the command adds to the folder `shared`, as SETUP:INSTANCE:SEED.
made() {
    local before
    before=$(find shared -name '[0-9]*.json' 2>/dev/null)
    "$@" >/dev/null 2>&1
    find shared -name '[0-9]*.json' | grep -vxFf <(echo "$before") |
        sed 's|shared/runs/||; s|\.json||; s|/|:|g' | sort | xargs
}

for shard in 1 2 3 4 5 6 7 8; do
    block=n$((9 - shard % 2)):$(((shard + 1) / 2))
    equal "shard $shard of 8 makes both setups of a block" \
        "$(made "${study[@]}" --shard "$shard/8" -o shared)" "ails:$block ils:$block"
    [ "$shard" != 2 ] ||
        equal "the setups take turns to go first" "$(cut -d, -f1 shared/runs.csv | xargs)" \
            "setup ils ails ails ils"
done
expected=$(outcomes shared)

# What shard 1 of 2 leaves when it is lost.
lose_n8() {
    rm shared/runs/*/n8/*.json
}

lose_n8
equal "with --remaining, a shard takes its part of what is left" \
    "$(made "${study[@]}" --shard 2/2 --remaining left.json -o shared)" \
    "ails:n8:2 ails:n8:4 ils:n8:2 ils:n8:4"
equal "and one that starts later takes the rest" \
    "$(made "${study[@]}" --shard 1/2 --remaining left.json -o shared)" \
    "ails:n8:1 ails:n8:3 ils:n8:1 ils:n8:3"
exits "the list of another study is refused" 2 "left.json: entry 3 is no instance and seed" \
    "${study[@]}" --seeds 2 --shard 1/2 --remaining left.json -o other
exits "so is another file" 2 "n8.vrp:1:" "${study[@]}" --shard 1/2 --remaining n8.vrp -o other
exits "and the option without a shard" 2 "needs --shard" "${study[@]}" --remaining left.json -o other

# A Slurm that only takes the job; slurm.sh has a real one.
mkdir bin
printf '#!/bin/sh\necho "MaxArraySize = 1001"\n' >bin/scontrol
printf '#!/bin/sh\necho 7\n' >bin/sbatch
chmod +x bin/*
PATH=$PWD/bin:$PATH

task() {
    made env SLURM_ARRAY_TASK_ID="$1" sh shared/slurm/job.sh
}

rm shared/runs/*/*/*.json
exits "Slurm's default array has a task for each block" 0 "16 runs as Slurm job 7, an array of 8 tasks" \
    "${study[@]}" --slurm -o shared
equal "a task makes both setups" "$(task 4)" "ails:n9:2 ils:n9:2"
"${study[@]}" -o shared >/dev/null 2>&1

lose_n8
rm shared/runs/ils/n9/[12].json
exits "a resubmission counts what is left" 0 "10 runs as Slurm job 7, an array of 2 tasks" \
    "${study[@]}" --slurm --slurm-tasks 2 -o shared
equal "one task takes half of it" "$(task 2)" "ails:n8:2 ails:n8:4 ils:n8:2 ils:n8:4 ils:n9:2"
equal "and the other the rest" "$(task 1)" "ails:n8:1 ails:n8:3 ils:n8:1 ils:n8:3 ils:n9:1"
alike "the study ends the same" "$(outcomes shared)" "$expected"

tap_done
