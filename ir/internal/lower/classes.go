package lower

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

const methodFlags = code.Writable | code.Configurable

// class is ECMA-262 15.7.14. It applies name, unless that is nil, before it defines any member.
func (l *lowerer) class(dst operand, literal *ast.ClassLiteral, name func(operand)) {
	c, outer, strict, mark := l.unit.Classes[literal], l.scope, l.strict, l.Mark()
	l.strict = true
	l.open(c.Scope)
	for _, symbol := range c.Symbols {
		l.initializeNew(symbol, func(register operand) { l.intrinsic(register, code.NewSymbol, l.Undefined()) })
	}
	constructor, prototype := l.closureValue(c.Constructor), l.Temp()
	if literal.SuperClass != nil {
		parent := l.value(literal.SuperClass)
		l.at(literal.SuperClass.Idx0())
		l.helper(prototype, contract.InheritClass, constructor, parent)
	} else {
		l.Emit(code.NewObject, prototype)
	}
	l.at(literal.Class)
	l.intrinsic(code.NoDst, code.DefineData, constructor, l.Text("prototype"), prototype, l.Int(0))
	l.intrinsic(code.NoDst, code.DefineData, prototype, l.Text("constructor"), constructor, l.Int(methodFlags))
	l.intrinsic(code.NoDst, code.SetSlot, constructor, l.Text(jsstr.String(contract.IsClass.String())), l.Bool(true))
	if name != nil {
		name(constructor)
	}
	for _, element := range literal.Body {
		l.classElement(c, element, constructor, prototype)
	}
	l.finishClass(c, constructor, prototype)
	l.Move(dst, constructor)
	l.scope, l.strict = outer, strict
	l.Release(mark)
}

// initializeNew initialises a hidden binding with what create leaves in a register.
func (l *lowerer) initializeNew(b *scope.Binding, create func(register operand)) {
	if inRegister(b) {
		create(b.Register)
		return
	}
	mark, value := l.Mark(), l.Temp()
	create(value)
	l.write(b, value)
	l.Release(mark)
}

func (l *lowerer) classElement(c *scope.Class, element ast.ClassElement, constructor, prototype operand) {
	mark := l.Mark()
	defer l.Release(mark)
	switch e := element.(type) {
	case *ast.FieldDefinition:
		if key := c.Keys[e]; key != nil {
			l.write(key, l.helperValue(contract.ClassMemberKey, l.value(e.Key), l.Bool(e.Static)))
		}
	case *ast.MethodDefinition:
		if e.Static {
			l.method(e, constructor)
		} else if !scope.IsConstructor(e) {
			l.method(e, prototype)
		}
	}
}

func (l *lowerer) method(e *ast.MethodDefinition, target operand) {
	if id, ok := e.Key.(*ast.PrivateIdentifier); ok {
		l.initializeNew(*l.scope.Private(id.Name).Holder(e.Kind), func(register operand) { l.into(register, e.Body) })
		return
	}
	var key operand
	if _, constant := scope.ConstantKey(e.Key, e.Computed); constant {
		key = l.propertyKey(e.Key, false)
	} else {
		key = l.value(e.Key)
		l.at(e.Key.Idx0())
		key = l.helperValue(contract.ClassMemberKey, key, l.Bool(e.Static))
	}
	function := l.namedValue(e.Body, l.lateName(e.Key, e.Computed, key, e.Kind))
	if e.Kind == ast.PropertyKindMethod {
		l.intrinsic(code.NoDst, code.DefineData, target, key, function, l.Int(methodFlags))
	} else {
		l.defineAccessor(target, key, function, e.Kind, code.Configurable)
	}
}

