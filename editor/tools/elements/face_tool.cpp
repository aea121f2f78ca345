#include "editor/operations/elements/element_edit.h"
#include "editor/operations/elements/face_planes.h"
#include "editor/tools/elements/element_selector.h"
#include "editor/tools/elements/face_drag.h"
#include "editor/tools/tool.h"
#include "editor/viewport/element_overlay.h"
#include "editor/viewport/element_picking.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

constexpr std::array facesOnly{ElementKind::Face};

std::optional<GrabbedFace> drawnFaceAt(const PaneContext& context, const Vec2& position) {
    std::optional<Hit> hit = surfaceAt(context, position);
    if (hit) {
        hit = onSideOfCap(*hit);
    }
    if (const std::optional<PlacedElement> face = hit ? faceOf(context.scene(), *hit) : std::nullopt) {
        return GrabbedFace{*face, hit->point};
    }
    return std::nullopt;
}

/// The faces that a drag takes along: the selected ones in the plane of the grabbed one, or if no face is selected,
/// those of the selected objects. It is empty if the grabbed face is no part of the selection.
std::vector<Element> selectedFacesInPlaneOf(const Document& document, const PlacedElement& grabbed) {
    const Selection& selection = document.selection();
    std::vector<PlacedElement> faces;
    if (selection.contains(grabbed.element())) {
        faces = placeElements(document.scene(), selectedElements(document, {ElementKind::Face}));
        std::erase_if(faces, [&](const PlacedElement& face) { return !liesInPlaneOf(face, grabbed); });
    } else if (const std::vector<const Spatial*> owners = selectedElementOwners(document);
               selection.elements().empty() && std::ranges::count(owners, grabbed.object) > 0) {
        for (const Spatial* owner : owners) {
            std::ranges::move(facesInPlaneOf(*owner, grabbed), std::back_inserter(faces));
        }
    }
    return elementsIn(faces);
}

class FaceTool final : public Tool {
public:
    FaceTool() : Tool({"tool.face", QObject::tr("F&ace Tool"), "Shift+V", "face", ToolGroup::Blockout, 40}) {}

    [[nodiscard]] std::vector<ToolOption> options(ToolSettings& /*shared*/) override {
        return {switchOption("keepSealed", QObject::tr("Keep sealed"),
                             QObject::tr("A brush that is pushed in moves instead of getting thinner, and the brushes "
                                         "that touch it stretch after it (S during a drag)"),
                             m_keepsSealed)};
    }

    [[nodiscard]] QString hint(const ToolContext& /*context*/) const override {
        return joinedHints({QObject::tr("Click: a face"), QObject::tr("Double click: its plane"),
                            QObject::tr("Drag: push"), QObject::tr("Shift+drag: extrude"),
                            QObject::tr("Ctrl+drag: paint"), QObject::tr("Ctrl+Shift+drag: box")});
    }

    std::unique_ptr<Drag> drag(const ToolContext& context, const Pointer& start) override {
        if (start.control() && !start.shift()) {
            return m_selector.paint(context, start, [context](const Vec2& position) {
                const std::optional<GrabbedFace> under = drawnFaceAt(context, position);
                return under ? std::vector{under->face} : std::vector<PlacedElement>();
            });
        }

        const std::optional<GrabbedFace> grabbed = start.control() ? std::nullopt : faceAt(context, start.position);
        if (!grabbed) {
            return m_selector.marquee(context, start, ElementKind::Face,
                                      start.shift() ? SelectMode::Add : SelectMode::Replace);
        }

        std::vector<Element> faces = selectedFacesInPlaneOf(context.document, grabbed->face);
        if (faces.empty()) {
            faces = {grabbed->face.element()};
            m_selector.selectOnly(context.document, faces);
        }
        return std::make_unique<FaceDrag>(context, start, *grabbed, std::move(faces), m_keepsSealed);
    }

    std::unique_ptr<Drag> click(const ToolContext& context, const Click& click) override {
        const std::optional<GrabbedFace> grabbed = faceAt(context, click.position);
        if (!grabbed) {
            explainMiss(context, click.position);
            return Tool::click(context, click);
        }

        const SelectMode mode = selectModeOfClick(click);
        std::vector<Element> faces{grabbed->face.element()};
        m_clicksInPlace = click.isRepeat ? m_clicksInPlace + 1 : 1;
        if (click.isRepeat && mode != SelectMode::Toggle && context.document.selection().contains(faces.front())) {
            faces = widerSelectionOf(context, faces.front());
        }

        if (mode == SelectMode::Replace) {
            m_selector.selectOnly(context.document, faces);
        } else {
            m_selector.select(context.document, faces, mode);
        }
        return nullptr;
    }

    void drawHandles(Overlay& overlay, const ToolContext& context, const std::optional<Pointer>& hover) const override {
        drawElementDots(overlay, context, dottedObjects(context), facesOnly);
        if (const std::optional<GrabbedFace> under = hover ? faceAt(context, hover->position) : std::nullopt) {
            drawHoveredElements(overlay, context, std::array{under->face});
        }
    }

    [[nodiscard]] bool handlesDiffer(const ToolContext& context, const std::optional<Vec2>& a,
                                     const std::optional<Vec2>& b) const override {
        const auto elementAt = [&](const std::optional<Vec2>& position) {
            const std::optional<GrabbedFace> under = position ? faceAt(context, *position) : std::nullopt;
            return under ? under->face.element() : Element();
        };
        return elementAt(a) != elementAt(b);
    }

private:
    /// A flat pane shows faces edge-on, which only a dot can grab. In perspective, dots would get in the way of
    /// clicking one face after another, so only objects that were selected as such have them.
    [[nodiscard]] std::vector<const Spatial*> dottedObjects(const PaneContext& context) const {
        if (context.view().frustum.orthographic) {
            return selectedElementOwners(context.document);
        }
        return m_selector.chosenObjects(context.document);
    }

    /// The face whose dot is under a position, or else the one that is drawn there.
    [[nodiscard]] std::optional<GrabbedFace> faceAt(const PaneContext& context, const Vec2& position) const {
        const std::vector<PlacedElement> dots =
            elementDotsAt(context, dottedObjects(context), facesOnly, position, HiddenElements::Count);
        if (dots.empty()) {
            return drawnFaceAt(context, position);
        }

        const auto selected = std::ranges::find_if(
            dots, [&](const PlacedElement& each) { return context.document.selection().contains(each.element()); });
        const PlacedElement& face = selected == dots.end() ? dots.front() : *selected;
        return GrabbedFace{face, face.worldCentre()};
    }

    /// A second click takes the faces in the plane that touch, and a third all that are in it.
    [[nodiscard]] std::vector<Element> widerSelectionOf(const PaneContext& context, const Element& face) const {
        const ViewFilter filter = context.pane.filter(context.document);
        const PlaneReach reach = m_clicksInPlace > 2 ? PlaneReach::WholeLevel : PlaneReach::Touching;
        return coplanarFaces(context.scene(), std::array{face}, reach, filter);
    }

    static void explainMiss(const ToolContext& context, const Vec2& position) {
        if (const std::optional<Hit> hit = surfaceAt(context, position)) {
            if (const Result<> editable = checkElementsEditable(hit->geometry->object()); !editable) {
                context.messages.note(toQString(editable.error().message));
            }
        }
    }

    ElementSelector m_selector;
    bool m_keepsSealed = false;
    int m_clicksInPlace = 0;
};

[[maybe_unused]] const bool faceToolRegistered = registerTool<FaceTool>();

} // namespace

} // namespace diorama
