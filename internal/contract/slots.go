package contract

// Slot is a piece of an object's internal state that both Go and the library use.
type Slot uint8

// The slots.
const (
	// Reason holds the words that reports give for an error whose message is unknown.
	Reason Slot = iota
	// CaughtFrom holds the origin of an exception that has been thrown before.
	CaughtFrom
	// RaisedAt marks an error that the host makes in one turn and may raise in another.
	RaisedAt
	// AwaitsElements marks a function that subscribes to each promise in the list that it is given, and its proper receiver.
	AwaitsElements
	// OnListener marks an emitter of the host, which starts its tasks when it gets listeners.
	OnListener
	// BuiltIn is true on the host's modules and classes, which unknown code is assumed to leave alone.
	BuiltIn
	// ReadsBacking marks an exotic object that leaves the result of each read in its Backing,
	// and has just those properties of it that are not undefined.
	ReadsBacking
	// Backing holds the ordinary object in which an exotic one keeps its properties.
	Backing
	// ByUnknownName holds the getter to call instead of this one if the property's name is not known.
	ByUnknownName
	// IsClass marks a constructor that cannot be called without new.
	IsClass

	// SlotCount is the number of slots.
	SlotCount
)

// declaration returns the slot's key, and a file of the library that depends on it.
func (s Slot) declaration() (name, file string) {
	declared := [SlotCount][2]string{
		Reason:         {"reason", "core/errors.js"},
		CaughtFrom:     {"caughtFrom", "core/errors.js"},
		RaisedAt:       {"raisedAt", "node/support.js"},
		AwaitsElements: {"awaitsElements", "builtins/promise.js"},
		OnListener:     {"onListener", "node/modules/events.js"},
		BuiltIn:        {"builtIn", "node/escaped.js"},
		ReadsBacking:   {"readsBacking", "node/modules/internal/process_env.js"},
		Backing:        {"backing", "core/exotic.js"},
		ByUnknownName:  {"byUnknownName", "core/restricted.js"},
		IsClass:        {"isClass", "core/unknown.js"},
	}[s]
	return declared[0], declared[1]
}

// String returns the slot's key.
func (s Slot) String() string {
	name, _ := s.declaration()
	return name
}
