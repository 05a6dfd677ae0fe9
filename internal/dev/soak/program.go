// Package soak writes random C programs and has gcc's sanitizers and valgrind judge them.
// It also writes programs with contracts, and ones that rely on what C does not promise, from forms.
// It imports nothing of Floyd: its tests compare the two.
package soak

import (
	"regexp"
	"slices"
	"strings"
)

// A Program is a C file in which evaluation order does not matter. At most one of its statements can go wrong.
type Program struct {
	Seed uint64
	// Narrow is set for a program for i386, and otherwise it is for x86-64.
	Narrow bool
	// Inputs is how many values main takes from __VERIFIER_nondet_*, into in0, in1 and so on.
	Inputs int
	// MayReadUnset is set if the seeded fault is one that only valgrind sees.
	MayReadUnset bool

	top []statement
}

// A statement is a line, or two lines around other statements.
// In its text "$" starts a name at file scope, which each program of a batch writes differently.
type statement struct {
	open  string
	body  []statement
	close string
	// declares is a name that must be unused before the statement can go. A needed one never can.
	declares string
	needed   bool
}

const (
	headers = "#include <assert.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
	// moreHeaders are those that only random programs need.
	moreHeaders = "#include <alloca.h>\n#include <stdarg.h>\n#include <stdatomic.h>\n#include <stdint.h>\n"
	// probeMark ends main. The last line printed is then the value of the variable "last".
	probeMark = "/* probe */"
)

// Text returns the program as a file of its own.
func (p Program) Text() string {
	return headers + moreHeaders + "long long __VERIFIER_nondet_longlong(void);\n" + p.render("")
}

// Flags returns those that choose the program's target. The x87 would keep more digits than a type has, where gcc likes.
func (p Program) Flags() []string {
	if p.Narrow {
		return []string{"-m32", "-msse2", "-mfpmath=sse"}
	}
	return nil
}

// Probed returns the program with one more statement at the end of main.
// The statement sees the inputs, and in "last" the last number printed.
func (p Program) Probed(probe string) string { return strings.Replace(p.Text(), probeMark, probe, 1) }

func (p Program) render(prefix string) string {
	var text strings.Builder
	write(&text, p.top, "")
	return strings.ReplaceAll(text.String(), "$", prefix)
}

func write(text *strings.Builder, list []statement, indent string) {
	for _, each := range list {
		text.WriteString(indent + each.open + "\n")
		write(text, each.body, indent+"  ")
		if each.close != "" {
			text.WriteString(indent + each.close + "\n")
		}
	}
}

// Shrink leaves out statements for as long as the program stays interesting.
// firstInteresting returns the index of such a program among some, or -1.
func (p Program) Shrink(firstInteresting func([]Program) int) Program {
	const batch = 8
	for skipped, shrunk := 0, false; ; {
		candidates := p.smaller()
		if skipped >= len(candidates) {
			if !shrunk {
				return p
			}
			skipped, shrunk = 0, false
			continue
		}
		candidates = candidates[skipped:min(skipped+batch, len(candidates))]
		if found := firstInteresting(candidates); found >= 0 {
			p, skipped, shrunk = candidates[found], skipped+found, true
		} else {
			skipped += batch
		}
	}
}

// smaller lists the programs that lack one statement, from the last to the first.
func (p Program) smaller() []Program {
	var programs []Program
	without(p.top, func(rest []statement, removed statement) {
		less := p
		less.top = rest
		if removed.declares == "" || !regexp.MustCompile(regexp.QuoteMeta(strings.Trim(removed.declares, "$"))+`\b`).MatchString(less.render("")) {
			programs = append(programs, less)
		}
	})
	return programs
}

func without(list []statement, yield func(rest []statement, removed statement)) {
	for i, each := range slices.Backward(list) {
		if !each.needed {
			yield(slices.Concat(list[:i], list[i+1:]), each)
		}
		without(each.body, func(body []statement, removed statement) {
			changed := slices.Clone(list)
			changed[i].body = body
			yield(changed, removed)
		})
	}
}
