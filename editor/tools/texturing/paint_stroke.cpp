#include "editor/tools/texturing/paint_stroke.h"

#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/restyling.h"
#include "editor/tools/edit_drag.h"
#include "editor/viewport/picking.h"

#include <set>

namespace diorama {

namespace {

/// The positions after `from` up to `to`, so close together that a quick stroke misses no face.
std::vector<Vec2> positionsBetween(const Vec2& from, const Vec2& to, double pixelScale) {
    constexpr double stepInPixels = 4;
    constexpr double maxSteps = 400;
    const int count = static_cast<int>(std::clamp(distance(from, to) / (stepInPixels * pixelScale), 1.0, maxSteps));

    std::vector<Vec2> positions(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) {
        positions[static_cast<std::size_t>(i)] = mix(from, to, (i + 1.0) / count);
    }
    return positions;
}

class PaintStroke final : public EditDrag {
public:
    PaintStroke(const ToolContext& context, const Pointer& start, Continuation continuation)
        : EditDrag(context, start), m_continuation(continuation), m_position(start.position) {
        begin(QObject::tr("Paint"));
        paintAt(start.position);
    }

    [[nodiscard]] QString hint() const override { return QObject::tr("Esc: cancel"); }

private:
    void update() override {
        for (const Vec2& position : positionsBetween(m_position, pointer().position, context().pane.pixelScale)) {
            paintAt(position);
        }
        m_position = pointer().position;
    }

    void paintAt(const Vec2& position) {
        const Scene& scene = context().scene();
        const SurfaceOffer& surface = context().document.currentSurface();
        const std::optional<Hit> hit = paintableHitAt(context(), position);
        std::optional<TexturedFace> face = hit ? texturedFaceAt(scene, *hit) : std::nullopt;
        if (!face) {
            if (hit && m_painted.insert({hit->geometry->id, hit->part}).second) {
                extend(assignSurfaceAt(scene, *hit, surface));
            }
            return;
        }

        const bool isNew = m_painted.insert({face->solid->id, face->number}).second;
        if (isNew) {
            paint(scene, *face, surface.surfaceIn(scene));
            if (m_previous) {
                continueFrom(*face, *m_previous, m_continuation);
            }
        }

        // The edit outdates the face, so it comes last.
        m_previous = face->mapping();
        if (isNew) {
            Operation operation;
            surface.addTo(scene, operation.command);
            restyle(operation.command, {&*face, 1});
            extend(std::move(operation));
        }
    }

    Continuation m_continuation;
    Vec2 m_position;
    /// The faces, or the parts of meshes, that have been painted. Going over one again leaves it as it is.
    std::set<std::pair<Id, std::size_t>> m_painted;
    std::optional<FaceMapping> m_previous;
};

class SelectingStroke final : public Drag {
public:
    SelectingStroke(const ToolContext& context, const Pointer& start) : m_context(context), m_position(start.position) {
        move(start);
    }

    void move(const Pointer& pointer) override {
        std::vector<TexturedFace> faces;
        for (const Vec2& position : positionsBetween(m_position, pointer.position, m_context.pane.pixelScale)) {
            if (const std::optional<TexturedFace> face = paintableFaceAt(m_context, position)) {
                faces.push_back(*face);
            }
        }
        m_position = pointer.position;
        m_context.document.select(m_context.document.selection().changed(elementsFor(faces), SelectMode::Add));
    }

    void finish() override {}
    [[nodiscard]] QString hint() const override { return QObject::tr("Go over the faces to select"); }

private:
    ToolContext m_context;
    Vec2 m_position;
};

} // namespace

std::optional<Hit> paintableHitAt(const PaneContext& context, const Vec2& position) {
    const std::optional<Hit> hit = surfaceAt(context, position);
    if (!hit || hit->geometry->object().isLocked()) {
        return std::nullopt;
    }
    return onSideOfCap(*hit);
}

std::optional<TexturedFace> paintableFaceAt(const PaneContext& context, const Vec2& position) {
    const std::optional<Hit> hit = paintableHitAt(context, position);
    return hit ? texturedFaceAt(context.scene(), *hit) : std::nullopt;
}

void continueFrom(TexturedFace& face, const FaceMapping& source, Continuation continuation) {
    // A projection that only grazes a face would smear the image over it, so that face is wrapped.
    constexpr double minProjectedCosine = 0.1;
    if (continuation == Continuation::Keep) {
        return;
    }

    FaceMapping mapping = face.mapping();
    if (continuation == Continuation::Project && std::abs(dot(source.normal, mapping.normal)) > minProjectedCosine) {
        mapping.projection = source.projection;
    } else {
        mapping.wrapFrom(source);
    }
    face.setMapping(mapping);
}

std::unique_ptr<Drag> paintStroke(const ToolContext& context, const Pointer& start, Continuation continuation) {
    return std::make_unique<PaintStroke>(context, start, continuation);
}

std::unique_ptr<Drag> selectingStroke(const ToolContext& context, const Pointer& start) {
    return std::make_unique<SelectingStroke>(context, start);
}

} // namespace diorama
