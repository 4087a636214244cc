package esm

import (
	"slices"

	"github.com/sealjs/sealjs/internal/scan"
)

// CommonJS is what an ES module can import by name from a CommonJS module. Node
// decides that from patterns in the text, before it runs.
type CommonJS struct {
	Names     []string
	Reexports []string // specifiers of the modules whose names it has too

	withheld []string // defined with a getter that might have effects
}

// FindCommonJS returns the exports that Node would detect.
func FindCommonJS(tokens scan.Tokens) CommonJS {
	var found CommonJS
	required := map[string]string{} // the specifier that each variable was set from
	for i, token := range tokens {
		if token.Kind != scan.Word {
			continue
		}
		switch token.Text {
		case "exports", "module":
			found.assignment(tokens, i)
		case "Object":
			found.definition(tokens, i)
			if specifier, ok := required[tokens.At(i+4).Text]; ok && copiesKeys(tokens, i) {
				found.Reexports = append(found.Reexports, specifier)
			}
		case "require":
			specifier, ok := tokens.CallArgument(i, "require")
			switch {
			case !ok:
			case tokens.Are(i-2, "__exportStar", "(") || tokens.Are(i-2, "__export", "("):
				found.Reexports = append(found.Reexports, specifier)
			case tokens.Are(i-1, "="):
				required[tokens.At(i-2).Text] = specifier
			case tokens.Are(i-3, "=", "_interopRequireWildcard", "("):
				required[tokens.At(i-4).Text] = specifier
			}
		}
	}
	found.Names = slices.DeleteFunc(found.Names, func(name string) bool { return slices.Contains(found.withheld, name) })
	return found
}

// copiesKeys matches the loop that compilers write for export *.
func copiesKeys(tokens scan.Tokens, i int) bool {
	return tokens[i].Depth == 0 && tokens.Are(i+1, ".", "keys", "(") &&
		tokens.Are(i+5, ")", ".", "forEach", "(", "function", "(") && tokens.Are(i+12, ")", "{", "if")
}

// pastExports returns the index past exports or module.exports at i, or -1.
func pastExports(tokens scan.Tokens, i int) int {
	switch {
	case tokens.IsMember(i):
		return -1
	case tokens.Are(i, "exports"):
		return i + 1
	case tokens.Are(i, "module", ".", "exports"):
		return i + 3
	}
	return -1
}

func (c *CommonJS) assignment(tokens scan.Tokens, start int) {
	i := pastExports(tokens, start)
	assigns := func(at int) bool { return tokens.Are(at, "=") || tokens.Are(at, "==") }
	switch {
	case i < 0:
	case tokens.Are(i, ".") && assigns(i+2),
		tokens.Are(i, "[") && tokens.At(i+1).Kind == scan.String && tokens.Are(i+2, "]") && assigns(i+3):
		c.Names = append(c.Names, tokens[i+1].Value())
	case tokens.Are(start, "module") && tokens.Are(i, "="):
		c.Reexports = nil
		if specifier, ok := tokens.CallArgument(i+1, "require"); ok {
			c.Reexports = []string{specifier}
		} else if tokens.Are(i+1, "{") {
			c.literal(tokens, i+2)
		}
	}
}

// literal reads an object literal for as long as its values are single words.
func (c *CommonJS) literal(tokens scan.Tokens, i int) {
	for {
		key := tokens.At(i)
		specifier, spreadsModule := tokens.CallArgument(i+1, "require")
		switch {
		case key.Text == "..." && spreadsModule:
			c.Reexports = append(c.Reexports, specifier)
			i += 5
		case key.Text == "...":
			i += 2
		case key.Kind == scan.Word && !tokens.Are(i+1, ":"):
			c.Names = append(c.Names, key.Value())
			i++
		case (key.Kind == scan.Word || key.Kind == scan.String) && tokens.Are(i+1, ":") && tokens.At(i+2).Kind == scan.Word:
			c.Names = append(c.Names, key.Value())
			i += 3
		default:
			return
		}
		if !tokens.Are(i, ",") {
			return
		}
		i++
	}
}

// definition reads Object.defineProperty(exports, "name", …) with a value or a trivial getter.
func (c *CommonJS) definition(tokens scan.Tokens, start int) {
	if !tokens.Are(start+1, ".", "defineProperty", "(") {
		return
	}
	i := pastExports(tokens, start+4)
	name := tokens.At(i + 1)
	if i < 0 || name.Kind != scan.String || !tokens.Are(i+2, ",", "{") {
		return
	}
	if i += 4; tokens.Are(i, "enumerable", ":", "true", ",") {
		i += 4
	}
	if tokens.Are(i, "value", ":") || tokens.Are(i, "get") && isTrivialGetter(tokens, i+1) {
		c.Names = append(c.Names, name.Value())
	} else {
		c.withheld = append(c.withheld, name.Value())
	}
}

func isTrivialGetter(tokens scan.Tokens, i int) bool {
	if tokens.Are(i, ":", "function") {
		if i += 2; tokens.At(i).Kind == scan.Word {
			i++
		}
	}
	if !tokens.Are(i, "(", ")", "{", "return") || tokens.At(i+4).Kind != scan.Word {
		return false
	}
	switch i += 5; {
	case tokens.Are(i, "."):
		i += 2
	case tokens.Are(i, "[") && tokens.At(i+1).Kind == scan.String:
		i += 3
	}
	return tokens.Are(i, "}") || tokens.Are(i, ";", "}")
}
