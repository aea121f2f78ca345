#pragma once

#include "engine/scene/links.h"
#include "engine/scene/nodes/prefab.h"

namespace diorama {

// partId() is an exclusive or, so two parts get one id when the same prefab ids lie on the way to both in another
// order. The second then takes another variant of its id. Variant 0 is partId() itself. Any other is saved among the
// part's overrides, so that the id, and every link to it, lasts when the first part is gone.

/// The key under which a part's overrides hold its variant.
inline constexpr std::string_view idVariantKey = "idVariant";

/// Each level of nesting can use up one variant, so this is ample.
inline constexpr int maxIdVariant = 64;

/// One of the ids that a file's object can have as a part of `prefab`.
Id partIdVariant(Id prefab, Id source, int variant);

/// The variant that a part of `prefab` has.
int idVariantOf(const Spatial& part, Id prefab);

/// The variant that one part's overrides ask for.
int idVariantIn(const Record& values);

/// The part that a file's object became in `prefab`, or null.
const Spatial* findPart(const Scene& scene, const Prefab& prefab, Id source);

/// Maps each spatial of a level's file to the id that names it as a part. That is its packed id, unless another spatial
/// has that too.
IdMap partNamesOf(const Scene& file);

/// Turns the name of a part into the id that it has in the level, also while the prefab is edited in place.
std::function<Id(Id name)> partIdsOf(const Prefab& prefab);

} // namespace diorama
