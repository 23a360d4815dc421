package bench

import (
	"encoding/json"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
)

// formatVersion rises when a field of the JSON form changes its meaning.
const formatVersion = 1

const (
	statusComputed = "computed"
	statusFailed   = "disagree"
)

// A Report is the outcome of one run. It prints as tables, and marshals to the JSON
// that [ParseReport] reads.
type Report struct{ figures figures }

// figures are the JSON form of a report.
type figures struct {
	// Status is "computed", or "disagree" if a case failed or gave a wrong result.
	Status  string    `json:"status"`
	Version int       `json:"version"`
	Machine machine   `json:"machine"`
	Threads int       `json:"threads,omitempty"`
	Rows    []caseRow `json:"cases"`
	Growth  []growth  `json:"growth"`
}

// A machine is where a run took place.
type machine struct {
	Processor string `json:"processor"`
	Vectors   string `json:"vectors,omitempty"`
	Cores     int    `json:"cores"`
	System    string `json:"system"`
	Go        string `json:"go"`
}

// A caseRow is the outcome of one case: the median of its cold runs, or an error.
type caseRow struct {
	Name string `json:"name"`
	// Rows of one Series and Axis differ in Size alone.
	Series string `json:"series"`
	Axis   string `json:"axis,omitempty"`
	Size   int    `json:"size"`
	Measurement
	TargetSeconds float64 `json:"target_seconds,omitempty"`
	TargetBytes   int64   `json:"target_bytes,omitempty"`
	// Earlier is set by [Report.Compare].
	Earlier *Measurement `json:"earlier,omitempty"`
	Peers   []peerRow    `json:"peers,omitempty"`
	Error   string       `json:"error,omitempty"`

	growthTarget *exponents
}

// A peerRow is the time that another program took for the work of a [caseRow].
type peerRow struct {
	Name    string  `json:"name"`
	Seconds float64 `json:"seconds"`
	// Ratio is the peer's time over ours.
	Ratio float64 `json:"ratio"`
	// Unfinished is set if the peer was stopped. Seconds and Ratio are then lower bounds.
	Unfinished bool   `json:"unfinished,omitempty"`
	Error      string `json:"error,omitempty"`
}

// MarshalJSON writes the report with the version of its format.
func (r *Report) MarshalJSON() ([]byte, error) { return json.Marshal(r.figures) }

// Failed reports whether a case failed or gave a wrong result.
func (r *Report) Failed() bool { return r.figures.Status == statusFailed }

// ParseReport reads the JSON form of a report. Any other text, or another version
// of the format, is a [graph.ErrInput].
func ParseReport(text string) (*Report, error) {
	var r Report
	if err := json.Unmarshal([]byte(text), &r.figures); err != nil {
		return nil, graph.Inputf("this is not the output of bench --json: %w", err)
	}
	if r.figures.Version == 0 {
		return nil, graph.Inputf("this is not the output of bench --json: it has no version")
	}
	if r.figures.Version != formatVersion {
		return nil, graph.Inputf("the benchmark report has format version %d; this program reads %d", r.figures.Version, formatVersion)
	}
	return &r, nil
}

// Compare puts beside each row its figures from an earlier run, and counts the
// rows that have any.
func (r *Report) Compare(earlier *Report) (matched int) {
	for i, row := range r.figures.Rows {
		j := slices.IndexFunc(earlier.figures.Rows, func(old caseRow) bool { return old.Name == row.Name && old.Error == "" && old.Seconds > 0 })
		if j >= 0 {
			r.figures.Rows[i].Earlier = &earlier.figures.Rows[j].Measurement
			matched++
		}
	}
	return matched
}