func (l *lowerer) finishClass(c *scope.Class, constructor, prototype operand) {
	keep := func(b *scope.Binding, value operand) {
		if b != nil && b.Used {
			l.initialize(b, value)
		}
	}
	keep(c.Self, constructor)
	keep(c.Prototype, prototype)
	keep(c.Name, constructor)
	if c.Instance != nil {
		keep(c.Fields, l.closureValue(c.Instance))
	}
	if c.StaticBrand != nil {
		l.helper(code.NoDst, contract.AddPrivate, constructor, l.read(c.StaticBrand), l.Bool(true))
	}
	if c.Static != nil {
		l.Emit(code.Call, code.NoDst, l.closureValue(c.Static), constructor)
	}
}

func (l *lowerer) initializeFields(c *scope.Class, object operand) {
	if c.Fields != nil {
		l.Emit(code.Call, code.NoDst, l.read(c.Fields), object)
	}
}

// classParts lowers the bodies that a class has without their being written.
func (l *lowerer) classParts() {
	f := l.fn
	if f.Implicit && f.Kind == scope.DerivedConstructor {
		l.superCall(code.NoDst, file.Idx(f.Code.Start+l.unit.Shift+1), func() code.Op {
			l.push(code.RegArguments)
			return code.ConstructList
		})
	}
	if f.Kind != scope.Initializer {
		return
	}
	if f == f.Class.Instance && f.Class.Brand != nil {
		l.helper(code.NoDst, contract.AddPrivate, code.RegThis, l.read(f.Class.Brand), l.Bool(true))
	}
	for _, element := range f.Elements {
		mark := l.Mark()
		if field, ok := element.(*ast.FieldDefinition); ok {
			l.field(field)
		} else {
			l.Emit(code.Call, code.NoDst, l.closureValue(l.unit.Functions[element]), code.RegThis)
		}
		l.Release(mark)
	}
}

// field is ECMA-262 7.3.33.
func (l *lowerer) field(e *ast.FieldDefinition) {
	key, value, define := operand(0), l.Undefined(), contract.CreateDataPropertyOrThrow
	if computed := l.fn.Class.Keys[e]; computed != nil {
		key = l.read(computed)
	} else if id, ok := e.Key.(*ast.PrivateIdentifier); ok {
		key, define = l.read(l.scope.Private(id.Name).Key), contract.AddPrivate
	} else {
		key = l.propertyKey(e.Key, false)
	}
	if e.Initializer != nil {
		value = l.namedValue(e.Initializer, l.lateName(e.Key, e.Computed, key, ast.PropertyKindValue))
	}
	l.at(e.Key.Idx0())
	l.helper(code.NoDst, define, code.RegThis, key, value)
}

// requirePrivate goes on only if the object has the private name, and returns its slot's key.
func (l *lowerer) requirePrivate(r reference) operand {
	key, present, absent := l.read(r.private.Key), l.Label(), l.Label()
	l.Branch(l.intrinsicValue(code.HasSlot, r.object, key), present, absent)
	l.Place(absent)
	l.rejectNullish(r.object, r.key)
	l.raise(contract.TypeError, "the object does not have the private member "+l.ConstOf(r.key).Text)
	l.Place(present)
	return key
}

func (l *lowerer) loadPrivate(dst operand, r reference) {
	switch key, private := l.requirePrivate(r), r.private; {
	case private.IsField():
		l.intrinsic(dst, code.GetSlot, r.object, key)
	case private.Method != nil:
		l.readInto(dst, private.Method)
	case private.Getter != nil:
		l.Emit(code.Call, dst, l.read(private.Getter), r.object)
	default:
		l.raise(contract.TypeError, l.ConstOf(r.key).Text+" has no getter")
	}
}

func (l *lowerer) storePrivate(r reference, value operand) {
	switch key, private := l.requirePrivate(r), r.private; {
	case private.IsField():
		l.intrinsic(code.NoDst, code.SetSlot, r.object, key, value)
	case private.Setter != nil:
		l.Emit(code.Call, code.NoDst, l.read(private.Setter), r.object, value)
	default:
		l.raise(contract.TypeError, l.ConstOf(r.key).Text+" cannot be assigned")
	}
}
