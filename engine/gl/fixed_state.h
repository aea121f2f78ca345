#pragma once

#include "engine/gl/gl_handle.h"
#include "engine/render/draw_list.h"

namespace diorama {

/// Sets every piece of blend, depth, cull and polygon state, so that nothing is left over from the draw before.
/// With `coverage`, alpha accumulates how much of the pixel is covered instead of following the blend factors.
void applyFixedState(const DrawState& drawState, const Batch& batch, bool coverage, Widening widening);

/// No blending, depth test, culling or clipping, and filled polygons: what overlays and the window's own painter
/// expect.
void resetFixedState();

void applySampling(GLuint sampler, const TextureLayer& layer);

} // namespace diorama
