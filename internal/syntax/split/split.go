// Package split cuts a unit of C into top-level declarations, so that
// a syntax error spoils only its own, and each can be read apart from the others.
package split

import (
	"iter"

	"floyd/internal/cpp"
	"floyd/internal/syntax/word"
)

// An Extent is the stretch of tokens that one top-level declaration covers.
type Extent struct {
	Offset int
	// Words has an entry for each token. Those of an attribute are word.Skipped.
	Words []word.Word
	// Lookahead counts the tokens after the extent that were read to find its end.
	Lookahead int
	// Typedefs says that it may declare typedef names at file scope.
	Typedefs bool
	// Defines says that it has a function body, and OldStyle that declarations come before that.
	Defines, OldStyle bool
	// Speculative says that something in that body was followed beyond
	// its own statement, as it might have been the head of an old-style function.
	Speculative bool
}

// A Splitter cuts a unit into top-level declarations. It goes by brackets and keywords alone,
// so the cuts depend neither on typedefs nor on whether the pieces parse.
// Its indexes count from the token at which it was started.
type Splitter struct {
	// unit is nil if words has all that there is.
	unit *cpp.Unit
	base int
	// words classifies the tokens that were fetched so far.
	words []word.Word
	// start is where the next declaration starts, and reach is past the last token that was read.
	start, reach int
	speculative  bool
}

// From starts at a token of a unit, where a declaration must start. It reads little more than it cuts off.
func From(unit *cpp.Unit, offset int) *Splitter { return &Splitter{unit: unit, base: offset} }

// All yields the extents of a whole unit.
func All(unit *cpp.Unit) iter.Seq[Extent] {
	return func(yield func(Extent) bool) {
		s := Splitter{unit: unit, words: make([]word.Word, 0, unit.Len())}
		for s.Offset() < unit.Len() {
			if !yield(s.Next()) {
				return
			}
		}
	}
}

// First returns the first extent of some words, which it marks in place. They stand at an offset.
func First(words []word.Word, offset int) Extent {
	return (&Splitter{base: offset, words: words}).Next()
}

// Offset returns where the next declaration starts in the unit.
func (s *Splitter) Offset() int { return s.base + s.start }

// raw returns the word at an index, without looking for attributes.
func (s *Splitter) raw(index int) word.Word {
	s.reach = max(s.reach, index+1)
	if index < len(s.words) {
		return s.words[index]
	}
	return s.fetch(index)
}

func (s *Splitter) fetch(index int) word.Word {
	if s.unit != nil {
		for tokens := range s.unit.Chunks(s.base+len(s.words), min(s.base+2*index+minFetch, s.unit.Len())) {
			s.words = word.Append(s.words, tokens)
		}
	}
	if index >= len(s.words) {
		return word.End
	}
	return s.words[index]
}

// at returns the word at an index. An attribute that starts there is marked as skipped.
func (s *Splitter) at(index int) word.Word {
	switch w := s.raw(index); {
	case w == word.Attribute:
		return s.skipGroup(index, index+1, word.Word.Parentheses)
	case w == word.LeftBracket && s.raw(index+1) == word.LeftBracket:
		return s.skipGroup(index, index, word.Word.Brackets)
	default:
		return w
	}
}

// skipGroup marks the words from start up to the bracket that matches the one at opening. They are stray if none does.
func (s *Splitter) skipGroup(start, opening int, depthOf func(word.Word) int) word.Word {
	end, depth := opening, 0
	for ; (depth > 0 || end == opening) && !s.raw(end).EndsPhrase(); end++ {
		depth += depthOf(s.words[end])
	}
	mark := word.Skipped
	if depth != 0 || end <= opening+1 {
		mark = word.Stray
	}
	for i := start; i < end; i++ {
		s.words[i] = mark
	}
	return mark
}

// before returns the nearest word before an index, in the current declaration, that is
// neither skipped nor an annotation. If there is none, that is word.End.
func (s *Splitter) before(index int) (int, word.Word) {
	for index--; index >= s.start; index-- {
		if w := s.words[index]; w != word.Skipped && !w.IsAnnotation() {
			return index, w
		}
	}
	return index, word.End
}

// after is before, looking forward.
func (s *Splitter) after(index int) (int, word.Word) {
	for index++; ; index++ {
		if w := s.at(index); w != word.Skipped && !w.IsAnnotation() {
			return index, w
		}
	}
}

