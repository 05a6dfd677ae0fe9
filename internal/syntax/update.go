package syntax

import (
	"runtime"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"floyd/internal/cpp"
	"floyd/internal/rope"
	"floyd/internal/syntax/retag"
	"floyd/internal/syntax/split"
)

// An update makes a File from an older one, which is empty for a first parse.
type update struct {
	isFinal  bool
	old      *File
	unit     *cpp.Unit
	changes  []cpp.Change
	typedefs *retag.Typedefs
	delta    Delta
}

// A run is a stretch of old declarations, and the extents that replace it.
type run struct {
	// from is the first of the stretch in the old file, and to the one after it.
	from, to entry
	slots    []slot
}

// A slot is one extent of a run, on its way to being a declaration.
type slot struct {
	split.Extent
	// visible counts the typedef names before it, and declared its own.
	visible, declared int
	hash              Hash
	// top need not be read if an old declaration of the run has the same hash.
	top  *TopLevel
	read int
}

// affectedRuns splits the unit again around each change, until the cuts meet the old ones.
func (u *update) affectedRuns() []*run {
	var runs []*run
	var done entry
	shift := 0
	for pending := u.changes; len(pending) > 0; {
		from := u.old.dependingOn(pending[0].OldFrom)
		if from.Index < done.Index {
			from = done
		} else if inside, taken := u.runInside(from, pending, shift); inside != nil {
			last := pending[taken-1]
			runs, done, shift, pending = append(runs, inside), inside.to, last.NewTo-last.OldTo, pending[taken:]
			continue
		}
		affected := &run{from: from}
		cutter := split.From(u.unit, from.Before.width+shift)
		for unmet := len(pending); ; affected.slots = append(affected.slots, slot{Extent: cutter.Next()}) {
			for len(pending) > 0 && pending[0].NewTo <= cutter.Offset() {
				shift, pending = pending[0].NewTo-pending[0].OldTo, pending[1:]
			}
			if len(pending) == unmet || len(pending) > 0 && pending[0].NewFrom < cutter.Offset() {
				continue
			}
			if done = u.old.atToken(cutter.Offset() - shift); done.Before.width == cutter.Offset()-shift {
				break
			}
		}
		affected.to = done
		runs = append(runs, affected)
	}
	return runs
}

// runInside reads a declaration around the changes that lie inside it, and counts those.
// The tokens before it have shifted so far. It returns nil if the unit has to be split again there.
func (u *update) runInside(old entry, pending []cpp.Change, shift int) (inside *run, taken int) {
	earlier := u.revisionOf(old)
	if !earlier.hasTree() {
		return nil, 0
	}
	start, end := earlier.before.width, earlier.before.width+earlier.Width
	taken = sort.Search(len(pending), func(i int) bool { return pending[i].OldFrom >= end })
	if taken == 0 || pending[0].OldFrom < start || pending[taken-1].OldTo >= end {
		return nil, 0
	}
	last, r := pending[taken-1], u.newReader()
	top, read := r.readAround(&earlier, earlier.omissions(pending[:taken], u.unit), start+shift, end+last.NewTo-last.OldTo-(start+shift))
	if top == nil {
		return nil, 0
	}
	return &run{old, u.old.declarations.At(old.Index + 1), []slot{{Extent: r.Extent, hash: top.Hash, top: top, read: read}}}, taken
}

// keepTypedefs reports whether the runs declare the same typedef names as before.
func (u *update) keepTypedefs(runs []*run) bool {
	r := u.newReader()
	for _, affected := range runs {
		visible := affected.from.Before.typedefs
		for i := range affected.slots {
			names := r.typedefsOf(&affected.slots[i], visible)
			if !u.typedefs.Holds(visible, names) {
				return false
			}
			visible += len(names)
		}
		if visible != affected.to.Before.typedefs {
			return false
		}
	}
	return true
}

