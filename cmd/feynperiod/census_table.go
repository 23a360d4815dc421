package main

// How a census ends: its table and its exit code.

import (
	"fmt"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/crosscheck/batch"
	"github.com/feynperiod/feynperiod/graph"
)

// censusVerdict decides the exit code. A list from nauty holds divergent graphs
// as a matter of course, so refusals count only if there is nothing else.
func censusVerdict(summary batch.Summary, first map[batch.Status]batch.Record) error {
	refused, failed := first[batch.Refused], first[batch.Failed]
	switch {
	case len(summary[batch.Disagree]) > 0:
		return errNegative
	case failed.Status != "":
		return fmt.Errorf("%s: %s", failed.Name, failed.Message)
	case refused.Status != "" && len(summary[batch.Refused]) == summary.Total():
		return graph.Inputf("every graph was refused; %s: %s", refused.Name, refused.Message)
	}
	return nil
}

// printTable leaves standard output to the records, unless they are in a file.
func (a *app) printTable(object censusObject, table string, onStdout bool) error {
	if onStdout {
		return a.print(object, table)
	}
	_, err := fmt.Fprint(a.stderr, table)
	return err
}

// A censusObject is the closing table in JSON.
type censusObject struct {
	Status    string               `json:"status"`
	Total     int                  `json:"total"`
	Counts    map[batch.Status]int `json:"counts"`
	Missing   [][2]int             `json:"missing,omitempty"`
	Conflicts []string             `json:"conflicts,omitempty"`
}

func newCensusObject(summary batch.Summary) censusObject {
	object := censusObject{Status: string(crosscheck.Computed), Total: summary.Total(), Counts: map[batch.Status]int{}}
	for status, names := range summary {
		object.Counts[status] = len(names)
	}
	switch {
	case object.Counts[batch.Disagree] > 0:
		object.Status = string(batch.Disagree)
	case object.Total > 0 && object.Counts[batch.Verified] == object.Total:
		object.Status = string(batch.Verified)
	case object.Total > 0 && object.Counts[batch.Verified]+object.Counts[batch.Confirmed] == object.Total:
		object.Status = string(batch.Confirmed)
	}
	return object
}
