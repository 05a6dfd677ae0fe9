package declare

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// blockScopes holds the names that are declared inside a definition.
type blockScopes struct {
	Names BlockNames
	Depth int
	// fromFile holds the symbols of the file scope that are in use.
	fromFile map[Question]*Symbol
	// InParameters is set while the parameters of a function type are read.
	InParameters bool
	// lastParameters are the names that were visible at the end of the last such list.
	lastParameters BlockNames
	// owner names what is being declared, for a contract on it.
	owner string
	// beingDefined holds the records whose braces are open.
	beingDefined map[*ctype.Record]bool
}

func (s *blockScopes) bind(named *Symbol) {
	named.depth = s.Depth
	s.Names = s.Names.with(named)
}

// forget empties the scopes.
func (s *blockScopes) forget() {
	s.AskAfresh()
	*s = blockScopes{fromFile: s.fromFile}
}

// AskAfresh makes the code that follows put its own questions to the file scope.
func (s *blockScopes) AskAfresh() {
	if len(s.fromFile) > largestKeptScope {
		s.fromFile = nil
	}
	clear(s.fromFile)
}

// Lookup returns what a name means here, or nil.
func (c *Checker) Lookup(space Namespace, name string) *Symbol {
	if found := c.Names.Find(space, name); found != nil {
		return found
	}
	asked := Question{Name: name, Space: space}
	found := c.fromFile[asked]
	if found != nil {
		return found
	}
	if found = c.Ask(asked); found == nil && space == Ordinary {
		found = c.predeclared(name)
	}
	if found != nil && !c.declaring {
		if c.fromFile == nil {
			c.fromFile = map[Question]*Symbol{}
		}
		c.fromFile[asked] = found
	}
	return found
}

// Ask is the one way from a definition to the file scope. The questions are the
// free names of the paper's attribute K, and their answers go into the digest.
func (c *Checker) Ask(asked Question) *Symbol {
	found := c.File.Find(asked, c.Index)
	if !c.declaring {
		c.Reads.Add(Read{asked, c.File.Answer(found, c.Index)})
	}
	if found == nil {
		return nil
	}
	c.Broken = c.Broken || found.Type == InvalidType
	return &Symbol{Meaning: found.meaningAt(c.Index), Name: asked.Name, LinkName: asked.Name, space: asked.Space}
}

// inThisScope returns the symbol that a declaration here would clash with, or nil.
func (c *Checker) inThisScope(space Namespace, name string) *Symbol {
	if c.Depth == 0 {
		return c.Ask(Question{Name: name, Space: space})
	}
	if found := c.Names.Find(space, name); found != nil && found.depth == c.Depth {
		return found
	}
	return nil
}

// Declare gives a name a meaning in the innermost scope.
func (c *Checker) Declare(at syntax.Node, named *Symbol) {
	if earlier := c.inThisScope(named.space, named.Name); earlier != nil && !c.mayRepeat(earlier, named) {
		c.Errorf(at, "'%s' is already declared in this scope", named.Name)
		return
	}
	if c.Depth > 0 {
		c.bind(named)
	} else if entered := c.File.enter(named.space, named.Name, c.Index); entered.Kind != BrokenSymbol {
		entered.Meaning = named.Meaning
	}
}

func (c *Checker) mayRepeat(earlier, later *Symbol) bool {
	switch {
	case earlier.Kind == BrokenSymbol, earlier.space == Tags:
		return true
	case earlier.Kind != later.Kind, earlier.Kind == LocalSymbol, earlier.Kind == ConstantSymbol:
		return false
	}
	return (earlier.Kind == TypeSymbol || earlier.LinkName == later.LinkName) && c.agree(earlier.Type, later.Type)
}

// Undeclared handles a name without a meaning, and returns the type to go on with.
// It is no error if it may come from a header that Floyd lacks.
func (c *Checker) Undeclared(at syntax.Node, what, name string) *ctype.Type {
	switch later := c.Ask(Question{Name: name, Anywhere: true}); {
	case later != nil:
		c.Errorf(at, "'%s' is used before its declaration", name)
	case c.File.LacksHeader:
		return UnknownType(FromMissingHeader(name))
	default:
		c.Errorf(at, "unknown %s '%s'%s", what, name, c.suggest(name))
	}
	return InvalidType
}

// FromMissingHeader names the feature that an unknown name stands for when a header is missing.
func FromMissingHeader(name string) string {
	return "'" + name + "', which may come from a missing header,"
}

func (c *Checker) suggest(name string) string {
	if !c.MayReport() {
		return ""
	}
	if local := diag.Suggest(name, c.Names.Identifiers()); local != "" {
		return local
	}
	return c.File.suggest(name)
}
