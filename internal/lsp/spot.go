package lsp

import (
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/source"
	"floyd/internal/syntax"
	"floyd/internal/task"
)

// A declaration is a top-level declaration with its unit. Its tokens count from its first.
type declaration struct {
	unit task.Parsed
	syntax.Placed
}

func (d declaration) token(index int32) cpp.Token { return d.unit.Tokens.At(d.Offset + int(index)) }

func (d declaration) locate(index int32, part int) cpp.Origin {
	return d.unit.Tokens.Locate(d.Offset+int(index), part)
}

// function returns nil for any other declaration, and for a function with a syntax error.
func (d declaration) function() *syntax.FunctionDefinition {
	if d.TopLevel == nil {
		return nil
	}
	function, _ := d.AST.(*syntax.FunctionDefinition)
	return function
}

// A spot is the last token that does not start after a cursor. It has no declaration if there is none.
type spot struct {
	declaration
	index int32
	// part counts the tokens inside an annotation from 1. It is 0 before the first, and elsewhere.
	part   int
	origin cpp.Origin
}

// spotAt looks in the document's own unit, or else in the first that includes it.
func (s *snapshot) spotAt(at cursor) spot {
	units, isHere := s.view.Units(), func(location source.Location) bool { return s.isIn(location, at.buffer) }
	if own := slices.IndexFunc(units, func(unit task.Parsed) bool { return s.open[unit.Path] == s.buffers[at.path] }); own >= 0 {
		units = units[own : own+1]
	}
	if at.isShownOnly {
		units, isHere = []task.Parsed{preludeUnit()}, func(source.Location) bool { return true }
	}
	for _, unit := range units {
		if found := spotIn(unit, at, isHere); found.TopLevel != nil {
			return found
		}
	}
	if len(units) == 1 {
		return spot{declaration: declaration{unit: units[0]}}
	}
	return spot{}
}

func spotIn(unit task.Parsed, at cursor, isHere func(source.Location) bool) spot {
	var found spot
	for top := range unit.File.All() {
		if start := unit.Tokens.Locate(top.Offset, 0).Location; isHere(start) {
			if at.isBefore(start) {
				break
			}
			found.declaration = declaration{unit, top}
		}
	}
	if found.TopLevel == nil {
		return found
	}
	for index := range int32(found.Width) {
		if origin := found.locate(index, 0); isHere(origin.Location) {
			if at.isBefore(origin.Location) {
				break
			}
			// The tokens of a macro's body all stand at its use, for which the first will do.
			if origin.Location != found.origin.Location {
				found.index, found.origin = index, origin
			}
		}
	}
	for part := range found.token(found.index).Parts() {
		if origin := found.locate(found.index, part+1); !at.isBefore(origin.Location) && origin.Location != found.origin.Location {
			found.part, found.origin = part+1, origin
		}
	}
	return found
}

// written returns the spot's token as it stands in the file.
func (s spot) written() string {
	switch {
	case s.origin.Macro != "":
		return s.origin.Macro
	case s.part > 0:
		return s.token(s.index).Parts()[s.part-1].Text
	}
	return s.token(s.index).Text
}

// isUnder reports whether the cursor is in the spot's token or touches its end, not in a space or a comment after it.
func (s spot) isUnder(at cursor) bool {
	return s.TopLevel != nil && s.origin.Line() == at.line && at.column <= s.origin.Column()+len([]rune(s.written()))
}

// neighbour returns the text of the token so far after the spot's, within its annotation or declaration.
func (s spot) neighbour(distance int) string {
	if parts := s.token(s.index).Parts(); s.part > 0 {
		if at := s.part - 1 + distance; at >= 0 && at < len(parts) {
			return parts[at].Text
		}
	} else if at := int(s.index) + distance; at >= 0 && at < s.Width {
		return s.token(int32(at)).Text
	}
	return ""
}

// A placedStatement is a statement with the token of its declaration from which its positions count.
type placedStatement struct {
	syntax.Stmt
	base int32
}

// enclosing lists the statements that hold the spot, outermost first, without the function's own braces.
func (s spot) enclosing() []placedStatement {
	function := s.function()
	if function == nil {
		return nil
	}
	var path []placedStatement
	for inner := childAt(placedStatement{Stmt: function.Body}, s.index); inner.Stmt != nil; inner = childAt(inner, s.index) {
		path = append(path, inner)
	}
	return path
}

// childAt returns the statement directly inside another that holds a token. Its Stmt is nil if there is none.
func childAt(parent placedStatement, token int32) (found placedStatement) {
	consider := func(base int32, child syntax.Stmt) {
		if child != nil && base+startOf(child) <= token {
			found = placedStatement{child, base}
		}
	}
	if block, isBlock := parent.Stmt.(*syntax.Block); isBlock && token <= parent.base+block.End {
		for base, child := range block.Items.All(parent.base + block.Start) {
			consider(base, child)
		}
	}
	for _, child := range bodiesOf(parent.Stmt) {
		consider(parent.base, child)
	}
	return found
}

func bodiesOf(parent syntax.Stmt) []syntax.Stmt {
	switch parent := parent.(type) {
	case *syntax.IfStmt:
		return []syntax.Stmt{parent.Then, parent.Else}
	case *syntax.WhileStmt:
		return []syntax.Stmt{parent.Body}
	case *syntax.DoStmt:
		return []syntax.Stmt{parent.Body}
	case *syntax.ForStmt:
		return []syntax.Stmt{parent.Body}
	case *syntax.SwitchStmt:
		return []syntax.Stmt{parent.Body}
	case *syntax.CaseStmt:
		return []syntax.Stmt{parent.Body}
	case *syntax.LabeledStmt:
		return []syntax.Stmt{parent.Body}
	}
	return nil
}

// startOf counts a loop's invariants as its start.
func startOf(statement syntax.Stmt) int32 {
	var invariants []*syntax.Annotation
	switch loop := statement.(type) {
	case *syntax.WhileStmt:
		invariants = loop.Invariants
	case *syntax.DoStmt:
		invariants = loop.Invariants
	case *syntax.ForStmt:
		invariants = loop.Invariants
	}
	if len(invariants) > 0 {
		return min(invariants[0].Pos(), statement.Pos())
	}
	return statement.Pos()
}

// annotationBefore returns the text of the annotation comment that a cursor is in, from its mark up to the cursor.
// It reads the text alone, since an annotation that is being typed may not be a token yet.
func annotationBefore(at cursor) (body string, isInside bool) {
	for rest := at.text[:at.offset]; ; {
		start := strings.IndexAny(rest, `/"'`)
		if start < 0 {
			return "", false
		}
		rest = rest[start:]
		length := lengthOfOpaque(rest)
		if length < 0 {
			return rest[min(len("//@"), len(rest)):], strings.HasPrefix(rest, "//@") || strings.HasPrefix(rest, "/*@")
		}
		rest = rest[length:]
	}
}

// lengthOfOpaque measures the comment, literal or lone slash that a text starts with. It gives -1 if that does not end.
func lengthOfOpaque(text string) int {
	switch {
	case strings.HasPrefix(text, "//"):
		return strings.IndexAny(text, "\r\n")
	case strings.HasPrefix(text, "/*"):
		if end := strings.Index(text[2:], "*/"); end >= 0 {
			return end + len("/**/")
		}
		return -1
	case text[0] == '/':
		return 1
	}
	for at := 1; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case text[0], '\n', '\r':
			return at + 1
		}
	}
	return -1
}
