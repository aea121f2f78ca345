#pragma once

#include "editor/ui/graphics/previews.h"
#include "editor/ui/state/open_level.h"

class QListView;

namespace diorama {

class SurfaceList;

/// The scene's surfaces as previews that can be dragged onto objects.
class SurfaceLibrary final : public QWidget {
    Q_OBJECT

public:
    SurfaceLibrary(OpenLevel& level, Previews& previews, Messages& messages);

private:
    /// Null if none is chosen.
    [[nodiscard]] const Surface* current() const;
    void add(const Surface* original);
    void pickUp();

    OpenLevel& m_level;
    Messages& m_messages;
    SurfaceList* m_model;
    QListView* m_view;
    Id m_current;
};

} // namespace diorama
