#include "editor/ui/inspector/inspector.h"

#include "editor/operations/selecting.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/fold.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/markers.h"
#include "engine/geometry/solids/brush.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

/// Each field reads every selected object, after every edit.
constexpr std::size_t maxShownUnasked = 5000;

/// The properties under one heading, and the objects that have them.
struct DescribedSection {
    std::string_view label;
    const Type* type = nullptr;
    std::vector<Id> objects;
};

bool hasPointsOrLines(const Object& object) {
    const auto* geometry = dynamic_cast<const Geometry*>(&object);
    return geometry && std::ranges::any_of(geometry->data()->parts,
                                           [](const MeshPart& part) { return cornerCount(part.primitive) < 3; });
}

std::vector<DescribedSection> sectionsOf(const std::vector<const Object*>& objects) {
    static const std::string_view pointsAndLines = Geometry::baseType().find("activeCount")->section;
    std::vector<DescribedSection> sections;
    for (const Object* object : objects) {
        std::string_view last;
        for (const Property& property : object->type().properties) {
            if (property.label.empty() || std::exchange(last, property.section) == property.section ||
                (last == pointsAndLines && !hasPointsOrLines(*object))) {
                continue;
            }
            const auto found = std::ranges::find(sections, last, &DescribedSection::label);
            (found == sections.end() ? sections.emplace_back(DescribedSection{last, &object->type()}) : *found)
                .objects.push_back(object->id);
        }
    }
    return sections;
}

/// A fold for a property that is a record.
Fold* recordFold(OpenLevel& level, Id object, const Property& property) {
    return new Fold(translated(property.record->label), toQString(property.key), false,
                    [&level, object, &property](QVBoxLayout& body) {
                        auto* form = new PropertyForm(level, EditTarget({object}, fmt::format("{}/", property.key)));
                        form->addAll(*property.record);
                        body.addWidget(form);
                    });
}

/// A fold that is filled by `add(body, used..., objects)` when it first opens. What it uses must outlive it.
template <class Add, class... Used>
Fold* foldOf(const QString& title, const QString& key, const std::vector<Id>& objects, Add add, Used&... used) {
    return new Fold(title, key, true, [add, objects, &used...](QVBoxLayout& body) { add(body, used..., objects); });
}

} // namespace

Inspector::Inspector(OpenLevel& level, Previews& previews, const ActionRegistry& registry, Messages& messages)
    : m_level(level), m_previews(previews), m_registry(registry), m_messages(messages) {
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setFocusPolicy(Qt::NoFocus);
    setMinimumWidth(fontMetrics().horizontalAdvance('0') * 36);
    const auto inspect = [this](Id surface = {}) {
        m_surface = surface;
        ++m_generation;
    };
    connect(&level.document(), &Document::selectionChanged, this, inspect);
    connect(&level.document(), &Document::aboutToReset, this, inspect);
    connect(&level, &OpenLevel::surfaceChosen, this, [this, inspect](Id surface) {
        if (surface != m_surface) {
            inspect(surface);
        }
    });
    // An edit can give the selected id to another type of object, as when a block becomes a brush.
    const auto signature = [this] {
        const Spatial* active = m_level.document().active();
        return List{m_generation, std::string(active ? active->typeName() : ""),
                    m_level.scene().find<Surface>(m_surface) != nullptr};
    };
    QWidget* content = rebuiltOn(level, signature, [this](QVBoxLayout& column) { build(column); }, 1);
    // Whatever it holds is squeezed to the dock's width, instead of being cut off.
    content->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    setWidget(content);
}

void Inspector::build(QVBoxLayout& column) {
    if (m_level.scene().find<Surface>(m_surface)) {
        buildForSurface(column);
    } else if (const std::size_t count = m_level.document().selection().ids().size();
               count > maxShownUnasked && m_askedAt != m_generation) {
        QLabel* note =
            noteLabel(tr("%L1 objects are selected. Comparing all their properties takes a moment.").arg(count));
        note->setContentsMargins(8, 6, 8, 6);
        column.addWidget(note);
        column.addLayout(rowOf({nullptr,
                                textButton(tr("Show Properties"), tr("Edit all of them at once"),
                                           [this] {
                                               m_askedAt = ++m_generation;
                                               m_level.settle();
                                           }),
                                nullptr}));
    } else if (count > 0) {
        buildForSelection(column);
    } else {
        QLabel* note = noteLabel(tr("Nothing is selected. These settings apply to the whole level."));
        note->setContentsMargins(8, 6, 8, 6);
        column.addWidget(note);
        addDescribedSections(column, {Id()}, false);
        for (const char* key : {"sky", "player", "game"}) {
            column.addWidget(recordFold(m_level, {}, *SceneRoot::staticType().find(key)));
        }
        addMotionSections(column, m_level, {});
        column.addWidget(foldOf(tr("States"), "states", {Id()}, addStateSections, m_level));
    }
    column.addStretch(1);
}

