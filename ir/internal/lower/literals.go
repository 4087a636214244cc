package lower

import (
	"math/big"
	"slices"

	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/token"

	"github.com/sealjs/sealjs/internal/code"
	"github.com/sealjs/sealjs/internal/contract"
	"github.com/sealjs/sealjs/internal/jsstr"
	"github.com/sealjs/sealjs/ir/internal/scope"
)

// maxWaiting bounds the registers that hold the parts of one literal. Further
// parts are added one at a time.
const maxWaiting = 64

// literalValue returns the value of a primitive literal, which may be negated.
func literalValue(expression ast.Expression) (value code.Const, ok bool) {
	switch e := expression.(type) {
	case *ast.StringLiteral:
		return code.Const{Kind: code.String, Text: scope.Text(e.Value)}, true
	case *ast.NumberLiteral:
		switch number := e.Value.(type) {
		case int64:
			return code.Const{Kind: code.Number, Number: float64(number)}, true
		case float64:
			return code.Const{Kind: code.Number, Number: number}, true
		case *big.Int:
			return code.Const{Kind: code.BigInt, Text: jsstr.String(number.String())}, true
		}
	case *ast.NullLiteral:
		return code.Const{Kind: code.Null}, true
	case *ast.BooleanLiteral:
		return boolean(e.Value), true
	case *ast.UnaryExpression:
		if number, isNumber := e.Operand.(*ast.NumberLiteral); isNumber {
			value, _ = literalValue(number)
			if e.Operator == token.NOT && value.Kind == code.Number {
				return boolean(value.Number == 0), true
			}
			value.Number = -value.Number
			return value, e.Operator == token.MINUS && value.Kind == code.Number
		}
	}
	return value, false
}

func boolean(value bool) code.Const {
	if value {
		return code.Const{Kind: code.True}
	}
	return code.Const{Kind: code.False}
}

func (l *lowerer) literal(dst operand, expression ast.Expression) {
	switch e := expression.(type) {
	case *ast.FunctionLiteral, *ast.ArrowFunctionLiteral:
		l.closure(dst, l.unit.Functions[e])
	case *ast.ClassLiteral:
		l.class(dst, e, nil)
	case *ast.RegExpLiteral:
		l.at(e.Idx)
		create := contract.CreateRegExpLiteral
		if l.unit.RecentRegExps[e] {
			create = contract.CreateRecentRegExp
		}
		l.helper(dst, create, l.name(nameOf(e.Pattern)), l.name(nameOf(e.Flags)))
	case *ast.ArrayLiteral:
		l.at(e.LeftBracket)
		l.array(dst, e.Value)
	case *ast.ObjectLiteral:
		l.at(e.LeftBrace)
		l.within(e, func() { l.object(dst, e) })
	case *ast.TemplateLiteral:
		if e.Tag != nil {
			l.taggedTemplate(dst, e)
		} else {
			l.template(dst, e)
		}
	}
}

func (l *lowerer) closure(dst operand, f *scope.Function) {
	l.Pos = f.Code.Start
	l.EmitXY(code.Closure, dst, f.Code.ID, 0, l.env())
	switch {
	case f.Async && f.Generator:
		l.helper(code.NoDst, contract.FinishAsyncGeneratorFunction, dst)
	case f.Generator:
		l.helper(code.NoDst, contract.FinishGeneratorFunction, dst)
	case f.Async:
		l.intrinsic(code.NoDst, code.SetPrototype, dst, l.constant(contract.AsyncFunctionPrototype))
	}
}

func (l *lowerer) closureValue(f *scope.Function) operand {
	result := l.Temp()
	l.closure(result, f)
	return result
}

func (l *lowerer) array(dst operand, elements []ast.Expression) {
	height, mark, position, count := len(l.stack), l.Mark(), l.Pos, 0
	for ; count < len(elements) && elements[count] != nil && !isSpread(elements[count]) && l.Mark()-mark < maxWaiting; count++ {
		l.push(l.value(elements[count]))
	}
	l.Pos = position
	args := l.pop(height)
	l.Release(mark)
	if count == len(elements) {
		l.Emit(code.NewArray, dst, args...)
		return
	}
	array := l.scratch(dst)
	l.Emit(code.NewArray, array, args...)
	for _, element := range elements[count:] {
		l.addElement(array, element)
	}
	l.Move(dst, array)
}

func (l *lowerer) addElement(array operand, element ast.Expression) {
	mark := l.Mark()
	switch e := element.(type) {
	case nil:
		length := l.compute(code.Inc, l.compute(code.Get, array, l.Text("length")))
		l.intrinsic(code.NoDst, code.DefineData, array, l.Text("length"), length, l.Int(code.Writable))
	case *ast.SpreadElement:
		iterable := l.value(e.Expression)
		l.at(e.Idx0())
		iteration := l.Temp()
		l.startIteration(iteration, iterable, true)
		l.helper(code.NoDst, contract.AppendIteration, array, iteration, l.Int(0))
	default:
		value := l.value(e)
		l.Emit(code.Init, code.NoDst, array, l.compute(code.Get, array, l.Text("length")), value)
	}
	l.Release(mark)
}

// plainProperty returns the key and value of a property that NewObject can make.
func plainProperty(property ast.Property) (key jsstr.String, value ast.Expression, ok bool) {
	switch p := property.(type) {
	case *ast.PropertyShort:
		return scope.Text(p.Name.Name), &p.Name, true
	case *ast.PropertyKeyed:
		key, ok = scope.ConstantKey(p.Key, p.Computed)
		return key, p.Value, ok && scope.NamePrefix(p.Kind) == "" && !scope.SetsPrototype(p)
	}
	return "", nil, false
}

