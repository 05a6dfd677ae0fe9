package diag

import "testing"

func TestOnlyAHedgeIsWordedByCertainty(t *testing.T) {
	for _, each := range []struct {
		reason            Reason
		possible, certain string
	}{
		{Text("it may be so"), "it may be so", "it may be so"},
		{During{"it may be read", Hedged{"it may be null", "it is null"}}, "it may be read: it may be null", "it may be read: it is null"},
	} {
		if possible, certain := each.reason.Words(Possible), each.reason.Words(Certain); possible != each.possible || certain != each.certain {
			t.Errorf("%#v is worded %q and %q", each.reason, possible, certain)
		}
	}
}
