#include "engine/inside/air_classes.h"

#include "engine/inside/air_paths.h"

namespace diorama {

namespace {

// Areas are in squares of the player's height, of which one is about 3 square metres.
constexpr double minRoomArea = 0.6;
/// What is smaller than this and open to the outside is an arch or a niche.
constexpr double minOpenRoomArea = 2;
constexpr double minRoofArea = 1.2;
constexpr double minMainFloorArea = 1;
/// A floor that the player cannot get to must be larger, or it is the top of a beam.
constexpr double minUnreachedFloorArea = 3;
/// The player is taken to get into any room that is at least this large, and has nearly no open side.
constexpr double minVisitedRoomArea = 4;

/// A deeper fall than this many heights of the player is into a pit, and is no way to get anywhere.
constexpr double maxFall = 6;

/// Of a room's outline, at most this share is open to the outside. More makes it a bridge or a porch.
constexpr double maxOpenShare = 0.4;
constexpr double maxSkyShare = 0.7;
constexpr double maxOpenShareOfVisited = 0.15;
/// Walled ground with no sky over it is a courtyard if it is at most this many times as large as all rooms. If it is
/// larger, the level is an outdoor one with a wall around it.
constexpr double maxCourtyardRatio = 3;
/// A floor that the player cannot get to is the ground if it is at least this share of the size of all rooms.
constexpr double minGroundShare = 0.25;

using SpanList = std::vector<std::uint32_t>;
using SpanFlags = std::vector<bool>;

/// A breadth-first flood fill. It appends to `spans` all that `neighbours` leads to and `enter` agrees to. That has to
/// mark what it takes, so that it agrees to each span only once.
template <class Neighbours, class Enter>
void floodSpans(SpanList& spans, Neighbours neighbours, Enter enter) {
    for (std::size_t i = 0; i < spans.size(); ++i) {
        neighbours(spans[i], [&](std::uint32_t next) {
            if (enter(next)) {
                spans.push_back(next);
            }
        });
    }
}

/// Each step reads what the ones before it have found. Every floor starts as a ledge.
class AirClassifier {
public:
    AirClassifier(AirMap& map, const Survey& survey)
        : m_map(map), m_spans(map.spans()), m_survey(survey), m_paths(map, survey.player),
          m_spanArea(std::pow(map.grid().side / survey.player.height, 2)), m_isOpen(m_spans.size()),
          m_isWalkedTo(m_spans.size()) {}

    void run() {
        for (AirSpan& span : m_spans) {
            span.kind = span.hasFloor ? AirKind::Ledge : AirKind::Void;
        }

        findOpenAir();
        findReachable(findRooms());
        findRoofs();
        findCourtyards();
        findGroundAndMainFloors();
        dropFloorsBeyondPlay();
    }

private:
    [[nodiscard]] double areaOf(const SpanList& spans) const { return static_cast<double>(spans.size()) * m_spanArea; }

    template <class Test>
    [[nodiscard]] SpanList floorsWhere(Test test) const {
        SpanList found;
        for (std::uint32_t i = 0; i < m_spans.size(); ++i) {
            if (m_spans[i].hasFloor && test(i)) {
                found.push_back(i);
            }
        }
        return found;
    }

    /// Calls `visit` with each set of spans that pass `test`, and that the player can step between.
    template <class Test, class Visit>
    void forEachFloor(Test test, Visit visit) const {
        SpanFlags isSeen(m_spans.size());
        const auto enter = [&](std::uint32_t span) {
            const bool isNew = !isSeen[span] && m_paths.canStandIn(m_spans[span]) && test(span);
            isSeen[span] = true;
            return isNew;
        };

        SpanList floor;
        for (std::uint32_t first = 0; first < m_spans.size(); ++first) {
            if (enter(first)) {
                floor = {first};
                floodSpans(floor, [&](std::uint32_t span, auto next) { m_paths.forEachStep(span, next); }, enter);
                visit(floor);
            }
        }
    }

    /// Marks what drains into `seeds`, as water would, through the spans that pass `test`.
    template <class Test>
    [[nodiscard]] SpanFlags drainingInto(SpanList seeds, Test test) const {
        SpanFlags drains(m_spans.size());
        for (const std::uint32_t seed : seeds) {
            drains[seed] = true;
        }
        floodSpans(
            seeds, [&](std::uint32_t span, auto next) { m_paths.forEachInlet(span, next); },
            [&](std::uint32_t span) {
                const bool isNew = !drains[span] && test(span);
                drains[span] = drains[span] || isNew;
                return isNew;
            });
        return drains;
    }

