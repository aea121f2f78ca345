#include "engine/inside/cutaways.h"

namespace diorama {

std::shared_ptr<const Cutaway> Cutaways::forView(const View& view, const InsideOptions& options) {
    constexpr double minPlanCosine = 0.999;
    CutChoice choice{.storey = options.storey, .hidesTools = options.hidesTools};

    const bool isPerspective = !view.frustum.orthographic;
    if (isPerspective && m_interior->isInside(view.eye())) {
        return nullptr;
    }
    if (isPerspective && !m_interior->hasRooms() && m_interior->isUnderSky(view.eye())) {
        choice.hidesTools = false;
    }

    if (options.opens || options.storey) {
        choice.kind = !isPerspective && -view.forward().y > minPlanCosine ? CutKind::Plan : CutKind::Walls;
    }
    return find(choice);
}

void Cutaways::prepare(const InsideOptions& options) {
    const bool opens = options.opens || options.storey;
    for (const CutKind kind : {CutKind::Plan, CutKind::Walls}) {
        find({opens ? kind : CutKind::None, options.storey, options.hidesTools});
    }
}

std::shared_ptr<const Cutaway> Cutaways::find(CutChoice choice) {
    if (!m_interior->hasRooms()) {
        choice.kind = CutKind::None;
    }
    if (choice.storey >= m_interior->storeys().size()) {
        choice.storey.reset();
    }
    choice.hidesTools = choice.hidesTools && m_interior->hasToolSurfaces();
    if (choice == CutChoice()) {
        return nullptr;
    }

    if (const auto known = m_cutaways.find(choice); known != m_cutaways.end()) {
        return known->second;
    }

    // Stepping through many storeys must not keep them all.
    std::erase_if(m_cutaways,
                  [&](const auto& entry) { return entry.first.storey && entry.first.storey != choice.storey; });

    std::shared_ptr<const Cutaway> below;
    if (choice.storey > 0U) {
        below = std::make_shared<Cutaway>(m_interior, CutChoice{choice.kind, *choice.storey - 1, choice.hidesTools});
    }
    return m_cutaways[choice] = std::make_shared<Cutaway>(m_interior, choice, std::move(below));
}

} // namespace diorama
