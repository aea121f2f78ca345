#include "editor/operations/custom_properties.h"
#include "editor/operations/level_layers.h"
#include "editor/ui/dialogs/form_dialog.h"
#include "editor/ui/fields/field_editors.h"
#include "editor/ui/fields/live.h"
#include "editor/ui/fields/object_picker.h"
#include "editor/ui/fields/property_form.h"
#include "editor/ui/inspector/sections.h"
#include "editor/ui/widgets/controls.h"
#include "editor/ui/widgets/theme.h"
#include "engine/scene/links.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

namespace diorama {

namespace {

QWidget* editorFor(const BindingPtr& binding) {
    if (binding->property.kind == Kind::Link) {
        const auto target = [=] {
            const std::optional<Value> value = binding->value();
            return value ? std::optional(linkIn(*value) ? *linkIn(*value) : Id()) : std::nullopt;
        };
        return objectButton(binding->level, target, [=](Id id) { binding->set(linkTo(id)); });
    }
    if (binding->property.kind == Kind::Text) {
        return liveLine(
            binding->level, [=] { return binding->value(); }, [=](const std::string& text) { binding->set(text); });
    }
    return makeEditor(binding);
}

void setOnEach(Document& document, const QString& text, std::span<const Id> objects, const std::string& name,
               const Value& value) {
    Operation operation{text};
    for (const Object* object : findAll<Object>(document.scene(), objects)) {
        operation.command.push_back(setCustomProperty(*object, name, value));
    }
    document.apply(std::move(operation));
}

void askForProperty(QWidget* parent, Document& document, const std::vector<Id>& objects) {
    FormDialog dialog(parent, QObject::tr("Add Property"), QObject::tr("Add"));
    auto* name = new QLineEdit;
    name->setAccessibleName(QObject::tr("Property name"));
    dialog.addRow(QObject::tr("Name"), name);
    const QComboBox* type =
        dialog.addChoice(QObject::tr("Type"),
                         {QObject::tr("Text"), QObject::tr("Number"), QObject::tr("On or off"), QObject::tr("Vector"),
                          QObject::tr("Colour"), QObject::tr("Link to an object")},
                         0);
    name->setFocus();
    if (dialog.exec() != QDialog::Accepted || name->text().trimmed().isEmpty()) {
        return;
    }
    const std::string key = name->text().trimmed().toStdString();
    std::vector<Id> lacking = objects;
    std::erase_if(lacking, [&](Id id) { return findMember(customPropertiesOf(*document.scene().find(id)), key); });
    setOnEach(document, QObject::tr("Add Property"), lacking, key,
              blankValue(static_cast<FieldType>(type->currentIndex())));
}

void addFields(QVBoxLayout& column, OpenLevel& level, const std::vector<Id>& objects,
               const std::vector<EntityField>& fields) {
    for (const EntityField& field : fields) {
        const EditTarget subject = EditTarget::ofCustom(objects, field);
        QWidget* editor = editorFor(std::make_shared<Binding>(level, subject, subject.customProperty()));
        editor->setAccessibleName(toQString(field.name));
        QToolButton* remove =
            iconButton("close", QObject::tr("Remove the property, or go back to its class's value"),
                       [&level, objects, name = field.name] {
                           setOnEach(level.document(), QObject::tr("Remove Property"), objects, name, {});
                       });
        QWidget* row = labelledRow(toQString(field.name), editor, remove);
        row->setToolTip(literalTooltip(toQString(field.tooltip.empty() ? field.name : field.tooltip)));
        column.addWidget(row);
    }
    column.addWidget(labelledRow(
        {}, textButton(QObject::tr("Add Property…"), QObject::tr("Data for the game, exported with the object"),
                       [&column, &level, objects] {
                           askForProperty(column.parentWidget()->window(), level.document(), objects);
                       })));
}

QWidget* layerRow(OpenLevel& level, const std::vector<Id>& objects) {
    Document& document = level.document();
    QComboBox* layers = narrowCombo();
    layers->setAccessibleName(QObject::tr("Layer"));
    layers->setPlaceholderText(QObject::tr("Mixed"));
    QObject::connect(layers, &QComboBox::activated, layers, [=, &document] {
        document.apply(Operation{QObject::tr("Move to Layer"),
                                 setOnAll(objects, "layer", Id(layers->currentData().toString().toStdString()))});
    });
    QWidget* row = labelledRow(QObject::tr("Layer"), layers);
    keepCurrent(level, row, [=, &document] {
        layers->clear();
        layers->addItem(QObject::tr("As its group"), QString(""));
        for (const Layer* layer : levelLayersOf(document.scene())) {
            layers->addItem(displayName(*layer), toQString(layer->id.text()));
        }
        const std::optional<Value> shared = EditTarget(objects).common(document.scene(), "layer");
        layers->setCurrentIndex(shared ? layers->findData(toQString(shared->as<Id>().text())) : -1);
        row->setHidden(layers->count() == 1);
    });
    return row;
}

/// Adds the generated rows, the layer and the custom properties.
void addGameSection(QVBoxLayout& column, const SectionContext& context) {
    OpenLevel& level = context.level;
    const std::vector<Id>& objects = context.objects;
    addGeneratedRows(column, context);
    column.addWidget(layerRow(level, objects));
    const auto fields = [&level, id = objects.back()] {
        const Object* object = level.scene().find(id);
        return object ? fieldsOf(*object, level.project()) : std::vector<EntityField>();
    };
    const auto signature = [=] {
        List facts;
        for (const EntityField& field : fields()) {
            facts.insert(facts.end(),
                         {field.name, static_cast<int>(field.type), List(field.choices.begin(), field.choices.end())});
        }
        return facts;
    };
    column.addWidget(
        rebuiltOn(level, signature, [=, &level](QVBoxLayout& body) { addFields(body, level, objects, fields()); }, 3));
}

[[maybe_unused]] const bool gameSectionRegistered =
    registerSection(Spatial::staticType(), {.key = "inGame", .rank = section_rank::inGame, .fill = addGameSection});

} // namespace

} // namespace diorama
