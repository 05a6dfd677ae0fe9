package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/syntax/annotation"
)

// A digester makes a key of types, and of all that an annotation can reach from them.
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

// keyOfNames covers what the C names in a definition mean.
func (t *Table) keyOfNames(written *annotation.Annotation) key.Key {
	var d digester
	d.Text(t.target.Name)
	addTypeName := func(name *annotation.TypeName) {
		if name != nil {
			d.addType(baseType(name.Words, t.file, t.target))
		}
	}
	for _, param := range slices.Concat(written.Params, written.Contents) {
		addTypeName(param.Type)
	}
	written.Walk(func(e *annotation.Expr) bool {
		if addTypeName(e.Type); e.Op == annotation.Name {
			d.addSymbol(e.Name, t.file)
		}
		return true
	})
	return d.Sum()
}

func (d *digester) addSymbol(name string, file Names) {
	symbol, found := file.Lookup(name)
	if !found {
		return
	}
	d.Text(name).Numbers(int64(symbol.Kind))
	if symbol.Value != nil {
		d.Text(symbol.Value.String())
	}
	if symbol.Kind == TypedefSymbol {
		d.addType(symbol.Type)
	}
}

var sortSchema = key.NewSchema(key.Omit[diag.Site]("only a finding points to it"))
