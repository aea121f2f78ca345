#include "engine/geometry/solids/room.h"

#include "engine/reflect/type_builder.h"

namespace diorama {

namespace {

Traits surfaceTraits(std::string_view label, std::string_view tooltip) {
    return {.label = label, .tooltip = tooltip, .target = "surface", .invalidates = Invalidation::Bound};
}

Traits switchTraits(std::string_view label, std::string_view tooltip) {
    return {.label = label, .tooltip = tooltip, .invalidates = Invalidation::Bound};
}

Traits roomLengthTraits(std::string_view label, std::string_view tooltip) {
    return {
        .label = label, .tooltip = tooltip, .unit = "m", .min = 0.01, .max = 1e4, .invalidates = Invalidation::Bound};
}

/// The prisms over an outline, with the parts of a shell's mesh as the indices of their facets.
std::vector<Polyhedron> prismsOver(std::span<const Vec2> outline, double bottom, double top, bool isInside) {
    std::vector<Polyhedron> prisms;
    for (ConvexPart& part : convexPartsOf(outline)) {
        for (std::size_t& edge : part.edges) {
            if (edge != innerFacet) {
                edge = isInside ? Shell::insidePartOf(edge) : Shell::outsidePartOf(edge);
            }
        }

        Polyhedron& prism = prisms.emplace_back(prismOf(part, bottom, top));
        prism[prism.size() - 2].index = isInside ? Shell::floorPart : Shell::undersidePart;
        prism[prism.size() - 1].index = isInside ? Shell::ceilingPart : Shell::topPart;
    }
    return prisms;
}

} // namespace

const Type& WallSurfaces::staticType() {
    static const Type type =
        TypeBuilder<WallSurfaces>("wallSurfaces", "Wall")
            .add("inside", &WallSurfaces::inside, surfaceTraits("Inside", "The side that faces the room"))
            .add("outside", &WallSurfaces::outside, surfaceTraits("Outside", "The side that faces away"))
            .add("insideAlignment", &WallSurfaces::insideAlignment, {})
            .add("outsideAlignment", &WallSurfaces::outsideAlignment, {})
            .build();
    return type;
}

const Type& Room::staticType() {
    static const Type type =
        TypeBuilder<Room>("room", "Room", &Node::staticType())
            .add("outline", &Room::outline,
                 {.min = -1e5, .max = 1e5, .maxItems = maxOutlineCorners, .invalidates = Invalidation::Bound})
            .add("height", &Room::height, roomLengthTraits("Height", "From the floor to the ceiling"))
            .add("wall", &Room::wall, roomLengthTraits("Wall", "The thickness of the walls, the floor and the ceiling"))
            .add("floor", &Room::floor, switchTraits("Floor", "Without it, the room is open below"))
            .add("ceiling", &Room::ceiling, switchTraits("Ceiling", "Without it, the room is open to the sky"))
            .add("joins", &Room::joins,
                 switchTraits("Joins others",
                              "Rooms that overlap become one space. Turn it off for a hut inside a hall"))
            .add("smooth", &Room::smooth, smoothTraits())
            .add("corridor", &Room::corridor,
                 {.label = "Corridor",
                  .tooltip = "Keep its width, and let its ends follow the rooms that they reach into"})
            .add("floorSurface", &Room::floorSurface, surfaceTraits("Floor surface", "What the floor looks like"))
            .add("wallSurface", &Room::wallSurface,
                 surfaceTraits("Wall surface", "What walls look like that have no surface of their own"))
            .add("ceilingSurface", &Room::ceilingSurface,
                 surfaceTraits("Ceiling surface", "What the ceiling looks like"))
            .add("walls", &Room::walls, {.maxItems = maxOutlineCorners, .invalidates = Invalidation::Bound})
            .add("floorAlignment", &Room::floorAlignment, {.invalidates = Invalidation::Bound})
            .add("wallAlignment", &Room::wallAlignment, {.invalidates = Invalidation::Bound})
            .add("ceilingAlignment", &Room::ceilingAlignment, {.invalidates = Invalidation::Bound})
            .add("textureLock", &Room::textureLock, {.invalidates = Invalidation::Bound})
            .add("vertexColors", &Room::vertexColors, {.invalidates = Invalidation::Bound})
            .build();
    return type;
}

void Room::refresh() {
    m_shell.id = id;
    m_shell.textureLock = textureLock;
    m_shell.vertexColors = vertexColors;
    m_shell.refresh();
}

Result<std::vector<Polyhedron>> Shell::build() {
    m_air.clear();
    DIORAMA_TRY(checkOutline(m_room.outline));
    Result<Outline> inner = offsetOutline(m_room.outline, -m_room.wall / 2);
    DIORAMA_TRY(inner);
    Result<Outline> outer = offsetOutline(m_room.outline, m_room.wall / 2);
    DIORAMA_TRY(outer);

    m_inner = std::move(*inner);
    m_outer = std::move(*outer);
    m_air = aligned(prismsOver(m_inner, 0, m_room.height, true));
    return aligned(prismsOver(m_outer, m_room.bottom(), m_room.top(), false));
}

std::vector<Polyhedron> Shell::aligned(std::vector<Polyhedron> prisms) const {
    for (Polyhedron& prism : prisms) {
        for (Facet& facet : prism) {
            facet.setAlignment(alignmentOfPart(facet.index));
        }
    }
    return prisms;
}

std::vector<Polyhedron> Shell::slabs() const {
    std::vector<Polyhedron> slabs;
    if (m_air.empty()) {
        return slabs;
    }

    // Going through makeConvex() leaves out a part that is too thin to enclose anything.
    const auto add = [&](std::span<const Vec2> outline, double bottom, double top) {
        for (const ConvexPart& part : convexPartsOf(outline)) {
            if (Result<Polyhedron> slab = makeConvex(withoutDoubledPlanes(prismOf(part, bottom, top)))) {
                slabs.push_back(std::move(*slab));
            }
        }
    };
    if (m_room.floor) {
        add(m_outer, m_room.bottom(), 0);
    }
    for (std::size_t i = 0; i < m_inner.size(); ++i) {
        const std::size_t next = (i + 1) % m_inner.size();
        if (m_outer[i] != m_outer[next] || m_inner[i] != m_inner[next]) {
            add(std::array{m_outer[i], m_outer[next], m_inner[next], m_inner[i]}, 0, m_room.height);
        }
    }
    if (m_room.ceiling) {
        add(m_outer, m_room.height, m_room.top());
    }
    return slabs;
}

std::size_t Shell::partCount() const {
    return insidePartOf(m_room.outline.size());
}

std::optional<std::size_t> Shell::wallOfPart(std::size_t part) const {
    if (part < firstWallPart || part >= partCount()) {
        return std::nullopt;
    }
    return (part - firstWallPart) / 2;
}

const Surface* Shell::ownSurfaceOf(std::size_t part) const {
    if (part == floorPart || part == undersidePart) {
        return targetOf<Surface>(m_room.floorSurface);
    }
    if (part == ceilingPart || part == topPart) {
        return targetOf<Surface>(m_room.ceilingSurface);
    }

    if (const std::optional<std::size_t> wall = wallOfPart(part); wall && *wall < m_room.walls.size()) {
        const WallSurfaces& sides = m_room.walls[*wall];
        if (const auto* own = targetOf<Surface>(part == insidePartOf(*wall) ? sides.inside : sides.outside)) {
            return own;
        }
    }
    return targetOf<Surface>(m_room.wallSurface);
}

const TextureAlignment& Shell::alignmentOfPart(std::size_t part) const {
    if (part == floorPart || part == undersidePart) {
        return m_room.floorAlignment;
    }
    if (part == ceilingPart || part == topPart) {
        return m_room.ceilingAlignment;
    }

    if (const std::optional<std::size_t> wall = wallOfPart(part); wall && *wall < m_room.walls.size()) {
        const WallSurfaces& sides = m_room.walls[*wall];
        if (const auto& own = part == insidePartOf(*wall) ? sides.insideAlignment : sides.outsideAlignment) {
            return *own;
        }
    }
    return m_room.wallAlignment;
}

double Shell::smoothingAngle() const {
    return m_room.smooth ? outlineSmoothingAngle : 0;
}

Result<> checkRoomOutline(std::span<const Vec2> outline, double wall) {
    DIORAMA_TRY(checkOutline(outline));
    DIORAMA_TRY(offsetOutline(outline, -wall / 2));
    DIORAMA_TRY(offsetOutline(outline, wall / 2));
    return {};
}

const Room* roomOf(const Spatial& object) {
    return dynamic_cast<const Room*>(&object.object());
}

} // namespace diorama
