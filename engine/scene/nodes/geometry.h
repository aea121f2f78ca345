#pragma once

#include "engine/math/frustum.h"
#include "engine/scene/geometry_joiner.h"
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
    /// The properties of staticType() without the mesh, for subclasses that make their own vertices.
    static const Type& baseType();
    [[nodiscard]] const Type& type() const override { return staticType(); }
    [[nodiscard]] const Geometry* asGeometry() const override { return this; }
    [[nodiscard]] const Geometry* drawn() const final { return this; }

    /// The vertices as they are posed. The handle is never null.
    [[nodiscard]] const MeshHandle& data() const { return isDeformed() ? m_deformed : restData(); }
    [[nodiscard]] virtual const MeshHandle& restData() const;
    [[nodiscard]] bool isDeformed() const { return deform && m_deformed; }

    /// The world transform, with the rotation that a billboard gives it for a view.
    [[nodiscard]] Affine worldIn(const View& view) const;
    [[nodiscard]] virtual const Surface* surfaceOf(std::size_t part) const {
        return part < surfaces.size() ? targetOf<Surface>(surfaces[part]) : nullptr;
    }
    /// The states in force for one part. Its own override its surface's, and those override the inherited ones.
    [[nodiscard]] StatePointers statesOf(std::size_t part) const;
    /// Calls `use` with each part of `vertices` and its index. Neighbouring lists of triangles that have one surface,
    /// as the faces of a brush mostly do, come as one, under the index of the first.
    template <class Use>
    void forEachRun(const MeshData& vertices, Use use) const {
        const std::vector<MeshPart>& parts = vertices.parts;
        std::size_t first = 0;
        while (first < parts.size()) {
            MeshPart run = parts[first].limitedTo(activeCount);
            std::size_t next = first + 1;
            while (next < parts.size() && continuesTriangles(run, parts[next]) && surfaceOf(next) == surfaceOf(first)) {
                run.count += parts[next].count;
                ++next;
            }

            if (run.primitiveCount() > 0) {
                use(run, first);
            }
            first = next;
        }
    }

    /// The side of a particle of size 1, in world units.
    [[nodiscard]] double particleScale() const { return particleSize * world().largestStretch(); }

    /// A geometry that shapes others, or is shaped by them, makes the joiner that its scene will keep from then on.
    [[nodiscard]] virtual std::unique_ptr<GeometryJoiner> makeJoiner() const { return nullptr; }

    Reference mesh;
    /// There is one surface for each part of the mesh.
    std::vector<Reference> surfaces;
    /// These layers are applied after the surface's.
    std::vector<TextureLayer> textures;
    BoundKind bound = BoundKind::Box;
    /// Any value but Off makes it a screen polygon. Its local transform then places it in the viewport, from (0, 0) at
    /// the bottom left to (1, 1) at the top right.
    ScreenLayer screen = ScreenLayer::Off;
    /// Whether a screen polygon's width is measured in viewport heights, so that it does not stretch with the picture.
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

    /// Whether `run` is a list of whole triangles, and `part` is the list that starts where it ends.
    static bool continuesTriangles(const MeshPart& run, const MeshPart& part) {
        const bool bothTriangles = run.primitive == Primitive::Triangles && part.primitive == Primitive::Triangles;
        return bothTriangles && run.count % 3 == 0 && part.first == run.first + run.count;
    }

    MeshHandle m_deformed;
    /// The node of the GeometryIndex that holds it, if any does.
    IndexNode* m_leaf = nullptr;
};

} // namespace diorama
