#include "engine/render/drawing/exploded_view.h"

#include "engine/inside/cutaway.h"
#include "engine/render/drawing/lettering.h"
#include "engine/render/frames.h"
#include "engine/render/grid_lines.h"

namespace diorama {

namespace {

/// The name goes beside the corner of a storey's floor that is leftmost in the picture.
void nameStorey(DrawList& list, const Box& floor, std::string_view name) {
    Vec2 leftmost(infinity);
    for (const Vec3& corner : floor.corners()) {
        if (const Vec2 pixel = list.view.project(corner); pixel.x < leftmost.x) {
            leftmost = pixel;
        }
    }

    const Lettering lettering{.size = 18, .color = inkOn(list.background), .anchor = {1, 0.5}};
    leftmost.x = std::max(leftmost.x, textSize(name, lettering.size, list.pixelScale).x);
    drawText(list.guides, name, leftmost, lettering);
}

} // namespace

// Each storey is a view of its own, whose camera is lowered by as much as the storey is lifted. They are drawn from the
// bottom up, which is from far to near for an eye above them.
Result<Frame> explodedFrame(const Scene& scene, const std::shared_ptr<const Interior>& interior, FreeCamera camera,
                            const PixelRect& picture, DrawOptions options) {
    const std::span<const Storey> storeys = interior->storeys();
    if (storeys.empty()) {
        return fail("the level has no storeys to lift apart");
    }

    // A storey is lifted until it hides little of the one below.
    constexpr double clearShare = 0.7;
    constexpr double maxPitch = 50;
    camera.pitch = std::clamp(camera.pitch, -maxPitch, -15.0);
    const Box level = levelExtentOf(scene, options.filter);
    const double depth = dot(abs(normalize(camera.forward() * Vec3(1, 0, 1))), level.size());
    const double lift = clearShare * depth * std::tan(glm::radians(-camera.pitch));

    // A long lens shows all storeys from about the same angle.
    Box lifted = level;
    lifted.max.y += lift * static_cast<double>(storeys.size() - 1);
    camera.fov = 12;
    camera.orthographic = false;
    camera.frame(lifted, picture.aspect());

    Frame frame{picture.width, picture.height, options.background.value_or(scene.root().background)};
    options.display.fog = false;
    options.showsForm = true;
    for (std::size_t storey = 0; storey < storeys.size(); ++storey) {
        FreeCamera lowered = camera;
        lowered.target.y -= lift * static_cast<double>(storey);
        const CutKind kind = interior->hasRooms() ? CutKind::Walls : CutKind::None;
        options.filter.cutaway = std::make_shared<Cutaway>(interior, CutChoice{kind, storey, true});

        DrawList& list = frame.views.emplace_back(
            buildDrawList(scene, lowered.view(picture, scene.root().worldBound().box()), options));
        list.hasBackground = storey == 0;
        std::erase_if(list.scene.batches, [](const Batch& batch) { return batch.onScreen; });

        Box floor = level;
        floor.min.y = floor.max.y = storeys[storey].floor;
        nameStorey(list, floor, storeyTitleOf(storeys, storey));
    }
    return frame;
}

} // namespace diorama
