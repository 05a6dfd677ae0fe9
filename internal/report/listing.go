package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"floyd"
	"floyd/internal/source"
)

// A file beyond either limit is not shown, since its page would take many times its size.

// A listing is a file as a page shows it, with what the report says of each line.
type listing struct {
	number      int
	path, text  string
	tasks       map[int][]floyd.Task
	diagnostics map[int][]floyd.Diagnostic
}

// listings are those of the files that are text, by path.
type listings map[string]*listing

func newListings(contents map[string]string, tasks []floyd.Task, diagnostics []floyd.Diagnostic) listings {
	all := listings{}
	for _, path := range slices.Sorted(maps.Keys(contents)) {
		if len(contents[path]) > maxListedBytes || strings.Count(contents[path], "\n") > maxListedLines {
			continue
		}
		if file, err := source.Decode(path, contents[path]); err == nil {
			text := strings.TrimSuffix(strings.ReplaceAll(file.Shown(), "\r\n", "\n"), "\n")
			all[path] = &listing{len(all) + 1, path, text, map[int][]floyd.Task{}, map[int][]floyd.Diagnostic{}}
		}
	}
	for _, task := range tasks {
		if shown := all[task.File]; shown != nil {
			shown.tasks[task.Line] = append(shown.tasks[task.Line], task)
		}
	}
	for _, diagnostic := range errorsFirst(diagnostics) {
		if shown := all[diagnostic.File]; shown != nil {
			shown.diagnostics[diagnostic.Line] = append(shown.diagnostics[diagnostic.Line], diagnostic)
		}
	}
	return all
}

func (l listings) inOrder() []*listing {
	return slices.SortedFunc(maps.Values(l), func(left, right *listing) int { return cmp.Compare(left.number, right.number) })
}

func (l *listing) anchor(line int) string { return fmt.Sprintf("f%d-%d", l.number, line) }

func (p *page) listing(shown *listing) {
	p.add("<section><h2>%s</h2>\n<div class=\"listing\">", shown.path)
	line := 1
	p.openLine(shown, line)
	for style, piece := range highlight(shown.text) {
		for i, part := range strings.Split(piece, "\n") {
			if i > 0 {
				p.closeLine(shown, line)
				line++
				p.openLine(shown, line)
			}
			if style == "" || part == "" {
				p.WriteString(string(escape(part)))
			} else {
				p.add(`<span class="%s">%s</span>`, style, part)
			}
		}
	}
	p.closeLine(shown, line)
	p.add("</div></section>\n")
}

func (p *page) openLine(shown *listing, line int) {
	style := "line"
	if found := shown.diagnostics[line]; len(found) > 0 {
		style += " " + gravity(found[0])
	}
	p.add(`<div class="%s" id="%s" data-line="%s"><code>`, style, shown.anchor(line), line)
}

func (p *page) closeLine(shown *listing, line int) {
	p.add("</code>")
	for _, task := range shown.tasks[line] {
		p.add("%s", badge(task.Verdict))
	}
	p.add("</div>\n")
	for _, diagnostic := range shown.diagnostics[line] {
		p.add("<p class=\"remark %s\">%s</p>\n", gravity(diagnostic), prose(diagnostic.Message))
	}
}
