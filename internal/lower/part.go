package lower

import (
	"slices"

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
	rule
	checked
	emitted
}

// A context is all that lowering a statement reads of the statements before and around it.
// C gives no meaning to a statement without the types of its names, so that is not left as a hole.
type context struct {
	names blockNames
	depth int
	annotating
	surroundings
}

// A version is what the next edit of a long function may reuse.
type version struct {
	// scope identifies the file scope, which no context includes.
	scope *scopeIdentity
	// generation counts the versions since the function was last lowered whole.
	generation int
	root       rule
	width      int32
	nonlocal   nonlocal
	// escaping holds the variables whose address is taken. They are the same as long as nonlocal is.
	escaping map[localName]bool
}

// reuse is what a lowerer knows of the parts that it makes and takes.
type reuse struct {
	// grain is the width up to which statements get no parts of their own. It is 0 where none are made.
	grain int32
	// earlier is nil when the whole function is lowered. This version is wider by growth.
	earlier *version
	growth  int32
	// isIndivisible is set by code whose meaning depends on more than its context.
	isIndivisible bool
	// lowered counts the statements that were not reused.
	lowered int
}

func (r *reuse) generation() int {
	if r.earlier == nil {
		return 0
	}
	return r.earlier.generation + 1
}

func (l *lowerer) context() context { return context{l.names, l.depth, l.annotating, l.surroundings} }

// statements lowers those of a block.
func (l *lowerer) statements(block *syntax.Block) {
	if start := l.base + block.Start; l.grain > 0 && block.Items != nil && block.Items.Width > l.grain {
		l.include(block.Items, start)
	} else {
		l.eachStatement(block.Items, start, l.statement)
	}
	l.forgetAccesses()
}

// include adds the attributes of a node to those of the code around it.
func (l *lowerer) include(items *syntax.Items, start int32) {
	made := l.earlierPart(items, start)
	if made == nil {
		made = l.makePart(items, start)
	}
	shift := start - made.origin
	l.add(include{made, shift})
	l.checked.append(&made.checked, shift)
	l.emitted.append(&made.emitted, shift)
	l.names, l.annotating, l.surroundings = made.after.names, made.after.annotating, made.after.surroundings
	l.forgetCopies()
}

func (l *lowerer) makePart(items *syntax.Items, start int32) *part {
	made := &part{items: items, origin: start, before: l.context()}
	first, labels, outerChecked, outerEmitted := len(l.steps), l.labels, l.checked, l.emitted
	l.labels, l.checked, l.emitted = 0, checked{}, emitted{}
	l.forgetCopies()
	if items.Left != nil && items.Width > l.grain {
		l.include(items.Left, start)
		l.include(items.Right, start+items.Left.Width)
	} else {
		l.eachStatement(items, start, l.statement)
	}
	made.after, made.rule = l.context(), rule{slices.Clone(l.steps[first:]), l.labels}
	made.checked, made.emitted = l.checked, l.emitted
	made.reads.members, made.called.members, made.mentioned.members = nil, nil, nil
	if len(made.usages) > 1 {
		made.usages = []*spec.Usage{spec.JoinUsages(made.usages...)}
	}
	l.steps, l.labels, l.checked, l.emitted = l.steps[:first], labels, outerChecked, outerEmitted
	return made
}

// earlierPart returns the part that a node had in the earlier version, if it is still right.
// It looks where the node would be before all changes, and after them.
func (l *lowerer) earlierPart(items *syntax.Items, start int32) *part {
	if l.earlier == nil {
		return nil
	}
	found := l.earlier.root.find(items, start)
	if found == nil && l.growth != 0 {
		found = l.earlier.root.find(items, start-l.growth)
	}
	if found == nil || found.before.depth != l.depth || found.before.surroundings != l.surroundings || !l.annotating.means(found.before.annotating) {
		return nil
	}
	aliases, areSame := l.names.aliasesFrom(found.before.names)
	if !areSame {
		return nil
	}
	l.steps = append(l.steps, aliases...)
	return found
}

// find returns the part for a node among those that hold a token.
func (r rule) find(items *syntax.Items, token int32) *part {
	for _, each := range r.steps {
		inner, isPart := each.(include)
		if !isPart {
			continue
		}
		if at := token - inner.shift; inner.origin <= at && at < inner.origin+inner.items.Width {
			if inner.items == items {
				return inner.part
			}
			return inner.find(items, at)
		}
	}
	return nil
}
