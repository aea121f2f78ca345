#include "editor/ui/fields/object_picker.h"

#include "editor/ui/fields/live.h"
#include "editor/ui/fields/outline_view.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"

#include <QLabel>
#include <QLineEdit>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// The level's tree in a popup. A click on a row closes the popup, and chooses that object.
class PickerTree final : public OutlineView {
public:
    PickerTree(Document& document, std::function<void(Id)> choose)
        : OutlineView(document), m_choose(std::move(choose)) {
        setAccessibleName(QObject::tr("Objects"));
    }

protected:
    [[nodiscard]] int buttonCount() const override { return 0; }
    void paintButton(QPainter& /*painter*/, const Spatial& /*spatial*/, int /*button*/,
                     const QRect& /*rect*/) const override {}
    void pressRow(const Spatial& spatial, std::optional<int> /*button*/, const QMouseEvent& /*event*/) override {
        window()->close();
        m_choose(spatial.id);
    }

private:
    std::function<void(Id)> m_choose;
};

void openObjectPicker(QWidget* anchor, Document& document, const std::function<void(Id)>& choose) {
    constexpr int popupHeight = 320;
    auto* tree = new PickerTree(document, choose);
    QLineEdit* filter = tree->makeFilter();
    showPopup(anchor, {noteLabel(QObject::tr("Click an object, or the level for none.")), filter, tree}, popupHeight);
    filter->setFocus();
}

QString linkCaption(const Scene& scene, std::optional<Id> link) {
    if (!link) {
        return QObject::tr("Mixed");
    }

    const Id id = *link;
    if (!id) {
        return QObject::tr("None");
    }
    const Object* object = scene.find(id);
    return object ? literalCaption(displayName(*object)) : QObject::tr("An object that is gone");
}

} // namespace

QToolButton* objectButton(OpenLevel& level, const std::function<std::optional<Id>()>& current,
                          const std::function<void(Id)>& choose) {
    QToolButton* button = menuButton(nullptr, QObject::tr("Choose an object"));
    button->setObjectName("slot");
    button->setIcon(themedIcon("pick"));
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    QObject::connect(button, &QToolButton::clicked, button,
                     [&level, button, choose] { openObjectPicker(button, level.document(), choose); });
    keepCurrent(level, button, [&level, button, current] { button->setText(linkCaption(level.scene(), current())); });
    return button;
}

} // namespace diorama
