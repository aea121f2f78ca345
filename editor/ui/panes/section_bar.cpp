#include "editor/ui/panes/section_bar.h"

#include "editor/operations/placement.h"
#include "editor/operations/storey_edits.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/number_field.h"
#include "engine/inside/survey.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QSignalBlocker>
#include <QSlider>
#include <QWidget>

namespace diorama {

namespace {

constexpr int sectionSliderSteps = 1000;

// A section's numbers are rounded to these steps, in metres, so that they are short to read in the fields.
constexpr double sectionPlaneStep = 0.05;
constexpr double sectionSliderStep = 0.01;
constexpr double sectionBoxStep = 0.25;

/// A new section box leaves this much room around what it keeps, in metres.
constexpr double sectionBoxMargin = 0.5;
/// The slider divides by the level's size, which is zero along one axis if the level is flat.
constexpr double minSectionSpan = 1e-9;

/// An empty level has no bounds, so the default section box stands in for them.
Box levelBoundsOf(const PaneContext& context) {
    const Box box = context.scene().root().worldBound().box();
    return box.isEmpty() ? Section().box : box;
}

/// Makes a field that shows and edits one number of the pane's section. `numberIn` picks that number.
NumberField* makeSectionField(Viewport& viewport, const QString& tag, const QString& name,
                              const std::function<double&(Section&)>& numberIn) {
    const auto edit = [&viewport, numberIn](double value) {
        numberIn(viewport.pane().section) = value;
        viewport.sync();
    };
    NumberField* field = NumberField::holding(0, {.min = -1e9, .max = 1e9, .step = sectionPlaneStep, .tag = tag}, edit);
    field->setAccessibleName(name);
    field->setToolTip(name);
    field->setMaximumWidth(72);

    QObject::connect(field, &NumberField::done, &viewport, qOverload<>(&QWidget::setFocus));
    QObject::connect(&viewport, &Viewport::paneChanged, field,
                     [&viewport, field, numberIn] { field->setValue(numberIn(viewport.pane().section)); });
    return field;
}

/// Makes the choice of the side that a section plane cuts away.
QComboBox* makeCutSideCombo(Viewport& viewport) {
    QComboBox* combo = comboBox();
    combo->setFocusPolicy(Qt::TabFocus);
    combo->setToolTip(QObject::tr("The side that is cut away"));

    // Each axis has two entries, of which the second is the flipped plane.
    combo->addItems({QObject::tr("Cut right of"), QObject::tr("Cut left of"), QObject::tr("Cut above"),
                     QObject::tr("Cut below"), QObject::tr("Cut in front of"), QObject::tr("Cut behind")});

    QObject::connect(combo, &QComboBox::activated, combo, [&viewport](int index) {
        Section& section = viewport.pane().section;
        const int axis = index / 2;
        section.flipped = index % 2 == 1;

        // The old position means nothing along another axis, so the plane goes to the middle of the level.
        if (axis != section.axis) {
            section.axis = axis;
            section.position = snapped(levelBoundsOf(viewport.paneContext()).centre()[axis], sectionPlaneStep);
        }
        viewport.sync();
    });
    QObject::connect(&viewport, &Viewport::paneChanged, combo, [&viewport, combo] {
        const Section& section = viewport.pane().section;
        combo->setCurrentIndex(2 * section.axis + (section.flipped ? 1 : 0));
    });
    return combo;
}

/// Makes the slider that moves a section plane from one end of the level to the other.
QSlider* makeCutSlider(Viewport& viewport) {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setRange(0, sectionSliderSteps);
    slider->setPageStep(sectionSliderSteps / 10);
    slider->setFocusPolicy(Qt::TabFocus);
    slider->setToolTip(QObject::tr("Move the cut through the level"));

    QObject::connect(slider, &QSlider::valueChanged, slider, [&viewport](int value) {
        Section& section = viewport.pane().section;
        const Box bounds = levelBoundsOf(viewport.paneContext());
        const double offset = bounds.size()[section.axis] * value / sectionSliderSteps;
        section.position = snapped(bounds.min[section.axis] + offset, sectionSliderStep);
        viewport.sync();
    });

    QObject::connect(&viewport, &Viewport::paneChanged, slider, [&viewport, slider] {
        // The rounded position would pull the handle away from the pointer that holds it.
        if (slider->isSliderDown()) {
            return;
        }

        const Section& section = viewport.pane().section;
        const Box bounds = levelBoundsOf(viewport.paneContext());
        const double offset = section.position - bounds.min[section.axis];
        const double fraction = std::clamp(offset / std::max(bounds.size()[section.axis], minSectionSpan), 0.0, 1.0);

        const QSignalBlocker blocker(slider);
        slider->setValue(qRound(sectionSliderSteps * fraction));
    });
    return slider;
}

QWidget* makeSectionPlaneControls(Viewport& viewport) {
    QComboBox* side = makeCutSideCombo(viewport);
    QSlider* slider = makeCutSlider(viewport);
    NumberField* position = makeSectionField(viewport, {}, QObject::tr("Where the cut is, in metres"),
                                             [](Section& section) -> double& { return section.position; });

    auto* controls = new QWidget;
    controls->setLayout(rowOf({side, position, slider}));
    return controls;
}

QWidget* makeSectionBoxControls(Viewport& viewport) {
    QHBoxLayout* row = rowOf({});
    for (int axis = 0; axis < 3; ++axis) {
        const QString name(axisNames[axis]);
        row->addWidget(makeSectionField(viewport, name, QObject::tr("Keep from %1").arg(name),
                                        [axis](Section& section) -> double& { return section.box.min[axis]; }));
        row->addWidget(makeSectionField(viewport, "→", QObject::tr("Keep up to %1").arg(name),
                                        [axis](Section& section) -> double& { return section.box.max[axis]; }));
    }
    row->addStretch();

    auto* controls = new QWidget;
    controls->setLayout(row);
    return controls;
}

/// A box goes around the selection. Around the whole level it would cut nothing, so there it leaves out a quarter on
/// each of the three sides that face the default view.
void placeSectionBox(Section& section, const Box& bounds, bool isSelection) {
    const Vec3 min = bounds.min - sectionBoxMargin;
    const Vec3 max = isSelection ? bounds.max + sectionBoxMargin : bounds.max - bounds.size() / 4.0;
    section.box = {floor(min / sectionBoxStep) * sectionBoxStep, ceil(max / sectionBoxStep) * sectionBoxStep};
}

/// A plane goes through the middle of `bounds`. An axis view loses the half that is nearer to the eye, and any other
/// view loses the upper half.
void placeSectionPlane(const PaneContext& context, const Box& bounds) {
    const Vec3 down(0, -1, 0);
    const Vec3 ahead = context.pane.isAxisView(context.scene()) ? context.pane.camera.forward() : down;

    Section& section = context.pane.section;
    section.axis = dominantAxis(ahead);
    section.flipped = ahead[section.axis] > 0;
    section.position = snapped(bounds.centre()[section.axis], sectionPlaneStep);

    // The middle of a level of several storeys is often a slab, so a plan is cut through the doors of the nearest.
    const std::span<const Storey> storeys = storeysOf(context.document);
    if (section.axis == 1 && !section.flipped && !storeys.empty()) {
        const double cutHeight = planCutHeightOf(context.scene().root().player);
        const auto gapTo = [&](const Storey& storey) { return std::abs(storey.floor + cutHeight - section.position); };
        const double floor = currentFloorOf(context.document).value_or(std::ranges::min(storeys, {}, gapTo).floor);
        section.position = snapped(floor + cutHeight, sectionPlaneStep);
    }
}

} // namespace

QWidget* makeSectionBar(Viewport& viewport) {
    auto* bar = new QWidget;
    bar->setObjectName("sectionBar");
    QWidget* plane = makeSectionPlaneControls(viewport);
    QWidget* box = makeSectionBoxControls(viewport);
    bar->setLayout(rowOf({plane, box}));
    bar->layout()->setContentsMargins(4, 3, 6, 3);
    bar->hide();

    QObject::connect(&viewport, &Viewport::paneChanged, bar, [&viewport, bar, plane, box] {
        const SectionKind kind = viewport.pane().section.kind;
        plane->setHidden(kind != SectionKind::Plane);
        box->setHidden(kind != SectionKind::Box);
        bar->setHidden(kind == SectionKind::None);
    });
    return bar;
}

void setSection(const PaneContext& context, SectionKind kind) {
    const bool isSelection = !context.document.selection().isEmpty();
    const Box bounds = isSelection ? extentOf(context.document.selectedTops()) : levelBoundsOf(context);

    context.pane.section.kind = kind;
    if (kind == SectionKind::Box) {
        placeSectionBox(context.pane.section, bounds, isSelection);
    } else if (kind == SectionKind::Plane) {
        placeSectionPlane(context, bounds);
    }
}

} // namespace diorama
