#pragma once

#include "engine/math/frustum.h"
#include "engine/scene/materials/surface.h"
#include "engine/scene/mesh.h"
#include "engine/scene/nodes/spatial.h"

namespace diorama {

struct IndexNode;

enum class ScreenLayer : std::uint8_t { Off, Behind, Front };

/// A leaf that draws vertices.
class Geometry : public Spatial {
public:
    static const Type& staticType();
    /// All of staticType() but the mesh, for subclasses that make their own vertices.
    static const Type& baseType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] const Geometry* asGeometry() const override { return this; }

    /// As it is posed. Never null.
    [[nodiscard]] const MeshHandle& data() const { return isDeformed() ? m_deformed : restData(); }
    [[nodiscard]] virtual const MeshHandle& restData() const;
    [[nodiscard]] bool isDeformed() const { return deform && m_deformed; }

    /// world(), with the turn that a billboard gives it for a view.
    [[nodiscard]] Affine worldIn(const View& view) const;
    [[nodiscard]] const Surface* surfaceOf(std::size_t part) const {
        return part < surfaces.size() ? targetOf<Surface>(surfaces[part]) : nullptr;
    }
    /// The states in force for one part: inherited ones, under the surface's, under its own.
    [[nodiscard]] StatePointers statesOf(std::size_t part) const;
    /// Calls `use` with each part of `vertices` and its index. Neighbouring lists of triangles that have one surface,
    /// as the faces of a brush mostly do, come as one, under the index of the first.
    template <class Use>
    void forEachRun(const MeshData& vertices, Use use) const {
        const std::vector<MeshPart>& parts = vertices.parts;
        for (std::size_t first = 0, next = 1; first < parts.size(); first = next++) {
            MeshPart run = parts[first].limitedTo(activeCount);
            for (; next < parts.size() && run.primitive == Primitive::Triangles &&
                   parts[next].primitive == run.primitive && run.count % 3 == 0 &&
                   parts[next].first == run.first + run.count && surfaceOf(next) == surfaceOf(first);
                 ++next) {
                run.count += parts[next].count;
            }
            if (run.primitiveCount() > 0) {
                use(run, first);
            }
        }
    }

    /// The world side of a particle of size 1.
    [[nodiscard]] double particleScale() const { return particleSize * world().largestStretch(); }

    Reference mesh;
    /// One for each part of the mesh.
    std::vector<Reference> surfaces;
    /// Applied after the surface's layers.
    std::vector<TextureLayer> textures;
    BoundKind bound = BoundKind::Box;
    /// Makes it a screen polygon. Its local transform then places it in the viewport, from (0, 0) at the bottom left
    /// to (1, 1) at the top right.
    ScreenLayer screen = ScreenLayer::Off;
    /// Measures a screen polygon's width in viewport heights, so that it does not stretch with the picture.
    bool keepAspect = false;
    /// How many elements of each point, line or particle part are drawn.
    std::optional<int> activeCount;
    double particleSize = 1;
    std::unique_ptr<Deform> deform;

protected:
    [[nodiscard]] Bound computeWorldBound() const override;

private:
    friend class GeometryIndex;

    friend class Scene;

    MeshHandle m_deformed;
    IndexNode* m_leaf = nullptr;
};

} // namespace diorama
