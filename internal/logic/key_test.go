package logic

import (
	"testing"

	"floyd/internal/key"
	"floyd/internal/key/keytest"
)

func TestEveryFieldOfAPatternIsInItsKey(t *testing.T) {
	keytest.Check(t, meaningSchema, func(pattern *Pattern) key.Key {
		sealed := *pattern
		sealed.Seal()
		return sealed.Key
	})
}
