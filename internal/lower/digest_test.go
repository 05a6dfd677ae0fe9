package lower

import (
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
)

func TestEveryFieldOfAnEntityIsInItsDigest(t *testing.T) {
	ownDigest := func(record *ctype.Record) Digest {
		return digestOf(record, nil, func(*ctype.Record) Digest { return Digest{} })
	}
	keytest.Check(t, declarationSchema, func(found *entity) key.Key { return key.Of(key.Whole, digestOf(found, found.typ, ownDigest)) })
	keytest.Check(t, declarationSchema, func(signature *ctype.Signature) key.Key {
		typ := &ctype.Type{Signature: signature}
		return key.Of(key.Whole, digestOf(typ, typ, ownDigest))
	})
}
