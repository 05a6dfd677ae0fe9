// Bench measures Floyd on the paper's six benchmarks and on generated programs, and prints the
// figures as Markdown. Run it from the root of the repository.
//
// Usage:
//
//	go run ./internal/dev/bench [-cpu] [-write docs/performance.md] [SECTION...]
//
// The sections that need the corpus find it through FLOYD_CORPUS.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"floyd/internal/collector"
)

// A section is one measurement. Its name selects it, and marks its place in the page of figures.
type section struct {
	name, title string
	measure     func(*bench) (*figures, error)
}

var sections = []section{
	{"mb1", "MatchC's suite, whole process", (*bench).matchCSuite},
	{"mb2", "Mutants of one small program", (*bench).singleMutants},
	{"mb3", "Mutants among independent functions", (*bench).independentMutants},
	{"mb4", "Mutants under a caller of every function", (*bench).calledMutants},
	{"mb5", "TCAS and its faulty versions", (*bench).tcas},
	{"mb6", "A red-black tree without contracts", (*bench).redBlackTree},
	{"edit", "One body edited in a large file", (*bench).bodyEdit},
	{"statement", "One statement edited in a long function", (*bench).statementEdit},
	{"kinds", "Other edits of a large file", (*bench).otherEdits},
	{"cache", "The cache on disk, whole process", (*bench).diskCache},
	{"scale", "Ten times the program, whole process", (*bench).scaling},
	{"cores", "Two cores against one, whole process", (*bench).cores},
	{"framac", "Beside Frama-C/WP, whole process", (*bench).framaC},
}

// A bench holds what the sections share.
type bench struct {
	// corpus is empty if there is none.
	corpus string
	// scratch is a folder for programs, caches and the command.
	scratch string
	// byCPU has times taken as CPU time, for a machine that is busy with other work.
	byCPU bool
	// quick shrinks the programs and takes one sample of each, for tests.
	quick bool

	builtCommand string
	pruned       []family
}

// errSkipped is wrapped by a section that lacks something which it needs.
var errSkipped = errors.New("skipped")

func main() {
	serveAsParent()
	collector.Pace()
	b := &bench{corpus: os.Getenv("FLOYD_CORPUS")}
	flag.BoolVar(&b.byCPU, "cpu", false, "take CPU time, not time on the clock")
	page := flag.String("write", "", "rewrite the figures in this `page`, and the chart beside it")
	flag.Parse()
	if err := b.run(flag.Args(), *page, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(names []string, page string, out io.Writer) (err error) {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	if page != "" && (len(names) > 0 || b.byCPU) {
		return errors.New("the page takes its figures from one run of every section, by the clock")
	}
	if b.scratch, err = os.MkdirTemp("", "floyd-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()

	blocks, all := map[string]string{}, &figures{}
	for _, next := range chosen {
		found, err := next.measure(b)
		switch {
		case errors.Is(err, errSkipped) && page == "":
			blocks[next.name] = err.Error() + "\n"
		case err != nil:
			return fmt.Errorf("%s: %w", next.name, err)
		default:
			blocks[next.name] = found.table.String()
			all.targets, all.bars = append(all.targets, found.targets...), append(all.bars, found.bars...)
		}
		if _, err := fmt.Fprintf(out, "## %s: %s\n\n%s\n", next.name, next.title, blocks[next.name]); err != nil {
			return err
		}
	}
	blocks["targets"], blocks["machine"] = targetTable(all.targets).String(), describeMachine()
	if _, err := fmt.Fprintf(out, "## Targets\n\n%s\n%s", blocks["targets"], blocks["machine"]); err != nil || page == "" {
		return err
	}
	return rewrite(page, blocks, all.bars)
}

// choose returns the sections of these names, or all of them for no name.
func choose(names []string) ([]section, error) {
	var known []string
	var chosen []section
	for _, next := range sections {
		if known = append(known, next.name); len(names) == 0 || slices.Contains(names, next.name) {
			chosen = append(chosen, next)
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("no section is named %q; there are %s", name, strings.Join(known, ", "))
		}
	}
	return chosen, nil
}

// size returns a number of functions or statements, or a small part of it in a quick run.
func (b *bench) size(full int) int {
	if b.quick {
		return max(full/200, 4)
	}
	return full
}
