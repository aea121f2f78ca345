#include "engine/render/stand_ins.h"

namespace diorama {

Vec4 standInColorOf(const Geometry& geometry, StandIn role) {
    switch (role) {
    case StandIn::GhostFaces:
        return ghostFaceColor;
    case StandIn::GhostCap:
        return ghostCapColor;
    case StandIn::Wires:
        return wireColorOf(geometry);
    case StandIn::Cap:
    case StandIn::FillBehind:
        break;
    }
    return capColor;
}

// The walls of the storey below show through the floor, so that those above can be lined up with them.
DrawState standInStateOf(StandIn role, const Vec4& color) {
    DrawState drawState = plainDrawState(color);
    drawState.state<AlphaState>().blend = color.a < 1;
    drawState.state<DepthState>().write = color.a == 1;
    drawState.state<DepthState>().enabled = role != StandIn::FillBehind && role != StandIn::GhostCap;
    drawState.state<CullState>().enabled = role == StandIn::FillBehind || role == StandIn::GhostFaces;
    return drawState;
}

Stage stageOf(StandIn role) {
    if (role == StandIn::FillBehind) {
        return Stage::Behind;
    }
    if (role == StandIn::Cap) {
        return Stage::Caps;
    }
    return role == StandIn::Wires ? Stage::Opaque : Stage::Blended;
}

} // namespace diorama
