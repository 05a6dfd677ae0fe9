package lower

import (
	"sync"

	"floyd/internal/ctype"
	"floyd/internal/key"
)

// addReads adds the answers alone: the tokens and the answers before it fix each question.
func addReads(e *key.Encoder, reads []read) *key.Encoder {
	e.Numbers(int64(len(reads)))
	for i := range reads {
		e.Key(reads[i].answer)
	}
	return e
}

func digestOfType(typ *ctype.Type, record func(*ctype.Record) Digest) Digest {
	return digestOf(&typ, typ, record)
}

// A typeWalker makes the digests of what holds types. It leaves their records to a function.
type typeWalker struct {
	*key.Encoder
	schema    *key.Schema
	outermost *ctype.Type
	record    func(*ctype.Record) Digest
}

var declarationSchema = key.NewSchema(
	key.Route(func(w *typeWalker, typ *ctype.Type) {
		if w.Flags(typ.Record != nil); typ.Record != nil {
			w.Key(w.record(typ.Record))
		}
	}, "Record"),
	key.Reduce("no call goes through a pointer, so the spelling is enough for the parameters of one", (*typeWalker).signature, "Signature"),
	key.Omit[ctype.Record]("it follows from the fields", "indexes"),
	key.Omit[entity]("they are positions; a question is answered only by an entity that is visible, and says if it has a prototype",
		"first", "firstPrototype", "slot"),
	key.Omit[entity]("only its own definition reads them, and describe adds them to that",
		"home", "prototypes", "stored", "initialized", "spoiled"),
	key.Omit[entity]("they hold the digest", "once", "digest"),
)

func (w *typeWalker) signature(typ *ctype.Type) {
	switch w.Flags(typ.Signature != nil); {
	case typ.Signature == nil:
	case typ == w.outermost:
		key.Add(w, w.schema, typ.Signature)
	default:
		w.Text(typ.String())
	}
}

// digestOf walks a value, and the parameters of only the outermost type in it.
func digestOf[T any](value *T, outermost *ctype.Type, record func(*ctype.Record) Digest) Digest {
	w := &typeWalker{key.New(), declarationSchema, outermost, record}
	key.Add(w, w.schema, value)
	return w.Sum()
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
	f.records[record] = &recordDigests{identity: key.New().Text(f.unique("record " + name)).Sum()}
}

func (f *fileScope) ownDigests(record *ctype.Record) *recordDigests {
	digests := f.records[record]
	digests.ownOnce.Do(func() {
		link := func(other *ctype.Record) Digest {
			digests.links = append(digests.links, other)
			return f.records[other].identity
		}
		digests.own = key.New().Key(digests.identity).Key(digestOf(record, nil, link)).Sum()
	})
	return digests
}

func (f *fileScope) deepDigest(record *ctype.Record) Digest {
	digests := f.records[record]
	digests.deepOnce.Do(func() {
		r := key.New()
		var reached orderedSet[*ctype.Record]
		reached.add(record)
		for done := 0; done != len(reached.list); done++ {
			next := f.ownDigests(reached.list[done])
			r.Key(next.own)
			for _, link := range next.links {
				reached.add(link)
			}
		}
		digests.deep = r.Sum()
	})
	return digests.deep
}

// answer returns the digest of all that a declaration can learn from an entity, which may be nil.
func (f *fileScope) answer(found *entity, index int) Digest {
	if found == nil {
		return Digest{}
	}
	found.once.Do(func() { found.digest = digestOf(found, found.typ, f.deepDigest) })
	digest := found.digest
	digest[0] ^= byte(truth(found.meaningAt(index).prototyped))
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
