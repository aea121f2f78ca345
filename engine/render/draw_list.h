#pragma once

#include "engine/mesh/detail_levels.h"
#include "engine/render/lighting.h"
#include "engine/render/overlay.h"
#include "engine/render/shader_key.h"
#include "engine/visibility/culler.h"
#include "engine/visibility/view_culler.h"

namespace diorama {

/// The rows of an object's map into camera space. It is multiplied out in doubles and only then rounded, so nothing
/// shakes far from the origin. For a screen polygon it maps to the viewport, from -1 to 1.
using Instance = glm::mat3x4;

/// One draw call: a run of instances of one part of a mesh. The indices are into the DrawList's tables.
struct Batch {
    std::uint32_t drawState = 0;
    std::uint32_t mesh = 0;
    std::uint32_t lightSet = 0;
    MeshPart part;
    AlphaPass pass = AlphaPass::All;
    bool mirrored = false;
    bool onScreen = false;
    float particleScale = 0;

    std::uint32_t firstInstance = 0;
    std::uint32_t instanceCount = 0;

    friend bool operator==(const Batch&, const Batch&) = default;
};

/// Batches in the order in which they are drawn.
struct Draws {
    std::vector<Batch> batches;
    std::vector<Instance> instances;

    /// Adds one instance, to the last batch if it is the same but for its instances.
    void add(Batch batch, const Instance& instance);
};

struct DrawList;

/// A view of the scene that an effect reads.
struct OffscreenView {
    std::shared_ptr<const DrawList> list;
    /// For one that lies on the reading view's own pixels, those that are read. It is then drawn again for each tile.
    std::optional<PixelRect> alignedRect;
};

/// A scene's sky, in linear light. With an intensity of zero it lights nothing.
struct SkyLight {
    glm::vec3 zenith{0};
    glm::vec3 horizon{0};
    glm::vec3 ground{0};
    float intensity = 0;
    bool visible = false;
    /// The ambient colour that it takes the place of.
    glm::vec3 replaced{0};

    static SkyLight of(const Sky& sky, const Vec3& ambient);
};

/// All that one camera draws, with every choice that depends on the view already made. It holds no pointer into the
/// scene, so it can be drawn on another thread, a tile at a time, while editing goes on.
struct DrawList {
    View view;
    Vec4 background{0};
    /// How many of the picture's pixels make one logical pixel.
    double pixelScale = 1;
    /// In camera space.
    std::vector<Plane> section;

    std::vector<DrawState> drawStates;
    std::vector<MeshHandle> meshes;
    std::vector<LightSet> lightSets;

    Draws scene;
    /// Silhouettes to outline: red for the selection, green for its active object.
    Draws selection;
    /// The pixels that the silhouettes may cover.
    PixelRect selectionRect;
    /// Drawn after the scene, and hidden by it.
    Overlay guides;
    CullCounts culled;
    /// Whether a level of detail stands in for a mesh, or a tiny object is left out.
    bool simplified = false;
    /// False for the paper around the views of a drawing.
    bool showsWorld = true;
    SkyLight sky;
    bool isToneMapped = true;
    std::shared_ptr<const ShadowMaps> shadows;
    std::vector<OffscreenView> offscreenViews;
    /// A projective map of camera space that comes before the view's own projection.
    std::optional<Mat4> warp;

    /// Appends a mesh that is not part of the scene. Without instances, it is in camera space already.
    void add(MeshArrays mesh, DrawState drawState, bool onScreen, std::span<const Instance> instances = {});
};

/// Depth and silhouettes leave out what is blended, and draw the rest white.
enum class Purpose : std::uint8_t { Color, Depth, Silhouette };

struct DrawOptions {
    DisplayOptions display;
    ViewFilter filter;
    /// Off draws every object, as a reference for culling.
    bool cull = true;
    /// In place of the scene's.
    std::optional<Vec4> background;
    double pixelScale = 1;
    /// Subtrees to outline, none within another.
    std::vector<const Spatial*> selection;
    /// Their ids, and maybe those of their descendants. A large selection is outlined only where it shows, and needs
    /// this.
    const IdSet* selectedIds = nullptr;
    const Spatial* active = nullptr;
    /// Makes a draft, for a view that moves: meshes may stray by a pixel, and objects under two may be left out.
    DetailCache* details = nullptr;
    /// Decides what is drawn in place of the view itself, which then shows what culling leaves out.
    std::optional<View> cullView;

    // The rest is for the pictures that shadows and effects need.
    Purpose purpose = Purpose::Color;
    /// Whom billboards and levels of detail answer to, if not the view itself.
    std::optional<View> viewer;
    /// Draws this subtree alone.
    const Spatial* only = nullptr;
    /// How many pictures it lies inside.
    int depth = 0;
    std::shared_ptr<const ShadowMaps> shadows;
};

/// All of the viewport if the box reaches behind the eye.
PixelRect pixelsCovered(const View& view, const Box& box);

/// Calls `visit` with a list, and with all that it reads at any depth.
void forEachList(const DrawList& list, const std::function<void(const DrawList&)>& visit);

/// Culls, sorts and batches.
DrawList buildDrawList(const Scene& scene, const View& view, const DrawOptions& options = {});

/// The instances that can reach a part of the picture, in their order.
Draws drawsWithin(const DrawList& list, const PixelRect& rect);

/// Points are this many logical pixels wide, and lines one.
inline constexpr double pointSize = 3;

/// How many pixels a point or a line can cover beyond its vertices.
inline int thinMarginOf(double pixelScale) {
    return static_cast<int>(std::ceil(pointSize * pixelScale / 2)) + 1;
}

} // namespace diorama
