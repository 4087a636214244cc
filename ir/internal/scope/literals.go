package scope

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/dop251/goja/ast"

	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/internal/pattern"
)

// literal allows octal forms in the heritage and the keys of a class in sloppy code, as V8 does.
func (a *analyzer) literal(expression ast.Expression) {
	switch e := expression.(type) {
	case *ast.StringLiteral:
		if e.Sloppy && a.fn.Strict {
			a.fail(e.Idx, "octal escapes are not allowed in strict mode")
		}
	case *ast.NumberLiteral:
		if e.Kind != ast.NumberLiteralPlain && a.fn.Strict {
			a.fail(e.Idx, "numbers with a leading zero are not allowed in strict mode")
		}
	case *ast.BooleanLiteral, *ast.NullLiteral:
	case *ast.RegExpLiteral:
		a.regExp(e)
	case *ast.ArrayLiteral:
		a.expressions(e.Value)
	case *ast.ObjectLiteral:
		a.object(e)
	case *ast.TemplateLiteral:
		if e.Tag != nil {
			if a.unit.Boot {
				a.fail(e.OpenQuote, "the library cannot use tagged templates")
			}
			a.reference(e.Tag)
			a.unit.Templates[e] = a.hidden(a.unit.Main.Scope)
			a.unit.Templates[e].Captured = true
		}
		for _, element := range e.Elements {
			element.Valid = element.Valid && !hasOctalZero(element.Literal)
		}
		a.expressions(e.Expressions)
	default:
		a.fail(e.Idx0(), "invalid expression")
	}
}

// hasOctalZero finds \08 and \09, which the parser takes for valid escapes of a template.
func hasOctalZero(raw string) bool {
	raw = strings.ReplaceAll(raw, `\\`, "_")
	return strings.Contains(raw, `\08`) || strings.Contains(raw, `\09`)
}

func (a *analyzer) regExp(e *ast.RegExpLiteral) {
	isRecent, err := pattern.Check(a.unit.Reveal(e.Pattern), e.Flags, a.unit.NodeMajor)
	if err != nil {
		a.fail(e.Idx, "invalid regular expression: %v", err)
	}
	if isRecent {
		a.unit.RecentRegExps[e] = true
	}
}

// ConstantKey returns the property key that is written, unless it must be computed.
func ConstantKey(key ast.Expression, computed bool) (text jsstr.String, constant bool) {
	if computed {
		return "", false
	}
	switch k := key.(type) {
	case *ast.StringLiteral:
		return Text(k.Value), true
	case *ast.PrivateIdentifier:
		return "#" + Text(k.Name), true
	case *ast.NumberLiteral:
		switch value := k.Value.(type) {
		case int64:
			return jsstr.String(strconv.FormatInt(value, 10)), value < 1<<53
		case *big.Int:
			return jsstr.String(value.String()), true
		}
	}
	return "", false
}

// KeyName returns the name that a key gives its function, if that is known before the run.
func (u *Unit) KeyName(key ast.Expression, computed bool) (name jsstr.String, known bool) {
	// The library's constants SymbolIterator and so on hold the well-known symbols.
	if id, ok := key.(*ast.Identifier); ok && u.Code.Library {
		if rest, ok := strings.CutPrefix(string(id.Name), "Symbol"); ok && rest != "" {
			return jsstr.String("[Symbol." + strings.ToLower(rest[:1]) + rest[1:] + "]"), true
		}
	}
	if name, known = ConstantKey(key, computed); !known {
		return "", false
	}
	return name, true
}

// NamePrefix returns what the name of a method of that kind starts with.
func NamePrefix(kind ast.PropertyKind) jsstr.String {
	if kind == ast.PropertyKindGet || kind == ast.PropertyKindSet {
		return jsstr.String(kind) + " "
	}
	return ""
}

// SetsPrototype reports whether the property is written as __proto__: value.
func SetsPrototype(property *ast.PropertyKeyed) bool {
	key, ok := property.Key.(*ast.StringLiteral)
	return ok && key.Value == "__proto__" && !property.Computed && property.Kind == ast.PropertyKindValue
}

func (a *analyzer) key(key ast.Expression, computed bool) {
	if computed {
		a.expression(key)
	} else {
		a.literal(key)
	}
}

func isMethod(property ast.Property) bool {
	keyed, ok := property.(*ast.PropertyKeyed)
	return ok && keyed.Kind != ast.PropertyKindValue
}

// object gives a literal with methods a scope, whose first binding is their home object.
func (a *analyzer) object(e *ast.ObjectLiteral) {
	var home *Binding
	if !a.unit.Boot && slices.ContainsFunc(e.Value, isMethod) {
		home = a.hidden(a.openFor(e, Block))
		defer a.close()
	}
	prototypes := 0
	for _, property := range e.Value {
		switch p := property.(type) {
		case *ast.SpreadElement:
			a.expression(p)
		case *ast.PropertyShort:
			if p.Initializer != nil {
				a.fail(p.Name.Idx, "a shorthand property cannot have a value")
			}
			a.resolve(&p.Name, Escapes)
		case *ast.PropertyKeyed:
			if !SetsPrototype(p) {
				a.property(p, home)
				continue
			}
			if prototypes++; prototypes > 1 {
				a.fail(p.Idx0(), "duplicate __proto__")
			}
			a.expression(p.Value)
		}
	}
}

func (a *analyzer) property(p *ast.PropertyKeyed, home *Binding) {
	a.key(p.Key, p.Computed)
	name, _ := a.unit.KeyName(p.Key, p.Computed)
	if p.Kind == ast.PropertyKindValue {
		a.named(p.Value, name)
		return
	}
	f := a.describe(p.Value.(*ast.FunctionLiteral), Method)
	f.Home, f.Code.Name = home, NamePrefix(p.Kind)+name
	a.walkFunction(f)
}

// labelArguments names the built-ins that a call such as f('Math', { abs() {} }) defines.
func (a *analyzer) labelArguments(args []ast.Expression) {
	if len(args) < 2 {
		return
	}
	first, ok := args[0].(*ast.StringLiteral)
	if !ok {
		return
	}
	for _, arg := range args[1:] {
		if object, ok := arg.(*ast.ObjectLiteral); ok {
			a.labelMembers(object, first.Value.String())
		} else {
			a.setLabel(arg, first.Value.String())
		}
	}
}

func (a *analyzer) labelMembers(object *ast.ObjectLiteral, owner string) {
	for _, property := range object.Value {
		p, ok := property.(*ast.PropertyKeyed)
		if !ok {
			continue
		}
		name, _ := a.unit.KeyName(p.Key, p.Computed)
		if !p.Computed && owner != "" {
			name = "." + name
		}
		a.setLabel(p.Value, owner+name.Go())
	}
}

func (a *analyzer) setLabel(e ast.Expression, text string) {
	if literal, ok := e.(*ast.ClassLiteral); ok {
		a.unit.Classes[literal].Constructor.Code.Label = text
	} else if f := a.unit.Functions[e]; f != nil {
		f.Code.Label = text
	}
}
