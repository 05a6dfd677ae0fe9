package main

import (
	"flag"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
)

func overview() string {
	text := "Floyd verifies C programs against their annotations, and after an edit verifies again only what it affects.\n\n" +
		"Usage: floyd COMMAND [flags]\n\nCommands:\n"
	for _, known := range commands {
		text += fmt.Sprintf("  %s %s\t%s\n", known.name, known.operands, known.summary)
	}
	return text + "\nFlags of verify and watch:\n" + describeFlags(reportFlags+sourceFlags+proofFlags) +
		"\nRun 'floyd COMMAND --help' for more on a command.\n"
}

func (c command) help() string {
	usage, flags := "Usage: floyd "+c.name, ""
	if c.flags != "" {
		usage, flags = usage+" [flags]", "\nFlags:\n"+describeFlags(c.flags)
	}
	text := c.summary + "\n\n" + strings.TrimSpace(usage+" "+c.operands) + "\n" + flags
	if c.epilogue != "" {
		text += "\n" + c.epilogue + "\n"
	}
	return text
}

func describeFlags(names string) string {
	set, text := new(flags).declare(), ""
	for name := range strings.FieldsSeq(names) {
		value, usage := flag.UnquoteUsage(set.Lookup(name))
		text += fmt.Sprintf("  %s %s\t%s\n", withDashes(name), value, usage)
	}
	return text
}

// helpFor returns the command line that helps most after a mistake in one with these words.
func helpFor(words []string) string {
	if len(words) > 0 {
		if named, err := findCommand(words[0]); err == nil {
			return "floyd " + named.name + " --help"
		}
	}
	return "floyd --help"
}

// writeTable writes text, and lines up what follows its tabs.
func writeTable(out io.Writer, text string) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(table, text); err != nil {
		return err
	}
	return table.Flush()
}
