#include "engine/render/draw_list.h"

#include "engine/geometry/solids/solid.h"
#include "engine/inside/cutaway.h"
#include "engine/query/picker.h"
#include "engine/render/draw_order.h"
#include "engine/render/effect.h"
#include "engine/render/mesh_merger.h"
#include "engine/render/mesh_table.h"
#include "engine/render/shadows.h"
#include "engine/render/stand_ins.h"

namespace diorama {
namespace {

/// A draft leaves out what covers less than a square of this many pixels a side.
constexpr double minDraftSize = 2;
/// A selection of more objects than this is outlined only where it shows.
constexpr std::size_t maxOutlinedThroughWalls = 2000;

/// The same volume with a right-handed frame, which culling needs. A view in a mirror has a left-handed one.
View rightHanded(View view) {
    if (view.frame.mirrors()) {
        view.frame = view.frame * Affine(Mat3(-1, 0, 0, 0, 1, 0, 0, 0, 1), Vec3(0));
        view.frustum.left = -std::exchange(view.frustum.right, -view.frustum.left);
    }
    return view;
}

bool usesOwnLights(const DrawOptions& options) {
    return !options.display.workLight && options.display.mode == DisplayMode::Lit && options.purpose == Purpose::Color;
}

void chooseFormCues(DrawList& list, const SceneRoot& root, const DrawOptions& options) {
    using enum DisplayMode;
    const DisplayMode mode = options.display.mode;
    const bool isShaded = mode == Lit || mode == Unlit || mode == Solid || mode == Drawing;
    const bool isPerspective = !list.view.frustum.orthographic;

    list.hasEdges = mode == Drawing || (isShaded && (options.showsForm || (isPerspective && root.edges)));
    if (isShaded && isPerspective && (options.showsForm || root.occlusion)) {
        list.occlusionRings = options.details ? 1 : 3;
    }
}

/// A list with what holds for the whole view, such as its sky and shadow maps, but with nothing to draw yet.
DrawList emptyList(const Scene& scene, const View& view, const DrawOptions& options) {
    DrawList list{view, options.background.value_or(scene.root().background), options.pixelScale};
    if (usesOwnLights(options)) {
        list.sky = SkyLight::of(scene.root().sky, scene.root().ambient);
        // The sky needs perspective, and gives way to a background that the caller chose.
        list.sky.visible &= !view.frustum.orthographic && list.background == scene.root().background;

        const bool isMainView = options.depth == 0;
        list.shadows = isMainView ? planShadows(scene, view, options) : options.shadows;
    }
    if (options.depth == 0 && options.purpose == Purpose::Color) {
        chooseFormCues(list, scene.root(), options);
    }
    if (options.display.mode == DisplayMode::Drawing && !options.display.tintsByLayer) {
        list.tint = HeightTint::of(scene, options.filter);
    }
    list.isToneMapped = scene.root().toneMapping == ToneMapping::Neutral;
    return list;
}

/// Parts with equal keys have equal draw states, and a key is much cheaper to make than a draw state.
struct DrawStateKey {
    std::uint64_t surface = 0;
    /// The nearest spatial that sets a state, or the geometry itself if it adds layers or effects.
    std::uint64_t owner = 0;
    bool isLit = false;
    /// This is set only where the colour depends on it.
    std::uint64_t layer = 0;

    friend bool operator==(const DrawStateKey&, const DrawStateKey&) = default;
};

struct DrawStateKeyHash {
    std::size_t operator()(const DrawStateKey& key) const {
        return ArrayHash()(std::array<std::uint64_t, 4>{key.surface, key.owner, key.isLit, key.layer});
    }
};

/// Turns what a view shows into a draw list, in three steps:
///
///     cull       the scene's index gives the geometries that may show
///     itemise    each part of each becomes a DrawItem, which has indices for its mesh, draw state and lights
///     sort       the items are put in drawing order, and neighbours that differ only in their transform form a batch
class DrawListBuilder {
public:
    DrawListBuilder(const Scene& scene, const View& view, const DrawOptions& options)
        : m_scene(scene), m_options(options), m_cullView(rightHanded(options.cullView.value_or(view))),
          m_filter(options.filter.seenFrom(options.viewer.value_or(m_cullView))),
          m_list(emptyList(scene, view, options)), m_lights(scene, view, !usesOwnLights(options), m_list.shadows.get()),
          m_meshes(m_list.meshes, options.details), m_effects(scene, options, m_list),
          m_toCamera(view.frame.inverse()) {}

