package scope

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/jsstr"
)

// Class is a class with the hidden variables that its functions share.
type Class struct {
	Scope           *Scope
	Name            *Binding // the constant that the class has for itself, if it has a name
	Self, Prototype *Binding
	// Fields holds the closure of Instance.
	Fields *Binding
	// Brand and StaticBrand hold the symbols that mark the owners of private methods.
	Brand, StaticBrand *Binding
	// Symbols lists the bindings that start as new symbols.
	Symbols []*Binding
	// Keys holds the computed keys of fields.
	Keys map[*ast.FieldDefinition]*Binding

	// Instance and Static are nil if there is nothing to initialise.
	Constructor, Instance, Static *Function
}

// IsConstructor reports whether the method is its class's constructor.
func IsConstructor(method *ast.MethodDefinition) bool {
	key, ok := method.Key.(*ast.StringLiteral)
	return ok && key.Value == "constructor" && !method.Computed && !method.Static
}

func (a *analyzer) class(literal *ast.ClassLiteral, name jsstr.String) {
	strict := a.strict
	a.strict = true
	c := &Class{Scope: a.open(Block), Keys: map[*ast.FieldDefinition]*Binding{}}
	a.unit.Classes[literal] = c
	c.Self, c.Prototype = a.hidden(c.Scope), a.hidden(c.Scope)
	if literal.Name != nil {
		a.checkBindingName(literal.Name)
		c.Name, name = a.bind(c.Scope, literal.Name.Name, Const), Text(literal.Name.Name)
	}
	instance, static := a.declareMembers(c, literal)
	a.optional(literal.SuperClass)
	a.classKeys(literal)
	// No method can run before the class is finished.
	if c.Name != nil {
		c.Name.readyAt = a.tick()
	}
	a.classMethods(c, literal)
	if c.Constructor == nil {
		a.implicitConstructor(c, literal)
	}
	c.Constructor.Source, c.Constructor.Code.Name = literal.Source, name
	if c.Fields != nil {
		c.Instance = a.initializer(c, literal, instance, c.Prototype)
	}
	if len(static) > 0 {
		c.Static = a.initializer(c, literal, static, c.Self)
	}
	if name != "" && !a.unit.Code.Library {
		a.nameClass(literal, name.Go())
	}
	a.close()
	a.strict = strict
}

// declareMembers declares the private names, and returns what the two initializers run.
func (a *analyzer) declareMembers(c *Class, literal *ast.ClassLiteral) (instance, static []ast.ClassElement) {
	c.Scope.privates = map[Name]*Private{}
	for _, element := range literal.Body {
		switch e := element.(type) {
		case *ast.MethodDefinition:
			if id, ok := e.Key.(*ast.PrivateIdentifier); ok && !e.Computed {
				a.declarePrivateMethod(c, id, e)
			}
		case *ast.FieldDefinition:
			a.declareField(c, e)
			if e.Static {
				static = append(static, e)
			} else {
				instance = append(instance, e)
			}
		case *ast.ClassStaticBlock:
			static = append(static, e)
		}
	}
	if len(instance) > 0 || c.Brand != nil {
		c.Fields = a.hidden(c.Scope)
	}
	return instance, static
}

func (a *analyzer) newSymbol(c *Class) *Binding {
	c.Symbols = append(c.Symbols, a.hidden(c.Scope))
	return c.Symbols[len(c.Symbols)-1]
}

func (a *analyzer) duplicatePrivate(id *ast.PrivateIdentifier) {
	a.fail(id.Idx, "#%s has already been declared", id.Name)
}

func (a *analyzer) declareField(c *Class, field *ast.FieldDefinition) {
	if _, constant := ConstantKey(field.Key, field.Computed); !constant {
		c.Keys[field] = a.hidden(c.Scope)
	} else if id, ok := field.Key.(*ast.PrivateIdentifier); ok {
		if c.Scope.privates[id.Name] != nil {
			a.duplicatePrivate(id)
		}
		c.Scope.privates[id.Name] = &Private{Key: a.newSymbol(c)}
	}
}

