#pragma once

#include "engine/scene/nodes/node.h"

namespace diorama {

// A level holds these objects for the game and for its designers. No camera sees them.

enum class MarkerRole : std::uint8_t { Plain, PlayerStart, Figure };

/// A place and a direction, along its -Z.
class Marker final : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] bool isMarker() const override { return true; }

    MarkerRole role = MarkerRole::Plain;
    Vec3 color{1};
    /// The name of one of the editor's icons.
    std::string icon;
};

/// A box around its origin.
class Trigger final : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] bool isMarker() const override { return true; }

    Vec3 size{2};
};

/// A text that one designer leaves at a place for another.
class Note final : public Spatial {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] bool isMarker() const override { return true; }

    std::string text;
};

/// A line through its children, in their order.
class PathNode final : public Node {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] bool isMarker() const override { return true; }

    /// The points in world space. A closed path ends on its first point again.
    [[nodiscard]] std::vector<Vec3> points() const;

    bool closed = false;
};

} // namespace diorama
