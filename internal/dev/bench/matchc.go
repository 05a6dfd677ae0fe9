package main

import (
	"cmp"
	"fmt"
	"math"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"floyd"
)

// recordedZ3Start is how long Z3 took over a trivial query where MatchC's times were recorded.
const recordedZ3Start = 65 * time.Millisecond

// mb1Groups are the folders of MatchC's suite that make up the paper's MB1.
var mb1Groups = []string{"undefined", "simple", "list", "sorting"}

// A race is one program of MatchC's suite, with the time of each verifier.
type race struct {
	file          string
	matchC, floyd time.Duration
	needsSolver   bool
}

func (r race) speedUp() float64 { return ratio(r.matchC, r.floyd) }

func (b *bench) matchCSuite() (*figures, error) {
	rows, err := b.readRows("matchc/expected.tsv", 3)
	if err != nil {
		return nil, err
	}
	z3Start, err := b.z3Start()
	if err != nil {
		return nil, err
	}
	var all, mb1 []race
	var groups []string
	byGroup := map[string][]race{}
	for _, row := range few(b, rows) {
		next, err := b.race(len(rows), row, ratio(z3Start, recordedZ3Start))
		if err != nil {
			return nil, err
		}
		group := path.Dir(next.file)
		if byGroup[group] == nil {
			groups = append(groups, group)
		}
		all, byGroup[group] = append(all, next), append(byGroup[group], next)
		if slices.Contains(mb1Groups, group) {
			mb1 = append(mb1, next)
		}
	}

	found := headed("group", "programs", "MatchC", "Floyd", "faster by", "at worst", "need a solver")
	for _, group := range groups {
		found.row(raceCells(group, byGroup[group])...)
	}
	if len(mb1) > 0 {
		found.row(raceCells("**MB1**", mb1)...)
	}
	found.row(raceCells("**all**", all)...)
	found.row("Z3's start, which scales MatchC", "", duration(z3Start), "", "", "", "")
	found.atLeast("Faster than MatchC, geometric mean", 50, typical(all).speedUp(), times)
	found.atLeast("Faster than MatchC, at worst ("+closest(all).file+")", 10, closest(all).speedUp(), times)
	found.atMost("Programs of MB1 that need a solver", 0, float64(needingSolver(mb1)), count)
	return found, nil
}

// race times Floyd on a row of the suite's table, and scales the time recorded there to this machine.
func (b *bench) race(comparisons int, row []string, scale float64) (race, error) {
	recorded, err := time.ParseDuration(row[2] + "ms")
	if err != nil {
		return race{}, err
	}
	file, verdict := filepath.Join(b.corpus, "matchc", row[0]), floyd.Verdict(row[1])
	taken, err := b.medians(comparisons, b.verifying(verdict, "--no-cache", file))
	if err != nil {
		return race{}, err
	}
	alone := exec.Command(b.builtCommand, "verify", "--no-cache", file)
	alone.Env = []string{"PATH=" + b.scratch}
	_, err = b.timeProcess(alone, exitStatuses[verdict])
	return race{row[0], time.Duration(scale * float64(recorded)), taken[0], err != nil}, nil
}

func (b *bench) z3Start() (time.Duration, error) {
	if _, err := exec.LookPath("z3"); err != nil {
		return 0, fmt.Errorf("%w: z3, whose start scales MatchC's times, is not on PATH", errSkipped)
	}
	taken, err := b.medians(1, func() (time.Duration, error) {
		solver := exec.Command("z3", "-in")
		solver.Stdin = strings.NewReader("(declare-const x Int) (assert (> x 0)) (check-sat)")
		return b.timeProcess(solver, 0)
	})
	if err != nil {
		return 0, err
	}
	return taken[0], nil
}

func raceCells(name string, races []race) []string {
	middle := typical(races)
	return []string{
		name, count(len(races)), duration(middle.matchC), duration(middle.floyd),
		times(middle.speedUp()), times(closest(races).speedUp()), count(needingSolver(races)),
	}
}

// typical returns the geometric mean of each time.
func typical(races []race) race {
	var matchC, ours float64
	for _, next := range races {
		matchC += math.Log(float64(next.matchC)) / float64(len(races))
		ours += math.Log(float64(next.floyd)) / float64(len(races))
	}
	return race{matchC: time.Duration(math.Exp(matchC)), floyd: time.Duration(math.Exp(ours))}
}

func closest(races []race) race {
	return slices.MinFunc(races, func(a, b race) int { return cmp.Compare(a.speedUp(), b.speedUp()) })
}

func needingSolver(races []race) (needing int) {
	for _, next := range races {
		if next.needsSolver {
			needing++
		}
	}
	return needing
}
