#pragma once

#include "engine/gl/gl_handle.h"
#include "engine/render/draw_list.h"

namespace diorama {

/// Sets every piece of blend, depth, cull and polygon state, so that nothing is left over from the draw before.
/// With `coverage`, alpha accumulates how much of the pixel is covered instead of following the blend factors.
void applyFixedState(const DrawState& drawState, const Batch& batch, bool coverage, Widening widening);

/// Turns off blending, the depth test, culling and clipping, and fills polygons. Overlays and the window's own painter
/// expect that.
void resetFixedState();

/// Sets a sampler's filters, wrap modes and border colour.
void applySampling(GLuint sampler, const TextureLayer& layer);

} // namespace diorama
