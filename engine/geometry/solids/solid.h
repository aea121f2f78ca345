#pragma once

#include "engine/geometry/solids/solid_paint.h"
#include "engine/scene/nodes/geometry.h"

namespace diorama {

class Shell;

/// One part of a skinned solid's mesh.
struct SkinPart {
    /// The solid itself, or the cutter that exposed the part's faces.
    Id source;
    const Surface* surface = nullptr;

    friend bool operator==(const SkinPart&, const SkinPart&) = default;
};

/// What the Skin gives a solid to draw in place of its own pieces. The solid's own parts come first, in their order.
struct SkinMesh {
    MeshHandle data;
    std::vector<SkinPart> parts;
};

/// A geometry made of convex pieces, whose textures line up with those of its neighbours.
///
/// It draws those pieces, unless it is a room's shell or a cutter cuts it: then it draws its skin. A cutter itself
/// draws nothing, and has no bound.
class Solid : public Geometry {
public:
    static const Type& solidType();
    /// It adds `alignment` and `paintedFaces`, for the solids that make their faces from parameters.
    static const Type& parametricType();

    [[nodiscard]] const MeshHandle& restData() const final;
    [[nodiscard]] const Surface* surfaceOf(std::size_t part) const final;
    [[nodiscard]] std::unique_ptr<GeometryJoiner> makeJoiner() const final;
    [[nodiscard]] virtual const Shell* asShell() const { return nullptr; }
    void refresh() final;

    /// Returns the pieces in its own space, uncut, with the surfaces filled in. The error says why there are none.
    [[nodiscard]] Result<std::vector<Polyhedron>> pieces() const;
    /// The same without the surfaces, and without a copy. It is empty if there is an error.
    [[nodiscard]] std::span<const Polyhedron> ownPieces() const;
    /// Says why it has no pieces, if it has none.
    [[nodiscard]] Result<> check() const;

    /// How many parts its own pieces make.
    [[nodiscard]] virtual std::size_t partCount() const { return 1 + paintedFaces.size(); }
    [[nodiscard]] std::size_t partOf(const Facet& facet) const { return isParametric() ? facet.paint : facet.index; }
    [[nodiscard]] virtual const Surface* ownSurfaceOf(std::size_t part) const;
    /// Whether `alignment` and `paintedFaces` give its look. Brushes and rooms list their faces themselves.
    [[nodiscard]] virtual bool isParametric() const { return true; }

    /// Returns the map from its own space to the one that its textures are aligned in.
    [[nodiscard]] Affine toTexture() const;
    /// Whether its textures lie in each face, instead of being projected along the world's axes.
    [[nodiscard]] virtual bool alignsTexturesToFaces() const { return texturesInFaces || cuts; }
    /// One of its faces, with the axes that its texture really has. A face of air or of a cutter is seen reversed.
    [[nodiscard]] BrushFace alignmentOf(const BrushFace& face, bool isReversed = false) const;
    /// Faces that meet at less than this many degrees are shaded as one curve.
    [[nodiscard]] virtual double smoothingAngle() const { return 0; }

    /// It is null while the solid draws its own pieces.
    [[nodiscard]] const SkinMesh* skin() const { return m_skin.get(); }
    /// Only the Skin calls this.
    void setSkin(std::optional<SkinMesh> skinMesh);

    /// If this is set, textures move with the solid. It holds the three axes and the origin that the solid had in the
    /// world when they were locked.
    std::optional<std::array<Vec3, 4>> textureLock;
    /// See alignsTexturesToFaces(). Levels from before it was there have it off, and so keep their look.
    bool texturesInFaces = false;
    /// That of every face which is not among `paintedFaces`.
    TextureAlignment alignment;
    std::vector<PaintedFace> paintedFaces;
    VertexColors vertexColors;
    /// Makes it a hole, in every room that it overlaps and in the solids of its scope.
    bool cuts = false;
    /// The nodes at and below which a cutter cuts blocks and brushes.
    std::optional<std::vector<Id>> scope;

protected:
    [[nodiscard]] virtual Result<std::vector<Polyhedron>> build() = 0;
    void followWorld() override;

private:
    Result<std::vector<Polyhedron>> m_pieces;
    std::unique_ptr<const SkinMesh> m_skin;
    /// The mesh is made when it is first asked for, since the world transform is not known before the scene's update.
    mutable MeshHandle m_data;
    /// What toTexture() was when the mesh was made.
    mutable Affine m_alignedTo;
};

/// The value of Solid::textureLock that stands for a map.
std::array<Vec3, 4> textureLockAt(const Affine& toTexture);

/// In degrees. It takes in the sides of a cylinder of twelve, and leaves out a bevel.
inline constexpr double curveSmoothingAngle = 31;

/// The description of the `smooth` property, which several kinds of solid have.
Traits smoothTraits(std::vector<Condition> when = {});

} // namespace diorama