    DrawList build() {
        // Everything in a draw list is relative to the camera, so that floats stay precise far from the origin.
        for (const Plane& plane : m_options.filter.section) {
            m_list.section.push_back({plane.normal * m_list.view.frame.linear(), plane.distance(m_list.view.eye())});
        }
        if (m_options.display.mode == DisplayMode::WireOverSolid) {
            m_wireState = addDrawState(wireOverlayState(), {});
        }

        // What is fixed to the screen shows in no mirror, monitor or shadow map.
        std::vector<const Geometry*> visible = findVisible();
        if (m_options.depth > 0) {
            std::erase_if(visible, [](const Geometry* geometry) { return geometry->screen != ScreenLayer::Off; });
        }

        if (m_options.details) {
            m_maxPixelError = detailTolerance(visible, m_cullView, *m_options.details);
        }
        m_items.reserve(visible.size());
        for (std::size_t i = 0; i < visible.size(); ++i) {
            prefetch(visible[std::min(i + prefetchDistance, visible.size() - 1)]);
            addGeometry(*visible[i]);
        }

        addMergedMeshes();
        m_list.lightSets = std::move(m_lights.sets());
        m_list.scene = takeItemsInOrder();
        addSelection(visible);

        // A pane draws the view again, exactly, if this says that anything was cut short.
        const bool hasSmallerMaps = m_options.details && (m_list.shadows || !m_list.offscreenViews.empty());
        m_list.simplified = m_meshes.isSimplified() || m_list.culled.tiny > 0 || hasSmallerMaps ||
                            (m_options.details && m_list.occlusionRings > 0);
        m_list.guides = Overlay(m_list.view, m_list.pixelScale);
        return std::move(m_list);
    }

private:
    /// A geometry is fetched this many turns before it is read.
    static constexpr std::size_t prefetchDistance = 8;

    /// Geometries lie all over memory, and waiting for each in turn would be most of the work here.
    static void prefetch(const Geometry* geometry) {
        constexpr std::size_t cacheLineBytes = 64;
        for (std::size_t offset = 0; offset < sizeof(Geometry); offset += cacheLineBytes) {
            __builtin_prefetch(reinterpret_cast<const char*>(geometry) + offset);
        }
    }

    std::vector<const Geometry*> findVisible() {
        if (!m_options.cull || m_options.only) {
            return cull(m_options.only ? *m_options.only : m_scene.root(), {}, m_filter).visible;
        }

        const ViewCullOptions culling{.opaque =
                                          m_options.purpose == Purpose::Color && !isSeeThrough() && !m_filter.cutaway,
                                      .minSize = m_options.details ? minDraftSize : 0,
                                      .thinMargin = static_cast<double>(thinMarginOf(m_list.pixelScale))};

        VisibleSet visible = cullView(m_scene, m_cullView, m_filter, culling);
        m_list.culled = visible.culled;
        return std::move(visible.geometries);
    }

    std::uint32_t addDrawState(DrawState drawState, const DrawStateKey& key) {
        const std::uint64_t image = drawState.layers.empty() ? 0 : drawState.layers.front().values.image.id.bits();
        m_stateOrders.push_back({shaderKeyOf(drawState), image, key.surface, key.owner, key.isLit});

        m_list.drawStates.push_back(std::move(drawState));
        return static_cast<std::uint32_t>(m_list.drawStates.size() - 1);
    }

    /// Resolving a draw state is slow, so it is done once for all the parts that have the same key.
    std::uint32_t stateIndex(const Geometry& geometry, std::size_t part, std::span<const EffectUse> effects) {
        const Surface* surface = geometry.surfaceOf(part);
        const bool hasOwnState = !effects.empty() || !geometry.textures.empty() || geometry.screen != ScreenLayer::Off;
        const Layer* layer = m_options.display.tintsByLayer ? geometry.layerInForce() : nullptr;
        const DrawStateKey key{.surface = surface ? surface->id.bits() : 0,
                               .owner = (hasOwnState ? geometry.id : geometry.resolved().source).bits(),
                               .isLit = hasNormals(*geometry.data(), geometry.data()->parts[part]),
                               .layer = layer ? layer->id.bits() : 0};

        const auto [entry, isNew] = m_stateIndices.try_emplace(key);
        if (isNew) {
            DrawState drawState = m_options.purpose == Purpose::Color ? drawStateOf(geometry, part, m_options.display)
                                                                      : casterState(geometry, part);
            drawState.effects.assign(effects.begin(), effects.end());
            if (m_options.purpose == Purpose::Silhouette) {
                drawState.state<DepthState>().enabled = false;
            }
            entry->second = addDrawState(std::move(drawState), key);
        }
        return entry->second;
    }

