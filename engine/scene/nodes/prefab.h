#pragma once

#include "engine/scene/nodes/node.h"

namespace diorama {

/// A placed copy of another file: a scene or a model.
///
/// Its descendants are parts. They are in the scene like any object, so all tools work on them, but each has an
/// Origin, and a scene file holds only how they differ from it.
class Prefab final : public Node {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] const Prefab* asPrefab() const override { return this; }

    /// Why a placeholder stands in for its parts. It is empty if none does.
    [[nodiscard]] std::string_view trouble() const;

    /// All its overrides, sorted by part: the values in which its parts differ from their file, and those in `waiting`.
    [[nodiscard]] Record overrides() const;

    std::string file;
    /// The overrides that no part holds now, such as all of them while the file is missing.
    std::shared_ptr<const Value> waiting;
    /// Whether it is being edited in place. Its descendants are then the level's own, and are saved with it.
    bool open = false;
    /// While it is open, this is the hash that its file had when editing began.
    std::string openHash;
    /// While it is open, these are the values that its resources had when editing began, by their ids.
    std::shared_ptr<const Value> openResources;
};

/// The prefab that a part came in with. It is null for anything that is not a part.
const Prefab* ownerOf(const Spatial& spatial);

/// The values in which an object differs from its origin, including those that went back to their default.
Record overridesOf(const Object& object);

/// What a property is in the file that an object came from.
const Value& originalValue(const Object& object, const Property& property);

/// An id of twelve hexadecimal digits, hashed from a text.
Id idFromText(std::string_view text);

/// The id itself if it is twelve hexadecimal digits already, and otherwise idFromText() of it.
Id packedId(Id id);

/// The id that a file's object has as a part of `prefab`. It is its own inverse, so editing in place gives each object
/// its id back, and with that its overrides in other levels.
Id partId(Id prefab, Id source);

} // namespace diorama
