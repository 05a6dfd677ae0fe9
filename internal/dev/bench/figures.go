package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// figures are what a section found.
type figures struct {
	table   table
	targets []target
	bars    []bar
}

// A target is a figure that the project has set itself, and what was measured.
type target struct {
	subject, goal, measured string
	met                     bool
}

func headed(headings ...string) *figures { return &figures{table: table{headings}} }

func (f *figures) row(cells ...string) { f.table = append(f.table, cells) }

func (f *figures) atLeast(subject string, goal, measured float64, format func(float64) string) {
	f.targets = append(f.targets, target{subject, "at least " + roundGoal(format(goal)), format(measured), measured >= goal})
}

func (f *figures) atMost(subject string, goal, measured float64, format func(float64) string) {
	f.targets = append(f.targets, target{subject, "at most " + roundGoal(format(goal)), format(measured), measured <= goal})
}

// roundGoal drops the zeros that would make a round goal look measured.
func roundGoal(figure string) string {
	number, isRatio := strings.CutSuffix(figure, "x")
	if !isRatio || !strings.Contains(number, ".") {
		return figure
	}
	return strings.TrimSuffix(strings.TrimRight(number, "0"), ".") + "x"
}

func targetTable(targets []target) table {
	rows := table{{"what", "target", "measured", "met"}}
	for _, aim := range targets {
		met := "**no**"
		if aim.met {
			met = "yes"
		}
		rows = append(rows, []string{aim.subject, aim.goal, aim.measured, met})
	}
	return rows
}

// A table is a row of headings and rows of cells.
type table [][]string

// String gives Markdown that lines up in a terminal too. All columns but the first are set right.
func (t table) String() string {
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell), 3)
		}
	}
	var text strings.Builder
	for number, row := range t {
		fmt.Fprintf(&text, "| %-*s |", widths[0], row[0])
		for i, cell := range row[1:] {
			fmt.Fprintf(&text, " %*s |", widths[i+1], cell)
		}
		if number == 0 {
			fmt.Fprintf(&text, "\n| %s |", strings.Repeat("-", widths[0]))
			for _, width := range widths[1:] {
				fmt.Fprintf(&text, " %s: |", strings.Repeat("-", width-1))
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func ratio(a, b time.Duration) float64 { return float64(a) / float64(b) }

// threeDigits rounds to three significant digits, but drops none before the point.
func threeDigits(value float64) string {
	switch {
	case value >= 99.95:
		return count(value)
	case value >= 9.995:
		return strconv.FormatFloat(value, 'f', 1, 64)
	default:
		return strconv.FormatFloat(value, 'f', 2, 64)
	}
}

// count formats a whole number with commas between its thousands.
func count[Number int | float64](value Number) string {
	digits := strconv.Itoa(int(math.Round(float64(value))))
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func times(factor float64) string { return threeDigits(factor) + "x" }

func megabytes(bytes float64) string { return count(bytes/1e6) + " MB" }

func duration(taken time.Duration) string {
	switch {
	case taken >= time.Second:
		return threeDigits(taken.Seconds()) + " s"
	case taken >= time.Millisecond:
		return threeDigits(ratio(taken, time.Millisecond)) + " ms"
	default:
		return threeDigits(ratio(taken, time.Microsecond)) + " µs"
	}
}
