#include "engine/render/draw_list.h"

#include "engine/visibility/picker.h"

#include <numeric>

namespace diorama {
namespace {

/// The stages of a picture, in their order.
enum class Stage : std::uint8_t { Behind, Opaque, Unusual, SolidPixels, Blended, Front };

/// A batch of one, on its way to its place in the order.
struct Item {
    Batch batch;
    Instance instance;
    Stage stage;
    std::uint32_t partIndex;
    float depth;
};

/// Orders looks by program, then texture. The rest only makes the order the same in every frame, whatever is culled,
/// so that coplanar faces do not flicker.
using LookOrder = std::tuple<ShaderKey, std::array<std::uint64_t, 4>>;

/// ranks[i] is the place of element i when all are sorted by `key`.
template <class T, class Key>
std::vector<std::uint64_t> ranksOf(const std::vector<T>& elements, Key key) {
    std::vector<std::uint32_t> order(elements.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, [&](std::uint32_t a, std::uint32_t b) {
        return std::invoke(key, elements[a]) < std::invoke(key, elements[b]);
    });
    std::vector<std::uint64_t> ranks(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        ranks[order[place]] = place;
    }
    return ranks;
}

/// Bits that sort as unsigned integers the way the floats sort.
std::uint32_t sortableBits(float value) {
    const auto bits = std::bit_cast<std::uint32_t>(value + 0.0F);
    return bits >> 31U != 0 ? ~bits : bits | 1U << 31U;
}

/// The view widened by the pixels that a point or line can cover beyond its vertices.
View withMargin(const View& view, const PixelRect& rect, double pixelScale) {
    return view.part(rect.grown(static_cast<int>(std::ceil(pointSize * pixelScale / 2)) + 1));
}

class Builder {
public:
    Builder(const Scene& scene, const View& view, const DrawOptions& options)
        : m_scene(scene), m_options(options),
          m_list{view, options.background.value_or(scene.root().background), options.pixelScale},
          m_lights(scene, view, options.display.workLight || options.display.mode != DisplayMode::Lit) {}

    DrawList build() {
        const PlaneSet planes =
            m_options.cull ? PlaneSet(withMargin(m_list.view, m_list.view.viewport, m_list.pixelScale).planes())
                           : PlaneSet();
        for (const Plane& plane : m_options.filter.section) {
            m_list.section.push_back({plane.normal * m_list.view.frame.linear(), plane.distance(m_list.view.eye())});
        }
        if (m_options.display.mode == DisplayMode::WireOverSolid) {
            m_wireLook = addLook(wireOverlayLook(), {});
        }
        const std::vector<const Geometry*> visible = cull(m_scene.root(), planes, m_options.filter).visible;
        m_items.reserve(visible.size());
        for (const Geometry* geometry : visible) {
            addGeometry(*geometry);
        }
        m_list.lightSets = std::move(m_lights.sets());
        emitSorted(m_list.scene);
        addSelection(planes);
        m_list.guides = Overlay(m_list.view, m_list.pixelScale);
        return std::move(m_list);
    }

private:
    std::uint32_t addLook(Look look, std::array<std::uint64_t, 4> identity) {
        identity[0] = look.layers.empty() ? 0 : look.layers.front().values.image.id.bits();
        m_lookOrders.emplace_back(shaderKeyOf(look), identity);
        m_list.looks.push_back(std::move(look));
        return static_cast<std::uint32_t>(m_list.looks.size() - 1);
    }

    std::uint32_t lookIndex(const Geometry& geometry, std::size_t part) {
        const Surface* surface = geometry.surfaceOf(part);
        const bool unique = !geometry.textures.empty() || geometry.screen != ScreenLayer::Off;
        const bool lit = hasNormals(*geometry.data(), geometry.data()->parts[part]);
        const std::array<std::uint64_t, 4> identity{0, surface ? surface->id.bits() : 0,
                                                    (unique ? geometry.id : geometry.resolved().source).bits(),
                                                    lit ? 1U : 0U};
        const auto [entry, isNew] = m_lookIndices.try_emplace(identity);
        if (isNew) {
            entry->second = addLook(lookOf(geometry, part, m_options.display), identity);
        }
        return entry->second;
    }

