#include "editor/ui/inspector/live.h"

#include "editor/ui/widgets/controls.h"

#include <QApplication>
#include <QVBoxLayout>

namespace diorama {

void keepCurrent(Workbench& workbench, QWidget* owner, const std::function<void()>& refresh) {
    QObject::connect(&workbench, &Workbench::settled, owner, refresh);
    refresh();
}

QWidget* rebuiltOn(Workbench& workbench, std::function<Value()> signature, std::function<void(QVBoxLayout&)> build,
                   int spacing) {
    struct Built {
        Value signature;
        QWidget* content = nullptr;
    };
    auto* holder = new QWidget;
    QVBoxLayout* column = columnIn(holder);
    keepCurrent(workbench, holder,
                [&workbench, column, spacing, signature = std::move(signature), build = std::move(build),
                 built = std::make_shared<Built>()] {
                    Value now = signature();
                    if (built->content && now == built->signature) {
                        return;
                    }
                    if (QWidget* old = built->content) {
                        if (old->isAncestorOf(QApplication::focusWidget())) {
                            emit workbench.focusReleased();
                        }
                        // It may be in the middle of an event of its own, so it is silenced now and deleted later.
                        for (const QWidget* part : old->findChildren<QWidget*>()) {
                            QObject::disconnect(&workbench, nullptr, part, nullptr);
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
