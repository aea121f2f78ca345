#pragma once

#include "editor/tools/input.h"
#include "editor/ui/actions/keyboard_layout.h"

#include <map>
#include <vector>

namespace diorama {

/// The keys that fly and walk. They go by position, so that they lie under the same fingers in every layout.
/// The designer's own choices are remembered.
class MovementKeys {
public:
    MovementKeys();

    [[nodiscard]] static std::vector<Movement> all();
    [[nodiscard]] static QString nameOf(Movement movement);

    [[nodiscard]] KeyPosition position(Movement movement) const { return m_positions.at(movement); }
    [[nodiscard]] std::optional<Movement> movementAt(KeyPosition place) const;
    [[nodiscard]] MovementLabels labels() const;
    /// Names the other movements that share a key with this one.
    [[nodiscard]] QStringList conflictsOf(Movement movement) const;

    /// Binding KeyPosition::None leaves the movement without a key.
    void bind(Movement movement, KeyPosition place);
    /// Drops the designer's own choices.
    void reset();

private:
    void load();

    std::map<Movement, KeyPosition> m_positions;
};

} // namespace diorama
