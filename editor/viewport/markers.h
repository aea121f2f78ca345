#pragma once

#include "editor/viewport/pane_context.h"

namespace diorama {

/// The name of the icon that stands for an object, in panes and lists.
std::string_view iconNameOf(const Object& object);

/// Icons for all that no camera sees, the level's marks, and for selected lights and cameras their range, cone or
/// frustum.
void drawLightsAndCameras(Overlay& overlay, const PaneContext& context);

/// Where another pane's eye is, and which way it looks.
void drawEye(Overlay& overlay, const View& other);

/// The outlines of the cells and portals that are selected, or of those that are not.
void drawVolumes(Overlay& overlay, const PaneContext& context, bool selected);

/// Numbered as in Box::corners.
std::array<Vec3, 8> frustumCorners(const View& view, double far);

} // namespace diorama
