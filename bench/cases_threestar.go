package bench

import (
	"context"
	"fmt"
	"reflect"
	"strings"
	"time"

	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/symbolic"
)

// A threeStar is the paper's benchmark: the three-star with the powers 1, 1 and λ,
// differentiated at 0 and 1.
type threeStar struct{ dimension, spin, order int }

// dayLong are the cases that take the paper's program a day.
var dayLong = []threeStar{{10, 7, 0}, {10, 5, 2}, {8, 4, 4}}

func threeStarCases() []benchCase {
	var cases []benchCase
	add := func(series string, along axis, size int, star threeStar, long bool) {
		c := benchCase{
			series: "exact/three-star/" + series, axis: along, size: size, long: long, threads: 1,
			prepare: func(context.Context, int) (work, error) { return star.work(), nil },
		}
		if long {
			c.targetTime, c.targetMemory = 80*time.Second, gigabyte
		}
		cases = append(cases, c)
	}
	for _, star := range dayLong {
		add(fmt.Sprintf("dim%d-spin%d-order%d", star.dimension, star.spin, star.order), "", 0, star, true)
	}
	for spin := 1; spin <= 5; spin += 2 {
		add("dim10-order0", bySpin, spin, threeStar{10, spin, 0}, false)
	}
	for order := 0; order <= 4; order += 2 {
		add("dim8-spin2", byOrder, order, threeStar{8, 2, order}, false)
	}
	for dimension := 6; dimension <= 14; dimension += 4 {
		add("spin3-order0", byDimension, dimension, threeStar{dimension, 3, 0}, false)
	}
	return cases
}

// work builds every split of the derivatives in both ways. Comparing them is part
// of the paper's task, and spares keeping all results.
func (s threeStar) work() work {
	var differing []int
	return work{
		run: func(ctx context.Context) error {
			differing = nil
			for at0 := range s.spin + 1 {
				agree, err := s.bothWaysAgree(ctx, at0)
				if err != nil {
					return err
				}
				if !agree {
					differing = append(differing, at0)
				}
			}
			return nil
		},
		check: func(context.Context) error {
			if len(differing) > 0 {
				return fmt.Errorf("the two constructions differ with %v derivatives at 0", differing)
			}
			return nil
		},
	}
}

func (s threeStar) bothWaysAgree(ctx context.Context, at0 int) (bool, error) {
	g, err := format.Parse(s.text(at0))
	if err != nil {
		return false, err
	}
	var constructions [2]*planner.Construction
	var results [2]map[string]string
	for way := range constructions {
		if constructions[way], err = planner.Build(ctx, g, planner.Options{SpinInside: way == 1}); err != nil {
			return false, err
		}
		p := constructions[way].Plan
		result, err := symbolic.Evaluate(ctx, p, symbolic.Options{Order: s.order, Threads: 1})
		if err != nil {
			return false, err
		}
		// Plans may number their slots differently, so compare by the indices' names.
		results[way] = map[string]string{}
		for _, term := range result.Terms {
			structure := p.Structures(term.Monomial)[0]
			results[way][fmt.Sprint(term.Order, structure.Name)] = term.Function.Scale(structure.Factor).String()
		}
	}
	if reflect.DeepEqual(constructions[0].Plan.Steps, constructions[1].Plan.Steps) {
		return false, fmt.Errorf("the planner gave one construction twice for\n%s", s.text(at0))
	}
	return len(results[0]) > 0 && reflect.DeepEqual(results[0], results[1]), nil
}

func (s threeStar) text(at0 int) string {
	dimension := fmt.Sprint(s.dimension)
	if s.order > 0 {
		dimension += "-eps"
	}
	names := strings.Split("abcdefghij"[:s.spin], "")
	text := "dim " + dimension + "\nexternal 0 1 z\nx z\n"
	for vertex, indices := range [2][]string{names[:at0], names[at0:]} {
		text += fmt.Sprintf("x %d power=1+%d/2", vertex, len(indices))
		if len(indices) > 0 {
			text += " deriv=" + strings.Join(indices, ",")
		}
		text += "\n"
	}
	return text
}
