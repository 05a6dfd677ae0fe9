package main

import (
	"context"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"floyd"
)

// pruningTime is how long a mutant may take to be decided.
const pruningTime = time.Second

// A family is a program of MatchC's group "simple", and those of its mutants that Floyd decides.
type family struct {
	name, original string
	mutants        []string
	undecided      int
}

// families makes and prunes the mutants the first time.
func (b *bench) families() ([]family, error) {
	if b.pruned != nil {
		return b.pruned, nil
	}
	rows, err := b.readRows("matchc/expected.tsv", 1)
	if err != nil {
		return nil, err
	}
	rows = slices.DeleteFunc(rows, func(row []string) bool { return path.Dir(row[0]) != "simple" })
	for _, row := range few(b, rows) {
		next := family{name: strings.TrimSuffix(path.Base(row[0]), ".c")}
		if next.original, err = b.read("matchc/" + row[0]); err != nil {
			return nil, err
		}
		all := few(b, mutate(next.original))
		next.mutants = slices.DeleteFunc(slices.Clone(all), isUndecided)
		if next.undecided = len(all) - len(next.mutants); len(next.mutants) == 0 {
			return nil, fmt.Errorf("no mutant of %s is decided", next.name)
		}
		b.pruned = append(b.pruned, next)
	}
	if b.pruned == nil {
		return nil, errors.New(`the corpus has no group "simple"`)
	}
	return b.pruned, nil
}

func isUndecided(text string) bool {
	report, err := floyd.Verify(context.Background(), floyd.InMemory(oneFile(text)), floyd.Options{Timeout: pruningTime})
	return err != nil || report.Verdict != floyd.Verified && report.Verdict != floyd.Failed
}

func countMutants(families []family) (mutants int) {
	for _, next := range families {
		mutants += len(next.mutants)
	}
	return mutants
}

// singleMutants is MB2.
func (b *bench) singleMutants() (*figures, error) {
	families, err := b.families()
	if err != nil {
		return nil, err
	}
	found := headed("program", "mutants", "undecided", "clean", "incremental", "speed-up")
	var all []comparison
	undecided := 0
	for _, next := range families {
		for _, mutant := range next.mutants {
			compared, err := b.compare(countMutants(families), oneFile(next.original), oneFile(mutant))
			if err != nil {
				return nil, fmt.Errorf("%w, on\n%s", err, mutant)
			}
			all = append(all, compared)
		}
		undecided += next.undecided
		own := mean(all[len(all)-len(next.mutants):])
		found.row(append([]string{next.name, count(len(next.mutants)), count(next.undecided)}, own.cells()...)...)
	}
	found.row(append([]string{"**all**", count(len(all)), count(undecided)}, mean(all).cells()...)...)
	found.bars = []bar{{"MB2, one small program", mean(all).speedUp(), 0}}
	return found, nil
}

// independentMutants is MB3.
func (b *bench) independentMutants() (*figures, error) {
	return b.mutantsAmongOthers("MB3", "independent functions", 15, func(text string) string { return text })
}

// calledMutants is MB4.
func (b *bench) calledMutants() (*figures, error) {
	return b.mutantsAmongOthers("MB4", "a caller of them all", 4.69, withCaller)
}

// mutantsAmongOthers puts each mutant in its original's place in the concatenation of the originals.
func (b *bench) mutantsAmongOthers(name, subject string, paper float64, complete func(string) string) (*figures, error) {
	families, err := b.families()
	if err != nil {
		return nil, err
	}
	var originals string
	for _, next := range families {
		originals += next.original
	}
	before := oneFile(complete(originals))
	if isUndecided(before["a.c"]) {
		return nil, errors.New("the original is not decided")
	}
	found := headed("function edited", "clean", "incremental", "speed-up", "the function alone", "edit / alone")
	// Each of limits has, for its clean time, that of the mutant alone.
	var all, limits []comparison
	addRow := func(label string, from int) float64 {
		limit := mean(limits[from:])
		found.row(slices.Concat([]string{label}, mean(all[from:]).cells(), []string{duration(limit.clean), times(1 / limit.speedUp())})...)
		return 1 / limit.speedUp()
	}
	worst := 0.0
	for _, next := range families {
		for _, mutant := range next.mutants {
			after := oneFile(complete(strings.Replace(originals, next.original, mutant, 1)))
			var clean, incremental, alone *floyd.Report
			taken, err := b.medians(countMutants(families),
				b.lastOf(&clean, after), b.lastOf(&incremental, before, after), b.lastOf(&alone, oneFile(mutant)))
			if err == nil {
				err = sameReports(clean, incremental)
			}
			if err != nil {
				return nil, fmt.Errorf("%w, on\n%s", err, mutant)
			}
			all = append(all, comparison{clean: taken[0], incremental: taken[1]})
			limits = append(limits, comparison{clean: taken[2], incremental: taken[1]})
		}
		worst = max(worst, addRow(next.name, len(all)-len(next.mutants)))
	}
	addRow("**all**", 0)
	found.atMost(name+": an edit over its function alone, at worst", 1.5, worst, times)
	found.bars = []bar{{name + ", " + subject, mean(all).speedUp(), paper}}
	return found, nil
}

var functionHead = regexp.MustCompile(`(?m)^int (\w+)\((.*)\)$`)

// withCaller adds a function that calls every other.
func withCaller(text string) string {
	var caller strings.Builder
	caller.WriteString("\nint call_all(int n)\n//@ requires n >= 0\n{\n  int total = 0;\n")
	for _, head := range functionHead.FindAllStringSubmatch(text, -1) {
		fmt.Fprintf(&caller, "  total += %s(n%s);\n", head[1], strings.Repeat(", n", strings.Count(head[2], ",")))
	}
	return text + caller.String() + "  return total;\n}\n"
}
