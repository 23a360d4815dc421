package format

// The edges of programs that integrate in momentum space, as their Python
// interfaces take them: feyntrop's ((u, v), power, mass²) and pySecDec's [mass, [u, v]].

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// pySecDec's names for the arguments of LoopIntegralFromGraph.
const (
	internalLines  = "internal_lines"
	externalLines  = "external_lines"
	powerList      = "powerlist"
	dimensionality = "dimensionality"
)

// momentumEdge adds an edge of the given program. The power may be empty.
func (r *reader) momentumEdge(program string, pair term, power, mass string) error {
	if value, err := strconv.ParseFloat(mass, 64); err != nil || value != 0 {
		return fmt.Errorf("in %s's notation the edge has the mass %s, but only massless graphs are computed", program, excerpt(mass))
	}
	if r.space == "" {
		r.notef(`the edges were read as %s's, in momentum space; a first line "space position" changes that`, program)
		r.Momentum = true
	}
	e, err := r.addEdge(pair.parts[0].text, pair.parts[1].text, pair.line)
	if err != nil || power == "" {
		return err
	}
	return setAttribute(e, powerKey, power)
}

// secDecScript reads the arguments of LoopIntegralFromGraph, wherever they stand.
func (r *reader) secDecScript(tokens []token) error {
	lists := map[string]term{}
	for i, t := range tokens {
		// An argument that passes on a variable of its own name adds nothing.
		if !slices.Contains([]string{internalLines, externalLines, powerList, dimensionality}, t.text) ||
			!assigns(tokens[i:]) || tokens[i+2].text == t.text {
			continue
		}
		if err := r.secDecArgument(t.text, newTokenStream(tokens[i+2:]), lists); err != nil {
			return atLine(t.line, fmt.Errorf("%s: %w", t.text, err))
		}
	}
	r.notef("only %s, %s, %s and %s were read; the kinematics and the normalisation are not pySecDec's",
		internalLines, externalLines, powerList, dimensionality)
	if err := r.listedEdges(lists[internalLines]); err != nil {
		return err
	}
	for _, leg := range lists[externalLines].parts {
		if !leg.isEdge() || !slices.Contains(r.Graph.Vertices, leg.parts[1].text) {
			return atLine(leg.line, errors.New("an external line is a momentum and a vertex of the graph, such as ['p1',1]"))
		}
		r.legs = append(r.legs, leg.parts[1].text)
	}
	powers, given := lists[powerList]
	if given && len(powers.parts) != len(r.Graph.Edges) {
		return atLine(powers.line, fmt.Errorf("%s has %d entries for %d edges", powerList, len(powers.parts), len(r.Graph.Edges)))
	}
	for i, power := range powers.parts {
		if err := setAttribute(&r.Graph.Edges[i], powerKey, power.text); err != nil {
			return atLine(power.line, err)
		}
	}
	return nil
}

func (r *reader) secDecArgument(name string, value *tokenStream, lists map[string]term) error {
	if name == dimensionality {
		return r.assignedDimension(value)
	}
	list, err := value.term()
	switch _, twice := lists[name]; {
	case err != nil:
		return err
	case twice:
		return errors.New("it is given twice; give one graph at a time")
	case !list.isList():
		return errors.New("write the list out")
	}
	lists[name] = list
	return value.endOfValue()
}
