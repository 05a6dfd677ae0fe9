package main

import (
	"slices"
	"time"
)

const (
	leastRounds = 3
	mostRounds  = 25
	// samplingTime is how long the rounds go on for, between those bounds.
	samplingTime = 3 * time.Second
)

// A trial does something once, and says how long the part that counts took.
type trial func() (time.Duration, error)

// medians runs the trials in turn, round after round so that a change of the machine's speed
// affects them alike, and returns the median time of each. A section that makes several such
// comparisons says how many, and they share its time.
func (b *bench) medians(comparisons int, trials ...trial) ([]time.Duration, error) {
	samples := make([][]time.Duration, len(trials))
	deadline := time.Now().Add(samplingTime / time.Duration(comparisons))
	for round := 1; ; round++ {
		for i, next := range trials {
			taken, err := next()
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], taken)
		}
		if b.quick || round == mostRounds || round >= leastRounds && time.Now().After(deadline) {
			break
		}
	}
	middles := make([]time.Duration, len(trials))
	for i, taken := range samples {
		middles[i] = median(taken)
	}
	return middles, nil
}

func median(samples []time.Duration) time.Duration {
	sorted := slices.Sorted(slices.Values(samples))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// timed says how long work in this process takes.
func (b *bench) timed(work func()) time.Duration {
	if b.byCPU {
		start := cpuTime()
		work()
		return cpuTime() - start
	}
	start := time.Now()
	work()
	return time.Since(start)
}