    /// An item with the mesh and the transform, which all of a geometry's parts share. `scale` is in pixels per unit.
    DrawItem itemFor(const Geometry& geometry, const MeshHandle& data, double scale) {
        const View& view = m_list.view;
        const bool hasLevels = data == geometry.data() && hasStaticMesh(geometry);
        const std::uint32_t mesh = m_meshes.indexFor(data, scale / m_maxPixelError, hasLevels);
        DrawItem item{.batch = {.mesh = mesh, .onScreen = geometry.screen != ScreenLayer::Off}, .geometry = &geometry};

        Mat3 linear;
        Vec3 offset;
        if (item.batch.onScreen) {
            // A screen polygon goes from the picture's 0 to 1 straight to clip space.
            const Affine placement = screenPlacement(geometry, view.viewport.aspect());
            linear = Mat3(2, 0, 0, 0, 2, 0, 0, 0, 0) * placement.linear();
            offset = {2.0 * Vec2(placement.translation()) - 1.0, 0};
        } else {
            const Affine world = geometry.worldIn(*m_filter.view);
            linear = transpose(view.frame.linear()) * world.linear();
            offset = view.toCamera(world.translation());
            item.batch.mirrored = world.mirrors() != view.frame.mirrors();
        }

        item.instance = transpose(glm::dmat4x3(linear[0], linear[1], linear[2], offset));
        return item;
    }

    /// Calls `use` with the item set to each part that has something to draw.
    template <class Use>
    void forEachPart(const Geometry& geometry, DrawItem item, Use use) const {
        geometry.forEachRun(*m_list.meshes[item.batch.mesh], [&](const MeshPart& part, std::size_t index) {
            item.partIndex = static_cast<std::uint32_t>(index);
            item.batch.part = part;
            item.batch.particleScale =
                part.primitive == Primitive::Particles ? static_cast<float>(geometry.particleScale()) : 0;
            use(item);
        });
    }

    void addGeometry(const Geometry& geometry) {
        if (!m_filter.cutaway) {
            addFaces(geometry, geometry.data());
            return;
        }

        const ShownMeshes shown = m_filter.meshesOf(geometry);
        if (drawsRealEdges(geometry) ? (shown.faces || shown.caps) && m_filter.cutaway->holds(geometry)
                                     : shown.faces != nullptr) {
            addFaces(geometry, shown.faces);
        }
        if (isSeeThrough()) {
            return;
        }
        addStandIn(geometry, shown.caps, StandIn::Cap);
        addStandIn(geometry, shown.isFilledBehind ? geometry.data() : nullptr, StandIn::FillBehind);

        if (const Cutaway* below = m_filter.cutaway->below()) {
            const ShownMeshes ghost = below->shownOf(geometry, *m_filter.view);
            addStandIn(geometry, ghost.faces == shown.faces ? nullptr : ghost.faces, StandIn::GhostFaces);
            addStandIn(geometry, ghost.caps, StandIn::GhostCap);
        }
    }

    [[nodiscard]] bool isSeeThrough() const {
        return m_options.display.mode == DisplayMode::Wireframe || m_options.display.mode == DisplayMode::XRay;
    }

    /// A wireframe shows the triangles of a model, but the real edges of a solid.
    [[nodiscard]] bool drawsRealEdges(const Geometry& geometry) const {
        return m_options.display.mode == DisplayMode::Wireframe && dynamic_cast<const Solid*>(&geometry);
    }

    bool merge(std::uint32_t drawState, Stage stage, const Geometry& geometry, const MeshData& mesh) {
        const Affine toCamera = m_toCamera * geometry.worldIn(*m_filter.view);
        if (geometry.screen != ScreenLayer::Off || !m_merger.add(drawState, mesh, toCamera, geometry)) {
            return false;
        }
        m_mergedStages[drawState] = stage;
        return true;
    }

    void addMergedMeshes() {
        for (auto& [drawState, merged] : m_merger.take()) {
            const std::uint32_t mesh = m_meshes.addUnique(std::make_shared<const MeshData>(std::move(merged.mesh)));
            m_items.push_back(
                {.batch = {.drawState = drawState, .mesh = mesh, .part = m_list.meshes[mesh]->parts.front()},
                 .instance = Instance(1),
                 .stage = m_mergedStages.at(drawState),
                 .geometry = merged.geometry});
        }
    }

