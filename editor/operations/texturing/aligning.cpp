#include "editor/operations/texturing/aligning.h"

#include "editor/operations/texturing/painting.h"
#include "editor/operations/texturing/restyling.h"

namespace diorama {

namespace {

Vec2 maskOf(TextureAxes axes) {
    return {axes == TextureAxes::Down ? 0 : 1, axes == TextureAxes::Across ? 0 : 1};
}

/// One repeat along the image's axis that shows nearest to a direction on the screen, and that way.
Vec2 repeatTowards(const FaceMapping& face, const View& view, const Vec2& direction) {
    // A step this short, in metres, shows straight even in perspective.
    constexpr double step = 0.01;
    const Vec3 centre = face.centre();
    const bool isInFront = view.frustum.orthographic || view.depthOf(centre) > view.frustum.near + step;
    const auto agreementOf = [&](const Vec3& repeat) {
        const Vec3 unit = normalizeOr(repeat, Vec3(0));
        Vec2 shown(dot(unit, view.right()), dot(unit, view.up()));
        if (isInFront) {
            shown = Vec2(view.project(centre + step * unit) - view.project(centre)) * Vec2(1, -1);
        }
        return shown == Vec2(0) ? 0 : dot(normalize(shown), direction);
    };

    const auto [u, v] = face.repeatVectors();
    const Vec2 agreement(agreementOf(u), agreementOf(v));
    const int axis = std::abs(agreement.y) > std::abs(agreement.x) ? 1 : 0;
    Vec2 repeat(0);
    repeat[axis] = agreement[axis] < 0 ? -1 : 1;
    return repeat;
}

/// The face with an image that lies level, at its natural size.
FaceMapping levelled(FaceMapping face, const Surface* surface) {
    const Vec2 size = naturalSizeOf(surface);
    const auto [right, down] = textureAxesAlong(face.normal);
    face.projection = {Vec4(right / size.x, 0), Vec4(down / size.y, 0)};
    return face;
}

/// One way to lay a face on a trim sheet.
struct TrimFit {
    FaceMapping mapping;
    /// It grows as the image is stretched, and less as it is shrunk or enlarged evenly.
    double misfit = 0;
};

/// `face` has its image at the natural size.
TrimFit fitOf(FaceMapping face, const Vec4& trim) {
    constexpr double weightOfStretch = 2;
    const Vec2 covered = max(face.uvBox().size(), minThickness);
    UvBox wanted{{trim.x, trim.y}, {trim.z, trim.w}};
    for (int axis = 0; axis < 2; ++axis) {
        if (wanted.size()[axis] == 1 && wanted.size()[1 - axis] < 1) {
            const double repeats = covered[axis] * wanted.size()[1 - axis] / covered[1 - axis];
            wanted.max[axis] = std::max(std::round(repeats), 1.0);
        }
    }

    const Vec2 growth = glm::log(max(wanted.size(), minThickness) / covered);
    face.fitTo(wanted);
    return {std::move(face), weightOfStretch * std::abs(growth.x - growth.y) + std::abs(growth.x + growth.y) / 2};
}

/// Turns the image so that it runs along the face's longest edge, by no more than 45°.
void squareToLongestEdge(FaceMapping& face) {
    Vec3 longest(0);
    for (const std::vector<Vec3>& polygon : face.polygons) {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const Vec3 edge = polygon[(i + 1) % polygon.size()] - polygon[i];
            longest = length(edge) > length(longest) + weldDistance ? edge : longest;
        }
    }

    const Vec3 across = face.repeatVectors()[0];
    face.turn(std::remainder(std::atan2(dot(cross(across, longest), face.normal), dot(across, longest)), pi / 2));
}

/// From the best to the worst.
std::vector<TrimFit> trimFitsOf(const TexturedFace& face, const Surface& surface) {
    // Of two that fit alike, the upright one comes first.
    constexpr double costOfTurning = 1e-3;

    FaceMapping upright = levelled(face.mapping(), &surface);
    squareToLongestEdge(upright);
    FaceMapping turned = upright;
    turned.turn(pi / 2);

    std::vector<TrimFit> fits;
    for (const Vec4& trim : surface.trims) {
        fits.push_back(fitOf(upright, trim));
        fits.push_back(fitOf(turned, trim));
        fits.back().misfit += costOfTurning;
    }
    std::ranges::stable_sort(fits, {}, &TrimFit::misfit);
    return fits;
}

/// A shift by whole repeats does not show.
bool mapAlike(const FaceMapping& a, const FaceMapping& b) {
    constexpr double maxUvGap = 1e-5;
    const auto gapAt = [&](const Vec3& point) { return a.projection.uvOf(point) - b.projection.uvOf(point); };
    const Vec2 repeats = round(gapAt(a.centre()));
    return std::ranges::all_of(a.polygons.front(),
                               [&](const Vec3& corner) { return distance(gapAt(corner), repeats) < maxUvGap; });
}

} // namespace

