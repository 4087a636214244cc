package shortcuts

import (
	"errors"
	"slices"

	"github.com/sealjs/sealjs/internal/machine"
	"github.com/sealjs/sealjs/internal/value"
	"github.com/sealjs/sealjs/shortcuts/internal/codegen"
)

// What a long run has built is costly to bring back, and is mostly used by more code
// that V8 would be given. So such a run goes on in the frames that wait for it.

// errOnward is in the error of a run that failed only after it had gone on in its callers.
var errOnward = errors.New("after the offered part")

// waitingFrames returns the frames in which a run should go on, if any.
func (e *engine) waitingFrames(r *request, res *result) []machine.Frame {
	if r.callers == nil || res.reason != "" || res.Ending == machine.Threw || !e.costs.wantsOnward(res.fuelUsed) {
		return nil
	}
	return r.callers()
}

// describeFrames lists frames, innermost first, as the runtime's runOnward takes them.
func describeFrames(frames []machine.Frame) (inputs []value.Value) {
	for _, frame := range slices.Backward(frames) {
		f, live := frame.Body.Function, codegen.HandedOver(frame.Body, frame.PC)
		for _, n := range [...]int{int(f.ID), int(f.Kind), int(frame.Body.Base) + int(frame.PC), int(frame.Site), len(live)} {
			inputs = append(inputs, value.Int(n))
		}
		for _, r := range live {
			inputs = append(inputs, value.Int(int(r)), frame.Registers[r])
		}
	}
	return inputs
}

// runOnward goes on from a run that has ended well, and returns the result of both parts.
func (s *realm) runOnward(r *request, first result) (result, error) {
	res, err := s.execute(s.runtime.RunOnward, r, s.costs.Fuel/onwardShare+1)
	if err != nil {
		return res, errors.Join(errOnward, err)
	}
	res.Whole, res.Long, res.fuelUsed = true, first.Long, res.fuelUsed+first.fuelUsed
	return res, nil
}
