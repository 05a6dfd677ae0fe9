package cpp

import (
	"fmt"

	"floyd/internal/diag"
)

// A weakName is a `#pragma weak NAME`, or a `#pragma weak NAME = ALIASED`.
type weakName struct{ name, aliased string }

func (p *preprocessor) pragmaWeak(at Token, line []Token) {
	isAlias := len(line) == 4 && line[2].is("=") && line[3].Kind == Identifier
	if tokenAt(line, 1).Kind != Identifier || len(line) != 2 && !isAlias {
		p.fail(diag.Syntax, at.offset, "#pragma weak needs a name, or NAME = OTHER")
		return
	}
	p.unit.nonLocal = true
	p.weakNames = append(p.weakNames, weakName{line[1].Text, tokenAt(line, 3).Text})
}

// declareWeakNames ends the unit with a declaration for each #pragma weak, which may come before the name's own.
func (p *preprocessor) declareWeakNames() {
	if len(p.weakNames) == 0 || p.stopped {
		return
	}
	isNamed := p.namesAtFileScope()
	end := Token{offset: int32(len(p.lexer.text))}
	for _, weak := range p.weakNames {
		switch {
		case weak.aliased != "":
			p.addText(fmt.Sprintf(`extern __typeof__(%[2]s) %[1]s __attribute__((__weak__, __alias__("%[2]s")));`, weak.name, weak.aliased), end)
		case isNamed[weak.name]:
			p.addText(fmt.Sprintf("extern __typeof__(%[1]s) %[1]s __attribute__((__weak__));", weak.name), end)
		}
	}
}

// namesAtFileScope returns the identifiers so far that are outside all braces.
func (p *preprocessor) namesAtFileScope() map[string]bool {
	names, depth := map[string]bool{}, 0
	add := func(tokens []Token) {
		for _, token := range tokens {
			switch {
			case token.is("{"):
				depth++
			case token.is("}"):
				depth--
			case token.Kind == Identifier && depth == 0:
				names[token.Text] = true
			}
		}
	}
	add(p.unit.Tokens(0, p.unit.length))
	for _, leaf := range p.leaves {
		add(leaf.At(0).Item.tokens)
	}
	add(p.tokens)
	return names
}
