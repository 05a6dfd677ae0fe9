package soak_test

import (
	"flag"
	"maps"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"floyd/internal/dev/soak"
)

var (
	programCount = flag.Uint64("programs", 100, "how many random programs to try")
	firstSeed    = flag.Uint64("seed", 0, "the seed of the first program")
	shrinks      = flag.Bool("shrink", true, "whether to shrink a program on which there is a disagreement")
)

// batchSize programs share one run of gcc.
const batchSize = 100

func TestRandomPrograms(t *testing.T) {
	for _, judge := range []string{"gcc", "valgrind"} {
		if _, err := exec.LookPath(judge); err != nil {
			t.Skip(judge + " is not installed")
		}
	}
	narrow := exec.CommandContext(t.Context(), "gcc", "-m32", "-xc", "-", "-o", filepath.Join(t.TempDir(), "empty"))
	if narrow.Stdin = strings.NewReader("int main(void) {}"); narrow.Run() != nil {
		t.Skip("gcc cannot build for i386; Debian's gcc-multilib lets it")
	}
	var (
		started atomic.Uint64
		shrunk  sync.Map
		workers sync.WaitGroup
	)
	comparisons := make([]*comparison, runtime.GOMAXPROCS(0))
	for i := range comparisons {
		c := newComparison(t.Context(), t.TempDir())
		comparisons[i] = c
		workers.Go(func() {
			defer c.close()
			for end := started.Add(batchSize); end-batchSize < *programCount; end = started.Add(batchSize) {
				tryBatch(t, c, *firstSeed+end-batchSize, *firstSeed+min(end, *programCount), &shrunk)
			}
		})
	}
	workers.Wait()
	counts := map[string]int{}
	for _, c := range comparisons {
		for what, count := range c.counts {
			counts[what] += count
		}
	}
	for _, what := range slices.Sorted(maps.Keys(counts)) {
		t.Logf("%7d %s", counts[what], what)
	}
}

// tryBatch shrinks and shows the first program for each kind of disagreement.
func tryBatch(t *testing.T, c *comparison, from, to uint64, shrunk *sync.Map) {
	var programs []soak.Program
	for seed := from; seed < to; seed++ {
		programs = append(programs, soak.Generate(seed))
	}
	disagreements, err := c.compare(programs)
	if err != nil {
		t.Error(err)
	}
	for i, found := range disagreements {
		if found == nil {
			continue
		}
		t.Errorf("seed %d: %s: %s", programs[i].Seed, found.kind, found.detail)
		if _, shown := shrunk.LoadOrStore(found.kind, true); shown || !*shrinks {
			continue
		}
		small := programs[i].Shrink(func(candidates []soak.Program) int {
			again, _ := c.compare(candidates) // A batch that cannot be judged is not interesting.
			at := slices.IndexFunc(again, func(d *disagreement) bool { return d != nil && d.kind == found.kind })
			if at >= 0 {
				found = again[at]
			}
			return at
		})
		t.Logf("seed %d, shrunk: %s\n%s", small.Seed, found.detail, small.Text())
	}
}

func TestShrinkKeepsOnlyWhatMatters(t *testing.T) {
	program := soak.Generate(1)
	for !strings.Contains(program.Text(), "switch") {
		program = soak.Generate(program.Seed + 1)
	}
	small := program.Shrink(func(candidates []soak.Program) int {
		return slices.IndexFunc(candidates, func(p soak.Program) bool { return strings.Contains(p.Text(), "switch") })
	}).Text()
	if strings.Count(small, "switch") != 1 || strings.Contains(small, "case") || strings.Count(small, "printf") != 1 {
		t.Errorf("more is left than an empty switch:\n%s", small)
	}
}
