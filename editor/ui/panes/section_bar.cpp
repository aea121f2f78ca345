#include "editor/ui/panes/section_bar.h"

#include "editor/operations/placement.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/number_field.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QSignalBlocker>
#include <QSlider>
#include <QWidget>

namespace diorama {

namespace {

constexpr int sliderSteps = 1000;

Box sceneBox(const PaneContext& context) {
    const Box box = context.scene().root().worldBound().box();
    return box.isEmpty() ? Section().box : box;
}

/// A field for a number of the section that `member` picks.
NumberField* boundField(Viewport& viewport, const QString& tag, const QString& name,
                        const std::function<double&(Section&)>& member) {
    NumberField* field =
        NumberField::holding(0, {.min = -1e9, .max = 1e9, .step = 0.05, .tag = tag}, [&viewport, member](double value) {
            member(viewport.pane().section) = value;
            viewport.sync();
        });
    field->setAccessibleName(name);
    field->setToolTip(name);
    field->setMaximumWidth(72);
    QObject::connect(field, &NumberField::done, &viewport, qOverload<>(&QWidget::setFocus));
    QObject::connect(&viewport, &Viewport::paneChanged, field,
                     [&viewport, field, member] { field->setValue(member(viewport.pane().section)); });
    return field;
}

QWidget* planeControls(Viewport& viewport) {
    Section& section = viewport.pane().section;
    QComboBox* side = comboBox();
    side->setFocusPolicy(Qt::TabFocus);
    side->setToolTip(QObject::tr("The side that is cut away"));
    side->addItems({QObject::tr("Cut right of"), QObject::tr("Cut left of"), QObject::tr("Cut above"),
                    QObject::tr("Cut below"), QObject::tr("Cut in front of"), QObject::tr("Cut behind")});
    QObject::connect(side, &QComboBox::activated, side, [&](int index) {
        section.flipped = index % 2 == 1;
        if (std::exchange(section.axis, index / 2) != index / 2) {
            section.position = snapped(sceneBox(viewport.tools()).centre()[section.axis], 0.05);
        }
        viewport.sync();
    });
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setRange(0, sliderSteps);
    slider->setPageStep(sliderSteps / 10);
    slider->setFocusPolicy(Qt::TabFocus);
    slider->setToolTip(QObject::tr("Move the cut through the level"));
    QObject::connect(slider, &QSlider::valueChanged, slider, [&](int value) {
        const Box box = sceneBox(viewport.tools());
        section.position = snapped(box.min[section.axis] + box.size()[section.axis] * value / sliderSteps, 0.01);
        viewport.sync();
    });
    QObject::connect(&viewport, &Viewport::paneChanged, slider, [&, side, slider] {
        const Box box = sceneBox(viewport.tools());
        const QSignalBlocker quiet(slider);
        side->setCurrentIndex(2 * section.axis + (section.flipped ? 1 : 0));
        if (!slider->isSliderDown()) {
            slider->setValue(qRound(sliderSteps * std::clamp((section.position - box.min[section.axis]) /
                                                                 std::max(box.size()[section.axis], 1e-9),
                                                             0.0, 1.0)));
        }
    });
    auto* controls = new QWidget;
    controls->setLayout(rowOf({side,
                               boundField(viewport, {}, QObject::tr("Where the cut is, in metres"),
                                          [](Section& s) -> double& { return s.position; }),
                               slider}));
    return controls;
}

QWidget* boxControls(Viewport& viewport) {
    QHBoxLayout* row = rowOf({});
    for (int axis = 0; axis < 3; ++axis) {
        const QString name(axisNames[axis]);
        row->addWidget(boundField(viewport, name, QObject::tr("Keep from %1").arg(name),
                                  [axis](Section& s) -> double& { return s.box.min[axis]; }));
        row->addWidget(boundField(viewport, "→", QObject::tr("Keep up to %1").arg(name),
                                  [axis](Section& s) -> double& { return s.box.max[axis]; }));
    }
    row->addStretch();
    auto* controls = new QWidget;
    controls->setLayout(row);
    return controls;
}

} // namespace

QWidget* makeSectionBar(Viewport& viewport) {
    auto* bar = new QWidget;
    bar->setObjectName("sectionBar");
    QWidget* plane = planeControls(viewport);
    QWidget* box = boxControls(viewport);
    bar->setLayout(rowOf({plane, box}));
    bar->layout()->setContentsMargins(4, 3, 6, 3);
    bar->hide();
    QObject::connect(&viewport, &Viewport::paneChanged, bar, [=, &viewport] {
        const SectionKind kind = viewport.pane().section.kind;
        plane->setHidden(kind != SectionKind::Plane);
        box->setHidden(kind != SectionKind::Box);
        bar->setHidden(kind == SectionKind::None);
    });
    return bar;
}

void setSection(const PaneContext& context, SectionKind kind) {
    Section& section = context.pane.section;
    const bool selected = !context.document.selection().isEmpty();
    const Box box = selected ? extentOf(context.document.selectedTops()) : sceneBox(context);
    section.kind = kind;
    if (kind == SectionKind::Box) {
        // Around the selection, or else the scene without the sides that the first view looks at.
        const Vec3 high = selected ? box.max + 0.5 : box.max - box.size() / 4.0;
        section.box = {floor((box.min - 0.5) * 4.0) / 4.0, ceil(high * 4.0) / 4.0};
    } else if (kind == SectionKind::Plane) {
        // An axis view loses what is nearest to the eye; any other loses the roof.
        const Vec3 ahead = context.pane.isAxisView(context.scene()) ? context.pane.camera.forward() : Vec3(0, -1, 0);
        section.axis = dominantAxis(ahead);
        section.flipped = ahead[section.axis] > 0;
        section.position = snapped(box.centre()[section.axis], 0.05);
    }
}

} // namespace diorama
