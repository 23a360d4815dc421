package main

import (
	"errors"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

func FuzzChooseDuals(f *testing.F) {
	for _, seed := range []string{"2", "-1", "g(a,b)*z1(c)", "z2(a) * z1(b)", "g(a,a)", "z1(a)*", ""} {
		f.Add(uint8(2), seed)
	}
	f.Fuzz(func(t *testing.T, vectors uint8, text string) {
		basis, names, chosen, err := chooseDuals(int(vectors%3), text)
		if err != nil && !errors.Is(err, graph.ErrInput) {
			t.Fatalf("%q is refused as no wrong input: %v", text, err)
		}
		for _, i := range chosen {
			if len(basis.At(i)) != len(names) {
				t.Fatalf("%q gives the element %v with the indices %q", text, basis.At(i), names)
			}
		}
	})
}
