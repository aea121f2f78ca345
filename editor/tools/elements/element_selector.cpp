#include "editor/tools/elements/element_selector.h"

#include "editor/operations/elements/element_edit.h"
#include "editor/tools/marquee_drag.h"
#include "editor/viewport/element_picking.h"
#include "editor/viewport/picking.h"

namespace diorama {

namespace {

class ElementMarqueeDrag final : public Drag {
public:
    ElementMarqueeDrag(const ToolContext& context, ElementSelector& selector, const Vec2& start, ElementKind kind,
                       SelectMode mode)
        : m_context(context), m_selector(selector), m_start(start), m_end(start), m_kind(kind), m_mode(mode) {}

    void move(const Pointer& pointer) override { m_end = pointer.position; }
    void draw(Overlay& overlay) const override { drawMarquee(overlay, m_start, m_end); }
    [[nodiscard]] QString hint() const override {
        return QObject::tr("Release to select what the box encloses   ·   Esc: cancel");
    }

    void finish() override {
        std::vector<PlacedElement> found = elementsBetween(m_context, m_selector.chosenObjects(m_context.document),
                                                           m_kind, m_start, m_end, HiddenElements::Count);
        if (found.empty()) {
            found = elementsBetween(m_context, elementOwnersBetween(m_context, m_start, m_end), m_kind, m_start, m_end,
                                    HiddenElements::Skip);
        }
        m_selector.select(m_context.document, elementsIn(found), m_mode);
    }

private:
    ToolContext m_context;
    ElementSelector& m_selector;
    Vec2 m_start;
    Vec2 m_end;
    ElementKind m_kind;
    SelectMode m_mode;
};

class ElementPaintDrag final : public Drag {
public:
    ElementPaintDrag(const ToolContext& context, ElementSelector& selector, const Vec2& start,
                     ElementSelector::Finder find)
        : m_context(context), m_selector(selector), m_find(std::move(find)), m_last(start),
          m_before(context.document.selection()) {}

    void move(const Pointer& pointer) override {
        // A fast stroke is followed in steps of a few pixels, so that it misses nothing on its way.
        constexpr double stepLength = 4;
        constexpr double maxSteps = 200;
        const double steps = std::ceil(distance(m_last, pointer.position) / (stepLength * m_context.pane.pixelScale));
        const int count = static_cast<int>(std::clamp(steps, 1.0, maxSteps));

        std::vector<Element> found;
        for (int i = 0; i <= count; ++i) {
            for (const PlacedElement& each : m_find(mix(m_last, pointer.position, 1.0 * i / count))) {
                if (!m_context.document.selection().contains(each.element())) {
                    found.push_back(each.element());
                }
            }
        }
        m_last = pointer.position;
        if (!found.empty()) {
            m_selector.select(m_context.document, found, SelectMode::Add);
        }
    }

    void finish() override {}
    void escape() override { m_context.document.select(m_before); }
    [[nodiscard]] QString hint() const override { return QObject::tr("Move over what to select   ·   Esc: cancel"); }

private:
    ToolContext m_context;
    ElementSelector& m_selector;
    ElementSelector::Finder m_find;
    Vec2 m_last;
    Selection m_before;
};

} // namespace

std::vector<const Spatial*> ElementSelector::chosenObjects(const Document& document) const {
    const Selection& selection = document.selection();
    if (!selection.elements().empty() && selection.ids() == m_takenUp) {
        return {};
    }
    return selectedElementOwners(document);
}

std::vector<PlacedElement> ElementSelector::dotsAt(const PaneContext& context, std::span<const ElementKind> kinds,
                                                   const Vec2& position) const {
    const std::vector<const Spatial*> near = elementOwnersBetween(context, position, position);

    // Of a large selection, only what is near the pointer is searched. A cutter has no bound to tell that by.
    const std::unordered_set<const Spatial*> isNear(near.begin(), near.end());
    std::vector<const Spatial*> chosen = chosenObjects(context.document);
    std::erase_if(chosen, [&](const Spatial* each) { return !each->worldBound().isEmpty() && !isNear.contains(each); });

    std::vector<PlacedElement> dots = elementDotsAt(context, chosen, kinds, position, HiddenElements::Count);
    if (dots.empty()) {
        dots = elementDotsAt(context, near, kinds, position, HiddenElements::Skip);
    }
    if (dots.empty()) {
        // The dots of the objects that were taken up show through others too, and so can be picked there.
        std::vector<const Spatial*> selected = near;
        std::erase_if(selected, [&](const Spatial* each) { return !context.document.selection().contains(each->id); });
        dots = elementDotsAt(context, selected, kinds, position, HiddenElements::Count);
    }
    return dots;
}

void ElementSelector::select(Document& document, const std::vector<Element>& elements, SelectMode mode) {
    const bool hasChosen = !chosenObjects(document).empty();
    const bool areOnSelection = std::ranges::all_of(elements, [&](const Element& element) {
        return isInSelection(document, *document.scene().find<Spatial>(element.object));
    });
    if (mode == SelectMode::Replace && !(hasChosen && areOnSelection)) {
        selectOnly(document, elements);
        return;
    }

    document.select(document.selection().changed(elements, mode));
    m_takenUp = hasChosen ? std::vector<Id>() : document.selection().ids();
}

void ElementSelector::selectOnly(Document& document, const std::vector<Element>& elements) {
    document.select(Selection({}, elements));
    m_takenUp = document.selection().ids();
}

std::unique_ptr<Drag> ElementSelector::marquee(const ToolContext& context, const Pointer& start, ElementKind kind,
                                               SelectMode mode) {
    return std::make_unique<ElementMarqueeDrag>(context, *this, start.position, kind, mode);
}

std::unique_ptr<Drag> ElementSelector::paint(const ToolContext& context, const Pointer& start, Finder find) {
    return std::make_unique<ElementPaintDrag>(context, *this, start.position, std::move(find));
}

} // namespace diorama
