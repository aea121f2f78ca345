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

} // namespace

QToolButton* objectButton(OpenLevel& level, const std::function<std::optional<Id>()>& current,
                          const std::function<void(Id)>& choose) {
    QToolButton* button = menuButton(nullptr, QObject::tr("Choose an object"));
    button->setObjectName("slot");
    button->setIcon(themedIcon("pick"));
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QObject::connect(button, &QToolButton::clicked, button, [=, &level] {
        auto* tree = new PickerTree(level.document(), choose);
        QLineEdit* filter = tree->makeFilter();
        showPopup(button, {noteLabel(QObject::tr("Click an object, or the scene for none.")), filter, tree}, 320);
        filter->setFocus();
    });
    keepCurrent(level, button, [=, &level] {
        const std::optional<Id> id = current();
        const Object* object = id && *id ? level.scene().find(*id) : nullptr;
        const QString absent =
            !id ? QObject::tr("Mixed") : (*id ? QObject::tr("An object that is gone") : QObject::tr("None"));
        button->setText(object ? literalCaption(displayName(*object)) : absent);
    });
    return button;
}

} // namespace diorama
