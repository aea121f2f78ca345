#include "engine/render/draw_list.h"

#include "engine/render/draw_order.h"
#include "engine/render/effect.h"
#include "engine/render/mesh_table.h"
#include "engine/render/shadows.h"
#include "engine/visibility/picker.h"

namespace diorama {
namespace {

/// A draft leaves out what covers less than a square of this many pixels a side.
constexpr double leastDraftSize = 2;
/// A selection of more geometries is outlined only where it shows.
constexpr std::size_t mostOutlinedThroughWalls = 2000;

/// The same volume with a right-handed frame, which culling needs. A view in a mirror has a left-handed one.
View rightHanded(View view) {
    if (view.frame.mirrors()) {
        view.frame = view.frame * Affine(Mat3(-1, 0, 0, 0, 1, 0, 0, 0, 1), Vec3(0));
        view.frustum.left = -std::exchange(view.frustum.right, -view.frustum.left);
    }
    return view;
}

bool usesOwnLights(const DrawOptions& options) {
    return !options.display.workLight && options.display.mode == DisplayMode::Lit &&
           options.purpose == Purpose::Picture;
}

DrawList emptyList(const Scene& scene, const View& view, const DrawOptions& options) {
    DrawList list{view, options.background.value_or(scene.root().background), options.pixelScale};
    if (usesOwnLights(options)) {
        list.sky = SkyLight::of(scene.root().sky, scene.root().ambient);
        list.sky.visible &= !view.frustum.orthographic && list.background == scene.root().background;
        list.shadows = options.depth == 0 ? planShadows(scene, view, options) : options.shadows;
    }
    list.rollsOff = scene.root().toneMapping == ToneMapping::Neutral;
    return list;
}

class Builder {
public:
    Builder(const Scene& scene, const View& view, const DrawOptions& options)
        : m_scene(scene), m_options(options), m_cullView(rightHanded(options.cullView.value_or(view))),
          m_filter(options.filter.seenFrom(options.viewer.value_or(m_cullView))),
          m_list(emptyList(scene, view, options)), m_lights(scene, view, !usesOwnLights(options), m_list.shadows.get()),
          m_meshes(m_list.meshes, options.details), m_effects(scene, options, m_list) {}

    DrawList build() {
        for (const Plane& plane : m_options.filter.section) {
            m_list.section.push_back({plane.normal * m_list.view.frame.linear(), plane.distance(m_list.view.eye())});
        }
        if (m_options.display.mode == DisplayMode::WireOverSolid) {
            m_wireLook = addLook(wireOverlayLook(), {});
        }
        std::vector<const Geometry*> visible = findVisible();
        if (m_options.depth > 0) {
            std::erase_if(visible, [](const Geometry* geometry) { return geometry->screen != ScreenLayer::Off; });
        }
        m_items.reserve(visible.size());
        m_tolerance = m_options.details ? detailTolerance(visible, m_cullView, *m_options.details) : 1;
        for (std::size_t i = 0; i < visible.size(); ++i) {
            prefetch(visible[std::min(i + 8, visible.size() - 1)]);
            addGeometry(*visible[i]);
        }
        m_list.lightSets = std::move(m_lights.sets());
        m_list.scene = takeItemsInOrder();
        addSelection(visible);
        m_list.simplified = m_meshes.isSimplified() || m_list.culled.tiny > 0 ||
                            (m_options.details && (m_list.shadows || !m_list.pictures.empty()));
        m_list.guides = Overlay(m_list.view, m_list.pixelScale);
        return std::move(m_list);
    }

private:
    /// Geometries lie all over memory, and waiting for each in turn would be most of the work here.
    static void prefetch(const Geometry* geometry) {
        for (std::size_t offset = 0; offset < sizeof(Geometry); offset += 64) {
            __builtin_prefetch(reinterpret_cast<const char*>(geometry) + offset);
        }
    }

