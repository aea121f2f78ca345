#pragma once

#include "editor/operations/placement.h"
#include "editor/tools/edit_drag.h"

namespace diorama {

/// The plane that is drawn on. Positions on it are world points measured along its three axes.
struct Sheet {
    /// Across, up and out.
    Mat3 axes;
    Vec3 start;

    static Sheet facing(const Vec3& normal, const Vec3& point);

    /// It is unset if the pointer is beyond the sheet's horizon.
    [[nodiscard]] std::optional<Vec3> under(const View& view, const Vec2& position) const;
};

/// A drag that stretches a rectangle or a line over a surface, the ground, or the plane of a flat view.
class SheetDrag : public EditDrag {
protected:
    SheetDrag(const ToolContext& context, const Pointer& start, const Sheet& sheet)
        : EditDrag(context, start), m_sheet(sheet), m_end(m_sheet.start = onSheetGrid(sheet.start)) {}

    void followPointer() { m_end = onSheetGrid(m_sheet.under(context().view(), pointer().position).value_or(m_end)); }
    [[nodiscard]] const Sheet& sheet() const { return m_sheet; }
    /// In the sheet's axes.
    [[nodiscard]] const Vec3& end() const { return m_end; }
    [[nodiscard]] bool spansArea() const { return end().x != m_sheet.start.x && end().y != m_sheet.start.y; }

private:
    [[nodiscard]] Vec3 onSheetGrid(const Vec3& point) const {
        return {onGrid(point.x), onGrid(point.y), tidy(m_sheet.start.z)};
    }

    Sheet m_sheet;
    Vec3 m_end;
};

/// Such as "2 × 1 × 3 m".
QString sizeInWords(const Vec3& size);

} // namespace diorama
