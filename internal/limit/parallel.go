package limit

import (
	"sync"
	"sync/atomic"
)

// Parallel calls work for each index below count, on at most so many goroutines, the caller's included.
func Parallel(count, workers int, work func(index int)) {
	var next atomic.Int64
	drain := func() {
		for index := int(next.Add(1)) - 1; index < count; index = int(next.Add(1)) - 1 {
			work(index)
		}
	}
	var group sync.WaitGroup
	for range min(count, workers) - 1 {
		group.Go(drain)
	}
	drain()
	group.Wait()
}
