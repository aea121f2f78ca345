#include "editor/viewport/blockout_overlay.h"

#include "editor/viewport/picking.h"
#include "engine/geometry/skin/skin.h"
#include "engine/geometry/solids/outlined.h"
#include "engine/inside/cutaway.h"

namespace diorama {

namespace {

constexpr Rgba cutterColor{0.1, 0.66, 0.86, 0.95};
constexpr Rgba roomOutlineColor{0.1, 0.12, 0.16, 0.8};

/// What is smaller than this on the screen, in logical pixels, gets no lines. They would only be a blot.
constexpr double minOutlinedPixels = 10;

/// Calls `visit` with the rooms and cutters that the pane shows at a useful size.
template <class Visit>
void forEachShownBody(const PaneContext& context, Visit visit) {
    const Skin* skin = Skin::of(context.scene());
    if (!skin) {
        return;
    }

    const View view = context.view();
    const PlaneSet planes(view.planes());
    const ViewFilter filter = context.pane.filter(context.document);
    skin->forEachBody([&](const SkinBody& body) {
        if (body.role == SkinBody::Role::Target || body.box.isEmpty()) {
            return;
        }

        // A flat pane's near and far planes only just hold what is drawn, which a cutter is not.
        const double pixels = maxComponent(body.box.size()) / std::abs(view.pixelSizeAt(body.box.centre()));
        const Box reach = view.frustum.orthographic ? Box::around(body.box.centre(), body.box.size()) : body.box;
        const auto isKept = [&](const Vec3& corner) { return filter.keeps(corner); };
        const Vec3 foot = body.box.centre() - Vec3(0, body.box.size().y / 4, 0);
        const bool isInPicture = !filter.cutaway || filter.cutaway->showsPlace(foot) ||
                                 context.document.selection().contains(body.solid->id);
        if (isInPicture && pixels >= minOutlinedPixels * context.pane.pixelScale && planes.test(reach, planes.all()) &&
            filter.shows(*body.solid) && std::ranges::any_of(body.box.corners(), isKept)) {
            visit(body);
        }
    });
}

/// Where a ray enters a volume. It is unset if it misses it, or starts inside.
std::optional<double> entryInto(const ConvexVolume& volume, const Ray& ray, bool mayLieBehind) {
    double enter = -infinity;
    double leave = infinity;
    for (const Vec4& plane : volume.planes) {
        const double height = dot(Vec3(plane), ray.origin) - plane.w;
        const double climb = dot(Vec3(plane), ray.direction);
        if (std::abs(climb) < 1e-12) {
            if (height > 0) {
                return std::nullopt;
            }
        } else if (climb < 0) {
            enter = std::max(enter, -height / climb);
        } else {
            leave = std::min(leave, -height / climb);
        }
    }
    return enter <= leave && (mayLieBehind || enter > 0) ? std::optional(enter) : std::nullopt;
}

void drawRoomPlan(Overlay& overlay, const Spatial& room) {
    const Outlined outlined = *Outlined::of(room);
    for (std::size_t i = 0; i < outlined.edgeCount(); ++i) {
        overlay.line(outlined.worldCorner(i), outlined.worldCorner(outlined.cornerAfter(i)), roomOutlineColor, 1.25);
        overlay.line(outlined.worldCorner(i), outlined.worldCorner(i, outlined.height),
                     withAlpha(roomOutlineColor, 0.3));
    }
}

} // namespace

void drawSolidOutline(Overlay& overlay, const Solid& solid, const Rgba& color, double width) {
    for (const Polyhedron& piece : solid.ownPieces()) {
        for (const auto& [from, to] : edgesOf(piece)) {
            overlay.line(solid.world().point(from), solid.world().point(to), color, width);
        }
    }
}

void drawCutterGuides(Overlay& guides, const PaneContext& context) {
    if (guides.view().frustum.orthographic) {
        return;
    }

    forEachShownBody(context, [&](const SkinBody& body) {
        if (body.role == SkinBody::Role::Cutter) {
            drawSolidOutline(guides, *body.solid, cutterColor, 1);
        }
    });
}

void drawBlockoutOverlay(Overlay& overlay, const PaneContext& context) {
    const bool showsAll = context.pane.icons && overlay.view().frustum.orthographic;
    if (!showsAll && context.document.selection().isEmpty()) {
        return;
    }

    // Rooms that are opened up show their walls themselves.
    const ViewFilter filter = context.pane.filter(context.document);
    const bool areRoomsOpen = filter.cutaway && filter.cutaway->choice().kind != CutKind::None;
    forEachShownBody(context, [&](const SkinBody& body) {
        if (body.isRoom()) {
            if (showsAll && !areRoomsOpen) {
                drawRoomPlan(overlay, *body.solid);
            }
        } else if (context.document.selection().contains(body.solid->id)) {
            drawSolidOutline(overlay, *body.solid, colors::selected, 2);
        } else if (isInSelection(context.document, *body.solid)) {
            drawSolidOutline(overlay, *body.solid, withAlpha(colors::selected, 0.5), 1);
        } else if (showsAll) {
            drawSolidOutline(overlay, *body.solid, cutterColor, 1);
        }
    });
}

std::vector<const Solid*> cuttersAt(const PaneContext& context, const Vec2& position, double maxDistance) {
    struct Entered {
        double distance = 0;
        const Solid* cutter = nullptr;
    };

    const View view = context.view();
    const bool isFlat = view.frustum.orthographic;
    const Ray ray = view.rayThrough(position);
    std::vector<Entered> entered;
    forEachShownBody(context, [&](const SkinBody& body) {
        if (body.role != SkinBody::Role::Cutter ||
            (!context.pane.icons && !isInSelection(context.document, *body.solid))) {
            return;
        }

        double nearest = infinity;
        for (const ConvexVolume& volume : body.hull) {
            nearest = std::min(nearest, entryInto(volume, ray, isFlat).value_or(infinity));
        }
        if (nearest < infinity && (isFlat || nearest <= maxDistance + minThickness)) {
            entered.push_back({nearest, body.solid});
        }
    });
    std::ranges::sort(entered, {},
                      [](const Entered& each) { return std::pair(each.distance, each.cutter->id.bits()); });

    std::vector<const Solid*> cutters;
    std::ranges::transform(entered, std::back_inserter(cutters), &Entered::cutter);
    return cutters;
}

std::vector<const Solid*> cuttersWithin(const PaneContext& context, const PixelRect& rect) {
    const View view = context.view();
    std::vector<const Solid*> cutters;
    forEachShownBody(context, [&](const SkinBody& body) {
        const Vec3 middle = body.box.centre();
        const std::optional<Vec2> pixel = view.frustum.orthographic ? Vec2(view.project(middle)) : view.pixelOf(middle);
        if (context.pane.icons && body.role == SkinBody::Role::Cutter && pixel && rect.contains(*pixel)) {
            cutters.push_back(body.solid);
        }
    });
    std::ranges::sort(cutters, [](const Solid* a, const Solid* b) { return precedesInTree(*a, *b); });
    return cutters;
}

} // namespace diorama
