package pattern

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/v8bridge"
)

// randomPattern strings together pieces that are at the edges of the grammar.
func randomPattern(random *rand.Rand, pieces []string) string {
	var text strings.Builder
	for range 1 + random.IntN(7) {
		text.WriteString(pieces[random.IntN(len(pieces))])
	}
	if random.IntN(3) == 0 {
		return "[" + text.String() + "]"
	}
	return text.String()
}

const oldPieces = `a z 0 9 é 😀 ( ( ) ) ) (?: (?= (?! (?<= (?<! (?<é (? > [ [^ ] ] - - ^ $ . | * + ? { } {1} {2,1} {1,} , /
	\ \b \B \d \w \1 \2 \0 \08 \377 \400 \9 \c \cA \c_ \k \k<é> \x4 \x41 \u \u0041 \u{41} \u{110000} \ud83d \ude00 \- \a \/ \n
	\p \p{L} \P{Lu} \p{sc=Greek} \p{Greek} \p{ASCII}`

func TestAgreesWithV8(t *testing.T) {
	isolate := v8bridge.NewIsolate(v8bridge.Options{})
	defer isolate.Close()
	realm, err := isolate.NewRealm()
	if err != nil {
		t.Fatal(err)
	}
	random, pieces := rand.New(rand.NewPCG(1, 2)), strings.Fields(oldPieces)
	cases := make([][2]string, 40_000)
	for i := range cases {
		cases[i] = [2]string{randomPattern(random, pieces), []string{"", "u"}[i%2]}
	}
	list, _ := json.Marshal(cases)
	verdicts, err := realm.Eval(t.Context(), fmt.Sprintf(`%s.map((c) => { try { return RegExp(...c) && 'y'; } catch { return 'n'; } }).join('')`, list))
	if err != nil {
		t.Fatal(err)
	}
	if valid := strings.Count(verdicts, "y"); valid < len(cases)/10 {
		t.Errorf("only %d patterns are valid", valid)
	}
	for i, c := range cases {
		// Which V8 has the recent syntax differs.
		if isRecent, err := Check(jsstr.FromGo(c[0]), c[1], 24); (err == nil) != (verdicts[i] == 'y') && (!isRecent || !strings.Contains(c[0], "(?")) {
			t.Errorf("/%s/%s: got %v, and V8 says %c", c[0], c[1], err, verdicts[i])
		}
	}
}

func TestRecentSyntax(t *testing.T) {
	const never = 99
	for _, c := range []struct {
		source, flags string
		since         int
	}{
		{`(?i:a)`, "", 24}, {`(?-s:.)(?im-s:a)`, "u", 24}, {`(?-:a)`, "", never}, {`(?i-i:a)`, "", never}, {`(?i)a`, "", never},
		{`(?<a>x)|(?<a>y)`, "", 24}, {`(?:(?<a>x)|(?<a>y))\k<a>`, "", 24}, {`(?<a>x)(?:y|(?<a>z))`, "", never},
		{`(?<a>x(?<a>y))`, "", never}, {`(?:(?<a>x)|y)(?<a>z)`, "", never},
		{`[\w--[a-f]][[a-z]&&\p{L}]`, "v", 20}, {`[\q{ab|c}\p{RGI_Emoji}]`, "v", 20}, {`[^\q{a|b}]`, "v", 20},
		{`[^\q{ab}]`, "v", never}, {`[^\q{ab}&&a]`, "v", 20}, {`[a--b&&c]`, "v", never}, {`[a-z--b]`, "v", never},
		{`[(]`, "v", never}, {`[a!!]`, "v", never}, {`[\w-]`, "v", never}, {`\p{RGI_Emoji}`, "u", never},
		{`\P{RGI_Emoji}`, "v", never}, {`\p{Script=Garay}`, "u", 20}, {`a`, "uv", never}, {`a`, "gg", never},
	} {
		for _, major := range []int{20, 22, 24} {
			isRecent, err := Check(jsstr.FromGo(c.source), c.flags, major)
			if (err == nil) != (major >= c.since) || err == nil && !isRecent {
				t.Errorf("/%s/%s on Node %d: got %v, recent %v", c.source, c.flags, major, err, isRecent)
			}
		}
	}
}
