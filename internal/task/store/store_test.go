package store

import (
	"reflect"
	"slices"
	"testing"

	"floyd/internal/cache"
	"floyd/internal/diag"
	"floyd/internal/key"
)

func TestARecordServesTheSameCodeInOtherFiles(t *testing.T) {
	findingIn := func(path string) diag.Finding {
		site := diag.Site{Fragment: &diag.Fragment{Unit: path, Name: "f"}, Token: 3, Part: 1}
		return diag.Finding{Code: diag.Undecided, Message: "why", Site: site, Remarks: []diag.Remark{{Message: "here", Site: site}, {Message: "nowhere"}}}
	}
	dir, name := t.TempDir(), cache.Key{1}
	written := Open(dir, "version")
	written.Put(name, Record{Findings: []Finding{FindingOf(findingIn("b.c"), []string{"a.c", "b.c"})}})
	written.Flush(0, nil)
	read, found := Open(dir, "version").Get(name)
	if !found || !reflect.DeepEqual(read.Findings[0].In([]string{"c.c", "d.c"}), findingIn("d.c")) {
		t.Errorf("read %+v", read)
	}
}

func TestARecordThatCannotBeDecodedIsAMiss(t *testing.T) {
	records := Open(t.TempDir(), "version")
	records.Disk.Put(cache.Key{1}, []byte(`{"Findings": 1}`))
	records.Disk.Flush()
	if read, found := records.Get(cache.Key{1}); found {
		t.Errorf("read %+v", read)
	}
	records.Disk.Flush()
}

func TestRecordsOutOfUseStayOnlyWhileTheyAreFew(t *testing.T) {
	for count, want := range map[int]bool{spareEntries: true, 2 * spareEntries: false} {
		records := Open("", "")
		for i := range count {
			records.Put(cache.Key{byte(i), byte(i >> 8)}, Record{})
		}
		records.Flush(1, slices.Values([]cache.Key{{0}}))
		_, hasUsed := records.Get(cache.Key{0})
		if _, hasOther := records.Get(cache.Key{1}); !hasUsed || hasOther != want {
			t.Errorf("of %d records, the one in use stays: %t, and another: %t", count, hasUsed, hasOther)
		}
	}
}

func TestAProofCountsFromTheNextRoundAndUnderItsOwnSetting(t *testing.T) {
	proofs, setting, loop := NewProofs(nil), key.Key{1}, key.Key{2}
	if proofs.Under(setting).Add(loop); proofs.Under(setting).Has(loop) {
		t.Error("it counts in its own round")
	}
	if proofs.EndRound(1); !proofs.Under(setting).Has(loop) || proofs.Under(key.Key{3}).Has(loop) {
		t.Error("it does not count under its own setting alone")
	}
}
