package batch

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/crosscheck"
)

// formatVersion is the version of the records. It rises if a field changes its
// meaning, not if one is added.
const formatVersion = 1

// currentReach rises with each release that reaches more graphs. The first wrote none.
const currentReach = 2

// A Status is the outcome for one graph.
type Status string

// The outcomes.
const (
	Verified  = Status(crosscheck.Verified)
	Confirmed = Status(crosscheck.Confirmed)
	// Computed is for the result of one engine that no checks confirm.
	Computed          = Status(crosscheck.Computed)
	Disagree          = Status(crosscheck.Disagree)
	OutOfReach Status = "out-of-reach"
	OverBudget Status = "over-budget"
	// Refused is for a graph that has no value, such as a divergent one.
	Refused Status = "refused"
	// Failed is for a fault of the program or the system.
	Failed Status = "error"
)

var statuses = []Status{Verified, Confirmed, Computed, Disagree, OutOfReach, OverBudget, Refused, Failed}

// A Record is one line of results.
type Record struct {
	// Format is the version of the record, which is 1.
	Format int `json:"format"`
	// Run is the same for records that belong together: those from the same
	// entries, digits and search.
	Run string `json:"run,omitempty"`
	// Index is the position among the Total entries, from 1.
	Index int `json:"index"`
	Total int `json:"total"`
	Entry
	Result
}

// A Result is what became of one graph.
type Result struct {
	Status Status `json:"status,omitempty"`
	// Digits, Terms, Checks, Engine and Notes are those of the [crosscheck.Report], if there is one.
	Digits int                `json:"digits,omitempty"`
	Terms  []crosscheck.Term  `json:"terms,omitempty"`
	Checks []crosscheck.Check `json:"checks,omitempty"`
	Engine string             `json:"engine,omitempty"`
	Notes  []string           `json:"notes,omitempty"`
	// Message says why the graph is neither verified nor confirmed.
	Message  string    `json:"message,omitempty"`
	Estimate *Estimate `json:"estimate,omitempty"`
	// Estimates has all, with Estimate first, if there are several powers of ε or points.
	Estimates []Estimate `json:"estimates,omitempty"`
	// Reach dates the methods for which the graph was out of reach.
	Reach int `json:"reach,omitempty"`
	// Budget is the part of the budget that the graph exceeded.
	Budget Budget `json:"budget,omitzero"`
}

// An Estimate is the outcome of Monte Carlo on a graph that is out of reach.
type Estimate struct {
	// Value and its standard Error are decimals, or absent.
	Value string `json:"value,omitempty"`
	Error string `json:"error,omitempty"`
	// Order is the power of ε, and At the point of a function.
	Order   int    `json:"order,omitempty"`
	At      string `json:"at,omitempty"`
	Samples int64  `json:"samples"`
	Seed    uint64 `json:"seed"`
	// Note says why there is no value, or why it should not be trusted.
	Note string `json:"note,omitempty"`
}

// WriteTo writes the record as one line, in one call of w.
func (r Record) WriteTo(w io.Writer) (int64, error) {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(r); err != nil {
		return 0, err
	}
	return line.WriteTo(w)
}

// conclusive reports whether the result says something about the graph, rather
// than about the machine.
func (r Result) conclusive() bool { return r.Status != OverBudget && r.Status != Failed }

// standsUnder reports whether a run with these options has no reason to try again.
func (r Result) standsUnder(o Options) bool {
	switch {
	case r.outdated():
		return false
	case r.Status == OverBudget:
		return 0 < o.Budget.Time && o.Budget.Time <= r.Budget.Time || 0 < o.Budget.Memory && o.Budget.Memory <= r.Budget.Memory
	case r.Status == OutOfReach && o.Estimate != nil:
		return r.hasEstimate(o.Estimate)
	}
	return r.Status != Failed
}

// outdated reports whether the graph was out of the reach of an earlier release.
func (r Result) outdated() bool { return r.Status == OutOfReach && r.Reach < currentReach }

// valuedEstimate is nil unless there is an estimate with a value.
func (r Result) valuedEstimate() *Estimate {
	if r.Estimate == nil || r.Estimate.Value == "" {
		return nil
	}
	return r.Estimate
}

func (r Result) hasEstimate(m *crosscheck.MonteCarlo) bool {
	return m != nil && r.Estimate != nil && r.Estimate.Samples == samplesOf(m) && r.Estimate.Seed == m.Seed
}

func fingerprint(entries []Entry, digits, search int) string {
	hash := sha256.New()
	fmt.Fprintln(hash, digits, search)
	for _, e := range entries {
		fmt.Fprintf(hash, "%q %q %q\n", e.Name, e.Graph, e.Args)
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// A Summary lists the names of the graphs by their status.
type Summary map[Status][]string

func (s Summary) add(r Record) { s[r.Status] = append(s[r.Status], r.Name) }

// Total counts the graphs.
func (s Summary) Total() int {
	total := 0
	for _, names := range s {
		total += len(names)
	}
	return total
}

// String is the closing table. It names the first graphs that need attention.
func (s Summary) String() string {
	const namesShown = 5
	labels := []string{"verified", "confirmed", "only computed", "disagreeing", "out of reach", "over the budget", "refused", "failed"}
	var table strings.Builder
	for i, status := range statuses {
		names := s[status]
		if len(names) == 0 && slices.Contains([]Status{Confirmed, Computed, Refused, Failed}, status) {
			continue
		}
		fmt.Fprintf(&table, "%-15s %7d", labels[i], len(names))
		if len(names) > namesShown {
			names = append(slices.Clone(names[:namesShown]), "…")
		}
		if len(names) > 0 && status != Verified && status != Confirmed && status != OutOfReach {
			fmt.Fprintf(&table, "  %s", strings.Join(names, "  "))
		}
		table.WriteByte('\n')
	}
	fmt.Fprintf(&table, "%-15s %7d\n", "total", s.Total())
	return table.String()
}
