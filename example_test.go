package floyd_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"floyd"
)

func Example() {
	const program = `
int larger(int a, int b)
//@ ensures result >= a /\ result >= b
{ return a < b ? a : b; }

int magnitude(int x)
//@ ensures result >= 0
{ return larger(x, -x); }
`
	workspace := floyd.NewWorkspace(floyd.Options{})
	defer workspace.Close()

	for _, text := range []string{program, strings.Replace(program, "a < b", "a > b", 1)} {
		report, err := workspace.Verify(context.Background(), floyd.InMemory(map[string]string{"larger.c": text}))
		if err != nil {
			log.Fatal(err)
		}
		for _, diagnostic := range report.Diagnostics {
			fmt.Printf("%s in %s\n", diagnostic.Code, diagnostic.Task)
		}
		for _, task := range report.Tasks() {
			fmt.Printf("%s: %s, reused: %t\n", task.Name, task.Verdict, task.Reused)
		}
	}
	// Output:
	// postcondition in larger
	// larger: failed, reused: false
	// magnitude: verified, reused: false
	// larger: verified, reused: false
	// magnitude: verified, reused: true
}
