package ctype

import "floyd/internal/key"

// TargetRule makes a key cover a target.
var TargetRule = key.Reduce("its name tells it from all others", func(w key.Writer, target **Target) {
	if *target != nil {
		key.Add(w, key.Whole, &(*target).Name)
	}
})

// LayoutRules make a key cover all that an object of a type holds, and only name what it points to.
var LayoutRules = func() []key.Rule {
	var schema *key.Schema
	schema = key.NewSchema(
		key.Reduce("what a pointer leads to is another object, with a type of its own", func(w key.Writer, t *Type) {
			if t.Kind == Pointer {
				key.Add(w, key.Whole, &struct {
					written string
					alias   AliasName
				}{t.Elem.String(), t.Elem.AliasName()})
			} else {
				key.Add(w, schema, &t.Elem)
			}
		}, "Elem"),
		TargetRule,
		key.Omit[Record]("it follows from the fields", "indexes"),
		key.Omit[Signature]("no object is a function", "Params"),
	)
	return schema.Rules()
}()
