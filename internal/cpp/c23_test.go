package cpp

import "testing"

func TestSeparatorsAndPrefixesStayInTheirTokens(t *testing.T) {
	unit := PreprocessText(mainPath, "#if 1'000 == 0x3'e8 && u8'a' == 97\n1'000.0'1 u8'a' 1,'a'\n#endif")
	if got := spelling(unit) + problemsOf(unit); got != "1'000.0'1 u8'a' 1 , 'a'" {
		t.Errorf("got %s", got)
	}
}
