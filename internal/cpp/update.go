package cpp

import (
	"slices"
	"strings"

	"floyd/internal/rope"
	"floyd/internal/source"
)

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
	isUnsettled := func(entered inclusion) bool { return entered.isRedoneWhole && edited[entered.file] != nil }
	if usable && !u.nonLocal && !slices.ContainsFunc(u.inclusions, isUnsettled) {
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
	// cursors has one for each inclusion.
	cursors []cursor
	changes []Change
}

// A cursor says how much of a file's new text is covered, and how many lines that has gained.
type cursor struct{ offset, gainedLines int }

func newUpdater(old, next *Unit, edited map[*source.File]*source.File) *updater {
	next.sections, next.length = make([]section, 0, len(old.sections)), 0
	next.inclusions = slices.Clone(old.inclusions)
	for i, entered := range old.inclusions {
		if file := edited[entered.file]; file != nil {
			next.inclusions[i].file = file
		}
	}
	return &updater{old: old, next: next, cursors: make([]cursor, len(old.inclusions))}
}

func (u *updater) texts(inclusion int32) (oldText, newText string) {
	return u.old.inclusions[inclusion].file.Text, u.next.inclusions[inclusion].file.Text
}

// run reports false if the unit has to be preprocessed as a whole.
func (u *updater) run() (changes []Change, done bool) {
	for epoch, old := range u.old.sections {
		if u.old.inclusions[old.inclusion] == u.next.inclusions[old.inclusion] {
			u.next.add(old.inclusion, old.start, old.chunks)
		} else if !u.updateSection(epoch) {
			return nil, false
		}
	}
	return u.changes, u.next.withinLimits()
}

// updateSection replaces the chunks of a section whose text has changed.
func (u *updater) updateSection(epoch int) (done bool) {
	old := &u.old.sections[epoch]
	at := &u.cursors[old.inclusion]
	start, chunks := at.offset, old.chunks
	for from := old.at(0); from.chunk != nil; {
		damaged := u.firstDamaged(old, from)
		if at.offset += int(damaged.start - from.start); damaged.chunk == nil {
			break
		}
		shift := chunks.Len() - old.chunks.Len()
		first := u.next.length + int(chunks.At(damaged.index+shift).Before.tokens)
		p := u.preprocessorAt(epoch, damaged, first)
		if from, done = u.redo(p, old, damaged); !done {
			return false
		}
		redone := rope.Of(p.leaves)
		if !u.accept(damaged, from, redone, first) {
			return false
		}
		chunks = chunks.Splice(damaged.index+shift, from.index+shift, redone)
	}
	u.next.add(old.inclusion, int32(start), chunks)
	return true
}

// firstDamaged returns the first chunk from one on that does not stand as it is at the cursor, after the others.
func (u *updater) firstDamaged(old *section, from piece) piece {
	at, end := u.cursors[old.inclusion], old.start+old.chunks.Total().width
	oldText, newText := u.texts(old.inclusion)
	shift := at.offset - int(from.start)
	damaged := old.atOffset(int(from.start) + sharedLength(oldText[from.start:end], newText[at.offset:]))
	if damaged.chunk == nil && int(end) == len(oldText) && int(end)+shift < len(newText) {
		return u.firstWithOtherLine(old, from, old.last(), shift) // The file goes on where it ended.
	}
	return u.firstWithOtherLine(old, from, damaged, shift)
}

// sharedLength returns the length of the longest common prefix, at the speed of comparing memory.
func sharedLength(a, b string) (length int) {
	for block := 1 << 12; block > 0; block >>= 4 {
		for length+block <= min(len(a), len(b)) && a[length:length+block] == b[length:length+block] {
			length += block
		}
	}
	return length
}

// firstWithOtherLine returns the first of the chunks [from, to) in which
// a __LINE__ has another value once the text has shifted, or else to.
func (u *updater) firstWithOtherLine(old *section, from, to piece, shift int) piece {
	// Lines that were joined count too, and the texts do not show those.
	isJoined := func(unit *Unit) bool {
		file := unit.inclusions[old.inclusion].file
		return len(file.Shown()) != len(file.Text)
	}
	if u.cursors[old.inclusion].gainedLines == 0 && !isJoined(u.old) && !isJoined(u.next) {
		return to
	}
	for held := range old.having(from.index, func(total totals) int32 { return total.lineUses }) {
		if held.index >= to.index {
			break
		}
		for _, used := range held.lineUses {
			if u.next.location(held, held.start+int32(shift)+used.offset).Line() != int(used.line) {
				return held
			}
		}
	}
	return to
}

