// Package scope finds out what each name in a syntax tree refers to, which
// variables closures capture, and which early errors the parser let through.
package scope

import (
	"math"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/unistring"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/jsstr"
)

// Name is an identifier as the parser gives it.
type Name = unistring.String

// Text converts a name or the value of a string literal.
func Text(name Name) jsstr.String {
	if units := name.AsUtf16(); units != nil {
		return jsstr.FromUnits(units[1:])
	}
	return jsstr.String(name)
}

// BindingKind is how a variable was declared.
type BindingKind uint8

// The kinds of binding. Those from Let on clash with a var of the same name.
const (
	Var BindingKind = iota // a function's own function declarations too
	Param
	CatchParam // a plain name; the names in a pattern are Let
	OwnName    // of a function expression
	Hidden     // has no name in the text
	Let        // classes too
	Const
	BlockFunction
)

// never is a time that the analysis does not reach.
const never = math.MaxInt32

// Binding is a variable.
type Binding struct {
	Name  Name
	Scope *Scope
	Kind  BindingKind

	Used     bool
	Assigned bool // other than by its initialisation
	Captured bool // it lives in Slot of its scope's environment
	DeadZone bool // using it before its initialisation is an error
	Mapped   bool // a parameter that lives in element Slot of the arguments object
	Slot     int32

	// The lowering of its function keeps these two.
	Initialized bool
	Register    code.Operand

	readyAt int32
	// writes counts the places that assign it, or declare a function of its name; a direct eval counts as two.
	writes int32
	// once is set on a var that a statement of the function's own body assigns, which runs at most once.
	once bool
}

// Settles reports whether the variable never changes once it is neither empty nor undefined.
func (b *Binding) Settles() bool {
	switch f := b.Scope.Function; {
	case b.Kind == Const:
		return true
	case b.Kind == Hidden || b.Kind == BlockFunction || f.Kind == Script:
		return false
	case b.Kind == Var && (b.Name == "arguments" || b.Scope != f.Scope && f.Scope.Find(b.Name) != nil):
		return false // it starts with another value
	}
	return !b.Assigned || b.once && b.writes == 1
}

func (b *Binding) assign() {
	b.Assigned = true
	b.writes++
}

// ReadyIn reports whether the binding is initialised whenever f, a function
// nested in its scope, runs.
func (b *Binding) ReadyIn(f *Function) bool {
	for f != nil && f.Parent != b.Scope.Function {
		f = f.Parent
	}
	return f != nil && f.createdAt >= b.readyAt
}

// Kind is what makes a scope.
type Kind uint8

// The kinds of scope.
const (
	Block  Kind = iota
	Switch      // control may skip the initialisation of its variables
	With
	Params // of a function whose parameters hold expressions
	Body   // of a function or a whole text; without a Params scope it holds the parameters too
)

// Scope is a set of bindings with one lifetime.
type Scope struct {
	Parent   *Scope
	Function *Function
	Kind     Kind
	Bindings []*Binding
	// Declared lists the function declarations to instantiate on entry.
	Declared []*ast.FunctionLiteral
	// Object holds the object of a with statement, or the one that takes the
	// variables of a direct eval. It is searched after Bindings, but before an OwnName.
	Object *Binding
	// Slots is the size of its environment; with 0 it has none.
	Slots int32
	// CapturedEarly is set on a loop's scope if its first clause makes a closure.
	CapturedEarly bool

	// Env is the register of its environment, while its function is lowered.
	Env code.Operand

	index     map[Name]*Binding
	privates  map[Name]*Private
	enteredAt int32
	exposed   bool
}

// Scopes up to this size are searched in order, which is faster than hashing.
const smallScope = 8

// Find returns the scope's own binding of name, or nil.
func (s *Scope) Find(name Name) *Binding {
	if s.index != nil {
		return s.index[name]
	}
	for _, b := range s.Bindings {
		if b.Name == name {
			return b
		}
	}
	return nil
}

func (s *Scope) add(b *Binding) {
	s.Bindings = append(s.Bindings, b)
	if s.index != nil {
		s.index[b.Name] = b
	} else if len(s.Bindings) > smallScope {
		s.index = make(map[Name]*Binding, 4*smallScope)
		for _, b := range s.Bindings {
			s.index[b.Name] = b
		}
	}
}

// Private returns what #name means in the scope, or nil.
func (s *Scope) Private(name Name) *Private {
	for ; s != nil; s = s.Parent {
		if private := s.privates[name]; private != nil {
			return private
		}
	}
	return nil
}

// VarScope returns the scope that takes a var declared in s, or nil for the global one.
func (s *Scope) VarScope() *Scope {
	for ; s != nil; s = s.Parent {
		if s.Kind >= Params && !s.Function.SharesVars() {
			return s
		}
	}
	return nil
}

// Private is a private name of a class.
type Private struct {
	// Key holds the symbol of the slot that an object must have: the field's own,
	// or for methods and accessors one that the class's instances share.
	Key *Binding
	// Method, Getter and Setter hold those functions. A field has none.
	Method, Getter, Setter *Binding
}

// IsField reports whether the name is that of a field.
func (p *Private) IsField() bool { return p.Method == nil && p.Getter == nil && p.Setter == nil }
