#include "editor/ui/inspector/uv_pane.h"

#include "editor/operations/texturing/restyling.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/graphics/qt_images.h"
#include "editor/ui/widgets/controls.h"
#include "editor/viewport/colors.h"
#include "engine/scene/materials/image.h"

#include <QMouseEvent>
#include <QPainter>

namespace diorama {

namespace {

// These are in logical pixels.
constexpr double uvHandleRadius = 4;
constexpr double uvGrabDistance = 8;
constexpr double uvMargin = 26;
constexpr double turnHandleGap = 16;

/// A larger image is shown at this size.
constexpr int maxShownSide = 512;

std::array<Vec2, 4> cornersOfUvBox(const UvBox& box) {
    return {box.min, Vec2(box.max.x, box.min.y), box.max, Vec2(box.min.x, box.max.y)};
}

TextureHandle textureHandleOf(const Surface* surface) {
    const Image* image =
        surface && !surface->textures.empty() ? targetOf<Image>(surface->textures.front().image) : nullptr;
    return image ? image->source.texture : nullptr;
}

QImage shownImageOf(const TextureHandle& texture) {
    if (!texture) {
        QImage plain(64, 64, QImage::Format_RGB32);
        plain.fill(Qt::gray);
        return plain;
    }

    const std::shared_ptr<const Bitmap> bitmap = texture->load();
    if (std::max(bitmap->width, bitmap->height) <= maxShownSide) {
        return viewOf(*bitmap).copy();
    }
    return viewOf(*bitmap).scaled(maxShownSide, maxShownSide, Qt::KeepAspectRatio, Qt::SmoothTransformation);
}

} // namespace

UvPane::UvPane(OpenLevel& level) : m_level(level) {
    setAccessibleName(QObject::tr("UV pane"));
    setToolTip(
        QObject::tr("Drag the face to shift it, a corner to scale it, and the ring to turn it. Ctrl stops snapping"));
    setContextMenuPolicy(Qt::PreventContextMenu);
    keepCurrent(level, this, [this] { refresh(); });
}

void UvPane::setMarksTrims(bool marks) {
    m_marksTrims = marks;
    update();
}

const Surface* UvPane::surface() const {
    return m_level.scene().find<Surface>(m_surface);
}

// A drag shows the face itself, since the level drops whole repeats and it would jump.
void UvPane::refresh() {
    const std::vector<TexturedFace> faces = selectedTexturedFaces(m_level.document());
    if (!m_grab) {
        m_face = faces.empty() ? std::nullopt : std::optional(faces.back().mapping());
        m_surface = faces.empty() ? Id() : faces.back().surface;
    }

    if (const TextureHandle texture = textureHandleOf(surface()); texture != m_texture || m_image.isNull()) {
        m_texture = texture;
        m_image = shownImageOf(texture);
    }
    update();
}

void UvPane::frameFace() {
    const UvBox box = m_face && !m_marksTrims ? m_face->uvBox() : UvBox{Vec2(0), Vec2(1)};
    const Vec2 texels(m_image.width(), m_image.height());
    const Vec2 room = Vec2(width(), height()) - (m_marksTrims ? uvMargin / 2 : 2 * uvMargin);
    const Vec2 fitting = max(room, 1.0) / max(box.size() * texels, 1.0);

    m_middle = box.centre();
    m_zoom = texels * std::min(fitting.x, fitting.y);
}

QPointF UvPane::pixelOf(const Vec2& uv) const {
    const Vec2 pixel = (uv - m_middle) * m_zoom + Vec2(width(), height()) / 2.0;
    return {pixel.x, pixel.y};
}

Vec2 UvPane::uvAt(const QPointF& pixel) const {
    return (Vec2(pixel.x(), pixel.y()) - Vec2(width(), height()) / 2.0) / m_zoom + m_middle;
}

QPointF UvPane::turnHandle() const {
    const UvBox box = m_face.value_or(FaceMapping()).uvBox();
    return pixelOf({box.centre().x, box.min.y}) - QPointF(0, turnHandleGap);
}

void UvPane::paintEvent(QPaintEvent* /*event*/) {
    if (!m_grab) {
        frameFace();
    }

    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    QBrush tiles(m_image);
    const QPointF origin = pixelOf(m_marksTrims ? Vec2(0) : floor(m_middle));
    tiles.setTransform(QTransform::fromTranslate(origin.x(), origin.y())
                           .scale(m_zoom.x / m_image.width(), m_zoom.y / m_image.height()));
    painter.fillRect(m_marksTrims ? QRectF(origin, pixelOf(Vec2(1))) : QRectF(rect()), tiles);

    painter.setRenderHint(QPainter::Antialiasing);
    if (!m_marksTrims) {
        paintFace(painter);
        return;
    }

    painter.setPen(QPen(toQColor(colors::lit), 1.5));
    for (const Vec4& trim : surface() ? surface()->trims : std::vector<Vec4>()) {
        painter.drawRect(QRectF(pixelOf({trim.x, trim.y}), pixelOf({trim.z, trim.w})));
    }
    if (m_grab) {
        painter.drawRect(QRectF(pixelOf(m_grab->start), pixelOf(m_grab->now)));
    }
}

void UvPane::paintFace(QPainter& painter) const {
    if (!m_face) {
        return;
    }

    // The edges of the repeats show, unless they would crowd.
    painter.setPen(toQColor(withAlpha(colors::plain, 0.3)));
    const Vec2 first = ceil(uvAt({0, 0}));
    for (int i = 0; m_zoom.x > uvGrabDistance && i <= width() / m_zoom.x; ++i) {
        const double x = pixelOf(first + Vec2(i)).x();
        painter.drawLine(QLineF(x, 0, x, height()));
    }
    for (int i = 0; m_zoom.y > uvGrabDistance && i <= height() / m_zoom.y; ++i) {
        const double y = pixelOf(first + Vec2(i)).y();
        painter.drawLine(QLineF(0, y, width(), y));
    }

    painter.setPen(QPen(toQColor(colors::accent), 2));
    for (const std::vector<Vec3>& polygon : m_face->polygons) {
        QPolygonF outline;
        for (const Vec3& corner : polygon) {
            outline << pixelOf(m_face->projection.uvOf(corner));
        }
        painter.drawPolygon(outline);
    }

    painter.drawEllipse(turnHandle(), uvHandleRadius + 1, uvHandleRadius + 1);
    painter.setBrush(toQColor(colors::plain));
    for (const Vec2& corner : cornersOfUvBox(m_face->uvBox())) {
        painter.drawEllipse(pixelOf(corner), uvHandleRadius, uvHandleRadius);
    }
}

UvSnapping UvPane::snappingFor(Qt::KeyboardModifiers modifiers) const {
    if (modifiers.testFlag(Qt::ControlModifier)) {
        return {};
    }
    return {.texels = m_texture ? Vec2(m_texture->width, m_texture->height) : Vec2(m_image.width()),
            .reach = uvGrabDistance / 2 / m_zoom,
            .trims = surface() ? surface()->trims : std::vector<Vec4>()};
}

void UvPane::mousePressEvent(QMouseEvent* event) {
    const Vec2 uv = uvAt(event->position());
    if (event->button() != Qt::LeftButton) {
        // Another button ends a drag, as Esc does in a pane.
        const bool removes = !m_grab && m_marksTrims && surface();
        m_grab.reset();
        m_gesture.reset();
        if (removes) {
            m_level.document().apply(removeTrimAt(*surface(), uv));
        }
        refresh();
        return;
    }
    if (!m_face) {
        return;
    }

    Grab& grab = m_grab.emplace(Grab{.start = uv, .now = uv});
    if (m_marksTrims) {
        grab.grip = Grip::Trim;
        grab.start = grab.now = uv + snappingFor(event->modifiers()).correctionFor({&uv, 1});
        return;
    }

    const auto isAt = [&](const QPointF& handle) {
        return QLineF(handle, event->position()).length() < uvGrabDistance;
    };
    const std::array<Vec2, 4> corners = cornersOfUvBox(m_face->uvBox());
    grab.grip = isAt(turnHandle()) ? Grip::Turn : Grip::Shift;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        if (isAt(pixelOf(corners[i]))) {
            grab = {.grip = Grip::Scale, .start = corners[i], .fixed = corners[(i + 2) % 4]};
        }
    }

