package main

import "testing"

func TestPlan(t *testing.T) {
	execute(t, "plan", "P6,4").expect(t, exitDone, "period in D = 4", "f0 = ")
	var object planObject
	executeWithInput(t, "external 0 1 z\nx 0\nx 1\nx z\n", "plan", "-", "--dim", "5", "--json").expect(t, exitDone).decode(t, &object)
	if object.Status != "computed" || object.Dimension != "5" || object.Exact || len(object.Steps) < 2 {
		t.Errorf("got %+v", object)
	}
}