// redoEverything splits the whole unit and collects its typedef names.
func (u *update) redoEverything() *run {
	u.typedefs = &retag.Typedefs{}
	whole := &run{to: u.old.declarations.At(u.old.Len())}
	r := u.newReader()
	for found := range split.All(u.unit) {
		next := slot{Extent: found}
		u.typedefs.Add(r.typedefsOf(&next, len(u.typedefs.Names)))
		if len(whole.slots) == cap(whole.slots) {
			whole.slots = slices.Grow(whole.slots, len(whole.slots)) // Append would grow in small steps.
		}
		whole.slots = append(whole.slots, next)
	}
	return whole
}

func (u *update) newReader() *reader {
	return &reader{unit: u.unit, table: u.typedefs, isFinal: u.isFinal}
}

// typedefsOf places a slot after so many typedef names, and returns those that it declares.
func (r *reader) typedefsOf(s *slot, visible int) []string {
	if s.visible = visible; !s.Typedefs {
		return nil
	}
	r.load(s.Extent, visible)
	s.declared = len(r.TypeNames)
	return r.TypeNames
}

// apply reads the runs and puts them in place of the old declarations.
func (u *update) apply(runs []*run) *File {
	declarations, shift := u.old.declarations, 0
	for _, affected := range runs {
		former := u.formerDeclarations(affected)
		u.readSlots(affected.slots, former)
		first := affected.from.Index + shift
		leaves := u.settle(affected.slots, former, first)
		declarations = declarations.Splice(first, affected.to.Index+shift, rope.Of(leaves))
		shift += len(leaves) - len(former.all)
	}
	return &File{u.unit, declarations, u.typedefs}
}

// formers are the old declarations of a run.
type formers struct {
	all []Placed
	// unclaimed lists by hash the indexes in all that no slot has taken.
	unclaimed map[Hash][]int
}

func (u *update) formerDeclarations(affected *run) formers {
	former := formers{unclaimed: map[Hash][]int{}}
	for index := affected.from.Index; index < affected.to.Index; index++ {
		placed := u.old.At(index)
		former.unclaimed[placed.Hash] = append(former.unclaimed[placed.Hash], len(former.all))
		former.all = append(former.all, placed)
	}
	return former
}

// readSlots parses the slots whose hashes are new, in parallel if there are many.
func (u *update) readSlots(slots []slot, former formers) {
	var taken atomic.Int64
	work := func() {
		r := u.newReader()
		for {
			end := int(taken.Add(slotsPerBatch))
			if end-slotsPerBatch >= len(slots) {
				return
			}
			for i := end - slotsPerBatch; i < min(end, len(slots)); i++ {
				u.readSlot(r, &slots[i], former)
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(slots)/slotsPerBatch) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}

func (u *update) readSlot(r *reader, s *slot, former formers) {
	if s.top != nil {
		return
	}
	if r.load(s.Extent, s.visible); len(former.all) > 0 {
		if s.hash = r.whole(&r.excerpt); len(former.unclaimed[s.hash]) > 0 {
			return
		}
	}
	earlier := u.earlierVersion(s.Extent)
	s.top, s.read = r.readWhole(&earlier)
}

// settle gives each slot its declaration, returns their leaves, and records the differences.
func (u *update) settle(slots []slot, former formers, firstIndex int) []*sequence {
	leaves := make([]*sequence, len(slots))
	passed := 0
	for i, s := range slots {
		match := -1
		if twins := former.unclaimed[s.hash]; len(twins) > 0 {
			match, former.unclaimed[s.hash] = twins[0], twins[1:]
			s.top = former.all[match].TopLevel
		} else if s.top == nil {
			// The declaration was repeated. Each one in a file has an identity of its own.
			u.readSlot(u.newReader(), &s, former)
		}
		if match >= passed {
			u.delta.Removed = append(u.delta.Removed, former.all[passed:match]...)
			passed = match + 1
		} else {
			u.delta.Added = append(u.delta.Added, Placed{s.top, firstIndex + i, s.Offset})
		}
		u.delta.Retagged += len(s.Words)
		u.delta.Reparsed += s.read
		leaves[i] = rope.Leaf(s.top, totals{s.top.Width, s.declared, s.top.Width + s.Lookahead})
	}
	u.delta.Removed = append(u.delta.Removed, former.all[passed:]...)
	return leaves
}
