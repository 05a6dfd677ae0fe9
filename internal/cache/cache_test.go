package cache

import (
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/zeebo/xxh3"
)

func keyOf(number int) Key { return xxh3.HashString128(valueOf(number)).Bytes() }

func valueOf(number int) string { return fmt.Sprint("value ", number) }

func fill(store *Store, from, to int) {
	for number := from; number < to; number++ {
		store.Put(keyOf(number), []byte(valueOf(number)))
	}
	store.Flush()
}

// hits counts the entries that are found, and fails the test on a wrong value.
func hits(t *testing.T, store *Store, from, to int) int {
	t.Helper()
	defer store.Flush()
	count := 0
	for number := from; number < to; number++ {
		if value, found := store.Get(keyOf(number)); found {
			count++
			if string(value) != valueOf(number) {
				t.Errorf("entry %d holds %q", number, value)
			}
		}
	}
	return count
}

func write(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestEntriesLastFromRunToRun(t *testing.T) {
	for _, count := range []int{1, 300, 20000} {
		dir := filepath.Join(t.TempDir(), "new", "folder")
		fill(Open(dir, 1, DefaultLimit), 0, count)
		if got := hits(t, Open(dir, 1, DefaultLimit), 0, count+50); got != count {
			t.Errorf("found %d of %d entries", got, count)
		}
		if got := hits(t, Open(dir, 2, DefaultLimit), 0, count); got != 0 {
			t.Errorf("another edition found %d entries", got)
		}
	}
}

func TestDamageIsAMiss(t *testing.T) {
	store := Open(t.TempDir(), 1, DefaultLimit)
	fill(store, 0, 5)
	path := store.folder.list()[0].path
	intact, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := range intact {
		flipped := append([]byte(nil), intact...)
		flipped[i] ^= 0x41
		for _, damaged := range [][]byte{flipped, intact[:i]} {
			write(t, path, damaged)
			if got := hits(t, store, 0, 5); got != 0 {
				t.Errorf("damage at byte %d left %d entries", i, got)
			}
		}
	}
	fill(store, 0, 5)
	if got := hits(t, store, 0, 5); got != 5 {
		t.Errorf("found %d of 5 entries after writing them again", got)
	}
}

func TestManyRunsLeaveFewPacks(t *testing.T) {
	store := Open(t.TempDir(), 1, DefaultLimit)
	for run := range 200 {
		fill(store, 3*run, 3*run+3)
	}
	if packs := len(store.folder.list()); packs > mergeThreshold {
		t.Errorf("%d packs are left", packs)
	}
	if got := hits(t, store, 0, 600); got != 600 {
		t.Errorf("merging kept %d of 600 entries", got)
	}
}

func TestLimitRemovesWhatWasUsedLongestAgo(t *testing.T) {
	const limit = 8000
	store := Open(t.TempDir(), 1, limit)
	fill(store, 0, 100)
	fill(store, 100, 200)
	for _, file := range store.folder.list() {
		if err := os.Chtimes(file.path, time.Time{}, time.Now().Add(-48*time.Hour)); err != nil {
			t.Fatal(err)
		}
	}
	hits(t, store, 0, 100)
	fill(store, 200, 320)
	if kept, dropped := hits(t, store, 0, 100), hits(t, store, 100, 200); kept != 100 || dropped != 0 {
		t.Errorf("%d used and %d unused entries are left, want 100 and 0", kept, dropped)
	}
}

func TestUnwritableFolderIsAnEmptyCache(t *testing.T) {
	obstacle := filepath.Join(t.TempDir(), "file")
	write(t, obstacle, nil)
	store := Open(filepath.Join(obstacle, "cache"), 1, DefaultLimit)
	fill(store, 0, 5)
	if got := hits(t, store, 0, 5); got != 0 {
		t.Errorf("found %d entries", got)
	}
}

func TestConcurrentStoresShareAFolder(t *testing.T) {
	dir := t.TempDir()
	var group sync.WaitGroup
	for writer := range 4 {
		group.Go(func() {
			for run := range 20 {
				first := 100*writer + 5*run
				fill(Open(dir, 1, DefaultLimit), first, first+5)
				hits(t, Open(dir, 1, DefaultLimit), 0, 400)
			}
		})
	}
	group.Wait()
	if got := hits(t, Open(dir, 1, DefaultLimit), 0, 400); got != 400 {
		t.Errorf("found %d of 400 entries", got)
	}
}

func TestCleanLeavesOtherFiles(t *testing.T) {
	dir := t.TempDir()
	fill(Open(dir, 1, DefaultLimit), 0, 5)
	write(t, filepath.Join(dir, "1"+temporarySuffix), nil)
	write(t, filepath.Join(dir, "thesis.pack"), nil)
	if err := Clean(dir); err != nil {
		t.Fatal(err)
	}
	if left, _ := os.ReadDir(dir); len(left) != 1 || left[0].Name() != "thesis.pack" {
		t.Errorf("left %v", left)
	}
	if err := Clean(filepath.Join(dir, "absent")); err != nil {
		t.Errorf("cleaning a folder that does not exist: %v", err)
	}
}