    for (const TexturedFace& face : selectedTexturedFaces(m_level.document())) {
        grab.faces.push_back(face.mapping());
    }
    m_gesture.emplace(m_level.document(), QObject::tr("Align Texture"));
}

std::function<void(FaceMapping&)> UvPane::changeOf(const Grab& grab, const UvSnapping& snapping) const {
    constexpr double minFactor = 1e-3;
    const FaceMapping& shown = grab.faces.back();

    if (grab.grip == Grip::Scale) {
        const Vec2 target = grab.now + snapping.correctionFor({&grab.now, 1});
        const Vec2 factors = (target - grab.fixed) / (grab.start - grab.fixed);
        const Vec2 usable =
            mix(factors, Vec2(1),
                not_(greaterThan(abs(factors), Vec2(minFactor)) && lessThan(abs(factors), Vec2(1 / minFactor))));
        return [usable, fixed = grab.fixed](FaceMapping& face) { face.stretch(usable, fixed); };
    }

    if (grab.grip == Grip::Turn) {
        // The face turns with the pointer, and so the image turns against it, unless it is mirrored.
        const Vec2 centre = shown.projection.uvOf(shown.centre());
        const Vec2 from = (grab.start - centre) * m_zoom;
        const Vec2 to = (grab.now - centre) * m_zoom;
        const auto [u, v] = shown.repeatVectors();
        const double sense = dot(cross(u, v), shown.normal) < 0 ? 1 : -1;
        const double free = sense * std::atan2(from.x * to.y - from.y * to.x, dot(from, to));
        const double angle = snapping.texels == Vec2(0) ? free : snappedTurnOf(shown, free);
        return [angle](FaceMapping& face) { face.turn(angle); };
    }

    FaceMapping moved = shown;
    moved.shift(grab.now - grab.start);
    const Vec2 shift = grab.now - grab.start + snapping.correctionFor(uvCornersOf(moved));
    return [shift](FaceMapping& face) { face.shift(shift); };
}

