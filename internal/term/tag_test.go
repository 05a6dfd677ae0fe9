package term

import "testing"

func TestATagOutlivesRenumberingAndIsNoPartOfTheFingerprint(t *testing.T) {
	tag := Tag{Kind: 2, Text: "x"}
	renumbered := TaggedVar("&x", &tag, 1, IntSort).WithSerial(7)
	if renumbered.Tag() != tag || !Same(renumbered, Var("&x", 7, IntSort)) {
		t.Errorf("got %s number %d with the tag %v", renumbered, renumbered.Serial(), renumbered.Tag())
	}
	for _, plain := range []*Term{Var("x", 1, IntSort), Int(3), Add(renumbered, Int(1))} {
		if plain.Tag() != (Tag{}) {
			t.Errorf("%s has the tag %v", plain, plain.Tag())
		}
	}
}
