package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"floyd"
)

// tcas is MB5. The first row of its table is the correct version, and each other is an edit of that.
func (b *bench) tcas() (*figures, error) {
	rows, err := b.readRows("tcas/expected.tsv", 2)
	if err != nil {
		return nil, err
	}
	original, err := b.tcasVersion(rows[0][0])
	if err != nil {
		return nil, err
	}
	var all []comparison
	for _, row := range few(b, rows[1:]) {
		faulty, err := b.tcasVersion(row[0])
		if err != nil {
			return nil, err
		}
		compared, err := b.compare(len(rows), original, faulty)
		if err == nil {
			err = expect(compared.report, floyd.Verdict(row[1]))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", row[0], err)
		}
		all = append(all, compared)
	}
	slices.SortFunc(all, func(a, b comparison) int { return cmp.Compare(a.speedUp(), b.speedUp()) })
	found := headed("version", "clean", "incremental", "speed-up")
	found.row(append([]string{"least speed-up"}, all[0].cells()...)...)
	found.row(append([]string{"median"}, all[len(all)/2].cells()...)...)
	found.row(append([]string{"greatest"}, all[len(all)-1].cells()...)...)
	found.row(append([]string{fmt.Sprintf("**all %d**", len(all))}, mean(all).cells()...)...)
	found.atLeast("MB5: speed-up on average", 5, mean(all).speedUp(), times)
	found.bars = []bar{{"MB5, TCAS", mean(all).speedUp(), 0}}
	return found, nil
}

// tcasVersion returns the harness with a version to include, which is named so as not to be a source itself.
func (b *bench) tcasVersion(name string) (program, error) {
	harness, err := b.read("tcas/harness.c")
	if err != nil {
		return nil, err
	}
	version, err := b.read("tcas/" + name + ".c")
	return program{"harness.c": strings.Replace(harness, `"tcas.c"`, `"tcas.h"`, 1), "tcas.h": version}, err
}
