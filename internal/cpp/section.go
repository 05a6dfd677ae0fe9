package cpp

import (
	"iter"
	"sort"

	"floyd/internal/rope"
)

// A section is the text of one file up to and with a directive, or up to the file's end. The same macros are
// defined all through it. Its index in the unit is its epoch, which so counts the directives and file ends before it.
type section struct {
	chunks *chunkRope
	// start is its offset in its file, and first the index of its first token.
	start, first int32
	inclusion    int32
}

// A chunk holds the tokens of a stretch of a section. Units share it from edit to edit.
// The stretch ends after a ";" or "}", or with the section.
type chunk struct {
	tokens   []Token
	problems []chunkProblem
	lineUses []lineUse
	// width is the length of the stretch, and tail that of the directive at its end,
	// with any text that the directive skips.
	width, tail int32
	// work is what macro expansion cost here, and tailWork how much of that was in the directive.
	work, tailWork int32
	atLineStart    bool
	endsFile       bool
}

// A lineUse records the line that a __LINE__ stood on.
type lineUse struct {
	offset, line int32
}

type chunkRope = rope.Rope[*chunk, totals]

// totals sums the sizes of some chunks.
type totals struct{ width, tokens, work, problems, lineUses int32 }

// Plus implements rope.Measure.
func (t totals) Plus(other totals) totals {
	return totals{t.width + other.width, t.tokens + other.tokens, t.work + other.work, t.problems + other.problems, t.lineUses + other.lineUses}
}

func (c *chunk) leaf() *chunkRope {
	return rope.Leaf(c, totals{c.width, int32(len(c.tokens)), c.work, int32(len(c.problems)), int32(len(c.lineUses))})
}

// A piece places a chunk in one unit. Past the last chunk of a section, it has none.
type piece struct {
	*chunk
	// index counts the chunks before it in its section.
	index int
	// start is the offset of the stretch in its file, and first the index of its first token.
	start, first int32
	inclusion    int32
}

func (s *section) place(found rope.Entry[*chunk, totals]) piece {
	return piece{found.Item, found.Index, s.start + found.Before.width, s.first + found.Before.tokens, s.inclusion}
}

func (s *section) at(index int) piece { return s.place(s.chunks.At(index)) }

func (s *section) last() piece { return s.at(s.chunks.Len() - 1) }

// atOffset finds the chunk that holds a byte of the file.
func (s *section) atOffset(offset int) piece {
	return s.place(s.chunks.Search(func(total totals) bool { return int(s.start+total.width) > offset }))
}

// atToken finds the chunk that holds a token of the unit.
func (s *section) atToken(index int) piece {
	return s.place(s.chunks.Search(func(total totals) bool { return int(s.first+total.tokens) > index }))
}

// from yields the chunks from an index on.
func (s *section) from(index int) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		for found := range s.chunks.From(index) {
			if !yield(s.place(found)) {
				return
			}
		}
	}
}

// having yields those chunks from an index on in which a total grows, and skips the others in logarithmic time.
func (s *section) having(index int, count func(totals) int32) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		if count(s.chunks.Total()) == 0 {
			return
		}
		for {
			passed := count(s.chunks.At(index).Before)
			found := s.place(s.chunks.Search(func(total totals) bool { return count(total) > passed }))
			if index = found.index + 1; found.chunk == nil || !yield(found) {
				return
			}
		}
	}
}

// add appends a section.
func (u *Unit) add(inclusion, start int32, chunks *chunkRope) {
	u.sections = append(u.sections, section{chunks, start, int32(u.length), inclusion})
	u.length += int(chunks.Total().tokens)
}

// epochOf returns the index of the section that holds a token.
func (u *Unit) epochOf(index int) int {
	return sort.Search(len(u.sections), func(i int) bool { return int(u.sections[i].first) > index }) - 1
}
