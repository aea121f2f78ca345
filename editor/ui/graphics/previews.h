#pragma once

#include "editor/ui/graphics/shared_context.h"
#include "engine/scene/scene.h"

#include <QImage>
#include <QPixmap>

namespace diorama {

/// Draws small pictures for panels with the real renderer, in the context whose cache the panes share.
class Previews {
public:
    enum class Shape : std::uint8_t { Ball, Square };

    /// Fails, saying what to install, without OpenGL 3.3.
    static Result<std::unique_ptr<Previews>> create();

    /// `size` is in logical pixels. The background is transparent.
    QPixmap draw(const DrawState& drawState, Shape shape, int size);
    QPixmap draw(const Surface& surface, int size);
    /// Null if the device fails.
    QImage draw(const Frame& frame, int samples);

    [[nodiscard]] SharedContext& context() { return m_context; }

private:
    Previews() = default;

    SharedContext m_context;
    /// One for each shape, with a draw state that is swapped for each picture.
    std::array<DrawList, 2> m_stages;
};

} // namespace diorama