    /// An item with all filled in that is the same for every part and look.
    Item itemFor(const Geometry& geometry) {
        const auto [mesh, isNew] =
            m_meshIndices.try_emplace(geometry.data().get(), static_cast<std::uint32_t>(m_list.meshes.size()));
        if (isNew) {
            m_list.meshes.push_back(geometry.data());
        }
        const View& view = m_list.view;
        Item item{{.mesh = mesh->second, .onScreen = geometry.screen != ScreenLayer::Off}};
        Mat3 linear;
        Vec3 offset;
        if (item.batch.onScreen) {
            const Affine placement = screenPlacement(geometry, view.viewport.aspect());
            linear = Mat3(2, 0, 0, 0, 2, 0, 0, 0, 0) * placement.linear();
            offset = {2.0 * Vec2(placement.translation()) - 1.0, 0};
        } else {
            linear = transpose(view.frame.linear()) * geometry.world().linear();
            offset = view.toCamera(geometry.world().translation());
            item.batch.mirrored = geometry.world().mirrors();
        }
        item.instance = transpose(glm::dmat4x3(linear[0], linear[1], linear[2], offset));
        return item;
    }

    /// Calls `use` with the item set to each part that has something to draw.
    template <class Use>
    static void forEachPart(const Geometry& geometry, Item item, Use use) {
        const std::vector<MeshPart>& parts = geometry.data()->parts;
        for (item.partIndex = 0; item.partIndex < parts.size(); ++item.partIndex) {
            item.batch.part = parts[item.partIndex].limitedTo(geometry.activeCount);
            item.batch.particleScale =
                item.batch.part.primitive == Primitive::Particles ? static_cast<float>(geometry.particleScale()) : 0;
            if (item.batch.part.primitiveCount() > 0) {
                use(item);
            }
        }
    }

