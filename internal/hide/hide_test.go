package hide

import (
	"encoding/base64"
	"strings"
	"testing"
)

const token = "ghp_x81Kq0Zr7TmWv2LbN9cY"

func hider() *Hider {
	return New(map[string]string{
		"TOKEN": token, "PIN": "4821", "DEBUG": "true", "N": "1", "MODE": "test", "KEY": "line \"one\"\nzwölf & more", "EMPTY": "",
		"PATH": "/opt/node_modules/.bin", "COMMIT": "this exception is gone", "OTHER": "hunter", "LEVEL": "verbose",
	}, []string{"const { TOKEN, PIN, DEBUG, N, MODE, KEY } = process.env; MODE === 'test'; 'node_modules'; 'verbose'"}, nil)
}

func TestData(t *testing.T) {
	h := hider()
	for text, want := range map[string]string{
		`"Bearer ` + token + `" | null`:              `"Bearer <$TOKEN>" | null`,
		token + token:                                "<$TOKEN><$TOKEN>",
		strings.ToUpper(token):                       "<$TOKEN>",
		`"` + token[:9] + `"…`:                       `"<part of $TOKEN>"…`,
		token[4:]:                                    "<part of $TOKEN>",
		"6768705f7838314b":                           "<part of $TOKEN>",
		`"line \"one\"\nzwölf & more"`:               `"<$KEY>"`,
		"line%20%22one%22%0Azw%C3%B6lf%20%26%20more": "<$KEY>",
		"Error: bad pin4821":                         "Error: bad pin<$PIN>",
		"4821 | 148210":                              "<$PIN> | 148210",
		`true | "true"`:                              `true | "<$DEBUG>"`,
		`1 | "1" | "a1"`:                             `1 | "<$N>" | "a1"`,
		`"test" | "latest"`:                          `"<$MODE>" | "latest"`,
		"Error: hunter":                              "Error: <$OTHER>",
		`"node_modules" | "verbose" | ""`:            `"node_modules" | "verbose" | ""`,
	} {
		if got := h.Data(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestBase64AtAnyOffset(t *testing.T) {
	for _, user := range []string{"a:", "ab:", "abc:"} {
		got := hider().Data(base64.StdEncoding.EncodeToString([]byte(user + token)))
		if rest := strings.Replace(got, "<part of $TOKEN>", "", 1); len(rest) > 12 {
			t.Errorf("after %q: %s", user, got)
		}
	}
}

func TestProse(t *testing.T) {
	for text, want := range map[string]string{
		"property '4821' of null":        "property '<$PIN>' of null",
		"this exception can go uncaught": "this exception can go uncaught",
		"a test that is true":            "a test that is true",
		"cannot read " + token:           "cannot read <$TOKEN>",
	} {
		if got := hider().Prose(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
