package scope

import (
	"github.com/dop251/goja/ast"
	"github.com/dop251/goja/file"

	"github.com/sealjs/sealjs/internal/scan"
)

// Disposal tells whether the lexical declaration at a position is a using declaration.
func (u *Unit) Disposal(at file.Idx) scan.Disposal {
	offset := int(u.Offset(at))
	if offset >= len(u.Code.Text) {
		return scan.NotDisposed
	}
	return scan.DisposalAt(u.Code.Text, offset)
}

// checkUsing checks one variable of a lexical declaration, if that is a using declaration.
func (a *analyzer) checkUsing(at file.Idx, target ast.Expression) {
	disposal := a.unit.Disposal(at)
	_, isName := target.(*ast.Identifier)
	switch {
	case disposal == scan.NotDisposed:
	case a.unit.NodeMajor < 24:
		a.fail(at, "a using declaration needs Node 24")
	case !isName:
		a.fail(target.Idx0(), "a using declaration cannot have a pattern")
	case a.scope.Kind == Switch || a.scope.Kind == Body && (a.fn.Kind == Script || a.fn.Kind == Eval):
		a.fail(at, "a using declaration needs a block around it here")
	case disposal == scan.AwaitUsing && (!a.fn.Async || a.owner != a.fn.Resume):
		a.fail(at, "await is not allowed here")
	}
}
