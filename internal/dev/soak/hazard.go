package soak

import (
	"context"
	_ "embed"
	"fmt"
	"path/filepath"
	"strings"
)

//go:embed hazard_driver.c.txt
var hazardDriver string

// Includes come before each form of forms/programs.
const Includes = headers + "#include <ctype.h>\n#include <limits.h>\n#include <stdint.h>\nlong __VERIFIER_nondet_long(void);\n"

// choices is how many values "choice" takes. With it, a form's text for the judge picks among the things that C allows.
const choices = 4

// A Hazard is a whole program that may rely on what C does not promise.
type Hazard struct {
	Variant
	// Inputs are the numbers to run it on, which are both its standard input and what __VERIFIER_nondet_long gives.
	Inputs [][]string
	// Failure says how one of the runs went wrong. JudgeHazards sets it.
	Failure string
}

// JudgeHazards compiles programs together, in a folder, and runs each under the sanitizers, on each input and choice.
func JudgeHazards(ctx context.Context, dir string, hazards []*Hazard) error {
	var text, table, requests strings.Builder
	var asked []*Hazard
	for i, hazard := range hazards {
		prefix := fmt.Sprintf("t%d_", i)
		judged := hazard.Judged(prefix)
		text.WriteString(judged)
		table.WriteString(prefix + "main, ")
		for _, input := range hazard.Inputs {
			for choice := 0; choice == 0 || choice < choices && strings.Contains(judged, "choice"); choice++ {
				fmt.Fprintln(&requests, i, choice, strings.Join(input, " "))
				asked = append(asked, hazard)
			}
		}
	}
	binary := filepath.Join(dir, "hazards")
	compile := []string{
		"gcc", "-w", "-O0", "-fno-builtin", "-pipe", "-xc", "-", "-o", binary,
		"-fsanitize=address,undefined,bounds-strict", "-fno-sanitize-recover=all", "-no-pie",
	}
	batch := Includes + "static int choice;\n" + text.String() + "static int (*const programs[])(void) = {" + table.String() + "};\n" + hazardDriver
	if _, _, err := run(ctx, compile, batch); err != nil {
		return err
	}
	_, complaints, err := run(ctx, []string{binary}, requests.String())
	if err != nil {
		return err
	}
	lines := strings.Split(requests.String(), "\n")
	for i, complaint := range strings.Split(complaints, "\f")[:len(asked)] {
		for line := range strings.Lines(complaint) {
			if asked[i].Failure == "" && (strings.Contains(line, "ERROR") || strings.Contains(line, "error") || strings.Contains(line, "Assertion")) {
				_, given, _ := strings.Cut(lines[i], " ")
				asked[i].Failure = fmt.Sprintf("with the choice and the input %s: %s", given, strings.TrimSpace(line))
			}
		}
	}
	return nil
}
