package cpp

import (
	"slices"
	"sort"
	"strings"

	"floyd/internal/source"
)

// resumeCandidates is how many of the old chunks after a damaged one are tried as the place to resume.
const resumeCandidates = 8

// Update returns the unit for the files as they are now, and the token ranges that differ, in order.
// The result equals that of Preprocess. It is u itself if no file has changed.
//
// An edit that touches no directive, and no text that one skips, is lexed chunk by chunk;
// any other preprocesses the unit again.
func (u *Unit) Update(read Reader) (*Unit, []Change) {
	next := *u
	edited, usable := next.reread(read)
	if usable && len(edited) == 0 {
		return u, nil
	}
	isUnsettled := func(entered inclusion) bool { return entered.looksAhead && edited[entered.file] != nil }
	if usable && !u.rigid && !slices.ContainsFunc(u.inclusions, isUnsettled) {
		if changes, done := newUpdater(u, &next, edited).run(); done {
			return &next, changes
		}
	}
	fresh := Preprocess(u.path, u.options, read)
	return fresh, diff(nil, u.Tokens(0, u.length), fresh.Tokens(0, fresh.length), 0, 0)
}

// reread brings the lookups up to date, and returns the new version of each edited file.
// It reports false if a file has appeared, gone or become unusable.
func (u *Unit) reread(read Reader) (edited map[*source.File]*source.File, usable bool) {
	edited = map[*source.File]*source.File{}
	u.lookups = slices.Clone(u.lookups)
	for i, old := range u.lookups {
		content, err := read(old.path)
		if err != nil || old.err != nil {
			if err == nil || old.err == nil || err.Error() != old.err.Error() {
				return nil, false
			}
			continue
		}
		if content == old.content {
			continue
		}
		if presumed := old.file.Presume(content); presumed != nil {
			u.lookups[i] = lookup{path: old.path, content: content, file: presumed}
		} else {
			u.lookups[i] = newLookup(old.path, content, nil)
		}
		if old.refusal != nil || u.lookups[i].refusal != nil {
			return nil, false
		}
		edited[old.file] = u.lookups[i].file
	}
	return edited, true
}

// An updater builds a unit from the chunks of an older one, lexing only where the text differs.
type updater struct {
	old, next *Unit
	// cursors holds, for each inclusion, how much of its new text is covered.
	cursors []int
	changes []Change
}

func newUpdater(old, next *Unit, edited map[*source.File]*source.File) *updater {
	next.pieces, next.length = make([]piece, 0, len(old.pieces)+resumeCandidates), 0
	next.inclusions = slices.Clone(old.inclusions)
	for i, entered := range old.inclusions {
		if file := edited[entered.file]; file != nil {
			next.inclusions[i].file = file
		}
	}
	return &updater{old: old, next: next, cursors: make([]int, len(old.inclusions))}
}

// run reports false if the unit has to be preprocessed as a whole.
func (u *updater) run() (changes []Change, done bool) {
	for i := 0; i < len(u.old.pieces); {
		old := u.old.pieces[i]
		cursor := &u.cursors[old.inclusion]
		untouched := u.old.inclusions[old.inclusion] == u.next.inclusions[old.inclusion]
		if untouched || u.standsAt(old, 0, *cursor) && u.keepsLines(old, *cursor) {
			u.next.add(int32(*cursor), old.chunk)
			*cursor += int(old.width)
			i++
			continue
		}
		oldFirst, newFirst, firstPiece := int(old.first), u.next.length, len(u.next.pieces)
		if i, done = u.redo(i); !done {
			return nil, false
		}
		for _, redone := range u.next.pieces[firstPiece:] {
			if !u.next.inclusions[redone.inclusion].file.Confirm(int(redone.start), int(redone.start+redone.width)) {
				return nil, false
			}
			redone.detach()
		}
		last := u.old.pieces[i-1]
		before := u.old.Tokens(oldFirst, int(last.first)+len(last.tokens))
		u.changes = diff(u.changes, before, u.next.Tokens(newFirst, u.next.length), oldFirst, newFirst)
	}
	return u.changes, u.next.withinLimits()
}

// standsAt reports whether an old piece's text, less its first skipped bytes, is at an offset of the new text.
func (u *updater) standsAt(old piece, skipped int32, offset int) bool {
	oldText, newText := u.old.inclusions[old.inclusion].file.Text, u.next.inclusions[old.inclusion].file.Text
	end := int(old.start + old.width)
	if old.endsFile || old.tail > 0 && end == len(oldText) {
		return newText[offset:] == oldText[old.start+skipped:]
	}
	return strings.HasPrefix(newText[offset:], oldText[old.start+skipped:end])
}

