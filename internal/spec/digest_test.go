package spec

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
)

func TestEveryFieldOfATypeIsInItsDigest(t *testing.T) {
	keytest.Check(t, typeSchema, func(typ *ctype.Type) key.Key {
		var d digester
		d.addType(typ)
		return d.Sum()
	})
}