func (a *analyzer) declarePrivateMethod(c *Class, id *ast.PrivateIdentifier, method *ast.MethodDefinition) {
	brand := &c.Brand
	if method.Static {
		brand = &c.StaticBrand
	}
	if *brand == nil {
		*brand = a.newSymbol(c)
	}
	private := c.Scope.privates[id.Name]
	if private == nil {
		private = &Private{Key: *brand}
		c.Scope.privates[id.Name] = private
	} else if private.Key != *brand || private.Method != nil || method.Kind == ast.PropertyKindMethod {
		a.duplicatePrivate(id)
	}
	holder := private.Holder(method.Kind)
	if *holder != nil || id.Name == "constructor" {
		a.duplicatePrivate(id)
	}
	*holder = a.hidden(c.Scope)
}

// Holder returns the field for the function of that kind.
func (p *Private) Holder(kind ast.PropertyKind) **Binding {
	switch kind {
	case ast.PropertyKindGet:
		return &p.Getter
	case ast.PropertyKindSet:
		return &p.Setter
	}
	return &p.Method
}

func (a *analyzer) classKeys(literal *ast.ClassLiteral) {
	walk := func(key ast.Expression, computed bool) {
		if _, private := key.(*ast.PrivateIdentifier); !private || computed {
			a.key(key, computed)
		}
	}
	for _, element := range literal.Body {
		switch e := element.(type) {
		case *ast.MethodDefinition:
			walk(e.Key, e.Computed)
		case *ast.FieldDefinition:
			walk(e.Key, e.Computed)
		}
	}
}

func constructorKind(literal *ast.ClassLiteral) FunctionKind {
	if literal.SuperClass != nil {
		return DerivedConstructor
	}
	return BaseConstructor
}

func (a *analyzer) classMethods(c *Class, literal *ast.ClassLiteral) {
	for _, element := range literal.Body {
		method, ok := element.(*ast.MethodDefinition)
		if !ok {
			continue
		}
		var f *Function
		if IsConstructor(method) {
			if c.Constructor != nil {
				a.fail(method.Idx, "a class can have only one constructor")
			}
			f = a.describe(method.Body, constructorKind(literal))
			f.Class, c.Constructor = c, f
		} else {
			f = a.describe(method.Body, Method)
			name, _ := a.unit.KeyName(method.Key, method.Computed)
			f.Code.Name = NamePrefix(method.Kind) + name
		}
		f.Code.Start, f.Home = a.unit.Offset(method.Idx), c.Prototype
		if method.Static {
			f.Home = c.Self
		}
		a.walkFunction(f)
	}
}

// synthetic returns a function that stands for a part of a class.
func (a *analyzer) synthetic(kind FunctionKind, start, end file.Idx) *Function {
	f := a.newFunction(kind, &ast.ParameterList{})
	f.Code.Start, f.Code.End = a.unit.Offset(start), a.unit.Offset(end)
	return f
}

func (a *analyzer) implicitConstructor(c *Class, literal *ast.ClassLiteral) {
	f := a.synthetic(constructorKind(literal), literal.Class, literal.Idx1())
	f.Class, f.Implicit, f.Code.Listed = c, true, !a.unit.Code.Library
	c.Constructor = f
	a.walkFunction(f)
}

func (a *analyzer) initializer(c *Class, literal *ast.ClassLiteral, elements []ast.ClassElement, home *Binding) *Function {
	f := a.synthetic(Initializer, literal.Class, literal.Idx1())
	f.Class, f.Elements, f.Home = c, elements, home
	a.walkFunction(f)
	return f
}

// classElements walks what an Initializer runs.
func (a *analyzer) classElements(f *Function) {
	if f.Kind != Initializer {
		return
	}
	if f.Home == f.Class.Prototype && f.Class.Brand != nil {
		a.use(f.Class.Brand)
	}
	for _, element := range f.Elements {
		switch e := element.(type) {
		case *ast.FieldDefinition:
			a.field(f.Class, e)
		case *ast.ClassStaticBlock:
			block := a.synthetic(StaticBlock, e.Static, e.Idx1())
			block.Body, block.vars, block.Home = e.Block.List, e.DeclarationList, f.Home
			a.unit.Functions[e] = block
			a.walkFunction(block)
		}
	}
}

func (a *analyzer) field(c *Class, field *ast.FieldDefinition) {
	if key := c.Keys[field]; key != nil {
		a.use(key)
	} else if id, ok := field.Key.(*ast.PrivateIdentifier); ok {
		a.private(id)
	}
	if field.Initializer != nil {
		name, _ := a.unit.KeyName(field.Key, field.Computed)
		a.named(field.Initializer, name)
	}
}
