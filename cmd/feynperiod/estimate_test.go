package main

import (
	"math"
	"strconv"
	"testing"
)

func TestEstimatePrintsAValueWithItsError(t *testing.T) {
	for _, args := range [][]string{
		{"P3"},
		{"e12|23|3|e|", "--space", "momentum", "--scheme", "G", "--dim", "4-2eps"},
		{`{"graph": [[[0,1],1],[[0,2],1],[[0,3],1],[[1,2],1],[[1,3],1],[[2,3],1]], "dimension": 4}`},
	} {
		var object struct {
			Status string
			Terms  []struct{ Value, Error string }
		}
		execute(t, append([]string{"estimate", "--json", "--samples", "5e4"}, args...)...).expect(t, exitDone).decode(t, &object)
		value, _ := strconv.ParseFloat(object.Terms[0].Value, 64)
		standardError, _ := strconv.ParseFloat(object.Terms[0].Error, 64)
		if object.Status != "computed" || standardError > 0.1 || math.Abs(value-7.2123414) > 4*standardError {
			t.Errorf("%q: got %+v, want 6ζ(3)", args, object)
		}
	}
}

func TestEstimateTakesFermions(t *testing.T) {
	var object struct {
		Terms []struct {
			Value, Error float64 `json:",string"`
		}
	}
	const oneLoop = "0 1 fermion; 1 2 fermion; 2 3 fermion; 3 0 fermion; 0 2; 1 3"
	execute(t, "estimate", oneLoop, "--json", "--samples", "2e4").expect(t, exitDone).decode(t, &object)
	if term := object.Terms[0]; term.Error > 0.1 || math.Abs(term.Value-1) > 4*term.Error {
		t.Errorf("got %+v, want 1", term)
	}
}

func TestEstimateDependsOnTheSeedAndNotOnTheThreads(t *testing.T) {
	run := func(seed, threads string) string {
		return execute(t, "estimate", "wheel:4", "--samples", "20000", "--seed", seed, "--threads", threads).expect(t, exitDone, " ± ").stdout
	}
	if run("1", "1") != run("1", "3") || run("1", "1")[:12] == run("2", "1")[:12] {
		t.Errorf("one thread:\n%sthree:\n%sanother seed:\n%s", run("1", "1"), run("1", "3"), run("2", "1"))
	}
}

func TestEstimateWarnsAndRefuses(t *testing.T) {
	execute(t, "estimate", "zigzag:9", "--samples", "1000").expect(t, exitDone, "Take more --samples")
	execute(t, "estimate", "zigzag:20").expect(t, exitInput, "the limit is 26")
	execute(t, "estimate", "0 1, 0 1, 1 2, 2 0").expect(t, exitInput, "diverges")
	execute(t, "estimate", "P3", "--samples", "0").expect(t, exitInput, "--samples")
	execute(t, "estimate", "P3", "--order", "1").expect(t, exitInput, "--order")
	execute(t, "estimate", "P3", "--at", "2").expect(t, exitInput, "graphical function")
	execute(t, "estimate", "external 0 1; 0 x; x 1", "--dim", "4-eps", "--order", "1").expect(t, exitInput, "diverges")
	execute(t, "estimate", "external 0 1 z; x 0 index=a; x 1; x z").expect(t, exitOutOfReach, "not contracted")
}

func TestEstimateTakesPointsAndOrders(t *testing.T) {
	type value struct {
		At           string
		Value, Error float64 `json:",string"`
	}
	var got, want struct{ Terms []struct{ Points []value } }
	args := []string{"external 0 1 z; x 0; x 1; x z", "--at", "1/3+2/5i", "--at=-3", "--dim", "4-eps", "--order", "1"}
	execute(t, append([]string{"estimate", "--json", "--samples", "2e4"}, args...)...).expect(t, exitDone).decode(t, &got)
	execute(t, append([]string{"numeric", "--json", "--digits", "6"}, args...)...).expect(t, exitDone).decode(t, &want)
	for order, term := range want.Terms {
		for i, w := range term.Points {
			if g := got.Terms[order].Points[i]; g.At != w.At || math.Abs(g.Value-w.Value) > 4*g.Error || g.Error > 0.05 {
				t.Errorf("order %d: got %+v, want %+v", order, g, w)
			}
		}
	}
	execute(t, append([]string{"estimate", "--samples", "2e4"}, args...)...).expect(t, exitDone, "coefficient of eps^1\n", "at z =   -3", "Euler")
	series := []string{"e12|23|3|e|", "--space", "momentum", "--scheme", "G", "--order", "1"}
	claim := execute(t, append([]string{"estimate", "--samples", "2e4"}, series...)...).expect(t, exitDone).stdout
	execute(t, append([]string{"verify", "--digits", "6", "--claim", claim}, series...)...).expect(t, exitDone, "-4.68")
	execute(t, append([]string{"verify", "--samples", "2e4", "--digits", "6"}, args...)...).
		expect(t, exitDone, "standard errors away in the coefficient of eps^1 at z = -3")
}