Result<Operation> justifyTextures(const Document& document, Justification side) {
    return remapSelection(document, QObject::tr("Justify Texture"), [side](FaceMapping& face) {
        const UvBox box = face.uvBox();
        switch (side) {
        case Justification::Left:
            face.shift({-box.min.x, 0});
            break;
        case Justification::Right:
            face.shift({-box.max.x, 0});
            break;
        case Justification::Top:
            face.shift({0, -box.min.y});
            break;
        case Justification::Bottom:
            face.shift({0, -box.max.y});
            break;
        case Justification::Centre:
            face.shift(0.5 - box.centre());
            break;
        case Justification::NextEdge:
            face.alignToNextEdge();
            break;
        }
    });
}

Result<Operation> fitTextures(const Document& document, TextureAxes axes) {
    return remapSelection(document, QObject::tr("Fit Texture"), [mask = maskOf(axes)](FaceMapping& face) {
        const UvBox box = face.uvBox();
        face.fitTo({mix(box.min, Vec2(0), mask), mix(box.max, max(round(box.size()), 1.0), mask)});
    });
}

Result<Operation> flipTextures(const Document& document, TextureAxes axes) {
    return remapSelection(document, QObject::tr("Flip Texture"), [mask = maskOf(axes)](FaceMapping& face) {
        face.stretch(1.0 - 2.0 * mask, face.uvBox().centre());
    });
}

Result<Operation> resetTextures(const Document& document) {
    return restyleSelection(document, QObject::tr("Reset Texture"), [&](TexturedFace& face) {
        face.setMapping(levelled(face.mapping(), document.scene().find<Surface>(face.surface)));
    });
}

Result<Operation> nudgeTextures(const Document& document, const View& view, const Vec2& direction, double metres) {
    constexpr double texelsWithoutImage = 64;
    return restyleSelection(document, QObject::tr("Shift Texture"), [&](TexturedFace& face) {
        FaceMapping mapping = face.mapping();
        const auto* surface = document.scene().find<Surface>(face.surface);
        const Texture* texture = surface ? mainTextureOf(*surface) : nullptr;
        const auto [u, v] = mapping.repeatVectors();

        const Vec2 texel = 1.0 / (texture ? Vec2(texture->width, texture->height) : Vec2(texelsWithoutImage));
        const Vec2 step = metres > 0 ? metres / max(Vec2(length(u), length(v)), minThickness) : texel;
        mapping.shift(-repeatTowards(mapping, view, direction) * step);
        face.setMapping(mapping);
    });
}

Result<Operation> turnTextures(const Document& document, double degrees) {
    return remapSelection(document, QObject::tr("Turn Texture"),
                          [degrees](FaceMapping& face) { face.turn(glm::radians(degrees)); });
}

Result<Operation> scaleTextures(const Document& document, const View& view, const Vec2& direction, double factor) {
    return remapSelection(document, QObject::tr("Scale Texture"), [&](FaceMapping& face) {
        const Vec2 mask = abs(repeatTowards(face, view, direction));
        face.stretch(mix(Vec2(1), Vec2(1 / factor), mask), face.uvBox().centre());
    });
}

Result<Operation> fitToTrims(const Document& document) {
    bool fitsAny = false;
    Result<Operation> operation = restyleSelection(document, QObject::tr("Fit to Trim"), [&](TexturedFace& face) {
        const auto* surface = document.scene().find<Surface>(face.surface);
        if (!surface || surface->trims.empty()) {
            return;
        }

        const FaceMapping present = face.mapping();
        const std::vector<TrimFit> fits = trimFitsOf(face, *surface);
        const auto taken = std::find_if(fits.rbegin(), fits.rend(),
                                        [&](const TrimFit& fit) { return mapAlike(fit.mapping, present); });
        face.setMapping((taken.base() == fits.end() ? fits.front() : *taken.base()).mapping);
        fitsAny = true;
    });

    if (operation && !fitsAny) {
        return refusal(QObject::tr(
            "The surface has no trims yet. Press Mark Trims in the inspector, and drag rectangles on its image."));
    }
    return operation;
}

} // namespace diorama
