#pragma once

#include "editor/ui/graphics/previews.h"
#include "editor/ui/state/open_level.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QListView;

namespace diorama {

class ImageCatalog;
class SurfaceList;

/// The panel that shows the level's surfaces and the project's images. They can be clicked, or dragged onto objects.
class SurfaceLibrary final : public QWidget {
    Q_OBJECT

public:
    SurfaceLibrary(OpenLevel& level, Previews& previews, Messages& messages);

private:
    QLayout* makeFilters();
    QLayout* makeButtons();
    void rescan();
    void listGroups();
    void applyFilter();
    /// Makes a row the current surface. With `isClick`, the selected faces get it too.
    void choose(const QModelIndex& index, bool isClick);
    void showCurrent();
    /// Adds a copy of `original`, or a plain surface if that is null.
    void add(const Surface* original);
    /// Chooses the surface of the last selected face or geometry.
    void pickUp();

    OpenLevel& m_level;
    Messages& m_messages;
    ImageCatalog* m_catalog;
    SurfaceList* m_model;
    QListView* m_view;
    QLineEdit* m_search;
    QComboBox* m_group;
};

} // namespace diorama
