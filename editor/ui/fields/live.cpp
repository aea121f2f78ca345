#include "editor/ui/fields/live.h"

#include "editor/operations/edit_target.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"

#include <QApplication>
#include <QLineEdit>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// Takes controls off the screen. One of them may be in the middle of an event, so they are only deleted later, and
/// until then they must not follow the level.
void retireControls(OpenLevel& level, QWidget& content) {
    if (content.isAncestorOf(QApplication::focusWidget())) {
        returnFocusToPane(content);
    }
    for (const QWidget* part : content.findChildren<QWidget*>()) {
        QObject::disconnect(&level, nullptr, part, nullptr);
    }

    content.hide();
    content.deleteLater();
}

} // namespace

void keepCurrent(OpenLevel& level, QWidget* owner, const std::function<void()>& refresh) {
    QObject::connect(&level, &OpenLevel::settled, owner, refresh);
    refresh();
}

QLineEdit* liveLine(OpenLevel& level, const std::function<std::optional<Value>()>& current,
                    const std::function<void(const std::string&)>& typed) {
    auto* line = new QLineEdit;
    // The style lifts the limit only as a field is shown, and this one gets its text before that.
    removeLengthLimit(*line);

    QObject::connect(line, &QLineEdit::editingFinished, line, [line, typed] {
        if (line->isModified()) {
            line->setModified(false);
            typed(line->text().toStdString());
        }
    });
    QObject::connect(line, &QLineEdit::returnPressed, line, [line] { returnFocusToPane(*line); });

    keepCurrent(level, line, [line, current] {
        const std::optional<Value> value = current();
        line->setPlaceholderText(value ? QString() : QObject::tr("Mixed"));
        if (!line->isModified()) {
            line->setText(toQString(value.value_or(Value()).as<std::string>()));
            line->setCursorPosition(0);
        }
    });
    return line;
}

QLineEdit* nameLine(OpenLevel& level, const std::vector<Id>& objects) {
    Document& document = level.document();
    const auto current = [&document, target = EditTarget(objects)] { return target.common(document.scene(), "name"); };
    const auto rename = [&document, objects](const std::string& name) {
        document.apply(Operation{QObject::tr("Rename"), setOnAll(objects, "name", name)});
    };

    QLineEdit* line = liveLine(level, current, rename);
    line->setAccessibleName(QObject::tr("Name"));
    return line;
}

QWidget* rebuiltOn(OpenLevel& level, std::function<Value()> signature, std::function<void(QVBoxLayout&)> build,
                   int spacing) {
    struct Built {
        Value signature;
        QWidget* content = nullptr;
    };

    auto* holder = new QWidget;
    QVBoxLayout* column = columnIn(holder);

    // The function is copied, so what it remembers between calls lies behind a shared pointer.
    const auto built = std::make_shared<Built>();
    const auto refresh = [&level, column, spacing, built, signature = std::move(signature), build = std::move(build)] {
        Value now = signature();
        if (built->content && now == built->signature) {
            return;
        }
        if (built->content) {
            retireControls(level, *built->content);
        }

        *built = {std::move(now), new QWidget};
        build(*columnIn(built->content, spacing));
        column->addWidget(built->content);
        built->content->show();
    };
    keepCurrent(level, holder, refresh);
    return holder;
}

} // namespace diorama
