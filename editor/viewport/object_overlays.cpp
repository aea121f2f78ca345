#include "editor/viewport/object_overlays.h"

#include "editor/operations/placement.h"
#include "editor/viewport/appearance.h"
#include "editor/viewport/overlay_shapes.h"
#include "editor/viewport/picking.h"
#include "engine/scene/links.h"

namespace diorama {

namespace {

/// Whether a spatial is shown, and the pane has not cut its origin away.
bool showsOrigin(const ViewFilter& filter, const Spatial& spatial) {
    return filter.shows(spatial) && filter.showsPlace(spatial.world().translation());
}

void drawSelectedObjects(Overlay& overlay, const PaneContext& context, const ViewFilter& filter) {
    const Selection& selection = context.document.selection();
    if (selection.isEmpty()) {
        return;
    }

    for (const auto& [type, spatials] : context.scene().spatialsByType()) {
        const AnyAppearance::Draw& draw = appearancePart(*type, &AnyAppearance::drawSelected);
        if (!draw) {
            continue;
        }

        std::size_t remaining = appearancePart(*type, &AnyAppearance::maxSelectedDrawn).value_or(spatials.size());
        for (const Spatial* spatial : spatials) {
            const bool isLookedThrough = spatial->id == context.pane.sceneCamera;
            if (remaining > 0 && selection.contains(spatial->id) && !isLookedThrough && filter.shows(*spatial)) {
                draw(overlay, context, *spatial);
                --remaining;
            }
        }
    }
}

void drawPermanentOverlays(Overlay& overlay, const PaneContext& context, const ViewFilter& filter) {
    for (const auto& [type, spatials] : context.scene().spatialsByType()) {
        const AnyAppearance::Draw& draw = appearancePart(*type, &AnyAppearance::drawAlways);
        if (!draw) {
            continue;
        }

        for (const Spatial* spatial : spatials) {
            if (showsOrigin(filter, *spatial)) {
                draw(overlay, context, *spatial);
            }
        }
    }
}

void drawLinks(Overlay& overlay, const Scene& scene, const ViewFilter& filter) {
    constexpr Rgba linkColor{0.85, 0.55, 1, 1};
    // The arrow's head stops short of the target, whose icon would cover it.
    constexpr double headAt = 0.85;

    for (const Spatial* from : scene.linkers()) {
        for (const auto& [name, value] : from->properties->as<Record>()) {
            const Id* target = linkIn(value);
            const Spatial* to = target && *target ? scene.find<Spatial>(*target) : nullptr;
            if (to && showsOrigin(filter, *from) && showsOrigin(filter, *to)) {
                drawArrow(overlay, extentOf(*from).centre(), extentOf(*to).centre(), linkColor, headAt);
            }
        }
    }
}

void drawIconCaption(Overlay& overlay, const Icon& icon) {
    constexpr int maxCharacters = 400;
    const auto& caption = appearancePart(icon.spatial->type(), &AnyAppearance::caption);
    QString text = caption ? caption(*icon.spatial) : QString();

    // A marker gives its name once a metre spans this many logical pixels.
    constexpr double nearPixels = 45;
    const double pixelSize =
        std::abs(overlay.view().pixelSizeAt(icon.spatial->world().translation())) * overlay.pixelScale();
    const bool isNamed = text.isEmpty() && icon.spatial->isMarker() && !icon.isDot && pixelSize * nearPixels < 1;
    if (isNamed) {
        text = toQString(icon.spatial->name);
    }
    if (text.isEmpty()) {
        return;
    }

    overlay.label({.position = icon.position + Vec2(14 * overlay.pixelScale(), 0),
                   .text = text.left(maxCharacters).toStdString(),
                   .color = isNamed ? colors::plain : colors::lit,
                   .anchor = {0, 0.5},
                   .boxed = true});
}

Rgba iconColorOf(const Document& document, const Spatial& spatial) {
    if (isInSelection(document, spatial)) {
        return colors::selected;
    }
    const auto& tint = appearancePart(spatial.type(), &AnyAppearance::tint);
    return tint ? tint(spatial) : colors::plain;
}

void drawIcon(Overlay& overlay, const Icon& icon, const Rgba& color) {
    if (icon.isDot) {
        overlay.screenDisc(icon.position, 2, colors::shadow);
        overlay.screenDisc(icon.position, 1, color);
        return;
    }

    overlay.screenDisc(icon.position, 10, colors::shadow);
    overlay.label(
        {.position = icon.position, .text = std::string(iconNameOf(*icon.spatial)), .color = color, .icon = true});
}

} // namespace

void drawObjectOverlays(Overlay& overlay, const PaneContext& context) {
    const ViewFilter filter = context.pane.filter(context.document);
    drawSelectedObjects(overlay, context, filter);
    if (!context.pane.icons) {
        return;
    }

    drawPermanentOverlays(overlay, context, filter);
    drawLinks(overlay, context.scene(), filter);

    // All captions come first, so that none covers an icon.
    const std::vector<Icon> icons = iconsIn(context);
    for (const Icon& icon : icons) {
        drawIconCaption(overlay, icon);
    }
    for (const Icon& icon : icons) {
        drawIcon(overlay, icon, iconColorOf(context.document, *icon.spatial));
    }
}

void drawObjectGuides(Overlay& guides, const PaneContext& context) {
    const ViewFilter filter = context.pane.filter(context.document);
    for (const auto& [type, spatials] : context.scene().spatialsByType()) {
        const AnyAppearance::Draw& draw = appearancePart(*type, &AnyAppearance::drawUnselected);
        if (!draw) {
            continue;
        }

        for (const Spatial* spatial : spatials) {
            const bool isInPicture = !filter.cutaway || showsOrigin(filter, *spatial);
            if (isInPicture && filter.shows(*spatial) && !context.document.selection().contains(spatial->id)) {
                draw(guides, context, *spatial);
            }
        }
    }
}

} // namespace diorama
