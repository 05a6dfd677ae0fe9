package report

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"floyd"
	"floyd/internal/diag"
	"floyd/internal/explain"
)

var (
	//go:embed page.css
	pageStyle markup
	//go:embed page.js
	pageScript markup
)

// Markup is HTML. Any other string is text, which is escaped on its way into a page.
// Package html/template would do that too, but slows the start of every run.
type markup string

func escape(text string) markup {
	var escaped strings.Builder
	for _, character := range text {
		switch character {
		case '<', '>', '&', '"', '\'':
			fmt.Fprintf(&escaped, "&#%d;", character)
		case '\t':
			escaped.WriteRune(character)
		default:
			escaped.WriteRune(visible(character))
		}
	}
	return markup(escaped.String())
}

// fill puts a value in the place of each %s of a template.
func fill(template markup, values ...any) markup {
	for i, value := range values {
		if _, isMarkup := value.(markup); !isMarkup {
			values[i] = escape(fmt.Sprint(value))
		}
	}
	return markup(fmt.Sprintf(string(template), values...))
}

// prose sets the parts of a message that stand in back quotes as code.
func prose(message string) markup {
	var text markup
	for {
		before, rest, _ := strings.Cut(message, "`")
		code, after, isClosed := strings.Cut(rest, "`")
		if !isClosed {
			return text + escape(message)
		}
		text, message = text+fill("%s<code>%s</code>", before, code), after
	}
}

// A page gathers the HTML of one report.
type page struct {
	strings.Builder
	listings listings
}

func (p *page) add(template markup, values ...any) { p.WriteString(string(fill(template, values...))) }

// HTML writes a report as one page that needs no other file. All but the drawing of the heap works without scripts.
func HTML(out io.Writer, report *floyd.Report, origin Origin) error {
	tasks := report.Tasks()
	p := &page{listings: newListings(origin.Contents, tasks, report.Diagnostics)}
	p.add(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Floyd %s">
<title>Floyd: %s</title>
<style>%s</style>
</head>
<body>
`, origin.Version, report.Verdict, pageStyle)
	p.add("<header><h1>Floyd</h1>%s<span>%s</span>", badge(report.Verdict), tally(tasks, report.Stats))
	if len(tasks) > 0 && !origin.OverflowChecked {
		p.add("<small>%s</small>", overflowReminder)
	}
	p.add("</header>\n<main>\n<div id=\"results\">\n")
	for _, diagnostic := range errorsFirst(report.Diagnostics) {
		p.diagnostic(diagnostic)
	}
	p.tasks(tasks)
	p.assumptions(report.Assumptions())
	p.add("</div>\n<div id=\"sources\">\n")
	for _, shown := range p.listings.inOrder() {
		p.listing(shown)
	}
	p.add("</div>\n</main>\n<script>%s</script>\n</body>\n</html>\n", pageScript)
	_, err := io.WriteString(out, p.String())
	return err
}

func errorsFirst(diagnostics []floyd.Diagnostic) []floyd.Diagnostic {
	var errors, warnings []floyd.Diagnostic
	for _, diagnostic := range diagnostics {
		if diagnostic.Warning {
			warnings = append(warnings, diagnostic)
		} else {
			errors = append(errors, diagnostic)
		}
	}
	return append(errors, warnings...)
}

func badge(verdict floyd.Verdict) markup {
	return fill(`<span class="badge %s">%s</span>`, verdict, verdict)
}

// link names a line, and leads to it if its file is on the page.
func (p *page) link(file string, line int) markup {
	switch shown := p.listings[file]; {
	case file == "":
		return ""
	case shown == nil:
		return fill(`<span class="place">%s:%s</span>`, file, line)
	default:
		return fill(`<a class="place" href="#%s">%s:%s</a>`, shown.anchor(line), file, line)
	}
}

func (p *page) diagnostic(diagnostic floyd.Diagnostic) {
	entry, _ := explain.Lookup(diagnostic.Code)
	p.add(`<article class="%s"><div class="heading"><span class="badge %s" title="%s">%s</span>%s`,
		gravity(diagnostic), gravity(diagnostic), entry.Summary, diagnostic.Code, p.link(diagnostic.File, diagnostic.Line))
	if diagnostic.Task != "" {
		p.add("<span>in <code>%s</code></span>", diagnostic.Task)
	}
	p.add("</div>\n<h2>%s</h2>\n", prose(diagnostic.Message))
	if finding, values := evidence(diagnostic); isBug(diagnostic) {
		p.add("<p class=\"evidence failed\"><b>%s</b>%s</p>\n", finding, values)
	} else if finding != "" {
		p.add("<p class=\"evidence unknown\"><b>%s</b>%s</p>\n", finding, values)
	}
	for _, note := range diagnostic.Notes {
		p.add("<p class=\"note\">%s %s</p>\n", p.link(note.File, note.Line), prose(note.Message))
	}
	if steps := stepsOf(diagnostic); len(steps) > 0 {
		p.run(steps)
	}
	p.add("</article>\n")
}

// gravity is the name of a diagnostic's style: "warning", or the verdict that it gives.
func gravity(diagnostic floyd.Diagnostic) string {
	if diagnostic.Warning {
		return "warning"
	}
	return diag.Finding{Code: diag.Code(diagnostic.Code)}.Verdict().String()
}

// run lists the steps, and leaves their states for the script to draw.
func (p *page) run(steps []floyd.Step) {
	type state struct {
		Frames  []floyd.Frame
		Objects []floyd.Object
	}
	p.add(`<div class="run"><ol>`)
	for _, step := range steps {
		p.add("<li>%s <span>%s</span></li>\n", p.link(step.File, step.Line), prose(stepText(step)))
	}
	// Marshal cannot fail on these types, and escapes the "<" that could end the element.
	states, _ := json.Marshal(convertAll(steps, func(step floyd.Step) state { return state{step.Frames, step.Objects} }))
	p.add("</ol><script type=\"application/json\">%s</script></div>\n", markup(states))
}

func (p *page) tasks(tasks []floyd.Task) {
	if len(tasks) == 0 {
		return
	}
	p.add("<table id=\"tasks\"><thead><tr><th>Verdict<th>Task<th>Place<th>Work<th class=\"time\">Time</thead>\n")
	for _, task := range tasks {
		took := ""
		if task.Duration > 0 {
			took = brief(task.Duration)
		}
		p.add("<tr><td>%s<td><code>%s</code> <small>%s</small><td>%s<td>%s<td class=\"time\">%s\n",
			badge(task.Verdict), task.Name, task.Kind, p.link(task.File, task.Line), historyOf(task), took)
	}
	p.add("</table>\n")
}

func (p *page) assumptions(assumed []floyd.Assumption) {
	if len(assumed) == 0 {
		return
	}
	p.add("<details id=\"assumptions\"><summary>Taken on trust: %s</summary>\n", diag.Counted(len(assumed), "assumption"))
	for _, each := range assumed {
		p.add("<p>%s %s</p>\n", p.link(each.File, each.Line), prose(each.Message))
	}
	p.add("</details>\n")
}
