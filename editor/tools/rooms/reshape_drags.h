#pragma once

#include "editor/tools/rooms/room_handles.h"

namespace diorama {

/// Begins the drag that a handle stands for.
std::unique_ptr<Drag> reshapeBy(const ToolContext& context, const Pointer& start, const RoomHandle& handle);

} // namespace diorama
