package spec

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
	"floyd/internal/logic"
)

func TestEveryFieldOfAPatternOrATypeIsInItsDigest(t *testing.T) {
	keytest.Check(t, meaningSchema, func(pattern *logic.Pattern) key.Key { return key.Of(key.Whole, meaningOf(pattern)) })
	keytest.Check(t, typeSchema, func(typ *ctype.Type) key.Key {
		var d digester
		d.addType(typ)
		return d.Sum()
	})
}
