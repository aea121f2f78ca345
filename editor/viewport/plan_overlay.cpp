#include "editor/viewport/plan_overlay.h"

#include "engine/render/drawing/marks.h"
#include "engine/render/drawing/plan_symbols.h"

namespace diorama {

void drawPlanOverlay(Overlay& overlay, const PaneContext& context) {
    // In logical pixels. The window sets the text, so its width can only be guessed here.
    constexpr double letterWidth = 5.5;
    constexpr std::size_t maxLetters = 60;

    const View& view = overlay.view();
    if (!isPlan(view) || !context.pane.icons) {
        return;
    }

    const ViewFilter filter = context.pane.filter(context.document);
    const bool isDrawing = context.pane.display.mode == DisplayMode::Drawing;
    if (isDrawing) {
        drawStairArrows(overlay, context.scene(), filter);
    }

    // A name may reach a little beyond the circle that fits into its room.
    for (const RoomLabel& room : roomLabelsIn(context.scene(), view, filter)) {
        const QString name = toQString(room.name).simplified().left(maxLetters);
        const double width = 3 * room.clearance / view.pixelSizeAt(room.place) / overlay.pixelScale();
        if (!name.isEmpty() && width > letterWidth * static_cast<double>(name.size())) {
            overlay.label({.position = view.project(room.place),
                           .text = name.toStdString(),
                           .color = isDrawing ? drawingInk : colors::plain,
                           .boxed = !isDrawing});
        }
    }
}

} // namespace diorama