    /// Whether an outlet leads to the void, or under the open sky. Under a sky surface, one is still in the level.
    [[nodiscard]] bool leadsOutside(std::uint32_t outlet) const {
        if (outlet == AirPaths::blocked || outlet == AirPaths::offGrid) {
            return outlet == AirPaths::offGrid;
        }
        return !m_spans[outlet].hasFloor || m_isOpen[outlet];
    }

    [[nodiscard]] int outletsOutside(std::uint32_t span) const {
        int count = 0;
        for (std::size_t step = 0; step < columnSteps.size(); ++step) {
            count += leadsOutside(m_paths.outlet(span, step)) ? 1 : 0;
        }
        return count;
    }

    /// Marks the spans from which one gets outside by going straight on, one way or the other along an axis.
    [[nodiscard]] SpanFlags escapesAlong(std::size_t axis) const {
        SpanFlags escapes(m_spans.size());
        for (const std::size_t step : {2 * axis, 2 * axis + 1}) {
            // Spans are in the order of their columns, so each sweep comes to an outlet before the span that it is for.
            SpanFlags oneWay(m_spans.size());
            for (std::size_t i = 0; i < m_spans.size(); ++i) {
                const auto span = static_cast<std::uint32_t>(step % 2 == 0 ? m_spans.size() - 1 - i : i);
                const std::uint32_t outlet = m_paths.outlet(span, step);
                oneWay[span] = leadsOutside(outlet) || (outlet != AirPaths::blocked && oneWay[outlet]);
                escapes[span] = escapes[span] || oneWay[span];
            }
        }
        return escapes;
    }

    /// Air is open if it has no ceiling. So is what lies under eaves and trees, where one gets out along both axes.
    void findOpenAir() {
        for (std::size_t i = 0; i < m_spans.size(); ++i) {
            m_isOpen[i] = !m_spans[i].isCovered && !m_spans[i].isUnderSky;
        }

        const SpanFlags alongX = escapesAlong(0);
        const SpanFlags alongZ = escapesAlong(1);
        const auto isSheltered = [&](std::uint32_t span) {
            return m_spans[span].isCovered && alongX[span] && alongZ[span];
        };
        const SpanFlags sheltered =
            drainingInto(floorsWhere([&](std::uint32_t span) { return isSheltered(span) && outletsOutside(span) > 0; }),
                         isSheltered);
        for (std::size_t i = 0; i < m_spans.size(); ++i) {
            m_isOpen[i] = m_isOpen[i] || sheltered[i];
        }
    }

    [[nodiscard]] bool isIndoors(std::uint32_t span) const { return m_spans[span].isCovered && !m_isOpen[span]; }

    /// The shares of a floor's outline that are open to the outside, and to the air under a sky surface.
    struct Openness {
        double toOutside = 0;
        double toSky = 0;
    };

    [[nodiscard]] Openness opennessOf(const SpanList& floor) const {
        Openness open;
        double walled = 0;
        for (const std::uint32_t span : floor) {
            for (std::size_t step = 0; step < columnSteps.size(); ++step) {
                const std::uint32_t outlet = m_paths.outlet(span, step);
                if (outlet == AirPaths::blocked) {
                    ++walled;
                } else if (leadsOutside(outlet)) {
                    ++open.toOutside;
                } else if (m_spans[outlet].isUnderSky) {
                    ++open.toSky;
                }
            }
        }

        const double length = std::max(open.toOutside + open.toSky + walled, 1.0);
        return {open.toOutside / length, open.toSky / length};
    }

    /// Marks spans as inside, and with them the covered air that they touch, such as that over shelves and in windows.
    void spreadInside(SpanList spans) {
        for (const std::uint32_t span : spans) {
            m_spans[span].kind = AirKind::Inside;
        }
        floodSpans(
            spans, [&](std::uint32_t span, auto next) { m_paths.forEachTouching(span, next); },
            [&](std::uint32_t span) {
                const bool isNew = m_spans[span].kind == AirKind::Ledge && isIndoors(span);
                if (isNew) {
                    m_spans[span].kind = AirKind::Inside;
                }
                return isNew;
            });
    }

