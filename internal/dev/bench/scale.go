package main

import (
	"fmt"
	"runtime"

	"floyd"
)

// growths are the ways in which a program is made ten times as large, each with its smaller size.
var growths = []struct {
	name     string
	size     int
	generate func(size int) string
}{
	{"functions", largeFile, func(size int) string { return functions(countingLoop, 0, size) }},
	{"assignments in one function", 2_000, manyAssignments},
	{"calls in one function", 200, manyCalls},
	{"allocations in one function", 1_000, manyAllocations},
	{"independent `if`s in one function", 40, manyIfs},
}

func (b *bench) scaling() (*figures, error) {
	found := headed("number of", "from, to", "time", "grows", "peak memory", "grows")
	for _, growth := range growths {
		sizes := [2]int{b.size(growth.size), 10 * b.size(growth.size)}
		var trials [2]trial
		var peaks [2]float64
		for i, size := range sizes {
			folder, err := b.save(oneFile(growth.generate(size)))
			if err == nil {
				peaks[i], err = b.peakOf("--no-cache", folder)
			}
			if err != nil {
				return nil, fmt.Errorf("%d %s: %w", size, growth.name, err)
			}
			trials[i] = b.verifying(floyd.Verified, "--no-cache", folder)
		}
		taken, err := b.medians(len(growths), trials[:]...)
		if err != nil {
			return nil, err
		}
		slower, larger := ratio(taken[1], taken[0]), peaks[1]/peaks[0]
		found.row(growth.name, count(sizes[0])+" → "+count(sizes[1]),
			duration(taken[0])+" → "+duration(taken[1]), times(slower),
			megabytes(peaks[0])+" → "+megabytes(peaks[1]), times(larger))
		found.atMost("Ten times the "+growth.name+": time or memory", 12, max(slower, larger), times)
	}
	return found, nil
}

func (b *bench) cores() (*figures, error) {
	if runtime.NumCPU() < 2 || b.byCPU {
		return nil, fmt.Errorf("%w: it takes two cores, and time on the clock", errSkipped)
	}
	const files = 40
	each := b.size(250)
	projects := []struct {
		name  string
		files program
	}{
		{fmt.Sprintf("%d files of %d functions", files, each), manyFiles(files, each)},
		{"one file of " + count(files*each) + " functions", manyFiles(1, files*each)},
		{"one task, MB6", oneFile(b.firstTree())},
	}
	found := headed("project", "-j 1", "-j 2", "faster by")
	for i, project := range projects {
		folder, err := b.save(project.files)
		if err != nil {
			return nil, err
		}
		taken, err := b.medians(1,
			b.verifying(floyd.Verified, "--no-cache", "-j", "1", folder), b.verifying(floyd.Verified, "--no-cache", "-j", "2", folder))
		if err != nil {
			return nil, err
		}
		found.row(project.name, duration(taken[0]), duration(taken[1]), times(ratio(taken[0], taken[1])))
		if i == 0 {
			found.atLeast("Two cores over one, "+project.name, 1.7, ratio(taken[0], taken[1]), times)
		}
	}
	return found, nil
}