void UvPane::mouseMoveEvent(QMouseEvent* event) {
    if (!m_grab) {
        return;
    }

    const UvSnapping snapping = snappingFor(event->modifiers());
    m_grab->now = uvAt(event->position());
    std::vector<TexturedFace> faces = selectedTexturedFaces(m_level.document());
    if (m_grab->grip == Grip::Trim) {
        m_grab->now += snapping.correctionFor({&m_grab->now, 1});
    } else if (m_gesture && m_gesture->isActive() && faces.size() == m_grab->faces.size()) {
        const std::function<void(FaceMapping&)> change = changeOf(*m_grab, snapping);
        for (std::size_t i = 0; i < faces.size(); ++i) {
            FaceMapping& changed = m_face.emplace(m_grab->faces[i]);
            change(changed);
            faces[i].setMapping(changed);
        }

        Command command;
        restyle(command, faces);
        m_gesture->update(std::move(command));
    }
    update();
}

void UvPane::mouseReleaseEvent(QMouseEvent* /*event*/) {
    const std::optional<Grab> grab = std::exchange(m_grab, std::nullopt);
    if (grab && grab->grip == Grip::Trim && surface()) {
        m_level.document().apply(addTrim(*surface(), {min(grab->start, grab->now), max(grab->start, grab->now)}));
    } else if (m_gesture && m_gesture->isActive()) {
        m_gesture->commit();
    }
    m_gesture.reset();
    refresh();
}

} // namespace diorama
