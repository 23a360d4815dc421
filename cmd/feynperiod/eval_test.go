package main

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck"
)

const (
	spinStar = "external 0 1 z\nx 0 power=3/2 deriv=a\nx 1\nx z\n"
	twoStars = "external 0 1 z\n0 a\n1 a\na c\n0 b\n1 b\nb c\nc z\n" // It has the letter zb.
	spinPair = "dim 4-eps\nexternal 0 1\n0 x power=2 index=a,b_1\nx 1\n"
)

var (
	functionFormats = []string{"plain", "mathematica", "maple", "ginac", "hyperint", "subtropica", "hyperlogprocedures"}
	allFormats      = append([]string{"pari", "form", "latex"}, functionFormats...)
)

// values names each value by its term.
func values(report crosscheck.Report) map[string]string {
	named := map[string]string{}
	for _, term := range report.Terms {
		named[strings.Repeat("+", term.Order+9)+term.Structure] = term.Value
	}
	return named
}

func TestEveryFormatReadsBack(t *testing.T) {
	for _, c := range []struct {
		graph, graphArgs, args string
		formats                []string
	}{
		{"P6,4", "", "", allFormats},
		{"e11|e|", "--space momentum --dim 4-2eps", "--order 3", allFormats},
		{spinPair, "", "--order 1", allFormats},
		{spinStar, "", "--at 1/3+2/5i", functionFormats},
		{threeStar, "--dim 4-eps", "--order 1 --at -2-3i", functionFormats},
		{twoStars, "", "--at 1/3+2/5i", functionFormats},
	} {
		args := append(strings.Fields(c.args), "--digits", "12")
		graphArgs := slices.Concat(strings.Fields(c.graphArgs), args)
		want := values(reportOf(t, exitDone, "exact", c.graph, graphArgs...))
		for i, format := range c.formats {
			written := executeWithInput(t, c.graph, slices.Concat([]string{"exact", "-", "--format", format}, graphArgs)...).expect(t, exitDone).stdout
			got := values(reportOf(t, exitDone, "eval", written, append(args, "--dialect", format)...))
			if !maps.Equal(got, want) {
				t.Errorf("%s in %s has the values %v, want %v", written, format, got, want)
			}
			if i == len(c.formats)-2 {
				reportOf(t, exitDone, "verify", c.graph, append(graphArgs, "--claim", written, "--dialect", format)...)
			}
		}
	}
}

func TestTheOutputOfACommandReadsBack(t *testing.T) {
	const series = "(1)*eps^(-1) + (2) + (4)*eps^(1) + (8 - 2*zeta(3))*eps^(2) + O(eps^3)\n"
	args := []string{"-", "--space", "momentum", "--dim", "4-2eps", "--order", "2", "--digits", "30"}
	for _, command := range [][]string{{"numeric", "--format", "plain"}, {"numeric", "--json"}, {"exact"}, {"verify", "--format", "mathematica"}} {
		output := executeWithInput(t, "e11|e|", slices.Concat(command, args)...).expect(t, exitDone).stdout
		if got := executeWithInput(t, output, "fit", "-", "--format", "plain").expect(t, exitDone).stdout; got != series {
			t.Errorf("the fit of %v is %s", command, got)
		}
		reportOf(t, exitDone, "verify", "e11|e|", append(args[1:], "--claim", output)...)
	}
	for _, command := range [][]string{{"numeric", "wheel:3"}, {"fit", sixZetaThree}, {"fit", sixZetaThree, "--format", "f-alphabet"}, {"eval", "6*z3", "--json"}} {
		executeWithInput(t, execute(t, command...).stdout, "eval", "-", "--digits", "10").expect(t, exitDone, "7.212341419\n")
	}
	execute(t, "verify", "wheel:3", "--digits", "10", "--claim", execute(t, "estimate", "wheel:3", "--samples", "1e4", "--seed", "1").stdout).expect(t, exitDone)
	executeWithInput(t, executeWithInput(t, threeStar, "numeric", "-", "--digits", "10").stdout, "fit", "-").expect(t, exitInput, "--at")
}

func TestFunctionsOfOtherPrograms(t *testing.T) {
	execute(t, "eval", "(-20*(I[z, 0, 1, 0] - I[z, 1, 0, 0])*f[5])/(z - zz)", "--at", "1/3+2/5i", "--digits", "20").expect(t, exitDone, "85.398050838970960519\n")
	const blochWigner = "(2*PolyLog[2,z] - 2*PolyLog[2,zb] + Log[z zb] (Log[1-z] - Log[1-zb]))/(z-zb)"
	executeWithInput(t, threeStar, "verify", "-", "--digits", "15", "--claim", blochWigner).expect(t, exitDone)
	execute(t, "eval", blochWigner, "--at", "3/10").expect(t, exitInput, "real axis")
	execute(t, "fit", blochWigner, "--at", "i", "--basis", "Catalan", "--digits", "30").expect(t, exitDone, "fit         2*Im(Li(2,I))")
	execute(t, "eval", "zeta(2)*I[z,0,0]/zeta(2)", "--at", "2").expect(t, exitInput, "a divisor")
}

func TestNoFalseDisagreement(t *testing.T) {
	for _, c := range []struct {
		claim, phrase string
		code          int
	}{
		{"7.213(2)", "verified to 3 digits", exitDone},
		{"7.2123(1)", "verified to 4 digits", exitDone},
		{"7.21 ± 0.01", "verified to 2 digits", exitDone},
		{"6*1.2020569", "verified to 6 digits", exitDone},
		{"7.215(2)", "digit 4", exitNegative},
		{"7(1)", "no digit", exitOutOfReach},
		{"7.2123", "fewer than six digits", exitNegative},
		{"6*1.202", "up to six digits", exitNegative},
	} {
		execute(t, "verify", "wheel:3", "--digits", "12", "--claim", c.claim).expect(t, c.code, c.phrase)
	}
	bubble := func(claim string) outcome {
		return execute(t, "verify", "e11|e|", "--space", "momentum", "--dim", "4-2eps", "--order", "2", "--digits", "12", "--claim", claim)
	}
	bubble("1/eps + 2 + O(eps)").expect(t, exitDone, "no power from there on")
	bubble("1/eps + 3 + O(eps)").expect(t, exitNegative)
	bubble("1/eps + 2").expect(t, exitNegative, "claimed to vanish")
	bubble("Gamma(eps)*Gamma(1-eps)^3/Gamma(2-2*eps)").expect(t, exitDone, "eps^2")
	execute(t, "pslq", "1; 0.0").expect(t, exitNegative, "least precise number has 2")
}
