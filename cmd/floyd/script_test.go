package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestScripts runs testdata/script. Scripts have these commands beside testscript's own:
//
//	exits STATUS ARGUMENT...   runs floyd, which must end with that status
//	verify VERDICT ARGUMENT... verifies with the cache and without, which must agree, and prints the report
//	ran TASK...                checks that the last verify ran exactly these tasks
//	edit FILE OLD NEW          replaces the one occurrence of OLD; \n is a line break
func TestScripts(t *testing.T) {
	cases, err := filepath.Abs("testdata/cases")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("CASES", cases)
			env.Setenv("FLOYD_CACHE", filepath.Join(env.WorkDir, ".cache"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": scriptExits, "verify": scriptVerify, "ran": scriptRan, "edit": scriptEdit,
		},
	})
}

func scriptFloyd(script *testscript.TestScript, arguments ...string) invocation {
	var ran invocation
	err := script.Exec("floyd", arguments...)
	if exited, ok := errors.AsType[*exec.ExitError](err); ok {
		ran.status = exited.ExitCode()
	} else {
		script.Check(err)
	}
	ran.stdout, ran.stderr = script.ReadFile("stdout"), script.ReadFile("stderr")
	return ran
}

func scriptExits(script *testscript.TestScript, _ bool, arguments []string) {
	if ran := scriptFloyd(script, arguments[1:]...); strconv.Itoa(ran.status) != arguments[0] {
		script.Fatalf("exit status %d, want %s", ran.status, arguments[0])
	}
}

func scriptVerify(script *testscript.TestScript, _ bool, arguments []string) {
	command := append([]string{"verify", "--format=json"}, arguments[1:]...)
	clean, err := decodeReport(scriptFloyd(script, append(command, "--no-cache")...))
	script.Check(err)
	report, err := decodeReport(scriptFloyd(script, command...))
	script.Check(err)
	if report.Verdict != arguments[0] || report.String() != clean.String() || !slices.Equal(report.Assumptions, clean.Assumptions) {
		script.Fatalf("want %s; with the cache:\n%swithout:\n%s", arguments[0], report, clean)
	}
	script.Setenv("RAN", strings.Join(report.ran(), " "))
	_, err = fmt.Fprint(script.Stdout(), report)
	script.Check(err)
}

func scriptRan(script *testscript.TestScript, _ bool, names []string) {
	slices.Sort(names)
	if got, want := script.Getenv("RAN"), strings.Join(names, " "); got != want {
		script.Fatalf("ran [%s], want [%s]", got, want)
	}
}

func scriptEdit(script *testscript.TestScript, _ bool, arguments []string) {
	unescape := strings.NewReplacer(`\n`, "\n").Replace
	content, old := script.ReadFile(arguments[0]), unescape(arguments[1])
	if count := strings.Count(content, old); count != 1 {
		script.Fatalf("%q occurs %d times", old, count)
	}
	edited := strings.Replace(content, old, unescape(arguments[2]), 1)
	script.Check(os.WriteFile(script.MkAbs(arguments[0]), []byte(edited), 0o666))
}
