package annotation

import (
	"fmt"

	"floyd/internal/cpp"
	"floyd/internal/diag"
)

// Parse parses an annotation token that stands at site.
func Parse(token cpp.Token, site diag.Site) (parsed *Annotation, problem *diag.Finding) {
	p := parser{tokens: token.Parts(), site: site}
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *diag.Finding:
			parsed, problem = nil, failure
		default:
			panic(failure)
		}
	}()
	parsed = p.annotation()
	p.accept(";")
	if !p.atEnd() {
		p.unexpected("an operator or the end of the annotation")
	}
	return parsed, nil
}

// A parser descends recursively. The first error unwinds it to Parse.
type parser struct {
	tokens  []cpp.Token
	next    int
	site    diag.Site
	nesting int
	// inCell allows "=>" and "|->" inside brackets.
	inCell bool
	// barIsOperator is set inside brackets, where "|" cannot start a case.
	barIsOperator bool
}

func (p *parser) atEnd() bool { return p.next >= len(p.tokens) }

func (p *parser) peek() cpp.Token { return p.ahead(0) }

func (p *parser) ahead(distance int) cpp.Token {
	if p.next+distance >= len(p.tokens) {
		return cpp.Token{}
	}
	return p.tokens[p.next+distance]
}

func (p *parser) take() cpp.Token {
	token := p.peek()
	p.next++
	return token
}

func (p *parser) at(text string) bool { return p.peek().Text == text }

func (p *parser) accept(text string) bool {
	if !p.at(text) {
		return false
	}
	p.next++
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected("'" + text + "'")
	}
}

// identifier takes a name, which what describes if it is missing.
func (p *parser) identifier(what string) string {
	if p.peek().Kind != cpp.Identifier || isReserved(p.peek().Text) {
		p.unexpected(what)
	}
	return p.take().Text
}

// commaSeparated parses item {"," item} closer, or the closer alone.
func (p *parser) commaSeparated(closer string, item func()) {
	if p.accept(closer) {
		return
	}
	for item(); !p.accept(closer); item() {
		if !p.accept(",") {
			p.unexpected("',' or '" + closer + "'")
		}
	}
}

func isReserved(text string) bool {
	switch text {
	case "if", "then", "else", "forall", "exists", "match", "with", "requires", "ensures":
		return true
	}
	return false
}

// siteOf returns the site of a token, or of the last one when there is no such token.
func (p *parser) siteOf(index int) diag.Site {
	site := p.site
	site.Part = int32(min(index+1, len(p.tokens)))
	return site
}

func (p *parser) here() diag.Site { return p.siteOf(p.next) }

func (p *parser) fail(site diag.Site, message string) {
	panic(&diag.Finding{Code: diag.Syntax, Site: site, Message: message})
}

func (p *parser) exceed(site diag.Site, what string, limit int) {
	message := fmt.Sprintf("the annotation has more than %d %s", limit, what)
	panic(&diag.Finding{Code: diag.Limit, Site: site, Message: message})
}

func (p *parser) unexpected(wanted string) {
	if p.atEnd() {
		p.fail(p.here(), "expected "+wanted+", but the annotation ends here")
	}
	message := "expected " + wanted + ", found '" + p.peek().Text + "'"
	switch {
	case p.at("=>") && !p.inCell:
		message += "; implication is written '==>'"
	case p.at("|->") && !p.inCell:
		message += "; heap atoms go inside <heap> ... </heap>"
	}
	p.fail(p.here(), message)
}

// enter counts one more level of recursion, until leave.
func (p *parser) enter() {
	if p.nesting++; p.nesting > maxNesting {
		p.exceed(p.here(), "levels of nesting", maxNesting)
	}
}

func (p *parser) leave() { p.nesting-- }

// finish completes an expression that runs from the token at start to the last one taken.
func (p *parser) finish(start int, expr Expr) *Expr {
	expr.Site, expr.tokens = p.siteOf(start), p.tokens[start:p.next]
	expr.size, expr.height = 1, 1
	for _, operand := range expr.Args {
		expr.size += operand.size
		expr.height = max(expr.height, operand.height+1)
	}
	if expr.height > maxHeight {
		p.exceed(expr.Site, "operators in a row", maxHeight)
	}
	if expr.size > maxSize {
		p.exceed(expr.Site, "terms", maxSize)
	}
	return &expr
}
