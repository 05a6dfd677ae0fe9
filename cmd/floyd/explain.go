package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"floyd/internal/diag"
	"floyd/internal/explain"
)

func explainCommand(_ *flags, operands []string, streams *console) error {
	switch len(operands) {
	case 0:
		return writeTable(streams.out, listCodes())
	case 1:
	default:
		return usageError("name one code at a time")
	}
	// A report shows a code in brackets, which come along when it is copied.
	code := strings.ToLower(strings.Trim(operands[0], "[]"))
	entry, found := explain.Lookup(code)
	if !found {
		var codes []string
		for _, known := range explain.All() {
			codes = append(codes, string(known.Code))
		}
		return usageError(fmt.Sprintf("unknown code %q%s", code, diag.Suggest(code, slices.Values(codes))))
	}
	_, err := io.WriteString(streams.out, entry.String())
	return err
}

func listCodes() string {
	headings := map[diag.Verdict]string{
		diag.Error:    "Errors in the input (exit status 2)",
		diag.Failed:   "Failures (exit status 1)",
		diag.Unknown:  "Undecided (exit status 3)",
		diag.Verified: "Warnings",
	}
	text := ""
	for _, verdict := range []diag.Verdict{diag.Error, diag.Failed, diag.Unknown, diag.Verified} {
		text += headings[verdict] + ":\n"
		for _, entry := range explain.All() {
			if entry.Code.Verdict() == verdict {
				text += fmt.Sprintf("  %s\t%s\n", entry.Code, entry.Summary)
			}
		}
		text += "\n"
	}
	return text + "Run 'floyd explain CODE' for an example and its repair.\n"
}
