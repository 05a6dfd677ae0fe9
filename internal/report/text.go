package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"floyd"
)

// Style says how a text report looks.
type Style struct {
	Color bool
	// Verbose lists every task, however many there are, and the steps of each failing run.
	Verbose bool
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
	p.advice(report.Diagnostics)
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
	p.counterexample(diagnostic)
}

func (p *printer) place(position floyd.Position) string {
	if position.File == "" {
		return p.paint(bold, "floyd:") + " "
	}
	return p.paint(bold, fmt.Sprintf("%s:%d:%d:", printable(position.File), position.Line, position.Column)) + " "
}

func (p *printer) excerpt(position floyd.Position, tone color) {
	if position.Column > maxQuotedColumn || strings.TrimSpace(position.LineText) == "" {
		return
	}
	text, indent := excerpt(position.LineText, position.Column)
	number := fmt.Sprintf("%5d", position.Line)
	p.line(p.paint(faint, number+" |"), " ", text)
	p.line(p.paint(faint, strings.Repeat(" ", len(number))+" |"), " ", strings.Repeat(" ", indent), p.paint(tone, "^"))
}

func (p *printer) counterexample(diagnostic floyd.Diagnostic) {
	finding, values := evidence(diagnostic)
	switch {
	case finding == "":
	case isBug(diagnostic):
		p.line("  ", p.paint(red, printable(finding)), printable(values))
	default:
		p.line("  ", p.paint(yellow, printable(finding)), printable(values))
	}
	if !p.style.Verbose {
		return
	}
	for _, step := range stepsOf(diagnostic) {
		p.line("    ", p.paint(faint, fmt.Sprintf("%s:%d:", printable(step.File), step.Line)), " ", printable(stepText(step)))
	}
}

// advice points to the explanation of the first error.
func (p *printer) advice(diagnostics []floyd.Diagnostic) {
	if at := slices.IndexFunc(diagnostics, func(found floyd.Diagnostic) bool { return !found.Warning }); at >= 0 {
		p.line(p.paint(faint, "Run 'floyd explain "+diagnostics[at].Code+"' for an example and its repair."))
	}
}
