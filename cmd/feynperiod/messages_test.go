package main

import (
	"strings"
	"testing"
)

func TestMessagesHelp(t *testing.T) {
	execute(t, "plan", "P9,190", "--search=-1").expect(t, exitOutOfReach, "`feynperiod estimate` still gives")
	execute(t, "exact", "e11|e|", "--dim=3-2*ep", "--space=momentum").expect(t, exitOutOfReach, "`numeric` gives")
	execute(t, "exact", "e11|e|", "--dim=4-2eps", "--json").expect(t, exitDone, `,"the graph was read in position space`)
	if got := execute(t, "exact", "e12|e3|e3|e|", "--space=momentum", "--dim=8").expect(t, exitDone, "were dropped"); strings.Contains(got.stdout, "external") {
		t.Errorf("a period has no external vertices:\n%s", got.stdout)
	}
	execute(t, "census", "slurm", "--loops=3", "--shards=1001").expect(t, exitDone, "MaxArraySize of 1001")
	for _, args := range [][]string{{"exact", "kite", "--space=position"}, {"census", "slurm", "--loops=3", "--shards=1000"}} {
		if got := execute(t, args...).expect(t, exitDone); got.stderr != "" {
			t.Errorf("%v has the note %s", args, got.stderr)
		}
	}
}

func TestRationalNumbersHaveFewDigitsInText(t *testing.T) {
	args := []string{"verify", "bubble", "--space=momentum", "--dim=6-2eps", "--order=-1", "--digits=40"}
	execute(t, args...).expect(t, exitDone, "exact    -1/6\n  numeric  -0.166666666666…\n")
	execute(t, append(args, "--json")...).expect(t, exitDone, "-0.1"+strings.Repeat("6", 38))
}

func TestOnlyIntegralsLoseTheirLegs(t *testing.T) {
	const withLegs = "0 1, 0 2, 0 3, 1 2, 1 3, 2 3, 0 a, 1 b, 2 c, 3 d"
	execute(t, "exact", withLegs).expect(t, exitDone, "6*zeta(3)", "a, b, c, d were read as legs")
	execute(t, "convert", withLegs).expect(t, exitDone, "3 d\n")
}
