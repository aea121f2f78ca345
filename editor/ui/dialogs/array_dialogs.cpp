#include "editor/ui/dialogs/array_dialogs.h"

#include "editor/document/gesture.h"
#include "editor/operations/arrangement.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/widgets/controls.h"

#include <QLabel>
#include <QTimer>

namespace diorama {

namespace {

class ArrayDialog final : public FormDialog {
public:
    ArrayDialog(QWidget* parent, Document& document, const QString& title, int firstCount)
        : FormDialog(parent, title, QObject::tr("Create")), m_document(document), m_count(firstCount),
          m_problem(noteLabel()) {
        m_stale.setSingleShot(true);
        connect(&m_stale, &QTimer::timeout, this, &ArrayDialog::preview);
        addNumber(QObject::tr("Count"), m_count, {.min = 2, .max = maxArrayObjects, .step = 0.1, .whole = true},
                  [this](double count) {
                      m_count = static_cast<int>(count);
                      changed();
                  })
            ->setFocus();
    }

    void changed() { m_stale.start(); }

    /// `recipeFor` must capture the numbers by value in what it returns, which outlives the dialog.
    void run(std::function<RepeatableOperation(int count)> recipeFor) {
        m_recipeFor = std::move(recipeFor);
        setStyleFlag(m_problem, "error", true);
        addRow({}, m_problem);
        preview();
        const bool accepted = exec() == Accepted;
        m_stale.stop();
        m_preview.reset();
        if (accepted) {
            m_document.perform(m_recipeFor(m_count));
        }
    }

private:
    void preview() {
        m_preview.reset();
        Result<Operation> operation = m_recipeFor(m_count)(m_document);
        m_problem->setText(operation ? QString() : toQString(operation.error().message));
        m_problem->setHidden(operation.has_value());
        if (operation) {
            m_preview.emplace(m_document, operation->text).update(std::move(operation->command), operation->select);
        }
    }

    Document& m_document;
    int m_count;
    QLabel* m_problem;
    QTimer m_stale;
    std::function<RepeatableOperation(int count)> m_recipeFor;
    std::optional<Gesture> m_preview;
};

} // namespace

void makeLinearArray(QWidget* parent, Document& document) {
    const double width = snapped(extentOf(document.selectedTops()).size().x, 1e-3);
    Vec3 offset(width > 0 ? width : 1, 0, 0);
    ArrayDialog dialog(parent, document, QObject::tr("Linear Array"), 3);
    dialog.addVector(QObject::tr("Step"), offset, [&] { dialog.changed(); });
    dialog.run([&](int count) { return [=](const Document& current) { return linearArray(current, count, offset); }; });
}

void makeRadialArray(QWidget* parent, Document& document) {
    const Box extent = extentOf(document.selectedTops());
    Vec3 centre = round(extent.centre() - Vec3(2 + extent.size().x, 0, 0));
    int axis = 1;
    double degrees = 360;
    ArrayDialog dialog(parent, document, QObject::tr("Radial Array"), 6);
    dialog.addVector(QObject::tr("Centre"), centre, [&] { dialog.changed(); });
    dialog.addChoice(QObject::tr("Axis"), {"X", "Y", "Z"}, axis, [&](int chosen) {
        axis = chosen;
        dialog.changed();
    });
    dialog.addNumber(QObject::tr("Arc"), degrees, {.min = -360, .max = 360, .step = 1, .unit = "°"}, [&](double arc) {
        degrees = arc;
        dialog.changed();
    });
    dialog.run([&](int count) {
        return [=](const Document& current) { return radialArray(current, count, centre, axis, degrees); };
    });
}

} // namespace diorama
