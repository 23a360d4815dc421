package batch

import (
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
)

// maxShards is the largest job array that Slurm can be configured for.
const maxShards = 4_000_000

// SlurmScript returns a script for sbatch that runs a census as a job array. Each
// task runs the command with --shard, --output and --threads added, and keeps its
// results in the folder. Submitting the script again goes on where it stopped.
//
// The caller's text only ever stands in quotes below the directives. Partition,
// account and limits are for the command line of sbatch. A number of shards or a
// word that sbatch would refuse is a [graph.ErrInput].
func SlurmScript(command []string, folder string, shards, cpus int) (string, error) {
	if shards < 1 || shards > maxShards {
		return "", graph.Inputf("the number of shards must be from 1 to %d, not %d", maxShards, shards)
	}
	var words []string
	for _, word := range append([]string{folder}, command...) {
		// sbatch refuses a script with these, even in quotes.
		if strings.Contains(word, "\x00") || strings.Contains(word, "\r\n") {
			return "", graph.Inputf("%q cannot stand in a script for sbatch", word)
		}
		words = append(words, "'"+strings.ReplaceAll(word, "'", `'\''`)+"'")
	}
	return fmt.Sprintf(`#!/bin/sh
#SBATCH --job-name=feynperiod-census
#SBATCH --array=1-%[1]d
#SBATCH --cpus-per-task=%[2]d
#SBATCH --requeue
#SBATCH --open-mode=append

# Submit this again to go on after an interruption. At the end, give the files
# shard-*.jsonl to "feynperiod census merge".
set -eu
folder=%[3]s
mkdir -p -- "$folder"
exec %[4]s \
	--shard "$SLURM_ARRAY_TASK_ID/%[1]d" \
	--threads "${SLURM_CPUS_PER_TASK:-%[2]d}" \
	--output "$folder/shard-$SLURM_ARRAY_TASK_ID.jsonl"
`, shards, max(cpus, 1), words[0], strings.Join(words[1:], " ")), nil
}
