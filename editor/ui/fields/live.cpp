#include "editor/ui/fields/live.h"

#include "editor/operations/edit_target.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"

#include <QApplication>
#include <QLineEdit>
#include <QVBoxLayout>

namespace diorama {

void keepCurrent(OpenLevel& level, QWidget* owner, const std::function<void()>& refresh) {
    QObject::connect(&level, &OpenLevel::settled, owner, refresh);
    refresh();
}

QLineEdit* liveLine(OpenLevel& level, const std::function<std::optional<Value>()>& current,
                    const std::function<void(const std::string&)>& typed) {
    auto* line = new QLineEdit;
    // It gets its text before it is shown, which is when the style would do this.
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
    QLineEdit* line = liveLine(
        level, [&document, subject = EditTarget(objects)] { return subject.common(document.scene(), "name"); },
        [&document, objects](const std::string& name) {
            document.apply(Operation{QObject::tr("Rename"), setOnAll(objects, "name", name)});
        });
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
    keepCurrent(level, holder,
                [&level, column, spacing, signature = std::move(signature), build = std::move(build),
                 built = std::make_shared<Built>()] {
                    Value now = signature();
                    if (built->content && now == built->signature) {
                        return;
                    }
                    if (QWidget* old = built->content) {
                        if (old->isAncestorOf(QApplication::focusWidget())) {
                            returnFocusToPane(*old);
                        }
                        // It may be in the middle of an event of its own, so it is silenced now and deleted later.
                        for (const QWidget* part : old->findChildren<QWidget*>()) {
                            QObject::disconnect(&level, nullptr, part, nullptr);
                        }
                        old->hide();
                        old->deleteLater();
                    }
                    *built = {std::move(now), new QWidget};
                    build(*columnIn(built->content, spacing));
                    column->addWidget(built->content);
                    built->content->show();
                });
    return holder;
}

} // namespace diorama
