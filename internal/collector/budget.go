package collector

const (
	// headroom is the garbage allowed on a small heap, so that most runs end before the first collection.
	headroom = 24 << 20
	// leastPercent is the garbage allowed on a large heap, which is mostly trees and rules that stay.
	leastPercent = 70
	// runtimeMinimum is the heap that the runtime reckons with when the live one is smaller.
	runtimeMinimum = 4 << 20
)
