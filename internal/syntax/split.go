package syntax

import "floyd/internal/cpp"

// An extent is the stretch of tokens that one top-level declaration covers.
type extent struct {
	offset int
	// words has an entry for each token.
	words []word
	// lookahead counts the tokens after the extent that were read to find its end.
	lookahead int
	// typedefs says that it may declare typedef names at file scope.
	typedefs bool
	// defines says that it has a function body, and oldStyle that declarations come before that.
	defines, oldStyle bool
	// speculative says that something in its last braces was followed beyond
	// its own statement, as it might have been the head of an old-style function.
	speculative bool
}

// A splitter cuts a unit into top-level declarations. It goes by brackets and keywords alone,
// so the cuts depend neither on typedefs nor on whether the pieces parse.
// Its indexes count from the token at which it was started.
type splitter struct {
	// unit is nil if words has all that there is.
	unit *cpp.Unit
	base int
	// words classifies the tokens that were fetched so far.
	words []word
	// start is where the next declaration starts, and reach is past the last token that was read.
	start, reach int
	speculative  bool
}

// offset returns where the next declaration starts in the unit.
func (s *splitter) offset() int { return s.base + s.start }

// raw returns the word at an index, without looking for attributes.
func (s *splitter) raw(index int) word {
	s.reach = max(s.reach, index+1)
	if index < len(s.words) {
		return s.words[index]
	}
	return s.fetch(index)
}

func (s *splitter) fetch(index int) word {
	if s.unit != nil {
		for tokens := range s.unit.Chunks(s.base+len(s.words), min(s.base+2*index+minFetch, s.unit.Len())) {
			s.words = appendWords(s.words, tokens)
		}
	}
	if index >= len(s.words) {
		return wEnd
	}
	return s.words[index]
}

// at returns the word at an index. An attribute that starts there is marked as skipped.
func (s *splitter) at(index int) word {
	if w := s.raw(index); w != wAttribute {
		return w
	}
	end, depth := index+1, 0
	for ; (depth > 0 || end == index+1) && !s.raw(end).endsPhrase(); end++ {
		depth += parenthesisDepth(s.words[end])
	}
	mark := wSkipped
	if depth != 0 || end <= index+2 {
		mark = wStray
	}
	for i := index; i < end; i++ {
		s.words[i] = mark
	}
	return mark
}

func parenthesisDepth(w word) int {
	switch w {
	case wLeftParen:
		return 1
	case wRightParen:
		return -1
	}
	return 0
}

// before returns the nearest word before an index, in the current declaration, that is
// neither skipped nor an annotation. If there is none, that is wEnd.
func (s *splitter) before(index int) (int, word) {
	for index--; index >= s.start; index-- {
		if w := s.words[index]; w != wSkipped && !w.isAnnotation() {
			return index, w
		}
	}
	return index, wEnd
}

// after is before, looking forward.
func (s *splitter) after(index int) (int, word) {
	for index++; ; index++ {
		if w := s.at(index); w != wSkipped && !w.isAnnotation() {
			return index, w
		}
	}
}

// next cuts off one declaration. Some tokens must be left.
func (s *splitter) next() extent {
	found := extent{offset: s.offset()}
	first := s.start
	for s.at(first) == wContract || s.at(first) == wSkipped || s.at(first) == wSorts && first > s.start {
		first++
	}
	var end int
	switch w := s.at(first); {
	case w.isAnnotation():
		end = max(first, s.start+1)
	case w.isStatementKeyword():
		// These statements have lost their function. Take them as the rest of one body.
		end, _ = s.closeBraces(first)
	default:
		end = s.scanDeclaration(first, &found)
	}
	found.words, found.lookahead = s.words[s.start:end:end], s.reach-end
	found.speculative, s.start, s.speculative = s.speculative && found.defines, end, false
	return found
}

// scanDeclaration returns the end of the declaration, and notes what it is like.
func (s *splitter) scanDeclaration(index int, found *extent) (end int) {
	initialized, parentheses := false, 0
	for ; ; index++ {
		w := s.at(index)
		parentheses += parenthesisDepth(w)
		switch w {
		case wEnd:
			return index
		case wSemicolon, wRightBrace:
			return index + 1
		case wTypedef:
			found.typedefs = true
		case wEquals:
			initialized = initialized || parentheses == 0
		case wRightParen:
			if head, ok := s.oldStyleHead(index); ok {
				return head
			}
			if initialized {
				continue
			}
			if body, ok := s.oldStyleBody(index); ok {
				found.defines, found.oldStyle = true, true
				end, _ = s.closeBraces(body + 1)
				return end
			}
		case wLeftBrace:
			if head, ok := s.functionHead(index); ok {
				return head
			}
			_, previous := s.before(index)
			literal := parentheses > 0 && previous == wRightParen
			found.defines = !initialized && !literal && !s.followsTag(index)
			end, closed := s.closeBraces(index + 1)
			if found.defines || !closed {
				return end
			}
			index = end - 1
		}
	}
}

// followsTag reports whether a brace opens the members of a struct, a union or an enum.
func (s *splitter) followsTag(brace int) bool {
	index, w := s.before(brace)
	if w == wName {
		_, w = s.before(index)
	}
	return w == wStruct || w == wEnum
}

// closeBraces reads up to and over the first unmatched "}". If that is missing, it stops
// before the next function definition, and before the declarations that lead up to that.
func (s *splitter) closeBraces(inside int) (end int, closed bool) {
	index := inside
	s.speculative = false
	for depth := 1; depth > 0; index++ {
		index = s.nextBracket(index)
		switch s.at(index) {
		case wEnd:
			return s.endOfUnclosed(inside, index), false
		case wRightParen:
			if head, ok := s.oldStyleHead(index); ok {
				return s.endOfUnclosed(inside, head), false
			}
		case wLeftBrace:
			if head, ok := s.functionHead(index); ok {
				return s.endOfUnclosed(inside, head), false
			}
			depth++
		case wRightBrace:
			depth--
		}
	}
	return index, true
}

// nextBracket passes quickly over the fetched words that closeBraces has no use for.
func (s *splitter) nextBracket(index int) int {
	for words := s.words; index < len(words); index++ {
		if w := words[index]; w == wRightParen || w == wLeftBrace || w == wRightBrace || w == wAttribute {
			break
		}
	}
	return index
}

// oldStyleBody returns the brace of "f(a, b) int a; char b; {", given the last ")" of the declarator.
func (s *splitter) oldStyleBody(closing int) (brace int, found bool) {
	index, w := s.after(closing)
	if !w.opensDeclaration() {
		return 0, false
	}
	s.speculative = true
	for depth := 0; depth >= 0; {
		previous := w
		switch index, w = s.after(index); {
		case w == wEnd, w == wEquals && depth == 0, w.isStatementKeyword():
			return 0, false
		case previous == wRightParen && w.opensDeclaration():
			return 0, false // This is the next candidate, so no token is read for two.
		case w == wLeftBrace && previous == wSemicolon && depth == 0:
			return index, true
		case w == wLeftBrace && !s.followsTag(index):
			return 0, false
		case w == wLeftBrace:
			depth++
		case w == wRightBrace:
			depth--
		}
	}
	return 0, false
}