// keepsLines reports whether each __LINE__ of an old piece has the same value at an offset of the new text.
func (u *updater) keepsLines(old piece, offset int) bool {
	for _, used := range old.lineUses {
		if u.next.location(old, int32(offset)+used.offset).Line() != int(used.line) {
			return false
		}
	}
	return true
}

// redo lexes from the old piece at index damaged until the old text resumes, and returns
// the index of the next old piece. It never passes a directive.
func (u *updater) redo(damaged int) (resumed int, done bool) {
	first, following := u.old.pieces[damaged], u.old.pieces[damaged:]
	// The pieces of one epoch are the text up to the next directive, or to the end of the file.
	run := following[:sort.Search(len(following), func(i int) bool { return following[i].epoch > first.epoch })]
	last := run[len(run)-1]
	p := u.preprocessorAt(first)
	defer func() { u.cursors[first.inclusion] = p.lexer.offset }()
	for {
		switch stop := p.scan(0); {
		case u.next.rigid:
			return 0, false
		case stop.Kind == End:
			p.finishFile()
			return damaged + len(run), last.endsFile
		case stop.Kind == directiveStart:
			if last.tail == 0 || !u.standsAt(last, last.width-last.tail, int(stop.offset)) {
				return 0, false
			}
			p.adoptTail(last.chunk, stop.offset)
			return damaged + len(run), true
		}
		if index := u.resumption(run[1:], p.lexer.offset); index >= 0 {
			p.cut(0, false)
			return damaged + 1 + index, true
		}
		// The slack keeps a chunk that grows a little from leaving a sliver behind.
		if p.lexer.offset-p.chunkStart >= 2*chunkWidth {
			p.cut(0, false)
		}
	}
}

func (u *updater) preprocessorAt(old piece) *preprocessor {
	p := &preprocessor{unit: u.next, epoch: old.epoch, redoing: true}
	p.inclusion = old.inclusion
	p.lexer = lexer{text: p.file().Text, offset: u.cursors[old.inclusion], atLineStart: old.atLineStart}
	p.startChunk()
	return p
}

// resumption returns the index of a candidate whose text stands at offset, or -1. It tries the
// nearest ones, and the one that is as far from the end of its file as offset is.
func (u *updater) resumption(candidates []piece, offset int) int {
	for i, candidate := range candidates[:min(len(candidates), resumeCandidates)] {
		if u.standsAt(candidate, 0, offset) {
			return i
		}
	}
	if len(candidates) == 0 {
		return -1
	}
	entered := candidates[0].inclusion
	oldOffset := offset + len(u.old.inclusions[entered].file.Text) - len(u.next.inclusions[entered].file.Text)
	i, found := sort.Find(len(candidates), func(i int) int { return oldOffset - int(candidates[i].start) })
	if found && u.standsAt(candidates[i], 0, offset) {
		return i
	}
	return -1
}

// adoptTail ends the chunk with an old chunk's directive, which now stands at offset.
func (p *preprocessor) adoptTail(old *chunk, offset int32) {
	oldOffset := old.width - old.tail
	for _, found := range old.problems {
		if found.offset >= oldOffset {
			found.offset += offset - oldOffset
			p.problems = append(p.problems, found)
		}
	}
	p.workBeforeTail = p.work
	p.work += int(old.tailWork)
	p.lexer.offset = int(offset + old.tail)
	p.cut(int(old.tail), false)
}

func (u *Unit) withinLimits() bool {
	work, bytes, problems := 0, 0, 0
	for _, holder := range u.pieces {
		work += int(holder.work)
		bytes += int(holder.width)
		problems += len(holder.problems)
	}
	return problems < maxErrors && work <= maxWork && bytes <= maxIncludedBytes && u.length <= maxTokens
}

// detach gives a new chunk its own copy of its tokens and their texts. Otherwise each edit
// would keep a whole version of the file alive.
func (c *chunk) detach() {
	c.tokens = slices.Clone(c.tokens)
	shareText(c.tokens, spell(c.tokens))
	for _, token := range c.tokens {
		shareText(token.Parts(), token.Text)
	}
}

// shareText makes the texts of tokens point into spelling, which spell made of them.
func shareText(tokens []Token, spelling string) {
	offset := 0
	for i := range tokens {
		tokens[i].Text = spelling[offset : offset+len(tokens[i].Text)]
		offset += len(tokens[i].Text) + 1
	}
}