    /// Draws a mesh in a geometry's space in one colour. The mesh may be null.
    void addStandIn(const Geometry& geometry, const MeshHandle& mesh, StandIn role) {
        if (!mesh || mesh->positions.empty()) {
            return;
        }

        const Vec4 color = standInColorOf(geometry, role);
        const auto [entry, isNew] = m_standInStates.try_emplace({role, {color.r, color.g, color.b}});
        if (isNew) {
            entry->second = addDrawState(standInStateOf(role, color), {.owner = glm::packUnorm4x8(color)});
        }
        const Stage stage = stageOf(role);
        if (merge(entry->second, stage, geometry, *mesh)) {
            return;
        }

        forEachPart(geometry, itemFor(geometry, mesh, pixelsPerUnit(geometry, m_cullView)), [&](DrawItem item) {
            item.batch.drawState = entry->second;
            item.stage = stage;
            m_items.push_back(item);
        });
    }

    /// A drawing gives all of an object one fill, so its parts need not be told apart.
    bool mergeFill(const Geometry& geometry, const MeshData& faces) {
        const auto used = std::ranges::find_if(faces.parts, [](const MeshPart& part) { return part.count > 0; });
        if (used == faces.parts.end() || cornerCount(used->primitive) != 3) {
            return false;
        }

        const std::uint32_t drawState = stateIndex(geometry, used - faces.parts.begin(), {});
        const bool isBlended = m_list.drawStates[drawState].state<AlphaState>().blend;
        return merge(drawState, isBlended ? Stage::Blended : Stage::Edged, geometry, faces);
    }

    void addFaces(const Geometry& geometry, const MeshHandle& faces) {
        if (drawsRealEdges(geometry)) {
            addStandIn(geometry, geometry.data()->edges(), StandIn::Wires);
            return;
        }
        if (m_options.display.mode == DisplayMode::Drawing && mergeFill(geometry, *faces)) {
            return;
        }

        const std::uint32_t lightSet = m_lights.indexFor(geometry);
        const double scale = pixelsPerUnit(geometry, m_cullView);
        const std::span<const EffectUse> effects = m_effects.usesOn(geometry);

        forEachPart(geometry, itemFor(geometry, faces, scale), [&](DrawItem item) {
            item.batch.drawState = stateIndex(geometry, item.partIndex, effects);
            DrawState& drawState = m_list.drawStates[item.batch.drawState];

            // What is blended casts no shadow.
            if (m_options.purpose != Purpose::Color && drawState.state<AlphaState>().blend) {
                return;
            }

            // Texture streaming ranks a draw state's images by the largest object that uses them.
            const double pixels = scale * maxComponent(geometry.data()->box().size());
            const double maxPixels = 4 * m_cullView.viewport.height;
            drawState.screenSize = std::max(drawState.screenSize, std::min(pixels, maxPixels));

            item.batch.lightSet = drawState.state<MaterialState>().lit ? lightSet : 0;
            addInItsStage(item, drawState);
        });
    }

    /// Stages are drawn one after the other. Some parts are drawn in two of them.
    void addInItsStage(DrawItem item, const DrawState& drawState) {
        const Geometry& geometry = *item.geometry;
        if (item.batch.onScreen) {
            item.stage = geometry.screen == ScreenLayer::Behind ? Stage::Behind : Stage::Front;
            m_items.push_back(item);
            return;
        }

        if (drawState.state<AlphaState>().blend) {
            // In two passes, the opaque pixels of foliage go first and write depth, so that leaves need no sorting.
            if (geometry.resolved().twoPass) {
                item.stage = Stage::SolidPixels;
                item.batch.pass = AlphaPass::Solid;
                m_items.push_back(item);
                item.batch.pass = AlphaPass::Translucent;
            }
            item.stage = Stage::Blended;
            item.depth = static_cast<float>(m_list.view.depthOf(geometry.worldBound().centre()));
            m_items.push_back(item);
            return;
        }

        item.stage = drawState.state<DepthState>().isOrdinary() ? Stage::Opaque : Stage::CustomDepth;
        if (m_list.hasEdges && item.stage == Stage::Opaque &&
            (drawState.isFill || dynamic_cast<const Solid*>(&geometry))) {
            item.stage = Stage::Edged;
        }
        m_items.push_back(item);

        // Wires go over all that is opaque.
        if (m_wireState && item.stage == Stage::Opaque) {
            item.batch.drawState = *m_wireState;
            item.stage = Stage::SolidPixels;
            m_items.push_back(item);
        }
    }

    struct SelectedGeometry {
        const Geometry* geometry;
        bool isActive;
    };

