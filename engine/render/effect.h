#pragma once

#include "engine/geometry/standard_types.h"
#include "engine/render/draw_list.h"

namespace diorama {

class EffectContext;

/// Something that changes how the geometries at and below its carrier are drawn.
///
/// A new kind is a subclass that is passed to registerType(), and a few lines of shader. It hands the renderer those
/// lines, an image or a picture for them to read, and six vectors, so the renderer knows nothing of any one effect.
class VisualEffect : public Resource {
public:
    static const Type& baseType();

    /// The subtrees that it shows on, if they are not its carrier's.
    [[nodiscard]] virtual std::vector<Id> receivers() const { return {}; }

    /// Nothing leaves the geometry as it is.
    [[nodiscard]] virtual std::optional<EffectUse> use(EffectContext& context, const Geometry& geometry) const = 0;

    bool enabled = true;
};

/// The node that a link in an effect stands for. In a prefab, that is the part of the carrier's own instance.
const Spatial* linkedFrom(const Scene& scene, const Spatial& carrier, Id link);

/// What the effects of one draw list work with.
class EffectContext {
public:
    /// A mirror or a monitor that sees itself does so this many times.
    static constexpr int maxDepth = 2;

    EffectContext(const Scene& scene, const DrawOptions& options, DrawList& list);

    [[nodiscard]] bool isEmpty() const { return m_byReceiver.empty(); }

    /// A geometry's own effects, then those of its ancestors. Valid until the next call.
    std::span<const EffectUse> usesOn(const Geometry& geometry);

    // The rest is for VisualEffect::use.
    [[nodiscard]] const Scene& scene() const { return m_scene; }
    [[nodiscard]] const View& view() const { return m_list.view; }
    [[nodiscard]] const Spatial& carrier() const { return *m_carrier; }
    template <class T>
    [[nodiscard]] const T* find(Id link) const {
        return dynamic_cast<const T*>(linkedFrom(m_scene, carrier(), link));
    }

    /// What a picture is drawn with, unless the effect changes it.
    [[nodiscard]] DrawOptions offscreenOptions() const;

    /// Has the scene drawn once more, for EffectUse::offscreenView. With `under`, the picture lies on the view's own
    /// pixels, where that geometry is. Gives nothing past the depth limit.
    std::optional<std::size_t> addOffscreenView(const View& view, const DrawOptions& options,
                                                const Geometry* alignedRect = nullptr,
                                                const std::optional<Mat4>& warp = std::nullopt);

private:
    const Scene& m_scene;
    const DrawOptions& m_options;
    DrawList& m_list;
    std::unordered_map<const Spatial*, std::vector<std::pair<const Spatial*, const VisualEffect*>>> m_byReceiver;
    const Spatial* m_carrier = nullptr;
    std::vector<EffectUse> m_uses;
};

/// The image that a reference names, as a layer that repeats or that stops at its edge. Nothing if it names none.
std::optional<DrawLayer> imageLayer(const Reference& image, Wrap wrap);

} // namespace diorama
