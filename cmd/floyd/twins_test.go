package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

// twinLine is an edit that must break a program, and the code that it must give:
//
//	// wrong: `OLD` -> `NEW` (CODE)
//
// It changes the first OLD. The codes undecided and bound come with the verdict "unknown", and unsupported, type and syntax with "error".
var twinLine = regexp.MustCompile("(?m)^// wrong: `(.+?)` -> `(.*)` \\(([a-z|-]+)\\)$")

// checkTwins verifies each wrong twin of a program, with a cache that the right program has filled.
func checkTwins(t *testing.T, path, cache string) {
	program := readFile(t, path)
	twins := twinLine.FindAllStringSubmatch(program, -1)
	if len(twins) != strings.Count(program, "// wrong:") {
		t.Error("a wrong twin is not written as `OLD` -> `NEW` (CODE)")
	}
	right := twinLine.ReplaceAllString(program, "")
	for _, twin := range twins {
		t.Run(twin[1], func(t *testing.T) {
			expected := expectation{verdict: "failed", codes: strings.Split(twin[3], "|"), flags: expectationOf(right).flags}
			switch twin[3] {
			case "undecided", "bound":
				expected.verdict = "unknown"
			case "unsupported", "type", "syntax":
				expected.verdict = "error"
			}
			wrong := writeFile(t, t.TempDir(), "twin.c", strings.Replace(right, twin[1], twin[2], 1))
			expected.check(t, verifyJSON(t, slices.Concat(expected.flags, []string{"--cache-dir", cache, wrong})...))
		})
	}
}

func TestEachExampleHasWrongTwins(t *testing.T) {
	for _, path := range glob(t, "../../examples/*.c") {
		if !twinLine.MatchString(readFile(t, path)) {
			t.Errorf("%s has none", path)
		}
	}
}
