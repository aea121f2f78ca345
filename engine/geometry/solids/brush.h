#pragma once

#include "engine/geometry/solids/convex.h"
#include "engine/scene/nodes/geometry.h"

namespace diorama {

/// A geometry made of convex pieces, whose textures line up with those of its neighbours.
class Solid : public Geometry {
public:
    static const Type& solidType();

    [[nodiscard]] const MeshHandle& restData() const final;
    void refresh() final;

    /// Returns the pieces in its own space, with the surfaces filled in. The error says why there are none.
    [[nodiscard]] Result<std::vector<Polyhedron>> pieces() const;

    /// Returns the map from its own space to the one that its textures are aligned in.
    [[nodiscard]] Affine toTexture() const;

    /// If this is set, textures move with the solid. It holds the three axes and the origin that the solid had in the
    /// world when they were locked.
    std::optional<std::array<Vec3, 4>> textureLock;

protected:
    [[nodiscard]] virtual Result<std::vector<Polyhedron>> build() const = 0;
    /// How many parts its mesh has. With more than one, a facet's index is its part.
    [[nodiscard]] virtual std::size_t partCount() const { return 1; }
    void followWorld() final;

private:
    [[nodiscard]] std::size_t partOf(const Facet& facet) const { return partCount() > 1 ? facet.index : 0; }

    Result<std::vector<Polyhedron>> m_pieces;
    /// The mesh is made when it is first asked for, since the world transform is not known before the scene's update.
    mutable MeshHandle m_data;
    /// What toTexture() was when the mesh was made.
    mutable Affine m_alignedTo;
};

/// A brush is the convex space behind all of its faces. Each face is one part of its mesh, and so takes one surface.
class Brush final : public Solid {
public:
    static const Type& staticType();
    [[nodiscard]] const Type& type() const override { return staticType(); }

    /// Sets the faces and their surfaces.
    void setShape(const Polyhedron& shape);

    std::vector<BrushFace> faces;

protected:
    [[nodiscard]] Result<std::vector<Polyhedron>> build() const override;
    [[nodiscard]] std::size_t partCount() const override { return faces.size(); }
};

} // namespace diorama
