package code

import (
	"floyd/internal/lower/declare"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/ordered"
	"floyd/internal/lower/rule"
	"floyd/internal/lower/synthesized"
	"floyd/internal/spec"
	"floyd/internal/syntax"
)

// A part holds the attributes of one node in the tree of a block's statements. That of an inner node
// includes those of its halves, and that of a compound statement those of its blocks. It is immutable,
// and the next version of a function shares it if the node is the same and its context means the same.
type part struct {
	items *syntax.Items
	// origin is where the statements stood when the part was made. Its sites are those of that time.
	origin        int32
	before, after context
	rule          rule.Rule
	// inner are the parts that the rule includes.
	inner []placedPart
	reads []declare.Read
	// placed counts the annotations other than definitions.
	placed int
	synthesized.Checked
	synthesized.Emitted
}

// A placedPart stands shift tokens after its origin.
type placedPart struct {
	*part
	shift int32
}

// A context is all that lowering a statement reads of the statements before and around it.
// C gives no meaning to a statement without the types of its names, so that is not left as a hole.
type context struct {
	names declare.BlockNames
	depth int
	annotating
	surroundings
}

// A Version is what the next edit of a long function may reuse.
type Version struct {
	// scope identifies the file scope, which no context includes.
	scope    *declare.ScopeIdentity
	parts    []placedPart
	width    int32
	nonlocal nonlocal.Hash
	// escaping is the guess for the next version.
	escaping nonlocal.Guess
}

// reuse is what a lowerer knows of the parts that it makes and takes.
type reuse struct {
	// parts are those that the rule at hand includes.
	parts []placedPart
	// earlier is nil when the whole function is lowered. The width is that of this version.
	earlier *Version
	width   int32
	// isIndivisible is set by code whose meaning depends on more than its context.
	isIndivisible bool
	// Lowered counts the statements that were not reused.
	Lowered int
}

// isDivisible reports whether each part so far means what its own text and context say.
func (l *Lowerer) isDivisible() bool {
	return !l.Broken && !l.isIndivisible && !l.CompletesRecord && len(l.BlockExternals) == 0
}

func (l *Lowerer) context() context { return context{l.Names, l.Depth, l.annotating, l.surroundings} }

// statements lowers those of a block.
func (l *Lowerer) statements(block *syntax.Block) {
	if start := l.Base + block.Start; l.Grain > 0 && block.Items != nil && block.Items.Width > l.Grain {
		l.include(block.Items, start)
	} else {
		l.eachStatement(block.Items, start, l.statement)
	}
	l.forgetAccesses()
}

// include adds the attributes of a node to those of the code around it.
func (l *Lowerer) include(items *syntax.Items, start int32) {
	made := l.earlierPart(items, start)
	if made == nil {
		made = l.makePart(items, start)
	}
	shift := start - made.origin
	l.Add(rule.Include{Rule: &made.rule, Shift: shift})
	l.parts, l.PlacedCount = append(l.parts, placedPart{made, shift}), l.PlacedCount+made.placed
	l.Reads.AddAll(made.reads)
	l.AddChecked(&made.Checked, shift)
	l.AddEmitted(&made.Emitted, shift)
	l.Names, l.annotating, l.surroundings = made.after.names, made.after.annotating, made.after.surroundings
}

func (l *Lowerer) makePart(items *syntax.Items, start int32) *part {
	made := &part{items: items, origin: start, before: l.context()}
	parts, reads, placed, outerChecked, outerEmitted := l.parts, l.Reads, l.PlacedCount, l.Checked, l.Emitted
	l.parts, l.Reads, l.PlacedCount, l.Checked, l.Emitted = nil, ordered.Set[declare.Read]{}, 0, synthesized.Checked{}, synthesized.Emitted{}
	l.AskAfresh()
	made.rule = l.Separately(func() {
		if items.Left != nil && items.Width > l.Grain {
			l.include(items.Left, start)
			l.include(items.Right, start+items.Left.Width)
		} else {
			l.eachStatement(items, start, l.statement)
		}
	})
	made.after, made.inner, made.reads, made.placed = l.context(), l.parts, l.Reads.List, l.PlacedCount
	made.Checked, made.Emitted = l.Checked, l.Emitted
	made.Compact()
	if len(made.Usages) > 1 {
		made.Usages = []*spec.Usage{spec.JoinUsages(made.Usages...)}
	}
	l.parts, l.Reads, l.PlacedCount, l.Checked, l.Emitted = parts, reads, placed, outerChecked, outerEmitted
	return made
}

// earlierPart returns the part that a node had in the earlier version, if it is still right.
// It looks where the node would be before all changes, and after them.
func (l *Lowerer) earlierPart(items *syntax.Items, start int32) *part {
	if l.earlier == nil {
		return nil
	}
	found := findPart(l.earlier.parts, items, start)
	if growth := l.width - l.earlier.width; found == nil && growth != 0 {
		found = findPart(l.earlier.parts, items, start-growth)
	}
	if found == nil || found.before.depth != l.Depth || found.before.surroundings != l.surroundings || !l.annotatesAs(found.before.annotating) {
		return nil
	}
	remade, areSame := l.Names.Match(found.before.names)
	if !areSame {
		return nil
	}
	for _, pair := range remade {
		l.Add(rule.Alias{Earlier: pair[0], Current: pair[1]})
	}
	return found
}

// findPart returns the part for a node among those that hold a token.
func findPart(parts []placedPart, items *syntax.Items, token int32) *part {
	for _, each := range parts {
		if at := token - each.shift; each.origin <= at && at < each.origin+each.items.Width {
			if each.items == items {
				return each.part
			}
			return findPart(each.inner, items, at)
		}
	}
	return nil
}
