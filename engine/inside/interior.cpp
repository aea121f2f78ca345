#include "engine/inside/interior.h"

#include "engine/inside/air_classes.h"

namespace diorama {

Interior::Interior(Survey survey, const Progress& progress)
    : m_survey(std::move(survey)), m_air(m_survey, columnGridFor(m_survey), progress),
      m_roles(m_survey.objects.size()) {
    if (progress.cancelled) {
        return;
    }

    classifyAir(m_air, m_survey);
    m_hasRooms = std::ranges::count(m_air.spans(), AirKind::Inside, &AirSpan::kind) > 0;
    m_foundStoreys = findStoreys(m_air, m_survey.player);
    m_storeys = m_survey.storeys.empty() ? m_foundStoreys
                                         : followedStoreys(m_survey.storeys, m_foundStoreys, m_air, m_survey.player);

    for (const AirSpan& span : m_air.spans()) {
        if (span.isMainFloor) {
            const Vec2 middle = m_air.grid().middleOf(m_air.grid().columnOf(span.column));
            m_floorExtent.grow(Vec3(middle.x, span.bottom, middle.y));
        }
    }
    for (const SurveyedObject& object : m_survey.objects) {
        m_hasToolSurfaces = m_hasToolSurfaces || !object.uses.empty();
        if (object.hasOrdinaryPart()) {
            m_top = std::max(m_top, object.box.max.y);
        }
    }

    if (m_hasRooms) {
        m_probe.emplace(m_air, m_survey);
        for (std::size_t i = 0; i < m_roles.size() && !progress.cancelled; ++i) {
            m_roles[i] = roleOf(m_survey.objects[i], *m_probe, Freshness::Surveyed);
        }
    } else if (!m_hasToolSurfaces) {
        // Nothing will ask an outdoor level about its air again.
        m_air = {};
    }
}

ObjectRole Interior::roleOfEdited(const SurveyedObject& object) const {
    return m_probe ? roleOf(object, *m_probe, Freshness::Edited) : ObjectRole();
}

// An eye that is close to a wall may be in that wall's column, so the columns around it count too.
bool Interior::isInside(const Vec3& eye) const {
    const ColumnXZ own = m_air.grid().columnAt(eye);
    if (const AirSpan* air = m_air.spanAt(own, eye.y)) {
        return air->kind == AirKind::Inside && (air->isCovered || eye.y < m_top);
    }

    return std::ranges::any_of(columnSteps, [&](const ColumnXZ& step) {
        const AirSpan* air = m_air.spanAt(own + step, eye.y);
        return air && air->kind == AirKind::Inside;
    });
}

bool Interior::isUnderSky(const Vec3& eye) const {
    const AirSpan* air = m_air.spanAt(m_air.grid().columnAt(eye), eye.y);
    return air && air->isUnderSky && std::isfinite(air->bottom);
}

} // namespace diorama
