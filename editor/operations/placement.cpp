#include "editor/operations/placement.h"

#include "engine/core/order_key.h"
#include "engine/geometry/solids/solid.h"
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

/// "Wall 12" gives "Wall" and 12. A name without a number counts as the first.
std::pair<std::string_view, long> splitNumber(std::string_view name) {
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

/// The box around the cutters at and below a spatial. They draw nothing, so no bound covers them.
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

} // namespace

double tidy(double value) {
    const double rounded = std::round(value * 1e6) / 1e6;
    // Adding zero turns -0 into 0.
    return std::abs(rounded - value) < 1e-10 + 1e-14 * std::abs(value) ? rounded + 0.0 : value;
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
    if (map.linear() == Mat3(1)) {
        return {
            {tidy(local.translation + parentWorld.inverse().vector(map.translation())), local.rotation, local.scale}};
    }
    const Affine after = parentWorld.inverse() * map * world;
    Transform hint = local;
    if (map.mirrors()) {
        hint.scale[mostReversedAxis(before.linear(), after.linear())] *= -1;
    }
    return tidied(decompose(after, hint));
}

Decomposition keepingWorld(const Spatial& spatial, const Affine& parentWorld) {
    const bool onScreen = spatial.asGeometry() && spatial.asGeometry()->screen != ScreenLayer::Off;
    if (onScreen || parentWorld == spatial.parent()->world()) {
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
    std::ranges::copy_if(document.selectedTops(), std::back_inserter(movable), [](const Spatial* spatial) {
        return !spatial->isLocked() && (!spatial->asGeometry() || spatial->asGeometry()->screen == ScreenLayer::Off);
    });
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
    constexpr std::size_t maxVertices = 200'000;
    constexpr std::size_t verticesPerObject = 50;
    std::size_t cost = 0;
    for (std::size_t i = 0; i < spatials.size() && cost <= maxVertices; ++i) {
        walk(*spatials[i], [&](const Spatial& spatial) {
            const Geometry* geometry = cost <= maxVertices ? spatial.drawn() : nullptr;
            cost += verticesPerObject + (geometry ? geometry->data()->positions.size() : 0);
            return cost <= maxVertices;
        });
    }
    Box box;
    for (const Spatial* spatial : spatials) {
        box.grow(cost <= maxVertices ? tightExtentOf(*spatial) : extentOf(*spatial));
    }
    return box;
}

Vec3 baseOf(std::span<const Spatial* const> spatials, double gridStep) {
    const Box box = extentOf(spatials);
    return {snapped(box.centre().x, gridStep), snapped(box.min.y, gridStep), snapped(box.centre().z, gridStep)};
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
    const auto [stem, number] = splitNumber(name);
    const auto [entry, isNew] = m_highest[&parent].try_emplace(std::string(stem), 0);
    long& highest = entry->second;
    // One scan for each stem suits the usual few. Many stems under one parent share a single scan.
    if (isNew && m_highest[&parent].size() <= 2) {
        const bool everyStem = m_highest[&parent].size() == 2;
        for (const Spatial* sibling : parent.children()) {
            if (everyStem || sibling->name.starts_with(stem)) {
                const auto [otherStem, otherNumber] = splitNumber(sibling->name);
                if (everyStem || otherStem == stem) {
                    long& taken = m_highest[&parent][std::string(otherStem)];
                    taken = std::max(taken, otherNumber);
                }
            }
        }
    }
    highest = std::max(highest + 1, number);
    return highest == number ? std::string(name) : fmt::format("{} {}", stem, highest);
}

} // namespace diorama
