#include "editor/ui/dialogs/array_dialogs.h"

#include "editor/document/gesture.h"
#include "editor/operations/arrangement.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/widgets/controls.h"

#include <QLabel>
#include <QTimer>

namespace diorama {

namespace {

/// A linear array's first step is the selection's width to this many metres, so that the field shows a short number.
constexpr double arrayStepRounding = 1e-3;

/// A form with a count, to which the caller adds the other rows. It shows the array in the level as a Gesture, which
/// it never commits.
class ArrayDialog final : public FormDialog {
public:
    using MakeOperation = std::function<RepeatableOperation(int count)>;

    ArrayDialog(QWidget* parent, Document& document, const QString& title, int firstCount)
        : FormDialog(parent, title, QObject::tr("Create")), m_document(document), m_count(firstCount),
          m_problem(noteLabel()) {
        m_previewTimer.setSingleShot(true);
        connect(&m_previewTimer, &QTimer::timeout, this, &ArrayDialog::preview);

        const NumberField::Format format{.min = 2, .max = maxArrayObjects, .step = 0.1, .whole = true};
        NumberField* countField = addNumber(QObject::tr("Count"), m_count, format, [this](double count) {
            m_count = static_cast<int>(count);
            previewSoon();
        });
        countField->setFocus();
    }

    void previewSoon() { m_previewTimer.start(); }

    /// The operation that `makeOperation` returns outlives the dialog, so it must capture its numbers by value.
    void run(MakeOperation makeOperation) {
        m_makeOperation = std::move(makeOperation);
        setStyleFlag(m_problem, "error", true);
        addRow({}, m_problem);

        preview();
        const bool accepted = exec() == Accepted;
        m_previewTimer.stop();
        m_preview.reset();

        if (accepted) {
            m_document.perform(m_makeOperation(m_count));
        }
    }

private:
    void preview() {
        // Ending the last gesture takes its copies out of the level again.
        m_preview.reset();

        const RepeatableOperation makeArray = m_makeOperation(m_count);
        Result<Operation> operation = makeArray(m_document);
        m_problem->setText(operation ? QString() : toQString(operation.error().message));
        m_problem->setHidden(operation.has_value());

        if (operation) {
            m_preview.emplace(m_document, operation->text);
            m_preview->update(std::move(operation->command), operation->select);
        }
    }

    Document& m_document;
    int m_count;
    QLabel* m_problem;
    QTimer m_previewTimer;
    MakeOperation m_makeOperation;
    std::optional<Gesture> m_preview;
};

} // namespace

void makeLinearArray(QWidget* parent, Document& document) {
    // At first the copies stand side by side.
    const double width = snapped(extentOf(document.selectedTops()).size().x, arrayStepRounding);
    Vec3 offset(width > 0 ? width : 1, 0, 0);

    ArrayDialog dialog(parent, document, QObject::tr("Linear Array"), 3);
    dialog.addVector(QObject::tr("Step"), offset, [&] { dialog.previewSoon(); });
    dialog.run([&](int count) {
        return [count, offset](const Document& current) { return linearArray(current, count, offset); };
    });
}

void makeRadialArray(QWidget* parent, Document& document) {
    // At first the copies make a full, level circle about a point beside the selection.
    const Box extent = extentOf(document.selectedTops());
    Vec3 centre = round(extent.centre() - Vec3(2 + extent.size().x, 0, 0));
    int axis = 1;
    double degrees = 360;

    ArrayDialog dialog(parent, document, QObject::tr("Radial Array"), 6);
    dialog.addVector(QObject::tr("Centre"), centre, [&] { dialog.previewSoon(); });
    dialog.addChoice(QObject::tr("Axis"), {"X", "Y", "Z"}, axis, [&](int chosen) {
        axis = chosen;
        dialog.previewSoon();
    });
    dialog.addNumber(QObject::tr("Arc"), degrees, {.min = -360, .max = 360, .step = 1, .unit = "°"}, [&](double arc) {
        degrees = arc;
        dialog.previewSoon();
    });

    dialog.run([&](int count) {
        return [count, centre, axis, degrees](const Document& current) {
            return radialArray(current, count, centre, axis, degrees);
        };
    });
}

} // namespace diorama