QWidget* Inspector::nameRow(const std::vector<Id>& objects) {
    auto* icon = new QToolButton;
    icon->setIcon(themedIcon(iconNameOf(*m_level.scene().find(objects.back()))));
    icon->setAttribute(Qt::WA_TransparentForMouseEvents);
    icon->setFocusPolicy(Qt::NoFocus);
    auto* row = new QWidget;
    row->setLayout(rowOf({icon, nameLine(m_level, objects)}));
    row->layout()->setContentsMargins(4, 5, 3, 5);
    if (objects.size() > 1) {
        row->layout()->addWidget(plainLabel(tr("%L1 objects").arg(objects.size())));
    }
    return row;
}

void Inspector::addDescribedSections(QVBoxLayout& column, const std::vector<Id>& objects, bool minorOnes) {
    for (const DescribedSection& section : sectionsOf(findAll<Object>(m_level.scene(), objects))) {
        const bool minor = section.label == Geometry::baseType().label;
        const bool isGame = section.label == Spatial::staticType().find("collision")->section;
        if ((minor || isGame) != minorOnes) {
            continue;
        }
        auto* fold = new Fold(translated(section.label), toQString(section.label), !minor,
                              [&level = m_level, section, isGame](QVBoxLayout& body) {
                                  auto* form = new PropertyForm(level, EditTarget(section.objects));
                                  form->addAll(*section.type, section.label);
                                  body.addWidget(form);
                                  if (section.label == Light::staticType().label) {
                                      addLightDetails(body, level, section.objects);
                                  } else if (isGame) {
                                      addGameDetails(body, level, section.objects);
                                  }
                              });
        if (section.objects.size() < objects.size()) {
            fold->setSummary(tr("%L1 of %L2").arg(section.objects.size()).arg(objects.size()));
        }
        column.addWidget(fold);
    }
}

void Inspector::buildForSelection(QVBoxLayout& column) {
    const Scene& scene = m_level.scene();
    const std::vector<Id>& selected = m_level.document().selection().ids();
    const std::vector<Id> geometries = idsOf(findAll<Geometry>(scene, selected));
    std::vector<Id> stateOwners = idsOf(findAll<Node>(scene, selected));
    stateOwners.insert(stateOwners.end(), geometries.begin(), geometries.end());

    column.addWidget(nameRow(selected));
    addDescribedSections(column, selected, false);
    if (const Spatial* active = m_level.document().active();
        selected.size() == 1 && (active->fromPrefab || active->asPrefab())) {
        column.addWidget(foldOf(tr("Prefab"), "prefab", selected, addPrefabSection, m_level, m_registry, m_messages));
    }
    if (selected.size() == 1) {
        addMotionSections(column, m_level, selected.front());
    }
    if (!geometries.empty()) {
        column.addWidget(foldOf(tr("Surface"), "surface", geometries, addSurfaceSlots, m_level));
        if (const std::vector<Id> solids = idsOf(findAll<Solid>(scene, selected)); !solids.empty()) {
            column.addWidget(foldOf(tr("Faces"), "faces", solids, addFaceSection, m_level));
        }
        column.addWidget(foldOf(tr("Texture layers"), "layers", geometries, addLayerStack, m_level, m_previews));
    }
    if (!stateOwners.empty()) {
        column.addWidget(foldOf(tr("States"), "states", stateOwners, addStateSections, m_level));
    }
    if (geometries.size() == 1) {
        column.addWidget(new Fold(tr("Lit by"), "litBy", true, [this, id = geometries.front()](QVBoxLayout& body) {
            addLightsReaching(body, m_level, id);
        }));
    }
    addDescribedSections(column, selected, true);
}

void Inspector::buildForSurface(QVBoxLayout& column) {
    Document& document = m_level.document();
    QWidget* name = nameRow({m_surface});
    name->layout()->addWidget(iconButton("close", tr("Back to the selection"), [this] { m_level.chooseSurface({}); }));
    column.addWidget(name);

    auto* ball = new QLabel;
    QPushButton* users =
        linkButton({}, [&document, id = m_surface] { document.select(usersOfSurfaces(document, {id})); });
    users->setToolTip(tr("Select everything that has this surface"));
    keepCurrent(m_level, ball, [this, ball, users, id = m_surface] {
        const Scene& scene = m_level.scene();
        if (const auto* surface = scene.find<Surface>(id)) {
            ball->setPixmap(m_previews.draw(*surface, 84));
            users->setText(tr("Used by %L1").arg(scene.useCount(id)));
        }
    });
    QHBoxLayout* preview = rowOf({ball, users});
    preview->setStretch(1, 1);
    preview->setContentsMargins(8, 0, 8, 6);
    column.addLayout(preview);
    column.addWidget(foldOf(tr("Texture layers"), "layers", {m_surface}, addLayerStack, m_level, m_previews));
    column.addWidget(foldOf(tr("States"), "states", {m_surface}, addStateSections, m_level));
    column.addWidget(recordFold(m_level, m_surface, *Surface::staticType().find("pbr")));
    addMotionSections(column, m_level, m_surface);
}

} // namespace diorama