    /// It stops counting at the limit, so it costs little however much is selected.
    [[nodiscard]] bool isSelectionHuge() const {
        std::size_t count = m_options.selection.size();
        for (const Spatial* top : m_options.selection) {
            if (count > maxOutlinedThroughWalls) {
                break;
            }
            walk(*top, [&](const Spatial&) { return ++count <= maxOutlinedThroughWalls; });
        }
        return count > maxOutlinedThroughWalls;
    }

    [[nodiscard]] std::vector<SelectedGeometry> selectedAmong(std::span<const Geometry* const> visible) const {
        std::vector<SelectedGeometry> selected;
        for (const Geometry* geometry : visible) {
            const Spatial* top = geometry;
            while (top && !m_options.selectedIds->contains(top->id)) {
                top = top->parent();
            }
            if (top) {
                selected.push_back({geometry, top == m_options.active});
            }
        }
        return selected;
    }

    /// The selection is culled by the frustum alone, since its outline shows through walls.
    [[nodiscard]] std::vector<SelectedGeometry> selectedInFrustum() const {
        const PlaneSet planes(m_list.view.part(m_list.view.viewport.grown(thinMarginOf(m_list.pixelScale))).planes());

        std::vector<SelectedGeometry> selected;
        for (const Spatial* top : m_options.selection) {
            if (!m_filter.shows(*top)) {
                continue;
            }
            for (const Geometry* geometry : cull(*top, planes, m_filter).visible) {
                selected.push_back({geometry, top == m_options.active});
            }
        }
        return selected;
    }

    std::uint32_t addMaskState(bool isActive) {
        DrawState drawState = plainDrawState(isActive ? Vec4(0, 1, 0, 1) : Vec4(1, 0, 0, 1));
        drawState.state<DepthState>().enabled = false;
        return addDrawState(std::move(drawState), {.surface = isActive ? 1U : 0U});
    }

    /// The renderer draws the selection into a mask, with the active object in green and the rest in red. The outline
    /// is the edge of that mask.
    void addSelection(std::span<const Geometry* const> visible) {
        if (m_options.selection.empty()) {
            return;
        }
        const std::uint32_t selectedState = addMaskState(false);
        const std::uint32_t activeState = addMaskState(true);

        // A screen polygon may lie anywhere in the picture.
        const Box everywhere = Box::around(m_list.view.eye(), Vec3(1e9));
        Box covered;
        const bool outlinesOnlyWhatShows = m_options.selectedIds && isSelectionHuge();
        const std::vector<SelectedGeometry> selected =
            outlinesOnlyWhatShows ? selectedAmong(visible) : selectedInFrustum();
        for (const SelectedGeometry& each : selected) {
            const Geometry& geometry = *each.geometry;
            covered.grow(geometry.screen == ScreenLayer::Off ? geometry.worldBound().box() : everywhere);
            forEachPart(geometry, itemFor(geometry, geometry.data(), pixelsPerUnit(geometry, m_cullView)),
                        [&](DrawItem item) {
                            item.batch.drawState = each.isActive ? activeState : selectedState;
                            item.stage = Stage::Opaque;
                            m_items.push_back(item);
                        });
        }

        m_list.selection = takeItemsInOrder();
        m_list.selectionRect = pixelsCovered(m_list.view, covered);
    }

    Draws takeItemsInOrder() {
        const OrderKeys keys{m_stateOrders, m_meshes.orderKeys(), m_list.lightSets};
        const bool isDraft = m_options.details != nullptr;
        return drawsInOrder(std::exchange(m_items, {}), keys, isDraft);
    }

    const Scene& m_scene;
    const DrawOptions& m_options;
    View m_cullView;
    ViewFilter m_filter;
    DrawList m_list;
    LightSetTable m_lights;
    MeshTable m_meshes;
    EffectContext m_effects;
    Affine m_toCamera;
    MeshMerger m_merger;
    /// The stage of each draw state that has a merged mesh.
    std::map<std::uint32_t, Stage> m_mergedStages;
    /// The draw state for each role and colour.
    std::map<std::pair<StandIn, std::array<double, 3>>, std::uint32_t> m_standInStates;
    /// How many pixels a level of detail may be off by.
    double m_maxPixelError = 1;
    std::vector<DrawItem> m_items;
    /// There is one for each of the list's draw states.
    std::vector<StateOrder> m_stateOrders;
    std::unordered_map<DrawStateKey, std::uint32_t, DrawStateKeyHash> m_stateIndices;
    /// The draw state of the wireframe, if one goes over the solid faces.
    std::optional<std::uint32_t> m_wireState;
};

} // namespace

DrawList buildDrawList(const Scene& scene, const View& view, const DrawOptions& options) {
    return DrawListBuilder(scene, view, options).build();
}

} // namespace diorama
