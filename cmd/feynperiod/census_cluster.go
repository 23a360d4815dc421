package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/crosscheck/batch"
	"github.com/feynperiod/feynperiod/graph"
)

// defaultMaxArraySize is above the index of every task, unless the cluster has raised it.
const defaultMaxArraySize = 1001

func newSlurmCommand(a *app) *cobra.Command {
	var flags censusFlags
	var shards int
	var folder string
	cmd := &cobra.Command{
		Use:   "slurm [FILE]",
		Short: "Write the sbatch script that runs a census as a job array",
		Long: `Write the sbatch script that runs a census as a job array, with one task for each
shard and --threads cores for each task. Give partition, account and limits to
sbatch itself. Submitting the script again goes on where it stopped.`,
		Example: `  feynperiod census slurm --loops 9 --shards 16 --dir nine > nine.sh
  sbatch --time=12:00:00 nine.sh`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if slices.Contains(args, "-") || flags.names == "-" {
				return graph.Inputf("the tasks of a job cannot read this standard input; save it to a file")
			}
			// Mistakes should show here, and not after hours in the queue.
			if _, err := flags.options(a, cmd); err != nil {
				return err
			}
			if _, err := flags.entries(a, cmd, args); err != nil {
				return err
			}
			script, err := slurmScript(cmd, args, folder, shards, a.threads)
			if err != nil {
				return err
			}
			if shards >= defaultMaxArraySize {
				a.note(fmt.Sprintf("Slurm's default MaxArraySize of %d allows %d shards; "+
					"see the limit of your cluster with: scontrol show config | grep MaxArraySize", defaultMaxArraySize, defaultMaxArraySize-1))
			}
			return a.print(map[string]string{"status": string(crosscheck.Computed), "script": script}, script)
		},
	}
	flags.add(cmd)
	cmd.Flags().IntVar(&shards, "shards", 8, "split the work into `N` tasks")
	cmd.Flags().StringVar(&folder, "dir", "census", "keep the results in `FOLDER`")
	return cmd
}

// slurmScript repeats this command line for the tasks, with paths that hold in any folder.
func slurmScript(cmd *cobra.Command, files []string, folder string, shards, cpus int) (string, error) {
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	absolute := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(here, path)
	}
	command := []string{program, "census"}
	for _, file := range files {
		command = append(command, absolute(file))
	}
	for _, s := range givenFlags(cmd, "shards", "dir", "threads", "json") {
		if s.name == "names" && s.value != "" {
			s.value = absolute(s.value)
		}
		command = append(command, "--"+s.name+"="+s.value)
	}
	return batch.SlurmScript(command, absolute(folder), shards, cpus)
}

func newMergeCommand(a *app) *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join the results of shards, and report what is missing or in conflict",
		Long: `Join the results of the shards of one census into one line for each graph. The
exit code is 1 if results are missing, conflict or disagree.`,
		Example: "  feynperiod census merge nine/shard-*.jsonl --output nine.jsonl",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error {
			merged, err := batch.Merge(paths)
			if err != nil {
				return err
			}
			a.note(merged.Warnings...)
			if isFile(output) {
				err = merged.Save(output)
			} else {
				err = a.writeRecords(merged.Records)
			}
			if err != nil {
				return err
			}
			object := newCensusObject(merged.Summary)
			object.Missing, object.Conflicts = merged.Missing, merged.Conflicts
			if len(merged.Missing) > 0 && object.Status != string(batch.Disagree) {
				object.Status = string(crosscheck.Computed)
			}
			if err := a.printTable(object, merged.String(), isFile(output)); err != nil {
				return err
			}
			if len(merged.Missing) > 0 || object.Status == string(batch.Disagree) {
				return errNegative
			}
			return nil
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the results to `FILE`")
	return cmd
}
