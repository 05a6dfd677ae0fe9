package cpp

import (
	"fmt"
	"io/fs"

	"floyd/internal/diag"
	"floyd/internal/rope"
	"floyd/internal/source"
)

// A preprocessor is the state of one run over a unit, or over some edited chunks of it.
type preprocessor struct {
	unit *Unit
	read Reader
	openFile
	epoch int32
	// stopped says that a limit was passed, and that no more is read.
	stopped bool
	// redoing says that the unit's macros are shared and must not change.
	redoing bool

	// leaves has the finished chunks of the section, and earlierTokens counts the tokens of all finished chunks.
	leaves        []*chunkRope
	earlierTokens int

	// The chunk that is being filled. Its offsets count from the start of the file until it is cut.
	tokens          []Token
	problems        []chunkProblem
	chunkStart      int
	tailStart       int
	chunkStartsLine bool
	lineUses        []lineUse
	workBeforeChunk int
	workBeforeTail  int

	contexts         []context
	pushedBack       Token
	work             int
	workBeforeUse    int
	inAnnotation     bool
	amongArguments   bool
	annotationBuffer []Token
	lineBuffer       []Token
	spare            spareLists

	lookupIndex   map[string]int
	onceOnly      map[*source.File]bool
	savedMacros   map[string][]*macro
	pack          packing
	weakNames     []weakName
	includedBytes int
	counter       int
	errors        int

	// ownHeaders are those of our headers that have been read, and systemHeaders all <FILE>s
	// for which gcc would have read the system's.
	ownHeaders    map[string]*source.File
	systemHeaders []systemHeader
	// askedExtension is set when an extension's macro is looked up, and portable hides those macros.
	askedExtension, portable bool
}

// An openFile is the part of the state that belongs to the file being read.
type openFile struct {
	lexer      lexer
	inclusion  int32
	depth      int
	conditions []condition
	braces     braceCount
	// lineShift and fileName are what #line asked for.
	lineShift int
	fileName  string
}

// Preprocess reads the file at path and what it includes. It never fails: see Unit.Problems.
func Preprocess(path string, options Options, read Reader) *Unit {
	return preprocess(path, options, read, false)
}

// PreprocessText preprocesses one text that includes at most our own headers.
func PreprocessText(path, text string) *Unit {
	return Preprocess(path, Options{}, readerOf(path, text))
}

func readerOf(path, text string) Reader {
	return func(wanted string) (string, error) {
		if wanted != path {
			return "", fs.ErrNotExist
		}
		return text, nil
	}
}

func preprocess(path string, options Options, read Reader, system bool) *Unit {
	unit := &Unit{path: path, options: options, macros: predefinedMacros(options.target()).extended()}
	p := &preprocessor{
		unit:        unit,
		read:        read,
		lookupIndex: map[string]int{},
		ownHeaders:  map[string]*source.File{},
		onceOnly:    map[*source.File]bool{},
		savedMacros: map[string][]*macro{},
	}
	main := p.lookUp(path)
	if len(options.Macros.Defined)+len(options.Macros.Undefined)+len(options.Undefines)+len(options.Defines)+len(options.Includes) > 0 {
		p.processFile(inclusion{file: commandLineFile(options)})
	}
	if code, message := main.failure(); message != "" {
		p.fail(code, 0, message)
	}
	p.processFile(inclusion{file: main.file, system: system, isMain: true})
	return unit
}

// processFile adds the chunks of a file and of those that it includes.
func (p *preprocessor) processFile(entered inclusion) {
	outer := p.openFile
	p.openFile = openFile{
		lexer:     lexer{text: entered.file.Text, atLineStart: true},
		inclusion: int32(len(p.unit.inclusions)),
		depth:     outer.depth + 1,
		braces:    braceCount{sections: len(p.unit.sections)},
	}
	entered.isRedoneWhole = p.pack.limit != 0
	p.unit.inclusions = append(p.unit.inclusions, entered)
	p.includedBytes += len(entered.file.Text)
	p.startChunk()
	for {
		last := p.scan(p.chunkStart + chunkWidth)
		if last.Kind == End {
			break
		}
		if last.Kind == directiveStart {
			p.directive(last)
		} else {
			p.cut(0, false)
		}
	}
	if entered.isMain {
		p.declareWeakNames()
	}
	p.finishFile()
	p.openFile = outer
	p.startChunk()
}

func (p *preprocessor) finishFile() {
	for _, open := range p.conditions {
		p.unit.nonLocal = true
		p.fail(diag.Syntax, open.offset, "this conditional has no #endif")
	}
	if length := p.lexer.unclosedComment; length > 0 {
		start := len(p.lexer.text) - length
		p.unit.nonLocal = p.unit.nonLocal || start < p.chunkStart
		p.failUnclosed(int32(start), "this comment is never closed by `*/`")
	}
	p.cut(0, true)
}

// scan adds tokens to the chunk. It returns the token that stopped it: the End, the start of
// a directive, or the first ";" or "}" that ends at or after until. Past those two characters,
// nothing that came before has any bearing on the tokens, so a chunk may end there.
func (p *preprocessor) scan(until int) Token {
	for {
		if !p.stopped && p.isIdle() && p.pack.limit == 0 {
			if last, reached := p.scanPlain(until); reached {
				return last
			}
		}
		token := p.nextExpanded()
		if token.Kind == End || token.Kind == directiveStart {
			return token
		}
		if p.addToken(token); p.pack.limit != 0 && isRecordKeyword(token) {
			p.addPackAttribute(token)
		}
	}
}

