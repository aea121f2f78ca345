#pragma once

#include "engine/geometry/standard_types.h"
#include "engine/render/draw_list.h"

namespace diorama {

class EffectContext;

/// Something that changes how geometries are drawn. The spatial that lists it is its carrier, and the geometries at and
/// below the carrier receive it, unless it names other receivers.
///
/// A new kind is a subclass that is passed to registerType(), and a few lines of shader. It hands the renderer those
/// lines, an image or an offscreen view for them to sample, and six vectors, so the renderer knows no effect by name.
class VisualEffect : public Resource {
public:
    static const Type& baseType();

    /// The subtrees that it shows on. If there are none, it shows on its carrier's.
    [[nodiscard]] virtual std::vector<Id> receivers() const { return {}; }

    /// How to draw the effect on one geometry. If the result is unset, the geometry is drawn without it.
    [[nodiscard]] virtual std::optional<EffectUse> use(EffectContext& context, const Geometry& geometry) const = 0;

    bool enabled = true;
};

/// The node that a link in an effect stands for. In a prefab, that is the part of the carrier's own instance.
const Spatial* linkedFrom(const Scene& scene, const Spatial& carrier, Id link);

/// Finds the effects on each geometry while one draw list is built, and gives them what they need of that list.
class EffectContext {
public:
    /// A mirror or a monitor that sees itself does so this many times.
    static constexpr int maxDepth = 2;

    EffectContext(const Scene& scene, const DrawOptions& options, DrawList& list);

    [[nodiscard]] bool isEmpty() const { return m_byReceiver.empty(); }

    /// A geometry's own effects, and then those of its ancestors. The result is valid until the next call.
    std::span<const EffectUse> usesOn(const Geometry& geometry);

    // The rest is for VisualEffect::use.
    [[nodiscard]] const Scene& scene() const { return m_scene; }
    [[nodiscard]] const View& view() const { return m_list.view; }
    [[nodiscard]] const Spatial& carrier() const { return *m_carrier; }
    template <class T>
    [[nodiscard]] const T* find(Id link) const {
        return dynamic_cast<const T*>(linkedFrom(m_scene, carrier(), link));
    }

    /// The options that an offscreen view is drawn with, unless the effect changes it.
    [[nodiscard]] DrawOptions offscreenOptions() const;

    /// Has the scene drawn once more, into a texture, and returns the index for EffectUse::offscreenView. The result is
    /// unset if there are too many views, or if they are nested too deeply.
    ///
    /// With `receiver`, the texture is aligned with this view's pixels, and only those that it covers are drawn.
    std::optional<std::size_t> addOffscreenView(const View& view, const DrawOptions& options,
                                                const Geometry* receiver = nullptr,
                                                const std::optional<Mat4>& warp = std::nullopt);

private:
    struct CarriedEffect {
        const Spatial* carrier;
        const VisualEffect* effect;
    };

    void addToReceivers(const Spatial& carrier, const VisualEffect& effect);

    const Scene& m_scene;
    const DrawOptions& m_options;
    DrawList& m_list;
    std::unordered_map<const Spatial*, std::vector<CarriedEffect>> m_byReceiver;
    /// The carrier of the effect whose use() is running.
    const Spatial* m_carrier = nullptr;
    std::vector<EffectUse> m_uses;
};

/// The image that a reference names, as a layer with the given wrap mode. The result is unset if it names none.
std::optional<DrawLayer> imageLayer(const Reference& image, Wrap wrap);

} // namespace diorama
