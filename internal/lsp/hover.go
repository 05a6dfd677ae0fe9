package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/inspect"
	"floyd/internal/ir"
	"floyd/internal/lsp/protocol"
	"floyd/internal/syntax"
	"floyd/internal/task"
)

// hover shows what a name means, and then the symbolic state before the statement that it is in.
func (q *query) hover(ctx context.Context) (*protocol.Hover, error) {
	current, err := q.exactSnapshot(ctx)
	if err != nil {
		return nil, err
	}
	here := current.spotAt(q.cursor)
	if !here.isUnder(q.cursor) {
		return nil, nil
	}
	shown := &page{kind: protocol.PlainText}
	if slices.Contains(q.capabilities.TextDocument.Hover.ContentFormat, protocol.Markdown) {
		shown.kind = protocol.Markdown
	}
	shown.meaning(here, current.symbolsAt(q.cursor, here))
	if statement := here.statement(); statement.Stmt != nil {
		limited, cancel := context.WithTimeout(ctx, inspectionLimit)
		defer cancel()
		function := ir.Ref{Unit: here.unit.Path, Name: here.function().Declarator.Name}
		shown.state(here.locate(statement.base+statement.Pos(), 0).Line(), current.view.Inspect(limited, function, statement.Stmt))
	}
	if len(shown.paragraphs) == 0 {
		return nil, ctx.Err()
	}
	return &protocol.Hover{Contents: protocol.MarkupContent{Kind: shown.kind, Value: strings.Join(shown.paragraphs, "\n\n")}}, ctx.Err()
}

// statement returns the statement that a spot is a part of. Its Stmt is nil for a brace or a label.
func (s spot) statement() placedStatement {
	path := s.enclosing()
	if text := s.token(s.index).Text; len(path) == 0 || text == "}" || text == "else" {
		return placedStatement{}
	}
	innermost := path[len(path)-1]
	switch statement := innermost.Stmt.(type) {
	case *syntax.Block:
		// Past the braces of a do is its condition.
		if s.index > innermost.base+statement.End && len(path) > 1 {
			return path[len(path)-2]
		}
		return placedStatement{}
	case *syntax.LabeledStmt, *syntax.CaseStmt:
		return placedStatement{}
	}
	return innermost
}

// A page is the text of a hover.
type page struct {
	kind       protocol.MarkupKind
	paragraphs []string
}

func (p *page) text(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if p.kind == protocol.PlainText {
		text = strings.ReplaceAll(text, "`", "")
	}
	p.paragraphs = append(p.paragraphs, text)
}

func (p *page) code(language, code string) {
	if lines := strings.Split(code, "\n"); len(lines) > maxShownLines {
		code = strings.Join(lines[:maxShownLines], "\n") + "\n..."
	}
	if p.kind == protocol.Markdown {
		fence := "```"
		for strings.Contains(code, fence) {
			fence += "`"
		}
		code = fence + language + "\n" + code + "\n" + fence
	}
	p.paragraphs = append(p.paragraphs, code)
}

// meaning shows the contract or the definition of the name at a spot.
func (p *page) meaning(here spot, symbols []symbol) {
	hasContract := func(each symbol) bool {
		return slices.ContainsFunc(slices.Collect(each.Annotations()), func(a syntax.Annotation) bool { return a.Token.Role() == cpp.ContractRole })
	}
	native, isNative := natives()[here.written()]
	switch {
	case isNative && here.part > 0 && here.neighbour(1) == "(" && (len(symbols) == 0 || symbols[0].isBuiltIn()):
		p.code("text", native.signature)
		p.text("%s", native.meaning)
	case len(symbols) == 0 || symbols[0].kind == localSymbol || symbols[0].kind == logicalSymbol || symbols[0].kind == fieldSymbol:
	case symbols[0].kind != fileSymbol:
		p.code("c", symbols[0].source())
	case slices.ContainsFunc(symbols, hasContract):
		p.code("c", symbols[slices.IndexFunc(symbols, hasContract)].source())
	default:
		p.code("c", symbols[0].source())
		if slices.ContainsFunc(symbols, func(each symbol) bool { return each.function() != nil }) && symbols[0].name != "main" {
			p.text("It has no contract, so each call runs its body.")
		}
	}
}

func (p *page) state(line int, found *task.Inspection) {
	switch {
	case found == nil:
		p.text("There is no state here: no task runs this function, or an error keeps it from running.")
		return
	case len(found.Paths) == 0 && found.Complete:
		p.text("No path of `%s` reaches line %d.", found.Task, line)
		return
	case len(found.Paths) == 0:
		p.text("`%s` was cut short before any path reached line %d.", found.Task, line)
		return
	case !found.Complete:
		p.text("State before line %d, on the first paths of `%s` that get there:", line, found.Task)
	case len(found.Paths) > 1:
		p.text("State before line %d, on each of %d paths of `%s`:", line, len(found.Paths), found.Task)
	default:
		p.text("State before line %d, in `%s`:", line, found.Task)
	}
	for _, path := range found.Paths {
		p.code("floyd", formatConfiguration(path))
	}
}

// formatConfiguration writes a path as an annotation would.
func formatConfiguration(path inspect.Configuration) string {
	var lines []string
	for _, cell := range [][2]string{
		{"env", strings.Join(formatValues(path.Variables, " |-> "), ", ")}, {"heap", path.Heap}, {"in", path.In}, {"out", path.Out},
	} {
		if name, content := cell[0], cell[1]; content != "" && content != "nothing" {
			lines = append(lines, fmt.Sprintf("<%s> %s </%[1]s>", name, content))
		}
	}
	facts := path.Facts
	if omitted := len(facts) - maxShownFacts; omitted > 0 {
		lines, facts = append(lines, fmt.Sprintf("// %d earlier facts are left out", omitted)), facts[omitted:]
	}
	for _, fact := range facts {
		lines = append(lines, `/\ `+fact)
	}
	if len(lines) == 0 {
		return "true"
	}
	return strings.Join(lines, "\n")
}
