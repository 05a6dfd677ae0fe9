package task

import (
	"testing"

	"floyd/internal/key"
	"floyd/internal/key/keytest"
	"floyd/internal/term"
)

func TestEveryOptionIsInTheKeys(t *testing.T) {
	keytest.Check(t, settingsSchema, func(settings *Settings) key.Key { return key.Key(preambleOf("", "", *settings)) })
	keytest.Check(t, key.Whole, func(lemma *term.Lemma) key.Key { return settingOf(nil, []*term.Lemma{lemma}) })
}
