#pragma once

#include "engine/mesh/detail_levels.h"
#include "engine/render/drawing_colors.h"
#include "engine/render/lighting.h"
#include "engine/render/overlay.h"
#include "engine/render/shader_key.h"
#include "engine/visibility/culler.h"
#include "engine/visibility/view_culler.h"

namespace diorama {

/// The three rows of an object's model-view matrix. It is multiplied out in doubles and only then rounded, so nothing
/// shakes far from the origin. For a screen polygon it maps straight to clip space.
using Instance = glm::mat3x4;

/// Edges and ambient occlusion are found in the depth buffer, between the draws. This says which of them a draw gets.
/// Draws come in this order.
enum class FormPhase : std::uint8_t { Edged, Occluded, Plain };

/// One draw call: a run of instances of one part of a mesh. The indices are into the DrawList's tables.
struct Batch {
    std::uint32_t drawState = 0;
    std::uint32_t mesh = 0;
    std::uint32_t lightSet = 0;
    MeshPart part;
    AlphaPass pass = AlphaPass::All;
    FormPhase phase = FormPhase::Plain;
    /// Whether the instances' transforms reverse the winding of triangles.
    bool mirrored = false;
    /// Whether it is a screen polygon, which is fixed to the viewport.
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

    /// Appends one instance. It joins the last batch if that differs from `batch` only in its range of instances.
    void add(Batch batch, const Instance& instance);

    [[nodiscard]] std::span<const Instance> instancesOf(const Batch& batch) const {
        return std::span(instances).subspan(batch.firstInstance, batch.instanceCount);
    }
};

struct DrawList;

/// A view of the scene that is rendered to a texture, for an effect to sample.
struct OffscreenView {
    std::shared_ptr<const DrawList> list;
    /// If set, the texture is aligned pixel for pixel with the view that samples it, as a mirror's is, and this is the
    /// part that is sampled. An aligned view is drawn again for each tile, and any other only once.
    std::optional<PixelRect> alignedRect;
};

/// A scene's sky, in linear light. With an intensity of zero it lights nothing.
struct SkyLight {
    glm::vec3 zenith{0};
    glm::vec3 horizon{0};
    glm::vec3 ground{0};
    float intensity = 0;
    bool visible = false;
    /// The scene's ambient colour, which the sky takes the place of.
    glm::vec3 replacedAmbient{0};

    static SkyLight of(const Sky& sky, const Vec3& ambient);
};

/// All that one camera draws, with every choice that depends on the view already made. It holds no pointer into the
/// scene, so it can be drawn on another thread, a tile at a time, while editing goes on.
struct DrawList {
    View view;
    Vec4 background{0};
    /// How many of the picture's pixels make one logical pixel.
    double pixelScale = 1;
    /// The clipping planes of a section, in camera space.
    std::vector<Plane> section;

    // Batches index these three tables.
    std::vector<DrawState> drawStates;
    std::vector<MeshHandle> meshes;
    std::vector<LightSet> lightSets;

    Draws scene;
    /// The silhouettes to outline. The active object is green, and the rest of the selection red.
    Draws selection;
    /// The pixels that the silhouettes may cover.
    PixelRect selectionRect;
    /// Guides are drawn after the scene, and are tested against its depth.
    Overlay guides;
    CullCounts culled;
    /// Whether it differs from the exact view: by a level of detail, a tiny object left out, or a smaller shadow map.
    bool simplified = false;
    /// This is false for the paper around the views of a drawing.
    bool showsWorld = true;
    /// If this is false, the view is drawn over those before it, and only their depth is cleared.
    bool hasBackground = true;
    bool hasEdges = false;
    /// How many rings of samples ambient occlusion takes around each pixel. With none there is no occlusion.
    int occlusionRings = 0;
    HeightTint tint;
    SkyLight sky;
    bool isToneMapped = true;
    std::shared_ptr<const ShadowMaps> shadows;
    std::vector<OffscreenView> offscreenViews;
    /// A projective transform of camera space, which is applied before the view's projection. A planar shadow uses it
    /// to flatten its casters.
    std::optional<Mat4> warp;

    /// Appends a mesh that is not part of the scene. Without instances, it is in camera space already.
    void add(MeshArrays mesh, DrawState drawState, bool onScreen, std::span<const Instance> instances = {});
};

/// What a list is drawn for. Depth and silhouette passes leave out what is blended, and draw the rest white.
enum class Purpose : std::uint8_t { Color, Depth, Silhouette };

struct DrawOptions {
    DisplayOptions display;
    ViewFilter filter;
    /// If false, every object is drawn, which gives a reference to compare culling with.
    bool cull = true;
    /// If set, this replaces the scene's background.
    std::optional<Vec4> background;
    double pixelScale = 1;
    /// If set, the view has edges, and in perspective ambient occlusion, whatever the level says.
    bool showsForm = false;
    /// The subtrees to outline. None may lie within another.
    std::vector<const Spatial*> selection;
    /// Their ids, and maybe those of their descendants. A large selection is outlined only where it shows, and needs
    /// this.
    const IdSet* selectedIds = nullptr;
    const Spatial* active = nullptr;
    /// If set, the list is a draft, for a view that moves: levels of detail may be off by a pixel, and objects smaller
    /// than two pixels may be left out.
    DetailCache* details = nullptr;
    /// If set, the scene is culled for this view instead, so that one can see from outside what culling leaves out.
    std::optional<View> cullView;

    // The rest is for shadow maps and offscreen views.
    Purpose purpose = Purpose::Color;
    /// If set, billboards face this view, and switch nodes choose their child for it.
    std::optional<View> viewer;
    /// If set, only this subtree is drawn.
    const Spatial* only = nullptr;
    /// How deeply the view is nested. The main view has 0, a mirror in it 1, and a mirror in that mirror 2.
    int depth = 0;
    /// A nested view reuses the main view's shadow maps.
    std::shared_ptr<const ShadowMaps> shadows;
};

/// The screen-space bounds of a box. They are the whole viewport if the box reaches behind the eye.
PixelRect pixelsCovered(const View& view, const Box& box);

/// Calls `visit` with a list, and then with the lists of its offscreen views and shadow maps, recursively.
void forEachList(const DrawList& list, const std::function<void(const DrawList&)>& visit);

/// Culls the scene for a view, sorts what is left, and joins it into instanced batches.
DrawList buildDrawList(const Scene& scene, const View& view, const DrawOptions& options = {});

/// Culls a list again for a part of the picture, such as a tile. The instances that are left keep their order.
Draws drawsWithin(const DrawList& list, const PixelRect& rect);

/// Ambient occlusion looks at most this many pixels around each one, and edges twice this many.
double occlusionRadiusOf(const DrawList& list);
int edgeWidthOf(const DrawList& list);
/// How many pixels around a tile have to be drawn for its edges and its occlusion to be those of the whole picture.
int formMarginOf(const DrawList& list);

/// Points are this many logical pixels wide, and lines one.
inline constexpr double pointSize = 3;

/// How many pixels a point or a line can cover beyond its vertices.
inline int thinMarginOf(double pixelScale) {
    return static_cast<int>(std::ceil(pointSize * pixelScale / 2)) + 1;
}

} // namespace diorama
