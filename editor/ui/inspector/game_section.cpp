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

/// The object that a custom link names. It is unset if the edited objects disagree.
std::optional<Id> linkTargetOf(const Binding& binding) {
    const std::optional<Value> value = binding.value();
    if (!value) {
        return std::nullopt;
    }
    const Id* target = linkIn(*value);
    return target ? *target : Id();
}

QWidget* customPropertyEditor(const BindingPtr& binding) {
    if (binding->property.kind == Kind::Link) {
        return objectButton(
            binding->level, [=] { return linkTargetOf(*binding); }, [=](Id id) { binding->set(linkTo(id)); });
    }
    if (binding->property.kind == Kind::Text) {
        return liveLine(
            binding->level, [=] { return binding->value(); }, [=](const std::string& text) { binding->set(text); });
    }
    return makeEditor(binding);
}

/// Sets a custom property on some objects as one undo step, which is called `text`. A null value removes it.
void setOnEach(Document& document, const QString& text, std::span<const Id> objects, const std::string& name,
               const Value& value) {
    Operation operation{text};
    for (const Object* object : findAll<Object>(document.scene(), objects)) {
        operation.command.push_back(setCustomProperty(*object, name, value));
    }
    document.apply(std::move(operation));
}

void askForProperty(QWidget* parent, Document& document, const std::vector<Id>& objects) {
    struct TypeChoice {
        FieldType type;
        QString label;
    };
    const std::vector<TypeChoice> choices{
        {FieldType::Text, QObject::tr("Text")},      {FieldType::Number, QObject::tr("Number")},
        {FieldType::Bool, QObject::tr("On or off")}, {FieldType::Vector, QObject::tr("Vector")},
        {FieldType::Color, QObject::tr("Colour")},   {FieldType::Link, QObject::tr("Link to an object")}};
    QStringList labels;
    for (const TypeChoice& choice : choices) {
        labels << choice.label;
    }

    FormDialog dialog(parent, QObject::tr("Add Property"), QObject::tr("Add"));
    auto* name = new QLineEdit;
    name->setAccessibleName(QObject::tr("Property name"));
    dialog.addRow(QObject::tr("Name"), name);
    const QComboBox* typeBox = dialog.addChoice(QObject::tr("Type"), labels, 0);
    name->setFocus();
    if (dialog.exec() != QDialog::Accepted || name->text().trimmed().isEmpty()) {
        return;
    }

    // An object that has the property already keeps its value.
    const std::string key = name->text().trimmed().toStdString();
    std::vector<Id> lacking = objects;
    std::erase_if(lacking, [&](Id id) { return findMember(customPropertiesOf(*document.scene().find(id)), key); });

    const FieldType type = choices[static_cast<std::size_t>(typeBox->currentIndex())].type;
    setOnEach(document, QObject::tr("Add Property"), lacking, key, blankValue(type));
}

QWidget* customPropertyRow(OpenLevel& level, const std::vector<Id>& objects, const EntityField& field) {
    const EditTarget target = EditTarget::ofCustom(objects, field);
    QWidget* editor = customPropertyEditor(std::make_shared<Binding>(level, target, target.customProperty()));
    editor->setAccessibleName(toQString(field.name));

    const auto remove = [&level, objects, name = field.name] {
        setOnEach(level.document(), QObject::tr("Remove Property"), objects, name, {});
    };
    QToolButton* removeButton =
        iconButton("close", QObject::tr("Remove the property, or go back to its class's value"), remove);

    QWidget* row = labelledRow(toQString(field.name), editor, removeButton);
    row->setToolTip(literalTooltip(toQString(field.tooltip.empty() ? field.name : field.tooltip)));
    return row;
}

/// The custom properties that the inspector shows for some objects, which are those of the last one.
std::vector<EntityField> inspectedFieldsOf(const OpenLevel& level, const std::vector<Id>& objects) {
    const Object* object = level.scene().find(objects.back());
    if (!object) {
        return {};
    }
    return fieldsOf(*object, level.project());
}

void addCustomProperties(QVBoxLayout& column, OpenLevel& level, const std::vector<Id>& objects) {
    for (const EntityField& field : inspectedFieldsOf(level, objects)) {
        column.addWidget(customPropertyRow(level, objects, field));
    }

    const auto ask = [&column, &level, objects] {
        askForProperty(column.parentWidget()->window(), level.document(), objects);
    };
    QPushButton* add =
        textButton(QObject::tr("Add Property…"), QObject::tr("Data for the game, exported with the object"), ask);
    column.addWidget(labelledRow({}, add));
}

/// A row that chooses the objects' layer. It is hidden while the level has no layers.
QWidget* layerRow(OpenLevel& level, const std::vector<Id>& objects) {
    Document& document = level.document();
    QComboBox* layers = narrowCombo();
    layers->setAccessibleName(QObject::tr("Layer"));
    layers->setPlaceholderText(QObject::tr("Mixed"));
    QObject::connect(layers, &QComboBox::activated, layers, [=, &document] {
        const Id chosen(layers->currentData().toString().toStdString());
        document.apply(Operation{QObject::tr("Move to Layer"), setOnAll(objects, "layer", chosen)});
    });

    QWidget* row = labelledRow(QObject::tr("Layer"), layers);
    keepCurrent(level, row, [=, &document] {
        layers->clear();
        layers->addItem(QObject::tr("As its group"), QString(""));
        for (const Layer* layer : levelLayersOf(document.scene())) {
            layers->addItem(displayName(*layer), toQString(layer->id.text()));
        }

        // With no current item, the box shows its placeholder.
        const std::optional<Value> common = EditTarget(objects).common(document.scene(), "layer");
        layers->setCurrentIndex(common ? layers->findData(toQString(common->as<Id>().text())) : -1);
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

    const auto signature = [&level, objects] {
        List facts;
        for (const EntityField& field : inspectedFieldsOf(level, objects)) {
            const List choices(field.choices.begin(), field.choices.end());
            facts.insert(facts.end(), {field.name, static_cast<int>(field.type), choices});
        }
        return facts;
    };
    const auto build = [&level, objects](QVBoxLayout& body) { addCustomProperties(body, level, objects); };
    column.addWidget(rebuiltOn(level, signature, build, 3));
}

[[maybe_unused]] const bool gameSectionRegistered =
    registerSection(Spatial::staticType(),
                    {.key = "inGame", .rank = section_rank::inGame, .appliesTo = isNoCutter, .fill = addGameSection});

} // namespace

} // namespace diorama
