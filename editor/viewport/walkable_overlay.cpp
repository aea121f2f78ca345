#include "editor/viewport/walkable_overlay.h"

namespace diorama {

namespace {

struct FloorStyle {
    FloorKind kind;
    Vec4 tint;
    /// How far above the floor it is drawn, in metres. What stops the player lies over what can be reached.
    double lift;
};

constexpr std::array<FloorStyle, 4> floorStyles{{{FloorKind::Reachable, {0.1, 0.85, 0.45, 0.38}, 0.02},
                                                 {FloorKind::LowCeiling, {0.8, 0.3, 1, 0.85}, 0.04},
                                                 {FloorKind::NarrowGap, {1, 0.2, 0.2, 0.85}, 0.04},
                                                 {FloorKind::SteepStep, {1, 0.65, 0.1, 0.85}, 0.04}}};

/// Two triangles for each strip of the style's kind, relative to the camera.
MeshArrays meshOfStrips(const WalkableArea& area, const FloorStyle& style, const View& view) {
    MeshArrays mesh;
    for (const FloorStrip& strip : area) {
        if (strip.kind != style.kind) {
            continue;
        }
        for (const Vec2 at : {Vec2(0, 0), Vec2(0, 1), Vec2(1, 1), Vec2(0, 0), Vec2(1, 1), Vec2(1, 0)}) {
            const Vec3 offset(at.x * strip.size.x, style.lift, at.y * strip.size.y);
            mesh.positions.emplace_back(view.toCamera(strip.corner + offset));
        }
    }
    return mesh;
}

} // namespace

void addWalkableArea(DrawList& list, const WalkableArea& area) {
    for (const FloorStyle& style : floorStyles) {
        DrawState drawState = plainDrawState(style.tint);
        drawState.state<AlphaState>().blend = true;
        drawState.state<DepthState>().write = false;
        drawState.hasDepthBias = true;
        list.add(meshOfStrips(area, style, list.view), std::move(drawState), false);
    }
}

} // namespace diorama
