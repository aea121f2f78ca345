#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/aligning.h"
#include "editor/operations/texturing/restyling.h"
#include "editor/tools/texturing/paint_stroke.h"
#include "editor/tools/tool.h"

namespace diorama {

namespace {

/// The way on the screen that an arrow key points, with y up. It is zero for any other key.
Vec2 directionOfArrow(int key) {
    return {(key == Qt::Key_Right ? 1 : 0) - (key == Qt::Key_Left ? 1 : 0),
            (key == Qt::Key_Up ? 1 : 0) - (key == Qt::Key_Down ? 1 : 0)};
}

/// Puts the current surface on faces, and picks surfaces up from them.
class PaintTool final : public Tool {
public:
    PaintTool() : Tool({"tool.paint", QObject::tr("&Paint Tool"), "Shift+Y", "paint", ToolGroup::Texture, 10}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& /*shared*/) override {
        return {choiceOption("paintReach", QObject::tr("A click fills"),
                             QObject::tr("How far the paint of one click spreads"), m_reach,
                             {{"face", QObject::tr("Face")},
                              {"plane", QObject::tr("Plane")},
                              {"room", QObject::tr("Room’s walls")},
                              {"object", QObject::tr("Object")}}),
                choiceOption("paintContinuation", QObject::tr("Next face"),
                             QObject::tr("How the image goes on along a drag, and from a face that was picked up"),
                             m_continuation,
                             {{"wrap", QObject::tr("Wrap")},
                              {"project", QObject::tr("Project")},
                              {"keep", QObject::tr("Keep its own")}})};
    }

    [[nodiscard]] QString hint(const ToolContext& context) const override {
        if (hasSelectedFaces(context.document)) {
            return joinedHints({QObject::tr("Click: go on to a face"), QObject::tr("Arrows: shift"),
                                QObject::tr("Ctrl+arrows: scale"), QObject::tr("PgUp, PgDn: turn"),
                                QObject::tr("Esc: deselect")});
        }
        return joinedHints({QObject::tr("Click or drag: paint"), QObject::tr("Double click: fill"),
                            QObject::tr("Shift: select"), QObject::tr("Ctrl+click: pick up"),
                            QObject::tr("Ctrl+Shift+click: replace everywhere")});
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        if (start.shift()) {
            return selectingStroke(context, start);
        }
        return hasSurfaceOrExplains(context) ? paintStroke(context, start, m_continuation) : nullptr;
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        Document& document = context.document;
        const std::optional<Hit> hit = paintableHitAt(context, click.position);
        if (!hit) {
            document.select(Selection());
        } else if (click.control() && click.shift()) {
            replaceEverywhere(context, *hit);
        } else if (click.control()) {
            pickUp(context, *hit);
        } else if (click.shift()) {
            select(context, *hit, click.isRepeat);
        } else if (hasSurfaceOrExplains(context)) {
            document.apply(paintingAt(context, *hit, click.isRepeat));
        }
        return nullptr;
    }

    bool key(const ToolContext& context, const Key& key) override {
        Document& document = context.document;
        const Vec2 arrow = directionOfArrow(key.code);
        const bool turns = key.code == Qt::Key_PageUp || key.code == Qt::Key_PageDown;
        if (!key.pressed || !hasSelectedFaces(document) || (arrow == Vec2(0) && !turns)) {
            return Tool::key(context, key);
        }

        const bool isFine = key.modifiers.testFlag(Qt::ShiftModifier);
        if (turns) {
            const double degrees = isFine ? 1 : context.settings.angleStep;
            document.apply(turnTextures(document, key.code == Qt::Key_PageUp ? degrees : -degrees));
        } else if (key.modifiers.testFlag(Qt::ControlModifier)) {
            // Four presses double the size.
            const double factor = std::pow(2, (arrow.x + arrow.y) / (isFine ? 32 : 4));
            document.apply(scaleTextures(document, context.view(), arrow, factor));
        } else {
            document.apply(nudgeTextures(document, context.view(), arrow, isFine ? 0 : context.settings.gridStep));
        }
        return true;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        const std::optional<TexturedFace> face = hover ? paintableFaceAt(context, hover->position) : std::nullopt;
        for (const std::vector<Vec3>& polygon : face ? face->mapping().polygons : std::vector<std::vector<Vec3>>()) {
            for (std::size_t i = 0; i < polygon.size(); ++i) {
                overlay.line(polygon[i], polygon[(i + 1) % polygon.size()], colors::lit, 1.5);
            }
        }
    }

