#pragma once

#include "editor/ui/graphics/shared_context.h"
#include "engine/scene/scene.h"

#include <QImage>
#include <QPixmap>

namespace diorama {

/// Draws thumbnails for panels with the real renderer, in the context whose cache the panes share.
class Previews {
public:
    enum class Shape : std::uint8_t { Ball, Square };

    /// Without OpenGL 3.3 this fails, with an error that says what to install.
    static Result<std::unique_ptr<Previews>> create();

    /// `size` is in logical pixels. The background is transparent.
    QPixmap draw(const DrawState& drawState, Shape shape, int size);
    QPixmap draw(const Surface& surface, Shape shape, int size);
    /// The image is null if the device fails.
    QImage draw(const Frame& frame, int samples);

    [[nodiscard]] SharedContext& context() { return m_context; }

private:
    Previews() = default;

    SharedContext m_context;
    // Each of these draws one lit shape. A preview copies the list, and replaces its only draw state.
    DrawList m_ball;
    DrawList m_square;
};

} // namespace diorama
