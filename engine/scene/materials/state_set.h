#pragma once

#include "engine/reflect/object.h"
#include "engine/scene/materials/states.h"

namespace diorama {

/// The description of the state of a kind. Its name is the kind's key in files and paths.
const Type& stateType(std::size_t kind);

/// A state of kind S: a resource if it is shared, and otherwise owned by the slot that it is set in.
template <class S>
class State final : public Resource, public S {
public:
    [[nodiscard]] const Type& type() const override { return stateType(stateKind<S>()); }
};

/// Where a node or a surface sets one kind of state. It holds a state of its own, names a shared one, or is empty.
struct StateSlot {
    std::unique_ptr<Object> own;
    Reference shared;

    [[nodiscard]] const Object* state() const { return own ? own.get() : shared.target; }
};

/// The state in force for each kind, or null for the default. It points at states instead of copying them, which is
/// why editing a value inside a state needs no update.
using StatePointers = std::array<const Object*, stateKindCount>;

/// The states that one node or surface sets.
struct StateSet : Described {
    std::array<StateSlot, stateKindCount> byKind;

    static const Type& staticType();

    /// Sets a state of its own, and returns it to be filled in.
    template <class S>
    S& set() {
        auto state = std::make_unique<State<S>>();
        S& values = *state;
        byKind[stateKind<S>()] = {std::move(state), {}};
        return values;
    }
};

/// Sets a state in a set that may not exist yet.
template <class S>
S& setState(std::unique_ptr<StateSet>& states) {
    if (!states) {
        states = std::make_unique<StateSet>();
    }
    return states->set<S>();
}

/// Returns `inherited`, with each kind that `states` sets replaced whole. `states` may be null.
StatePointers overridden(StatePointers inherited, const StateSet* states);

/// Copies the values of the states. A kind whose pointer is null gets its defaults.
StateValues stateValues(const StatePointers& states);

} // namespace diorama
