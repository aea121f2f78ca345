#pragma once

#include "editor/ui/workbench.h"

class QListView;

namespace diorama {

class SurfaceList;

/// The scene's surfaces as previews that can be dragged onto objects.
class SurfaceLibrary final : public QWidget {
    Q_OBJECT

public:
    explicit SurfaceLibrary(Workbench& workbench);

private:
    /// Null if none is chosen.
    [[nodiscard]] const Surface* current() const;
    void add(const Surface* original);
    void pickUp();

    Workbench& m_workbench;
    SurfaceList* m_model;
    QListView* m_view;
    Id m_current;
};

} // namespace diorama
