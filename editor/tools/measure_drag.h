#pragma once

#include "editor/tools/tool.h"

namespace diorama {

/// Stretches the pane's measurement between two points. With snapping, each end goes to a vertex that is near the
/// pointer, or else to the grid. In an orthographic pane it measures within the picture's plane.
class MeasureDrag final : public Drag {
public:
    MeasureDrag(const ToolContext& context, const Pointer& start);

    void move(const Pointer& pointer) override;
    void finish() override { m_context.pane.measurement = m_segment; }
    void draw(Overlay& overlay) const override;
    [[nodiscard]] QString hint() const override;

private:
    ToolContext m_context;
    Segment m_segment;
};

/// Where an end of a measurement would go.
Vec3 measuredPointAt(const ToolContext& context, const Pointer& pointer);

void drawMeasurement(Overlay& overlay, const Segment& segment);

} // namespace diorama