    /// Returns a span of each room that the player is taken to get into.
    SpanList findRooms() {
        SpanList inRooms;
        SpanList visited;
        forEachFloor([&](std::uint32_t span) { return isIndoors(span); },
                     [&](const SpanList& floor) {
                         const auto [openShare, skyShare] = opennessOf(floor);
                         if (openShare > maxOpenShare || skyShare > maxSkyShare ||
                             areaOf(floor) < (openShare > 0 ? minOpenRoomArea : minRoomArea)) {
                             return;
                         }

                         inRooms.insert(inRooms.end(), floor.begin(), floor.end());
                         if (openShare <= maxOpenShareOfVisited && areaOf(floor) >= minVisitedRoomArea) {
                             visited.push_back(floor.front());
                         }
                     });

        m_roomArea = areaOf(inRooms);
        spreadInside(std::move(inRooms));
        return visited;
    }

    /// Marks all that the player gets to from some spans, through those that pass `test`.
    template <class Test>
    void walkFrom(const SpanList& starts, Test test) {
        const auto enter = [&](std::uint32_t span) {
            const bool isNew = !m_spans[span].isReachable && test(span);
            m_spans[span].isReachable = m_spans[span].isReachable || isNew;
            return isNew;
        };

        const PlayerMetrics& player = m_survey.player;
        const double maxRise = std::max({player.step, player.jump, m_map.grid().side});
        SpanList reached;
        std::ranges::copy_if(starts, std::back_inserter(reached), enter);
        floodSpans(
            reached,
            [&](std::uint32_t span, auto next) { m_paths.forEachMove(span, maxRise, maxFall * player.height, next); },
            enter);
    }

    void findReachable(const SpanList& visitedRooms) {
        // A landmark may be sunk a little into its floor. One that floats high above it is none.
        const double playerHeight = m_survey.player.height;
        SpanList starts;
        for (const Vec3& landmark : m_survey.landmarks) {
            const AirSpan* span = m_map.spanAt(m_map.grid().columnAt(landmark), landmark.y + playerHeight / 8);
            if (span && m_paths.canStandIn(*span) && landmark.y - span->bottom < playerHeight) {
                starts.push_back(m_map.indexOf(*span));
            }
        }
        walkFrom(starts, [](std::uint32_t) { return true; });
        for (std::size_t i = 0; i < m_spans.size(); ++i) {
            m_isWalkedTo[i] = m_spans[i].isReachable;
        }

        // Doors and lifts lead to the other rooms. But a hollow in the outside of a map looks like a room too, so where
        // there is a start, only that leads out onto the roofs.
        walkFrom(visitedRooms, [&](std::uint32_t span) { return starts.empty() || !m_isOpen[span]; });
    }

    [[nodiscard]] bool isOverRoom(std::uint32_t span) const {
        for (std::uint32_t below = span; below > 0 && m_spans[below - 1].column == m_spans[span].column; --below) {
            if (m_spans[below - 1].kind == AirKind::Inside) {
                return true;
            }
        }
        return false;
    }

    /// A small top over a room is something that stands on a floor above that room, such as a crate.
    void findRoofs() {
        const auto mayBeRoof = [&](std::uint32_t span) {
            return m_spans[span].kind == AirKind::Ledge && !m_spans[span].isReachable && isOverRoom(span);
        };

        SpanFlags isSeen(m_spans.size());
        const auto enter = [&](std::uint32_t span) {
            const bool isNew = !isSeen[span] && mayBeRoof(span);
            isSeen[span] = true;
            return isNew;
        };
        for (const std::uint32_t first : floorsWhere(mayBeRoof)) {
            if (!enter(first)) {
                continue;
            }

            SpanList roof{first};
            floodSpans(roof, [&](std::uint32_t span, auto next) { m_paths.forEachTouching(span, next); }, enter);
            if (areaOf(roof) >= minRoofArea) {
                for (const std::uint32_t span : roof) {
                    m_spans[span].kind = AirKind::Roof;
                }
            }
        }
    }

