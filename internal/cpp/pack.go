package cpp

import (
	"slices"
	"strconv"

	"floyd/internal/compiler"
	"floyd/internal/diag"
)

// A packing is the state of #pragma pack. The limit in force reaches the parser as an attribute after each
// `struct` and `union`, so whatever compares or hashes tokens covers it.
type packing struct {
	// limit is 0 if none is in force.
	limit int64
	saved []savedPack
}

type savedPack struct {
	label string
	limit int64
}

// pragmaPack handles `pack([N])`, `pack(push[, LABEL][, N])`, `pack(pop[, LABEL])` and `pack(show)`.
func (p *preprocessor) pragmaPack(at Token, line []Token) {
	if !p.mayChangeState() {
		return
	}
	before := p.pack.limit
	if words, isList := p.packOperands(line); !isList || !p.pack.apply(words) {
		p.fail(diag.Unsupported, at.offset, "this #pragma pack is not understood; write pack(N), pack(), pack(push, N) or pack(pop), with N one of 1, 2, 4, 8 and 16")
	}
	p.notePacking(at, before)
}

// packOperands returns the words between the parentheses. A macro is not one, since only some compilers expand it.
func (p *preprocessor) packOperands(line []Token) (words []string, isList bool) {
	if !tokenAt(line, 1).is("(") || !line[len(line)-1].is(")") || len(line) > 3 && len(line)%2 != 0 {
		return nil, false
	}
	for i, token := range line[2 : len(line)-1] {
		switch {
		case i%2 == 1 && token.is(","):
		case i%2 == 0 && (token.Kind == Number || token.Kind == Identifier && p.findMacro(token.Text) == nil):
			words = append(words, token.Text)
		default:
			return nil, false
		}
	}
	return words, true
}

func (k *packing) apply(words []string) (isUnderstood bool) {
	switch {
	case len(words) == 0:
		k.limit = 0
	case words[0] == "push":
		saved := savedPack{limit: k.limit}
		if words = words[1:]; len(words) > 0 && !isDigit(words[0][0]) {
			saved.label, words = words[0], words[1:]
		}
		k.saved = append(k.saved, saved)
		return len(words) == 0 || k.set(words)
	case words[0] == "pop":
		return len(words) <= 2 && k.pop(words[1:])
	case words[0] != "show":
		return k.set(words)
	}
	return true
}

func (k *packing) set(words []string) (isUnderstood bool) {
	k.limit = compiler.PackLimit(words[0])
	return len(words) == 1 && (k.limit != 0 || words[0] == "0")
}

// pop goes back to the last push, or to the last with a label. Compilers differ on a label that was never pushed.
func (k *packing) pop(label []string) (isUnderstood bool) {
	for i, saved := range slices.Backward(k.saved) {
		if len(label) == 0 || saved.label == label[0] {
			k.limit, k.saved = saved.limit, k.saved[:i]
			return true
		}
	}
	return len(label) == 0
}

// notePacking follows a directive that may have changed the limit. Inside a struct, gcc would take
// the limit at the closing brace and clang the one at the opening brace.
func (p *preprocessor) notePacking(at Token, before int64) {
	if p.pack.limit == before {
		return
	}
	p.unit.inclusions[p.inclusion].isRedoneWhole = true
	for _, held := range p.unit.sections[p.braces.sections:] {
		for each := range held.from(0) {
			if held.inclusion == p.inclusion {
				p.braces.follow(each.tokens)
			}
		}
	}
	p.braces.sections = len(p.unit.sections)
	pending := p.braces
	for _, leaf := range p.leaves {
		pending.follow(leaf.At(0).Item.tokens)
	}
	if pending.follow(p.tokens); pending.recordDepth > 0 {
		p.fail(diag.Unsupported, at.offset, "compilers differ on what #pragma pack means inside a struct or a union; move it out")
	}
	p.chargeUnit(at.offset, (pending.tokens-p.braces.tokens)/comparisonsPerWork)
}

// A braceCount follows the braces of one file, far enough to tell whether a struct may be open.
type braceCount struct {
	// sections and tokens count those that it has followed.
	sections, tokens int
	// recordDepth counts the braces from that of the outermost open struct.
	recordDepth  int
	afterKeyword bool
}

func (b *braceCount) follow(tokens []Token) {
	b.tokens += len(tokens)
	for _, token := range tokens {
		switch {
		case token.is("{") && (b.afterKeyword || b.recordDepth > 0):
			b.recordDepth++
		case token.is("}"):
			b.recordDepth = max(b.recordDepth-1, 0)
		}
		b.afterKeyword = isRecordKeyword(token) || b.afterKeyword && !token.is(";") && !token.is("{") && !token.is("*") && !token.is("=")
	}
}

func isRecordKeyword(token Token) bool {
	return token.Kind == Identifier && (token.Text == "struct" || token.Text == "union")
}

// addPackAttribute follows the keyword that starts a record.
func (p *preprocessor) addPackAttribute(keyword Token) {
	p.addText("__attribute__((__floyd_pack__("+strconv.FormatInt(p.pack.limit, 10)+")))", keyword)
}

// addText adds the tokens of a text to the chunk, as if they stood where another token does.
func (p *preprocessor) addText(text string, at Token) {
	for _, token := range tokensOf(text) {
		token.offset, token.flags = at.offset, at.flags|spaceBefore
		p.addToken(token)
	}
}
