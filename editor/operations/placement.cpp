#include "editor/operations/placement.h"

#include "engine/core/order_key.h"
#include "engine/geometry/solids/room.h"
#include "engine/math/rotation.h"
#include "engine/query/regions.h"
#include "engine/reflect/codec.h"

#include <charconv>

namespace diorama {

namespace {

Decomposition tidied(Decomposition split) {
    Transform& transform = split.transform;
    transform = {tidy(transform.translation), transform.rotation, tidy(transform.scale)};
    return split;
}

/// A mirrored object has several equal descriptions. The natural one flips the axis that the mirror turned round most.
int mostReversedAxis(const Mat3& before, const Mat3& after) {
    Vec3 reversal(0);
    for (int axis = 0; axis < 3; ++axis) {
        reversal[axis] = 1 - dot(normalizeOr(before[axis], Vec3(0)), normalizeOr(after[axis], Vec3(0)));
    }
    return dominantAxis(reversal);
}

struct NumberedName {
    std::string_view stem;
    long number = 1;
};

/// "Wall 12" gives "Wall" and 12. A name without a number counts as the first.
NumberedName splitNumber(std::string_view name) {
    const std::size_t space = name.rfind(' ');
    int number = 0;
    if (space != std::string_view::npos) {
        const auto [end, error] = std::from_chars(name.begin() + space + 1, name.end(), number);
        if (error == std::errc() && end == name.end() && number > 0) {
            return {name.substr(0, space), number};
        }
    }
    return {name, 1};
}

/// Returns the box around the cutters at and below a spatial. They draw nothing, so no bound covers them.
Box boxOfCutters(const Spatial& top) {
    Box box;
    walk(top, [&](const Spatial& spatial) {
        const auto* solid = dynamic_cast<const Solid*>(spatial.asGeometry());
        if (!solid || !solid->cuts) {
            return;
        }

        for (const Polyhedron& piece : solid->ownPieces()) {
            for (const Vec3& vertex : verticesOf(piece)) {
                box.grow(solid->world().point(vertex));
            }
        }
    });
    return box;
}

bool isScreenPolygon(const Spatial& spatial) {
    return spatial.asGeometry() && spatial.asGeometry()->screen != ScreenLayer::Off;
}

/// Says whether a drag can afford to visit all the vertices of these subtrees in each frame.
bool hasFewVertices(std::span<const Spatial* const> tops) {
    constexpr std::size_t maxCost = 200'000;
    // Visiting an object takes about as long as this many vertices.
    constexpr std::size_t costPerObject = 50;

    std::size_t cost = 0;
    for (std::size_t i = 0; i < tops.size() && cost <= maxCost; ++i) {
        walk(*tops[i], [&](const Spatial& spatial) {
            if (cost <= maxCost && spatial.drawn()) {
                cost += spatial.drawn()->data()->positions.size();
            }
            cost += costPerObject;
            return cost <= maxCost;
        });
    }
    return cost <= maxCost;
}

} // namespace

double tidy(double value) {
    // Rounding error is taken to be no larger than these. The second is some fifty units in the last place.
    constexpr double absoluteError = 1e-10;
    constexpr double relativeError = 1e-14;

    const double rounded = std::round(value * 1e6) / 1e6;
    if (std::abs(rounded - value) < absoluteError + relativeError * std::abs(value)) {
        // Adding zero turns -0 into 0.
        return rounded + 0.0;
    }
    return value;
}

Vec3 tidy(const Vec3& value) {
    return {tidy(value.x), tidy(value.y), tidy(value.z)};
}

double snapped(double value, double step) {
    return tidy(std::round(value / step) * step);
}

Motion rigidMotion(const Affine& map) {
    return [map](const Affine&) { return map; };
}

Decomposition Placement::moved(const Motion& motion) const {
    if (!parentWorld.isInvertible()) {
        return {local};
    }

    const Affine before = local.affine();
    const Affine world = parentWorld * before;
    const Affine map = motion(world);

    // A pure move skips the decomposition, so that the rotation and the scale stay exactly as they are.
    if (map.linear() == Mat3(1)) {
        const Vec3 offset = parentWorld.inverse().vector(map.translation());
        return {{tidy(local.translation + offset), local.rotation, local.scale}};
    }

    const Affine after = parentWorld.inverse() * map * world;
    Transform hint = local;
    if (map.mirrors()) {
        hint.scale[mostReversedAxis(before.linear(), after.linear())] *= -1;
    }
    return tidied(decompose(after, hint));
}

Decomposition keepingWorld(const Spatial& spatial, const Affine& parentWorld) {
    if (isScreenPolygon(spatial) || parentWorld == spatial.parent()->world()) {
        return {spatial.local};
    }
    if (!parentWorld.isInvertible()) {
        return {spatial.local, true};
    }
    return tidied(decompose(parentWorld.inverse() * spatial.world(), spatial.local));
}

void setTransform(Command& command, const Spatial& spatial, const Transform& local) {
    if (local.translation != spatial.local.translation) {
        command.emplace_back(SetValue{spatial.id, "translation", toValue(local.translation)});
    }
    if (local.rotation != spatial.local.rotation) {
        command.emplace_back(SetValue{spatial.id, "rotation", toValue(local.rotation)});
    }
    if (local.scale != spatial.local.scale) {
        command.emplace_back(SetValue{spatial.id, "scale", toValue(local.scale)});
    }
}

std::vector<const Spatial*> movableSelection(const Document& document) {
    std::vector<const Spatial*> movable;
    std::ranges::copy_if(document.selectedTops(), std::back_inserter(movable),
                         [](const Spatial* spatial) { return !spatial->isLocked() && !isScreenPolygon(*spatial); });
    return movable;
}

Box extentOf(const Spatial& spatial) {
    if (!spatial.worldBound().isEmpty()) {
        return spatial.worldBound().box();
    }

    const Box cutters = boxOfCutters(spatial);
    const Vec3& origin = spatial.world().translation();
    return cutters.isEmpty() ? Box{origin, origin} : cutters;
}

Box tightExtentOf(const Spatial& spatial) {
    const Box box = vertexBox(spatial);
    return box.isEmpty() ? extentOf(spatial) : box;
}

Box extentOf(std::span<const Spatial* const> spatials) {
    const bool tight = hasFewVertices(spatials);
    Box box;
    for (const Spatial* spatial : spatials) {
        box.grow(tight ? tightExtentOf(*spatial) : extentOf(*spatial));
    }
    return box;
}

double standingHeightOf(const Spatial& spatial) {
    return roomOf(spatial) ? spatial.world().translation().y : tightExtentOf(spatial).min.y;
}

Vec3 baseOf(std::span<const Spatial* const> spatials, double gridStep) {
    const Box box = extentOf(spatials);
    double height = box.min.y;
    if (std::ranges::any_of(spatials, [](const Spatial* spatial) { return roomOf(*spatial) != nullptr; })) {
        height = infinity;
        for (const Spatial* spatial : spatials) {
            height = std::min(height, standingHeightOf(*spatial));
        }
    }
    return {snapped(box.centre().x, gridStep), snapped(height, gridStep), snapped(box.centre().z, gridStep)};
}

Location Appender::next(const Node& parent) {
    const auto [entry, isNew] = m_lastOrders.try_emplace(&parent);
    if (isNew && !parent.children().empty()) {
        entry->second = parent.children().back()->order();
    }
    entry->second = orderAfter(entry->second);
    return {parent.id, entry->second};
}

std::string NameMaker::next(const Node& parent, std::string_view name) {
    if (name.empty()) {
        return {};
    }

    const NumberedName wanted = splitNumber(name);
    HighestNumbers& numbers = m_highest[&parent];
    const auto [entry, isNewStem] = numbers.try_emplace(std::string(wanted.stem), 0);
    long& highest = entry->second;

    // Usually only one stem is asked for, and a scan for that alone is quick. The second stem scans for all others too.
    if (isNewStem && numbers.size() == 1) {
        for (const Spatial* sibling : parent.children()) {
            if (!sibling->name.starts_with(wanted.stem)) {
                continue;
            }
            if (const NumberedName taken = splitNumber(sibling->name); taken.stem == wanted.stem) {
                highest = std::max(highest, taken.number);
            }
        }
    } else if (isNewStem && numbers.size() == 2) {
        for (const Spatial* sibling : parent.children()) {
            const NumberedName taken = splitNumber(sibling->name);
            long& highestOfStem = numbers[std::string(taken.stem)];
            highestOfStem = std::max(highestOfStem, taken.number);
        }
    }

    highest = std::max(highest + 1, wanted.number);
    if (highest == wanted.number) {
        return std::string(name);
    }
    return fmt::format("{} {}", wanted.stem, highest);
}

} // namespace diorama
