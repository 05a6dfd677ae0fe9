package main

import (
	"flag"
	"strings"
	"testing"
)

func TestHelpAndManualCoverEachCommandAndFlag(t *testing.T) {
	manual := readFile(t, "../../docs/cli.md")
	for _, known := range commands {
		if ran := invoke(known.name, "--help"); ran.status != 0 || !strings.Contains(ran.stdout, "Usage: floyd "+known.name) {
			t.Errorf("the help of %s is %+v", known.name, ran)
		}
		if !strings.Contains(manual, "`floyd "+known.name) {
			t.Errorf("the manual lacks %s", known.name)
		}
	}
	help := invoke("verify", "--help").stdout
	new(flags).declare().VisitAll(func(known *flag.Flag) {
		if name := withDashes(known.Name); known.Usage != "" && (!strings.Contains(help, "  "+name+" ") || !strings.Contains(manual, "| `"+name)) {
			t.Errorf("the help or the manual lacks %s", name)
		}
	})
}
