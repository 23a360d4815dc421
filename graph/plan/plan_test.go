package plan

import (
	"fmt"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph/eps"
)

func TestStructuresOfSymmetricIndices(t *testing.T) {
	p := Plan{Indices: []Index{{"a", 0}, {"b", 1}, {"c", 0}, {"d", 0}}}
	for m, want := range map[Monomial]string{
		NewMonomial(Pair{0, 0}, Pair{0, 1}):                             "[{g(a,c)*g(b,d) 1/3} {g(a,d)*g(b,c) 1/3} {g(a,b)*g(c,d) 1/3}]",
		NewMonomial(Pair{0, Z1}, Pair{0, Z1}, Pair{0, Z1}, Pair{1, Z2}): "[{z1(a)*z2(b)*z1(c)*z1(d) 1/1}]",
		NewMonomial(Pair{0, 1}, Pair{0, Z2}, Pair{0, Z2}):               "[{g(a,b)*z2(c)*z2(d) 1/3} {g(b,c)*z2(a)*z2(d) 1/3} {g(b,d)*z2(a)*z2(c) 1/3}]",
	} {
		if got := fmt.Sprint(p.Structures(m)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := fmt.Sprint((&Plan{}).Structures("")); got != "[{ 1/1}]" {
		t.Errorf("a scalar has the structures %s", got)
	}
}

func TestValidateFindsFaults(t *testing.T) {
	vector := Vector{In: 0, From: At0, To: AtZ}
	for phrase, steps := range map[string][]Step{
		"no steps":            nil,
		"is missing":          {nil},
		"not before it":       {One{}, Append{In: 1}},
		"no permutation":      {One{}, Permute{Order: [3]Point{0, 1, 1}}},
		"on a pole":           {Gamma{[]GammaFactor{{eps.Int(-1), 1}}}},
		"Euler":               {Gamma{[]GammaFactor{{eps.Epsilon(), 1}}}},
		"no such index":       {One{}, vector, Contract{In: 1}},
		"differ in rank":      {One{}, vector, Sum{[]Term{{In: 0}, {In: 1}}}},
		"from the input":      {One{}, vector, Component{In: 1}},
		"its indices":         {One{}, vector},
		"at least 0":          {One{}, AppendHarmonic{Degree: -1}},
		"multiplies a scalar": {One{}, vector, AppendHarmonic{In: 1, Degree: 1}},
		"two or more factors": {One{}, Convolve{Factors: []Ref{0}}},
		"only permuted":       {One{}, Convolve{Factors: []Ref{0, 0}}, Edges{In: 1}, Integrate{In: 2}},
		"joins two":           {One{}, Vector{}},
	} {
		if err := (&Plan{Steps: steps}).Validate(); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, want %q", err, phrase)
		}
	}
}

func TestNothingIsIntegratedAfterOverGram(t *testing.T) {
	validate := func(last Step) error {
		return (&Plan{Steps: []Step{One{}, OverGram{}, Product{Left: 0, Right: 1}, last}}).Validate()
	}
	for _, step := range []Step{Append{In: 2}, AppendHarmonic{In: 2, Degree: 1}, Integrate{In: 1}} {
		if err := validate(step); err == nil || !strings.Contains(err.Error(), "after a division") {
			t.Errorf("%s: got %v", Describe(step), err)
		}
	}
	for _, step := range []Step{Append{In: 0}, OverGram{In: 2}} {
		if err := validate(step); err != nil {
			t.Error(err)
		}
	}
}
