#include "editor/ui/inspector/face_controls.h"

#include "editor/document/gesture.h"
#include "editor/operations/surface_edits.h"
#include "editor/operations/texturing/restyling.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/inspector/uv_pane.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/focus.h"
#include "editor/ui/widgets/number_field.h"

namespace diorama {

namespace {

/// What all the selected faces have for something. It is unset if they differ.
template <class Get>
auto commonAmongFaces(const Document& document, Get get) {
    std::optional<std::decay_t<std::invoke_result_t<Get, TexturedFace&>>> common;
    for (TexturedFace& face : selectedTexturedFaces(document)) {
        if (common && *common != get(face)) {
            return decltype(common)();
        }
        common = get(face);
    }
    return common;
}

using AlignmentNumber = double& (*)(TexturedFace&);

/// Typing gives all faces one value, and dragging changes each by as much.
NumberField* alignmentField(OpenLevel& level, const QString& name, const NumberField::Format& format,
                            AlignmentNumber number) {
    Document& document = level.document();
    auto* field = new NumberField(format);
    field->setAccessibleName(name);
    const QString text = QObject::tr("Align Texture");
    const auto gesture = std::make_shared<std::optional<Gesture>>();

    QObject::connect(field, &NumberField::typed, field, [=, &document](double value) {
        document.apply(restyleSelection(document, text, [&](TexturedFace& face) { number(face) = value; }));
    });
    QObject::connect(field, &NumberField::dragged, field, [=, &document](double change) {
        Gesture& open = *gesture ? **gesture : gesture->emplace(document, text);
        const auto shift = [&](TexturedFace& face) { number(face) = field->shifted(number(face), change); };
        if (Result<Operation> operation = restyleSelection(document, text, shift)) {
            open.update(std::move(operation->command));
        }
    });
    QObject::connect(field, &NumberField::dragEnded, field, [gesture](bool accepted) {
        if (*gesture && accepted) {
            (*gesture)->commit();
        }
        gesture->reset();
    });
    QObject::connect(field, &NumberField::done, field, [field] { returnFocusToPane(*field); });

    keepCurrent(level, field, [=, &document] { field->setValue(commonAmongFaces(document, number)); });
    return field;
}

QWidget* rowOfWidgets(const QString& label, std::initializer_list<QWidget*> widgets) {
    auto* holder = new QWidget;
    holder->setLayout(rowOf(widgets));
    return labelledRow(label, holder);
}

void addAlignmentRows(QVBoxLayout& column, OpenLevel& level) {
    column.addWidget(
        rowOfWidgets(QObject::tr("Offset"),
                     {alignmentField(level, QObject::tr("Offset U"), {.step = 0.005, .tag = "U"},
                                     [](TexturedFace& face) -> double& { return face.alignment.offset[0]; }),
                      alignmentField(level, QObject::tr("Offset V"), {.step = 0.005, .tag = "V"},
                                     [](TexturedFace& face) -> double& { return face.alignment.offset[1]; })}));
    column.addWidget(
        rowOfWidgets(QObject::tr("Repeat"),
                     {alignmentField(level, QObject::tr("Repeat U"), {.unit = "m", .tag = "U"},
                                     [](TexturedFace& face) -> double& { return face.alignment.scale[0]; }),
                      alignmentField(level, QObject::tr("Repeat V"), {.unit = "m", .tag = "V"},
                                     [](TexturedFace& face) -> double& { return face.alignment.scale[1]; })}));
    column.addWidget(rowOfWidgets(
        QObject::tr("Turn"), {alignmentField(level, QObject::tr("Texture turn"), {.step = 0.5, .unit = "°"},
                                             [](TexturedFace& face) -> double& { return face.alignment.rotation; })}));
}

QLayout* buttonsFor(const ActionRegistry& actions, std::initializer_list<const char*> ids) {
    QHBoxLayout* row = rowOf({});
    row->setSpacing(0);
    for (const char* id : ids) {
        auto* button = new QToolButton;
        button->setDefaultAction(actions[id]);
        button->setFocusPolicy(Qt::TabFocus);
        row->addWidget(button);
    }
    row->addStretch();
    return row;
}

} // namespace

void addFaceControls(QVBoxLayout& column, OpenLevel& level, const ActionRegistry& actions) {
    Document& document = level.document();
    const auto current = [&document] {
        return commonAmongFaces(document, [](const TexturedFace& face) { return face.surface; });
    };
    const auto assignment = [&document](const SurfaceOffer& surface) {
        return assignSurfaceToSelection(document, surface);
    };
    column.addWidget(surfaceSlotRow(level, {QObject::tr("Surface"), current, assignment}));

    auto* pane = new UvPane(level);
    column.addWidget(pane);
    column.addLayout(buttonsFor(actions, {"texture.left", "texture.right", "texture.top", "texture.bottom",
                                          "texture.centre", "texture.nextEdge", "texture.flipAcross",
                                          "texture.flipDown", "texture.fit", "texture.reset"}));
    addAlignmentRows(column, level);

    QPushButton* mark = textButton(QObject::tr("Mark Trims"),
                                   QObject::tr("Drag rectangles on the image. A right click removes one"), [] {});
    mark->setCheckable(true);
    QObject::connect(mark, &QPushButton::toggled, pane, &UvPane::setMarksTrims);
    QPushButton* fit = textButton(QObject::tr("Fit to Trim"),
                                  QObject::tr("Map each face to the trim that fits it best, and then to the next"),
                                  [&actions] { actions["texture.fitTrim"]->trigger(); });
    column.addLayout(rowOf({mark, fit}));
}

} // namespace diorama
