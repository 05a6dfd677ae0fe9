package logic

import (
	"floyd/internal/diag"
	"floyd/internal/key"
)

// meaningSchema is for what a pattern means, and none of its text.
var meaningSchema = key.NewSchema(
	key.Omit[diag.Site]("only a finding points to it"),
	key.Omit[Atom]("only a finding quotes it", "Text"),
	key.Omit[Fact]("only a finding quotes it", "Text"),
	key.Omit[Pattern]("only a finding quotes it", "Name"),
	key.Omit[Pattern]("it is what is being made", "Key"),
)

// Seal sets the Key of a pattern, once it and all that it can reach have their cases.
func (p *Pattern) Seal() { p.Key = key.Of(meaningSchema, p) }
