package main

import (
	"os"
	"path/filepath"
	"time"

	"floyd"
)

func (b *bench) diskCache() (*figures, error) {
	found := headed("program", "--no-cache", "empty cache", "its cost", "after an edit", "speed-up", "unchanged")
	revision := revisions(b.size(largeFile))
	large, err := b.throughCache(found, count(b.size(largeFile))+" functions, one body edited", revision(0), revision(1))
	if err != nil {
		return nil, err
	}
	found.atLeast("One body of 2,000 edited, through the cache on disk", 5, ratio(large.without, large.edited), times)
	found.atMost("Filling the cache over --no-cache, 2,000 functions", 1.15, ratio(large.filling, large.without), times)
	found.bars = []bar{{"One body of 2,000, new process", ratio(large.without, large.edited), 0}}

	tree, err := b.throughCache(found, "MB6 "+treeVersions[1].name, b.firstTree(), treeVersions[1].edit(b.firstTree()))
	if err != nil {
		return nil, err
	}
	found.atMost("Filling the cache over --no-cache, MB6", 1.15, ratio(tree.filling, tree.without), times)
	return found, nil
}

// cacheTimes are those of a process without the cache, with an empty one, and after an edit.
type cacheTimes struct {
	without, filling, edited time.Duration
}

// throughCache times the processes that verify a file, edit it and verify it twice more, and adds their row.
func (b *bench) throughCache(found *figures, name, before, after string) (cacheTimes, error) {
	folder, err := b.save(oneFile(before))
	if err != nil {
		return cacheTimes{}, err
	}
	cache := filepath.Join(b.scratch, "cache")
	cached := b.verifying(floyd.Verified, "--cache-dir="+cache, folder)
	saving := func(text string, then trial) trial {
		return func() (time.Duration, error) {
			if err := oneFile(text).writeTo(folder); err != nil {
				return 0, err
			}
			return then()
		}
	}
	emptied := func() (time.Duration, error) {
		if err := os.RemoveAll(cache); err != nil {
			return 0, err
		}
		return cached()
	}
	taken, err := b.medians(1, saving(before, b.verifying(floyd.Verified, "--no-cache", folder)), emptied, saving(after, cached), cached)
	if err != nil {
		return cacheTimes{}, err
	}
	measured := cacheTimes{taken[0], taken[1], taken[2]}
	found.row(name, duration(measured.without), duration(measured.filling), times(ratio(measured.filling, measured.without)),
		duration(measured.edited), times(ratio(measured.without, measured.edited)), duration(taken[3]))
	return measured, nil
}