// Next cuts off one declaration. Some tokens must be left.
func (s *Splitter) Next() Extent {
	found := Extent{Offset: s.Offset()}
	first := s.start
	for s.at(first) == word.Contract || s.at(first) == word.Skipped || s.at(first) == word.Sorts && first > s.start {
		first++
	}
	var end int
	switch w := s.at(first); {
	case w.IsAnnotation():
		end = max(first, s.start+1)
	case w.IsStatementKeyword():
		// These statements have lost their function. Take them as the rest of one body.
		end, _ = s.closeBraces(first)
	default:
		end = s.scanDeclaration(first, &found)
	}
	found.Words, found.Lookahead = s.words[s.start:end:end], s.reach-end
	found.Speculative, s.start, s.speculative = s.speculative && found.Defines, end, false
	return found
}

// scanDeclaration returns the end of the declaration, and notes what it is like.
func (s *Splitter) scanDeclaration(index int, found *Extent) (end int) {
	initialized, parentheses, brackets := false, 0, 0
	for ; ; index++ {
		w := s.at(index)
		parentheses, brackets = parentheses+w.Parentheses(), brackets+w.Brackets()
		switch w {
		case word.End:
			return index
		case word.Semicolon, word.RightBrace:
			return index + 1
		case word.Typedef:
			found.Typedefs = true
		case word.Equals:
			initialized = initialized || parentheses == 0
		case word.RightParen:
			if head, ok := s.oldStyleHead(index); ok {
				return head
			}
			if initialized {
				continue
			}
			if body, ok := s.oldStyleBody(index); ok {
				found.Defines, found.OldStyle = true, true
				end, _ = s.closeBraces(body + 1)
				return end
			}
		case word.LeftBrace:
			if head, ok := s.functionHead(index); ok {
				return head
			}
			_, previous := s.before(index)
			literal := (parentheses > 0 || brackets > 0) && previous == word.RightParen
			found.Defines = !initialized && !literal && !s.followsTag(index)
			end, closed := s.closeBraces(index + 1)
			if found.Defines || !closed {
				return end
			}
			index = end - 1
		}
	}
}

// followsTag reports whether a brace opens the members of a struct, a union or an enum.
func (s *Splitter) followsTag(brace int) bool {
	index, w := s.before(s.beforeUnderlyingType(brace))
	if w == word.Name {
		_, w = s.before(index)
	}
	return w == word.Struct || w == word.Enum
}

// beforeUnderlyingType steps back from a brace to the colon of "enum e : unsigned char {", if there is one.
func (s *Splitter) beforeUnderlyingType(brace int) int {
	index, w := s.before(brace)
	for w == word.Name || w == word.BasicType || w == word.Qualifier {
		index, w = s.before(index)
	}
	if w == word.Colon {
		return index
	}
	return brace
}

// closeBraces reads up to and over the first unmatched "}". If that is missing, it stops
// before the next function definition, and before the declarations that lead up to that.
func (s *Splitter) closeBraces(inside int) (end int, closed bool) {
	index := inside
	s.speculative = false
	for depth := 1; depth > 0; index++ {
		index = s.nextBracket(index)
		switch s.at(index) {
		case word.End:
			return s.endOfUnclosed(inside, index), false
		case word.RightParen:
			if head, ok := s.oldStyleHead(index); ok {
				return s.endOfUnclosed(inside, head), false
			}
		case word.LeftBrace:
			if head, ok := s.functionHead(index); ok {
				return s.endOfUnclosed(inside, head), false
			}
			depth++
		case word.RightBrace:
			depth--
		}
	}
	return index, true
}

// nextBracket passes quickly over the fetched words that closeBraces has no use for.
func (s *Splitter) nextBracket(index int) int {
	for words := s.words; index < len(words); index++ {
		if w := words[index]; w == word.RightParen || w == word.LeftBrace || w == word.RightBrace || w == word.Attribute || w == word.LeftBracket {
			break
		}
	}
	return index
}

// oldStyleBody returns the brace of "f(a, b) int a; char b; {", given the last ")" of the declarator.
func (s *Splitter) oldStyleBody(closing int) (brace int, found bool) {
	index, w := s.after(closing)
	if !w.OpensDeclaration() {
		return 0, false
	}
	s.speculative = true
	for depth := 0; depth >= 0; {
		previous := w
		switch index, w = s.after(index); {
		case w == word.End, w == word.Equals && depth == 0, w.IsStatementKeyword():
			return 0, false
		case previous == word.RightParen && w.OpensDeclaration():
			return 0, false // This is the next candidate, so no token is read for two.
		case w == word.LeftBrace && previous == word.Semicolon && depth == 0:
			return index, true
		case w == word.LeftBrace && !s.followsTag(index):
			return 0, false
		case w == word.LeftBrace:
			depth++
		case w == word.RightBrace:
			depth--
		}
	}
	return 0, false
}
