package bench

import (
	"context"
	"time"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
)

func kernelCases() []benchCase {
	const hard = "x[5,6]*x[3,4]/(x[1,5]*x[2,5]*x[3,5]*x[4,5]*x[1,6]*x[2,6]*x[3,6]*x[4,6]*x[5,7]*x[6,7]*x[3,7]*x[4,7])"
	at, _ := crosscheck.ParsePoint("1/3+2/5i", 0) // It is a point.
	schemeG := crosscheck.Options{Order: 1, Integral: planner.Options{Momentum: true, SchemeG: true}}
	// The values are those of crosscheck/testdata.
	return []benchCase{
		{series: "exact/kernel-Hard", targetTime: 10 * time.Second,
			prepare: kernelWork(hard, crosscheck.Options{Points: []crosscheck.Point{at}}, "50.7652228620676539172404")},
		{series: "exact/kernel-P7,6", prepare: kernelWork("P7,6", crosscheck.Options{}, "273.482574258497681920630")},
		{series: "exact/kernel-P7,8", long: true, prepare: kernelWork("P7,8", crosscheck.Options{}, "183.032420030498901717012")},
		{series: "exact/kernel-M61", long: true, targetTime: 30 * time.Minute, targetMemory: 8 * gigabyte,
			prepare: kernelWork("e12|34|35|6|67|67||e|", schemeG, "263.287315331794757160168")},
	}
}

// kernelWork checks the value of the last term.
func kernelWork(text string, options crosscheck.Options, value string) preparation {
	return func(_ context.Context, threads int) (work, error) {
		g, err := format.Parse(text)
		options.Digits, options.Threads = 20, threads
		var report *crosscheck.Report
		return work{
			run: func(ctx context.Context) (err error) {
				report, err = crosscheck.Exact(ctx, g, options)
				return err
			},
			check: func(context.Context) error {
				return checkDecimal(report.Terms[len(report.Terms)-1].Value, value, options.Digits)
			},
		}, err
	}
}
