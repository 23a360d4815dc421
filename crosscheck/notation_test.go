package crosscheck

import "testing"

func TestThereIsNoExpressionWithoutExactTerms(t *testing.T) {
	numerical := &Report{Terms: []Term{{Order: -1}, {Order: 0}}}
	if got := numerical.Expression(); got != "" {
		t.Errorf("got %q", got)
	}
}
