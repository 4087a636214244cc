package scope

import (
	"strconv"
	"strings"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"
)

// longestFullName keeps the names in deeply nested literals from growing with their depth.
const longestFullName = 200

// pathOf spells a reference such as a.b['c'], or gives "" for any other expression.
func pathOf(e ast.Expression, depth int) string {
	member := func(object ast.Expression, name string) string {
		if owner := pathOf(object, depth+1); owner != "" && name != "" {
			return owner + name
		}
		return ""
	}
	const deepest = 16
	if depth > deepest {
		return ""
	}
	switch e := e.(type) {
	case *ast.Identifier:
		return e.Name.String()
	case *ast.ThisExpression:
		return "this"
	case *ast.DotExpression:
		return member(e.Left, "."+e.Identifier.Name.String())
	case *ast.PrivateDotExpression:
		return member(e.Left, ".#"+e.Identifier.Name.String())
	case *ast.BracketExpression:
		return member(e.Left, memberOf(e.Member, true))
	}
	return ""
}

// memberOf spells a key as it would follow its object.
func memberOf(key ast.Expression, computed bool) string {
	if text, ok := key.(*ast.StringLiteral); ok {
		if name := text.Value.String(); name == "" || strings.ContainsAny(name, " -./:()") {
			return "[" + strconv.Quote(name) + "]"
		}
		computed = false
	}
	if name, constant := ConstantKey(key, computed); constant {
		return "." + name.Go()
	}
	if path := pathOf(key, 1); path != "" {
		return "[" + path + "]"
	}
	return ""
}

// holdsFunctions reports whether nameValue could find anything to name in e.
func holdsFunctions(e ast.Expression) bool {
	switch e.(type) {
	case *ast.FunctionLiteral, *ast.ArrowFunctionLiteral, *ast.ClassLiteral, *ast.ObjectLiteral, *ast.AssignExpression, *ast.BinaryExpression:
		return true
	}
	return false
}

// nameAssigned gives the functions in value, which has been walked, the names that reports show.
func (a *analyzer) nameAssigned(target, value ast.Expression) {
	if !a.unit.Code.Library && holdsFunctions(value) {
		a.nameValue(value, pathOf(target, 0), 0)
	}
}

func (a *analyzer) nameValue(value ast.Expression, path string, depth int) {
	const deepest = 8
	if path == "" || len(path) > longestFullName || depth > deepest {
		return
	}
	// A function that is the whole module is known by its own name.
	keepsOwn := path == "module.exports" || path == "exports" || path == "exports.default"
	switch e := value.(type) {
	case *ast.AssignExpression:
		// In a = b.c = f, the name with an owner says more.
		if !keepsOwn && strings.Contains(path, ".") {
			a.nameValue(e.Right, path, depth+1)
		}
	case *ast.BinaryExpression:
		if e.Operator == token.LOGICAL_OR || e.Operator == token.COALESCE {
			a.nameValue(e.Right, path, depth+1)
		}
	case *ast.ObjectLiteral:
		for _, property := range e.Value {
			if p, ok := property.(*ast.PropertyKeyed); ok && holdsFunctions(p.Value) {
				a.nameMember(p.Value, p.Kind, path, memberOf(p.Key, p.Computed), depth)
			}
		}
	case *ast.ClassLiteral:
		if e.Name == nil || !keepsOwn && !strings.Contains(path, ".") {
			a.nameClass(e, path)
		}
	default:
		if f := a.unit.Functions[e]; f != nil && (!keepsOwn || f.name == nil) {
			f.Code.FullName = path
		}
	}
}

func (a *analyzer) nameMember(value ast.Expression, kind ast.PropertyKind, owner, member string, depth int) {
	if member != "" {
		a.nameValue(value, NamePrefix(kind).Go()+owner+member, depth+1)
	}
}

func (a *analyzer) nameClass(literal *ast.ClassLiteral, path string) {
	a.unit.Classes[literal].Constructor.Code.FullName = path
	owner := map[bool]string{true: path, false: path + ".prototype"}
	for _, element := range literal.Body {
		switch e := element.(type) {
		case *ast.MethodDefinition:
			if !IsConstructor(e) {
				a.nameMember(e.Body, e.Kind, owner[e.Static], memberOf(e.Key, e.Computed), 0)
			}
		case *ast.FieldDefinition:
			a.nameMember(e.Initializer, ast.PropertyKindValue, owner[e.Static], memberOf(e.Key, e.Computed), 0)
		}
	}
}

// nameArguments names the members that a call defines, and the callbacks that have no name.
func (a *analyzer) nameArguments(call *ast.CallExpression) {
	args := call.ArgumentList
	if len(args) == 0 || !holdsFunctions(args[len(args)-1]) && !holdsFunctions(args[0]) {
		return
	}
	callee := pathOf(call.Callee, 0)
	switch {
	case callee == "Object.assign":
		for _, arg := range args[1:] {
			a.nameAssigned(args[0], arg)
		}
	case callee == "Object.defineProperty" && len(args) == 3:
		if descriptor, ok := args[2].(*ast.ObjectLiteral); ok {
			a.nameDescriptor(descriptor, pathOf(args[0], 0), memberOf(args[1], true))
		}
	default:
		a.nameCallbacks(call, callee)
	}
}

func (a *analyzer) nameDescriptor(descriptor *ast.ObjectLiteral, owner, member string) {
	for _, property := range descriptor.Value {
		if p, ok := property.(*ast.PropertyKeyed); ok && owner != "" {
			key, _ := ConstantKey(p.Key, p.Computed)
			a.nameMember(p.Value, ast.PropertyKind(key.Go()), owner, member, 0)
		}
	}
}

// nameCallbacks calls the function in app.get('/a', () => {}) "app.get('/a') callback".
func (a *analyzer) nameCallbacks(call *ast.CallExpression, callee string) {
	if method, ok := call.Callee.(*ast.DotExpression); ok && callee == "" {
		callee = method.Identifier.Name.String()
	}
	if callee == "" {
		return
	}
	if text, ok := call.ArgumentList[0].(*ast.StringLiteral); ok && len(text.Literal) < longestFullName/4 {
		callee += "(" + text.Literal + ")"
	}
	for _, arg := range call.ArgumentList {
		if f := a.unit.Functions[arg]; f != nil && f.name == nil {
			f.Code.FullName = callee + " callback"
		}
	}
}
