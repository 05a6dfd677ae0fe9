package declare

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
)

func TestEveryFieldOfAnEntityIsInItsDigest(t *testing.T) {
	ownDigest := func(record *ctype.Record) key.Key {
		return digestOf(record, func(*ctype.Record) key.Key { return key.Key{} })
	}
	keytest.Check(t, declarationSchema, func(found *Entity) key.Key { return key.Of(key.Whole, digestOf(found, ownDigest)) })
	keytest.Check(t, declarationSchema, func(signature *ctype.Signature) key.Key {
		typ := &ctype.Type{Signature: signature}
		return key.Of(key.Whole, digestOf(typ, ownDigest))
	})
}
