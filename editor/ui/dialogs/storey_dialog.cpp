#include "editor/ui/dialogs/storey_dialog.h"

#include "editor/operations/storey_edits.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/widgets/controls.h"
#include "engine/inside/cutaways.h"

#include <QScrollArea>

namespace diorama {

namespace {

/// A row for each storey, the highest first, as they lie in the level.
class StoreyList final : public QScrollArea {
public:
    explicit StoreyList(std::span<const Storey> storeys) {
        setWidgetResizable(true);
        setFrameShape(QFrame::NoFrame);
        setMinimumSize(360, 170);
        setStoreys({storeys.begin(), storeys.end()});
    }

    [[nodiscard]] const std::vector<Storey>& storeys() const { return m_storeys; }

    void setStoreys(std::vector<Storey> storeys) {
        m_storeys = std::move(storeys);
        auto* rows = new QWidget;
        QVBoxLayout* column = columnIn(rows);
        for (std::size_t index = m_storeys.size(); index-- > 0;) {
            column->addLayout(makeRow(index));
        }
        column->addStretch();

        // The old rows may hold the button whose click this answers.
        if (QWidget* old = takeWidget()) {
            old->deleteLater();
        }
        setWidget(rows);
    }

private:
    QLayout* makeRow(std::size_t index) {
        const QString number = QObject::tr("Storey %1").arg(index + 1);
        auto* name = new QLineEdit(toQString(m_storeys[index].name));
        name->setPlaceholderText(number);
        name->setAccessibleName(number);
        connect(name, &QLineEdit::textChanged, this,
                [this, index](const QString& text) { m_storeys[index].name = text.trimmed().toStdString(); });

        NumberField* floor = NumberField::holding(m_storeys[index].floor, {.step = 0.05, .unit = "m"},
                                                  [this, index](double height) { m_storeys[index].floor = height; });
        floor->setAccessibleName(QObject::tr("Floor of storey %1").arg(index + 1));
        floor->setToolTip(QObject::tr("The height of its floor"));
        floor->setFixedWidth(90);

        QToolButton* remove = iconButton("delete", QObject::tr("Make it part of the storey below"), [this, index] {
            std::vector<Storey> rest = m_storeys;
            rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
            setStoreys(std::move(rest));
        });
        return rowOf({name, floor, remove});
    }

    std::vector<Storey> m_storeys;
};

/// Each takes the name of the one in `named` that is within a step or two of it.
std::vector<Storey> withNamesOf(std::span<const Storey> found, std::span<const Storey> named) {
    constexpr double maxGap = 1;
    std::vector<Storey> storeys(found.begin(), found.end());
    for (Storey& storey : storeys) {
        const auto near = std::ranges::find_if(
            named, [&](const Storey& other) { return std::abs(other.floor - storey.floor) < maxGap; });
        if (near != named.end()) {
            storey.name = near->name;
        }
    }
    return storeys;
}

} // namespace

void editStoreys(QWidget* parent, Document& document) {
    std::vector<Storey> found;
    if (document.cutaways()) {
        std::ranges::copy(document.cutaways()->interior()->foundStoreys(), std::back_inserter(found));
    }

    FormDialog dialog(parent, QObject::tr("Storeys"), QObject::tr("OK"));
    auto* list = new StoreyList(storeysOf(document));
    QPushButton* add = textButton(QObject::tr("Add"), QObject::tr("Add a storey on top"), [list] {
        constexpr double usualHeight = 3.25;
        std::vector<Storey> more = list->storeys();
        const double floor = more.empty() ? 0 : more.back().floor + usualHeight;
        if (more.size() < maxStoreys) {
            more.emplace_back().floor = floor;
        }
        list->setStoreys(std::move(more));
    });
    QPushButton* find = textButton(QObject::tr("Find from Floors"),
                                   QObject::tr("Go back to the storeys that Diorama finds, and keep their names"),
                                   [list, &found] { list->setStoreys(withNamesOf(found, list->storeys())); });
    add->setAutoDefault(false);
    find->setAutoDefault(false);

    auto* buttons = new QWidget;
    buttons->setLayout(rowOf({add, find, nullptr}));
    dialog.addWide(list);
    dialog.addWide(buttons);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }

    // Storeys that are just as they were found are not saved, and so go on following the floors.
    const auto isAsFound = [](const Storey& a, const Storey& b) { return a.name == b.name && a.floor == b.floor; };
    document.apply(
        setStoreys(std::ranges::equal(list->storeys(), found, isAsFound) ? std::vector<Storey>() : list->storeys()));
}

} // namespace diorama