func (p *preprocessor) addToken(token Token) {
	if len(p.tokens) == cap(p.tokens) {
		p.growTokens()
	}
	p.tokens = append(p.tokens, token)
}

// scanPlain is the fast path of scan. It lexes straight into the chunk, and leaves
// the first token that needs more than that unread.
func (p *preprocessor) scanPlain(until int) (last Token, reached bool) {
	tokens := p.tokens[:cap(p.tokens)]
	count := len(p.tokens)
	for ; count < len(tokens) && !reached; count++ {
		token := &tokens[count]
		p.lexer.next(token)
		switch token.Kind {
		case Identifier:
			if p.unit.macros.mayHave(token.Text) {
				p.startUse()
				p.tokens, p.pushedBack = tokens[:count], *token
				return Token{}, false
			}
		case Punctuator:
			if first := p.lexer.text[token.offset]; p.lexer.offset >= until && (first == ';' || first == '}') {
				last, reached = *token, true
			}
		case Annotation:
			p.lexer.offset, p.tokens = int(token.offset), tokens[:count]
			return Token{}, false
		case End, directiveStart:
			p.startUse()
			p.tokens = tokens[:count]
			return *token, true
		}
	}
	p.tokens = tokens[:count]
	return last, reached
}

// growTokens moves the chunk to a new slab, which the chunks after it will share.
func (p *preprocessor) growTokens() {
	if p.earlierTokens+len(p.tokens) > maxTokens {
		p.stop(int32(p.lexer.offset), fmt.Sprintf("this file and its headers have more than the limit of %d tokens", maxTokens))
	}
	p.heedStop(int32(p.lexer.offset))
	expected := min((len(p.lexer.text)-p.lexer.offset)/bytesPerToken, largestSlab)
	if p.redoing {
		expected = min(expected, chunkWidth/2)
	}
	size := min(2*len(p.tokens)+expected, max(len(p.tokens), maxTokens-p.earlierTokens))
	p.tokens = append(make([]Token, 0, size+smallestSlab), p.tokens...)
}

func (p *preprocessor) heedStop(offset int32) {
	if stop := p.unit.options.Stop; stop != nil && stop.Load() {
		p.stop(offset, "there is no memory for more tokens")
	}
}

func (p *preprocessor) startChunk() {
	p.chunkStart, p.chunkStartsLine = p.lexer.offset, p.lexer.atLineStart
	p.lineUses, p.workBeforeChunk = nil, p.work
}

// cut ends the chunk where the lexer stands. Its last tail bytes are a directive.
func (p *preprocessor) cut(tail int, endsFile bool) {
	start, count := int32(p.chunkStart), len(p.tokens)
	for i := range p.tokens {
		p.tokens[i].offset -= start
	}
	for i := range p.problems {
		p.problems[i].offset -= start
	}
	for i := range p.lineUses {
		p.lineUses[i].offset -= start
	}
	made := &chunk{
		tokens:      p.tokens[:count:count],
		problems:    p.problems,
		lineUses:    p.lineUses,
		width:       int32(p.lexer.offset) - start,
		tail:        int32(tail),
		work:        int32(p.work - p.workBeforeChunk),
		tailWork:    int32(p.work - p.workBeforeTail),
		atLineStart: p.chunkStartsLine,
		endsFile:    endsFile,
	}
	p.leaves, p.earlierTokens = append(p.leaves, made.leaf()), p.earlierTokens+count
	p.tokens, p.problems = p.tokens[count:], nil
	if (tail > 0 || endsFile) && !p.redoing {
		chunks := rope.Of(p.leaves)
		p.unit.add(p.inclusion, int32(p.lexer.offset)-chunks.Total().width, chunks)
		p.leaves = p.leaves[:0]
		p.epoch++
	}
	p.startChunk()
}

func (p *preprocessor) file() *source.File { return p.unit.inclusions[p.inclusion].file }

func (p *preprocessor) inSystemFile() bool { return p.unit.inclusions[p.inclusion].system }

func (p *preprocessor) fail(code diag.Code, offset int32, message string) {
	if p.stopped {
		return
	}
	p.problems = append(p.problems, chunkProblem{code: code, message: message, offset: offset})
	if p.errors++; p.errors == maxErrors {
		p.stop(offset, fmt.Sprintf("giving up after %d errors", maxErrors))
	}
}

// failUnclosed reports something that is still open at the end of its file.
func (p *preprocessor) failUnclosed(offset int32, message string) {
	at, isAtEnd := len(p.problems), !p.inAnnotation && !p.lexer.inDirective && p.lexer.offset >= len(p.lexer.text)
	if p.fail(diag.Syntax, offset, message); at < len(p.problems) {
		p.problems[at].endsUnit = isAtEnd && p.file().Path == p.unit.path
	}
}

func (p *preprocessor) warn(code diag.Code, offset int32, message string) {
	p.problems = append(p.problems, chunkProblem{code: code, warning: true, message: message, offset: offset})
}

// stop reports that a limit was passed. The unit ends before the text at offset.
func (p *preprocessor) stop(offset int32, message string) {
	p.fail(diag.Limit, offset, message)
	p.stopped, p.unit.nonLocal = true, true
	for len(p.tokens) > 0 && p.tokens[len(p.tokens)-1].offset >= offset {
		p.tokens = p.tokens[:len(p.tokens)-1]
	}
}