func (l *lowerer) object(dst operand, e *ast.ObjectLiteral) {
	height, mark, count := len(l.stack), l.Mark(), 0
	seen := map[jsstr.String]bool{}
	for ; count < len(e.Value) && l.Mark()-mark < maxWaiting; count++ {
		key, value, ok := plainProperty(e.Value[count])
		if !ok || seen[key] {
			break
		}
		seen[key] = true
		l.push(l.Text(l.compiler.reveal(l.unit.Code, key)))
		l.push(l.value(value))
	}
	l.at(e.LeftBrace)
	args := l.pop(height)
	l.Release(mark)
	object := dst
	if count < len(e.Value) {
		object = l.scratch(dst)
	}
	l.Emit(code.NewObject, object, args...)
	for _, property := range e.Value[count:] {
		l.addProperty(object, property)
	}
	if s := l.unit.Scopes[e]; s != nil && s.Bindings[0].Used {
		l.write(s.Bindings[0], object)
	}
	l.Move(dst, object)
}

func (l *lowerer) addProperty(object operand, property ast.Property) {
	mark := l.Mark()
	defer l.Release(mark)
	switch p := property.(type) {
	case *ast.PropertyShort:
		l.Emit(code.Init, code.NoDst, object, l.name(p.Name.Name), l.value(&p.Name))
	case *ast.SpreadElement:
		source := l.value(p.Expression)
		l.at(p.Idx0())
		l.helper(code.NoDst, contract.CopyDataProperties, object, source, l.Undefined())
	case *ast.PropertyKeyed:
		if scope.SetsPrototype(p) {
			l.helper(code.NoDst, contract.SetLiteralPrototype, object, l.value(p.Value))
			return
		}
		key := l.propertyKey(p.Key, p.Computed)
		value := l.namedValue(p.Value, l.lateName(p.Key, p.Computed, key, p.Kind))
		if scope.NamePrefix(p.Kind) == "" {
			l.Emit(code.Init, code.NoDst, object, key, value)
		} else {
			l.defineAccessor(object, key, value, p.Kind, code.Enumerable|code.Configurable)
		}
	}
}

// propertyKey returns a primitive that no later expression changes.
func (l *lowerer) propertyKey(key ast.Expression, computed bool) operand {
	if text, constant := scope.ConstantKey(key, computed); constant {
		return l.Text(l.compiler.reveal(l.unit.Code, text))
	}
	value := l.value(key)
	if value.IsConst() {
		return value
	}
	l.at(key.Idx0())
	return l.compute(code.ToKey, value)
}

// lateName returns what names a function after a key that is only known at run time, or nil.
func (l *lowerer) lateName(written ast.Expression, computed bool, key operand, kind ast.PropertyKind) func(operand) {
	if _, known := l.unit.KeyName(written, computed); known {
		return nil
	}
	return func(function operand) {
		l.helper(code.NoDst, contract.SetFunctionName, function, key, l.Text(scope.NamePrefix(kind)))
	}
}

// namedValue lowers e, and applies name, unless that is nil, if e is anonymous.
func (l *lowerer) namedValue(e ast.Expression, name func(operand)) operand {
	if name == nil || !scope.IsAnonymous(e) {
		return l.value(e)
	}
	result := l.Temp()
	if class, ok := e.(*ast.ClassLiteral); ok {
		l.class(result, class, name)
	} else {
		l.into(result, e)
		name(result)
	}
	return result
}

func (l *lowerer) defineAccessor(object, key, function operand, kind ast.PropertyKind, flags int) {
	l.helper(code.NoDst, contract.DefineAccessorMember, object, key, function, l.Bool(kind == ast.PropertyKindGet), l.Int(flags))
}

func (l *lowerer) template(dst operand, e *ast.TemplateLiteral) {
	text, sum, empty := l.name(e.Elements[0].Parsed), l.scratch(dst), l.Text("")
	for i, part := range e.Expressions {
		mark := l.Mark()
		value, piece := l.value(part), sum
		if text != empty {
			piece = l.Temp()
		}
		l.at(part.Idx0())
		l.Emit(code.ToString, piece, value)
		if text != empty {
			l.Emit(code.Add, sum, text, piece)
		}
		if after := l.name(e.Elements[i+1].Parsed); after != empty {
			l.Emit(code.Add, sum, sum, after)
		}
		text = sum
		l.Release(mark)
	}
	l.Move(dst, text)
}

func (l *lowerer) taggedTemplate(dst operand, e *ast.TemplateLiteral) {
	height := len(l.stack)
	function, receiver := l.callee(dst, e.Tag)
	l.push(function)
	l.push(receiver)
	l.at(e.OpenQuote)
	l.push(l.templateObject(e))
	l.pushAll(e.Expressions)
	l.at(callPlace(e.Tag, e.OpenQuote))
	l.Emit(code.Call, dst, l.pop(height)...)
}

// templateObject is ECMA-262 13.2.8.4: each site makes its object once.
func (l *lowerer) templateObject(e *ast.TemplateLiteral) operand {
	cache, first, done := l.unit.Templates[e], l.Label(), l.Label()
	object := l.read(cache)
	l.Branch(object, done, first)
	l.Place(first)
	cooked, raw := slices.Repeat([]operand{l.Undefined()}, len(e.Elements)), []operand{}
	for i, element := range e.Elements {
		if element.Valid {
			cooked[i] = l.name(element.Parsed)
		}
		raw = append(raw, l.name(nameOf(element.Literal)))
	}
	l.helper(object, contract.CreateTemplateObject, l.compute(code.NewArray, cooked...), l.compute(code.NewArray, raw...))
	l.write(cache, object)
	l.Place(done)
	return object
}
