#include "engine/render/effect.h"

#include "engine/reflect/type_builder.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

/// A hall of mirrors would otherwise take the square of their number.
constexpr std::array<std::size_t, EffectContext::maxDepth> maxOffscreenViews{64, 4};

struct AnyEffect final : VisualEffect {
    [[nodiscard]] std::optional<EffectUse> use(EffectContext& /*context*/,
                                               const Geometry& /*geometry*/) const override {
        return std::nullopt;
    }
};

} // namespace

const Type& VisualEffect::baseType() {
    static const Type type = [] {
        Type base =
            TypeBuilder<VisualEffect, AnyEffect>("effect", "Effect", &Object::staticType())
                .add("enabled", &VisualEffect::enabled, {.label = "On", .tooltip = "Switch the effect on or off"})
                .build();
        base.family = "effect";
        return base;
    }();
    return type;
}

const Spatial* linkedFrom(const Scene& scene, const Spatial& carrier, Id link) {
    const Spatial* part = link && carrier.fromPrefab ? findPart(scene, *ownerOf(carrier), link) : nullptr;
    return part || !link ? part : scene.find<Spatial>(link);
}

EffectContext::EffectContext(const Scene& scene, const DrawOptions& options, DrawList& list)
    : m_scene(scene), m_options(options), m_list(list) {
    if (options.purpose != Purpose::Color ||
        (options.display.mode != DisplayMode::Lit && options.display.mode != DisplayMode::Unlit)) {
        return;
    }
    std::vector<const Spatial*> carriers(scene.effectCarriers().begin(), scene.effectCarriers().end());
    std::ranges::sort(carriers, std::less(), &Spatial::id);
    for (const Spatial* carrier : carriers) {
        for (const Reference& reference : carrier->effects) {
            const auto* effect = targetOf<VisualEffect>(reference);
            if (!effect || !effect->enabled || !carrier->isShown()) {
                continue;
            }
            const std::vector<Id> receivers = effect->receivers();
            for (const Id receiver : receivers) {
                m_byReceiver[linkedFrom(scene, *carrier, receiver)].emplace_back(carrier, effect);
            }
            if (receivers.empty()) {
                m_byReceiver[carrier].emplace_back(carrier, effect);
            }
        }
    }
}

std::span<const EffectUse> EffectContext::usesOn(const Geometry& geometry) {
    m_uses.clear();
    for (const Spatial* step = &geometry; step && !isEmpty() && geometry.screen == ScreenLayer::Off;
         step = step->parent()) {
        const auto found = m_byReceiver.find(step);
        for (std::size_t i = 0; found != m_byReceiver.end() && i < found->second.size() && m_uses.size() < maxEffects;
             ++i) {
            m_carrier = found->second[i].first;
            if (std::optional<EffectUse> use = found->second[i].second->use(*this, geometry)) {
                m_uses.push_back(std::move(*use));
            }
        }
    }
    return m_uses;
}

DrawOptions EffectContext::offscreenOptions() const {
    return {.display = m_options.display,
            .filter = {m_options.filter.hidden},
            .cull = m_options.cull,
            .background = m_list.background,
            .pixelScale = m_options.pixelScale,
            .details = m_options.details,
            .depth = m_options.depth + 1,
            .shadows = m_list.shadows};
}

std::optional<std::size_t> EffectContext::addOffscreenView(const View& view, const DrawOptions& options,
                                                           const Geometry* alignedRect,
                                                           const std::optional<Mat4>& warp) {
    const bool recurs = options.purpose == Purpose::Color;
    if (recurs && (m_options.depth >= maxDepth || m_list.offscreenViews.size() >= maxOffscreenViews[m_options.depth])) {
        return std::nullopt;
    }
    const auto list = std::make_shared<DrawList>(buildDrawList(m_scene, view, options));
    list->warp = warp;
    m_list.offscreenViews.push_back(
        {list, alignedRect ? std::optional(pixelsCovered(m_list.view, alignedRect->worldBound().box()).grown(2))
                           : std::nullopt});
    return m_list.offscreenViews.size() - 1;
}

std::optional<DrawLayer> imageLayer(const Reference& image, Wrap wrap) {
    if (!image.target) {
        return std::nullopt;
    }
    DrawLayer layer{{}, targetOf<Image>(image)->textureOrPlaceholder()};
    layer.values.wrapU = layer.values.wrapV = wrap;
    return layer;
}

} // namespace diorama
