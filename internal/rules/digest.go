package rules

import (
	"encoding/binary"
	"sync"

	"github.com/zeebo/xxh3"

	"floyd/internal/rules/ctype"
)

// A recipe lists what something was made from, so that no other list gives the same bytes.
type recipe []byte

func newRecipe() recipe {
	const usualSize = 256
	return make(recipe, 0, usualSize)
}

func (r recipe) number(value int64) recipe { return binary.AppendVarint(r, value) }

func (r recipe) flags(values ...bool) recipe {
	for _, value := range values {
		r = append(r, byte(truth(value)))
	}
	return r
}

func (r recipe) text(value string) recipe { return append(r.number(int64(len(value))), value...) }

func (r recipe) hash(value [16]byte) recipe { return append(r, value[:]...) }

func (r recipe) digest(value Digest) recipe {
	return binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(r, value.Hi), value.Lo)
}

// reads adds the answers alone: the tokens and the answers before it fix each question.
func (r recipe) reads(reads []read) recipe {
	r = r.number(int64(len(reads)))
	for i := range reads {
		r = r.digest(reads[i].answer)
	}
	return r
}

func (r recipe) sum() Digest { return xxh3.Hash128(r) }

// shape adds a type, and leaves its records to a function. No call goes through
// a function pointer, so the spelling is enough for the parameters of one.
func (r recipe) shape(typ *ctype.Type, record func(*ctype.Record) Digest) recipe {
	for outermost := true; typ != nil; typ, outermost = typ.Elem, false {
		r = append(r, 1+byte(typ.Kind), byte(typ.Scalar)).flags(typ.Const, typ.Volatile, typ.Twin, typ.Record != nil).number(typ.Length)
		switch {
		case typ.Record != nil:
			r = r.digest(record(typ.Record))
		case typ.Opaque != nil:
			r = r.text(typ.Opaque.Name).text(typ.Opaque.Feature).number(typ.Opaque.Size).number(typ.Opaque.Bits.Shift).number(typ.Opaque.Bits.Width)
		case typ.Signature != nil && !outermost:
			r = r.text(typ.String())
		case typ.Signature != nil:
			r = r.flags(typ.Signature.Prototype, typ.Signature.Variadic).number(int64(len(typ.Signature.Params)))
			for _, param := range typ.Signature.Params {
				r = r.shape(param, record)
			}
		}
	}
	return append(r, 0)
}

// recordDigests stand for a record at file scope. They are computed when something first reads it.
type recordDigests struct {
	// identity tells the record from the unit's others.
	identity Digest

	ownOnce, deepOnce sync.Once
	// own covers the paper's attributes S and F, and links are the records that the fields mention.
	own   Digest
	links []*ctype.Record
	// deep covers every record that can be reached, since code and annotations follow pointers without asking.
	deep Digest
}

func (f *fileScope) addRecord(record *ctype.Record, fragment string) {
	name := record.Tag
	if name == "" {
		name = "in " + fragment
	}
	f.records[record] = &recordDigests{identity: xxh3.HashString128(f.unique("record " + name))}
}

func (f *fileScope) ownDigests(record *ctype.Record) *recordDigests {
	digests := f.records[record]
	digests.ownOnce.Do(func() {
		link := func(other *ctype.Record) Digest {
			digests.links = append(digests.links, other)
			return f.records[other].identity
		}
		r := newRecipe().digest(digests.identity).flags(record.Union, record.Complete).
			number(record.Size).number(record.Align).text(record.UnknownLayout)
		for _, field := range record.Fields {
			r = r.text(field.Name).number(field.Offset).shape(field.Type, link)
		}
		digests.own = r.sum()
	})
	return digests
}

func (f *fileScope) deepDigest(record *ctype.Record) Digest {
	digests := f.records[record]
	digests.deepOnce.Do(func() {
		r := newRecipe()
		var reached orderedSet[*ctype.Record]
		reached.add(record)
		for done := 0; done != len(reached.list); done++ {
			next := f.ownDigests(reached.list[done])
			r = r.digest(next.own)
			for _, link := range next.links {
				reached.add(link)
			}
		}
		digests.deep = r.sum()
	})
	return digests.deep
}

// answer returns the digest of all that a declaration can learn from an entity, which may be nil.
func (f *fileScope) answer(found *entity, index int) Digest {
	if found == nil {
		return Digest{}
	}
	found.once.Do(func() {
		found.digest = newRecipe().text(found.name).number(int64(found.kind)).shape(found.typ, f.deepDigest).
			number(found.value).flags(found.known, found.defined, found.annotated).sum()
	})
	digest := found.digest
	digest.Lo += uint64(truth(found.meaningAt(index).prototyped))
	return digest
}

// stillHold reports whether this file scope gives the same answers to a declaration.
func (f *fileScope) stillHold(reads []read, index int) bool {
	for i := range reads {
		if f.answer(f.find(reads[i].question, index), index) != reads[i].answer {
			return false
		}
	}
	return true
}
