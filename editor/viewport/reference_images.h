#pragma once

#include "editor/viewport/pane_context.h"
#include "engine/render/draw_list.h"
#include "engine/scene/nodes/reference_image.h"

namespace diorama {

/// Adds the reference images that a filter shows to a list, after all that is in it.
void addReferenceImages(DrawList& list, const Scene& scene, const ViewFilter& filter);

/// The box in the world around the reference images that a filter shows.
Box boxOfReferenceImages(const Scene& scene, const ViewFilter& filter);

/// Where a new reference image goes that is put at a place: facing a flat pane in the plane through the work plane's
/// origin, and for any other pane, on the work plane.
Transform referencePlacementAt(const PaneContext& context, const Vec3& place);

/// Where the plane of a reference image shows at a position. It is unset if the plane is edge-on or behind the eye.
std::optional<Vec3> pointOnReference(const View& view, const ReferenceImage& reference, const Vec2& position);

/// The nearest reference image under a position, or null.
const ReferenceImage* referenceImageAt(const PaneContext& context, const Vec2& position);

} // namespace diorama