// accept checks the chunks that replace [from, to) and start at the token first, and records what they change.
func (u *updater) accept(from, to piece, redone *chunkRope, first int) bool {
	at := &u.cursors[from.inclusion]
	end := at.offset + int(redone.Total().width)
	if !u.next.inclusions[from.inclusion].file.Confirm(at.offset, end) {
		return false
	}
	oldText, newText := u.texts(from.inclusion)
	at.gainedLines += strings.Count(newText[at.offset:end], "\n") - strings.Count(oldText[from.start:to.start], "\n")
	at.offset = end
	var tokens []Token
	for made := range redone.From(0) {
		if made.Item.detach(); tokens == nil {
			tokens = slices.Clip(made.Item.tokens)
		} else {
			tokens = append(tokens, made.Item.tokens...)
		}
	}
	u.changes = diff(u.changes, u.old.Tokens(int(from.first), int(to.first)), tokens, int(from.first), first)
	return true
}

// standsAt reports whether an old piece's text, less its first skipped bytes, is at an offset of the new text.
func (u *updater) standsAt(old piece, skipped int32, offset int) bool {
	oldText, newText := u.texts(old.inclusion)
	end := int(old.start + old.width)
	if old.endsFile || old.tail > 0 && end == len(oldText) {
		return newText[offset:] == oldText[old.start+skipped:]
	}
	return strings.HasPrefix(newText[offset:], oldText[old.start+skipped:end])
}

// redo lexes from a damaged chunk until the old text resumes, and returns the chunk there. It never leaves the section.
func (u *updater) redo(p *preprocessor, old *section, damaged piece) (resumed piece, done bool) {
	last, end := old.last(), old.at(old.chunks.Len())
	nearest := make([]piece, 0, resumeCandidates)
	for candidate := range old.from(damaged.index + 1) {
		if nearest = append(nearest, candidate); len(nearest) == resumeCandidates {
			break
		}
	}
	for {
		switch stop := p.scan(0); {
		case u.next.nonLocal:
			return end, false
		case stop.Kind == End:
			p.finishFile()
			return end, last.endsFile
		case stop.Kind == directiveStart:
			if last.tail == 0 || !u.standsAt(last, last.width-last.tail, int(stop.offset)) {
				return end, false
			}
			p.adoptTail(last.chunk, stop.offset)
			return end, true
		}
		if resumed, found := u.resumption(old, nearest, p.lexer.offset); found {
			p.cut(0, false)
			return resumed, true
		}
		// The slack keeps a chunk that grows a little from leaving a sliver behind.
		if p.lexer.offset-p.chunkStart >= 2*chunkWidth {
			p.cut(0, false)
		}
	}
}

// preprocessorAt starts at the cursor, where an old chunk did, after so many tokens.
func (u *updater) preprocessorAt(epoch int, old piece, tokens int) *preprocessor {
	p := &preprocessor{unit: u.next, epoch: int32(epoch), redoing: true, earlierTokens: tokens}
	p.inclusion = old.inclusion
	p.lexer = lexer{text: p.file().Text, offset: u.cursors[old.inclusion].offset, atLineStart: old.atLineStart}
	p.startChunk()
	return p
}

// resumption returns a later chunk whose text stands at offset. It tries the
// nearest ones, and the one that is as far from the end of its file as offset is.
func (u *updater) resumption(old *section, nearest []piece, offset int) (resumed piece, found bool) {
	for _, candidate := range nearest {
		if u.standsAt(candidate, 0, offset) {
			return candidate, true
		}
	}
	oldText, newText := u.texts(old.inclusion)
	oldOffset := offset + len(oldText) - len(newText)
	if len(nearest) < resumeCandidates || oldOffset <= int(nearest[len(nearest)-1].start) {
		return piece{}, false
	}
	far := old.atOffset(oldOffset)
	return far, far.chunk != nil && int(far.start) == oldOffset && u.standsAt(far, 0, offset)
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
	for i := range u.sections {
		total := u.sections[i].chunks.Total()
		work, bytes, problems = work+int(total.work), bytes+int(total.width), problems+int(total.problems)
	}
	return problems < maxErrors && work <= maxWork && bytes <= maxIncludedBytes && u.length <= maxTokens
}

// detach gives a new chunk its own copy of its tokens and their texts. Otherwise each edit
// would keep a whole version of the file alive.
func (c *chunk) detach() {
	c.tokens = slices.Clone(c.tokens)
	shareText(c.tokens, joinTexts(c.tokens))
	for _, token := range c.tokens {
		shareText(token.Parts(), token.Text)
	}
}

// shareText makes the texts of tokens point into joined, which joinTexts made of them.
func shareText(tokens []Token, joined string) {
	offset := 0
	for i := range tokens {
		tokens[i].Text = joined[offset : offset+len(tokens[i].Text)]
		offset += len(tokens[i].Text) + 1
	}
}