    std::vector<const Geometry*> findVisible() {
        if (!m_options.cull || m_options.only) {
            return cull(m_options.only ? *m_options.only : m_scene.root(), {}, m_filter).visible;
        }
        const DisplayMode mode = m_options.display.mode;
        VisibleSet visible = cullView(m_scene, m_cullView, m_filter,
                                      {.opaque = m_options.purpose == Purpose::Picture &&
                                                 mode != DisplayMode::Wireframe && mode != DisplayMode::XRay,
                                       .leastSize = m_options.details ? leastDraftSize : 0,
                                       .thinMargin = static_cast<double>(thinMarginOf(m_list.pixelScale))});
        m_list.culled = visible.culled;
        return std::move(visible.geometries);
    }

    std::uint32_t addLook(Look look, std::array<std::uint64_t, 4> identity) {
        identity[0] = look.layers.empty() ? 0 : look.layers.front().values.image.id.bits();
        m_lookOrders.emplace_back(shaderKeyOf(look), identity);
        m_list.looks.push_back(std::move(look));
        return static_cast<std::uint32_t>(m_list.looks.size() - 1);
    }

    std::uint32_t lookIndex(const Geometry& geometry, std::size_t part, std::span<const EffectUse> effects) {
        const Surface* surface = geometry.surfaceOf(part);
        const bool unique = !effects.empty() || !geometry.textures.empty() || geometry.screen != ScreenLayer::Off;
        const bool lit = hasNormals(*geometry.data(), geometry.data()->parts[part]);
        const std::array<std::uint64_t, 4> identity{0, surface ? surface->id.bits() : 0,
                                                    (unique ? geometry.id : geometry.resolved().source).bits(),
                                                    lit ? 1U : 0U};
        const auto [entry, isNew] = m_lookIndices.try_emplace(identity);
        if (isNew) {
            Look look = m_options.purpose == Purpose::Picture ? lookOf(geometry, part, m_options.display)
                                                              : casterLook(geometry, part);
            look.effects.assign(effects.begin(), effects.end());
            look.state<DepthState>().enabled &= m_options.purpose != Purpose::Silhouette;
            entry->second = addLook(std::move(look), identity);
        }
        return entry->second;
    }

