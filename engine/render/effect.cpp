#include "engine/render/effect.h"

#include "engine/reflect/type_builder.h"
#include "engine/scene/materials/image.h"
#include "engine/scene/part_ids.h"

namespace diorama {

namespace {

/// How many offscreen views one list may have, at each depth of nesting. A hall of mirrors would otherwise need the
/// square of their number.
constexpr std::array<std::size_t, EffectContext::maxDepth> maxOffscreenViews{64, 4};

/// An aligned view is drawn this many pixels beyond its receiver's bounds, which are rounded.
constexpr int alignedViewMargin = 2;

/// The base type needs an object to read its default values from, and VisualEffect itself is abstract.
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
    if (!link) {
        return nullptr;
    }
    if (carrier.fromPrefab) {
        if (const Spatial* part = findPart(scene, *ownerOf(carrier), link)) {
            return part;
        }
    }
    return scene.find<Spatial>(link);
}

EffectContext::EffectContext(const Scene& scene, const DrawOptions& options, DrawList& list)
    : m_scene(scene), m_options(options), m_list(list) {
    const bool showsSurfaces = options.display.mode == DisplayMode::Lit || options.display.mode == DisplayMode::Unlit;
    if (options.purpose != Purpose::Color || !showsSurfaces) {
        return;
    }

    // Sorting by id applies several carriers' effects in the same order in every frame.
    std::vector<const Spatial*> carriers(scene.effectCarriers().begin(), scene.effectCarriers().end());
    std::ranges::sort(carriers, std::less(), &Spatial::id);

    for (const Spatial* carrier : carriers) {
        for (const Reference& reference : carrier->effects) {
            const auto* effect = targetOf<VisualEffect>(reference);
            if (effect && effect->enabled && carrier->isShown()) {
                addToReceivers(*carrier, *effect);
            }
        }
    }
}

void EffectContext::addToReceivers(const Spatial& carrier, const VisualEffect& effect) {
    const std::vector<Id> receivers = effect.receivers();
    if (receivers.empty()) {
        m_byReceiver[&carrier].push_back({&carrier, &effect});
    }
    for (const Id receiver : receivers) {
        m_byReceiver[linkedFrom(m_scene, carrier, receiver)].push_back({&carrier, &effect});
    }
}

std::span<const EffectUse> EffectContext::usesOn(const Geometry& geometry) {
    m_uses.clear();
    if (isEmpty() || geometry.screen != ScreenLayer::Off) {
        return m_uses;
    }

    for (const Spatial* receiver = &geometry; receiver; receiver = receiver->parent()) {
        const auto found = m_byReceiver.find(receiver);
        if (found == m_byReceiver.end()) {
            continue;
        }

        for (const CarriedEffect& carried : found->second) {
            if (m_uses.size() == maxEffects) {
                return m_uses;
            }
            m_carrier = carried.carrier;
            if (std::optional<EffectUse> use = carried.effect->use(*this, geometry)) {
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
                                                           const Geometry* receiver, const std::optional<Mat4>& warp) {
    // Only a colour pass draws effects, so only that can recurse and needs a limit.
    if (options.purpose == Purpose::Color) {
        if (m_options.depth >= maxDepth || m_list.offscreenViews.size() >= maxOffscreenViews[m_options.depth]) {
            return std::nullopt;
        }
    }

    const auto list = std::make_shared<DrawList>(buildDrawList(m_scene, view, options));
    list->warp = warp;

    OffscreenView offscreen{list};
    if (receiver) {
        offscreen.alignedRect = pixelsCovered(m_list.view, receiver->worldBound().box()).grown(alignedViewMargin);
    }
    m_list.offscreenViews.push_back(std::move(offscreen));
    return m_list.offscreenViews.size() - 1;
}

std::optional<DrawLayer> imageLayer(const Reference& image, Wrap wrap) {
    if (!image.target) {
        return std::nullopt;
    }

    DrawLayer layer{{}, targetOf<Image>(image)->textureOrPlaceholder()};
    layer.values.wrapU = wrap;
    layer.values.wrapV = wrap;
    return layer;
}

} // namespace diorama
