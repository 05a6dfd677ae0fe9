package project

import (
	"testing"

	"floyd/internal/key"
	"floyd/internal/key/keytest"
)

func TestEveryOptionOfASourceIsInItsKey(t *testing.T) {
	keytest.Check(t, sourceSchema, func(from *Source) key.Key {
		sum := key.New()
		from.AddTo(sum)
		return sum.Sum()
	})
}