    void addGeometry(const Geometry& geometry) {
        const std::uint32_t lightSet = m_lights.indexFor(geometry);
        forEachPart(geometry, itemFor(geometry), [&](Item item) {
            item.batch.look = lookIndex(geometry, item.partIndex);
            const Look& look = m_list.looks[item.batch.look];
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

    void addSelection(const PlaneSet& planes) {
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
        for (const Spatial* top : m_options.selection) {
            if (!m_options.filter.shows(*top)) {
                continue;
            }
            for (const Geometry* geometry : cull(*top, planes, m_options.filter).visible) {
                covered.grow(geometry->screen == ScreenLayer::Off ? geometry->worldBound().box()
                                                                  : Box::around(m_list.view.eye(), Vec3(1e9)));
                forEachPart(*geometry, itemFor(*geometry), [&](Item item) {
                    item.batch.look = looks[top == m_options.active ? 1 : 0];
                    item.stage = Stage::Opaque;
                    m_items.push_back(item);
                });
            }
        }
        emitSorted(m_list.selection);
        m_list.selectionRect = pixelsCovered(covered);
    }

    [[nodiscard]] PixelRect pixelsCovered(const Box& box) const {
        const PixelRect& whole = m_list.view.viewport;
        Vec2 low(whole.right(), whole.bottom());
        Vec2 high(whole.x, whole.y);
        for (const Vec3& corner : box.corners()) {
            const std::optional<Vec2> pixel = m_list.view.pixelOf(corner);
            if (!pixel) {
                return whole;
            }
            low = max(min(low, *pixel), Vec2(whole.x, whole.y));
            high = min(max(high, *pixel), Vec2(whole.right(), whole.bottom()));
        }
        const glm::ivec2 size(ceil(high) - floor(low));
        return {static_cast<int>(low.x), static_cast<int>(low.y), size.x, size.y};
    }

    /// Sorts the items by one integer, with ties in tree order, and merges neighbours into batches.
    ///
    ///     bits     63-61   60-41   40-21   20-15   14-1        0
    ///     opaque   stage   look    mesh    part    light set   mirrored
    ///     blended  stage   far to near, in bits 31-0
    ///     others   stage
    ///
    /// A rank too large for its field wraps, which can cost a draw call but never changes what is drawn.
    void emitSorted(Draws& draws) {
        const auto looks = ranksOf(m_lookOrders, std::identity());
        const auto meshes = ranksOf(m_list.meshes, &MeshData::contentName);
        const auto lightSets = ranksOf(m_list.lightSets, &LightSet::orderKey);
        const auto field = [](std::uint64_t value, unsigned bits, unsigned shift) {
            return (value & ((1ULL << bits) - 1)) << shift;
        };

        std::vector<std::pair<std::uint64_t, std::uint32_t>> order;
        order.reserve(m_items.size());
        for (const Item& item : m_items) {
            const Batch& batch = item.batch;
            std::uint64_t key = field(static_cast<std::uint64_t>(item.stage), 3, 61);
            if (item.stage == Stage::Opaque || item.stage == Stage::SolidPixels) {
                key |= field(looks[batch.look], 20, 41) | field(meshes[batch.mesh], 20, 21) |
                       field(item.partIndex, 6, 15) | field(lightSets[batch.lightSet], 14, 1) |
                       (batch.mirrored ? 1U : 0U);
            } else if (item.stage == Stage::Blended) {
                key |= sortableBits(-item.depth);
            }
            order.emplace_back(key, static_cast<std::uint32_t>(order.size()));
        }
        std::ranges::sort(order);
        draws.instances.reserve(order.size());
        for (const auto& [key, index] : order) {
            draws.add(m_items[index].batch, m_items[index].instance);
        }
        m_items.clear();
    }

    const Scene& m_scene;
    const DrawOptions& m_options;
    DrawList m_list;
    LightSetTable m_lights;
    std::vector<Item> m_items;
    std::vector<LookOrder> m_lookOrders;
    std::unordered_map<std::array<std::uint64_t, 4>, std::uint32_t, ArrayHash> m_lookIndices;
    std::unordered_map<const MeshData*, std::uint32_t> m_meshIndices;
    std::optional<std::uint32_t> m_wireLook;
};

} // namespace

void Draws::add(Batch batch, const Instance& instance) {
    if (!batches.empty()) {
        batch.firstInstance = batches.back().firstInstance;
        batch.instanceCount = batches.back().instanceCount;
    }
    // Particles use instancing for their own squares, so each geometry of them is a batch.
    if (batches.empty() || batch != batches.back() || batch.part.primitive == Primitive::Particles) {
        batch.firstInstance = static_cast<std::uint32_t>(instances.size());
        batch.instanceCount = 0;
        batches.push_back(batch);
    }
    ++batches.back().instanceCount;
    instances.push_back(instance);
}

void DrawList::add(MeshArrays mesh, Look look, bool onScreen, std::span<const Instance> instances) {
    if (mesh.positions.empty()) {
        return;
    }
    Batch batch{static_cast<std::uint32_t>(looks.size()), static_cast<std::uint32_t>(meshes.size())};
    batch.part = meshes.emplace_back(std::make_shared<MeshData>(std::move(mesh)))->parts.front();
    batch.onScreen = onScreen;
    looks.push_back(std::move(look));
    const Instance identity(1);
    for (const Instance& instance : instances.empty() ? std::span(&identity, 1) : instances) {
        scene.add(batch, instance);
    }
}

DrawList buildDrawList(const Scene& scene, const View& view, const DrawOptions& options) {
    return Builder(scene, view, options).build();
}

Draws drawsWithin(const DrawList& list, const PixelRect& rect) {
    const std::array<Plane, 6> planes = withMargin(list.view, rect, list.pixelScale).frustum.planes();
    Draws draws;
    for (const Batch& batch : list.scene.batches) {
        const MeshData& mesh = *list.meshes[batch.mesh];
        const Vec4 centre(mesh.box().centre(), 1);
        const Vec3 half = mesh.box().size() / 2.0;
        const double particleReach = mesh.largestSize() * batch.particleScale;
        for (const Instance& instance :
             std::span(list.scene.instances).subspan(batch.firstInstance, batch.instanceCount)) {
            const glm::dmat3x4 rows(instance);
            const auto excludes = [&](const Plane& plane) {
                const Vec4 pulledBack = rows * plane.normal;
                return dot(pulledBack, centre) + plane.offset + dot(abs(Vec3(pulledBack)), half) + particleReach < 0;
            };
            if (batch.onScreen || std::none_of(planes.begin(), planes.begin() + 4, excludes)) {
                draws.add(batch, instance);
            }
        }
    }
    return draws;
}

} // namespace diorama
