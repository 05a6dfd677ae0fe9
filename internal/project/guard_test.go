package project

import (
	"math"
	"sync/atomic"
	"testing"
	"time"

	"floyd/internal/diag"
	"floyd/internal/limit"
)

func TestReadingThatOutlastsItsTimeIsLeftBehind(t *testing.T) {
	g, released := NewGuard(limit.Memory{}, new(atomic.Bool), true), make(chan struct{})
	defer close(released)
	if !g.RunWithin(t.Context(), math.MaxInt64, 1000, func() {}) {
		t.Error("work with all the time that there is was stopped")
	}
	if g.RunWithin(t.Context(), time.Millisecond, 1, func() { <-released }) {
		t.Fatal("work that never ends has ended")
	}
	if code := g.Refusal(nil).Code; code != diag.Timeout {
		t.Errorf("the code is %s", code)
	}
}

func TestSlowReadingIsPaidForByTheSearchAndThenByTheProof(t *testing.T) {
	const limit = 10 * time.Second
	for each, want := range map[time.Duration][2]time.Duration{
		0: {limit, limit}, 3 * time.Second: {limit, 7 * time.Second}, 14 * time.Second: {6 * time.Second, time.Nanosecond},
	} {
		g := &Guard{spent: 2 * (readingSlack + each)}
		if proof, search := g.TimeLeft(limit, 2); [2]time.Duration{proof, search} != want {
			t.Errorf("%v leaves %v and %v", each, proof, search)
		}
	}
}
