package bench

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"text/tabwriter"
)

var trailingSpace = regexp.MustCompile(`(?m) +$`)

// String lays the report out as tables.
func (r *Report) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s. Cold runs; every result is checked.\n\n", r.setting())
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	r.writeRows(table)
	if len(r.figures.Growth) > 0 {
		fmt.Fprint(table, "\nSeries\tFitted over\tTime\tMemory\tTarget\n")
	}
	for _, g := range r.figures.Growth {
		fmt.Fprintf(table, "%s\t%s %d to %d\t%s\t%s\t%s\n", g.Series, g.Axis, g.From, g.To, g.law(g.Time), g.law(g.Memory), g.target())
	}
	_ = table.Flush() // A strings.Builder cannot fail.
	for _, row := range r.figures.Rows {
		if row.Error != "" {
			fmt.Fprintf(&text, "\n%s failed: %s\n", row.Name, row.Error)
		}
		for _, p := range row.Peers {
			if p.Error != "" {
				fmt.Fprintf(&text, "\n%s failed at %s: %s\n", p.Name, row.Name, p.Error)
			}
		}
	}
	return trailingSpace.ReplaceAllString(text.String(), "")
}

// setting says where and how the run took place.
func (r *Report) setting() string {
	m := r.figures.Machine
	if m.Vectors != "" {
		m.Processor += " with " + m.Vectors
	}
	cores := fmt.Sprintf("%d cores", m.Cores)
	if threads := r.figures.Threads; threads > 0 && threads < m.Cores {
		cores = fmt.Sprintf("%d of %s", threads, cores)
	}
	return strings.Join([]string{m.Processor, cores, m.System, m.Go}, ", ")
}

func (r *Report) writeRows(table *tabwriter.Writer) {
	header := "Case\tTime\tMemory\tTarget\t"
	compared := slices.ContainsFunc(r.figures.Rows, func(row caseRow) bool { return row.Earlier != nil })
	if compared {
		header += "Now / earlier\t"
	}
	fmt.Fprintln(table, header+"Peers (their time / ours)")
	for _, row := range r.figures.Rows {
		cells := []string{row.Name, duration(row.Seconds), size(row.PeakBytes), row.target()}
		if row.Error != "" {
			cells = []string{row.Name, "FAILED", "", ""}
		}
		if compared {
			cells = append(cells, row.change())
		}
		fmt.Fprintln(table, strings.Join(append(cells, row.peerRatios()), "\t"))
	}
}

func (row caseRow) target() string {
	var v verdict
	if row.TargetSeconds > 0 {
		v.add(duration(row.TargetSeconds), row.Seconds <= row.TargetSeconds)
	}
	if row.TargetBytes > 0 {
		v.add(size(row.TargetBytes), row.PeakBytes <= row.TargetBytes)
	}
	return v.String()
}

func (g growth) target() string {
	var v verdict
	if g.Target != nil {
		v.add(g.law(g.Target.Time), g.Time <= g.Target.Time)
		if g.Target.Memory != 0 {
			v.add(g.law(g.Target.Memory), g.Memory <= g.Target.Memory)
		}
	}
	return v.String()
}

// A verdict lists limits, and tells whether all are met.
type verdict struct {
	limits []string
	missed bool
}

func (v *verdict) add(limit string, met bool) {
	v.limits, v.missed = append(v.limits, limit), v.missed || !met
}

func (v *verdict) String() string {
	switch {
	case v.limits == nil:
		return ""
	case v.missed:
		return strings.Join(v.limits, ", ") + ": MISSED"
	}
	return strings.Join(v.limits, ", ") + ": met"
}

func (row caseRow) change() string {
	if row.Earlier == nil || row.Error != "" {
		return ""
	}
	return fmt.Sprintf("time %.2f, memory %.2f",
		ratio(row.Seconds, row.Earlier.Seconds), ratio(float64(row.PeakBytes), float64(row.Earlier.PeakBytes)))
}

func (row caseRow) peerRatios() string {
	var cells []string
	for _, p := range row.Peers {
		switch {
		case p.Error != "":
			cells = append(cells, p.Name+" failed")
		case p.Unfinished:
			cells = append(cells, fmt.Sprintf("%s over %s (over %.1f×)", p.Name, duration(p.Seconds), p.Ratio))
		default:
			cells = append(cells, fmt.Sprintf("%s %s (%.1f×)", p.Name, duration(p.Seconds), p.Ratio))
		}
	}
	return strings.Join(cells, ", ")
}

func (g growth) law(exponent float64) string {
	if axis(g.Axis) == byThreads {
		return fmt.Sprintf("%.2f× for twice the threads", math.Exp2(exponent))
	}
	if g.Exponential {
		return fmt.Sprintf("%.2f^%s", math.Exp(exponent), g.Axis)
	}
	return fmt.Sprintf("%s^%.2f", g.Axis, exponent)
}

func duration(seconds float64) string {
	switch {
	case seconds < 0.9995:
		return fmt.Sprintf("%.3g ms", seconds*1000)
	case seconds < 180:
		return fmt.Sprintf("%.3g s", seconds)
	}
	return fmt.Sprintf("%.3g min", seconds/60)
}

func size(bytes int64) string {
	if bytes < gigabyte {
		return fmt.Sprintf("%d MB", (bytes+megabyte/2)/megabyte)
	}
	return fmt.Sprintf("%.3g GB", float64(bytes)/gigabyte)
}
