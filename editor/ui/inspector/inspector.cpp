#include "editor/ui/inspector/inspector.h"

#include "editor/operations/rooms/cutters.h"
#include "editor/operations/texturing/painting.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/inspector/face_controls.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/fold.h"
#include "editor/ui/widgets/theme.h"
#include "editor/viewport/appearance.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

#include <unordered_map>

namespace diorama {

namespace {

/// A larger selection is shown only when the designer asks, because each field reads every object after every edit.
constexpr std::size_t maxShownUnasked = 5000;

/// A section, and those of the inspected objects that have it.
struct ShownSection {
    SectionOfType definition;
    /// The type of the first of the objects.
    const Type* type = nullptr;
    std::vector<Id> objects;
};

/// Adds an object to the section that it shares with others, or else begins that section.
void joinSection(std::vector<ShownSection>& shown, const SectionOfType& definition, const Object& object) {
    const auto found = std::ranges::find_if(shown, [&](const ShownSection& each) {
        return each.definition.registeredBy == definition.registeredBy &&
               each.definition.section.key == definition.section.key;
    });
    if (found == shown.end()) {
        shown.push_back({definition, &object.type(), {object.id}});
    } else {
        found->objects.push_back(object.id);
    }
}

bool fitsScope(const ShownSection& shown, std::size_t inspectedCount) {
    switch (shown.definition.section.scope) {
    case SectionScope::OneObject:
        return shown.objects.size() == 1;
    case SectionScope::SoleSelection:
        return inspectedCount == 1;
    case SectionScope::AnyNumber:
        break;
    }
    return true;
}

/// The sections for some objects, from the top. Those of equal rank are in the order in which the objects have them.
std::vector<ShownSection> sectionsShownFor(const std::vector<const Object*>& objects) {
    std::unordered_map<const Type*, std::vector<SectionOfType>> sectionsByType;
    std::vector<ShownSection> shown;
    for (const Object* object : objects) {
        const auto [entry, isNewType] = sectionsByType.try_emplace(&object->type());
        if (isNewType) {
            entry->second = sectionsOfType(object->type());
        }

        for (const SectionOfType& definition : entry->second) {
            if (!definition.section.appliesTo || definition.section.appliesTo(*object)) {
                joinSection(shown, definition, *object);
            }
        }
    }

    std::erase_if(shown, [&](const ShownSection& each) { return !fitsScope(each, objects.size()); });
    std::ranges::stable_sort(shown, {}, [](const ShownSection& each) { return each.definition.section.rank; });
    return shown;
}

QLabel* inspectorNote(const QString& text) {
    QLabel* note = noteLabel(text);
    note->setContentsMargins(8, 6, 8, 6);
    return note;
}

} // namespace

Inspector::Inspector(OpenLevel& level, Previews& previews, const ActionRegistry& registry, Messages& messages)
    : m_level(level), m_previews(previews), m_registry(registry), m_messages(messages) {
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setFocusPolicy(Qt::NoFocus);
    setMinimumWidth(fontMetrics().horizontalAdvance('0') * 36);

    connect(&level.document(), &Document::selectionChanged, this, [this] { inspect({}); });
    connect(&level.document(), &Document::aboutToReset, this, [this] { inspect({}); });
    connect(&level, &OpenLevel::surfaceChosen, this, [this](Id surface) {
        if (surface != m_surface) {
            inspect(surface);
        }
    });

    QWidget* content =
        rebuiltOn(level, [this] { return signature(); }, [this](QVBoxLayout& column) { build(column); }, 1);
    // Whatever it holds is squeezed to the dock's width, instead of being cut off.
    content->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    setWidget(content);
}

void Inspector::inspect(Id surface) {
    m_surface = surface;
    ++m_generation;
}

Value Inspector::signature() const {
    // An edit can give the selected id to another type of object, as when a block becomes a brush. A cutter has
    // other sections than a solid.
    const Spatial* active = m_level.document().active();
    const std::string activeType(active ? active->typeName() : "");
    const bool showsSurface = m_level.scene().find<Surface>(m_surface) != nullptr;
    return List{m_generation, activeType, active && isCutter(*active), showsSurface};
}

void Inspector::build(QVBoxLayout& column) {
    const std::size_t selectedCount = m_level.document().selection().ids().size();
    if (m_level.scene().find<Surface>(m_surface)) {
        buildForSurface(column);
    } else if (selectedCount == 0) {
        buildForLevel(column);
    } else if (selectedCount > maxShownUnasked && m_askedAt != m_generation) {
        buildForHugeSelection(column);
    } else {
        buildForSelection(column);
    }
    column.addStretch(1);
}

void Inspector::buildForLevel(QVBoxLayout& column) {
    column.addWidget(inspectorNote(tr("Nothing is selected. These settings apply to the whole level.")));
    addSections(column, {m_level.scene().root().id});
}

void Inspector::buildForHugeSelection(QVBoxLayout& column) {
    const std::size_t count = m_level.document().selection().ids().size();
    column.addWidget(
        inspectorNote(tr("%L1 objects are selected. Comparing all their properties takes a moment.").arg(count)));

    QPushButton* showAll = textButton(tr("Show Properties"), tr("Edit all of them at once"), [this] {
        ++m_generation;
        m_askedAt = m_generation;
        m_level.settle();
    });
    column.addLayout(rowOf({nullptr, showAll, nullptr}));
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

void Inspector::addSections(QVBoxLayout& column, const std::vector<Id>& objects) {
    for (const ShownSection& shown : sectionsShownFor(findAll<Object>(m_level.scene(), objects))) {
        const InspectorSection& section = shown.definition.section;
        const SectionContext context{m_level,       m_previews, m_registry, m_messages,
                                     shown.objects, shown.type, section.key};
        const auto addContent = [context, fill = section.fill](QVBoxLayout& body) {
            if (fill) {
                fill(body, context);
            } else {
                addGeneratedRows(body, context);
            }
        };
        if (!section.title) {
            addContent(column);
            continue;
        }

        auto* fold = new Fold(section.title(), toQString(section.key), section.openAtFirst, addContent);
        if (shown.definition.hasProperties && shown.objects.size() < objects.size()) {
            fold->setSummary(tr("%L1 of %L2").arg(shown.objects.size()).arg(objects.size()));
        }
        column.addWidget(fold);
    }
}

void Inspector::buildForSelection(QVBoxLayout& column) {
    const std::vector<Id>& selected = m_level.document().selection().ids();
    column.addWidget(nameRow(selected));
    if (hasSelectedFaces(m_level.document())) {
        const auto fill = [this](QVBoxLayout& body) { addFaceControls(body, m_level, m_registry); };
        column.addWidget(new Fold(tr("Faces"), "selectedFaces", true, fill));
    }
    addSections(column, selected);
}

void Inspector::buildForSurface(QVBoxLayout& column) {
    Document& document = m_level.document();
    QWidget* name = nameRow({m_surface});
    name->layout()->addWidget(iconButton("close", tr("Back to the selection"), [this] { m_level.chooseSurface({}); }));
    column.addWidget(name);

    // A preview on a sphere stands beside a link to the users of the surface.
    auto* sphere = new QLabel;
    QPushButton* users = linkButton({}, [&document, id = m_surface] { document.select(usersOfSurface(document, id)); });
    users->setToolTip(tr("Select everything that has this surface"));
    keepCurrent(m_level, sphere, [this, sphere, users, id = m_surface] {
        const Scene& scene = m_level.scene();
        if (const auto* surface = scene.find<Surface>(id)) {
            sphere->setPixmap(m_previews.draw(*surface, Previews::Shape::Ball, 84));
            users->setText(tr("Used by %L1").arg(scene.useCount(id)));
        }
    });

    QHBoxLayout* preview = rowOf({sphere, users});
    preview->setStretch(1, 1);
    preview->setContentsMargins(8, 0, 8, 6);
    column.addLayout(preview);

    addSections(column, {m_surface});
}

} // namespace diorama
