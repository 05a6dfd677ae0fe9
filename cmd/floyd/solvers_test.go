package main

import (
	"os/exec"
	"path/filepath"
	"testing"
)

// eachProver runs a test with the built-in prover alone, with each solver alone, and with one checking the other.
func eachProver(t *testing.T, test func(t *testing.T, flag string)) {
	if testing.Short() {
		t.Skip("solvers are slow")
	}
	for flag, needed := range map[string]string{"--solver=builtin": "", "--solver=z3": "z3", "--solver=cvc5": "cvc5", "--crosscheck": "z3"} {
		t.Run(flag, func(t *testing.T) {
			if _, err := exec.LookPath(needed); needed != "" && err != nil {
				t.Skip(needed + " is not installed")
			}
			test(t, flag)
		})
	}
}

func TestCorpusVerdictsDoNotDependOnTheProver(t *testing.T) {
	dir := corpus(t, "matchc")
	eachProver(t, func(t *testing.T, flag string) {
		eachRow(t, filepath.Join(dir, "expected.tsv"), 1, func(t *testing.T, row []string) {
			expectation{verdict: row[1]}.check(t, verifyJSON(t, "--no-cache", "--timeout=2m", flag, filepath.Join(dir, row[0])))
		})
	})
}

func TestExamplesDoNotDependOnTheProver(t *testing.T) {
	eachProver(t, func(t *testing.T, flag string) {
		for _, path := range glob(t, "../../examples/*.c") {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				expected := expectationOf(readFile(t, path))
				expected.check(t, verifyJSON(t, append(expected.flags, "--no-cache", "--timeout=2m", flag, path)...))
			})
		}
	})
}
