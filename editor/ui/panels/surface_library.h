#pragma once

#include "editor/ui/graphics/previews.h"
#include "editor/ui/state/open_level.h"

class QListView;

namespace diorama {

class SurfaceList;

/// The panel that shows the level's surfaces as previews, which can be dragged onto objects.
class SurfaceLibrary final : public QWidget {
    Q_OBJECT

public:
    SurfaceLibrary(OpenLevel& level, Previews& previews, Messages& messages);

private:
    QLayout* makeButtons();
    /// Returns null if none is chosen.
    [[nodiscard]] const Surface* current() const;
    /// Adds a copy of `original`, or a plain surface if that is null.
    void add(const Surface* original);
    /// Chooses the surface of the last selected geometry.
    void pickUp();

    OpenLevel& m_level;
    Messages& m_messages;
    SurfaceList* m_model;
    QListView* m_view;
    Id m_current;
};

} // namespace diorama