    [[nodiscard]] bool handlesDiffer(const ToolContext& context, const std::optional<Vec2>& a,
                                     const std::optional<Vec2>& b) const override {
        const std::optional<TexturedFace> first = a ? paintableFaceAt(context, *a) : std::nullopt;
        const std::optional<TexturedFace> second = b ? paintableFaceAt(context, *b) : std::nullopt;
        return first && second ? !first->isSameAs(*second) : first.has_value() != second.has_value();
    }

private:
    static bool hasSurfaceOrExplains(const ToolContext& context) {
        if (!context.document.currentSurface().surfaceIn(context.scene())) {
            context.messages.refuse(QObject::tr("Click an image in the Surfaces panel first, or Ctrl+click a face."));
            return false;
        }
        return true;
    }

    static Id surfaceOfHit(const Hit& hit) {
        const Surface* surface = hit.geometry->surfaceOf(hit.part);
        return surface ? surface->id : Id();
    }

    static void replaceEverywhere(const ToolContext& context, const Hit& hit) {
        if (hasSurfaceOrExplains(context)) {
            const std::optional<TexturedFace> face = texturedFaceAt(context.scene(), hit);
            const std::array<const Spatial*, 1> level{&context.scene().root()};
            context.document.apply(replaceSurface(context.scene(), level, face ? face->surface : surfaceOfHit(hit),
                                                  context.document.currentSurface()));
        }
    }

    /// The face is selected, and its alignment goes on to the face that is clicked next.
    static void pickUp(const ToolContext& context, const Hit& hit) {
        const std::optional<TexturedFace> face = texturedFaceAt(context.scene(), hit);
        const Id surface = face ? face->surface : surfaceOfHit(hit);
        if (!surface) {
            context.messages.refuse(QObject::tr("That has no surface to pick up."));
            return;
        }

        context.document.setCurrentSurface({surface});
        context.document.select(Selection({}, face ? elementsFor({&*face, 1}) : std::vector<Element>()));
    }

    /// A second click in one place takes the room's walls, or the plane.
    static void select(const ToolContext& context, const Hit& hit, bool isRepeat) {
        Document& document = context.document;
        const std::optional<TexturedFace> face = texturedFaceAt(context.scene(), hit);
        if (!face) {
            context.messages.note(QObject::tr("Only rooms, blocks and brushes have faces to select."));
            return;
        }

        std::vector<Element> elements =
            hasSelectedFaces(document) ? document.selection().elements() : std::vector<Element>();
        const auto isSelected = [&](const Element& each) { return std::ranges::count(elements, each) > 0; };
        const std::vector<Element> own = elementsFor({&*face, 1});
        const std::vector<Element> wider =
            elementsFor(facesFilledFrom(context.scene(), *face, FillReach::Room, context.pane.filter(document)));

        if (!std::ranges::all_of(own, isSelected)) {
            elements.insert(elements.end(), own.begin(), own.end());
        } else if (isRepeat && !std::ranges::all_of(wider, isSelected)) {
            elements.insert(elements.end(), wider.begin(), wider.end());
        } else {
            std::erase_if(elements, [&](const Element& each) { return std::ranges::count(own, each) > 0; });
        }
        document.select(Selection({}, elements));
    }

    [[nodiscard]] Result<Operation> paintingAt(const ToolContext& context, const Hit& hit, bool isRepeat) const {
        const Scene& scene = context.scene();
        const SurfaceOffer& surface = context.document.currentSurface();
        std::optional<TexturedFace> face = texturedFaceAt(scene, hit);
        if (!face) {
            return assignSurfaceAt(scene, hit, surface);
        }

        const bool fills = isRepeat && face->surface == surface.id && m_reach == FillReach::Face;
        const std::vector<TexturedFace> selected = selectedTexturedFaces(context.document);
        const bool goesOn =
            !fills && m_reach == FillReach::Face && selected.size() == 1 && selected.front().surface == surface.id;
        if (!goesOn) {
            return paintFaces(
                scene,
                facesFilledFrom(scene, *face, fills ? FillReach::Room : m_reach, context.pane.filter(context.document)),
                surface);
        }

        paint(scene, *face, surface.surfaceIn(scene));
        continueFrom(*face, selected.front().mapping(), m_continuation);
        Operation operation{.text = QObject::tr("Paint"),
                            .select = std::vector{face->solid->id},
                            .selectElements = elementsFor({&*face, 1})};
        restyle(operation.command, {&*face, 1});
        return operation;
    }

    FillReach m_reach = FillReach::Face;
    Continuation m_continuation = Continuation::Wrap;
};

[[maybe_unused]] const bool paintToolRegistered = registerTool<PaintTool>();

} // namespace

} // namespace diorama
