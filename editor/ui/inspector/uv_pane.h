#pragma once

#include "editor/document/gesture.h"
#include "editor/operations/texturing/uv_drags.h"
#include "editor/ui/state/open_level.h"
#include "engine/scene/materials/texture.h"

#include <QImage>
#include <QWidget>

namespace diorama {

/// Shows the last of the selected faces over its image. Dragging there shifts, scales and turns all of them.
class UvPane final : public QWidget {
public:
    explicit UvPane(OpenLevel& level);

    /// While this is on, it shows the image once, and a drag marks a trim on it.
    void setMarksTrims(bool marks);

    [[nodiscard]] QSize sizeHint() const override { return {200, 190}; }
    [[nodiscard]] QSize minimumSizeHint() const override { return {100, 190}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    enum class Grip : std::uint8_t { Shift, Scale, Turn, Trim };

    struct Grab {
        Grip grip = Grip::Shift;
        /// These are texture coordinates. While scaling, `fixed` is the corner across from the one that is dragged.
        Vec2 start{0};
        Vec2 fixed{0};
        Vec2 now{0};
        /// The selected faces, as they were when the button went down.
        std::vector<FaceMapping> faces;
    };

    void refresh();
    void frameFace();
    [[nodiscard]] const Surface* surface() const;
    [[nodiscard]] QPointF pixelOf(const Vec2& uv) const;
    [[nodiscard]] Vec2 uvAt(const QPointF& pixel) const;
    [[nodiscard]] QPointF turnHandle() const;
    [[nodiscard]] UvSnapping snappingFor(Qt::KeyboardModifiers modifiers) const;
    /// What the drag does to each face so far.
    [[nodiscard]] std::function<void(FaceMapping&)> changeOf(const Grab& grab, const UvSnapping& snapping) const;
    void paintFace(QPainter& painter) const;

    OpenLevel& m_level;
    std::optional<FaceMapping> m_face;
    Id m_surface;
    /// It keeps the texture alive that `m_image` was made from.
    TextureHandle m_texture;
    QImage m_image;
    bool m_marksTrims = false;

    /// The texture coordinates in the middle of the pane, and the pixels that one repeat takes.
    Vec2 m_middle{0.5};
    Vec2 m_zoom{1};

    std::optional<Grab> m_grab;
    std::optional<Gesture> m_gesture;
};

} // namespace diorama
