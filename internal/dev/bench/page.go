package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
)

// rewrite puts each block between its two marks in a page, and the chart in a file of the page's name.
func rewrite(page string, blocks map[string]string, bars []bar) error {
	content, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	text := string(content)
	for name, block := range blocks {
		opening, closing := "<!-- bench "+name+" -->\n", "<!-- end -->"
		before, rest, _ := strings.Cut(text, opening)
		_, after, found := strings.Cut(rest, closing)
		if !found {
			return fmt.Errorf("%s has no place for %s", page, name)
		}
		text = before + opening + "\n" + block + "\n" + closing + after
	}
	if err := os.WriteFile(strings.TrimSuffix(page, ".md")+".svg", []byte(chart(bars)), 0o600); err != nil {
		return err
	}
	return os.WriteFile(page, []byte(text), 0o600)
}

var processorName = regexp.MustCompile(`model name\s*: (.*\S)`)

func describeMachine() string {
	processor := runtime.GOARCH
	if listed, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		if name := processorName.FindSubmatch(listed); name != nil {
			processor = string(name[1])
		}
	}
	text := fmt.Sprintf("Measured on %d cores (%s), %s, with %s", runtime.NumCPU(), processor, runtime.GOOS, runtime.Version())
	for _, tool := range [][]string{{"Z3", "z3", "-version"}, {"Frama-C", "frama-c", "-version"}} {
		if printed, err := exec.Command(tool[1], tool[2]).Output(); err == nil {
			text += fmt.Sprintf(", %s %s", tool[0], regexp.MustCompile(`\d[\d.]*\.\d+`).Find(printed))
		}
	}
	return text + ".\n"
}
