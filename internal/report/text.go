package report

import (
	"fmt"
	"io"
	"strings"

	"floyd"
)

// Style says how a text report looks.
type Style struct {
	Color bool
	// AllTasks lists every task, however many there are.
	AllTasks bool
	// OverflowChecked leaves out the reminder that signed overflow was not checked.
	OverflowChecked bool
}

// A color is the parameter of an ANSI escape sequence.
type color string

const (
	bold    color = "1"
	faint   color = "2"
	red     color = "1;31"
	green   color = "1;32"
	yellow  color = "1;33"
	magenta color = "1;35"
	cyan    color = "1;36"
)

// A printer gathers text, so that a report is written at once.
type printer struct {
	strings.Builder
	style Style
}

// Text writes a report for people: the diagnostics, the tasks and a summary.
func Text(out io.Writer, report *floyd.Report, style Style) error {
	p := &printer{style: style}
	for _, diagnostic := range report.Diagnostics {
		p.diagnostic(diagnostic)
		p.line("")
	}
	tasks := report.Tasks()
	p.tasks(tasks)
	p.summary(report, tasks)
	_, err := io.WriteString(out, p.String())
	return err
}

// Diagnostics writes diagnostics alone, as a compiler would.
func Diagnostics(out io.Writer, diagnostics []floyd.Diagnostic, style Style) error {
	p := &printer{style: style}
	for _, diagnostic := range diagnostics {
		p.diagnostic(diagnostic)
	}
	_, err := io.WriteString(out, p.String())
	return err
}

func (p *printer) line(parts ...string) {
	for _, part := range parts {
		p.WriteString(part)
	}
	p.WriteByte('\n')
}

func (p *printer) paint(with color, text string) string {
	if !p.style.Color {
		return text
	}
	return "\x1b[" + string(with) + "m" + text + "\x1b[0m"
}

func (p *printer) diagnostic(diagnostic floyd.Diagnostic) {
	tone := red
	if diagnostic.Warning {
		tone = magenta
	}
	message := p.paint(bold, printable(diagnostic.Message)) + " [" + diagnostic.Code + "]"
	p.line(p.place(diagnostic.Position), p.paint(tone, severity(diagnostic)+":"), " ", message)
	p.excerpt(diagnostic.Position, tone)

	shown := diagnostic.Position
	for _, note := range diagnostic.Notes {
		if note.File == "" {
			p.line("  ", p.paint(cyan, "note:"), " ", printable(note.Message))
			continue
		}
		p.line(p.place(note.Position), p.paint(cyan, "note:"), " ", printable(note.Message))
		if note.Position != shown {
			p.excerpt(note.Position, cyan)
			shown = note.Position
		}
	}
	if diagnostic.Counterexample != nil {
		p.counterexample(diagnostic.Counterexample, diagnostic.Task)
	}
}

func (p *printer) place(position floyd.Position) string {
	if position.File == "" {
		return p.paint(bold, "floyd:") + " "
	}
	return p.paint(bold, fmt.Sprintf("%s:%d:%d:", printable(position.File), position.Line, position.Column)) + " "
}

func (p *printer) excerpt(position floyd.Position, tone color) {
	if strings.TrimSpace(position.LineText) == "" {
		return
	}
	text, indent := excerpt(position.LineText, position.Column)
	number := fmt.Sprintf("%5d", position.Line)
	p.line(p.paint(faint, number+" |"), " ", text)
	p.line(p.paint(faint, strings.Repeat(" ", len(number))+" |"), " ", strings.Repeat(" ", indent), p.paint(tone, "^"))
}

func (p *printer) counterexample(counterexample *floyd.Counterexample, task string) {
	var inputs []string
	for _, input := range counterexample.Values {
		inputs = append(inputs, input.Name+" = "+input.Value)
	}
	if len(counterexample.Nondet) > 0 {
		inputs = append(inputs, "inputs in order: "+strings.Join(counterexample.Nondet, ", "))
	}
	listed := printable(strings.Join(inputs, ", "))
	switch {
	case counterexample.Confirmed && listed == "":
		p.line("  ", p.paint(yellow, "confirmed"), " by running ", printable(task))
	case counterexample.Confirmed:
		p.line("  ", p.paint(yellow, "counterexample"), ", confirmed by running ", printable(task), ": ", listed)
	case listed != "":
		p.line("  ", p.paint(yellow, "not confirmed"), " by a run, so an annotation may be too weak; the proof fails for: ", listed)
	}
}
