package spec

import (
	"encoding/hex"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/logic"
)

// A Digest identifies a meaning, whatever its position.
type Digest [16]byte

// A digester makes a Digest of types, and of all that an annotation can reach from them.
type digester struct {
	key.Encoder
	// records are those that it has met, in order. Those from walked on are still to be walked.
	records []*ctype.Record
	walked  int
}

var typeSchema = key.NewSchema(
	key.Route(func(d *digester, record **ctype.Record) {
		at := slices.Index(d.records, *record)
		if d.Flags(*record != nil).Numbers(int64(at)); at < 0 && *record != nil {
			d.records = append(d.records, *record)
		}
	}),
	key.Omit[ctype.Record]("it follows from the fields", "indexes"),
	key.Omit[ctype.Signature]("an annotation calls no C function", "Params"),
)

// addType adds a type, which may be nil.
func (d *digester) addType(t *ctype.Type) {
	for key.Add(d, typeSchema, &t); d.walked < len(d.records); d.walked++ {
		key.Add(d, typeSchema, d.records[d.walked])
	}
}

// meaningSchema is for what annotations mean, and none of their text.
var meaningSchema = key.NewSchema(
	key.Omit[diag.Site]("only a finding points to it"),
	key.Omit[logic.Atom]("only a finding quotes it", "Text"),
	key.Omit[logic.Fact]("only a finding quotes it", "Text"),
	key.Omit[logic.Pattern]("only a finding quotes it", "Name"),
	key.Omit[logic.Pattern]("it is what is being made", "Key"),
)

// meaningOf covers a pattern and those that it can reach.
func meaningOf(pattern *logic.Pattern) string {
	sum := key.Of(meaningSchema, pattern)
	return hex.EncodeToString(sum[:])
}
