package collector

import (
	"runtime/debug"
	"testing"
)

func TestOnlyOurOwnProcessIsConfined(t *testing.T) {
	const limit = 10 << 30
	before := debug.SetMemoryLimit(2 * limit)
	defer debug.SetMemoryLimit(before)
	defer func(was bool) { isOurs = was }(isOurs)
	for _, isOurs = range []bool{false, true} {
		if Confine(limit); (debug.SetMemoryLimit(-1) < limit) != isOurs {
			t.Errorf("ours: %t, limit: %d", isOurs, debug.SetMemoryLimit(-1))
		}
	}
}
