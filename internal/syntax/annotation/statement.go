package annotation

import (
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/diag"
)

// annotation parses whatever its first word announces.
func (p *parser) annotation() *Annotation {
	parsed := &Annotation{Site: p.here()}
	switch keyword := p.take().Text; keyword {
	case "rule", "requires", "req", "ensures", "ens", "if":
		p.next--
		p.contract(parsed)
	case "inv", "invariant":
		p.configuration(parsed, Invariant)
	case "assert":
		p.configuration(parsed, Assert)
	case "assume":
		p.configuration(parsed, Assume)
	case "use":
		p.use(parsed)
	case "verify", "skip":
		parsed.Kind = Mark
	case "var":
		p.variables(parsed)
	case "pattern":
		p.pattern(parsed)
	case "function":
		p.function(parsed)
	case "lemma":
		p.lemma(parsed)
	default:
		keywords := strings.Fields("rule requires ensures inv invariant assert assume use verify skip var pattern function lemma")
		p.fail(parsed.Site, "an annotation cannot start with '"+keyword+"'"+diag.Suggest(keyword, slices.Values(keywords)))
	}
	return parsed
}

// contract = {"rule" {cell} | "if" formula | "requires" formula | "ensures" formula}
func (p *parser) contract(parsed *Annotation) {
	parsed.Kind = Contract
	for {
		switch {
		case p.accept("rule"):
			if p.peek().Kind != cpp.CellOpen && !p.at("if") && !p.at("requires") && !p.at("ensures") {
				p.notACell()
			}
			p.cells(parsed)
			if p.at(`/\`) {
				p.fail(p.here(), `a rule's condition starts with 'if', not with '/\'`)
			}
		case p.accept("if"):
			p.clause(parsed, Condition)
		case p.accept("requires"), p.accept("req"):
			p.clause(parsed, Requires)
		case p.accept("ensures"), p.accept("ens"):
			p.clause(parsed, Ensures)
		default:
			return
		}
	}
}

func (p *parser) clause(parsed *Annotation, kind ClauseKind) {
	parsed.Clauses = append(parsed.Clauses, Clause{Kind: kind, Formula: p.expression()})
	p.accept(";")
}

// configuration = cell {cell} ["/\" formula] | formula
func (p *parser) configuration(parsed *Annotation, kind Kind) {
	parsed.Kind = kind
	p.cells(parsed)
	if len(parsed.Cells) == 0 || p.accept(`/\`) || p.accept("&&") || p.accept("if") {
		p.clause(parsed, Condition)
	} else if !p.atEnd() && !p.at(";") {
		p.unexpected(`another cell or '/\'`)
	}
}

// use = name "(" arguments ")"
func (p *parser) use(parsed *Annotation) {
	parsed.Kind = Use
	parsed.Body = p.expression()
	if parsed.Body.Op != Call {
		p.fail(parsed.Body.Site, "expected a lemma and its arguments, as in 'use name(x, A)'")
	}
}

func (p *parser) cells(parsed *Annotation) {
	for {
		if p.at(`/\`) && p.ahead(1).Kind == cpp.CellOpen && len(parsed.Cells) > 0 {
			p.next++
		}
		if p.peek().Kind != cpp.CellOpen {
			break
		}
		parsed.Cells = append(parsed.Cells, p.cell())
	}
	if p.at("<") {
		p.notACell()
	}
}

func (p *parser) notACell() {
	if name := p.ahead(1); p.at("<") && name.Kind == cpp.Identifier {
		p.fail(p.here(), "unknown cell '"+name.Text+"'; the cells are <k>, <heap>, <in>, <out>, <stack> and <env>")
	}
	p.unexpected("a cell such as <k> or <heap>")
}

// cell = open ["..."] content ["..."] close
func (p *parser) cell() *Cell {
	cell := &Cell{Site: p.here()}
	open := p.take().Text
	cell.Name = cellName(open)
	cell.DotsBefore = p.accept("...") || strings.HasSuffix(open, "_>")
	switch {
	case cell.Name == "k":
		cell.Content = p.computation()
	case p.peek().Kind == cpp.CellClose || p.at("..."):
		cell.Content = p.finish(p.next, Expr{Op: Nothing})
	default:
		p.inCell = true
		cell.Content = p.content()
		p.inCell = false
	}
	cell.DotsAfter = p.accept("...") || strings.HasPrefix(p.peek().Text, "<_")
	if p.peek().Kind != cpp.CellClose || cellName(p.peek().Text) != cell.Name {
		p.unexpected("'</" + strings.Trim(open, "<_>") + ">'")
	}
	p.next++
	return cell
}

func cellName(tag string) string {
	name := strings.Trim(tag, "<_/>")
	if name == "mem" {
		return "heap"
	}
	return name
}

// computation = "$" "=>" "return" [expression] ";"
func (p *parser) computation() *Expr {
	p.expect("$")
	p.expect("=>")
	p.expect("return")
	if p.accept(";") {
		return nil
	}
	value := p.expression()
	p.expect(";")
	return value
}

// content = items ["=>" items]
func (p *parser) content() *Expr { return p.rewrite(p.items) }

func (p *parser) rewrite(side func() *Expr) *Expr {
	start := p.next
	before := side()
	if !p.inCell || !p.accept("=>") {
		return before
	}
	return p.finish(start, Expr{Op: Rewrite, Args: []*Expr{before, side()}})
}

// items = item {"," item}
func (p *parser) items() *Expr { return p.itemsAt(loosest) }

// itemsAt parses items whose operators bind at least as tightly as level.
func (p *parser) itemsAt(level precedence) *Expr {
	start := p.next
	items := []*Expr{p.item(level)}
	for p.accept(",") {
		items = append(items, p.item(level))
	}
	if len(items) == 1 {
		return items[0]
	}
	return p.finish(start, Expr{Op: Separate, Args: items})
}

// item = expression ["|->" expression]
func (p *parser) item(level precedence) *Expr {
	start := p.next
	address := p.binary(level)
	if !p.accept("|->") {
		return address
	}
	return p.finish(start, Expr{Op: PointsTo, Args: []*Expr{address, p.binary(level)}})
}