    /// An item with all filled in that is the same for every part and look.
    DrawItem itemFor(const Geometry& geometry, double scale) {
        const View& view = m_list.view;
        DrawItem item{.batch = {.mesh = m_meshes.indexFor(geometry.data(), scale / m_tolerance, keepsItsMesh(geometry)),
                                .onScreen = geometry.screen != ScreenLayer::Off},
                      .geometry = &geometry};
        Mat3 linear;
        Vec3 offset;
        if (item.batch.onScreen) {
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
        const std::uint32_t lightSet = m_lights.indexFor(geometry);
        const double scale = pixelsPerUnit(geometry, m_cullView);
        const std::span<const EffectUse> effects = m_effects.usesOn(geometry);
        forEachPart(geometry, itemFor(geometry, scale), [&](DrawItem item) {
            item.batch.look = lookIndex(geometry, item.partIndex, effects);
            Look& look = m_list.looks[item.batch.look];
            if (m_options.purpose != Purpose::Picture && look.state<AlphaState>().blend) {
                return;
            }
            look.screenSize =
                std::max(look.screenSize, std::min<double>(scale * maxComponent(geometry.data()->box().size()),
                                                           4 * m_cullView.viewport.height));
            item.batch.lightSet = look.state<MaterialState>().lit ? lightSet : 0;
            if (item.batch.onScreen) {
                item.stage = geometry.screen == ScreenLayer::Behind ? Stage::Behind : Stage::Front;
            } else if (!look.state<AlphaState>().blend) {
                item.stage = look.state<DepthState>().isOrdinary() ? Stage::Opaque : Stage::Unusual;
            } else {
                if (geometry.resolved().twoPass) {
                    item.stage = Stage::SolidPixels;
                    item.batch.pass = AlphaPass::Solid;
                    m_items.push_back(item);
                    item.batch.pass = AlphaPass::Translucent;
                }
                item.stage = Stage::Blended;
                item.depth = static_cast<float>(m_list.view.depthOf(geometry.worldBound().centre()));
            }
            m_items.push_back(item);
            if (m_wireLook && item.stage == Stage::Opaque) {
                item.batch.look = *m_wireLook;
                item.stage = Stage::SolidPixels;
                m_items.push_back(item);
            }
        });
    }

    /// Each with whether it is part of the active object.
    [[nodiscard]] std::vector<std::pair<const Geometry*, bool>>
    selectedGeometries(std::span<const Geometry* const> visible) const {
        std::vector<std::pair<const Geometry*, bool>> selected;
        std::size_t count = m_options.selectedIds ? m_options.selection.size() : 0;
        for (std::size_t i = 0;
             m_options.selectedIds && i < m_options.selection.size() && count <= mostOutlinedThroughWalls; ++i) {
            walk(*m_options.selection[i], [&](const Spatial&) { return ++count <= mostOutlinedThroughWalls; });
        }
        if (count > mostOutlinedThroughWalls) {
            for (const Geometry* geometry : visible) {
                const Spatial* top = geometry;
                while (top && !m_options.selectedIds->contains(top->id)) {
                    top = top->parent();
                }
                if (top) {
                    selected.emplace_back(geometry, top == m_options.active);
                }
            }
            return selected;
        }
        const PlaneSet planes(m_list.view.part(m_list.view.viewport.grown(thinMarginOf(m_list.pixelScale))).planes());
        for (const Spatial* top : m_options.selection) {
            for (const Geometry* geometry :
                 m_filter.shows(*top) ? cull(*top, planes, m_filter).visible : std::vector<const Geometry*>()) {
                selected.emplace_back(geometry, top == m_options.active);
            }
        }
        return selected;
    }

    void addSelection(std::span<const Geometry* const> visible) {
        if (m_options.selection.empty()) {
            return;
        }
        const auto maskLook = [&](const Vec4& color) {
            Look look = plainLook(color);
            look.state<DepthState>().enabled = false;
            return addLook(std::move(look), {0, color.y > 0 ? 1U : 0U});
        };
        const std::array looks{maskLook({1, 0, 0, 1}), maskLook({0, 1, 0, 1})};
        Box covered;
        for (const auto& [geometry, isActive] : selectedGeometries(visible)) {
            const std::uint32_t look = looks[isActive ? 1 : 0];
            covered.grow(geometry->screen == ScreenLayer::Off ? geometry->worldBound().box()
                                                              : Box::around(m_list.view.eye(), Vec3(1e9)));
            forEachPart(*geometry, itemFor(*geometry, pixelsPerUnit(*geometry, m_cullView)), [&](DrawItem item) {
                item.batch.look = look;
                item.stage = Stage::Opaque;
                m_items.push_back(item);
            });
        }
        m_list.selection = takeItemsInOrder();
        m_list.selectionRect = pixelsCovered(m_list.view, covered);
    }

    Draws takeItemsInOrder() {
        return drawsInOrder(std::exchange(m_items, {}), {m_lookOrders, m_meshes.orderKeys(), m_list.lightSets},
                            m_options.details != nullptr);
    }

    const Scene& m_scene;
    const DrawOptions& m_options;
    View m_cullView;
    ViewFilter m_filter;
    DrawList m_list;
    LightSetTable m_lights;
    MeshTable m_meshes;
    EffectContext m_effects;
    double m_tolerance = 1;
    std::vector<DrawItem> m_items;
    std::vector<LookOrder> m_lookOrders;
    std::unordered_map<std::array<std::uint64_t, 4>, std::uint32_t, ArrayHash> m_lookIndices;
    std::optional<std::uint32_t> m_wireLook;
};

} // namespace

DrawList buildDrawList(const Scene& scene, const View& view, const DrawOptions& options) {
    return Builder(scene, view, options).build();
}

} // namespace diorama
