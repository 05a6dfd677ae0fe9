package declare

import (
	"slices"
	"sync"

	"floyd/internal/ctype"
	"floyd/internal/key"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/ordered"
)

// AddReads adds the answers alone: the tokens and the answers before it fix each question.
func AddReads(e *key.Encoder, reads []Read) *key.Encoder {
	e.Numbers(int64(len(reads)))
	for i := range reads {
		e.Key(reads[i].Answer)
	}
	return e
}

// DigestOfType covers a type, and leaves its records to a function.
func DigestOfType(typ *ctype.Type, record func(*ctype.Record) key.Key) key.Key {
	return digestOf(&typ, record)
}

// A typeWalker makes the digests of what holds types. It leaves their records to a function.
type typeWalker struct {
	*key.Encoder
	schema *key.Schema
	record func(*ctype.Record) key.Key
	// signatures holds the digests of those that have been walked, since typedefs can repeat one exponentially often.
	signatures map[*ctype.Signature]key.Key
}

var declarationSchema = key.NewSchema(
	key.Route(func(w *typeWalker, typ *ctype.Type) {
		if w.Flags(typ.Record != nil); typ.Record != nil {
			w.Key(w.record(typ.Record))
		}
	}, "Record"),
	key.Route((*typeWalker).signature, "Signature"),
	key.Omit[ctype.Record]("it follows from the fields", "indexes"),
	key.Omit[Entity]("they are positions; a question is answered only by an entity that is visible, and says if it has a prototype",
		"first", "firstPrototype", "Slot"),
	key.Omit[Entity]("only its own definition reads them, and describe adds them to that",
		"Home", "Prototypes", "Stored", "Initialized", "Spoiled"),
	key.Omit[Entity]("they hold the digest", "once", "digest"),
)

func (w *typeWalker) signature(typ *ctype.Type) {
	if w.Flags(typ.Signature != nil); typ.Signature == nil {
		return
	}
	digest, isKnown := w.signatures[typ.Signature]
	if !isKnown {
		outer := w.Encoder
		w.Encoder = key.New()
		key.Add(w, w.schema, typ.Signature)
		digest, w.Encoder = w.Sum(), outer
		if w.signatures == nil {
			w.signatures = map[*ctype.Signature]key.Key{}
		}
		w.signatures[typ.Signature] = digest
	}
	w.Key(digest)
}

func digestOf[T any](value *T, record func(*ctype.Record) key.Key) key.Key {
	w := &typeWalker{Encoder: key.New(), schema: declarationSchema, record: record}
	key.Add(w, w.schema, value)
	return w.Sum()
}

// recordDigests stand for a record at file scope. They are computed when something first reads it.
type recordDigests struct {
	// identity tells the record from the unit's others.
	identity key.Key
	// first is the index of the declaration that first mentions it, and early lists those with code between that and its definition.
	first int
	early []int

	ownOnce, deepOnce sync.Once
	// own covers the paper's attributes S and F, and links are the records that the fields mention.
	own   key.Key
	links []*ctype.Record
	// deep covers every record that can be reached, since code and annotations follow pointers without asking.
	deep key.Key
}

func (f *FileScope) addRecord(record *ctype.Record, fragment string, index int) {
	name := record.Tag
	if name == "" {
		name = "in " + fragment
	}
	f.records[record] = &recordDigests{identity: key.New().Text(f.unique("record " + name)).Sum(), first: index}
}

// completeRecord is told of a definition.
func (f *FileScope) completeRecord(record *ctype.Record) {
	known := f.records[record]
	from, _ := slices.BinarySearch(f.withCode, known.first)
	known.early = slices.Clip(f.withCode[from:])
}

// addTargetRecords adds the one that va_list may be made of.
func (f *FileScope) addTargetRecords() {
	for typ := f.Target.VariableArguments; typ != nil; typ = typ.Elem {
		if typ.Record != nil {
			f.addRecord(typ.Record, "va_list", 0)
		}
	}
}

func (f *FileScope) ownDigests(record *ctype.Record) *recordDigests {
	digests := f.records[record]
	digests.ownOnce.Do(func() {
		link := func(other *ctype.Record) key.Key {
			digests.links = append(digests.links, other)
			return f.records[other].identity
		}
		own := key.New().Key(digests.identity).Key(digestOf(record, link))
		for _, index := range digests.early {
			own.Text(f.Fragments[index].Name)
		}
		digests.own = own.Sum()
	})
	return digests
}

// IdentityOf tells a record from the unit's others, whatever its fields.
func (f *FileScope) IdentityOf(record *ctype.Record) key.Key { return f.records[record].identity }

// FieldsDigest covers a record's own fields, and only the identities of the records that they mention.
func (f *FileScope) FieldsDigest(record *ctype.Record) key.Key { return f.ownDigests(record).own }

// DeepDigest covers every record that can be reached from one.
func (f *FileScope) DeepDigest(record *ctype.Record) key.Key {
	digests := f.records[record]
	digests.deepOnce.Do(func() {
		r := key.New()
		var reached ordered.Set[*ctype.Record]
		reached.Add(record)
		for done := 0; done != len(reached.List); done++ {
			next := f.ownDigests(reached.List[done])
			r.Key(next.own)
			for _, link := range next.links {
				reached.Add(link)
			}
		}
		digests.deep = r.Sum()
	})
	return digests.deep
}

// Answer returns the digest of all that a declaration can learn from an entity, which may be nil.
func (f *FileScope) Answer(found *Entity, index int) key.Key {
	if found == nil {
		return key.Key{}
	}
	found.once.Do(func() { found.digest = digestOf(found, f.DeepDigest) })
	digest := found.digest
	digest[0] ^= byte(fold.Truth(found.meaningAt(index).Prototyped))
	return digest
}

// StillHold reports whether this file scope gives the same answers to a declaration.
func (f *FileScope) StillHold(reads []Read, index int) bool {
	for i := range reads {
		if f.Answer(f.Find(reads[i].Question, index), index) != reads[i].Answer {
			return false
		}
	}
	return true
}