    /// A courtyard has no ceiling but the sky. The player gets there, and cannot walk off it into the void.
    void findCourtyards() {
        const auto isLedge = [&](std::uint32_t span) { return m_spans[span].kind == AirKind::Ledge; };
        const auto isAtEdge = [&](std::uint32_t span) {
            for (std::size_t step = 0; step < columnSteps.size() && isLedge(span); ++step) {
                const std::uint32_t outlet = m_paths.outlet(span, step);
                const bool isSpan = outlet < AirPaths::offGrid;
                if (outlet == AirPaths::offGrid || (isSpan && !m_spans[outlet].hasFloor) ||
                    (isSpan && m_spans[outlet].kind == AirKind::Roof && !m_spans[span].isReachable)) {
                    return true;
                }
            }
            return false;
        };
        const SpanFlags isExposed = drainingInto(floorsWhere(isAtEdge), isLedge);
        const auto isWalledIn = [&](std::uint32_t span) { return isLedge(span) && !isExposed[span]; };

        SpanList courtyards =
            floorsWhere([&](std::uint32_t span) { return isWalledIn(span) && m_spans[span].isReachable; });
        const auto isUnsealed = [&](std::uint32_t span) { return m_isOpen[span]; };
        const bool isOutdoorLevel = static_cast<double>(std::ranges::count_if(courtyards, isUnsealed)) * m_spanArea >
                                    maxCourtyardRatio * m_roomArea;
        if (isOutdoorLevel) {
            std::erase_if(courtyards, [&](std::uint32_t span) { return !m_spans[span].isUnderSky; });
        }

        // What stands in a courtyard or a room belongs to it.
        std::ranges::copy(floorsWhere([&](std::uint32_t span) { return m_spans[span].kind == AirKind::Inside; }),
                          std::back_inserter(courtyards));
        const SpanFlags isInside = drainingInto(std::move(courtyards), [&](std::uint32_t span) {
            return isWalledIn(span) && !(isOutdoorLevel && isUnsealed(span));
        });
        spreadInside(floorsWhere([&](std::uint32_t span) { return isInside[span] && isLedge(span); }));
    }

    /// Whether much of a floor is the rim of a roof, as the tops of its walls are.
    [[nodiscard]] bool adjoinsRoof(const SpanList& floor) const {
        constexpr double minShareBesideRoof = 0.1;
        const auto isBesideRoof = [&](std::uint32_t span) {
            bool found = false;
            m_paths.forEachStep(span,
                                [&](std::uint32_t next) { found = found || m_spans[next].kind == AirKind::Roof; });
            return found;
        };
        return static_cast<double>(std::ranges::count_if(floor, isBesideRoof)) >
               minShareBesideRoof * static_cast<double>(floor.size());
    }

    void findGroundAndMainFloors() {
        const auto isReached = [&](std::uint32_t span) -> bool { return m_spans[span].isReachable; };
        forEachFloor([&](std::uint32_t span) { return m_spans[span].kind != AirKind::Roof; },
                     [&](const SpanList& floor) {
                         const bool isReachable = std::ranges::any_of(floor, isReached);
                         const bool isGround =
                             isReachable || (areaOf(floor) >= minGroundShare * m_roomArea && !adjoinsRoof(floor));
                         const bool isMain = areaOf(floor) >= (isReachable ? minMainFloorArea : minUnreachedFloorArea);

                         for (const std::uint32_t index : floor) {
                             AirSpan& span = m_spans[index];
                             if (span.kind == AirKind::Ledge && isGround) {
                                 span.kind = AirKind::Outdoors;
                             }
                             span.isMainFloor = isMain && span.kind != AirKind::Ledge;
                         }
                     });
    }

    /// A map that is furnished with pickups shows at which heights it is played. A floor that nobody walks to is the
    /// bottom of a pit if it lies far below all of them, and a hollow in the roof if it lies above.
    void dropFloorsBeyondPlay() {
        constexpr std::size_t minPickups = 8;
        // These two are in heights of the player.
        constexpr double maxAbove = 1.5;
        constexpr double maxBelow = 8;
        if (m_survey.pickups.size() < minPickups) {
            return;
        }

        Box played;
        for (const std::vector<Vec3>* places : {&m_survey.pickups, &m_survey.landmarks}) {
            std::ranges::for_each(*places, [&](const Vec3& place) { played.grow(place); });
        }
        for (const std::uint32_t index : floorsWhere([&](std::uint32_t span) { return !m_isWalkedTo[span]; })) {
            AirSpan& span = m_spans[index];
            if (span.bottom < played.min.y - maxBelow * m_survey.player.height) {
                span.kind = AirKind::Void;
                span.isMainFloor = false;
            } else if (span.bottom > played.max.y + maxAbove * m_survey.player.height) {
                span.isMainFloor = false;
            }
        }
    }

    AirMap& m_map;
    std::span<AirSpan> m_spans;
    const Survey& m_survey;
    AirPaths m_paths;
    double m_spanArea;
    /// Whether a span is under the open sky, or only sheltered from it.
    SpanFlags m_isOpen;
    /// Whether the player gets to a span from a landmark, on foot.
    SpanFlags m_isWalkedTo;
    double m_roomArea = 0;
};

} // namespace

void classifyAir(AirMap& map, const Survey& survey) {
    AirClassifier(map, survey).run();
}

} // namespace diorama
